#!/usr/bin/env python3
"""Times scenes beside their images and their degenerate kin, and prints how much slower each one is.

An image has the same map as its scene. The kin have other maps; where those are larger,
the time counts for each vertex.
"""
import argparse
import math
import pathlib
import re
import resource
import subprocess
import sys
import tempfile
from collections.abc import Callable

SCENES = pathlib.Path(__file__).resolve().parents[1] / "benchmarks/scenes"
TERM = re.compile(r"([+-]?)(\d*)\*?(x(?:\^\d+)?)?\*?(y(?:\^\d+)?)?")
Variant = Callable[[list[str]], list[str] | None]


def image(call: str) -> Variant:
    return lambda items: [call.format(item) for item in items]


def mirrored(items: list[str]) -> list[str]:
    half = items[:(len(items) + 1) // 2]
    return half + [f"transform({item}, 1, 0, 0, -1, 0, 0)" for item in half]


def without(*dropped: str) -> Variant:
    """Drops terms from expanded polynomials, so that all have the same jet at the origin."""
    def variant(items: list[str]) -> list[str] | None:
        rows = [re.findall(r"[+-]?[^+-]+", item.replace(" ", "")) for item in items]
        if len(rows) < 2 or not all(TERM.fullmatch(term) for row in rows for term in row):
            return None
        return ["".join(term for term in row if re.sub(r"^[+-]?\d*\*?", "", term) not in dropped)
                for row in rows]
    return variant


IMAGES = {"far": image("translate({}, 1e6, -1e6)"), "very far": image("translate({}, 1e30, 1/3)"),
          "tiny": image("transform({}, 1e-60, 0, 0, 1e-60, 0, 0)"),
          "stretched": image("transform({}, 1e6, 0, 0, 1, 0, 0)"),
          "thin": image("transform({}, 1, 1, 1, 1.000001, 0, 0)"),
          "turned 3:4": image("transform({}, 3/5, 4/5, -4/5, 3/5, 0, 0)"),
          "turned 30°": image("rotate({}, 30)")}
KIN = {"mirrored": mirrored, "one point": without(""), "one tangent": without("", "x"),
       "one node": without("", "x", "y")}


def measure(program: pathlib.Path, items: list[str], limit: float) -> tuple[float, int]:
    """The processor's time, which other work disturbs least, and the number of vertices."""
    most = math.ceil(limit)
    with tempfile.NamedTemporaryFile("w", suffix=".txt") as scene:
        scene.write("\n".join(items))
        scene.flush()
        before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
        done = subprocess.run([program, "arrange", scene.name, "--threads", "1"],
                              capture_output=True, text=True,
                              preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_CPU, (most, most)))
    seconds = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before
    if done.returncode and seconds > limit - 0.1:
        raise subprocess.TimeoutExpired(done.args, limit)
    done.check_returncode()
    return seconds, int(re.findall(r"(\d+) vert", done.stdout)[0])


def row(program: pathlib.Path, scene: pathlib.Path, most: float) -> tuple[list[str], bool]:
    items = [item for line in scene.read_text().splitlines() if (item := line.partition("#")[0].strip())]
    plain, vertices = measure(program, items, 600)
    cells, agree = [scene.stem, f"{plain:.3f}"], True
    for name, variant in (IMAGES | KIN).items():
        changed = variant(items)
        if changed is None or name in KIN and len(items) < 2:
            cells.append("")
            continue
        try:
            seconds, found = measure(program, changed, most * plain)
        except subprocess.TimeoutExpired:
            cells.append(f"over {most:.0f}")
            continue
        agree &= name in KIN or found == vertices
        cells.append(f"{seconds / plain * min(1, max(vertices, 1) / max(found, 1)):.1f}")
    return cells, agree


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=pathlib.Path, help="the folder that holds agnesi")
    parser.add_argument("scenes", type=pathlib.Path, nargs="*", help="default: all of benchmarks/scenes")
    parser.add_argument("--most", type=float, default=50, help="give up at this many times the plain time")
    settings, status = parser.parse_args(), 0
    names = ["Scene", "Seconds", *IMAGES, *KIN]
    print("| " + " | ".join(names) + " |\n|---|" + "--:|" * (len(names) - 1))
    for scene in settings.scenes or sorted(SCENES.glob("*.txt")):
        cells, agree = row(settings.build.resolve() / "agnesi", scene, settings.most)
        print("| " + " | ".join(cells) + " |" + ("" if agree else " an image has other vertices"), flush=True)
        status |= not agree
    return status


if __name__ == "__main__":
    sys.exit(main())
