#!/usr/bin/python3
"""Measures how Agnesi scales, and prints a Markdown table: experiments/peers/scaling.py BUILD"""
import math
import pathlib
import random
import sys
import tempfile

from timing import measure

SCENES = pathlib.Path(__file__).resolve().parents[1] / "benchmarks"


def nested_ellipses(count: int) -> list[str]:
    return [f"x^2 + x*y + 2y^2 = {i + 1}" for i in range(count)]


def hesse_pencil(count: int) -> list[str]:
    return [f"x^3 + y^3 + 1 = ({k})/100*x*y" for k in random.Random(1).sample(range(-9999, 10000), count)]


def sparse_circles(count: int) -> list[str]:
    """Each meets about ten others, whatever their number."""
    rng, side = random.Random(1), 2**20
    largest = int(1.6 * side / math.sqrt(count))
    return [f"circle({rng.randrange(side)}, {rng.randrange(side)}, {rng.randint(1, largest)})"
            for _ in range(count)]


def main(build: pathlib.Path, scratch: pathlib.Path) -> None:
    def generated(name: str, lines: list[str]) -> pathlib.Path:
        (scratch / name).write_text("\n".join(lines))
        return scratch / name

    cubics, rotated = SCENES / "scenes/random-200.txt", SCENES / "scenes/rotated-100.txt"
    unrotated = [line.removeprefix("rotate(").split(",")[0] for line in rotated.read_text().splitlines()]
    scenes = [SCENES / "large/random-1000.txt", SCENES / "large/degree30-1.txt", rotated,
              generated("unrotated-100", unrotated),
              *(generated(f"nested-ellipses-{n}", nested_ellipses(n)) for n in (2000, 20000)),
              *(generated(f"hesse-{n}", hesse_pencil(n)) for n in (1000, 10000)),
              *(generated(f"sparse-circles-{n}", sparse_circles(n)) for n in (10000, 100000))]
    runs = [(cubics, flags) for flags in ("--threads 1", "--threads 2", "--threads 1 --json")]
    print("| Scene | Flags | Vertices | Seconds | µs a vertex | MB |\n|---|---|--:|--:|--:|--:|")
    for scene, flags in runs + [(scene, "--threads 1") for scene in scenes]:
        ours = measure(build / "agnesi", scene, *flags.split(),
                       runs=3 if scene.parent.name == "large" else 11)
        each = f"{1e6 * ours.seconds / ours.vertices:.2f}" if ours.vertices else ""
        print(f"| {scene.stem} | `{flags}` | {ours.vertices:,} | {ours.seconds:.4f} | {each} "
              f"| {ours.megabytes:.0f} |", flush=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(pathlib.Path(sys.argv[1]).resolve(), pathlib.Path(folder))
