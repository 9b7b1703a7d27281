"""Results go where they should, and nowhere else."""

import fcntl
import os
import resource
import signal
import subprocess
import time

import pytest


def shell(quadrille, line):
    return subprocess.run(["sh", "-c", f'"$0" {line}', quadrille.path], cwd=quadrille.folder)


@pytest.mark.parametrize("command, text", [("quartet", "(a,b,c,d);" * 2), ("cycles", "1 2\n")])
def test_an_input_is_not_overwritten(quadrille, tmp_path, command, text):
    name = quadrille.file("input", text)
    assert "overwrite" in quadrille(command, name, "--output", "./input", status=2).stderr
    assert (tmp_path / name).read_text() == text


TREES = "((a,b),c,d);((a,c),b,d);"
SQUARE = "1 2\n2 3\n3 4\n4 1\n"
CASE = "quadrille-case 1\ncheck cycles/wedge\ngraph 2 0\nedge 0 1 1\nend\n"
TIMED = "--methods priority --repeats 1 --out ."
EXPERIMENT = f"experiment counters --quick --no-plot --restart {TIMED}"


@pytest.mark.parametrize("line, name, text", [
    ("hausdorff kept kept --refinement ./kept", "kept", TREES),
    ("verify --replay kept --output ./kept", "kept", CASE),
    (f"{EXPERIMENT} kept --output ./kept", "kept", SQUARE),
    (f"{EXPERIMENT} counters.csv", "counters.csv", SQUARE),
    (f"{EXPERIMENT} --family gnm --sizes 50 --output counters.csv", "counters.csv", "earlier"),
    (f"race race.csv {TIMED}", "race.csv", SQUARE),
    (f"race --family gnm --sizes 50 {TIMED} --output race.csv", "race.csv", "earlier"),
])
def test_no_other_option_overwrites_an_input_or_a_result(quadrille, tmp_path, line, name, text):
    quadrille.file(name, text)
    assert "would overwrite" in quadrille(*line.split(), status=2).stderr
    assert (tmp_path / name).read_text() == text


def test_warnings_stay_out_of_the_output_if_standard_error_is_closed(quadrille, tmp_path):
    name = quadrille.file("trees", "(a,b,c,d);(a,b,c,d,e);")
    assert shell(quadrille, f"quartet {name} --output result 2>&-").returncode == 0
    assert (tmp_path / "result").read_text() == quadrille("quartet", name).stdout


def test_help_that_cannot_be_written_fails(quadrille):
    assert shell(quadrille, "--help >/dev/full").returncode == 1


@pytest.mark.parametrize(
    "name", ["link", "chain", "descriptors/1", "/dev/./stdout", "/proc/$$/fd/1"]
)
def test_a_log_behind_standard_output_is_appended_to(quadrille, tmp_path, name):
    (tmp_path / "link").symlink_to("/dev/stdout")
    (tmp_path / "chain").symlink_to("link")
    (tmp_path / "descriptors").symlink_to("/dev/fd")
    quadrille.file("log", "before\n")
    script = f'exec >> log; "$0" methods --output {name}; echo after'
    subprocess.run(["sh", "-c", script, quadrille.path], cwd=tmp_path, check=True)
    assert (tmp_path / "log").read_text() == f"before\n{quadrille('methods').stdout}after\n"


def wait_until_asleep(process):
    """Returns once the process waits for its pipe, or has ended."""
    while process.poll() is None:
        time.sleep(0.02)
        with open(f"/proc/{process.pid}/stat") as status:
            if status.read().rpartition(")")[2].split()[0] == "S":
                return


@pytest.mark.parametrize("stream, words", [("stdout", "methods"), ("stderr", "cycles absent")])
def test_a_full_non_blocking_pipe_is_waited_for(quadrille, stream, words):
    reader, writer = os.pipe()
    os.set_blocking(writer, False)
    filled = os.write(writer, bytes(fcntl.fcntl(writer, fcntl.F_GETPIPE_SZ)))
    command = [quadrille.path, *words.split()]
    expected = subprocess.run(command, capture_output=True)
    with subprocess.Popen(command, **{stream: writer}) as process, open(reader, "rb") as pipe:
        os.close(writer)
        wait_until_asleep(process)
        assert pipe.read()[filled:] == getattr(expected, stream) != b""
    assert process.returncode == expected.returncode


def test_an_empty_non_blocking_pipe_is_waited_for(quadrille):
    reader, writer = os.pipe()
    os.set_blocking(reader, False)
    command = [quadrille.path, "cycles", "-", "--format", "csv"]
    with subprocess.Popen(command, stdin=reader, stdout=subprocess.PIPE) as process:
        wait_until_asleep(process)
        os.write(writer, b"1 2\n2 3\n3 4\n4 1\n")
        os.close(writer)
        assert process.stdout.read().split()[1] == b"1,4,4,1"
    os.close(reader)


@pytest.mark.parametrize(
    "words", ["quadrille quartet trees", "quadrille --help", "all_pairs_quartet_dist trees"]
)
def test_a_closed_pipe_ends_the_run_without_a_message(quadrille, tmp_path, words):
    quadrille.file("trees", "(a,b,c,d);" * 3)
    reader, writer = os.pipe()
    os.close(reader)
    program, *arguments = words.split()
    command = [quadrille.path.with_name(program), *arguments]
    process = subprocess.run(command, cwd=tmp_path, stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (process.returncode, process.stderr) == (-signal.SIGPIPE, b"")


def test_a_failure_to_start_threads_names_the_option(quadrille, tmp_path):
    def leave_no_room_for_stacks():
        resource.setrlimit(resource.RLIMIT_STACK, (8 << 20, 8 << 20))
        resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))

    quadrille("generate", "all-graphs", "--vertices", 4, "--output", "graphs.g6")
    process = subprocess.run(
        [quadrille.path, "cycles", "graphs.g6", "--detect", "--threads", "1000", "--output", "out"],
        cwd=tmp_path, preexec_fn=leave_no_room_for_stacks, capture_output=True, text=True,
    )
    assert process.returncode == 1
    assert "cannot start 1000 threads" in process.stderr and "--threads" in process.stderr
    assert [file.name for file in tmp_path.iterdir()] == ["graphs.g6"]
