"""Lay panels out side by side and turn them into an image.

The axes are drawn once and kept. A frame restores them and adds only the marks and the words.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from matplotlib.backends.backend_agg import RendererAgg
from PIL import Image, ImageDraw

from . import lettering
from .axes import INK, Axes
from .lettering import LINE
from .painting import paint, paint_key
from .panel import ANCHORS, COLOURS, Note, Panel, Pen

WIDTH = 1000
_HEADLINE, _LEGEND, _SMALLEST = 18, 15, 9  # font sizes, in pixels
_ROW = 22  # height of a legend row


class _Key(NamedTuple):
    """A legend entry, and its place in the legend."""

    pen: Pen
    label: str
    x: float
    row: int


class Canvas:
    """A picture ``height`` pixels tall, laid out to suit its first panels and headline.

    The marks of ``backdrop`` (one panel for each of ``first``) lie under every frame. A picture
    that ``moves`` keeps room for a headline of two lines.
    """

    def __init__(
        self,
        backdrop: Sequence[Panel],
        first: Sequence[Panel],
        headline: str,
        height: int,
        moves: bool,
    ) -> None:
        self._backdrop, self._size = backdrop, (WIDTH, height)
        rows = len(lettering.wrap(headline, _HEADLINE, WIDTH - 20)) if headline else 0
        self._headline_room = max(rows, 2 * moves) * LINE * _HEADLINE
        shares = np.cumsum([0] + [panel.width for panel in first])
        edges = shares / shares[-1] * WIDTH
        self._columns = list(zip(edges[:-1], edges[1:], strict=True))
        keys = [key for i, panel in enumerate(first) for key in self._legend(i, panel, _LEGEND)]
        self._legend_rows = 1 + max((key.row for key in keys), default=-1)
        self._legend_top = height - 4 - _ROW * self._legend_rows
        top = self._headline_room + (40 if any(panel.title for panel in first) else 16)
        self._axes = [
            Axes(panel, left, top, right, self._legend_top - 6)
            for panel, (left, right) in zip(backdrop, self._columns, strict=True)
        ]
        self._renderer = RendererAgg(WIDTH, height, 72)
        self._pixels = np.asarray(self._renderer.buffer_rgba())
        self._pixels[:] = 255
        for axes in self._axes:
            axes.paint(self._renderer)
            self._paint_marks(axes, axes.panel)
        image = self._image()
        for axes in self._axes:
            axes.write(image)
        self._blank = np.asarray(image.convert("RGBA"))

    def frame(self, panels: Sequence[Panel], headline: str) -> Image.Image:
        """The backdrop with these panels' marks on it, under a headline."""
        self._pixels[:] = self._blank
        words: list[tuple[float, float, str, int]] = []
        for i, (axes, panel) in enumerate(zip(self._axes, panels, strict=True)):
            self._paint_marks(axes, panel)
            for size in range(_LEGEND, _SMALLEST - 1, -1):  # if it has grown, shrink it to fit
                keys = self._legend(i, panel, size)
                if not keys or keys[-1].row < self._legend_rows:
                    break
            for key in keys:
                y = self._legend_top + key.row * _ROW
                paint_key(self._renderer, key.pen, key.x, y + 10)
                words.append((key.x + 36, y, key.label, size))
        for size in range(_HEADLINE, _SMALLEST - 1, -1):
            lines = lettering.wrap(headline, size, WIDTH - 20)
            if len(lines) * LINE * size <= self._headline_room or not headline:
                break
        words += [(10, 4 + row * LINE * size, line, size) for row, line in enumerate(lines)]
        image = self._image()
        for word in words:
            lettering.write(image, *word, INK)
        for axes, panel in zip(self._axes, panels, strict=True):
            for note in axes.panel.notes + panel.notes:
                _write_note(image, axes, note)
            if panel.message:
                _write_message(image, axes, panel.message)
        return image

    def _image(self) -> Image.Image:
        return Image.frombytes("RGB", self._size, self._pixels.data, "raw", "RGBX")

    def _legend(self, i: int, panel: Panel, size: int) -> list[_Key]:
        """Flow the labelled marks into rows under the panel."""
        pens = {mark.label: mark.pen for mark in self._backdrop[i].marks + panel.marks}
        left, right = self._columns[i]
        keys: list[_Key] = []
        x, row = left + 20, 0
        for label, pen in pens.items():
            if label:
                length = 36 + lettering.width(label, size)
                if keys and x + length > right - 4:
                    x, row = left + 20, row + 1
                keys.append(_Key(pen, label, x, row))
                x += length + 18
        return keys

    def _paint_marks(self, axes: Axes, panel: Panel) -> None:
        for pen, xy, _, codes in panel.marks:
            clip = axes.box.padded(pen.width / 2 + 1) if pen.kind == "points" else axes.box
            paint(self._renderer, pen, axes.pixels(xy), clip, codes)


def _write_note(image: Image.Image, axes: Axes, note: Note) -> None:
    x, y = axes.pixels(note.xy)[0]
    if not (axes.left - 1 <= x <= axes.right + 1 and axes.top - 1 <= y <= axes.bottom + 1):
        return
    across, down = ANCHORS[note.where]
    lines = note.text.split("\n")
    tall = len(lines) * LINE * note.size
    y = max(axes.top - 4, min(y + down * tall + 8 * (down + 0.5), axes.bottom - tall))
    for line in lines:
        wide = lettering.width(line, note.size)
        start = min(x + across * wide + 16 * (across + 0.5), axes.right + 8 - wide)
        lettering.write(
            image, max(axes.left + 2, start), y, line, note.size, note.colour, axes.visible
        )
        y += LINE * note.size


def _write_message(image: Image.Image, axes: Axes, message: str) -> None:
    lines = lettering.wrap(message, _HEADLINE, axes.right - axes.left - 60)
    tall = len(lines) * LINE * _HEADLINE
    y = (axes.top + axes.bottom - tall) / 2
    frame = (axes.left + 15, y - 12, axes.right - 15, y + tall + 12)
    ImageDraw.Draw(image).rectangle(frame, "#FFF8E6", COLOURS["red"], width=2)
    for row, line in enumerate(lines):
        x = (axes.left + axes.right - lettering.width(line, _HEADLINE)) / 2
        lettering.write(image, x, y + row * LINE * _HEADLINE, line, _HEADLINE, INK)
