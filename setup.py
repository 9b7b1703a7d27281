"""Builds the Python module through CMake. CMAKE_ARGS adds to the configuration."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import SetupError

ROOT = Path(__file__).resolve().parent
# The folder build/ itself belongs to the CMake presets. Each environment keeps its own objects.
FOLDER = f"build/pip-{Path(sys.prefix).name}"

NEEDS = """\
CMake could not configure quadrille; its reason is above. The module needs a C++20 compiler with
OpenMP, pkg-config, Boost's headers, Eigen, fmt, Highway, nauty, utf8proc and zlib, which pip cannot
install. In the sources, environment.yml installs them with conda and without root, and
`scripts/packages build` on Debian. See docs/guide/install.md."""


def missing_tools() -> list[str]:
    """The requirements for the build tools that the system lacks, or has in too old a version."""
    version = []
    if shutil.which("cmake"):
        answer = subprocess.run(["cmake", "--version"], capture_output=True, text=True).stdout
        version = [int(number) for number in re.findall(r"\d+", answer)[:2]]
    cmake = [] if version >= [3, 25] else ["cmake>=3.25"]
    return cmake + ([] if shutil.which("ninja") or shutil.which("make") else ["ninja"])


def pybind11_settings() -> list[str]:
    """Points CMake to pybind11's Python package. Without that, it looks for the system's copy."""
    try:
        import pybind11
    except ImportError:
        return []
    return [f"-Dpybind11_DIR={pybind11.get_cmake_dir()}"]


class CMakeBuild(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        folder = ROOT / FOLDER
        # The cache names the tools and libraries of the last build, which pip may have removed.
        (folder / "CMakeCache.txt").unlink(missing_ok=True)
        configure = [
            *["cmake", "-S", str(ROOT), "-B", str(folder)],
            "-DQUADRILLE_PYTHON=ON",
            "-DQUADRILLE_PROGRAMS=OFF",
            f"-DPython_EXECUTABLE={sys.executable}",
            *pybind11_settings(),
            *shlex.split(os.environ.get("CMAKE_ARGS", "")),
        ]
        generator = {"CMAKE_GENERATOR": "Ninja"} if shutil.which("ninja") else {}
        if subprocess.run(configure, env={**generator, **os.environ}).returncode != 0:
            raise SetupError(NEEDS)
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL", str(len(os.sched_getaffinity(0))))
        subprocess.run(["cmake", "--build", str(folder), "--parallel", jobs], check=True)
        target = Path(self.get_ext_fullpath(extension.name))
        target.parent.mkdir(parents=True, exist_ok=True)
        self.copy_file(str(folder / "python" / "quadrille" / target.name), str(target))


setup(
    version=re.findall(r"quadrille VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0],
    setup_requires=missing_tools(),
    ext_modules=[Extension("quadrille._native", sources=[])],
    cmdclass={"build_ext": CMakeBuild},
    options={"build": {"build_base": f"{FOLDER}/setuptools"}},
)
