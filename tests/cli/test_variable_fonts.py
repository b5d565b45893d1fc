"""Writing variable fonts, judged by OTS, fontTools and HarfBuzz."""

import json
import math
from pathlib import Path

import pytest
import ufo2ft
import ufoLib2
from fontTools import designspaceLib, subset
from fontTools.ttLib import TTFont
from fontTools.varLib.instancer import instantiateVariableFont
from fontTools.varLib.models import VariationModel
from variable_fonts import farthest, locations, points_at, shaped_at
from written_fonts import assert_summaries_are_right, changed_tables, distance, sound_font, stored_points

TEXT = "AVaoóx\u0304"
OUTLINE_TABLES = {"glyf", "loca", "gvar", "head", "hhea", "hmtx", "maxp"}


@pytest.fixture(scope="module")
def small(font, tmp_path_factory):
    """A few letters of an installed font, with their layout."""
    folder = tmp_path_factory.mktemp("fonts")

    def cut(name):
        if not (folder / name).exists():
            whole = TTFont(font(name))
            subsetter = subset.Subsetter(subset.Options(glyph_names=True, notdef_outline=True))
            subsetter.populate(text=TEXT)
            subsetter.subset(whole)
            whole.save(folder / name)
        return folder / name

    return cut


def assert_is_like(source, path, bound):
    old, new = TTFont(source), sound_font(path)
    places = locations(old, 1)
    assert 0 < farthest(source, path, [old.getBestCmap()[ord(letter)] for letter in "aó"], places) <= bound
    for location in places:
        assert shaped_at(path, TEXT, location) == shaped_at(source, TEXT, location)
    return old, new


def test_an_unchanged_variable_font_keeps_its_bytes(run, small):
    run("convert", small("Inter-roman.var.ttf"), "-o", "same.ttf")
    assert changed_tables(small("Inter-roman.var.ttf"), "same.ttf") <= {"head"}


def test_simplify_keeps_a_font_variable(run, small):
    source = small("Inter-roman.var.ttf")
    report = run.report("simplify", source, "-o", "small.ttf")["font"]
    assert report["total_error_bound"] <= 2.816
    old, new = assert_is_like(source, "small.ttf", report["total_error_bound"])
    assert_summaries_are_right("small.ttf")
    assert changed_tables(source, "small.ttf") <= OUTLINE_TABLES
    assert new["glyf"][new.getBestCmap()[ord("ó")]].isComposite()
    assert sum(stored_points(new).values()) < sum(stored_points(old).values())
    assert Path("small.ttf").stat().st_size < source.stat().st_size


def test_a_moved_anchor_varies_anew(run, small):
    source = small("Inter-roman.var.ttf")
    document = run.document("convert", source, "--variable")
    base, = (glyph for glyph in document["glyphs"] if ord("x") in glyph.get("unicodes", []))
    for master in base["masters"]:
        master["anchors"] = [[x + master["location"]["wght"] - 400, y] for x, y in master["anchors"]]
    Path("moved.json").write_text(json.dumps(document))
    run("convert", "moved.json", "-o", "moved.ttf")
    sound_font("moved.ttf")
    for weight in 100, 400, 650, 900:
        *old, (mark, x, y, _) = shaped_at(source, TEXT, {"wght": weight})
        *new, moved = shaped_at("moved.ttf", TEXT, {"wght": weight})
        assert new == old and moved == (mark, pytest.approx(x + weight - 400, abs=1), y, 0)


# Each master's place in design coordinates, and the number from which all its measures follow.
MASTERS = [((20, 100), 40), ((200, 100), 190), ((80, 100), 121), ((20, 200), 70), ((200, 200), 300)]


def stem_at(weight, width):
    """As fontTools interpolates it, from user coordinates. A weight of 400 is 80 in the design."""
    design = 20 + (weight - 100) / 5 if weight < 400 else 80 + (weight - 400) * 0.24
    model = VariationModel([{"a": (a - 20) / 180, "b": b / 100 - 1} for (a, b), _ in MASTERS])
    return model.interpolateFromMasters({"a": (design - 20) / 180, "b": width / 100 - 1}, [n for _, n in MASTERS])


def save_master(path, stem):
    ufo = ufoLib2.Font()
    ufo.info.familyName, ufo.info.unitsPerEm, ufo.info.xHeight = "Trial", 1000, 400 + stem
    ufo.info.ascender, ufo.info.descender = 800, -200
    for name, code in ("I", 0x49), ("I.wide", None), ("I.bold", None), ("J", 0x4A), ("J.bold", None), ("acute", 0x301):
        glyph = ufo.newGlyph(name)
        glyph.unicode, glyph.width = code, 0 if name == "acute" else 200 + stem
        pen = glyph.getPen()
        pen.moveTo((0, 0))
        for point in (stem, 0), (stem, 300), (stem, 700), (0, 700):
            pen.lineTo(point)
        pen.closePath()
    ring = ufo.newGlyph("O")
    ring.unicode, ring.width = 0x4F, 900
    pen = ring.getPen()
    pen.moveTo((0, 350))
    pen.curveTo((0, 200 - stem // 2), (200 - stem // 2, 0), (400, 0))
    pen.curveTo((600, 0), (600 + stem, 200), (600 + stem, 350))
    pen.curveTo((600 + stem, 900), (0, 700 + stem), (0, 350))
    pen.closePath()
    ufo["I"].appendAnchor({"name": "top", "x": stem, "y": 700 + stem})
    ufo["acute"].appendAnchor({"name": "_top", "x": 0, "y": 0})
    both = ufo.newGlyph("IJ")
    both.unicode, both.width = 0x132, 900
    both.getPen().addComponent("I", (1, 0, 0, 1, 0, 0))
    both.getPen().addComponent("J", (1, 0, 0, 1, 2 * stem, 0))
    ufo.kerning.update({(left, right): -stem for left in ("I", "I.wide", "I.bold") for right in ("J", "J.bold")})
    ufo.save(path)


def save_designspace(path):
    space = designspaceLib.DesignSpaceDocument()
    space.addAxisDescriptor(name="Weight", tag="wght", minimum=100, default=100, maximum=900,
                            map=[(100, 20), (400, 80), (900, 200)])
    space.addAxisDescriptor(name="Width", tag="wdth", minimum=100, default=100, maximum=200)
    for (weight, width), stem in MASTERS:
        save_master(f"{stem}.ufo", stem)
        space.addSourceDescriptor(filename=f"{stem}.ufo", location={"Weight": weight, "Width": width})
    space.addInstanceDescriptor(styleName="Regular", location={"Weight": 80, "Width": 100})
    for axis, subs in ("Width", [("I", "I.wide")]), ("Weight", [("I", "I.bold"), ("J", "J.bold")]):
        space.addRuleDescriptor(name=axis, conditionSets=[[{"name": axis, "minimum": 150, "maximum": 200}]], subs=subs)
    space.write(path)


def test_a_designspace_becomes_a_variable_font(run):
    save_designspace("trial.designspace")
    bound = run.report("convert", "trial.designspace", "-o", "trial.ttf")["font"]["curve_error_bound"]
    font = sound_font("trial.ttf")
    [instance] = font["fvar"].instances
    assert instance.coordinates == {"wght": 400, "wdth": 100}
    assert font["name"].getDebugName(instance.subfamilyNameID) == "Regular"
    assert [axis.AxisTag for axis in font["STAT"].table.DesignAxisRecord.Axis] == ["wght", "wdth"]
    assert [record.ValueTag for record in font["MVAR"].table.ValueRecord] == ["xhgt"]
    assert font["glyf"]["IJ"].isComposite()
    assert None in font["gvar"].variations["I"][0].coordinates, "some deltas are inferred"
    for weight, width, names in [(100, 100, "I J"), (400, 100, "I J"), (250, 130, "I J"), (600, 180, "I.wide J"),
                                 (800, 120, "I.bold J.bold"), (900, 200, "I.wide J.bold")]:
        location, stem = {"wght": weight, "wdth": width}, stem_at(weight, width)
        assert math.isclose(max(x for x, _ in points_at(font, "IJ", location)), 3 * stem, abs_tol=bound + 0.05)
        first, second = shaped_at("trial.ttf", "IJ", location)
        assert [font.getGlyphName(glyph[0]) for glyph in (first, second)] == names.split()
        assert (first[3], second[3]) == pytest.approx((200, 200 + stem), abs=1.5)
        if names == "I J":
            assert shaped_at("trial.ttf", "I\u0301", location)[1][1:3] == pytest.approx((-200, 700 + stem), abs=1.5)


def test_stat_names_every_instance_of_two_axes(run):
    save_designspace("trial.designspace")
    space = designspaceLib.DesignSpaceDocument.fromfile("trial.designspace")
    for name, weight, width in ("Bold", 200, 100), ("Wide", 80, 200), ("Bold Wide", 200, 200), ("Odd", 20, 100):
        space.addInstanceDescriptor(styleName=name, location={"Weight": weight, "Width": width})
    space.write("trial.designspace")
    run("convert", "trial.designspace", "-o", "trial.ttf")
    font = sound_font("trial.ttf")
    for instance in font["fvar"].instances:
        named = instantiateVariableFont(TTFont("trial.ttf"), instance.coordinates, updateFontNames=True)
        assert named["name"].getDebugName(4).removesuffix(" Regular") == (
            f"Trial {font['name'].getDebugName(instance.subfamilyNameID)}".removesuffix(" Regular"))


def test_cff2_becomes_truetype(run):
    save_designspace("trial.designspace")
    space = designspaceLib.DesignSpaceDocument.fromfile("trial.designspace")
    space.loadSourceFonts(ufoLib2.Font.open)
    ufo2ft.compileVariableCFF2(space).save("cubic.otf")
    assert ".ttf" in run.error("convert", "cubic.otf", "-o", "same.otf")
    bound = run.report("convert", "cubic.otf", "--curve-tolerance", 1.5, "-o", "new.ttf")["font"]["curve_error_bound"]
    places = locations(sound_font("new.ttf"), 3)
    assert 0 < farthest("cubic.otf", "new.ttf", ["O"], places) <= bound <= 1.5
    assert changed_tables("cubic.otf", "new.ttf") <= OUTLINE_TABLES | {"CFF2", "post"}
    run("convert", "cubic.otf", "--curve-tolerance", 1.5, "-o", "new.woff2")
    assert sound_font("new.woff2").reader["gvar"] == TTFont("new.ttf").reader["gvar"]


def test_a_static_source_keeps_its_substitutions(run, small):
    inputs = small("LiberationSans-Regular.ttf"), small("LiberationSans-Bold.ttf")
    run("morph", *inputs, "--axis", "wght=400,700", "-o", "both.ttf")
    font = sound_font("both.ttf")
    assert font.reader["GSUB"] == TTFont(inputs[0]).reader["GSUB"]
    assert font["glyf"]["oacute"].getComponentNames(font["glyf"]) == ["o", "acute"]
    for source, weight in zip(inputs, (400, 700)):
        assert shaped_at(source, TEXT, {})[-1][1] != 0, "the mark is attached"
        assert shaped_at("both.ttf", TEXT, {"wght": weight}) == shaped_at(source, TEXT, {})
        sets = TTFont(source).getGlyphSet(), font.getGlyphSet(location={"wght": weight})
        assert max(distance(*sets, name) for name in ("a", "oacute")) <= 0.002 * 2048
