"""Plots of the oil film in the car axle, and of the friction that it leaves."""

import functools
import math
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from scipy.interpolate import CubicSpline

import lib
from handbook.display.explorer import Choice, Explorer, LogSlider, OutOfRange, Slider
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
    make_room,
    number,
)
from handbook.figures.gears import car_axle as axle
from handbook.figures.gears import thesis_axles
from lib.common.checks import Excursions, Floats, collecting, pass_on

RPM = math.pi / 30
SLIP = 0.08  # printed; we read it as a share of the film
LOADS = (100, 500, 900)  # N; the ends and the middle of the printed range
TESTED_RPM = (500, 3000)  # printed
ROUGHNESS = 0.3e-6  # assumed
TEETH: dict[str, Any] = {
    "mean_diameter": axle.MEAN_DIAMETER,
    "pressure_angle": math.radians(20),  # assumed
    "pinion_spiral_angle": math.radians(50),  # assumed
    "wheel_spiral_angle": math.radians(30),  # assumed
}
CONTACT: dict[str, Any] = {
    "radius": axle.REDUCED_RADIUS,
    "contact_modulus": lib.contact_modulus(modulus=axle.MODULUS, poisson=axle.POISSON),
    "viscosity": 0.03,  # assumed
    "pressure_viscosity": 2e-8,  # assumed
    "eyring_stress": 5e6,  # assumed
    "boundary_friction": 0.12,  # assumed
    "inlet_length": 2e-3,  # assumed
}
LAWS = {"Error function": "erfc", "Greenwood–Tripp": "greenwood-tripp"}
SURFACES = ("2: Smooth, no slip", "3: Rough, with slip")
SPEEDS = np.geomspace(10, 3000, 120)  # rpm
PAIR = thesis_axles.hypoid("car")

_ANGLE: dict[str, Any] = {"unit": "°", "limits": (0, 80)}


def _degrees(angle: str) -> float:
    return round(math.degrees(TEETH[f"{angle}_angle"]), 9)


class Rig(NamedTuple):
    """What we assume in the thesis's two plots, in the units of `RIG_CONTROLS`."""

    viscosity: float = CONTACT["viscosity"] * 1e3
    boundary: float = CONTACT["boundary_friction"]
    roughness: float = ROUGHNESS * 1e6
    slip: float = SLIP
    law: str = "erfc"
    eyring: float = CONTACT["eyring_stress"] / 1e6
    barus: float = CONTACT["pressure_viscosity"] * 1e9
    radius: float = CONTACT["radius"] * 1e3
    inlet: float = CONTACT["inlet_length"] * 1e3
    poisson: float = axle.POISSON
    pressure_angle: float = _degrees("pressure")
    pinion_spiral: float = _degrees("pinion_spiral")
    wheel_spiral: float = _degrees("wheel_spiral")

    @property
    def sliding_per_rpm(self) -> float:
        return _sliding(self.pressure_angle, self.pinion_spiral, self.wheel_spiral)

    def case(self, force: Floats | float, rpm: Floats | float) -> dict[str, Any]:
        """The arguments of `lib.mixed_film`; `film_case` at the defaults."""
        pitch_speed = rpm * RPM * axle.MEAN_DIAMETER / 2
        return {
            "line_load": force / axle.FACE_WIDTH,
            "radius": self.radius / 1e3,
            "contact_modulus": lib.contact_modulus(
                modulus=axle.MODULUS, poisson=self.poisson
            ),
            "entraining_speed": pitch_speed
            * math.sin(math.radians(self.pressure_angle)),
            "sliding_speed": rpm * self.sliding_per_rpm,
            "viscosity": self.viscosity / 1e3,
            "pressure_viscosity": self.barus / 1e9,
            "eyring_stress": self.eyring * 1e6,
            "boundary_friction": self.boundary,
            "inlet_length": self.inlet / 1e3,
            "rms_roughness": self.roughness / 1e6,
            "slip_ratio": self.slip,
            "sharing": self.law,
        }


@functools.lru_cache
def _sliding(pressure: float, pinion: float, wheel: float) -> float:
    speeds = lib.tooth_speeds(
        speed=RPM,
        mean_diameter=axle.MEAN_DIAMETER,
        pressure_angle=math.radians(pressure),
        pinion_spiral_angle=math.radians(pinion),
        wheel_spiral_angle=math.radians(wheel),
    )
    return float(speeds.sliding)


_START = Rig()
# Each plot shows a few of these, and `figures --set` takes them all.
RIG_CONTROLS: dict[str, Any] = {
    "viscosity": LogSlider("Viscosity", 10, 100, value=_START.viscosity, unit="mPa·s"),
    "boundary": Slider(
        "Boundary friction", 0.06, 0.13, step=0.01, value=_START.boundary, limits=(0, 1)
    ),
    "roughness": Slider(
        "Roughness", 0.1, 0.5, step=0.1, value=_START.roughness, unit="µm"
    ),
    "slip": Slider("Slip ratio", 0.04, 0.12, step=0.04, value=_START.slip),
    "law": Choice("Load sharing", LAWS),
    "eyring": Slider("Eyring stress", 3, 7, step=2, value=_START.eyring, unit="MPa"),
    "barus": LogSlider(
        "Pressure-viscosity coefficient", 10, 30, value=_START.barus, unit="1/GPa"
    ),
    "radius": LogSlider("Reduced radius", 4, 20, value=_START.radius, unit="mm"),
    "inlet": LogSlider("Inlet length", 1, 4, value=_START.inlet, unit="mm"),
    "poisson": Slider(
        "Poisson's ratio", 0.2, 0.4, step=0.1, value=_START.poisson, limits=(0, 0.5)
    ),
    "pressure_angle": Slider(
        "Pressure angle", 15, 25, step=5, value=_START.pressure_angle, **_ANGLE
    ),
    "pinion_spiral": Slider(
        "Pinion spiral angle", 40, 50, step=5, value=_START.pinion_spiral, **_ANGLE
    ),
    "wheel_spiral": Slider(
        "Wheel spiral angle", 25, 35, step=5, value=_START.wheel_spiral, **_ANGLE
    ),
}


def film_case(
    force: float = axle.LOAD, rpm: float = axle.SPEED / RPM, **changes: Any
) -> dict[str, Any]:
    """The arguments of `lib.mixed_film` as the thesis has the axle; smooth by default.

    Its teeth are straight and stand on springs. We give them a hypoid's sliding.
    """
    pitch_speed = rpm * RPM * axle.MEAN_DIAMETER / 2
    return {
        **CONTACT,
        "line_load": force / axle.FACE_WIDTH,
        "entraining_speed": pitch_speed * math.sin(TEETH["pressure_angle"]),
        "sliding_speed": lib.tooth_speeds(speed=rpm * RPM, **TEETH).sliding,
        **changes,
    }


def hypoid_case(
    force: float = axle.LOAD, rpm: float = axle.SPEED / RPM, **changes: Any
) -> dict[str, Any]:
    """The same for solid teeth, with a hypoid's curvature and entraining speed."""
    solid = {
        "radius": PAIR.relative_radius,
        "entraining_speed": PAIR.speeds(speed=rpm * RPM).entraining,
        "foundation": "half-space",
    }
    return film_case(force, rpm, **solid | changes)


def regime_explorer() -> Explorer:
    fig, ax = figure(height=4.2)
    log_axes(ax)
    ax.set(xlim=(1, 1000), ylim=(0.01, 30))
    ax.set(xlabel="Load on unit length, N/mm", ylabel="Film, µm")
    names = ("Martin", "Grubin", "Dowson and Higginson")
    for name, style in zip(names, CURVES, strict=False):
        ax.plot([], [], label=name, **style)
    ax.plot([], [], "o", color=INK, label="Full solution")
    ax.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=2)
    loads = np.geomspace(1e3, 1e6, 4)
    radius, modulus = PAIR.relative_radius, CONTACT["contact_modulus"]
    dry = {"radius": radius, "contact_modulus": modulus}
    oil = {name: CONTACT[name] for name in ("viscosity", "pressure_viscosity")}
    width = lib.hertz_line(line_load=loads, **dry).half_width

    def draw(load: float, speed: float, roughness: float) -> str:
        case: dict[str, Any] = dry | oil | {"entraining_speed": speed}
        drag = oil["viscosity"] * speed
        stiffening = (oil["pressure_viscosity"] * drag) ** 0.75
        films = (
            4.895 * drag * radius / loads,
            2.478 * stiffening * radius**0.5 / width**0.25,
            lib.dowson_higginson_film(line_load=loads, **case),
        )
        ax.axhspan(roughness, 3 * roughness, color=GREY, alpha=0.15, linewidth=0)
        tag(ax, 950, 1.7 * roughness, "mixed", ha="right", va="center", fontsize=10)
        for film, style in zip(films, CURVES, strict=False):
            trace(ax, loads / 1e3, film * 1e6, **style, gid="cropped")
        least = lib.ehl_line(line_load=load * 1e3, **case).minimum_gap * 1e6
        dot(ax, load, least, color=INK, clip_on=False)
        return (
            f"At the dot the thinnest film is {number(least, 2)} µm, and λ is "
            f"{number(least / roughness, 2)}."
        )

    return Explorer(
        fig,
        draw,
        alt="Film against load by three formulas, and one full solution",
        max_frames=32,
        load=LogSlider("Load", 1, 1000, value=16, unit="N/mm"),
        speed=LogSlider("Entraining speed", 0.1, 5, value=1.25, unit="m/s"),
        roughness=Slider("Roughness", 0.1, 0.6, step=0.1, value=0.3, unit="µm"),
    )


def film_profiles() -> BookFigure:
    """Pressure and film on springs and on a half-space, at a slow, heavy setting."""
    fig, (upper, lower) = figure(2, height=4.4, sharex=True)
    upper.set(ylim=(0, 420), ylabel="Pressure, MPa")
    lower.set(xlim=(-100, 75), ylim=(0, 0.2), xlabel="Position, µm", ylabel="Film, µm")
    upper.plot(*_hertz(900), **GUIDE, label="Dry (Hertz)")
    for style, foundation in zip(CURVES, ("half-space", "springs"), strict=False):
        film = lib.mixed_film(**film_case(900, 100, foundation=foundation))
        label = foundation.capitalize()
        upper.plot(film.position * 1e6, film.pressure / 1e6, label=label, **style)
        lower.plot(film.position * 1e6, film.gap * 1e6, label=label, **style)
    lower.text(-97, 0.012, "oil flows →", fontsize=10)
    upper.legend(loc="upper left")
    return fig


def load_trend() -> BookFigure:
    """Friction at three loads under each law of load sharing."""
    fig, axes = figure(2, height=5, sharex=True)
    for ax, (name, law) in zip(axes, LAWS.items(), strict=True):
        _friction_axes(ax)
        ax.set_title(name)
        for force, style in zip(LOADS, CURVES, strict=False):
            friction = _friction_curve(force, law)
            ax.plot(SPEEDS, friction, label=f"{force} N", **style)
        ax.label_outer()
    axes[0].legend(loc="lower left")
    return fig


def wheel_torque(force: float, rpm: float, **changes: Any) -> float:
    """The friction torque of the car axle on the shaft of its wheel."""
    case = film_case(force, rpm, **changes)
    torque = lib.resisting_torque(
        friction=lib.mixed_film(**case).friction,
        force=force,
        sliding_speed=case["sliding_speed"],
        speed=rpm * RPM / axle.RATIO,
    )
    return float(torque)


def friction_against_speed() -> Figure:
    """Marinushkin's Fig. 4, reconstructed."""
    return friction_explorer().still()


def friction_torque() -> Figure:
    """The computed curves of Marinushkin's Fig. 7, reconstructed."""
    return torque_explorer().still()


def friction_explorer() -> Explorer:
    fig, ax = figure(height=3.9)
    _friction_axes(ax)
    styles: dict[tuple[int, bool], dict[str, Any]] = {
        (force, slips): {
            "label": f"{force} N, {'slip' if slips else 'no slip'}",
            "color": colour,
            "linestyle": "--" if slips else "-",
            "linewidth": 1.5,
            "marker": marker,
            "markersize": 4,
            "markevery": [-1],
            "clip_on": False,
        }
        for force, colour, marker in zip(LOADS, (BLUE, RED, GREEN), "os^", strict=True)
        for slips in (False, True)
    }
    keys = [Line2D([], [], **style) for style in styles.values()]
    ax.legend(handles=keys, loc="lower left")
    loads = tuple((force,) for force in LOADS)

    def draw(**values: Any) -> str:
        rig = Rig(**values)
        if not rig.viscosity:
            raise OutOfRange("An oil with no viscosity forms no film.")
        # Viscosity and speed enter only as their product, so one oil's films serve all.
        thicker = rig.viscosity / Rig().viscosity
        usual = rig._replace(viscosity=Rig().viscosity)
        groups = [tuple(_nodes(16)), *((rpm,) for rpm in _beyond(thicker))]
        speeds = np.concatenate(groups)
        solved = [
            np.hstack([_frictions(case, loads, group) for group in groups])
            for case in (usual._replace(slip=0), usual)
        ]
        order = speeds.argsort()
        by_style = np.stack(solved, axis=1).reshape(len(styles), -1)[:, order]
        spline = CubicSpline(np.log(speeds[order] / thicker), np.log(by_style), axis=1)
        curves = np.exp(spline(np.log(SPEEDS)))
        make_room(ax, 0.13, curves.max())
        for curve, style in zip(curves, styles.values(), strict=True):
            trace(ax, SPEEDS, curve, **style)
        sticking, slipping = np.exp(spline(np.log(1500)))[2:4]
        return (
            f"At {LOADS[1]} N and 1500 rpm the friction coefficient is "
            f"{number(sticking, 2)} without slip, and {number(slipping, 2)} with it."
        )

    return Explorer(
        fig,
        draw,
        alt="Six curves of friction falling from about 0.11 as speed rises. Heavier "
        "loads lie higher, and each curve with slip lies above its partner without",
        max_frames=26,
        **{
            name: RIG_CONTROLS[name]
            for name in ("viscosity", "boundary", "roughness", "slip", "law")
        },
    )


def torque_explorer() -> Explorer:
    fig, (upper, lower) = figure(2, height=5.2)
    forces, speeds = np.linspace(100, 900, 25), np.linspace(*TESTED_RPM, 21)
    force = np.append(forces, np.full_like(speeds, axle.LOAD))
    rpm = np.append(np.full_like(forces, 1500), speeds)
    points = tuple(force), tuple(rpm)
    upper.set(title="(a) At 1500 rpm", xlabel="Load, N")
    lower.set(title="(b) At 500 N", xlabel="Pinion speed, rpm")
    for ax in (upper, lower):
        ax.set(ylim=(0, 2.2), ylabel="Friction torque, N·m")
    for name, style in zip(SURFACES, CURVES, strict=False):
        upper.plot([], [], label=name, **style)
    upper.legend(loc="upper left")

    def draw(**values: Any) -> str:
        rough = Rig(**values)
        smooth = rough._replace(roughness=0, slip=0, law="erfc")
        torques = lib.resisting_torque(
            friction=[_frictions(rig, *points) for rig in (smooth, rough)],
            force=force,
            sliding_speed=rpm * rough.sliding_per_rpm,
            speed=rpm * RPM / axle.RATIO,
        )
        by_load, by_speed = np.split(torques, [forces.size], axis=1)
        for ax, across, curves in ((upper, forces, by_load), (lower, speeds, by_speed)):
            make_room(ax, 2.2, torques.max())
            for curve, name, style in zip(curves, SURFACES, CURVES, strict=False):
                ax.plot(across, curve, label=name, **style)
        second, third = by_load[:, forces.size // 2]
        return (
            f"At 500 N and 1500 rpm, curve 3 gives {number(third)} N·m, or "
            f"{number(third / second)} times curve 2."
        )

    return Explorer(
        fig,
        draw,
        alt="Friction torque rises with load and mostly falls with speed. The curve "
        "for rough teeth with slip lies above that for smooth teeth throughout",
        max_frames=20,
        **{
            name: RIG_CONTROLS[name]
            for name in (
                "boundary",
                "roughness",
                "viscosity",
                "eyring",
                "pinion_spiral",
            )
        },
    )


def _nodes(points: int) -> Floats:
    """Speeds to solve at, in rpm, crowded at the top, where the curve bends most."""
    return 3000 * (10 / 3000) ** (np.linspace(1, 0, points) ** 1.4)


def _beyond(thicker: float) -> Floats:
    """Those that carry the nodes on to `thicker` times `SPEEDS`."""
    steps = 1.5 ** np.arange(1, math.ceil(abs(math.log(thicker, 1.5))) + 1)
    return 3000 * steps if thicker > 1 else 10 / steps


def _frictions(rig: Rig, force: tuple[Any, ...], rpm: tuple[float, ...]) -> Floats:
    """The friction coefficient at these loads and pinion speeds, which broadcast."""
    # The boundary friction leaves the film alone.
    shear, share, excursions = _solved(rig._replace(boundary=0), force, rpm)
    pass_on(excursions)
    return shear + rig.boundary * share


@functools.lru_cache(maxsize=2000)
def _solved(
    rig: Rig, force: tuple[Any, ...], rpm: tuple[float, ...]
) -> tuple[Any, Any, Excursions]:
    with collecting() as excursions:
        film = lib.mixed_film(**rig.case(np.array(force), np.array(rpm)))
    return film.friction, film.load_share, excursions


def _friction_curve(force: float, law: str) -> Floats:
    """A hypoid's friction at `SPEEDS`, splined through a few solutions."""
    speeds = _nodes(12)
    cases = (
        hypoid_case(force, n, rms_roughness=ROUGHNESS, sharing=law) for n in speeds
    )
    solved = [lib.mixed_film(**case).friction for case in cases]
    return np.exp(CubicSpline(np.log(speeds), np.log(solved))(np.log(SPEEDS)))


def _hertz(force: float) -> tuple[Floats, Floats]:
    """The dry pressure in MPa, against position in µm."""
    dry = lib.hertz_line(
        line_load=force / axle.FACE_WIDTH,
        radius=CONTACT["radius"],
        contact_modulus=CONTACT["contact_modulus"],
    )
    angle = np.linspace(0, np.pi, 41)
    return dry.half_width * 1e6 * np.cos(angle), dry.peak_pressure / 1e6 * np.sin(angle)


def _friction_axes(ax: Axes) -> None:
    log_axes(ax, "x")
    ax.set(
        xlim=(10, 3000),
        ylim=(0, 0.13),
        xticks=[10, 30, 100, 300, 1000, 3000],
        xlabel="Pinion speed, rpm",
        ylabel="Friction coefficient",
    )
