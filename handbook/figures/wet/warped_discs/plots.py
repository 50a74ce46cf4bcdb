"""Plots of the stiffness, contact pressure and friction of warped discs."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from numpy.typing import ArrayLike

import lib
from handbook.display.explorer import Choice, Explorer, Slider
from handbook.display.marks import fill, trace
from handbook.display.style import (
    BLUE,
    CURVES,
    GUIDE,
    RED,
    BookFigure,
    figure,
    make_room,
    number,
    shade_untested,
)
from handbook.figures.wet.transmission_clutch import R_INNER, R_OUTER, VISCOSITY
from lib.wet.friction import TESTED_PRESSURES, TESTED_SPEEDS

FIG_4_SPEEDS = (40, 60, 75)  # m/s, printed
FIG_4_WARP_NUMBERS = (0.4, 8.5)  # printed
FIG_4_REFERENCE_SPEED = 40  # m/s, assumed: flat discs at this speed count as 1
THICKNESS, CONE_HEIGHT = 4e-3, 1e-3  # m, assumed
MODULUS, POISSON = 210e9, 0.3  # Pa and none, assumed
TEMPERATURE = 100.0  # °C at the surface, assumed
SLIDING_SPEED = 40.0  # m/s, chosen within the printed range
WARP_NUMBER = 1.6  # printed as the end of the steep rise

RING: dict[str, Any] = {"r_inner": R_INNER, "r_outer": R_OUTER}
DISC = {**RING, "thickness": THICKNESS, "modulus": MODULUS, "poisson": POISSON}
SURFACE: dict[str, Any] = {"temperature": TEMPERATURE, "viscosity": VISCOSITY}


@contextmanager
def extrapolating() -> Iterator[None]:
    """For results that are shown as untested by other means than a warning."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", lib.RangeWarning)
        yield


def relative_torque() -> Figure:
    """Yudin's Fig. 4, reconstructed."""
    return relative_torque_explorer().still()


def relative_torque_explorer() -> Explorer:
    fig, ax = figure(height=3.8)
    ax.set(xlim=(0, 9), ylim=(0, 25), xlabel="Warp number Φ", ylabel="Relative torque")
    first, last = FIG_4_WARP_NUMBERS
    phi = np.concatenate([np.linspace(first, 2, 81), np.linspace(2.5, last, 13)])
    factor = lib.warp_factor(warp_number=phi)
    names = [f"{speed} m/s" for speed in FIG_4_SPEEDS]
    for name, style in zip(names, CURVES, strict=False):
        ax.plot([], [], label=name, **style)
    ax.axvline(1, **GUIDE, zorder=2.1)
    ax.text(
        1.1,
        0.928,
        "discs touch all the time from Φ = 1",
        size=10,
        transform=ax.get_xaxis_transform(),
    )
    shade_untested(ax, FIG_4_WARP_NUMBERS)
    ax.legend(loc="lower right", bbox_to_anchor=(0.93, 0), ncols=2)

    def draw(power: float, reference: float) -> str:
        ratios = (np.array(FIG_4_SPEEDS) / reference) ** power
        make_room(ax, 25, ratios.max() * factor[-1])
        for ratio, name, style in zip(ratios, names, CURVES, strict=False):
            ax.plot(phi, ratio * factor, label=name, **style)
        spread = number(ratios[-1] / ratios[0])
        return f"The torque at {names[-1]} is {spread} times that at {names[0]}."

    return Explorer(
        fig,
        draw,
        alt="Relative torque against warp number at three speeds. Each curve is level "
        "up to 0.8, climbs about eightfold by 1.6, and then rises slowly",
        max_frames=25,
        power=Slider("Power of speed", 0.2, 1, step=0.2, value=1, limits=(-5, 5)),
        reference=Slider(
            "Reference speed", 40, 60, step=5, value=FIG_4_REFERENCE_SPEED, unit="m/s"
        ),
    )


def spring_curves() -> BookFigure:
    """Load against deflection for three cones, with both constants."""
    fig, ax = figure()
    ax.set(xlim=(0, 7.4), ylim=(0, 320))
    ax.set(xlabel="Deflection w, mm", ylabel="Load over face area, kPa")
    models: dict[Any, str] = {"yudin": "Yudin, C = 0.15", "almen": "Almen and László"}
    for height in (1, 4, 6):
        travel = np.linspace(0, height, 60)
        cone = {**DISC, "cone_height": height / 1e3, "deflection": travel / 1e3}
        loads = [lib.flattening_pressure(**cone, model=m) / 1e3 for m in models]
        for style, name, load in zip(CURVES, models.values(), loads, strict=False):
            label = name if height == 1 else "_nolegend_"
            ax.plot(travel, load, label=label, marker="o", markevery=[-1], **style)
        between_ends = (loads[0][-1] + loads[1][-1]) / 2
        ax.text(height + 0.15, between_ends, f"δ = {height} mm", size=10, va="center")
    ax.legend(loc="lower right")
    return fig


def warp_effect() -> BookFigure:
    """What warp adds to the mean friction, against pressure."""
    fig, ax = figure()
    ax.set(xlim=(0, 4.5), ylim=(0, 9))
    ax.set(xlabel="Nominal pressure, MPa", ylabel="Rise in mean friction, %")
    warp = lib.flattening_pressure(**DISC, cone_height=CONE_HEIGHT)
    pressure = np.geomspace(0.25e6, 4.5e6, 60)
    for style, speed in zip(CURVES, (10, 35, 75), strict=False):
        state = {**SURFACE, "pressure": pressure, "sliding_speed": speed}
        with extrapolating():
            flat = lib.local_friction(**state)
            warped = lib.mean_friction(
                **state, warp_pressure=warp, warp_number=WARP_NUMBER
            )
        rise = 100 * (warped / flat - 1)
        ax.plot(pressure / 1e6, rise, label=f"{speed} m/s", **style)
    ax.axvline(2, **GUIDE)
    ax.text(2.05, 3.2, "the paper reports\nno effect above 2 MPa", fontsize=10)
    shade_untested(ax, TESTED_PRESSURES)
    ax.legend(loc="upper right", bbox_to_anchor=(0.88, 1))
    return fig


def contact_explorer() -> Explorer:
    fig, ax = figure(height=3.3)
    edges = np.array([R_INNER, R_OUTER]) * 1e3
    ax.set(xlim=(edges[0] - 1, edges[1] + 1), ylim=(0, 2.1))
    ax.set(xlabel="Radius, mm", ylabel="Contact pressure, MPa")
    ax.plot([], [], color=RED, linestyle="-", label="Warped disc")
    ax.plot([], [], **GUIDE, label="Flat disc")
    ax.legend(loc="upper left", ncols=2)
    radius = np.linspace(R_INNER, R_OUTER, 401)

    def draw(pressure: float, warp_pressure: float) -> str:
        local = lib.warped_pressure(
            radius=radius,
            **RING,
            pressure=pressure * 1e6,
            warp_pressure=warp_pressure * 1e6,
        )
        local /= 1e6
        outline = ([edges[0], *radius * 1e3, edges[1]], [0, *local, 0])
        fill(ax, *outline, color=RED, alpha=0.15, linewidth=0)
        trace(ax, *outline, color=RED)
        trace(ax, edges, [pressure, pressure], **GUIDE)
        peak = (
            f"The outer edge carries {number(local[-1])} MPa, "
            f"{number(local[-1] / pressure)} times the nominal pressure."
        )
        if pressure >= warp_pressure:
            return f"The whole face touches. {peak}"
        # The pressure is a triangle, whose mean is half its peak.
        touching = number(200 * pressure / local[-1], 2)
        return f"Only {touching} % of the width touches. {peak}"

    return Explorer(
        fig,
        draw,
        alt="Contact pressure across a warped face, rising towards the outer edge",
        pressure=Slider("Nominal pressure", 0.1, 1.2, step=0.1, value=0.8, unit="MPa"),
        warp_pressure=Slider("Warp pressure", 0, 0.6, step=0.1, value=0.4, unit="MPa"),
    )


def friction_explorer() -> Explorer:
    fig, (upper, lower) = figure(2, height=4.4, sharex=True, height_ratios=(3, 2))
    upper.set(xlim=(0, 85), ylim=(0, 0.4), ylabel="Friction coefficient")
    lower.set(ylim=(0, 12), xlabel="Sliding speed, m/s", ylabel="Oil's share, %")
    for ax in (upper, lower):
        shade_untested(ax, TESTED_SPEEDS)
    upper.legend(loc="upper center")
    speed = np.geomspace(1, 85, 40)
    with_and_without_oil = np.array([[VISCOSITY], [0]])

    def draw(pressure: float, temperature: float, warp_number: float) -> str:
        def friction_and_share(speed: ArrayLike) -> tuple[np.ndarray, np.ndarray]:
            whole, contact = lib.local_friction(
                pressure=pressure * 1e6,
                sliding_speed=speed,
                temperature=temperature,
                viscosity=with_and_without_oil,
                warp_number=warp_number,
            )
            return whole, 100 * (1 - contact / whole)

        with extrapolating():
            curves = friction_and_share(speed)
        # This call warns of an untested pressure or temperature.
        (friction,), (share,) = friction_and_share(SLIDING_SPEED)
        for ax, curve, dot in zip(
            (upper, lower), curves, (friction, share), strict=True
        ):
            ax.plot(speed, curve, **CURVES[0])
            ax.plot(SLIDING_SPEED, dot, "o", color=BLUE)
        return (
            f"At {number(SLIDING_SPEED)} m/s the coefficient is {number(friction)}, "
            f"of which oil shear gives {number(share, 2)}\N{NO-BREAK SPACE}%."
        )

    return Explorer(
        fig,
        draw,
        alt="Friction coefficient, and the oil's share of it, against sliding speed",
        pressure=Slider("Pressure", 0.4, 4, step=0.4, value=0.8, unit="MPa"),
        temperature=Slider("Temperature", 50, 250, step=50, value=100, unit="°C"),
        warp_number=Choice(
            "Discs", {"Free, Φ = 0.8": 0.8, "Warped, Φ = 1.6": 1.6}, value=1.6
        ),
    )
