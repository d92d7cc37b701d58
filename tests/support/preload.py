"""A small synthetic brief, shared by the tests of design, its file and its sheet."""

from dataclasses import replace

from geolib.site import Brief, Drains, Site, Stage
from geolib.soil import Layer
from geolib.units import day

CLAY = Layer("Clay", 6, 16, e0=1.5, Cc=0.5, Cr=0.05, OCR=1.1, cv=1.5, ch=3, c_alpha=0.008, cu=25)
SITE = Site([Layer("Sand", 1, 19, free_draining=True), CLAY], 0.2, "top", Drains(1.5, 0.066))
STAGES = [Stage(0, 20 * day, 0.6), Stage(80 * day, 100 * day, 0.4)]
BRIEF = Brief(SITE, STAGES, 200 * day, 0.04, finished_level=2, service_load=10)


def on_site(brief=BRIEF, **changes):
    return replace(brief, site=replace(brief.site, **changes))
