import itertools
import math
import random
from fractions import Fraction

import numpy as np
import pytest

import quadrille


def random_newick(leaves, seed):
    chance = random.Random(seed)
    parts = [f"t{leaf}" for leaf in range(leaves)]
    chance.shuffle(parts)
    while len(parts) > 1:
        take = min(len(parts), chance.choice([2, 2, 3, 5]))
        start = chance.randrange(len(parts) - take + 1)
        parts[start : start + take] = ["(" + ",".join(parts[start : start + take]) + ")"]
    return parts[0] + ";"


def dendropy_tree(newick):
    return pytest.importorskip("dendropy").Tree.get(data=newick, schema="newick")


def topologies(tree):
    """Each quartet's split, from DendroPy's clades."""
    clades = [{leaf.taxon.label for leaf in node.leaf_iter()} for node in tree]
    return [
        {frozenset(map(frozenset, (four & c, four - c))) for c in clades if len(four & c) == 2}
        for four in map(set, itertools.combinations(sorted(clades[0]), 4))
    ]


@pytest.mark.parametrize("seed", range(10))
def test_dendropy_trees_agree_with_their_clades(seed):
    first, second = (dendropy_tree(random_newick(10, 2 * seed + side)) for side in (0, 1))
    pairs = list(zip(topologies(first), topologies(second)))
    result = quadrille.compare(first, second)
    assert result.distance == sum(a != b for a, b in pairs)
    assert result.unresolved == sum(not a and not b for a, b in pairs)
    assert result.only1 == sum(bool(a) and not b for a, b in pairs)
    assert (result.leaves, result.total) == (10, 210)


def test_paths_strings_and_objects_mix(tmp_path):
    path = tmp_path / "tree.nwk"
    path.write_text("((Homo_sapiens,'it''s'),(c,d));")
    other = "(('Homo sapiens',c),('it''s',d));"
    assert quadrille.quartet_distance(path, other) == 1
    assert quadrille.quartet_distance(str(path), dendropy_tree(other)) == 1
    assert quadrille.triplet_distance(path, other) == 4


def test_a_deep_dendropy_tree(dendropy):
    tree = dendropy.Tree()
    node = tree.seed_node
    for leaf in range(3000):
        node.new_child(label=f"t{leaf}")
        node = node.new_child()
    node.label = "last"
    assert quadrille.compare(tree, tree).same == math.comb(3001, 4)


def test_matrices_match_single_pairs(dendropy):
    texts = [random_newick(20, seed) for seed in range(6)]
    expected = np.array([[quadrille.quartet_distance(a, b) for b in texts] for a in texts])
    matrix = quadrille.distance_matrix(dendropy.TreeList.get(data="".join(texts), schema="newick"))
    assert matrix.dtype == np.int64
    assert (matrix == expected).all()
    assert (quadrille.distance_matrix(texts[:2], "\n".join(texts)) == expected[:2]).all()
    assert quadrille.distance_matrix(texts[0]).tolist() == [[0]]


def test_distances_beyond_64_bits_are_exact():
    leaves = 200_000
    star = "(" + ",".join(f"t{leaf}" for leaf in range(leaves)) + ");"
    path = "(" * (leaves - 1) + "t0" + "".join(f",t{leaf})" for leaf in range(1, leaves)) + ";"
    everything = math.comb(leaves, 4)
    assert everything > 2**64
    assert quadrille.quartet_distance(star, path) == everything
    assert quadrille.distance_matrix([star, path]).tolist() == [[0, everything], [everything, 0]]


def test_measures_are_fractions():
    result = quadrille.compare("((a,b),(c,d),e);", "((a,b),c,d,e);")
    assert result.measure("quartet-divergence") == Fraction(1, 5)
    assert quadrille.compare("(a,b,c,d);", "(a,b,c,d);").measure("symmetric-difference") is None


def test_different_leaves_warn_at_the_callers_line_or_raise():
    trees = "((a,b),(c,d),e);", "((a,c),(b,d),f);"
    with pytest.warns(quadrille.InputWarning) as caught:
        assert quadrille.compare(*trees).leaves == 4
    assert caught[0].filename == __file__
    with pytest.raises(quadrille.Error):
        quadrille.compare(*trees, same_leaves=True)


def test_errors_are_exceptions(tmp_path):
    good = "((a,b),(c,d),e,f);"
    with pytest.raises(quadrille.InputError, match=r"trees\[1\]:1:"):
        quadrille.distance_matrix([good, "((a,b),(c,d);"])
    with pytest.raises(quadrille.InputError, match="absent.nwk"):
        quadrille.compare(tmp_path / "absent.nwk", good)
    with pytest.raises(quadrille.UsageError, match="distance_matrix"):
        quadrille.compare(good + good, good)
    with pytest.raises(quadrille.UsageError, match="scan"):
        quadrille.compare(good, good, method="none")
    with pytest.raises(quadrille.Refusal):
        quadrille.compare(good, good, method="bfp")
    with pytest.raises(TypeError):
        quadrille.compare(4, good)


def test_a_matrix_warns_of_pairs_with_too_few_leaves():
    with pytest.warns(quadrille.InputWarning) as caught:
        quadrille.distance_matrix(["((a,b),(c,d));", "((a,c),(b,d));", "(a,b,c);"])
    assert any("given as 0" in str(warning.message) for warning in caught)


def test_marks_of_rooting(dendropy):
    assert quadrille.triplet_distance("[&R] ((a,b),c)", "((a,c),b);") == 1
    unrooted = dendropy.Tree.get(data="[&U] ((a,b),c);", schema="newick")
    with pytest.warns(quadrille.InputWarning, match="unrooted"):
        quadrille.triplet_distance(unrooted, "((a,c),b);")
