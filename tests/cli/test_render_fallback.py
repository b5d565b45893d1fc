"""--fallback, with a Fontconfig configuration of the tests' own, and vertical text."""

from pathlib import Path

import pytest
from test_render_text import hb_shape, ink, pdf_text, placed

GARAMOND = "EBGaramond12-Regular.otf"
INSTALLED = [GARAMOND, "DejaVuSans.ttf", "DejaVuSans-Bold.ttf", "Amiri-Regular.ttf", "NotoSansTakri-Regular.ttf",
             "NotoSansDevanagari-Regular.ttf", "NotoColorEmoji.ttf", "LiberationSans-Bold.ttf"]
CONFIGURATION = """<fontconfig><dir>{0}/fonts</dir><cachedir>{0}/cache</cachedir>
<alias><family>sans-serif</family><prefer><family>DejaVu Sans</family></prefer></alias>
<alias><family>serif</family><prefer><family>Amiri</family></prefer></alias>
<match><edit name="family" mode="append_last">
<string>DejaVu Sans</string><string>Noto Sans Takri</string></edit></match></fontconfig>"""


@pytest.fixture(scope="module")
def configuration(tmp_path_factory, font):
    folder = tmp_path_factory.mktemp("fontconfig")
    (folder / "fonts").mkdir()
    for name in INSTALLED:
        (folder / "fonts" / name).symlink_to(font(name))
    (folder / "fonts.conf").write_text(CONFIGURATION.format(folder))
    return folder / "fonts.conf"


@pytest.fixture(autouse=True)
def only_these_fonts(configuration, monkeypatch):
    monkeypatch.setenv("FONTCONFIG_FILE", str(configuration))


def fonts_used(run, first, text, *options):
    """The file of each glyph's font."""
    report = run.report("render", first, "--text", text, *options, "-o", "text.svg")
    return [Path(report["fonts"][glyph["font"]]["file"]).stem for glyph in report["placements"]]


def test_without_it_the_warning_names_it(run):
    assert "--fallback" in run("render", "EB Garamond 12", "--text", "aب", "-o", "a.png").stderr
    messages = run("render", "EB Garamond 12", "--text", "aب中", "--fallback", "system", "-o", "a.png").stderr
    assert "falls back on DejaVu Sans Book for U+0628" in messages and "no glyph for U+4E2D '中', nor in any" in messages


@pytest.mark.parametrize("first, text, options, expected", [
    ("EB Garamond 12", "aب", ["system"], ["EBGaramond12-Regular", "DejaVuSans"]),
    ("EB Garamond 12", "ب", ["serif"], ["Amiri-Regular"]),
    ("EB Garamond 12", "بא", ["Amiri,system"], ["DejaVuSans", "Amiri-Regular"]),
    ("EB Garamond 12", "بא", ["Amiri", "--fallback", "DejaVu Sans"], ["DejaVuSans", "Amiri-Regular"]),
    ("EB Garamond 12", "ب", ["system", "--language", "ur"], ["Amiri-Regular"]),  # DejaVu lacks some of Urdu.
    ("Liberation Sans:bold", "ب", ["system"], ["DejaVuSans-Bold"]),
    ("sans-serif:bold", "a", ["system"], ["DejaVuSans-Bold"]),
    ("EB Garamond 12", "क।", ["system"], 2 * ["NotoSansDevanagari-Regular"]),  # Takri has the full stop too.
    ("EB Garamond 12", "😀⚡👍🏽👨‍👩‍👧🇩🇪", ["system"], 5 * ["NotoColorEmoji"]),
    ("EB Garamond 12", "😀\ufe0e", ["system"], 2 * ["DejaVuSans"]),
    ("DejaVu Sans", "❤❤\ufe0f1", ["system"], ["DejaVuSans", "NotoColorEmoji", "DejaVuSans"]),
])
def test_which_font_is_chosen(run, first, text, options, expected):
    assert fonts_used(run, first, text, "--fallback", *options) == expected


def test_a_fallback_shapes_its_run_whole_at_the_first_em(run, font):
    ours = placed(run, font(GARAMOND), "بِسْمِ", "--fallback", font("DejaVuSans.ttf"))
    scale = 1000 / 2048
    assert ours == [(id, scale * x, scale * y) for id, x, y in hb_shape(font("DejaVuSans.ttf"), "بِسْمِ")]


def test_a_fitted_document_comes_first_and_the_pdf_has_all_the_text(run):
    text = "abc हिन्दी 🎉 الخط"
    run("fit", "EB Garamond 12", "--text", "abc ", "--degree", 5, "-o", "abc.json")
    assert "warning" not in run("render", "abc.json", "--text", text, "--fallback", "system", "-o", "a.pdf").stderr
    assert pdf_text("a.pdf") == text


def test_outlines_are_not_sought_in_colour_fonts(run):
    messages = run("convert", "EB Garamond 12", "--text", "😀", "--fallback", "system", "-o", "a.svg").stderr
    assert "DejaVu Sans" in messages and "warning" not in messages


@pytest.mark.parametrize("names, words", [("nowhere", "--fallback: nowhere"), ("system,Amiri", "last"), ("", "system")])
def test_a_fallback_that_cannot_be_used_is_refused(run, names, words):
    assert words in run.error("render", "EB Garamond 12", "--text", "a", "--fallback", names, "-o", "a.png")


def test_a_fallback_is_not_overwritten(run):
    run("convert", "Amiri", "--text", "ب", "-o", "beh.json")
    before = Path("beh.json").read_bytes()
    run.error("convert", "EB Garamond 12", "--text", "aب", "--shape", "--fallback", "beh.json", "-o", "beh.json")
    assert Path("beh.json").read_bytes() == before


def test_a_type_1_font_runs_down_its_column(run, font):
    heights = [y for _, _, y in placed(run, font("C059-Roman.t1"), "abc", "--direction", "ttb")]
    assert heights[0] - heights[1] == heights[1] - heights[2] > 900


@pytest.mark.parametrize("name, text", [("NotoSansMongolian-Regular.ttf", "ᠮᠣᠩᠭᠣᠯ"), ("Amiri-Regular.ttf", "هندسة")])
def test_a_script_that_joins_is_shaped_across_and_turned(run, font, name, text):
    down, across = placed(run, font(name), text, "--direction", "ttb"), hb_shape(font(name), text)
    assert [(id, -y, x - down[0][1]) for id, x, y in down] == across
    run("render", font(name), "--text", text, "-o", "across.png")
    turned, level = ink("text.png"), ink("across.png")
    assert turned.crop(turned.getbbox()).size[::-1] == pytest.approx(level.crop(level.getbbox()).size, abs=1)
