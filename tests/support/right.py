"""For each reader, whether a file gives the one synthetic result that it was written from."""

import itertools
from functools import partial

import numpy as np
from pytest import approx

from geolib import files
from geolib.units import day, minute, mm

from .layouts import DAYS, KPA, MINUTES, MM, SUNK, VOIDS, rows, scaled

FILL, EXCESS = [0, 1, 2.5, 4, 4, 4], [0, 15, 38, 55, 41, 30]
LEVELS = scaled(SUNK, -0.001, 12.5)
CREST = np.add(LEVELS, FILL).tolist()
SQUEEZED = [(1.2 - e) / 2.2 * 20 for e in VOIDS]
LOADS, BEFORE = KPA[:5], [0, *SQUEEZED[:5]]
DIALS = [scaled(MM, (b - a) / MM[-1], a) for a, b in itertools.pairwise(BEFORE)]
SITE, GROUND = "H (m),γ (kN/m3),e0,Cc", ([2, 5], [18, 15], [1, 2], [0.2, 0.7])
SIGMA_P, ROOTS = [80, 60], np.sqrt(MINUTES).tolist()


def step(path, **options):
    read = files.read_readings(path, **options)
    return [*read.time / minute, *read.settlement / mm] == approx(MINUTES + MM, abs=1e-6)


def curve(path, **options):
    read = files.read_compression(path, e0=1.2, height=0.02, **options)
    return [*read.stress, *read.void_ratio] == approx(KPA + VOIDS)


def whole(path, **options):
    steps = files.read_whole_test(path, e0=1.2, height=0.02, **options).steps
    ends = [s.stress for s in steps] + [s.void_ratio for s in steps]
    return ends == approx(LOADS + VOIDS[:5]) and steps[2].time / minute == approx(MINUTES)


def on_site(reader, name, right, path, **options):
    read = reader(path, **options)
    return [*read.time / day, *getattr(read, name)] == approx(DAYS + right, abs=1e-6)


plate = partial(on_site, files.read_plate, "settlement", scaled(SUNK, mm))
fill = partial(on_site, files.read_fill, "height", FILL)
piezometer = partial(on_site, files.read_piezometer, "excess", EXCESS)


def layers(path, **options):
    read = [
        (x.thickness, x.unit_weight, x.e0, x.Cc, x.sigma_p)
        for x in files.read_layers(path, **options)
    ]
    return approx(np.array([*GROUND, SIGMA_P])) == np.array(read, float).T


def table(header, *columns):
    return f"{header}\n{rows(*columns)}"
