import mpmath as mp
import numpy as np
import pytest
from scipy.integrate import quad, solve_ivp

from geolib import ramp, terzaghi

pytestmark = pytest.mark.filterwarnings("error")


def by_laplace(Tv, Tc, mid_plane):
    """The ramp's response from its Laplace transform, in 60 digits: no series is involved."""

    def transform(s):
        root = mp.sqrt(s)
        return (mp.sech(root) if mid_plane else mp.tanh(root) / root) / s**2

    def endless(T):
        return mp.invertlaplace(transform, T, method="talbot", degree=70) if T > 0 else 0

    with mp.workdps(60):
        return float((endless(mp.mpf(Tv)) - endless(mp.mpf(Tv) - mp.mpf(Tc))) / Tc)


@pytest.mark.parametrize("Tc", [1e-18, 1e-9, 1e-4, 0.008, 0.03, 1.6, 500])
def test_matches_the_laplace_transform(Tc):
    for Tv in (1e-12, Tc / 3, Tc, Tc * (1 + 1e-9), Tc + 0.0079, Tc + 0.0081, Tc + 0.3):
        assert ramp.olson_degree(Tv, Tc) == pytest.approx(by_laplace(Tv, Tc, False), 1e-12, 0)
        assert ramp.mid_plane_degree(Tv, Tc) == pytest.approx(by_laplace(Tv, Tc, True), abs=1e-13)


def test_is_the_sum_of_terzaghi_slices():
    for Tv, Tc in 10 ** np.random.default_rng(4).uniform(-3, 1, (15, 2)):
        area, _ = quad(terzaghi.average_degree, max(Tv - Tc, 0), Tv, epsabs=1e-13)
        assert ramp.olson_degree(Tv, Tc) == pytest.approx(area / Tc, rel=1e-8)


@pytest.mark.parametrize("Tc", [0, 5e-324, 1e-300, 1e-30])
def test_a_sudden_load_is_terzaghis(Tc):
    Tv = np.append(0, np.geomspace(1e-14, 100, 200))
    assert ramp.olson_degree(Tv, Tc) == pytest.approx(terzaghi.average_degree(Tv), abs=1e-13)
    assert ramp.mid_plane_degree(Tv, Tc) == pytest.approx(terzaghi.local_degree(Tv, 1), abs=1e-13)


@pytest.mark.parametrize("Tc", [50, 1e6, 1e308])
def test_a_slow_ramp_trails_its_load_by_a_fixed_time(Tc):
    assert ramp.olson_degree(Tc, Tc) == pytest.approx(1 - 1 / 3 / Tc, abs=1e-14)
    assert ramp.mid_plane_degree(Tc, Tc) == pytest.approx(1 - 1 / 2 / Tc, abs=1e-14)
    assert ramp.olson_degree([0, np.inf], Tc).tolist() == [0, 1]


def test_rises_with_time_and_falls_with_the_length_of_the_build():
    Tv, Tc = np.sort(10 ** np.random.default_rng(1).uniform(-9, 2, (2, 80)))
    average, middle = ramp.olson_degree(Tv[:, None], Tc), ramp.mid_plane_degree(Tv[:, None], Tc)
    for U in (average, middle):
        assert U.shape == (80, 80)
        assert np.diff(U, axis=0).min() > -1e-13
        assert np.diff(U, axis=1).max() < 1e-13
    assert np.all((middle >= 0) & (middle <= average + 1e-13) & (average <= 1))


def test_a_history_matches_finite_differences():
    times, loads = [0.05, 0.2, 0.5, 0.6, 0.9, 1.0], [0, 60, 60, 140, 140, 90]
    cells, at = 200, np.linspace(0, 1.5, 16)
    spread = cells**2 * (np.eye(cells, k=1) + np.eye(cells, k=-1) - 2 * np.eye(cells))
    spread[0, 0], spread[-1, -1] = -3 * cells**2, -(cells**2)  # drained top, sealed base

    def rate(T, stress):
        return spread @ (stress - np.interp(T, times, loads))

    stress = solve_ivp(rate, (0, 1.5), np.zeros(cells), "BDF", at, jac=spread, rtol=1e-6).y
    assert ramp.stress_gained(at, times, loads) == pytest.approx(stress.mean(axis=0), abs=0.01)
    middle = ramp.stress_gained(at, times, loads, mid_plane=True)
    assert middle == pytest.approx(stress[-1], abs=0.01)


def test_a_first_load_and_a_repeated_time_are_sudden_steps():
    U = terzaghi.average_degree
    gained = ramp.stress_gained([0.05, 0.2, 0.7], [0.1, 0.4, 0.4], [50, 50, 20])
    assert gained == pytest.approx([0, 50 * U(0.1), 50 * U(0.6) - 30 * U(0.3)], abs=1e-11)


def test_scalars_give_floats():
    assert type(ramp.olson_degree(1, 2)) is float
    assert type(ramp.mid_plane_degree(1, 2)) is float
    assert type(ramp.stress_gained(1, [0], [10])) is float


@pytest.mark.parametrize(
    ("function", "arguments", "name"),
    [
        (ramp.olson_degree, (-1, 1), "Tv"),
        (ramp.olson_degree, (np.nan, 1), "Tv"),
        (ramp.olson_degree, (1, -1), "Tc"),
        (ramp.olson_degree, (1, np.inf), "Tc"),
        (ramp.mid_plane_degree, (1, [1, np.nan]), "Tc"),
        (ramp.stress_gained, (-1, [0], [1]), "Tv"),
        (ramp.stress_gained, (1, [], []), "times"),
        (ramp.stress_gained, (1, [0, 1], [1]), "times and loads"),
        (ramp.stress_gained, (1, [1, 0], [1, 2]), "times must be in order"),
        (ramp.stress_gained, (1, [0, 1], [1, np.nan]), "loads"),
    ],
)
def test_impossible_input_is_named(function, arguments, name):
    with pytest.raises(ValueError, match=name):
        function(*arguments)
