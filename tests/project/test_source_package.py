"""The Python source package holds all that builds the module, and says what else it needs.

scripts/check-install also installs it, which takes too long for a test.
"""

import json
import os
import re
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


def backend(call, folder, **environment):
    """Calls the build backend as pip does."""
    program = f"from setuptools.build_meta import *; import json; print(json.dumps({call}))"
    return subprocess.run(
        [sys.executable, "-c", program],
        cwd=folder,
        env=os.environ | environment,
        capture_output=True,
        text=True,
    )


def answer(process):
    assert process.returncode == 0, process.stderr
    return json.loads(process.stdout.splitlines()[-1])


@pytest.fixture(scope="module")
def unpacked(tmp_path_factory):
    # A copy, because setuptools writes beside the sources and remembers its last list of files.
    folder = tmp_path_factory.mktemp("source_package")
    ignored = shutil.ignore_patterns(".git", "build", "*.egg-info")
    shutil.copytree(ROOT, folder / "checkout", symlinks=True, ignore=ignored)
    name = answer(backend("build_sdist('..')", folder / "checkout"))
    with tarfile.open(folder / name) as archive:
        assert all(member.isfile() or member.isdir() for member in archive)
    subprocess.run(["tar", "-xf", name], cwd=folder, check=True)
    return folder / name.removesuffix(".tar.gz")


def test_it_holds_every_source_of_the_module(unpacked, tmp_path):
    settings = ["-DQUADRILLE_PYTHON=ON", "-DQUADRILLE_PROGRAMS=OFF", "-GNinja"]
    configure = ["cmake", unpacked, *settings, f"-DPython_EXECUTABLE={sys.executable}"]
    subprocess.run(configure, cwd=tmp_path, check=True)

    # CMake would have noticed a missing folder.
    folder = unpacked / "algorithms/trees/scan"
    folder.rename(tmp_path / "away")
    process = subprocess.run(configure, cwd=tmp_path, capture_output=True, text=True)
    (tmp_path / "away").rename(folder)
    assert process.returncode != 0
    assert "algorithms/trees/scan" in process.stderr


def test_it_holds_every_header_that_they_include(unpacked):
    texts = "".join(path.read_text() for path in unpacked.rglob("*.[ch]pp"))
    headers = set(re.findall(r'^#include "(.*)"', texts, re.M))
    assert "quadrille/tree.hpp" in headers
    folders = unpacked, unpacked / "include"
    assert [name for name in headers if not any((each / name).exists() for each in folders)] == []


def test_it_asks_pip_for_the_tools_that_the_system_lacks(unpacked, tmp_path):
    def requirements(**environment):
        return set(answer(backend("get_requires_for_build_wheel()", unpacked, **environment)))

    assert requirements() <= {"wheel"}
    assert requirements(PATH=str(tmp_path)) - {"wheel"} == {"cmake>=3.25", "ninja"}
    (tmp_path / "cmake").write_text("#!/bin/sh\necho cmake version 3.9.6\n")
    (tmp_path / "cmake").chmod(0o755)
    assert "cmake>=3.25" in requirements(PATH=str(tmp_path))


def test_without_a_library_it_says_how_to_get_them_all(unpacked, tmp_path):
    without_fmt = "-DCMAKE_DISABLE_FIND_PACKAGE_fmt=ON"
    process = backend(f"build_wheel({str(tmp_path)!r})", unpacked, CMAKE_ARGS=without_fmt)
    assert process.returncode != 0
    for name in ["environment.yml", "scripts/packages", "docs/guide/install.md"]:
        assert name in process.stderr
        assert (unpacked / name).exists()
