"""What the command line adds to the readers: sources, options, messages and limits."""

import gzip
import json
import resource
import subprocess

import pytest

SQUARE = "1 2\n2 3\n3 4\n4 1\n"


def run_limited(quadrille, limit, size, *arguments):
    return subprocess.run(
        [quadrille.path, *arguments, "--threads", "1"],
        cwd=quadrille.folder,
        capture_output=True,
        text=True,
        timeout=120,
        preexec_fn=lambda: resource.setrlimit(limit, (size, size)),
    )


def test_packed_utf16_reads_like_standard_input(quadrille):
    name = quadrille.file("square", gzip.compress(SQUARE.replace("\n", "\r\n").encode("utf-16")))
    rows = quadrille.rows("cycles", name)
    assert rows == quadrille.rows("cycles", "-", stdin=SQUARE)
    assert rows[0]["cycles"] == "1"


@pytest.mark.parametrize(
    "text, options, edges, cycles",
    [
        ("1 1\n1 2\n2 1\n2 2\n", ["--bipartite"], 4, 1),
        ("1 2 2\n2 3 3\n3 4 5\n4 1 7\n", ["--weight-column", 3], 4, 210),
        ("5 6\n" + SQUARE, ["--header", "yes"], 4, 1),
        (SQUARE.replace(" ", ":"), ["--separator", ":"], 4, 1),
        (SQUARE.replace("4 1", "4 01"), ["--text-ids"], 4, 0),
        ("4 4\n2 4\n1 3\n2 4\n1 3\n", ["--input-format", "edges"], 2, 0),
        ("t,a,b\n9,1,2\n9,2,3\n9,3,4\n9,4,1\n", ["--columns", "a, 3"], 4, 1),
        (SQUARE.replace(" ", "::"), ["--separator", "::"], 4, 1),
    ],
)
def test_graph_options(quadrille, text, options, edges, cycles):
    [row] = quadrille.rows("cycles", "-", *options, stdin=text)
    assert (row["edges"], row["cycles"]) == (str(edges), str(cycles))


def test_a_support_equal_to_the_threshold_stays(quadrille):
    name = quadrille.file("trees", "((a,b)0.7,c,d);((a,b)0.69,c,d);")
    [row] = quadrille.rows("quartet", name, "--collapse-below", "0.7")
    assert row["only1"] == "1"


def test_burnin_spares_a_single_tree(quadrille):
    one = quadrille.file("one", "((a,b),c,d);")
    many = quadrille.file("many", "((a,c),b,d);((a,b),c,d);")
    [row] = quadrille.rows("quartet", one, many, "--burnin", 1)
    assert (row["tree2"], row["distance"]) == ("2", "0")


def test_errors_name_the_file(quadrille):
    assert "absent: cannot be opened" in quadrille("cycles", "absent", status=1).stderr
    assert ".: cannot be read" in quadrille("cycles", ".", status=1).stderr
    assert "standard input:2:1:" in quadrille("cycles", "-", stdin="1 2\n3\n", status=1).stderr
    assert "only once" in quadrille("quartet", "-", "-", status=2).stderr


def test_gzip_past_the_limit_is_refused(quadrille):
    name = quadrille.file("blank.gz", gzip.compress(b"\n" * 2**24) * 17)
    assert "500 times its size" in quadrille("cycles", name, status=1).stderr


def test_a_file_past_the_limit_is_refused_unread(quadrille):
    with open(quadrille.folder / "hollow", "wb") as file:
        file.truncate(65 * 2**30)
    assert "limit of 64 GiB" in quadrille("cycles", "hollow", status=1).stderr


def test_a_failed_write_keeps_the_old_file(quadrille):
    graph = quadrille.file("star", "".join(f"0 {leaf}\n" for leaf in range(1, 2000)))
    result = quadrille.file("result", "old")
    arguments = "cycles", graph, "--per", "edge", "--output", result
    # The limit leaves room for the small file that LLVM's OpenMP writes as it starts.
    process = run_limited(quadrille, resource.RLIMIT_FSIZE, 4096, *arguments)
    assert process.returncode == 1 and "result: cannot be written" in process.stderr
    assert (quadrille.folder / result).read_text() == "old"
    assert sorted(path.name for path in quadrille.folder.iterdir()) == [result, graph]


def test_timing_is_the_last_line(quadrille):
    process = quadrille("cycles", "-", "--timing", stdin=SQUARE + "1 1\n")
    note, timing = process.stderr.splitlines()
    assert "dropped 1 loop" in note
    assert json.loads(timing)["read_seconds"] > 0


def test_dendropy_reads_our_labels(dendropy, quadrille):
    labels = ["it's", "a b", "c,(d):[e];", "é=1", "#5"]
    quoted = ["'" + label.replace("'", "''") + "'" for label in labels]
    name = quadrille.file("tree", "(({},{}),{},({},{}));".format(*quoted))
    tree = dendropy.Tree.get(data=quadrille("median", name, "--p", 1).stdout, schema="newick")
    assert sorted(leaf.taxon.label for leaf in tree.leaf_nodes()) == sorted(labels)
