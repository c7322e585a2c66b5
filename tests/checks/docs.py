#!/usr/bin/env python3
"""Runs every sh, c and python block of the README and docs/: tests/checks/docs.py BUILD [PAGE...]

Each page's blocks run in order, in a scratch folder with a copy of examples/. Links are checked too.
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
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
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


def check_page(page: pathlib.Path, build: pathlib.Path) -> list[str]:
    """The page's faults. A Python block runs after those before it, so that it may use their names."""
    text = page.read_text()
    faults = [f"{page.name}: nothing at {link}" for link in LINK.findall(BLOCK.sub("", text))
              if not (page.parent / link).exists()]
    environment = os.environ | {"PATH": f"{build}:{os.environ['PATH']}", "PYTHONPATH": str(ROOT / "python"),
                                "AGNESI_LIBRARY": str(build / "libagnesi.so")}
    python = ""
    with tempfile.TemporaryDirectory() as name:
        folder = pathlib.Path(name)
        shutil.copytree(ROOT / "examples", folder / "examples")
        for language, code in BLOCK.findall(text):
            if language == "python":
                code = python = python + code
            for command in commands_for(language, code, folder, build):
                done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True,
                                      stdin=subprocess.DEVNULL, timeout=300)
                if done.returncode:
                    return [*faults, f"{page.name}: this fails:\n{code}{done.stderr}"]
    return faults


def main(arguments: list[str]) -> int:
    build = pathlib.Path(arguments[0]).resolve()
    pages = [pathlib.Path(page) for page in arguments[1:]] or [ROOT / "README.md", *ROOT.glob("docs/*.md")]
    with concurrent.futures.ThreadPoolExecutor(os.cpu_count()) as pool:
        faults = [fault for found in pool.map(lambda page: check_page(page, build), pages) for fault in found]
    print("\n".join([*faults, f"{len(pages)} pages, {len(faults)} faults"]))
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
