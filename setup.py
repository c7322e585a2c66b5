"""Builds the C library into the Python package. $CMAKE_ARGS adds to CMake's options."""
from __future__ import annotations

import os
import pathlib
import re
import shlex
import shutil
import subprocess

import setuptools
from setuptools.command.build_ext import build_ext

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:
    from wheel.bdist_wheel import bdist_wheel

ROOT = pathlib.Path(__file__).resolve().parent


class BuildLibrary(build_ext):  # type: ignore[misc]
    def get_ext_filename(self, name: str) -> str:
        return os.path.join(*name.split(".")) + ".so"

    def build_extension(self, extension: setuptools.Extension) -> None:
        if not shutil.which("cmake"):
            raise SystemExit("agnesi needs CMake and some libraries to build; see docs/install.md")
        folder = pathlib.Path(self.build_temp).resolve()
        subprocess.run(["cmake", "-S", ROOT, "-B", folder, "-DCMAKE_BUILD_TYPE=Release",
                        "-DAGNESI_INSTALL=OFF",
                        *shlex.split(os.environ.get("CMAKE_ARGS", ""))], check=True)
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
        subprocess.run(["cmake", "--build", folder, "--target", "agnesi_shared", "--parallel", jobs],
                       check=True)
        target = pathlib.Path(self.get_ext_fullpath(extension.name))
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(folder / "libagnesi.so", target)


class Wheel(bdist_wheel):  # type: ignore[misc]
    def get_tag(self) -> tuple[str, str, str]:
        """Through ctypes, one wheel serves every Python."""
        return "py3", "none", super().get_tag()[2]


setuptools.setup(version=re.findall(r"project\(agnesi VERSION (\S+)",
                                    (ROOT / "CMakeLists.txt").read_text())[0],
                 ext_modules=[setuptools.Extension("agnesi.libagnesi", sources=[])],
                 cmdclass={"build_ext": BuildLibrary, "bdist_wheel": Wheel},
                 options={"build": {"build_base": "build-python"}})
