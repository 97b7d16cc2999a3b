#!/usr/bin/env python3
"""Give pipewright-cli files past each limit, and extreme ones within them, with 2 GB of memory.

usage: extremes.py PROGRAM [WORD...]

Each must end in a clear refusal or the right answer, within a time. WORDs choose cases by their names. Use a release
build. The largest file is 400 MB.
"""
import json
import math
import os
import resource
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

MEMORY = 2_000_000 * 1024
CPU_SECONDS = 30
TOO_MANY = 1_500_001
Json = dict[str, Any]


@dataclass
class Case:
    name: str  # Ends with the file's extension.
    text: Callable[[], str]
    expect: str | Callable[[Json], bool]  # Words of the refusal, or a test of the results.
    options: tuple[str, ...] = ()


def near(key: str, value: float) -> Callable[[Json], bool]:
    return lambda results: math.isclose(results["summary"][key], value, rel_tol=1e-6)


def project(nodes: Iterable[Json], pipes: Iterable[Json]) -> str:
    return json.dumps({"format": "pipewright", "version": 1, "nodes": list(nodes), "pipes": list(pipes)})


def pipe(name: str, start: str, end: str, **more: Any) -> Json:
    return {"id": name, "from": start, "to": end, "diameter": 0.05, "roughness": 0, **more}


SOURCE = {"id": "S", "at": [0, 0, 0], "boundary": {"type": "pressure", "pressure": 3e5}}
OUTLET = {"id": "E", "at": [10, 0, 0], "demand": 0.001}
ENDS = ("--flow", "1 L/s", "--inlet-pressure", "900 bar")


def one_pipe(**more: Any) -> str:
    return project([SOURCE, OUTLET], [pipe("P", "S", "E", **more)])


def star(count: int, **hub: Any) -> str:
    tips = [{"id": f"T{i}", "at": [20, math.cos(i), math.sin(i)], "demand": 0.001 / count} for i in range(count)]
    return project([SOURCE, {"id": "E", "at": [10, 0, 0], **hub}, *tips],
                   [pipe("P", "S", "E"), *(pipe(f"P{i}", "E", f"T{i}") for i in range(count))])


def drawing(entities: Iterable[str]) -> str:
    return f"0 SECTION 2 HEADER 9 $INSUNITS 70 6 0 ENDSEC 0 SECTION 2 ENTITIES {''.join(entities)}0 EOF ".replace(" ", "\n")


def line(x1: float, y1: float, x2: float, y2: float) -> str:
    return f"0 LINE 10 {x1} 20 {y1} 11 {x2} 21 {y2} "


def piping(parts: Iterable[str]) -> str:
    return "UNITS-CO-ORDS MM\nUNITS-BORE MM\n" + "".join(parts)


def part(kind: str, metre: int) -> str:
    return f"{kind}\n END-POINT {metre}000 0 0 100\n END-POINT {metre + 1}000 0 0 100\n"


def past_limits() -> Iterator[Case]:
    starts = {"pipes": '{"title": "', "inp": "[JUNCTIONS]\n", "csv": "x,y,z\n0,0,0\n", "pcf": piping([]), "dxf": "0\nSECTION\n"}
    yield Case("file size.pipes", lambda: " " * (401 << 20), "limit")
    yield Case("nesting.pipes", lambda: '{"a":' * 100_000, "nested")
    for extension, start in starts.items():
        yield Case(f"long line.{extension}", lambda start=start: start + "a" * 50_000_000 + '"}', "limit")
        yield Case(f"blank lines.{extension}", lambda start=start: start + "\n" * 150_000_000, "")
    yield Case("values.pipes", lambda: '{"nodes": [' + "0," * 33_000_000 + "0]}", "limit")
    yield Case("nodes.pipes", lambda: project([{}] * TOO_MANY, []), "limit")
    yield Case("nodes.inp", lambda: "[JUNCTIONS]\n" + "".join(f"J{i} 0\n" for i in range(TOO_MANY)), "limit")
    yield Case("rows.csv", lambda: "x,y,z\n" + "1,2,3\n" * 10_000_000, "limit")
    yield Case("cells.csv", lambda: "x,y,z\n" + ("1," * 900 + "\n") * 40_000, "limit")
    yield Case("columns.csv", lambda: "x,y,z" + ",a" * 20_000, "limit")
    yield Case("fittings.csv", lambda: "from,to,length,dn,fittings\n" + "a,b,1,50,1000 x Gate valve\n" * 10_000, "limit")
    yield Case("parts.pcf", lambda: piping(["PIPE\n" * TOO_MANY]), "limit")
    yield Case("points.pcf", lambda: piping(["PIPE\n", " END-POINT 0 0 0\n" * 4_600_000]), "limit")
    yield Case("groups.dxf", lambda: drawing(["0 LINE ", "1 1 " * 33_000_000]), "limit")
    yield Case("entities.dxf", lambda: drawing(["0 LINE " * 10_000_000]), "limit")
    yield Case("arcs.dxf", lambda: drawing(["0 ARC 40 99 51 359 " * 100_000]), "limit")
    yield Case("large materials.txt", lambda: "Glass 0.001\n" * 400_000, "limit")
    yield Case("tags in materials.txt", lambda: f"@a = {'x' * 60_000}\nGlass 0.001 | source={'@a ' * 20_000}\n", "limit")


def within_limits() -> Iterator[Case]:
    many = 50_000
    one_litre = near("flow", 0.001)
    yield Case("widest tee.pipes", lambda: star(199), one_litre)
    yield Case("too wide a tee.pipes", lambda: star(many), "limit")
    yield Case("star.pipes", lambda: star(many, joint={"k": 0}), one_litre)
    yield Case("parallel.pipes", lambda: project([SOURCE, {**OUTLET, "joint": {"k": 0}}], (pipe(f"P{i}", "S", "E") for i in range(many))), one_litre)
    yield Case("components.pipes", lambda: one_pipe(components=[{"id": f"F{i}", "type": "fitting", "k": 1e-4} for i in range(many)]),
               near("minor_loss", 5 * (0.001 / (math.pi * 0.025**2))**2 / (2 * 9.81)))
    zigzag = [[10 * i / many, i % 2, 0] for i in range(1, 4 * many)]
    yield Case("vertices.pipes", lambda: one_pipe(vertices=zigzag, length=1), one_litre)
    yield Case("odd angles.csv", lambda: "x,y,z,diameter,roughness\n" + "".join(f"{10 * i},{i % 2 * 6},0,0.5,0\n" for i in range(many)),
               one_litre, (*ENDS, "--odd-angles", "two-elbows"))
    for fit in ("linear", "quadratic"):
        curve = [[i * 1e-7, 30 - i * 1e-4] for i in range(4 * many)]
        yield Case(f"long {fit} curve.pipes", lambda fit=fit, curve=curve: one_pipe(
            components=[{"id": "B", "type": "pump", "fit": fit, "curve": curve}]), one_litre)
    yield Case("long polynomial.pipes", lambda: one_pipe(components=[{"id": "B", "type": "pump", "polynomial": [9] + [-1] * many}]), one_litre)
    yield Case("many keys.pipes", lambda: one_pipe(**{f"unknown key {i}": 0 for i in range(many)}), one_litre)
    yield Case("same ids.pipes", lambda: project([SOURCE] * many, []), "id")
    yield Case("unknown nodes.pipes", lambda: project(({"id": f"N{i}", "at": [i, 0, 0]} for i in range(many)),
                                                      (pipe(f"P{i}", f"X{i}", f"Y{i}") for i in range(many))), "X0")
    yield Case("byte-order marks.csv", lambda: "\ufeff" * 5_000_000, "empty")
    yield Case("million rows.csv", lambda: "x,y,z,diameter,roughness\n0,0,0,0.5,0\n" + "".join(f"{i + 1},0,0\n" for i in range(1_000_000)),
               near("length", 1e6), ENDS)
    yield Case("serpentine.dxf", lambda: drawing(["0 LWPOLYLINE ", *(f"10 {i // 2} 20 {(i + 1) // 2 % 2} " for i in range(many + 1))]),
               near("length", many), ENDS)
    yield Case("overlaps.dxf", lambda: drawing(line(i, 0, i + many, 0) for i in range(many)), "on or close by each other")
    yield Case("star.dxf", lambda: drawing(line(0, 0, 1000, i) for i in range(5000)), "limit")
    yield Case("valves.pcf", lambda: piping(part(("PIPE", "VALVE")[i % 2], i) for i in range(many)), near("length", many), ENDS)
    yield Case("elbows.pcf", lambda: piping(part(("PIPE", "ELBOW")[i % 2], i) for i in range(many)), near("length", many), ENDS)
    yield Case("pipelines.pcf", lambda: piping(f"PIPELINE-REFERENCE L{i}\n" + part("PIPE", i) for i in range(many)), near("length", many), ENDS)


def limit_child() -> None:
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
    resource.setrlimit(resource.RLIMIT_CPU, (CPU_SECONDS, CPU_SECONDS))


def passes(name: str, command: list[str], expect: str | Callable[[Json], bool]) -> bool:
    process = subprocess.Popen([*command, "--json", "--quiet"], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, preexec_fn=limit_child)
    output = process.stdout.read()
    _, status, usage = os.wait4(process.pid, 0)
    status = os.waitstatus_to_exitcode(status)
    results = json.loads(output) if status >= 0 else {}
    said = next((each["message"] for each in results.get("diagnostics", []) if each["severity"] == "error"), "solved")
    good = status > 0 and expect in said and "memory" not in said if isinstance(expect, str) else status == 0 and expect(results)
    print(f"{'ok  ' if good else 'FAIL'} {name:28} {usage.ru_utime + usage.ru_stime:5.1f} s  "
          f"{said[:100] if status >= 0 else f'signal {-status}'}", flush=True)
    return good


def main() -> int:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    solve = [sys.argv[1], "solve"]
    good = [] if sys.argv[2:] else [passes("/dev/zero", [*solve, "/dev/zero"], "limit")]
    for case in (*within_limits(), *past_limits()):
        if sys.argv[2:] and not any(word in case.name for word in sys.argv[2:]):
            continue
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder) / case.name.split()[-1]
            file.write_text(case.text(), encoding="utf-8")
            arguments = [str(file), *case.options]
            if file.name == "materials.txt":
                arguments += ["--data", folder]
            good.append(passes(case.name, solve + arguments, case.expect))
    print(f"{sum(good)} of {len(good)} passed")
    return 0 if all(good) else 1


if __name__ == "__main__":
    sys.exit(main())
