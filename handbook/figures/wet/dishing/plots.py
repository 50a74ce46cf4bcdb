"""Plots of disc proportions, and of the temperatures at which discs buckle."""

import functools
from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.transforms import ScaledTranslation

import lib
from handbook.display.explorer import Choice, Explorer, Slider
from handbook.display.marks import dot, tag, trace
from handbook.display.style import (
    BLUE,
    CURVES,
    GREEN,
    GREY,
    GUIDE,
    INK,
    RED,
    BookFigure,
    figure,
    log_axes,
    number,
)
from handbook.figures.wet.heat import plots as heat
from handbook.figures.wet.transmission_clutch import R_INNER, R_OUTER
from handbook.figures.wet.warped_discs.plots import extrapolating

DISC: dict[str, Any] = {
    "r_inner": 0.397 / 2,  # printed: row 26 of Table 1
    "r_outer": 0.585 / 2,  # printed
    "thickness": 3e-3,  # printed for this range of sizes, in Table 3
    "expansion": 12e-6,  # assumed
}
POISSON = 0.3  # assumed
RATIOS = np.linspace(0, 1, 201)  # printed: the range of Fig. 4
RATIO_LABEL = "Diameter ratio $d/D$"
APPLICATIONS = {
    "steering clutch": ("o", BLUE),
    "hydromechanical transmission": ("^", GREEN),
    "wet brake": ("s", RED),
    "other": ("D", GREY),
}
PLATES: dict[str, dict[str, Any]] = {
    "Rim load, simple support": {"load": "rim", "support": "simple"},
    "Spread load, simple support": {"load": "uniform", "support": "simple"},
    "Rim load, clamped": {"load": "rim", "support": "clamped"},
    "Spread load, clamped": {"load": "uniform", "support": "clamped"},
}


def catalogue(*, own: tuple[float, float] | None = None) -> BookFigure:
    """Antonyuk's Table 1; `own` adds a disc by its inner and outer radius in metres."""
    fig, ax = figure(height=4.1)
    for application, (marker, colour) in APPLICATIONS.items():
        discs = [d for d in lib.catalogue_discs() if d.application == application]
        ax.plot(
            [2e3 * disc.r_outer for disc in discs],
            [disc.r_inner / disc.r_outer for disc in discs],
            marker,
            color=colour,
            markerfacecolor="none",
            markeredgewidth=1.4,
            label=application.capitalize(),
        )
    crossing = lib.index_crossing()
    ax.axhline(crossing, **GUIDE)
    ax.text(15, crossing + 0.008, "narrow", color=GREY, va="bottom")
    ax.text(15, crossing - 0.008, "wide", color=GREY, va="top")
    ax.set(xlabel="Outer diameter, mm", ylabel=RATIO_LABEL)
    if own:
        _mark_own(ax, 2e3 * own[1], own[0] / own[1])
    ax.update_datalim([(0, 0.5), (1000, 0.95)])
    ax.autoscale_view()
    ax.set_xlim(left=0)
    fig.legend(loc="outside upper center", ncols=2, handlelength=1, columnspacing=1)
    return fig


def catalogue_explorer() -> Explorer:
    fig = catalogue()

    def draw(diameter: float, ratio: float) -> str:
        _mark_own(fig.axes[0], diameter, ratio)
        kind = lib.width_class(r_inner=ratio, r_outer=1)
        width = float(lib.relative_width(diameter_ratio=ratio))
        discs = lib.catalogue_discs()
        wider = sum(disc.r_inner / disc.r_outer < ratio for disc in discs)
        return (
            f"Your disc (the star) has a bore of {number(diameter * ratio)} mm and a "
            f"relative width of {number(width, 2)}, so it counts as {kind}. "
            f"Listed discs that are relatively wider: {wider} of {len(discs)}."
        )

    return Explorer(
        fig,
        draw,
        alt="Diameter ratio against outer diameter for 34 discs, with your own marked",
        max_frames=70,
        diameter=Slider(
            "Outer diameter", 60, 1000, step=5, value=285, unit="mm", limits=(1, 1e4)
        ),
        ratio=Slider(
            "Diameter ratio", 0.5, 0.95, step=0.01, value=0.79, limits=(0, 0.999)
        ),
    )


def two_indices() -> Figure:
    """Antonyuk's Fig. 4, reconstructed."""
    return indices_explorer().still()


def indices_explorer() -> Explorer:
    fig, ax = _index_axes(height=3.8)
    scalings: dict[Any, tuple[int, int]] = {"range": (26, -4), "maximum": (6, 10)}
    names = ["Deflection", *(f"Heating, scaled by its {name}" for name in scalings)]
    for name, style in zip(names, CURVES, strict=False):
        ax.plot([], [], label=name, **style)
    fig.legend(loc="outside upper center", ncols=2, columnspacing=1)

    faces: dict[str, Any] = {"New": "pressure", "Run in": "wear"}
    heating = {
        uniform: [
            lib.heating_index(diameter_ratio=RATIOS, scaling=name, uniform=uniform)
            for name in scalings
        ]
        for uniform in faces.values()
    }

    def draw(plate: dict[str, Any], uniform: Any) -> str:
        indices = [
            lib.deflection_index(diameter_ratio=RATIOS, **plate),
            *heating[uniform],
        ]
        for index, name, style in zip(indices, names, CURVES, strict=False):
            trace(ax, RATIOS, 100 * index, label=name, **style)
        found = [_crossing(scaling=name, uniform=uniform, **plate) for name in scalings]
        ratios, levels = zip(*found, strict=True)
        dot(ax, ratios, levels, color=INK, markersize=5, zorder=3)
        for place, (right, up) in zip(found, scalings.values(), strict=True):
            beside = ax.transData + ScaledTranslation(
                right / 72, up / 72, fig.dpi_scale_trans
            )
            tag(ax, *place, number(place[0]), ha="center", transform=beside)
        return (
            f"The curves cross at {number(ratios[0])} with heating scaled by its "
            f"range, and at {number(ratios[1])} by its maximum."
        )

    # The paper's names for discs stay where its own crossing puts them.
    crossing = lib.index_crossing()
    ax.axvline(crossing, **GUIDE, zorder=2.1)
    ax.text(crossing - 0.015, 4, "wide", color=GREY, ha="right")
    ax.text(crossing + 0.015, 4, "narrow", color=GREY)
    return Explorer(
        fig,
        draw,
        alt="A falling deflection curve crosses two rising heating curves",
        plate=Choice("Plate", {"Constant coefficient": {}, **PLATES}),
        uniform=Choice("Faces", faces),
    )


def plate_indices() -> BookFigure:
    """The deflection index of the exact plate, for four ways to load and hold it."""
    fig, ax = _index_axes(height=4.1)
    for label, plate in PLATES.items():
        deflection = lib.deflection_index(diameter_ratio=RATIOS, **plate)
        ax.plot(RATIOS, 100 * deflection, label=label)
        _mark_crossing(ax, lib.index_crossing(**plate), **plate)
    heating = 100 * lib.heating_index(diameter_ratio=RATIOS)
    ax.plot(RATIOS, heating, "-", color=INK, linewidth=1.2, label="Heating")
    fig.legend(loc="outside upper center", ncols=2, columnspacing=1)
    return fig


def buckling_explorer() -> Explorer:
    fig, ax = figure(height=3.9)
    log_axes(ax, "y")
    ax.set(xlim=(0.5, 0.95), ylim=(2, 3000), xlabel=RATIO_LABEL)
    ax.set_ylabel("Difference between edges, K")
    ratios = np.linspace(0.5, 0.95, 19)
    width = lib.relative_width(diameter_ratio=ratios)
    # Thresholds go as (s/r_o)², so one solution for each ratio serves every size.
    thin = {"thickness": 1e-3, "expansion": DISC["expansion"], "poisson": POISSON}
    cone, saddle = np.array(
        [
            [
                lib.thermal_buckling(r_inner=k, r_outer=1, **thin, hot_edge=e).threshold
                for k in ratios
            ]
            for e in ("inner", "outer")
        ]
    )
    names = ("Saddle threshold", "Cone threshold", "Hot rim of a new face")
    for name, curve in zip(names, CURVES, strict=False):
        ax.plot([], [], label=name, **curve)
    fig.legend(loc="outside upper center", ncols=2)

    def draw(diameter: float, thickness: float, rise: float) -> str:
        scale = (2 * thickness / diameter / thin["thickness"]) ** 2
        reached = rise * width
        lines = (scale * saddle, scale * cone, reached)
        for line, curve in zip(lines, CURVES, strict=False):
            ax.plot(ratios, line, **curve)
        margin = np.log(scale * saddle / reached)
        if margin[0] > 0:
            return "No disc in this range of ratios reaches its saddle threshold."
        limit = float(np.interp(0, margin, ratios))
        ax.plot(limit, np.interp(limit, ratios, reached), "o", color=INK)
        return (
            f"The rim buckles a disc with d/D below {limit:.2f}, that is, with a face "
            f"wider than {number(diameter * (1 - limit) / 2, 2)} mm."
        )

    return Explorer(
        fig,
        draw,
        alt="Buckling thresholds and the difference reached, against diameter ratio",
        max_frames=40,
        diameter=Slider("Outer diameter", 300, 900, step=100, value=600, unit="mm"),
        thickness=Slider("Thickness", 2, 5, step=0.5, value=3, unit="mm"),
        rise=Slider("Temperature rise", 50, 250, step=25, value=150, unit="K"),
    )


def scaled_stop(disc: dict[str, Any], **changes: Any) -> lib.InertiaStop:
    """The heat chapter's stop on a flat `disc`: the same pressure, shaft speed and
    energy per unit of area."""
    ring = {edge: disc[edge] for edge in ("r_inner", "r_outer")}
    original = lib.face_area(r_inner=R_INNER, r_outer=R_OUTER)
    plate = replace(heat.STEEL, thickness=disc["thickness"] / 2)
    flat = {
        "inertia": heat.CASE["inertia"] * lib.face_area(**ring) / original,
        "layers": (plate, heat.LINING, heat.CORE),
        "warp_pressure": 0,
        "warp_number": 0,
    }
    with extrapolating():
        return lib.inertia_stop(**heat.CASE | ring | flat | changes)


def _mark_own(ax: Axes, diameter: float, ratio: float) -> None:
    ax.plot(diameter, ratio, "*", color=INK, markersize=15, markeredgecolor="white")


def _index_axes(height: float) -> tuple[BookFigure, Axes]:
    fig, ax = figure(height=height)
    ax.set(xlim=(0, 1), ylim=(0, 103), xlabel=RATIO_LABEL, ylabel="Index, %")
    return fig, ax


@functools.cache
def _crossing(*, scaling: Any, uniform: Any, **plate: Any) -> tuple[float, float]:
    ratio = lib.index_crossing(scaling=scaling, uniform=uniform, **plate)
    return ratio, 100 * float(lib.deflection_index(diameter_ratio=ratio, **plate))


def _mark_crossing(ax: Axes, ratio: float, **plate: Any) -> float:
    level = 100 * float(lib.deflection_index(diameter_ratio=ratio, **plate))
    ax.plot(ratio, level, "o", color=INK, markersize=5, zorder=3)
    return level
