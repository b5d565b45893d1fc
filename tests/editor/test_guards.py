"""Nobody else gets in, and a bad request is refused with its reason."""

import json
import os
import re
import socket
import time
from pathlib import Path
from urllib.parse import urlsplit

import pytest

MOVE = {"glyph": 0, "revision": 0, "op": "move", "nodes": [0], "by": [5, 5]}


def assert_refused(editor, response, status, words):
    """Also that the server carries on, and that nothing has changed."""
    assert (response.status, response.getheader("Content-Type")) == (status, "text/plain; charset=utf-8")
    assert words in response.body.decode()
    assert editor.call("glyph", glyph=0)["revision"] == 0
    assert os.listdir() == ["square.json"]


def test_the_first_line_is_the_address_with_a_new_token(start, square):
    first, second = start(square, "-o", "a.json"), start(square, "-o", "b.json")
    assert re.fullmatch(r"http://127\.0\.0\.1:\d+/[0-9a-f]{32}/", first.address)
    assert first.send("GET", "").body.startswith(b"<!doctype html>")
    assert first.send("GET", second.root).status == 403


def test_it_listens_on_loopback_alone(editor):
    tables = [Path("/proc/net", name) for name in ("tcp", "tcp6")]
    rows = [line.split() for table in tables if table.exists() for line in table.read_text().splitlines()[1:]]
    listening = [row[1] for row in rows if row[3] == "0A" and row[1].endswith(f":{editor.port:04X}")]
    assert listening == [f"0100007F:{editor.port:04X}"]


def test_its_port_is_not_shared(start, editor, square):
    start(square, "-o", "other.json", "--port", editor.port, refusal=f"port {editor.port} is in use")


def test_everything_needs_the_token(editor):
    for root in ("/", "//", "/" + "0" * 32 + "/", editor.root[:-2] + "/", editor.root[:-1] + "0/"):
        assert_refused(editor, editor.send("GET", root), 403, "token")
        assert_refused(editor, editor.send("POST", root + "api/edit", json.dumps(MOVE)), 403, "token")


def test_the_host_and_the_origin_are_checked(editor):
    own = f"127.0.0.1:{editor.port}"
    for host in ("site.example", f"site.example:{editor.port}", f"{own}.site.example", "127.0.0.1", ""):
        assert_refused(editor, editor.send("POST", "api/edit", json.dumps(MOVE), {"Host": host}), 403, "Host")
    for origin in ("http://site.example", "null", f"https://{own}", f"http://{own}0", "http://127.0.0.1"):
        assert_refused(editor, editor.send("POST", "api/edit", json.dumps(MOVE), {"Origin": origin}), 403, "Origin")
    local = f"localhost:{editor.port}"
    assert editor.send("POST", "api/edit", json.dumps(MOVE), {"Host": local, "Origin": f"http://{local}"}).status == 200


def test_a_request_has_a_limit(editor):
    assert editor.send("POST", "api/describe", "{}".ljust(2**20)).status == 200
    assert_refused(editor, editor.send("POST", "api/describe", "{}".ljust(2**20 + 1)), 413, "1048576 bytes")
    assert_refused(editor, editor.send("POST", "api/describe", "", {"Transfer-Encoding": "chunked"}), 411, "Length")
    assert_refused(editor, editor.send("POST", "api/describe", "", {"Content-Encoding": "gzip"}), 415, "compressed")
    padding = {f"X-{i}": "x" * 4000 for i in range(20)}
    assert_refused(editor, editor.send("GET", "", headers=padding), 431, "65536 bytes")
    assert_refused(editor, editor.send("GET", "x" * 9000), 414, "HTTP")


def test_only_the_page_is_served(editor):
    for name in ("square.json", "../square.json", "%2e%2e/square.json", "x" * 8000):
        assert_refused(editor, editor.send("GET", name), 404, "no file")
    assert_refused(editor, editor.send("GET", "api/save"), 405, "POST")
    assert_refused(editor, editor.send("DELETE", ""), 405, "GET and POST")
    page = editor.send("GET", "", headers={"Range": "bytes=0-1,900000-900001"})
    assert page.body.endswith(b"</html>\n")
    assert "default-src 'none'" in page.getheader("Content-Security-Policy")


def test_a_request_cannot_choose_where_to_write(editor):
    editor.call("save", path="elsewhere.json", output="elsewhere.json")
    assert editor.post("download", format="../elsewhere.json", glyph=0).status == 422
    assert sorted(os.listdir()) == ["out.json", "square.json"]


def test_bad_calls_are_refused_with_a_reason(editor):
    for body, words in [("", "cut off"), ("{", "cut off"), ("[]", "object"), (b"\xff", "JSON")]:
        assert_refused(editor, editor.send("POST", "api/edit", body), 400, words)
    assert_refused(editor, editor.send("POST", "api/edit", "[" * 9999), 422, "nest past the limit")
    assert_refused(editor, editor.post("paint"), 404, "no call 'paint'")
    assert_refused(editor, editor.post("undo"), 422, "nothing to undo")
    for fields, status, words in [
        ({"glyph": 1}, 404, "no glyph 1"),
        ({"glyph": -1}, 400, "'glyph' must be whole"),
        ({"glyph": "a"}, 400, "'glyph' must be a number"),
        ({"revision": 7}, 409, "another window"),
        ({"op": "melt"}, 422, "no operation 'melt'"),
        ({"nodes": [4]}, 422, "no point 4"),
        ({"by": [1]}, 400, "'by' must be pairs"),
        ({"by": [1e300, 0]}, 400, "'by' must be within"),
        ({"op": "fit", "degree": 8, "tolerance": 1}, 422, "from 1 to 7"),
        ({"op": "fit", "degree": 3, "tolerance": 0}, 422, "at least 0.001"),
        ({"op": "weight", "weight": 0}, 400, "above 0"),
        ({"op": "remove-knot", "spline": [0, 3], "u": 1}, 422, "no spline 0.3"),
        ({"op": "move-knot", "spline": [0, 0], "u": 0, "to": 1}, 422, "ends the domain"),
        ({"op": "draw", "points": [0, 0], "degree": 3}, 422, "needs 2 points"),
        ({"op": "offset", "distance": 1e9, "tolerance": 1}, 422, "one em at most"),
    ]:
        assert_refused(editor, editor.post("edit", **{**MOVE, **fields}), status, words)


def test_what_is_not_http_is_refused(editor):
    with socket.create_connection(("127.0.0.1", editor.port), timeout=30) as connection:
        connection.sendall(b"hello\r\n\r\n")
        assert connection.recv(100).startswith(b"HTTP/1.1 400")
    assert editor.call("describe")["count"] == 1


def test_the_browser_gets_an_address_that_works_once(start, square, tmp_path):
    browser, opened = tmp_path / "browser", tmp_path / "opened"
    browser.write_text('#!/bin/sh\necho "$1" > opening && mv opening opened\n')
    browser.chmod(0o755)
    editor = start(square, "-o", "out.json", browser=browser)
    deadline = time.monotonic() + 30
    while not opened.exists() and time.monotonic() < deadline:
        time.sleep(0.01)
    invitation = urlsplit(opened.read_text().strip()).path
    assert invitation != editor.root
    assert editor.send("GET", invitation).getheader("Location") == editor.address
    assert editor.send("GET", invitation).status == 403


@pytest.mark.parametrize("arguments, words", [
    ([], "-o"),
    (["-o", "out.png"], "json"),
    (["-o", "missing/out.json"], "missing/out.json"),
    (["-o", "out.json", "--port", "70000"], "--port"),
])
def test_bad_usage(start, square, arguments, words):
    start(square, *arguments, refusal=words)
