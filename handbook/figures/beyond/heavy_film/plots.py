"""The contact of an axle's teeth, its film, its friction and its heat."""

import math
from typing import Any

import numpy as np
from matplotlib.patches import Ellipse

import lib
from handbook.display.explorer import Choice, Explorer, LogSlider, Slider
from handbook.display.marks import dot, trace
from handbook.display.sketch import OIL, STEEL, arrow, dimension, line, sheet
from handbook.display.style import (
    BLUE,
    CURVES,
    GREY,
    GUIDE,
    INK,
    RED,
    BookFigure,
    figure,
    log_axes,
    number,
)
from handbook.figures.beyond.heavy_film import axle

OILS: dict[str, dict[str, Any]] = {
    "Real": {},
    "Incompressible": {"compressible": False},
    "Constant viscosity": {"pressure_viscosity": 0},
}


def contact_sketch() -> BookFigure:
    """The patch in plan, with the speeds of the two flanks across it."""
    fig, ax = sheet((0, 11.6), (-2.9, 3.7), height=3.3)
    ax.add_patch(Ellipse((5.8, 0), 10.4, 2.4, **OIL)).set_edgecolor(INK)
    line(ax, (0.6, 0), (0.6, -2), linestyle=":")
    line(ax, (11, 0), (11, -2), linestyle=":")
    dimension(ax, (0.6, -1.85), (11, -1.85), "$2b$", offset=(0, -10))
    dimension(ax, (3, -1.2), (3, 1.2), "$2a$", offset=(-12, 0))
    for level in (-1.2, 1.2):
        line(ax, (2.7, level), (5.8, level), linestyle=":")
    centre, pinion, wheel = (5.8, 0), (9.6, 2.9), (7.0, 2.3)
    arrow(ax, centre, pinion)
    arrow(ax, centre, wheel)
    arrow(ax, wheel, pinion, color=RED)
    arrow(ax, centre, (5.8, 2.6), color=BLUE, linewidth=2)
    ax.text(8.7, 1.7, "pinion's flank", fontsize=10)
    ax.text(6.75, 2.6, "wheel's", ha="center", fontsize=10)
    ax.text(8.4, 3.0, "$v_s$", color=RED, ha="center")
    ax.text(5.6, 2.2, "$u_e$", color=BLUE, ha="right")
    ax.text(4.6, 0.65, "outlet side", ha="center", fontsize=10)
    ax.text(4.6, -0.85, "inlet side", ha="center", fontsize=10)
    return fig


def shear_below() -> BookFigure:
    fig, ax = figure(height=3.2)
    depth = np.linspace(0, 2.5, 101)
    shapes = {"Line": None, "Ellipse, $b = 3a$": 3, "Circle": 1}
    for (name, length), style in zip(shapes.items(), CURVES, strict=False):
        contact: dict[str, Any] = {"half_width": 1, "half_length": length}
        contact |= {"peak_pressure": 1, "poisson": 0.3}
        shear = lib.subsurface_stress(depth=depth, **contact).shear
        worst = lib.peak_shear(**contact)
        ax.plot(shear, depth, label=name, **style)
        ax.plot(worst.stress, worst.depth, "o", color=style["color"])
    ax.set(xlim=(0, 0.35), ylim=(2.5, 0), ylabel="Depth over half-width")
    ax.set(xlabel="Greatest shear over peak pressure")
    ax.legend(loc="lower right")
    return fig


def spike_explorer() -> Explorer:
    fig, (upper, lower) = figure(2, height=4.8, sharex=True)
    upper.set(ylim=(0, 1.6), ylabel="Pressure over $p_0$")
    lower.set(xlim=(-3, 2), ylim=(0, 2.5), ylabel="Film over $h_c$")
    lower.set(xlabel="Position in half-widths; oil flows to the right")
    angle = np.linspace(0, np.pi, 61)
    upper.plot(np.cos(angle), np.sin(angle), **GUIDE, label="Dry (Hertz)")
    upper.plot([], [], **CURVES[0], label="With oil")
    upper.legend(loc="upper left")
    radius, modulus = axle.FLANKS.values()

    def draw(pressure: float, speed: float, oil: dict[str, Any]) -> str:
        peak = pressure * 1e6
        film = lib.ehl_line(
            line_load=math.pi * radius * peak**2 / modulus,
            entraining_speed=speed,
            **axle.FLANKS,
            **axle.oil(90) | oil,
        )
        x, gap = film.position * modulus / (2 * radius * peak), film.gap
        trace(upper, x, film.pressure / peak, **CURVES[0], gid="cropped")
        shown = np.minimum(gap / film.central_gap, 10)
        trace(lower, x, shown, **CURVES[0], gid="cropped")
        dot(lower, x[gap.argmin()], shown.min(), color=BLUE, gid="cropped")
        return (
            f"The film is {number(film.central_gap * 1e6, 2)} µm at the centre and "
            f"{number(film.minimum_gap * 1e6, 2)} µm at the dot. "
            f"M is {number(film.load_number, 2)} and L is "
            f"{number(film.material_number, 2)}."
        )

    return Explorer(
        fig,
        draw,
        alt="Pressure and film along a lubricated line contact",
        max_frames=36,
        pressure=LogSlider("Hertz pressure", 200, 3000, value=630, unit="MPa"),
        speed=LogSlider("Entraining speed", 1, 10, value=5, unit="m/s"),
        oil=Choice("Oil", OILS),
    )


def traction_curves() -> BookFigure:
    fig, ax = figure(height=3.3)
    log_axes(ax, "x")
    sliding = np.geomspace(1e-5, 10, 121)
    cold = axle.oil(20) | {"pressure_viscosity": 2.4e-8}  # assumed
    cases = {
        "Cold": cold,
        "Cold, if it had no limit": cold | {"limiting_friction": 1},
        "Hot": axle.oil(90),
    }
    for (name, oil), style in zip(cases.items(), CURVES, strict=False):
        rub = lib.film_friction(
            peak_pressure=1.4e9, gap=0.3e-6, sliding_speed=sliding, **axle.SHEAR | oil
        )
        ax.plot(sliding * 1e3, rub.friction, label=name, **style)
    limit = axle.SHEAR["limiting_friction"]
    ax.axhline(limit, **GUIDE)
    ax.text(0.012, limit + 0.002, r"limit, $\Lambda$", color=GREY, fontsize=10)
    ax.set(xlim=(0.01, 1e4), ylim=(0, 0.11))
    ax.set(xlabel="Sliding speed, mm/s", ylabel="Friction coefficient")
    ax.legend(loc="upper left")
    return fig


def duty_explorer() -> Explorer:
    fig, (top, middle, bottom) = figure(3, height=5.8, sharex=True)
    log_axes(top)
    top.set(ylim=(0.03, 20), ylabel="Film ratio λ")
    top.axhspan(1, 3, color=STEEL["facecolor"], linewidth=0)
    top.text(315, 1.7, "mixed", va="center", fontsize=10)
    middle.set(ylim=(50, 420), ylabel="Contact, °C")
    bottom.set(xlim=(300, 5000), xticks=[300, 500, 1000, 2000, 5000], ylim=(95, 99.5))
    bottom.set(xlabel="Pinion speed, rpm", ylabel="Efficiency, %")
    rpm = np.geomspace(300, 5000, 30)

    def draw(torque: float, bulk: float, roughness: float, limit: float) -> str:
        state = axle.survey(torque, rpm, bulk, roughness / 1e6)
        top.plot(rpm, state.ratio, **CURVES[0])
        middle.plot(rpm, state.temperature, **CURVES[0])
        middle.axhline(limit, color=RED, linestyle="--", linewidth=1.2)
        bottom.plot(rpm, 100 * state.efficiency, **CURVES[0])
        too_hot = rpm[state.temperature > limit]
        if not too_hot.size:
            return "The contact stays under the dashed limit at every speed shown."
        return f"The contact first exceeds the limit at {number(too_hot[0], 2)} rpm."

    return Explorer(
        fig,
        draw,
        alt="Film ratio, contact temperature and efficiency against pinion speed",
        max_frames=30,
        torque=Slider("Pinion torque", 100, 400, step=50, value=250, unit="N·m"),
        bulk=Slider("Oil and teeth", 60, 120, step=10, value=90, unit="°C"),
        roughness=Slider("Roughness", 0.1, 0.8, step=0.1, value=0.5, unit="µm"),
        limit=Slider("Your limit", 150, 350, step=25, value=225, unit="°C"),
    )
