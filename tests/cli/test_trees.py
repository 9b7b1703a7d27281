"""quadrille quartet and quadrille triplet: pairs, batches, measures and matrices."""

import io
import itertools
import json
import shutil
import subprocess
from fractions import Fraction

import pytest

CLASSES = ["same", "different", "only1", "only2", "unresolved"]
# Trees with polytomies, on different leaves. The last two share only two.
PATCHY = """
(((a,b),c,d),(e,(f,g)));
((a,c),(b,(d,e,f)),h);
((g,(h,a)),(b,c,e),(d,f));
((a,b),(c,(d,e)));
(d,e,(f,g),h);
"""


def topology(clusters, leaves, rooted):
    """What the tree says of these leaves, by the definition; None if nothing."""
    for cluster in clusters:
        inside = cluster & leaves
        if len(inside) == 2:
            return inside if rooted else frozenset([inside, leaves - inside])
    return None


def classify(first, second, rooted):
    def clusters(tree):
        return [frozenset(leaf.taxon.label for leaf in node.leaf_iter()) for node in tree]

    one, two = clusters(first), clusters(second)
    counts = dict.fromkeys(CLASSES, 0)
    for leaves in itertools.combinations(one[0] & two[0], 3 if rooted else 4):
        a, b = (topology(tree, frozenset(leaves), rooted) for tree in (one, two))
        if a and b:
            counts["same" if a == b else "different"] += 1
        else:
            counts["only1" if a else "only2" if b else "unresolved"] += 1
    return counts


def classes(row):
    return {name: int(row[name]) for name in CLASSES}


def column(rows, name):
    return [row[name] for row in rows]


@pytest.fixture
def patchy(quadrille):
    return quadrille.file("patchy.nwk", PATCHY)


@pytest.mark.parametrize("method", ["auto", "scan", "gram", "bitset"])
@pytest.mark.parametrize("command", ["quartet", "triplet"])
def test_all_pairs_follow_the_definition(dendropy, quadrille, patchy, command, method):
    trees = dendropy.TreeList.get(data=PATCHY, schema="newick")
    rows = quadrille.rows(command, patchy, "--method", method)
    pairs = list(itertools.combinations(range(5), 2))
    assert [(int(row["tree1"]) - 1, int(row["tree2"]) - 1) for row in rows] == pairs
    for row, (i, j) in zip(rows, pairs):
        counts = classify(trees[i], trees[j], command == "triplet")
        assert classes(row) == counts
        assert int(row["total"]) == sum(counts.values())
        assert int(row["distance"]) == counts["different"] + counts["only1"] + counts["only2"]


def test_two_files_meet_in_full_or_in_step(quadrille, patchy):
    rows = quadrille.rows("quartet", patchy, patchy)
    assert len(rows) == 25
    assert quadrille.rows("quartet", patchy, patchy, "--paired") == rows[::6]
    one = quadrille.file("one.nwk", "((a,b),(c,d));")
    error = quadrille("quartet", one, patchy, "--paired", status=1).stderr
    assert "one.nwk has 1 tree and patchy.nwk has 5 trees" in error
    assert "give a second file" in quadrille("quartet", one, status=1).stderr


def test_too_few_leaves_fail_a_pair_but_not_a_batch(quadrille, patchy):
    result = quadrille("quartet", patchy, "--format", "json")
    last = json.loads(result.stdout.splitlines()[-1])
    assert (last["leaves"], last["total"], last["normalized"]) == (2, "0", None)
    assert result.stderr.count("fewer than 4 leaves") == 1
    error = quadrille("quartet", "-", stdin="((a,b),(c,d));((a,b),(c,x));", status=1).stderr
    assert "share 3 leaves" in error and "(d, x)" in error


def test_leaves_left_out_are_named(quadrille):
    a = quadrille.file("a.nwk", "((a,b),(c,d),('e e',Fox));")
    b = quadrille.file("b.nwk", "((a,b),(c,d),(e_e,fox));")
    warning = quadrille("quartet", a, b).stderr
    assert "5 shared leaves" in warning and "'Fox' and 'fox' differ only in case" in warning
    assert "different leaves" in quadrille("quartet", a, b, "--same-leaves", status=1).stderr
    assert quadrille("quartet", a, b, "--ignore-case", "--same-leaves").stderr == ""
    assert column(quadrille.rows("quartet", a, b, "--exact-labels"), "leaves") == ["4"]


def test_triplets_warn_of_a_doubtful_root(quadrille):
    def warning(text):
        return quadrille("triplet", "-", stdin=text + "((a,b),(c,d));").stderr

    assert "looks unrooted (its root has three children)" in warning("(a,b,(c,d));")
    assert "[&U]" in warning("[&U]((a,b),(c,d));")
    assert warning("[&R](a,b,(c,d));") == warning("((a,c),(b,d));") == ""


def test_burnin_keeps_positions_and_spares_a_single_tree(quadrille):
    files = [quadrille.examples / "species.nwk", quadrille.examples / "chain.nex"]
    rows = quadrille.rows("quartet", *files)
    assert quadrille.rows("quartet", *files, "--burnin", "0.25") == rows[1:]
    assert quadrille.rows("quartet", *files, "--burnin", "2") == rows[2:]


def test_collapsing_turns_weak_conflict_into_none(quadrille):
    files = [quadrille.examples / "species.nwk", quadrille.examples / "genes.nwk"]
    before = quadrille.rows("quartet", *files)[1]
    after = quadrille.rows("quartet", *files, "--collapse-below", "50")[1]
    assert (before["different"], before["only1"]) == ("5", "0")
    assert (after["different"], after["only1"]) == ("0", "5")


def test_a_summary_adds_up_each_trees_pairs(quadrille, patchy):
    options = ["--p", "1/2", "--measure", "expected,steel-penny"]
    rows = quadrille.rows("quartet", patchy, patchy, *options)
    for files, pairs in [([patchy, patchy], 5), ([patchy], 4)]:
        summary = quadrille.rows("quartet", *files, "--summary", *options)
        assert column(summary, "tree1") == list("12345")
        for total in summary:
            own = [row for row in rows if row["tree1"] == total["tree1"]]
            own = [row for row in own if pairs == 5 or row["tree2"] != row["tree1"]]
            assert int(total["pairs"]) == pairs
            for name in [*CLASSES, "total", "distance", "parametric", "expected"]:
                assert float(total[name]) == pytest.approx(sum(map(float, column(own, name))))
            s, d, _, r2, _ = classes(total).values()
            assert float(total["score"]) == pytest.approx(s / (s + d + r2))
            assert total["steel-penny"] == total["normalized"]


def test_measures_of_the_papers(quadrille):
    def row(command, text, *options):
        return quadrille.rows(command, "-", *options, stdin=text)[0]

    # Of the four trees on one quartet, 6 ordered pairs conflict and 6 have one star.
    assert row("quartet", "((a,b),c,d);(a,b,c,d);", "--measure", "expected")["expected"] == "0.75"
    third = row("triplet", "((a,b),c);(a,b,c);", "--measure", "expected", "--p", "1/3")
    assert (third["parametric"], third["expected"]) == ("0.333333333333", "0.5")

    text = "(((a,b),c,d),(e,(f,g)));((a,c),(b,(d,e,f)),g);"
    for p, slack in [("1/2", 1), ("0.9", 2)]:
        found = row("quartet", text, "--p", p, "--measure", "parametric-approx")
        _, d, r1, r2, _ = classes(found).values()
        exact = d + Fraction(p) * (r1 + r2)
        assert Fraction(found["parametric"]) == exact
        assert exact <= Fraction(found["parametric-approx"]) <= slack * exact


def test_a_large_expected_distance_says_that_it_is_not_exact(quadrille):
    star = "(" + ",".join(f"t{i}" for i in range(300)) + ");"
    result = quadrille("quartet", "-", "--measure", "expected", stdin=star * 3)
    assert result.stderr.count("floating point") == 1


def cells(text):
    return [line.split("\t") for line in text.splitlines()]


@pytest.mark.parametrize("measure", ["distance", "explicitly-agree"])
def test_a_matrix_holds_the_rows(quadrille, patchy, measure):
    options = [] if measure == "distance" else ["--measure", measure]
    rows = quadrille.rows("quartet", patchy, patchy, *options)
    values = [row[measure] if row["total"] != "0" else "NA" for row in rows]
    names = [f"tree{i}" for i in range(1, 6)]
    expected = [["", *names]] + [[names[i], *values[5 * i:][:5]] for i in range(5)]
    for files in ([patchy], [patchy, patchy]):
        matrix = quadrille("quartet", *files, "--format", "matrix", *options).stdout
        assert cells(matrix) == expected


def test_a_matrix_of_many_blocks_is_the_same_on_any_threads(quadrille):
    trees = quadrille("generate", "tree", "yule", "--leaves", 12, "--count", 300).stdout
    many = quadrille.file("many.nwk", trees)
    matrix = quadrille("quartet", many, "--format", "matrix", "--threads", 1).stdout
    other = ["--format", "matrix", "--threads", 3, "--method", "gram"]
    assert quadrille("quartet", many, many, *other).stdout == matrix


NAMED = """#NEXUS
begin trees;
tree 'it''s #1' = ((a,b),c,(d,e));
tree '=a very long name' = ((a,c),b,(d,e));
tree z = ((a,d),b,(c,e));
end;
"""
NAMES = ["it_s__1", "_a_very_long_name", "z"]
DISTANCES = [[0, 2, 4], [2, 0, 5], [4, 5, 0]]


def test_dendropy_reads_phylip(dendropy, quadrille):
    count, rest = quadrille("quartet", "-", "--format", "phylip", stdin=NAMED).stdout.split("\n", 1)
    matrix = dendropy.PhylogeneticDistanceMatrix.from_csv(
        io.StringIO(rest), is_first_row_column_names=False, delimiter=" ", skipinitialspace=True
    )
    taxa = list(matrix.taxon_namespace)
    assert count == "3" and [taxon.label for taxon in taxa] == NAMES
    assert [[matrix.distance(a, b) for b in taxa] for a in taxa] == DISTANCES


@pytest.mark.skipif(not shutil.which("Rscript"), reason="R is not installed")
def test_r_reads_a_matrix(quadrille):
    matrix = quadrille("quartet", "-", "--format", "matrix", stdin=NAMED).stdout
    script = 'm <- read.table(file("stdin")); cat(rownames(m), as.dist(m))'
    found = subprocess.check_output(["Rscript", "-e", script], input=matrix, text=True)
    assert found.split() == [*NAMES, "2", "4", "5"]


def test_phylip_refuses_an_undefined_value_and_writes_nothing(quadrille, patchy):
    result = quadrille("quartet", patchy, "--format", "phylip", "--output", "out", status=1)
    assert "undefined" in result.stderr and not (quadrille.folder / "out").exists()


@pytest.mark.parametrize(
    "line, cause",
    [
        ("quartet A --paired", "two files"),
        ("quartet A B --format phylip", "one file"),
        ("quartet A --summary --format matrix", "no matrix"),
        ("quartet A --format matrix --measure expected,steel-penny", "one measure"),
        ("quartet A --measure robinson", "choose from"),
        ("quartet A --p 1.5", "between 0 and 1"),
        ("quartet A --measure parametric-approx --p 0.4", "from 1/2"),
        ("triplet A --measure parametric-approx --p 1", "no triplet measure"),
    ],
)
def test_wrong_usage_is_found_before_reading(quadrille, line, cause):
    assert cause in quadrille(*line.split(), status=2).stderr


def test_a_small_tree_engine_refuses_large_trees(quadrille):
    star = "(" + ",".join(f"t{i}" for i in range(2001)) + ");"
    for method in ["gram", "bitset"]:
        error = quadrille("quartet", "-", "--method", method, stdin=star * 3, status=1).stderr
        assert "at most" in error and "scan" in error
