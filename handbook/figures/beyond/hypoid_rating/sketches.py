"""Drawings of a hypoid pair. All are to scale, in millimetres."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Polygon

import lib
from handbook.display.explorer import Explorer, Slider
from handbook.display.marks import dot, fill, trace
from handbook.display.sketch import (
    CENTRE_LINE,
    Point,
    arrow,
    blank,
    callout,
    centre_line,
    dimension,
    line,
    sheet,
)
from handbook.display.style import BLUE, GREY, INK, RED, BookFigure, figure
from handbook.figures.beyond.hypoid_rating import samples, van

_EDGE: dict[str, Any] = {"linewidth": 1, "linestyle": "-"}
WHEEL: dict[str, Any] = {"facecolor": "#e4e7eb", "edgecolor": INK, **_EDGE}
PINION: dict[str, Any] = {"facecolor": "#a9d0e8d0", "edgecolor": BLUE, **_EDGE}
_CIRCLE = np.exp(1j * np.linspace(0, 2 * np.pi, 73))


def _cone(
    ax: Axes, apex: complex, axis: complex, angle: float, ends: Point, style: Any
) -> None:
    """The toothed part of a cone in outline, with its sides carried on to the apex."""
    toe, heel = ends
    first, second = (axis * np.exp(1j * side * angle) for side in (1, -1))
    corners = apex + np.array([toe * first, heel * first, heel * second, toe * second])
    fill(ax, corners.real, corners.imag, **style)
    tip = np.array([corners[0], apex, corners[3]])
    trace(
        ax, tip.real, tip.imag, color=style["edgecolor"], linewidth=0.8, linestyle=":"
    )


def _two_views(plan: Axes, side: Axes, pair: lib.HypoidGeometry) -> None:
    offset, face = 1e3 * float(pair.offset), 1e3 * float(pair.face_width)
    small, large = float(pair.pinion_cone_angle), float(pair.wheel_cone_angle)
    near, far = 1e3 * pair.pinion_cone_distance, 1e3 * pair.wheel_cone_distance
    turn = pair.pinion_spiral_angle - pair.wheel_spiral_angle
    # The mean point, from where the two axes seem to cross.
    y = -far * np.sin(large) * np.sin(turn) * np.cos(small)
    x = np.sqrt((far * np.sin(large)) ** 2 - y**2)
    z = -near * np.tan(small) * np.sin(large)
    heel = 500 * float(pair.wheel_diameter) / np.sin(large)
    apex, half = float(x - near * np.cos(small)), face / 2 / np.cos(turn)
    ends = (float(near - half), float(near + half))

    rim, ring = heel * np.sin(large), face * np.sin(large)
    # The hole runs backwards, and a gap on either side of it leaves no seam.
    hole = [np.nan, *(rim - ring) * _CIRCLE[::-1], np.nan]
    edges = np.concatenate([rim * _CIRCLE, hole, [rim]])
    fill(plan, edges.real, edges.imag, **WHEEL)
    _cone(plan, complex(apex, -offset), 1, small, ends, PINION)
    trace(plan, (-60, 118), (-offset, -offset), **CENTRE_LINE)
    top = complex(0, z + far * np.cos(large))
    _cone(side, top, -1j, large, (heel - face, heel), WHEEL)
    _cone(side, apex, 1, small, ends, PINION)
    for ax, place in ((plan, y), (side, z)):
        dot(ax, x, place, color=RED, markersize=6)
    if offset:
        trace(plan, (0, 0), (0, -offset), color=INK, linewidth=1.8)


def cones_explorer() -> Explorer:
    fig, (plan, side) = figure(1, 2, height=3.1)
    for ax, title in ((plan, "Along the wheel's axis"), (side, "Along the offset")):
        blank(ax, (-108, 120), (-104, 104))
        ax.set_title(title, loc="center")
    plan.plot(0, 0, "+", color=INK, markersize=9)
    plan.text(-7, 0, "offset", fontsize=10, ha="right", va="top")
    centre_line(side, (-60, 0), (118, 0))
    centre_line(side, (0, -65), (0, 50))
    side.text(-100, -68, "wheel", fontsize=10)
    side.text(62, 52, "pinion", color=BLUE, fontsize=10)
    side.text(50, -68, "mean point", color=RED, fontsize=10)

    def draw(offset: float, spiral: float) -> str:
        drawing: dict[str, Any] = dict(
            van.DRAWING, offset=offset / 1e3, spiral_angle=None
        )
        pair = lib.hypoid_geometry(**drawing, wheel_spiral_angle=np.radians(spiral))
        _two_views(plan, side, pair)
        cones = np.degrees([pair.pinion_cone_angle, pair.wheel_cone_angle])
        return (
            f"The pinion is {1e3 * pair.pinion_mean_diameter:.1f} mm across, with a "
            f"spiral of {np.degrees(pair.pinion_spiral_angle):.1f}°. The cone angles "
            f"are {cones[0]:.1f}° and {cones[1]:.1f}°."
        )

    return Explorer(
        fig,
        draw,
        alt="Two views of the pitch cones. With more offset the pinion moves away "
        "from the wheel's centre, and grows",
        offset=Slider("Offset", 0, 45, step=5, value=30, unit="mm"),
        spiral=Slider("Wheel's spiral", 20, 35, step=5, value=30, unit="°"),
    )


def pitch_plane() -> BookFigure:
    """The plane that touches both cones, and the two velocities at the mean point."""
    fig, ax = sheet((-104, 52), (-36, 56), height=3.4)
    pair = lib.hypoid_geometry(**van.DRAWING)
    normal = 34.0
    line(ax, (-26, 0), (50, 0), linewidth=4, color="#b8bec6")
    ax.text(50, -7, "tooth", ha="right", fontsize=10)
    for spiral, colour, name, index, arc in (
        (float(pair.pinion_spiral_angle), BLUE, "pinion", 1, 17),
        (float(pair.wheel_spiral_angle), INK, "wheel", 2, 38),
    ):
        distance = 1e3 * getattr(pair, f"{name}_cone_distance")
        apex = (-distance * np.cos(spiral), distance * np.sin(spiral))
        shown = min(1, 48 / apex[1])
        end = (shown * apex[0], shown * apex[1])
        arrow(ax, (0, 0), end, color=colour, linewidth=0.9)
        words = f"to the {name}'s apex"
        ha = "left" if index == 1 else "center"
        ax.text(
            end[0] - 8 * (index == 1), end[1] + 3, words, color=colour, ha=ha, size=10
        )
        sweep = arc * np.exp(1j * (np.pi - np.linspace(0, spiral, 20)))
        line(ax, *zip(sweep.real, sweep.imag, strict=True), color=colour)
        label = (arc + 5) * np.exp(1j * (np.pi - 0.27))
        ax.text(
            label.real,
            label.imag,
            rf"$\beta_{index}$",
            color=colour,
            ha="center",
            va="center",
        )
        tip = (normal * np.tan(spiral), normal)
        arrow(ax, (0, 0), tip, color=colour)
        beside = 4 if index == 1 else -7
        ax.text(0.75 * tip[0] + beside, 25, f"$v_{index}$", color=colour)
    line(ax, (-46, 0), (-26, 0), color=GREY, linestyle=":")
    tips = normal * np.tan([pair.wheel_spiral_angle, pair.pinion_spiral_angle])
    arrow(ax, (tips[0], normal), (tips[1], normal), color=RED)
    ax.text(tips.mean(), normal + 3, "sliding", color=RED, ha="center", fontsize=10)
    line(ax, (0, normal), (tips[0], normal), color=GREY, linestyle=":")
    dimension(ax, (0, 0), (0, normal), "$v_n$", offset=(-10, 14))
    callout(ax, "mean point", (0, 0), (-14, -14))
    ax.set_ylim(-19, 56)
    return fig


def zone_of_action() -> BookFigure:
    """Sample 2's lines of contact, and the load that each carries."""
    fig, ax = sheet((-17, 19), (-9.5, 9.5), height=3)
    zone = samples.pair(2).zone
    half, path, lean = map(float, (500 * zone.width, 500 * zone.path, zone.lean))
    corners = [
        (x, lean * x + y)
        for x, y in ((-half, -path), (half, -path), (half, path), (-half, path))
    ]
    ax.add_patch(Polygon(corners, **WHEEL))
    slope, middle = np.tan(zone.base_helix), float(zone.middle_share(np.array(3.0)))
    for place, share in zip(zone.lines, (middle, *[(1 - middle) / 2] * 2), strict=True):
        height = 1e3 * place / np.cos(zone.base_helix)
        x = np.clip((height + np.array([-path, path])) / (lean + slope), -half, half)
        y = height - slope * x
        ax.plot(
            x, y, color=RED, linewidth=8 * share, linestyle="-", solid_capstyle="butt"
        )
        ax.text(x.mean() + 0.5, y.mean() + 0.5, f"{100 * share:.0f} %", color=RED)
    dimension(ax, (-half, -8), (half, -8), "face in contact", offset=(0, -9))
    ends = (half + 1.2, lean * half - path), (half + 1.2, lean * half + path)
    dimension(ax, *ends, "path of\ncontact", offset=(26, 0))
    return fig
