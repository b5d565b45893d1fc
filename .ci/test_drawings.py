"""The readers of SVG and DXF on other people's files."""

from __future__ import annotations

import io
import json
import os
import re
import subprocess
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import numpy as np
import pytest
from ezdxf.filemanagement import readfile
from ezdxf.math import area
from ezdxf.path import from_hatch
from PIL import Image
from scipy import ndimage
from scipy.interpolate import BSpline
from scipy.spatial import cKDTree

PUBLIC = Path(os.environ["SHARED"]) / "data/public"
ZOOM = 4
BAD_DATA = ("A", "invalid-", "missing-", "negative-", "out-of-range-", "no-commawsp-before-arc-flags")


def convert(source: Path, *options: str) -> subprocess.CompletedProcess[str]:
    command = [os.environ["GLYPHSPLINE"], "convert", str(source), "-o", "-", *options]
    return subprocess.run(command, check=True, capture_output=True, text=True)


def stroked(svg: str) -> Any:
    """The pixels of its lines, on a page that also holds what strays from the file's own."""
    root = ElementTree.fromstring(svg)
    root.attrib = {"width": "400", "height": "400", "viewBox": "-100 -100 400 400"}
    for element in root.iter():
        element.set("style", "fill:none;stroke:black;stroke-width:0.5;stroke-linejoin:round;stroke-linecap:butt")
    command = ["rsvg-convert", "-b", "white", "-z", str(ZOOM)]
    png = subprocess.run(command, input=ElementTree.tostring(root), check=True, stdout=subprocess.PIPE).stdout
    return np.array(Image.open(io.BytesIO(png)).convert("L")) < 128


@pytest.mark.parametrize("path", sorted(PUBLIC.glob("svg-resvg/*.svg")), ids=os.path.basename)
def test_svg_gives_the_lines_that_rsvg_draws(path: Path, tmp_path: Path) -> None:
    # Some of these files lay a green shape over a red one, which is named but is no fault in their data.
    messages = convert(path, "--format", "svg").stderr.splitlines()
    complains = any("warning" in line and "colours are not kept" not in line for line in messages)
    assert complains == path.stem.startswith(BAD_DATA)
    # A fill closes its subpaths and a stroke does not, so lines are compared without paint.
    unfilled = tmp_path / path.name
    unfilled.write_text(re.sub(r' (fill|stroke)="\w+"', "", path.read_text()).replace("<svg ", '<svg fill="none" '))
    expected, found = stroked(path.read_text()), stroked(convert(unfilled, "--format", "svg").stdout)
    assert expected.any()
    for one, other in ((expected, found), (found, expected)):
        assert not (one & ~ndimage.binary_dilation(other, np.ones((3, 3)))).any()


def points_of(entity: Any) -> Any:
    curve = entity.construction_tool()
    knots = curve.knots()
    return np.array([curve.point(t).vec2 for t in np.linspace(knots[curve.degree], knots[curve.count], 21)])


@pytest.mark.parametrize("path", sorted(PUBLIC.glob("dxf-*/*.dxf")), ids=os.path.basename)
def test_every_spline_is_what_ezdxf_evaluates(path: Path) -> None:
    (glyph,) = json.loads(convert(path, "--format", "json").stdout)["glyphs"]
    samples = []
    for spline in (spline for contour in glyph["contours"] for spline in contour["splines"]):
        degree, points = spline["degree"], np.array(spline["points"])
        if spline.get("periodic") or degree == 1:
            continue
        spans = len(points) - degree
        knots = spline.get("knots", np.clip(np.arange(-degree, spans + degree + 1), 0, spans))
        weights = np.array(spline.get("weights", np.ones(len(points))))[:, None]
        lifted = BSpline(knots, np.hstack([points * weights, weights]), degree)
        values = lifted(np.linspace(knots[degree], knots[len(points)], 21))
        samples.append(values[:, :2] / values[:, 2:])
    found = np.vstack(samples)
    entities = readfile(path).modelspace().query("SPLINE")
    assert len(entities) > 0
    for entity in entities:  # Ends move to close the gaps that the file has between entities.
        assert cKDTree(found).query(points_of(entity))[0].max() <= 1e-7 * np.ptp(found, axis=0).max()


def test_hatches_have_the_area_that_ezdxf_gives_them(tmp_path: Path) -> None:
    path = PUBLIC / "dxf-ezdxf/hatches_2.dxf"
    hatches: Any = readfile(path).modelspace().query("HATCH")
    expected = [abs(area(list(loop.flattening(1e-4)))) for hatch in hatches for loop in from_hatch(hatch)]
    (tmp_path / "hatches.json").write_text(convert(path, "--format", "json").stdout)
    report = subprocess.check_output([os.environ["GLYPHSPLINE"], "info", tmp_path / "hatches.json", "--json"])
    found = [abs(contour["area"]) for contour in json.loads(report)["details"][0]["contours"]]
    assert sorted(found) == pytest.approx(sorted(expected), rel=1e-3)
