"""Measurements made inside a lesson's kernel, after its last cell."""

import gc
import json
import random
import statistics
import time
from itertools import cycle, islice

import ipywidgets as widgets
import psutil
from IPython.display import display

from tests.support.drive import explorers, positions, settings

from .plain import interact


def show_peers() -> None:
    """Show every explorer again, in order, under plain ``interact``; then the floor.

    The floor is a slider that draws nothing: it sends a picture made beforehand.
    """
    found = explorers()
    for explorer in found:
        interact(explorer)
    pictures = set()
    for values in islice(settings(found[0]), 40):
        found[0].set(**values)
        pictures.add(bytes(found[0].widget.children[0].value))
    found[0].reset()
    frames = cycle(pictures)
    screen, slider = widgets.Image(value=next(frames), format="url"), widgets.IntSlider(30)
    slider.observe(lambda _: setattr(screen, "value", next(frames)), "value")
    display(widgets.VBox([screen, slider]).add_class("floor"))


def move_sliders(moves: int = 1000) -> None:
    """Print, as JSON, the slowest explorer's median frame and the memory gained over the moves."""
    found, pick = explorers(), random.Random(0)
    sliders = [[(w, positions(w)) for w in explorer.inputs.values()] for explorer in found]
    seconds: list[list[float]] = [[] for _ in found]

    def memory_after_moves() -> float:
        for move in range(moves):
            widget, values = pick.choice(sliders[move % len(found)])
            value = pick.choice([value for value in values if value != widget.value])
            start = time.perf_counter()
            widget.value = value
            seconds[move % len(found)].append(time.perf_counter() - start)
        gc.collect()
        return float(psutil.Process().memory_info().rss)

    gc.collect()
    start = psutil.Process().memory_info().rss
    first, second = memory_after_moves(), memory_after_moves()
    frame = max(map(statistics.median, seconds))
    print(json.dumps({"frame": frame, "first": first - start, "second": second - first}))
