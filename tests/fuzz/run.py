#!/usr/bin/env python3
"""Run the fuzzers, one to a processor, and print what each one did.

usage: run.py BUILD_FOLDER [SECONDS [PARSER...]]

Each runs for SECONDS (600) of processor time, and starts again after a finding. Its corpus, log and findings stay in
BUILD_FOLDER/fuzzing/PARSER, so a later run goes on from this one.
"""
import os
import re
import resource
import shutil
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
BORROWED_SEEDS = {
    "project": ["data/examples/*.pipes", "tests/fixtures/*.pipes", "tests/validation/cases/*.pipes"],
    "route": ["tests/validation/cases/*.csv"],
    "epanet": ["tests/fixtures/*.inp"],
}
TABLE_LINES_PER_SEED = 8


@dataclass
class Outcome:
    parser: str
    executions: int = 0
    cpu_seconds: float = 0
    edges: int = 0
    findings: int = 0


def plant_seeds(parser: str, corpus: Path) -> None:
    corpus.mkdir(parents=True, exist_ok=True)
    for pattern in [f"tests/fuzz/*/{parser}-*", *BORROWED_SEEDS.get(parser, [])]:
        for seed in ROOT.glob(pattern):
            shutil.copy(seed, corpus)
    if parser == "table":
        for table in (ROOT / "data").glob("*.txt"):
            lines = [line for line in table.read_bytes().splitlines() if line and not line.startswith(b"#")]
            for start in range(0, len(lines), 3 * TABLE_LINES_PER_SEED):
                piece = [table.name.encode(), *lines[start:start + TABLE_LINES_PER_SEED]]
                (corpus / f"{table.stem}-{start}").write_bytes(b"\n".join(piece))


def stop_after(pid: int, cpu_seconds: float) -> tuple[int, resource.struct_rusage]:
    """The fuzzer's status and usage. libFuzzer's own limit goes by the clock, which on a busy machine is too little."""
    while (ended := os.wait4(pid, os.WNOHANG))[0] == 0:
        user_ticks, system_ticks = Path(f"/proc/{pid}/stat").read_text(encoding="utf-8").split()[13:15]
        if int(user_ticks) + int(system_ticks) > cpu_seconds * os.sysconf("SC_CLK_TCK"):
            os.kill(pid, signal.SIGUSR1)
        time.sleep(1)
    return ended[1], ended[2]


def fuzz(program: Path, folder: Path, seconds: float) -> Outcome:
    outcome = Outcome(folder.name)
    plant_seeds(outcome.parser, folder / "corpus")
    while (left := seconds - outcome.cpu_seconds) > 0:
        with open(folder / "log", "w+", encoding="utf-8", errors="replace") as log:
            process = subprocess.Popen(
                [program, "corpus", "-max_len=6000", "-timeout=120", "-report_slow_units=120",
                 "-rss_limit_mb=2000", f"-dict={HERE / 'words.dict'}", "-print_final_stats=1", "-print_funcs=0"],
                cwd=folder, stderr=log)
            status, usage = stop_after(process.pid, left)
            log.seek(0)
            text = log.read()
        outcome.cpu_seconds += usage.ru_utime + usage.ru_stime
        outcome.executions += sum(map(int, re.findall(r"number_of_executed_units: (\d+)", text)))
        outcome.edges = max([outcome.edges, *map(int, re.findall(r" cov: (\d+)", text))])
        if status != 0:
            outcome.findings += 1
            finding = re.search(r"Test unit written to \./(\S+)", text)
            print(f"{outcome.parser}: see {folder / (finding[1] + '.log' if finding else 'log')}", flush=True)
            if finding:
                (folder / "log").rename(folder / f"{finding[1]}.log")
            if not finding or "INITED" not in text:
                break  # It would fail the same way again.
    return outcome


def main() -> int:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    build = Path(sys.argv[1]).resolve()
    seconds = float(sys.argv[2]) if len(sys.argv) > 2 else 600
    parsers = sys.argv[3:] or sorted(path.name.removeprefix("fuzz-") for path in (build / "bin").glob("fuzz-*"))
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        outcomes = list(pool.map(lambda name: fuzz(build / "bin" / f"fuzz-{name}", build / "fuzzing" / name, seconds), parsers))
    print("| Parser | Executions | CPU seconds | Edges covered | Findings |\n|---|---|---|---|---|")
    for each in outcomes:
        print(f"| {each.parser} | {each.executions:,} | {each.cpu_seconds:.0f} | {each.edges:,} | {each.findings} |")
    return 1 if any(each.findings for each in outcomes) else 0


if __name__ == "__main__":
    sys.exit(main())
