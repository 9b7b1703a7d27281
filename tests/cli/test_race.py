"""quadrille race."""

import csv
import json
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
CUBE = ROOT / "examples/cube.edges"
TABLES = (ROOT / "examples/by-rows.nwk", ROOT / "examples/by-columns.nwk")
COLUMNS = "input method status seconds low high ratio memory answer".split()


def race(quadrille, *arguments, status=0):
    """The rows and standard error of a race with one timing for each row."""
    run = quadrille("race", *arguments, "--repeats", 1, "--format", "tsv", status=status)
    return list(csv.DictReader(run.stdout.splitlines(), delimiter="\t")), run.stderr


def test_rows_have_times_ratios_and_answers(quadrille, kernel):
    options = ("race", CUBE, *kernel("mine"), "--methods", "brute,quartet+scan", "--repeats", 3)
    rows = list(map(json.loads, quadrille(*options, "--format", "json").stdout.splitlines()))
    assert [row["method"] for row in rows] == ["mine", "brute", "quartet+scan"]
    best = min(row["seconds"] for row in rows)
    for row in rows:
        assert list(row) == COLUMNS
        assert (row["input"], row["status"], row["answer"]) == ("cube.edges", "ok", "6")
        assert 0 < row["low"] <= row["seconds"] <= row["high"]
        assert row["ratio"] == pytest.approx(row["seconds"] / best, rel=1e-4)
    text = quadrille(*options).stdout
    assert text.split()[:9] == COLUMNS and "e-0" not in text and " 1.00 " in text


def test_each_fault_costs_one_row(quadrille, kernel):
    expected = {
        "wrong": ("wrong", "wrong answers 5, but per-edge answers 6"),
        "wrong-later": ("wrong", "its next run answers 7"),
        "crashes": ("crashed", "signal 11"),
        "exits": ("crashed", "status 0"),
        "fails": ("crashed", "returned status 5"),
        "eats": ("crashed", "more than 50 MB"),
        "refuses": ("refused", "refuses this graph"),
        "prints": ("ok", "hello"),
    }
    plugs = [word for name in expected for word in kernel(name)]
    rows, errors = race(quadrille, CUBE, *plugs, "--methods", "auto", "--memory-limit", 50,
                        status=3)
    assert [row["status"] for row in rows] == [status for status, _ in expected.values()] + ["ok"]
    assert [cause for _, cause in expected.values() if cause not in errors] == []
    assert all((row["ratio"] == "NA") == (row["status"] != "ok") for row in rows)


def test_a_hang_ends_its_family_but_not_the_race(quadrille, kernel):
    inputs = ("--family", "gnm", "--sizes", "40,8,20", "--time-limit", 0.5, "--methods", "auto")
    rows, errors = race(quadrille, *kernel("hangs"), *inputs)
    assert [row["input"] for row in rows[::2]] == ["gnm/8", "gnm/20", "gnm/40"]
    assert [row["status"] for row in rows] == ["ok", "ok", "timed-out", "ok", "timed-out", "ok"]
    assert "gnm/20: gave no answer in 0.5 s" in errors and "gnm/40: not run" in errors


def test_two_wrong_solvers_do_not_confirm_each_other(quadrille):
    plugs = ("--plug", "a=cycles:sh -c 'echo 7'", "--plug", "b=cycles:sh -c 'echo 7'")
    rows, _ = race(quadrille, CUBE, *plugs, "--methods", "a,b", status=3)
    assert [(row["status"], row["answer"]) for row in rows] == [("wrong", "7")] * 2


def test_memory_is_that_of_the_solver_alone(quadrille, kernel):
    program = quadrille.file("big.py", "import time\nx = b'1' * 60_000_000\nprint(6)")
    plugs = (*kernel("takes-40-mb"), "--plug", f"py=cycles:{sys.executable} -S {program}")
    rows, errors = race(quadrille, CUBE, *plugs, "--methods", "brute")
    library, python, brute = (float(row["memory"]) for row in rows)
    assert 38 < library < 50 and 60 < python < 100 and brute < 5
    assert "py runs a program: its time includes start-up and reading" in errors


def test_the_memory_limit_holds_for_the_children_of_a_program(quadrille):
    program = quadrille.file("big.py", "import time\nx = b'1' * 90_000_000\ntime.sleep(100)")
    plug = ("--plug", f"py=cycles:sh -c '{sys.executable} -S {program}; true'", "--methods", "py")
    rows, errors = race(quadrille, CUBE, *plug, "--memory-limit", 50)
    assert rows[0]["status"] == "crashed" and "more than 50 MB" in errors


def test_multigraphs(quadrille, kernel):
    plugs = (*kernel("mine"), *kernel("weighted"), "--methods", "wedge,priority")
    for inputs in ((ROOT / "examples/ferries.edges", "--weight-column", 3),
                   ("--problem", "multigraph", "--family", "gnm:0.5", "--sizes", 30)):
        rows, _ = race(quadrille, *inputs, *plugs)
        assert [row["status"] for row in rows] == ["refused", "ok", "refused", "ok"]


def test_trees_and_the_problem_of_a_plug(quadrille):
    plugs = ("--plug", f"tq=quartet:{quadrille.path.with_name('quartet_dist')}",
             "--plug", "prefix=quartet:sh -c 'echo 146'")
    rows, _ = race(quadrille, *TABLES, *plugs, status=3)
    assert [(row["method"], row["status"], row["answer"]) for row in rows] == [
        ("tq", "ok", "1467"), ("prefix", "wrong", "146"), ("auto", "ok", "1467"),
        ("scan", "ok", "1467")]
    rows, _ = race(quadrille, "--problem", "triplet", "--sizes", 9)
    assert len({row["input"] for row in rows}) == 3 and {row["status"] for row in rows} == {"ok"}


def test_a_file_of_several_graphs(quadrille):
    rows, _ = race(quadrille, quadrille.file("two.g6", "Cl\nC~\n"), "--methods", "auto")
    assert [(row["input"], row["answer"]) for row in rows] == [("two.g6#1", "1"), ("two.g6#2", "3")]


@pytest.mark.parametrize("inputs", [[CUBE], ["--family", "gnm", "--sizes", "8,30"]])
def test_out_keeps_the_rows_and_draws_them(quadrille, kernel, inputs):
    plugs = (*kernel("mine"), *kernel("crashes"), "--methods", "auto")
    rows, _ = race(quadrille, *inputs, *plugs, "--out", "a/b")
    kept = list(csv.DictReader((quadrille.folder / "a/b/race.csv").read_text().splitlines()))
    assert [{key: row[key] for key in COLUMNS} for row in kept] == rows
    assert {row["format"] for row in kept} == {"1"}
    assert (quadrille.folder / "a/b/race.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize("options, status, message", [
    (["--methods", "absent"], 2, "no cycles method is named 'absent'"),
    (["--methods", "reduction-alone"], 2, "no answer"),
    (["--family", "absent"], 2, "absent"),
    ([CUBE, "--sizes", 10], 2, "not for files"),
    (["--bipartite"], 2, "not for families"),
    (["--problem", "quartet", "--collapse-below", 50], 2, "not for families"),
    ([CUBE, "--time-limit", 0], 2, "positive"),
    ([*TABLES, "--ignore-case"], 2, "--problem"),
    (["--problem", "cycles", "--plug", "a=quartet:a"], 2, "solves the problem quartet"),
    ([CUBE, "--plug", "a=cycles:./absent"], 1, "cannot run './absent'"),
    (TABLES, 1, "--problem quartet"),
    ([CUBE, "--out", CUBE], 1, "cube.edges"),
])
def test_bad_requests(quadrille, options, status, message):
    run = quadrille("race", *options, status=status)
    assert message in run.stderr and not run.stdout
