"""Find the wanted columns of a table and collect their cells, with notes on how they were read."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import NoReturn, TypedDict

import numpy as np

from .._checks import Array
from . import cells
from .cells import Cell
from .columns import WORDS, Column
from .grid import Grid, Row, sheet_grids, text_grids
from .header import Header, find_header, is_data
from .source import File, FileError, quoted

_DIGIT = re.compile(r"\d")
_SUMMARY = re.compile(r"((grand |sub)?totals?|sum|average|mean)( thickness| depth)?:?", re.I)


class Options(TypedDict, total=False):
    """What a file may leave open. Every reader takes these as keyword arguments."""

    units: Mapping[str, str]  #: such as ``{"stress": "kPa"}``
    columns: Mapping[str, int | str]  #: a heading, or a column's number counting from 1
    decimal: str  #: ``"."`` or ``","``
    date_order: str  #: ``"dmy"``, ``"mdy"`` or ``"ymd"``
    sheet: str
    encoding: str


def open_table(file: File, wanted: Mapping[str, Column], options: Options) -> "Table":
    """The table in a text file or a workbook."""
    check_options(wanted, options)
    grids = text_grids(file) if file.encoding else sheet_grids(file)
    headers, errors = {}, []
    for name, grid in grids.items():
        try:
            headers[name] = find_header(file.name, grid, wanted, options.get("columns") or {})
        except FileError as error:
            errors.append(error)
    if errors and not any(any(header.score) for header in headers.values()):
        raise errors[0]
    if file.encoding:
        name = max(headers, key=lambda name: headers[name].score)
        table = Table(file.name, grids[name], headers[name], wanted, options)
        table.notes.append(f"Text ({file.encoding.removesuffix('-sig')}), separated by {name}.")
        table.usual_mark = "." if name == "commas" else None
        return table
    likely = [name for name, header in headers.items() if header.score[0] >= 2]
    likely = likely or [name for name, header in headers.items() if header.width]
    if sheet := options.get("sheet"):
        likely = [name for name in headers if name.lower() == str(sheet).lower()]
    if len(likely) != 1:
        names = likely or list(grids)
        problem = "several sheets that could be meant" if likely else "no such table or sheet"
        raise FileError(
            f"{file.name} has {problem}. Choose from {', '.join(map(quoted, names))}, "
            f"for example sheet={names[0]!r}.",
            "sheet",
            choices={name: name for name in names},
        )
    name = likely[0]
    return Table(f"{file.name}, sheet {quoted(name)}", grids[name], headers[name], wanted, options)


def check_options(wanted: Mapping[str, Column], options: Options) -> None:
    allowed: dict[str, Iterable[str]] = {"decimal": (".", ","), "date_order": cells.DATE_ORDERS}
    for option, value in options.items():
        if option not in Options.__annotations__:
            raise TypeError(f"{option!r} is not one of {', '.join(Options.__annotations__)}")
        if value is None:
            continue
        if option in allowed and value not in list(allowed[option]):
            raise FileError(f"{option} must be one of {list(allowed[option])}; got {value!r}")
        if option in ("units", "columns") and not (
            isinstance(value, Mapping) and set(value) <= set(wanted)
        ):
            raise FileError(f"{option} must be a dict with keys from {list(wanted)}; got {value!r}")


class Table:
    """Ask which columns it ``has``, ``take`` those you need, then ``convert`` each."""

    def __init__(
        self, name: str, grid: Grid, header: Header, wanted: Mapping[str, Column], options: Options
    ) -> None:
        self.name, self.grid, self.header = name, grid, header
        self.wanted, self.options = wanted, options
        self.usual_mark: str | None = None  #: the decimal mark, if the format itself implies one
        self.notes: list[str] = []
        self.rows: list[int] = []
        self.remarks: list[int] = []
        self.cells: dict[str, list[Cell]] = {}
        self.index: dict[str, int] = {}
        self.chosen = options.get("columns") or {}
        numbered = {key: [n - 1] for key, n in self.chosen.items() if isinstance(n, int)}
        found = {key: each for key, each in header.found.items() if key not in self.chosen}
        named = {key: header.found[key] for key in self.chosen if key in header.found}
        taken = [i for each in (named | numbered).values() for i in each]
        found = {key: [i for i in each if i not in taken] for key, each in found.items()}
        self.found = {key: each for key, each in found.items() if each} | named | numbered
        for key, choice in self.chosen.items():
            if not 0 <= self.found.get(key, [-1])[0] < header.width:
                self._ask_column(key, f"has no column {choice!r}", range(header.width))
        if len(set(taken)) < len(taken):
            raise FileError(f"{name}: columns={dict(self.chosen)} uses one column twice.")

    def has(self, key: str) -> bool:
        return key in self.found

    def first_of(self, *keys: str) -> str:
        """Whichever of these the user chose, or else the first that the table has."""
        present = [key for key in keys if key in self.chosen] + list(filter(self.has, keys))
        return (present or keys)[0]

    def take(self, *keys: str) -> None:
        """Collect these columns from every row that holds a number in one of them."""
        self.index = {key: self._locate(key, keys) for key in keys}
        self.cells, self.rows, self.remarks = {key: [] for key in keys}, [], []
        numeric = [i for key, i in self.index.items() if key not in WORDS]
        picks = [(self.cells[key], i) for key, i in self.index.items()]
        passed: list[int] = []
        for number, row in self._body(passed):
            if _DIGIT.search(str(row[numeric[0]])) or _DIGIT.search(str([row[i] for i in numeric])):
                self.rows.append(number)
                for column, i in picks:
                    column.append(row[i])
            else:
                self.remarks.append(number)
        if not self.rows:
            raise FileError(f"{self.name} has no rows of numbers below its header.")
        self.note_rows("Passed over as titles, comments or totals", passed)
        self.note_rows("Passed over, having no numbers", self.remarks)
        unused = (i for i in range(self.header.width) if i not in self.index.values())
        if headings := [quoted(name) for i in unused if (name := self.header.heading(i))]:
            self.notes.append(f"Columns not used: {', '.join(headings)}.")

    def _body(self, passed: list[int]) -> Iterable[Row]:
        """The rows below the header, at full width, noting those ``passed`` over."""
        header = self.header
        last = header.rows[-1][0] if header.rows else 0
        repeats = [row for _, row in header.rows]
        for number, row in self.grid():
            if number <= last:
                continue
            first = str(row[0] or next((cell for cell in row if cell != ""), ""))
            comment = first.startswith("#") and not is_data((number, row[1:]))
            if number < header.start or comment or row in repeats or _SUMMARY.fullmatch(first):
                passed.append(number)
                continue
            if len(row) > header.width and any(map(cells.is_value, row[header.width :])):
                raise FileError(
                    f"{self.name}, row {number}: there are more cells than the table's "
                    f"{header.width} columns. Give every column a heading, and if commas are "
                    "decimal marks, separate the columns with semicolons."
                )
            yield number, row + [""] * (header.width - len(row))

    def _locate(self, key: str, keys: Sequence[str]) -> int:
        header, column = self.header, self.wanted[key]
        options = self.found.get(key, [])
        if len(options) > 1 and column.units:  # "Load (kg)" beside "Load (kPa)" is no rival
            options = [i for i in options if column.fits(column.unit(header.heading(i)))] or options
        if len(options) > 1 and key == "name":  # any will do, but words are better than numbers
            first = next(iter(self._body([])), (0, [""] * header.width))[1]
            options = [min(options, key=lambda i: cells.is_value(first[i]))]
        if len(options) > 1:
            self._ask_column(key, f"has {len(options)} columns that could be the {key}", options)
        if not options and header.width < 2:
            raise FileError(
                f"{self.name} holds no table. It needs columns for {' and '.join(keys)}, separated "
                "by commas, semicolons or tabs."
            )
        if not options and not header.rows:
            numbered = {k: n for n, k in enumerate(keys, 1)}
            example = {k: self.wanted[k].units[0] for k in keys if self.wanted[k].units}
            raise FileError(
                f"{self.name} has no header row. Add one, or say what the columns hold, as in "
                f"columns={numbered}, units={example}.",
                "columns",
                key,
                {header.label(i): i + 1 for i in range(header.width)},
            )
        if not options:
            self._ask_column(key, f"has no heading known to mean {key}", range(header.width))
        return options[0]

    def _ask_column(self, key: str, problem: str, indices: Sequence[int]) -> NoReturn:
        choices = {self.header.label(i): i + 1 for i in indices}
        row = f", row {self.header.rows[0][0]}," if self.header.rows else ""
        raise FileError(
            f"{self.name}{row} {problem}. Choose from {', '.join(list(choices)[:20])}: "
            f"pass its number as columns={{{key!r}: …}}, or change the headings.",
            "columns",
            key,
            choices,
        )

    def where(self, key: str, i: int | None = None) -> str:
        """The file, row and column of the ``i``-th value, or else of the heading."""
        heading_row = self.header.rows[0][0] if self.header.rows else self.rows[0]
        row = heading_row if i is None else self.rows[i]
        return f"{self.name}, row {row}, {self.header.label(self.index[key])}"

    def refuse(self, key: str, wrong: Iterable[bool], problem: str) -> None:
        """Raise at the first cell of a column that is ``wrong``."""
        for i in np.flatnonzero(np.fromiter(wrong, bool))[:1]:
            raise FileError(f"{self.where(key, i)}: {quoted(self.cells[key][i])} {problem}")

    def note_rows(self, what: str, rows: Sequence[int]) -> None:
        if len(rows):
            more = f" and {len(rows) - 8:,} more" if len(rows) > 8 else ""
            self.notes.append(f"{what}: row {', '.join(map(str, rows[:8]))}{more}.")

    def complete(self, *values: Array) -> list[Array]:
        """Drop, with a note, the rows in which one of these columns is blank."""
        keep = ~np.isnan(values).any(axis=0)
        self.note_rows("Left out for a blank cell", np.array(self.rows)[~keep].tolist())
        if keep.sum() < 2:
            labels = " and ".join(map(self.header.label, self.index.values()))
            raise FileError(f"{self.name} needs at least two rows with numbers in {labels}.")
        if not keep.all():
            kept = np.flatnonzero(keep)
            self.rows = [self.rows[i] for i in kept]
            self.cells = {key: [column[i] for i in kept] for key, column in self.cells.items()}
        return [column[keep] for column in values]

    def report(self, what: str) -> tuple[str, ...]:
        return (f"Read {what} from {self.name}.", *self.notes)
