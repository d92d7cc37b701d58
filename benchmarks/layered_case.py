"""Time four layers: ``python layered_case.py ours|geotecha|groundhog`` prints a JSON row per line.

The case is Schiffman & Stein's (1970), drained at both faces, at 200 times from 100 to 30,000
days. The error is the largest in the degree of settlement. The reference is a series of 400
eigenfunctions, found from their phase, that shares no code with any of the programs.
"""

from functools import partial
from typing import Any

import numpy as np
from timing import YEAR, Cases, main

H = np.array([10.0, 20, 30, 20])  # ft
CV = np.array([0.0411, 0.1918, 0.0548, 0.0686])  # ft²/day
MV = np.array([3.07e-3, 1.95e-3, 9.74e-4, 1.95e-3])
DAYS = np.geomspace(100, 30_000, 200)


def reference(t: np.ndarray = DAYS) -> np.ndarray:
    travel, ease = H / np.sqrt(CV), MV * np.sqrt(CV)

    def shoot(root: np.ndarray) -> tuple[np.ndarray, ...]:
        """Follow u = size × sin(phase) down: the last phase, ∫ mv u dz and ∫ mv u² dz."""
        phase, size, first, second = 0 * root, 1 + 0 * root, 0 * root, 0 * root
        for i, a in enumerate(ease):
            if i:  # u and the flow carry across the interface
                sin, cos = np.sin(phase), np.cos(phase)
                new_cos = cos * ease[i - 1] / a
                phase = phase + np.arctan2(sin, new_cos) - np.arctan2(sin, cos)
                size = size * np.hypot(sin, new_cos)
            end = phase + root * travel[i]
            first += a * size / root * (np.cos(phase) - np.cos(end))
            waves = (np.sin(2 * end) - np.sin(2 * phase)) / (4 * root)
            second += a * size**2 * (travel[i] / 2 - waves)
            phase = end
        return phase, first, second

    wanted = np.pi * np.arange(1, 401)
    low, high = 0 * wanted, (wanted + np.pi * H.size) / travel.sum()
    for _ in range(60):
        root = (low + high) / 2
        phase, first, second = shoot(root)
        low, high = np.where(phase < wanted, (root, high), (low, root))
    return 1 - np.exp(-np.outer(t, root**2)) @ (first**2 / second) / (MV @ H)


def ours() -> Cases:
    from geolib.layered import average_degree

    yield "4 layers, 200 times", partial(average_degree, DAYS, H, CV, MV), reference()
    for pieces in (4, 16, 64):  # the same ground, cut finer
        h, cv, mv = np.repeat([H / pieces, CV, MV], pieces, axis=1)
        yield f"scaling, {h.size} layers", partial(average_degree, DAYS, h, cv, mv), reference()
    for times in (800, 3200, 12_800):
        t = np.geomspace(DAYS[0], DAYS[-1], times)
        yield f"scaling, {times} times", partial(average_degree, t, H, CV, MV), reference(t)


def geotecha() -> Cases:
    from geotecha.consolidation import schiffmanandstein1970  # type: ignore[import-not-found]
    from geotecha.piecewise.piecewise_linear_1d import PolyLine  # type: ignore[import-not-found]
    from geotecha.speccon import speccon1d_vr  # type: ignore[import-not-found]

    def run(model: Any, **inputs: Any) -> np.ndarray:
        # Inputs are set as attributes, because its reader of input files needs Python 3.7 or less.
        vars(model).update(inputs, surcharge_vs_time=PolyLine([0, 0, 1e5], [0, 1, 1]))
        model.make_all()
        return np.ravel(model.set) / (MV @ H)

    k, edges = CV * MV, np.append(0, np.cumsum(H)) / H.sum()
    layers = {"h": H, "kv": k, "mv": MV, "bctop": 0, "bcbot": 0, "z": [0.0], "t": DAYS}
    for terms in (5, 10, 20, 40):
        model = schiffmanandstein1970.SchiffmanAndStein1970()
        yield f"series, {terms} eigenvalues", partial(run, model, n=terms, **layers), reference()

    scaled = {
        "H": H.sum(),
        "drn": 0,
        "dTv": CV[0] / H.sum() ** 2,
        "mvref": MV[0],
        "mv": PolyLine(edges[:-1], edges[1:], MV / MV[0], MV / MV[0]),
        "kv": PolyLine(edges[:-1], edges[1:], k / k[0], k / k[0]),
        "surcharge_vs_depth": PolyLine([0, 1], [1, 1]),
        "settlement_z_pairs": [[0, 1]],
        "tvals": DAYS,
    }
    for terms in (10, 20, 40, 160):
        model = speccon1d_vr.Speccon1dVR()
        yield f"spectral, {terms} terms", partial(run, model, neig=terms, **scaled), reference()


def groundhog() -> Cases:
    from groundhog.consolidation.dissipation import (  # type: ignore[import-not-found]
        onedimensionalconsolidation as peer,
    )

    # It takes cv but no mv, so it cannot keep the flow continuous where k changes. Measuring
    # depth as ∫ dz/k turns the case into one with uniform k, which is the equation it solves.
    depth = np.append(0, np.cumsum(H / (CV * MV)))
    stored = np.append(0, np.cumsum(MV * H))

    def run(nodes: int) -> np.ndarray:
        model = peer.ConsolidationCalculation(depth[-1], DAYS[-1] * YEAR, nodes)  # a day as a year
        walls = np.clip(np.append(model.z, model.z[-1] + model.dz) - model.dz / 2, 0, depth[-1])
        storage = np.diff(np.interp(walls, depth, stored))
        model.set_cv(np.diff(walls) / storage, uniform=False, cv_depths=model.z)
        model.set_top_boundary()
        model.set_bottom_boundary()
        model.set_initial(np.pad(np.ones(nodes - 2), 1), model.z)
        model.set_output_times(DAYS * YEAR)
        model.calculate()
        return 1 - np.array([model.u_steps[i] for i in model.output_indices]) @ storage / stored[-1]

    for nodes in (11, 21, 41, 81):
        yield f"finite differences, {nodes} nodes", partial(run, nodes), reference()


if __name__ == "__main__":
    main({"ours": ours, "geotecha": geotecha, "groundhog": groundhog})
