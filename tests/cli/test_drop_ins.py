"""The six programs with tqDist's names."""

import subprocess

import pytest

A = "((a,b),(c,d),e);"
B = "((a,c),(b,d),e);"
STAR = "(a,b,c,d,e);"


@pytest.fixture
def drop_in(quadrille):
    def run(name, *arguments, status=0):
        """An argument that ends a tree becomes a file, without a final newline."""
        words = [
            quadrille.file(f"{place}.nwk", word) if word.endswith(";") else word
            for place, word in enumerate(arguments)
        ]
        process = subprocess.run(
            [quadrille.path.with_name(name), *words],
            cwd=quadrille.folder,
            capture_output=True,
            text=True,
        )
        assert process.returncode == status, process.stderr
        return process.stdout if status == 0 else process.stderr

    return run


def test_single_pairs(drop_in):
    assert drop_in("quartet_dist", A, B) == "5\n"
    assert drop_in("quartet_dist", "-v", "((a,b),c,d,e);", A) == "5\t5\t2\t0.4\t3\t0.6\t0\t0\n"
    assert drop_in("triplet_dist", "-v", A, STAR) == "5\t10\t6\t0.6\t0\t0\t4\t0.4\n"


def test_too_few_leaves_are_at_distance_zero(drop_in):
    assert drop_in("quartet_dist", "(a,b,c);", "((c,a),b);") == "0\n"
    assert drop_in("all_pairs_quartet_dist", "(a,b,c);\n(c,a,b);") == "0\t\n0\t0\t\n"
    assert "Error" in drop_in("quartet_dist", "(a,b,c);", "(a,b,d);", status=1)


def test_all_pairs_keeps_a_last_tree_without_a_newline(drop_in):
    assert drop_in("all_pairs_triplet_dist", f"{A}\n{STAR}\n{A}") == "0\t\n6\t0\t\n0\t6\t0\t\n"
    assert drop_in("all_pairs_quartet_dist", A) == "0\t\n"


def test_verbose_pairs_reach_the_output_file(drop_in, tmp_path):
    assert drop_in("pairs_quartet_dist", "-v", f"{A}\n{STAR}", f"{B}\n{STAR}", "out") == ""
    assert (tmp_path / "out").read_text() == "5\t5\t5\t1\t0\t0\t0\t0\n5\t5\t0\t0\t0\t0\t5\t1\n"
    assert drop_in("pairs_triplet_dist", f"{A}\n{A}", f"{A}\n{STAR}") == "0\n6\n"


@pytest.mark.parametrize("distance", ["quartet", "triplet"])
def test_different_leaves_fail_and_write_nothing(drop_in, tmp_path, distance):
    other = "((a,b),(c,d),zebra);"
    assert "zebra" in drop_in(f"{distance}_dist", A, other, status=1)
    assert "zebra" in drop_in(f"pairs_{distance}_dist", A + A, A + other, "out", status=1)
    assert "zebra" in drop_in(f"all_pairs_{distance}_dist", A + B + other, "out", status=1)
    assert not (tmp_path / "out").exists()


def test_usage(drop_in):
    assert "Usage: pairs_triplet_dist" in drop_in("pairs_triplet_dist")
    assert "Usage" in drop_in("quartet_dist", A, status=2)
    assert "Usage" in drop_in("all_pairs_quartet_dist", "-v", A, status=2)


@pytest.mark.parametrize(
    "written, plain",
    [("a 1", "a1"), ("a\n1:0.\n5", "a1"), ("a%note\n", "a"), ("'a", "'a"), ("b[1]", "b[1]"),
     ("#H1", "#H1"), ("a:x", "a")],
)
def test_labels_that_only_tqdist_reads(drop_in, written, plain):
    assert drop_in("quartet_dist", A.replace("a", written), B.replace("a", plain)) == "5\n"


def test_text_after_the_first_tree(drop_in, quadrille):
    assert drop_in("quartet_dist", quadrille.file("log", A + "\nlnL = -12\n"), B) == "5\n"


def test_a_named_root_with_one_child_is_a_leaf(drop_in):
    first, second = "(((b,c),d,(e,f)))a;", "(((b,d),c,(e,f)))a;"
    assert drop_in("quartet_dist", "-v", first, second).startswith("6\t15\t7\t")
    assert drop_in("triplet_dist", "-v", first, second).startswith("6\t20\t7\t0.35\t4\t")
    assert drop_in("quartet_dist", f"({A[:-1]})root;", B) == "5\n"


@pytest.mark.parametrize("aside", ["'[q1=0.5;q2=0.3]'", "'x;y'", "x[a;b]"])
def test_a_semicolon_in_a_label_ends_no_tree(quadrille, aside):
    tree = quadrille.file("tree.nwk", f"(((a,b){aside}:1,c),(d,e));")
    program = quadrille.path.with_name("quartet_dist")
    process = subprocess.run([program, tree, tree], cwd=quadrille.folder, capture_output=True)
    assert (process.stdout, process.stderr) == (b"0\n", b"")


def test_a_missing_tree_does_not_shift_the_pairs(drop_in):
    message = drop_in("pairs_quartet_dist", f"{A}\nNA\n{B}", f"{A}\n{B}", status=1)
    assert "tree 2 is missing" in message


def test_the_output_cannot_be_an_input(drop_in, tmp_path):
    assert "would overwrite" in drop_in("all_pairs_quartet_dist", A + B, "./0.nwk", status=2)
    assert "would overwrite" in drop_in("pairs_triplet_dist", A, B, "1.nwk", status=2)
    assert (tmp_path / "1.nwk").read_text() == B
