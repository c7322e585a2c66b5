#!/usr/bin/env bash
# Builds with clang against conda-forge's FLINT 3, and runs the tests: tests/checks/flint3.sh BUILD [CTEST OPTIONS]
set -euo pipefail
folder=$(realpath "$1")/flint3
shift
cd "$(dirname "$0")/../.."
if ! command -v micromamba >/dev/null; then
  echo "flint3: skipped, as micromamba is not installed"
  exit 0
fi

prefix=$folder/prefix
[[ -e $prefix/include/flint/qqbar.h ]] ||
  micromamba create --yes --quiet --prefix "$prefix" --override-channels --channel conda-forge 'libflint>=3' mpfi
scripts/build "$folder/build" -DCMAKE_PREFIX_PATH="$prefix" -DCMAKE_C_COMPILER=clang -DCMAKE_C_FLAGS_RELEASE=-O0 \
  -DAGNESI_TESTS=ON -DAGNESI_WERROR=ON
grep -qxF "AGNESI_flint_INCLUDE:PATH=$prefix/include" "$folder/build/CMakeCache.txt"
ctest --test-dir "$folder/build" --parallel "$(nproc)" --output-on-failure "$@"
