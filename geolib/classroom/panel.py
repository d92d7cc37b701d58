"""One pair of axes, and the marks that a drawing function puts on it."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import NamedTuple

import contourpy
import numpy as np
from matplotlib import colormaps
from matplotlib.colors import to_hex
from numpy.typing import ArrayLike

from .._checks import Array, finite, one_of

# Okabe and Ito's colours, which colour-blind readers can tell apart, and tints for the ground.
COLOURS = {
    "blue": "#0072B2",
    "orange": "#E69F00",
    "green": "#009E73",
    "red": "#D55E00",
    "purple": "#CC79A7",
    "sky": "#56B4E9",
    "black": "#1A1A1A",
    "grey": "#767676",
    "clay": "#CDBBA7",
    "sand": "#F6E8B1",
    "fill": "#E8B98A",
    "rock": "#B5B5B5",
    "water": "#CFE8F7",
}
DASHES = {"-": None, "--": (3.5, 1.8), ":": (1.0, 1.5), "-.": (4.5, 1.5, 1.0, 1.5)}
MARKERS = ("o", "s", "^", "v", "D", "x", "+")
ANCHORS = {  # where the text sits, seen from its point: fractions of its own width and height
    "centre": (-0.5, -0.5),
    "right": (0.0, -0.5),
    "left": (-1.0, -0.5),
    "above": (-0.5, -1.0),
    "below": (-0.5, 0.0),
    "above right": (0.0, -1.0),
    "above left": (-1.0, -1.0),
    "below right": (0.0, 0.0),
    "below left": (-1.0, 0.0),
}


class Pen(NamedTuple):
    """How a mark is drawn. ``kind`` is line, arrow, points or area."""

    kind: str
    colour: str
    style: str = "-"  # dashes, or the marker of points
    width: float = 0.0  # pixels: of a line or an outline, or across a marker
    opacity: float = 1.0


class Mark(NamedTuple):
    pen: Pen
    xy: Array
    label: str = ""
    codes: np.ndarray | None = None  # matplotlib path codes, for a shape in several pieces


class Note(NamedTuple):
    xy: Array
    text: str
    colour: str
    where: str
    size: int


@dataclass
class Panel:
    """One pair of axes that hold still. Give ``y=(10, 0)`` to make depth run downwards.

    A drawing function receives it blank and calls the methods below; later marks cover earlier
    ones, and a ``label`` puts a mark in the legend. With neither axis label there are no axes,
    which suits a sketch. ``width`` is the panel's share of the picture.
    """

    xlabel: str = ""
    ylabel: str = ""
    _: KW_ONLY
    x: tuple[float, float] = (0, 1)
    y: tuple[float, float] = (0, 1)
    title: str = ""
    logx: bool = False
    logy: bool = False
    xticks: Mapping[float, str] | None = None
    yticks: Mapping[float, str] | None = None
    width: float = 1.0
    marks: list[Mark] = field(default_factory=list, init=False, repr=False)
    notes: list[Note] = field(default_factory=list, init=False, repr=False)
    message: str = field(default="", init=False, repr=False)

    def __post_init__(self) -> None:
        for name, (start, end), log in (("x", self.x, self.logx), ("y", self.y, self.logy)):
            finite(name, (start, end))
            if start == end or (log and min(start, end) <= 0):
                raise ValueError(f"{name} must be two different limits, above 0 on a log scale")

    def line(
        self,
        x: ArrayLike,
        y: ArrayLike,
        colour: str = "blue",
        style: str = "-",
        *,
        width: float = 3.0,
        label: str = "",
    ) -> None:
        """A curve. ``style`` is ``"-"``, ``"--"``, ``":"`` or ``"-."``."""
        pen = Pen("line", _hex(colour), one_of("style", style, DASHES), width)
        self.marks.append(Mark(pen, _pairs(x, y), label))

    def hline(self, y: float, colour: str = "grey", style: str = ":", *, label: str = "") -> None:
        """A thin horizontal line across the panel."""
        self.line(self.x, y, colour, style, width=2, label=label)

    def vline(self, x: float, colour: str = "grey", style: str = ":", *, label: str = "") -> None:
        """A thin vertical line across the panel."""
        self.line(x, self.y, colour, style, width=2, label=label)

    def points(
        self,
        x: ArrayLike,
        y: ArrayLike,
        colour: str = "black",
        marker: str = "o",
        *,
        size: float = 11.0,
        label: str = "",
    ) -> None:
        """One point or many. ``marker`` is one of ``o s ^ v D x +``."""
        pen = Pen("points", _hex(colour), one_of("marker", marker, MARKERS), size)
        self.marks.append(Mark(pen, _pairs(x, y), label))

    def area(
        self,
        x: ArrayLike,
        y: ArrayLike,
        colour: str = "sky",
        *,
        opacity: float = 1.0,
        outline: bool = False,
        label: str = "",
    ) -> None:
        """A filled polygon with these corners."""
        pen = Pen("area", _hex(colour), width=1.2 * outline, opacity=opacity)
        corners = _pairs(x, y)
        self.marks.append(Mark(pen, np.vstack([corners, corners[:1]]), label))

    def box(
        self,
        x: tuple[float, float],
        y: tuple[float, float],
        colour: str = "sky",
        *,
        opacity: float = 1.0,
        outline: bool = False,
        label: str = "",
    ) -> None:
        """A filled rectangle from ``x[0]`` to ``x[1]`` and ``y[0]`` to ``y[1]``: a bar, a layer."""
        xs, ys = [x[0], x[1], x[1], x[0]], [y[0], y[0], y[1], y[1]]
        self.area(xs, ys, colour, opacity=opacity, outline=outline, label=label)

    def band(
        self,
        x: ArrayLike,
        y1: ArrayLike,
        y2: ArrayLike,
        colour: str = "sky",
        *,
        opacity: float = 0.3,
        label: str = "",
    ) -> None:
        """Shade between two curves."""
        outline = np.vstack([_pairs(x, y1), _pairs(x, y2)[::-1]])
        self.area(outline[:, 0], outline[:, 1], colour, opacity=opacity, label=label)

    def arrow(
        self,
        x: tuple[float, float],
        y: tuple[float, float],
        colour: str = "black",
        *,
        both: bool = False,
    ) -> None:
        """An arrow from ``(x[0], y[0])`` to ``(x[1], y[1])``; with ``both``, a dimension line."""
        pen, ends = Pen("arrow", _hex(colour), width=1.8), _pairs(x, y)
        self.marks += [Mark(pen, ends), Mark(pen, ends[::-1])] if both else [Mark(pen, ends)]

    def contours(
        self, x: ArrayLike, y: ArrayLike, z: ArrayLike, levels: Sequence[float], form: str = "{:g}"
    ) -> None:
        """Shade ``z[row of y, column of x]`` darker above each level, with a legend entry each."""
        tracer = contourpy.contour_generator(x, y, finite("z", z), fill_type="ChunkCombinedCode")
        shades = colormaps["Blues"](np.linspace(0.15, 0.85, len(levels)))
        for level, shade in zip(levels, shades, strict=True):
            xy, codes = (only_chunk for (only_chunk,) in tracer.filled(level, np.inf))
            corners = np.empty((0, 2)) if xy is None else np.asarray(xy, dtype=float)
            pen = Pen("area", to_hex(shade), width=0.6)
            pieces = None if codes is None else np.asarray(codes)
            self.marks.append(Mark(pen, corners, form.format(level), pieces))

    def text(
        self,
        x: float,
        y: float,
        text: str,
        colour: str = "black",
        where: str = "centre",
        *,
        size: int = 15,
    ) -> None:
        """Words at a point, or ``where`` = "above", "below", "left", "right", "above left" …

        They are nudged to stay inside the panel, and left out if the point is outside it.
        """
        self.notes.append(
            Note(_pairs(x, y), text, _hex(colour), one_of("where", where, ANCHORS), size)
        )

    def notice(self, message: str) -> None:
        """A framed message across the panel, for when there is nothing sensible to draw."""
        self.message = message


def _hex(colour: str) -> str:
    return COLOURS.get(colour) or to_hex(colour)


def _pairs(x: ArrayLike, y: ArrayLike) -> Array:
    xs, ys = np.broadcast_arrays(finite("x of a mark", x), finite("y of a mark", y))
    return np.column_stack([xs.ravel(), ys.ravel()])
