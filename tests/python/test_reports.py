"""Warnings, reports and bounds reach the caller."""

import threading
import warnings
from pathlib import Path

import numpy as np
import pytest
from fontTools.ttLib import TTFont

import glyphspline as gs

DEJAVU = gs.Font("DejaVu Sans")


@pytest.fixture(autouse=True)
def in_a_folder_and_with_no_other_warning(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    warnings.simplefilter("error", gs.ReportWarning)


def test_a_reader_warns_at_the_line_of_its_caller():
    Path("a.svg").write_text('<svg xmlns="http://www.w3.org/2000/svg"><text>a</text><circle r="5"/></svg>')
    with pytest.warns(gs.ReportWarning, match="<text>") as caught:
        gs.Document.load("a.svg")
    assert caught[0].filename == __file__
    gs.Document.load("a.svg", report=(report := gs.Report()))
    assert report.warnings == [str(caught[0].message)]


def test_a_writer_tells_its_bound_and_its_losses():
    document = gs.fit(DEJAVU.document("AVo"), 5)
    document.save("a.svg", report=(report := gs.Report()), curve_tolerance=0.25)
    assert 0 < report.curve_error_bound <= 0.25 and report.meets_tolerance
    with pytest.warns(gs.ReportWarning, match="kerning and features"):
        document.save("a.ufo")
    document.save("a.ttf", report=report, no_source=True, family_name="Trial", style="bold", curve_tolerance=0.1)
    assert not report.meets_tolerance and any(item.startswith("GSUB") for item in report.dropped)
    assert TTFont("a.ttf")["name"].getDebugName(6) == "Trial-Bold"


def test_a_font_tells_what_it_does_not_follow():
    with pytest.warns(gs.ReportWarning, match="2000 is taken as 900"):
        gs.Font("Inter", variations={"wght": 2000})
    with pytest.warns(gs.ReportWarning, match="colour"):
        gs.lay_out(gs.Font("Amiri Quran Colored"), "بِسْمِ")


def test_a_refined_spline_tells_how_far_it_moved():
    spline = gs.Spline([(0, 0), (0, 300), (400, 300), (400, 0), (900, 200)], 4)
    with pytest.warns(gs.ReportWarning, match="moves by up to") as caught:
        lower = gs.refine(spline, degree=2, tolerance=1)
    u = np.linspace(*spline.domain, 500)
    assert np.linalg.norm(lower(u) - spline(u), axis=1).max() <= caught[0].message.report.curve_error_bound <= 1
    gs.refine(spline, degree=5)


def test_changes_under_the_lock_all_survive():
    gs.Document([], units_per_em=2048).save("all.json")

    def add(character):
        with gs.write_lock("all.json"):
            document = gs.Document.load("all.json")
            document.with_glyphs([*document, gs.fit(DEJAVU.glyph(character), 7)]).save("all.json")

    threads = [threading.Thread(target=add, args=[character]) for character in "abcdefgh"]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert sorted(glyph.name for glyph in gs.Document.load("all.json")) == list("abcdefgh")
