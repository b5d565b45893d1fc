"""What the tests of the command line share. GLYPHSPLINE names the program; by default it is the dev build."""

import functools
import json
import os
import resource
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


def capped(memory=1 << 30):
    """A preexec_fn that allows a process so much address space, and 10 s of processor time."""

    def apply():
        resource.setrlimit(resource.RLIMIT_AS, (memory, memory))
        resource.setrlimit(resource.RLIMIT_CPU, (10, 10))

    return apply


class Program:
    """Runs glyphspline in a folder of the test's own."""

    path = Path(os.environ.get("GLYPHSPLINE", ROOT / "build/dev/glyphspline")).resolve()

    def __call__(self, *arguments, status=0, text=True, **options):
        """The finished process, which must have ended with `status`. Other options go to subprocess.run."""
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "timeout": 300, **options}
        if "input" not in options:
            options.setdefault("stdin", subprocess.DEVNULL)
        process = subprocess.run([self.path, *map(str, arguments)], encoding="utf-8" if text else None, **options)
        assert process.returncode == status, process.stderr
        return process

    def report(self, *arguments, **options):
        """The command's --json report."""
        return json.loads(self(*arguments, "--json", **options).stdout)

    def document(self, *arguments, **options):
        """The document that the command writes."""
        return json.loads(self(*arguments, "-o", "-", "--format", "json", **options).stdout)

    def error(self, *arguments, **options):
        """The one line with which the command refuses."""
        lines = self(*arguments, status=2, **options).stderr.splitlines()
        errors = [line for line in lines if not line.startswith(("glyphspline: note:", "glyphspline: warning:"))]
        assert len(errors) == 1 and errors[0].startswith("glyphspline: error: "), lines
        return errors[0]


def pytest_configure(config):
    config.addinivalue_line("markers", "slow: runs only with scripts/test --full")


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return Program()


@pytest.fixture(scope="session")
def font():
    """Finds an installed font by its file name: font("DejaVuSans.ttf")."""

    @functools.cache
    def find(name):
        for folder in ("/usr/share/fonts", "/usr/share/texmf/fonts", "/usr/share/fonts-firacode"):
            for path in Path(folder).rglob(name):
                return path
        pytest.fail(f"the font {name} is not installed: see packages.txt")

    return find


@pytest.fixture(scope="session")
def samples():
    return ROOT / "samples"
