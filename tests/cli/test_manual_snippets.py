"""The examples of the manual that show no output. Each test takes its example from the page."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]

# Runs each task of a job at once, and logs the job's number and what it would have waited for.
SBATCH = """\
import argparse, os, subprocess
parser = argparse.ArgumentParser(allow_abbrev=False)
parser.add_argument("--parsable", action="store_true")
for option in "--array", "--cpus-per-task", "--dependency", "--wrap":
    parser.add_argument(option)
job = parser.parse_args()
first, last = map(int, (job.array or "0-0").split("-"))
for task in range(first, last + 1):
    variables = {"SLURM_ARRAY_TASK_ID": str(task)} if job.array else {}
    subprocess.run(job.wrap, shell=True, check=True, env=os.environ | variables)
with open("jobs.log", "a+") as log:
    log.seek(0)
    number = 41 + len(log.readlines())
    print(number, job.dependency, file=log)
print(number if job.parsable else f"Submitted batch job {number}")
"""


def blocks(page, language):
    text = (ROOT / "docs" / page).read_text()
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.S | re.M)


def block(page, language, part):
    """The page's only block in this language that contains `part`."""
    (found,) = (text for text in blocks(page, language) if part in text)
    return found


@pytest.fixture
def shell(quadrille, tmp_path):
    """Runs a script beside the examples, with the program on PATH, and returns its output."""
    (tmp_path / "examples").symlink_to(quadrille.examples)
    shutil.copy(quadrille.examples / "genes.nwk", tmp_path)
    folders = [tmp_path, quadrille.path.parent, Path(sys.executable).parent, os.environ["PATH"]]

    def run(script, environment=os.environ):
        process = subprocess.run(
            ["bash", "-ec", script],
            cwd=tmp_path,
            env=environment | {"PATH": os.pathsep.join(map(str, folders))},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            timeout=120,
        )
        assert process.returncode == 0, f"{script}\n{process.stderr}"
        return process.stdout

    return run


def test_the_mpi_command(quadrille, shell, mpi_environment, tmp_path):
    shell(block("guide/clusters.md", "sh", "mpirun"), mpi_environment)
    alone = quadrille("quartet", "genes.nwk", "--format", "matrix").stdout
    assert (tmp_path / "all.tsv").read_text() == alone


def test_the_slurm_commands(quadrille, shell, tmp_path):
    (tmp_path / "sbatch").write_text(f"#!/usr/bin/env python3\n{SBATCH}")
    (tmp_path / "sbatch").chmod(0o755)
    shell(block("guide/clusters.md", "sh", "sbatch"))
    alone = quadrille("quartet", "genes.nwk", "--summary", "--format", "tsv").stdout
    assert (tmp_path / "scores.tsv").read_text() == alone
    assert (tmp_path / "jobs.log").read_text() == "41 None\n42 afterany:41\n"


def test_the_plugs_of_verify(shell, kernel, tmp_path):
    shutil.copy(kernel("mine")[1].removeprefix("mine="), tmp_path / "kernel.so")
    briefly = 'quadrille() { command quadrille "$@" --trials 2; }\n'
    checks = shell(briefly + block("guide/verify.md", "sh", "--plug")).split()
    assert {"cycles/mine", "cycles/py/multigraph", "quartet/external"} <= set(checks)


def test_r_reads_the_matrix(shell):
    if not shutil.which("Rscript"):
        pytest.skip("R is not installed")
    shell("quadrille quartet examples/chain.nex --format matrix --output distances.tsv")
    code = block("guide/trees.md", "r", "read.table") + "cat(labels(distances), distances)"
    printed = shell(f"Rscript -e {shlex.quote(code)}")
    assert printed == "gen.0 gen.500 gen.1000 gen.1500 57 57 57 10 5 5"


def test_dendropy_reads_the_matrix(shell, dendropy, tmp_path, monkeypatch):
    shell("quadrille quartet genes.nwk --format phylip --measure steel-penny > distances.phy")
    monkeypatch.chdir(tmp_path)
    names = {}
    exec(block("guide/trees.md", "python", "dendropy"), names)
    matrix = names["matrix"]
    first, *others = matrix.taxon_namespace
    assert [taxon.label for taxon in others] == ["tree2", "tree3", "tree4"]
    assert [matrix(first, taxon) * 70 for taxon in others] == pytest.approx([5, 10, 5])


def test_the_commands_for_a_new_method(shell):
    # `wedge` stands in for the page's new method, and the built program for the script.
    lines = "".join(blocks("develop/add-a-method.md", "sh")).replace("merge", "wedge")
    commands = re.findall(r"^scripts/run (.*)", lines, re.M)
    output = shell("\n".join(f"quadrille {command}" for command in commands))
    assert {"cycles/wedge", "priority", "ok"} <= set(output.split())


def compiles(shell, name, language="c++"):
    """Checks a file's syntax and types. Linking it would need a build of its own."""
    compiler = {"c": "${CC:-cc} -std=c11", "c++": "${CXX:-c++} $CXXFLAGS -std=c++20 -fopenmp"}
    folders = shlex.join(["-I.", f"-I{ROOT}", f"-I{ROOT}/include"])
    shell(f"{compiler[language]} $CPPFLAGS -fsyntax-only {folders} {name}")


def test_the_new_method_compiles(quadrille, shell, tmp_path):
    page, header = "develop/add-a-method.md", "algorithms/cycles/merge.hpp"
    (tmp_path / header).parent.mkdir(parents=True)
    quadrille.file(header, block(page, "cpp", "#pragma once"))
    rows = (ROOT / "methods/rows/counter_rows.cpp").read_text()
    start = re.compile(r"counter_rows\(\) {.*?return {", re.S).search(rows).end()
    source = f'#include "{header}"\n' + rows[:start] + block(page, "cpp", ".info") + rows[start:]
    compiles(shell, quadrille.file("rows.cpp", source))


def test_the_example_of_differences_compiles(quadrille, shell):
    source = block("guide/differences.md", "cpp", "Differences")
    compiles(shell, quadrille.file("main.cpp", source))


def test_the_kernel_interface_is_that_of_the_header(quadrille, shell):
    # C refuses a second declaration of a function with other types, and any second definition of
    # a structure. So the page's structure is renamed, and compared field by field.
    printed = "".join(blocks("guide/add-a-kernel.md", "c"))
    source = "#include <quadrille/kernel.h>\n#include <stddef.h>\n"
    source += printed.replace("struct quadrille_graph {", "struct printed {")
    fields = ["version", "threads", "vertices", "offsets", "neighbours"]
    for measure in ["sizeof(struct %s)", *(f"offsetof(struct %s, {field})" for field in fields)]:
        source += f'_Static_assert({measure % "printed"} == {measure % "quadrille_graph"}, "");\n'
    compiles(shell, quadrille.file("interface.c", source), "c")


@pytest.mark.parametrize(
    "script",
    [
        pytest.param(script, id=page.name)
        for page in sorted(ROOT.glob("docs/theory/*.md"))
        for script in blocks(page, "sh")
    ],
)
def test_the_commands_of_the_theory_pages_succeed(shell, script):
    shell(script)
