import csv
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from scipy.optimize import brentq

from geolib import secondary, soil, surcharge
from geolib.units import tonne_per_m2 as tonne

pytestmark = pytest.mark.filterwarnings("error")

CLAY = soil.Layer("clay", 4, 19.81, e0=1.0, Cc=0.4)  # 20 kPa at its middle
ONE = secondary.Ground([CLAY])


def printed(table):
    path = Path(__file__).parents[1] / "notebooks" / "data" / f"dhianty_table_{table}.csv"
    return list(csv.DictReader(path.read_text(encoding="utf-8").splitlines()))


@pytest.fixture
def ground():
    layers = []
    for row in printed(5):
        H, gamma, e0, Cc = (float(row[k]) for k in ("H_m", "gamma_sat_t_m3", "e0", "Cc"))
        layers.append(soil.Layer(row["consistency"], H, gamma * tonne, e0, Cc))
    return secondary.Ground(soil.subdivide(layers, 1), gamma_w=tonne)


@pytest.mark.parametrize(
    ("name", "by_calculator"),
    list(zip(secondary.CORRELATIONS, [0.0194, 0.020749, 0.0093, 0.015423, 0.064], strict=True)),
)
def test_correlations_take_kilopascals(name, by_calculator):
    index = secondary.strain_per_cycle(name, 1.2, [0, 98.0665], ep=0.9, liquid_limit=100)
    assert index == pytest.approx([0, by_calculator], rel=1e-4)


@pytest.mark.parametrize("name", secondary.CORRELATIONS[:4])
@pytest.mark.parametrize("e0", [1.04, 1.39, [1.2, 2.5]])
def test_warns_outside_the_void_ratios_tested(name, e0):
    with pytest.warns(UserWarning, match="outside the range tested, 1.05 to 1.38"):
        secondary.strain_per_cycle(name, e0, 50, ep=0.9)


def test_negative_creep_is_never_silent():
    with pytest.warns(UserWarning, match="negative creep"):
        assert secondary.strain_per_cycle("linear ep", 1.2, 50, ep=0.7) < 0


def test_one_layer_in_closed_form():
    assert ONE.primary(180) == pytest.approx(0.8)  # one log cycle of stress
    assert ONE.void_ratio(180) == pytest.approx([0.6])
    assert ONE.load_for([0, 0.8]) == pytest.approx([0, 180], abs=1e-10)
    assert ONE.secondary(0.01, [1, 100]) == pytest.approx([0, 0.08])
    assert {type(ONE.primary(1)), type(ONE.load_for(1)), type(ONE.secondary(0, 2))} == {float}


def test_extra_load_matches_tuffours_formula_at_full_consolidation():
    thinned = 1 - ONE.primary(60) / 4  # Tuffour's strain acts on the thickness left
    total = ONE.primary(60) + ONE.secondary(0.01 * thinned, 50)
    expected = surcharge.required_surcharge(20, 60, 1, time_ratio=50, Cc=0.4, c_alpha=0.01, e0=1)
    assert ONE.load_for(total) - 60 == pytest.approx(expected, rel=1e-12)


def test_reproduces_table_6_where_its_curves_are_not_extrapolated(ground):
    for row in printed(6):
        load = float(row["q1_t_m2"]) * tonne
        index = secondary.strain_per_cycle("linear e0", ground.e0, load)
        total = ground.primary(load) + ground.secondary(index, 25 / 0.5)
        assert total == pytest.approx(float(row["S_total_m"]), abs=0.035)
        if total < ground.primary(25 * tonne):
            preload = ground.load_for(total)
            assert preload / tonne == pytest.approx(float(row["q2_t_m2"]), abs=0.13)
            height = secondary.initial_height(preload, total, 1.9 * tonne, tonne)
            assert height == pytest.approx(float(row["H_initial_m"]), abs=0.1)


def test_load_for_inverts_primary_on_random_ground():
    pick = np.random.default_rng(3).uniform
    for _ in range(30):
        layers = [
            soil.Layer("", 10 ** pick(-3, 1.3), pick(10.5, 21), pick(1, 4), 10 ** pick(-2, -0.5))
            for _ in range(int(pick(1, 12)))
        ]
        site, loads = secondary.Ground(layers), 10 ** pick(-2, 3, (2, 4))
        assert site.load_for(site.primary(loads)) == pytest.approx(loads, rel=1e-9)


def test_the_sunken_fill_weighs_what_was_asked():
    def excess(H, load, settled, gamma):
        return gamma * H - 9.81 * min(H, settled) - load

    for case in np.random.default_rng(5).uniform([1, 0, 14], [60, 5, 22], (40, 3)):
        expected = brentq(excess, 0, 100, args=tuple(case))
        assert secondary.initial_height(*case) == pytest.approx(expected)
    assert secondary.initial_height(100, 0, 20) == 5


@pytest.mark.parametrize(
    ("call", "name"),
    [
        (lambda: secondary.strain_per_cycle("cubic", 1.2, 50), "correlation"),
        (lambda: secondary.strain_per_cycle("linear e0", np.nan, 50), "e0"),
        (lambda: secondary.strain_per_cycle("linear e0", 1.2, -1), "load"),
        (lambda: secondary.strain_per_cycle("linear ep", 1.2, 50), "ep"),
        (lambda: secondary.strain_per_cycle("exponential ep", 1.2, 50, ep=-0.1), "ep"),
        (lambda: secondary.strain_per_cycle("liquid limit", 1.2, 50), "liquid_limit"),
        (lambda: secondary.initial_height(50, 1, 1.9), "unit_weight"),
        (lambda: secondary.initial_height(50, -1, 19), "settled"),
        (lambda: secondary.Ground([]), "layers"),
        (lambda: secondary.Ground([replace(CLAY, Cc=None)]), "Cc"),
        (lambda: secondary.Ground([replace(CLAY, OCR=2)]), "normally consolidated"),
        (lambda: ONE.primary(np.nan), "load"),
        (lambda: ONE.load_for(4.1), "settled"),
        (lambda: secondary.Ground([replace(CLAY, Cc=1e-4)]).load_for(3), "settled"),
        (lambda: ONE.secondary(0.01, 0.5), "time_ratio"),
    ],
)
def test_impossible_input_is_named(call, name):
    with pytest.raises(ValueError, match=name):
        call()
