"""Soil consolidation and preloading, in metres, kPa and years.

Import the module you need, for example ``from geolib import terzaghi``. Modules load on first
use, so ``import geolib`` itself costs nothing.
"""

from importlib import import_module
from importlib.util import find_spec
from types import ModuleType


def __getattr__(name: str) -> ModuleType:
    if name.isidentifier() and not name.startswith("_") and find_spec(f"{__name__}.{name}"):
        return import_module(f"{__name__}.{name}")
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
