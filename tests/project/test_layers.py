"""Each folder includes only from the folders below it."""

import re
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]

LIBRARY = {"core", "formats", "algorithms", "reductions", "generators", "methods"}
# A front end reaches the algorithms only through methods/.
FRONT_END = LIBRARY - {"algorithms"} | {"experiments"}
MAY_INCLUDE = {
    "core": set(),
    "formats": {"core"},
    "algorithms": {"core"},
    "reductions": {"core"},
    "generators": {"core"},
    "methods": {"core", "algorithms", "reductions"},
    "experiments": LIBRARY,
    "cli": FRONT_END,
    "python": FRONT_END,
}
# The folder that implements a public header, where that is not core.
PUBLIC = {
    "compare.hpp": "methods",
    "consensus.hpp": "methods",
    "cycles.hpp": "methods",
    "differences.hpp": "methods",
    "leaves.hpp": "methods",
    "methods.hpp": "methods",
    "annotate.hpp": "formats",
    "formats.hpp": "formats",
    "generate.hpp": "generators",
}


def layer(path):
    folder, _, rest = path.removeprefix("include/").partition("/")
    return PUBLIC.get(rest, "core") if folder == "quadrille" else folder


def forbidden(path, text):
    """The includes of a file that break the table."""
    allowed = MAY_INCLUDE[layer(path)] | {layer(path)}
    ours = "|".join([*MAY_INCLUDE, "quadrille", "tests"])
    names = re.findall(r'#\s*include\s*"([^"]+)"', text)
    names += re.findall(rf"#\s*include\s*<((?:{ours})/[^>]+)>", text)
    broken = [name for name in names if layer(name) not in allowed or ".." in name]
    if path.startswith("include/"):
        broken += [name for name in names if not name.startswith("quadrille/")]
        broken += re.findall(r"#\s*include\s*<([^>]*[./][^>]*)>", text)
    return broken


def test_no_include_breaks_the_table():
    files = [file for top in [*MAY_INCLUDE, "include"] for file in ROOT.glob(f"{top}/**/*.?pp")]
    assert files
    broken = {file: forbidden(str(file.relative_to(ROOT)), file.read_text()) for file in files}
    assert {file: names for file, names in broken.items() if names} == {}


def test_the_r_package_is_a_front_end_of_the_library_that_it_ships():
    shipped = {link.name for link in (ROOT / "r/src/library").iterdir() if link.exists()}
    assert shipped == LIBRARY | {"CMakeLists.txt", "cmake", "include"}
    text = "".join(file.read_text() for file in ROOT.glob("r/src/*.?pp"))
    included = {layer(name) for name in re.findall(r'#\s*include\s*"(\w+/[^"]+)"', text)}
    assert included and included <= FRONT_END & shipped
    (version,) = re.findall(r"quadrille VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())
    assert f"\nVersion: {version}\n" in (ROOT / "r/DESCRIPTION").read_text()


def test_the_table_names_only_headers_that_exist():
    assert [name for name in PUBLIC if not (ROOT / "include/quadrille" / name).exists()] == []


def test_every_cpp_test_belongs_to_a_program():
    rules = (ROOT / "tests/CMakeLists.txt").read_text()
    listed = re.findall(r"^quadrille_test\(([\w/]+)", rules, re.MULTILINE)
    built = {file for folder in listed for file in ROOT.glob(f"tests/{folder}/**/*_test.cpp")}
    assert built == set(ROOT.glob("tests/**/*_test.cpp"))


def test_the_check_bites():
    assert forbidden("reductions/a.cpp", '#include "algorithms/cycles/priority.hpp"')
    assert forbidden("algorithms/a.cpp", "#include <quadrille/methods.hpp>")
    assert forbidden("include/quadrille/tree.hpp", '#include "core/numbers/arithmetic.hpp"')
    assert forbidden("include/quadrille/tree.hpp", "#include <fmt/format.h>")
    for front_end in ("cli/commands/a.cpp", "python/a.cpp"):
        assert forbidden(front_end, '#include "algorithms/cycles/priority.hpp"')
        assert not forbidden(front_end, '#include "methods/dispatch.hpp"')
    assert not forbidden("methods/a.cpp", '#include "reductions/sinks/sink.hpp"')
