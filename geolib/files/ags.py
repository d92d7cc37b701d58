"""The oedometer increments of an AGS4 file, which are in its CONS group."""

import csv
import io
import logging
import re
from collections import Counter
from typing import TypeAlias

import numpy as np

from .._checks import Array
from . import convert
from .columns import COMPRESSION, Column
from .grid import Row, text_rows
from .header import Header
from .source import File, FileError, Source, load, quoted
from .table import Options, Table, check_options

Record: TypeAlias = dict[str, str]  # one row of a group, with its number in the file under "row"

_KEYS = ("LOCA_ID", "SAMP_TOP", "SAMP_REF", "SAMP_TYPE", "SAMP_ID", "SPEC_REF", "SPEC_DPTH")
_HEADINGS = {
    "increment": "CONS_INCN",
    "stress": "CONS_INCF",
    "void_ratio": "CONS_INCE",
    "before": "CONS_IVR",
}
_COLUMNS = COMPRESSION | dict.fromkeys(("increment", "before"), Column("(?!)", "(?!)"))

# python-ags4 logs each fault as well as raising it, which would print it twice in a notebook.
logging.getLogger("python_ags4").addHandler(logging.NullHandler())


def is_ags(file: File) -> bool:
    start = file.lines().read(4096) if file.encoding else ""
    if re.search(r'^"\*\*\w{4}"', start, re.M):
        raise FileError(
            f"{file.name} is an AGS3 file, and only AGS4 can be read. "
            "Ask the laboratory for AGS4, or copy the stresses and void ratios into a table."
        )
    return bool(re.search(r'^"?GROUP"?, ?"?\w{4}\b.*\s+"?HEADING', start, re.M | re.I))


def list_specimens(source: Source, *, encoding: str | None = None) -> list[str]:
    """The names of the oedometer specimens in an AGS4 file, for ``read_compression``."""
    file = load(source, encoding)
    if not is_ags(file):
        raise FileError(f"{file.name} is not an AGS4 file: it has no GROUP and HEADING rows.")
    return list(_specimens(_cons_group(file)))


def increments(
    file: File, specimen: str | None, options: Options
) -> tuple[Table, Array, Array, float | None]:
    """One specimen's stresses and void ratios, by increment number, and its initial void ratio."""
    check_options(COMPRESSION, options)
    group = _cons_group(file)
    specimens = _specimens(group)
    name = _choose(file, specimens, specimen)
    records, wanted = specimens[name], list(_HEADINGS.values())
    units = next((record for record in group if record["HEADING"] == "UNIT"), {"row": "0"})
    for heading in wanted[:3]:
        if heading not in records[0]:
            raise FileError(f"{file.name}: the CONS group has no {heading}. Ask the laboratory.")
    # The group keeps its own columns, so that a message points at the right one.
    headings = [heading for heading in records[0] if heading != "row"]
    found = {key: [headings.index(h)] for key, h in _HEADINGS.items() if h in headings}
    top = [h if h in wanted else "" for h in headings]
    below = [units.get(h, "") if h == "CONS_INCF" else "" for h in headings]
    unit_row = int(units["row"])
    header = Header([(unit_row, [*top]), (unit_row, [*below])], len(top), found, ())

    def table_of(records: list[Record]) -> Table:
        rows: list[Row] = [
            (int(record["row"]), [record[h] for h in headings]) for record in records
        ]
        place = f"{file.name}, specimen {name}"
        table = Table(place, lambda: iter(rows), header, _COLUMNS, options)
        table.usual_mark = "."
        table.take(*found)
        return table

    table = table_of(records)
    order = convert.numbers(table, "increment")
    table.refuse("increment", np.isnan(order), "is no increment number. Number each increment.")
    counts = Counter(order)
    table.refuse("increment", (counts[n] > 1 for n in order), "is used twice. Renumber or delete.")
    by_row = {int(record["row"]): record for record in records}
    table = table_of([by_row[table.rows[i]] for i in np.argsort(order)])
    stress, void_ratio = convert.numbers(table, "stress"), convert.numbers(table, "void_ratio")
    before = convert.numbers(table, "before") if "before" in found else np.full(len(stress), np.nan)
    table.notes = [note for note in table.notes if not note.startswith("before")]
    gaps = np.flatnonzero(np.isnan(void_ratio[:-1]) & (np.diff(np.sort(order)) == 1))
    void_ratio[gaps] = before[gaps + 1]
    filled = [table.rows[i] for i in gaps if not np.isnan(void_ratio[i])]
    table.note_rows("Blank CONS_INCE taken from the next increment's CONS_IVR", filled)
    return table, stress, void_ratio, float(before[0]) if before[0] > 0 else None


def _choose(file: File, specimens: dict[str, list[Record]], specimen: str | None) -> str:
    typed = str(specimen or "").strip().lower()
    names = [name for name in specimens if name.lower() == typed] or [
        name
        for name, rows in specimens.items()
        if typed in ("", rows[0].get("LOCA_ID", "").lower())
    ]
    if len(names) == 1:
        return names[0]
    problem = f"holds {len(names)} specimens" if names else f"has no specimen {quoted(specimen)}"
    names = names or list(specimens)
    raise FileError(
        f"{file.name} {problem}. Choose one, for example specimen={names[0]!r}; "
        "files.list_specimens names them all.",
        "specimen",
        choices={name: name for name in names},
    )


def _specimens(group: list[Record]) -> dict[str, list[Record]]:
    by_key: dict[tuple[str, ...], list[Record]] = {}
    for record in group:
        if record["HEADING"] == "DATA":
            by_key.setdefault(tuple(record.get(key, "") for key in _KEYS), []).append(record)
    short = {key: f"{key[0]} at {key[6] or key[1]} m" for key in by_key}
    counts = Counter(short.values())
    return {
        short[key] + (f" ({'/'.join(key[1:])})" if counts[short[key]] > 1 else ""): records
        for key, records in by_key.items()
    }


def _cons_group(file: File) -> list[Record]:
    """The CONS group. Others are passed over, so a fault in one of them does no harm."""
    from python_ags4 import AGS4

    # python-ags4 reads line by line, so each record is first put on one line, its first.
    text, inside, line = io.StringIO(), False, 1
    writer = csv.writer(text, lineterminator="\n", quoting=csv.QUOTE_ALL)
    for number, row in text_rows(file, ","):
        cells = [" ".join(str(cell).split()) for cell in row]
        cells[0] = cells[0].upper()
        if cells[0] in ("GROUP", "HEADING"):
            cells = [cell.upper() for cell in cells]
        inside = cells[1:2] == ["CONS"] if cells[0] == "GROUP" else inside
        if inside:
            if cells[0] not in ("GROUP", "HEADING", "UNIT", "TYPE", "DATA"):
                raise FileError(f"{file.name}, row {number} does not start with DATA. Correct it.")
            text.write("#\n" * (number - line))
            writer.writerow(cells)
            line = number + 1
    try:
        data = AGS4.AGS4_to_dict(text, get_line_numbers=True, rename_duplicate_headers=False)[0]
    except (AGS4.AGS4Error, KeyError) as error:
        problem = "CONS has no HEADING row" if isinstance(error, KeyError) else str(error)
        raise FileError(
            f"{file.name} is not valid AGS4: {problem.rstrip('.')}. Correct it."
        ) from None
    columns = data.get("CONS", {})
    if "DATA" not in columns.get("HEADING", []):
        raise FileError(f"{file.name} holds no oedometer increments (no data in a CONS group).")
    columns["row"] = columns.pop("line_number")
    rows = zip(*columns.values(), strict=True)
    return [dict(zip(columns, map(str, row), strict=True)) for row in rows]
