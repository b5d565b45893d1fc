"""A German locale and awkward paths change nothing, in any command that ends by itself."""

import os
import re
import shlex
import shutil
import subprocess
from pathlib import Path

import pytest

# In order, with @ for the folder.
COMMANDS = """
fit @font.otf --text oé --tolerance 0.75 --degree 5 -o @fit.json
refine @fit.json --offset 2.5 --transform 1,0,0.25,1,0.5,0 -o @bold.json --json
convert @fit.json -o @font.ttf
convert @bold.json --no-source -o @font.woff2
convert @bold.json -o @font.ufo
convert @font.ufo --text oé --font-size 12.5mm -o @word.svg
convert @word.svg -o @word.dxf
info @word.dxf
info @fit.json --text é --json
render @bold.json --text-file @text.txt --font-size 100.5 -o @o.png
render @bold.json --text o --show polygon,knots,source --over @fit.json -o @figure.svg
render @fit.json --text oé -o @text.pdf
render @fit.json --atlas --font-size 20.5 -o @atlas.png
render @fit.json --each -o @each
trace @o.png --baseline 90.5 -o @traced.json
morph @fit.json @bold.json --at 0.25 -o @blend.json
conic --radius 1234.5 --arc 0,100.5 -o @arc.nurbs
eval @arc.nurbs --at 0.125 --curvature
basis @arc.nurbs -o @basis.csv
basis --knots '0 0.5 1.5 2 2.5' -o @basis.png
compare @list.csv --degrees 2,3 -o @orders.png
compare @font.otf --text o --degree 3 --tolerance 1.5
"""


def outcome(run, font, folder, **options):
    """What the commands print and write, but for the folder's name and the times."""
    Path(folder).mkdir(parents=True)
    shutil.copy(font("lobster.otf"), f"{folder}/font.otf")
    Path(folder, "text.txt").write_text("o")
    Path(folder, "list.csv").write_text("0,0\n1000.5,2000.25\n3000,2000\n4000.125,0\n")
    printed = []
    for command in COMMANDS.strip().splitlines():
        process = run(*(word.replace("@", f"{folder}/") for word in shlex.split(command)), **options)
        text = (process.stdout + process.stderr).replace(os.fsencode(folder).decode(errors="replace"), "")
        printed.append(re.sub(r" +[\d.]+ m?s$", "", text, flags=re.MULTILINE))
    written = {str(path.relative_to(folder)): path.read_bytes().split(b"/CreationDate")[0]
               for path in Path(folder).rglob("*") if path.is_file()}
    return [re.sub(" +", " ", text) for text in printed], written


@pytest.fixture
def plain(run, font):
    return outcome(run, font, "in-ascii", env={**os.environ, "LC_ALL": "C"})


def test_a_german_locale(run, font, plain, tmp_path):
    subprocess.run(["localedef", "-i", "de_DE", "-f", "UTF-8", tmp_path / "de_DE.UTF-8"], check=True)
    german = {**os.environ, "LOCPATH": str(tmp_path), "LC_ALL": "de_DE.UTF-8", "LANG": "de_DE.UTF-8"}
    assert subprocess.check_output(["locale", "decimal_point"], env=german) == b",\n"
    assert outcome(run, font, "german", env=german) == plain


@pytest.mark.parametrize("folder", ["my Größe é 骨 %s {0} & <'a'>", os.fsdecode(b"caf\xe9 \xff")],
                         ids=["accents", "bytes"])
def test_an_awkward_folder(run, font, plain, folder):
    assert outcome(run, font, folder) == plain


def test_a_file_name_that_is_not_utf8(run, font):
    """Names become titles, legends and glyph names. Only a document's `source` cannot hold them, and says so."""
    name = os.fsdecode(b"caf\xe9")
    Path(f"{name}.txt").write_text("0 0\n100 200\n300 200\n400 0\n0 0\n")
    run("compare", f"{name}.txt", "--degree", 3, "-o", f"{name}.pdf")
    run("render", f"{name}.txt", "--over", f"{name}.txt", "-o", f"{name}.svg")
    run("render", f"{name}.txt", "--fill", "-o", f"{name}.png")
    assert run.document("trace", f"{name}.png")["glyphs"][0]["name"] == "caf\ufffd"
    shutil.copy(font("lobster.otf"), f"{name}.otf")
    assert "--font" in run("convert", f"{name}.otf", "--text", "o", "-o", "o.json").stderr
    assert run.report("convert", "o.json", "--font", f"{name}.otf", "-o", "o.otf")["font"]["glyphs"] > 300
