"""The objects that are compiled for one vector target export nothing that others could use."""

import platform
import subprocess

import pytest


@pytest.mark.skipif(platform.machine() != "x86_64", reason="only x86-64 has several targets")
@pytest.mark.parametrize("target", ["avx2", "avx512"])
def test_a_copy_of_eigen_keeps_to_its_own_namespace(build_folder, target):
    (path,) = build_folder.glob(f"CMakeFiles/**/eigen/{target}_simd.cpp.o")
    listing = subprocess.check_output(["nm", "--defined-only", "--extern-only", path], text=True)
    symbols = [line.split()[1:] for line in listing.splitlines()]
    assert any(f"eigen_{target}" in name for _, name in symbols)
    functions = [name for kind, name in symbols if kind in "TW"]
    assert [name for name in functions if f"eigen_{target}" not in name] == []
