"""Runs inside a lesson's kernel, after its last cell, and works every slider."""

import gc
import random
import re
import warnings

import ipywidgets as widgets
from ipywidgets.widgets.widget import _instances

from geolib.classroom import Explorer

MIXES = 25
NOT_A_NUMBER = re.compile(r"\b(nan|inf)\b", re.IGNORECASE)


def explorers():
    """The explorers that the notebook has made, oldest first."""
    made = {id(e.widget): e for e in gc.get_objects() if isinstance(e, Explorer)}
    return [made[id(w)] for w in list(_instances.values()) if id(w) in made]


def positions(widget):
    """Every value that a control can take, in order."""
    if isinstance(widget, widgets.Dropdown):
        return list(widget._options_values)
    steps = range(int((widget.max - widget.min) / widget.step + 1e-9) + 1)
    values = sorted({*(round(widget.min + i * widget.step, 10) for i in steps), widget.max})
    return [10**v for v in values] if isinstance(widget, widgets.FloatLogSlider) else values


def settings(explorer):
    """Each control's ends (or every option), then random corners, then random mixes."""
    every = {name: positions(widget) for name, widget in explorer.inputs.items()}
    ends = {name: v if len(v) <= 12 else [v[0], v[-1]] for name, v in every.items()}
    start = {name: control.start for name, control in explorer.controls.items()}
    yield from (start | {name: value} for name, values in ends.items() for value in values)
    pick = random.Random(0)
    for pool in (ends, every):
        for _ in range(MIXES):
            yield {name: pick.choice(values) for name, values in pool.items()}


def drive(at_least):
    found = explorers()
    assert len(found) >= at_least, f"only {len(found)} explorers"
    for explorer in found:
        explorer.reset()
        first, frames = explorer.widget.children[0].value, set()
        for values in settings(explorer):
            try:
                with warnings.catch_warnings():
                    warnings.simplefilter("error")
                    explorer.set(**values)
                    panels, answer = explorer.marks(**values)
                words = [answer] + [panel.message for panel in panels]
                words += [note.text for panel in panels for note in panel.notes]
                words += [mark.label for panel in panels for mark in panel.marks]
                assert not NOT_A_NUMBER.search(" ".join(words)), words
                assert answer, "an explorer must say its answer in words"
            except Exception as error:
                raise AssertionError(f"{explorer.alt!r} fails at {values}") from error
            frames.add(hash(explorer.widget.children[0].value))
        assert len(frames) > 1, f"{explorer.alt!r} never changes"
        explorer.reset()
        assert explorer.widget.children[0].value == first, f"{explorer.alt!r} does not reset"
