"""Inputs of any size. Each function writes one into the current folder, and returns its name."""

import json
import math
import random
from pathlib import Path
from typing import Any

Points = list[tuple[float, float]]


def saved(name: str, text: str) -> str:
    Path(name).write_text(text, encoding="utf-8")
    return name


def wave(count: int) -> Points:
    """Samples of a curve that grows longer with them, and no finer."""
    return [(4.0 * i, round(100 * math.sin(i / 30) + 40 * math.sin(i / 11), 6)) for i in range(count)]


def columns(count: int) -> str:
    return saved("points.csv", "".join(f"{x},{y}\n" for x, y in wave(count)))


def braces(count: int) -> str:
    return saved("points.txt", "{" + ",\n".join(f"{{{x}, {y}}}" for x, y in wave(count)) + "}")


def bspline(count: int) -> str:
    knots = [0, 0, 0, *range(count - 2), *[count - 3] * 3]
    rows = "".join(f"{x} {y}\n" for x, y in wave(count))
    return saved("curve.bspline", f"{count}\n{rows}{len(knots)}\n{' '.join(map(str, knots))}\n")


def blob(generator: random.Random, radius: float) -> Points:
    """A control polygon of 16 points, roughly round."""
    reaches = [(radius * generator.uniform(0.85, 1.15), math.tau * i / 16) for i in range(16)]
    return [(round(500 + reach * math.cos(angle), 2), round(400 + reach * math.sin(angle), 2))
            for reach, angle in reaches]


def document(count: int, weight: int = 0) -> str:
    """So many glyphs like an uneven o, no two the same. `weight` thickens the same ones."""
    generator = random.Random(1)

    def contour(points: Points) -> dict[str, Any]:
        return {"closed": True, "splines": [{"degree": 3, "periodic": True, "points": points}]}

    glyphs = [{"name": f"g{i}", "unicodes": [0x20000 + i], "advance": 1000,
               "contours": [contour(blob(generator, 350)), contour(blob(generator, 200 - weight)[::-1])]}
              for i in range(count)]
    header = {"format": "glyphspline", "version": 1, "units_per_em": 1000}
    return saved(f"glyphs-{weight}.json", json.dumps({**header, "glyphs": glyphs}))


def variable_document(count: int) -> str:
    """The same glyphs, with a bold master."""
    regular, bold = (json.loads(Path(document(count, weight)).read_text()) for weight in (0, 80))
    for glyph, master in zip(regular["glyphs"], bold["glyphs"]):
        points = [[spline["points"] for spline in contour["splines"]] for contour in master["contours"]]
        glyph["masters"] = [{"location": {"wght": 700}, "points": points}]
    axes = [{"tag": "wght", "min": 400, "default": 400, "max": 700}]
    return saved("variable.json", json.dumps({**regular, "axes": axes}))


def stroked_wave(count: int) -> str:
    """One long centre line, in dashes."""
    line = {"closed": False, "splines": [{"degree": 3, "points": wave(count)}],
            "stroke": {"width": 20, "cap": "round", "dashes": [60, 40]}}
    header = {"format": "glyphspline", "version": 1, "units_per_em": 1000}
    return saved("line.json", json.dumps({**header, "glyphs": [{"name": "wave", "contours": [line]}]}))


def grid(count: int) -> list[tuple[int, int]]:
    return [(30 * (i % math.isqrt(count)), 30 * (i // math.isqrt(count))) for i in range(count)]


def svg(count: int) -> str:
    paths = "".join(f'<path d="M{x} {y}c5-5 15-5 20 0v20h-20z"/>\n' for x, y in grid(count))
    return saved("shapes.svg", f'<svg xmlns="http://www.w3.org/2000/svg">\n{paths}</svg>\n')


def icons(count: int) -> str:
    """A folder of drawings, each with a stroke and a clipped fill."""
    Path("icons").mkdir()
    for i in range(count):
        saved(f"icons/icon{i}.svg", '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24"><clipPath id="c">'
              f'<circle cx="12" cy="12" r="{6 + i / count}"/></clipPath><path clip-path="url(#c)" d="M2 12H22V22H2z"/>'
              '<path fill="none" stroke="#000" stroke-width="2" d="M3 21C3 0 21 0 21 21"/></svg>')
    return "icons"


def dxf(count: int) -> str:
    """Triangles as loose lines in no order, which the reader must chain."""
    lines = [f"0\nLINE\n10\n{x + a}\n20\n{y + b}\n11\n{x + c}\n21\n{y + d}\n"
             for x, y in grid(count) for a, b, c, d in ((0, 0, 20, 0), (20, 0, 0, 20), (0, 20, 0, 0))]
    random.Random(1).shuffle(lines)
    return saved("shapes.dxf", f"0\nSECTION\n2\nENTITIES\n{''.join(lines)}0\nENDSEC\n0\nEOF\n")


def book(characters: int) -> str:
    """Paragraphs with a few words of Arabic in each."""
    paragraph = "Sphinx of black quartz, judge my official vow. " * 12 + "الخط هندسة روحانية.\n"
    return saved("book.txt", (paragraph * (characters // len(paragraph) + 1))[:characters])


def text(characters: int) -> str:
    """One paragraph."""
    sentence = "Sphinx of black quartz, judge my official vow. "
    return saved("text.txt", (sentence * (characters // len(sentence) + 1))[:characters])
