"""Times whole runs of `agnesi arrange`."""
import math
import pathlib
import re
import shutil
import statistics
import subprocess
import time
from typing import NamedTuple


class Measure(NamedTuple):
    seconds: float
    megabytes: float  # NaN without GNU time
    vertices: int
    edges: int
    faces: int


def median_seconds(command: list[str], runs: int = 5) -> float:
    seconds = []
    for _ in range(runs):
        start = time.perf_counter()
        subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
        seconds.append(time.perf_counter() - start)
    return statistics.median(seconds)


def measure(program: pathlib.Path, scene: pathlib.Path, *flags: str, runs: int = 5) -> Measure:
    """The median time with these flags, and the counts and the peak memory of one more run."""
    command = [str(program), "arrange", str(scene), *flags]
    meter = ["time", "-f", "%M"] if shutil.which("time") else []
    plain = subprocess.run([*meter, *(word for word in command if word != "--json")],
                           capture_output=True, text=True, check=True)
    vertices, edges, faces = re.findall(r"(\d+) (?:vert|edge|face)", plain.stdout)[:3]
    megabytes = int(plain.stderr.split()[-1]) / 1024 if meter else math.nan
    return Measure(median_seconds(command, runs), megabytes, int(vertices), int(edges), int(faces))
