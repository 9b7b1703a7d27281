"""quadrille generate."""

import hashlib
import re
import shutil
import subprocess

import pytest

# What seed 7 gives with GCC and with Clang. A change here breaks every published seed.
PINNED_TREES = {
    "uniform-binary": "f6dd39241ff4",
    "yule": "b05abb74c52d",
    "caterpillar": "4f19035cd1dd",
    "star": "a190deb96dd5",
    "d-ary": "f7aaf3ee74c5",
    "depth-2": "4f39c56d2d99",
    "cherries": "d639ed9c4f5e",
    "grouped-cherries": "522f7b2fa012",
    "contracted-yule": "11879df993c8",
    "leaf-by-leaf": "bc7768926409",
    "birth-death": "943539f275ac",
    "uniform": "052bfbeb2fb6",
}
PINNED_GRAPHS = {
    "gnm": "cb273d612c3c",
    "bipartite": "065e47939383",
    "power-law": "ea5e15e4d912",
    "bipartite-power-law": "b2802b35f50d",
    "rmat": "37e70412f88e",
    "regular": "f863d4fd63dc",
    "complete": "e07f661da1ab",
    "complete-bipartite": "e92357e392a5",
    "grid": "0a4bc04ff9b7",
    "hypercube": "23bb1a0f2a7f",
    "projective-plane": "f30ae5563dab",
    "planted": "fa3dc625f812",
    "tight-wedges": "c4898a5a66a4",
    "tight-walks": "20195247ad2b",
    "tight-product": "cd9fac51d05a",
}
PINNED_PAIRS = {
    "complete-bipartite": "2d0fa797eda2",
    "projective-plane": "ddfa63eac47b",
    "blocks": "da4a3672987b",
}


def digest(process):
    return hashlib.sha256(process.stdout.encode()).hexdigest()[:12]


def nauty(tool, *arguments, stdin=""):
    path = shutil.which(f"nauty-{tool}") or shutil.which(tool)
    if not path:
        pytest.skip(f"nauty's {tool} is not installed")
    command = [path, "-q", *map(str, arguments)]
    return subprocess.run(command, input=stdin, capture_output=True, text=True, check=True).stdout


@pytest.mark.parametrize("kind, pinned", [
    ("tree", PINNED_TREES), ("graph", PINNED_GRAPHS), ("tree-pair", PINNED_PAIRS)])
def test_seeded_output_is_pinned(quadrille, kind, pinned):
    listed = quadrille("generate", kind, "--help").stdout.split("\nFamilies:\n")[1]
    size = ("--size", 2000) if kind == "graph" else ("--leaves", 500, "--count", 3)
    families = re.findall(r"^  (\S+)", listed.split("\n\n")[0], re.M)
    made = {name: quadrille("generate", kind, name, *size, "--seed", 7) for name in families}
    assert {name: digest(process) for name, process in made.items()} == pinned


def test_moves_and_multiplicities_are_pinned(quadrille):
    tree = quadrille("generate", "tree", "yule", "--leaves", 500).stdout
    changes = ("--nni", 20, "--spr", 20, "--contraction", 0.2)
    assert digest(quadrille("generate", "perturbed", "-", *changes, stdin=tree)) == "c37447d03b3c"
    weighted = quadrille("generate", "graph", "gnm", "--size", 500, "--multiplicity", 1000)
    assert digest(weighted) == "d1e0b3e0ee82"


def test_more_trees_extend_fewer(quadrille):
    def trees(*options):
        return quadrille("generate", "tree", "uniform", "--leaves", 30, *options).stdout.split()

    five = trees("--count", 5)
    assert len(set(five)) == 5
    assert trees("--count", 2) == five[:2]
    assert trees("--seed", 2)[0] not in five


def test_perturbed_trees_keep_their_labels(quadrille):
    path = quadrille.file("a.nwk", "(('a b',c),(d,e),f);")
    quadrille("generate", "perturbed", path, "--nni", 1, "--count", 6, "--output", "b.nwk")
    rows = quadrille.rows("quartet", path, "b.nwk", "--same-leaves")
    assert [row["distance"] for row in rows] == ["2"] * 6


@pytest.mark.parametrize("form", ["edges", "konect", "graph6", "sparse6"])
def test_every_graph_format_is_read_back(quadrille, form):
    sizes = ("--left", 4, "--right", 5)
    text = quadrille("generate", "graph", "complete-bipartite", *sizes, "--format", form).stdout
    row = quadrille.rows("cycles", "-", stdin=text)[0]
    assert (row["vertices"], row["edges"], row["cycles"]) == ("9", "20", "60")


@pytest.mark.parametrize("form", ["edges", "konect"])
def test_multiplicities_are_a_third_column(quadrille, form):
    options = ("--left", 2, "--right", 2, "--multiplicity", 1000, "--format", form)
    text = quadrille("generate", "graph", "complete-bipartite", *options).stdout
    a, b, c, d = (int(line.split()[2]) for line in text.splitlines() if line[0] != "%")
    row = quadrille.rows("cycles", "-", "--weight-column", 3, stdin=text)[0]
    assert int(row["cycles"]) == a * b * c * d > 1


def test_all_trees(quadrille):
    def count(*options):
        return len(set(quadrille("generate", "all-trees", *options).stdout.splitlines()))

    assert [count("--leaves", n) for n in range(3, 8)] == [1, 4, 26, 236, 2752]
    assert count("--leaves", 5, "--rooted") == 236
    assert count("--leaves", 7, "--shapes") == 13


def test_all_graphs_pipe_into_cycles(quadrille):
    def square_free(vertices):
        graphs = quadrille("generate", "all-graphs", "--vertices", vertices).stdout
        return sum(row["cycles"] == "0" for row in quadrille.rows("cycles", "-", stdin=graphs))

    assert [square_free(n) for n in range(4, 9)] == [8, 18, 44, 117, 351]


@pytest.mark.parametrize(
    "ours, theirs", [([], []), (["--bipartite"], ["-b"]), (["--square-free"], ["-f"])]
)
def test_all_graphs_are_those_of_geng(quadrille, ours, theirs):
    listed = quadrille("generate", "all-graphs", "--vertices", 8, *ours).stdout
    expected = nauty("labelg", stdin=nauty("geng", *theirs, 8))
    assert sorted(nauty("labelg", stdin=listed).split()) == sorted(expected.split())


def test_sparse6_is_written_and_read_as_nauty_does(quadrille):
    command = ("generate", "all-graphs", "--vertices", 8, "--square-free")
    dense = quadrille(*command).stdout
    sparse = quadrille(*command, "--format", "sparse6").stdout
    assert nauty("copyg", "-g", stdin=sparse) == dense
    theirs = nauty("copyg", "-s", stdin=dense)
    assert quadrille.rows("cycles", "-", stdin=theirs) == quadrille.rows("cycles", "-", stdin=dense)


@pytest.mark.parametrize(
    "arguments, message",
    [
        ("graph gnm --vertices 4 --edges 7", "only 6 pairs"),
        ("graph gnm --vertices 4", "needs 'edges'"),
        ("graph projective-plane --order 6", "prime power, and the next is 7"),
        ("graph regular --vertices 5 --degree 3", "no graph has 5 vertices of degree 3"),
        ("graph grid --size 100 --order 3", "does not take 'order'"),
        ("graph grid --size 100 --count 2", "one graph"),
        ("graph grid --size 100 --format konect", "--left"),
        ("graph grid --size 100 --format graph6 --multiplicity 2", "--multiplicity needs"),
        ("tree oak --leaves 5", "choose from uniform-binary"),
        ("tree yule --leaves 0", "not 0"),
        ("tree contracted-yule --leaves 5 --contraction 2", "chance from 0 to 1"),
        ("perturbed -", "name a change"),
        ("all-trees --leaves 12", "1 to 11 leaves"),
        ("all-graphs --vertices 11", "up to 10 vertices"),
    ],
)
def test_impossible_requests_write_nothing(quadrille, arguments, message):
    result = quadrille("generate", *arguments.split(), "--output", "out", status=2)
    assert message in result.stderr
    assert not list(quadrille.folder.iterdir())


@pytest.mark.parametrize("tree, move", [("(a,b,c,d);", "--nni"), ("(a,b,c);", "--spr")])
def test_a_tree_without_a_move_is_bad_input(quadrille, tree, move):
    path = quadrille.file("trees.nwk", "((a,b),(c,d));" + tree)
    run = quadrille("generate", "perturbed", path, move, 1, "--output", "out", status=1)
    assert "trees.nwk: tree 2: " in run.stderr
    assert not (quadrille.folder / "out").exists()


@pytest.mark.parametrize(
    "command",
    [
        "generate tree yule --leaves 5",
        "generate perturbed - --spr 1",
        "generate graph grid --size 40",
        "generate all-trees --leaves 4",
        "generate all-graphs --vertices 3",
        "methods",
    ],
)
def test_timing_changes_no_output(quadrille, command):
    plain = quadrille(*command.split(), stdin="(a,b,c,d);")
    timed = quadrille(*command.split(), "--timing", stdin="(a,b,c,d);")
    assert timed.stdout == plain.stdout
    assert '"compute_seconds"' in timed.stderr.splitlines()[-1]
