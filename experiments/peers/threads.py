#!/usr/bin/env python3
"""Compares two threads with two separate runs side by side, and prints a table: threads.py BUILD"""
import pathlib
import subprocess
import sys
import time

SCENES = pathlib.Path(__file__).resolve().parents[1] / "benchmarks/scenes"


def seconds(command: list[str], copies: int) -> float:
    start = time.perf_counter()
    for process in [subprocess.Popen(command, stdout=subprocess.DEVNULL) for _ in range(copies)]:
        if process.wait():
            raise SystemExit(f"{command} failed")
    return time.perf_counter() - start


def main(build: pathlib.Path) -> None:
    print("| Scene | Two threads | Two runs | Share | Serial part | 16 cores |\n|---|--:|--:|--:|--:|--:|")
    for name in ("random-200", "degenerate-150", "circles-10000"):
        command = [str(build / "agnesi"), "arrange", str(SCENES / f"{name}.txt"), "--threads"]
        rounds = [[seconds([*command, threads], copies) for threads, copies in (("1", 1), ("2", 1), ("1", 2))]
                  for _ in range(21)]
        alone, threaded, twice = (min(times[k] for times in rounds) for k in range(3))
        gain, most = alone / threaded, 2 * alone / twice
        # By Amdahl's law, where two cores speed the parallel part up as they do two runs.
        serial = min(1, max(0, (most / gain - 1) / (most - 1)))
        print(f"| {name} | {gain:.2f} | {most:.2f} | {gain / most:.0%} | {serial:.0%} "
              f"| {1 / (serial + (1 - serial) / 16):.1f} |")


if __name__ == "__main__":
    main(pathlib.Path(sys.argv[1]).resolve())
