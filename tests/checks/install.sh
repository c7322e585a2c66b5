#!/bin/bash
# Usage: tests/checks/install.sh BUILD
# Installs in every way that docs/install.md offers, and arranges cubics with each result.
source "$(dirname "$0")/scratch.sh"

# Two cubics that cross in the nine points of a grid.
printf 'x^3 - x = (y^3 - y)/9\ny^3 - y = (x^3 - x)/9\n' >cubics.txt
expect_counts() {
  [ "$("$@" <cubics.txt)" = "9 20 12" ] || fail "$* gives the wrong map"
}
count_with_program() {
  "$1" arrange - --json | python3 -c 'import json, sys; print(*json.load(sys.stdin)["counts"].values())'
}
count_with_project() {
  local folder=$1
  shift
  quietly cmake -S "$root/tests/checks/consumer" -B "$folder" -DCMAKE_CXX_FLAGS="-Wall -Wextra -Wpedantic -Werror" "$@"
  quietly cmake --build "$folder" --target count --parallel "$(nproc)"
  expect_counts "$folder/count"
}

quietly cmake --install "$build" --prefix first
mv first prefix
prefix=$scratch/prefix
library=$(find "$prefix" -name 'libagnesi.so.1')
expect_counts count_with_program "$prefix/bin/agnesi"
count_with_project found -DCMAKE_PREFIX_PATH="$prefix"

[[ $(readelf -d "$library") == *'soname: [libagnesi.so.1]'* ]] || fail "the library has no versioned name"
cc -E -P "$prefix/include/agnesi/agnesi.h" | tr '\n' ' ' |
  grep -oP 'visibility\("default"\)\)\)[^(]*?\Kagn_\w+(?=\()' | sort -u >declared
nm -D --defined-only "$library" | awk '{print $3}' | sort | diff declared - ||
  fail "the exported names differ from those that agnesi.h declares"
for header in "$prefix"/include/agnesi/*.h; do
  cc -std=c99 -Wall -Wpedantic -Werror -fsyntax-only "$header"
done

export PKG_CONFIG_PATH=$(dirname "$library")/pkgconfig
cc "$root/examples/arrange.c" $(pkg-config --cflags --libs agnesi) -o example
LD_LIBRARY_PATH=$(dirname "$library") quietly ./example

LC_ALL=C MANWIDTH=200 man --warnings -l "$prefix/share/man/man1/agnesi.1" >manual 2>warnings
[ ! -s warnings ] || fail "the manual: $(cat warnings)"
source "$prefix/share/bash-completion/completions/agnesi"
completions() {
  COMP_WORDS=("$prefix/bin/agnesi" "$@") COMP_CWORD=$#
  _agnesi "${COMP_WORDS[0]}" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
  echo "${COMPREPLY[*]}"
}
[ "$(completions arr)" = arrange ] && [ "$(completions arrange --method '')" = "auto paper general" ] &&
  [ "$(completions census --sha)" = --shard ] && [ "$(completions experiment gro)" = growth ] &&
  [ -z "$(completions arrange cub)" ] || fail "completion is wrong"
for command in "$root"/cli/commands/*.c; do
  command=$(basename "$command" .c)
  grep -q "^   agnesi $command " manual || fail "the manual lacks $command"
  for flag in $(completions "$command" --); do
    grep -qF -- "$flag" manual || fail "the manual lacks $flag"
  done
done

check_links() {
  quietly /usr/bin/python3 "$root/tests/checks/docs.py" --links "$1"/share/doc/agnesi/{README.md,docs/*.md}
}
check_links "$prefix"

quietly cpack --config "$build/CPackConfig.cmake" -B packages
[[ $(dpkg-deb --field packages/agnesi_*.deb Depends) == *libcalcium*libflint* ]] ||
  fail "the .deb does not ask for Calcium and FLINT"
dpkg-deb --extract packages/agnesi_*.deb unpacked
expect_counts count_with_program unpacked/usr/bin/agnesi
check_links unpacked/usr
count_with_project packaged -DCMAKE_PREFIX_PATH="$scratch/unpacked/usr"

publish_sources
count_with_project fetched -DAGNESI_URL="$url" -DAGNESI_OPTIMIZE=OFF -DAGNESI_PRECOMPILE=ON
echo "install: the prefix, pkg-config, the CMake package, the .deb and FetchContent all work"
