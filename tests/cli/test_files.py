"""Reading and writing files: encodings, links, and where a document finds its source."""

import json
import os
from pathlib import Path

import pytest

POINTS = "x;y\n0;0\n1,5;2\n3;–1\n"


@pytest.fixture
def old(run):
    """An output file that exists already, alone in its folder."""
    Path("out").mkdir()
    path = Path("out/old.json")
    path.write_text("old")
    return path


def is_untouched(old):
    return os.listdir(old.parent) == [old.name] and old.read_text() == "old"


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
def test_encodings_and_line_ends(run, encoding, line_end):
    clean = run.document("convert", "-", input="0 0\n1.5 2\n3 -1\n")
    for text in POINTS, json.dumps(clean, indent=1):
        Path("saved").write_bytes(text.replace("\n", line_end).encode(encoding))
        assert run.document("convert", "saved") == clean


def test_bad_input_leaves_the_old_file(run, old):
    run.error("convert", "DejaVu Sans", "--text", "ab", "-o", old, "--format", "bspline")
    assert is_untouched(old)


def test_links_are_followed_and_permissions_kept(run, old):
    old.chmod(0o640)
    Path("link.json").symlink_to(old)
    run("convert", "-", "-o", "link.json", input=POINTS)
    assert Path("link.json").is_symlink()
    assert json.loads(old.read_text())["format"] == "glyphspline"
    assert old.stat().st_mode & 0o777 == 0o640


def test_a_missing_folder_is_named(run):
    assert "no/a.json: cannot write: No such file" in run.error("convert", "-", "-o", "no/a.json", input=POINTS)


def test_a_report_stays_out_of_the_output(run):
    process = run("convert", "-", "-o", "-", "--format", "json", "--json", input="0 0\n1 1\n2 0\n3 1\n")
    assert json.loads(process.stdout)["format"] == "glyphspline"
    assert json.loads(process.stderr)["control_points"] == 4


def test_the_source_is_relative_to_the_document(run, font):
    Path("a/b").mkdir(parents=True)
    Path("font.ttf").write_bytes(font("DejaVuSans.ttf").read_bytes())
    run("convert", "font.ttf", "--text", "a", "-o", "a/b/deep.json")
    run("convert", "a/b/deep.json", "-o", "a/moved.json")
    assert json.loads(Path("a/b/deep.json").read_text())["source"]["file"] == "../../font.ttf"
    assert json.loads(Path("a/moved.json").read_text())["source"]["file"] == "../font.ttf"


def test_the_content_decides_the_format(run, font):
    Path("font.csv").write_bytes(font("DejaVuSans.ttf").read_bytes())
    Path("points.ttf").write_text(POINTS)
    Path("curve.json").write_text("2\n0 0\n1 1\n4\n0 0 1 1\n")
    formats = [run.report("info", name)["format"] for name in ("font.csv", "points.ttf", "curve.json")]
    assert formats == ["TrueType font", "point list", "B-spline file"]


def test_the_example_in_the_docs_is_a_document(run, samples):
    example = (samples.parent / "docs/document-format.md").read_text().split("```json")[1].split("```")[0]
    assert run.document("convert", "-", input=example)["glyphs"] == json.loads(example)["glyphs"]


def test_a_counted_list_is_not_taken_for_points_and_knots(run):
    (glyph,) = run.document("convert", "-", "--degree", 2, input="3\n0 0 1\n1 1 0.7\n2 0 1\n")["glyphs"]
    assert glyph["contours"][0]["splines"][0]["weights"] == [1, 0.7, 1]


@pytest.mark.parametrize("term", ["-", "2*", "+"])
def test_a_sign_or_a_factor_before_a_point_is_not_passed_over(run, term):
    assert f"'{term}' is not part of any point" in run.error("info", "-", input=f"{{(0,0), {term}(1,4), (3,2), (4,3)}}")
