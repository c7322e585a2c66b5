#!/usr/bin/python3
"""Races Agnesi against CGAL, and prints a Markdown table: experiments/benchmarks/race.py BUILD [SCENE...]

It needs what `scripts/setup race` installs. Agnesi's time is the median of five whole runs on one thread;
CGAL's is its construction alone, with the fastest driver that takes the scene.
"""
import math
import pathlib
import re
import subprocess
import sys
from fractions import Fraction

from sympy import QQ, parse_expr, ring

from timing import measure

HERE = pathlib.Path(__file__).resolve().parent
CALL = re.compile(r"(circle|arc|segment|bezier|rotate)\((.*)\)$")
RING, X, Y = ring("x,y", QQ)


def driver(source: pathlib.Path, build: pathlib.Path) -> pathlib.Path:
    binary = build / f"peer_{source.stem}"
    if not binary.exists():
        subprocess.run(["g++", "-std=c++17", "-O2", "-DNDEBUG", "-frounding-math", "-w", "-DCGAL_USE_CORE=1",
                        source, "-o", binary, "-lmpfr", "-lgmpxx", "-lgmp"], check=True)
    return binary


def polynomial_row(line: str) -> str:
    """CGAL has no exact rotations, so it gets a rational one within about 1e-15 of the angle."""
    text, degrees = call[2].split(",") if (call := CALL.match(line)) else (line, "0")
    tangent = Fraction(math.tan(math.radians(float(degrees)) / 2))
    t = QQ(*tangent.limit_denominator(10**8).as_integer_ratio())
    cos, sin = (1 - t * t) / (1 + t * t), 2 * t / (1 + t * t)
    curve = RING(parse_expr(text.replace("^", "**")))
    turned = curve.compose([(X, cos * X + sin * Y), (Y, cos * Y - sin * X)])
    terms = turned.clear_denoms()[1].primitive()[1].terms()
    return f"{len(terms)} " + " ".join(f"{i} {j} {c}" for (i, j), c in terms)


def bounded_row(kind: str, numbers: list[Fraction]) -> str:
    if kind == "circle":
        numbers[2] **= 2
    return " ".join(map(str, [len(numbers) // 2 if kind == "bezier" else kind[0], *numbers]))


def run_cgal(scene: pathlib.Path, build: pathlib.Path) -> tuple[float, int]:
    lines = [line for line in scene.read_text().splitlines() if line and not line.startswith("#")]
    calls = [call for line in lines if (call := CALL.match(line)) and call[1] != "rotate"]
    kinds = {call[1] for call in calls}
    if calls:
        rows = [bounded_row(call[1], [Fraction(n) for n in call[2].split(",")]) for call in calls]
        names = ["beziers" if "bezier" in kinds else "circles"] + ["circular_kernel"] * (kinds == {"circle"})
        sources = [HERE.parent / "peers" / f"{name}.cpp" for name in names]
    else:
        rows = [polynomial_row(line) for line in lines]
        sources = [HERE.parent / "peers/cgal_algebraic.cpp"]
    answers = [subprocess.check_output([driver(source, build)], input="\n".join(rows), text=True).split()
               for source in sources]
    return min((float(answer[0]), int(answer[1])) for answer in answers)


def main(arguments: list[str]) -> int:
    build = pathlib.Path(arguments[0]).resolve()
    agree = True
    print("| Scene | Vertices | CGAL (s) | Agnesi (s) | Ratio | Agnesi (MB) |\n|---|--:|--:|--:|--:|--:|")
    for scene in [pathlib.Path(name) for name in arguments[1:]] or sorted(HERE.glob("scenes/*.txt")):
        theirs, faces = run_cgal(scene, build)
        ours = measure(build, scene, "--threads", "1")
        agree &= faces == ours.faces
        print(f"| {scene.stem} | {ours.vertices:,} | {theirs:.2f} | {ours.seconds:.4f} "
              f"| {theirs / ours.seconds:.0f} | {ours.megabytes:.0f} |"
              + ("" if faces == ours.faces else f" {ours.faces} faces, but CGAL finds {faces}"), flush=True)
    return 0 if agree else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
