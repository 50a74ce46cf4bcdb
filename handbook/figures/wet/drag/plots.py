"""Plots of the drag of the open transmission clutch."""

import functools
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import NullLocator
from numpy.typing import ArrayLike

import lib
from handbook.display.explorer import Explorer, LogSlider, OutOfRange, Slider
from handbook.display.marks import fill_between, tag, trace
from handbook.display.style import (
    BLUE,
    CURVES,
    GUIDE,
    UNTESTED,
    BookFigure,
    figure,
    log_axes,
    make_room,
    number,
    shade_untested,
)
from handbook.figures.wet.transmission_clutch import (
    DENSITY,
    FLOW,
    GAP,
    KINEMATIC_VISCOSITY,
    PAIRS,
    R_INNER,
    R_OUTER,
)
from lib.common.checks import collecting, pass_on, positive
from lib.wet.drag import Unit
from lib.wet.oil_flow import TOP_SLIDING_SPEED

FREE_EXIT = np.radians(120)  # assumed: the middle of the printed range
RICOCHET_EXIT = np.radians(17.5)  # assumed: the middle of the printed range
EXIT_ANGLES = (0, 20, 60, 100, 140)  # degrees, printed
TESTED_GAPS = (0.1e-3, 2.08e-3)  # m, printed
BRANCH_POINT = 9.6  # printed
TOP_SPEED = 330.0  # rad/s, assumed: the end of our axis
SLOW, FAST = 50.0, 200.0  # rad/s, assumed: one on each side of the branch point
DUTY_SPEED = 220.0  # rad/s, assumed

UNITS: tuple[Unit, ...] = ("brake", "clutch", "flooded")
FED: dict[str, Any] = {
    "radius": R_OUTER,
    "flow": FLOW,
    "kinematic_viscosity": KINEMATIC_VISCOSITY,
}
CASE: dict[str, Any] = {**FED, "density": DENSITY, "exit_angle": FREE_EXIT, "gap": GAP}
ZONES = ("I", "II", "III", "IV", "V")
ANGLE: dict[str, Any] = {"unit": "°", "limits": (0, 360)}
END_LABEL: dict[str, Any] = {"size": 10, "ha": "right"}
THIN: dict[str, Any] = {"linewidth": 1.1}
BAND: dict[str, Any] = {"color": BLUE, "alpha": 0.18, "linewidth": 0}
ON_CURVE: dict[str, Any] = {
    "fontsize": 10,
    "ha": "center",
    "va": "center",
    "bbox": {"facecolor": "white", "edgecolor": "none", "pad": 1.5},
}


def five_zones() -> Figure:
    """Yudin's Fig. 1, reconstructed from his correlation and our joins."""
    return loss_explorer().still()


def exit_angle_curves() -> Figure:
    """Yudin's Fig. 2, reconstructed from the rows for a brake."""
    return exit_angle_explorer().still()


def gap_curves() -> Figure:
    """Yudin's Fig. 3, reconstructed from the rows for a flooded pack."""
    return gap_explorer().still()


def loss_explorer() -> Explorer:
    """The five zones, with the pack's loss at one speed read off them."""
    fig, ax = figure(height=4.1)
    ax.set(xlim=(0, TOP_SPEED), ylim=(0, 4.6))
    ax.set(xlabel="Speed, rad/s", ylabel="Drag torque of one pair, N·m")
    ax.grid(visible=False, axis="x")
    styles = {
        "Brake": CURVES[0],
        "Clutch": CURVES[1],
        "Brake, low edge of the band": CURVES[0] | THIN,
    }
    keys = [Line2D([], [], label=name, **style) for name, style in styles.items()]
    fig.legend(
        handles=[*keys, Patch(label="Beyond Yudin's law", **UNTESTED)],
        loc="outside lower center",
        ncols=2,
        columnspacing=1,
        handlelength=2,
    )
    grid = TOP_SPEED * np.linspace(0, 1, 201) ** 2
    usual_peak = _whole("brake", 0).rupture_speed
    usual_group = KINEMATIC_VISCOSITY * FLOW / GAP**3

    def draw(
        gap: float,
        viscosity: float,
        flow: float,
        density: float,
        free: float,
        blocked: float,
    ) -> str:
        nu = viscosity / 1e6
        case = {
            "gap": positive("gap", gap) / 1e3,
            "kinematic_viscosity": nu,
            "flow": flow / 1e6,
            "density": density,
            "exit_angle": np.radians(free),
            "ricochet_exit_angle": np.radians(blocked),
        }
        starts, (first, last) = _zone_starts(nu), _tested_speeds(nu)
        # The film ruptures at a speed that goes as √(νQ/h³).
        peak = usual_peak * np.sqrt(nu * case["flow"] / case["gap"] ** 3 / usual_group)
        speed = np.union1d(grid, [*starts, peak])
        speed = speed[speed <= TOP_SPEED]
        with collecting() as untested:
            brake, clutch = (_whole(unit, speed, **case) for unit in UNITS[:2])
        # The hatching marks untested speeds, but not an untested oil, feed or gap.
        pass_on(untested, where=(first < speed) & (speed < last))
        top = make_room(ax, 4.6, brake.high.max())
        curves = (brake.torque, clutch.torque, brake.low)
        for curve, (name, style) in zip(curves, styles.items(), strict=True):
            trace(ax, speed, curve, label=name, **style)
        fill_between(ax, speed, brake.low, brake.high, **BAND)
        shade_untested(ax, (first, last))

        # In this figure a zone is a part of the curve, so zone I ends at the peak.
        limits = np.maximum.accumulate([0, peak, *starts[1:], TOP_SPEED])
        limits = np.minimum(limits, TOP_SPEED)
        for name, start, end in zip(ZONES, limits, limits[1:], strict=False):
            if end > start:
                tag(ax, (start + end) / 2, 1.02 * top, name, ha="center", weight="bold")
        _uprights(ax, limits[(limits > 0) & (limits < TOP_SPEED)])
        lost = [
            PAIRS * DUTY_SPEED * np.interp(DUTY_SPEED, speed, c) / 1e3 for c in curves
        ]
        return (
            f"At {number(DUTY_SPEED)} rad/s, {PAIRS} pairs lose {lost[0]:.2f} kW in a "
            f"brake and {lost[1]:.2f} kW in a clutch. The film ruptures at "
            f"{number(peak)} rad/s, and ricochet begins at {number(starts[2])} rad/s."
        )

    return Explorer(
        fig,
        draw,
        alt="Drag torque against speed. It rises to a sharp peak, falls to a minimum "
        "and rises slowly. The brake's curve then steps up, and the clutch's does not",
        max_frames=28,
        gap=Slider("Gap", 0.2, 0.7, step=0.05, value=GAP * 1e3, unit="mm"),
        **_oil_controls(),
        density=Slider("Oil density", 840, 920, step=40, value=DENSITY, unit="kg/m³"),
        free=Slider(
            "Exit angle", 100, 140, step=10, value=np.degrees(FREE_EXIT), **ANGLE
        ),
        blocked=Slider(
            "Exit angle with ricochet",
            7.5,
            57.5,
            step=10,
            value=np.degrees(RICOCHET_EXIT),
            **ANGLE,
        ),
    )


def exit_angle_explorer() -> Explorer:
    fig, ax = figure(height=4.3)
    log_axes(ax)
    ax.set(xlim=(4.7, 32), ylim=(0.15, 20))
    ax.set(xlabel="Branch number $X$", ylabel="Drag $c_M Re_1 / Re_2^{0.8}$")
    _ticks(ax, [5, 7, BRANCH_POINT, 15, 20, 30], [0.2, 0.5, 1, 2, 5, 10, 20])
    slow, fast = _branch_speeds(*_speed_at([4.7, 32]))
    speed = np.concatenate([slow, fast])
    x = lib.drag_groups(**FED, speed=speed).branch_number
    # On these axes the oil and the feed cancel from the curves.
    for degrees, style in zip(EXIT_ANGLES, CURVES, strict=True):
        name, angle = f"φ = {degrees}°", np.radians(degrees)
        matched = _reduced("brake", speed, exit_angle=angle)
        printed = _reduced("brake", slow, exit_angle=angle, branches="printed")
        ax.plot(x, matched, label=name, **style)
        ax.plot(x[: slow.size], printed, label=f"{name}, as printed", **style | THIN)
        ax.text(17.3, matched[-1], name, **ON_CURVE)
    _uprights(ax, [BRANCH_POINT])
    ax.text(9.35, 13.5, "matched (ours)", fontsize=10, ha="right")
    ax.text(9.9, 0.42, "← the lower rows, as printed", fontsize=10)

    def draw(viscosity: float, flow: float) -> str:
        nu = viscosity / 1e6
        fed = FED | {"kinematic_viscosity": nu, "flow": flow / 1e6}
        onset = _zone_starts(nu)[2]
        ricochet, first, last = lib.drag_groups(
            **fed, speed=[onset, *_tested_speeds(nu)]
        ).branch_number
        _uprights(ax, [ricochet])
        if 4.7 < ricochet < 32:
            tag(ax, ricochet * 0.98, 0.17, "ricochet begins", **END_LABEL)
        shade_untested(ax, (first, last))
        # The hatching marks untested speeds; this warns of an untested oil or feed.
        case: dict[str, Any] = CASE | fed
        lib.drag_torque(unit="brake", speed=TOP_SLIDING_SPEED / R_OUTER, **case)
        return (
            f"Ricochet begins at X = {number(ricochet)}, or {number(onset)} rad/s. The "
            f"law covers X from {number(first)} to {number(last)}."
        )

    return Explorer(
        fig,
        draw,
        alt="Five curves of reduced drag against the branch number. Each is level "
        "above 9.6, from 7.6 for an exit angle of zero down to 1.65 for 140 degrees. "
        "Below 9.6 the printed curves lie about eight times under the matched ones",
        max_frames=11,
        **_oil_controls(),
    )


def gap_explorer() -> Explorer:
    fig, (upper, lower) = figure(2, height=5.4)
    gap = np.geomspace(*TESTED_GAPS, 30)
    ratio = gap / R_OUTER
    for ax in (upper, lower):
        log_axes(ax)
        ax.set(xlim=(3e-4, 1.1e-2), xlabel="Relative gap $h/r_o$")
        shade_untested(ax, (ratio[0], ratio[-1]))
    upper.set(title="$X$ ≥ 9.6", ylabel="Drag $c_M Re_1 / Re_2^{0.8}$")
    lower.set(title="$X$ < 9.6", ylabel="Drag $c_M Re_1 Fr^{0.4} / Re_2^{0.6}$")
    across = [5e-4, 1e-3, 2e-3, 5e-3, 1e-2]
    _ticks(upper, across, [0.3, 0.5, 1, 1.5, 2, 3, 4])
    _ticks(lower, across, [1e-7, 1e-5, 1e-3, 1e-2, 0.1, 1, 10, 100])
    styles = {"Flooded": CURVES[2], "Clutch": CURVES[1]}
    upper.legend(
        handles=[
            *(Line2D([], [], label=name, **style) for name, style in styles.items()),
            Patch(label="Out of range", **UNTESTED),
        ],
        loc="upper center",
        ncols=3,
        columnspacing=1,
        handlelength=2,
    )
    x = lib.drag_groups(**FED, speed=SLOW).branch_number
    clutch = _reduced("clutch", FAST, gap=gap)
    slow_clutch = x * _reduced("clutch", SLOW, gap=gap, branches="printed")

    def draw(length: float) -> str:
        if not length:
            raise OutOfRange("The gap cannot be divided by a length of zero.")
        # The gap at which the library's h/r_o has the value of this h/length.
        like = gap * R_OUTER * 1e3 / length
        flooded = _reduced("flooded", FAST, gap=like)
        matched = x * _reduced("flooded", SLOW, gap=like)
        printed = x * _reduced("flooded", SLOW, gap=like, branches="printed")
        roomy = flooded.min() < 1 or printed.min() < 1e-3
        upper.set_ylim(0.25 if roomy else 1, 4)
        lower.set_ylim(1e-7 if roomy else 1e-3, 100)
        for drag, (name, style) in zip((flooded, clutch), styles.items(), strict=True):
            upper.plot(ratio, drag, label=name, **style)
        for drag, name, style in (
            (matched, "Flooded, matched (ours)", CURVES[2]),
            (slow_clutch, "Clutch, as printed", CURVES[1] | THIN),
            (printed, "Flooded, as printed", CURVES[2] | THIN),
        ):
            lower.plot(ratio, drag, label=name, **style)
            if drag is not slow_clutch or not roomy:
                height, side = drag[17] * (2 if roomy else 1.25), "baseline"
            else:
                height, side = drag[17] / 1.5, "top"
            if 1e-7 < height < 100:
                tag(lower, ratio[-1] * 0.97, height, name, va=side, **END_LABEL)
        first, last = (flooded / clutch)[[0, -1]]
        return (
            f"On the upper row, flooding multiplies a clutch's drag by "
            f"{number(first, 2)} at the least gap tested, and by {number(last, 2)} at "
            "the greatest."
        )

    return Explorer(
        fig,
        draw,
        alt="Two panels of reduced drag against relative gap. Above the branch point, "
        "the flooded curve falls gently and crosses the level line of the clutch. "
        "Below it, the printed flooded curve lies far under the others",
        max_frames=7,
        length=LogSlider(
            "Length in the gap's group",
            0.1,
            R_OUTER * 1e3,
            value=R_OUTER * 1e3,
            unit="mm",
        ),
    )


def branch_jump() -> BookFigure:
    """Every row of the table as a torque, printed and matched."""
    fig, ax = figure(height=3.9)
    log_axes(ax)
    ax.set(xlim=(35, TOP_SPEED), ylim=(5e-5, 1))
    ax.set(xlabel="Speed, rad/s", ylabel="Drag torque of one pair, N·m")
    _ticks(ax, [40, 50, 70, 100, 150, 200, 300], [1e-4, 1e-3, 1e-2, 0.1, 1])
    speed = np.concatenate(_branch_speeds(35, TOP_SPEED))
    for unit, style in zip(UNITS, CURVES, strict=False):
        name, printed = unit.capitalize(), _torque(unit, speed, branches="printed")
        ax.plot(speed, _torque(unit, speed), label=name, **style)
        ax.plot(speed, printed, label=f"_{name}, as printed", **style | THIN)
    for height, text in (
        (0.16, "matched (ours)"),
        (0.018, "as printed"),
        (1.7e-4, "as printed"),
    ):
        ax.text(46, height, text, fontsize=10)
    ax.text(76, 2e-3, "$X$ = 9.6", fontsize=10)
    shade_untested(ax, _tested_speeds())
    ax.legend(loc="lower right", bbox_to_anchor=(0.95, 0))
    return fig


def _oil_controls() -> dict[str, Any]:
    nu = KINEMATIC_VISCOSITY * 1e6
    return {
        "viscosity": Slider("Oil viscosity", 9, 21, step=3, value=nu, unit="mm²/s"),
        "flow": Slider("Feed per pair", 14, 24, step=2, value=FLOW * 1e6, unit="cm³/s"),
    }


def _uprights(ax: Axes, places: ArrayLike) -> None:
    across = np.repeat(places, 3)
    up = np.resize([0, 1, np.nan], across.size)
    trace(ax, across, up, transform=ax.get_xaxis_transform(), **GUIDE)


def _whole(unit: Unit, speed: ArrayLike, **changes: Any) -> lib.OpenDrag:
    case = CASE | {"ricochet_exit_angle": RICOCHET_EXIT} | changes
    ring: dict[str, Any] = {"r_inner": R_INNER, "r_outer": case.pop("radius")}
    return lib.open_drag(unit=unit, speed=speed, **ring, **case)


def _torque(unit: Unit, speed: ArrayLike, **changes: Any) -> np.ndarray:
    with collecting():
        return lib.drag_torque(unit=unit, speed=speed, **CASE | changes)


def _reduced(unit: Unit, speed: ArrayLike, **changes: Any) -> np.ndarray:
    """c_M Re₁ / Re₂^0.8, which an upper row keeps constant."""
    groups = lib.drag_groups(**FED, speed=speed)
    scale = DENSITY * np.square(speed) * R_OUTER**5
    coefficient = _torque(unit, speed, **changes) / scale
    return np.asarray(coefficient * groups.spin_reynolds / groups.flow_reynolds**0.8)


@functools.lru_cache
def _zone_starts(nu: float = KINEMATIC_VISCOSITY) -> np.ndarray:
    """The speeds at which a brake enters zones II to V."""
    starts = [0.0]
    while len(starts) < 5:
        zone = lib.drag_zone(
            unit="brake", radius=R_OUTER, speed=starts[-1], kinematic_viscosity=nu
        )
        starts.append(float(zone.end_speed))
        if np.isinf(starts[-1]):
            raise OutOfRange("In so thin an oil the paper's zones run together.")
    return np.array(starts[1:])


def _tested_speeds(nu: float = KINEMATIC_VISCOSITY) -> tuple[float, float]:
    return _zone_starts(nu)[0], TOP_SLIDING_SPEED / R_OUTER


def _speed_at(branch_number: ArrayLike) -> np.ndarray:
    # X grows as the speed to the power 0.8.
    at_unit_speed = lib.drag_groups(**FED, speed=1).branch_number
    return np.asarray((np.asarray(branch_number) / at_unit_speed) ** 1.25)


def _branch_speeds(first: float, last: float) -> tuple[np.ndarray, np.ndarray]:
    """Speeds below the branch point, and speeds above it."""
    join = float(_speed_at(BRANCH_POINT))
    return (
        np.geomspace(first, join * (1 - 1e-9), 15),
        np.geomspace(join * (1 + 1e-9), last, 15),
    )


def _ticks(ax: Axes, x: list[float], y: list[float]) -> None:
    ax.set(xticks=x, yticks=y)
    ax.xaxis.set_minor_locator(NullLocator())
    ax.yaxis.set_minor_locator(NullLocator())
