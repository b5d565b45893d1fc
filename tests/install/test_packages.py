"""What the scripts do where packages are missing. dpkg-query, apt-get and sudo are stand-ins, which change nothing."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
NOBODY = 65534
INSTALL = "apt-get install --no-install-recommends ccache libfmt-dev"

# All is installed but for one package that never was, and one that was removed.
DPKG_QUERY = """shift 3; for name; do
    case $name in ccache) ;; libfmt-dev) echo config-files $name ;; *) echo installed $name ;; esac
done"""
SUDO = 'echo sudo "$1" >&2; case $1 in -*) ;; *) exec "$@" ;; esac'


@pytest.fixture
def start():
    """Runs a copy of a script, on a PATH of the stand-ins and the few real tools that it needs before it builds."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        folder.chmod(0o777)
        shutil.copytree(ROOT / "scripts", folder / "scripts")
        shutil.copy(ROOT / "packages.txt", folder)
        (tools := folder / "bin").mkdir()
        for tool in "awk bash comm dirname env flock mkdir readlink sort".split():
            (tools / tool).symlink_to(shutil.which(tool))

        def start(script, as_root=False, **more):
            scripts = {"dpkg-query": DPKG_QUERY, "apt-get": 'echo apt-get "$@"', "cmake": "echo building; exit 1"}
            for tool, text in (scripts | more).items():
                (tools / tool).write_text(f"#!/bin/sh\n{text}\n")
                (tools / tool).chmod(0o755)
            if as_root and os.geteuid() != 0:
                pytest.skip("only root can be root")
            user = NOBODY if os.geteuid() == 0 and not as_root else None
            done = subprocess.run([folder / "scripts" / script], env={"PATH": str(tools)}, user=user, cwd=folder,
                                  capture_output=True, text=True)
            assert done.stdout == ""
            return done

        yield start


@pytest.mark.parametrize("script", ["run", "test"])
@pytest.mark.parametrize("as_root", [True, False])
def test_what_is_missing_is_named_and_installed_before_the_build(start, script, as_root):
    lines = start(script, as_root, sudo=SUDO).stderr.splitlines()
    assert any(line.startswith("sudo") for line in lines) != as_root
    assert [line for line in lines if not line.startswith("sudo")][:4] == [
        "Installing Debian packages: ccache libfmt-dev", "apt-get update -qq",
        "apt-get install -y -qq --no-install-recommends ccache libfmt-dev", "building"]


@pytest.mark.parametrize("script", ["run", "test"])
@pytest.mark.parametrize("sudo", [{}, {"sudo": "exit 1"}], ids=["no sudo", "sudo refuses"])
def test_without_the_right_to_install_the_command_is_printed(start, script, sudo):
    done = start(script, **sudo)
    assert done.stderr.splitlines()[1:] == [f"    apt-get update && {INSTALL}"]
    assert done.returncode == 2
