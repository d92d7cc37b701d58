import mpmath as mp
import numpy as np
import pytest

from geolib import terzaghi

TIMES = [*np.geomspace(1e-12, 20, 45), 0.0349999, 0.035, 0.0699999, 0.07]


def by_laplace(Tv, Z=None):
    """A second method: invert the Laplace transform of the solution, to 25 digits."""

    def transform(s):
        root = mp.sqrt(s)
        return (mp.tanh(root) / root if Z is None else mp.cosh(root * (1 - Z)) / mp.cosh(root)) / s

    with mp.workdps(25):
        return float(mp.invertlaplace(transform, Tv))


def test_average_degree_at_every_time():
    expected = [by_laplace(Tv) for Tv in TIMES]
    np.testing.assert_allclose(terzaghi.average_degree(TIMES), expected, rtol=1e-13)


@pytest.mark.parametrize("Z", [2**-20, 0.125, 0.75, 1.0, 1.5])
def test_local_degree_at_every_time(Z):
    expected = [by_laplace(Tv, Z) for Tv in TIMES]
    np.testing.assert_allclose(terzaghi.local_degree(TIMES, Z), expected, rtol=0, atol=1e-13)


def test_the_ends():
    assert terzaghi.average_degree([0, 1e308, np.inf]).tolist() == [0, 1, 1]
    assert terzaghi.average_degree(1e-6) == pytest.approx(0.00112838, abs=5e-9)
    assert terzaghi.local_degree(0, [0, 1e-9, 1, 2]).tolist() == [1, 0, 0, 1]
    assert terzaghi.local_degree(np.inf, 1) == 1
    assert terzaghi.time_factor_for(0) == terzaghi.time_factor_for(0, Z=1) == 0


def test_textbook_time_factors():
    assert terzaghi.time_factor_for([0.5, 0.9, 0.95]) == pytest.approx(
        [0.197, 0.848, 1.129], abs=5e-4
    )
    assert terzaghi.time_factor(10 / 12, 0.36 * 12, 3) == pytest.approx(0.4)


def test_inverses():
    rng = np.random.default_rng(1)
    U = np.concatenate([rng.random(500), 10 ** rng.uniform(-100, 0, 100), [1 - 1e-15]])
    np.testing.assert_allclose(terzaghi.average_degree(terzaghi.time_factor_for(U)), U, rtol=1e-13)
    for Z in (rng.uniform(0.001, 1.999, U.size), 1e-9, 1):
        back = terzaghi.local_degree(terzaghi.time_factor_for(U, Z), Z)
        np.testing.assert_allclose(back, U, rtol=0, atol=1e-12)


def test_degrees_only_grow_and_the_middle_lags():
    Tv = np.sort(10 ** np.random.default_rng(2).uniform(-8, 0.7, 2000))
    average, middle = terzaghi.average_degree(Tv), terzaghi.local_degree(Tv, 1)
    assert np.all(np.diff(average) > 0) and np.all(np.diff(middle) >= 0)
    assert np.all(middle < average)


def test_scalars_give_floats_and_arrays_broadcast():
    assert type(terzaghi.average_degree(1)) is type(terzaghi.time_factor_for(0.5, 1)) is float
    assert terzaghi.local_degree([[0.1], [0.2]], [0, 0.5, 1]).shape == (2, 3)
    assert terzaghi.average_degree([]).shape == (0,)


@pytest.mark.parametrize(
    "name, function, arguments",
    [
        ("Tv", terzaghi.average_degree, [-1e-9]),
        ("Tv", terzaghi.average_degree, [[0.1, np.nan]]),
        ("Tv", terzaghi.average_degree, ["soon"]),
        ("Tv", terzaghi.average_degree, [[[1], [2, 3]]]),
        ("Tv", terzaghi.local_degree, [None, 1]),
        ("Z", terzaghi.local_degree, [0.1, 2.1]),
        ("U", terzaghi.time_factor_for, [1]),
        ("U", terzaghi.time_factor_for, [54]),
        ("Z", terzaghi.time_factor_for, [0.5, 0]),
        ("drainage_path", terzaghi.time_factor, [1, 1, 0]),
    ],
)
def test_impossible_input_is_named(name, function, arguments):
    with pytest.raises(ValueError, match=f"^{name} must be a number in the range"):
        function(*arguments)
