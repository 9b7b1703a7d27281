"""scripts/compare against stand-in peers, and the benchmark suite."""

import gzip
import json
import subprocess
import sys
from pathlib import Path

import pytest

SCRIPTS = Path(__file__).resolve().parents[2] / "scripts"
sys.path.insert(0, str(SCRIPTS))

from comparison import machine, main, measure, method_rows, peers, report, rows  # noqa: E402
from comparison import tree_rows  # noqa: E402

SQUARE = "0 1\n1 2\n2 3\n3 0\n"


@pytest.fixture
def compare(quadrille, tmp_path, monkeypatch, capsys):
    """Runs a row, by default ESCAPE's on a square, against a peer that is a shell command."""
    for folder in ("data/graphs", "bin"):
        (tmp_path / folder).mkdir(parents=True)
    (tmp_path / "data/graphs/facebook_combined.txt").write_text(SQUARE)
    monkeypatch.setattr(machine, "vector_targets", lambda: ["avx512", "avx2"])
    monkeypatch.setenv("PATH", f"{tmp_path / 'bin'}:/usr/bin:/bin")
    monkeypatch.setattr(measure, "MOST_RUNS", 1)
    monkeypatch.setattr(main, "ROOT", tmp_path)

    def run(peer, *options, row="facebook", name="escape_four_cycles"):
        if peer:
            program = tmp_path / "bin" / name
            program.write_text(f"#!/bin/sh\n{peer}\n")
            program.chmod(0o755)
        words = [row, "--data", tmp_path / "data", "--programs", quadrille.path.parent, *options]
        monkeypatch.setattr(sys, "argv", ["compare", *map(str, words)])
        return main.main(), "".join(capsys.readouterr())

    return run


@pytest.mark.parametrize(
    "peer, status, text",
    [
        ("echo 1 1000", 0, "| ESCAPE | 1 | 1,000 s |"),
        ("echo 1 1e-12", 0, "| 0.00× (0.00×) as fast |"),
        ("echo 2 1000", 3, "ESCAPE gives 2, and quadrille 1"),
        ("exit 9", 1, "ended with status 9"),
        (None, 0, "skipped: escape_four_cycles is not on PATH"),
    ],
)
def test_a_row_says_how_the_peer_did(compare, peer, status, text):
    found, output = compare(peer)
    assert found == status and text in output


def wrapper(folder, script):
    """Makes the folder, with a `quadrille` in it that is this shell script."""
    folder.mkdir()
    (folder / "quadrille").write_text(f"#!/bin/sh\n{script}\n")
    (folder / "quadrille").chmod(0o755)
    return folder


def edited(quadrille, change):
    """A script that runs quadrille, and passes all that it prints through sed."""
    return f"""'{quadrille.path}' "$@" 2> "$0.err" | sed '{change}'; sed '{change}' "$0.err" >&2"""


@pytest.mark.parametrize(
    "change, status, text",
    [
        ('s/"compute_seconds": *[^,}]*/"compute_seconds":1000/', 0, "| ok |"),
        ('s/"compute_seconds": *[^,}]*/"compute_seconds":1e-12/', 4, "**slower**"),
        ("s/cycles/other/", 3, "the baseline gives"),
    ],
)
def test_a_baseline_is_timed_in_place_of_the_peer(compare, quadrille, tmp_path, change, status,
                                                  text):
    old = wrapper(tmp_path / "old", edited(quadrille, change))
    found, output = compare("exit 9", "--baseline", old)
    assert found == status and text in output


@pytest.mark.parametrize("end, status, text", [(2, 0, "lacks this command"), (1, 1, "failed")])
def test_only_a_rejected_command_line_skips_a_row(compare, tmp_path, end, status, text):
    found, output = compare(None, "--baseline", wrapper(tmp_path / "old", f"exit {end}"))
    assert found == status and text in output


def test_a_ratio_is_for_the_peers_threads_and_for_each_target(compare, tmp_path):
    ours = wrapper(tmp_path / "ours", """printf 'vertices\\tedges\\tcycles\\n4\\t4\\t1\\n'
case "$QUADRILLE_VECTOR_TARGET $*" in avx512*threads*) s=2;; *threads*) s=4;; *) s=1;; esac
echo "{\\"compute_seconds\\": $s}" >&2""")
    status, output = compare("echo 1 100", "--programs", ours)
    assert status == 0 and "| 2 s (4 s) | 1 s (1 s) |" in output and "50× (25×) as fast" in output


def test_the_vector_targets_must_agree(compare, tmp_path):
    ours = wrapper(tmp_path / "ours", """echo $QUADRILLE_VECTOR_TARGET
echo '{"compute_seconds": 1}' >&2""")
    status, output = compare("echo 1 100", "--programs", ours)
    assert status == 3 and "another vector target gives avx2" in output


def test_real_inputs_are_found_by_name(compare, tmp_path):
    plain = tmp_path / "data/graphs/facebook_combined.txt"
    packed = tmp_path / "data/facebook_combined.txt.gz"
    assert compare("echo 1 1")[0] == 0
    packed.write_bytes(gzip.compress(f"{SQUARE}0 4\n2 4\n".encode()))
    status, output = compare("echo 3 1")
    assert status == 1 and f"both {packed} and {plain}" in output
    plain.unlink()
    status, output = compare("echo 3 1")
    assert status == 0 and "facebook_combined, 6 edges" in output
    packed.write_bytes(packed.read_bytes()[:-9])
    status, output = compare("echo 3 1")
    assert status == 1 and f"{packed} cannot be read" in output
    packed.unlink()
    assert "skipped: facebook_combined.txt is not in the data folder" in compare("echo 3 1")[1]


def test_real_graphs_give_the_geometric_mean_and_the_worst(compare, tmp_path, monkeypatch):
    monkeypatch.setattr(method_rows, "REAL_GRAPHS", ["near", "far"])
    for name in method_rows.REAL_GRAPHS:
        (tmp_path / f"data/{name}.txt").write_text(SQUARE)
    ours = wrapper(tmp_path / "ours", """printf 'vertices\\tedges\\tcycles\\n4\\t4\\t1\\n'
case "$*" in *"--method auto"*) s=1;; *near.txt*) s=2;; *) s=8;; esac
echo "{\\"compute_seconds\\": $s}" >&2""")
    status, output = compare(None, "--programs", ours, row="cycles-real")
    assert status == 0 and "4.0× (4.0×) as fast; 2.00× (2.00×) at worst" in output


@pytest.mark.parametrize("answer, status", [("0\\n2 0", 0), ("0\\n0 0", 3)])
def test_tqdist_gets_the_trees_with_all_leaves(compare, tmp_path, answer, status):
    trees = "((a,b),(c,d),e);\n((a,b),(c,d));\n((a,b),(c,d,e));\n"
    (tmp_path / "data/mammal-genes.nwk").write_text(trees)
    peer = f"printf '{answer}'"
    found, output = compare(peer, row="pairs-mammal", name="all_pairs_quartet_dist")
    assert found == status
    assert ("scaled from 2 trees" if status == 0 else "tqDist gives") in output


@pytest.mark.parametrize("values, status", [("q1=1 q1=0.67", 0), ("q1=1 q1=0.66", 3), ("q1=1", 3)])
def test_support_is_compared_to_two_places(compare, tmp_path, values, status):
    species = "((a,b),(c,d),e);\n"
    (tmp_path / "data/avian-species.nwk").write_text(species)
    (tmp_path / "data/avian-genes.nwk").write_text(f"{species}{species}((a,e),(c,d),b);\n")
    assert compare(f"echo {values}", row="support-avian", name="astral")[0] == status


def test_the_peer_is_scaled_by_the_leaves_that_pairs_share():
    assert tree_rows.leaf_pairs([list("abcde"), list("abcd"), list("bcde")]) == 4 + 4 + 3


def test_a_failed_row_loses_its_saved_result(compare, tmp_path):
    saved = tmp_path / "build/compare/results.json"
    for peer, names in [("echo 1 1", ["cycles-facebook"]), ("exit 9", [])]:
        compare(peer)
        assert list(json.loads(saved.read_text())["rows"]) == names


def test_part_of_a_run_is_not_written_alone(compare):
    status, output = compare("echo 1 1000", "--write")
    assert status == 1 and "no result is saved for quartet-suchtree" in output


def test_both_documents_are_rewritten(tmp_path, monkeypatch):
    monkeypatch.setattr(main, "ROOT", tmp_path)
    pages = {tmp_path / "README.md": "headline", tmp_path / "docs/performance.md": "measured"}
    for page, block in pages.items():
        page.parent.mkdir(exist_ok=True)
        page.write_text(f"before\n<!-- {block} -->\nstale\n<!-- /{block} -->\nafter\n")
    result = rows.Result("work", rows.WHOLE, [0.5, 0.6], [0.3, 0.4], peer="other", peer_seconds=[2])
    setting = report.conditions(["avx512", "avx2"])
    main.write_documents({row.name: result for row in main.ROWS}, "scripts/compare", setting)
    for page in pages:
        text = page.read_text(encoding="utf-8")
        assert text.startswith("before\n<!--") and text.endswith("-->\nafter\n")
        assert "| 500 ms (600 ms) |" in text and "stale" not in text
        assert "with AVX-512. Figures in brackets are with AVX2." in text


def test_a_document_without_the_block_is_left_alone(tmp_path):
    page = tmp_path / "page.md"
    page.write_text("<!-- headline -->\ntext\n")
    with pytest.raises(measure.Failed):
        report.replace_block(page, "headline", "new\n")
    assert page.read_text() == "<!-- headline -->\ntext\n"


def test_our_own_quartet_dist_is_no_peer(quadrille, monkeypatch):
    if not (quadrille.path.parent / "quartet_dist").exists():
        pytest.skip("quartet_dist is not built")
    monkeypatch.setenv("PATH", str(quadrille.path.parent))
    with pytest.raises(measure.Skipped):
        peers.find_peer("quartet_dist")


def test_the_benchmarks_take_a_file(quadrille):
    program = quadrille.path.parent / "quadrille_bench"
    if not program.exists():
        pytest.skip("quadrille_bench is not built")
    options = ["--benchmark_format=json", "--benchmark_min_time=0.001"]
    cube = quadrille.examples / "cube.edges"
    output = subprocess.check_output([program, "--graph", cube, *options])
    runs = {run["name"].split("/")[2]: run for run in json.loads(output)["benchmarks"]}
    assert {"auto", "wedge", "strassen", "quartet"} <= set(runs)
    assert runs["wedge"]["wedges"] == pytest.approx(2 * runs["wedge"]["edges"])
