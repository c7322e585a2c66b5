#!/usr/bin/python3
"""Unites glyphs of a real font with a shifted and an unshifted copy of themselves, and audits the regions.

Usage: glyphs.py BUILD_DIRECTORY [--all] [--font FILE]. fontTools gives a second opinion on the areas.
"""
import argparse
import json
import math
import pathlib
import subprocess
from typing import Any

from fontTools.pens.areaPen import AreaPen  # type: ignore
from fontTools.pens.svgPathPen import SVGPathPen  # type: ignore
from fontTools.svgLib.path import parse_path  # type: ignore
from fontTools.ttLib import TTFont  # type: ignore

FONT = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"
SAMPLE = 150
# Along the axes, stems and baselines overlap; the last shift is in general position.
SHIFTS = [(100, 0), (0, 64), (37, 23)]


def signed_area(path: str) -> float:
    pen = AreaPen()
    parse_path(path, pen)
    return float(pen.value)


def is_close(a: float, b: float) -> bool:
    return math.isclose(a, b, rel_tol=1e-9, abs_tol=1e-4)


def faults_of(region: Any) -> list[str]:
    """A valid region has closed cycles, one outer for each component, and a path that encloses its area."""
    cycles = region["boundary"]
    checks = {
        "cycles close": all(piece["to"] == following["from"] for cycle in cycles for piece, following in
                            zip(cycle["pieces"], cycle["pieces"][1:] + cycle["pieces"][:1])),
        "outer cycles": [c["component"]
                         for c in cycles if not c["hole"]] == list(range(region["components"])),
        "holes": sum(cycle["hole"] for cycle in cycles) == region["holes"],
        "areas of parts": all(part["area"] > 0 for part in region["parts"]),
        "area of the path": is_close(signed_area(region["path"]), region["area"]),
    }
    return [name for name, holds in checks.items() if not holds]


def audit(program: pathlib.Path, path: str, shift: tuple[int, int]) -> list[str]:
    glyph = f'path("{path}")'
    scene = f"a: {glyph}\nsame: {glyph}\nmoved: translate({glyph}, {shift[0]}, {shift[1]})\n"
    regions = {}
    for expression in "a", "a | same", "a | moved", "a & moved":
        run = subprocess.run([program, "region", "-", expression, "--json", "--threads", "1"], input=scene,
                             text=True, capture_output=True, timeout=300)
        if run.returncode:
            return [f"{expression}: status {run.returncode}: {run.stderr}"]
        regions[expression] = json.loads(run.stdout)
    faults = [f"{expression}: {fault}" for expression, region in regions.items()
              for fault in faults_of(region)]
    alone = regions["a"]
    if any(alone[key] != regions["a | same"][key] for key in ("components", "holes")) or not is_close(
            alone["area"], regions["a | same"]["area"]):
        faults.append("a | same differs from a")
    if not is_close(regions["a | moved"]["area"] + regions["a & moved"]["area"], 2 * alone["area"]):
        faults.append("union and intersection do not add up")
    # Where a glyph's contours neither meet nor wind twice, the signed area is the area.
    is_plain = len(alone["boundary"]) == path.count("Z") and len(alone["outlines"]) == sum(
        len(cycle["pieces"]) for cycle in alone["boundary"])
    clockwise = all(signed_area(contour + "Z") < 0 for contour in path.split("Z")[:-1])
    if is_plain and clockwise and not is_close(-signed_area(path), alone["area"]):
        faults.append("the area differs from that of fontTools")
    return faults


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=pathlib.Path)
    parser.add_argument("--all", action="store_true", help=f"every glyph, not {SAMPLE} of them")
    parser.add_argument("--font", default=FONT)
    arguments = parser.parse_args()
    glyphs = TTFont(arguments.font).getGlyphSet()
    names = list(glyphs.keys())
    names = names if arguments.all else names[::max(1, len(names) // SAMPLE)]
    failures = 0
    for number, name in enumerate(names):
        pen = SVGPathPen(glyphs)
        glyphs[name].draw(pen)
        if faults := audit(arguments.build / "agnesi", pen.getCommands(), SHIFTS[number % len(SHIFTS)]):
            failures += 1
            print(f"{name}: {'; '.join(faults)}", flush=True)
    print(f"glyphs: {len(names) - failures} of {len(names)} give valid regions")
    return int(failures > 0 or not names)


if __name__ == "__main__":
    raise SystemExit(main())
