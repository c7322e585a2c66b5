#!/bin/bash
# Usage: tests/checks/python.sh BUILD
# Installs the Python package from a wheel and from a git URL, without a network, and tests each.
source "$(dirname "$0")/scratch.sh"
unset AGNESI_LIBRARY PYTHONPATH
export CMAKE_ARGS="-DCMAKE_C_FLAGS_RELEASE=-O0 -DAGNESI_PRECOMPILE=ON" PIP_NO_INDEX=1 PIP_CACHE_DIR=$scratch/cache

publish_sources
/usr/bin/python3 -m venv --without-pip --system-site-packages from-git
quietly from-git/bin/python -m pip install --no-build-isolation "git+$url@$(git -C published rev-parse HEAD)"
quietly from-git/bin/python -B "$root/python/tests/test_agnesi.py"

# pip keeps the wheel that it built from that commit, which spares a second build.
wheel=$(find cache -name 'agnesi-*-py3-none-*.whl')
/usr/bin/python3 -m venv --without-pip bare
quietly /usr/bin/python3 -m pip --python bare/bin/python install "$wheel"
rm -rf published
quietly bare/bin/python -B "$root/python/tests/test_agnesi.py"

echo 'import agnesi; count: str = agnesi.arrange("x").counts[0]' >wrong.py
[[ $(/usr/bin/python3 -m mypy --python-executable bare/bin/python wrong.py) == *'has type "int"'* ]] ||
  fail "the installed package has no types"
echo "python: the wheel and the git URL both work"
