"""One job over shards and over MPI ranks gives what one process gives."""

import json
import shutil

import pytest

JOBS = {
    "pairs": ["quartet", "trees.nwk", "--format", "csv", "--measure", "steel-penny"],
    "matrix": ["triplet", "trees.nwk", "--format", "matrix"],
    "summary": ["quartet", "trees.nwk", "trees.nwk", "--summary"],
    "summary within": ["quartet", "trees.nwk", "--summary", "--p", "1/3"],
    "one graph": ["cycles", "graph.txt"],
    "multigraph": ["cycles", "graph.txt", "--weight-column", "3", "--format", "json"],
    "many graphs": ["cycles", "graphs.g6", "--method", "dense"],
    "verify": ["verify", "--only", "cycles/priority,triplet/scan", "--trials", "10"],
}


@pytest.fixture
def inputs(quadrille):
    def generate(name, *arguments):
        quadrille("generate", *arguments, "--output", name)

    generate("trees.nwk", "tree", "uniform", "--leaves", 12, "--count", 9)
    generate("graph.txt", "graph", "gnm", "--vertices", 60, "--edges", 400, "--multiplicity", 9)
    generate("graphs.g6", "all-graphs", "--vertices", 5)


def write_shards(quadrille, job, count):
    (quadrille.folder / "parts").mkdir()
    for place in range(1, count + 1):
        quadrille(*job, "--shard", f"{place}/{count}", "--output", f"parts/{place}")


@pytest.mark.parametrize("job", JOBS.values(), ids=JOBS)
def test_joined_shards_equal_one_process(quadrille, inputs, job):
    write_shards(quadrille, job, 3)
    assert quadrille(*job, "--join", "parts").stdout == quadrille(*job).stdout


@pytest.mark.parametrize("job", ["pairs", "summary", "one graph", "verify"])
def test_a_shard_gives_its_timing(quadrille, inputs, job):
    run = quadrille(*JOBS[job], "--shard", "1/2", "--timing")
    assert json.loads(run.stderr.splitlines()[-1])["compute_seconds"] > 0


@pytest.mark.parametrize("parts", ["parts", "parts/1"])
def test_a_join_does_not_overwrite_a_part(quadrille, inputs, tmp_path, parts):
    write_shards(quadrille, JOBS["pairs"], 1)
    part = (tmp_path / "parts/1").read_text()
    run = quadrille(*JOBS["pairs"], "--join", parts, "--output", "parts/1", status=2)
    assert "would overwrite" in run.stderr and (tmp_path / "parts/1").read_text() == part


@pytest.mark.parametrize("options", [[], ["--summary"]])
def test_more_shards_than_pairs(quadrille, options):
    job = ["quartet", quadrille.file("two.nwk", "((a,b),(c,d));((a,c),(b,d));"), *options]
    write_shards(quadrille, job, 3)
    assert quadrille(*job, "--join", "parts").stdout == quadrille(*job).stdout


@pytest.mark.parametrize(
    "spoil, cause",
    [
        (lambda part: part.unlink(), "part 2/3 is missing"),
        (lambda part: shutil.copy(part, part.with_name("again")), "same part"),
        (lambda part: part.write_text(part.read_text()[:150]), "cut short"),
        (lambda part: part.write_text(part.read_text().replace("\t12\t", "\t13\t")), "damaged"),
        (lambda part: part.write_text(part.read_text().replace("part 1", "part 3")), "newer"),
        (lambda part: part.write_text(part.read_text().replace("2/3", "2/4")), "one of"),
        (lambda part: part.write_text(part.read_text() * 2), "follows the end"),
        (lambda part: part.write_text("tree1\ttree2\n"), "not a shard's part"),
    ],
)
def test_a_spoilt_part_is_refused(quadrille, inputs, tmp_path, spoil, cause):
    write_shards(quadrille, JOBS["pairs"], 3)
    spoil(tmp_path / "parts" / "2")
    assert cause in quadrille(*JOBS["pairs"], "--join", "parts", "--output", "all", status=1).stderr
    assert not (tmp_path / "all").exists()


def test_parts_of_another_job_are_refused(quadrille, inputs):
    write_shards(quadrille, JOBS["pairs"], 2)
    assert "another job" in quadrille("triplet", "trees.nwk", "--join", "parts", status=1).stderr


UNEVEN = """[&W 1/2] ((a,b),(c,d),e); [&W 2] (a,b,(c,x)); [&W 3] ((a,c),b,d,e);
[&W 0] ((a,e),(b,d),(c,x));
[&W 1]((a, b), (c, d), e);
[&W 1](w, x, (y, z));"""
BY_PAIR = ["--p", "1", "--measure", "expected,parametric-approx"]


@pytest.mark.parametrize(
    "sharded, joined, header",
    [
        (["--summary"], [], "# sums"),
        (["--summary", "--weights"], [], "# sums"),
        (["--summary", "--weights"], BY_PAIR, "# sums"),
        (["--summary", *BY_PAIR], [], "first"),
        ([], ["--summary", "--weights"], "first"),
    ],
)
def test_a_summary_joins_sums_and_pairs_alike(quadrille, tmp_path, sharded, joined, header):
    job = ["quartet", quadrille.file("uneven.nwk", UNEVEN), *sharded]
    write_shards(quadrille, job, 4)
    assert (tmp_path / "parts" / "1").read_text().splitlines()[1].startswith(header)
    alone, whole = quadrille(*job, *joined), quadrille(*job, *joined, "--join", "parts")
    assert "pairs share fewer than 4 leaves" in alone.stderr
    assert (whole.stdout, whole.stderr) == (alone.stdout, alone.stderr)


def test_sums_are_joined_only_to_the_same_summary(quadrille):
    job = ["quartet", quadrille.file("uneven.nwk", UNEVEN)]

    def refusal(*options):
        return quadrille(*job, *options, "--join", "parts", status=1).stderr

    write_shards(quadrille, [*job, "--summary"], 2)
    assert "only the sums of --summary" in refusal()
    assert "another job" in refusal("--summary", "--weights")
    quadrille(*job, "--shard", "2/2", "--output", "parts/2")
    assert "give all shards the same options" in refusal("--summary")


def test_a_join_reports_the_checks_that_the_parts_hold(quadrille):
    """A later release's plain `verify` likewise has more checks than the parts."""
    write_shards(quadrille, JOBS["verify"], 2)
    joined = quadrille("verify", "--trials", 10, "--join", "parts")
    assert joined.stdout == quadrille(*JOBS["verify"]).stdout
    assert f"the parts hold {len(joined.stdout.splitlines()) - 1} of the" in joined.stderr
    for options in [
        "--trials 11", "--trials 10 --seed 2", "--trials 10 --max-size 9",
        "--trials 10 --exhaustive 4", "--trials 10 --only triplet/scan",
    ]:
        refusal = quadrille("verify", *options.split(), "--join", "parts", status=1)
        assert "another job" in refusal.stderr


@pytest.mark.parametrize("place", "12")
def test_a_damaged_list_of_checks_is_refused(quadrille, tmp_path, place):
    write_shards(quadrille, JOBS["verify"], 2)
    part = tmp_path / "parts" / place
    part.write_text(part.read_text().replace("\tcycles/priority\t", "\t"))
    quadrille(*JOBS["verify"], "--join", "parts/1", "--join", "parts/2", status=1)


@pytest.mark.parametrize("shard", ["0/2", "3/2", "2", "a/b", "1/0"])
def test_impossible_shards(quadrille, shard):
    assert "I/N" in quadrille("verify", "--shard", shard, status=2).stderr


ALONE = {"per vertex": ["cycles", "graph.txt", "--per", "vertex"], "methods": ["methods"]}


@pytest.mark.parametrize("job", (JOBS | ALONE).values(), ids=JOBS | ALONE)
def test_ranks_equal_one_process(quadrille, inputs, mpirun, job):
    process = mpirun("-n", 3, quadrille.path, *job)
    assert process.returncode == 0, process.stderr
    assert process.stdout == quadrille(*job).stdout


def test_ranks_keep_the_order_over_many_rounds(quadrille, mpirun, tmp_path):
    quadrille("generate", "tree", "yule", "--leaves", 8, "--count", 600, "--output", "many.nwk")
    job = ["quartet", "many.nwk", "--format", "tsv"]
    assert mpirun("-n", 2, quadrille.path, *job, "--output", "out").returncode == 0
    assert (tmp_path / "out").read_text() == quadrille(*job).stdout


def test_a_rank_with_bad_or_other_input_fails_the_run(quadrille, inputs, mpirun, tmp_path):
    other = quadrille.file("other.nwk", "((a,b),(c,d));((a,c),(b,d));")
    before = set(tmp_path.iterdir())
    for name, cause in [("absent.nwk", "rank 1: absent.nwk"), (other, "rank 1 has other input")]:
        first, second = (
            ["-n", 1, quadrille.path, "quartet", trees, "--output", "out"]
            for trees in ["trees.nwk", name]
        )
        process = mpirun(*first, ":", *second)
        assert process.returncode != 0
        assert cause in process.stderr
        assert set(tmp_path.iterdir()) == before


def test_a_rank_that_is_killed_at_work_leaves_no_output(quadrille, mpirun, tmp_path):
    quadrille("generate", "tree", "yule", "--leaves", 120, "--count", 300, "--output", "slow.nwk")
    before = set(tmp_path.iterdir())
    job = [quadrille.path, "quartet", "slow.nwk", "--method", "brute", "--output", "out"]
    process = mpirun("-n", 1, *job, ":", "-n", 1, "timeout", "-s", "KILL", 2, *job)
    assert process.returncode != 0
    assert set(tmp_path.iterdir()) == before


def test_all_missing_parts_are_listed(quadrille, inputs, tmp_path):
    write_shards(quadrille, JOBS["pairs"], 5)
    for part in "145":
        (tmp_path / "parts" / part).unlink()
    assert "parts 1,4-5/5 are" in quadrille(*JOBS["pairs"], "--join", "parts", status=1).stderr
