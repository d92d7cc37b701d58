"""Parts for a sketch of the ground, on axes whose y is depth."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.markers import CARETDOWN

from geolib.classroom import COLOURS, Panel, axes_of
from geolib.classroom.panel import ANCHORS

Span = tuple[float, float]

INK = COLOURS["black"]


def label(plot: Axes | Panel, x: float, depth: float, text: str, where: str = "centre") -> None:
    """Words at a point, or ``where`` = "above", "below", "left", "right", "above left" …"""
    if isinstance(plot, Panel):
        plot.text(x, depth, text, where=where)
    elif text:
        place: dict[str, Any] = ANCHORS[where]
        plot.annotate(text, (x, depth), textcoords="offset points", **place)


def stratum(plot: Axes | Panel, x: Span, depth: Span, material: str, text: str = "") -> None:
    """A labelled block of clay, sand, fill, rock or water, or of any other colour."""
    if isinstance(plot, Panel):
        plot.box(x, depth, material, outline=True)
    else:
        corners = [x[0], x[1], x[1], x[0]], [depth[0], depth[0], depth[1], depth[1]]
        plot.fill(*corners, facecolor=COLOURS.get(material, material), edgecolor=INK, linewidth=0.9)
    label(plot, sum(x) / 2, sum(depth) / 2, text)


def load(plot: Axes | Panel, x: Span, depth: Span, count: int = 7) -> None:
    """A row of arrows from ``depth[0]`` to ``depth[1]``."""
    ax, across, ones = axes_of(plot), np.linspace(*x, count), np.ones(count)
    true_length: dict[str, Any] = {"angles": "xy", "scale_units": "xy", "scale": 1, "minlength": 0}
    look: dict[str, Any] = {"units": "inches", "width": 0.02, "headwidth": 4.5, "color": INK}
    length = depth[1] - depth[0]
    ax.quiver(across, depth[0] * ones, 0 * ones, length * ones, zorder=2, **true_length, **look)
    ax.update_datalim([(x[0], depth[1])])


def arrow(
    ax: Axes, tail: Span, head: Span, colour: str = "k", both: bool = False, size: float = 14
) -> None:
    """An arrow between two points; with ``both``, it has a head at each end."""
    look = {"arrowstyle": "<|-|>" if both else "-|>", "color": colour, "mutation_scale": size}
    ax.annotate("", head, tail, arrowprops=look | {"shrinkA": 0, "shrinkB": 0, "lw": 1.4})


def dimension(plot: Axes | Panel, x: float, depth: Span, text: str, where: str = "right") -> None:
    """A vertical dimension line with its label."""
    arrow(axes_of(plot), (x, depth[1]), (x, depth[0]), INK, both=True)
    label(plot, x, sum(depth) / 2, text, where)


def water_table(plot: Axes | Panel, x: Span, depth: float) -> None:
    """A dashed line with the usual triangle."""
    ax, blue = axes_of(plot), COLOURS["blue"]
    ax.plot(x, (depth, depth), "--", color=blue, linewidth=1.5)
    ax.plot(x[0] + 0.06 * (x[1] - x[0]), depth, color=blue, marker=CARETDOWN, markersize=11)
