"""UFO out and in. fontTools' ufoLib, through ufoLib2, validates what we write and writes what we read."""

import json
import plistlib
import subprocess
from pathlib import Path

import numpy as np
import pytest
import ufoLib2
from fontTools.pens.areaPen import AreaPen
from fontTools.pens.basePen import BasePen
from fontTools.ttLib import TTFont
from scipy.spatial import cKDTree


class Samples(BasePen):
    def __init__(self, glyphs, name):
        super().__init__(glyphs)
        self.parts = []
        glyphs[name].draw(self)
        self.points = np.vstack(self.parts)

    def _moveTo(self, point):
        self.start = point

    def _lineTo(self, point):
        self.parts.append(np.linspace(self._getCurrentPoint(), point, 8000))

    def _curveToOne(self, *points):
        t = np.linspace(0, 1, 8000)[:, None]
        basis = [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3]
        self.parts.append(sum(b * point for b, point in zip(basis, (self._getCurrentPoint(), *points))))

    def _closePath(self):
        self._lineTo(self.start)


def apart(first, second, name):
    a, b = Samples(first, name).points, Samples(second, name).points
    return max(cKDTree(a).query(b[::40])[0].max(), cKDTree(b).query(a[::40])[0].max())


def save(glyphs, **header):
    Path("a.json").write_text(json.dumps({"format": "glyphspline", "version": 1, **header, "glyphs": glyphs}))
    return "a.json"


def square(name, side=100):
    points = [[0, 0], [side, 0], [side, side], [0, side], [0, 0]]
    return {"name": name, "advance": 500, "contours": [{"closed": True, "splines": [{"degree": 1, "points": points}]}]}


def files(folder):
    return {str(path): path.read_bytes() for path in Path(folder).rglob("*") if path.is_file()}


@pytest.fixture
def theirs(run):
    """A UFO from another editor."""
    ufo = ufoLib2.Font()
    ufo.info.unitsPerEm, ufo.info.copyright = 1000, "Their own"
    a = ufo.newGlyph("a")
    a.width, a.unicodes, a.note, a.lib["com.example"] = 400, [97], "a note", {"keep": [1, " "]}
    a.appendAnchor({"name": "top", "x": 5, "y": 6})
    pen = a.getPen()
    pen.moveTo((0, 0)), pen.lineTo((300, 0)), pen.curveTo((300, 90), (250, 200), (200, 200))
    pen.qCurveTo((100, 300), (0, 200), (0, 100)), pen.closePath()
    pen = ufo.newGlyph("o").getPen()
    pen.qCurveTo((0, 0), (240, 0), (240, 240), (0, 240), None), pen.closePath()
    pen = ufo.newGlyph("pair").getPen()
    pen.addComponent("a", (1, 0, 0, 1, 0, 0)), pen.addComponent("o", (-1, 0, 0.5, 2, 900, 10))
    ufo.groups["public.kern1.round"] = ["a", "o"]
    ufo.kerning.update({("public.kern1.round", "o"): -20, ("a", "o"): -5})
    ufo.features.text = "# features\n"
    ufo.data["com.example/blob"] = b"\0\1"
    ufo.newLayer("sketch").newGlyph("a")
    ufo.glyphOrder = ["o", "a", "pair"]
    ufo.save("theirs.ufo")
    return ufo


def test_fontmake_builds_our_ufo(run, font):
    run("fit", font("DejaVuSans.ttf"), "--text", "ag& é", "--degree", 5, "--fast", "-o", "fit.json")
    report = run.report("convert", "fit.json", "-o", "a.ufo")
    assert 0 < report["curve_error_bound"] <= 2.048
    ufo = ufoLib2.Font.open("a.ufo", lazy=False, validate=True)
    assert ufo.info.familyName == "DejaVu Sans" and any(point.smooth for point in ufo["g"][0])
    subprocess.run("fontmake -u a.ufo -o otf ttf --keep-overlaps --optimize-cff 1".split(), check=True)
    built, source = TTFont("master_otf/a.otf"), TTFont(font("DejaVuSans.ttf"))
    assert built.getBestCmap() == {ord(letter): source.getBestCmap()[ord(letter)] for letter in "ag& é"}
    for name in ("a", "g", "ampersand", "eacute"):
        assert built["hmtx"][name][0] == source["hmtx"][name][0]
        assert apart(built.getGlyphSet(), source.getGlyphSet(), name) <= 0.002 * 2048
        ufo[name].draw(area := AreaPen())
        assert area.value > 0


def test_splines_come_back_unless_the_outline_was_edited(run, font):
    run("fit", font("DejaVuSans.ttf"), "--text", "ab", "--degree", 5, "--fast", "-o", "fit.json")
    source = run.document("convert", "fit.json")
    run("convert", "fit.json", "-o", "a.ufo")
    assert run.document("convert", "a.ufo") == source
    ufo = ufoLib2.Font.open("a.ufo", lazy=False)
    ufo["b"][0][0].x += 1
    ufo["a"].width = 77
    ufo.save()
    a, b = run.document("convert", "a.ufo")["glyphs"]
    assert a == {**source["glyphs"][0], "advance": 77}
    assert "error_bound" not in b and {s["degree"] for c in b["contours"] for s in c["splines"]} == {1, 3}
    assert [ufo["b"][0][0].x, ufo["b"][0][0].y] in b["contours"][0]["splines"][0]["points"]


def test_another_editors_ufo_is_read(run, theirs):
    document = run.document("convert", "theirs.ufo")
    assert [glyph["name"] for glyph in document["glyphs"]] == ["o", "a", "pair"]
    assert document["kerning"] == [["a", "o", -5], ["o", "o", -20]]
    assert document["glyphs"][0]["contours"][0]["splines"][0]["periodic"]
    assert document["info"] == {"copyright": "Their own"}
    assert document["glyphs"][1]["anchors"] == [{"name": "top", "x": 5, "y": 6}]
    assert document["glyphs"][2]["components"][1] == {"glyph": "o", "transform": [-1, 0, 0.5, 2, 900, 10]}
    del document["source_ufo"]
    Path("alone.json").write_text(json.dumps(document))
    report = run.report("convert", "alone.json", "--curve-tolerance", 0.05, "-o", "ours.ufo")
    ours = ufoLib2.Font.open("ours.ufo")
    assert report["curve_error_bound"] <= 0.05 and dict(ours.kerning) == {("a", "o"): -5, ("o", "o"): -20}
    assert all(apart(theirs, ours, name) < 0.13 for name in ("a", "o", "pair"))
    assert (ours["pair"].components, ours["a"].anchors) == (theirs["pair"].components, theirs["a"].anchors)


def test_a_new_ufo_is_a_copy_but_for_what_was_edited(run, theirs):
    document = run.document("convert", "theirs.ufo")
    document["glyphs"][1]["anchors"] = [{"name": "bottom", "x": 1, "y": 2}]
    document["kerning"] = [["a", "o", -5], ["o", "a", 7]]
    document["info"]["italic_angle"] = -10
    Path("a.json").write_text(json.dumps(document))
    run("convert", "a.json", "-o", "new.ufo")
    old, new = ({Path(name).relative_to(ufo): data for name, data in files(ufo).items()}
                for ufo in ("theirs.ufo", "new.ufo"))
    changed = {name.name for name in {*old, *new} if old[name] != new[name]}
    assert changed == {"a.glif", "kerning.plist", "fontinfo.plist"}
    assert not Path("new.ufo/features.fea").samefile("theirs.ufo/features.fea")
    ufo = ufoLib2.Font.open("new.ufo", lazy=False, validate=True)
    assert ([each.name for each in ufo["a"].anchors], ufo["a"].contours) == (["bottom"], theirs["a"].contours)
    assert ufo.info.italicAngle == -10 and run.document("convert", "new.ufo")["kerning"] == document["kerning"]


@pytest.mark.parametrize("out", ["theirs.ufo", "new.ufo"])
def test_a_composite_follows_its_base(run, theirs, out):
    composite = Path("theirs.ufo/glyphs/pair.glif").read_bytes()
    run("refine", "theirs.ufo", "--glyphs", "a", "--transform", "1,0,0,1,-50,0", "-o", out)
    ufo = ufoLib2.Font.open(out, lazy=False, validate=True)
    assert Path(out, "glyphs/pair.glif").read_bytes() == composite and ufo["pair"].getBounds(ufo).xMin == -50
    assert (ufo["a"].anchors[0].x, ufo["o"]) == (-45, theirs["o"])


def test_some_glyphs_of_a_ufo(run, theirs):
    Path("theirs.ufo/features.fea").write_text("feature salt { sub o by a; } salt;")
    told = run("convert", "theirs.ufo", "--glyphs", "pair,o", "-o", "new.ufo").stderr
    ufo = ufoLib2.Font.open("new.ufo", lazy=False, validate=True)
    assert "features.fea is left out" in told and not ufo.features.text
    assert (ufo.glyphOrder, ufo.groups) == (["pair", "o"], {"public.kern1.round": ["o"]})
    assert ufo["o"] == theirs["o"] and apart(theirs, ufo, "pair") <= 1.1


def test_unedited_points_stay_in_any_ufo(run, theirs):
    run("convert", save([square("a")], units_per_em=1000), "-o", "other.ufo")
    run("convert", "theirs.ufo", "-o", "other.ufo")
    assert all(glyph.contours == theirs[glyph.name].contours for glyph in ufoLib2.Font.open("other.ufo"))

    points = [[300, 0], [200, 100], [100, 100], [0, 0]]  # It has no point at its top.
    arch = {"name": "n", "contours": [{"splines": [{"points": points}, {"points": points[::-3]}]}]}
    run("convert", save([arch], units_per_em=1000), "-o", "arch.ufo")
    assert [[point.x, point.y] for point in ufoLib2.Font.open("arch.ufo")["n"][0]] == points


def test_a_ufo_of_version_2_is_upgraded(run, theirs):
    Path("theirs.ufo/metainfo.plist").write_bytes(plistlib.dumps({"formatVersion": 2}))
    Path("theirs.ufo/glyphs/o.glif").write_text(
        '<glyph name="o" format="1"><outline><contour><point x="3" y="4" type="move" name="top"/>'
        '</contour></outline></glyph>')
    run("refine", "theirs.ufo", "--glyphs", "o", "--transform", "1,0,0,1,10,0", "-o", "new.ufo")
    ufo = ufoLib2.Font.open("new.ufo", lazy=False, validate=True)
    assert (ufo["o"].anchors[0].x, ufo.features.text, ufo.kerning["o", "o"]) == (13, theirs.features.text, -20)


def test_a_repeated_name_is_numbered(run):
    told = run("convert", save([square("a"), square("a", 200), square("a.1", 300)]), "-o", "a.ufo").stderr
    ufo = ufoLib2.Font.open("a.ufo")
    assert "a.1" in told and [ufo[name].getBounds().xMax for name in ufo.glyphOrder] == [100, 200, 300]


def test_writing_back_what_was_read_changes_no_byte(run, theirs):
    before = files(".")
    run("convert", "theirs.ufo", "-o", "theirs.ufo/")
    assert files(".") == before


def test_an_existing_ufo_keeps_what_is_not_ours(run, theirs):
    before = files("theirs.ufo")
    run("convert", save([square("a"), square("new")], units_per_em=1000), "-o", "theirs.ufo")
    after = files("theirs.ufo")
    changed = {Path(name).name for name in after if after[name] != before.get(name)}
    assert changed == {"a.glif", "new.glif", "contents.plist", "lib.plist"} and set(before) <= set(after)
    ufo = ufoLib2.Font.open("theirs.ufo", lazy=False, validate=True)
    a = ufo["a"]
    assert (a.unicodes, a.note, a.lib["com.example"], a.anchors[0].x) == ([97], "a note", {"keep": [1, " "]}, 5)
    assert (a.width, tuple(a.getBounds()), ufo.glyphOrder[-1]) == (500, (0, 0, 100, 100), "new")
    assert sorted(path.name for path in Path().iterdir()) == ["a.json", "theirs.ufo"]


def test_a_glyph_from_another_font_does_not_change_the_source(run, font):
    run("convert", font("DejaVuSans.ttf"), "--text", "Жλ", "-o", "mixed.ufo")
    source = run.document("convert", "mixed.ufo")["source"]
    run("convert", font("LiberationSerif-Regular.ttf"), "--text", "é", "-o", "mixed.ufo")
    assert run.document("convert", "mixed.ufo")["source"] == source
    run("convert", "mixed.ufo", "-o", "mixed.ttf")
    old, new = (TTFont(path) for path in (font("DejaVuSans.ttf"), "mixed.ttf"))
    assert {name for name in old.getGlyphOrder() if old["hmtx"][name][0] != new["hmtx"][name][0]} == {"eacute"}


def test_a_drawing_with_no_name_replaces_no_glyph(run):
    for side in (100, 200):
        Path("icon.svg").write_text(f'<svg><rect width="{side}" height="{side}"/></svg>')
        run("convert", "icon.svg", "-o", "icons.ufo")
    assert sorted(glyph.getBounds().xMax for glyph in ufoLib2.Font.open("icons.ufo")) == [100, 200]


def test_a_refused_glyph_leaves_the_old_ufo_whole(run, theirs):
    save([square("a"), square("huge", 1e9)])
    before = files(".")
    assert "glyph huge" in run.error("convert", "a.json", "-o", "theirs.ufo")
    assert files(".") == before


def test_only_a_ufo_of_the_same_em_is_written_into(run, theirs):
    assert "2048" in run.error("convert", save([square("a")], units_per_em=2048), "-o", "theirs.ufo")
    assert "not a UFO" in run.error("convert", "a.json", "--format", "ufo", "-o", ".")
    assert "folder" in run.error("convert", "a.json", "--format", "ufo", "-o", "-")


def test_names_never_become_paths(run):
    names = ["../../out", "/tmp/x", "..", "A", "a_", "con", "<&\"é>", "x" * 400, "x" * 401]
    run("convert", save([square(name) for name in names]), "-o", "a.ufo")
    assert ufoLib2.Font.open("a.ufo", lazy=False, validate=True).glyphOrder == names
    glifs = list(Path().rglob("*.glif"))
    assert {str(path.parent) for path in glifs} == {"a.ufo/glyphs"}
    assert len({path.name.lower() for path in glifs}) == len(names)


@pytest.mark.parametrize("way", ["entry", "linked file", "linked folder"])
def test_contents_never_lead_outside(run, theirs, way):
    glyphs = Path("theirs.ufo/glyphs")
    if way == "linked folder":
        glyphs.symlink_to(glyphs.rename("outside").resolve())
    else:
        outside = (glyphs / "a.glif").rename("outside.glif").resolve()
    if way == "linked file":
        (glyphs / "a.glif").symlink_to(outside)
    if way == "entry":
        (glyphs / "contents.plist").write_bytes(plistlib.dumps({"a": "../../outside.glif"}))
    save([square("a")])
    before = files(".")
    assert "folder" in run.error("info", "theirs.ufo")
    assert "folder" in run.error("convert", "a.json", "-o", "theirs.ufo")
    assert files(".") == before


def test_a_component_cannot_hold_itself(run, theirs):
    path = Path("theirs.ufo/glyphs/pair.glif")
    path.write_text(path.read_text().replace('base="a"', 'base="pair"'))
    assert "'pair' is a component of itself" in run.error("info", "theirs.ufo")


def test_a_small_drawing_keeps_its_shape(run):
    run("conic", "--radius", 1, "-o", "circle.ufo")
    points = Samples(ufoLib2.Font.open("circle.ufo"), "glyph0").points
    assert np.hypot(*points.T) == pytest.approx(1, abs=0.002)
