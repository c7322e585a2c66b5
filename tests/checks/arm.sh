#!/usr/bin/env bash
# Builds for aarch64 on Debian's packages, and runs the CUnit tests under qemu: tests/checks/arm.sh BUILD [TEST...]
# The packages are unpacked in BUILD, so nothing of the system changes.
set -euo pipefail
folder=$(realpath "$1")/arm
shift
cd "$(dirname "$0")/../.."
system=$folder/system

if [[ ! -e $system/complete ]]; then
  mkdir -p "$folder"/apt/{lists,archives}/partial "$system"
  touch "$folder/apt/status"
  apt=(apt-get -qq -o APT::Architecture=arm64 -o APT::Architectures=arm64 -o APT::Sandbox::User="$(id -un)"
       -o Dir::State="$folder/apt" -o Dir::State::status="$folder/apt/status" -o Dir::Cache="$folder/apt")
  "${apt[@]}" update
  "${apt[@]}" install -y --download-only --no-install-recommends libc6-dev "libgcc-$(gcc -dumpversion)-dev" \
    lib{gmp,mpfr,mpfi,flint,flint-arb,antic,calcium,expat1,cunit1}-dev
  find "$folder/apt/archives" -name '*.deb' -exec dpkg-deb --extract {} "$system" \;
  find "$system" -lname '/*' | while read -r link; do ln -sfn "$system$(readlink "$link")" "$link"; done
  touch "$system/complete"
fi

tests=("$@")
((${#tests[@]})) || mapfile -t tests < <(basename -s .c tests/test_*.c)
TARGET=${tests[*]} scripts/build "$folder/build" -DCMAKE_SYSTEM_NAME=Linux -DCMAKE_SYSTEM_PROCESSOR=aarch64 \
  -DCMAKE_C_COMPILER=clang -DCMAKE_C_COMPILER_TARGET=aarch64-linux-gnu -DCMAKE_SYSROOT="$system" \
  -DCMAKE_FIND_ROOT_PATH_MODE_{LIBRARY,INCLUDE}=ONLY -DCMAKE_FIND_ROOT_PATH_MODE_PROGRAM=NEVER \
  -DCMAKE_EXE_LINKER_FLAGS=-fuse-ld=lld -DCMAKE_CROSSCOMPILING_EMULATOR="qemu-aarch64;-L;$system" \
  -DCMAKE_C_FLAGS_RELEASE=-O0 -DAGNESI_TESTS=ON -DAGNESI_WERROR=ON
IFS='|'
ctest --test-dir "$folder/build" --tests-regex "^(${tests[*]})$" --parallel "$(nproc)" --output-on-failure
