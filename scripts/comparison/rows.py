"""Defines a row of the comparison, and measures quadrille's side of it."""

import csv
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from comparison.figures import ratios, times, with_targets
from comparison.machine import CORES
from comparison.measure import (Command, Disagreement, Measurement, Rejected, Skipped, measure,
                                timing_field)
from comparison.peers import find_peer
from comparison.workloads import Workloads

# What a time covers, and the field of --timing that gives it.
WHOLE, COUNT, READING = "whole process", "without reading", "reading alone"
FIELDS = {COUNT: "compute_seconds", READING: "read_seconds"}
# A command counts as slower than the baseline if it takes over this many times as long.
SLOWER = 1.1
# The turns that each command gets, where several are measured by turns.
TURNS = 3


@dataclass
class Result:
    """The figures of one line of a table. A list of seconds has a time for each vector target."""

    work: str
    timed: str = ""
    one_thread: list[float] = field(default_factory=list)
    all_cores: list[float] = field(default_factory=list)
    megabytes: float | None = None
    peer: str = ""
    peer_threads: int = 1
    # Another program has one time only.
    peer_seconds: list[float] = field(default_factory=list)
    peer_megabytes: float | None = None
    # What the row found, in words. A ratio compares runs on equally many threads.
    outcome: str = ""
    # Figures by name, for the table of a row that sums up many runs.
    details: list[dict[str, str]] = field(default_factory=list)

    def on_peer_threads(self) -> list[float]:
        return self.one_thread if self.peer_threads == 1 else self.all_cores


@dataclass(frozen=True)
class Runs:
    """One command on each vector target, the best first. The output is the same on all."""

    seconds: list[float]
    megabytes: float
    output: str

    @staticmethod
    def of(runs: list[Measurement]) -> "Runs":
        for run in runs[1:]:
            expect_equal("another vector target", run.output, runs[0].output)
        return Runs([run.seconds for run in runs], runs[0].megabytes, runs[0].output)


# Measures a build of quadrille on a vector target.
Trial = Callable[[Path, str], Measurement]


@dataclass
class Bench:
    """The programs, inputs and measurements that the rows of one run share."""

    program: Path
    workloads: Workloads
    targets: list[str]
    # Another build of quadrille, which is timed in place of the peers.
    baseline: Path | None = None
    # Each command is measured once, though several rows may ask for it.
    measured: dict[tuple[str, ...], Runs] = field(default_factory=dict)
    turns: dict[tuple[str, ...], list[Runs]] = field(default_factory=dict)
    # For each command of the running row, its name and the measurements of both builds.
    pairs: list[tuple[str, Runs, Runs]] = field(default_factory=list)

    def peer(self, name: str) -> Path:
        """Ends the row if no peer is to run, so call it after measuring quadrille."""
        if self.baseline:
            raise Skipped("no peer runs beside a baseline")
        return find_peer(name)

    def beside_baseline(self, name: str, trial: Trial) -> Runs:
        """Measures both builds on each target. Ends the row if the baseline lacks the command."""
        assert self.baseline
        both = [in_turn(partial(trial, self.program, target), partial(trial, self.baseline, target))
                for target in self.targets]
        ours, old = (Runs.of(list(runs)) for runs in zip(*both))
        if ours.output != old.output:
            # A later release may add columns at the end, and those are not compared.
            theirs = [line.split("\t") for line in old.output.splitlines()]
            cut = [line.split("\t")[:len(theirs[0])] for line in ours.output.splitlines()]
            expect_equal("the baseline", theirs, cut)
        self.pairs.append((name, ours, old))
        return ours

    def trial_of(self, arguments: Command, timed: str, least_runs: int, seconds: float) -> Trial:
        """Repeats the command `least_runs` times, and until its runs fill the seconds."""
        clock = timing_field(FIELDS[timed]) if timed in FIELDS else None
        words = [*arguments, *(["--timing"] if clock else [])]
        return lambda program, target: measure(
            [program, *words], self.workloads.folder, clock, target=target,
            least_runs=least_runs, repeat_seconds=seconds)

    def quadrille(self, arguments: Command, timed: str = WHOLE) -> Runs:
        trial = self.trial_of(arguments, timed, *((1, 0.1) if self.baseline else (3, 0.3)))
        key = (timed, *map(str, arguments))
        if key not in self.measured:
            name = " ".join(Path(str(word)).name for word in arguments).replace(" --format tsv", "")
            self.measured[key] = (
                self.beside_baseline(f"{name}, {timed}", trial) if self.baseline
                else Runs.of([trial(self.program, target) for target in self.targets])
            )
        return self.measured[key]

    def by_turns(self, commands: list[Command], timed: str) -> list[Runs]:
        """Measures commands in turns, so that a slow spell of the machine falls on all of them."""
        key = (timed, *(str(word) for command in commands for word in command))
        if key not in self.turns:
            # The first run of a turn may find the caches and the free memory cold.
            trials = [self.trial_of(command, timed, 2, 0) for command in commands]
            rounds = [[[trial(self.program, target) for target in self.targets] for trial in trials]
                      for _ in range(TURNS)]
            self.turns[key] = [
                Runs.of([fastest(runs) for runs in zip(*of_command)])
                for of_command in zip(*rounds)
            ]
        return self.turns[key]

    def ours(self, work: str, arguments: Command, timed: str = WHOLE) -> tuple[Result, str]:
        """The times and the output of a command. Beside a baseline it runs on all cores only."""
        many = self.quadrille(arguments, timed)
        one = many if self.baseline else self.quadrille([*arguments, "--threads", 1], timed)
        expect_equal("one thread", one.output, many.output)
        return Result(work, timed, one.seconds, many.seconds, many.megabytes), many.output


@dataclass(frozen=True)
class Row:
    name: str
    table: str
    run: Callable[[Bench], Result]


def fastest(runs: Iterable[Measurement]) -> Measurement:
    return min(runs, key=lambda run: run.seconds)


def in_turn(
    ours: Callable[[], Measurement], old: Callable[[], Measurement]
) -> tuple[Measurement, Measurement]:
    """The best run of each build: of two rounds, one if it is long, or six while ours is slower."""
    start = time.perf_counter()
    try:
        theirs = old()
    except Rejected as rejection:
        raise Skipped("the baseline lacks this command") from rejection
    mine = ours()
    for done in range(1, 6):
        spent = time.perf_counter() - start
        if spent > 10 or (mine.seconds <= SLOWER * theirs.seconds and (done > 1 or spent > 1)):
            break
        theirs = fastest([theirs, old()])
        mine = fastest([mine, ours()])
    return mine, theirs


def expect_equal(who: str, theirs: object, ours: object) -> None:
    if theirs != ours:
        raise Disagreement(f"{who} gives {str(theirs)[:200]}, and quadrille {str(ours)[:200]}")


def tsv_rows(output: str) -> list[dict[str, str]]:
    return list(csv.DictReader(output.splitlines(), delimiter="\t"))


def tsv_column(output: str, name: str) -> Iterable[str]:
    header, *lines = output.splitlines()
    place = header.split("\t").index(name)
    return (line.split("\t")[place] for line in lines)


def against_peer(result: Result, peer: str, theirs: Measurement, threads: int = 1) -> Result:
    """Completes a result with another program, which ran on one thread or on all cores."""
    result.peer, result.peer_threads = peer, threads
    result.peer_seconds, result.peer_megabytes = [theirs.seconds], theirs.megabytes
    gains = (theirs.seconds / seconds for seconds in result.on_peer_threads())
    result.outcome = f"{with_targets(times, gains)} as fast"
    return result


def against_own(result: Result, name: str, base: Runs) -> Result:
    """Completes a result with its cost in runs of another of our commands, on all cores."""
    result.peer, result.peer_threads = name, CORES
    result.peer_seconds, result.peer_megabytes = base.seconds, base.megabytes
    result.outcome = f"{with_targets(times, ratios(result.all_cores, base.seconds))} the time"
    return result
