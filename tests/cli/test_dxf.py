"""DXF out and in. ezdxf writes what we read, and audits and evaluates what we write."""

import json
import math
from pathlib import Path

import ezdxf
import numpy as np
import pytest
from ezdxf import disassemble, path
from scipy.interpolate import BSpline, CubicSpline
from scipy.spatial import cKDTree


def audited(name):
    drawing = ezdxf.readfile(name)
    auditor = drawing.audit()
    assert not auditor.errors and not auditor.fixes
    assert drawing.units == ezdxf.units.MM
    return drawing.modelspace()


def ours(spline, count):
    """Points at equal steps of the parameter."""
    degree, points = spline["degree"], np.array(spline["points"], dtype=float)
    weights = np.array(spline.get("weights", np.ones(len(points))))[:, None]
    lifted = np.hstack([points * weights, weights])
    if spline.get("periodic"):
        knots = np.array(spline.get("knots", range(len(points) + 1)))
        period = knots[-1] - knots[0]
        knots = np.concatenate([knots[-degree - 1:-1] - period, knots, knots[1:degree + 1] + period])
        lifted = np.vstack([lifted, lifted[:degree]])
    else:
        spans = len(points) - degree
        knots = spline.get("knots", np.clip(np.arange(-degree, spans + degree + 1), 0, spans))
    end = np.nextafter(knots[len(lifted)], -np.inf)  # SciPy gives 0 at a repeated knot that ends the domain.
    values = BSpline(knots, lifted, degree)(np.linspace(knots[degree], end, count))
    return values[:, :2] / values[:, 2:]


def theirs(entity, count):
    curve = entity.construction_tool()
    return np.array([curve.point(t).vec2 for t in np.linspace(0, curve.max_t, count)])


def read(run, drawing):
    drawing.saveas("in.dxf")
    (glyph,) = run.document("convert", "in.dxf")["glyphs"]
    return glyph["contours"]


def apart(first, second):
    return max(cKDTree(first).query(second)[0].max(), cKDTree(second).query(first)[0].max())


@pytest.mark.parametrize("degree", [2, 3, 5, 7])
def test_ezdxf_evaluates_our_splines_to_our_points(run, font, degree):
    run("fit", font("DejaVuSans.ttf"), "--text", "g", "--fast", "--degree", degree, "-o", "g.json")
    run("convert", "g.json", "--font-size", "20mm", "-o", "g.dxf")
    contours = json.loads(Path("g.json").read_text())["glyphs"][0]["contours"]
    splines = [spline for contour in contours for spline in contour["splines"]]
    for spline, entity in zip(splines, audited("g.dxf"), strict=True):
        if spline["degree"] == 1:
            assert entity.dxftype() in ("LINE", "LWPOLYLINE")
            continue
        assert entity.dxf.degree == degree
        assert theirs(entity, 20) == pytest.approx(ours(spline, 20) * 20 / 2048, abs=1e-9)
    back = run.document("convert", "g.dxf")["glyphs"][0]["contours"]
    assert [(contour["closed"], len(contour["splines"])) for contour in back] == [
        (True, len(contour["splines"])) for contour in contours]


def test_weights_are_written(run):
    Path("arc.nurbs").write_text(f"3\n50 0 1\n50 50 {0.5 ** 0.5}\n0 50 1\n6\n0 0 0 1 1 1\n")
    run("convert", "arc.nurbs", "-o", "arc.dxf")
    assert theirs(audited("arc.dxf")[0], 3)[1] == pytest.approx([35.355339, 35.355339])


def test_a_loop_is_closed_without_its_flag(run):
    Path("loop.txt").write_text("90 0\n0 90\n-90 0\n0 -90\n")
    run("convert", "loop.txt", "--closed", "-o", "loop.dxf")
    (spline,) = audited("loop.dxf")
    assert spline.closed and tuple(spline.control_points[0]) == tuple(spline.control_points[-1])
    assert theirs(spline, 5) == pytest.approx(np.array([(0, 60), (-60, 0), (0, -60), (60, 0), (0, 60)]))


def test_nothing_is_drawn_across_a_break(run):
    Path("two.txt").write_text("0 0\n1 1\n2 0\n5 0\n6 1\n7 0\n")
    run("convert", "two.txt", "--degree", 2, "--knots", "0:3 1:3 2:3", "-o", "two.dxf")
    assert [theirs(entity, 2).tolist() for entity in audited("two.dxf")] == [[[0, 0], [2, 0]], [[5, 0], [7, 0]]]


def test_flattening_keeps_its_tolerance(run):
    run("conic", "--radius", 100, "-o", "circle.json")
    run("convert", "circle.json", "--flatten", "--curve-tolerance", 0.05, "-o", "circle.dxf")
    (polyline,) = audited("circle.dxf")
    points = np.array(polyline.get_points("xy"))
    assert polyline.closed and (points[0] == points[-1]).all() and len(points) < 250
    assert np.hypot(*points.T) == pytest.approx(100)
    assert np.hypot(*(points[1:] + points[:-1]).T).min() / 2 >= 99.95


def test_a_spline_that_dxf_cannot_count_is_refused(run):
    spline = {"degree": 2, "points": [[i, i % 2] for i in range(40_000)]}
    glyph = {"name": "saw", "contours": [{"closed": False, "splines": [spline]}]}
    Path("saw.json").write_text(json.dumps({"format": "glyphspline", "version": 1, "glyphs": [glyph]}))
    Path("saw.dxf").write_text("old")
    assert "glyph saw" in run.error("convert", "saw.json", "-o", "saw.dxf")
    assert Path("saw.dxf").read_text() == "old"


def test_the_real_size_passes_from_format_to_format(run):
    Path("a.svg").write_text('<svg width="2in" height="1in" viewBox="0 0 200 100"><path d="M0 0H100"/></svg>')
    run("convert", "a.svg", "-o", "a.json")
    run("convert", "a.json", "-o", "a.dxf")
    assert audited("a.dxf")[0].dxf.end.x == pytest.approx(25.4)
    drawing = ezdxf.new(units=ezdxf.units.IN)
    drawing.modelspace().add_line((0, 0), (2, 0))
    drawing.saveas("inches.dxf")
    run("convert", "inches.dxf", "-o", "b.dxf")
    assert audited("b.dxf")[0].dxf.end.x == pytest.approx(50.8)


def blocks(space):
    space.doc.blocks.new("inner", base_point=(1, 1)).add_arc((2, 2), 3, 0, 200)
    space.doc.blocks.new("outer").add_blockref("inner", (3, 0), {"rotation": 40})
    space.add_blockref("outer", (5, 5), {"xscale": -2, "yscale": 2, "rotation": 10})


ENTITIES = {
    "arc": lambda space: space.add_arc((1, 2), 5, 300, 100),
    "mirrored arc": lambda space: space.add_arc((1, 2), 5, 10, 100, dxfattribs={"extrusion": (0, 0, -1)}),
    "tilted circle": lambda space: space.add_circle((1, 2, 3), 5, {"extrusion": (1, 2, 3)}),
    "ellipse": lambda space: space.add_ellipse((1, 2), (4, 3), 0.5, 1, 5, {"extrusion": (0, 0, -1)}),
    "bulges": lambda space: space.add_lwpolyline([(0, 0, 0.3), (5, 0, 0), (5, 5, -2.5), (2, 5, 1)], "xyb", close=True),
    "old polyline": lambda space: space.add_polyline2d([(0, 0, 1), (5, 0, 1e-9), (5, 5, 0)], "xyb"),
    "blocks": blocks,
}


@pytest.mark.parametrize("name", ENTITIES)
def test_entities_lie_where_ezdxf_draws_them(run, name):
    drawing = ezdxf.new()
    ENTITIES[name](drawing.modelspace())
    found = np.vstack([ours(spline, 5000) for contour in read(run, drawing) for spline in contour["splines"]])
    (entity,) = disassemble.recursive_decompose(drawing.modelspace())
    corners = np.array([point.vec2 for point in path.make_path(entity).flattening(1e-4)])
    expected = np.vstack([np.linspace(a, b, 2 + int(300 * math.dist(a, b))) for a, b in zip(corners, corners[1:])])
    assert apart(found, expected) < 0.01


@pytest.mark.parametrize("tangents", [None, [(0.6, 0.8, 0), (0, -1, 0)]])
def test_fit_points_give_the_cubic_spline_over_chord_lengths(run, tangents):
    points = np.array([(0, 0), (3, 4), (9, 5), (10, 1), (15, -2)])
    drawing = ezdxf.new()
    entity = drawing.modelspace().add_spline(points.tolist())
    if tangents:
        entity.dxf.start_tangent, entity.dxf.end_tangent = tangents
    found = ours(read(run, drawing)[0]["splines"][0], 50)
    chords = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(points, axis=0).T))])
    ends = [(1, np.array(tangent[:2])) for tangent in tangents] if tangents else "natural"
    assert found == pytest.approx(CubicSpline(chords, points, bc_type=ends)(np.linspace(0, chords[-1], 50)))
    if tangents:
        assert found == pytest.approx(theirs(entity, 50))


def test_loose_entities_are_chained_and_holes_are_found(run):
    drawing = ezdxf.new()
    space = drawing.modelspace()
    space.add_line((0, 0), (20, 0))
    space.add_line((40, 0), (50, 0))
    space.add_line((0, 10), (20, 10.00001))
    space.add_circle((10, 5), 2)
    space.add_arc((20, 5), 5, -90, 90)
    space.add_line((40, 0), (40, 9))
    space.add_line((0, 0), (0, 10))
    space.add_text("a")
    drawing.layers.add("off").off()
    space.add_circle((0, 0), 99, {"layer": "off"})
    slot, hook, hole = read(run, drawing)
    assert (slot["closed"], hook["closed"], hole["closed"]) == (True, False, True)
    assert hook["splines"][0]["points"] == [[40, 9], [40, 0], [50, 0]]
    rings = [np.vstack([ours(spline, 3001) for spline in contour["splines"]]) for contour in (slot, hole)]
    areas = [np.cross(ring[:-1], ring[1:]).sum() / 2 for ring in rings]
    assert areas == pytest.approx([200 + 12.5 * math.pi, -4 * math.pi], rel=1e-4)
    assert "ignored TEXT, hidden entities" in run("info", "in.dxf").stderr


def edges(*corners):
    return list(zip(corners, corners[1:] + corners[:1]))


SQUARE = edges((0, 0), (10, 0), (10, 10), (0, 10))


@pytest.mark.parametrize("lines, areas", [
    ([SQUARE[0][::-1], *SQUARE], [100]),
    (sorted(2 * SQUARE), [100]),
    (SQUARE + edges((10, 0), (30, 0), (30, 10), (10, 10)), [100, 200]),
    (SQUARE + edges((10, 0), (30, 0), (30, 10), (10, 10)) + SQUARE[2:3], [100, 200]),
    ([SQUARE[0], ((10, 0), (15, -5)), ((15, -5), (20, -5)), *SQUARE[1:]], [100, None]),
], ids=["a line twice", "all twice", "a shared edge", "that and a line twice", "a stray line"])
def test_careless_lines_leave_outlines_whole(run, lines, areas):
    drawing = ezdxf.new()
    for line in lines:
        drawing.modelspace().add_line(*line)
    found = [(each["closed"], np.array(each["splines"][0]["points"])) for each in read(run, drawing)]
    assert [abs(np.cross(ring, np.roll(ring, 1, 0)).sum()) / 2 if closed else None for closed, ring in found] == areas


def test_splines_with_other_knots_are_no_repeats(run):
    drawing = ezdxf.new()
    for knot in 0.1, 0.9:
        points = [(0, 0), (1, 4), (3, -2), (5, 4), (6, 0)]
        drawing.modelspace().add_open_spline(points, knots=[0, 0, 0, 0, knot, 1, 1, 1, 1])
    assert [len(contour["splines"]) for contour in read(run, drawing)] == [2]


def test_a_circle_drawn_twice_is_still_a_hole(run):
    drawing = ezdxf.new()
    for radius in (10, 5, 5):
        drawing.modelspace().add_circle((0, 0), radius)
    rings = [ours(contour["splines"][0], 3001) for contour in read(run, drawing)]
    assert [np.cross(ring[:-1], ring[1:]).sum() / 2 / math.pi for ring in rings] == pytest.approx([100, -25], rel=1e-4)


@pytest.mark.parametrize("turn", [6.28319, 6.2832, 6.28318])
def test_a_rounded_full_turn_is_a_whole_ellipse(run, turn):
    drawing = ezdxf.new()
    drawing.modelspace().add_ellipse((0, 0), (10, 0), 0.5, 0, turn)
    (contour,) = read(run, drawing)
    assert contour["closed"] and np.ptp(ours(contour["splines"][0], 1001), axis=0) == pytest.approx([20, 10])


def hatch_of_edges(space):
    edges = space.add_hatch().paths.add_edge_path()
    edges.add_line((-6, 0), (0, 0))
    edges.add_arc((3, 0), 3, 0, 180, ccw=False)
    edges.add_spline(control_points=[(6, 0), (6, 2), (6, 8)], knot_values=[0, 0, 0, 1, 1, 1], degree=2)
    edges.add_ellipse((0, 8), (6, 0), 0.5, 0, 180)


def islands(style):
    def draw(space):
        hatch = space.add_hatch()
        hatch.dxf.hatch_style = style
        for size, flags in (3, 1), (2, 16), (1, 0):
            hatch.paths.add_polyline_path([(-size, 0, 1), (size, 0, 1)], flags=flags)
    return draw


def hatch_in_its_outline(space):
    islands(1)(space)
    space.add_circle((0, 0), 3)
    space.add_circle((0, 0), 2)


def stretched_donut(space):
    donut = space.doc.blocks.new("donut")
    donut.add_lwpolyline([(-1, 0, 1), (1, 0, 1)], "xyb", close=True, dxfattribs={"const_width": 2})
    space.add_blockref("donut", (0, 0), {"xscale": 3})


def rounded_sector(space):
    arc = space.add_arc((0, 0), 12, 20, 110)
    for end in arc.start_point, arc.end_point:
        space.add_line((0, 0), end.round(3))


@pytest.mark.parametrize("draw, area", [
    (hatch_of_edges, 96 + 4.5 * math.pi), (islands(0), 6 * math.pi), (islands(1), 5 * math.pi),
    (islands(2), 9 * math.pi),
    (hatch_in_its_outline, 5 * math.pi), (stretched_donut, 12 * math.pi), (rounded_sector, 36 * math.pi),
    (lambda space: space.add_solid([(0, 0), (4, 0), (0, 3), (4, 3)]), 12),
    (lambda space: space.add_polyline2d([(0, 0), (9, 0), (9, 9)], dxfattribs={"default_start_width": 2,
                                                                              "default_end_width": 2}), 36),
    (lambda space: space.add_lwpolyline([(0, 0, 2, 2), (9, 0, 2, 2), (9, 9, 6, 0), (9, 14)], "xyse"), 36 + 15),
    (lambda space: space.add_lwpolyline([(-9, 0, 0, 2, 1), (9, 0)], "xyseb"), 9 * math.pi)], ids=range(11))
def test_the_ink_has_its_area(run, draw, area):
    drawing = ezdxf.new()
    draw(drawing.modelspace())
    drawing.saveas("in.dxf")
    run("refine", "in.dxf", "--remove-overlaps", "-o", "a.json")
    found = run.report("info", "a.json")["details"][0]["contours"]
    assert abs(sum(each["area"] for each in found)) == pytest.approx(area, rel=2e-3)


def test_a_frame_does_not_hide_a_hatch(run):
    drawing = ezdxf.new()
    hatch_in_its_outline(drawing.modelspace())
    drawing.modelspace().add_circle((0, 0), 9)
    assert [each.get("filled", True) for each in read(run, drawing)] == [False, True, True]


def test_a_gap_that_stays_open_is_told(run):
    drawing = ezdxf.new()
    drawing.modelspace().add_lwpolyline([(0, 0), (9, 0), (9, 9), (0, 0.25)])
    assert not read(run, drawing)[0]["closed"] and "a gap of 0.25" in run("info", "in.dxf").stderr


def test_a_layer_that_is_off_hides_only_what_lies_on_it(run):
    drawing = ezdxf.new(units=21)
    drawing.layers.add("off").off()
    drawing.layers.add("frozen").freeze()
    block = drawing.blocks.new("pair")
    block.add_circle((0, 0), 1, {"layer": "cut"})
    block.add_circle((5, 0), 1)
    for y, layer in enumerate(["off", "frozen"]):
        drawing.modelspace().add_blockref("pair", (0, 5 * y), {"layer": layer})
    assert len(read(run, drawing)) == 1
    assert run.document("convert", "in.dxf")["millimetres_per_unit"] == pytest.approx(304.8006096)


def test_bad_files_are_refused(run):
    drawing = ezdxf.new()
    drawing.modelspace().add_circle((0, 0), 12.5)
    drawing.saveas("binary.dxf", fmt="bin")
    assert "ASCII" in run.error("info", "binary.dxf")
    drawing.saveas("a.dxf")
    text = Path("a.dxf").read_text()
    assert "cut short" in run.error("info", "-", input=text[:text.index("12.5")])
    line = text[:text.index("12.5")].count("\n") + 1
    assert f"line {line} is not a number" in run.error("info", "-", input=text.replace("12.5", "wide"))
    drawing.blocks.new("dot").add_line((0, 0), (1, 1))
    grid = drawing.modelspace().add_blockref("dot", (0, 0)).grid((30_000, 30_000), (1, 1))
    drawing.saveas("a.dxf")
    assert "limit" in run.error("info", "a.dxf")
    grid.grid((1, 1))
    drawing.blocks["dot"].add_blockref("dot", (0, 0))
    drawing.saveas("a.dxf")
    assert "holds itself" in run.error("info", "a.dxf")
