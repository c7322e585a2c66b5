#!/usr/bin/env python3
"""Runs `experiment all --quick`, and reads its report as a referee would: report.py BUILD"""
import csv
import pathlib
import re
import subprocess
import sys
import tempfile
import xml.etree.ElementTree

PAPERS = ("Eigenwillig", "Emiris", "Devillers", "Berberich", "Halperin")
FACTS = ("seed", "version", "compiler", "processor")


def table_faults(folder: pathlib.Path, name: str, section: str):
    rows = list(csv.DictReader((folder / f"{name}.csv").read_text(encoding="utf-8").splitlines()))
    if not any(paper in section for paper in PAPERS):
        yield "cites no paper"
    if section.count("<tr") != 1 + len(rows):
        yield "has other rows than its CSV file"
    if not all(row["method"] == "published" or all(row[fact] for fact in FACTS) for row in rows):
        yield "has a row that does not say what made it"
    for plot in re.findall("<svg.*</svg>", section, re.S):
        marks = xml.etree.ElementTree.fromstring(plot)
        if not marks.findall("{*}circle") or re.search(r">[\d.]+e[-+]\d|nan|inf", plot):
            yield "has an empty or garbled plot"


def faults(folder: pathlib.Path):
    page = (folder / "index.html").read_text(encoding="utf-8")
    sections = dict(re.findall('<section id="(.*?)">(.*?)</section>', page, re.S))
    if page.count("<h2>") != len(PAPERS) or set(sections) != {path.stem for path in folder.glob("*.csv")}:
        yield "the page lacks a paper or a table"
    for name, section in sections.items():
        yield from (f"{name} {fault}" for fault in table_faults(folder, name, section))
    for name in "random", "degenerate", "growth", "perturbation":
        if not all(f">{method}</td>" in sections[name] for method in ("published", "paper", "auto")):
            yield f"{name} lacks a method"


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        subprocess.run([pathlib.Path(sys.argv[1], "agnesi").resolve(), "experiment", "all", "--quick",
                        "--report", scratch], check=True, stdout=subprocess.DEVNULL)
        sys.exit("\n".join(faults(pathlib.Path(scratch))) or None)
