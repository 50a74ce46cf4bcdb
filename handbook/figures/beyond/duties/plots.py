"""Plots of a shift, a wet engagement, a hill hold and a loader's descents."""

from collections.abc import Mapping
from typing import Any

import numpy as np

import lib
from handbook.display.explorer import Explorer, Slider
from handbook.display.marks import trace
from handbook.display.style import CURVES, GREY, GUIDE, INK, BookFigure, figure, number

RPM = np.pi / 30
FACE, OIL, OTHER = CURVES[1], CURVES[0], CURVES[2]

# All assumed, as on the page.
SHIFT: dict[str, Any] = {"inertias": [0.25, 4], "speeds": [4000 * RPM, 2000 * RPM]}
LOAD_TORQUE = 30.0  # N m
LOADER = lib.Vehicle(
    mass=18e3, tyre_radius=0.75, ratio=6, packs=4, rolling_resistance=0.02
)
GRADE, DISTANCE = 0.1, 3000.0
SUMP_LIMIT, FACE_LIMIT = 120.0, 200.0  # °C
_STEEL = {"conductivity": 38, "density": 7850, "specific_heat": 500}
_RING: dict[str, Any] = {"r_inner": 0.12, "r_outer": 0.165}
AXLE: dict[str, Any] = {
    **_RING,
    "layers": [
        lib.Layer(thickness=2e-3, **_STEEL),
        lib.Layer(thickness=1e-3, conductivity=0.2, density=800, specific_heat=1500),
        lib.Layer(thickness=1.25e-3, **_STEEL),
    ],
    "interface": 1,
    "pairs": 16,
    "sump_capacity": 0.035 * 870 * 2000 + 400 * 500,
    "oil_temperature": 80,
    "coolant_temperature": 40,
}


def shift_explorer() -> Explorer:
    fig, (speeds, torques) = figure(2, height=4.6, sharex=True)
    speeds.set(xlim=(0, 1.2), ylim=(1500, 5500), ylabel="Speed, rpm")
    torques.set(ylim=(0, 520), xlabel="Time, s", ylabel="Clutch torque, N·m")
    speeds.plot([], [], **CURVES[0], label="Engine")
    speeds.plot([], [], **CURVES[2], label="Load")
    speeds.legend(loc="upper right")

    def draw(capacity: float, ramp: float, engine: float) -> str:
        run = lib.clutch_train(
            **SHIFT,
            torques=[engine, -LOAD_TORQUE],
            capacities=[lib.Ramp(time=[0, ramp], value=[0, capacity])],
            duration=1.2,
        )
        speeds.plot(run.time, run.speed[:, 0] / RPM, **CURVES[0])
        speeds.plot(run.time, run.speed[:, 1] / RPM, **CURVES[2])
        torque = run.torque[:, 0]
        torques.plot(np.r_[0, run.time], np.r_[0, torque], color=INK, linestyle="-")
        if np.isinf(run.lock_time()):
            return "The clutch is still slipping when the picture ends."
        return (
            f"The clutch locks after {run.lock_time():.2f} s, having made "
            f"{run.heat[0] / 1e3:.1f} kJ of heat. Its torque then drops by "
            f"{torque.max() - torque[-1]:.0f} N·m."
        )

    return Explorer(
        fig,
        draw,
        alt="Speeds of an engine and its load meeting, and the clutch's torque below",
        capacity=Slider("Clutch capacity", 320, 480, step=40, value=400, unit="N·m"),
        ramp=Slider("Ramp time", 0, 0.3, step=0.1, value=0.1, unit="s"),
        engine=Slider("Engine torque", 50, 250, step=100, value=250, unit="N·m"),
    )


def wet_torques(bites: Mapping[float, lib.WetEngagement]) -> BookFigure:
    fig, axes = figure(len(bites), height=4.4, sharex=True, sharey=True)
    for ax, (temperature, bite) in zip(axes, bites.items(), strict=True):
        time = bite.train.time * 1e3
        whole = bite.train.torque[:, 0]
        ax.plot(time, whole, color=GREY, linestyle="-", linewidth=1, label="Whole")
        ax.plot(time, bite.viscous_torque, **OIL, label="Film")
        ax.plot(time, bite.asperity_torque, **FACE, label="Asperities")
        ax.set(title=f"Oil at {temperature} °C", ylabel="Torque, N·m")
    axes[0].legend(loc="upper left")
    axes[-1].set(xlim=(0, time[-1]), xlabel="Time, ms")
    return fig


def hill_hold(cooled: lib.DutyHeating, uncooled: lib.DutyHeating) -> BookFigure:
    fig, ax = figure(height=3.2)
    ax.plot(cooled.time, cooled.face_temperature, **FACE, label="Face")
    ax.plot(cooled.time, cooled.layer_temperature[:, -1], **OTHER, label="Core")
    ax.plot(uncooled.time, uncooled.face_temperature, **GUIDE, label="Face, uncooled")
    ax.set(xlim=(0, 60), ylim=(80, 260), xlabel="Time, s", ylabel="Temperature, °C")
    ax.legend(loc="upper right")
    return fig


def working_day(days: Mapping[str, lib.DutyHeating]) -> BookFigure:
    fig, axes = figure(len(days), height=5, sharex=True, sharey=True)
    for ax, (name, day) in zip(axes, days.items(), strict=True):
        ax.plot(day.time / 3600, day.face_temperature, **FACE, label="Face")
        ax.plot(day.time / 3600, day.oil_temperature, **OIL, label="Sump")
        for limit in (SUMP_LIMIT, FACE_LIMIT):
            ax.axhline(limit, **GUIDE)
        ax.set(title=name, ylabel="Temperature, °C")
    axes[0].legend(loc="lower right", ncols=2)
    axes[-1].set(xlim=(0, day.time[-1] / 3600), ylim=(40, 230), xlabel="Time, h")
    return fig


def descent(road_speed: float, cooler: float, flow: float) -> lib.DutyHeating:
    """One descent of the loader, in m/s, W/K, and m³/s to a pair."""
    power = -LOADER.resistance(np.array(-GRADE)) * road_speed / LOADER.lever / 8
    stream, area = 870 * 2000 * flow, float(lib.face_area(**_RING))
    return lib.duty_heating(
        **AXLE,
        time=[0, DISTANCE / road_speed],
        power=power,
        conductance=-stream * np.expm1(-1000 * area / stream),
        cooler_conductance=cooler,
    )


def descent_explorer() -> Explorer:
    fig, ax = figure(height=3.6)
    ax.set(xlim=(0, 3), ylim=(50, 300))
    ax.set(xlabel="Distance down the hill, km", ylabel="Temperature, °C")
    ax.plot([], [], **FACE, label="Face")
    ax.plot([], [], **OIL, label="Sump")
    ax.legend(loc="upper left", ncols=2)
    for limit, name in ((SUMP_LIMIT, "sump's limit"), (FACE_LIMIT, "face's limit")):
        ax.axhline(limit, **GUIDE)
        ax.text(2.4, limit + 3, name, color=GREY, fontsize=10, va="bottom")

    def draw(cooler: float, speed: float, flow: float) -> str:
        run = descent(speed / 3.6, cooler, flow / 6e4)
        distance = run.time * speed / 3600
        trace(ax, distance, run.face_temperature, **FACE)
        trace(ax, distance, run.oil_temperature, **OIL)
        return (
            f"After {number(run.time[-1] / 60, 2)} minutes the sump is at "
            f"{run.oil_temperature[-1]:.0f} °C, and the face at "
            f"{run.face_temperature[-1]:.0f} °C."
        )

    return Explorer(
        fig,
        draw,
        alt="Temperatures of a brake's face and its sump, rising down a long hill",
        cooler=Slider("Cooler", 0, 300, step=100, value=200, unit="W/K"),
        speed=Slider("Road speed", 5, 15, step=2.5, value=10, unit="km/h"),
        flow=Slider("Oil to a pair", 0.5, 1.5, step=0.5, value=0.5, unit="L/min"),
    )
