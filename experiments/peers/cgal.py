"""Runs CGAL on a scene, through the drivers beside this file. Each is compiled once for each CGAL.

The scene is read here and not by Agnesi, so that the two programs share nothing.
"""
import ast
import hashlib
import math
import os
import pathlib
import re
import subprocess
import sys
from collections import defaultdict
from fractions import Fraction
from typing import NamedTuple, Optional

HERE = pathlib.Path(__file__).resolve().parent
CALL = re.compile(r"(circle|arc|segment|bezier|rotate)\((.*)\)$")
Polynomial = dict[tuple[int, int], Fraction]


class Answer(NamedTuple):
    seconds: float
    faces: Optional[int]  # None if it gave up; `seconds` is then the limit that it passed, or NaN for a crash
    name: str


def driver(name: str, include: Optional[pathlib.Path]) -> pathlib.Path:
    source = HERE / f"{name}.cpp"
    command = [os.environ.get("CXX") or "c++", "-std=c++17", "-O2", "-DNDEBUG", "-frounding-math", "-w",
               "-DCGAL_USE_CORE=1", *([f"-I{include.resolve()}"] if include else [])]
    recipe = " ".join(command) + source.read_text() + (HERE / "timed.hpp").read_text()
    cache = pathlib.Path(os.environ.get("XDG_CACHE_HOME") or pathlib.Path.home() / ".cache") / "agnesi"
    binary = cache / f"cgal-{name}-{hashlib.sha256(recipe.encode()).hexdigest()[:16]}"
    if binary.exists():
        return binary
    cache.mkdir(parents=True, exist_ok=True)
    partial = f"{binary}.{os.getpid()}"
    try:
        subprocess.run([*command, source, "-o", partial, "-lmpfr", "-lgmpxx", "-lgmp"],
                       capture_output=True, text=True, check=True)
    except (OSError, subprocess.CalledProcessError) as failure:
        errors = [line for line in getattr(failure, "stderr", str(failure)).splitlines() if "rror" in line]
        raise SystemExit("\n".join(["the race needs a C++ compiler and CGAL (Debian and Ubuntu: apt install "
                                    "g++ libcgal-dev)", *errors[:1]])) from None
    os.rename(partial, binary)
    return binary


def product(f: Polynomial, g: Polynomial) -> Polynomial:
    result: Polynomial = defaultdict(Fraction)
    for (i, j), a in f.items():
        for (k, m), b in g.items():
            result[i + k, j + m] += a * b
    return result


def expand(node: ast.expr, variables: dict[str, Polynomial]) -> Polynomial:
    if isinstance(node, ast.Name):
        return variables[node.id]
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        return {(0, 0): Fraction(node.value)}
    if isinstance(node, ast.UnaryOp):
        sign = Fraction(-1 if isinstance(node.op, ast.USub) else 1)
        return product({(0, 0): sign}, expand(node.operand, variables))
    if not isinstance(node, ast.BinOp):
        raise SystemExit(f"the race cannot give CGAL {ast.unparse(node)}")
    f, g = expand(node.left, variables), expand(node.right, variables)
    if isinstance(node.op, ast.Pow):
        power = {(0, 0): Fraction(1)}
        for _ in range(int(g[0, 0])):
            power = product(power, f)
        return power
    if isinstance(node.op, (ast.Mult, ast.Div)):
        return product(f, g if isinstance(node.op, ast.Mult) else {(0, 0): 1 / g[0, 0]})
    sign = Fraction(-1 if isinstance(node.op, ast.Sub) else 1)
    return {term: f.get(term, 0) + sign * g.get(term, 0) for term in {*f, *g}}


def polynomial_row(line: str) -> str:
    """CGAL has no exact rotations, so it gets a rational one within about 1e-15 of the angle."""
    call = CALL.match(line)
    text, degrees = call[2].split(",") if call and call[1] == "rotate" else (line, "0")
    if call and call[1] == "circle":
        text = "(x - ({}))^2 + (y - ({}))^2 = ({})^2".format(*call[2].split(","))
    t = Fraction(math.tan(math.radians(float(degrees)) / 2)).limit_denominator(10**8)
    cos, sin = (1 - t * t) / (1 + t * t), 2 * t / (1 + t * t)
    turned = {name: {term: c for term, c in (((1, 0), a), ((0, 1), b)) if c}
              for name, a, b in (("x", cos, sin), ("y", -sin, cos))}
    text = re.sub(r"(?<=[\dxy)])\s*(?=[xy(])", "*", text).replace("^", "**").replace("=", ") - (")
    text = re.sub(r"[\d.]+(e[-+]?\d+)?", r"'\g<0>'", text)
    sys.setrecursionlimit(max(sys.getrecursionlimit(), len(text)))  # a sum nests once for each term
    terms = {term: c for term, c in expand(ast.parse(f"({text})", mode="eval").body, turned).items() if c}
    unit = Fraction(math.gcd(*(c.numerator for c in terms.values())),
                    math.lcm(*(c.denominator for c in terms.values())))
    return f"{len(terms)} " + " ".join(f"{i} {j} {c / unit}" for (i, j), c in terms.items())


def bounded_row(kind: str, numbers: list[Fraction]) -> str:
    if kind == "circle":
        numbers[2] **= 2
    return " ".join(map(str, [len(numbers) // 2 if kind == "bezier" else kind[0], *numbers]))


def translate(lines: list[str]) -> tuple[list[str], list[str]]:
    """The drivers that take these items, and their input."""
    calls = [call for line in lines if (call := CALL.match(line)) and call[1] != "rotate"]
    if len(calls) < len(lines):
        return ["algebraic"], [polynomial_row(line) for line in lines]
    kinds = {call[1] for call in calls}
    names = ["beziers" if "bezier" in kinds else "circles"] + ["circular_kernel"] * (kinds == {"circle"})
    return names, [bounded_row(call[1], [Fraction(n) for n in call[2].split(",")]) for call in calls]


def arrange(lines: list[str], include: Optional[pathlib.Path], limit: Optional[float]) -> Answer:
    """The construction alone, by the fastest driver that takes the scene."""
    names, rows = translate(lines)
    answers, gave_up = [], math.nan
    for binary in [driver(name, include) for name in names]:
        try:
            seconds, faces, version = subprocess.check_output(
                [binary], input="\n".join(rows), text=True, timeout=limit).split()
            answers.append(Answer(float(seconds), int(faces), f"CGAL {version}"))
        except subprocess.TimeoutExpired as late:
            gave_up = late.timeout
        except subprocess.CalledProcessError:
            pass
    return min(answers, default=Answer(gave_up, None, "CGAL"))
