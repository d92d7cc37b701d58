"""Find the header among titles and notes, and which column holds what."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import islice, takewhile

from .cells import is_value, split_number
from .columns import Column
from .grid import Grid, Row
from .source import FileError, quoted

MAX_TITLE_ROWS = 200
MAX_COLUMNS = 500


@dataclass(frozen=True)
class Header:
    """A row of headings with up to two rows below it, for units or the rest of a name."""

    rows: Sequence[Row]  #: none if the file has no header
    width: int
    found: Mapping[str, list[int]]  #: for each quantity, the columns that may hold it
    score: tuple[int, ...]  #: greater for a likelier header
    start: int = 0  #: where the numbers begin, if there is no header

    def parts(self, index: int) -> list[str]:
        return _parts(self.rows, index)

    def heading(self, index: int) -> str:
        return " ".join(self.parts(index))

    def label(self, index: int) -> str:
        heading = self.heading(index)
        return f"column {index + 1}" + (f" ({quoted(heading)})" if heading else "")


def is_data(row: Row) -> bool:
    with_units = sum(bool(split_number(str(cell))) for cell in row[1])
    filled = sum(cell != "" for cell in row[1])
    return any(map(is_value, row[1])) or with_units >= max(2, filled / 2)


def find_header(
    name: str, grid: Grid, wanted: Mapping[str, Column], chosen: Mapping[str, int | str]
) -> Header:
    """The rows near the top that name most of the ``wanted`` columns."""
    head = list(islice(grid(), MAX_TITLE_ROWS))
    if any(any(cells[MAX_COLUMNS:]) for _, cells in head):
        raise FileError(f"{name} has more than {MAX_COLUMNS} columns, the limit. Delete some.")
    places = [{j for j, cell in enumerate(row[:MAX_COLUMNS]) if is_value(cell)} for _, row in head]
    numeric = _rows_of_numbers(places)
    numbers = len(numeric)
    data = [is_data(row) for row in head]
    # Failing any known name, the header is whatever text stands just above the numbers.
    first = min(numeric, default=0)
    start, cells = head[first] if head else (0, [])
    above = [i for i in (first - 1, first - 2) if i >= 0]
    above = list(takewhile(lambda i: not data[i] and sum(map(bool, head[i][1])) > 1, above))
    best = Header([head[i] for i in reversed(above)], len(cells), {}, (0, 0, numbers), start)
    for i, row in enumerate(head):
        if len(places[i]) >= 2:
            continue
        below = takewhile(lambda j: not data[j], range(i + 1, min(i + 3, len(head))))
        block = [row, *(head[j] for j in below)]
        width = min(max(len(cells) for _, cells in block), MAX_COLUMNS)
        found = _match(block, width, wanted, chosen)
        alone = len(_match([row], width, wanted, chosen)) if block[1:] else len(found)
        distinct = min(len(found), len({index for each in found.values() for index in each}))
        # One known word is a header only just above the numbers: elsewhere it is "Date: …".
        if distinct >= 2 or (distinct and not data[i] and i + len(block) == first):
            score = (distinct, alone - data[i], numbers)
            best = Header(block, width, found, score) if score > best.score else best
    return best


def _rows_of_numbers(places: Sequence[set[int]]) -> list[int]:
    """The rows whose numbers stand in the usual columns, as those of "Step 3 of 8" do not."""
    several = [each for each in places if len(each) >= 2]
    tally = Counter(j for each in several for j in each)
    usual = {j for j, count in tally.items() if 2 * count >= len(several)}
    return [i for i, each in enumerate(places) if len(each & usual) >= 2]


def _parts(rows: Sequence[Row], index: int) -> list[str]:
    cells = (str(cells[index]) for _, cells in rows if index < len(cells))
    return [" ".join(cell.lstrip("#").split()) for cell in cells if cell]


def _match(
    block: Sequence[Row], width: int, wanted: Mapping[str, Column], chosen: Mapping[str, int | str]
) -> dict[str, list[int]]:
    headings = {i: parts for i in range(width) if (parts := _parts(block, i))}
    found = {}
    for key, column in wanted.items():
        ranks = {}
        for i, parts in headings.items():
            names = (" ".join(parts), parts[0])
            if isinstance(choice := chosen.get(key), str):
                typed = " ".join(choice.lower().split())
                ranks[i] = int(any(typed == name.lower() for name in names))
            else:
                ranks[i] = max(map(column.match, names))
        if top := max(ranks.values(), default=0):
            found[key] = [i for i, rank in ranks.items() if rank == top]
    return found
