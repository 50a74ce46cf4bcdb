"""Figures of the chapter on fitting. Every point in them is synthetic."""

from collections.abc import Sequence
from typing import Any

import numpy as np

import lib
from handbook.display import sketch
from handbook.display.explorer import Explorer, Slider
from handbook.display.marks import fill_between
from handbook.display.style import (
    BLUE,
    GREY,
    GUIDE,
    INK,
    RED,
    BookFigure,
    figure,
    number,
)
from lib.dry.friction import PRINTED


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


def coverage_figure(
    fits: Sequence[lib.Fit], name: str, truth: float, label: str
) -> BookFigure:
    """The interval of one constant in each repeat of an experiment."""
    fig, ax = figure(height=3.0)
    low, high = np.transpose([fit.intervals[name] for fit in fits])
    repeat = np.arange(1, len(fits) + 1)
    misses = (truth < low) | (high < truth)
    ax.vlines(repeat[~misses], low[~misses], high[~misses], GREY, label="Covers")
    ax.vlines(repeat[misses], low[misses], high[misses], RED, lw=3.5, label="Misses")
    ax.axhline(truth, label="True value", **GUIDE)
    ax.set(xlabel="Repeat of the whole experiment", ylabel=label)
    ax.grid(False)
    fig.legend(loc="outside upper right", ncols=3)
    return fig


def planning_explorer() -> Explorer:
    """How well a test programme will fix a law, inside and beyond its range."""
    fig, ax = figure()
    speeds = np.linspace(0, 50, 101)
    true = _friction(speeds)
    band: dict[str, Any] = {"color": BLUE, "alpha": 0.25, "linewidth": 0}
    ax.plot(speeds, true, "--", color=INK, label="True law")
    ax.fill_between([], [], label="Holds 95 % of fits", **band)
    ax.plot([], [], "o", color=RED, markersize=3, label="Synthetic tests")
    ax.set(xlim=(0, 50), ylim=(0.26, 0.38))
    ax.set(xlabel="Sliding speed, m/s", ylabel="Friction coefficient")
    ax.legend(loc="upper right")
    response = _response(speeds)

    def draw(top: float, tests: int, scatter: float) -> str:
        tested = np.linspace(1, top, tests)
        # Near the true law, the fitted curve is this linear map of the tests' errors.
        weights = response @ np.linalg.pinv(_response(tested))
        reach = 1.96 * scatter * np.linalg.norm(weights, axis=1)
        fill_between(ax, speeds, true - reach, true + reach, **band)
        noise = np.random.default_rng(0).normal(0, scatter, tests)
        ax.plot(tested, _friction(tested) + noise, "o", color=RED, markersize=3)
        return f"At 50 m/s the fitted friction is good to ±{number(reach[-1], 2)}."

    return Explorer(
        fig,
        draw,
        alt="Synthetic tests of friction against speed, and the band of likely fits",
        top=Slider(
            "Fastest test", 15, 45, step=5, value=15, unit="m/s", limits=(5, 100)
        ),
        tests=Slider("Tests", 20, 80, step=20, value=20, limits=(5, 2000), whole=True),
        scatter=Slider("Scatter of f", 0.001, 0.004, step=0.001, value=0.003),
    )


def _friction(speeds: Any, **changed: float) -> Any:
    """Voytenko's law at 100 °C."""
    law = lib.FittedLaw(model="dry friction", constants=PRINTED | changed)
    return lib.dry_friction_coefficient(sliding_speed=speeds, temperature=100, law=law)


def _response(speeds: Any) -> Any:
    """The slope of the friction with each constant that speed can reveal."""
    names, step = ("base", "slow_gain", "speed_decay"), 1e-6
    nudged = [_friction(speeds, **{name: PRINTED[name] + step}) for name in names]
    return (np.transpose(nudged) - _friction(speeds)[:, None]) / step
