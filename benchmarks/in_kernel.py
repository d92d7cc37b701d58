"""Measurements made inside a lesson's kernel, after its last cell."""

import gc
import json
import random
import statistics
import time

import psutil

from tests.support.drive import explorers, positions

from .plain import interact


def show_peers() -> None:
    """Show every explorer again, in order, under plain ``interact``."""
    for explorer in explorers():
        interact(explorer)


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
