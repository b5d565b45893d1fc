"""Composites stay composites, accented letters follow their bases, and marks stay attached."""

import json
from pathlib import Path

import numpy as np
import pytest
from fontTools.ttLib import TTFont
from ufoLib2 import Font
from written_fonts import (assert_summaries_are_right, box_glyph, composites, contour_boxes, distance, placed,
                           save_document, shaped, sound_font, subset)

TEXT = "aáàçÇ AVÁ ǻ x̃ q̣́"
LOWER = ("--transform", "1,0,0,1,0,-30")


@pytest.fixture(scope="module")
def serif(font, tmp_path_factory):
    return subset(font("LiberationSerif-Regular.ttf"), TEXT, tmp_path_factory.mktemp("fonts") / "serif.ttf")


@pytest.fixture(scope="module")
def cantarell(font, tmp_path_factory):
    return subset(font("Cantarell-Regular.otf"), TEXT + "Il", tmp_path_factory.mktemp("fonts") / "cantarell.otf")


def glyphs_of(document):
    return {glyph["name"]: glyph for glyph in document["glyphs"]}


def composite(name, *placements):
    """Of the box from (70, 0) to (270, 500), each placed by a scale and a shift to the right."""
    glyph = {"name": name, "advance": 900, "components": [], "contours": []}
    for index, (scale, shift) in enumerate(placements):
        glyph["components"].append({"glyph": "box", "transform": [scale, 0, 0, scale, shift, 0]})
        copy = box_glyph("", 70 * scale + shift, 270 * scale + shift, 500 * scale)["contours"][0]
        glyph["contours"].append({**copy, "component": index})
    return glyph


def test_a_fit_keeps_the_composites_the_shaping_and_its_bound(run, serif):
    report = run.report("fit", serif, "-o", "x.ttf")["font"]
    old, new = TTFont(serif), sound_font("x.ttf")
    assert composites(new) == composites(old) and len(composites(old)) > 5
    assert shaped("x.ttf", TEXT) == shaped(serif, TEXT)
    assert_summaries_are_right("x.ttf")
    for name in "aacute", "Ccedilla":
        assert distance(old.getGlyphSet(), new.getGlyphSet(), name) <= report["total_error_bound"] <= 0.002 * 2048


def test_a_base_far_from_its_composite_shares_its_batch(run, font):
    words = ("--glyphs", "aacute", "--glyph-ids", "600-1700", "--glyphs", "a,acute", "--reverse")
    document = run.document("refine", font("DejaVuSans.ttf"), *words)
    assert [each["glyph"] for each in glyphs_of(document)["aacute"]["components"]] == ["a", "acute"]


@pytest.mark.parametrize("by_document", [False, True])
@pytest.mark.parametrize("source, options", [("serif", []), ("cantarell", ["--link-accents"])])
def test_editing_a_letter_changes_its_accented_forms(run, request, source, options, by_document):
    source = request.getfixturevalue(source)
    out = "x" + source.suffix
    if by_document:
        run("convert", source, "-o", "all.json")
        run("refine", "all.json", "--glyphs", "a", *LOWER, *options, "-o", "edited.json")
        run("convert", "edited.json", "-o", out)
    else:
        run("refine", source, "--glyphs", "a", *LOWER, *options, "-o", out)
    old, new = (contour_boxes(each, "aacute") for each in (TTFont(source), sound_font(out)))
    assert new[:-1] == pytest.approx(old[:-1] - [0, 30, 0, 30], abs=1)
    assert new[-1] == pytest.approx(old[-1], abs=1)


@pytest.mark.parametrize("out", ["x.otf", "x.json"])
def test_accents_that_stay_behind_are_named_once(run, cantarell, out):
    run("convert", cantarell, "-o", "all.json")
    warnings = run("refine", "all.json", "--glyphs", "a", *LOWER, "-o", out).stderr
    assert warnings.count("--link-accents") == 1 and "aacute" in warnings


def test_editing_a_letter_changes_its_accented_forms_in_a_ufo(run, serif):
    run("convert", serif, "-o", "x.ufo")
    before = Font.open("x.ufo", lazy=False)
    run("refine", "x.ufo", "--glyphs", "a", *LOWER, "-o", "x.ufo")
    after = Font.open("x.ufo")
    assert after["aacute"].components == before["aacute"].components and not after["aacute"].contours
    assert after["aacute"].getBounds(after).yMin == pytest.approx(before["aacute"].getBounds(before).yMin - 30, abs=1)
    assert [anchor.y for anchor in after["a"].anchors] == [anchor.y - 30 for anchor in before["a"].anchors] != []


def test_shape_alone_makes_no_link(run):
    accent = box_glyph("", 100, 200, 50)["contours"]
    glyphs = [box_glyph("I", unicodes=[73]), box_glyph("l", unicodes=[108]), box_glyph("x", 80, 280, unicodes=[205])]
    glyphs[2]["contours"] += accent
    linked = glyphs_of(run.document("convert", save_document(glyphs, units_per_em=1000), "--link-accents"))
    assert linked["x"]["components"] == [{"glyph": "I", "transform": [1, 0, 0, 1, 10, 0]}]
    assert "components" not in linked["l"] and "components" not in linked["I"]


@pytest.mark.parametrize("operation, decomposed", [
    ("--subdivide 1", []), ("--slant 10", []), ("--reverse", []), ("--remove-overlaps", ["crossing"]),
    ("--offset 10", ["scaled", "crossing", "near"]), ("--embolden 20", ["scaled"])])
def test_a_composite_stays_one_only_if_that_gives_the_same_outline(run, operation, decomposed):
    glyphs = [box_glyph("box", advance=340), composite("apart", (1, 0), (1, 400)), composite("scaled", (0.5, 0)),
              composite("crossing", (1, 0), (1, 100)), composite("near", (1, 0), (1, 210))]
    process = run("refine", save_document(glyphs, units_per_em=1000), *operation.split(), "-o", "out.json")
    result = glyphs_of(json.loads(Path("out.json").read_text()))
    assert [name for name, glyph in result.items() if "components" not in glyph] == ["box", *decomposed]
    assert all(name in process.stderr for name in decomposed)
    assert not run("convert", "out.json", "-o", "again.json").stderr  # The copies agree with their base.


def test_a_composite_whose_base_is_not_chosen_is_decomposed(run):
    path = save_document([box_glyph("box"), composite("copy", (1, 5))], units_per_em=1000)
    result = glyphs_of(run.document("refine", path, "--glyphs", "copy", "--offset", "10"))
    assert "components" not in result["copy"] and result["box"]["contours"][0]["splines"][0]["points"][0] == [70, 0]
    result = glyphs_of(run.document("refine", path, "--glyphs", "copy", "--set-advance", "10"))
    assert len(result["copy"]["components"]) == 1


def test_a_drawing_names_what_it_loses(run):
    path = save_document([box_glyph("box", anchors=[{"name": "a:b", "x": 1, "y": 2.5}]), composite("copy", (1, 5))])
    assert all(word in run("convert", path, "-o", "x.dxf").stderr for word in ("components", "anchors"))
    assert "anchors" not in run("convert", path, "-o", "x.svg").stderr
    assert run.document("convert", "x.svg")["glyphs"][0]["anchors"] == [{"name": "a:b", "x": 1, "y": 2.5}]


def test_a_cycle_is_refused_by_name(run):
    glyphs = [composite("box", (1, 0))]
    assert "glyph box is a component of itself" in run.error("convert", save_document(glyphs), "-o", "x.ttf")


@pytest.mark.parametrize("source", ["serif", "cantarell"])
def test_anchors_move_with_a_transform_and_not_with_an_offset(run, request, source):
    source = request.getfixturevalue(source)
    out = "x" + source.suffix
    run("refine", source, "--glyphs", "x", "--transform", "1,0,0,1,40,25", "-o", out)
    sound_font(out)
    assert np.array_equal(placed(out, "x̃")[1][1], placed(source, "x̃")[1][1] + [40, 25])
    assert shaped(out, "q̣́") == shaped(source, "q̣́")
    assert "does not move the anchors of glyph x" in run("refine", source, "--glyphs", "x", "--offset", "5").stderr
