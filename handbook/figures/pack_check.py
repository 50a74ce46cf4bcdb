"""Figures of the chapter on checking a whole pack."""

from collections.abc import Mapping
from typing import Any

import numpy as np

import lib
from handbook.check import example_case
from handbook.explorer import Explorer, Slider
from handbook.style import BLUE, CURVES, GUIDE, INK, RED, BookFigure, figure, number

# The example `wet-brake`, made too small. Its file marks what is printed and assumed.
FIRST_DESIGN: dict[str, Any] = example_case("wet-brake").inputs | {
    "pairs": 8,
    "plate_thickness": 4e-3,
    "force": 50e3,
}
HOUSING = 75e-3  # m, assumed: the room for the open stack

NAMES = {
    "torque_reserve": "Torque reserve",
    "cold_delay": "Cold delay",
    "stop_time": "Stop time",
    "peak_temperature": "First peak",
    "repeated_temperature": "Last peak",
    "warp_number": "Warp number",
    "drag_loss": "Drag loss",
    "wear_life": "Wear life",
}
_PLAIN = {"facecolor": "white", "edgecolor": "none", "pad": 1.5}


def stack_length(design: Mapping[str, Any]) -> Any:
    """Length of the open stack, [m]. A pair owns half a plate and half a core."""
    steel = (design["plate_thickness"] + design["core_thickness"]) / 2
    return design["pairs"] * (steel + design["lining_thickness"] + design["gap"])


def inputs_sketch() -> BookFigure:
    """Which inputs feed which checks."""
    groups = ["Discs", "Lining", "Oil", "Force", "Duty"]
    checks = {
        "Torque, stop time": "Discs Lining Force Duty",
        "Closing delay": "Discs Lining Oil Force",
        "Temperatures": "Discs Lining Oil Force Duty",
        "Coning margin": "Discs Lining Force Duty",
        "Flatness, warp": "Discs",
        "Drag": "Discs Oil Duty",
        "Wear life": "Discs Lining Duty",
    }
    fig, ax = figure(height=3.0)
    for row, used in enumerate(checks.values()):
        columns = [groups.index(group) for group in used.split()]
        ax.plot(columns, [row] * len(columns), "o", color=BLUE, markersize=10)
    ax.set_xticks(range(len(groups)), groups)
    ax.set_yticks(range(len(checks)), list(checks))
    ax.set(xlim=(-0.5, len(groups) - 0.5), ylim=(len(checks) - 0.5, -0.5))
    ax.xaxis.tick_top()
    ax.spines[:].set_visible(False)
    ax.tick_params(length=0)
    return fig


def feasible_figure(design: Mapping[str, Any]) -> BookFigure:
    """The bores and numbers of pairs at which `design` meets every limit."""
    ratios, pairs = np.linspace(0.55, 0.92, 38), np.arange(6, 19)
    grid = {**design, "r_inner": ratios * design["r_outer"], "pairs": pairs[:, None]}
    found = lib.check_pack(**grid).findings
    usages: dict[str, Any] = {
        key: line.usage for key, line in found.items() if line.usage is not None
    }
    usages["length"] = stack_length(grid) / HOUSING * np.ones_like(ratios)
    worst = np.max(list(usages.values()), axis=0)

    fig, ax = figure(height=4.0)
    ax.contourf(ratios, pairs, worst, [0, 1], colors=[BLUE], alpha=0.15)
    borders = {
        "torque_reserve": ("too little torque", 0.62, 8.8),
        "repeated_temperature": ("too hot", 0.87, 10.5),
        "length": ("too long for the housing", 0.68, 15.2),
    }
    for (key, (text, x, y)), curve in zip(borders.items(), CURVES, strict=False):
        color, dash = curve["color"], curve["linestyle"]
        ax.contour(ratios, pairs, usages[key], [1], colors=[color], linestyles=[dash])
        ax.text(x, y, text, color=color, ha="center", bbox=_PLAIN)
    ax.text(0.64, 12.6, "meets every limit", ha="center")
    here = design["r_inner"] / design["r_outer"], design["pairs"]
    ax.plot(*here, "o", color=INK)
    ax.annotate("redesign", here, (0, 8), textcoords="offset points", ha="center")
    ax.set(xlabel="Diameter ratio d/D", ylabel="Friction pairs")
    return fig


def usage_explorer() -> Explorer:
    """The usage of each limit as the brake is redesigned."""
    fig, ax = figure(height=3.4)
    ax.set_yticks(range(len(NAMES)), list(NAMES.values()))
    ax.set(xlim=(0, 2.5), ylim=(len(NAMES) - 0.4, -0.6), xlabel="Usage of the limit")
    ax.grid(visible=False)
    ax.axvline(0.9, **GUIDE)
    ax.axvline(1, color=INK, linewidth=1)
    rows = np.arange(len(NAMES))

    def draw(pairs: int, plate: float, force: float, ratio: float) -> str:
        change = {"pairs": pairs, "plate_thickness": plate / 1e3, "force": force * 1e3}
        design: dict[str, Any] = FIRST_DESIGN | change
        design["r_inner"] = ratio * design["r_outer"]
        check = lib.check_pack(**design)
        usage = np.array([check.findings[key].usage for key in NAMES])
        colors = [RED if used > 1 else BLUE for used in usage]
        ax.hlines(rows, 0, usage, colors=colors, linewidth=11)
        return (
            f"Verdict: {check.verdict}. {list(NAMES.values())[usage.argmax()]} uses "
            f"{number(100 * usage.max())} % of its limit, and the stack is "
            f"{number(1e3 * stack_length(design))} mm long."
        )

    return Explorer(
        fig,
        draw,
        alt="Bars of the usage of eight limits",
        pairs=Slider("Friction pairs", 8, 16, step=1, value=8),
        plate=Slider("Plate thickness", 4, 8, step=0.5, value=4, unit="mm"),
        force=Slider("Clamp force", 25, 50, step=5, value=50, unit="kN"),
        ratio=Slider("Diameter ratio d/D", 0.636, 0.836, step=0.05, value=0.786),
    )
