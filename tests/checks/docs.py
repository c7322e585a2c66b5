#!/usr/bin/env python3
"""Runs every sh, c and python block of the README and docs/: tests/checks/docs.py BUILD [PAGE...]

Each page's blocks run in order, in a scratch folder with a copy of examples/. A text block right after
an sh block is what that prints; a line "..." in it stands for any lines. Links are checked too, and with
--links in place of BUILD nothing else is.
"""
import concurrent.futures
import os
import pathlib
import re
import shutil
import subprocess
import sys
import tempfile

ROOT = pathlib.Path(__file__).resolve().parents[2]
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$(?:\n+```text\n(.*?)^```$)?", re.MULTILINE | re.DOTALL)
LINK = re.compile(r"\]\((?!https?:)([^)#]+)")
LIBRARIES = ["-lcalcium", "-lantic", "-lflint-arb", "-lflint", "-lmpfi", "-lmpfr", "-lgmp", "-lexpat",
             "-lm", "-pthread"]


def commands_for(language: str, code: str, folder: pathlib.Path, build: pathlib.Path) -> list[list[str]]:
    if language == "sh":
        return [["bash", "-euo", "pipefail", "-c", code]]
    if language == "python":
        return [["/usr/bin/python3", "-B", "-c", code]]
    if language != "c":
        return []
    (folder / "example.c").write_text(code)
    compiler = ["cc", "-std=gnu11", "-Wall", "-Werror", f"-I{ROOT}/include", f"-I{ROOT}", "example.c"]
    return [[*compiler, str(build / "libagnesi_static.a"), *LIBRARIES, "-o", "example"], ["./example"]]


def dead_links(page: pathlib.Path) -> list[str]:
    return [f"{page.name}: nothing at {link}" for link in LINK.findall(BLOCK.sub("", page.read_text()))
            if not (page.parent / link).exists()]


def shows(shown: str, output: str) -> bool:
    pattern = "".join(r"(.*\n)*" if line.strip() == "..." else re.escape(line) + r" *\n"
                      for line in shown.splitlines())
    return bool(re.fullmatch(pattern, output))


def check_page(page: pathlib.Path, build: pathlib.Path) -> list[str]:
    """The page's faults. A Python block runs after those before it, so that it may use their names."""
    faults = dead_links(page)
    environment = os.environ | {"PATH": f"{build}:{os.environ['PATH']}", "PYTHONPATH": str(ROOT / "python"),
                                "AGNESI_LIBRARY": str(build / "libagnesi.so"), "MPLBACKEND": "Agg"}
    python = ""
    with tempfile.TemporaryDirectory() as name:
        folder = pathlib.Path(name)
        shutil.copytree(ROOT / "examples", folder / "examples")
        for language, code, shown in BLOCK.findall(page.read_text()):
            if language == "python":
                code = python = python + code
            for command in commands_for(language, code, folder, build):
                done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True,
                                      stdin=subprocess.DEVNULL, timeout=300)
                if done.returncode:
                    return [*faults, f"{page.name}: this fails:\n{code}{done.stderr}"]
                if shown and language == "sh" and not shows(shown, done.stdout):
                    faults.append(f"{page.name}: this does not print what is shown:\n{code}{done.stdout}")
    return faults


def main(arguments: list[str]) -> int:
    build = pathlib.Path(arguments[0]).resolve()
    pages = [pathlib.Path(page) for page in arguments[1:]] or [ROOT / "README.md", *ROOT.glob("docs/*.md")]
    check = dead_links if arguments[0] == "--links" else lambda page: check_page(page, build)
    with concurrent.futures.ThreadPoolExecutor(os.cpu_count()) as pool:
        faults = [fault for found in pool.map(check, pages) for fault in found]
    print("\n".join([*faults, f"{len(pages)} pages, {len(faults)} faults"]))
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
