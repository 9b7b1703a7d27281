"""Chains of reductions, `quadrille reduce` and the demonstration."""

import itertools
import json
import random
import resource
import shutil
import signal
import subprocess
import time

import pytest

MULTIGRAPH_METHODS = ["bit-planes", "dg-recursive", "dg-naive", "dg-binary"]
SQUARE = "1 2 2\n2 3 3\n3 4 1\n4 1 3\n1 3 1\n"
WEIGHTED = ["--weight-column", 3]


def square_with_pendants(multiplicities):
    return SQUARE + "".join(f"1 {5 + i} {copies}\n" for i, copies in enumerate(multiplicities))


def tree_files(quadrille):
    return [quadrille.examples / "by-rows.nwk", quadrille.examples / "by-columns.nwk"]


def names_in(folder):
    return sorted(file.name for file in folder.iterdir())


def evaluate(folder, value):
    formula = json.loads((folder / "formula.json").read_text())
    assert formula["version"] == 1
    total = int(formula["constant"])
    for term in formula["terms"]:
        total += int(term["coefficient"]) * value(*(folder / name for name in term["files"]))
    answer, remainder = divmod(total, int(formula["divisor"]))
    assert remainder == 0
    return answer


def has_tqdist():
    """Our drop-in has the same name."""
    if not shutil.which("quartet_dist"):
        return False
    run = subprocess.run(["quartet_dist", "--version"], capture_output=True, timeout=60)
    return b"quadrille" not in run.stdout


def cycles_in(file):
    """Each cycle is two paths between opposite corners, met from each of its four corners."""
    around = {}
    for line in file.read_text().splitlines():
        u, v, copies = [*map(int, line.split()), 1][:3]
        around.setdefault(u, {})[v] = around.setdefault(v, {})[u] = copies
    total = 0
    for start, near in around.items():
        paths = {start: 0}
        for middle, first in near.items():
            for end, second in around[middle].items():
                if end != start:
                    total += paths.get(end, 0) * first * second
                    paths[end] = paths.get(end, 0) + first * second
    return total // 4


@pytest.mark.parametrize("method", MULTIGRAPH_METHODS)
@pytest.mark.parametrize("oracle", ["priority", "quartet", "quartet,dg-centres,bit-planes"])
def test_chains_count_a_multigraph(quadrille, method, oracle):
    chain = ["--method", method, "--oracle", oracle]
    assert quadrille.rows("cycles", "-", *WEIGHTED, *chain, stdin=SQUARE)[0]["cycles"] == "18"


def test_stats_name_each_method_that_asks(quadrille):
    chain = ["--method", "dg-naive", "--oracle", "quartet", "--stats"]
    lines = quadrille("cycles", "-", *WEIGHTED, *chain, stdin=SQUARE).stderr.splitlines()
    stats = [line.removeprefix("quadrille: note: ") for line in lines if "oracle call" in line]
    assert [line.split()[0] for line in stats] == ["dg-naive", "dg-recursive", "quartet"]
    assert stats[0] == "dg-naive made 33 oracle calls: largest instance 5 edges, total 95 edges"
    assert stats[2].endswith("leaves")


def test_a_long_chain_says_how_long_and_stops(quadrille):
    graph = square_with_pendants(range(4, 200))
    run = quadrille("cycles", "-", *WEIGHTED, "--method", "dg-naive", stdin=graph, status=1)
    assert "oracle calls" in run.stderr and "--force" in run.stderr and not run.stdout


def test_a_chain_that_is_slow_to_count_gives_a_lower_bound(quadrille):
    family = ["contracted-yule", "--contraction", 0.9, "--leaves", 30_000, "--count", 2]
    trees = quadrille("generate", "tree", *family).stdout
    chain = ["--method", "dg-top-tree", "--oracle", "dg-binary"]
    assert "would make at least" in quadrille("quartet", "-", *chain, stdin=trees, status=1).stderr


@pytest.mark.parametrize(
    "method, oracle, says",
    [
        ("quartet", "priority", "asks for quartet distances"),
        ("bit-planes", "nonesuch", "no oracle is named 'nonesuch'"),
        ("bit-planes", "priority,scan", "would never be used"),
        ("auto", "priority", "these do: quartet, bit-planes"),
        ("quartet", "dg-centres,quartet", "bit-planes,quartet"),
    ],
)
def test_a_chain_that_does_not_fit_is_wrong_usage(quadrille, method, oracle, says):
    assert says in quadrille("cycles", "-", "--method", method, "--oracle", oracle, status=2).stderr


@pytest.mark.parametrize("graph, cycles", [(SQUARE, 1), ("1 2\n2 3\n3 4\n4 1\n", 1), ("1 2\n", 0)])
def test_graph_to_trees(quadrille, tmp_path, graph, cycles):
    def distance(first, second):
        return int(quadrille.rows("quartet", first, second, "--method", "brute")[0]["distance"])

    quadrille("reduce", "graph-to-trees", "-", "--out", "new/trees/", stdin=graph)
    assert evaluate(tmp_path / "new/trees", distance) == cycles
    assert names_in(tmp_path / "new") == ["trees"]


@pytest.mark.skipif(not has_tqdist(), reason="tqDist is not on PATH")
@pytest.mark.parametrize("seed", range(20))
def test_tqdist_answers_the_exported_trees(quadrille, tmp_path, seed):
    def distance(*files):
        return int(subprocess.check_output(["quartet_dist", *files], timeout=60))

    chance = random.Random(seed)
    pairs = itertools.combinations(range(4 + seed), 2)
    edges = [(u, v) for u, v in pairs if (seed % 2 or (u + v) % 2) and chance.random() < 0.7]
    graph = quadrille.file("graph.edges", "".join(f"{u} {v}\n" for u, v in edges))
    quadrille("reduce", "graph-to-trees", graph, "--out", "out")
    assert evaluate(tmp_path / "out", distance) == cycles_in(tmp_path / graph)


@pytest.mark.parametrize("method", MULTIGRAPH_METHODS)
def test_multigraph_to_simple(quadrille, tmp_path, method):
    options = [*WEIGHTED, "--method", method, "--out", "out"]
    rows = quadrille.rows("reduce", "multigraph-to-simple", "-", *options, stdin=SQUARE)
    files = list((tmp_path / "out").glob("*.edges"))
    assert len(files) == int(rows[0]["terms"])
    assert sum(len(file.read_text().split()) for file in files) == 2 * int(rows[0]["total"])
    assert evaluate(tmp_path / "out", cycles_in) == 18


@pytest.mark.parametrize("method", ["dg-centres", "dg-top-tree"])
def test_trees_to_graphs(quadrille, tmp_path, method):
    trees = tree_files(quadrille)
    both = quadrille.file("both.nwk", "".join(file.read_text() for file in trees))
    distance = int(quadrille.rows("quartet", *trees, "--method", "brute")[0]["distance"])
    for inputs, out in [(trees, "two"), ([both], "one")]:
        quadrille("reduce", "trees-to-graphs", *inputs, "--method", method, "--out", out)
        assert evaluate(tmp_path / out, cycles_in) == distance
        assert evaluate(tmp_path / out, lambda file: 0) != distance


def test_overwrite_replaces_the_old_export_and_nothing_else(quadrille, tmp_path):
    graph = quadrille.file("square.edges", SQUARE)
    (tmp_path / "out").mkdir()
    quadrille("reduce", "multigraph-to-simple", graph, *WEIGHTED, "--out", "out")
    quadrille.file("out/term-notes.edges", "mine")
    before = names_in(tmp_path / "out")
    again = ["reduce", "graph-to-trees", graph, "--out", "out"]
    assert "--overwrite" in quadrille(*again, status=1).stderr
    quadrille("reduce", "graph-to-trees", "missing", "--out", "out", "--overwrite", status=1)
    assert names_in(tmp_path / "out") == before
    quadrille(*again, "--overwrite")
    after = ["formula.json", "term-1-a.nwk", "term-1-b.nwk", "term-notes.edges"]
    assert names_in(tmp_path / "out") == after


@pytest.mark.parametrize(
    "arguments, text, says",
    [
        (["graph-to-trees", *WEIGHTED], SQUARE, "multigraph-to-simple"),
        (["graph-to-trees", "--input-format", "graph6"], "C~\nC~\n", "holds 2 graphs"),
        (["multigraph-to-simple", *WEIGHTED], square_with_pendants([2**40 - 1]), "--force"),
        (["trees-to-graphs"], "(a,b,c,d);", "holds 1 tree"),
        (["trees-to-graphs"], "(a,b,c,d);(a,b,c,e);", "the trees share 3"),
        (["trees-to-graphs", "--same-leaves"], "(a,b,c,d,e);(a,b,c,d);", "not in both"),
    ],
)
def test_bad_input_writes_nothing(quadrille, tmp_path, arguments, text, says):
    assert says in quadrille("reduce", *arguments, "-", "--out", "out", stdin=text, status=1).stderr
    assert names_in(tmp_path) == []


def test_a_refusing_oracle_is_named_as_one(quadrille):
    chain = ["--method", "quartet", "--oracle", "bfp"]
    run = quadrille("cycles", quadrille.examples / "cube.edges", *chain, status=1)
    assert "oracle bfp takes binary trees only" in run.stderr
    assert "oracle scan can take its instances" in run.stderr


def test_a_large_export_names_a_smaller_one(quadrille):
    export = ["reduce", "multigraph-to-simple", "-", *WEIGHTED, "--out", "out"]
    wide = square_with_pendants([2**40 - 1])
    assert "dg-recursive makes fewer" in quadrille(*export, stdin=wide, status=1).stderr
    quadrille(*export, "--method", "dg-recursive", stdin=wide)
    many = square_with_pendants(range(4, 200))
    run = quadrille(*export, "--overwrite", "--method", "dg-naive", stdin=many, status=1)
    assert "bit-planes makes fewer" in run.stderr


@pytest.mark.parametrize("command", ["cycles", "reduce multigraph-to-simple --out out"])
def test_many_digits_are_refused_from_a_sample(quadrille, command):
    graph = square_with_pendants(2**24 - 331 * i for i in range(1, 50_000))
    run = quadrille(*command.split(), "-", *WEIGHTED, "--method=dg-binary", stdin=graph, status=1)
    assert "at least" in run.stderr and "--force" in run.stderr


def test_the_table_cannot_replace_the_formula(quadrille, tmp_path):
    (tmp_path / "out").mkdir()
    export = ["reduce", "graph-to-trees", "-", "--out", "out", "--overwrite"]
    quadrille(*export, "--output", "./out/formula.json", stdin=SQUARE, status=2)
    assert names_in(tmp_path / "out") == []


def test_a_file_is_no_folder(quadrille):
    graph = quadrille.file("square.edges", SQUARE)
    run = quadrille("reduce", "graph-to-trees", graph, "--out", graph, "--overwrite", status=1)
    assert "is not a folder" in run.stderr


def start_long_export(quadrille, **options):
    graph = quadrille.file("long.edges", square_with_pendants([2**60 - 1]))
    command = [quadrille.path, "reduce", "multigraph-to-simple", graph, "--weight-column", "3"]
    command += ["--force", "--out", "out"]
    return subprocess.Popen(command, cwd=quadrille.folder, stderr=subprocess.PIPE, **options)


def test_a_stopped_export_leaves_nothing(quadrille, tmp_path):
    with start_long_export(quadrille) as process:
        while process.poll() is None and len(names_in(tmp_path)) == 1:
            time.sleep(0.001)
        process.terminate()
    assert process.returncode == -signal.SIGTERM
    assert names_in(tmp_path) == ["long.edges"]


def test_a_failed_write_leaves_nothing(quadrille, tmp_path):
    def allow_tiny_files():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (8, 8))

    with start_long_export(quadrille, preexec_fn=allow_tiny_files) as process:
        assert b"cannot write term-1.edges" in process.stderr.read()
    assert process.returncode == 1
    assert names_in(tmp_path) == ["long.edges"]


def test_the_demonstration_agrees(quadrille, tmp_path):
    demo = quadrille.examples.parent / "scripts/demo"
    output = subprocess.check_output([demo, quadrille.path], cwd=tmp_path, text=True)
    assert "Both ways agree: 6 cycles" in output
