"""Plots of the transmission's disc pack as it stops an inertia."""

from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import BoundaryNorm, ListedColormap
from matplotlib.ticker import NullLocator

import lib
from handbook.display.explorer import Choice, Explorer, Slider
from handbook.display.marks import fill, trace
from handbook.display.style import (
    CURVES,
    GUIDE,
    INK,
    UNTESTED,
    BookFigure,
    figure,
    log_axes,
    number,
    shade_untested,
)
from handbook.figures.wet.transmission_clutch import PAIRS, R_INNER, R_OUTER, VISCOSITY
from handbook.figures.wet.warped_discs.plots import extrapolating
from lib.wet.friction import TESTED_SPEEDS, TESTED_TEMPERATURES

R_MEAN = (R_INNER + R_OUTER) / 2
# All assumed. The plate and the core enter with half their thickness.
STEEL = lib.Layer(thickness=2e-3, conductivity=38, density=7850, specific_heat=500)
LINING = lib.Layer(thickness=1e-3, conductivity=20, density=6000, specific_heat=420)
CORE = replace(STEEL, thickness=1.5e-3)
CASE: dict[str, Any] = {
    "r_inner": R_INNER,
    "r_outer": R_OUTER,
    "pairs": PAIRS,
    "layers": (STEEL, LINING, CORE),
    "interface": 1,
    "pressure": 1.5e6,  # chosen within the printed range
    "speed": 40 / R_MEAN,  # chosen within the printed range
    "inertia": 20.0,  # assumed
    "temperature": 80.0,  # assumed
    "viscosity": VISCOSITY,
    "warp_pressure": lib.flattening_pressure(  # of an assumed cone
        r_inner=R_INNER,
        r_outer=R_OUTER,
        thickness=4e-3,
        cone_height=1e-3,
        modulus=210e9,
        poisson=0.3,
    ),
    "warp_number": 4 / 2.4,  # assumed: four such cones in 2.4 mm of clearance
}
HOTTEST_TESTED = TESTED_TEMPERATURES[1]


def stop_history(stop: lib.InertiaStop) -> BookFigure:
    """Speed, torque and temperatures, hatched below the tested sliding speed."""
    fig, (top, middle, bottom) = figure(
        3, height=6.2, sharex=True, height_ratios=(2, 2, 3)
    )
    sliding = stop.speed * R_MEAN
    top.plot(stop.time, sliding, label="Sliding speed")
    middle.plot(stop.time, stop.torque / 1e3, label="Torque")
    curves = {
        "Outer edge": stop.face_temperature[:, -1],
        "Inner edge": stop.face_temperature[:, 0],
        "Bulk": stop.bulk_temperature,
    }
    for label, temperature in curves.items():
        bottom.plot(stop.time, temperature, label=label)
    bottom.plot(stop.peak_time, stop.peak_temperature, "o", color=CURVES[0]["color"])
    top.set(ylabel="Speed, m/s", ylim=(0, None))
    middle.set(ylabel="Torque, kN·m", ylim=(0, None))
    bottom.set(xlabel="Time, s", ylabel="Temperature, °C", xlim=(0, stop.duration))
    bottom.locator_params(axis="x", nbins=5)
    bottom.legend(loc="lower right", ncols=3, columnspacing=1, handlelength=2)
    bottom.set_ylim(bottom=stop.bulk_temperature[0] - 30)
    for ax in (top, middle, bottom):
        shade_untested(ax, (0, _slow_from(stop)), label="Out of range: below 10 m/s")
    top.legend(handles=top.patches, loc="upper right")
    return fig


def energy_balance(stop: lib.InertiaStop) -> BookFigure:
    """Where the energy is at each moment of a stop of the chapter's pack."""
    fig, ax = figure(height=3.2)
    walls = np.r_[R_INNER, (stop.radius[1:] + stop.radius[:-1]) / 2, R_OUTER]
    area = PAIRS * lib.face_area(r_inner=walls[:-1], r_outer=walls[1:])
    capacity = [x.thickness * x.density * x.specific_heat for x in CASE["layers"]]
    heat = area @ (stop.layer_temperature - CASE["temperature"]) * capacity
    shares = np.vstack([heat.T, stop.oil_heat, stop.kinetic_energy]) / 1e3
    colours = ("#c3cad3", "#dcae8a", "#eceff2", "#f2c744", "#d5e8f4")
    ax.stackplot(stop.time, shares, colors=colours, edgecolor=INK, linewidth=0.6)
    ax.set(xlim=(0, stop.duration), ylim=(0, None), xlabel="Time, s")
    ax.set_ylabel("Energy, kJ")
    ax.locator_params(axis="x", nbins=5)
    ax.grid(visible=False)
    last = shares[:-1, -1]
    names = ("steel plates", "linings", "cores", "oil")
    for name, level in zip(names, last.cumsum() - last / 2, strict=True):
        ax.text(1.015 * stop.duration, level, name, va="center", fontsize=10)
    ax.text(0.04 * stop.duration, 0.8 * last.sum(), "kinetic energy")
    return fig


def hot_edge() -> BookFigure:
    """The face across its width, at the moment of the peak, for three warps."""
    fig, ax = figure()
    for warp in (0.8, 0.4, 0):
        stop = _warped_stop(warp)
        face = stop.face_temperature[np.abs(stop.time - stop.peak_time).argmin()]
        label = f"$p_k$ = {warp} MPa"
        ax.plot(stop.radius * 1e3, face, label=label)
    ax.set(xlim=(R_INNER * 1e3, R_OUTER * 1e3), ylim=(80, 330))
    ax.set(xlabel="Radius, mm", ylabel="Face temperature, °C")
    shade_untested(ax, TESTED_TEMPERATURES, axis="y")
    ax.legend(loc="upper left", framealpha=1)
    return fig


def convergence(errors: dict[str, dict[int, float]]) -> BookFigure:
    """Each named series of errors in K against resolution, beside a slope of −2."""
    fig, ax = figure(height=3.1)
    for marker, (label, series) in zip("os", errors.items(), strict=False):
        ax.plot(list(series), np.abs(list(series.values())), marker=marker, label=label)
    ax.plot([1, 4], [0.06, 0.06 / 16], **GUIDE, label="Slope of second order")
    log_axes(ax)
    ax.set(xlabel="Resolution", ylabel="Error in the peak, K", ylim=(0.002, 0.5))
    ax.set_xticks([1, 2, 3, 4])
    ax.xaxis.set_minor_locator(NullLocator())
    ax.legend(loc="lower left")
    return fig


def field_explorer() -> Explorer:
    fig, ax = figure(height=3.4)
    levels = np.arange(70, 331, 20)
    colours = colormaps["inferno"](np.linspace(0.1, 1, len(levels) - 1))
    scale = ScalarMappable(BoundaryNorm(levels, len(colours)), ListedColormap(colours))
    bar = fig.colorbar(scale, ax=ax, label="Temperature, °C")
    bar.set_ticks(levels[1::2].tolist())
    ax.set(xlim=(R_INNER * 1e3, R_OUTER * 1e3), ylim=(4.5, 0), xlabel="Radius, mm")
    ax.set_yticks([1, 2, 2.5, 3.75], ["plate", "face", "lining", "core"])
    ax.tick_params(axis="y", length=0)
    ax.grid(visible=False)

    def draw(elapsed: float, warp: float) -> str:
        stop = _warped_stop(warp)
        time = stop.duration * elapsed / 100
        field = _field_at(stop, time)
        radius, position = stop.radius * 1e3, stop.position * 1e3
        ax.contourf(radius, position, field.T, levels, colors=colours)
        for plane, style in ((2, "-"), (3, ":")):
            trace(ax, radius[[0, -1]], (plane, plane), color="white", lw=0.8, ls=style)
        reading = (
            f"After {number(time * 1e3)} ms the hottest point is at "
            f"{field.max():.0f} °C and the coolest at {field.min():.0f} °C."
        )
        if field.max() > HOTTEST_TESTED:
            reading += f" Above {HOTTEST_TESTED:.0f} °C the friction law is untested."
        return reading

    return Explorer(
        fig,
        draw,
        alt="Map of temperature in a section through the plate, lining and core",
        max_frames=33,
        elapsed=Slider(
            "Share of the stop", 5, 100, step=5, value=50, unit="%", limits=(0, 100)
        ),
        warp=Choice(
            "Warp pressure", {"0": 0, "0.4 MPa": 0.4, "0.8 MPa": 0.8}, value=0.4
        ),
    )


def heat_explorer() -> Explorer:
    fig, (top, bottom) = figure(2, height=4.8, sharex=True, height_ratios=(2, 3))
    top.set(ylim=(0, 60), ylabel="Torque, kN·m")
    bottom.set(xlim=(0, 0.5), ylim=(50, 360), xlabel="Time, s")
    bottom.set_ylabel("Temperature, °C")
    shade_untested(bottom, TESTED_TEMPERATURES, axis="y", label="Out of Yudin's range")
    for style, label in zip(CURVES, ("Outer edge", "Inner edge", "Bulk"), strict=False):
        bottom.plot([], [], label=label, **style)
    # Above the axes, where no curve can cross it.
    bottom.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2)

    def draw(pressure: float, warp: float, friction: Any) -> str:
        loads: dict[str, Any] = {
            "pressure": pressure * 1e6,
            "warp_pressure": warp * 1e6,
        }
        stop = lib.inertia_stop(**CASE | loads, friction=friction)
        trace(top, stop.time, stop.torque / 1e3, **CURVES[0])
        inner, outer = stop.face_temperature[:, [0, -1]].T
        for style, curve in zip(
            CURVES, (outer, inner, stop.bulk_temperature), strict=False
        ):
            trace(bottom, stop.time, curve, **style)
        if friction is None:
            _hatch_the_slow_end(top, stop)
        return (
            f"The stop takes {number(stop.duration)} s. The face peaks at "
            f"{stop.peak_temperature:.0f} °C, and the bulk ends at "
            f"{stop.bulk_temperature[-1]:.0f} °C."
        )

    return Explorer(
        fig,
        draw,
        alt="Torque, and the temperatures of both edges and of the bulk, during a stop",
        max_frames=75,
        pressure=Slider("Pressure", 1, 2.5, step=0.25, value=1.5, unit="MPa"),
        warp=Slider("Warp pressure", 0, 0.8, step=0.2, value=0, unit="MPa"),
        friction=Choice(
            "Friction", {"Yudin's": None, "Constant 0.12": 0.12, "Fading": fading}
        ),
    )


def fading(*, temperature: np.ndarray, **_: np.ndarray) -> np.ndarray:
    """An invented lining, whose friction halves between 150 and 250 °C."""
    return np.interp(temperature, (150, 250), (0.12, 0.06))


@cache
def _warped_stop(megapascals: float) -> lib.InertiaStop:
    case: dict[str, Any] = dict(CASE, warp_pressure=megapascals * 1e6)
    with extrapolating():
        return lib.inertia_stop(**case)


def _field_at(stop: lib.InertiaStop, time: float) -> np.ndarray:
    place = float(np.interp(time, stop.time, np.arange(len(stop.time))))
    before = min(int(place), len(stop.time) - 2)
    earlier, later = stop.field[before : before + 2]
    return earlier + (place - before) * (later - earlier)


def _slow_from(stop: lib.InertiaStop) -> float:
    """When the sliding speed at the mean radius falls below the tested range."""
    return float(np.interp(-TESTED_SPEEDS[0], -stop.speed * R_MEAN, stop.time))


def _hatch_the_slow_end(ax: Axes, stop: lib.InertiaStop) -> None:
    # Unfilled, since all that an explorer draws lies over its grid.
    start = _slow_from(stop)
    times, frame = np.repeat([start, stop.duration], 2), ax.get_xaxis_transform()
    fill(ax, times, (0, 1, 1, 0), transform=frame, **UNTESTED, fill=False)
