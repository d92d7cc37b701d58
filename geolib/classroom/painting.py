"""Put one mark on matplotlib's Agg canvas, without the cost of an artist."""

import numpy as np
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.colors import to_rgba
from matplotlib.markers import MarkerStyle
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, Bbox, IdentityTransform

from .._checks import Array
from .panel import COLOURS, DASHES, Pen

_PIXELS = IdentityTransform()


def paint(
    renderer: RendererAgg,
    pen: Pen,
    xy: Array,
    clip: Bbox | None = None,
    codes: np.ndarray | None = None,
) -> None:
    """Draw with ``pen`` through ``xy``, in pixels from the top left of a 72 dpi canvas."""
    if not len(xy):
        return
    xy = xy * (1, -1) + (0, renderer.height)  # Agg counts upwards
    gc = renderer.new_gc()
    if clip:
        left, top, right, bottom = clip.extents
        gc.set_clip_rectangle(
            Bbox([[left, renderer.height - bottom], [right, renderer.height - top]])
        )
    gc.set_foreground(pen.colour)
    gc.set_linewidth(pen.width)
    path, face = Path(xy, codes), to_rgba(pen.colour, pen.opacity)
    if pen.kind == "points":
        marker = MarkerStyle(pen.style)
        gc.set_linewidth(pen.width / 11 if marker.is_filled() else pen.width / 4)
        gc.set_foreground("white" if marker.is_filled() else pen.colour)
        scale = marker.get_transform() + Affine2D().scale(pen.width)
        renderer.draw_markers(gc, marker.get_path(), scale, path, _PIXELS, face)
    elif pen.kind == "area":
        gc.set_foreground(COLOURS["black"])
        renderer.draw_path(gc, path, _PIXELS, face)
    else:
        if dashes := DASHES[pen.style]:
            gc.set_dashes(0, [pen.width * length for length in dashes])
        renderer.draw_path(gc, path, _PIXELS)
        if pen.kind == "arrow" and (length := np.hypot(*(xy[1] - xy[0]))) > 1:
            back = (xy[0] - xy[1]) / length * min(9, length / 2)
            side = 0.35 * np.array([back[1], -back[0]])
            head = [xy[1], xy[1] + back + side, xy[1] + back - side, xy[1]]
            renderer.draw_path(gc, Path(head), _PIXELS, face)


def paint_key(renderer: RendererAgg, pen: Pen, x: float, y: float) -> None:
    """Draw a legend's sample of ``pen``, 30 pixels long, starting at ``(x, y)``."""
    shapes = {"points": [(15, 0)], "area": [(4, -7), (26, -7), (26, 7), (4, 7), (4, -7)]}
    paint(renderer, pen, np.array(shapes.get(pen.kind, [(0, 0), (30, 0)]), dtype=float) + (x, y))
