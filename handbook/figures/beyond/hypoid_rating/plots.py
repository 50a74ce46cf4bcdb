"""The life of the van's axle, and the samples beside their published values."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from IPython.display import HTML

import lib
from handbook.display.explorer import Explorer, Slider
from handbook.display.marks import dot, tag
from handbook.display.page import table
from handbook.display.style import CURVES, figure, log_axes, number
from handbook.figures.beyond.hypoid_rating import samples, van
from lib.gears.fatigue import FLANK_CURVE, ROOT_CURVE

_LABEL: dict[str, Any] = {
    "ha": "right",
    "va": "center",
    "fontsize": 10,
    "bbox": {"facecolor": "white", "edgecolor": "none", "pad": 0.5},
}


def beside_published(rows: Sequence[samples.Row], results: Sequence[object]) -> HTML:
    """Each cell has our value, and then the published one in brackets."""

    def cell(row: samples.Row, index: int) -> str:
        ours, published = samples.ours(row, results[index]), row[3][index]
        places = 1 if abs(ours) > 300 and "mm" not in row[0] else 3
        text = f"{round(ours, places) + 0.0:.{places}f}"
        if published is not None:
            text += f" ({published:.{places}f})"
        return text.replace("-", "\N{MINUS SIGN}")

    numbers = range(len(results))
    return table(
        ["Ours (published)", *(f"Sample {index + 1}" for index in numbers)],
        [(row[0], *(cell(row, index) for index in numbers)) for row in rows],
    )


def _hours(seconds: float) -> str:
    if seconds > 3.6e9:
        return "over a million hours"
    return f"{number(seconds / 3600, 2)} h" if seconds else "no time at all"


def spectrum_explorer() -> Explorer:
    fig, (flank, root) = figure(2, height=5.2, sharex=True)
    for ax, curve, name, top in (
        (flank, FLANK_CURVE, "Flank", 1.8),
        (root, ROOT_CURVE, "Pinion's root, with a safety factor of 1.3", 2.7),
    ):
        log_axes(ax, "x")
        ax.set(xlim=(1e3, 1e10), ylim=(0, top), title=name, ylabel="Stress over limit")
        cycles = np.geomspace(1e3, 1e10, 141)
        points = np.log(curve).T
        bears = np.exp(np.interp(np.log(cycles), points[0], points[1]))
        ax.plot(cycles, bears, label="What the steel bears", **CURVES[1])
    root.set(xlabel=f"Cycles in {number(van.TARGET)} h", xticks=[1e3, 1e5, 1e7, 1e9])
    root.set_xticklabels(["10³", "10⁵", "10⁷", "10⁹"])
    flank.legend(loc="lower left")
    turns = van.TARGET * 36 * van.SHARES * van.SPEEDS / (2 * np.pi)

    def draw(diameter: float, launch: float) -> str:
        rating = lib.hypoid_rating(
            geometry=van.scaled(diameter / 1e3),
            torque=[*van.TORQUES[:-1], launch],
            speed=van.SPEEDS,
            application_factor=1,
        )
        life = lib.hypoid_life(rating=rating, shares=van.SHARES)
        for ax, load in (
            (flank, 1 / rating.pitting_safety),
            (root, 1.3 / rating.pinion_root.safety),
        ):
            dot(ax, turns, load, color=CURVES[0]["color"])
            for name, x, y in zip(van.STEPS, turns, load, strict=True):
                tag(ax, x / 1.5, y, name.lower(), **_LABEL)
        return (
            f"The flanks last {_hours(float(life.pitting))}, and the roots "
            f"{_hours(float(life.root))}. Launches do "
            f"{100 * life.pitting_damage[-1]:.0f} % of the flanks' damage."
        )

    return Explorer(
        fig,
        draw,
        alt="Four steps of load as dots beside the falling fatigue curves of the "
        "flank and of the root",
        diameter=Slider("Wheel", 190, 240, step=10, value=200, unit="mm"),
        launch=Slider("Launch torque", 450, 850, step=100, value=650, unit="N·m"),
    )
