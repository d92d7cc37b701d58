"""A design to hand in: its calculation sheet as one HTML file, and its curves as CSV."""

import base64
import os
from collections.abc import Iterable, Sequence
from html import escape
from pathlib import Path
from typing import Any

import numpy as np

from .. import design
from ..files.design_file import inputs, save_design
from ..files.saving import write_csv, write_text
from ..units import day, mm
from .drawings import lesson07 as drawings
from .explorer import Picture
from .markup import as_text, say, table

_STYLE = """body{font:15px/1.5 system-ui,sans-serif;max-width:62em;margin:2em auto;padding:0 1em}
table{border-collapse:collapse;margin:1em 0}td,th{border:1px solid #bbb;padding:2px 8px}
th{background:#f2f2f2;text-align:left}img{max-width:100%}table,img{break-inside:avoid}
.warning{border-left:4px solid #D55E00;padding-left:.6em}"""
_ASSUMPTIONS = """Compression is one-dimensional and strains are small, under the centre line.
An embankment keeps the same widths at every stage, and spreads its load as Boussinesq found.
Free-draining layers have an outlet and do not compress. The water table does not move.
The cv given is that of the virgin line. Recompression is faster. A missing ch is taken as cv.
Where sigma_p is below the stress in the ground, the clay is normally consolidated.
Drains discharge at the surface. A vacuum acts at the surface and in the drains.
The surcharge comes off at once, and the service load goes on at once after the pause.
Creep is added after the replay, and does not count towards the settlement at removal."""
_EQUATIONS = {
    "Compression": "Δε = C / (1 + e₀) · Δlog₁₀ σ′, with C = C<sub>r</sub> below the largest "
    "stress so far and C<sub>c</sub> above it",
    "Flow": "∂ε/∂t = −∂/∂z (k/γ<sub>w</sub> · ∂u/∂z) + 8 k<sub>h</sub> (u + p<sub>vac</sub>) / "
    "(γ<sub>w</sub> μ d<sub>e</sub>²), with Δlog₁₀ k = Δe / C<sub>c</sub>",
    "Drain factor (Hansbo)": "μ = [n² (ln(n/s) + κ ln s − ¾) + s² (1 − s²/4n²) + "
    "κ ((s⁴ − 1)/4n² − s² + 1)] / (n² − 1) + π z (2l − z) (k<sub>h</sub>/q<sub>w</sub>) (1 − 1/n²)",
    "Weight of the fill": "q = γ H − γ<sub>w</sub> × (thickness of fill below the water table)",
    "Fill height": "H = finished level + settlement at removal + fill taken off",
    "Residual settlement": "largest fall of the surface after removal + "
    "Σ c<sub>α</sub> h log₁₀(1 + Δt / t<sub>e</sub>)",
    "Equivalent age": "t<sub>e</sub> = (age of the last lift at removal) × "
    "OCR<sup>(C<sub>c</sub> − C<sub>r</sub>) / (c<sub>α</sub> (1 + e₀))</sup>",
    "Bearing": "F = (2 + π) (c<sub>u</sub> + strength ratio × Δσ′<sub>p</sub>) / (γ H), in the "
    "weakest clay at the start of each stage",
}
_NOT_CHECKED = """Slope stability, including the strength under the toes, which gains little.
Lateral movement and undrained settlement, and their effect on anything nearby.
Differential settlement, compression of the fill, and bearing under the service load."""

Table = tuple[list[str], list[list[str]]]


def show(plan: design.Design) -> None:
    """Show the verdict, any warnings and the results under a notebook's cell."""
    warnings = (f"**Warning.** {as_text(words)}" for words in plan.warnings)
    say("\n\n".join([plan.verdict, *warnings]))
    table(*_results(plan))


def _results(plan: design.Design) -> Table:
    return ["Result", "Value"], [
        ["Fill to place", f"{plan.fill_height:.2f} m"],
        ["of which sinks", f"{plan.settlement:.2f} m"],
        ["of which stays above the original surface", f"{plan.brief.finished_level:.2f} m"],
        ["of which comes off", f"{plan.removed_height:.2f} m"],
        ["Surcharge, over the permanent load", f"{plan.surcharge:.0f} kPa"],
        ["Day it comes off", f"{plan.removal_time / day:.0f}"],
        ["Residual settlement, primary", f"{plan.primary_residual / mm:.1f} mm"],
        ["Residual settlement, secondary", f"{plan.secondary_residual / mm:.1f} mm"],
    ]


def bearing(plan: design.Design) -> Table:
    """The heading and rows of a table of the safety of each stage."""
    rows: list[list[str]] = []
    for stage, safety in zip(plan.brief.stages, plan.stage_safety, strict=True):
        low = ": too low" if safety < plan.brief.required_safety else ""
        days = f"{stage.start / day:.0f} to {stage.end / day:.0f}"
        value = f"{safety:.2f}{low}" if safety < np.inf else "not checked"
        rows.append([str(len(rows) + 1), days, f"{stage.share * plan.fill_height:.2f}", value])
    return ["Stage", "Days", "Lift [m]", "Safety against bearing failure"], rows


def spread(cases: drawings.Cases) -> Table:
    """The same for the cases of :func:`geolib.design.uncertainty`."""
    heading = [
        "cv and ch",
        "Cc, Cr and cα",
        "Settled at removal [m]",
        "Residual [mm]",
        "Brief met?",
    ]
    return heading, [
        [f"× {pace:.2g}", f"× {size:.2g}", f"{case.settlement:.2f}", f"{case.residual / mm:.0f}"]
        + ["yes" if case.meets_brief else "no"]
        for (pace, size), case in cases.items()
    ]


def hand_in(name: str | os.PathLike[str], plan: design.Design) -> str:
    """Save ``name.json``, ``name.html`` and ``name.csv``, unless one exists. Say what was done."""
    stem = os.path.expanduser(name).removesuffix(".json")
    saved, page, curves = paths = [Path(stem + ending) for ending in (".json", ".html", ".csv")]
    if taken := [str(path) for path in paths if os.path.lexists(path)]:
        return f"Nothing saved, so as to keep {', '.join(taken)}. Choose a new name."
    cases = design.uncertainty(plan)
    html = _page(saved.stem, plan, cases)
    save_design(saved, plan)
    write_text(page, html)
    _write_curves(curves, plan, cases)
    return f"Saved the design {saved}, the calculation sheet {page} and the curves {curves}."


def _write_curves(path: Path, plan: design.Design, cases: drawings.Cases) -> None:
    replay = plan.replay
    others = [
        replay.settlement,
        *(case.replay.settlement_at(replay.time) for case in cases.values()),
    ]
    columns = {
        "time [days]": replay.time / day,
        "fill [m]": replay.loads[:, 1],
        "service load [kPa]": replay.loads[:, 0],
        "vacuum [kPa]": replay.loads[:, 2],
        "primary settlement [m]": replay.settlement,
        "least in the band [m]": np.min(others, axis=0),
        "most in the band [m]": np.max(others, axis=0),
        "largest excess pore pressure [kPa]": replay.pore_pressure.max(axis=1),
    }
    write_csv(path, columns, np.column_stack(list(columns.values())).round(9).tolist())


def _page(title: str, plan: design.Design, cases: drawings.Cases) -> str:
    brief = inputs(plan)["brief"]
    site, stages = brief.pop("site"), brief.pop("stages")
    layers, grid = site.pop("layers"), site.pop("drains", {})
    settings = brief | site | {f"drains: {key}": value for key, value in grid.items()}
    equations = "".join(f"<tr><th>{k}</th><td>{v}</td></tr>" for k, v in _EQUATIONS.items())
    warnings = "".join(f'<p class="warning">{escape(words)}</p>' for words in plan.warnings)
    sections = {
        "Results": f"<p><b>{escape(plan.verdict)}</b></p>{warnings}{_table(*_results(plan))}",
        "Inputs": _image(drawings.section(plan.brief.site))
        + _records(layers)
        + _records(stages)
        + _table(["Setting", "Value"], [(k.replace("_", " "), v) for k, v in settings.items()]),
        "Assumptions": _list(_ASSUMPTIONS),
        "Equations": f"<table>{equations}</table><p>Here n = d<sub>e</sub>/d<sub>w</sub>, s is the "
        "smear ratio, κ the permeability ratio, l the length of a drain, h a cell's thickness, "
        "Δt the time from removal to the end of the design life, and OCR that in service.</p>",
        "Replay and uncertainty": _image(drawings.band(plan, cases)) + _table(*spread(cases)),
        "Bearing": _table(*bearing(plan)),
        "Surcharge against drain spacing": _image(drawings.spacing_chart(plan)),
        "Not checked": _list(_NOT_CHECKED),
    }
    body = "\n".join(f"<h2>{name}</h2>\n{part}" for name, part in sections.items() if part)
    heading = f"Preload calculation sheet: {escape(title)}"
    return (
        f'<!doctype html>\n<html lang="en"><meta charset="utf-8"><title>{heading}</title>\n'
        f"<style>{_STYLE}</style>\n<h1>{heading}</h1>\n{body}\n</html>\n"
    )


def _table(heading: Iterable[str], rows: Iterable[Iterable[object]]) -> str:
    def line(tag: str, cells: Iterable[object]) -> str:
        cells = (("yes" if x else "no") if isinstance(x, bool) else x for x in cells)
        words = (f"{x:.6g}" if isinstance(x, float) else escape(str(x)) for x in cells)
        return "<tr>" + "".join(f"<{tag}>{word}</{tag}>" for word in words) + "</tr>"

    return f"<table>{line('th', heading)}{''.join(line('td', row) for row in rows)}</table>"


def _records(records: Sequence[dict[str, Any]]) -> str:
    keys = dict.fromkeys(key for record in sorted(records, key=len, reverse=True) for key in record)
    return _table(keys, [[record.get(key, "") for key in keys] for record in records])


def _list(lines: str) -> str:
    return "<ul>" + "".join(f"<li>{line}</li>" for line in lines.splitlines()) + "</ul>"


def _image(picture: Picture | None) -> str:
    if picture is None:
        return ""
    data = base64.b64encode(picture.png()).decode()
    return f'<img alt="{escape(picture.alt)}" src="data:image/png;base64,{data}">'
