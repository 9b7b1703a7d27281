"""What release 1.1 added still holds: its flags, columns, names and stored files.

The files in stored/1.1 were written by that release.
"""

import re
import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
STORED = Path(__file__).with_name("stored")

CLASSES = "total distance normalized same different only1 only2 unresolved"
BRANCH = "branch size leaf1 leaf2 total same swap1 swap2 only1"
TREES = "quartet examples/species.nwk examples/genes.nwk"
# The first columns of each command.
COLUMNS = {
    f"{TREES} --names": f"tree1 tree2 leaves {CLASSES} name1 name2",
    f"{TREES} --per leaf": f"tree1 tree2 leaf {CLASSES}",
    f"{TREES} --per leaf --summary": f"tree1 pairs leaf {CLASSES} score",
    f"{TREES} --per branch": f"tree1 tree2 {BRANCH}",
    f"{TREES} --per branch --summary": f"tree1 pairs {BRANCH} q1 q2 q3 genes",
    "cycles examples/cube.edges --clustering": "graph vertices edges cycles clustering",
    "cycles examples/cube.edges --per vertex --clustering": "graph vertex side cycles clustering",
    "cycles examples/cube.edges --list --limit 1": "graph found vertex1 vertex2 vertex3 vertex4",
    "race examples/cube.edges --methods hub-bits,id-priority,vertex-priority,three-class"
    " --repeats 1": "input method status seconds low high ratio memory answer",
    "verify --only /cycles/priority/ --trials 1": "check instances failures timeouts",
    "reduce graph-to-trees examples/cube.edges --out cube": "terms largest total problem",
}
TREE_INPUT = "--collapse-length --support --rename --outgroup --weights"
FLAGS = {
    "quartet": f"--annotate --draw --draw-rows --plug {TREE_INPUT}",
    "triplet": f"--annotate --draw --draw-rows --per --names {TREE_INPUT}",
    "median": "--pairwise --weights",
    "cycles": "--columns --omega --plug",
    "race": "--plug --problem --family --sizes --seed --time-limit --memory-limit --out",
    "evaluate": "--method --plug",
    "verify": "--plug",
    "experiment": "--plug",
    "methods": "--plug",
    "reduce trees-to-graphs": "--oracle",
}
PYTHON_NAMES = """Forest Graph Reduction Table all_graphs all_trees counts_per_branch
    counts_per_edge counts_per_leaf counts_per_pair counts_per_vertex cycle_clustering families
    generate_graph generate_tree generate_tree_pair list_cycles median perturb_tree race read_graph
    read_graphs read_trees reduce_graph reduce_trees verify"""
R_NAMES = """quartet_branches quartet_dist quartet_leaves quartet_status quartet_summary read_trees
    triplet_dist triplet_leaves triplet_status triplet_summary"""
# Each folder of parts has the job that wrote it.
JOBS = {
    "summary": "quartet trees.nwk --summary",
    "verify": "verify --only /cycles/priority/,/triplet/scan/ --trials 20 --max-size 20",
}


@pytest.mark.parametrize("command", COLUMNS)
def test_columns(quadrille, tmp_path, command):
    shutil.copytree(quadrille.examples, tmp_path / "examples")
    columns = COLUMNS[command].split()
    assert list(quadrille.rows(*command.split())[0])[: len(columns)] == columns


@pytest.mark.parametrize("command", FLAGS)
def test_flags(quadrille, command):
    offered = re.findall(r"^ +(--[-a-z]+)", quadrille("help", *command.split()).stdout, re.M)
    assert set(FLAGS[command].split()) <= set(offered)


def test_names_in_python_and_r():
    import quadrille

    assert set(PYTHON_NAMES.split()) <= set(quadrille.__all__)
    exported = re.findall(r"^export\((.*)\)", (ROOT / "r/NAMESPACE").read_text(), re.M)
    assert set(R_NAMES.split()) <= set(exported)


@pytest.mark.parametrize("name", JOBS)
def test_parts_of_version_2_join(quadrille, tmp_path, name):
    shutil.copy(STORED / "parts/trees.nwk", tmp_path)
    parts = STORED / "1.1" / name
    assert (parts / "1.part").read_text().startswith("# quadrille-part 2 ")
    job = JOBS[name].split()
    assert quadrille.rows(*job, "--join", parts) == quadrille.rows(*job)


def test_a_race_keeps_the_columns_of_its_file(quadrille, tmp_path):
    quadrille("race", "--methods", "auto", "--family", "gnm", "--sizes", "20,40", "--out", "new")
    released, today = ((folder / "race.csv").read_text().splitlines()[0].split(",")
                       for folder in (STORED / "1.1", tmp_path / "new"))
    assert today[: len(released)] == released
