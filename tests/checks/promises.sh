#!/bin/bash
# Usage: tests/checks/promises.sh BUILD
# Holds the library and the Python package against each release in tests/released, whose sources come from git.
source "$(dirname "$0")/scratch.sh"
export LD_LIBRARY_PATH=$build AGNESI_LIBRARY=$build/libagnesi.so PYTHONDONTWRITEBYTECODE=1

expand_headers() {
  cc -E -P "$1/include/agnesi/agnesi.h" | tr '\n' ' '
}

# Prints the value of each constant, and the size of each type, that the old headers define.
write_gauge() {
  echo '#include <agnesi/agnesi.h>'$'\n''#include <stdio.h>'$'\n''int main(void) {'
  { expand_headers old | grep -oP '\bAGN_\w+'
    cc -dM -E old/include/agnesi/agnesi.h | grep -oP '^#define \KAGN_(?!API)\w+(?= \S)'
  } | sort -u | sed 's/.*/printf("& %lld\\n", (long long)&);/'
  # The operations carry their own size, so that they may grow.
  expand_headers old | grep -oP '\} \Kagn_(?!geometry_ops)\w+' | sed 's/.*/printf("& %zu\\n", sizeof(&));/'
  echo '}'
}

run_program() {
  quietly cc -std=c11 -Werror -I"$2/include" "$1" -L"$build" -lagnesi -lm -o program
  quietly ./program
}

for release in "$root"/tests/released/*/; do
  rm -rf old && mkdir old
  git -C "$root" archive "$(cat "$release/commit")" include examples python | tar -C old -x

  # C refuses a second declaration of another type.
  expand_headers old | grep -oP 'visibility\("default"\)\)\)\K[^;]*;' >declarations
  quietly cc -fsyntax-only -include "$root/include/agnesi/agnesi.h" -x c declarations
  nm -D --defined-only "$build/libagnesi.so" | awk '{print $3}' | sort >exported
  lost=$(grep -oP '^[^(]*?\Kagn_\w+(?=\()' declarations | sort -u | comm -23 - exported)
  [[ -s declarations && -z $lost ]] || fail "the library no longer exports $lost"

  write_gauge >gauge.c
  run_program gauge.c old && mv output before
  run_program gauge.c "$root"
  diff before output || fail "a constant or the size of a type has changed"

  for program in "$release/client.c" old/examples/*.c; do
    run_program "$program" old
    run_program "$program" "$root"
  done

  for package in old/python "$root/python"; do
    PYTHONPATH=$package quietly /usr/bin/python3 "$release/client.py"
  done
  PYTHONPATH=old/python /usr/bin/python3 "$root/tests/checks/python_names.py" >before
  lost=$(PYTHONPATH=$root/python /usr/bin/python3 "$root/tests/checks/python_names.py" | grep -vxFf - before || true)
  [[ -s before && -z $lost ]] || fail "the Python package has lost:"$'\n'"$lost"
  echo "promises: $(wc -l <declarations) functions and $(wc -l <before) Python names of $(basename "$release") still hold"
done
