"""The rows of the comparison on trees. Times are of the whole process, unless a row says so."""

import dataclasses
import math
import re
from collections import Counter
from collections.abc import Callable
from functools import partial
from pathlib import Path

from comparison.figures import duration, ratios, size, times, with_targets
from comparison.measure import Command, Disagreement, Failed, measure, output_of
from comparison.peers import number_after
from comparison.rows import (COUNT, WHOLE, Bench, Result, Row, against_own, against_peer,
                             expect_equal, tsv_column, tsv_rows)
from comparison.workloads import SPR_MOVES, TREES, derived

LEAVES = 100_000
MILLION = 1_000_000
GROWTH_SIZES = (10_000, LEAVES, MILLION)
# The cases that no experiment times: the command, the family, the least leaves, and the stated
# bound as powers of n and of log n.
PUBLISHED = [
    ("quartet --method christiansen-cubic", "cherries", 100, 3, 0),
    ("quartet --method christiansen-degree", "cherries", 70, 4, 0),
    ("quartet --method bfp", "caterpillar", 8000, 1, 1),
    ("triplet --method bansal", "cherries", 2000, 2, 0),
    ("quartet --p 1 --measure parametric-approx", "collapsed50", 1000, 2, 0),
    ("quartet --p 1 --measure parametric-approx", "cherries", 1000, 2, 0),
]


def pair_command(problem: str, files: list[Path]) -> Command:
    return [problem, *files, "--format", "tsv"]


def distance_in(output: str) -> str:
    return tsv_rows(output)[0]["distance"]


def against_tqdist(name: str, files: list[Path], bench: Bench) -> Result:
    result, output = bench.ours("", pair_command("quartet", files))
    result.work = f"quartet, {name}, {int(tsv_rows(output)[0]['leaves']):,} leaves"
    theirs = measure([bench.peer("quartet_dist"), *files], bench.workloads.folder)
    expect_equal("tqDist", theirs.output.strip(), distance_in(output))
    return against_peer(result, "tqDist", theirs)


def real_pair(name: str, first: str, second: str, bench: Bench) -> Result:
    """Both programs get the trees without lengths and supports."""
    files = [bench.workloads.real(f"{file}.nwk") for file in (first, second)]
    return against_tqdist(name, [bench.workloads.perturbed(file, 0) for file in files], bench)


def generated_pair(name: str, bench: Bench) -> Result:
    return against_tqdist(name, bench.workloads.tree_pair(name, LEAVES), bench)


def pair_beyond_tqdist(name: str, leaves: int, bench: Bench) -> Result:
    """tqDist needs too many gigabytes here, so the answer is checked with the trees exchanged."""
    files = bench.workloads.tree_pair(name, leaves)
    kind = f"binary, {SPR_MOVES} SPR moves apart" if name == "spr" else name
    result, output = bench.ours(f"quartet, {kind}, {leaves:,} leaves",
                                pair_command("quartet", files))
    exchanged = output_of([bench.program, *pair_command("quartet", files[::-1])])
    expect_equal("the exchanged pair", distance_in(exchanged), distance_in(output))
    return result


def leaf_pairs(forest: list[list[str]]) -> int:
    """The sum, over all pairs of trees, of the leaves that the two share."""
    return sum(math.comb(n, 2) for n in Counter(leaf for tree in forest for leaf in tree).values())


def all_pairs(name: str, file: Path, peer_trees: int, bench: Bench) -> Result:
    """tqDist gets the first trees that have all leaves, and its time is scaled by `leaf_pairs`."""
    result, output = bench.ours("", ["quartet", file, "--format", "matrix"])
    peer = bench.peer("all_pairs_quartet_dist")
    trees = bench.workloads.perturbed(file, 0).read_text().splitlines(keepends=True)
    forest = [re.findall(r"[^(),;\s]+", tree) for tree in trees]
    leaves = len(set().union(*forest))
    given = [i for i, tree in enumerate(forest) if len(tree) == leaves][:peer_trees]
    if len(given) < 2:
        raise Failed(f"{file.name} has no two trees with all leaves, which tqDist needs")
    part = derived(file, f"whole-{len(given)}", lambda: "".join(trees[i] for i in given))
    theirs = measure([peer, part], bench.workloads.folder)
    matrix = [line.split("\t")[1:] for line in output.splitlines()[1:]]
    triangle = [[matrix[i][j] for j in given if j <= i] for i in given]
    expect_equal("tqDist", [line.split() for line in theirs.output.splitlines()], triangle)
    scale = leaf_pairs(forest) / leaf_pairs([forest[i] for i in given])
    scaled = dataclasses.replace(theirs, seconds=theirs.seconds * scale)
    bound = "up to " if any(len(tree) < leaves for tree in forest) else ""
    result.work = f"all pairs, {name}, {len(trees)} trees of {bound}{leaves:,} leaves"
    return against_peer(result, f"tqDist, scaled from {len(given)} trees", scaled)


def gene_trees(name: str, peer_trees: int, bench: Bench) -> Result:
    return all_pairs(name, bench.workloads.real(f"{name}.nwk"), peer_trees, bench)


def forest(leaves: int, peer_trees: int, bench: Bench) -> Result:
    return all_pairs("forest", bench.workloads.forest(leaves), peer_trees, bench)


def triplet_pair(name: str, program: str, bench: Bench) -> Result:
    def numbered(file: Path) -> Path:
        """CacheTD wants the leaves named 1 … n. Both programs get that file."""
        return derived(file, "numbered", lambda: file.read_text().replace("t", ""))

    files = [numbered(file) for file in bench.workloads.tree_pair(name, MILLION)]
    result, output = bench.ours(f"triplet, {name}, {MILLION:,} leaves",
                                pair_command("triplet", files))
    theirs = measure([bench.peer(program), *files], bench.workloads.folder)
    expect_equal("CacheTD", number_after("Triplet distance", theirs.output), distance_in(output))
    return against_peer(result, "CacheTD", theirs)


def breakdown(part: str, bench: Bench) -> Result:
    """The cost of a row for each leaf or branch, beside that of the distance alone."""
    command = pair_command("quartet", bench.workloads.tree_pair("binary", MILLION))
    work = f"`--per {part}`, binary, {MILLION:,} leaves"
    result, output = bench.ours(work, [*command, "--per", part], COUNT)
    plain, detailed = bench.by_turns([command, [*command, "--per", part]], COUNT)
    result.all_cores = detailed.seconds
    if part == "leaf":
        total = sum(map(int, tsv_column(output, "distance")))
        expect_equal("four times the distance", 4 * int(distance_in(plain.output)), total)
    return against_own(result, "our plain distance", plain)


def branch_support(bench: Bench) -> Result:
    """The programs order the branches differently, so their values of q1 are compared sorted."""
    species, genes = (bench.workloads.real(f"avian-{name}.nwk") for name in ("species", "genes"))
    result, output = bench.ours(
        "quartet support of each branch, avian-species against avian-genes",
        [*pair_command("quartet", [species, genes]), "--per", "branch", "--summary"],
    )
    command: Command = [bench.peer("astral"), "-q", species, "-i", genes, "-t", 8]
    theirs = measure(command, bench.workloads.folder)
    expected = sorted(map(float, re.findall(r"q1=([-+.eE\d]+)", theirs.output)))
    found = sorted(map(float, tsv_column(output, "q1")))
    expect_equal("ASTRAL-III", f"{len(expected)} branches", f"{len(found)} branches")
    for one, other in zip(expected, found):
        if abs(one - other) > 0.00501:  # ASTRAL-III rounds to two places.
            raise Disagreement(f"ASTRAL-III gives q1 = {one}, and quadrille {other}")
    return against_peer(result, "ASTRAL-III", theirs)


def growth(bench: Bench) -> Result:
    """The factors for ten times the leaves. depth2 is left out: it needs a dense 4-cycle count."""
    details, steps = [], []
    for name in (name for name in TREES if name != "depth2"):
        pairs = [bench.workloads.tree_pair(name, leaves) for leaves in GROWTH_SIZES]
        runs = [bench.quadrille(pair_command("quartet", pair)) for pair in pairs]
        time = ratios(runs[-1].seconds, runs[-2].seconds)
        steps.append(time)
        cells = {f"{n:,} leaves": f"{with_targets(duration, run.seconds)}, {size(run.megabytes)}"
                 for n, run in zip(GROWTH_SIZES, runs)}
        details.append({"family": name, **cells, "last step, time": with_targets(times, time),
                        "memory": times(runs[-1].megabytes / runs[-2].megabytes)})
    worst = with_targets(times, map(max, zip(*steps)))
    return Result("quartet, ten times the leaves, on all cores", WHOLE,
                  outcome=f"at most {worst} the time", details=details)


def published_growth(bench: Bench) -> Result:
    """The exponent of the computing time between n and 4n leaves, beside that of the bound."""
    details = []
    for command, family, leaves, power, logs in PUBLISHED:
        small, large = (
            bench.quadrille([*command.split(), *bench.workloads.tree_pair(family, n),
                             "--threads", 1, "--format", "tsv"], COUNT).seconds
            for n in (leaves, 4 * leaves)
        )
        details.append({
            "method": f"`{command.split()[-1]}`",
            "family": family,
            "n": f"{leaves:,}",
            "n leaves": with_targets(duration, small),
            "4n leaves": with_targets(duration, large),
            "exponent": with_targets(lambda step: f"{math.log(step, 4):.2f}", ratios(large, small)),
            "of the bound": f"{power + logs * math.log(math.log(4 * leaves, leaves), 4):.2f}",
        })
    work = "published algorithms, four times the leaves, on one thread"
    return Result(work, COUNT, details=details)


RUNS: dict[str, Callable[[Bench], Result]] = {
    "quartet-suchtree": partial(real_pair, "suchtree", "suchtree-ml", "suchtree-nj"),
    "pairs-avian": partial(gene_trees, "avian-genes", 30),
    "pairs-avian-contracted": partial(gene_trees, "avian-genes-contracted", 30),
    "pairs-mammal": partial(gene_trees, "mammal-genes", 150),
    "support-avian": branch_support,
    **{f"quartet-{name}": partial(generated_pair, name)
       for name in ("binary", "caterpillar", "collapsed50", "ary16", "depth2")},
    **{f"quartet-{name}": partial(pair_beyond_tqdist, name, LEAVES)
       for name in ("collapsed90", "cherries")},
    **{f"million-{name}": partial(pair_beyond_tqdist, name, MILLION)
       for name in ("binary", "collapsed50", "spr")},
    "million-per-leaf": partial(breakdown, "leaf"),
    "million-per-branch": partial(breakdown, "branch"),
    "pairs-forest-100": partial(forest, 100, 70),
    "pairs-forest-1000": partial(forest, 1_000, 18),
    "triplet-binary": partial(triplet_pair, "binary", "cachetd_binary"),
    "triplet-collapsed50": partial(triplet_pair, "collapsed50", "cachetd_general"),
    "growth-quartet": growth,
    "growth-published": published_growth,
}
ROWS = [Row(name, "trees", run) for name, run in RUNS.items()]
