"""Lay panels out side by side and turn them into an image.

The axes are drawn once and kept. A frame restores them and adds only the marks and the words.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from matplotlib import style
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, NullFormatter
from PIL import Image, ImageDraw

from . import lettering
from .lettering import LINE
from .painting import paint, paint_key
from .panel import ANCHORS, COLOURS, Note, Panel, Pen

WIDTH = 1000
INK = COLOURS["black"]
_HEADLINE, _LABEL, _LEGEND, _TICK = 18, 16, 15, 14  # font sizes, in pixels
_ROW = 22  # height of a legend row
_STYLE = {
    "axes.axisbelow": True,
    "axes.edgecolor": "#555555",
    "axes.formatter.useoffset": False,
    "axes.grid": True,
    "axes.spines.right": False,
    "axes.spines.top": False,
    "font.size": _TICK,
    "grid.color": "#E6E6E6",
    "text.parse_math": False,
}


class _Key(NamedTuple):
    """A legend entry, and its place in the legend."""

    pen: Pen
    label: str
    x: float
    row: int


class Canvas:
    """A picture ``height`` pixels tall, laid out to suit its first frame.

    The marks of ``backdrop`` (one panel for each of ``first``) lie under every frame.
    """

    def __init__(
        self, backdrop: Sequence[Panel], first: Sequence[Panel], height: int, headline_rows: int
    ) -> None:
        self._backdrop, self._height = backdrop, height
        self._headline_room = headline_rows * LINE * _HEADLINE
        shares = np.cumsum([0] + [panel.width for panel in first])
        edges = shares / shares[-1] * WIDTH
        self._columns = list(zip(edges[:-1], edges[1:], strict=True))
        keys = [key for i, panel in enumerate(first) for key in self._legend(i, panel, _LEGEND)]
        self._legend_rows = 1 + max((key.row for key in keys), default=-1)
        self._legend_top = height - 4 - _ROW * self._legend_rows
        self._top = self._headline_room + (40 if any(panel.title for panel in first) else 16)
        with style.context(["default", _STYLE]):  # type: ignore[list-item]
            agg = FigureCanvasAgg(Figure((WIDTH / 72, (height + 0.01) / 72), dpi=72))
            self._axes = [self._add_axes(agg.figure, i, panel) for i, panel in enumerate(first)]
            agg.draw()
        self._renderer = agg.get_renderer()
        self._pixels = np.asarray(self._renderer.buffer_rgba())
        for axes, panel in zip(self._axes, backdrop, strict=True):
            self._paint_marks(axes, panel)
        image = self._image()
        for i, panel in enumerate(first):
            self._write_labels(image, i, panel)
        self._blank = np.asarray(image.convert("RGBA"))

    def frame(self, panels: Sequence[Panel], headline: str) -> Image.Image:
        """The backdrop with these panels' marks on it, under a headline."""
        self._pixels[:] = self._blank
        words = []
        for i, (axes, panel) in enumerate(zip(self._axes, panels, strict=True)):
            self._paint_marks(axes, panel)
            for size in range(_LEGEND, 8, -1):  # a legend that has grown shrinks to fit its room
                keys = self._legend(i, panel, size)
                if not keys or keys[-1].row < self._legend_rows:
                    break
            for key in keys:
                y = self._legend_top + key.row * _ROW
                paint_key(self._renderer, key.pen, key.x, self._height - y - 10)
                words.append((key.x + 36, y, key.label, size))
        image = self._image()
        for x, y, label, size in words:
            lettering.write(image, x, y, label, size, INK)
        for axes, fixed, panel in zip(self._axes, self._backdrop, panels, strict=True):
            for note in fixed.notes + panel.notes:
                self._write_note(image, axes, note)
            if panel.message:
                self._write_message(image, axes, panel.message)
        for size in range(_HEADLINE, 8, -1):
            lines = lettering.wrap(headline, size, WIDTH - 20)
            if len(lines) * LINE * size <= self._headline_room or not headline:
                break
        for row, line in enumerate(lines):
            lettering.write(image, 10, 4 + row * LINE * size, line, size, INK)
        return image

    def _image(self) -> Image.Image:
        return Image.frombytes("RGB", (WIDTH, self._height), self._pixels.data, "raw", "RGBX")

    def _add_axes(self, figure: Figure, i: int, panel: Panel) -> Axes:
        axes = figure.add_axes((0, 0, 1, 1), xlim=panel.x, ylim=panel.y)
        for axis, log, ticks, set_scale in (
            (axes.xaxis, panel.logx, panel.xticks, axes.set_xscale),
            (axes.yaxis, panel.logy, panel.yticks, axes.set_yscale),
        ):
            if log:
                set_scale("log")
                axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
                axis.set_minor_formatter(NullFormatter())
            if ticks is not None:
                axis.set_ticks(list(ticks), list(ticks.values()))
        axes.set(xlim=panel.x, ylim=panel.y)
        left, right = self._columns[i]
        bottom = self._height - self._legend_top + 6
        if panel.xlabel or panel.ylabel:
            numbers = axes.yaxis.get_major_formatter().format_ticks(list(axes.get_yticks()))
            widest = max((lettering.width(number, _TICK) for number in numbers), default=0)
            left, right, bottom = left + widest + 42, right - 20, bottom + 48
        else:
            axes.set_axis_off()
            left, right = left + 8, right - 8
        tall = self._height - self._top - bottom
        if tall < 40 or right - left < 40:
            raise ValueError("no room for the axes: raise height, or use fewer panels or labels")
        box = np.array([left, bottom, right - left, tall]) / ([WIDTH, self._height] * 2)
        axes.set_position(tuple(box))
        return axes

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
        clip = axes.bbox.frozen()
        for mark in panel.marks:
            with np.errstate(over="ignore"):
                xy = np.nan_to_num(axes.transData.transform(mark.xy))
            # Agg's coordinates are integers: bring far points closer, along the same bearing.
            xy /= np.maximum(1, np.abs(xy).max(axis=1, keepdims=True) / 1e6)
            room = clip.padded(mark.pen.width / 2 + 1) if mark.pen.kind == "points" else clip
            paint(self._renderer, mark.pen, xy, room, mark.codes)

    def _edges(self, axes: Axes) -> tuple[float, float, float, float]:
        """Left, top, right and bottom, in pixels from the top left of the image."""
        left, bottom, right, top = axes.bbox.extents
        return left, self._height - top, right, self._height - bottom

    def _write_labels(self, image: Image.Image, i: int, panel: Panel) -> None:
        left, top, right, bottom = self._edges(self._axes[i])
        for text, y in ((panel.title, top - 28), (panel.xlabel, bottom + 26)):
            x = (left + right - lettering.width(text, _LABEL)) / 2
            lettering.write(image, x, y, text, _LABEL, INK)
        x = round(self._columns[i][0]) + 6
        lettering.write_upwards(image, x, (top + bottom) / 2, panel.ylabel, _LABEL, INK)

    def _write_note(self, image: Image.Image, axes: Axes, note: Note) -> None:
        left, top, right, bottom = self._edges(axes)
        with np.errstate(over="ignore"):
            x, y = axes.transData.transform(note.xy)[0]
        y = self._height - y
        if not (left - 1 <= x <= right + 1 and top - 1 <= y <= bottom + 1):
            return
        across, down = ANCHORS[note.where]
        lines = note.text.split("\n")
        tall = len(lines) * LINE * note.size
        y = max(top - 4, min(y + down * tall + 8 * (down + 0.5), bottom - tall))
        for row, line in enumerate(lines):
            wide = lettering.width(line, note.size)
            start = max(left + 2, min(x + across * wide + 16 * (across + 0.5), right + 8 - wide))
            y_line = y + row * LINE * note.size
            lettering.write(image, start, y_line, line, note.size, note.colour, halo=axes.axison)

    def _write_message(self, image: Image.Image, axes: Axes, message: str) -> None:
        left, top, right, bottom = self._edges(axes)
        lines = lettering.wrap(message, _HEADLINE, right - left - 60)
        tall = len(lines) * LINE * _HEADLINE
        y = (top + bottom - tall) / 2
        frame = (left + 15, y - 12, right - 15, y + tall + 12)
        ImageDraw.Draw(image).rectangle(frame, "#FFF8E6", COLOURS["red"], width=2)
        for row, line in enumerate(lines):
            x = (left + right - lettering.width(line, _HEADLINE)) / 2
            lettering.write(image, x, y + row * LINE * _HEADLINE, line, _HEADLINE, INK)
