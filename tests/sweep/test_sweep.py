"""The sweep must count every glyph, and survive and name a crash or a hang."""

import contextlib
import os
import signal
import subprocess
import time
from pathlib import Path

from fontTools.ttLib import TTFont

SWEEP = Path(os.environ["GLYPHSPLINE_BUILD"]) / "sweep"
FONT = "/usr/share/fonts/truetype/dejavu/DejaVuSerif.ttf"
GLYPHS = len(TTFont(FONT).getGlyphOrder())


def sweep(*arguments):
    return subprocess.run([SWEEP, *map(str, arguments)], capture_output=True, text=True, timeout=600)


def totals(output):
    """For each degree, the glyphs and how many were faulty."""
    rows = [line.split() for line in output.partition("longest ms\n")[2].splitlines()]
    return {int(row[0]): (int(row[1]), int(row[3])) for row in rows}


def test_a_sound_font_has_no_fault(tmp_path):
    (tmp_path / "a font.ttf").symlink_to(FONT)
    (tmp_path / "licence.txt").write_text("not a font")
    process = sweep("--fast", "--every", 20, tmp_path)
    assert totals(process.stdout) == dict.fromkeys((2, 3, 7), (len(range(10, GLYPHS, 20)), 0))
    assert process.returncode == 0


def test_a_hang_is_named_and_the_rest_go_on():
    dingbats = "/usr/share/fonts/opentype/urw-base35/D050000L.otf"  # Some take many ticks of the kernel's clock.
    process = sweep("--degrees", 7, "--every", 4, "--patience", 1e-6, dingbats)
    glyphs, faulty = totals(process.stdout)[7]
    assert glyphs == len(TTFont(dingbats).getGlyphOrder()[2::4])
    assert process.stdout.count("--degree 7: hang") == faulty > 0
    assert process.returncode == 1


def test_a_crash_is_named_and_the_rest_go_on():
    command = [SWEEP, "--degrees", "3", "--every", "8", "--threads", "1", FONT]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        while not (worker := busy_child_of(process.pid)):
            assert process.poll() is None
            time.sleep(0.001)
        os.kill(worker, signal.SIGKILL)
        output = process.communicate()[0].decode()
    assert output.count("crash: Killed") == 1
    assert totals(output) == {3: (len(range(4, GLYPHS, 8)), 1)}
    assert process.returncode == 1


def busy_child_of(parent):
    """One that has had a tick of user time, by when it has taken a glyph."""
    for path in Path("/proc").glob("[0-9]*/stat"):
        with contextlib.suppress(OSError):
            fields = path.read_text().rpartition(")")[2].split()
            if int(fields[1]) == parent and int(fields[11]) > 0:
                return int(path.parent.name)
    return None


def test_a_file_that_is_no_font_fails_the_sweep(tmp_path):
    (tmp_path / "empty.otf").write_bytes(b"")
    process = sweep(tmp_path)
    assert "not read" in process.stdout and "empty.otf" in process.stdout
    assert process.returncode == 1
