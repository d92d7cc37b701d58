"""When Python searches for garbage, in a process that makes many figures."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

_YOUNG_OBJECTS = 20_000  # between two searches. Python's own 700 are a small part of one figure


# On import, before matplotlib and SciPy make their many objects. 0 means that searches are off.
if 0 < gc.get_threshold()[0] < _YOUNG_OBJECTS:
    gc.set_threshold(_YOUNG_OBJECTS)


@contextmanager
def short_lived() -> Iterator[None]:
    """Clear away the last figure, and keep the next among Python's young objects.

    Old figures would bring on a search of all memory every twenty frames, and a drag would stutter.
    """
    collecting = gc.isenabled()
    gc.collect(1)
    gc.disable()
    try:
        yield
    finally:
        if collecting:
            gc.enable()
