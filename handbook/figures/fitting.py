"""Figures of the chapter on fitting. Every point in them is synthetic."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

import numpy as np

import lib
from handbook import sketch
from handbook.explorer import Explorer, Slider
from handbook.style import BLUE, GREY, GUIDE, INK, RED, BookFigure, figure, number

_REPEATS = 12
_AT_100_DEGREES = {"cold_gain": 0.105, "temperature_decay": 0.014}  # Voytenko's, held


def residual_sketch() -> BookFigure:
    """What a fit minimises, and where its tests end."""
    fig, ax = figure(height=2.8)
    place = np.linspace(2, 7, 6)
    misses = np.array([0.3, -0.35, 0.15, 0.65, -0.4, 0.1])

    def law(x: Any) -> Any:
        return 1 + 3.4 * np.exp(-x / 4)

    across = np.linspace(0.4, 9.6, 50)
    ax.axvspan(place[0], place[-1], color=BLUE, alpha=0.08, linewidth=0)
    ax.plot(across, law(across), ":", color=BLUE)
    ax.plot(inside := np.linspace(2, 7, 30), law(inside), "-", color=BLUE)
    ax.vlines(place, law(place), law(place) + misses, color=RED, linewidth=1.5)
    ax.plot(place, law(place) + misses, "o", color=INK)
    sketch.callout(ax, "residual $e_j$", (5, law(5) + 0.3), (6.1, 3.3))
    sketch.callout(ax, "test $y_j$", (2, law(2) + 0.3), (3.2, 4.2))
    sketch.callout(ax, "the law, extrapolated", (8.6, law(8.6)), (8.6, 2.5))
    sketch.dimension(ax, (2, 0.45), (7, 0.45), "tested range")
    ax.set(xlim=(0, 10.4), ylim=(0, 4.6), xticks=[], yticks=[])
    ax.set(xlabel="Input", ylabel="Measured value")
    return fig


def coverage_figure(fits: Sequence[lib.Fit], name: str, truth: float) -> BookFigure:
    """The interval of one constant in each repeat of an experiment."""
    fig, ax = figure(height=3.0)
    low, high = np.transpose([fit.intervals[name] for fit in fits])
    repeat = np.arange(1, len(fits) + 1)
    misses = (truth < low) | (high < truth)
    ax.vlines(repeat[~misses], low[~misses], high[~misses], GREY, label="covers")
    ax.vlines(repeat[misses], low[misses], high[misses], RED, lw=3.5, label="misses")
    ax.axhline(truth, label="true value", **GUIDE)
    ax.set(xlabel="Repeat of the whole experiment", ylabel=name)
    ax.grid(False)
    fig.legend(loc="outside upper right", ncols=3)
    return fig


def planning_explorer() -> Explorer:
    """How far repeats of one test programme disagree, inside and beyond its range."""
    fig, ax = figure()
    speeds = np.linspace(0, 50, 51)
    true = lib.dry_friction_coefficient(sliding_speed=speeds, temperature=100)
    ax.plot(speeds, true, "--", color=INK, label="true law")
    ax.plot([], [], "-", color=BLUE, lw=1, label=f"fits to {_REPEATS} repeats")
    ax.plot([], [], "o", color=RED, markersize=3, label="tests of the first")
    ax.set(xlim=(0, 50), ylim=(0.26, 0.38))
    ax.set(xlabel="Sliding speed, m/s", ylabel="Friction coefficient")
    ax.legend(loc="upper right")

    def draw(top: float, tests: int, scatter: float) -> str:
        tested = np.linspace(1, top, tests)
        exact = lib.dry_friction_coefficient(sliding_speed=tested, temperature=100)
        noise = np.random.default_rng(0).normal(0, scatter, (_REPEATS, tests))
        curves = [_refitted(tested, exact + row, speeds) for row in noise]
        found = [curve for curve in curves if curve is not None]
        for curve in found:
            ax.plot(speeds, curve, "-", color=BLUE, lw=1, alpha=0.6, gid="cropped")
        ax.plot(tested, exact + noise[0], "o", color=RED, markersize=3, gid="cropped")
        refused = f"{_REPEATS - len(found)} of {_REPEATS} fits are refused."
        if len(found) < 2:
            return refused
        spread = number(np.ptp(found, axis=0)[-1], 2)
        return f"{refused} At 50 m/s the others differ by up to {spread}."

    return Explorer(
        fig,
        draw,
        alt="Friction laws fitted to repeats of a synthetic test, against sliding speed",
        top=Slider("Fastest test", 10, 50, step=5, value=15, unit="m/s"),
        tests=Slider("Tests", 10, 80, step=10, value=20),
        scatter=Slider("Scatter of f", 0.001, 0.004, step=0.001, value=0.002),
    )


def _refitted(tested: Any, friction: Any, speeds: Any) -> Any:
    """The fitted curve, free of its range so as to show extrapolation; or None."""
    with suppress(lib.UndeterminedError):
        fit = lib.fit_dry_friction(
            friction=friction,
            sliding_speed=tested,
            temperature=100,
            fixed=_AT_100_DEGREES,
        )
        law = lib.FittedLaw(model=fit.model, constants=fit.constants)
        return lib.dry_friction_coefficient(
            sliding_speed=speeds, temperature=100, law=law
        )
    return None
