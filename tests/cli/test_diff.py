"""`diff`, on shapes whose distances are known."""

import math

import pytest
from PIL import Image
from written_fonts import box_glyph, save_document

ACCURACY = 0.02


def polygon(*corners):
    return {"closed": True, "splines": [{"degree": 1, "points": [*corners, corners[0]]}]}


def rectangle(left, bottom, right, top):
    return polygon([left, bottom], [right, bottom], [right, top], [left, top])


def circle(radius):
    corners = [(1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1), (1, 0)]
    spline = {"degree": 2, "points": [[radius * x, radius * y] for x, y in corners],
              "weights": [1, math.sqrt(0.5)] * 4 + [1], "knots": [0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4]}
    return {"closed": True, "splines": [spline]}


def changes(run, first, second):
    for path, contours in ("a.json", first), ("b.json", second):
        save_document([{"name": "a", "contours": contours}], path, units_per_em=1000)
    return run.report("diff", "a.json", "b.json")["changed"]


SQUARE = rectangle(0, 0, 400, 400)


@pytest.mark.parametrize("first, second, expected", [
    ([SQUARE], [rectangle(3, 4, 403, 404)], 5),
    ([circle(200)], [circle(207)], 7),
    ([circle(200)], [rectangle(-200, -200, 200, 200)], 200 * (math.sqrt(2) - 1)),
    # The farthest ink is the middle of the counter, on neither outline.
    ([SQUARE], [SQUARE, rectangle(250, 100, 150, 300)], 50),
    ([SQUARE], [SQUARE, rectangle(500, 0, 510, 10)], 110),
    ([SQUARE], [], 400 * math.sqrt(2)),
])
def test_the_distance_is_a_close_upper_bound(run, first, second, expected):
    for pair in (first, second), (second, first):
        [change] = changes(run, *pair)
        assert expected - 1e-9 <= change["distance"] <= expected + ACCURACY


@pytest.mark.parametrize("same", [
    [rectangle(400, 0, 0, 400)],
    [rectangle(0, 0, 250, 400), rectangle(150, 0, 400, 400)],
    [SQUARE, rectangle(100, 100, 200, 200)],
    [polygon([400, 0], [400, 100], [400, 400], [0, 400], [0, 0])],
])
def test_only_ink_counts(run, same):
    assert changes(run, [SQUARE], same) == []


@pytest.fixture
def versions(run):
    def glyph(name, right=270, advance=300):
        return box_glyph(name, right=right, advance=advance)

    save_document([glyph(name) for name in "abcde"], "a.json", units_per_em=1000)
    save_document([glyph("f"), glyph("d"), glyph("c", advance=297), glyph("b", 280), glyph("a", 272)], "b.json",
                  units_per_em=1000)
    return "diff", "a.json", "b.json"


def test_changes_are_listed_largest_first(run, versions):
    report = run.report(*versions)
    found = [(change["name"], round(change["distance"], 1), change["advance_change"]) for change in report["changed"]]
    assert found == [("b", 10, 0), ("a", 2, 0), ("c", 0, -3)]
    assert (report["added"], report["removed"], report["unchanged"]) == (["f"], ["e"], 1)
    assert "3 changed, 1 added, 1 removed, 1 the same" in run(*versions).stdout


@pytest.mark.parametrize("glyphs, limit, status", [
    ("a", "2.001", 0), ("a", "1.999", 1), ("c", "0.003em", 0), ("c", "2", 1), ("d", "0", 0)])
def test_max_error_is_a_gate(run, versions, glyphs, limit, status):
    assert ("--max-error" in run(*versions, "--glyphs", glyphs, "--max-error", limit, status=status).stderr) == status


def test_the_gate_stops_a_missing_glyph(run, versions):
    assert "added or removed" in run(*versions, "--max-error", "100", status=1).stderr


def test_another_em_is_scaled(run):
    save_document([box_glyph("a", advance=300)], "a.json", units_per_em=1000)
    save_document([box_glyph("a", 140, 540, 1008, advance=610)], "b.json", units_per_em=2000)
    [change] = run.report("diff", "a.json", "b.json")["changed"]
    assert (change["distance"], change["advance_change"]) == pytest.approx((4, 5), abs=ACCURACY)


def test_a_font_is_the_same_as_its_import(run, font):
    run("convert", font("DejaVuSans.ttf"), "--text", "agé", "-o", "a.json")
    report = run.report("diff", font("DejaVuSans.ttf"), "a.json", "--text", "agé", "--max-error", "0")
    assert report == {"changed": [], "added": [], "removed": [], "unchanged": 3}


def test_a_sheet_is_drawn_but_never_over_an_input(run, versions):
    run(*versions, "-o", "sheet.png")
    assert len(Image.open("sheet.png").getcolors(1 << 16)) > 100
    run("diff", "a.json", "a.json", "-o", "same.pdf")
    assert "a.json" in run.error("diff", "a.json", "b.json", "-o", "a.json", "--format", "png")
