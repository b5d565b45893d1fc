"""The spline operations on other people's control polygons."""

from __future__ import annotations

import json
import subprocess
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from scipy.interpolate import BSpline
from support import PROGRAM, SHARED

GEONUM = SHARED / "data/public/geonum"
FILES = sorted(path for path in GEONUM.rglob("*") if path.suffix in (".bspline", ".nurbs"))


def report(*arguments: object) -> Any:
    command = [PROGRAM, *map(str, arguments), "--json"]
    return json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)


def read(path: Path) -> tuple[Any, Any]:
    """The rows and the knots."""
    numbers = np.array(path.read_text().split(), dtype=float)
    end = 1 + int(numbers[0]) * (3 if path.suffix == ".nurbs" else 2)
    return numbers[1:end].reshape(int(numbers[0]), -1), numbers[end + 1:]


@pytest.mark.parametrize("path", FILES, ids=lambda path: str(path.relative_to(GEONUM)))
def test_a_refined_curve_is_still_what_scipy_reads(path: Path, tmp_path: Path) -> None:
    rows, knots = read(path)
    weights = rows[:, 2:] if path.suffix == ".nurbs" else np.ones((len(rows), 1))
    lifted = BSpline(knots, np.hstack([rows[:, :2] * weights, weights]), len(knots) - len(rows) - 1)
    report("refine", path, "--subdivide", 1, "--raise-degree", 1, "--to-bezier", "-o", tmp_path / "finer.json")
    ours = report("eval", tmp_path / "finer.json", "--samples", 998)
    theirs = lifted(ours["parameters"])
    assert np.abs(ours["values"] - theirs[:, :2] / theirs[:, 2:]).max() < 1e-9


def test_fourfold_knots_break_the_spiral_into_five_beziers() -> None:
    rows, _ = read(GEONUM / "spiral.bspline")
    spiral = ("eval", GEONUM / "spiral.bspline", "--knots", "0:4 1:4 2:4 3:4 4:4 5:4")
    pieces = report(*spiral, "--flatten", "--curve-tolerance", "0.001em")["polylines"]
    assert [piece[0] for piece in pieces] == rows[0::4].tolist()
    assert [piece[-1] for piece in pieces] == rows[3::4].tolist()


def test_moving_the_camels_last_point_changes_only_its_last_segment(tmp_path: Path) -> None:
    camel, moved = GEONUM / "camel.bspline", tmp_path / "moved.json"
    rows, knots = read(camel)
    (step,) = report("refine", camel, "--move", f"{len(rows) - 1}:{-1.5 - rows[-1, 0]},0", "-o", moved)["steps"]
    last_segment = np.unique(knots)[-2:].tolist()
    assert [change["range"] for change in step["changed"]] == [last_segment]

    before, after = (report("eval", path, "--samples", 1001) for path in (camel, moved))
    changed = np.abs(np.subtract(before["values"], after["values"])).max(axis=1) > 1e-12
    assert (changed == (np.array(before["parameters"]) > last_segment[0])).all()
    assert after["values"][-1][0] == pytest.approx(-1.5)
