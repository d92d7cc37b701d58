"""Read a table of soil layers."""

from typing import Any, Unpack

import numpy as np

from ..soil import Layer
from . import convert
from .cells import is_blank
from .columns import LAYERS, WORDS
from .source import FileError, Source, load
from .table import Options, Table, open_table

MAX_LAYERS = 1000
_YES, _NO = {"yes", "y", "true", "1", "1.0", "x", "✓"}, {"no", "n", "false", "0", "0.0"}


class Layers(list[Layer]):
    """A list of layers, top down, with notes on how their file was read."""

    notes: tuple[str, ...] = ()


def read_layers(source: Source, **options: Unpack[Options]) -> Layers:
    """Read one ``soil.Layer`` from each row of a table, top down.

    Only the thickness (or the depths of top and base) and the unit weight must be there. A blank
    cell gives ``None``, except that OCR is then 1 and the layer is not free draining.
    """
    table = open_table(load(source, options.get("encoding")), LAYERS, options)
    by_depth = not table.has("thickness") and table.has("top") and table.has("base")
    needed = ["top", "base", "unit_weight"] if by_depth else ["thickness", "unit_weight"]
    extra = [key for key in LAYERS if table.has(key) and key not in [*needed, "top", "base"]]
    if {"c_alpha", "c_alpha_e"} <= set(extra):
        extra.remove("c_alpha_e")
    table.take(*needed, *extra)
    if len(table.rows) > MAX_LAYERS:
        raise FileError(f"{table.name} has more than {MAX_LAYERS:,} layers, the limit. Merge some.")
    for row in table.remarks:
        if table.rows[0] < row < table.rows[-1]:
            raise FileError(
                f"{table.name}, row {row}: this layer has no numbers. Fill them in or delete it."
            )
    values = {key: convert.numbers(table, key) for key in table.cells if key not in WORDS}
    for key in needed:
        table.refuse(key, np.isnan(values[key]), f"is no value: every layer needs its {key}.")
    if by_depth:
        top, base = values.pop("top"), values.pop("base")
        gaps = np.append(False, ~np.isclose(top[1:], base[:-1]))
        table.refuse("top", gaps, "is not the base of the layer above. Close the gap.")
        values["thickness"] = base - top
    if "c_alpha_e" in values:
        change, e0 = values.pop("c_alpha_e"), values.get("e0", np.nan)
        values["c_alpha"] = change / (1 + e0)
        lacking = ~np.isnan(change) & np.isnan(values["c_alpha"])
        table.refuse("c_alpha_e", lacking, "needs the layer's e0 to become a strain. Add e0.")
        table.notes.append("c_alpha is c_alpha_e / (1 + e0).")
    elif "c_alpha" in values:
        table.notes.append("c_alpha is taken as strain per log cycle, not change of void ratio.")
    for key in filter(table.has, WORDS):
        table.notes.append(f"{key}: {table.header.label(table.index[key])}.")
    layers = Layers()
    for i, drains in enumerate(_free_draining(table)):
        given: dict[str, Any] = {k: float(v[i]) for k, v in values.items() if not np.isnan(v[i])}
        name = table.cells["name"][i] if table.has("name") else ""
        name = f"{name:g}" if isinstance(name, float) else " ".join(name.split())
        try:
            layers.append(Layer(name or f"Layer {i + 1}", free_draining=drains, **given))
        except ValueError as error:
            key = str(error).split()[0]
            place = (
                table.where(key, i) if key in table.cells else f"{table.name}, row {table.rows[i]}"
            )
            raise FileError(f"{place}: {error}. Correct the cell, or leave it blank.") from None
    layers.notes = table.report(f"{len(layers)} layer{'s' * (len(layers) > 1)}")
    return layers


def _free_draining(table: Table) -> list[bool]:
    if not table.has("free_draining"):
        return [False] * len(table.rows)
    words = [str(cell).lower().rstrip(".") for cell in table.cells["free_draining"]]
    unclear = (word not in _YES | _NO and not is_blank(word) for word in words)
    table.refuse("free_draining", unclear, "must be yes, no or blank.")
    return [word in _YES for word in words]
