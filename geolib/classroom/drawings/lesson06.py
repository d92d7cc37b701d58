"""Drawings for the oedometer lesson: each construction, with sliders for its picks."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import lru_cache
from typing import Any

import numpy as np

from ... import load_step, oedometer, terzaghi
from ..._checks import Array
from ...files import Compression, Readings
from ...oedometer import Line, Unsupported
from ...units import minute, mm
from ..controls import Slider
from ..explorer import Explorer, Picture
from ..panel import Panel
from . import ground

_STRESS, _SETTLEMENT = "Effective stress σ′ [kPa]", "Settlement [mm]"
_LOG_TIME = "Time [min]"
_STEP = 0.02  # of a pick's slider, in log cycles

Found = dict[str, float | str]


class Construction(Explorer):
    """An explorer whose sliders are picks, starting at the automatic ones.

    ``draw(*panels, picks, found)`` gets no picks until a slider moves, and fills ``found``. A
    quantity that it leaves out, by raising ``Unsupported``, is given the reason instead.
    """

    def __init__(
        self,
        draw: Callable[..., str],
        *panels: Panel,
        quantities: Sequence[str],
        picks: Mapping[str, float],
        among: Array,
        unit: str,
        **look: Any,
    ) -> None:
        self.found: Found = {}
        low, high = (among[0], among[-1]) if len(among) > 1 else (1.0, 10.0)
        starts = [float(np.clip(pick, low, high)) for pick in picks.values()]

        def frame(*panels: Panel, **values: float) -> str:
            # A browser nudges each slider onto its nearest step, which is no move of the student's.
            moved = np.abs(np.log10(np.divide(list(values.values()), starts))) > 0.501 * _STEP
            chosen = np.where(moved, list(values.values()), starts).tolist() if moved.any() else []
            self.found = dict.fromkeys(quantities, "")
            try:
                return draw(*panels, chosen, self.found)
            except Unsupported as reason:
                self.found = {k: v if v != "" else str(reason) for k, v in self.found.items()}
                return f"No value. {reason}"

        sliders: dict[str, Any] = {
            f"pick{n}": Slider(
                label, start, float(low), float(high), step=_STEP, unit=unit, log=True
            )
            for n, (label, start) in enumerate(zip(picks, starts, strict=True), start=1)
        }
        super().__init__(frame, *panels, **look, **sliders)


def results(*constructions: Construction) -> list[tuple[str, float | str]]:
    """Each quantity with its value at the picks as they now stand, or why it has none."""
    return [row for construction in constructions for row in construction.found.items()]


def apparatus() -> Picture:
    """A section through an oedometer cell."""

    def draw(plot: Panel) -> None:
        plot.box((1, 9), (2.2, 8.4), "water")
        ground.stratum(plot, (2.5, 7.5), (2, 3), "rock", "Loading cap")
        ground.stratum(plot, (2.5, 7.5), (3, 4), "sand", "Porous stone")
        ground.stratum(plot, (2.5, 7.5), (4, 7.4), "clay", "Clay, 75 mm across")
        ground.stratum(plot, (2.2, 7.8), (7.4, 8.4), "sand", "Porous stone")
        for x in (2.2, 7.5):
            plot.box((x, x + 0.3), (3.4, 7.4), "grey", outline=True)
        plot.text(2.2, 5.7, "Steel ring", where="left")
        plot.text(8.4, 7.9, "Water")
        ground.load(plot, (3, 6), (0.8, 2))
        plot.text(4.5, 0.8, "Load, doubled every 24 hours", where="above")
        plot.line(7, (0.9, 2), "black", width=2)
        plot.points(7, 0.7, size=24)
        plot.text(7.1, 0.7, "Gauge: settlement", where="right")
        for ends in ((5.5, 4.1), (5.9, 7.3)):
            plot.arrow((2.9, 2.9), ends, "blue")
        ground.dimension(plot, 6.4, (4, 5.7), "d")
        ground.dimension(plot, 8.1, (4, 7.4), "H")

    alt = "A disc of clay in a steel ring, between two porous stones, under a load and a gauge."
    return Picture(draw, Panel(x=(0.5, 9.5), y=(8.6, -0.3)), alt=alt, height=320)


def _nearest(values: Array, picks: Sequence[float]) -> list[float]:
    return [float(values[np.argmin(np.abs(np.log(values / pick)))]) for pick in picks]


def _limits(values: Array, margin: float = 0.08) -> tuple[float, float]:
    room = margin * (np.ptp(values) or 1)
    return float(values.min() - room), float(values.max() + room)


def _log_limits(values: Array) -> tuple[float, float]:
    return values.min() / 1.5, values.max() * 1.5


def _log_panel(xlabel: str, ylabel: str, x: tuple[float, float], **look: Any) -> Panel:
    """A panel with a logarithmic x axis, numbered more often if it is short."""
    if x[1] < 100 * x[0]:
        ticks = np.outer(10.0 ** np.arange(-6, 9), (1, 2, 5)).ravel()
        look["xticks"] = {tick: f"{tick:g}" for tick in ticks if x[0] <= tick <= x[1]}
    return Panel(xlabel, ylabel, x=x, logx=True, **look)


def _used(plot: Panel, at: Array, x: Array, y: Array, line: Line, *look: str) -> None:
    """Mark the readings that a line was fitted to."""
    used = (at >= line.start) & (at <= line.end)
    plot.points(x[used], y[used], *look, size=12)


class _Step:
    """One load step, thinned for drawing, in minutes and millimetres as well as our units."""

    def __init__(self, step: Readings, drainage_path: float) -> None:
        t, d = oedometer.thin(step.time, step.settlement, 15)
        self.t, self.minutes, self.mm = t, t / minute, d / mm
        self.arguments = (t, d, drainage_path)
        self.y = _limits(np.append(step.settlement[0] / mm, self.mm))[::-1]

    def automatic(self, method: Callable[..., load_step.Step], *labels: str) -> dict[str, float]:
        """The method's own picks, or if it has none, some spread over the readings."""
        picks = np.quantile(self.t, np.linspace(0.2, 0.8, len(labels)))
        with suppress(Unsupported):
            picks = np.array(method(*self.arguments).picks)
        return dict(zip(labels, picks / minute, strict=True))

    def log_panel(self) -> Panel:
        return _log_panel(_LOG_TIME, _SETTLEMENT, x=_log_limits(self.minutes), y=self.y)

    def backdrop(self, plot: Panel, *_: Panel) -> None:
        plot.line(self.minutes, self.mm, "grey", width=1.5)
        plot.points(self.minutes, self.mm, size=8, label="readings")


def _levels(plot: Panel, found: load_step.Step) -> None:
    for level, name in ((found.s0, "s_{0}"), (found.s100, "s_{100}")):
        plot.hline(level / mm)
        plot.text(plot.x[1], level / mm, name, where="above left")


def root_time(readings: Readings, drainage_path: float) -> Construction:
    """Taylor's construction."""
    step = _Step(readings, drainage_path)
    root, last = np.sqrt(step.minutes), step.t[-1]
    with suppress(Unsupported):
        last = min(last, 4 * drainage_path**2 / load_step.root_time(*step.arguments).cv)
    across = np.array([0, last])

    def backdrop(plot: Panel) -> None:
        plot.line(root, step.mm, "grey", width=1.5)
        plot.points(root, step.mm, size=8, label="readings")

    def draw(plot: Panel, picks: list[float], found: Found) -> str:
        picks = _nearest(step.t, [pick * minute for pick in picks])
        taylor = load_step.root_time(*step.arguments, *picks)
        looks = (("blue", "-", "straight part"), ("red", "--", "1.15 times as far across"))
        for line, (colour, style, label) in zip(taylor.lines, looks, strict=True):
            y = line(np.sqrt(across)) / mm
            plot.line(np.sqrt(across / minute), y, colour, style, width=2.5, label=label)
        _used(plot, step.t, root, step.mm, taylor.lines[0], "blue", "s")
        t90 = terzaghi.time_factor_for(0.9) * drainage_path**2 / taylor.cv
        x, reached = np.sqrt(t90 / minute), float(taylor.lines[1](np.sqrt(t90))) / mm
        plot.line(x, (plot.y[0], reached), "grey", ":", width=2)
        plot.points(x, reached, "red", "D", size=14, label="90% consolidation")
        _levels(plot, taylor)
        found["cᵥ, root time [m²/yr]"] = taylor.cv
        return f"t_{{90}} = {t90 / minute:.3g} min, so c_{{v}} = {taylor.cv:.3g} m²/yr."

    return Construction(
        draw,
        Panel("Square root of time [√min]", _SETTLEMENT, x=(0, np.sqrt(last / minute)), y=step.y),
        quantities=["cᵥ, root time [m²/yr]"],
        picks=step.automatic(load_step.root_time, "Straight part from", "Straight part to"),
        among=step.minutes,
        unit="min",
        backdrop=backdrop,
        alt="Settlement against the root of time, with Taylor's two lines and the point at 90%.",
    )


def log_time(readings: Readings, drainage_path: float, height: float) -> Construction:
    """Casagrande's log-time construction, and the secondary compression of its tail."""
    step = _Step(readings, drainage_path)
    quantities = ["cᵥ, log time [m²/yr]", "c_α, strain per log cycle"]

    def draw(plot: Panel, picks: list[float], found: Found) -> str:
        times = [pick * minute for pick in picks]
        times[2:] = _nearest(step.t, times[2:])
        across = np.log10(np.array(plot.x) * minute)
        tail = load_step.secondary_line(*step.arguments[:2], *times[2:])
        plot.line(plot.x, tail(across) / mm, "green", "--", width=2.5, label="tail")
        _used(plot, step.t, step.minutes, step.mm, tail, "green", "^")
        found[quantities[1]] = tail.slope / height
        creep = f"The tail gives c_{{α}} = {tail.slope / height:.4f}."
        try:
            log = load_step.log_time(*step.arguments, *times)
        except Unsupported as reason:
            found[quantities[0]] = str(reason)
            return f"No c_{{v}}. {reason}\n{creep}"
        plot.line(plot.x, log.lines[0](across) / mm, width=2.5, label="tangent")
        pair = log.picks[0] / minute * np.array([1, 4])
        reached = np.interp(np.log(pair), np.log(step.minutes), step.mm)
        plot.points(pair, reached, "purple", "s", size=12, label="t_{1} and 4t_{1}")
        plot.arrow((pair[0], pair[0]), (reached[0], log.s0 / mm), "purple", both=True)
        plot.arrow((pair[1], pair[1]), (reached[0], reached[1]), "purple", both=True)
        plot.line(pair, reached[0], "purple", ":", width=2)
        t50 = terzaghi.time_factor_for(0.5) * drainage_path**2 / log.cv / minute
        half = (log.s0 + log.s100) / 2 / mm
        plot.line(t50, (plot.y[0], half), "grey", ":", width=2)
        plot.points(t50, half, "red", "D", size=14, label="50% consolidation")
        _levels(plot, log)
        found[quantities[0]] = log.cv
        return f"t_{{50}} = {t50:.3g} min, so c_{{v}} = {log.cv:.3g} m²/yr. {creep}"

    return Construction(
        draw,
        step.log_panel(),
        quantities=quantities,
        picks=step.automatic(load_step.log_time, "Early time t₁", "Tangent at", "Tail from"),
        among=step.minutes,
        unit="min",
        backdrop=step.backdrop,
        alt="Settlement against log time is an S. Its tangent meets the line of its tail at 100%.",
    )


def least_squares(readings: Readings, drainage_path: float) -> Construction:
    """Terzaghi's curve fitted to the readings, and what is left over."""
    step = _Step(readings, drainage_path)
    reach = 0.4 * abs(step.y[0] - step.y[1])

    def draw(plot: Panel, left: Panel, picks: list[float], found: Found) -> str:
        fit = load_step.least_squares(*step.arguments, *_nearest(step.t, np.array(picks) * minute))

        def curve(minutes: Array) -> Array:
            U = terzaghi.average_degree(fit.cv * minutes * minute / drainage_path**2)
            return (fit.s0 + (fit.s100 - fit.s0) * U) / mm

        smooth, used = np.geomspace(*plot.x, 100), step.t <= fit.picks[0]
        plot.line(smooth, curve(smooth), label="Terzaghi's curve")
        _levels(plot, fit)
        gap = step.mm - curve(step.minutes)
        left.hline(0, "black", "-")
        left.points(step.minutes[used], gap[used], "blue", "s", label="fitted")
        left.points(step.minutes[~used], gap[~used], "grey", "x", size=9, label="left out")
        found["cᵥ, least squares [m²/yr]"] = fit.cv
        misfit = np.sqrt(np.mean(gap[used] ** 2))
        return f"c_{{v}} = {fit.cv:.3g} m²/yr. The typical misfit is {misfit:.3f} mm."

    x = _log_limits(step.minutes)
    return Construction(
        draw,
        step.log_panel(),
        _log_panel(_LOG_TIME, "Reading − curve [mm]", x=x, y=(reach, -reach / 3), width=0.8),
        quantities=["cᵥ, least squares [m²/yr]"],
        picks=step.automatic(load_step.least_squares, "Fit the readings up to"),
        among=step.minutes,
        unit="min",
        backdrop=step.backdrop,
        alt="Terzaghi's curve through the readings, and the misfit, which grows as creep begins.",
    )


def steps(curve: Compression) -> tuple[Array, Array]:
    """The test's steps. Of a continuously logged test, only its first loading, thinned."""
    whole = (curve.stress, curve.void_ratio)
    return whole if len(curve.stress) <= 60 else oedometer.first_loading(*whole)


class _Curve:
    """A compression curve, with its first loading and the sliders' starting picks."""

    def __init__(self, curve: Compression) -> None:
        loaded = np.flatnonzero(curve.stress > 0)
        loaded = loaded[:: len(loaded) // 1000 + 1]
        self.all = (curve.stress[loaded], curve.void_ratio[loaded])
        self.p, self.e = oedometer.first_loading(curve.stress, curve.void_ratio)
        ends = self.p[-2:][[0, -1]]
        with suppress(ValueError):
            ends = np.array(oedometer.virgin_line(self.p, self.e)[2:])
        self.picks = dict(zip(("Virgin line from", "Virgin line to"), ends, strict=True))

    def virgin(self, picks: Sequence[float]) -> Line:
        if len(self.p) < 2:
            raise Unsupported("The stress never rises: list the steps in the order tested.")
        moved = list(picks) != list(self.picks.values())
        return oedometer.virgin_line(self.p, self.e, *_nearest(self.p, picks if moved else []))

    def first_pick(self, method: Callable[..., oedometer.Yield]) -> float:
        with suppress(ValueError):
            return method(self.p, self.e).early.end
        return float(self.p[len(self.p) // 3])

    def backdrop(self, plot: Panel, *_: Panel) -> None:
        plot.line(*self.all, "grey", width=1.5)
        plot.points(self.p, self.e, size=9, label="first loading")

    def draw_virgin(self, plot: Panel, line: Line) -> None:
        plot.line(plot.x, line(np.log10(plot.x)), width=2.5, label="virgin line")
        _used(plot, self.p, self.p, self.e, line, "blue", "s")


def indices(curve: Compression) -> Construction:
    """The compression and recompression indices, and mv step by step."""
    test = _Curve(curve)
    before, after, mv = oedometer.volume_compressibility(*steps(curve))
    rising = (after > before) & (before > 0) & (mv > 0)
    again = after <= np.maximum.accumulate(before)
    middle, x = np.sqrt(before * after), _log_limits(test.all[0])
    swelling: Line | str
    try:
        swelling = oedometer.swelling_line(curve.stress, curve.void_ratio)
        words = f"C_{{r}} = {-swelling.slope:.3g}."
    except Unsupported as reason:
        swelling, words = str(reason), f"No C_{{r}}. {reason}"

    def backdrop(plot: Panel, stiffness: Panel) -> None:
        test.backdrop(plot)
        if isinstance(swelling, Line):
            ends = np.array(swelling[2:])
            plot.line(ends, swelling(np.log10(ends)), "green", "--", label="swelling line")
        for show, colour, marker, label in (
            (rising & ~again, "black", "o", "first loading"),
            (rising & again, "green", "^", "reloading"),
        ):
            stiffness.points(middle[show], 1000 * mv[show], colour, marker, label=label)

    def draw(plot: Panel, _: Panel, picks: list[float], found: Found) -> str:
        found["Cr"] = -swelling.slope if isinstance(swelling, Line) else swelling
        try:
            virgin = test.virgin(picks)
        except Unsupported as reason:
            found["Cc"] = str(reason)
            return f"No C_{{c}}. {reason}\n{words}"
        test.draw_virgin(plot, virgin)
        found["Cc"] = -virgin.slope
        stretch = f"{virgin.start:.4g} to {virgin.end:.4g} kPa"
        return f"C_{{c}} = {-virgin.slope:.3g}, from {stretch}.\n{words}"

    y = (0, 1.15 * 1000 * mv[rising].max(initial=1e-5))
    return Construction(
        draw,
        _log_panel(_STRESS, "Void ratio e", x=x, y=_limits(test.all[1]), width=1.4),
        _log_panel(_STRESS, "m_{v} [m²/MN]", x=x, y=y),
        quantities=["Cc", "Cr"],
        picks=test.picks,
        among=test.p,
        unit="kPa",
        backdrop=backdrop,
        alt="Void ratio against log stress with the virgin and swelling lines, and mv by step.",
    )


def casagrande(curve: Compression) -> Construction:
    """Casagrande's construction, beside its answer for every other choice of knee."""
    test = _Curve(curve)
    # The angle looks bisected only if the curve has the proportions that the construction assumes.
    y, axes_shape = _limits(test.e), 0.645
    cycles = np.ptp(np.log10(test.p)) or 1
    spare = 10 ** (cycles * (1.16 * oedometer.SHEET / axes_shape - 1) / 2)
    x = (test.p[0] / spare, test.p[-1] * spare)

    @lru_cache(maxsize=32)
    def every_knee(virgin: Line) -> Array:
        pairs = []
        for knee in np.geomspace(test.p[0], virgin.start, 12):
            with suppress(Unsupported):
                pairs.append((knee, oedometer.casagrande(test.p, test.e, knee, virgin).sigma_p))
        return np.reshape(pairs, (-1, 2)).T

    def draw(plot: Panel, spread: Panel, picks: list[float], found: Found) -> str:
        virgin = test.virgin(picks[1:])
        test.draw_virgin(plot, virgin)
        knee = picks[0] if picks else None
        sigma_p, bisector, _ = oedometer.casagrande(test.p, test.e, knee, virgin)
        knees, answers = every_knee(virgin)
        spread.line(knees, answers, "grey", label="any knee")
        spread.points(bisector.start, sigma_p, "red", "D", size=14, label="this knee")
        onward = np.array([bisector.start, x[1]])
        level, run = float(bisector(np.log10(onward[0]))), np.log10(onward / onward[0])
        scale = oedometer.SHEET * cycles / np.ptp(test.e)
        tangent = np.tan(2 * np.arctan(scale * bisector.slope)) / scale
        plot.line(onward, level, "grey", ":", width=2)
        plot.line(onward, level + tangent * run, "green", "-.", width=2, label="tangent")
        plot.line(onward, bisector(np.log10(onward)), "red", "--", width=2.5, label="bisector")
        plot.points(onward[0], level, "green", "^", size=14)
        plot.text(onward[0], level, "knee", where="below left")
        meeting = float(virgin(np.log10(sigma_p)))
        plot.line(sigma_p, (y[0], meeting), "red", ":", width=2)
        plot.points(sigma_p, meeting, "red", "D", size=12)
        found["σ′p, Casagrande [kPa]"] = sigma_p
        return f"With the knee at {onward[0]:.0f} kPa, σ′_{{p}} = {sigma_p:.0f} kPa."

    top = 1.1 * test.picks["Virgin line from"]
    with suppress(ValueError):
        top = max(top, 1.1 * every_knee(test.virgin([]))[1].max())
    return Construction(
        draw,
        _log_panel(_STRESS, "Void ratio e", x=x, y=y, width=1.35),
        _log_panel("Knee picked at [kPa]", "σ′_{p} [kPa]", x=x, y=(0, top)),
        quantities=["σ′p, Casagrande [kPa]"],
        picks={"Knee at": test.first_pick(oedometer.casagrande), **test.picks},
        among=test.p,
        unit="kPa",
        backdrop=test.backdrop,
        height=460,
        alt="The bisector at the knee of the compression curve meets the virgin line at σ′p.",
    )


def strain_energy(curve: Compression) -> Construction:
    """Work against stress: the whole test, and a close view of the corner."""
    test = _Curve(curve)
    p, W = oedometer.work(curve.stress, curve.void_ratio)
    near = 1.15 * test.picks["Virgin line from"]
    with suppress(ValueError):
        near = max(near, 2.2 * oedometer.strain_energy(test.p, test.e).sigma_p)

    def backdrop(whole: Panel, close: Panel) -> None:
        whole.points(p, W, size=9, label="first loading")
        close.points(p, W, size=9)

    def draw(whole: Panel, close: Panel, picks: list[float], found: Found) -> str:
        virgin, end = test.virgin(picks[1:]), _nearest(p, picks)[0] if picks else None
        sigma_p, early, late = oedometer.strain_energy(test.p, test.e, end, virgin)
        for plot, labels in ((whole, ("", "late line")), (close, ("early line", ""))):
            plot.line(plot.x, early(plot.x), "green", "--", width=2.5, label=labels[0])
            plot.line(plot.x, late(plot.x), width=2.5, label=labels[1])
            _used(plot, p, p, W, early, "green", "^")
            _used(plot, p, p, W, late, "blue", "s")
        close.line(sigma_p, (0, float(late(sigma_p))), "red", ":", width=2)
        close.points(sigma_p, late(sigma_p), "red", "D", size=14, label="σ′_{p}")
        found["σ′p, strain energy [kPa]"] = sigma_p
        return f"The two lines meet at σ′_{{p}} = {sigma_p:.0f} kPa."

    def panel(title: str, reach: float) -> Panel:
        top = max(1.08 * float(np.interp(reach, p, W)), 1e-3)
        return Panel(_STRESS, "Work W [kJ/m³]", x=(0, reach), y=(0, top), title=title)

    return Construction(
        draw,
        panel("The whole test", 1.05 * p[-1]),
        panel("The corner", near),
        quantities=["σ′p, strain energy [kPa]"],
        picks={"Early line to": test.first_pick(oedometer.strain_energy), **test.picks},
        among=p,
        unit="kPa",
        backdrop=backdrop,
        height=460,
        alt="Work against stress is two straight lines, which meet at the yield stress σ′p.",
    )
