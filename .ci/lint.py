#!/usr/bin/env python3
"""Check the format of every C++ file, and run clang-tidy over every source.

usage: lint.py BUILD_FOLDER [TARGET...]

clang-tidy spends most of its time in library headers, so each target's sources are read as one unit. A unit whose
preprocessed text has passed before is not read again.
"""
import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PASSED = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache")) / "pipewright-lint"


@dataclass
class Unit:
    name: str
    flags: list[str] = field(default_factory=list)
    sources: list[Path] = field(default_factory=list)


def own_files() -> list[Path]:
    return sorted(path for folder in ("include", "src", "tests") for path in (ROOT / folder).rglob("*.[ch]pp"))


def flags_of(command: str) -> list[str]:
    words = shlex.split(command)
    flags = [word for word in words if word.startswith(("-D", "-I", "-std=", "-fPI"))]
    return flags + [f"-isystem{path}" for flag, path in zip(words, words[1:]) if flag == "-isystem"]


def find_units(build: Path) -> list[Unit]:
    units: dict[str, Unit] = {}
    own = set(own_files())
    for entry in json.loads((build / "compile_commands.json").read_text(encoding="utf-8")):
        source = Path(entry["file"])
        batch = re.findall(r'#include "(.*)"', source.read_text(encoding="utf-8")) if "Unity" in source.parts else [source]
        sources = [Path(path) for path in batch if Path(path) in own]
        target = re.search(r"CMakeFiles/([^/]+)\.dir", entry["command"])
        if sources and target:
            unit = units.setdefault(target[1], Unit(target[1]))
            unit.sources += sources
            unit.flags += [flag for flag in flags_of(entry["command"]) if flag not in unit.flags]
    return sorted(units.values(), key=lambda unit: -len(unit.sources))


def tidy(unit: Unit, build: Path) -> bool:
    whole = build / "lint" / f"{unit.name}.cpp"
    whole.parent.mkdir(exist_ok=True)
    whole.write_text("".join(f'#include "{source}"\n' for source in sorted(unit.sources)), encoding="utf-8")
    text = subprocess.run(["c++", "-E", "-P", "-C", *unit.flags, whole], capture_output=True, check=True).stdout
    version = subprocess.run(["clang-tidy", "--version"], capture_output=True, check=True).stdout
    digest = hashlib.sha256(text.replace(bytes(ROOT), b"") + (ROOT / ".clang-tidy").read_bytes() + version)
    mark = PASSED / digest.hexdigest()
    if not mark.exists():
        run = subprocess.run(["clang-tidy", "--quiet", f"--config-file={ROOT / '.clang-tidy'}", whole, "--", *unit.flags],
                             capture_output=True, encoding="utf-8", errors="replace")
        if run.returncode != 0:
            print(f"clang-tidy: {unit.name} FAILED\n{run.stdout}{run.stderr}", flush=True)
            return False
        PASSED.mkdir(parents=True, exist_ok=True)
        mark.touch()
    print(f"clang-tidy: {unit.name} is clean ({len(unit.sources)} files)", flush=True)
    return True


def main() -> int:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    build = Path(sys.argv[1]).resolve()
    formatted = subprocess.run(["clang-format", "--dry-run", "-Werror", *own_files()]).returncode == 0
    units = [unit for unit in find_units(build) if unit.name in sys.argv[2:] or len(sys.argv) == 2]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        clean = list(pool.map(lambda unit: tidy(unit, build), units))
    return 0 if formatted and clean and all(clean) else 1


if __name__ == "__main__":
    sys.exit(main())
