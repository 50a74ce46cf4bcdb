"""Charts of Marinushkin's printed tables, and a pinion's sliding and wear life."""

from typing import Any

import numpy as np
from matplotlib.ticker import NullLocator
from numpy.typing import ArrayLike

import lib
from handbook.display.explorer import Explorer, LogSlider, Slider
from handbook.display.marks import tag, trace
from handbook.display.style import (
    BLUE,
    CURVES,
    GUIDE,
    BookFigure,
    figure,
    log_axes,
    number,
)
from handbook.figures.gears import thesis_axles
from handbook.figures.gears.gear_life.printed import (
    AFTER,
    BEFORE,
    DISTANCE,
    FORECASTS,
    GROWTH,
    OILS,
)
from lib.common.checks import Floats

ALLOWED_WEAR = 0.2e-3  # m, assumed
TYRE_RADIUS = 0.45  # m, assumed
BUS = thesis_axles.hypoid("bus")
STEEL = lib.contact_modulus(modulus=210e9, poisson=0.3)
# The pair of GEARpie's report C40, on its working circles.
_C40: dict[str, Any] = {
    "pinion_mean_diameter": 0.0732,
    "pinion_virtual_diameter": 0.0732,
    "wheel_virtual_diameter": 0.1098,
    "pinion_spiral_angle": 0,
    "wheel_spiral_angle": 0,
    "pressure_angle": np.arccos(33.829 / 36.6),
    "approach": 9.68e-3,
    "recess": 9.75e-3,
    "base_pitch": 13.285e-3,
}
SPUR_PAIR = lib.ToothMesh(**_C40)


def backlash_chart() -> BookFigure:
    """The thesis's Table 2."""
    fig, ax = figure(height=2.9)
    ax.set(xlim=(0, 65), ylim=(4.6, 0.4), xlabel="Backlash, µm")
    ax.set(ylabel="Bus", yticks=[1, 2, 3, 4])
    ax.grid(False, axis="y")
    for box, (oil, column) in enumerate(np.ndindex(GROWTH.shape), start=1):
        start, end = BEFORE[oil, column], AFTER[oil, column]
        colour = CURVES[oil]["color"]
        ax.plot([start, end], [box, box], label=f"Bus {box}", **CURVES[oil])
        ax.plot(start, box, "o", color=colour, markerfacecolor="white", markersize=7)
        ax.plot(end, box, "o", color=colour, markersize=7)
        ax.text(end + 1.5, box, f"+{end - start}", color=colour, va="center")
        ax.text(1, box, OILS[oil], color=colour, va="center")
    return fig


def forecast_chart() -> BookFigure:
    """The thesis's Tables 4 and 5."""
    fig, axes = figure(3, height=5.2)
    panels = (
        ("mean_pressure", 1, "Mean contact pressure, MPa", 1400),
        ("wear_intensity", 1e8, "Wear intensity, 10⁻⁸", 1.5),
        ("life", 1, "Forecast life, h", 299e3),
    )
    for ax, (field, scale, label, end) in zip(axes, panels, strict=True):
        values = scale * np.array([getattr(f, field) for f in FORECASTS.values()])
        for oil, marker in enumerate("os"):
            places, style = np.arange(2) + 0.36 * oil - 0.18, CURVES[oil]
            ax.hlines(places, 0, values[:, oil], **style)
            dots = {"marker": marker, "color": style["color"], "linestyle": "none"}
            ax.plot(values[:, oil], places, label=OILS[oil], **dots)
            for value, place in zip(values[:, oil], places, strict=True):
                ax.text(value + end / 50, place, number(value, 6), va="center", size=10)
        ax.set(xlim=(0, end), ylim=(1.5, -0.5), xlabel=label)
        ax.xaxis.set_major_formatter(lambda value, _: number(value))
        ax.set_yticks([0, 1], list(FORECASTS))
        ax.grid(False)
    axes[0].legend(loc="lower right", ncols=2, handlelength=1)
    return fig


def sliding_explorer() -> Explorer:
    fig, ax = figure(height=3.6)
    ax.set(xlim=(-7, 14), ylim=(0, 3.4))
    ax.set(xlabel="Place on the path of contact, mm", ylabel="Sliding speed, m/s")
    ax.axvline(0, **GUIDE)
    for place, name, side in (
        (-6.8, "pinion's root", "left"),
        (0.3, "pitch point", "left"),
        (13.8, "pinion's tip", "right"),
    ):
        ax.text(place, 3.2, name, ha=side, fontsize=10)
    ax.plot([], [], label="At the offset set", **CURVES[0])
    ax.plot([], [], label="Spiral bevel", **CURVES[1])
    fig.legend(loc="outside upper center", ncols=2)

    def draw(offset: float, friction: float) -> str:
        losses = []
        for apart, style in zip((offset / 1e3, 0), CURVES, strict=False):
            pair = lib.hypoid_geometry(
                pinion_teeth=12,
                wheel_teeth=42,
                offset=apart,
                wheel_diameter=0.24,
                face_width=0.035,
                wheel_spiral_angle=np.radians(30),
                cutter_radius=0.095,
                wheel_addendum_share=0.25,
            )
            path = np.linspace(-pair.approach, 0, 15)
            path = np.append(path, np.linspace(0, pair.recess, 25))
            sliding = pair.speeds(speed=1000 * np.pi / 30, position=path).sliding
            trace(ax, path * 1e3, sliding, **style)
            kept = lib.mesh_efficiency(geometry=pair, friction=friction)
            losses.append(f"{100 * (1 - kept):.1f} %")
        tag(ax, 13.8, 0.15, f"loss {losses[0]}", ha="right", color=BLUE)
        return (
            f"The teeth lose {losses[0]} of the power; without an offset, {losses[1]}."
        )

    return Explorer(
        fig,
        draw,
        alt="Sliding speed from root to tip: a V that touches zero for a spiral "
        "bevel, and a higher curve for a hypoid pair",
        offset=Slider("Offset", 0, 50, step=10, value=40, unit="mm"),
        friction=Slider("Friction", 0.02, 0.1, step=0.02, value=0.06),
    )


def bus_kilometres(wear_intensity: ArrayLike, stress: ArrayLike) -> Floats:
    """How far the bus runs while its pinion wears out, at a peak pressure in Pa."""
    speed = BUS.wheel_teeth / BUS.pinion_teeth / TYRE_RADIUS  # at 1 m/s on the road
    slid = lib.sliding_per_mesh(
        half_width=2 * BUS.relative_radius * np.asarray(stress) / STEEL,
        sliding_speed=BUS.mean_sliding(speed=speed),
        surface_speed=BUS.speeds(speed=speed).pinion_surface,
    )
    metres = lib.gear_wear_life(
        allowed_wear=ALLOWED_WEAR,
        wear_intensity=wear_intensity,
        sliding_distance=slid,
        speed=speed,
    )
    return metres / 1e3


def life_explorer() -> Explorer:
    fig, ax = figure(height=3.9)
    log_axes(ax)
    ax.set(xlim=(220, 1800), ylim=(0.05, 5e4))
    ax.set(xlabel="Contact stress, MPa", ylabel="Wear life, 1000 km")
    ax.set_xticks([250, 500, 1000])
    ax.xaxis.set_minor_locator(NullLocator())
    trial = DISTANCE * ALLOWED_WEAR / (GROWTH[0].mean() * 1e-6)
    ax.axhline(trial / 1e3, **GUIDE)
    ax.text(225, trial / 2.2e3, "at the buses' rate", fontsize=10)
    ax.plot([], [], label="Wear intensity stays as set", **CURVES[0])
    ax.plot([], [], label="It follows the stress (Archard)", **CURVES[1])
    fig.legend(loc="outside upper center", ncols=2, columnspacing=1, handlelength=1.8)
    span = np.array([220e6, 1800e6])

    def draw(intensity: float, stress: float) -> str:
        measured, peak = intensity * 1e-8, stress * 1e6
        ax.plot(span / 1e6, bus_kilometres(measured, span) / 1e3, **CURVES[0])
        archard = bus_kilometres(measured * span / peak, span)
        ax.plot(span / 1e6, archard / 1e3, **CURVES[1])
        life = float(bus_kilometres(measured, peak))
        ax.plot(stress, life / 1e3, "o", color=BLUE, markersize=8)
        return (
            f"The flank wears by {number(ALLOWED_WEAR * 1e3)} mm in {number(life, 2)} "
            f"km. At the rate measured on the buses it takes {number(trial, 2)} km."
        )

    return Explorer(
        fig,
        draw,
        alt="Wear life against contact stress: two falling lines that cross at a dot",
        max_frames=144,
        intensity=LogSlider("Wear intensity", 0.04, 1.25, value=0.04, unit="× 10⁻⁸"),
        stress=LogSlider("Contact stress", 250, 1600, value=1000, unit="MPa"),
    )
