"""Views along the axis of an open pack: its jets, and the windows of its drum."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Wedge
from numpy.typing import ArrayLike

import lib
from handbook.display.explorer import Explorer, Slider
from handbook.display.marks import fill, trace
from handbook.display.sketch import (
    HOUSING,
    LINING,
    OIL,
    STEEL,
    Point,
    arrow,
    callout,
    dimension,
    line,
    sheet,
)
from handbook.display.style import BLUE, GREY, INK, RED, BookFigure, number
from handbook.figures.wet.transmission_clutch import R_OUTER

# Assumed, and chosen so that the exit angles fall in the printed ranges.
WINDOWS = 8
HALF_WIDTH, CLEARANCE, WALL = 35e-3, 5e-3, 21e-3  # m

# Otherwise a filled shape takes its dashes from the cycle of curves.
OUTLINE: dict[str, Any] = {"linewidth": 0.8, "linestyle": "-"}


def path_sketch() -> BookFigure:
    """The oil's way from the hub to the housing, not to scale."""
    fig, ax = sheet((-8.6, 8.6), (-1.5, 8.2), height=3.4)
    hub, inner, outer, bore, outside = 2.9, 3.4, 5.2, 5.9, 6.5
    _arc(ax, inner, outer, -90, 90, LINING)
    _arc(ax, hub, inner, -90, 90, STEEL)
    for start, end in ((-90, -75), (-45, -15), (15, 45), (75, 90)):
        _arc(ax, bore, outside, start, end, HOUSING)
    for hole in (-77, -37, 3, 43, 83):
        radius = np.array([hub, inner, outer, outer, inner, hub])
        spread = np.array([-2.6, -2.3, -4, 4, 2.3, 2.6])
        ax.fill(*_at(radius, hole + spread), **OIL)
        arrow(ax, _point(2.1, hole), _point(hub, hole), color=BLUE, linewidth=1.2)
    escaped = _point(7.9, -37 + _turn(outer, 7.9))
    arrow(ax, _point(outer, -37), escaped, color=BLUE)
    struck = _point(bore, 3 + _turn(outer, bore))
    line(ax, _point(outer, 3), struck, color=RED, linewidth=1.5, linestyle="--")
    arrow(ax, struck, _point(outer, 3 + 2 * _turn(outer, bore)), color=RED)
    arrow(ax, _point(1.4, -50), _point(1.4, 50), bend=-0.45)
    ax.text(0, 0.55, "$\\omega$", ha="center")
    callout(ax, "feed hole\nin the hub", _point(3.15, -77), (-2.0, -0.85))
    callout(ax, "jet", _point(4.4, -37), (-5.2, 6.5))
    callout(ax, "lined disc", _point(4.4, 70), (3.6, -0.85))
    callout(ax, "outer drum", _point(6.2, -82), (-6.7, -0.85))
    callout(ax, "window", _point(6.2, -58), (-7.3, 4.8))
    ax.text(2.0, 7.6, "oil escapes", color=BLUE, fontsize=10)
    ax.text(4.2, 5.7, "oil ricochets", color=RED, fontsize=10)
    return fig


def window_sketch() -> BookFigure:
    """The last tangent that clears a window's far edge, not to scale."""
    fig, ax = sheet((-6.3, 6.9), (3.3, 9.3), height=2.9)
    rim, bore, outside, half = 5.7, 6.7, 8.3, 22.0
    _arc(ax, rim - 0.9, rim, -42, 42, LINING)
    for start, end in ((-42, -half), (half, 42)):
        _arc(ax, bore, outside, start, end, HOUSING)
    last = half - _turn(rim, outside)
    lit = last + _turn(rim, bore)
    _arc(ax, bore - 0.06, bore + 0.06, -half, lit, {"color": BLUE})
    _arc(ax, bore - 0.06, bore + 0.06, lit, half, {"color": RED})
    arrow(ax, _point(rim, last), _point(9.3, last + _turn(rim, 9.3)), color=BLUE)
    callout(ax, "free", _point(bore, -12), (-1.4, 8.6))
    callout(ax, "shadow", _point(bore, 15), (1.1, 8.6))
    dimension(ax, _point(rim, -37), _point(bore, -37), "$a$", offset=(-8, -6))
    dimension(ax, _point(bore, -45), _point(outside, -45), "$b$", offset=(-7, -7))
    corner = _point(bore, half)
    dimension(ax, (0, corner[1]), corner, "$l$", offset=(0, -8))
    line(ax, (0, 5.8), (0, 9), color=GREY, linestyle=(0, (12, 3, 2, 3)))
    arrow(ax, _point(4.3, -18), _point(4.3, 18), bend=-0.15)
    ax.text(0, 3.7, "$\\omega$", ha="center")
    return fig


def window_explorer() -> Explorer:
    fig, ax = sheet((-95, 95), (212, 306), height=3.0)
    rim = R_OUTER * 1e3
    _arc(ax, rim - 24, rim, -25, 25, LINING)
    arrow(ax, _point(rim - 12, -4), _point(rim - 12, 4), color="white", bend=-0.04)
    callout(ax, "lined disc", _point(rim - 18, -9), (0, 215))

    def draw(width: float, wall: float, clearance: float) -> str:
        bore = rim + clearance
        angle = lib.ricochet_exit_angle(
            bore_radius=bore * 1e-3,
            half_width=width / 2e3,
            windows=WINDOWS,
            clearance=clearance * 1e-3,
            wall_thickness=wall * 1e-3,
        )
        half = np.degrees(np.arcsin(width / 2 / bore))
        free = np.degrees(angle) / WINDOWS
        # Each band of tangents is named by the points of the rim that it leaves.
        first = -half - _turn(rim, bore)
        if free:
            _band(ax, rim, np.linspace(first, first + free, 4), 330, BLUE, "-")
        struck = np.linspace(first + free, first + 2 * half, 8)[1:]
        reach = rim / np.cos(np.radians(half - struck))
        _band(ax, rim, struck, reach, RED, "--")
        arc = np.linspace(half, 25, 8)
        radius = np.repeat([bore, bore + wall], 8)
        x, y = _at(radius, np.concatenate([arc, arc[::-1]]))
        steel: dict[str, Any] = {"facecolor": "#dfe3e8", "edgecolor": INK, **OUTLINE}
        for side in (-1, 1):
            fill(ax, side * x, y, gid="cropped", **steel)
        spans = f"Each window spans {2 * half:.1f}°"
        if not free:
            return f"{spans}, all of it in shadow. The exit angle is zero."
        return (
            f"{spans}, of which {free:.1f}° is free (solid lines). With {WINDOWS} "
            f"windows the exit angle is {number(float(np.degrees(angle)))}°."
        )

    return Explorer(
        fig,
        draw,
        alt="Oil leaves the rim of a disc along tangents. Some pass through a window "
        "in the drum, and the rest strike its far edge",
        width=Slider(
            "Window width", 50, 110, step=20, value=HALF_WIDTH * 2e3, unit="mm"
        ),
        wall=Slider("Wall thickness", 6, 26, step=5, value=WALL * 1e3, unit="mm"),
        clearance=Slider("Clearance", 2, 14, step=3, value=CLEARANCE * 1e3, unit="mm"),
    )


def _at(radius: ArrayLike, degrees: ArrayLike) -> tuple[np.ndarray, np.ndarray]:
    """Angles run clockwise from the top, which is the way that the disc turns."""
    angle = np.radians(degrees)
    return np.sin(angle) * np.asarray(radius), np.cos(angle) * np.asarray(radius)


def _point(radius: float, degrees: float) -> Point:
    x, y = _at(radius, degrees)
    return float(x), float(y)


def _turn(rim: float, radius: Any) -> Any:
    """Degrees through which a tangent to the rim advances to reach a radius."""
    return np.degrees(np.arccos(rim / radius))


def _arc(
    ax: Axes,
    inner: float,
    outer: float,
    start: float,
    end: float,
    looks: dict[str, Any],
) -> None:
    ax.add_patch(
        Wedge(
            (0, 0), outer, 90 - end, 90 - start, width=outer - inner, **looks | OUTLINE
        )
    )


def _band(
    ax: Axes, rim: float, starts: np.ndarray, reach: Any, color: str, dashes: str
) -> None:
    """Tangents from the rim out to the radius `reach`, drawn as one broken line."""
    ends = _at(reach, starts + _turn(rim, reach))
    gaps = np.full_like(starts, np.nan)
    x, y = (
        np.column_stack([begin, end, gaps]).ravel()
        for begin, end in zip(_at(rim, starts), ends, strict=True)
    )
    trace(ax, x, y, color=color, linestyle=dashes, linewidth=1.1, gid="cropped")
