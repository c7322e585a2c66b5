#!/usr/bin/env bash
# Runs all tests under ASan and UBSan, and the threaded ones under TSan: tests/checks/sanitizers.sh BUILD
set -euo pipefail
build=$(realpath "$1")
cd "$(dirname "$0")/../.."
options=(-DCMAKE_C_COMPILER=clang -DCMAKE_C_FLAGS_RELEASE="-O1 -g1" -DAGNESI_TESTS=ON -DAGNESI_WERROR=ON)

scripts/build "$build/address" "${options[@]}" -DAGNESI_SANITIZE=address,undefined
ctest --test-dir "$build/address" --parallel "$(nproc)" --output-on-failure

TARGET="test_threads agnesi" scripts/build "$build/thread" "${options[@]}" -DCMAKE_C_FLAGS_RELEASE=-g1 \
  -DAGNESI_SANITIZE=thread
ctest --test-dir "$build/thread" --tests-regex '^(test_threads|cli_test_census)$' --parallel 2 --output-on-failure
