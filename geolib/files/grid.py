"""A text file or a workbook as numbered rows of cells."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator, Sequence
from datetime import date, datetime, time, timedelta
from functools import partial
from itertools import islice
from typing import Any, TypeAlias

from .cells import Cell, Merged, is_value, split_number
from .source import MAX_BYTES, File, FileError, check_rows, check_size

Row: TypeAlias = tuple[int, list[Cell]]
Grid: TypeAlias = Callable[[], Iterator[Row]]  # each call starts again from the top
_Merge: TypeAlias = tuple[int, int, int, Cell]  # first and last column, last row, value

MAX_COLUMNS = 500
SEPARATORS = {"tabs": "\t", "semicolons": ";", "bars": "|", "commas": ",", "spaces": " "}
_WORDS = re.compile(r"\S+(?: \S+)*")
_PADDED = re.compile(r"(?<!\s)\s*([;|]|,(?=\s))\s*")  # looking behind keeps long gaps quick


class Withdrawn(list[Cell]):
    """The cells of a row that is struck out or hidden, as a superseded one may be."""


def text_grids(file: File) -> dict[str, Grid]:
    """The rows that each possible separator would give."""
    grids = {name: partial(text_rows, file, mark) for name, mark in SEPARATORS.items()}
    return {"spaces, in columns": partial(_aligned_rows, file), **grids}


def text_rows(file: File, separator: str) -> Iterator[Row]:
    lines: Iterator[str] = file.lines()
    if separator == " ":
        lines, separator = map(_tabbed, lines), "\t"
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    number = 1
    try:
        for row in reader:
            cells: list[Cell] = [cell.strip(" \t\r\n\xa0\ufeff\u200b\x1a") for cell in row]
            if reader.line_num > number + 1 and any(cell.count("\n") > 20 for cell in row):
                raise csv.Error
            if reader.line_num > number and re.search(
                rf"\n.*\d{re.escape(separator)}.*\d", row[-1]
            ):
                raise csv.Error  # the last cell has swallowed rows of numbers
            if any(cells):
                yield number, cells
            number = reader.line_num + 1
    except csv.Error:
        raise FileError(
            f"{file.name}, row {number}: a cell runs on and on. Close or remove its quotation mark."
        ) from None


def _aligned_rows(file: File) -> Iterator[Row]:
    """Columns of fixed width. A line with gaps, such as one of units, is read by position."""
    top = [list(_WORDS.finditer(line)) for line in islice(file.lines(), 200)]
    numbers = [found for found in top if len(found) > 1 and is_data([m[0] for m in found])]
    width = max((len(found) for found in numbers), default=0)
    full = [found for found in numbers if len(found) == width]
    spans = [
        (min(m.start() for m in column), max(m.end() for m in column))
        for column in zip(*full, strict=True)
    ]
    for number, line in enumerate(file.lines(), 1):
        found = list(_WORDS.finditer(line))
        cells: list[Cell] = [match[0] for match in found]
        if 1 < len(found) < width:
            places = [_nearest(match.span(), spans) for match in found]
            if len(set(places)) == len(places):
                placed = dict(zip(places, cells, strict=True))
                cells = [placed.get(j, "") for j in range(max(places) + 1)]
        if re.search(r"[^-=_\s]", line):  # no ruled line
            yield number, cells


def _nearest(span: tuple[int, int], spans: list[tuple[int, int]]) -> int:
    overlaps = [min(span[1], end) - max(span[0], start) for start, end in spans]
    return overlaps.index(max(overlaps))


def _tabbed(line: str) -> str:
    """Tabs for the spaces between columns. A unit stays with its name, and a time with its date."""
    line = _PADDED.sub(r"\1", line.strip())  # spaces beside another separator divide nothing
    line = re.sub(r"^#\s+", "#", line)
    spaced_out = not line[:1].isdigit() and "  " in line and re.search(r"[a-z] [a-z]", line, re.I)
    line = re.sub(r"(?<=\d) (?=(s|sec|min|h|hr)\b)", "", line)
    return re.sub(r"\s{2,}" if spaced_out else r"\s{2,}|\s(?![\[(]|\d\d?:\d\d)", "\t", line)


def filled(cells: Sequence[Cell]) -> int:
    return sum(cell != "" for cell in cells)


def is_data(cells: Sequence[Cell]) -> bool:
    """Whether a row has a bare number, date or time, or is mostly numbers with their units."""
    if any(map(is_value, cells)):
        return True
    return sum(bool(split_number(str(cell))) for cell in cells) >= max(2, filled(cells) / 2)


def is_numbering(cells: Sequence[Cell]) -> bool:
    """Whether a row only numbers the columns: 1, 2, 3."""
    numbers = [str(cell).strip("()").removesuffix(".0") for cell in cells if cell != ""]
    return len(numbers) > 2 and numbers == [str(n + 1) for n in range(len(numbers))]


def sheet_grids(file: File) -> dict[str, Grid]:
    """The rows of each sheet of a workbook. Formulas give the values last saved with them."""
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(file.content)) as archive:
            unpacked = sum(entry.file_size for entry in archive.infolist())
        check_size(f"{file.name}, unpacked,", unpacked, 3 * MAX_BYTES)
        with warnings.catch_warnings(action="ignore"):  # about styles, which do not matter here
            book = openpyxl.load_workbook(io.BytesIO(file.content), read_only=True, data_only=True)
    except FileError:
        raise
    except Exception as error:  # openpyxl passes on whatever its zip and XML parsers raise
        raise _damaged(file) from error
    return {sheet.title: partial(_sheet_rows, file, sheet) for sheet in book.worksheets}


def _sheet_rows(file: File, sheet: Any) -> Iterator[Row]:
    sheet.reset_dimensions()  # some programs record the wrong size
    spreading: list[_Merge] = []
    try:
        with zipfile.ZipFile(io.BytesIO(file.content)) as archive:
            xml = archive.read(sheet._worksheet_path)  # openpyxl's light mode skips both of these
        merges, hidden = _merges(xml), _hidden(xml)
        del xml
        for number, row in enumerate(sheet.iter_rows(), start=1):
            check_rows(file.name, number)
            cells = [_cell(cell) for cell in row]
            _fill_merged(cells, number, merges.get(number, []), spreading)
            numbers = (c for c in row if c.data_type == "n" and c.value is not None)
            if number in hidden or (number < 2000 and any(c.font.strike for c in numbers)):
                cells = Withdrawn(cells)
            if filled(cells):
                yield number, cells
    except FileError:
        raise
    except Exception as error:
        raise _damaged(file) from error


def _hidden(xml: bytes) -> set[int]:
    """The rows that are hidden, if they are few. Many are a filter, or readings folded away."""
    rows = re.findall(rb'<row r="(\d+)"[^>]* hidden="(?:1|true)"', xml)
    return set(map(int, rows)) if len(rows) <= 5 else set()


def _merges(xml: bytes) -> dict[int, list[tuple[int, int, int]]]:
    """By first row, the first column, last column and last row of each merged cell."""
    from openpyxl.utils import range_boundaries

    merges: dict[int, list[tuple[int, int, int]]] = {}
    for cells in re.findall(rb'mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"', xml):
        left, top, right, bottom = range_boundaries(cells.decode())
        if left <= MAX_COLUMNS:
            merges.setdefault(top, []).append((left - 1, min(right, MAX_COLUMNS) - 1, bottom))
    return merges


def _fill_merged(
    cells: list[Cell], number: int, starting: list[tuple[int, int, int]], spreading: list[_Merge]
) -> None:
    """Give each cell of a row the value of the merged cell that covers it, unless it is a title."""
    spreading[:] = [merge for merge in spreading if merge[2] >= number]
    alone = sum(cell != "" for cell in cells) == 1
    for left, right, bottom in starting:
        if left < len(cells) and not (alone and right > left and (left == 0 or right > left + 2)):
            value = cells[left]
            below = Merged(value) if isinstance(value, float) else value
            spreading.append((left, right if isinstance(value, str) else left, bottom, below))
    for left, right, _, value in spreading:
        cells += [""] * (right + 1 - len(cells))
        cells[left : right + 1] = [
            value if cell == "" else cell for cell in cells[left : right + 1]
        ]


def _cell(cell: Any) -> Cell:
    value = cell.value
    if isinstance(value, int | float) and not isinstance(value, bool):
        shown_as_percent = cell.has_style and re.search(r"[0#] ?%", cell.number_format)
        return f"{100 * value:.14e}%" if shown_as_percent else float(value)
    if isinstance(value, datetime) and value < datetime(1900, 3, 1):
        value -= datetime(1899, 12, 31)  # Excel keeps 24:00:00 as the first day of 1900
    if isinstance(value, timedelta):
        minutes, seconds = divmod(value.total_seconds(), 60)
        return f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:06.3f}"
    if isinstance(value, date | time):
        return value.isoformat()
    return "" if value is None else str(value).strip()


def _damaged(file: File) -> FileError:
    return FileError(
        f"{file.name} is damaged or is not an .xlsx workbook. Save it as .xlsx or CSV."
    )
