"""Writes FOLDER/README.md and FOLDER/figures from FOLDER/data, a template and theorems.csv."""

import argparse
import os
import string
import sys
from collections import Counter
from collections.abc import Callable
from pathlib import Path

import count_sections
import theory_sections
import time_sections
from claims import CITED, OWN, Claim, Section, claims_table, number
from draw import draw
from fits import COUNT_TOLERANCE, LOG_TOLERANCE, NOT_REPRODUCED, TOLERANCE, VERDICTS
from markdown_table import table
from results import BadResults, Results, read_results
from theorems import Outcome, Theorem, inputs_text, read_outcomes, read_theorems, theorems_table

SECTIONS: dict[str, Callable[[Results], Section]] = {
    "equivalence": theory_sections.equivalence,
    "degree": theory_sections.degree,
    "three-class": theory_sections.three_class,
    "detection": theory_sections.detection,
    "christiansen": time_sections.christiansen,
    "christiansen-comparison": time_sections.christiansen_comparison,
    "brodal": time_sections.brodal,
    "quartet-methods": time_sections.quartet_methods,
    "triplet-methods": time_sections.triplet_methods,
    "counters": time_sections.counters,
    "through-quartets": time_sections.through_quartets,
    "multigraph": count_sections.multigraph,
    "top-tree": count_sections.top_tree,
    "bansal": count_sections.bansal,
    "parametric-approx": time_sections.parametric_approx,
}

QUICK_NOTICE = ("> **This is a quick run.** Its inputs are too small to show exponents, so its "
                "verdicts on times mean little.")


def summary_texts(claims: list[Claim]) -> dict[str, str]:
    groups = {"the four papers": [claim for claim in claims if claim.source not in (CITED, OWN)],
              "results that they cite": [claim for claim in claims if claim.source == CITED],
              "our own engines": [claim for claim in claims if claim.source == OWN]}
    tallies = {name: Counter(claim.verdict for claim in group) for name, group in groups.items()}
    rows = [[name, *(str(tally[verdict]) for verdict in VERDICTS)]
            for name, tally in tallies.items()]
    failed = [claim for group in groups.values() for claim in group
              if claim.verdict == NOT_REPRODUCED]
    failures = "No measurement contradicts its prediction."
    if failed:
        failures = "These do not reproduce at the sizes measured:\n\n" + claims_table(failed)
    return {"summary": table(["measured claims of", *(v.strip("*") for v in VERDICTS)], rows),
            "failures": failures}


def setup_texts(data: dict[str, Results]) -> dict[str, str]:
    everything = Results([row for results in data.values() for row in results])
    timed = everything.where(quantity="seconds")
    budgets = [float(budget) for budget in timed.distinct("budget")]
    texts = {column: " or ".join(everything.distinct(column))
             for column in ("hardware", "compiler", "version", "seed", "threads")}
    return texts | {"repeats": str(max(map(int, timed.distinct("repeats")))),
                    "timings": number(len(timed)),
                    "checked": number(sum(bool(row["checked_by"]) for row in timed)),
                    "budgets": f"{number(min(budgets))} to {number(max(budgets))} s",
                    "tolerance": str(TOLERANCE), "count_tolerance": str(COUNT_TOLERANCE),
                    "log_tolerance": str(LOG_TOLERANCE)}


def report_text(template: str, data: dict[str, Results], theorems: list[Theorem],
                outcomes: list[Outcome], docs: str) -> str:
    sections = {name: describe(data[name]) for name, describe in SECTIONS.items()}
    claims = [claim for section in sections.values() for claim in section.claims]
    texts = {"docs": docs, "theorems": theorems_table(theorems, outcomes, claims),
             "inputs": inputs_text()} | summary_texts(claims) | setup_texts(data)
    for name, section in sections.items():
        texts |= section.texts | {"claims_" + name.replace("-", "_"): claims_table(section.claims)}
    return string.Template(template).substitute(texts)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("template", type=Path)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--quick", action="store_true", help="say that the data is of a quick run")
    arguments = parser.parse_args()
    template: Path = arguments.template
    folder: Path = arguments.folder
    try:
        data = {name: read_results(folder / "data" / f"{name}.csv") for name in SECTIONS}
        docs = os.path.relpath(template.resolve().parents[1] / "docs", folder.resolve())
        text = report_text(template.read_text(encoding="utf-8"), data,
                           read_theorems(template.with_name("theorems.csv")),
                           read_outcomes(folder / "data" / "verify.csv"), docs)
        if arguments.quick:
            text = text.replace("\n\n", f"\n\n{QUICK_NOTICE}\n\n", 1)
        (folder / "figures").mkdir(exist_ok=True)
        for name, results in data.items():
            draw(results, name, folder / "figures")
        unfinished = folder / "README.md.part"
        unfinished.write_text(text, encoding="utf-8")
        unfinished.replace(folder / "README.md")
    except (BadResults, OSError) as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
