"""Plots of friction building up on a rough, porous, grooved lining."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

import lib
from handbook.display.explorer import Choice, Explorer, LogSlider, Slider
from handbook.display.marks import dot, trace
from handbook.display.style import (
    BLUE,
    CURVES,
    GREY,
    GUIDE,
    BookFigure,
    figure,
    log_axes,
    number,
)
from handbook.figures.wet.squeeze_film.plots import (
    FORCE,
    H_START,
    PATTERNS,
    R_INNER,
    R_OUTER,
    STOP,
    WAFFLE,
    clock_axis,
    duration,
    oil_viscosity,
    paper_oils,
)

FRICTION = 0.08  # printed
# Assumed: the clutch lining of Zhang and others (2021), not the tractor's.
ROUGHNESS = lib.Roughness(
    rms=8.41e-6, asperity_density=7e7, asperity_radius=8e-4, modulus=27e6
)
LINING_THICKNESS = 1e-3  # m, assumed, from the same source
NEW_DEPTH, WORN_DEPTH = 0.6e-3, 0.1e-3  # m, assumed

GROOVES = {
    name: {"grooves": pattern, "groove_depth": NEW_DEPTH}
    for name, pattern in PATTERNS.items()
} | {"Waffle, worn to 0.1 mm": {"grooves": WAFFLE, "groove_depth": WORN_DEPTH}}
BRAKE: dict[str, Any] = {
    "r_inner": R_INNER,
    "r_outer": R_OUTER,
    "force": FORCE,
    "h_start": H_START,
    "roughness": ROUGHNESS,
    "lining_thickness": LINING_THICKNESS,
}


def friction_curves() -> BookFigure:
    """A rough lining with no grooves or pores, at the paper's four temperatures."""
    fig, ax = figure()
    _friction_axis(ax)
    log_axes(ax, "x")
    ax.set(xlim=(1e-3, 60), xlabel="Time, s")
    ax.axvline(STOP, **GUIDE)
    ax.text(STOP * 1.15, 0.004, "end of the stop", fontsize=10)
    time = np.geomspace(1e-3, 60, 200)
    for style, (name, viscosity) in zip(CURVES, paper_oils().items(), strict=False):
        state = lib.friction_build_up(
            time=time, **BRAKE, viscosity=viscosity, permeability=0, friction=FRICTION
        )
        ax.plot(time, state.friction, label=name, **style)
    ax.legend(loc="upper left")
    return fig


def lining_explorer() -> Explorer:
    fig, (upper, lower) = figure(2, height=4.6, sharex=True)
    upper.set(ylim=(0, 55), ylabel="Gap, µm")
    _friction_axis(lower)
    clock_axis(lower, 1e-6, 60)
    lower.set_xlabel("Time since the brake was applied")
    bare = {"color": GREY, "linestyle": "--", "linewidth": 1.2}
    upper.plot([], [], color=BLUE, linestyle="-", label="This lining")
    upper.plot([], [], **bare, label="No grooves or pores")
    upper.legend(loc="lower right", bbox_to_anchor=(1, 0.95), ncols=2)
    time = np.geomspace(1e-6, 60, 120)

    def draw(temperature: float, permeability: float, grooves: dict[str, Any]) -> str:
        plain = {**BRAKE, "viscosity": oil_viscosity(temperature), "permeability": 0}
        lining = {**plain, "permeability": permeability * 1e-12, **grooves}
        for case, style in ((plain, bare), (lining, CURVES[0])):
            state = lib.friction_build_up(time=time, **case, friction=FRICTION)
            trace(upper, time, state.gap * 1e6, **style)
            trace(lower, time, state.friction, **style)
        delay, slowest = (float(lib.closing_delay(**case)) for case in (lining, plain))
        if delay > time[-1] / 10:  # the faces are still moving where the axis ends
            state = lib.friction_build_up(
                time=[100 * delay], **lining, friction=FRICTION
            )
        dot(lower, delay, 0.9 * FRICTION, color=BLUE)
        return (
            f"The asperities carry 90 % of the force after {duration(delay)} (dot), "
            f"against {duration(slowest)} with no grooves or pores. "
            f"The faces come to rest {number(state.gap[-1] * 1e6)} µm apart."
        )

    return Explorer(
        fig,
        draw,
        alt="The gap falls and friction rises to 0.08 as a rough lining closes",
        max_frames=75,
        temperature=Slider("Oil temperature", -20, 100, step=10, value=10, unit="°C"),
        permeability=LogSlider("Permeability", 0.001, 10, value=1, unit="µm²"),
        grooves=Choice("Grooves", GROOVES),
    )


def _friction_axis(ax: Axes) -> None:
    ax.set(
        ylim=(-0.002, 0.086),
        yticks=np.linspace(0, FRICTION, 5),
        ylabel="Asperity friction",
    )
