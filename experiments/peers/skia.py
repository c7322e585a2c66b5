#!/usr/bin/env python3
"""Races Agnesi's exact union of outlines against Skia's PathOps, and prints a table.

It needs Node.js and npm, and installs Skia's WebAssembly build, pathkit-wasm, in the user's cache. Agnesi's
time is the median of five whole runs, with the area; Skia's is the best of three, without start-up or area.
"""
import argparse
import math
import os
import pathlib
import random
import re
import subprocess
import tempfile

import timing

HERE = pathlib.Path(__file__).resolve().parent


def blob(rng: random.Random, side: float) -> str:
    """A smooth loop of six cubics through points around a centre."""
    centre = complex(rng.uniform(0, side), rng.uniform(0, side))
    p = [centre + rng.uniform(18, 36) * 1j ** (k * 4 / 6) for k in range(6)]

    def text(*points: complex) -> str:
        return " ".join(f"{z.real:.3f} {z.imag:.3f}" for z in points)

    curves = (text(p[k - 2] + (p[k - 1] - p[k - 3]) / 6, p[k - 1] - (p[k] - p[k - 2]) / 6, p[k - 1])
              for k in range(6))
    return f"M {text(p[-2])} C {' C '.join(curves)} Z"


def unite_with_skia(outlines: list[str]) -> tuple[float, int]:
    cache = pathlib.Path(os.environ.get("XDG_CACHE_HOME") or pathlib.Path.home() / ".cache") / "agnesi"
    try:
        if not (cache / "node_modules/pathkit-wasm").exists():
            subprocess.run(["npm", "install", "--silent", "--prefix", cache, "pathkit-wasm@1.0.0"],
                           check=True)
        answer = subprocess.run(["node", HERE / "skia.js"], input=" ".join(outlines), text=True, check=True,
                                stdout=subprocess.PIPE,
                                env=os.environ | {"NODE_PATH": str(cache / "node_modules")})
    except (OSError, subprocess.CalledProcessError) as failure:
        raise SystemExit(f"{failure}\nthe race needs Node.js and npm (Debian and Ubuntu: apt install npm)")
    seconds, contours = answer.stdout.split()[-2:]
    return float(seconds), int(contours)


def race(program: pathlib.Path, count: int, scene: pathlib.Path) -> str:
    rng = random.Random(count)
    outlines = [blob(rng, 60 * math.sqrt(count)) for _ in range(count)]
    scene.write_text("".join(f'path("{outline}")\n' for outline in outlines))
    command = [str(program), "region", str(scene), "*", "--threads", "1"]
    summary = subprocess.check_output(command, text=True)
    contours = sum(map(int, re.findall(r"(\d+) (?:component|hole)", summary)))
    ours = timing.median_seconds(command)
    theirs, their_contours = unite_with_skia(outlines)
    found = "fails" if their_contours < 0 else f"{their_contours:,}"
    return f"| {count:,} | {contours:,} | {found} | {theirs:.3f} | {ours:.3f} | {theirs / ours:.1f} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=pathlib.Path, help="agnesi, or the folder in which it was built")
    parser.add_argument("counts", type=int, nargs="*", default=[100, 1000, 10000], help="numbers of outlines")
    settings = parser.parse_args()
    program = settings.program.resolve() / ("agnesi" if settings.program.is_dir() else "")
    print("| Outlines | Contours | Skia's contours | Skia (s) | Agnesi (s) | Ratio |\n"
          "|--:|--:|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        for count in settings.counts:
            print(race(program, count, pathlib.Path(folder) / "outlines.txt"), flush=True)


if __name__ == "__main__":
    main()
