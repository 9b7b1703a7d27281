"""quadrille hausdorff and quadrille median."""

import json

import pytest

THREE_WAYS = "((a,b),c,d);\n((a,c),b,d);\n((a,d),b,c);\n"


@pytest.fixture
def bushes(quadrille):
    return quadrille.examples / "bush-a.nwk", quadrille.examples / "bush-b.nwk"


def test_hausdorff_bounds_and_exact_value(quadrille, bushes):
    (row,) = quadrille.rows("hausdorff", *bushes)
    assert list(row)[:3] == ["lower", "upper", "exact"]
    assert (row["lower"], row["upper"], row["exact"]) == ("1.333333333333", "4", "NA")
    assert json.loads(quadrille("hausdorff", *bushes, "--exact", "--format", "json").stdout)[
        "exact"
    ] == "2"


def test_hausdorff_heeds_the_root_only_if_asked(quadrille):
    files = quadrille.file("a", "((a,b),(c,d));"), quadrille.file("b", "(((a,b),c),d);")
    assert quadrille.rows("hausdorff", *files, "--exact")[0]["exact"] == "0"
    assert quadrille.rows("hausdorff", *files, "--exact", "--rooted")[0]["exact"] == "2"


def test_the_refinement_has_the_distance_that_it_claims(quadrille):
    binary = quadrille.file("binary", "((a,b),(c,d),('e e',f));")
    star = quadrille.file("star", "(f,e_e,d,c,b,a,extra);")
    (row,) = quadrille.rows("hausdorff", binary, star, "--exact", "--refinement", "out")
    assert row["refined"] == "2"
    assert float(row["lower"]) <= int(row["witnessed"]) <= int(row["exact"])
    (again,) = quadrille.rows("hausdorff", "out", binary, "--same-leaves")
    assert again["lower"] == again["upper"] == row["witnessed"]


def test_too_many_refinements_are_refused_with_their_number(quadrille, tmp_path):
    star = quadrille.file("star", "(a,b,c,d,e,f,g,h,i,j);")
    failed = quadrille("hausdorff", star, star, "--exact", "--refinement", "out", status=1)
    assert "2027025" in failed.stderr
    assert failed.stdout == ""
    assert not (tmp_path / "out").exists()


def test_hausdorff_takes_every_pair(quadrille):
    trees = quadrille.file("trees", THREE_WAYS)
    rows = quadrille.rows("hausdorff", trees, trees)
    assert [row["upper"] == "0" for row in rows] == [row["tree1"] == row["tree2"] for row in rows]
    assert len(rows) == 9


def test_median_is_the_best_input(quadrille):
    trees = quadrille.file("trees", THREE_WAYS + "(a,b,c,d);")
    (row,) = quadrille.rows("median", trees, "--p", "1/2")
    assert (row["tree"], row["total"], row["newick"]) == ("4", "1.5", "(a,b,c,d);")
    (row,) = quadrille.rows("median", trees, "--p", "1", "--rooted")
    assert row["tree"] == "4"
    assert "twice that" in quadrille("median", trees, "--p", "0.5").stderr
    assert "4 times" in quadrille("median", trees, "--p", "0.25").stderr


@pytest.mark.parametrize(
    "p, before, says", [("1", "3", "note"), ("2/3", "2", "note"), ("0.5", "1.5", "warning")]
)
def test_resolving_a_star(quadrille, p, before, says):
    arguments = [quadrille.file("trees", THREE_WAYS), "--p", p]
    arguments += ["--start", quadrille.file("star", "(d,c,b,a);")]
    (row,) = quadrille.rows("median", *arguments)
    assert (row["tree"], row["start_total"], row["total"]) == ("NA", before, "2")
    assert says in quadrille("median", *arguments).stderr


def test_resolving_follows_the_other_inputs(quadrille):
    trees = quadrille.file("trees", "((a,b),c,d,e);\n((a,b),c,d,e);\n((a,b),c,(d,e));")
    quadrille("median", trees, "--p", "1", "--resolve", "--output", "out")
    assert [row["lower"] for row in quadrille.rows("hausdorff", "out", trees)][2] == "0"


def test_median_uses_the_leaves_that_all_share(quadrille):
    trees = quadrille.file("trees", "((a,b),x,(c,d));\n((a,b),(c,d),y);")
    result = quadrille("median", trees, "--p", "1")
    assert result.stdout == "((a,b),(c,d));\n"
    assert "x, y" in result.stderr
    quadrille("median", trees, "--p", "1", "--same-leaves", status=1)


OVERLAPPING = "((a,c),(b,d)); ((a,b),(c,d),e,f); ((a,b),(c,d),g); ((c,d),(e,f)); (w,x,(y,z));"


def test_pairwise_median_needs_no_leaf_that_all_share(quadrille):
    trees = quadrille.file("trees", OVERLAPPING)
    assert "try --pairwise" in quadrille("median", trees, "--p", "1", status=1).stderr
    (row,) = quadrille.rows("median", trees, "--p", "1", "--pairwise")
    assert (row["tree"], row["leaves"], row["total"]) == ("2", "6", "1")


def test_pairwise_median_is_neither_the_smallest_tree_nor_the_first_large_one(quadrille):
    trees = "((a,b),(c,d)); ((a,b),c,(d,e)); ((a,b),e,(c,d)); ((a,b),e,(c,d)); ((a,b),(d,e));"
    result = quadrille("median", "-", "--p", "1", "--pairwise", stdin=trees)
    assert "tree 3 is the best input" in result.stderr


def test_pairwise_refining_keeps_every_leaf_of_the_start(quadrille):
    genes = "((a,b),(c,d)); ((a,b),(c,e)); ((a,c),(d,e)); ((a,x),(b,y));"
    trees = quadrille.file("trees", genes)
    star = quadrille.file("star", "(a,b,c,d,e,lone);")
    (row,) = quadrille.rows("median", trees, "--p", "1", "--pairwise", "--start", star)
    assert (row["leaves"], row["start_total"], row["total"]) == ("6", "3", "0")
    assert "lone" in row["newick"]


def test_pairwise_median_points_out_leaves_that_match_nothing(quadrille):
    command = ["median", quadrille.file("trees", OVERLAPPING), "--p", "1", "--pairwise", "--start"]
    odd = quadrille(*command, quadrille.file("odd", "(a,b,c,d,lone);"))
    assert "no input tree has 1 of the leaves of the start (lone)" in odd.stderr
    assert "warning" not in quadrille(*command, quadrille.file("known", "(a,b,c,d,z);")).stderr
    apart = quadrille(*command, quadrille.file("apart", "(a,b,c,p,q);"), status=1)
    assert "have 3 of those of the start" in apart.stderr
    cases = "((a,b),(c,d),e); ((a,b),(c,d),E);"
    assert "--ignore-case" in quadrille("median", "-", "--p", "1", "--pairwise", stdin=cases).stderr


def test_pairwise_median_of_trees_on_the_same_leaves_is_the_plain_one(quadrille):
    trees = quadrille.file("trees", THREE_WAYS + "(a,b,c,d);")
    arguments = ["median", trees, "--p", "1/2", "--resolve"]
    assert quadrille.rows(*arguments, "--pairwise") == quadrille.rows(*arguments)
    quadrille(*arguments, "--pairwise", "--same-leaves", status=2)


def test_pairwise_median_needs_a_pair_with_a_quartet(quadrille):
    apart = "((a,b),(c,d));((a,b),(c,x));"
    failed = quadrille("median", "-", "--p", "1", "--pairwise", stdin=apart, status=1)
    assert "no two trees" in failed.stderr


def test_bad_requests(quadrille):
    trees = quadrille.file("trees", THREE_WAYS)
    quadrille("median", trees, status=2)
    quadrille("median", trees, "--p", "1.5", status=2)
    quadrille("hausdorff", trees, trees, "--refinement", "-", status=2)
    assert "one tree" in quadrille("median", trees, "--p", "1", "--start", trees, status=1).stderr
    assert "share 3" in quadrille("median", "-", "--p", "1", stdin="(a,b,c);", status=1).stderr


def test_two_names_for_one_output_file(quadrille):
    trees = quadrille.file("trees", THREE_WAYS)
    quadrille("hausdorff", trees, trees, "--refinement", "./out", "--output", "out", status=2)
    assert not (quadrille.folder / "out").exists()


def test_hausdorff_warns_of_pairs_without_a_quartet(quadrille):
    one = quadrille.file("one", "((a,b),(c,d));")
    run = quadrille("hausdorff", one, quadrille.file("two", "(a,b,c,d);(a,b,c,x);"))
    assert "1 of the pairs share fewer than 4 leaves" in run.stderr
    assert "fewer" not in quadrille("hausdorff", one, quadrille.file("three", THREE_WAYS)).stderr
