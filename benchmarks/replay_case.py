"""Time one staged preload: ``python replay_case.py ours|ipyconsol`` prints a JSON row per line.

The case is 6 m of clay (OCR 1.3, drained at both faces) under 2 m of sand. It takes two lifts of
50 kPa, and later 40 kPa comes off. The error is the largest in settlement at the ends of the
stages and half-way through them, as a fraction of the peak. The reference is an explicit
finite-difference solution that shares no code with either program.

ipyconsol follows large strains and geolib does not. Both indices are therefore divided by 10,000,
so that the two solve one equation. Stress ratios, and so the nonlinearity, are unchanged.
"""

from functools import cache, partial

import numpy as np
from timing import Cases, main

H, TOP, BUOYANT, GAMMA_W = 6.0, 36.0, 6.0, 9.81  # m, kPa at the top of the clay, kN/m³, kN/m³
E0, CC, CR, OCR, CV = 1.5, 0.6e-4, 0.06e-4, 1.3, 3.0
YEARS = np.array([0, 0.1, 0.5, 0.6, 2.0, 2.05, 3.0])
LOADS = np.array([0, 50, 50, 100, 100, 60, 60.0])
PROBES = np.sort(np.append(YEARS[1:], (YEARS[1:] + YEARS[:-1]) / 2))


def explicit(intervals: int) -> np.ndarray:
    """Forward Euler in strain at equally spaced nodes, with steps short enough to be stable."""
    dz = H / intervals
    initial = TOP + BUOYANT * np.linspace(0, H, intervals + 1)
    virgin, elastic = np.array([CC, CR]) / (1 + E0) / np.log(10)
    knee = elastic * np.log(OCR)
    strain, peak, now, found = 0 * initial, knee + 0 * initial, 0.0, []
    for probe in PROBES:
        steps = int((probe - now) / (0.4 * dz**2 / (CV * CC / CR))) + 1
        dt = (probe - now) / steps
        for load in np.interp(now + dt * np.arange(1, steps + 1), YEARS, LOADS):
            largest = OCR * initial * np.exp((peak - knee) / virgin)
            u = initial + load - largest * np.exp((strain - peak) / elastic)
            u[0] = u[-1] = 0
            k = CV * virgin / largest * np.exp((peak - strain) / virgin)
            flow = (k[1:] + k[:-1]) / 2 * (u[1:] - u[:-1])
            strain[1:-1] -= dt / dz**2 * (flow[1:] - flow[:-1])
            for face in (0, -1):
                change = np.log((initial[face] + load) / largest[face])
                strain[face] = peak[face] + (virgin if change > 0 else elastic) * change
            np.maximum(peak, strain, out=peak)
        now = probe
        found.append(np.trapezoid(strain, dx=dz))
    return np.array(found)


@cache
def reference() -> np.ndarray:
    return (4 * explicit(120) - explicit(60)) / 3  # extrapolated; good to 5e-6


def ours() -> Cases:
    from geolib.design import check
    from geolib.simulation import Replay
    from geolib.site import Brief, Drains, Site, Stage
    from geolib.soil import Layer

    def run(refine: float, pieces: int = 1) -> np.ndarray:
        sand = Layer("sand", 2, TOP / 2, free_draining=True)
        clay = Layer("clay", H / pieces, BUOYANT + GAMMA_W, E0, CC, CR, OCR, CV)
        replay = Replay(Site([sand, *[clay] * pieces], water_depth=2), refine)
        for duration, load in zip(np.diff(YEARS), LOADS[1:], strict=True):
            replay = replay.then(duration, load=load)
        return replay.settlement_at(PROBES)

    for refine in (0.25, 0.5, 1, 2, 4):
        yield f"refine {refine:g}", partial(run, refine), reference()
    for pieces in (1, 4, 16, 64, 256):
        yield f"scaling, {40 * pieces} cells", partial(run, 1, pieces), reference()

    # A synthetic site, with two lifts, drains, removal and 50 years of service.
    clays = [Layer("clay", 2, 16, 1.5, 0.6, 0.06, 1 + i / 10, cv=0.5 + i % 4) for i in range(10)]
    site = Site(clays, drains=Drains(spacing=1.5, dw=0.066))
    brief = Brief(site, [Stage(0, 0.1, 0.6), Stage(0.4, 0.5, 0.4)], 1, 0.1, service_load=15)
    yield "a ten-layer design, 800 cells", lambda: check(brief, 6, 1).replay.settlement, None


def ipyconsol() -> Cases:
    from ucla_geotech_tools.ipyconsol import compute  # type: ignore[import-not-found]

    def run(elements: int, steps: int) -> np.ndarray:
        stages = zip(YEARS[:-1], YEARS[1:], strict=True)
        t = np.concatenate([np.linspace(a, b, steps + 1)[1:] for a, b in stages])
        loads = np.interp(t, YEARS, LOADS)
        soil = {"Cc": CC, "Cr": CR, "Ck": CC, "Ca": 0.0, "tref": 1.0, "ocrvoidratio": OCR}
        lines = {"sigvref": 100.0, "esigvref": E0, "ekref": E0, "ocrvoidratiotype": 0}
        state = compute(
            **soil,
            **lines,
            kref=CV * GAMMA_W * CC / (1 + E0) / np.log(10) / 100,
            Gs=1 + BUOYANT * (1 + E0) / GAMMA_W,
            N=elements,
            H=H,
            qo=TOP,
            dsigv=1.0,
            drainagetype=0,
            time=np.append(1e-12, t),
            loadfactor=np.append(0, loads),
            tol=1e-10,  # like the indices: its default of 1e-8, eased to 1e-6, over 10,000
        )
        e = np.asarray(state["e"])
        strain = (e[:, :1] - e[:, 1:]) / (1 + E0)
        return np.interp(PROBES, t, np.trapezoid(strain, dx=H / elements, axis=0))

    # Among the pairs tried, these gave it the least error for its time.
    for elements, steps in ((40, 4), (80, 8), (160, 16), (320, 32)):
        yield f"{elements} elements, {6 * steps} steps", partial(run, elements, steps), reference()


if __name__ == "__main__":
    main({"ours": ours, "ipyconsol": ipyconsol}, scale=reference().max())
