"""Results on a terminal: they fit its width, read well, and say the same as in a pipe."""

import re
import shutil
import subprocess
from decimal import Decimal

import pytest

WIDTHS = [40, 60, 80, 132]
GENES = "examples/species.nwk examples/genes.nwk"
TABLES = [
    f"quartet {GENES}",
    f"quartet {GENES} --summary --per branch",
    f"quartet {GENES} --per branch",
    f"triplet {GENES} --per leaf --p 1/3",
    "quartet examples/species.nwk examples/loci --names",
    "quartet examples/patchy-genes.nwk",
    "quartet large.nwk --measure steel-penny,semi-strict-joint-assertions,expected",
    "quartet large.nwk --summary",
    f"hausdorff {GENES} --refinement out.nwk",
    "cycles examples/ferries.edges --per edge --weight-column 3",
    "cycles examples/ferries.edges --per vertex --clustering",
    "cycles examples/cube.edges --list",
    "verify --only triplet/scan/ --only triplet/gram/ --trials 5",
]
LISTS = [
    "quartet examples/primates-a.nwk examples/primates-b.nwk --names --p 1/2",
    f"triplet {GENES} --summary",
    "hausdorff examples/bush-a.nwk examples/bush-b.nwk --exact",
    "cycles examples/cube.edges --clustering",
    "reduce graph-to-trees examples/cube.edges --out cube --overwrite",
]


@pytest.fixture
def inputs(quadrille, tmp_path):
    shutil.copytree(quadrille.examples, tmp_path / "examples")
    trees = quadrille("generate", "tree", "contracted-yule", "--leaves", 200, "--count", 3)
    quadrille.file("large.nwk", trees.stdout)


def widest(text):
    return max(map(len, text.splitlines()))


def says(shown, exact):
    """Whether a cell on the screen is the exact one, or that number grouped and rounded."""
    if not re.fullmatch(r"\d{1,3}(,\d{3})*(\.\d+)?", shown):
        return shown == exact
    number = Decimal(shown.replace(",", ""))
    places = -number.as_tuple().exponent
    error = abs(number - Decimal(exact))
    return error == 0 or (places >= 6 and error <= Decimal(5).scaleb(-places - 1))


def cells_on(screen, names):
    """Reads a table back, as the cells of each column, from panels or from paragraphs."""
    lifted = re.match(r"In all rows below:(\s+\S+ = \S+(?<=,))*\s+\S+ = \S+\n", screen)
    constants = dict(re.findall(r"(\S+) = (\S+?),?\s", lifted[0])) if lifted else {}
    columns = {}
    for block in screen[lifted.end() if lifted else 0:].split("\n\n"):
        header, *rows = [line.split() for line in block.splitlines()]
        if header[1:2] == ["="]:
            for name, cell in re.findall(r"(\S+) =\s+(\S+?),?(?:\s|$)", block):
                columns.setdefault(name, []).append(cell)
        elif set(header) <= set(names) and all(len(row) == len(header) for row in rows):
            for name, cells in zip(header, zip(*rows)):
                assert columns.setdefault(name, cells) == cells
    count = len(next(iter(columns.values())))
    return columns | {name: [cell] * count for name, cell in constants.items()}


@pytest.mark.parametrize("command", TABLES)
def test_a_table_fits_and_keeps_every_cell(quadrille, inputs, command):
    names, *rows = [line.split() for line in quadrille(*command.split()).stdout.splitlines()]
    for width in WIDTHS:
        screen = quadrille.on_terminal(width, *command.split())
        assert widest(screen) <= width and " \n" not in screen
        table = screen[re.search(r"^ *(In all|tree1|lower|graph|check)", screen, re.M).start():]
        columns = cells_on(table, names)
        assert set(columns) == set(names), screen
        for name, exact in zip(names, zip(*rows)):
            assert len(columns[name]) == len(exact) and all(map(says, columns[name], exact)), screen


@pytest.mark.parametrize("command", LISTS)
def test_one_row_is_a_list_with_every_value_explained(quadrille, inputs, command):
    exact = dict(line.split() for line in quadrille(*command.split()).stdout.splitlines())
    for width in WIDTHS:
        screen = quadrille.on_terminal(width, *command.split())
        assert widest(screen) <= width and " \n" not in screen
        lines = [line.split() for line in screen.splitlines() if re.match(r"\S", line)]
        assert [line[0] for line in lines[:len(exact)]] == list(exact)
        assert all(says(line[1], exact[line[0]]) for line in lines[:len(exact)])
        assert width < 80 or all(len(line) > 3 for line in lines)


def test_one_comparison_looks_as_in_the_manual(quadrille, inputs):
    screen = quadrille.on_terminal(80, *LISTS[0].split()[:3])
    manual = (quadrille.examples.parent / "docs/guide/formats.md").read_text()
    assert f"```text\n{screen}```" in manual
    styled = quadrille.on_terminal(80, *LISTS[0].split()[:3], TERM="xterm")
    assert "\033[1mdistance" in styled and re.sub(r"\033\[[01]m", "", styled) == screen


def test_panels_keep_the_classes_together_and_the_support_beside_the_names(quadrille, inputs):
    screen = quadrille.on_terminal(80, *TABLES[1].split())
    assert [line.split() for line in screen.splitlines() if line.startswith("branch")] == [
        "branch leaf1 leaf2 q1 size total same swap1 swap2 only1".split(),
        "branch q1 q2 q3 genes".split(),
    ]


def test_rounding_never_hides_a_small_difference(quadrille):
    """Two trees of 3,000 leaves that differ in the 2,997 quartets of one triple."""
    def ladder(order):
        return "(" * 2999 + f"t{order[0]}" + "".join(f",t{leaf})" for leaf in order[1:]) + ";\n"

    quadrille.file("a", ladder(range(3000)))
    quadrille.file("b", ladder([0, 2, 1, *range(3, 3000)]))
    screen = quadrille.on_terminal(80, "quartet", "a", "b", "--summary")
    rows = {line.split()[0]: line.split()[1:] for line in screen.splitlines() if line.strip()}
    assert rows["total"][0] == "3,368,254,124,250"
    assert rows["different"][:2] == ["2,997", "<0.1%"] and rows["same"][1] == ">99.9%"
    assert rows["normalized"][0] == "0.000000000890" and rows["score"][0] == "0.99999999911"


def test_a_tiny_support_keeps_three_digits(quadrille):
    quadrille.file("species", "((a,b),(c,d));\n")
    quadrille.file("genes", "((a,b),(c,d));\n" * 29_999 + "((a,c),(b,d));\n")
    command = "quartet species genes --summary --per branch".split()
    assert " 3.33333333333e-05" in quadrille(*command).stdout
    assert " 3.33e-05 " in quadrille.on_terminal(132, *command)


def test_counts_of_any_size_are_grouped_and_labels_are_not(quadrille):
    quadrille.file("g", f"10000 20000 {10**30}\n20000 30000 1\n30000 40000 1\n40000 10000 1\n")
    screen = quadrille.on_terminal(80, "cycles", "g", "--weight-column", 3)
    assert f"{10**30:,}\n" in screen and "number of 4-cycles" in screen
    screen = quadrille.on_terminal(80, "cycles", "g", "--weight-column", 3, "--per", "vertex")
    assert f"10000   NA    {10**30:,}\n" in screen


def test_wide_and_control_characters_keep_the_columns_straight(quadrille):
    quadrille.file("g", 'from,to\n東京大阪,e\u0301\ne\u0301,"c\033[1m"\n"c\033[1m",d\nd,東京大阪\n')
    screen = quadrille.on_terminal(80, "cycles", "g", "--per", "vertex")
    rows = [line for line in screen.splitlines() if " NA " in line and line.endswith("1")]
    flat = [row.replace("東京大阪", "x" * 8).replace("\u0301", "") for row in rows]
    assert len(flat) == 4 and len(set(map(len, flat))) == 1 and "\033" not in screen


@pytest.mark.parametrize("rows", [0, 1000, 1001, 2500])
def test_a_long_table_repeats_its_header_and_has_one_legend(quadrille, rows):
    quadrille("generate", "graph", "complete", "--vertices", 15, "--output", "g")
    command = ["cycles", "g", "--list", "--limit", rows]
    screen = quadrille.on_terminal(80, *command).splitlines()
    piped = quadrille(*command).stdout.splitlines()
    assert [line.split() for line in screen if " yes " in line] == [r.split() for r in piped[1:]]
    assert sum(line.startswith("graph") for line in screen) == max(1, -(-rows // 1000))
    assert sum(line.startswith("found") for line in screen) == min(rows, 1)
    assert ("(no rows)" in screen) == (rows == 0)


@pytest.mark.parametrize("command", ["methods", "experiment list", "verify --list --only bansal"])
def test_prose_is_wrapped_and_loses_no_word(quadrille, command):
    words = set(quadrille(*command.split()).stdout.replace(",", "").split("\n", 1)[1].split())
    for width in [50, 80, 132]:
        screen = quadrille.on_terminal(width, *command.split())
        assert widest(screen) <= width
        assert words <= set(screen.replace(",", "").split())


def test_a_race_fits(quadrille):
    command = "race --methods auto,wedge --family power-law --sizes 1000 --repeats 1".split()
    screen = quadrille.on_terminal(80, *command)
    assert widest(screen) <= 80 and "39,677" in screen and "median time" in screen


def test_messages_wrap_on_a_terminal_only(quadrille):
    command = ["cycles", "g", "--method", "unknown"]
    screen = quadrille.on_terminal(40, *command, status=2)
    assert widest(screen) <= 40
    assert " ".join(screen.splitlines()) + "\n" == quadrille(*command, status=2).stderr


def test_files_and_other_formats_ignore_the_terminal(quadrille, inputs, tmp_path):
    for form in ("tsv", "csv", "json", "matrix", "phylip"):
        command = ["quartet", "large.nwk", "--format", form]
        assert quadrille.on_terminal(40, *command, TERM="xterm") == quadrille(*command).stdout
    assert quadrille.on_terminal(40, "quartet", "large.nwk", "--output", "out", TERM="xterm") == ""
    assert (tmp_path / "out").read_text() == quadrille("quartet", "large.nwk").stdout


def test_a_pipe_ignores_the_variables_of_a_terminal(quadrille, inputs):
    command = [quadrille.path, "quartet", quadrille.folder / "large.nwk"]
    output = subprocess.check_output(command, env={"COLUMNS": "40", "TERM": "xterm"}, text=True)
    assert output == quadrille("quartet", "large.nwk").stdout and "," not in output


def test_the_drop_ins_ignore_the_terminal(quadrille, inputs):
    quadrille.path = quadrille.path.with_name("all_pairs_quartet_dist")
    assert quadrille.on_terminal(20, "large.nwk", TERM="xterm") == quadrille("large.nwk").stdout


def test_the_pseudo_terminal_of_mpirun_is_not_a_screen(quadrille, inputs, mpirun):
    piped = quadrille("quartet", "large.nwk").stdout
    assert mpirun("-n", 1, quadrille.path, "quartet", "large.nwk").stdout == piped
