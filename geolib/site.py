"""What a preload design starts from: the site, its drains and the client's brief."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from . import drains, soil, units
from ._checks import non_negative, one_of, positive, within


@dataclass(frozen=True)
class Drains:
    """Vertical drains that discharge at the surface. :mod:`geolib.drains` defines the terms."""

    spacing: float  #: m
    dw: float  #: m
    pattern: str = "triangular"
    smear_ratio: float = 1.0
    permeability_ratio: float = 1.0
    qw: float | None = None  #: m³/yr; ``None`` for no well resistance
    depth: float | None = None  #: m, of the tips; ``None`` for the base of the deepest clay

    def __post_init__(self) -> None:
        n = drains.influence_diameter(self.spacing, self.pattern) / positive("dw", self.dw)
        drains.drain_factor(n, self.smear_ratio, self.permeability_ratio)
        for field in ("qw", "depth"):
            if getattr(self, field) is not None:
                positive(field, getattr(self, field))


@dataclass(frozen=True)
class Site:
    """The ground and the shape of the fill. Clay needs ``e0``, ``Cc``, ``Cr`` and ``cv``."""

    layers: Sequence[soil.Layer]  #: top down
    water_depth: float = 0.0  #: m below the original surface
    drainage: str = "both"  #: which ends of the profile drain: "both", "top" or "bottom"
    drains: Drains | None = None
    fill_unit_weight: float = 20.0  #: kN/m³, above and below the water table alike
    crest_width: float | None = None  #: m, of an embankment; ``None`` for a wide fill
    slope_width: float | None = None  #: m, of each side slope in plan

    def __post_init__(self) -> None:
        object.__setattr__(self, "layers", tuple(self.layers))
        clays = [layer for layer in self.layers if not layer.free_draining]
        if not clays:
            raise ValueError("layers must hold at least one layer that is not free-draining")
        for layer, field in product(clays, ("e0", "Cc", "Cr", "cv")):
            name = f"{field} of layer {layer.name!r} (unless it is marked free-draining)"
            positive(name, getattr(layer, field))
        stress = soil.effective_stress(self.layers, soil.mid_depths(self.layers), self.water_depth)
        positive("the effective stress given by each unit_weight", stress)
        one_of("drainage", self.drainage, ("both", "top", "bottom"))
        within("fill_unit_weight", self.fill_unit_weight, units.gamma_w, np.inf, "()")
        if self.crest_width is not None or self.slope_width is not None:
            non_negative("crest_width", self.crest_width)
            positive("slope_width", self.slope_width)


@dataclass(frozen=True)
class Stage:
    """One lift of fill, placed at a steady rate."""

    start: float  #: years
    end: float  #: years
    share: float = 1.0  #: the fraction of all the fill that this lift places

    def __post_init__(self) -> None:
        non_negative("start of a stage", self.start)
        within("end of a stage", self.end, self.start, np.inf, "[)")
        within("share of a stage", self.share, 0, 1, "(]")


@dataclass(frozen=True)
class Brief:
    """What the preload must achieve. Times are in years from the start of the works."""

    site: Site
    stages: Sequence[Stage]
    deadline: float  #: the latest time at which the surcharge may come off
    permitted_residual: float  #: m, of settlement after the surcharge has come off
    finished_level: float = 0.0  #: m above the original surface; the fill is trimmed to it
    service_load: float = 0.0  #: kPa, of the pavement or structure on the finished fill
    pause: float = 30 * units.day  #: between taking the surcharge off and the service load
    design_life: float = 50.0  #: counted from when the service load goes on
    vacuum: float = 0.0  #: kPa of suction, from the first stage until the surcharge comes off
    max_fill: float = 10.0  #: m, the most that could be built
    cv_factor: float = 2.0  #: ``cv`` and ``ch`` may be this many times smaller or larger
    Cc_spread: float = 0.2  #: ``Cc`` and ``Cr`` may be out by this fraction either way
    strength_ratio: float = 0.22  #: gain in ``cu`` for each kPa of new preconsolidation
    required_safety: float = 1.3  #: against undrained bearing failure

    def __post_init__(self) -> None:
        object.__setattr__(self, "stages", tuple(self.stages))
        if abs(sum(stage.share for stage in self.stages) - 1) > 1e-6:
            raise ValueError("stages must have shares that add up to 1")
        if any(b.start < a.end for a, b in zip(self.stages, self.stages[1:], strict=False)):
            raise ValueError("stages must be in order: each starts after the one before has ended")
        for field in ("deadline", "permitted_residual", "design_life", "max_fill"):
            positive(field, getattr(self, field))
        for field in ("finished_level", "service_load", "pause"):
            non_negative(field, getattr(self, field))
        for field in ("cv_factor", "required_safety"):
            within(field, getattr(self, field), 1, 100)
        for field in ("Cc_spread", "strength_ratio"):
            within(field, getattr(self, field), 0, 1, "[)")
        within("vacuum", self.vacuum, 0, 100)
        within("max_fill (at least finished_level)", self.max_fill, self.finished_level, 100)
        within("deadline (years, after the last stage)", self.deadline, self.stages[-1].end, 100)
