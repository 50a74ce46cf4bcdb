"""Plots of the film between the smooth faces of the Belarus-3023 brake."""

import functools
import warnings
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import NullLocator
from numpy.typing import ArrayLike

import lib
from handbook.display.explorer import Choice, Explorer, LogSlider, OutOfRange, Slider
from handbook.display.marks import dot, fill, trace
from handbook.display.sketch import OIL
from handbook.display.style import (
    BLUE,
    CURVES,
    GREY,
    GUIDE,
    INK,
    figure,
    log_axes,
    number,
)
from lib.wet.grooves import Grooves

R_INNER, R_OUTER = 0.112, 0.1425  # m, printed as diameters
H_START, H_BOUNDARY = 50e-6, 0.25e-6  # m, printed
TEMPERATURES = (-15, 0, 60, 100)  # °C, printed
FORCE = 50e3  # N, assumed: the paper gives only the pedal force
NU_40, NU_100 = 55e-6, 9.3e-6  # m²/s, assumed
DENSITY = 870.0  # kg/m³, assumed
STOP = 3.0  # s, assumed
RADIAL = lib.RadialGrooves(count=24, width=2e-3)  # assumed
WAFFLE = lib.WaffleGrooves(land=5e-3, width=1e-3)  # assumed

PATTERNS = {"None": None, "24 radial": RADIAL, "Waffle, 5 mm lands": WAFFLE}
CLOCK = {
    1e-6: "1 µs",
    1e-5: "10 µs",
    1e-4: "0.1 ms",
    1e-3: "1 ms",
    1e-2: "10 ms",
    0.1: "0.1 s",
    1: "1 s",
    10: "10 s",
    60: "1 min",
    600: "10 min",
    3600: "1 h",
    36000: "10 h",
}


def oil_viscosity(temperature: float) -> float:
    nu = lib.kinematic_viscosity(temperature=temperature, nu_40=NU_40, nu_100=NU_100)
    return DENSITY * float(nu)


def paper_oils(
    nu_40: float = NU_40, nu_100: float = NU_100, density: float = DENSITY
) -> dict[str, float]:
    """Viscosity at each of the paper's temperatures, by the name of its curve."""
    with warnings.catch_warnings():
        # The captions say that the coldest oil is an extrapolation.
        warnings.simplefilter("ignore", lib.RangeWarning)
        nu = lib.kinematic_viscosity(
            temperature=TEMPERATURES, nu_40=nu_40, nu_100=nu_100
        )
    return {
        f"{number(t)} °C": density * x for t, x in zip(TEMPERATURES, nu, strict=True)
    }


def duration(seconds: float) -> str:
    """A time in the unit that one would say it in."""
    for least, size, unit in ((7200, 3600, "h"), (120, 60, "min"), (0.1, 1, "s")):
        if seconds >= least:
            return f"{number(seconds / size)} {unit}"
    return f"{number(seconds * 1e3)} ms"


def clock_axis(ax: Axes, first: float, last: float) -> None:
    """A logarithmic time axis whose ticks read 1 ms, 1 s, 1 min."""
    ticks = [tick for tick in CLOCK if first <= tick <= last]
    ax.set(xscale="log", xlim=(first, last))
    ax.set_xticks(ticks, [CLOCK[tick] for tick in ticks])
    ax.xaxis.set_minor_locator(NullLocator())


def belarus_film() -> Figure:
    """Tatur and Povarekho's Fig. 1, reconstructed."""
    return belarus_explorer().still()


def waffle_film() -> Figure:
    """The same brake with waffle grooves, which downloaded chapters call for."""
    return belarus_explorer(WAFFLE).still()


def film_explorer() -> Explorer:
    fig, ax = figure(height=3.6)
    _film_axis(ax)
    clock_axis(ax, 1e-3, 36000)
    ax.set_xlabel("Time since the brake was applied")
    ax.plot([STOP, STOP], [H_BOUNDARY * 1e6, 100], **GUIDE)
    ax.text(
        STOP * 1.25, 72, f"end of a {number(STOP)} s stop", fontsize=10, va="center"
    )
    ax.text(1.15e-3, 0.135, "boundary film", fontsize=10)

    def draw(temperature: float, force: float, grooves: Grooves | None) -> str:
        viscosity = oil_viscosity(temperature)
        closed = _closing_time(force * 1e3, viscosity, grooves)
        time = np.geomspace(1e-3, closed, 40)
        film = _film(time, force * 1e3, viscosity, grooves)
        fill(ax, [1e-3, *time], [H_BOUNDARY * 1e6, *film], **OIL, alpha=0.6)
        trace(ax, time, film, color=BLUE, linewidth=2.5)
        dot(ax, closed, film[-1], color=BLUE, markersize=7)
        ax.text(closed, 0.135, duration(closed), color=BLUE, weight="bold", ha="center")
        reading = f"The faces reach the boundary film after {duration(closed)}"
        if closed <= STOP:
            return f"{reading}, within the stop."
        (left,) = _film(np.array([STOP]), force * 1e3, viscosity, grooves)
        return f"{reading}. When the stop ends, {number(left, 2)} µm of oil is left."

    return Explorer(
        fig,
        draw,
        alt="Oil film thickness against time, falling from 50 to 0.25 micrometres",
        max_frames=275,
        temperature=Slider("Oil temperature", -20, 100, step=10, value=20, unit="°C"),
        force=LogSlider("Clamp force", 25, 100, value=FORCE / 1e3, unit="kN"),
        grooves=Choice("Grooves", PATTERNS),
    )


def belarus_explorer(grooves: Grooves | None = None) -> Explorer:
    fig, ax = figure(height=3.7)
    _film_axis(ax)
    ax.set(xlabel="Time, s")
    edge = ax.get_yaxis_transform()
    at = 1 - 0.04 / (STOP + 0.02)
    ax.text(
        at, 0.155, "boundary film", size=10, ha="right", va="center", transform=edge
    )
    for style, name in zip(CURVES, paper_oils(), strict=False):
        dot = {"marker": "o"} if grooves and name in ("60 °C", "100 °C") else {}
        ax.plot([], [], label=name, **style, **dot)
    ax.legend(loc="upper right", ncols=2)
    # Most of the thinning is over in the first instants.
    instants = np.linspace(0, 1, 150) ** 4
    oils_of = functools.lru_cache(paper_oils)

    def draw(
        force: float,
        nu_40: float,
        nu_100: float,
        density: float,
        stop: float,
        grooves: Grooves | None,
    ) -> str:
        if not stop:
            raise OutOfRange("A stop takes some time.")
        if ax.get_xlim() != (limits := (-0.02 * stop / STOP, stop)):
            ax.set_xlim(*limits)
        oils = oils_of(nu_40 / 1e6, nu_100 / 1e6, density)
        viscosity = np.array([*oils.values()])[:, None]
        closed = _closing_time(force * 1e3, viscosity, grooves)
        time = np.minimum(closed, stop) * instants
        film = _film(time, force * 1e3, viscosity, grooves)
        times = []
        for i, (name, (end,)) in enumerate(zip(oils, closed, strict=True)):
            marker: dict[str, Any] = (
                {"marker": "o", "markevery": [-1]} if end < stop else {}
            )
            trace(ax, time[i], film[i], label=name, **CURVES[i], **marker)
            words = f"{duration(end)} at {name}"
            times.append(words.replace(" ", "\N{NO-BREAK SPACE}"))
        return f"The boundary film is reached after {', '.join(times)}."

    return Explorer(
        fig,
        draw,
        alt="Film thickness during a stop at four oil temperatures. Each curve drops "
        "steeply and then levels off, with the coldest oil highest",
        max_frames=30,
        force=LogSlider("Clamp force", 12.5, 200, value=FORCE / 1e3, unit="kN"),
        nu_40=Slider(
            "Viscosity at 40 °C", 35, 75, step=5, value=NU_40 * 1e6, unit="mm²/s"
        ),
        nu_100=Slider(
            "Viscosity at 100 °C", 7.3, 11.3, step=1, value=NU_100 * 1e6, unit="mm²/s"
        ),
        density=Slider("Oil density", 830, 910, step=40, value=DENSITY, unit="kg/m³"),
        stop=Slider("Length of a stop", 1, 5, step=2, value=STOP, unit="s"),
        grooves=Choice("Grooves", PATTERNS, value=grooves),
    )


def _film_axis(ax: Axes) -> None:
    log_axes(ax, "y")
    ax.set(ylim=(0.1, 100), ylabel="Film thickness, µm")
    ax.axhspan(0.1, H_BOUNDARY * 1e6, color=GREY, alpha=0.15, linewidth=0)
    ax.axhline(H_BOUNDARY * 1e6, color=INK, linestyle="-", linewidth=0.8)
    ax.set_yticks([H_BOUNDARY * 1e6, 1, 10, H_START * 1e6])
    ax.yaxis.set_minor_locator(NullLocator())


def _closing_time(force: float, viscosity: ArrayLike, grooves: Grooves | None) -> Any:
    return lib.closing_time(
        r_inner=R_INNER,
        r_outer=R_OUTER,
        force=force,
        viscosity=viscosity,
        h_start=H_START,
        h_end=H_BOUNDARY,
        grooves=grooves,
    )


def _film(
    time: np.ndarray, force: float, viscosity: ArrayLike, grooves: Grooves | None
) -> np.ndarray:
    """In micrometres."""
    return 1e6 * lib.squeeze_film_thickness(
        time=time,
        r_inner=R_INNER,
        r_outer=R_OUTER,
        force=force,
        viscosity=viscosity,
        h_start=H_START,
        grooves=grooves,
    )
