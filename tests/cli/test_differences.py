"""--per leaf, --per branch, --annotate and --draw."""

import itertools
import random
from collections import Counter

import pytest

CLASSES = ["same", "different", "only1", "only2", "unresolved"]
SWAPS = ["same", "swap1", "swap2", "only1"]


def random_newick(labels, seed, contraction=0.0):
    chance = random.Random(seed)
    parts = list(labels)
    while len(parts) > 1:
        chance.shuffle(parts)
        count = 3 if chance.random() < contraction else 2
        parts[:count] = ["(" + ",".join(parts[:count]) + ")"]
    return parts[0] + ";\n"


def patchy_genes(count):
    chance = random.Random(1)
    labels = [chance.sample("abcdefghijx", chance.randint(3, 11)) for _ in range(count)]
    return "".join(random_newick(each, seed, 0.3) for seed, each in enumerate(labels))


def clades_of(newick):
    tree = pytest.importorskip("dendropy").Tree.get(data=newick, schema="newick")
    return [{leaf.taxon.label for leaf in node.leaf_iter()} for node in tree]


def topology(clades, leaves):
    """The pair that holds the first leaf in a resolved quartet, or the pair of a triplet."""
    for clade in clades:
        pair = clade & set(leaves)
        if len(pair) == 2:
            return pair if leaves[0] in pair or len(leaves) == 3 else set(leaves) - pair
    return None


def class_of(first, second):
    if first and second:
        return "same" if first == second else "different"
    return "only1" if first else "only2" if second else "unresolved"


def comments_of(node):
    return {each.name: each.value for each in node.annotations}


@pytest.fixture
def trees(quadrille):
    return (quadrille.file("species.nwk", random_newick("abcdefghij", 5, 0.15)),
            quadrille.file("genes.nwk", patchy_genes(8)))


@pytest.mark.parametrize("command, size", [("quartet", 4), ("triplet", 3)])
def test_leaves_are_counted_on_the_leaves_that_each_pair_shares(quadrille, trees, command, size):
    first = clades_of((quadrille.folder / trees[0]).read_text())
    expected, shared = Counter(), set()
    for number, gene in enumerate(patchy_genes(8).split(), 1):
        second = clades_of(gene)
        shared |= {(str(number), leaf) for leaf in first[0] & second[0]}
        for leaves in itertools.combinations(first[0] & second[0], size):
            name = class_of(topology(first, leaves), topology(second, leaves))
            expected.update((str(number), leaf, name) for leaf in leaves)
    rows = quadrille.rows(command, *trees, "--per", "leaf")
    assert list(rows[0]) == ["tree1", "tree2", "leaf", "total", "distance", "normalized", *CLASSES]
    assert {(row["tree2"], row["leaf"]) for row in rows} == shared
    assert +Counter({(row["tree2"], row["leaf"], name): int(row[name])
                     for row in rows for name in CLASSES}) == expected


def test_branches_name_their_groups_and_their_swaps(quadrille):
    first = quadrille.file("a.nwk", "((((a,b),c),d),((e,f),g,h));")
    second = quadrille.file("b.nwk", "((((c,b),a),d),((e,f),g)); ((((a,c),b),d),e); (a,b,c,e);")
    rows = [list(row.values()) for row in quadrille.rows("quartet", first, second, "--per=branch")]
    assert rows[:4] == [["1", "1", "1", "2", "a", "b", "4", "0", "4", "0", "0"],
                        ["1", "1", "2", "3", "a", "c", "6", "6", "0", "0", "0"],
                        ["1", "1", "3", "4", "a", "d", *["NA"] * 5],
                        ["1", "1", "4", "2", "e", "f", *["NA"] * 5]]
    assert [row[6:] for row in (rows[4], rows[8], rows[9])] == [
        ["2", "0", "0", "2", "0"], ["1", "0", "0", "0", "1"], ["0"] * 5]


def test_a_summary_of_leaves_adds_up_the_pairs_that_have_the_leaf(quadrille, trees):
    pairs = quadrille.rows("quartet", *trees, "--per", "leaf")
    rows = quadrille.rows("quartet", *trees, "--per", "leaf", "--summary", "--p", "1/2")
    assert len(rows) == 10
    for row in rows:
        own = [each for each in pairs if each["leaf"] == row["leaf"] and each["total"] != "0"]
        sums = {name: sum(int(each[name]) for each in own) for name in CLASSES}
        assert {name: int(row[name]) for name in CLASSES} == sums
        assert int(row["pairs"]) == len(own)
        assert float(row["parametric"]) == sums["different"] + (sums["only1"] + sums["only2"]) / 2


def test_each_gene_has_one_vote_for_a_branch(quadrille, trees):
    # So many genes make several runs of pairs.
    quadrille.file("genes.nwk", patchy_genes(200))
    pairs = quadrille.rows("quartet", *trees, "--per", "branch")
    rows = quadrille.rows("quartet", *trees, "--per", "branch", "--summary")
    counted = [row for row in rows if row["total"] != "NA"]
    assert 0 < len(counted) < len(rows)
    for row in counted:
        own = [each for each in pairs if each["branch"] == row["branch"] and each["total"] != "0"]
        votes = [sum(int(each[name]) / int(each["total"]) for each in own) for name in SWAPS[:3]]
        assert int(row["pairs"]) == len(own) > sum(votes)
        assert [int(row[name]) for name in SWAPS] == [
            sum(int(each[name]) for each in own) for name in SWAPS]
        assert [float(row[name]) for name in ("q1", "q2", "q3", "genes")] == pytest.approx(
            [vote / sum(votes) for vote in votes] + [sum(votes)])


@pytest.mark.parametrize("per", ["leaf", "branch"])
def test_one_file_is_summed_over_its_other_trees(quadrille, per):
    genes = patchy_genes(5).split()
    rows = quadrille.rows("quartet", quadrille.file("all.nwk", "".join(genes)), "--per", per,
                          "--summary")
    alone = quadrille.rows("quartet", quadrille.file("one.nwk", genes[2]),
                           quadrille.file("rest.nwk", "".join(genes[:2] + genes[3:])),
                           "--per", per, "--summary")
    assert alone and [row | {"tree1": "1"} for row in rows if row["tree1"] == "3"] == alone


@pytest.mark.parametrize("per", ["leaf", "branch"])
def test_paired_trees_and_threads(quadrille, per):
    genes = quadrille.file("genes.nwk", patchy_genes(70))
    rows = quadrille.rows("quartet", genes, genes, "--paired", "--per", per)
    assert rows and all(row["tree1"] == row["tree2"] for row in rows)
    outputs = {quadrille("quartet", genes, "--per", per, "--summary", "--threads", threads).stdout
               for threads in (1, 3)}
    assert len(outputs) == 1


@pytest.mark.parametrize("per", ["leaf", "branch"])
def test_names_come_last(quadrille, per):
    trees = quadrille.examples / "species.nwk", quadrille.examples / "chain.nex"
    row = quadrille.rows("quartet", *trees, "--per", per, "--names")[-1]
    assert list(row.items())[-2:] == [("name1", "species"), ("name2", "gen.1500")]
    row = quadrille.rows("quartet", *trees, "--per", per, "--names", "--summary")[0]
    assert list(row.items())[-1] == ("name1", "species")


@pytest.mark.parametrize("options", [["leaf", "--p", "1/2"], ["branch"]])
def test_a_weight_acts_like_copies_of_a_tree(quadrille, trees, options):
    genes = list(zip([1, 3, 2, 5], patchy_genes(8).split()[4:]))
    weighted = quadrille.file("weighted.nwk", "".join(f"[&W {k}/4] {gene}" for k, gene in genes))
    copies = quadrille.file("copies.nwk", "".join(gene * k for k, gene in genes))
    options = ["--summary", "--per", *options]
    rows = quadrille.rows("quartet", trees[0], weighted, *options, "--weights")
    assert any("." in row["total"] for row in rows)
    sums = {"total", "distance", "parametric", "genes", *CLASSES, *SWAPS}
    for row, whole in zip(rows, quadrille.rows("quartet", trees[0], copies, *options), strict=True):
        for name in row.keys() - {"pairs"}:
            if row[name] == "NA" or name.startswith("leaf"):
                assert row[name] == whole[name]
            else:
                factor = 4 if name in sums else 1
                assert factor * float(row[name]) == pytest.approx(float(whole[name]))


def test_text_has_the_worst_rows_first(quadrille):
    labels = [f"t{i}" for i in range(60)]
    halves = [random_newick(part, 1).strip(";\n") for part in (labels[:30], labels[30:])]
    whole = f"({halves[0]},{halves[1]});"
    first = quadrille.file("a.nwk", whole.replace("t40", "(t40,moved)"))
    second = quadrille.file("b.nwk", whole.replace("t10", "(t10,moved)"))
    lines = quadrille("quartet", first, second, "--per", "leaf").stdout.splitlines()
    assert lines[1].split()[2] == "moved"
    for options in ([], ["--summary"]):
        header, *lines = map(str.split, quadrille(
            "quartet", first, second, "--per", "branch", *options).stdout.splitlines())
        rows = [dict(zip(header, line)) for line in lines]
        shares = [int(row["same"]) / int(row["total"]) for row in rows]
        assert shares == sorted(shares) and shares[0] < 1 and len(rows) == 58


@pytest.mark.parametrize("options", [[], ["--summary"]])
def test_dendropy_reads_the_annotation(dendropy, quadrille, options):
    labels = ["a", "'b c'", "'d''s (x), [y]'", "é", *"fghijk"]
    newick = random_newick([*labels, "alone"], 3, 0.2)
    trees = quadrille.file("a.nwk", newick), quadrille.file("b.nwk", random_newick(labels, 4, 0.2))
    plain = quadrille("quartet", *trees, *options).stdout
    assert quadrille("quartet", *trees, *options, "--annotate", "out.nex").stdout == plain
    tree = dendropy.Tree.get(data=(quadrille.folder / "out.nex").read_text(), schema="nexus")
    written = dendropy.Tree.get(data=newick, schema="newick")
    assert [[leaf.taxon.label for leaf in node.leaf_iter()] for node in tree] == [
        [leaf.taxon.label for leaf in node.leaf_iter()] for node in written]

    leaves = {leaf.taxon.label: comments_of(leaf) for leaf in tree.leaf_node_iter()}
    assert leaves.pop("alone") == {}
    for row in quadrille.rows("quartet", *trees, *options, "--per", "leaf"):
        comments = leaves.pop(row["leaf"])
        assert float(comments.pop("conflict")) == pytest.approx(float(row["normalized"]))
        assert comments.items() <= row.items() and comments.keys() >= set(CLASSES)
    assert leaves == {}
    tree.is_rooted = True
    for row in quadrille.rows("quartet", *trees, *options, "--per", "branch"):
        node = tree.mrca(taxon_labels=[row["leaf1"], row["leaf2"]])
        comments = comments_of(node)
        comments.pop("conflict", None)
        assert len(node.leaf_nodes()) == int(row["size"])
        assert comments == {name: value for name, value in row.items() if value != "NA"
                            and name not in ("tree1", "tree2", "size", "leaf1", "leaf2")}


def test_an_annotation_has_every_first_tree_summed_over_the_others(dendropy, quadrille):
    genes = quadrille.examples / "genes.nwk"
    table = quadrille("triplet", genes, "--per", "leaf").stdout
    assert quadrille("triplet", genes, "--per", "leaf", "--annotate", "out.nex").stdout == table
    trees = dendropy.TreeList.get(path=quadrille.folder / "out.nex", schema="nexus")
    assert [tree.is_rooted for tree in trees] == [True] * 4
    for row in quadrille.rows("triplet", genes, "--per", "leaf", "--summary"):
        leaf = trees[int(row["tree1"]) - 1].find_node_with_taxon_label(row["leaf"])
        assert comments_of(leaf)["distance"] == row["distance"]


@pytest.mark.parametrize("command, name, start", [
    ("quartet", "tree.png", b"\x89PNG"), ("triplet", "tree.PDF", b"%PDF")])
def test_a_drawing_has_the_format_of_its_name(quadrille, trees, command, name, start):
    quadrille(command, *trees, "--draw", name)
    assert (quadrille.folder / name).read_bytes().startswith(start)


def test_a_large_drawing_shows_the_moved_leaf(quadrille):
    whole = random_newick([f"t{i}x" for i in range(2000)], 1, 0.2)
    first = quadrille.file("a.nwk", whole.replace("t40x", "(t40x,'$mo''ved$')"))
    second = quadrille.file("b.nwk", whole.replace("t10x", "(t10x,'$mo''ved$')"))
    quadrille("quartet", first, second, "--draw", "tree.svg", "--draw-rows", 40)
    svg = (quadrille.folder / "tree.svg").read_text()
    assert "<!-- $mo'ved$ -->" in svg and 5 < svg.count(" more -->") < 40


@pytest.mark.parametrize("options, message", [
    (["--per", "branch", "--p", "1"], "no measure parametric"),
    (["--per", "leaf", "--measure", "expected"], "no measure expected"),
    (["--per", "leaf", "--format", "matrix"], "gives no matrix"),
    (["--per", "leaf", "--method", "gram"], "scan only"),
    (["--per", "leaf", "--stats"], "--stats"),
    (["--per", "leaf", "--shard", "1/2"], "not spread"),
    (["--draw", "tree.jpg"], ".png, .svg or .pdf"),
    (["--draw-rows", "9"], "needs --draw"),
    (["--annotate", "-"], "both go to"),
    (["--annotate", "same", "--output", "./same"], "both go to"),
    (["--annotate", "genes.nwk"], "would overwrite"),
])
def test_options_that_do_not_go_together(quadrille, trees, options, message):
    assert message in quadrille("quartet", *trees, *options, status=2).stderr
    assert sorted(path.name for path in quadrille.folder.iterdir()) == sorted(trees)


def test_what_cannot_be_shown(quadrille, trees):
    assert "branch" in quadrille("triplet", *trees, "--per", "branch", status=2).stderr
    failed = quadrille("quartet", *reversed(trees), "--draw", "tree.png", status=1)
    assert "one tree" in failed.stderr and not (quadrille.folder / "tree.png").exists()
