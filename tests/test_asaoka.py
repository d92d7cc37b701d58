import numpy as np
import pytest

from geolib import asaoka, terzaghi

TIME = np.linspace(0, 2, 41)


def test_an_exponential_is_forecast_exactly():
    found = asaoka.forecast(TIME, 1.5 - 1.2 * np.exp(-2 * TIME), 0.1)
    assert (found.final, found.slope) == pytest.approx((1.5, np.exp(-0.2)))
    assert not found.warnings


def test_uneven_noisy_shuffled_and_repeated_readings_of_terzaghis_curve():
    rng = np.random.default_rng(1)
    for _ in range(20):
        t = np.append(rng.uniform(0, 1, 60), [0, 0.5, 0.5])
        S = 2 * terzaghi.average_degree(t) + rng.normal(0, 0.002, t.size)
        assert asaoka.forecast(t, S, 0.08, start=0.3).final == pytest.approx(2, rel=0.02)


def test_a_forecast_below_the_last_reading_is_flagged():
    creeping = 1 - np.exp(-8 * TIME) + 0.05 * TIME
    assert "below the last reading" in asaoka.forecast(TIME, creeping, 0.1).warnings[0]


def test_a_long_extrapolation_is_flagged():
    assert "Under 60%" in asaoka.forecast(TIME, 1 - np.exp(-0.2 * TIME), 0.1).warnings[0]


@pytest.mark.parametrize("S", [TIME, TIME**2, 0 * TIME, np.exp(-TIME)])
def test_no_number_unless_settlement_grows_and_slows(S):
    with pytest.raises(ValueError, match="growing and slowing"):
        asaoka.forecast(TIME, S, 0.1)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ((TIME, TIME[1:], 0.1), "same length"),
        (([], [], 0.1), "same length"),
        ((TIME, TIME * np.nan, 0.1), "settlement"),
        ((TIME, TIME, 0), "step"),
        ((TIME, TIME, 1e-12), "million"),
        ((TIME, TIME, 0.1, -1), "start"),
        ((TIME, TIME, 0.1, 1.8), "at least 4"),
        (([0, 1, 2], [0, 0.6, 0.8], 0.1), "at least 4"),
    ],
)
def test_impossible_input_is_named(arguments, words):
    with pytest.raises(ValueError, match=words):
        asaoka.forecast(*arguments)
