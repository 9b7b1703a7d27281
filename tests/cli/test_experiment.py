"""quadrille experiment, with the user's own choices. scripts/reproduce runs the named ones."""

import csv
import shutil
import sys
from pathlib import Path

import pytest

SMALL = ("--methods", "scan,brute", "--family", "d-ary:3", "--sizes", "16,8,12,20", "--out", "out")
TREES = "((a,b),(c,d),e);\n((a,c),(b,d),e);\n(a,b,c,d,e,f);\n((a,b),(c,d),(e,f),g);\n"


def rows_of(quadrille, name):
    with open(quadrille.folder / "out" / f"{name}.csv", newline="") as file:
        return list(csv.DictReader(file))


def test_list_names_what_the_report_needs(quadrille):
    names = [row["experiment"] for row in quadrille.rows("experiment", "list")]
    template = (quadrille.examples.parent / "paper/README.md.in").read_text()
    assert len(names) == 15
    assert all(f"figures/{name}.png" in template for name in names)


def test_own_choices_give_rows_and_a_figure(quadrille):
    done = quadrille("experiment", "quartet-methods", *SMALL, "--seed", 7, "--repeats", 2)
    assert done.stdout.split() == ["out/quartet-methods.csv", "out/quartet-methods.png"]
    assert (quadrille.folder / "out/quartet-methods.png").read_bytes().startswith(b"\x89PNG")
    rows = rows_of(quadrille, "quartet-methods")
    assert [(row["size"], row["method"], row["checked_by"]) for row in rows] == [
        (size, *pair) for size in ("8", "12", "16", "20")
        for pair in (("scan", "brute"), ("brute", "scan"))]
    version = quadrille("--version").stdout.split()[1]
    for row in rows:
        assert (row["format"], row["seed"], row["repeats"]) == ("1", "7", "2")
        assert row["version"] == version
        assert "cores" in row["hardware"]
        assert 0 < float(row["low"]) <= float(row["value"]) <= float(row["high"])


def test_an_installed_copy_finds_its_scripts(quadrille):
    prefix = quadrille.folder / "prefix"
    (prefix / "bin").mkdir(parents=True)
    quadrille.path = Path(shutil.copy(quadrille.path, prefix / "bin"))
    assert "draw.py is missing" in quadrille("experiment", "brodal", *SMALL).stderr
    shutil.copytree(quadrille.examples.parent / "scripts/plot", prefix / "share/quadrille/plot")
    assert "out/brodal.png" in quadrille("experiment", "brodal", *SMALL).stdout


def test_without_matplotlib_the_rows_are_kept(quadrille, monkeypatch):
    monkeypatch.setenv("QUADRILLE_PYTHON", shutil.which("false"))
    done = quadrille("experiment", "brodal", *SMALL)
    assert "no figure was drawn" in done.stderr
    assert done.stdout == "out/brodal.csv\n"


def test_nothing_to_draw_is_an_error_that_keeps_the_rows(quadrille):
    done = quadrille("experiment", "brodal", "--family", "star", "--out", "out", status=1)
    assert "wrote out/brodal.csv" in done.stderr and "no method has a measurement" in done.stderr
    assert [row["status"] for row in rows_of(quadrille, "brodal")] == ["refused", "refused"]


def test_a_run_resumes_from_its_partial_file(quadrille):
    command = ("experiment", "brodal", *SMALL, "--no-plot")
    quadrille(*command)
    whole = rows_of(quadrille, "brodal")
    file = quadrille.folder / "out/brodal.csv"
    kept = "".join(file.read_text().splitlines(keepends=True)[:5])
    file.unlink()
    quadrille.file("out/brodal.partial.csv", kept[:-9])
    assert "brodal.partial.csv:5: the row is damaged" in quadrille(*command, status=1).stderr
    quadrille.file("out/brodal.partial.csv", kept)
    assert "up to 2 of 4" in quadrille(*command).stderr
    resumed = rows_of(quadrille, "brodal")
    assert resumed[:4] == whole[:4]
    assert [row["answer"] for row in resumed] == [row["answer"] for row in whole]
    assert "--restart" in quadrille(*command, "--seed", 2, status=1).stderr
    assert rows_of(quadrille, "brodal") == resumed


def test_own_trees_are_timed_two_by_two_on_shared_leaves(quadrille):
    done = quadrille("experiment", "quartet-methods", quadrille.file("my, trees.nwk", TREES),
                     "--methods", "bfp,scan", "--out", "out", "--no-plot")
    assert "binary trees only" in done.stderr
    assert [(row["size"], row["status"], row["answer"])
            for row in rows_of(quadrille, "quartet-methods")] == [
        ("5", "ok", "5/0/0"), ("5", "ok", "5/0/0"), ("6", "refused", ""), ("6", "ok", "15/0/0")]


def test_own_graphs_and_chains(quadrille):
    square = quadrille.file("square.edges", "1 2\n2 3\n3 4\n4 1\n")
    quadrille("experiment", "counters", square, "--methods", "wedge,quartet+dg-top-tree",
              "--out", "out")
    assert [row["answer"] for row in rows_of(quadrille, "counters")] == ["1", "1"]


def test_our_own_quartet_dist_is_not_taken_for_the_peer(quadrille, monkeypatch):
    (quadrille.folder / quadrille.file("quartet_dist", "#!/bin/sh\necho quadrille\n")).chmod(0o755)
    monkeypatch.setenv("PATH", str(quadrille.folder))
    done = quadrille("experiment", "brodal", "--methods", "tqDist", "--out", "out", status=2)
    assert "on PATH" in done.stderr


def test_a_wrong_peer_ends_with_status_3(quadrille, monkeypatch):
    peer = quadrille.folder / quadrille.file(
        "quartet_dist", f"#!{sys.executable}\nprint(8, 70, 999, 0, 0, 0, 0, 0)\n")
    peer.chmod(0o755)
    monkeypatch.setenv("PATH", str(quadrille.folder))
    done = quadrille("experiment", "quartet-methods", "--methods", "scan,tqDist", "--sizes", 8,
                     "--out", "out", status=3)
    assert "tqDist answers 999/0/0" in done.stderr
    assert not (quadrille.folder / "out/quartet-methods.csv").exists()


@pytest.mark.parametrize("arguments, cause", [
    (("nothing",), "choose from"),
    (("brodal", "--methods", "priority"), "priority"),
    (("brodal", "--family", "gnm"), "gnm"),
    (("brodal", "--family", "yule:3"), "takes nothing"),
    (("brodal", "--family", "d-ary:2.5"), "whole degree"),
    (("counters", "--family", "gnm:2"), "density"),
    (("brodal", "--sizes", "10,many"), "--sizes"),
    (("brodal", "--budget", "0"), "--budget"),
    (("bansal", "--sizes", "8"), "fixed methods"),
    (("brodal", "trees.nwk", "--sizes", "8"), "not both"),
])
def test_wrong_usage_writes_nothing(quadrille, arguments, cause):
    quadrille.file("trees.nwk", TREES)
    assert cause in quadrille("experiment", *arguments, "--out", "out", status=2).stderr
    assert not (quadrille.folder / "out").exists()


def test_an_option_for_tree_files_gets_a_warning_without_them(quadrille):
    line = ("experiment", "brodal", "--quick", "--no-plot", "--restart", "--ignore-case")
    assert "--ignore-case has no effect" in quadrille(*line, *SMALL).stderr
    files = (quadrille.file("trees", TREES), "--methods", "scan", "--out", "out")
    assert "no effect" not in quadrille(*line, *files).stderr
