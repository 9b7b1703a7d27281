"""Computes the claims and numbers of the report's sections on running time."""

import math
import statistics
from collections import Counter

from claims import (CITED, OWN, Section, counted_growth, duration, exponent_text, fact, growth,
                    last_ratio, log_growth, number, slower, span)
from markdown_table import table
from results import Curve, Results
from time_figures import time_per_composition, winners

CHRISTIANSEN_TIME = "CMPRS Time bound"
CHRISTIANSEN_RIVALS = "CMPRS Figures 4 and 5"

# For each method: its cost in words and as the powers of n and of log n, at bounded degree; the
# family on which it has that cost; and who claims it.
QUARTET_COSTS = {
    "brute": ("n⁴", 4, 0, "yule", OWN),
    "bitset": ("n⁴", 4, 0, "yule", OWN),
    "christiansen-cubic": ("n³", 3, 0, "yule", CITED),
    "christiansen-degree": ("n²", 2, 0, "yule", CITED),
    "gram": ("n²", 2, 0, "yule", OWN),
    "dg-centres": ("n²", 2, 0, "contracted-yule", "DG Section 4"),
    "dg-top-tree": ("n log³ n", 1, 3, "contracted-yule", "DG Theorem 4.2"),
    "tqDist": ("n log n", 1, 1, "yule", CITED),
    "scan": ("n log n", 1, 1, "contracted-yule", OWN),
}
# The same for the two algorithms of Brodal et al.: the cost, its power of log n, and its source.
COLOURING_COSTS = {"bfp": ("n log n", 1, "BFP Theorem 2"),
                   "bfp-basic": ("n log² n", 2, "BFP Theorem 1")}


def christiansen(results: Results) -> Section:
    claims = [growth("`christiansen` takes Θ(n³) on its worst case", "n",
                     results.curve(family="cherries"), 3, tight=True)]
    for family in results.where(part="d-ary").distinct("family"):
        claims.append(growth(f"`{family}` takes O(n²)", "n", results.curve(family=family), 2))
    claims.append(growth("`d-ary` takes O(1/d) at fixed n", "d", results.curve(part="degree"), -1))
    for family in results.where(part="random").distinct("family"):
        claims.append(growth(f"`{family}` takes O(n²)", "n", results.curve(family=family), 2))
    return Section([claim.of(CHRISTIANSEN_TIME) for claim in claims])


def christiansen_comparison(results: Results) -> Section:
    claims = []
    for family in results.distinct("family"):
        new, degree, cubic = (results.curve(family=family, method="christiansen" + ending)
                              for ending in ("", "-degree", "-cubic"))
        second = Curve(degree.xs, [max(y, new.at(x)) if x in new.xs else y
                                   for x, y in zip(degree.xs, degree.ys)])
        claims.append(slower(f"`{family}`: O(n³) is the slowest", "n", cubic, second))
        if family == "leaf-by-leaf":
            claims.append(slower(f"`{family}`: O(n²d²) beats the new one", "n", new, degree))
        else:
            claims.append(slower(f"`{family}`: the new one beats O(n²d²)", "n", degree, new))
    return Section([claim.of(CHRISTIANSEN_RIVALS) for claim in claims])


def composition_times(curve: Curve) -> str:
    return f"{duration(curve.ys[0])} to {duration(curve.ys[-1])}" if curve else "–"


def brodal(results: Results) -> Section:
    claims, gains, causes = [], [], []
    for family in results.distinct("family"):
        rows = results.where(part="leaves", family=family)
        for method, (cost, logs, source) in COLOURING_COSTS.items():
            own = rows.where(method=method)
            subject = f"`{method}` on `{family}`"
            work = own.curve("compositions")
            if family == "d-ary:2":
                claims.append(log_growth(
                    f"{subject} does O({cost}) work, by its rise for each leaf when n doubles",
                    "n", work.per(float).increments(), logs - 1).of(source))
            claims.append(
                growth(f"{subject} takes O({cost}) time", "n", own.curve(), 1, logs).of(source))
            each = time_per_composition(own).tail()
            in_order = time_per_composition(
                results.where(part="in-order", family=family, method=method)).at_sizes(each.xs)
            causes.append([subject, *map(exponent_text, (own.curve(), work, each)),
                           composition_times(each), exponent_text(in_order),
                           composition_times(in_order)])
        claims.append(counted_growth(f"`bfp` on `{family}` holds Θ(n) components", "n",
                                     rows.curve("components", method="bfp").tail(), 1
                                     ).of("BFP Theorem 2"))
        gains.append([f"`{family}`", *(
            last_ratio(rows.curve(quantity, method="bfp-basic"), rows.curve(quantity, method="bfp"),
                       "n") for quantity in ("compositions", "seconds"))])
    held = results.curve("components", part="leaves", method="bfp").per(float)
    return Section(claims, {
        "brodal_gains": table(
            ["family", "work of `bfp-basic` over `bfp`", "time of `bfp-basic` over `bfp`"], gains),
        "brodal_causes": table(
            ["", "slope of the time", "of the work", "of the time per composition",
             "which goes from", "its slope when reading in order", "which goes from"], causes),
        "brodal_components": number(max(held.ys))})


def reach_table(rows: Results) -> str:
    """Each method's time at the largest size that all methods reached, and at its own largest."""
    curves = {method: rows.curve(method=method) for method in rows.distinct("method")}
    common = min(curve.xs[-1] for curve in curves.values())
    ranked = sorted(curves.items(), key=lambda item: (-item[1].xs[-1], item[1].ys[-1]))
    return table(["method", f"time at n = {number(common)}", "largest n timed", "time there"],
                 ([f"`{method}`", duration(curve.at(common)) if common in curve.xs else "–",
                   number(curve.xs[-1]), duration(curve.ys[-1])] for method, curve in ranked))


def quartet_methods(results: Results) -> Section:
    claims = []
    for method, (cost, power, logs, family, source) in QUARTET_COSTS.items():
        if curve := results.curve(family=family, method=method):
            curve = curve.less_start() if method == "tqDist" else curve
            claims.append(growth(f"`{method}` takes O({cost}) on `{family}`", "n", curve, power,
                                 logs).of(source))
    return Section(claims, {"quartet_reach": reach_table(results.where(family="contracted-yule"))})


def triplet_methods(results: Results) -> Section:
    return Section([
        growth("`bansal` takes O(n²)", "n", results.curve(method="bansal"),
               2).of("BDF Theorem 7.1"),
        growth("`scan` takes O(n log n) for triplets", "n", results.curve(method="scan"), 1, 1)])


def parametric_approx(results: Results) -> Section:
    claims = [growth(f"the approximation takes O(n²) on `{family}`", "n",
                     results.curve(family=family), 2) for family in results.distinct("family")]
    ratios = results.curve("over-exact")
    least, most = min(ratios.ys), max(ratios.ys)
    claims.append(fact(f"its ratio to the exact distance, on {len(ratios)} pairs",
                       span("n", ratios.xs), "1 to 2", f"{least:.3f} to {most:.3f}",
                       1 <= least and most <= 2))
    return Section([claim.of("BDF Theorem 8.1") for claim in claims])


def auto_overhead(results: Results) -> str:
    """How `auto` compares with the best other method, wherever that needs 0.1 ms or more."""
    times: dict[str, dict[str, float]] = {}
    for row in results:
        times.setdefault(row["point"], {})[row["method"]] = row.value
    ratios = []
    for point in times.values():
        auto = point.pop("auto", None)
        if auto and point and min(point.values()) >= 1e-4:
            ratios.append(auto / min(point.values()))
    if not ratios:
        return "No input was large enough to judge `auto`."
    return (f"On the {len(ratios)} inputs that need 0.1 ms or more, `auto` takes a median of "
            f"{statistics.median(ratios):.2f}× the time of the best other counter, and at most "
            f"{max(ratios):.2f}×.")


def counters(results: Results) -> Section:
    rows = results.where(part="edges")
    claims = [growth(f"`priority` takes Θ({cost}) on `{family}`", "m",
                     rows.curve(family=family, method="priority"), power, tight=True)
              for family, cost, power in (("regular", "m", 1),
                                          ("projective-plane", "m<sup>4/3</sup>", 4 / 3),
                                          ("complete", "m<sup>1.5</sup>", 1.5))]
    dense, strassen, bitset = (results.curve(part="products", method=method)
                               for method in ("dense", "strassen", "bitset"))
    gain = math.log2(7) - 3
    claims += [growth("`bitset` takes Θ(n³) on `gnm`", "m", bitset, 3, tight=True),
               growth("`dense` takes Θ(n³) on `gnm`", "m", dense, 3, tight=True).of(CITED),
               growth("the time of `strassen` over that of `dense` falls, on `gnm`", "m",
                      strassen.over(dense), gain, tight=True, tolerance=0.09).of(CITED)]
    methods = rows.distinct("method")
    exponents = table(["family", *(f"`{method}`" for method in methods)], (
        [f"`{family}`", *(exponent_text(rows.curve(family=family, method=m)) for m in methods)]
        for family in rows.distinct("family")))
    wins = Counter(winners(results).values())
    won = ", ".join(f"`{method}` {cells}" for method, cells in wins.most_common())
    return Section(claims, {"counter_exponents": exponents,
                            "counter_wins": f"Cells won, of {wins.total()}: {won}.",
                            "auto_overhead": auto_overhead(results)})


def through_quartets(results: Results) -> Section:
    rows = results.where(part="edges")
    families = rows.distinct("family")
    claims = [growth(f"the reduction takes O(m) on `{family}`", "m",
                     rows.curve(family=family, method="reduction-alone"), 1).of("DG Theorem 3.4")
              for family in families]
    costs = table(["time over that of `priority`", *(f"`{family}`" for family in families)], (
        [f"`{method}`", *(last_ratio(rows.curve(family=family, method=method),
                                     rows.curve(family=family, method="priority"), "m")
                          for family in families)]
        for method in rows.distinct("method") if method != "priority"))
    return Section(claims, {"detour_costs": costs})
