#!/usr/bin/env bash
# Formats and analyses all sources: tests/checks/lint.sh BUILD
set -euo pipefail
build=$(realpath "$1")
cd "$(dirname "$0")/../.."

git ls-files '*.c' '*.h' '*.cpp' '*.hpp' | xargs clang-format --dry-run --Werror
tests/checks/structure.py
for flag in -ffast-math -ffinite-math-only -funsafe-math-optimizations $([[ $(uname -m) != x86_64 ]] || echo -mfpmath=387); do
  [[ $(gcc "$flag" -fsyntax-only -I. base/run/host.c 2>&1) == *"error bounds need"* ]] || { echo "$flag is not refused"; exit 1; }
done
/usr/bin/python3 -m flake8 .
git ls-files '*.py' | grep -vE '(^|/)tests/' | xargs /usr/bin/python3 -m mypy --strict --cache-dir="$build/mypy"
# A folder of its own, as clang-tidy cannot read GCC's precompiled headers.
cmake -S . -B "$build/lint" --log-level=WARNING -DAGNESI_TESTS=ON
git ls-files '*.c' ':!tests/released' | xargs -P "$(nproc)" -n 8 clang-tidy --quiet -p "$build/lint" 2>&1 | sed -E '/^[0-9]+ warnings? generated/d'
