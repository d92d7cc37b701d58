"""The rule for headings, carried over to the rest of the sheet.

A footnote, a title, a remark or a column of corrections can change what a column means, just as a
word in its heading can. Whatever may do so becomes one question about that column.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from . import note_words as words
from .cells import is_value, line_of, split_number
from .columns import NOTHING, Column
from .grid import filled
from .heading import Fit, fits, is_name
from .quantities import factor, plain
from .source import FileError, quoted
from .table import Table

NONE, ANOTHER_UNIT, OTHER = "none", "another unit", "something else"
_MOST_NOTES = 300
_BY_COLUMN = re.compile(r"(less|plus) column (\d+)")
_BY_AMOUNT = re.compile(r"(less|plus) (.+)")


class Note(NamedTuple):
    text: str
    above: int | None = None  #: the column that it stands directly over


class Correction(NamedTuple):
    """What is to be added to a column: ``times`` another ``column``, or ``times`` alone."""

    times: float = 0.0
    column: int | None = None


def correction(table: Table, key: str, unit: str) -> Correction:
    """The user's answer to whatever bears on a column in this ``unit``. If there is none, ask."""
    if key not in table.known:  # one part of a time, such as its hours
        return Correction()
    answer = (table.options.get("corrections") or {}).get(key)
    column, place = table.wanted[key], table.header.label(table.index[key])
    if answer is None:
        _ask_if_in_doubt(table, key, unit)
    if answer in (None, NONE, ANOTHER_UNIT, *column.answers.values()):
        return Correction()
    if answer == OTHER:
        raise FileError(
            f"{table.name}: {place} does not hold what its heading says. Say which column does, "
            "or correct the table so that it needs no note."
        )
    if found := _BY_COLUMN.fullmatch(str(answer)):
        if (other := int(found[2]) - 1) in _like_columns(table, key):
            table.notes.append(f"{key}: {found[1]} {table.header.label(other)}.")
            return Correction(1 if found[1] == "plus" else -1, other)
    elif (found := _BY_AMOUNT.fullmatch(str(answer))) and (size := _amount(found[2], column)):
        table.notes.append(f"{key}: {answer}.")
        return Correction(size if found[1] == "plus" else -size)
    usable = ", ".join(map(repr, _choices(table, key, []).values()))
    raise FileError(f"corrections[{key!r}] must be one of {usable}; got {quoted(answer)}")


def _ask_if_in_doubt(table: Table, key: str, unit: str) -> None:
    if table.told(key):
        return
    column, place = table.wanted[key], table.header.label(table.index[key])
    heading = table.header.heading(table.index[key])
    notes = [note.text for note in _notes(table) if _bears_on(table, key, unit, note)]
    if column.answers and not table.heading(key).fit and words.CHANGE.search(heading):
        notes.append(heading)  # the user chose a column whose heading is that of something else
    doubts = [f"the file also says “{text[:200]}”" for text in dict.fromkeys(notes)][:3]
    if not re.search(words.ALREADY_CORRECTED, heading, re.I):
        for i in _like_columns(table, key):
            if re.search(column.corrected_by, table.header.heading(i), re.I):
                doubts.append(f"{table.header.label(i)} may be a correction to it")
    if doubts:
        choices = _choices(table, key, notes)
        usable = " or ".join(map(repr, choices.values()))
        raise FileError(
            f"{table.where(key)}: {', and '.join(doubts)}.",
            "corrections",
            key,
            choices,
            question=f"Does that change what {place} means?",
            hint=f"Pass corrections={{{key!r}: …}} with {usable}.",
        )


def _choices(table: Table, key: str, notes: list[str]) -> dict[str, str]:
    column = table.wanted[key]
    choices = {"No: read it as its heading says": NONE, **column.answers}
    for i in _like_columns(table, key) if column.corrected_by != NOTHING else ():
        choices[f"Take off {table.header.label(i)}"] = f"less column {i + 1}"
        choices[f"Add {table.header.label(i)}"] = f"plus column {i + 1}"
    for amount in words.AMOUNT.findall(" ".join(notes)):
        if column.corrected_by != NOTHING and _amount(amount, column):
            choices[f"Take off {amount}"] = f"less {amount}"
    return choices | {"It is in another unit": ANOTHER_UNIT, "Yes, in some other way": OTHER}


def _amount(text: str, column: Column) -> float | None:
    """A number with a unit of the column's kind, in our unit."""
    digits, unit = split_number(text) or ("", "")
    size = factor(unit, column.units[0]) if unit and column.units else None
    return float(digits) * size if size and re.fullmatch(r"\d+\.?\d*", digits) else None


def _like_columns(table: Table, key: str) -> list[int]:
    """The other columns of numbers that have a unit of the same kind."""
    return [
        i
        for i in range(table.header.width)
        if i not in table.index.values()
        and any(map(is_value, table.picker.sample(i)))
        and table.wanted[key].units
        and fits(table.wanted[key], table.picker.heading(key, i).unit)
    ]


def _notes(table: Table) -> Iterator[Note]:
    """Every title and footer, cell by cell if it stands over the columns, and every remark."""
    top = table.header.rows[0][0] if table.header.rows else -1
    for number, cells in [*table.titles[:_MOST_NOTES], *table.titles[_MOST_NOTES:][-20:]]:
        if number == top - 1 and cells[0] == "":
            yield from (Note(plain(c), j) for j, c in enumerate(cells) if isinstance(c, str))
            continue
        if number == top - 1 and filled(cells) > 1:
            yield from (Note(plain(c), j) for j, c in enumerate(cells) if isinstance(c, str))
        yield Note(plain(line_of(list(dict.fromkeys(cells)))))
    rows = set(table.rows)
    for remark, number in table.asides.items():
        if " " in remark and number in rows and not words.NO_READING.search(remark):
            yield Note(plain(remark))


def _bears_on(table: Table, key: str, unit: str, note: Note) -> bool:
    """Whether a note is about this column, and says more than is known to be harmless."""
    column, index = table.wanted[key], table.index[key]
    clauses = (c for c in note.text[:500].split(";") if not _spells_out(c, table))
    text = words.HARMLESS.sub(" ", ";".join(clauses))
    tied = _tied_to(table, note)
    if tied and index not in tied:
        return False
    named = _names(text, column)
    if not (tied or named):
        if key != table.chief or any(_names(text, table.wanted[k]) for k in table.index):
            return False
        if not words.ANY_COLUMN.search(text):
            return bool(words.WARNING.search(text))
    sized = any(_amount(amount, column) for amount in words.AMOUNT.findall(text))
    if words.WARNING.search(text) or (sized and re.search(column.corrected_by, text, re.I)):
        return True
    if key not in (table.options.get("units") or {}) and _gives_another_unit(text, column, unit):
        return True
    mark = words.FOOTNOTE.match(note.text)
    of_one_cell = mark and mark[1] not in plain(table.header.heading(index))
    footnote = bool(tied) and note.above is None and not of_one_cell
    if words.STATES_A_VALUE.fullmatch(text) and not footnote:
        return False
    if set(_senses(text, column)) - {table.heading(key).sense} or words.CHANGE.search(text):
        return True
    explains = footnote or (
        _names(" ".join(text.split()[:4]), column) and words.SENTENCE.search(text)
    )
    return bool(explains and re.search(r"[^\W\d]{3}", text) and not words.SOURCE.search(text))


def _tied_to(table: Table, note: Note) -> list[int]:
    """The columns that a note stands over, or defines, or is the footnote of."""
    if note.above is not None:
        return [note.above]
    headings = {i: plain(table.header.heading(i)) for i in range(table.header.width)}
    if opening := words.FOOTNOTE.match(note.text):
        marks = {i: set(words.MARK.findall(heading)) for i, heading in headings.items()}
        for key, i in table.index.items():
            marks[i] |= {m for c in table.cells[key][:50] for m in re.findall("[*†]+$", str(c))}
        return [i for i in marks if opening[1] in marks[i]]
    term = note.text.partition("=")[0].strip()
    return [i for i, heading in headings.items() if re.split(r" ?[\[(]", heading)[0] == term]


def _names(text: str, column: Column) -> bool:
    """Whether a note names this quantity, in the singular or the plural."""
    tokens = re.findall(r"[^\s,;:=()\[\].*]+", text)[:80]
    runs = (" ".join(tokens[i : i + size]) for size in (1, 2, 3) for i in range(len(tokens)))
    names = (run for run in runs if not words.NO_NAME.fullmatch(run))
    forms = (form for name in names for form in (name, re.sub("(?<=...)s$", "", name)))
    return not column.text and any(is_name(form, column, Fit.EXACT) for form in forms)


def _spells_out(clause: str, table: Table) -> bool:
    """Whether a clause only gives a symbol its usual name: "POP = pre-overburden pressure"."""
    sides = clause.strip(" .").split("=")
    return len(sides) > 1 and any(all(is_name(s, c) for s in sides) for c in table.wanted.values())


def _senses(text: str, column: Column) -> list[str]:
    """The senses that a reader acts on, such as "submerged", which a note gives to a column."""
    acted_on = (sense for sense in column.senses if sense in column.answers.values())
    tokens = re.findall(r"[a-z]{4,}", text.lower())
    return [s for s in acted_on if any(re.fullmatch(column.senses[s], t) for t in tokens)]


def _gives_another_unit(text: str, column: Column, unit: str) -> bool:
    """Whether a note says "in cm" or "per cent" of a column whose heading says otherwise."""
    target = column.units[0] if column.units else "-"
    ours = factor(unit or "-", target)
    for written in words.IN_A_UNIT.findall(text.replace("per cent", "percent")):
        if (theirs := factor(written, target)) and ours and abs(theirs / ours - 1) > 1e-6:
            return True
    return False
