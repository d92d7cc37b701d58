"""The peer for sliders: an explorer's figure as it is usually written, with ``interact``."""

from typing import Any

import ipywidgets as widgets
import matplotlib.pyplot as plt
from matplotlib.axes import Axes
from matplotlib.patches import PathPatch
from matplotlib.path import Path

from geolib.classroom import Explorer, Panel
from geolib.classroom.lettering import plain

_POINT = 0.72  # points in a pixel


def interact(explorer: Explorer) -> None:
    """Show the same marks and words, at the same size, as a new pyplot figure for each value."""

    def figure(**values: Any) -> None:
        panels, answer = explorer.marks(**values)
        whole, row = plt.subplots(
            ncols=len(panels),
            figsize=(10, explorer.height / 100),
            width_ratios=[panel.width for panel in panels],
            squeeze=False,
        )
        whole.suptitle(plain(answer), wrap=True, parse_math=False)
        for axes, backdrop, panel in zip(row[0], explorer.backdrop, panels, strict=True):
            _plot(axes, backdrop, panel)
        plt.show()

    inputs = {name: control.widget() for name, control in explorer.controls.items()}
    widgets.interact(figure, **inputs)


def _plot(axes: Axes, backdrop: Panel, panel: Panel) -> None:
    for pen, xy, label, codes in backdrop.marks + panel.marks:
        look: dict[str, Any] = {"color": pen.colour, "label": plain(label)}
        if pen.kind == "area":
            axes.add_artist(PathPatch(Path(xy, codes), alpha=pen.opacity, **look))
        elif pen.kind == "points":
            axes.plot(*xy.T, pen.style, markersize=pen.width * _POINT, **look)
        else:
            axes.plot(*xy.T, pen.style, linewidth=pen.width * _POINT, **look)
    for note in backdrop.notes + panel.notes:
        x, y = note.xy[0]
        axes.text(x, y, plain(note.text), color=note.colour, clip_on=True, parse_math=False)
    axes.set(xscale="log" if panel.logx else "linear", yscale="log" if panel.logy else "linear")
    for axis, ticks in ((axes.xaxis, panel.xticks), (axes.yaxis, panel.yticks)):
        if ticks is not None:
            axis.set_ticks(list(ticks), list(ticks.values()))
    axes.set(xlim=panel.x, ylim=panel.y, title=plain(panel.title))
    axes.set(xlabel=plain(panel.xlabel), ylabel=plain(panel.ylabel))
    axes.grid()
    if not (panel.xlabel or panel.ylabel):
        axes.set_axis_off()
    if axes.get_legend_handles_labels()[0]:
        axes.legend(loc="upper right")
