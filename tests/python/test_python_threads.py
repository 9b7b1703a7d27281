import multiprocessing
import os
import signal
import subprocess
import sys
import threading

import pytest

import quadrille


def caterpillar(leaves):
    return "(" * (leaves - 1) + "t0" + "".join(f",t{leaf})" for leaf in range(1, leaves)) + ";"


def spin(*arguments):
    while True:
        pass


@pytest.mark.parametrize("work", [
    lambda tree: quadrille.compare(tree, tree, method="brute"),
    lambda tree: quadrille.counts_per_pair([tree] * 3, method="brute", summary=True),
    lambda tree: quadrille.counts_per_leaf([tree] * 300, summary=True),
    lambda tree: quadrille.counts_per_branch([tree] * 300, summary=True),
    lambda tree: quadrille.perturb_tree(tree, spr=2 * 10**9),
    lambda tree: quadrille.verify(spin, time_limit=1000),
    lambda tree: quadrille.verify(only="quartet/scan/invariants", trials=10**8),
    lambda tree: quadrille.race(spin, time_limit=1000),
    lambda tree: quadrille.race(None, "quartet", methods="brute", sizes=[2000], time_limit=1000),
], ids="compare pairs leaves branches perturb verify verify-built-in race race-built-in".split())
def test_ctrl_c_from_another_thread_stops_long_work(work):
    # The timer's thread runs only if the lock is released; the work would take minutes or more.
    tree = caterpillar(2000)
    timer = threading.Timer(0.2, signal.raise_signal, [signal.SIGINT])
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        timer.start()
        with pytest.raises(KeyboardInterrupt):
            work(tree)
    finally:
        timer.join()
        signal.signal(signal.SIGINT, previous)
    assert quadrille.quartet_distance(tree, tree) == 0


def compare_on_threads(threads, tree):
    quadrille.set_threads(threads)
    try:
        return quadrille.compare(tree, tree)
    finally:
        quadrille.set_threads(0)


def test_a_forked_child_can_count():
    tree = caterpillar(30_000)
    expected = compare_on_threads(2, tree)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(quadrille.compare, (tree, tree)).get(timeout=120) == expected
        assert pool.apply_async(compare_on_threads, (2, tree)).get(timeout=120) == expected
    assert compare_on_threads(2, tree) == expected


DAEMON = """
import sys, threading, time, quadrille

class SlowExit:
    def __del__(self, sleep=time.sleep):
        sleep(0.15)

def slow_oracle(first, second):
    while True:
        time.sleep(0.001)

def work():
    started.set()
    while True:
        {call}

tree, started, sys.slow_exit = sys.argv[1], threading.Event(), SlowExit()
quadrille.set_threads(2)
threading.Thread(target=work, daemon=True).start()
started.wait()
time.sleep(0.1)
sys.exit(7)
"""


@pytest.mark.parametrize("call", [
    "quadrille.compare(tree, tree, method='brute')",
    "quadrille.compare(tree, tree)",
    "quadrille.count_cycles([(0, 1), (1, 2), (2, 3), (3, 0)], method='quartet', "
    "oracle=slow_oracle)",
    "quadrille.verify(slow_oracle, 'quartet', time_limit=0.01)",
], ids=["long call", "short calls", "oracle", "verify"])
def test_python_exits_with_a_daemon_thread_in_a_call(call):
    process = subprocess.run(
        [sys.executable, "-c", DAEMON.format(call=call), caterpillar(2000)],
        env=os.environ | {"PYTHONPATH": os.path.dirname(quadrille.__path__[0])},
        capture_output=True, text=True, timeout=120,
    )
    assert (process.returncode, process.stderr) == (7, "")


def test_methods_are_listed():
    assert ("quartet", "scan") in {(row.problem, row.name) for row in quadrille.methods()}
