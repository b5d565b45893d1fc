"""icons.py PROGRAM: fonts of Debian's icon themes, drawn by FreeType and held against rsvg-convert's pixels."""

import io
import json
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
from PIL import Image, ImageDraw, ImageFont
from scipy import ndimage

THEMES = {"Adwaita": "Adwaita/scalable", "Breeze": "breeze/actions/22", "Sugar": "sugar/scalable"}
MOST_ICONS = 250
HEIGHT = 200
OVERSAMPLING = 4
MOST_STRAY = 0.002  # Of the ink.


def chosen(folder: Path) -> list[Path]:
    files = sorted({path.name: path for path in sorted(folder.rglob("*.svg")) if not path.is_symlink()}.values())
    return [files[i * len(files) // MOST_ICONS] for i in range(MOST_ICONS)] if len(files) > MOST_ICONS else files


def painted(path: Path) -> Any:
    """What is more than half opaque, and darker than #ccc unless nothing is."""
    png = subprocess.check_output(["rsvg-convert", "-a", "-h", str(HEIGHT), path])
    pixels = np.asarray(Image.open(io.BytesIO(png)).convert("RGBA")) / 255
    opaque = pixels[..., 3] > pixels[..., 3].max() / 2
    dark = opaque & (pixels[..., :3].min(axis=2) < 0.81)
    return dark if dark.any() else opaque


def drawn(font: ImageFont.FreeTypeFont, code: int, width: int) -> Any:
    mask = Image.new("L", (OVERSAMPLING * width, OVERSAMPLING * HEIGHT))
    ImageDraw.Draw(mask).text((0, 0.8 * mask.height), chr(code), 255, font, "ls")
    return np.asarray(mask.reduce(OVERSAMPLING)) > 127


def matches(expected: Any, found: Any) -> bool:
    """Whether next to none of either lies more than a pixel from the other."""
    pairs = (expected, found), (found, expected)
    stray = sum((one & ~ndimage.binary_dilation(other, np.ones((3, 3)))).sum() for one, other in pairs)
    return bool(stray <= MOST_STRAY * expected.sum())


def judge(files: list[Path], scratch: Path) -> dict[str, int]:
    (folder := scratch / "icons").mkdir()
    for path in files:
        shutil.copy(path, folder)
    done = subprocess.run([sys.argv[1], "convert", folder, "-o", scratch / "icons.ttf", "--json"], capture_output=True,
                          text=True)
    if done.returncode:
        sys.exit(done.stderr)
    told = " ".join(line for line in done.stderr.splitlines() if re.search("colours|transparent|<text>|filter", line))
    warned = set(re.findall(r"[^\s/]+\.svg", told))
    font = ImageFont.truetype(str(scratch / "icons.ttf"), OVERSAMPLING * HEIGHT)
    counts = dict.fromkeys(("icons", "stroked", "match", "warned", "silent"), 0)
    for row in json.loads(done.stdout)["files"]:
        expected = painted(folder / row["file"])
        is_same = matches(expected, drawn(font, row["unicodes"][0], expected.shape[1]))
        counts["icons"] += 1
        counts["stroked"] += bool(re.search(r'stroke(="|:)(?!none)', (folder / row["file"]).read_text()))
        counts["match" if is_same else "warned" if row["file"] in warned else "silent"] += 1
        if not is_same and row["file"] not in warned:
            print(f"{row['file']} differs without a warning")
    return counts


def main() -> None:
    results = {}
    for theme, folder in THEMES.items():
        with tempfile.TemporaryDirectory() as scratch:
            results[theme] = judge(chosen(Path("/usr/share/icons", folder)), Path(scratch))
        print(f"{theme:<10}", *(f"{count:>5} {name}" for name, count in results[theme].items()), flush=True)
    print(json.dumps({"icons": results}))


if __name__ == "__main__":
    main()
