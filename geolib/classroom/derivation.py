"""Lines of a derivation. Each function shows its line, with the reason, and returns it.

``why`` is a sentence of Markdown and ``number`` is the source's equation number.
"""

from collections.abc import Callable, Mapping

import numpy as np
import sympy as sp
from sympy.printing.latex import LatexPrinter

from .algebra import WrongStep, require_equal
from .markup import say

Operation = Callable[[sp.Expr], sp.Expr]


class _Printer(LatexPrinter):
    def _print_log10(self, expression: sp.Expr, exp: str | None = None) -> str:
        tex = rf"\log_{{10}}\left({self._print(expression.args[0])}\right)"
        return tex if exp is None else rf"\left[{tex}\right]^{{{exp}}}"

    def _as_ordered_terms(self, expr: sp.Expr, order: str | None = None) -> list[sp.Expr]:
        """Positive terms first, and among them plain numbers first: 1 + a, and x − 1."""
        terms = super()._as_ordered_terms(expr, order)
        return sorted(terms, key=lambda t: (t.could_extract_minus_sign(), not t.is_Number))


def latex(expression: sp.Basic) -> str:
    """LaTeX in which ln and log₁₀ cannot be mistaken for each other."""
    return str(_Printer({"ln_notation": True, "inv_trig_style": "full"}).doprint(expression))


def state(left: sp.Expr, right: sp.Expr, why: str = "", number: object = None) -> sp.Eq:
    """The line ``left = right``: a definition, a law, or a result that SymPy has just computed."""
    line = sp.Eq(left, right, evaluate=False)
    tag = "" if number is None else rf" \qquad \text{{({number})}}"
    say(f"{why}\n\n$$\n{latex(line)}{tag}\n$$".lstrip())
    return line


def both_sides(line: sp.Eq, operation: Operation, why: str = "", number: object = None) -> sp.Eq:
    """Do the same thing to both sides, such as ``lambda side: side / a``."""
    return state(operation(line.lhs), operation(line.rhs), why, number)


def substitute(
    line: sp.Eq,
    known: list[sp.Eq] | Mapping[sp.Expr, sp.Expr],
    why: str = "",
    number: object = None,
) -> sp.Eq:
    """Put earlier lines (a list), or ``{old: new}``, into this line, one after another."""
    pairs = known.items() if isinstance(known, Mapping) else [eq.args for eq in known]
    sides = line.args
    for old, new in pairs:
        before, sides = sides, tuple(side.subs(old, new) for side in sides)
        if sides == before:
            raise WrongStep(f"Nothing to substitute: {old} does not appear in {line}.")
    return state(sides[0], sides[1], why, number)


def rewrite(line: sp.Eq, form: Operation | sp.Expr, why: str = "", number: object = None) -> sp.Eq:
    """Change the look of the right side but not its value, or raise ``WrongStep``.

    ``form`` is a function to apply to it, such as ``sp.factor``, or the new expression itself.
    """
    right = form if isinstance(form, sp.Basic) else form(line.rhs)
    require_equal(line.rhs, right, why or "The new form has the same value.")
    return state(line.lhs, right, why, number)


def prove_equal(left: sp.Expr, right: sp.Expr, claim: str) -> None:
    """Show ``claim`` with a tick if SymPy proves the two equal; otherwise raise ``WrongStep``."""
    require_equal(left, right, claim)
    say(f"✓ **Proved.** {claim}")


def check_function(
    formula: sp.Expr,
    function: Callable[..., float],
    ranges: Mapping[sp.Symbol, tuple[float, float]],
    name: str,
    tolerance: float = 1e-9,
) -> None:
    """Compare a derived formula with a ``geolib`` function at 50 random points, or raise.

    ``function`` takes one number for each symbol, in the order of ``ranges``. The tolerance is
    a fraction of the largest value met.
    """
    if missing := formula.free_symbols - ranges.keys():
        raise ValueError(f"ranges must cover {', '.join(sorted(map(str, missing)))}")
    low, high = np.array(list(ranges.values()), dtype=float).T
    points = np.random.default_rng(0).uniform(low, high, (50, len(ranges)))
    lambdified = sp.lambdify(list(ranges), formula, ["scipy", "numpy"], dummify=True)
    derived, coded = np.array([(lambdified(*point), function(*point)) for point in points]).T
    gap = np.abs(derived - coded)
    if not (np.isfinite(gap).all() and gap.max() <= tolerance * np.abs(derived).max()):
        i = np.argmax(gap)
        at = ", ".join(f"{s} = {value:.4g}" for s, value in zip(ranges, points[i], strict=True))
        raise WrongStep(f"{name} gives {coded[i]:.9g} but the formula {derived[i]:.9g} at {at}.")
    say(f"✓ **Checked.** The derived formula and `{name}` agree at {len(points)} random points.")
