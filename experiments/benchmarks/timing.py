"""Times whole runs of `agnesi arrange`."""
import pathlib
import re
import statistics
import subprocess
import time
from typing import NamedTuple


class Measure(NamedTuple):
    seconds: float
    megabytes: float
    vertices: int
    faces: int


def measure(build: pathlib.Path, scene: pathlib.Path, *flags: str, runs: int = 5) -> Measure:
    """The median time with these flags, and the counts and the peak memory of one more run."""
    command = [str(build / "agnesi"), "arrange", str(scene), *flags]
    plain = subprocess.run(["time", "-f", "%M", *(word for word in command if word != "--json")],
                           capture_output=True, text=True, check=True)
    vertices, faces = re.findall(r"(\d+) (?:vert|face)", plain.stdout)
    seconds = []
    for _ in range(runs):
        start = time.perf_counter()
        subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
        seconds.append(time.perf_counter() - start)
    return Measure(statistics.median(seconds), int(plain.stderr) / 1024, int(vertices), int(faces))
