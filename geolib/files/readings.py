"""Read settlement against time: one load step of an oedometer test, or a settlement plate."""

import re
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Unpack

import numpy as np

from .. import units
from .._checks import Array
from . import cells, convert
from .ags import is_ags
from .columns import READINGS
from .source import FileError, Source, load
from .table import Options, Table, open_table


@dataclass(frozen=True, eq=False)
class Readings:
    """Settlement against time, in order of time."""

    time: Array  #: years, as given if elapsed, otherwise from the first date
    settlement: Array  #: m, positive downwards
    start: datetime | None = None  #: the first date, if the readings are dated
    notes: tuple[str, ...] = ()  #: how the file was read


def read_readings(
    source: Source, *, step: int | None = None, **options: Unpack[Options]
) -> Readings:
    """Read time and settlement (or dial readings) for one load step of an oedometer test.

    Settlement counts from the reading at time zero, if there is one, and grows with time whichever
    way the gauge runs. Where the clock restarts for each load, ``step`` picks one, counting from 1.
    """
    table, key, time, values, start = _read(source, options)
    if np.all(np.diff(time) <= 0):
        time, values = time[::-1], values[::-1]
    restarts = np.flatnonzero(np.diff(time) < 0) + 1
    steps = range(1, len(restarts) + 2)
    if (len(restarts) and step is None) or (step is not None and step not in steps):
        place = table.where(next(iter(table.cells)), restarts[0] if len(restarts) else None)
        problem = "the time goes backwards" if step is None else f"there is no step {step!r}"
        raise FileError(
            f"{place}: {problem}. Correct the time, or if the clock restarts for each load, "
            f"choose one with step=1 to step={len(steps)}.",
            "step",
            choices={f"load step {n}": n for n in steps[:100]},
        )
    if step is not None:
        time, values = (np.split(each, restarts)[step - 1] for each in (time, values))
        table.notes.append(f"Load step {step} of {len(steps)}.")
    if time[-1] == time[0]:
        raise FileError(f"{table.name}: the time never advances. Check the column of times.")
    if np.median(values[len(values) // 2 :]) < values[0]:
        values = 0 - values
        table.notes.append("The readings fall with time, so their sign is reversed.")
    if values[0] != 0 and (time[0] == 0 or key == "gauge"):
        values = values - values[0]
        table.notes.append("Settlement is counted from the first reading.")
    return Readings(time, values, start, table.report(f"{len(time):,} readings"))


def read_plate(source: Source, **options: Unpack[Options]) -> Readings:
    """Read a settlement plate: dates or elapsed times, with settlements or levels."""
    table, key, time, values, start = _read(source, options)
    if np.any(np.diff(time) < 0):
        early = np.array(table.rows[1:])[np.diff(time) < 0]
        table.note_rows("Sorted by time. Check these, earlier than the row above", early.tolist())
        order = np.argsort(time, kind="stable")
        time, values = time[order], values[order]
    if key == "gauge":
        values = values - values[0]
        table.notes.append("Settlement is counted from the first reading.")
    if np.median(values) < 0:
        values = 0 - values
        table.notes.append("The readings fall with time, so their sign is reversed.")
    return Readings(time, values, start, table.report(f"{len(time):,} readings"))


def _read(source: Source, options: Options) -> tuple[Table, str, Array, Array, datetime | None]:
    file = load(source, options.get("encoding"))
    if is_ags(file):
        raise FileError(
            f"{file.name} is an AGS file, which holds no oedometer readings against time. "
            "Read it as a compression curve, and ask the laboratory for the time readings."
        )
    table = open_table(file, READINGS, options)
    key = table.first_of("settlement", "gauge")
    clocks = [each for each in ("time", "date") if table.has(each)] or ["time"]
    table.take(*([each for each in clocks if each in table.chosen] or clocks), key)
    time, start = _times(table)
    time, values = table.complete(time, convert.numbers(table, key))
    return table, key, time, values, start


def _times(table: Table) -> tuple[Array, datetime | None]:
    """Years elapsed, from numbers, dates, clock times, or dates with clock times beside them."""
    key = next(iter(table.cells))
    sample = str(next((cell for cell in table.cells[key] if not cells.is_blank(cell)), ""))
    on_clock = bool(cells.CLOCK.match(sample))
    if key == "time" and on_clock and "date" in table.cells:
        pairs = zip(table.cells["date"], table.cells["time"], strict=True)
        table.cells["date"] = [
            "" if cells.is_blank(day) else f"{str(day).removesuffix('T00:00:00')} {clock}".strip()
            for day, clock in pairs
        ]
        return _since_first(table, "date")
    if key == "date" or cells.is_date(sample):
        return _since_first(table, key)
    time = _clock(table) if on_clock else convert.numbers(table, "time") * units.day
    table.refuse("time", time < 0, "is negative. Count time from the moment of loading.")
    return time, None


def _since_first(table: Table, key: str) -> tuple[Array, datetime | None]:
    filled = [str(cell) for cell in table.cells[key] if not cells.is_blank(cell)]
    if filled and all(re.fullmatch(r"[2-7]\d{4}(\.\d*)?", cell) for cell in filled):
        table.notes.append("The dates are taken as a spreadsheet's day numbers.")
        dates = [
            None if cells.is_blank(cell) else datetime(1899, 12, 30) + timedelta(float(cell))
            for cell in table.cells[key]
        ]
    else:
        dates = convert.dates(table, key)
    known = [date for date in dates if date]
    if not known:
        raise FileError(f"{table.where(key)}: the column holds no dates.")
    mixed = (bool(date and bool(date.tzinfo) != bool(known[0].tzinfo)) for date in dates)
    table.refuse(key, mixed, "differs from the first date: give all a time zone, or none.")
    start = min(known)
    table.notes.append(f"Time is counted from {start:%d %B %Y, %H:%M}.")
    seconds = [(date - start).total_seconds() if date else np.nan for date in dates]
    return np.array(seconds) * units.second, start


def _clock(table: Table) -> Array:
    """Times written as h:mm:ss, or as h:mm or mm:ss if the unit says which."""
    column, layout = table.cells["time"], convert.unit_of(table, "time").lower()
    seconds = np.full(len(column), np.nan)
    for i, cell in enumerate(column):
        if match := cells.CLOCK.fullmatch(str(cell)):
            parts = [int(part) for part in match.groups()[:3] if part]
            last = 1 if match[3] or re.fullmatch("mm?:ss?", layout) else 60
            if last == 60 and not re.fullmatch("hh?:mm?", layout):
                raise FileError(
                    f"{table.where('time', i)}: {cell!r} could be hours and minutes or minutes and "
                    "seconds. Pass units={'time': 'hh:mm'} or units={'time': 'mm:ss'}.",
                    "units",
                    "time",
                    {"hours:minutes": "hh:mm", "minutes:seconds": "mm:ss"},
                )
            whole = sum(part * 60**n for n, part in enumerate(reversed(parts)))
            seconds[i] = last * (whole + float((match[4] or "0").replace(",", ".")))
    unread = (np.isnan(s) and not cells.is_blank(c) for s, c in zip(seconds, column, strict=True))
    table.refuse("time", unread, "is not a time like the others. Write it as 1:30:00.")
    first = seconds[~np.isnan(seconds)][0]
    if first >= 3600:
        back = np.diff(seconds, prepend=first) < 0
        table.refuse("time", back, "is earlier in the day than the row above. Add a date column.")
        table.notes.append("The times are taken as times of day, and counted from the first.")
        seconds -= first
    table.notes.append(f"time: {table.header.label(table.index['time'])}, as clock times.")
    return seconds * units.second
