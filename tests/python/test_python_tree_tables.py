"""The tables of tree comparisons, the readers' options and the median."""

import itertools
import math
import warnings
from fractions import Fraction
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import quadrille as qd

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
SPECIES, GENES, PATCHY = (EXAMPLES / f"{name}.nwk" for name in ("species", "genes", "patchy-genes"))
CHAIN, WEIGHTED = EXAMPLES / "chain.nex", EXAMPLES / "topologies.nex"
TABLES = {"pair": qd.counts_per_pair, "leaf": qd.counts_per_leaf, "branch": qd.counts_per_branch}


@pytest.fixture
def quiet():
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", qd.InputWarning)
        yield


def per_flags(per):
    return [] if per == "pair" else ["--per", per]


def splits(newick):
    """Each quartet's split or None, from DendroPy's clades."""
    tree = pytest.importorskip("dendropy").Tree.get(data=newick, schema="newick")
    clades = [{leaf.taxon.label for leaf in node.leaf_iter()} for node in tree]
    return {
        four: next(({four & c, four - c} for c in clades if len(four & c) == 2), None)
        for four in map(frozenset, itertools.combinations(clades[0], 4))
    }


@pytest.mark.parametrize("per", TABLES)
@pytest.mark.parametrize("summary", [False, True])
@pytest.mark.parametrize("inputs", [[GENES], [SPECIES, PATCHY], [GENES, EXAMPLES / "loci"]])
def test_tables_are_those_of_the_command_line(quadrille, same_rows, quiet, per, summary, inputs):
    rows = quadrille.rows("quartet", *inputs, "--names", *per_flags(per), *["--summary"] * summary)
    table = TABLES[per](*inputs, summary=summary, names=True)
    same_rows(table, rows)
    assert pd.DataFrame(table).shape == (len(rows), len(rows[0]))


@pytest.mark.parametrize("per", ["pair", "leaf"])
def test_triplets_pairing_and_measures(quadrille, same_rows, per):
    rerun = EXAMPLES / "genes-rerun.nwk"
    flags = ["--paired", "--p", "2/3", "--measure", "quartet-divergence", *per_flags(per)]
    options = dict(rooted=True, paired=True, p="2/3", measures="quartet-divergence")
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        table = TABLES[per](GENES, rerun, **options)
    same_rows(table, quadrille.rows("triplet", GENES, rerun, *flags))


@pytest.mark.parametrize("seed", range(4))
def test_leaves_agree_with_dendropy(seed):
    first, second = (
        qd.generate_tree("contracted-yule", 9, seed=2 * seed + side) for side in (0, 1))
    one, other = splits(first), splits(second)
    rows = list(qd.counts_per_leaf(first, second).rows())
    assert len(rows) == 9
    for row in rows:
        held = [four for four in one if row["leaf"] in four]
        assert row["distance"] == sum(one[four] != other[four] for four in held)
        assert row["only1"] == sum(bool(one[four]) and not other[four] for four in held)


def test_column_types():
    table = qd.counts_per_branch("((a,b),(c,d),(e,f,g));", "((a,c),(b,d),(e,f),g);", summary=True)
    assert table["size"].dtype == np.int64 and table["q1"].dtype == np.float64
    assert table["total"].tolist() == [6, 6, None]
    assert math.isnan(table["q1"][2])
    assert qd.counts_per_branch("(a,b,c,d);", "((a,b),c,d);")["branch"].tolist() == []
    assert "and 12 more rows" in repr(qd.counts_per_leaf(SPECIES, GENES))


def test_counts_past_63_bits_stay_exact():
    leaves = 130_001
    tree, star = qd.generate_tree("caterpillar", leaves), qd.generate_tree("star", leaves)
    frame = pd.DataFrame(qd.counts_per_pair([tree], [star, tree]))
    assert math.comb(leaves, 4) > 2**63
    assert frame["distance"].tolist() == [math.comb(leaves, 4), 0]
    assert frame["normalized"].tolist() == [1, 0]


@pytest.mark.parametrize("per", TABLES)
def test_weighted_summaries_are_exact(quadrille, same_rows, per):
    trees = qd.read_trees(WEIGHTED, weights=True)
    assert trees.weights == [Fraction(4, 5), Fraction(3, 20), Fraction(1, 20)]
    table = TABLES[per](SPECIES, trees, summary=True)
    flags = ["--summary", "--weights", *per_flags(per)]
    same_rows(table, quadrille.rows("quartet", SPECIES, WEIGHTED, *flags))
    parts = [TABLES[per](SPECIES, tree)["same"].astype(object) for tree in trees]
    assert table["same"].tolist() == sum(p * w for p, w in zip(parts, trees.weights)).tolist()
    with pytest.warns(qd.InputWarning, match="count equally"):
        TABLES[per](SPECIES, WEIGHTED, summary=True)


def test_a_forest_against_itself_is_every_pair():
    genes = qd.read_trees(GENES)
    assert qd.counts_per_pair(genes, genes, summary=True)["pairs"].tolist() == [4] * 4
    assert qd.counts_per_leaf(genes, genes)["tree2"][::8].tolist() == [1, 2, 3, 4] * 4
    assert qd.counts_per_pair(genes, summary=True)["pairs"].tolist() == [3] * 4


def test_paired_trees_meet_by_position(quiet):
    a, b = "((a,b),(c,d));\n", "((a,c),(b,d));\n"
    first, second = qd.read_trees(a + "NA\n" + b), qd.read_trees(a + b + "NA\n")
    with pytest.warns(qd.InputWarning, match="partner is missing"):
        table = qd.counts_per_pair(first, second, paired=True)
    assert (table["tree1"].tolist(), table["distance"].tolist()) == ([1], [0])
    assert first.positions == [1, 3]


@pytest.mark.parametrize("path, options, flags", [
    (CHAIN, dict(burnin=0.25), ["--burnin", "0.25"]),
    (CHAIN, dict(burnin=2), ["--burnin", "2"]),
    (GENES, dict(collapse_below=90), ["--collapse-below", "90"]),
    (GENES, dict(collapse_below=99, rooted=True), ["--collapse-below", "99"]),
    (CHAIN, dict(outgroup=["dodo", "rabbit"], rooted=True), ["--outgroup", "dodo,rabbit"]),
])
def test_read_options_match_the_command_line(quadrille, same_rows, quiet, path, options, flags):
    rooted = options.get("rooted", False)
    table = qd.counts_per_pair(qd.read_trees(path, **options), rooted=rooted)
    same_rows(table, quadrille.rows("triplet" if rooted else "quartet", path, *flags))


def test_supports_and_lengths_of_text_and_of_dendropy_trees(dendropy):
    text = "((a,b)40/99:0.5,(c,d)95/20:0.001,((e,f)[&posterior=0.3]:1,g)99/99:1);"
    for tree in (text, dendropy.Tree.get(data=text, schema="newick")):
        for options, expected in [
            (dict(collapse_below=50), "((a,b),c,d,(e,f,g));"),
            (dict(collapse_below=50, support=1), "(a,b,(c,d),(e,f,g));"),
            (dict(collapse_length=0.01), "((a,b),c,d,((e,f),g));"),
        ]:
            assert qd.quartet_distance(qd.read_trees(tree, **options), expected) == 0


def test_renaming(tmp_path):
    (tmp_path / "names.tsv").write_text("x\ta\n")
    for rename in ({"x": "a"}, tmp_path / "names.tsv"):
        assert qd.read_trees("((x,b),(c,d));", rename=rename).labels == ["a", "b", "c", "d"]
    with pytest.raises(qd.Error):
        qd.read_trees("((x,b),(c,d));", rename={"x": "b"})


def test_a_list_keeps_positions_weights_and_names(dendropy):
    runs = qd.read_trees([CHAIN, CHAIN], burnin=1)
    assert runs.positions == [2, 3, 4, 6, 7, 8]
    assert runs.names == ["gen.500", "gen.1000", "gen.1500"] * 2
    assert qd.read_trees(runs[:], burnin=0.5).positions == [4, 5, 6]
    assert qd.read_trees([SPECIES, runs[-1]]).names == ["species", None]
    trees = dendropy.TreeList.get(path=WEIGHTED, schema="nexus", store_tree_weights=True)
    trees[0].label = "it's = (odd);\n"
    forest = qd.read_trees(trees, weights=True)
    assert forest.weights == qd.read_trees(WEIGHTED, weights=True).weights
    assert forest.names == ["it's = (odd);\n", "second", "third"]


def test_a_forest_must_have_been_read_to_fit_the_call():
    upper = qd.read_trees("((A,B),(C,D));", ignore_case=True)
    assert qd.quartet_distance("((a,c),(b,d));", upper) == 1
    with pytest.raises(qd.UsageError, match="first must be read with ignore_case=True"):
        qd.compare(qd.read_trees("((a,c),(b,d));"), upper)
    with pytest.raises(qd.UsageError, match="rooted=True"):
        qd.counts_per_pair(qd.read_trees(GENES, collapse_below=50), rooted=True)


@pytest.mark.parametrize("error, call", [
    (qd.UsageError, lambda: qd.read_trees(GENES, burnin=1.5)),
    (qd.UsageError, lambda: qd.read_trees(GENES, collapse_below=math.nan)),
    (qd.UsageError, lambda: qd.read_trees(GENES, support=1)),
    (qd.InputError, lambda: qd.read_trees(GENES, burnin=4)),
    (qd.InputError, lambda: qd.read_trees([GENES, "((a,b),c;"])),
    (TypeError, lambda: qd.read_trees(qd.read_trees(GENES))),
    (qd.UsageError, lambda: qd.counts_per_pair(GENES, paired=True)),
    (qd.UsageError, lambda: qd.counts_per_pair(GENES, measures="unknown")),
    (qd.UsageError, lambda: qd.counts_per_leaf(GENES, p=2)),
    (qd.Error, lambda: qd.counts_per_branch(SPECIES, PATCHY, same_leaves=True)),
    (qd.UsageError, lambda: qd.median(GENES, -1)),
    (qd.InputError, lambda: qd.median(GENES, 1, start=GENES)),
])
def test_bad_requests(error, call):
    with pytest.raises(error):
        call()


@pytest.mark.parametrize("path, options, flags", [
    (GENES, {}, []),
    (EXAMPLES / "profile.nwk", dict(resolve=True, rooted=True), ["--resolve", "--rooted"]),
    (PATCHY, dict(pairwise=True), ["--pairwise"]),
    (GENES, dict(start=EXAMPLES / "primates-b.nwk"), ["--start", EXAMPLES / "primates-b.nwk"]),
])
def test_medians_are_those_of_the_command_line(quadrille, same_rows, quiet, path, options, flags):
    result = qd.median(path, 0.7, **options)
    table = qd.Table({name: np.array([value]) for name, value in vars(result).items()})
    same_rows(table, quadrille.rows("median", path, "--p", "0.7", *flags))


def test_the_median_has_the_least_total():
    trees = [qd.generate_tree("contracted-yule", 8, seed=seed) for seed in range(6)]
    known = [splits(tree) for tree in trees]
    p = Fraction(2, 3)
    totals = [
        sum(1 if one[four] and other[four] else p
            for other in known for four in one if one[four] != other[four])
        for one in known
    ]
    result = qd.median(trees, p)
    assert (result.total, result.tree) == (min(totals), totals.index(min(totals)) + 1)
    assert splits(result.newick) == known[result.tree - 1]
