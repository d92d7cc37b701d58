"""Asaoka's method: the final primary settlement, forecast from settlement-plate readings."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ._checks import Array, finite, positive, within


@dataclass(frozen=True)
class Forecast:
    """The line ``S(t + step) = intercept + slope × S(t)``, and what follows from it."""

    time: Array  #: the equally spaced times, years
    settlement: Array  #: interpolated at those times, m
    intercept: float  #: m
    slope: float
    final: float  #: m, where the line meets ``S(t + step) = S(t)``
    warnings: tuple[str, ...]


def forecast(
    time: ArrayLike, settlement: ArrayLike, step: float, start: float | None = None
) -> Forecast:
    """Fit readings (years, m) at equal ``step`` from ``start``, after which the load is constant.

    Readings may be unevenly spaced and in any order; those taken at one time are averaged.
    Raises if they cannot support a forecast.
    """
    time, settlement = finite("time", time), finite("settlement", settlement)
    if time.ndim != 1 or time.shape != settlement.shape or not time.size:
        raise ValueError("time and settlement must be lists of readings, of the same length")
    time, group = np.unique(time, return_inverse=True)
    settlement = np.bincount(group, settlement) / np.bincount(group)
    first = time[0] if start is None else within("start", start, time[0] - 1e-9, time[-1])
    count = int((time[-1] - first) / positive("step", step) + 1e-9) + 1
    if not 4 <= count <= 1e6 or np.sum(time >= first - 1e-9) < 4:
        raise ValueError("start and step must leave at least 4 readings, and 3 to a million steps")
    even = first + step * np.arange(count)
    S = np.interp(even, time, settlement)
    slope, intercept = np.polyfit(S[:-1], S[1:], 1) if np.ptp(S[:-1]) > 1e-9 else (0, 0)
    if S[-1] <= S[0] or not 0 < slope < 1 - 1e-9:
        raise ValueError(
            "settlement must be growing and slowing down: "
            "start after the last fill was placed, try another step, or wait for more readings"
        )
    final, warnings = intercept / (1 - slope), []
    if final < settlement[-1] - 1e-6:
        warnings.append(
            f"The forecast is below the last reading ({settlement[-1]:.3f} m), so it is too low: "
            "start later, and allow for creep and survey scatter."
        )
    elif settlement[-1] < 0.6 * final:
        warnings.append("Under 60% of the forecast has been measured: wait for more readings.")
    return Forecast(even, S, float(intercept), float(slope), float(final), tuple(warnings))
