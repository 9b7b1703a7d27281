"""Gives the tests the built program and the built Python package."""

import contextlib
import csv
import fcntl
import os
import pty
import re
import shutil
import struct
import subprocess
import sys
import termios
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]
BUILD = Path(os.environ.get("QUADRILLE_BUILD", ROOT / "build" / "develop"))

# QUADRILLE_INSTALLED asks for the installed package, in place of the one in the build folder.
if "QUADRILLE_INSTALLED" not in os.environ:
    sys.path.insert(0, str(BUILD / "python"))


class Program:
    """quadrille("cycles", "-", stdin="1 2") checks the exit status and returns the process.

    It runs in the test's own empty folder, which is `tmp_path`.
    """

    path = Path(os.environ.get("QUADRILLE", BUILD / "bin/quadrille"))
    examples = ROOT / "examples"

    def __init__(self, folder):
        self.folder = folder

    def __call__(self, *arguments, stdin="", status=0):
        process = subprocess.run(
            [self.path, *map(str, arguments)],
            input=stdin,
            cwd=self.folder,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            timeout=120,
        )
        assert process.returncode == status, process.stderr
        return process

    def rows(self, *arguments, **options):
        """The result as one dictionary a row."""
        output = self(*arguments, "--format", "tsv", **options).stdout
        return list(csv.DictReader(output.splitlines(), delimiter="\t"))

    def shell(self, command, *options):
        """Runs a line of Bash that calls the programs by name, and returns the process."""
        process = subprocess.run(
            ["bash", *options, "-c", command],
            cwd=self.folder,
            env=os.environ | {"PATH": f"{self.path.parent}{os.pathsep}{os.environ['PATH']}"},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            timeout=120,
        )
        assert process.returncode == 0, f"{command}\n{process.stderr}"
        return process

    def on_terminal(self, width, *arguments, status=0, **variables):
        """What a terminal of this width receives, from both output streams.

        Unless TERM is among the `variables` for the environment, there are no escape sequences.
        """
        return self.any_on_terminal(width, [self.path, *map(str, arguments)], status, variables)

    def any_on_terminal(self, width, command, status, variables):
        """The same for a command that need not be quadrille."""
        reader, terminal = pty.openpty()
        fcntl.ioctl(terminal, termios.TIOCSWINSZ, struct.pack("4H", 24, width, 0, 0))
        unset = {"COLUMNS": "", "NO_COLOR": "", "TERM": "dumb"}
        with subprocess.Popen(
            command,
            cwd=self.folder,
            env=os.environ | unset | variables,
            stdin=subprocess.DEVNULL,
            stdout=terminal,
            stderr=terminal,
        ) as process:
            os.close(terminal)
            received = b""
            # Linux reports an error, not the end of the file, once the last writer has gone.
            with contextlib.suppress(OSError):
                while chunk := os.read(reader, 1 << 16):
                    received += chunk
        os.close(reader)
        assert process.returncode == status, received
        # A slow machine may have drawn a progress bar, which the next output overwrites.
        return re.sub(r"[^\n]*\r|\033\[K", "", received.decode().replace("\r\n", "\n"))

    def file(self, name, content):
        """Write an input file and return its name."""
        (self.folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return name


@pytest.fixture
def quadrille(tmp_path):
    return Program(tmp_path)


@pytest.fixture
def build_folder():
    return BUILD


@pytest.fixture
def dendropy():
    """DendroPy, where it is installed. Debian has it, and conda-forge does not."""
    return pytest.importorskip("dendropy")


@pytest.fixture(scope="session")
def kernel(tmp_path_factory):
    """kernel("mine") builds the example kernel, and returns ["--plug", "mine=PATH.so"].

    "weighted" and "narrow" take multigraphs. Any other name is a fault of kernels/planted.c.
    """
    folder = tmp_path_factory.mktemp("kernels")
    own = ROOT / "tests/cli/kernels"
    sources = {
        "mine": [ROOT / "examples/kernel.c", "-std=c99", "-Wall", "-Wpedantic", "-Werror"],
        "weighted": [own / "multigraph.c"],
        "narrow": [own / "multigraph.c", "-DNARROW"],
    }

    def build(name):
        library = folder / f"{name}.so"
        if not library.exists():
            source = sources.get(name, [own / "planted.c", f'-DFAULT="{name}"'])
            flags = ["-fopenmp", "-shared", "-fPIC", f"-I{ROOT}/include", "-o", library]
            subprocess.run(["gcc", *source, *flags], check=True)
        return ["--plug", f"{name}={library}"]

    return build


@pytest.fixture
def mpi_environment(quadrille):
    """An environment in which Open MPI runs anywhere, and uses the loopback interface only."""
    module = quadrille.path.parent.parent / "lib/quadrille/mpi_link.so"
    if not shutil.which("mpirun") or not module.exists():
        pytest.skip("built without MPI")
    return os.environ | {
        "OMPI_ALLOW_RUN_AS_ROOT": "1",
        "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
        "OMPI_MCA_rmaps_base_oversubscribe": "1",
        "OMPI_MCA_odls_base_sigkill_timeout": "0",
        "OMPI_MCA_pml": "ob1",
        "OMPI_MCA_btl": "self,tcp",
        "OMPI_MCA_btl_tcp_if_include": "lo",
        "OMPI_MCA_oob_tcp_if_include": "lo",
    }


@pytest.fixture
def mpirun(quadrille, mpi_environment):
    def run(*arguments):
        return subprocess.run(
            ["mpirun", "--timeout", "100", *map(str, arguments)],
            cwd=quadrille.folder,
            env=mpi_environment,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            timeout=120,
        )

    return run
