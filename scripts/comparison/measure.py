"""Runs a program, and measures its time and peak memory."""

import json
import shutil
import subprocess
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from comparison.machine import environment

Command = Sequence[str | int | Path]
# Reads a time in seconds from a run's standard output and standard error.
Clock = Callable[[str, str], float]

MEMORY_CAP_KB = 8_000_000
TIME_CAP_SECONDS = 90
MOST_RUNS = 15
# A command is not run again once its runs add up to this.
MOST_SECONDS = 5


class Skipped(Exception):
    """A program or a file that a row needs is absent."""


class Disagreement(Exception):
    """Two answers differ."""


class Failed(Exception):
    """A program ended with an error, or exceeded its cap on time or memory."""


class Rejected(Failed):
    """A program ended with status 2, by which quadrille rejects its command line."""


@dataclass(frozen=True)
class Measurement:
    seconds: float
    megabytes: float
    output: str


def timing_field(name: str) -> Clock:
    """The clock that reads a field of quadrille's --timing line."""
    return lambda _, errors: float(json.loads(errors.splitlines()[-1])[name])


def output_of(command: Command, target: str | None = None) -> str:
    """Runs a command of quadrille or a tool without measuring it. Status 3 is a Disagreement."""
    process = subprocess.run(list(map(str, command)), capture_output=True, text=True,
                             env=environment(target))
    if process.returncode == 3:
        raise Disagreement(process.stderr.strip())
    if process.returncode != 0:
        raise Failed(f"{command[0]} ended with status {process.returncode}: {process.stderr}")
    return process.stdout


def measure(
    command: Command,
    scratch: Path,
    clock: Clock | None = None,
    stdin: Path = Path("/dev/null"),
    target: str | None = None,
    least_runs: int = 1,
    repeat_seconds: float = 1,
) -> Measurement:
    """The least time of several runs: of the whole process, or by the program's own clock.

    The command is repeated until its runs add up to `repeat_seconds`, and `least_runs` are done.
    The first run is capped, and gives the output and the memory. It goes through GNU time, because
    a child of this process would report at least this process's own peak.
    """
    gnu_time = shutil.which("time")
    if gnu_time is None:
        raise Failed("GNU time is needed to measure memory: install the package 'time'")
    words = list(map(str, command))
    out, err, peak = (scratch / f"last-run.{kind}" for kind in ("out", "err", "peak"))
    caps = f'ulimit -v {MEMORY_CAP_KB}; ulimit -s "$(ulimit -Hs)"; exec "$@"'
    capped = ["bash", "-c", caps, "-", "timeout", str(TIME_CAP_SECONDS)]
    capped += [gnu_time, "-f", "%M", "-o", str(peak), *words]

    env = environment(target)

    def run(line: list[str]) -> tuple[float, float]:
        with stdin.open() as source, out.open("w") as output, err.open("w") as errors:
            start = time.perf_counter()
            status = subprocess.call(line, stdin=source, stdout=output, stderr=errors, env=env)
            wall = time.perf_counter() - start
        if status != 0:
            cause = f"ended with status {status}: {err.read_text().strip()[-200:]}"
            if status == 124:
                cause = f"was stopped after {TIME_CAP_SECONDS} s"
            raise (Rejected if status == 2 else Failed)(f"{Path(words[0]).name} {cause}")
        return wall, clock(out.read_text(), err.read_text()) if clock else wall

    runs = [run(capped)]
    output, megabytes = out.read_text(), int(peak.read_text().split()[-1]) * 1024 / 1e6
    while len(runs) < MOST_RUNS and sum(wall for wall, _ in runs) < (
        MOST_SECONDS if len(runs) < least_runs else repeat_seconds
    ):
        runs.append(run(words))
    return Measurement(min(seconds for _, seconds in runs), megabytes, output)
