"""Time U(Tv): ``python degree_case.py ours|geotecha|groundhog`` prints a JSON row per line.

The case is 100,000 time factors from 1e-6 to 10, evenly spaced in their logarithm. The error is
the largest in U. The reference sums the Fourier series in extended precision until its terms
vanish, which takes over 2,000 of them at the earliest time.
"""

from functools import partial
from itertools import count

import numpy as np
from timing import YEAR, Cases, main

TV = np.geomspace(1e-6, 10, 100_000)


def reference(Tv: np.ndarray = TV) -> np.ndarray:
    U = np.ones(Tv.size, dtype=np.longdouble)
    for m in count():
        M = np.arccos(np.longdouble(0)) * (2 * m + 1)
        alive = np.searchsorted(Tv, float(45 / M**2))
        if not alive:
            break
        U[:alive] -= 2 / M**2 * np.exp(-(M**2) * Tv[:alive].astype(np.longdouble))
    return U.astype(float)


def ours() -> Cases:
    from geolib.terzaghi import average_degree

    yield "floor: one np.exp", partial(np.exp, -TV), None
    yield "100,000 values", partial(average_degree, TV), reference()
    late = np.geomspace(0.04, 10, TV.size)  # our worst case: every value needs the series
    yield "100,000 values, all late", partial(average_degree, late), reference(late)


def geotecha() -> Cases:
    from geotecha.consolidation.terzahi import terzaghi_1d  # type: ignore[import-not-found]

    def run(terms: int | None) -> np.ndarray:
        # Batches keep its arrays small, and an empty list of depths spares it the pore pressures.
        parts = []
        for Tv in np.array_split(TV, 200):
            enough = int(np.sqrt(25 / Tv[0]) / np.pi) + 1
            parts.append(terzaghi_1d([], Tv, mv=1, gamw=1, nterms=terms or enough)[1])
        return np.concatenate(parts)

    exact = reference()
    for terms in (10, 100):
        yield f"{terms} terms", partial(run, terms), exact
    yield "terms chosen for each batch", partial(run, None), exact


def groundhog() -> Cases:
    from groundhog.consolidation.dissipation import (  # type: ignore[import-not-found]
        onedimensionalconsolidation as peer,
    )

    seconds, degree, exact = TV * YEAR, peer.consolidation_degree, reference()

    def one_by_one() -> np.ndarray:
        return np.array([degree(t, 1.0, 1.0)["U [pct]"] for t in seconds]) / 100

    def at_once() -> np.ndarray:
        # Its validator takes one number at a time. The function beneath it can take an array.
        return degree.__wrapped__(seconds, 1.0, 1.0)["U [pct]"] / 100

    yield "interpolated chart, as documented", one_by_one, exact
    yield "interpolated chart, without its validator", at_once, exact


if __name__ == "__main__":
    main({"ours": ours, "geotecha": geotecha, "groundhog": groundhog})
