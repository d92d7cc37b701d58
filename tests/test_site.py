from dataclasses import replace

import pytest
from support.preload import BRIEF, CLAY, SITE, STAGES

from geolib.site import Stage


@pytest.mark.parametrize(
    ("good", "change", "words"),
    [
        (SITE, {"layers": []}, "at least one"),
        (SITE, {"layers": SITE.layers[:1]}, "not free-draining"),
        (SITE, {"layers": [replace(CLAY, cv=None)]}, "cv of layer 'Clay'.*free.draining"),
        (SITE, {"layers": [replace(CLAY, Cr=0)]}, "Cr of layer 'Clay'"),
        (SITE, {"layers": [replace(CLAY, unit_weight=1.6)]}, "unit_weight"),
        (SITE, {"water_depth": -1}, "water_depth"),
        (SITE, {"drainage": "none"}, "drainage"),
        (SITE, {"fill_unit_weight": 2}, "fill_unit_weight"),
        (SITE, {"crest_width": 10}, "slope_width"),
        (SITE.drains, {"dw": 66}, "dw"),
        (SITE.drains, {"qw": 0}, "qw"),
        (STAGES[1], {"end": 0}, "end of a stage"),
        (STAGES[1], {"share": 40}, "share"),
        (BRIEF, {"stages": []}, "add up to 1"),
        (BRIEF, {"stages": STAGES[::-1]}, "in order"),
        (BRIEF, {"stages": [Stage(0, 1)]}, "deadline"),
        (BRIEF, {"deadline": 365}, "deadline .years"),
        (BRIEF, {"permitted_residual": float("nan")}, "permitted_residual"),
        (BRIEF, {"finished_level": 12}, "max_fill"),
        (BRIEF, {"vacuum": 120}, "vacuum"),
        (BRIEF, {"Cc_spread": 20}, "Cc_spread"),
    ],
)
def test_impossible_input_is_named(good, change, words):
    with pytest.raises(ValueError, match=words):
        replace(good, **change)
