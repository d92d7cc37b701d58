"""Nonlinear one-dimensional consolidation of layered ground under any history of load.

The clay is cut into cells. Each follows its e–log σ′ line and remembers the largest stress it has
carried, and it compresses by the volume of water that leaves it. Permeability falls tenfold when
the void ratio falls by ``Cc``: ``cv`` is then constant on the virgin line, and larger in
recompression. Strains are small, and free-draining layers do not compress.
"""

from copy import copy

import numpy as np
from numpy.typing import ArrayLike
from scipy.interpolate import PchipInterpolator
from scipy.linalg.lapack import dptsv

from . import drains, soil, stress
from ._checks import Array, Result, non_negative, result, within
from .site import Site
from .units import gamma_w


class Cells:
    """The clay of a site as arrays with one entry for each cell, top down."""

    def __init__(self, site: Site, count: int) -> None:
        layers, grid = site.layers, site.drains
        faces = soil.face_depths(layers)
        clays = [i for i, layer in enumerate(layers) if not layer.free_draining]
        tip = min(grid.depth or np.inf, faces[clays[-1] + 1]) if grid else 0.0
        graded = (1 - np.cos(np.linspace(0, np.pi, count + 1))) / 2  # thinnest at the faces
        pieces = []
        for i in clays:
            top, base = faces[i : i + 2]
            cuts = [top, tip, base] if top + 1e-6 < tip < base - 1e-6 else [top, base]
            pieces += [(i, a + (b - a) * graded) for a, b in zip(cuts, cuts[1:], strict=False)]
        self.layer = np.repeat([i for i, _ in pieces], count)  #: index into ``site.layers``
        self.thickness = np.concatenate([np.diff(edges) for _, edges in pieces])  #: m
        self.depth = np.concatenate([edges[1:] for _, edges in pieces]) - self.thickness / 2  #: m

        def each(field: str) -> Array:
            return np.array([getattr(layer, field) or 0.0 for layer in layers])[self.layer]

        self.initial = soil.effective_stress(layers, self.depth, site.water_depth)  #: σ′₀, kPa
        given = np.where(each("sigma_p") > 0, each("sigma_p"), each("OCR") * self.initial)
        self.sigma_p = np.maximum(given, self.initial)  #: kPa, before any load
        self.c_alpha = each("c_alpha")
        # The slopes Cc and Cr, as strain for each unit of ln σ′.
        self.virgin, self.elastic = (each(C) / (1 + each("e0")) / np.log(10) for C in ("Cc", "Cr"))
        self.influence = np.ones_like(self.depth)  #: the share of a surface load that arrives
        if site.crest_width is not None and site.slope_width is not None:
            self.influence = stress.embankment(1, site.crest_width, site.slope_width, self.depth)

        # k / γw = cv mv at the preconsolidation pressure, followed back to the initial state.
        back = (self.sigma_p / self.initial) ** (self.elastic / self.virgin)
        k = each("cv") * self.virgin / self.sigma_p * back
        self.conductance = 2 * k / self.thickness  # flow for each kPa between centre and face
        self.joined = np.diff(self.layer) <= 1  # false across a sand seam
        above = np.append(site.drainage != "bottom" or clays[0] > 0, ~self.joined)
        below = np.append(~self.joined, site.drainage != "top" or clays[-1] < len(layers) - 1)
        self.outlet = self.conductance * (1.0 * above + below)  # to any free-draining face
        self.pumped = np.zeros_like(k)  # the part of that which a vacuum reaches
        self.pumped[0] = self.conductance[0] * above[0]
        if grid:
            de = drains.influence_diameter(grid.spacing, grid.pattern)
            kh = k * np.where(each("ch") > 0, each("ch") / each("cv"), 1)
            mu = drains.drain_factor(de / grid.dw, grid.smear_ratio, grid.permeability_ratio)
            if grid.qw:  # nothing at the outlet, 1.5 times the average at the tip
                along = 1.5 * (1 - np.maximum(1 - self.depth / tip, 0) ** 2)
                mu = mu + along * drains.well_factor(de / grid.dw, grid.qw, kh * gamma_w, tip)
            radial = 8 * kh * self.thickness / (mu * de**2) * (self.depth < tip)
            self.outlet, self.pumped = self.outlet + radial, self.pumped + radial

    def strain(self, effective: Array, largest: Array) -> Array:
        """Strain at an effective stress, given the preconsolidation pressure reached earlier."""
        plastic = np.log(np.maximum(effective, largest) / self.sigma_p)
        recovered = self.elastic * np.log(effective / self.initial)
        return recovered + (self.virgin - self.elastic) * plastic


class Replay:
    """The history of a site: ``Replay(site).then(0.1, fill=3).then(2)`` builds, then waits.

    ``refine = 2`` doubles the number of cells and about doubles the number of time steps.
    Each array has one row for each time step, and a profile has one column for each cell.
    """

    def __init__(self, site: Site, refine: float = 1.0) -> None:
        self.site, self.refine = site, float(within("refine", refine, 0.1, 16))
        self.cells = Cells(site, round(40 * refine))
        self.time = np.zeros(1)  #: years
        self.settlement = np.zeros(1)  #: m
        self.loads = np.zeros((1, 3))  #: load (kPa), fill (m) and vacuum (kPa)
        self.effective_stress = self.cells.initial[None]  #: profiles, kPa
        self.sigma_p = self.cells.sigma_p  #: the preconsolidation pressure by now, kPa

    @property
    def pore_pressure(self) -> Array:
        """Profiles of excess pore pressure, kPa."""
        added = np.outer(self._net_load(self.loads.T, self.settlement), self.cells.influence)
        return self.cells.initial + added - self.effective_stress

    def settlement_at(self, t: ArrayLike) -> Result:
        """Settlement (m) at any time ``t`` (years) that has been replayed."""
        t = within("t", t, 0, self.time[-1] * (1 + 1e-9))
        time, rows = np.unique(self.time, return_index=True)
        return result(PchipInterpolator(time, self.settlement[rows])(t) if time[-1] else 0 * t)

    def then(
        self,
        duration: float,
        *,
        load: float | None = None,
        fill: float | None = None,
        vacuum: float | None = None,
    ) -> "Replay":
        """A longer replay, in which the values given are reached steadily over ``duration`` years.

        ``load`` is in kPa. ``fill`` is a thickness in m, which weighs less as it sinks below the
        water table. ``vacuum`` (kPa) acts at the surface and in the drains. A duration of 0 is a
        sudden change, and a value left out stays as it was.
        """
        duration = float(non_negative("duration", duration))
        old, new = self.loads[-1], self.loads[-1].copy()
        for i, (name, value) in enumerate({"load": load, "fill": fill, "vacuum": vacuum}.items()):
            if value is not None:
                new[i] = within(name, value, 0, (1e5, 1e3, 100)[i])
        cells, longer = self.cells, copy(self)
        effective, largest = self.effective_stress[-1], self.sigma_p
        rows = [] if duration else [(0.0, self.settlement[-1], new, effective)]
        most = np.max([old, new], axis=0) @ [1, self.site.fill_unit_weight, 1]
        scale = cells.thickness @ cells.strain(cells.initial + most * cells.influence, largest)
        tolerance = (1.5e-4 * scale + 1e-13) / self.refine**3  # m, in one step

        # Second-order backward differences, started by a backward Euler step. The error of a step
        # is judged by how far it lands from the parabola through the steps before.
        strain = cells.strain(effective, largest)
        rate = bend = growth = np.zeros_like(strain)
        t, dt, last = 0.0, duration / 1000, 0.0
        while t < duration:
            dt = duration - t if t + 1.2 * dt > duration else dt
            weight = dt * (last + dt) / (last + 2 * dt) if t else dt
            loads = old + (new - old) * ((t + dt) / duration)
            guess = effective * np.exp(np.minimum(growth * dt, 1))
            solved = self._step(
                strain + (dt - weight) * rate, weight, loads, guess, largest, tolerance
            )
            reached = cells.strain(solved, largest)
            expected = strain + dt * (rate + (dt + last) * bend)
            error = cells.thickness @ np.abs(reached - expected) / tolerance
            if not error < 4:  # too large, or no solution found: try a shorter step
                dt /= 4
                if dt < 1e-30 * duration:
                    raise ValueError("the replay cannot follow this load: check the layers' units")
                continue
            new_rate = (reached - strain) / dt
            bend = (new_rate - rate) / (dt + last) if t else bend
            growth, rate, strain = np.log(solved / effective) / dt, new_rate, reached
            effective, largest = solved, np.maximum(largest, solved)
            t, last = duration if dt == duration - t else t + dt, dt
            rows.append((t, cells.thickness @ strain, loads, effective))
            dt *= min(2, (error + 1e-9) ** (-1 / 3))

        times, settlements, applied, profiles = map(np.array, zip(*rows, strict=True))
        longer.time = np.append(self.time, self.time[-1] + times)
        longer.settlement = np.append(self.settlement, settlements)
        longer.loads = np.vstack([self.loads, applied])
        longer.effective_stress = np.vstack([self.effective_stress, profiles])
        longer.sigma_p = largest
        return longer

    def _net_load(self, loads: Array, settlement: Result) -> Result:
        """Load on the original surface (kPa), less the uplift on fill below the water table."""
        sunk = np.minimum(np.maximum(settlement - self.site.water_depth, 0), loads[1])
        return loads[0] + self.site.fill_unit_weight * loads[1] - gamma_w * sunk

    def _step(
        self, base: Array, dt: float, loads: Array, guess: Array, largest: Array, tolerance: float
    ) -> Array:
        """Newton's method for the σ′ at which ``thickness × (strain − base) = dt × outflow``."""
        cells, effective = self.cells, guess
        for _ in range(12):
            strain = cells.strain(effective, largest)
            settlement = cells.thickness @ strain
            u = cells.initial + self._net_load(loads, settlement) * cells.influence - effective
            flow = dt * np.exp(-strain / cells.virgin)  # dt × k / k₀
            resistance = 1 / (flow * cells.conductance)
            between = cells.joined / (resistance[:-1] + resistance[1:])
            down, outlet = between * (u[:-1] - u[1:]), flow * cells.outlet
            misfit = cells.thickness * (strain - base) - outlet * u - flow * cells.pumped * loads[2]
            misfit[:-1] -= down
            misfit[1:] += down
            slope = np.where(effective < largest, cells.elastic, cells.virgin)
            storage = cells.thickness * slope / effective  # thickness × mv
            diagonal = storage + outlet
            diagonal[:-1] += between
            diagonal[1:] += between
            if 0 < settlement - self.site.water_depth < loads[1]:  # settling sheds load everywhere
                both = np.array([misfit, storage * cells.influence]).T
                fall, undrained = dptsv(diagonal, -between, both)[2].T
                shed = gamma_w * (cells.influence - undrained)
                fall = fall - shed * (storage @ fall) / (1 + storage @ shed)
            else:
                fall = dptsv(diagonal, -between, misfit)[2]
            effective = np.maximum(effective - fall, effective / 4)
            if cells.thickness * cells.virgin @ np.abs(fall / effective) < 10 * tolerance:
                return effective
        return np.full_like(effective, np.nan)
