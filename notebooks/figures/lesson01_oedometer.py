"""The phases of a clay, the oedometer's curve, and its three constructions."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator
from scipy.interpolate import CubicSpline

from geolib import load_step, oedometer, terzaghi
from geolib._checks import Array
from geolib.classroom import Picture
from geolib.units import minute, mm

from . import ground
from .ground import arrow
from .lesson01_marks import box, sketch, words

_STRESS = "Effective stress σ′ [kPa], log scale"


def phase_diagram() -> Picture:
    """A saturated clay sorted into grains and water, before and after it is compressed."""

    def draw(before: Axes, after: Axes) -> None:
        for ax, title, top in ((before, "Before", 2.2), (after, "After loading", 1.8)):
            sketch(ax, (0, 10), (-0.05, 2.45), title)
            ground.stratum(ax, (3.3, 6.7), (0, 1), "clay", "Grains")
            ground.stratum(ax, (3.3, 6.7), (1, top), "water", "Water")
            ground.dimension(ax, 2.9, (0, 1), "1", "left")
        words(before, 2.4, 2.33, "Volume")
        words(before, 7.9, 2.33, "Weight")
        ground.dimension(before, 2.9, (1, 2.2), "$e_0$", "left")
        words(before, 6.9, 0.5, r"$G_s\,\gamma_w$", "right")
        words(before, 6.9, 1.6, r"$e_0\,\gamma_w$", "right")
        ground.dimension(after, 2.9, (1, 1.8), r"$e_0 - \Delta e$", "left")
        ground.dimension(after, 2.9, (1.8, 2.2), r"$\Delta e$", "left")
        ground.dimension(after, 7.1, (0, 2.2), "$1 + e_0$")
        after.plot((3.3, 3.3, 6.7, 6.7), (1.8, 2.2, 2.2, 1.8), "k--", lw=1.2)

    alt = "Grains of volume 1 hold water of volume e. Loading removes water, and no grains."
    return Picture(draw, axes=2, alt=alt, figsize=(10, 3.4))


def apparatus() -> Picture:
    """A section through an oedometer cell."""

    def draw(ax: Axes) -> None:
        sketch(ax, (0.5, 9.5), (8.6, -0.5))
        box(ax, (0.8, 9), (2.2, 8.4), "water", edge="none")
        ground.stratum(ax, (2.5, 7.5), (2, 3), "rock", "Loading cap")
        ground.stratum(ax, (2.5, 7.5), (3, 4), "sand", "Porous stone")
        ground.stratum(ax, (2.5, 7.5), (4, 7.4), "clay", "Clay, 75 mm across")
        ground.stratum(ax, (2.2, 7.8), (7.4, 8.4), "sand", "Porous stone")
        for x in (2.2, 7.5):
            box(ax, (x, x + 0.3), (3.4, 7.4), "grey")
        words(ax, 2.2, 5.7, "Steel ring", "left")
        words(ax, 8.4, 7.9, "Water")
        ground.load(ax, (3, 6), (0.8, 2))
        words(ax, 4.5, 0.8, "Load, doubled every 24 hours", "above")
        ax.plot((7, 7), (0.9, 2), "k", lw=1.6)
        ax.plot(7, 0.7, "o", ms=20, mfc="white", mec="k")
        words(ax, 7.1, 0.7, "Dial gauge", "right")
        for start, end in ((5.5, 4.1), (5.9, 7.3)):
            arrow(ax, (2.9, start), (2.9, end), "C0")
        ground.dimension(ax, 6.6, (4, 5.7), "d")
        ground.dimension(ax, 8.1, (4, 7.4), "H")

    alt = "A disc of clay in a steel ring, between two porous stones, under a load and a gauge."
    return Picture(draw, alt=alt, figsize=(10, 3.4))


def synthetic_curve(Cc: float, Cr: float, sigma_p: float) -> tuple[Array, Array]:
    """Stress (kPa) and void ratio of a made-up test: loaded to 800 kPa, then unloaded."""
    loads = 6.25 * 2.0 ** np.arange(8)
    beyond = np.log10(1 + (loads / sigma_p) ** 3) / 3  # log cycles past σ′p, with a rounded bend
    e = 1.2 - Cr * np.log10(loads / loads[0]) - (Cc - Cr) * beyond
    back = np.array([200, 50, 12.5])
    return np.append(loads, back), np.append(e, e[-1] + Cr * np.log10(loads[-1] / back)).round(3)


def synthetic_step(cv: float, drainage_path: float) -> tuple[Array, Array]:
    """Time (years) and settlement (m) of a made-up load step: bedding, consolidation, creep."""
    t = np.geomspace(0.1, 1440, 26) * minute
    Tv = terzaghi.time_factor(t, cv, drainage_path)
    return t, (0.1 + 0.8 * terzaghi.average_degree(Tv) + 0.02 * np.log10(1 + Tv**2)) * mm


def compression_curve(stress: Array, e: Array) -> Picture:
    """The same test against stress, and against its logarithm."""

    def draw(plain: Axes, log: Axes) -> None:
        for ax in (plain, log):
            ax.plot(stress[7:], e[7:], "C2o--", label="unloading")
            ax.plot(stress[:8], e[:8], "C0o-", label="loading")
            ax.set(ylabel="Void ratio e", ylim=(0.7, 1.25))
        plain.set(xlabel="Effective stress σ′ [kPa]", xlim=(0, 850))
        plain.legend()
        log.set(xlabel=_STRESS, xscale="log", xlim=(5, 1000))
        log.xaxis.set_major_formatter("{x:g}")
        words(plain, 280, 0.97, "this slope is $a_v$", "above right")
        words(log, 18, 1.13, "recompression:\nslope $C_r$", "below")
        words(log, 230, 0.99, "virgin line:\nslope $C_c$", "below left")
        words(log, 50, 0.79, "swelling: slope $C_r$", "below")
        words(log, 90, 1.12, r"bend at $\sigma'_p$", "above right")

    alt = "Void ratio against the logarithm of stress is two straight lines joined by a bend."
    return Picture(draw, axes=2, alt=alt)


def void_axes(ax: Axes, stress: tuple[float, float], e: tuple[float, float]) -> None:
    """Void ratio against a logarithmic stress, with room for a path between these ends."""
    margin, fall = (stress[1] / stress[0]) ** 0.13, e[0] - e[1]
    ax.set(xscale="log", xlabel=_STRESS, ylabel="Void ratio e")
    ax.set(xlim=(stress[0] / margin, stress[1] * margin))
    ax.set(ylim=(e[1] - 0.12 * fall, e[0] + 0.08 * fall))
    if stress[1] < 8 * stress[0]:  # too short a range to hold two powers of ten
        ax.xaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
    ax.xaxis.set_major_formatter("{x:g}")
    ax.minorticks_off()


def casagrande(stress: Array, e: Array) -> Picture:
    """The four steps to the preconsolidation pressure."""
    found = oedometer.casagrande(stress, e)
    knee, bisector = found.early.start, found.early
    loads, voids = oedometer.first_loading(stress, e)
    curve = CubicSpline(np.log10(loads), voids, bc_type="natural")
    e_knee, reach = float(curve(np.log10(knee))), np.array([knee, 400])

    def draw(ax: Axes) -> str:
        x, ends = np.linspace(curve.x[0], curve.x[-1]), np.array([60, loads[-1]])
        ax.plot(10**x, curve(x), "k", lw=1.5)
        ax.plot(loads, voids, "ko", label="readings")
        ax.plot(ends, found.late(np.log10(ends)), "C0", label="(1) virgin line, extended")
        ax.plot(knee, e_knee, "C2s", label="(2) sharpest bend")
        ax.plot(reach, bisector(np.log10(reach)), "C2--", label="(3) bisector")
        for slope, name in ((0, "horizontal"), (curve(np.log10(knee), 1), "tangent")):
            guide = e_knee + slope * np.log10(reach / knee)
            ax.plot(reach, guide, ":", color="grey", lw=1.6)
            words(ax, reach[1], guide[1], name, "right")
        meet = float(found.late(np.log10(found.sigma_p)))
        arrow(ax, (found.sigma_p, meet), (found.sigma_p, 0.75), "C3")
        ax.plot(found.sigma_p, meet, "C3D", label="(4) they meet")
        ax.set(xlabel=_STRESS, ylabel="Void ratio e", xscale="log")
        ax.set(xlim=(5, 1000), ylim=(0.75, 1.25))
        ax.xaxis.set_major_formatter("{x:g}")
        ax.legend()
        return f"The construction gives a preconsolidation pressure of {found.sigma_p:.0f} kPa."

    alt = "The bisector drawn at the sharpest bend meets the extended virgin line."
    return Picture(draw, alt=alt, figsize=(10, 5))


def log_time(t: Array, s: Array, drainage_path: float) -> Picture:
    """Casagrande's construction for cv."""
    found = load_step.log_time(t, s, drainage_path, t1=1 * minute)
    t50 = terzaghi.time_factor_for(0.5) * drainage_path**2 / found.cv / minute
    s0, s50, s100 = np.linspace(found.s0, found.s100, 3) / mm

    def draw(ax: Axes) -> str:
        for level, name in ((s0, "$s_0$"), (s50, "$s_{50}$"), (s100, "$s_{100}$")):
            ax.axhline(level, color="grey", ls=":", lw=1.5)
            words(ax, 2000, level, name, "above left")
        ax.plot(t / minute, s / mm, "ko", ms=5, label="readings")
        pair = np.array([1, 4]) * found.picks[0]
        early = np.interp(np.sqrt(pair), np.sqrt(t), s) / mm
        ax.plot(pair / minute, early, "C2s", label="(1) at t₁ and 4t₁")
        for top, bottom in ((s0, early[0]), (early[0], early[1])):
            arrow(ax, (1, top), (1, bottom), "C2", both=True, size=9)
        ax.plot(pair / minute, early[[1, 1]], "C2:", lw=1.5)
        words(ax, 1, early[0] + 0.03, "two equal steps", "below left", color="C2")
        spans = (np.array([5, 110]), np.array([20, 2000]))
        looks = (("C0-", "(2) tangent"), ("C0--", "(2) tail"))
        for line, ends, (style, name) in zip(found.lines, spans, looks, strict=True):
            ax.plot(ends, line(np.log10(ends * minute)) / mm, style, lw=1.6, label=name)
        arrow(ax, (t50, s50), (t50, 1.2), "C3")
        ax.plot(t50, s50, "C3D", label="(3) halfway")
        words(ax, 500, 1.02, "creep", "below")
        ax.set(xlabel="Time [minutes], on a log scale", ylabel="Compression s [mm]", xscale="log")
        ax.set(xlim=(0.08, 2000), ylim=(1.2, 0))
        ax.xaxis.set_major_formatter("{x:g}")
        ax.legend()
        return f"t₅₀ = {t50:.1f} minutes, so cᵥ = {found.cv:.2f} m²/yr."

    alt = "Against log time the readings make an S, whose start, end and halfway point are marked."
    return Picture(draw, alt=alt, figsize=(10, 5))


def root_time(t: Array, s: Array, drainage_path: float) -> Picture:
    """Taylor's construction for cv."""
    found = load_step.root_time(t, s, drainage_path)
    t90 = terzaghi.time_factor_for(0.9) * drainage_path**2 / found.cv
    root90, s90 = np.sqrt(t90 / minute), float(found.lines[1](np.sqrt(t90))) / mm

    def draw(ax: Axes) -> str:
        early = t < 6 * t90
        ax.plot(np.sqrt(t[early] / minute), s[early] / mm, "ko-", ms=5, lw=1, label="readings")
        root = np.array([0, 1.15 * root90])
        looks = (("C0", "(1) the straight start"), ("C2--", "(2) its √t values × 1.15"))
        for line, (style, name) in zip(found.lines, looks, strict=True):
            ax.plot(root, line(root * minute**0.5) / mm, style, lw=1.8, label=name)
        arrow(ax, (root90, s90), (root90, 1.1), "C3")
        ax.plot(root90, s90, "C3D", label="(3) it crosses at t₉₀")
        ax.set(xlabel="Square root of the time in minutes", ylabel="Compression s [mm]")
        ax.set(xlim=(0, 2.5 * root90), ylim=(1.1, 0))
        ax.legend()
        return f"t₉₀ = {t90 / minute:.1f} minutes, so cᵥ = {found.cv:.2f} m²/yr."

    alt = "Against root time the readings start straight; a flatter line crosses them at 90%."
    return Picture(draw, alt=alt, figsize=(10, 5))
