"""Decide whether two SymPy expressions are the same."""

import random
from collections.abc import Callable

import sympy as sp
from sympy.codegen.cfunctions import log10

__all__ = ["WrongStep", "log10", "natural_logs", "require_equal"]


class WrongStep(AssertionError):
    """A step of a derivation, or a stated verdict, does not hold."""


def natural_logs(expression: sp.Basic) -> sp.Basic:
    """Write every log₁₀ x as ln x / ln 10, the form in which SymPy can reason about it."""
    return sp.sympify(expression).replace(log10, lambda x: sp.log(x) / sp.log(10))


def _split_logs(expression: sp.Expr) -> sp.Expr:
    """Write powers as exponentials and factor inside logarithms, so that equal terms look alike."""
    expression = expression.replace(
        lambda e: e.is_Pow and e.base.is_positive and not e.exp.is_number,
        lambda e: sp.exp(e.exp * sp.log(e.base), evaluate=False),
    )
    return sp.expand(expression.replace(sp.log, lambda x: sp.expand_log(sp.log(sp.factor(x)))))


_METHODS: tuple[Callable[[sp.Expr], sp.Expr], ...] = (  # the quickest first
    sp.expand,
    lambda e: sp.expand(sp.numer(sp.together(_split_logs(e)))),
    lambda e: sp.simplify(e.doit()),
)


def require_equal(left: sp.Expr, right: sp.Expr, claim: str) -> None:
    """Raise ``WrongStep`` unless SymPy reduces ``left − right`` to zero."""
    left, right = natural_logs(left), natural_logs(right)
    if left == right or any(method(left - right) == 0 for method in _METHODS):
        return
    raise WrongStep(f"Not proved: {claim} {_counterexample(left, right)}")


def _counterexample(left: sp.Expr, right: sp.Expr) -> str:
    pick = random.Random(0)
    symbols = sorted(left.free_symbols | right.free_symbols, key=str)
    for _ in range(5):
        point = {
            s: pick.randint(1, 9) if s.is_integer else pick.randint(2, 30) / 10 for s in symbols
        }
        try:
            one, other = (float(side.subs(point)) for side in (left, right))
        except (TypeError, ValueError):
            continue
        if abs(one - other) > 1e-9 * (abs(one) + abs(other)):
            at = ", ".join(f"{symbol} = {value}" for symbol, value in point.items())
            return f"One side is {one:.4g} and the other {other:.4g}" + (
                f" at {at}." if at else "."
            )
    return f"SymPy could not reduce their difference to zero: {left - right}"
