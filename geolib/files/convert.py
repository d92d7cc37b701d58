"""Turn a table's cells into numbers in our units, or into dates. What is in doubt is asked."""

import re
from collections.abc import Iterable
from datetime import datetime
from typing import NoReturn

import numpy as np

from .._checks import Array
from . import cells
from .columns import WORDS, is_format
from .quantities import factor
from .source import FileError, quoted
from .table import Table


def unit_of(table: Table, key: str) -> str:
    """A column's unit as the user or the header gives it, or nothing."""
    if unit := (table.options.get("units") or {}).get(key):
        return str(unit)
    column, parts = table.wanted[key], table.header.parts(table.index[key])
    heading = " ".join(parts)
    if key == "time" and parts and column.rank(parts[0]) == 1 and not parts[1:]:
        return heading  # a heading such as "Days" is its own unit
    above = column.unit(parts[0]) if parts else ""
    below = [part.strip("[]() ") for part in parts[1:] if column.fits(part) or is_format(part)]
    if above and below and column.units and column.fits(above):
        if factor(above, below[-1]) != 1:
            _ask_unit(table, key, f"the heading says {above} but the row below, {below[-1]}")
        return above
    if below or above:
        return below[-1] if below else above
    return column.unit(heading) or (parts[-1] if parts[1:] and column.units else "")


def _ask_unit(table: Table, key: str, problem: str, i: int | None = None) -> NoReturn:
    usual = table.wanted[key].units or ("fraction", "%")
    raise FileError(
        f"{table.where(key, i)}: {problem}. Put the unit in the heading, in square brackets, or "
        f"pass units={{{key!r}: {usual[0]!r}}} with the right one ({', '.join(usual)}, …).",
        "units",
        key,
        {unit: unit for unit in usual},
    )


def numbers(table: Table, key: str) -> Array:
    """A column in our units, with NaN for its blank cells."""
    column, unit = table.wanted[key], unit_of(table, key)
    target = column.units[0] if column.units else "-"
    values, written = np.full(len(table.rows), np.nan), set()
    mark = table.options.get("decimal") or _mark(table, [key]) or _mark(table, table.cells)
    one_by_one = table.cells[key]
    size = factor(unit, target) if unit or column.units else 1.0
    if size and (plain := cells.plain_numbers(one_by_one, mark)) is not None:
        values, written, one_by_one = plain * size, {unit}, []
    for i, cell in enumerate(one_by_one):
        if cells.is_blank(cell):
            continue
        value, own = (cell, "") if isinstance(cell, float) else _number(table, key, i, mark)
        if not (own or unit) and column.units:
            _ask_unit(table, key, f"the {key} has no unit")
        size = factor(own or unit or "-", target)
        if size is None:
            _ask_unit(table, key, f"{quoted(unit)} is not a known unit of {key}")
        values[i] = value * size
        written.add(own or unit)
    table.refuse(key, np.abs(values) > 1e15, "is too large to be a measurement.")
    units = f", in {' and '.join(sorted(written))}" if written - {"", "-"} else ""
    table.notes.append(f"{key}: {table.header.label(table.index[key])}{units}.")
    return values


def _number(table: Table, key: str, i: int, mark: str | None) -> tuple[float, str]:
    cell = str(table.cells[key][i])
    digits, unit = cells.split_number(cell) or ("?", "")
    marks = (
        [mark] if mark else [table.usual_mark] if table.usual_mark and "," not in digits else ".,"
    )
    readings = {cells.number(digits, each) for each in marks} - {None}
    if not readings and not table.options.get("decimal"):
        readings = {cells.number(digits, each) for each in ".,"} - {None}
    if len(readings) > 1:
        point, comma = (cells.number(digits, each) for each in ".,")
        raise FileError(
            f"{table.where(key, i)}: {quoted(cell)} could be {point:g} or {comma:g}. "
            "Say which is the decimal mark: decimal='.' or decimal=','.",
            "decimal",
            choices={f"point: {cell} is {point:g}": ".", f"comma: {cell} is {comma:g}": ","},
        )
    value = readings.pop() if readings else None
    if value is None or (unit and not table.wanted[key].fits(unit)):
        raise FileError(
            f"{table.where(key, i)}: {quoted(cell)} cannot be read as a number for the {key}. "
            "Correct the cell or leave it blank."
        )
    return value, unit


def _mark(table: Table, keys: Iterable[str]) -> str | None:
    """The decimal mark, if the cells that can be read in only one way agree on it."""
    seen = set()
    for key in set(keys) - {*WORDS, "date"}:
        column = table.cells[key]
        most = np.inf if table.wanted[key].units else 1000  # no void ratio or index is 1,250
        for cell in column[:: len(column) // 2000 + 1]:
            if isinstance(cell, str) and (parts := cells.split_number(cell)):
                values = {mark: cells.number(parts[0], mark) for mark in ".,"}
                possible = [mark for mark, v in values.items() if v is not None and v < most]
                seen.update(possible if len(possible) == 1 else [])
    return seen.pop() if len(seen) == 1 else None


def dates(table: Table, key: str) -> list[datetime | None]:
    """A column of dates, in the one order of day and month that makes sense of them all."""
    texts = [f"{c:.0f}" if isinstance(c, float) else c for c in table.cells[key]]
    stated = re.fullmatch(r"([dmy])\1*\W([dmy])\2*\W([dmy]).*", unit_of(table, key).lower())
    given = table.options.get("date_order") or (stated and "".join(stated.groups()))
    orders = [given] if given in cells.DATE_ORDERS else list(cells.DATE_ORDERS)
    if all(re.match(r"\d{4}|$", text) for text in texts):
        orders = ["ymd"]
    readings: dict[str, list[datetime | None]] = {}
    furthest = 0
    for order in orders:
        parsed: list[datetime | None] = []
        for text in texts:
            parsed.append(None if cells.is_blank(text) else cells.date(text, order))
            if parsed[-1] is None and not cells.is_blank(text):
                furthest = max(furthest, len(parsed) - 1)
                break
        else:
            if parsed not in readings.values():
                readings[order] = parsed
    if not readings:
        raise FileError(
            f"{table.where(key, furthest)}: {quoted(texts[furthest])} is not a date, or not in "
            "the same order as those above it. Write dates as 2025-03-31."
        )
    if len(readings) > 1:
        rows = enumerate(zip(*readings.values(), strict=True))
        i = next(i for i, versions in rows if len(set(versions)) > 1)
        choices = {f"{parsed[i]:%d %B %Y}": order for order, parsed in readings.items()}
        raise FileError(
            f"{table.where(key, i)}: {quoted(texts[i])} could be {' or '.join(choices)}. Pass "
            f"{' or '.join(f'date_order={order!r}' for order in readings)}.",
            "date_order",
            choices={cells.DATE_ORDERS[order]: order for order in readings},
        )
    table.notes.append(f"{key}: {table.header.label(table.index[key])}, as dates.")
    return readings.popitem()[1]
