"""The shared libraries export what their committed lists and their headers say, and nothing else."""

import ctypes
import os
import re
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("GLYPHSPLINE_BUILD", ROOT / "build/dev"))


def output(*command):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


@pytest.mark.parametrize("name, folder", [("glyphspline", "capi"), ("glyphspline-cairo", "capi-cairo")])
def test_exports(name, folder):
    listed = (ROOT / "src" / folder / "symbols.txt").read_text().split()
    library = BUILD / f"lib{name}.so"
    assert sorted(output("nm", "--dynamic", "--defined-only", "--just-symbols", library).split()) == listed
    header = (ROOT / f"include/glyphspline/{name}.h").read_text()
    assert sorted(re.findall(r"^GSP_API [^(]*?(gsp_\w+)\(", header, re.MULTILINE)) == listed
    assert f"soname: [lib{name}.so.0]" in output("readelf", "--dynamic", library)


def test_only_the_cairo_library_links_cairo():
    assert "libcairo" not in output("ldd", BUILD / "libglyphspline.so")
    assert "libcairo" in output("ldd", BUILD / "libglyphspline-cairo.so")


@pytest.mark.skipif("GLYPHSPLINE_SANITIZED" in os.environ, reason="a sanitized library needs a sanitized host")
def test_version_is_the_projects():
    version = ctypes.CDLL(BUILD / "libglyphspline.so").gsp_version
    version.restype = ctypes.c_char_p
    assert f"project(glyphspline VERSION {version().decode()} " in (ROOT / "CMakeLists.txt").read_text()
