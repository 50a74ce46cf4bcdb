"""The whole curve of drag, for a brake of any size."""

from typing import Any

import numpy as np

import lib
from handbook.display.explorer import Choice, Explorer, Slider
from handbook.display.marks import dot, fill_between, trace
from handbook.display.style import BLUE, CURVES, GUIDE, figure, log_axes, number
from handbook.figures.wet.disc_pack.plots import R_INNER, R_OUTER
from handbook.figures.wet.drag.plots import BAND, FREE_EXIT, THIN
from handbook.figures.wet.squeeze_film.plots import DENSITY, WAFFLE, oil_viscosity
from lib.common.checks import collecting
from lib.wet.drag import TESTED_RADII
from lib.wet.grooves import Grooves
from lib.wet.oil_flow import TOP_SLIDING_SPEED

PAIRS, ROAD_SPEED = 10, 81.9  # assumed: chapter 1's brake, and its rad/s at 40 km/h
SLOWEST = 10.0  # rad/s


def whole_curve_explorer() -> Explorer:
    """The loss of the tractor's brake, and of larger and smaller ones as wide."""
    fig, ax = figure(height=4.3)
    log_axes(ax)
    ax.set(xlim=(SLOWEST, 1200), ylim=(1, 1e5))
    ax.set(xlabel="Speed, rad/s", ylabel=f"Power lost by {PAIRS} pairs, W")
    ax.axvline(ROAD_SPEED, **GUIDE)
    ax.text(ROAD_SPEED * 1.05, 1.3, "40 km/h", fontsize=10)
    film_style, law_style = CURVES[2] | THIN, CURVES[1] | THIN
    ax.plot([], [], label="Our estimate", **CURVES[0])
    ax.fill_between([], [], label="Where the models differ", **BAND)
    ax.plot([], [], label="A gap that stays full", **film_style)
    ax.plot([], [], label="Yudin's law alone", **law_style)
    fig.legend(loc="outside upper center", ncols=2, columnspacing=1, handlelength=2)

    def draw(
        diameter: float,
        gap: float,
        flow: float,
        temperature: float,
        grooves: Grooves | None,
    ) -> str:
        outer, top = diameter / 2e3, TOP_SLIDING_SPEED * 2e3 / diameter
        fed: dict[str, Any] = {
            "unit": "brake",
            "gap": gap * 1e-3,
            "flow": flow * 1e-6,
            "kinematic_viscosity": oil_viscosity(temperature) / DENSITY,
            "density": DENSITY,
            "exit_angle": FREE_EXIT,
        }
        pair = fed.copy()
        pair.update(r_inner=outer - (R_OUTER - R_INNER), r_outer=outer)
        with collecting():  # the reading says whether Yudin tested such a disc
            crawling = lib.open_drag(**pair, grooves=grooves, speed=1e-3)
            rupture = float(crawling.rupture_speed)
            corners = np.clip([ROAD_SPEED, rupture], SLOWEST, top)
            speed = np.union1d(np.geomspace(SLOWEST, top, 120), corners)
            drag = lib.open_drag(**pair, grooves=grooves, speed=speed)
            alone = lib.drag_torque(**fed, radius=outer, speed=speed)
        full = crawling.torque * speed / 1e-3
        power, low, high, film, law = (
            PAIRS * speed * x for x in (drag.torque, drag.low, drag.high, full, alone)
        )
        fill_between(ax, speed, low, high, gid="cropped", **BAND)
        trace(ax, speed, film, gid="cropped", **film_style)
        trace(ax, speed, law, gid="cropped", **law_style)
        trace(ax, speed, power, **CURVES[0])
        road = np.searchsorted(speed, ROAD_SPEED)
        dot(ax, ROAD_SPEED, power[road], color=BLUE, markersize=7)
        tested = TESTED_RADII[0] <= outer <= TESTED_RADII[1]
        return (
            f"At {number(ROAD_SPEED, 2)} rad/s the brake loses "
            f"{number(power[road], 2)} W, in a band of {number(low[road], 2)} to "
            f"{number(high[road], 2)} W. The gap is full up to {number(rupture, 2)} "
            f"rad/s at most. Yudin tested {'discs' if tested else 'no disc'} of about "
            "this size."
        )

    return Explorer(
        fig,
        draw,
        alt="Power lost by an open brake against speed, with a hump at low speed",
        diameter=Slider(
            "Outer diameter", 135, 485, step=50, value=285, unit="mm", limits=(65, 1800)
        ),
        gap=Slider("Gap", 0.15, 0.5, step=0.05, value=0.2, unit="mm"),
        flow=Slider("Feed per pair", 5, 30, step=5, value=20, unit="cm³/s"),
        temperature=Slider("Oil temperature", 60, 120, step=20, value=80, unit="°C"),
        grooves=Choice("Grooves", {"Waffle": WAFFLE, "None": None}),
    )
