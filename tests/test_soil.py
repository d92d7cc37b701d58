import numpy as np
import pytest

from geolib import soil, units

GROUND = [soil.Layer("gravel", 3, 19), soil.Layer("clay", 5, 18, e0=0.9)]


def test_effective_stress_in_the_lectures_example():
    assert soil.effective_stress(GROUND, 5.5, gamma_w=10) == pytest.approx(47)
    lowered = soil.effective_stress(GROUND, [0, 2, 8], water_depth=2, gamma_w=10)
    assert lowered == pytest.approx([0, 38, 87])


def test_sublayers_keep_the_ground():
    thin = soil.subdivide(GROUND, 2)
    assert soil.mid_depths(thin) == pytest.approx([0.75, 2.25, 3 + 5 / 6, 5.5, 8 - 5 / 6])
    assert soil.effective_stress(thin, 8) == pytest.approx(soil.effective_stress(GROUND, 8))
    assert len(soil.subdivide([soil.Layer("clay", 2.1, 18)], 0.3)) == 7


@pytest.mark.parametrize("change", [{"OCR": 0.9}, {"cv": np.nan}, {"Cr": 0.6}, {"c_alpha": 2}])
def test_a_bad_property_names_itself_and_its_layer(change):
    with pytest.raises(ValueError, match=f"^{next(iter(change))} of layer 'mud'"):
        soil.Layer("mud", 1, 15, Cc=0.5, **change)


def test_missing_or_floating_ground_is_refused():
    with pytest.raises(ValueError, match="e0 of layer 'gravel' is needed"):
        soil.values(GROUND, "e0")
    with pytest.raises(ValueError, match="unit_weight"):
        soil.effective_stress([soil.Layer("in t/m3", 1, 1.8)], 1)


def test_units():
    assert 1e-4 * units.cm**2 / units.second == pytest.approx(0.315576)
    assert units.month / units.day == pytest.approx(30.4375)
