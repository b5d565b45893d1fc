"""pdf.py PROGRAM: the bytes of a PDF beside those of pango-view's, for the same font and text."""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

LICENCE = Path("/usr/share/common-licenses/GPL-3").read_text()
PROSE = "\n".join(" ".join(paragraph.split()) for paragraph in LICENCE.split("\n\n"))

# The font, the text and our options.
CASES: dict[str, tuple[str, str, list[str]]] = {
    "word": ("EB Garamond 12", "Hamburg", []),
    "cff": ("EB Garamond 12", PROSE, []),
    "fitted": ("EB Garamond 12", PROSE, ["--degree", "5"]),
    "truetype": ("DejaVu Sans", PROSE, []),
    "arabic": ("Amiri", "الخط هندسة روحانية ظهرت بآلة جسمانية " * 100, []),
    "hindi": ("Noto Sans Devanagari", "हिन्दी में क्षत्रिय और कर्म लिखिए। " * 100, []),
    "chinese": ("Noto Serif CJK SC", "".join(chr(0x4E00 + 7 * i) for i in range(1500)), []),
}


def sizes(font: str, text: str, options: list[str]) -> tuple[int, int]:
    with tempfile.TemporaryDirectory() as folder:
        source, ours, pango = (Path(folder, name) for name in ("text.txt", "ours.pdf", "pango.pdf"))
        source.write_text(text, encoding="utf-8")
        subprocess.run([sys.argv[1], "render", font, f"--text-file={source}", "--font-size=12", "--width=480", *options,
                        f"-o{ours}"], check=True)
        subprocess.run(["pango-view", "-q", f"--font={font}, 12px", "--dpi=72", "--width=480", "-o", pango, source],
                       check=True)
        return ours.stat().st_size, pango.stat().st_size


def main() -> None:
    row = "{:<10}{:>10}{:>10}{:>7}".format
    print(row("case", "bytes", "Pango's", "ratio"))
    ratios = {}
    for name, case in CASES.items():
        ours, pango = sizes(*case)
        ratios[name] = round(pango / ours, 2)
        print(row(name, ours, pango, ratios[name]), flush=True)
    print(json.dumps({"ratios": ratios}))


if __name__ == "__main__":
    main()
