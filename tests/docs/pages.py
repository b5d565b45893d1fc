"""The manual as a script: every indented block is shell commands, which work in order from the top of the page."""

import os
import re
import signal
import subprocess
import urllib.request
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PAGES = sorted(str(path.relative_to(ROOT)) for path in [*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")])

# These build or install, so tests/install runs them, in a clone and in this order.
BUILDING = ["docs/install.md", "docs/c.md", "docs/cpp.md", "docs/python.md", "README.md", "CONTRIBUTING.md",
            "docs/performance.md", "docs/testing.md"]

# These would run the test that runs them, and CI runs them itself.
RUN_BY_CI = {"scripts/test", "scripts/test --full", "scripts/lint"}

FENCED = re.compile(r"^```(\w*)\n(.*?)^```", re.DOTALL | re.MULTILINE)


def prose(page):
    return FENCED.sub("", (ROOT / page).read_text())


def examples(page, language):
    return [code for named, code in FENCED.findall((ROOT / page).read_text()) if named == language]


def commands(page):
    blocks = re.findall(r"(?<=\n\n)(?:    \S.*\n(?:     .*\n)*)+", prose(page))
    return [line.strip() for block in blocks for line in block.replace("\\\n", "").splitlines()]


def run_page(page, folder, **environment):
    environment = {**os.environ, "BROWSER": "true", **{name: str(value) for name, value in environment.items()}}
    options = {"cwd": folder, "env": environment, "stdin": subprocess.DEVNULL, "text": True}
    for command in commands(page):
        if command.startswith("glyphspline edit"):
            visit_editor(command, options)
        elif command not in RUN_BY_CI:
            done = subprocess.run(["bash", "-o", "pipefail", "-ec", command], capture_output=True, **options)
            assert done.returncode == 0, f"{command}\n{done.stdout[-3000:]}{done.stderr[-3000:]}"


def visit_editor(command, options):
    with subprocess.Popen(["bash", "-c", f"exec {command}"], stdout=subprocess.PIPE, **options) as server:
        try:
            address = server.stdout.readline().strip()
            assert address.startswith("http://127.0.0.1:")
            with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(address) as page:
                assert b"<canvas" in page.read()
        finally:
            server.send_signal(signal.SIGTERM)


def stand_ins(folder, **scripts):
    """A PATH on which these names are these shell scripts."""
    folder.mkdir()
    for name, script in scripts.items():
        (folder / name).write_text(f"#!/bin/sh\n{script}\n")
        (folder / name).chmod(0o755)
    return f"{folder}:{os.environ['PATH']}"
