"""Units as people write them. The spellings are ours; the sizes and dimensions are Pint's."""

import math
import re
import unicodedata
from functools import cache, lru_cache
from typing import Any

# Letter case is ignored, so MPA and mpa are megapascals and mg/m3 is megagrams per cubic metre.
_SPELLINGS = {
    "meter": "m|met(er|re)s?",
    "centimeter": "cm|centimet(er|re)s?",
    "millimeter": "mm|millimet(er|re)s?",
    "micrometer": "[uμ]m|microns?",
    "foot": "ft|foot|feet",
    "inch": "in|inch|inches",
    "second": "s|secs?|seconds?",
    "millisecond": "ms",
    "minute": "mins?|minutes?",
    "hour": "h|hrs?|hours?",
    "day": "d|days?",
    "week": "wks?|weeks?",
    "month": "mo|mths?|months?",
    "year": "a|y|yrs?|years?|annum",
    "pascal": "pa",
    "kilopascal": "kpa|kilopascals?",
    "megapascal": "mpa|megapascals?",
    "bar": "bars?",
    "atmosphere": "atm",
    "newton": "n",
    "kilonewton": "kn",
    "meganewton": "mn",
    "gram": "gf?|gr",
    "kilogram": "kgf?|kp",
    "tonne": "tf?|tons?|tonnes?|mg",
    "pound": "lbf?|lbs",
    "kip": "kips?",
    "psi": "psi",
    "pound / foot**2": "psf",
    "pound / foot**3": "pcf",
    "kip / foot**2": "ksf",
    "short_ton / foot**2": "tsf",
    "kilogram / centimeter**2": "ksc",
    "centimeter**3": "cc",
    "percent": "%|percent|pct",
}
_PLAIN = {"-", "--", "–", "—", "1", "fraction", "ratio", "none", "dimensionless", "unitless"}
_SCALE = re.compile(r"[x×*]? ?(?:(?:10\^?|1?e)(-\d\d?)|(0[.,]0*[1-9]\d*))[ x×*]*")
_TERM = re.compile(r" ?([/*·. ]?) ?([a-zμ%]+)\^?(-?[1-3])?")

Unit = tuple[float, tuple[tuple[str, int], ...]]  # a scale, and Pint's names with their powers


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


@lru_cache(maxsize=1024)
def _parse(text: str) -> Unit | None:
    text = unicodedata.normalize("NFKC", text).lower().replace("−", "-").replace("**", "^")
    text = " ".join(re.sub(r"[][(){}_]", " ", text).split()).rstrip(".")
    if text in _PLAIN:
        return 1.0, ()
    text = re.sub(r"\b([km]) (pa|n)\b", r"\1\2", text)
    text = re.sub(r"\bsq[. ]*([a-z]+)", r"\g<1>2", text.replace(" per ", "/"))
    text = re.sub(r"^(m2|cm2|mm2|ft2|in2|kn|kg|t) (?=[a-z]+[23]?$)", r"\1/", text)  # cv_m2_yr
    text = re.sub(r"\b(tf?|tons?) ?/ ?ft\^?2", "tsf", text)
    scale = 1.0
    if match := _SCALE.match(text):
        scale = 10.0 ** int(match[1]) if match[1] else float(match[2].replace(",", "."))
        text = text[match.end() :]
    elif not text:
        return None
    text = re.sub(r"^1 ?/", "/", text)
    terms: list[tuple[str, int]] = []
    while text:
        match = _TERM.match(text)
        names = [name for name, way in _SPELLINGS.items() if match and re.fullmatch(way, match[2])]
        if not match or not names or len(terms) == 4:
            return None
        terms.append((names[0], int(match[3] or 1) * (-1 if match[1] == "/" else 1)))
        text = text[match.end() :]
    return scale, tuple(terms)


def _quantity(unit: Unit) -> Any:
    scale, terms = unit
    return math.prod(
        (_registry()(name) ** power for name, power in terms), start=_registry().Quantity(scale)
    )


def is_unit(text: str) -> bool:
    return _parse(text) is not None


@lru_cache(maxsize=1024)
def factor(text: str, target: str) -> float | None:
    """How many of ``target`` make one ``text``, or ``None`` if it is no unit of that kind.

    A mass stands for its weight, as in t/m² and kg/cm².
    """
    written, asked = _parse(text), _parse(target)
    if written is None or asked is None:
        return None
    if written == asked:  # the usual case, which spares Pint's slow start
        return 1.0
    given, wanted, gravity = _quantity(written), _quantity(asked), _registry()("standard_gravity")
    for quantity in (given, given * gravity, given / gravity):
        if quantity.dimensionality == wanted.dimensionality:
            return float(f"{(quantity / wanted).to('').magnitude:.15g}")
    return None
