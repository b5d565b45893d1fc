"""Fonts that are written by replacing glyphs in a source font."""

import json
import shutil
from pathlib import Path

import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.misc.psCharStrings import T2CharString
from fontTools.pens.areaPen import AreaPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTCollection, TTFont, newTable
from written_fonts import (assert_summaries_are_right, box_glyph, changed_tables, distance, drawing, ink_box,
                           save_document, shaped, sound_font)

TEXT = "Office AVATAR Tofu ágé"
SUMMARIES = {"head", "hhea", "hmtx", "maxp"}
both_formats = pytest.mark.parametrize("out", ["out.ttf", "out.otf"])


def fitted(run, source, *options):
    run("fit", source, "--fast", "--degree", 5, "-o", "fit.json", *options)
    return "fit.json"


def test_one_truetype_glyph_changes_and_its_composites_follow(run, font):
    source = font("LiberationSerif-Regular.ttf")
    report = run.report("convert", fitted(run, source, "--text", "g"), "-o", "out.ttf")["font"]
    old, new = TTFont(source), sound_font("out.ttf")
    assert changed_tables(source, "out.ttf") - SUMMARIES == {"glyf", "loca"}
    changed = {name for name, glyph in old["glyf"].glyphs.items() if vars(glyph) != vars(new["glyf"].glyphs[name])}
    assert "g" in changed and len(changed) <= 1 + report["followed"] and new["glyf"]["gbreve"].isComposite()
    assert all("g" in new["glyf"][name].getComponentNames(new["glyf"]) for name in changed - {"g"})
    assert not new["glyf"]["g"].program.getBytecode() and report["dropped"][0].startswith("hints")
    assert 0 < distance(old.getGlyphSet(), new.getGlyphSet(), "gbreve") <= report["total_error_bound"] <= 0.002 * 2048


def test_one_cff_glyph_changes_and_the_others_keep_their_bytes(run, font):
    source = font("lmroman10-regular.otf")
    run("convert", fitted(run, source, "--text", "g"), "-o", "out.otf")
    assert changed_tables(source, "out.otf") - SUMMARIES == {"CFF "}
    old, new = TTFont(source), sound_font("out.otf")
    a, b = (each["CFF "].cff[0].CharStrings for each in (old, new))
    assert [name for name in a.keys() if a[name].bytecode != b[name].bytecode] == ["g"]
    assert all(drawing(old.getGlyphSet(), name) == drawing(new.getGlyphSet(), name) for name in "abcQ")
    drawing(new.getGlyphSet(), "g")
    assert b["g"].width == old["hmtx"]["g"][0]


@both_formats
def test_a_whole_font_keeps_its_bound_and_shapes_the_same(run, font, out):
    source = font("lobster.otf")
    report = run.report("convert", fitted(run, source), "-o", out)["font"]
    old, new = TTFont(source), sound_font(out)
    assert_summaries_are_right(out)
    assert new.getGlyphOrder() == old.getGlyphOrder() and shaped(out, TEXT) == shaped(source, TEXT)
    assert not changed_tables(source, out) & {"cmap", "name", "GSUB", "GPOS", "kern", "OS/2"}
    assert report["curve_error_bound"] <= 1
    farthest = max(distance(old.getGlyphSet(), new.getGlyphSet(), name) for name in "agQS")
    assert farthest <= report["total_error_bound"] <= 2
    assert run("convert", "fit.json", "--threads", 1, "-o", "-", "--format", out[-3:], text=False).stdout == (
        Path(out).read_bytes())


def test_woff2_goes_out_and_comes_in_with_nothing_changed(run, font):
    source = font("lobster.otf")
    assert run.report("convert", source, "-o", "out.woff2")["font"]["replaced"] == 0
    assert sound_font("out.woff2").flavor == "woff2"
    run("convert", "out.woff2", "-o", "back.otf")
    assert changed_tables(source, "back.otf") <= {"head"}
    assert not run("convert", fitted(run, source, "--text", "ag"), "--no-source", "-o", "alone.woff2").stderr
    assert distance(TTFont(source).getGlyphSet(), sound_font("alone.woff2").getGlyphSet(), "g") <= 2


def finish(builder, path, metrics):
    builder.setupCharacterMap({65: "A"})
    builder.setupHorizontalMetrics(metrics)
    builder.setupHorizontalHeader(ascent=800, descent=-200)
    builder.setupNameTable({"familyName": "Test", "styleName": "Regular"})
    builder.setupOS2()
    builder.setupPost()
    builder.save(path)


@pytest.fixture
def composites(run):
    """A has ink from 70 to 270 and a side bearing of 40. `matched` hangs a dot on the third point of A."""
    names = [".notdef", "A", "dot", "same", "matched", "nested"]
    pens = {name: TTGlyphPen(dict.fromkeys(names)) for name in names}
    for name, (left, right, top) in {"A": (70, 270, 500), "dot": (0, 10, 10)}.items():
        pens[name].moveTo((left, 0))
        for point in (left, top), (right, top), (right, 0):
            pens[name].lineTo(point)
        pens[name].closePath()
    for name, part, scale in ("same", "A", 1), ("matched", "A", 1), ("matched", "dot", 1), ("nested", "same", 0.5):
        pens[name].addComponent(part, (scale, 0, 0, scale, 0, 0))
    glyphs = {name: pen.glyph() for name, pen in pens.items()}
    glyphs["same"].components[0].flags |= 0x200
    dot = glyphs["matched"].components[1]
    del dot.x, dot.y
    dot.firstPt, dot.secondPt = 2, 0
    builder = FontBuilder(1000)
    builder.setupGlyphOrder(names)
    builder.setupGlyf(glyphs)
    builder.setupVerticalMetrics({name: (1000, 300) for name in names})
    builder.setupVerticalHeader()
    for tag in "DSIG", "LTSH":
        builder.font[tag] = newTable("raw ")
        builder.font[tag].data = bytes(8)
    finish(builder, "source.ttf", dict(zip(names, [(500, left) for left in (0, 40, 0, 40, 70, 35)])))
    return "source.ttf"


@both_formats
def test_composites_follow_through_shifts_matched_points_and_scales(run, composites, out):
    save_document([box_glyph("A", 40, 240, 600, advance=550)], units_per_em=1000)
    report = run.report("convert", "in.json", "--font", composites, "-o", out)["font"]
    new = sound_font(out)
    assert_summaries_are_right(out)
    assert ink_box(new, "A") == ink_box(new, "same") == (40, 0, 240, 600)
    assert ink_box(new, "matched") == (70, 0, 280, 600) and ink_box(new, "nested") == (35, 0, 135, 300)
    assert [new["hmtx"][name] for name in ("A", "same", "matched")] == [(550, 40), (550, 40), (500, 70)]
    assert new["vmtx"]["A"] == (1000, 200)
    assert report["followed"] == 3 and {"DSIG", "LTSH"} <= {item[:4] for item in report["dropped"]}


@both_formats
def test_a_rewritten_glyph_does_not_shift(run, composites, out):
    run("convert", fitted(run, composites, "--text", "A"), "-o", out)
    assert ink_box(sound_font(out), "A") == (40, 0, 240, 500)


@both_formats
def test_an_accented_letter_of_cff_follows_its_base(run, out):
    def box(side):
        return [0, 0, "rmoveto", side, side, -side, "hlineto", "endchar"]

    programs = {".notdef": ["endchar"], "A": box(100), "acute": box(10), "Aacute": [20, 700, 65, 194, "endchar"]}
    builder = FontBuilder(1000, isTTF=False)
    builder.setupGlyphOrder(list(programs))
    builder.setupCFF("Test", {}, {name: T2CharString(program=each) for name, each in programs.items()}, {})
    finish(builder, "source.otf", dict.fromkeys(programs, (500, 0)))
    run("convert", save_document([box_glyph("A", -50, 300)], units_per_em=1000), "--font", "source.otf", "-o", out)
    new = sound_font(out)
    assert ink_box(new, "Aacute") == (-50, 0, 300, 710) and new["hmtx"]["Aacute"][1] == -50


def test_a_face_of_a_collection(run, font):
    collection = TTCollection()
    collection.fonts = [TTFont(font(name)) for name in ("Cantarell-Regular.otf", "lobster.otf")]
    collection.save("both.ttc")
    run("convert", fitted(run, "both.ttc", "--face", 1, "--text", "g"), "-o", "out.otf")
    sound_font("out.otf")
    assert shaped("out.otf", TEXT) == shaped(font("lobster.otf"), TEXT)


@both_formats
def test_type_1_becomes_opentype(run, font, out):
    run("convert", font("C059-Italic.t1"), "-o", out)
    twin, new = TTFont(font("C059-Italic.otf")), sound_font(out)
    assert new["name"].getDebugName(4) == "C059 Italic" and "URW" in new["name"].getDebugName(0)
    assert new["hmtx"]["g"][0] == twin["hmtx"]["g"][0] and new.getBestCmap()[0xE9] == "eacute"
    assert distance(twin.getGlyphSet(), new.getGlyphSet(), "g") <= 1.5


@pytest.mark.parametrize("file, family, style", [
    ("C059-Roman.t1", "C059", "Regular"), ("NimbusSansNarrow-BoldOblique.t1", "Nimbus Sans Narrow", "Bold Italic")])
def test_type_1_fonts_stay_in_their_family(run, font, file, family, style):
    run("convert", font(file), "-o", "out.otf")
    assert [TTFont("out.otf")["name"].getDebugName(number) for number in (1, 2)] == [family, style]


@pytest.mark.parametrize("name", ["C059-BdIta", "URWBookman-Light", "URWGothic-Book", "URWGothic-Demi"])
def test_a_type_1_font_keeps_its_weight_and_its_postscript_name(run, font, name):
    run("convert", font(f"{name}.t1"), "-o", "out.otf")
    twin, new = TTFont(font(f"{name}.otf")), TTFont("out.otf")
    assert new["OS/2"].usWeightClass == twin["OS/2"].usWeightClass
    assert new["name"].getDebugName(6) == new["CFF "].cff.fontNames[0] == name


def test_an_accent_does_not_cancel_a_base_that_runs_the_other_way(run, font):
    source = font("LiberationSans-Regular.ttf")
    run("refine", source, "--text", "C", "--reverse", "-o", "out.otf")
    old, new = (AreaPen(TTFont(path).getGlyphSet()) for path in (source, "out.otf"))
    for pen in old, new:
        pen.glyphSet["Ccedilla"].draw(pen)
    assert new.value == pytest.approx(-old.value, rel=0.01)


def test_a_glyph_that_outgrows_the_windows_metrics_is_named(run, font):
    for stretch, warns in (1.1, False), (2, True):
        report = run.report("refine", font("DejaVuSans.ttf"), "--text", "I", "--transform", f"1,0,0,{stretch},0,0",
                            "-o", "out.ttf")
        assert ("usWinDescent in I" in str(report["font"]["warnings"])) == warns


def test_an_anchor_keeps_its_point_number(run, font):
    run("convert", fitted(run, font("DejaVuSans.ttf"), "--text", "ɔ"), "-o", "out.ttf")
    x, y = sound_font("out.ttf")["glyf"]["uni0254"].coordinates[3]
    assert abs(x - 462) < 40 and abs(y - 1147) <= 4
    assert "GPOS" not in changed_tables(font("DejaVuSans.ttf"), "out.ttf")


@pytest.mark.slow
def test_a_variable_font_is_written_only_as_an_instance(run, font):
    source = font("Inter.var.ttf")
    assert "--variations" in run.error("convert", fitted(run, source, "--text", "g"), "-o", "out.ttf")
    run("convert", "fit.json", "--variations", "wght=400", "-o", "out.ttf")
    instance = "--variations=wght=800,slnt=-5"
    report = run.report("convert", fitted(run, source, "--text", "g", instance), "-o", "out.ttf")["font"]
    new = sound_font("out.ttf")
    assert "fvar" not in new and new["OS/2"].usWeightClass == 800 and "gvar" in str(report["dropped"])
    assert shaped("out.ttf", TEXT + " x̣̂->") == shaped(source, TEXT + " x̣̂->", instance)


@pytest.mark.parametrize("axes, style, selection, mac_style", [
    ("wght=700", "Bold", 0x20, 1), ("wght=700,slnt=-10", "Bold Italic", 0x21, 3), ("wght=300", "Light", 0x40, 0)])
def test_a_renamed_instance_takes_its_place_in_the_family(run, font, axes, style, selection, mac_style):
    run("convert", font("Inter.var.ttf"), "--variations", axes, "--family-name", "Foo", "-o", "out.ttf")
    new = sound_font("out.ttf")
    assert new["name"].getDebugName(6) == "Foo-" + style.replace(" ", "")
    assert (new["OS/2"].fsSelection & 0x61, new["head"].macStyle) == (selection, mac_style)


def test_the_character_decides_before_the_name(run, font):
    """DejaVu's Omega is the letter, but Garamond's is the ohm sign."""
    run("convert", font("DejaVuSans.ttf"), "--unicodes", "U+3A9", "-o", "omega.json")
    run("convert", "omega.json", "--font", font("EBGaramond12-Regular.otf"), "-o", "out.otf")
    old, new = TTFont(font("EBGaramond12-Regular.otf")), TTFont("out.otf")
    assert [name for name in old.getGlyphOrder() if old["hmtx"][name][0] != new["hmtx"][name][0]] == [
        old.getBestCmap()[0x3A9]]


@both_formats
def test_renaming(run, font, out):
    run("convert", font("lmroman10-regular.otf"), "--text", "a", "--family-name", "My Crab", "-o", out)
    new = sound_font(out)
    assert {str(name) for name in new["name"].names if name.nameID in (1, 3, 4, 6, 16)} == {"My Crab", "MyCrab-Regular"}
    assert "CFF " not in new or new["CFF "].cff.fontNames == ["MyCrab-Regular"]


def test_a_source_that_has_changed_is_used_only_by_name(run, font):
    shutil.copy(font("lobster.otf"), "source.otf")
    fitted(run, "source.otf", "--text", "g")
    run("convert", "fit.json", "-o", "source.otf")
    assert "--font" in run.error("convert", "fit.json", "-o", "source.otf")
    assert "sha256" in run("convert", "fit.json", "-o", "out.otf").stderr
    assert sound_font("out.otf").getGlyphOrder() == [".notdef", "g", "space"]
    assert run.report("convert", "fit.json", "--font", "source.otf", "-o", "out.otf")["font"]["glyphs"] == 357


def test_another_font_takes_glyphs_by_name_at_its_own_em(run, font):
    run("convert", font("DejaVuSans.ttf"), "--text", "H", "-o", "in.json")
    run("convert", "in.json", "--font", font("lobster.otf"), "-o", "out.otf")
    expected = [side * 1000 / 2048 for side in ink_box(TTFont(font("DejaVuSans.ttf")), "H")]
    assert ink_box(sound_font("out.otf"), "H") == pytest.approx(expected, abs=0.75)
    document = json.loads(Path("in.json").read_text())
    document["glyphs"][0].update(name="novel", unicodes=[])
    Path("in.json").write_text(json.dumps(document))
    assert "glyph novel" in run.error("convert", "in.json", "--font", font("lobster.otf"), "-o", "out.otf")
