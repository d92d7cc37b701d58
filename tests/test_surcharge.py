import numpy as np
import pytest
from scipy.optimize import brentq

from geolib import settlement, surcharge, terzaghi

CLAY = {"Cc": 2.13, "c_alpha": 0.022, "e0": 1.35}


def test_the_papers_example():
    assert surcharge.required_surcharge(200, 100, 0.54) == pytest.approx(123.8, abs=0.05)
    assert surcharge.required_surcharge(200, 100, 0.54, target=0.75) == pytest.approx(
        51.24, abs=0.005
    )


def test_against_a_direct_balance_of_settlements():
    rng = np.random.default_rng(3)
    for p0, dp, U, ratio in rng.uniform([20, 10, 0.3, 1], [300, 200, 1, 100], (40, 4)):
        S_p = settlement.primary(6, 1.35, 2.13, p0, dp)
        wanted = S_p + settlement.secondary(6 - S_p, 0.022, ratio)

        def short(extra, p0=p0, dp=dp, U=U, wanted=wanted):
            return U * settlement.primary(6, 1.35, 2.13, p0, dp + extra) - wanted

        extra = surcharge.required_surcharge(p0, dp, U, time_ratio=ratio, **CLAY)
        assert extra == pytest.approx(brentq(short, 0, 1e7))
        assert surcharge.required_degree(p0, dp, extra, time_ratio=ratio, **CLAY) == pytest.approx(
            U
        )


def test_each_criterion_meets_its_own_definition():
    average, middle = terzaghi.average_degree(0.4), terzaghi.local_degree(0.4, 1)
    extra = {c: surcharge.surcharge_for(200, 100, 0.4, criterion=c) for c in surcharge.CRITERIA}
    assert average * np.log(1.5 + extra["average"] / 200) == pytest.approx(np.log(1.5))
    assert middle * np.log(1.5 + extra["mid-plane"] / 200) == pytest.approx(np.log(1.5))
    assert middle * (100 + extra["stress"]) == pytest.approx(100)


@pytest.mark.parametrize("criterion", surcharge.CRITERIA)
@pytest.mark.parametrize("goal", [{}, {"target": 0.9}, {"time_ratio": 10, **CLAY}])
def test_both_directions_agree(criterion, goal):
    Tv = np.random.default_rng(4).uniform(0.1, 0.8, 30)
    extra = surcharge.surcharge_for(200, 100, Tv, criterion=criterion, **goal)
    assert surcharge.time_factor_for(200, 100, extra, criterion=criterion, **goal) == pytest.approx(
        Tv
    )


@pytest.mark.parametrize("criterion", surcharge.CRITERIA)
def test_none_needed_and_none_enough(criterion):
    assert surcharge.surcharge_for(200, 100, 2, target=0.5, criterion=criterion) == 0
    assert surcharge.surcharge_for(200, 100, 1e-9, criterion=criterion) == np.inf
    loads = np.arange(1, 200)
    assert np.all(surcharge.time_factor_for(70, loads, 0, criterion=criterion) == np.inf)


@pytest.mark.parametrize(
    "name, change",
    [
        ("p0", {"p0": 0}),
        ("dp", {"dp": np.nan}),
        ("U", {"U": 0}),
        ("U", {"U": 54}),
        ("target", {"target": 75}),
        ("target", {"target": 0.75, "time_ratio": 10, **CLAY}),
        ("time_ratio", {"time_ratio": 0.5}),
        ("Cc", {"time_ratio": 10}),
        ("e0", {"e0": -1}),
        ("c_alpha", {"time_ratio": 1e60, **CLAY}),
    ],
)
def test_impossible_input_is_named(name, change):
    with pytest.raises(ValueError, match=f"^{name} "):
        surcharge.required_surcharge(**{"p0": 200, "dp": 100, "U": 0.5} | change)
