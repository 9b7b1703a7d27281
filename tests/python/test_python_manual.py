import doctest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def test_the_examples_of_the_manual(monkeypatch):
    monkeypatch.chdir(ROOT)
    result = doctest.testfile("docs/guide/python.md", module_relative=False, encoding="utf-8")
    assert result.attempted > 0
    assert result.failed == 0
