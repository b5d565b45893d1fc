"""simplify.py PROGRAM [--font FILE]...: stored points, errors and processor time, beside FontForge's Simplify.

Both take the printable ASCII glyphs, are asked for the same tolerance, and write the source's kind of curve on whole
units. fontTools counts and measures what they wrote. The errors are sampled, and so a little low.
Then a variable font is simplified whole, which FontForge cannot do.
"""

import argparse
import json
import os
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

import fontforge
import numpy as np
from fontTools import subset
from fontTools.ttLib import TTFont

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "cli"))

from written_fonts import distance, drawing, stored_points  # noqa: E402

CORPUS = ["DejaVuSans.ttf", "LiberationSerif-Regular.ttf", "EBGaramond12-Regular.otf", "Cantarell-Regular.otf",
          "lmroman10-regular.otf", "lobster.otf"]
ROUGH = ["Humor-Sans.ttf", "Joscelyn-Regular.otf"]
VARIABLE = "Inter-roman.var.ttf"
TOLERANCES = 0.001, 0.003  # Of the em.


def installed(name: str) -> Path:
    return next(path for folder in ("/usr/share/fonts", "/usr/share/texmf/fonts") for path in Path(folder).rglob(name))


def save_ascii(source: Path, path: Path) -> None:
    font = TTFont(source)
    subsetter = subset.Subsetter(subset.Options(hinting=False, glyph_names=True, layout_features=[]))
    subsetter.populate(unicodes=range(0x21, 0x7F))
    subsetter.subset(font)
    for name in font.getGlyphOrder() if "glyf" in font else []:  # Programs differ on whether a side bearing shifts.
        font["hmtx"][name] = font["hmtx"][name][0], getattr(font["glyf"][name], "xMin", 0)
    font.save(path)


def seconds_so_far() -> float:
    uses = [resource.getrusage(who) for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN)]
    return sum(use.ru_utime + use.ru_stime for use in uses)


def by_glyphspline(source: Path, tolerance: float, out: Path) -> None:
    command = [arguments.program, "simplify", source, "--tolerance", str(tolerance), "--threads", "1", "-o", out]
    subprocess.run(command, check=True, capture_output=True)


def by_fontforge(source: Path, tolerance: float, out: Path) -> None:
    font = fontforge.open(str(source))
    for glyph in font.glyphs():
        glyph.simplify(tolerance)
        glyph.round()
    font.generate(str(out), flags=("no-hints", "no-flex", "omit-instructions"))
    font.close()


def judged(source: Path, out: Path) -> tuple[int, np.ndarray]:
    """The stored points, and the error of each glyph in ems."""
    old, new = TTFont(source), TTFont(out)
    counts = stored_points(new)
    names = [name for name in old.getBestCmap().values() if name in counts]
    sets = old.getGlyphSet(), new.getGlyphSet()
    errors = [0 if drawing(sets[0], name) == drawing(sets[1], name) else distance(*sets, name) for name in names]
    return sum(counts[name] for name in names), np.array(errors) / old["head"].unitsPerEm


def simplify_whole(source: Path, out: Path) -> None:
    child = subprocess.Popen([arguments.program, "simplify", source, "-o", out], stdout=subprocess.DEVNULL)
    _, status, use = os.wait4(child.pid, 0)
    assert status == 0
    before, after = (sum(stored_points(TTFont(path)).values()) for path in (source, out))
    print(f"{source.name}, whole: {after} points for {before}, {out.stat().st_size} bytes for {source.stat().st_size}, "
          f"in {use.ru_utime + use.ru_stime:.1f} s and {use.ru_maxrss / 1024:.0f} MB")
    fit = [arguments.program, "fit", source, "--variable", "--unicodes", "U+21-7E", "--json"]
    report = json.loads(subprocess.run(fit, check=True, capture_output=True).stdout)
    print(f"{source.name}, ASCII as cubic B-splines: {report['control_points']} control points a master, "
          f"for {report['source_control_points']}")


parser = argparse.ArgumentParser()
parser.add_argument("program")
parser.add_argument("--font", type=Path, action="append")
arguments = parser.parse_args()
ratios = {}
print(f"{'font':28} {'em':>6} {'source':>6}  {'by':12} {'points':>6} {'worst error':>11} {'glyphs over':>11} {'s':>5}")
with tempfile.TemporaryDirectory() as folder:
    for whole in arguments.font or map(installed, CORPUS + ROUGH):
        source, out = Path(folder, whole.name), Path(folder, "out" + whole.suffix)
        save_ascii(whole, source)
        font = TTFont(source)
        before, _ = judged(source, source)
        for share in TOLERANCES:
            seconds = []
            for name, simplify in ("glyphspline", by_glyphspline), ("FontForge", by_fontforge):
                start = seconds_so_far()
                simplify(source, share * font["head"].unitsPerEm, out)
                seconds.append(seconds_so_far() - start)
                points, errors = judged(source, out)
                print(f"{whole.name:28} {share:6} {before:6}  {name:12} {points:6} {errors.max():11.5f} "
                      f"{(errors > share).sum():11} {seconds[-1]:5.2f}", flush=True)
            ratios[f"{whole.stem}-{share}"] = round(seconds[1] / seconds[0], 3)
    if not arguments.font:
        simplify_whole(installed(VARIABLE), Path(folder, "variable.ttf"))
print(json.dumps({"ratios": ratios}))
