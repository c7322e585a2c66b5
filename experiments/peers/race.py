#!/usr/bin/env python3
"""Races Agnesi against its peers, and prints a table. `agnesi experiment peers` runs this too.

It needs what `scripts/setup race` installs. Agnesi's time is the median of five whole runs; a peer's is
one run of its construction alone. The exit status is 1 if the two disagree.
"""
import argparse
import math
import pathlib
import shlex
import sys
from typing import NamedTuple

import cgal
import timing

SCENES = pathlib.Path(__file__).resolve().parents[1] / "benchmarks/scenes"


class Heat(NamedTuple):
    ours: timing.Measure
    theirs: cgal.Answer


def run_heat(scene: pathlib.Path, settings: argparse.Namespace) -> Heat:
    lines = [item for line in scene.read_text().splitlines() if (item := line.partition("#")[0].strip())]
    theirs = cgal.arrange(lines, settings.cgal, settings.limit)
    return Heat(timing.measure(settings.program, scene, *shlex.split(settings.flags)), theirs)


def markdown_row(name: str, ours: timing.Measure, theirs: cgal.Answer) -> str:
    over = "over " if theirs.faces is None else ""
    race = f"{over}{theirs.seconds:.2f} | {ours.seconds:.4f} | {over}{theirs.seconds / ours.seconds:.0f}"
    if math.isnan(theirs.seconds):
        race = f"crashes | {ours.seconds:.4f} |"
    row = f"| {name} | {ours.vertices:,} | {theirs.name} | {race} | {ours.megabytes:.0f} |"
    return row if theirs.faces in (None, ours.faces) else f"{row} {ours.faces} faces against {theirs.faces}"


def plain_row(ours: timing.Measure, theirs: cgal.Answer) -> str:
    figures = ours.edges, ours.faces, ours.seconds, theirs.faces or math.nan, theirs.seconds, theirs.name
    return " ".join(map(str, figures))


def read_settings() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=pathlib.Path, help="agnesi, or the folder in which it was built")
    parser.add_argument("scenes", type=pathlib.Path, nargs="*", help="default: all of benchmarks/scenes")
    parser.add_argument("--cgal", type=pathlib.Path, metavar="INCLUDE",
                        help="the folder that holds CGAL/, instead of the system's")
    parser.add_argument("--limit", type=float, metavar="SECONDS", help="stop a peer after this long")
    parser.add_argument("--flags", default="--threads 1", help="for Agnesi; default: %(default)s")
    parser.add_argument("--plain", action="store_true", help="bare numbers, for `agnesi experiment peers`")
    settings = parser.parse_args()
    if settings.cgal and not (settings.cgal / "CGAL").is_dir():
        parser.error(f"{settings.cgal} holds no folder CGAL")
    if settings.program.exists():
        settings.program = settings.program.resolve()
    if settings.program.is_dir():
        settings.program /= "agnesi"
    return settings


def main() -> int:
    settings, agree = read_settings(), True
    if not settings.plain:
        print("| Scene | Vertices | Peer | Peer (s) | Agnesi (s) | Ratio | Agnesi (MB) |\n"
              "|---|--:|---|--:|--:|--:|--:|")
    for scene in settings.scenes or sorted(SCENES.glob("*.txt")):
        heat = run_heat(scene, settings)
        agree &= heat.theirs.faces in (None, heat.ours.faces)
        print(plain_row(*heat) if settings.plain else markdown_row(scene.stem, *heat), flush=True)
    return 0 if agree else 1


if __name__ == "__main__":
    sys.exit(main())
