"""--plug: kernels and programs as methods, as oracles, and as subjects of verify."""

import os
import shlex
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
CUBE = ROOT / "examples/cube.edges"
FERRIES = (ROOT / "examples/ferries.edges", "--weight-column", 3)
TABLES = (ROOT / "examples/by-rows.nwk", ROOT / "examples/by-columns.nwk")
SOLVER = f"{sys.executable} -S '{ROOT}/examples/solver.py'"
SMALL = ("--trials", 12, "--max-size", 20)


def cycles(quadrille, *arguments):
    return int(quadrille.rows("cycles", *arguments)[0]["cycles"])


def outcomes(process):
    """The failures and time-outs of each check, from a table in TSV."""
    rows = [line.split("\t") for line in process.stdout.splitlines()[1:]]
    return {check: (int(failures), int(timeouts)) for check, _, failures, timeouts in rows}


def verify(quadrille, *arguments, status=0):
    return quadrille("verify", *arguments, "--format", "tsv", status=status)


def test_a_plug_is_a_row_of_the_table(quadrille, kernel):
    rows = quadrille.rows("methods", *kernel("mine"), "--plug", "mine=triplet:a b")
    assert [(row["problem"], Path(row["source"]).name) for row in rows
            if row["method"] == "mine"] == [("triplet", "a b"), ("cycles", "mine.so")]


def test_a_kernel_is_a_method(quadrille, kernel):
    assert cycles(quadrille, CUBE, *kernel("mine"), "--method", "mine") == 6
    refused = quadrille("cycles", *FERRIES, *kernel("mine"), "--method", "mine", status=1)
    assert "mine takes simple graphs only" in refused.stderr


def test_a_plug_that_is_not_used_gets_a_warning(quadrille, kernel):
    quadrille("reduce", "multigraph-to-simple", CUBE, "--out", "export")
    experiment = ("experiment", "counters", CUBE, "--quick", "--no-plot", "--out", "out")
    for command, option in [(("cycles", CUBE), "--method"), (("evaluate", "export"), "--method"),
                            (("cycles", CUBE, "--method", "bit-planes"), "--oracle"),
                            (experiment, "--methods")]:
        line = (*command, *kernel("mine"), option)
        assert "the plug mine is not used" in quadrille(*line, "priority").stderr
        assert "not used" not in quadrille(*line, "mine").stderr


def test_a_bare_file_name_is_in_the_current_folder(quadrille, kernel):
    shutil.copy(kernel("mine")[1].partition("=")[2], quadrille.folder / "libm.so.6")
    assert cycles(quadrille, CUBE, "--plug", "a=libm.so.6", "--method", "a") == 6


def test_a_kernel_for_multigraphs(quadrille, kernel):
    weighted = (*kernel("weighted"), "--method", "weighted")
    assert cycles(quadrille, CUBE, *weighted) == 6
    assert cycles(quadrille, *FERRIES, *weighted) == cycles(quadrille, *FERRIES)

    def square(weight):
        lines = "".join(f"{u} {u % 4 + 1} {weight}\n" for u in range(1, 5))
        return quadrille.file("square", lines), "--weight-column", 3

    assert cycles(quadrille, *square(2**30), *weighted) == 2**120
    for weight in (2**31, 2**32, 2**70):
        assert "less than 2^64" in quadrille("cycles", *square(weight), *weighted, status=1).stderr


@pytest.mark.parametrize("name, chain", [
    ("weighted", "weighted"), ("mine", "bit-planes,mine"),
    ("not-reentrant", "bit-planes,not-reentrant"),
])
def test_a_kernel_is_an_oracle(quadrille, kernel, name, chain):
    options = (*kernel(name), "--method", "dg-top-tree", "--oracle", chain, "--threads", 3)
    assert quadrille.rows("quartet", *TABLES, *options)[0]["distance"] == "1467"


def test_a_program_is_an_oracle_of_its_kind_only(quadrille):
    chain = ("quartet", *TABLES, "--method", "dg-top-tree", "--oracle", "py", "--plug")
    assert quadrille.rows(*chain, f"py=multigraph:{SOLVER}")[0]["distance"] == "1467"
    assert "bit-planes,py" in quadrille(*chain, f"py=cycles:{SOLVER}", status=2).stderr


def test_a_tree_solver_is_an_oracle_but_no_method(quadrille):
    plug = ("--plug", f"tq=quartet:{quadrille.path.with_name('quartet_dist')}")
    assert cycles(quadrille, CUBE, *plug, "--method", "quartet", "--oracle", "tq") == 6
    refused = quadrille("quartet", *TABLES, *plug, "--method", "tq", status=2)
    assert "distance alone" in refused.stderr
    assert set(outcomes(verify(quadrille, *plug, *SMALL)).values()) == {(0, 0)}


def test_experiments_take_plugs(quadrille, kernel):
    common = ("--sizes", "20,40", "--budget", 10, "--repeats", 1, "--no-plot", "--out", ".")
    counters = ("experiment", "counters", "--family", "gnm", *common, "--methods")
    quadrille(*counters, "mine,priority", *kernel("mine"))
    assert ",mine,ok,seconds," in (quadrille.folder / "counters.csv").read_text()
    # The solver behind a name has changed, so the rows in the folder must not be kept.
    changed = ("--plug", kernel("wrong")[1].replace("wrong=", "mine="))
    assert "mine answers" in quadrille(*counters, "mine,priority", *changed, status=3).stderr
    plug = ("--plug", f"tq=quartet:{quadrille.path.with_name('quartet_dist')}")
    quadrille("experiment", "brodal", "--family", "yule", *common, "--methods", "tq,scan", *plug)


def test_threads_reach_the_kernels_own_openmp(quadrille, kernel, monkeypatch):
    for threads in (1, 3):
        options = (*kernel("counts-threads"), "--method", "counts-threads", "--threads", threads)
        assert cycles(quadrille, CUBE, *options) == threads
    monkeypatch.setenv("OMP_PROC_BIND", "true")
    options = (*kernel("counts-processors"), "--method", "counts-processors")
    assert cycles(quadrille, CUBE, *options) == len(os.sched_getaffinity(0))


@pytest.mark.parametrize("request_, status, message", [
    ("mine", 2, "NAME=PATH.so"),
    ("mine=count.py", 2, "NAME=PROBLEM:COMMAND"),
    ("mine=squares:count", 2, "NAME=PROBLEM:COMMAND"),
    ("mine=cycles:", 2, "empty"),
    ("=cycles:a", 2, "a plug's name"),
    ("a/b=cycles:a", 2, "a plug's name"),
    ("a+b=cycles:a", 2, "a plug's name"),
    ("priority=cycles:a", 2, "already named 'priority'"),
    ("tqDist=quartet:a", 2, "already named 'tqDist'"),
    ("mine=absent.so", 1, "absent.so: cannot be loaded as a kernel"),
    ("mine=text.so", 1, "text.so: cannot be loaded as a kernel"),
])
def test_bad_requests(quadrille, request_, status, message):
    quadrille.file("text.so", "no library\n" * 20)
    assert message in quadrille("methods", "--plug", request_, status=status).stderr


def test_libraries_that_are_no_kernels(quadrille, kernel):
    assert "signal 6" in quadrille("methods", *kernel("crashes-on-loading"), status=1).stderr
    source = quadrille.file("other.c", "int other(void) { return 0; }")
    subprocess.run(["gcc", "-shared", source, "-o", "other.so"], cwd=quadrille.folder, check=True)
    assert "no function" in quadrille("methods", "--plug", "a=other.so", status=1).stderr


def test_no_shell_reads_a_command(quadrille):
    plug = ("--plug", "a=cycles:echo $(touch made); touch made", "--method", "a")
    assert "no whole number" in quadrille("cycles", CUBE, *plug, status=1).stderr
    assert not (quadrille.folder / "made").exists()


def test_right_solvers_pass_their_own_checks(quadrille, kernel):
    found = outcomes(verify(quadrille, *kernel("mine"), *kernel("weighted"), "--trials", 20))
    assert set(found.values()) == {(0, 0)}
    assert {check.split("/")[1] for check in found} == {"mine", "weighted"}
    assert {"cycles/mine/threads", "cycles/mine/large", "cycles/weighted/multigraph"} < set(found)
    found = outcomes(verify(quadrille, "--plug", f"py=multigraph:{SOLVER}", *SMALL))
    assert set(found.values()) == {(0, 0)} and "cycles/py/multigraph" in found


def test_only_adds_the_checks_of_a_kernel_as_an_oracle(quadrille, kernel):
    found = outcomes(verify(quadrille, *kernel("wrong"), "--only", "bit-planes/oracle", *SMALL,
                            status=3))
    assert {check for check in found if any(found[check])} == {"cycles/bit-planes/oracle/wrong"}


def test_a_solver_that_ignores_multiplicities_fails(quadrille):
    text = (ROOT / "examples/solver.py").read_text().replace("= multiplicity", "= 1")
    command = f"multigraph={sys.executable} -S {quadrille.file('ignoring.py', text)}"
    only = ("--only", "cycles/external/,external/closed-forms", "--trials", 3, "--max-size", 8)
    found = outcomes(verify(quadrille, "--external", command, *only, status=3))
    assert found["cycles/external"] == (0, 0) and found["cycles/external/closed-forms"][0] > 0


@pytest.mark.parametrize("name, failing", [
    ("narrow", ["cycles/narrow/multigraph/large"]),
    ("wrong-on-threads", ["cycles/wrong-on-threads/threads"]),
])
def test_a_fault_that_one_check_is_for(quadrille, kernel, name, failing):
    found = outcomes(verify(quadrille, *kernel(name), "--trials", 40, "--max-size", 30, status=3))
    assert [check for check in found if found[check] != (0, 0)] == failing


@pytest.mark.parametrize("name, edges, message", [
    ("wrong", 4, "found 0, expected 1"),
    ("crashes", 9, "crashed with signal 11"),
    ("exits", 9, "ended its process with status 0"),
    ("fails", 9, "returned status 5"),
])
def test_a_planted_fault_is_shrunk_saved_and_repeated(quadrille, kernel, name, edges, message):
    only = ("--only", f"cycles/{name}/,cycles/priority/")
    failed = verify(quadrille, *kernel(name), *only, *SMALL, status=3)
    assert 0 < outcomes(failed)[f"cycles/{name}"][0] < 12
    assert f"cycles/{name}\t12\t" in failed.stdout and "cycles/priority\t12\t0" in failed.stdout
    assert f"and {edges} edges: " in failed.stderr and message in failed.stderr
    folder = quadrille.folder / "verify-failures"
    assert len((folder / f"cycles-{name}-1.edges").read_text().splitlines()) == edges
    assert len(list(folder.iterdir())) == 2
    repeat = shlex.split(failed.stderr.split("repeat: ")[1].splitlines()[0])
    assert message in quadrille(*repeat[1:], status=3).stderr
    assert "--plug" in quadrille(*repeat[1:4], status=1).stderr


def test_a_hang_is_a_time_out_and_no_wrong_answer(quadrille, kernel):
    job = (*kernel("hangs"), "--only", "cycles/hangs/", *SMALL, "--time-limit", 0.5)
    alone = verify(quadrille, *job, status=3)
    verify(quadrille, *job, "--shard", "1/1", "--output", "part", status=3)
    for run in alone, verify(quadrille, *job, "--join", "part", status=3):
        failures, timeouts = outcomes(run)["cycles/hangs"]
        assert failures == 0 and timeouts > 0
        assert "timed out on" in run.stderr and "no answer in 0.5 s" in run.stderr
    saved = quadrille.folder / "verify-failures/cycles-hangs-timed-out-1.edges"
    assert len(saved.read_text().splitlines()) >= 9


def test_a_kernel_that_eats_memory_fails(quadrille, kernel):
    edges = "".join(f"edge 0 {v} 1\n" for v in range(1, 10))
    case = quadrille.file("case", f"quadrille-case 1\ncheck cycles/eats\ngraph 10 0\n{edges}end\n")
    failed = verify(quadrille, *kernel("eats"), "--replay", case, "--memory-limit", 50, status=3)
    assert outcomes(failed) == {"cycles/eats": (1, 0)} and "more than 50 MB" in failed.stderr


def test_refused_graphs_and_printing_do_no_harm(quadrille, kernel):
    only = ("--only", "cycles/refuses/,cycles/prints/")
    run = verify(quadrille, *kernel("refuses"), *kernel("prints"), *only, *SMALL)
    assert "cycles/prints\t12\t" in run.stdout and "cycles/refuses\t12\t" not in run.stdout
    assert "hello" in run.stderr and "hello" not in run.stdout


def test_a_fault_that_needs_earlier_calls_keeps_its_message(quadrille, kernel):
    run = verify(quadrille, *kernel("wrong-later"), "--only", "wrong-later/", *SMALL, status=3)
    assert "against brute: found" in run.stderr and "earlier calls" in run.stderr


def test_a_failure_is_saved_before_the_run_goes_on(quadrille):
    """The program is wrong on its first 16 instances, which are one unit, and then hangs."""
    text = "echo >> calls; [ $(wc -l < calls) -le 16 ] || sleep 100; echo 123456789"
    command = "cycles=sh " + quadrille.file("program.sh", text)
    saved = quadrille.folder / "verify-failures/cycles-external-1.edges"
    with subprocess.Popen([quadrille.path, "verify", "--external", command, "--threads", "1",
                           "--max-size", "20", "--time-limit", "100"], cwd=quadrille.folder) as run:
        deadline = time.monotonic() + 60
        while not saved.exists() and time.monotonic() < deadline:
            time.sleep(0.02)
        run.send_signal(signal.SIGTERM)
        assert run.wait(timeout=60) == -signal.SIGTERM
    assert saved.exists() and saved.with_suffix(".case").exists()
