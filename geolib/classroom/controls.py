"""The inputs of an explorer: sliders and choices."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from decimal import Decimal
from typing import Any

import ipywidgets as widgets

from .._checks import finite, positive, within


def _look() -> dict[str, Any]:
    return {
        "style": {"description_width": "215px"},
        "layout": widgets.Layout(flex="0 1 490px", width="auto", min_width="350px"),
    }


def _lowest_step(start: float, low: float, high: float, step: float) -> float:
    """Raise ``low`` until ``start`` is a whole number of steps from it.

    A browser moves a slider onto its nearest step, and would so change the starting picture.
    """
    spare = (start - low) % step
    if 1e-6 < spare / step < 1 - 1e-6 and low + spare < high:
        return min(low + spare, start)
    return low


@dataclass(frozen=True)
class Slider:
    """A number from ``low`` to ``high``, starting at ``start``.

    The step defaults to a round hundredth of the range or finer. With ``log``, equal moves
    multiply the value, and ``step`` is in decades. Whole-number arguments give a whole number.
    The steps are counted from ``start``, so ``low`` may be missed by part of a step.
    """

    label: str
    start: float
    low: float
    high: float
    _: KW_ONLY
    step: float | None = None
    unit: str = ""
    log: bool = False

    def __post_init__(self) -> None:
        name = f"slider {self.label!r}"
        (positive if self.log else finite)(f"low of {name}", self.low)
        within(f"high of {name}", self.high, self.low, math.inf, "()")
        within(f"start of {name}", self.start, self.low, self.high)
        if self.step is not None:
            positive(f"step of {name}", self.step)

    def widget(self) -> widgets.ValueWidget:
        """A new ipywidgets slider."""
        text = f"{self.label} [{self.unit}]" if self.unit else self.label
        look = {"description": text, "value": self.start, **_look()}
        if self.log:
            step = self.step or 0.02
            start, low, high = map(math.log10, (self.start, self.low, self.high))
            low = _lowest_step(start, low, high, step)
            return widgets.FloatLogSlider(
                min=low, max=high, step=step, readout_format=".3r", **look
            )
        step = self.step or 10.0 ** math.floor(math.log10((self.high - self.low) / 100))
        low, high = _lowest_step(self.start, self.low, self.high, step), self.high
        numbers = (self.start, low, high, step)
        if all(isinstance(number, int) for number in numbers):
            return widgets.IntSlider(min=low, max=high, step=step, **look)
        exponent = Decimal(f"{step:.6g}").normalize().as_tuple().exponent
        digits = max(0, -int(exponent))
        digits += abs(round(self.start, digits) - self.start) > 1e-9 * step
        return widgets.FloatSlider(
            min=low, max=high, step=step, readout_format=f".{digits}f", **look
        )


@dataclass(frozen=True)
class Choice:
    """One of a few options, starting at the first: a list, or a dict of label to value."""

    label: str
    options: Sequence[Any] | Mapping[str, Any]

    def __post_init__(self) -> None:
        if not self.options:
            raise ValueError(f"options of choice {self.label!r} must not be empty")

    @property
    def start(self) -> Any:
        """The first option's value."""
        return next(
            iter(self.options.values() if isinstance(self.options, Mapping) else self.options)
        )

    def widget(self) -> widgets.ValueWidget:
        """A new ipywidgets menu."""
        options = self.options.items() if isinstance(self.options, Mapping) else self.options
        return widgets.Dropdown(description=self.label, options=list(options), **_look())
