"""Where a panel's values fall in the picture, and the grid, ticks and labels that show it."""

from collections.abc import Mapping

import numpy as np
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.ticker import MaxNLocator
from matplotlib.transforms import Bbox
from PIL import Image

from .._checks import Array
from . import lettering
from .painting import paint
from .panel import COLOURS, Panel, Pen

INK = COLOURS["black"]
_LABEL, _TICK = 16, 14  # font sizes, in pixels
_GRID, _SPINE = Pen("line", "#E6E6E6", width=1), Pen("line", "#555555", width=1)


class Axes:
    """A panel's axes, inside the room from ``left`` to ``right`` and from ``top`` to ``bottom``.

    Everything here is in pixels from the top left of the picture.
    """

    def __init__(self, panel: Panel, left: float, top: float, right: float, bottom: float) -> None:
        self.panel, self._margin = panel, round(left)
        self.visible = bool(panel.xlabel or panel.ylabel)
        self.top, self.bottom = round(top), round(bottom) - (48 if self.visible else 0)
        self._yticks = _ticks(panel.y, panel.logy, panel.yticks, (self.bottom - top) / 28)
        widest = max((lettering.width(text, _TICK) for text in self._yticks.values()), default=0)
        self.left = round(left + (widest + 42 if self.visible else 8))
        self.right = round(right - (20 if self.visible else 8))
        if min(self.right - self.left, self.bottom - self.top) < 40:
            raise ValueError("no room for the axes: raise height, or use fewer panels or labels")
        self._xticks = _ticks(panel.x, panel.logx, panel.xticks, (self.right - self.left) / 48)
        start, end = self._scaled(np.array([panel.x, panel.y], dtype=float).T)
        self._start = start
        self._stretch = np.array([self.right - self.left, self.top - self.bottom]) / (end - start)
        self.box = Bbox([[self.left, self.top], [self.right, self.bottom]])

    def _scaled(self, xy: Array) -> Array:
        log = [self.panel.logx, self.panel.logy]
        return np.where(log, np.log10(np.maximum(xy, 1e-300)), xy) if any(log) else xy

    def pixels(self, xy: Array) -> Array:
        """The pixel of each row ``(x, y)``."""
        offsets = np.clip(self._scaled(xy) - self._start, -1e200, 1e200) * self._stretch
        # Agg's coordinates are integers: bring far points closer, along the same bearing.
        offsets /= np.maximum(1, np.abs(offsets).max(axis=1, keepdims=True) / 1e6)
        return offsets + (self.left, self.bottom)

    def _x(self, value: float) -> float:
        return float(self.pixels(np.array([[value, self.panel.y[0]]]))[0, 0])

    def _y(self, value: float) -> float:
        return float(self.pixels(np.array([[self.panel.x[0], value]]))[0, 1])

    def paint(self, renderer: RendererAgg) -> None:
        """Draw the grid, the ticks and the two spines."""
        if not self.visible:
            return
        left, top, right, bottom = self.left, self.top, self.right, self.bottom
        lines: list[tuple[Pen, list[tuple[float, float]]]] = []
        for value, text in self._xticks.items():
            x = self._x(value)
            lines.append((_SPINE, [(x, bottom), (x, bottom + (5 if text else 3))]))
            lines += [(_GRID, [(x, top), (x, bottom)])] if text else []
        for value, text in self._yticks.items():
            y = self._y(value)
            lines.append((_SPINE, [(left, y), (left - (5 if text else 3), y)]))
            lines += [(_GRID, [(left, y), (right, y)])] if text else []
        for pen, corners in [*lines, (_SPINE, [(left, top), (left, bottom), (right, bottom)])]:
            paint(renderer, pen, np.array(corners, dtype=float))

    def write(self, image: Image.Image) -> None:
        """Write the title, the axis labels and the numbers on the ticks."""

        def centred(x: float, y: float, text: str, size: int) -> None:
            lettering.write(image, x - lettering.width(text, size) / 2, y, text, size, INK)

        middle = (self.left + self.right) / 2
        centred(middle, self.top - 28, self.panel.title, _LABEL)
        if not self.visible:
            return
        centred(middle, self.bottom + 26, self.panel.xlabel, _LABEL)
        halfway = (self.top + self.bottom) / 2
        lettering.write_upwards(image, self._margin + 6, halfway, self.panel.ylabel, _LABEL, INK)
        for value, text in self._xticks.items():
            centred(self._x(value), self.bottom + 5, text, _TICK)
        for value, text in self._yticks.items():
            x = self.left - 8 - lettering.width(text, _TICK)
            lettering.write(image, x, self._y(value) - 9, text, _TICK, INK)


def _ticks(
    limits: tuple[float, float], log: bool, given: Mapping[float, str] | None, room: float
) -> dict[float, str]:
    """The ticks within the limits, with their text; a minor tick has none."""
    low, high = sorted(limits)
    most = int(np.clip(room, 2, 9))
    if given is None and log and high / low >= 5:
        powers = range(int(np.floor(np.log10(low))), int(np.ceil(np.log10(high))) + 1)
        decades = np.log10(high / low)
        named, every = (1, 2, 5) if decades < 1.9 else (1,), int(decades // (most + 1)) + 1
        given = {
            digit * 10.0**power: f"{digit * 10.0**power:g}".replace("e-0", "e-").replace("e+0", "e")
            if digit in named and power % every == 0
            else ""
            for power in powers
            for digit in range(1, 10 if every == 1 else 2)
        }
    elif given is None:
        values = np.asarray(MaxNLocator(most, steps=[1, 2, 2.5, 5, 10]).tick_values(low, high))
        step = np.format_float_positional(values[1] - values[0], 3, fractional=False, trim="-")
        digits = len(step.partition(".")[2])
        given = {v: f"{round(v, digits) + 0:.{digits}f}".replace("-", "−") for v in values}
    slack = 1e-9 * (low if log else high - low)
    return {v: str(text) for v, text in given.items() if low - slack <= v <= high + slack}
