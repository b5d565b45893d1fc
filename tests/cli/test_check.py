"""`check`, on outlines that each have one flaw in a known place."""

import math

import pytest
import ufoLib2
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont
from written_fonts import save_document

ARC = 4 / 3 * math.tan(math.pi / 8)  # The handle of a quarter circle, in radii.


def polygon(*points):
    return {"splines": [{"degree": 1, "points": [*points, points[0]]}]}


def box(left, bottom, right, top):
    return polygon([left, bottom], [right, bottom], [right, top], [left, top])


def curves(*segments):
    """Closed by a line."""
    line = [segments[-1][-1], segments[0][0]]
    return {"splines": [{"degree": len(points) - 1, "points": points} for points in [*segments, line]]}


def arch(right=200, left=200, lift=0):
    """Two quarter circles of these radii that meet at (0, 200). `lift` raises a handle there."""
    return curves([[right, 200 - right], [right, 200 - right * (1 - ARC)], [right * ARC, 200], [0, 200]],
                  [[0, 200], [-left * ARC, 200 - lift], [-left, 200 - left * (1 - ARC)], [-left, 200 - left]])


def findings(run, *arguments):
    return [(each["glyph"], each["kind"], *(round(value) for value in each["at"]))
            for each in run.report("check", *arguments)["findings"]]


@pytest.mark.parametrize("contours, expected", [
    ([arch()], []),
    ([arch(lift=1)], []),  # Rounding could do that.
    ([arch(lift=6)], [("kink", 0, 200)]),
    ([arch(lift=40)], []),  # A corner.
    ([arch(right=400, left=100)], [("curvature-break", 0, 200)]),
    ([curves([[300, 0], [200, 100], [100, 100], [0, 0]])], [("missing-extreme", 150, 75)]),
    ([box(0, 0, 200, 200), polygon([100, 100], [300, 100], [100, 300])], [("overlap", 200, 100)]),
    ([box(0, 0, 300, 300), box(100, 100, 200, 200)], [("wrong-direction", 100, 100)]),
    ([box(0, 0, 300, 300), box(200, 100, 100, 200)], []),
    ([box(0, 0, 300, 300), box(500, 0, 400, 100)], [("wrong-direction", 500, 0)]),
    ([box(0, 0, 300, 300), polygon([400, 7], [400, 7])], [("stray-point", 400, 7)]),
    ([polygon([0, 0], [400, 2], [400, 300], [-2, 300])], [("nearly-horizontal", 200, 1), ("nearly-vertical", -1, 150)]),
    ([polygon([0, 0], [400, 30], [400, 300], [-20, 300])], []),
])
def test_each_flaw_and_no_other(run, contours, expected):
    save_document([{"name": "g", "contours": contours}], units_per_em=1000)
    assert findings(run, "in.json") == [("g", *each) for each in expected]
    run("check", "in.json", "--strict", status=1 if expected else 0)


def test_a_fit_is_not_blamed_for_extremes_that_its_font_will_have(run, font):
    run("fit", font("DejaVuSans.ttf"), "--text", "oS", "--fast", "-o", "a.ufo")
    assert "missing-extreme" not in run("check", "a.ufo").stdout


def test_a_ufo_runs_counter_clockwise_and_a_component_is_told_once(run):
    ufo = ufoLib2.Font()
    pen = ufo.newGlyph("a").getPointPen()
    for contour in ([(0, 0), (0, 100), (100, 100), (100, 0)], [(250, 9)]):
        pen.beginPath()
        for point in contour:
            pen.addPoint(point, "line")
        pen.endPath()
    ufo.newGlyph("b").getPen().addComponent("a", (1, 0, 0, 1, 0, 300))
    ufo.save("a.ufo")
    assert findings(run, "a.ufo") == [("a", "stray-point", 250, 9), ("a", "wrong-direction", 0, 0)]


def test_truetype_runs_clockwise(run, font):
    assert run("check", font("DejaVuSans.ttf"), "--text", "Hlo", "--strict").stdout == "No findings\n"
    changed, pen = TTFont(font("DejaVuSans-ExtraLight.ttf"), recalcBBoxes=False), TTGlyphPen(None)
    pen.moveTo((0, 0)), pen.lineTo((100, 0)), pen.lineTo((100, 100)), pen.closePath()
    glyph = changed["glyf"]["l"] = pen.glyph()
    glyph.coordinates.append((50, 700)), glyph.flags.append(1), glyph.endPtsOfContours.append(3)
    glyph.numberOfContours, changed["hmtx"]["l"] = 2, (500, 0)
    glyph.recalcBounds(changed["glyf"])
    changed.save("a.ttf")
    assert findings(run, "a.ttf", "--text", "l") == [("l", "stray-point", 50, 700), ("l", "wrong-direction", 0, 0)]
