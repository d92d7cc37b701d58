"""Read what a student types as an answer: a number, a sum to work out, or a formula."""

import ast
import math
import operator
import re
from collections.abc import Callable, Mapping
from typing import Any

_FUNCTIONS: dict[str, Callable[..., float]] = {
    "log10": math.log10,
    "log": math.log10,
    "lg": math.log10,
    "ln": math.log,
    "arctan": math.atan,
    "abs": abs,
    **{name: getattr(math, name) for name in ("exp", "sqrt", "sin", "cos", "tan", "atan")},
    **{name: getattr(math, name) for name in ("asin", "acos", "sinh", "cosh", "tanh", "erf")},
}
_OPERATORS: dict[type, Callable[..., float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
}
_SPELLINGS = str.maketrans(
    {"^": "**", "−": "-", "×": "*", "·": "*", "÷": "/", "[": "(", "]": ")", "π": " pi "}
    | {"²": "**2", "³": "**3", "√": " sqrt", "₀": "0", "₁": "1", "₂": "2"}
)
_TOKEN = re.compile(r"(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?|[^\W\d]\w*|\*\*|\S")


class Unreadable(ValueError):
    """The text is not an answer at all; the message says how to write one."""


def evaluate(text: str, symbols: Mapping[str, float] | None = None) -> float:
    """The value of arithmetic on numbers and ``symbols``; NaN where it has none (1/0, √−1).

    ``log`` means log₁₀, ``^`` a power, and ``2a`` a product. Nothing typed is ever run as code.
    """
    names = {"pi": math.pi, "e": math.e, **(symbols or {})}
    try:
        if len(text) > 500:
            raise SyntaxError
        return _value(ast.parse(_as_python(text, names), mode="eval").body, names)
    except Unreadable:
        raise
    except (SyntaxError, TypeError, RecursionError):
        raise Unreadable("That could not be read. Check the brackets and the signs.") from None
    except (ArithmeticError, ValueError):
        return math.nan


def _as_python(text: str, names: Mapping[str, float]) -> str:
    if re.search(r"(?<![\d.])[1-9]\d{0,2},\d{3}(?!\d)|\d +\d", text):
        raise Unreadable("Write a number with a decimal point, and nothing between the thousands.")
    text = re.sub(r"(?<=\d),(?=\d)", ".", text).translate(_SPELLINGS)
    tokens: list[str] = []
    after_value = False
    for token in _TOKEN.findall(text):
        number = token[0] in "0123456789." and token != "."
        if token.isidentifier() and token not in names and token not in _FUNCTIONS:
            known = ", ".join(name for name in names if name not in ("pi", "e"))
            advice = f"Use only {known}, with * between them." if known else "Type just the number."
            raise Unreadable(f"{token!r} is not known here. {advice}")
        if after_value and (number or token.isidentifier() or token == "("):
            tokens.append("*")
        tokens.append(repr(float(token)) if number else token)
        after_value = number or token in names or token == ")"
    return " ".join(tokens)


def _value(node: Any, names: Mapping[str, float]) -> float:
    match node:
        case ast.Constant(value=float(number)):
            return number
        case ast.Name(id=name) if name in names:
            return names[name]
        case ast.BinOp(left, op, right) if type(op) in _OPERATORS:
            return _OPERATORS[type(op)](_value(left, names), _value(right, names))
        case ast.UnaryOp(op, operand) if type(op) in _OPERATORS:
            return _OPERATORS[type(op)](_value(operand, names))
        case ast.Call(ast.Name(id=name), [argument], []) if name in _FUNCTIONS:
            return _FUNCTIONS[name](_value(argument, names))
    raise SyntaxError
