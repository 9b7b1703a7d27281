"""Includes that Debian's libraries forgive, and newer ones do not."""

from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
FOLDERS = [path for path in ROOT.iterdir() if path.is_dir() and path.name != "build"]
TEXTS = {str(path): path.read_text() for folder in FOLDERS for path in folder.rglob("*.[ch]pp")}


def test_fmt_core_is_not_used():
    """From fmt 12 on it lacks fmt::format, which <fmt/format.h> has in every version."""
    assert [name for name, text in TEXTS.items() if "<fmt/core.h>" in text] == []


def test_fmt_join_comes_with_its_header():
    """From fmt 11 on it is in <fmt/ranges.h> alone."""
    users = [name for name, text in TEXTS.items() if "fmt::join(" in text]
    assert users
    assert [name for name in users if "<fmt/ranges.h>" not in TEXTS[name]] == []
