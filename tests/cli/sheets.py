"""Sheets of letters as a scanner gives them. Pillow draws them, through FreeType."""

import numpy as np
from PIL import Image, ImageDraw, ImageFont
from scipy import ndimage

ALPHABET = ["ABCDEFGHIJKLM", "NOPQRSTUVWXYZ", "abcdefghijklm", "nopqrstuvwxyz"]


def drawn(font, rows, em=100, gap=0.3, pitch=1.5, wobble=0):
    """Black on white, with `gap` ems between the letters' inks. A hand's `wobble` moves and tilts each letter."""
    face = ImageFont.truetype(str(font), em)
    dice = np.random.default_rng(1)
    page = Image.new("L", (int(em * (2 + (1 + gap) * max(map(len, rows)))), int(em * (1.5 + pitch * len(rows)))))
    for index, row in enumerate(rows):
        x, rise = em, 0.4 * wobble * dice.normal()
        for character in row:
            cell = Image.new("L", (3 * em, 3 * em))
            ImageDraw.Draw(cell).text((em, 2 * em), character, 255, face, "ls")
            if wobble:
                cell = cell.rotate(100 * wobble * dice.normal(), Image.BICUBIC, center=(1.3 * em, 1.7 * em))
            left, _, right, _ = cell.getbbox()
            y = em * (index * pitch - 0.3 + wobble * dice.normal()) - rise * x
            page.paste(255, (int(x - left), int(y)), cell)
            x += right - left + em * gap * (1 + 8 * wobble * dice.normal())
    return Image.eval(page, lambda tone: 255 - tone)


def scanned(page, degrees=0, noise=0, shade=0, dust=0):
    """Turned anticlockwise and blurred, on paper that loses the share `shade` of its light towards one corner."""
    dice = np.random.default_rng(2)
    tones = np.asarray(page.rotate(degrees, Image.BICUBIC, expand=True, fillcolor=255), float)
    for x, y in dice.random((dust, 2)) * tones.shape[::-1]:
        tones[int(y):int(y) + 3, int(x):int(x) + 3] = 0
    y, x = np.ogrid[0:1:tones.shape[0] * 1j, 0:1:tones.shape[1] * 1j]
    tones = (35 + 0.78 * ndimage.gaussian_filter(tones, 0.8)) * (1 - shade * (x * x + y * y) / 2)
    return Image.fromarray(np.clip(dice.normal(tones, noise), 0, 255).astype(np.uint8))
