"""Plots of sliding, friction and engagement in Voytenko's satellite-disc clutch."""

from typing import Literal

import numpy as np
from matplotlib.patches import Circle

import lib
from handbook.display.explorer import Explorer, LogSlider, Slider
from handbook.display.marks import dot, trace
from handbook.display.sketch import blank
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

DISC_RADIUS = 0.085  # m, printed
INERTIA = 0.125  # kg m², printed
THICKNESS = 0.005  # m, printed
DENSITY = 5542.0  # kg/m³, the printed fit at 20 °C
BASE_FRICTION = 0.3  # printed
RADIUS = 0.024  # m, inferred from the printed size, area and volume
OFFSET = DISC_RADIUS - RADIUS  # m, inferred from the formula for sliding speed
SATELLITES = 6  # assumed: the caption gives both six and five
DRIVE_SPEED = 150.0  # rad/s, assumed
FORCE = 600.0  # N on each satellite, assumed
_ARROW = np.array([-0.5, 0.5, 0.25 + 0.13j, 0.5, 0.25 - 0.13j, np.nan * (1 + 1j)])


def grid_sum(cells: int, satellite_speed: float = 0.0) -> float:
    """The paper's mean sliding speed, with `cells` squares along one radius."""
    step = RADIUS / cells
    centres = (np.arange(-cells, cells) + 0.5) * step
    x, y = np.meshgrid(centres, centres)
    inside = np.hypot(x, y) <= RADIUS
    speed = lib.local_sliding_speed(
        x=x[inside],
        y=y[inside],
        drive_speed=DRIVE_SPEED,
        satellite_speed=satellite_speed,
        offset=OFFSET,
    )
    return float(step**2 / (np.pi * RADIUS**2) * speed.sum())


def speed_maps() -> BookFigure:
    fig, axes = figure(1, 3, height=3.05)
    point = np.linspace(0, RADIUS, 16)[:, None] * np.exp(
        2j * np.pi * np.linspace(0, 1, 61)
    )
    for ax, spin in zip(axes, (0, DRIVE_SPEED / 2, DRIVE_SPEED), strict=True):
        speed = lib.local_sliding_speed(
            x=point.real,
            y=point.imag,
            drive_speed=DRIVE_SPEED,
            satellite_speed=spin,
            offset=OFFSET,
        )
        blank(ax, (-1.05, 1.05), (-1.45, 1.05))
        x, y = point.real / RADIUS, point.imag / RADIUS
        bands = ax.contourf(x, y, speed, np.arange(5, 13.5), cmap="viridis")
        ax.add_patch(Circle((0, 0), 1, fill=False, edgecolor=INK))
        ax.set_title(rf"$\omega_s$ = {number(spin)} rad/s", loc="center")
        ends = dict.fromkeys(f"{end:.2f}" for end in (speed.min(), speed.max()))
        ax.text(0, -1.35, f"{' to '.join(ends)} m/s", ha="center", fontsize=10)
    fig.colorbar(
        bands, ax=axes, location="bottom", shrink=0.7, label="Sliding speed, m/s"
    )
    return fig


def sliding_explorer() -> Explorer:
    fig, (face, bowl) = figure(1, 2, height=3.1)
    blank(face, (-1.25, 1.25), (-1.5, 1.5))
    face.add_patch(Circle((0, 0), 1, facecolor="#f3e3d3", edgecolor=INK))
    face.text(0, -1.55, "← to the clutch's axis", ha="center", fontsize=10, color=GREY)
    bowl.set(xlim=(0, 300), ylim=(0, 10), xticks=[0, 150, 300])
    bowl.set(xlabel="Satellite speed, rad/s", ylabel="Mean sliding speed, m/s")
    spins = np.linspace(0, 300, 61)
    lattice = 0.42 * (np.arange(-2, 3)[:, None] + 1j * np.arange(-2, 3))
    points = lattice[np.abs(lattice) < 1]

    def draw(satellite: float, carrier: float) -> str:
        state = {"drive_speed": DRIVE_SPEED, "carrier_speed": carrier, "offset": OFFSET}
        slide, turning = (DRIVE_SPEED - carrier) * OFFSET, DRIVE_SPEED - satellite
        velocity = 1j * (slide + turning * RADIUS * points)
        fastest = abs(velocity).max()
        # All the arrows are one broken line, which draws far faster than a quiver.
        arrows = points[:, None] + 0.38 * np.outer(velocity / fastest, _ARROW)
        trace(
            face, arrows.real.ravel(), arrows.imag.ravel(), **CURVES[0], linewidth=1.2
        )
        curve = lib.mean_sliding_speed(**state, satellite_speed=spins, radius=RADIUS)
        mean = float(
            lib.mean_sliding_speed(**state, satellite_speed=satellite, radius=RADIUS)
        )
        trace(bowl, spins, curve, color=BLUE)
        dot(bowl, satellite, mean, color=RED, markersize=8, clip_on=False)
        loads = lib.satellite_loads(
            force=1, friction=1, **state, satellite_speed=satellite, radius=RADIUS
        )
        sense = ("slows the satellite", "is zero", "speeds the satellite up")
        return (
            f"The mean sliding speed is {number(mean)} m/s. The axle receives "
            f"{100 * loads.tangential_force:.1f} % of the full friction force, and "
            f"the spin moment {sense[int(np.sign(loads.spin_moment)) + 1]}."
        )

    return Explorer(
        fig,
        draw,
        alt="Arrows of sliding velocity on a satellite, and mean speed against spin",
        satellite=Slider("Satellite speed", 0, 300, step=50, value=0, unit="rad/s"),
        carrier=Slider("Carrier speed", 0, 140, step=35, value=0, unit="rad/s"),
    )


def grid_convergence() -> BookFigure:
    fig, ax = figure(height=3.1)
    cells = np.unique(np.geomspace(2, 200, 45).astype(int))
    exact = lib.mean_sliding_speed(
        drive_speed=DRIVE_SPEED, satellite_speed=0, offset=OFFSET, radius=RADIUS
    )
    errors = [100 * abs(grid_sum(n) / exact - 1) for n in cells]
    ax.plot(cells, errors, "o-", linewidth=0.8, markersize=4, label="Grid sum")
    excess = 100 * (exact / (DRIVE_SPEED * OFFSET) - 1)
    ax.axhline(excess, **GUIDE, label="Whole effect of free spin")
    log_axes(ax)
    ax.set(xlabel="Cells along a radius", ylabel="Size of the error, %")
    ax.legend(loc="lower left")
    return fig


def friction_curves() -> BookFigure:
    fig, ax = figure(height=3.1)
    speed = np.linspace(0, 20, 60)
    for temperature in (20, 100, 300):
        friction = lib.dry_friction_coefficient(
            sliding_speed=speed, temperature=temperature
        )
        ax.plot(speed, friction, label=f"{temperature} °C")
    ax.axhline(BASE_FRICTION, **GUIDE, label="Fast and hot limit")
    ax.set(xlim=(0, 20), ylim=(0.29, 0.39), xticks=range(0, 21, 5))
    ax.set(xlabel="Mean sliding speed, m/s", ylabel="Friction coefficient")
    ax.legend()
    return fig


def engagement_curves() -> BookFigure:
    fig, (speeds, torques) = figure(2, height=4.8, sharex=True)
    free, fixed = _engage("free"), _engage("fixed")
    speeds.axhline(DRIVE_SPEED, **GUIDE)
    for run, name, style in zip(
        (free, fixed), ("free satellites", "fixed pads"), CURVES, strict=False
    ):
        time = run.time * 1e3
        speeds.plot(time, run.carrier_speed, **style, label=f"Carrier, {name}")
        torques.plot(time, run.carrier_torque, **style, label=name.capitalize())
        drop = [run.carrier_torque[-1], 0, 0]
        torques.plot([time[-1], time[-1], 250], drop, **style, linewidth=1)
    speeds.plot(free.time * 1e3, free.satellite_speed, **CURVES[2], label="A satellite")
    speeds.set(ylim=(0, 160), ylabel="Speed, rad/s")
    speeds.legend(loc="lower right")
    torques.set(xlim=(0, 250), ylim=(0, 100))
    torques.set(xlabel="Time, ms", ylabel="Torque on the load, N·m")
    torques.legend(loc="lower left")
    return fig


def lock_up_explorer() -> Explorer:
    fig, ax = figure(height=3.5)
    ax.set(xlim=(0, 1.1), ylim=(0, 160), ylabel="Speed, rad/s")
    ax.set_xlabel("Time, as a share of the slip time with fixed pads")
    ax.plot([], [], **CURVES[2], label="A free satellite")
    ax.plot([], [], **CURVES[0], label="Its carrier")
    ax.plot([0, 1, 1.1], [0, DRIVE_SPEED, DRIVE_SPEED], **CURVES[1], label="Fixed pads")
    ax.legend(loc="lower right")

    def draw(inertia: float, diameter: float) -> str:
        radius = diameter / 2e3
        offset = DISC_RADIUS - radius
        run = _engage("free", inertia, radius, BASE_FRICTION)
        # At constant friction, fixed pads pass a constant torque.
        arm = lib.mean_sliding_speed(
            drive_speed=1, satellite_speed=0, offset=offset, radius=radius
        )
        torque = SATELLITES * BASE_FRICTION * FORCE * float(arm)
        total = inertia + SATELLITES * _own_inertia(radius)
        fixed_time, fixed_heat = (
            total * DRIVE_SPEED / torque,
            total * DRIVE_SPEED**2 / 2,
        )
        trace(ax, run.time / fixed_time, run.satellite_speed, **CURVES[2])
        trace(ax, run.time / fixed_time, run.carrier_speed, **CURVES[0], linewidth=1.3)
        return (
            f"Free satellites lock after {number(run.duration * 1e3)} ms and make "
            f"{number(run.energy, 4)} J of heat. Fixed pads lock after "
            f"{number(fixed_time * 1e3)} ms and make {number(fixed_heat, 4)} J."
        )

    return Explorer(
        fig,
        draw,
        alt="Speeds of a satellite and its carrier, rising to that of the driving disc",
        inertia=LogSlider("Load inertia", 0.002, 0.125, value=INERTIA, unit="kg·m²"),
        diameter=Slider("Satellite diameter", 40, 56, step=8, value=48, unit="mm"),
    )


def _own_inertia(radius: float) -> float:
    return DENSITY * THICKNESS * np.pi * radius**4 / 2


def _engage(
    spin: Literal["free", "fixed"],
    inertia: float = INERTIA,
    radius: float = RADIUS,
    friction: float | None = None,
) -> lib.SatelliteEngagement:
    return lib.satellite_engagement(
        force=FORCE,
        satellites=SATELLITES,
        offset=DISC_RADIUS - radius,
        radius=radius,
        inertia=inertia,
        satellite_inertia=_own_inertia(radius),
        drive_speed=DRIVE_SPEED,
        spin=spin,
        friction=friction,
    )
