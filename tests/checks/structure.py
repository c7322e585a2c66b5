#!/usr/bin/env python3
"""Checks the order of includes, and that each public function that computes starts with AGN_ENTER()."""
import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
# From the bottom up: a folder includes only itself and those before it.
LIBRARY = "base modular number shear curve pair scene sweep arrange study write".split()
ORDER = [*LIBRARY, "experiments", "cli"]
DEFINITION = re.compile(r"^[A-Za-z_][^;{}#=]*?\b(\w+)\([^;{}()]*(?:\([^;{}()]*\)[^;{}()]*)*\) \{\n"
                        r"(.*?)^\}", re.M | re.S)
# Calls that no floating-point mode or range of exponents can change.
HARMLESS = re.compile(r"if|for|while|switch|return|sizeof|AGN_[A-Z_]+|FLINT_M(IN|AX)|mem\w+"
                      r"|str(n?cmp|n?casecmp|len|r?chr)|\w*(free|clear|alloc|resize|grow)"
                      r"|atomic_\w+|pthread_mutex\w+|agn_fail(_at)?|agn_text_\w+")


def sources(folders):
    for folder in folders:
        for path in sorted((ROOT / folder).rglob("*.[ch]")):
            yield str(path.relative_to(ROOT)), re.sub(r"/\*.*?\*/", "", path.read_text(), flags=re.S)


def include_faults():
    texts = dict(sources(ORDER))
    includes = {name: re.findall(r'^#include ["<](.+)[">]', text, re.M) for name, text in texts.items()}

    def reach(name, seen):
        for header in set(includes.get(name, ())) - seen:
            seen.add(header)
            reach(header, seen)
        return seen

    for name, headers in includes.items():
        rank = ORDER.index(name.split("/")[0])
        for header in headers:
            if header in texts and ORDER.index(header.split("/")[0]) > rank:
                yield f"{name} includes {header}, from a folder above its own"
            if header == "arrange/arrangement.h" and not name.startswith("arrange/"):
                yield f"{name} reads the map's fields; use arrange/map.h"
            if name.startswith("cli/") and header.split("/")[0] in LIBRARY:
                yield f"{name} includes {header}; the program uses only the public headers"
        if name.startswith("sweep/"):
            for header in reach(name, set()):
                if re.match(r"flint/|gmp|mpf|(modular|number|shear|curve|pair|scene)/", header):
                    yield f"{name} reaches {header}; the sweep knows no algebra"
                    break


def lacking_entry():
    """The file and name of each public function that can reach arithmetic without passing AGN_ENTER()."""
    headers = "".join(text for _, text in sources(["include"]))
    public = set(re.findall(r"AGN_API[^;(]*?\b(agn_\w+)\(", headers))
    local, shared = {}, {}
    for name, text in sources(LIBRARY):
        for found in DEFINITION.finditer(re.sub(r'"(\\.|[^"\\\n])*"', '""', text)):
            local[name, found[1]] = found
            if name.endswith(".h") or not found[0].startswith("static"):
                shared[found[1]] = name, found[1]

    def computes(key, seen):
        found = local[key]
        if key in seen or found[2].lstrip().startswith("AGN_ENTER();"):
            return False
        seen.add(key)
        if re.search(r"\b(double|float|agn_range|agn_box)\b", found[0]):
            return True
        for call in re.findall(r"(\w+)\(", found[2]):
            callee = (key[0], call) if (key[0], call) in local else shared.get(call)
            if not HARMLESS.fullmatch(call) and call not in public and (not callee or computes(callee, seen)):
                return True
        return False

    return [key for key in local if key[1] in public and computes(key, set())]


if __name__ == "__main__":
    faults = list(include_faults())
    faults += [f"{name}: {function} must start with AGN_ENTER();" for name, function in lacking_entry()]
    sys.exit("\n".join(faults) or None)
