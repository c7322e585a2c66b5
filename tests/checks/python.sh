#!/bin/bash
# Usage: tests/checks/python.sh BUILD
# Installs the Python package from a git URL, and from a wheel that is built from the sdist, without a network.
source "$(dirname "$0")/scratch.sh"
unset AGNESI_LIBRARY PYTHONPATH
export CMAKE_ARGS="-DCMAKE_C_FLAGS_RELEASE=-O0 -DAGNESI_PRECOMPILE=ON" PIP_NO_INDEX=1 PIP_CACHE_DIR=$scratch/cache

publish_sources
/usr/bin/python3 -m venv --without-pip --system-site-packages from-git
quietly from-git/bin/python -m pip install --no-build-isolation "git+$url@$(git -C published rev-parse HEAD)"
quietly from-git/bin/python -c 'import agnesi; assert agnesi.arrange("y^2 = x^3 - sqrt(2) x", "y").counts == (3, 8, 6)'

(cd published && quietly /usr/bin/python3 -c 'from setuptools import build_meta; build_meta.build_sdist("../dist")')
rm -rf published
quietly /usr/bin/python3 -m pip wheel --no-build-isolation --wheel-dir dist dist/agnesi-*.tar.gz
/usr/bin/python3 -m venv --without-pip bare
quietly /usr/bin/python3 -m pip --python bare/bin/python install dist/agnesi-*-py3-none-*.whl
quietly bare/bin/python -B -m unittest discover -s "$root/python/tests"

echo 'import agnesi; count: str = agnesi.arrange("x").counts[0]' >wrong.py
[[ $(/usr/bin/python3 -m mypy --python-executable bare/bin/python wrong.py) == *'has type "int"'* ]] ||
  fail "the installed package has no types"
echo "python: the git URL, the sdist and the wheel all work"
