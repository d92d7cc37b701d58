"""Text in pictures. Each word is rendered once and reused, so that a new frame costs little.

The only markup is ``_{...}`` for a subscript, as in ``T_{v}``.
"""

import re
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

import matplotlib
from PIL import Image, ImageDraw, ImageFilter, ImageFont

LINE = 1.3  # line spacing, in font sizes
_SUBSCRIPT = re.compile(r"_\{([^{}]*)\}")
_JOINER = "\u200b"
_PAD = 3  # pixels around a word, for overhanging letters and the halo


def verbatim(text: object) -> str:
    """A user's text, such as a layer's name, made safe to put in a picture exactly as it is."""
    return " ".join(str(text).split()).replace("_{", f"_{_JOINER}{{")


def plain(text: str) -> str:
    """The same words without markup, for a screen reader."""
    return _SUBSCRIPT.sub(r"_\1", text).replace(_JOINER, "")


@cache
def _font(size: int) -> ImageFont.FreeTypeFont:
    path = Path(matplotlib.get_data_path(), "fonts", "ttf", "DejaVuSans.ttf")
    return ImageFont.truetype(path, size, layout_engine=ImageFont.Layout.BASIC)


@lru_cache(maxsize=512)  # a few frames' words: every new number takes a place
def _word(word: str, size: int) -> tuple[Image.Image, float]:
    """The word's ink, and how far it moves the pen."""
    parts = [part.replace(_JOINER, "") for part in _SUBSCRIPT.split(word)]
    fonts = [_font(round(0.75 * size) if i % 2 else size) for i in range(len(parts))]
    widths = [font.getlength(part) for font, part in zip(fonts, parts, strict=True)]
    ink = Image.new("L", (int(sum(widths)) + 2 * _PAD, int(1.5 * size) + 2 * _PAD))
    pen = ImageDraw.Draw(ink)
    for i, (part, font) in enumerate(zip(parts, fonts, strict=True)):
        baseline = _PAD + round(size * (1.2 if i % 2 else 1))
        pen.text((_PAD + sum(widths[:i]), baseline), part, 255, font, anchor="ls")
    return ink, sum(widths)


@lru_cache(maxsize=512)
def _halo(word: str, size: int) -> Image.Image:
    return _word(word, size)[0].filter(ImageFilter.BoxBlur(2)).point(_SOLID)


_SOLID = [min(255, 8 * level) for level in range(256)]


def width(line: str, size: int) -> float:
    """Length of one line, in pixels."""
    return sum(_word(word, size)[1] + size / 3 for word in line.split(" ")) - size / 3


def wrap(text: str, size: int, room: float) -> list[str]:
    """Break the text into lines no longer than ``room`` pixels, keeping its own line breaks."""
    lines = []
    for paragraph in text.split("\n"):
        line: list[str] = []
        used = 0.0
        for word in paragraph.split(" "):
            length = width(word, size)
            if line and used + length > room:
                lines.append(" ".join(line))
                line, used = [], 0.0
            line.append(word)
            used += length + size / 3
        lines.append(" ".join(line))
    return lines


def write(
    image: Image.Image, x: float, y: float, line: str, size: int, ink: str, halo: bool = False
) -> None:
    """Write one line with its top left corner at pixel ``(x, y)``.

    A ``halo``, in the commonest colour behind the line, keeps it legible where it crosses a curve.
    """
    if halo:
        behind = image.crop((x, y, x + width(line, size) + 1, y + size))
        counts: Any = behind.getcolors(behind.width * behind.height)
        paper = max(counts)[1]
    for word in line.split(" "):
        mask, length = _word(word, size)
        corner = (round(x) - _PAD, round(y) - _PAD)
        if halo:
            image.paste(paper, corner, _halo(word, size))
        image.paste(ink, corner, mask)
        x += length + size / 3


def write_upwards(
    image: Image.Image, x: int, middle: float, line: str, size: int, ink: str
) -> None:
    """Write one line from bottom to top, centred on the height ``middle``."""
    strip = Image.new("L", (int(width(line, size)) + 2, int(1.5 * size)))
    write(strip, 0, 0, line, size, "white")
    image.paste(ink, (x, round(middle - strip.width / 2)), strip.rotate(90, expand=True))
