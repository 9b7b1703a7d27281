"""The help, its examples, the messages about a wrong command line, the man page and completion."""

import re
import shlex
import shutil
import subprocess

import pytest

COMMANDS = [
    "quartet", "triplet", "hausdorff", "median", "cycles", "methods", "verify", "race",
    "reduce", "reduce graph-to-trees", "reduce multigraph-to-simple", "reduce trees-to-graphs",
    "evaluate", "experiment",
    "generate", "generate tree", "generate tree-pair", "generate perturbed", "generate graph",
    "generate all-trees", "generate all-graphs",
]
GROUPS = ["", "reduce", "generate"]
PAGES = ["", *COMMANDS]
PARSER_NOTATION = r"[{}]|\bTEXT\b|REQUIRED|SUBCOMMAND|Positionals|At Most| not in |not expected"


def help_of(quadrille, command):
    return quadrille(*command.split(), "--help").stdout


def examples_in(page):
    """The commands after each `$`, with their continuation lines."""
    return re.findall(r"^    \$ ((?:.*\\\n)*.*)", page, re.M)


def options_in(page):
    return set(re.findall(r"^  (--[a-z-]+)(?: \S+)?(?:  |$)", page, re.M))


def members_in(page):
    listing = re.split(r"^(?:Options|Examples?):", page.partition("Usage:")[2], flags=re.M)[0]
    return re.findall(r"^  (\S+)", listing, re.M)


def test_the_lists_of_commands_lead_to_every_page(quadrille):
    listed = [
        f"{group} {member}".strip()
        for group in GROUPS
        for member in members_in(help_of(quadrille, group))
    ]
    assert sorted(listed) == sorted(COMMANDS)


@pytest.mark.parametrize("command", PAGES)
def test_a_page_explains_and_shows_no_parser_notation(quadrille, command):
    page = help_of(quadrille, command)
    description, _, rest = page.partition("\n\nUsage: ")
    assert len(description.split()) >= 10 and description.endswith(".")
    assert rest.startswith(f"quadrille {command}".strip())
    assert any(f"quadrille {command}" in example for example in examples_in(page))
    assert not re.search(PARSER_NOTATION, page)
    assert page.isascii() and "\033" not in page and " \n" not in page
    assert max(map(len, page.splitlines())) <= 80
    manual = re.search(r"Read more in (\S+)\. ", " ".join(page.split()))[1]
    assert (quadrille.examples.parent / manual).is_file()
    assert quadrille("help", *command.split()).stdout == page
    assert quadrille(*command.split(), "-h").stdout == page


@pytest.mark.parametrize("command", PAGES)
def test_a_page_wraps_to_the_terminal_and_keeps_its_words(quadrille, command):
    piped = help_of(quadrille, command)
    longest = {}
    for width in (40, 60, 80, 110, 200):
        page = quadrille.on_terminal(width, "help", *command.split())
        longest[width] = max(map(len, page.splitlines()))
        assert longest[width] <= min(width, 120)
        assert page.replace("\\\n", "").split() == piped.replace("\\\n", "").split()
        assert width != 80 or page == piped
    assert longest[110] > 80
    assert quadrille.on_terminal(1, "help", *command.split())


@pytest.mark.parametrize("command", PAGES)
def test_the_examples_run_as_a_narrow_terminal_shows_them(quadrille, tmp_path, command):
    shutil.copytree(quadrille.examples, tmp_path / "examples")
    (tmp_path / "include").symlink_to(quadrille.examples.parent / "include")
    examples = examples_in(quadrille.on_terminal(50, "help", *command.split()))
    assert examples
    for example in examples:
        process = quadrille.shell(example, "-o", "pipefail")
        assert "warning" not in process.stderr
        assert process.stdout or re.search(r"\s(-o|--output)\s", example)


def test_help_wins_over_other_words(quadrille):
    page = help_of(quadrille, "generate tree")
    for line in ("generate help tree", "--help generate tree", "generate tree x y --wrong --help"):
        assert quadrille(*line.split()).stdout == page
    assert quadrille("help", "help").stdout == help_of(quadrille, "")


@pytest.mark.parametrize("group", GROUPS)
def test_a_group_alone_lists_its_commands_as_an_error(quadrille, group):
    process = quadrille(*group.split(), status=2)
    assert process.stderr.startswith(help_of(quadrille, group)) and not process.stdout


def test_headings_are_bold_only_where_that_is_wanted(quadrille):
    assert "\033[1mUsage:\033[0m" in quadrille.on_terminal(80, "help", TERM="xterm")
    assert "\033" not in quadrille.on_terminal(80, "help", TERM="xterm", NO_COLOR="1")
    assert quadrille.on_terminal(80, "help", COLUMNS="50") == quadrille.on_terminal(50, "help")
    assert quadrille.on_terminal(0, "help") == help_of(quadrille, "")


@pytest.mark.parametrize("line, meant", [
    ("quartets", "'quartet'"),
    ("cylces", "'cycles'"),
    ("help hausdorf", "'hausdorff'"),
    ("hlep", "'help'"),
    ("gen", "'generate'"),
    ("tree yule", "'generate tree'"),
    ("version", "'--version'"),
    ("generate grpah", "'graph'"),
    ("reduce graph_to_tree", "'graph-to-trees'"),
    ("cycles g --methd=dense", "'--method'"),
    ("cycles g -threads 2", "'--threads'"),
    ("race --method auto", "'--methods'"),
    ("quartet t --out x", "'--outgroup' or '--output'"),
    ("cycles g --method prioity", "'priority'"),
    ("triplet t --method Scan", "'scan'"),
    ("cycles g --method quartet --oracle scna", "'scan'"),
    ("cycles g --format TSV", "'tsv'"),
    ("cycles g --per edges", "'edge'"),
    ("cycles g --separator tabs", "'tab'"),
    ("cycles g --input-format market", "'matrix-market'"),
    ("quartet t --measure steelpenny", "'steel-penny'"),
    ("generate tree catterpilar --leaves 5", "'caterpillar'"),
    ("generate graph powerlaw --size 50", "'power-law'"),
    ("race --problem quartet --family blcks", "'blocks'"),
    ("race --methods bitsets", "'bitset'"),
    ("experiment equivalance", "'equivalence'"),
    ("verify --only cycles/bitst", "'cycles/bitset'"),
    ("verify --only scna", "'scan'"),
    ("banana", None),
    ("cycles g --banana", None),
    ("cycles g --method x", None),
    ("cycles g --method ''", None),
    ("cycles g --method " + "scan" * 20_000, None),
], ids=lambda value: str(value)[:50])
def test_a_mistyped_name_gets_a_suggestion(quadrille, line, meant):
    message = quadrille(*shlex.split(line), status=2).stderr
    assert re.findall(r"\(did you mean (.*?)\?\)", message) == ([meant] if meant else [])


@pytest.mark.parametrize("line, cause", [
    ("--threads 2 cycles g", "a command must come before '--threads'"),
    ("quartet", "quartet needs A: a file of trees"),
    ("generate tree yule", "generate tree needs --leaves N: the number of leaves"),
    ("quartet a b c", "'c' is one argument too many for 'quadrille quartet A [B] [OPTIONS]'"),
    ("cycles g -- --list", "'--list' is one argument too many"),
    ("cycles g --summary", "cycles has no option '--summary'; it is an option of quartet, triplet"),
    ("quartet t -o out", "quartet has no option '-o'; options have long names"),
    ("cycles g --limit", "--limit needs a value, as in --limit N"),
    ("cycles g --output --timing", "--output needs a value, as in --output FILE"),
    ("cycles g --per", "--per needs a value; choose from vertex, edge"),
    ("cycles g --per=", "--per "),
    ("cycles g --per node", "--per cannot be 'node'; choose from vertex, edge"),
    ("cycles g --timing=no", "--timing takes no value"),
    ("cycles g --format tsv --format csv", "--format is given more than once"),
    ("race --sizes 8 --sizes 9", "--sizes is given more than once; put commas between its values"),
])
def test_a_wrong_line_is_explained_in_plain_words(quadrille, line, cause):
    process = quadrille(*line.split(), status=2)
    message, pointer = process.stderr.splitlines()
    assert message.startswith(f"quadrille: error: {cause}") and not process.stdout
    assert not re.search(PARSER_NOTATION, message)
    assert quadrille(*re.fullmatch(r"See 'quadrille (.*--help)'\.", pointer)[1].split()).stdout


def test_files_may_be_named_like_commands_and_options(quadrille):
    for name in ("help", "quartet", "--list"):
        quadrille.file(name, "1 2\n2 3\n3 4\n4 1\n")
        words = ["--", name] if name == "--list" else [name]
        assert quadrille("cycles", "--format=csv", *words).stdout.endswith("\n1,4,4,1\n")


@pytest.fixture
def described(quadrille):
    """The man page or the completion script, which the build writes above the program."""
    return lambda name: quadrille.path.parent.parent / name


def test_the_man_page_has_all_that_the_help_has(quadrille, described):
    roff = described("quadrille.1").read_text()
    text = re.sub(r"\\f[BIR]|\\&", "", roff).replace("\\-", "-").replace("\\e", "\\")
    sections = re.split(r"^\.S[SH] ", text, flags=re.M)
    for command in COMMANDS:
        (section,) = [each for each in sections if re.match(f"quadrille {command} [^a-z]", each)]
        words = " ".join(re.sub(r"^\.[a-zA-Z]+$|\\$", "", section, flags=re.M).split())
        page = help_of(quadrille, command)
        assert set(re.findall(r"^\.TP\n(--[a-z-]+)", section, re.M)) == options_in(page)
        for part in [page.partition("Usage:")[0], *examples_in(page)]:
            assert " ".join(part.replace("\\\n", "").split()) in words


def test_completion_offers_what_the_help_lists(quadrille, described):
    def offered(*words):
        script = 'source "$0"; COMP_WORDS=(quadrille "$@"); COMP_CWORD=$#; _quadrille'
        command = ["bash", "-c", script + '; echo "${COMPREPLY[*]}"', described("quadrille.bash")]
        return set(subprocess.check_output([*command, *words], text=True).split())

    for command in PAGES:
        page = help_of(quadrille, command)
        if command in GROUPS:
            assert offered("help", *command.split(), "") == set(members_in(page))
            assert offered(*command.split(), "") > set(members_in(page))
        else:
            assert offered(*command.split(), "--") == options_in(page) | {"--help"}
    assert offered("he") == {"help"}
    assert offered("quartet", "a", "--per", "") == {"leaf", "branch"}
