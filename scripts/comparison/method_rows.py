"""The rows of the comparison that set `auto` against our other 4-cycle counters, on many graphs."""

import math
from functools import partial
from pathlib import Path
from statistics import geometric_mean

from comparison.figures import duration, ratios, times, with_targets
from comparison.graph_rows import count_command
from comparison.measure import Command, Measurement, Skipped, output_of
from comparison.rows import COUNT, Bench, Result, Row, Runs, expect_equal, tsv_rows
from results import Results, read_results

REAL_GRAPHS = ["BioGrid-All", "Cannes2013", "cit-HepPh", "cnr-2000", "facebook-links",
               "ingredients", "offshore", "soc-Epinions1"]
# The counters that suit large graphs with hubs. `bitset` joins them on few vertices.
REAL_COUNTERS = ["priority", "high-low", "hub-bits", "vertex-priority"]
BITSET_VERTICES = 20_000
COUNTERS = ["auto", "wedge", "id-priority", *REAL_COUNTERS, "bitset", "dense", "strassen", "sparse"]
RACE_EDGES = 300_000


def real_command(bench: Bench, name: str, method: str) -> Command:
    return count_command(bench.workloads.real(f"{name}.txt"), "--method", method, "--threads", "1")


def on_real_graph(bench: Bench, name: str) -> dict[str, Runs]:
    """The runs of `auto` and of each counter that suits the graph."""
    size = tsv_rows(output_of([bench.program, *real_command(bench, name, "auto")]))[0]
    methods = ["auto", *REAL_COUNTERS]
    if int(size["vertices"]) <= BITSET_VERTICES:
        methods.append("bitset")
    commands = [real_command(bench, name, method) for method in methods]
    found = dict(zip(methods, bench.by_turns(commands, COUNT)))
    for method, runs in found.items():
        expect_equal(f"`{method}`", runs.output, found["auto"].output)
    return found


def geometric_means(figures: list[list[float]]) -> list[float]:
    """One for each vector target, over the graphs."""
    return [geometric_mean(column) for column in zip(*figures)]


def against_vertex_priority(bench: Bench) -> Result:
    work = f"4-cycles, geometric mean of {len(REAL_GRAPHS)} real graphs"
    if bench.baseline:
        for name in REAL_GRAPHS:
            bench.quadrille(real_command(bench, name, "auto"), COUNT)
        return Result(work)
    found = [on_real_graph(bench, name) for name in REAL_GRAPHS]
    ours, theirs = ([runs[method] for runs in found] for method in ("auto", "vertex-priority"))
    gains = [ratios(other.seconds, one.seconds) for one, other in zip(ours, theirs)]
    mean, worst = geometric_means(gains), [min(column) for column in zip(*gains)]
    return Result(
        work,
        COUNT,
        one_thread=geometric_means([runs.seconds for runs in ours]),
        peer="vertex priority, as we implement it",
        peer_seconds=geometric_means([runs.seconds for runs in theirs]),
        outcome=f"{with_targets(times, mean)} as fast; {with_targets(times, worst)} at worst",
        details=[
            {
                "graph": name,
                "edges": f"{int(tsv_rows(one.output)[0]['edges']):,}",
                "auto": with_targets(duration, one.seconds),
                "vertex-priority": with_targets(duration, other.seconds),
                "speed-up": with_targets(times, gain),
            }
            for name, one, other, gain in zip(REAL_GRAPHS, ours, theirs, gains)
        ],
    )


def against_best(work: str, methods: list[str], found: dict[str, dict[str, list[float]]]) -> Result:
    """Sums up the seconds by graph, method and target. They are infinite for a slow method."""

    def shown(seconds: float) -> str:
        return duration(seconds) if seconds < math.inf else "slow"

    details, losses = [], []
    for graph, seconds in found.items():
        others = [seconds[method] for method in methods if method != "auto"]
        best = [min(column) for column in zip(*others)]
        losses.append(ratios(seconds["auto"], best))
        cells = {name: with_targets(shown, seconds[name]) if min(seconds[name]) < math.inf
                 else "slow" for name in methods}
        details.append({"graph": graph, **cells, "auto / best": with_targets(times, losses[-1])})
    worst = with_targets(times, map(max, zip(*losses)))
    return Result(work, COUNT, outcome=f"at most {worst} the time", details=details)


def choice_on_real_graphs(bench: Bench) -> Result:
    if bench.baseline:
        raise Skipped("cycles-real times `auto` on these graphs")
    work = "`auto` against our best method, real graphs, on one thread"
    methods, found = ["auto", *REAL_COUNTERS, "bitset"], {}
    for name in REAL_GRAPHS:
        runs = on_real_graph(bench, name)
        found[name] = {
            method: runs[method].seconds if method in runs else [math.inf] * len(bench.targets)
            for method in methods
        }
    return against_best(work, methods, found)


def race(bench: Bench, program: Path, target: str, options: str) -> Results:
    """Runs the experiment `counters`, which times the methods and checks their answers."""
    folder = bench.workloads.folder
    fixed: list[str | Path] = ["experiment", "counters", "--restart", "--no-plot", "--out", folder]
    output_of([program, *fixed, *options.split()], target)
    return read_results(folder / "counters.csv")


def time_auto(bench: Bench, family: str, program: Path, target: str) -> Measurement:
    (row,) = race(bench, program, target, f"--methods auto --family {family} --sizes {RACE_EDGES}")
    return Measurement(row.low, 0, row["answer"])


def least_seconds(bench: Bench, family: str, target: str) -> dict[str, float]:
    """The time of each counter that is not too slow for the largest graph of the family."""
    # The smaller sizes only serve to drop the methods that are too slow for the largest.
    sizes = ",".join(str(RACE_EDGES >> halvings) for halvings in range(9))
    options = f"--methods {','.join(COUNTERS)} --sizes {sizes} --budget 0.04 --repeats 1"
    first = race(bench, bench.program, target, f"--family {family} {options}")
    least = {row["method"]: row.low for row in first.where(x=str(RACE_EDGES))}
    # The close methods race again, so that a slow moment of the machine decides nothing.
    close = {"auto", "priority", "hub-bits"}
    close |= {method for method in least if least[method] < 2 * min(least.values())}
    options = f"--methods {','.join(sorted(close))} --sizes {RACE_EDGES} --repeats 9"
    for row in race(bench, bench.program, target, f"--family {family} {options}"):
        least[row["method"]] = min(least.get(row["method"], math.inf), row.low)
    return least


def choice_on_families(bench: Bench) -> Result:
    work = f"`auto` against our best method, {RACE_EDGES:,} edges, on all cores"
    listing = race(bench, bench.baseline or bench.program, bench.targets[0],
                   "--methods auto --sizes 64")
    found = {}
    for family in listing.distinct("family"):
        if bench.baseline:
            bench.beside_baseline(f"auto on {family}, {COUNT}", partial(time_auto, bench, family))
        else:
            each = [least_seconds(bench, family, target) for target in bench.targets]
            found[family] = {name: [one.get(name, math.inf) for one in each] for name in COUNTERS}
    return against_best(work, COUNTERS, found)


ROWS = [
    Row("cycles-real", "graphs", against_vertex_priority),
    Row("cycles-auto-real", "graphs", choice_on_real_graphs),
    Row("cycles-auto", "graphs", choice_on_families),
]
