"""A page in many scripts, from the installed fonts, beside Pango's."""

import json
import subprocess
import unicodedata
from pathlib import Path

from PIL import Image, ImageOps
from support import PROGRAM

LINES = ["A spline is a thin strip of wood.", "الخط هندسة روحانية", "हिन्दी में क्षत्रिय और कर्म लिखिए।",
         "样条曲线是一条光滑的曲线。", "Emoji 😀 👍🏽 👨‍👩‍👧 🇩🇪 done", "One line: الخط and हिन्दी and 曲线 🎉"]


def test_no_glyph_is_missing_and_the_text_comes_back(tmp_path: Path) -> None:
    text, pdf, ours, pango = (tmp_path / name for name in ("page.txt", "page.pdf", "ours.png", "pango.png"))
    text.write_text("\n".join(LINES), encoding="utf-8")
    render = [PROGRAM, "render", "EB Garamond 12", f"--text-file={text}", "--fallback=system", "--font-size=24"]
    for picture in pdf, ours:
        done = subprocess.run([*render, "--json", f"-o{picture}"], capture_output=True, text=True, check=True)
        assert "warning" not in done.stderr
        assert all(glyph["id"] != 0 for glyph in json.loads(done.stdout)["placements"])

    read = subprocess.check_output(["pdftotext", "-layout", pdf, "-"], text=True)
    shown = "".join(c for c in read if c == "\u200d" or unicodedata.category(c) != "Cf")
    # Poppler moves the space that follows a word from right to left, in Pango's PDF too.
    assert "".join(shown.split()) == "".join(LINES).replace(" ", "")

    subprocess.run(["pango-view", "-q", "--font=EB Garamond 12, 24px", "--dpi=72", "-o", pango, text], check=True)
    a, b = (sum(ImageOps.invert(Image.open(each).convert("L")).getdata()) for each in (ours, pango))
    assert 0.95 < a / b < 1.05  # As much ink.
