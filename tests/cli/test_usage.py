"""Help, the version and mistakes in usage, for every command."""

import re


def test_version(run):
    assert re.fullmatch(r"glyphspline \d+\.\d+\.\d+\n", run("--version").stdout)


def test_a_command_is_needed(run):
    assert "--help" in run.error()
    assert "unknown command 'paint'" in run.error("paint")
