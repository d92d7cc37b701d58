"""The layered solution against Terzaghi, published values and two other methods."""

import mpmath as mp
import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.linalg import eigh_tridiagonal

from geolib import layered, terzaghi

DRAINAGE = ["both", "top", "bottom"]
# Schiffman & Stein (1970), in feet and days, with the results that geotecha's tests give for it.
FOUR = [10, 20, 30, 20], [0.0411, 0.1918, 0.0548, 0.0686], [3.07e-3, 1.95e-3, 9.74e-4, 1.95e-3]


def random_ground(seed, count, decades):
    """Layers whose permeabilities span exactly this many decades."""
    rng = np.random.default_rng(seed)
    k = 10 ** rng.permutation(np.linspace(-decades / 2, decades / 2, count))
    mv = 10 ** rng.uniform(-0.5, 0.5, count)
    return rng.uniform(0.1, 2, count), k / mv, mv


def finite_volumes(t, h, cv, mv, drainage, cells):
    """Average degree, cell centres and local degrees, on a grid but with no Laplace transform."""
    dz, k, m = (np.repeat(values, cells) for values in (h / cells, cv * mv, mv))
    half, root = dz / (2 * k), np.sqrt(m * dz)
    ends = (drainage != "bottom") / half[0], (drainage != "top") / half[-1]
    link = np.r_[ends[0], 1 / (half[:-1] + half[1:]), ends[1]]
    rates, modes = eigh_tridiagonal(
        (link[:-1] + link[1:]) / root**2, -link[1:-1] / (root[:-1] * root[1:])
    )
    left = (np.exp(-np.outer(t, rates)) * (root @ modes)) @ modes.T / root
    return 1 - left @ root**2 / (m @ dz), np.cumsum(dz) - dz / 2, 1 - left


def many_digits(t, h, cv, mv, drainage):
    """Plain transfer matrices in 50 digits and more, inverted on the real axis (Stehfest)."""
    layers = [[mp.mpf(value) for value in layer] for layer in zip(h, cv, mv, strict=True)]

    def transform(s):
        with mp.extradps(int(mp.sqrt(s) * np.sum(h / np.sqrt(cv)))):
            A, B, C, D = 1, 0, 0, 1  # (w, k w′) at the base, from their values at the top
            for thick, c, m in layers:
                x, y = thick * mp.sqrt(s / c), m * mp.sqrt(s * c)
                ch, sh = mp.cosh(x), mp.sinh(x)
                A, C = ch * A + sh / y * C, y * sh * A + ch * C
                B, D = ch * B + sh / y * D, y * sh * B + ch * D
            outflow = {"both": (A + D - 2) / B, "top": C / D, "bottom": C / A}[drainage]
            return outflow / s**2 / (mv @ h)

    with mp.workdps(25):
        return float(mp.invertlaplace(transform, t, method="stehfest", degree=32))


@pytest.mark.parametrize("drainage", DRAINAGE)
@pytest.mark.parametrize("h", [[6], [1, 2, 3], [0.12] * 50])
def test_equal_layers_are_terzaghi(h, drainage):
    ground = h, [2] * len(h), [1e-3] * len(h), drainage
    d, Tv = 3 if drainage == "both" else 6, np.geomspace(1e-14, 1e6, 300)
    U = layered.average_degree(Tv * d**2 / 2, *ground)
    assert_allclose(U, terzaghi.average_degree(Tv), rtol=1e-12)
    z, Tv = np.linspace(0, 6, 25), Tv[60::10, None]
    Z = (6 - z if drainage == "bottom" else z) / d
    Uz = layered.local_degree(Tv * d**2 / 2, z, *ground)
    assert_allclose(Uz, terzaghi.local_degree(Tv, Z), atol=1e-10, rtol=0)


def test_schiffman_and_stein():
    U = layered.average_degree([740, 2930, 7195], *FOUR)
    assert_allclose(U, [0.25236, 0.50656, 0.75776], atol=5e-6, rtol=0)
    left = 100 * (1 - layered.local_degree([[740], [7195]], [10, 30, 60], *FOUR))
    assert_allclose(left, [[83.140, 98.198, 93.480], [25.549, 35.459, 25.597]], atol=5e-4, rtol=0)


@pytest.mark.parametrize("drainage", DRAINAGE)
@pytest.mark.parametrize("seed", range(3))
def test_against_finite_volumes(seed, drainage):
    ground = *random_ground(seed, 5, 2), drainage
    t = layered.time_for([0.2, 0.5, 0.9], *ground)
    U, z, Uz = finite_volumes(t, *ground, cells=100)
    assert_allclose(U, [0.2, 0.5, 0.9], atol=1e-4)
    assert_allclose(layered.local_degree(t[:, None], z, *ground), Uz, atol=3e-4)


@pytest.mark.parametrize("drainage", DRAINAGE)
def test_fifty_layers_a_million_times_apart(drainage):
    h, cv, mv = ground = random_ground(1, 50, 6)
    for t in (10.0, 1e3, 1e5, 1e7):
        U = layered.average_degree(t, *ground, drainage)
        assert_allclose(U, many_digits(t, *ground, drainage), rtol=1e-9)
    early = np.geomspace(1e-100, 1e-9, 30)  # only the layers at the draining faces have begun
    faces = {"both": [0, -1], "top": [0], "bottom": [-1]}[drainage]
    expected = 2 * np.sqrt(early / np.pi) * np.sum((mv * np.sqrt(cv))[faces]) / (mv @ h)
    assert_allclose(layered.average_degree(early, *ground, drainage), expected, rtol=1e-11)
    late = layered.average_degree([1e9, 1e30, 1e300, np.inf], *ground, drainage)
    assert_allclose(late, 1, rtol=1e-12)


@pytest.mark.parametrize("seed", range(6))
def test_never_goes_back_and_inverts(seed):
    ground = *random_ground(seed, 2 + 9 * seed, 6), DRAINAGE[seed % 3]
    U = layered.average_degree(np.geomspace(1e-12, 1e12, 600), *ground)
    assert np.diff(U).min() > -1e-12
    wanted = [1e-6, 0.5, 0.999999]
    assert_allclose(layered.average_degree(layered.time_for(wanted, *ground), *ground), wanted)


@pytest.mark.parametrize(("drainage", "faces"), [("both", 2), ("top", 1)])
def test_the_equivalent_layer_is_exact_when_mv_root_cv_is_uniform(drainage, faces):
    h, cv, _ = random_ground(0, 6, 4)
    Tv = np.geomspace(1e-4, 3, 30)
    t = Tv * (h.sum() / faces) ** 2 / layered.equivalent_cv(h, cv)
    U = layered.average_degree(t, h, cv, cv**-0.5, drainage)
    assert_allclose(U, terzaghi.average_degree(Tv), rtol=1e-11)


def test_equivalent_cv_by_hand():
    assert layered.equivalent_cv([2, 6], [1, 9]) == pytest.approx(8**2 / (2 + 2) ** 2)


def test_the_start_and_shapes():
    assert layered.average_degree(0, *FOUR) == 0
    assert_allclose(layered.local_degree(0, [0, 5, 10, 80], *FOUR), [1, 0, 0, 1], atol=1e-12)
    assert layered.local_degree(0, 0, [0.1, 0.2], [1, 1], [1, 1], "top") == pytest.approx(1)
    assert layered.local_degree(0, 0.3, [0.1, 0.2], [1, 1], [1, 1]) == pytest.approx(1)
    assert layered.local_degree(0, 0.8, [0.1, 0.7], [1, 1], [1, 1]) == pytest.approx(1)
    assert type(layered.average_degree(1, 6, 2, 1)) is float
    assert type(layered.local_degree(1, 3, *FOUR)) is float
    assert type(layered.time_for(0.5, *FOUR)) is float
    assert layered.average_degree(np.ones((2, 3)), *FOUR).shape == (2, 3)
    assert layered.average_degree([], *FOUR).shape == (0,)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("t", -1),
        ("t", np.nan),
        ("z", 3.1),
        ("z", -0.1),
        ("thickness", []),
        ("thickness", [1, 0]),
        ("thickness", [[1, 2]]),
        ("cv", [1]),
        ("cv", [1, np.nan]),
        ("mv", [1, -1]),
        ("mv", [1, 1, 1]),
        ("drainage", "none"),
        ("U", 1),
    ],
)
def test_impossible_input_names_itself(name, value):
    ground = {"thickness": [1, 2], "cv": [1, 2], "mv": [1, 2], "drainage": "top"}
    calls = {
        layered.average_degree: {"t": 1},
        layered.local_degree: {"t": 1, "z": 1},
        layered.time_for: {"U": 0.5},
    }
    for function, own in calls.items():
        if name in own | ground:
            with pytest.raises(ValueError, match=f"^{name} must"):
                function(**own | ground | {name: value})
