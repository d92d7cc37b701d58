"""The columns that the readers look for, and the usual names for each."""

import re
import unicodedata
from dataclasses import dataclass

from .quantities import factor, is_unit

_GREEK = str.maketrans({"σ": "sigma", "γ": "gamma", "α": "alpha", "ρ": "rho", "δ": "delta"})
_CLOCK_UNIT = re.compile(r"h{1,2}:mm?(:ss?)?|mm?:ss?|.*yy.*", re.I)


@dataclass(frozen=True)
class Column:
    """What a column holds. Its names are patterns for a heading's letters and digits alone."""

    words: str
    symbols: str
    units: tuple[
        str, ...
    ] = ()  #: the usual ones, first that of the result; none for text and pure numbers
    vague: str = "(?!)"  #: names that count only if no column has a better one

    def rank(self, name: str) -> int:
        """2 for one of this column's names, 1 for a vague one, 0 for any other."""
        plain = unicodedata.normalize("NFKD", name).lower().translate(_GREEK)
        key = re.sub(r"[\W_ʹʼ]", "", plain.replace("ε", "epsilon").replace("√", "root"))
        words, symbols = f"(?:{self.words})", f"(?:{self.symbols})"
        if re.fullmatch(f"{words}{symbols}?|{symbols}{words}?", key):
            return 2
        return 1 if re.fullmatch(self.vague, key) else 0

    def fits(self, unit: str) -> bool:
        return factor(unit, self.units[0] if self.units else "-") is not None

    def match(self, heading: str) -> int:
        """The rank of a heading, which may end in a unit."""
        if rank := self.rank(heading):
            return rank
        for name, unit, set_apart in _splits(heading):
            if (rank := self.rank(name)) and (set_apart or is_unit(unit) or is_format(unit)):
                return rank
        return 0

    def unit(self, heading: str) -> str:
        """The unit that ends a heading, as written, or nothing."""
        if self.rank(heading):
            return "-" if re.search(r"[\[(] ?- ?[\])]$| -$", heading) else "%" * ("%" in heading)
        splits = _splits(heading)
        for name, unit, _ in splits:
            if self.rank(name) and (is_unit(unit) or is_format(unit)):
                return unit
        # Only a whole unit will do: the Pa that ends "[x1000 Pa]" is not the unit.
        if bracketed := [unit for _, unit, set_apart in splits if set_apart]:
            return bracketed[-1]
        known = [unit for name, unit, _ in splits if self.fits(unit) and name[-1:].isalpha()]
        return known[0] if known else ""


def is_format(unit: str) -> bool:
    """Whether this is a layout, such as hh:mm or dd/mm/yyyy, in the place of a unit."""
    return bool(_CLOCK_UNIT.fullmatch(unit))


def _splits(heading: str) -> list[tuple[str, str, bool]]:
    """Every way to cut a heading into a name and a unit, and whether brackets mark the cut."""
    heading = unicodedata.normalize("NFKC", heading[:120])
    cuts = re.finditer(r"\s+in\s+(?=\S)|[\s_,/:]*[\[({]|[\s_,/:]+|(?<=[a-z])(?=[A-Z%])", heading)
    return [
        (heading[: cut.start()], unit, cut[0].endswith(("[", "(", "{")))
        for cut in cuts
        if (unit := heading[cut.end() :].strip(" .*").strip("[](){} "))
    ]


_STRESS = ("kPa", "MPa", "t/m²", "kg/cm²", "tsf", "ksf", "psi")
_LENGTH = ("m", "cm", "mm", "ft", "in")
_RATE = ("m²/yr", "m²/month", "m²/day", "m²/s", "cm²/s", "mm²/min", "ft²/day")
_COEFFICIENT = "(coefficient|coeff?)(of)?{0}consolidation|{0}consolidationcoefficient"

WORDS = ("name", "free_draining")  # the columns that hold no numbers

LAYERS = {
    "name": Column(
        "(layer|soil|stratum)?name", "(?!)", vague="(soil)?(layer|stratum|type|description)|soil"
    ),
    "thickness": Column("(layer)?thick(ness)?", "h0?|dz|deltaz", _LENGTH),
    "top": Column("(depth(to|of)?)?(top|from)(depth)?", "ztop", _LENGTH),
    "base": Column("(depth(to|of)?)?(base|bottom|to)(depth)?", "z(base|bottom)", _LENGTH),
    "unit_weight": Column(
        "(bulk|total|saturated|sat|wet)?(unit(weight|wt)|density)",
        "(gamma|rho)(sat|bulk|t)?",
        ("kN/m³", "t/m³", "kg/m³", "pcf"),
    ),
    "e0": Column("(initial|insitu|natural)?voids?ratio", "e[0o]", vague="e"),
    "Cc": Column("compressionindex", "cc"),
    "Cr": Column("(recompression|reloading)index", "cr", vague="swell(ing)?index(cs)?|cs"),
    "OCR": Column("overconsolidationratio", "ocr"),
    "cv": Column(_COEFFICIENT.format("(vertical)?"), "cv", _RATE),
    "ch": Column(_COEFFICIENT.format("(horizontal|radial)"), "ch", _RATE),
    "sigma_p": Column(
        "(preconsolidation|yield)(pressure|stress)?", "sig(ma)?v?[pc]|p[cp]", _STRESS
    ),
    "mv": Column("(coefficientof)?volumecompressibility", "mv", ("m²/kN", "m²/MN", "cm²/kg")),
    "c_alpha": Column("secondarycompressionratio", "c(alpha|a)(epsilon|strain)?"),
    "c_alpha_e": Column("secondarycompressionindex", "c(alpha|a)e"),
    "cu": Column("undrained(shear)?strength", "[cs]u", _STRESS),
    "free_draining": Column("free(ly)?drain(ing|s)", "(?!)", vague="drain(s|ing)(yesno|yn)?"),
}

_MOVEMENT = (
    "(load)?(step)?(total|cumulative|measured|observed|plate)?(vertical|axial)?"
    "(settlements?|compression|deformation|displacement|changeinheight|heightchange)"
)
_SETTLEMENT = Column(_MOVEMENT, "delta[hs]?|dh|s|sett?l?", _LENGTH)

COMPRESSION = {
    "stress": Column(
        "(applied|effective|eff|vertical|vert|axial|normal|consolidation){0,3}(stress|pressure)",
        "sig(ma)?(v|vc|a|z|1)?(eff|prime)?|p",
        _STRESS,
        vague="(applied|vertical)?load(ing)?",
    ),
    "void_ratio": Column("(final|end)?voids?ratio(atend(of(increment|step|stage))?)?", "ef?"),
    "strain": Column("(axial|vertical)?strain", "eps(ilon)?[avz]?", ("fraction", "%")),
    "settlement": _SETTLEMENT,
}

READINGS = {
    "time": Column(
        "(load)?(step)?(elapsed)?time(elapsed|sinceloading)?|elapsed(days)?|duration",
        "t",
        ("days", "s", "min", "h", "weeks", "months", "years"),
        vague="days?|minutes|seconds|hours|weeks?|months|years",
    ),
    "date": Column("(reading|survey)?date(and)?(time|ofreading)?|timestamp", "(?!)"),
    "settlement": _SETTLEMENT,
    "gauge": Column(
        "(dial(gauge|gage)?|gauge|lvdt)(reading)?|(plate|reduced)?level|elevation"
        "|(specimen|sample)height",
        "rl",
        _LENGTH,
        vague="reading|height",
    ),
}
