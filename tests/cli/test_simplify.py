"""`simplify`, judged by fontTools, OTS and HarfBuzz."""

import math
from pathlib import Path

import pytest
from fontTools import subset
from fontTools.ttLib import TTFont
from written_fonts import (assert_summaries_are_right, box_glyph, distance, drawing, ink_box, save_document, shaped,
                           sound_font, stored_points)

TEXT = "AVafgiosáóé´"
TRUETYPE, CFF = "LiberationSerif-Regular.ttf", "lmroman10-regular.otf"


@pytest.fixture(scope="module")
def small(font, tmp_path_factory):
    """A few letters of two fonts, with their hints and layout."""
    paths = {}
    for name in TRUETYPE, CFF:
        whole = TTFont(font(name))
        subsetter = subset.Subsetter(subset.Options(glyph_names=True, notdef_outline=True))
        subsetter.populate(text=TEXT)
        subsetter.subset(whole)
        paths[name] = tmp_path_factory.mktemp("fonts") / name
        whole.save(paths[name])
    return paths


@pytest.mark.parametrize("name", [TRUETYPE, CFF])
def test_a_font_gets_smaller_within_its_bound(run, small, name):
    report = run.report("simplify", small[name], "-o", name)
    old, new = TTFont(small[name]), sound_font(name)
    assert_summaries_are_right(name)
    assert shaped(name, TEXT) == shaped(small[name], TEXT)
    before, after = stored_points(old), stored_points(new)
    file = report["font"]
    assert file["source_stored_points"] == report["source_stored_points"] == sum(before.values())
    assert file["stored_points"] == report["stored_points"] == sum(after.values()) < sum(before.values())
    assert file["bytes"] == Path(name).stat().st_size < file["source_bytes"] == small[name].stat().st_size
    assert file["total_error_bound"] <= 0.001 * old["head"].unitsPerEm
    for glyph in filter(lambda glyph: ink_box(old, glyph), before):
        moved = distance(old.getGlyphSet(), new.getGlyphSet(), glyph)
        assert moved <= file["total_error_bound"] + 1e-6, glyph
        assert after[glyph] < before[glyph] or before[glyph] == 0 or (after[glyph] == before[glyph] and moved < 0.01)
        assert ink_box(new, glyph) == pytest.approx(ink_box(old, glyph), abs=0.51), glyph


def test_composites_stay_and_all_hints_go(run, small):
    report = run.report("simplify", small[TRUETYPE], "--text", "a", "-o", "out.ttf")["font"]
    old, new = TTFont(small[TRUETYPE]), sound_font("out.ttf")
    for name in "aacute", "eacute":
        assert new["glyf"][name].getComponentNames(None) == old["glyf"][name].getComponentNames(None) != []
    assert drawing(new.getGlyphSet(), "g") == drawing(old.getGlyphSet(), "g")
    assert not {"fpgm", "prep", "cvt "} & set(new.keys())
    programs = [getattr(new["glyf"][name], "program", None) for name in new.getGlyphOrder()]
    assert not any(program.getBytecode() for program in programs if program)
    assert any(line.startswith("hints: those of the whole font") for line in report["dropped"])


def test_glyphs_that_lose_only_their_hints_keep_no_padding(run, small):
    run("simplify", small[TRUETYPE], "--text", "a", "-o", "out.ttf")
    for glyph in TTFont("out.ttf")["glyf"].glyphs.values():
        size = len(getattr(glyph, "data", b""))
        glyph.trim()
        assert size - len(getattr(glyph, "data", b"")) <= 1


def test_a_composite_without_its_base_is_named(run, small):
    assert "stay as they are, in aacute" in run("simplify", small[TRUETYPE], "--text", "á").stderr


def test_cff_shares_the_contours_of_accented_letters(run, small):
    run("simplify", small[CFF], "-o", "out.otf")
    charstrings = TTFont("out.otf")["CFF "].cff[0].CharStrings
    assert len(charstrings["aacute"].bytecode) < 20 < stored_points(TTFont("out.otf"))["aacute"]


@pytest.mark.parametrize("chosen", [[], ["--text", "a"]])
def test_accented_letters_follow_their_base_in_cff(run, small, chosen):
    run("simplify", small[CFF], *chosen, "-o", "out.otf")
    old, new = stored_points(TTFont(small[CFF])), stored_points(sound_font("out.otf"))
    assert old["aacute"] - new["aacute"] >= old["a"] - new["a"] > 0


@pytest.mark.parametrize("name", [TRUETYPE, CFF])
def test_a_looser_tolerance_gives_a_smaller_file(run, small, name):
    sizes = [run.report("simplify", small[name], "--tolerance", tolerance, "-o", "out.woff2")["font"]["bytes"]
             for tolerance in ("0.001em", "0.003em")]
    assert sizes[1] < sizes[0]
    sound_font("out.woff2")


@pytest.mark.parametrize("name, out", [(TRUETYPE, "out.otf"), (CFF, "out.ttf")])
def test_the_other_kind_of_curve_is_within_the_same_tolerance(run, small, name, out):
    report = run.report("simplify", small[name], "-o", out)
    old, new = TTFont(small[name]), sound_font(out)
    assert report["stored_points"] == sum(stored_points(new).values())
    assert report["font"]["total_error_bound"] <= 0.001 * old["head"].unitsPerEm
    for glyph in "g", "aacute":
        assert distance(old.getGlyphSet(), new.getGlyphSet(), glyph) <= report["font"]["total_error_bound"] + 1e-6


@pytest.mark.parametrize("out, most", [("out.otf", 12), ("out.ttf", 12)])
def test_a_polygon_becomes_the_circle_that_it_traces(run, out, most):
    points = [[400 + 300 * math.cos(i * math.pi / 60), 300 + 300 * math.sin(i * math.pi / 60)] for i in range(120)]
    contour = {"closed": True, "splines": [{"degree": 1, "points": points + points[:1]}]}
    save_document([{"name": "o", "contours": [contour]}], units_per_em=1000)
    run("simplify", "in.json", "--tolerance", "2", "-o", out)
    assert stored_points(sound_font(out))["o"] <= most
    assert ink_box(TTFont(out), "o") == (100, 0, 700, 600)


def test_threads_do_not_change_the_result(run, small):
    for threads in 1, 3:
        run("simplify", small[CFF], "--threads", threads, "-o", f"{threads}.otf")
    assert Path("1.otf").read_bytes() == Path("3.otf").read_bytes()


def test_a_grid_that_is_too_coarse_is_reported(run):
    save_document([box_glyph("a", left=70.5)], units_per_em=1000)
    assert "too coarse" in run("simplify", "in.json", "--tolerance", "0.1", "-o", "out.ttf", status=1).stderr


def test_bad_input_is_refused(run, samples):
    assert "no em" in run.error("simplify", samples / "letter-g.txt")
    assert "--tolerance" in run.error("simplify", save_document([box_glyph("a")], units_per_em=1000), "--tolerance", 0)


def test_a_fit_reports_what_the_file_stores(run, small):
    file = run.report("fit", small[TRUETYPE], "-o", "out.ttf")["font"]
    assert file["stored_points"] == sum(stored_points(TTFont("out.ttf")).values())
    assert file["source_stored_points"] == sum(stored_points(TTFont(small[TRUETYPE])).values())
    assert (file["bytes"], file["source_bytes"]) == (Path("out.ttf").stat().st_size, small[TRUETYPE].stat().st_size)
    assert f"stores {file['stored_points']} points" in run("fit", small[TRUETYPE], "-o", "out.ttf").stdout
