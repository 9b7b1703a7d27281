"""The examples and the links of the README and the manual."""

import itertools
import os
import re
import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md")), *ROOT.glob("paper/*.md")]


def examples_of(page):
    """Each command of the page, with the output shown under it, and whether a terminal gets that.

    A `console` block shows what goes to a pipe, and a `shell-session` block what a terminal shows.
    """
    blocks = re.findall(r"^```(console|shell-session)\n(.*?)^```", page.read_text(), re.S | re.M)
    return [
        (command, shown, kind == "shell-session")
        for kind, block in blocks
        for command, shown in re.findall(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", block, re.M)
    ]


def pattern_of(line, shifting):
    """The line "..." stands for any lines, and "…" for any text."""
    if line == "...":
        return r"(?:.*\n)*"
    if not shifting:
        return re.escape(line) + "\n"
    return " +".join(re.escape(word).replace("…", ".+") for word in line.split()) + "\n"


def matches(shown, output):
    # Text that varies from run to run may shift the columns of a whole table.
    pattern = "".join(pattern_of(line.rstrip(), "…" in shown) for line in shown.splitlines())
    return re.fullmatch(pattern, "".join(line.rstrip() + "\n" for line in output.splitlines()))


def name_of(page):
    return str(page.relative_to(ROOT))


def test_the_comparison_bites():
    assert matches("a\n...\nd\n", "a\nb\nc\nd\n")
    assert not matches("a\n...\nd\n", "a\nb\n")
    assert not matches("1.5\n", "125\n")
    assert matches("a  …  c\n", "a 1.5     c\n")
    assert not matches("a  …  c\n", "a 1.5 d\n")


@pytest.mark.parametrize("page", [page for page in PAGES if examples_of(page)], ids=name_of)
def test_examples_print_what_the_page_shows(quadrille, tmp_path, page):
    shutil.copytree(quadrille.examples, tmp_path / "examples")
    (tmp_path / "include").symlink_to(ROOT / "include")
    path = f"{quadrille.path.parent}{os.pathsep}{os.environ['PATH']}"
    for command, shown, on_terminal in examples_of(page):
        if on_terminal:
            output = quadrille.any_on_terminal(110, ["bash", "-c", command], 0, {"PATH": path})
            assert matches(shown, output), f"{command}\n{output}"
            continue
        process = quadrille.shell(command)
        assert matches(shown, process.stdout), f"{command}\n{process.stdout}"


def prose_of(page):
    return re.sub(r"^```.*?^```", "", page.read_text(), flags=re.S | re.M)


def anchors_of(page):
    """The anchors that GitHub gives to the page's headings. A repeated one gets -1, -2, …"""
    anchors = set()
    for heading in re.findall(r"^#+ +(.*?) *$", prose_of(page), re.M):
        text = re.sub(r"\]\([^)]*\)", "", heading)
        anchor = re.sub(r"[^\w -]", "", text.lower()).replace(" ", "-")
        numbered = (f"{anchor}-{number}" for number in itertools.count(1))
        anchors.add(next(x for x in itertools.chain([anchor], numbered) if x not in anchors))
    return anchors


def broken_links(page):
    """The page's links to a file, or to a heading, that does not exist."""
    broken = []
    for link in re.findall(r"\]\((?!https?:)([^)\s]+)[^)]*\)", prose_of(page)):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        if not target.exists() or anchor and anchor not in anchors_of(target):
            broken.append(link)
    return broken


def test_the_link_check_bites(tmp_path):
    (tmp_path / "b.md").write_text("# 4. Race `it`, now\n## Twice\n## Twice\n```\n# code\n```\n")
    good = ["b.md", "b.md#4-race-it-now", "b.md#twice", "b.md#twice-1", "#here"]
    bad = ["c.md", "c.md#twice", "b.md#twice-2", "b.md#code", "b.md#here", "#twice"]
    page = tmp_path / "a.md"
    page.write_text("# Here\n" + " ".join(f"[text]({link})" for link in good + bad))
    assert broken_links(page) == bad


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_links_lead_somewhere(page):
    assert broken_links(page) == []
