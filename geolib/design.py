"""Design a preload by replaying it: the least fill, and the first day its surcharge can come off.

The fill goes on in stages, and is later trimmed to the finished level. After a pause the service
load goes on. The residual settlement is the largest fall of the ground between the trimming and
the end of the design life, plus secondary compression.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache, partial
from math import ceil

import numpy as np
from scipy.optimize import brentq

from ._checks import Array, within
from .simulation import Replay
from .site import Brief
from .units import day, mm


@dataclass(frozen=True)
class Design:
    """A fill and a time to take its surcharge off, with the replay that judges them."""

    brief: Brief
    fill_height: float  #: m: all the fill placed, including what sinks
    removal_time: float  #: years
    replay: Replay  #: from the start of the works to the end of the design life
    settlement: float  #: m, at removal
    primary_residual: float  #: m
    secondary_residual: float  #: m
    remark: str = ""  #: what :func:`solve` has to add to the verdict

    @property
    def residual(self) -> float:
        """Settlement (m) after the surcharge has come off."""
        return self.primary_residual + self.secondary_residual

    @property
    def removed_height(self) -> float:
        """Fill (m) taken off to leave the finished level; negative if more is needed."""
        return self.fill_height - self.settlement - self.brief.finished_level

    @property
    def surcharge(self) -> float:
        """Excess (kPa) of the fill's weight over the permanent load, not counting any vacuum."""
        removed = self.removed_height * self.brief.site.fill_unit_weight
        return max(removed - self.brief.service_load, 0.0)

    @property
    def meets_brief(self) -> bool:
        """On time, at the finished level and within the permitted residual. See also warnings."""
        on_time = self.removal_time <= self.brief.deadline + 1e-9
        return on_time and _excess(self, 1.0) <= 0

    @property
    def stage_safety(self) -> Array:
        """Safety of each stage against undrained failure: ``(2 + π) cu`` over the fill's weight.

        ``cu`` is that of the weakest clay at the start of the stage. Clay without one is left out.
        """
        brief, cells, safety = self.brief, self.replay.cells, []
        weight = 0.0
        for stage in brief.stages:
            weight += stage.share * self.fill_height * brief.site.fill_unit_weight
            largest = self.replay.effective_stress[self.replay.time <= stage.start + 1e-9].max(0)
            gain = brief.strength_ratio * np.maximum(largest - cells.sigma_p, 0)
            strengths = [
                layer.cu + np.average(gain, weights=cells.thickness * (cells.layer == i))
                for i, layer in enumerate(brief.site.layers)
                if layer.cu and not layer.free_draining
            ]
            safety.append((2 + np.pi) * min(strengths, default=np.inf) / max(weight, 1e-300))
        return np.array(safety) if weight else np.full(len(safety), np.inf)

    @property
    def warnings(self) -> list[str]:
        """What an engineer must deal with before building, in words."""
        brief, cells = self.brief, self.replay.cells
        found = [
            f"Stage {number} is too high: its safety against bearing failure is {safety:.2f}, "
            f"below {brief.required_safety:g}. Use a lower lift, a longer wait or a vacuum."
            for number, safety in enumerate(np.floor(100 * self.stage_safety) / 100, 1)
            if safety < brief.required_safety
        ]
        if brief.vacuum and brief.site.drainage != "top":
            found.append("The vacuum would leak into the base: stop the drains short of it.")
        strain = cells.strain(self.replay.sigma_p, self.replay.sigma_p)
        for i, layer in enumerate(brief.site.layers):
            if layer.free_draining:
                if brief.vacuum and cells.layer[0] < i:
                    found.append(f"The vacuum would leak into {layer.name}: it needs a cut-off.")
                continue
            if layer.cu is None:
                found.append(f"Bearing is not checked in {layer.name}: it has no cu.")
            if layer.c_alpha is None:
                found.append(f"Creep is not counted in {layer.name}: it has no c_alpha.")
            mean = np.average(strain, weights=cells.thickness * (cells.layer == i))
            if mean > min(0.25, 1 - 1 / (1 + (layer.e0 or 0))):
                found.append(f"The strain of {mean:.0%} in {layer.name} is beyond this model.")
        return found

    @property
    def verdict(self) -> str:
        """The outcome, in words."""
        level = f"{abs(self.removed_height):.2f} m " + (
            f"then comes off (a surcharge of {self.surcharge:.0f} kPa)"
            if self.removed_height >= 0
            else "more is then needed to reach the finished level"
        )
        unsafe = self.stage_safety.min() < self.brief.required_safety
        return (
            f"{self.remark} {self.fill_height:.2f} m of fill has settled {self.settlement:.2f} m "
            f"by day {self.removal_time / day:.0f} (deadline: day {self.brief.deadline / day:.0f})"
            f"; {level}. The residual settlement is {self.residual / mm:.1f} mm, with "
            f"{self.brief.permitted_residual / mm:g} mm permitted. "
            f"This {'meets' if self.meets_brief else 'does not meet'} the brief."
            f"{' It is not safe to build in these stages.' if unsafe else ''}"
        ).strip()


def check(brief: Brief, fill_height: float, removal_time: float, refine: float = 2.0) -> Design:
    """Replay ``fill_height`` (m) of fill whose surcharge comes off at ``removal_time`` (years)."""
    within("fill_height", fill_height, 0, 100)
    within("removal_time (after the last stage)", removal_time, brief.stages[-1].end - 1e-9, 100)
    replay = Replay(brief.site, refine).then(brief.stages[0].start).then(0, vacuum=brief.vacuum)
    placed = 0.0
    for stage in brief.stages:
        placed += stage.share * fill_height
        replay = replay.then(max(stage.start - replay.time[-1], 0))
        replay = replay.then(stage.end - stage.start, fill=placed)
    replay = replay.then(max(removal_time - replay.time[-1], 0))
    row, settled = len(replay.time) - 1, float(replay.settlement[-1])
    replay = replay.then(0, fill=max(brief.finished_level + settled, 0), vacuum=0).then(brief.pause)
    replay = replay.then(0, load=brief.service_load).then(brief.design_life)
    after = replay.settlement[row:]
    primary = np.max(after - np.minimum.accumulate(after))  # a rebound earns no credit

    # Creep slows with the age of the load. Unloading moves the clay to an older time line.
    cells, last = replay.cells, brief.stages[-1]
    age = max(removal_time - (last.start + last.end) / 2, day)
    unloaded = (cells.virgin - cells.elastic) * np.log(replay.sigma_p / replay.effective_stress[-1])
    aged = 10 ** -np.minimum(unloaded / np.maximum(cells.c_alpha, 1e-12), 30)
    cycles = np.log10(1 + (brief.pause + brief.design_life) / age * aged)
    secondary = cells.thickness @ (cells.c_alpha * cycles)
    return Design(
        brief, fill_height, removal_time, replay, settled, float(primary), float(secondary)
    )


def solve(brief: Brief, fill_height: float | None = None) -> Design:
    """The least fill (to 0.1 m) that meets the brief, and the first whole day it can be trimmed.

    Given a ``fill_height``, only the day is sought. The search aims 1% inside the permitted
    residual, and a finer replay confirms the result. If nothing would do, the attempt
    that came closest is returned: its ``verdict`` says so, and ``meets_brief`` is false.
    """
    for refine in (0.5, 1.0, 2.0, 4.0):
        found = latest = (
            _least_fill(brief, 0.1, refine)
            if fill_height is None
            else check(brief, fill_height, _days(brief)[-1], refine)
        )
        if latest.meets_brief or fill_height is not None:
            trial = partial(check, brief, latest.fill_height, refine=refine)
            found = _first(trial, _days(brief))
        confirmed = check(brief, found.fill_height, found.removal_time, max(2, 2 * refine))
        doubt = abs(confirmed.residual - found.residual) / 2  # more than the error that remains
        if not found.meets_brief or _excess(confirmed, 1 - doubt / brief.permitted_residual) <= 0:
            break
    remark = ""
    if not confirmed.meets_brief:
        limit = f"No fill up to {brief.max_fill:g} m can"
        remark = limit if fill_height is None else "This fill cannot"
        remark += " do it: try closer drains, a vacuum, more time or a larger permitted residual."
    elif fill_height is None and latest.surcharge < 0.1 * brief.site.fill_unit_weight:
        remark = "The deadline needs no surcharge."
    return replace(confirmed, remark=remark)


def uncertainty(design: Design) -> dict[tuple[float, float], Design]:
    """The same works on four other grounds, keyed by the factors on ``cv`` and on ``Cc``."""
    brief, cases = design.brief, {}
    for pace in (1 / brief.cv_factor, brief.cv_factor):
        for size in (1 - brief.Cc_spread, 1 + brief.Cc_spread):
            factors = {"cv": pace, "ch": pace, "Cc": size, "Cr": size, "c_alpha": size}
            layers = [
                replace(x, **{k: v * f for k, f in factors.items() if (v := getattr(x, k))})
                for x in brief.site.layers
            ]
            other = replace(brief, site=replace(brief.site, layers=layers))
            cases[pace, size] = check(other, design.fill_height, design.removal_time, refine=1)
    return cases


def surcharge_by_spacing(brief: Brief, spacings: Array) -> Array:
    """The least surcharge (to 1 kPa) for the deadline at each spacing (m); infinite if none."""
    if brief.site.drains is None:
        raise ValueError("brief must have a site with drains, whose spacing can be varied")
    surcharges = []
    for spacing in spacings:
        site = replace(brief.site, drains=replace(brief.site.drains, spacing=spacing))
        least = _least_fill(replace(brief, site=site), 0.05, refine=0.3)
        surcharges.append(least.surcharge if least.meets_brief else np.inf)
    return np.array(surcharges)


def _excess(design: Design, aim: float = 0.99) -> float:
    """By how much (m) the design misses the permitted residual or the finished level."""
    return max(design.residual - aim * design.brief.permitted_residual, -design.removed_height)


def _days(brief: Brief) -> Array:
    """The whole days between the end of filling and the deadline, in years."""
    days = np.arange(ceil(brief.stages[-1].end / day - 1e-9), brief.deadline / day + 1e-9)
    return days * day if days.size else np.array([brief.deadline])


def _least_fill(brief: Brief, step: float, refine: float) -> Design:
    heights = np.arange(ceil(brief.finished_level / step), brief.max_fill / step) * step
    trial = partial(check, brief, removal_time=_days(brief)[-1], refine=refine)
    return _first(trial, np.append(heights.round(6), brief.max_fill))


def _first(trial: Callable[[float], Design], options: Array) -> Design:
    """The trial of the first option that passes; if none does, the closest of those tried."""
    design = cache(lambda i: trial(float(options[i])))
    marks = np.linspace(0, len(options) - 1, 5).round().astype(int).tolist()
    for before, mark in zip([0, *marks], marks, strict=False):
        if _excess(design(mark)) <= 0:
            if mark > before:
                root = brentq(lambda x: _excess(design(round(x))), before, mark, xtol=0.9)
                mark = next(i for i in range(round(root), mark + 1) if _excess(design(i)) <= 0)
            return design(mark)
    best = int(np.argmin([_excess(design(mark)) for mark in marks]))
    if len(options) > 5 and marks[best] < marks[-1]:  # more is not always better: look closer
        return _first(trial, options[marks[max(best - 1, 0)] : marks[best + 1] + 1])
    return design(marks[best])
