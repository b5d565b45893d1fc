"""Paths, strokes and the options of masks. The areas come from geometry."""

import math
import pickle

import numpy as np
import pytest
from fontTools.pens.areaPen import AreaPen
from fontTools.pens.recordingPen import RecordingPen

import glyphspline as gs

SQUARE = gs.Glyph([gs.Contour([gs.Spline([(0, 0), (10, 0), (10, 10), (0, 10)], 1, periodic=True)])], units_per_em=10)


def corner():
    return gs.PathBuilder().move_to((0, 0)).line_to((40, 0)).line_to(np.array([40, 30]))


def ink(mask):
    return mask[0].sum() / 255


def test_a_path_is_filled_by_either_rule():
    builder = corner().quadratic_to((20, 60), (0, 30)).cubic_to((-10, 30), (-10, 0), (0, 0)).close()
    outer = builder.path()
    path = builder.move_to((10, 15)).arc_to((10, 10), 0, False, True, (30, 15)).path()
    assert ink(path.mask()) == pytest.approx(1780, abs=0.5)
    assert ink(path.mask(fill_rule="evenodd")) == pytest.approx(1780 - 50 * math.pi, abs=0.5)
    assert ink(outer.mask(fill_rule="evenodd")) == pytest.approx(1780, abs=0.5)
    assert ink(gs.PathBuilder().spline(gs.conic(10)).path().mask()) == pytest.approx(100 * math.pi, abs=0.1)


def test_a_mask_has_the_box_of_its_ink_or_the_one_asked_for():
    pixels, left, top = SQUARE.to_path().mask((2, 0, 0, -1, 3, 0))
    assert (pixels.shape, left, top) == ((10, 20), 3, -10) and pixels.min() == 255
    pixels, left, top = SQUARE.to_path().mask(box=(9, 5, 2, 1))
    assert (pixels.tolist(), left, top) == ([[255, 0]], 9, 5)
    assert gs.PathBuilder().path().mask()[0].shape == (0, 0)


@pytest.mark.parametrize("style, area", [
    (gs.StrokeStyle(6), 420), (gs.StrokeStyle(6, cap="square", miter_limit=1.4), 420 + 36 - 4.5),
    (gs.StrokeStyle(6, cap="round", join="round"), 411 + 11.25 * math.pi),
    (gs.StrokeStyle(2, dashes=[20, 10], dash_offset=15), 90)])
def test_one_style_serves_paths_and_centre_lines(style, area):
    assert ink(corner().path().stroke(style).mask()) == pytest.approx(area, abs=0.1)
    line = gs.Contour([gs.Spline([(0, 0), (40, 0), (40, 30)], 1)], closed=False, stroke=style)
    glyph = gs.Glyph([line], units_per_em=100)
    assert ink(glyph.mask(100)) == pytest.approx(area, abs=0.1)
    assert abs(gs.remove_overlaps(glyph, tolerance=0.005).signed_area) == pytest.approx(area, abs=0.1)
    assert pickle.loads(pickle.dumps(line)).stroke == style == eval(repr(style), vars(gs))


def test_a_path_draws_into_a_pen_and_is_pickled():
    path = corner().close().move_to((1, 1)).quadratic_to((2, 2), (3, 1)).cubic_to((4, 4), (5, 5), (6, 1)).path()
    path.draw(pen := RecordingPen())
    assert [name for name, _ in pen.value] == "moveTo lineTo lineTo closePath moveTo qCurveTo curveTo endPath".split()
    assert pickle.loads(pickle.dumps(path)) == path != corner().path()
    corner().path().stroke(gs.StrokeStyle(6)).draw(pen := AreaPen())
    assert pen.value == pytest.approx(420)


@pytest.mark.parametrize("mask", [lambda x=0, **options: SQUARE.mask(10, (x, 0), **options),
                                  lambda x=0, **options: SQUARE.to_path().mask((1, 0, 0, -1, x, 0), **options)])
def test_the_options_of_masks(mask):
    pixels, left, top = mask(lcd=True)
    assert (pixels.shape, left, top) == ((10, 12, 3), -1, -10)
    edge = np.cumsum([0, 0x08, 0x4D, 0x56, 0x4D, 0x08]) * 255 / 256  # FreeType's default filter.
    assert pixels[4, :2].ravel() == pytest.approx(edge, abs=1)
    assert mask(0.75, gamma=2)[0][4, 0] == pytest.approx(255 * math.sqrt(0.25), abs=1)
    assert ink(mask(stem_darkening=1)) == pytest.approx(121, abs=0.1)
    with pytest.raises(gs.Error, match="gamma must be"):
        mask(gamma=0)


@pytest.mark.parametrize("action, words", [
    (lambda: corner().line_to((math.nan, 0)), "finite"), (lambda: gs.PathBuilder().line_to((0, 0)), "move_to"),
    (lambda: gs.StrokeStyle(1, cap="flat"), "butt, round, square"), (lambda: gs.StrokeStyle(-1), "0 or more"),
    (lambda: corner().path().stroke(gs.StrokeStyle(1, dashes=[1e-5])), "more dashes than the limit"),
    (lambda: corner().path().mask(fill_rule="odd"), "nonzero, evenodd"),
    (lambda: corner().path().mask((1e6, 0, 0, 1e6, 0, 0)), "limit"),
    (lambda: corner().path().mask((math.nan, 0, 0, 1, 0, 0), box=(0, 0, 1, 1)), "finite"),
    (lambda: corner().path().mask(box=(0, 0, -1, 1)), "cannot have"),
    (lambda: gs.Contour([gs.conic(1)], stroke=gs.StrokeStyle(1)), "open or not filled")])
def test_refusals(action, words):
    with pytest.raises(gs.Error, match=words):
        action()
