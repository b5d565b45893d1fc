"""Starts editors on loopback, in a folder of the test's own. GLYPHSPLINE names the program."""

import http.client
import json
import os
import signal
import subprocess
from pathlib import Path
from urllib.parse import urlsplit

import pytest

PROGRAM = Path(os.environ.get("GLYPHSPLINE", Path(__file__).resolve().parents[2] / "build/dev/glyphspline")).resolve()


class Editor:
    def __init__(self, arguments, **options):
        self.process = subprocess.Popen([PROGRAM, "edit", *map(str, arguments)], stdin=subprocess.DEVNULL,
                                        stdout=subprocess.PIPE, stderr=subprocess.PIPE, encoding="utf-8", **options)
        self.address = self.process.stdout.readline().strip()
        parts = urlsplit(self.address)
        self.port, self.root = parts.port, parts.path

    def send(self, method, path, body=None, headers={}):
        """The response, with its bytes as `body`. A path that does not start with / goes under the token."""
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=60)
        connection.request(method, path if path.startswith("/") else self.root + path, body, headers)
        response = connection.getresponse()
        response.body = response.read()
        connection.close()
        return response

    def post(self, name, /, **fields):
        return self.send("POST", f"api/{name}", json.dumps(fields))

    def call(self, name, /, **fields):
        response = self.post(name, **fields)
        assert response.status == 200, response.body
        return json.loads(response.body)

    def edit(self, op, glyph=0, **fields):
        return self.call("edit", op=op, glyph=glyph, revision=self.call("glyph", glyph=glyph)["revision"], **fields)

    def places(self, glyph=0):
        return [node["at"] for node in self.call("glyph", glyph=glyph)["nodes"]]

    def stop(self, how=signal.SIGKILL):
        """The exit status and standard error."""
        self.process.send_signal(how)
        return self.process.wait(30), self.process.stderr.read()


@pytest.fixture
def start(tmp_path, monkeypatch):
    """start("in.json", "-o", "out.json") runs an editor until the test ends. `refusal` expects it not to start."""
    monkeypatch.chdir(tmp_path)
    editors = []

    def start(*arguments, refusal=None, browser=None, **options):
        if browser:
            options["env"] = {**os.environ, "BROWSER": str(browser)}
        editors.append(editor := Editor(arguments if browser else [*arguments, "--no-open"], **options))
        if refusal:
            assert not editor.address
            assert editor.process.wait(30) == 2
            assert refusal in editor.process.stderr.read()
        else:
            assert editor.address, editor.process.stderr.read()
        return editor

    yield start
    for editor in editors:
        editor.process.kill()
        editor.process.communicate()


@pytest.fixture
def square(start):
    """A document of one square, in the test's folder."""
    spline = {"degree": 1, "points": [[0, 0], [100, 0], [100, 100], [0, 100], [0, 0]]}
    glyph = {"name": "box", "unicodes": [98], "advance": 120, "mine": [1], "contours": [{"splines": [spline]}]}
    path = Path("square.json")
    path.write_text(json.dumps({"format": "glyphspline", "version": 1, "units_per_em": 1000, "glyphs": [glyph]}))
    return path


@pytest.fixture
def editor(start, square):
    return start(square, "-o", "out.json")
