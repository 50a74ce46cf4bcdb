"""The book's one figure style."""

import io
from typing import Any

import matplotlib as mpl
from cycler import cycler
from matplotlib.axes import Axes
from matplotlib.backends.backend_svg import FigureCanvasSVG
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, NullFormatter

from handbook.display.marks import fill
from handbook.display.marks import trace as trace  # a released import path

# Okabe and Ito's palette, which colour-blind readers can tell apart.
BLUE, RED, GREEN, ORANGE, PURPLE = "#0072b2", "#c84b00", "#00845f", "#b87d00", "#a8508a"
INK, GREY, PALE = "#222222", "#666666", "#e9e9e9"

# Each curve differs in dash as well as colour, so that it survives grey print.
CURVES: list[dict[str, Any]] = [
    {"color": BLUE, "linestyle": "-"},
    {"color": RED, "linestyle": "--"},
    {"color": GREEN, "linestyle": "-."},
    {"color": ORANGE, "linestyle": ":"},
    {"color": PURPLE, "linestyle": (0, (5, 1.5, 1, 1.5, 1, 1.5))},
]
GUIDE: dict[str, Any] = {"color": GREY, "linestyle": (0, (4, 3)), "linewidth": 1}
UNTESTED: dict[str, Any] = {
    "facecolor": "#f4f4f4",
    "edgecolor": "#c4c4c4",
    "hatch": "///",
    "linewidth": 0,
    "zorder": 0.4,
}

# Inches. At this width 11-point lettering is still legible on a phone.
WIDTH = 5.8

STYLE: dict[Any, Any] = {
    "font.size": 11,
    "text.color": INK,
    "figure.constrained_layout.w_pad": 0.08,
    "axes.titlesize": 11,
    "axes.titlelocation": "left",
    "axes.edgecolor": GREY,
    "axes.labelcolor": INK,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.prop_cycle": cycler(
        color=[curve["color"] for curve in CURVES],
        linestyle=[curve["linestyle"] for curve in CURVES],
    ),
    "grid.color": PALE,
    "lines.linewidth": 2,
    "hatch.linewidth": 0.5,
    "xtick.labelsize": 10,
    "ytick.labelsize": 10,
    "legend.fontsize": 10,
    "legend.edgecolor": "none",
    "legend.framealpha": 0.85,
    "legend.handlelength": 2.6,
    "image.cmap": "inferno",
    "svg.fonttype": "path",
    "svg.hashsalt": "friction-handbook",
}


class BookFigure(Figure):
    """A figure that shows itself as SVG in a notebook, with no help from pyplot."""

    def _repr_svg_(self) -> str:
        # `savefig` gives the same, but draws the figure twice.
        text, canvas, dpi = io.StringIO(), self.canvas, self.dpi
        try:
            self.dpi = 200
            FigureCanvasSVG(self).print_svg(text, metadata={"Date": None})
        finally:
            self.set_canvas(canvas)
            self.dpi = dpi
        return text.getvalue()


def figure(
    rows: int = 1, columns: int = 1, *, height: float = 3.5, **subplots: Any
) -> tuple[BookFigure, Any]:
    """A figure of the book's width and its axes, as ``plt.subplots`` gives them."""
    mpl.rcParams.update(STYLE)
    fig = BookFigure(figsize=(WIDTH, height), layout="constrained")
    return fig, fig.subplots(rows, columns, **subplots)


def log_axes(ax: Axes, which: str = "xy") -> None:
    """Make axes logarithmic, with ticks that read 0.1, 1, 10."""
    for name in which:
        ax.set(**{f"{name}scale": "log"})
        axis = getattr(ax, f"{name}axis")
        axis.set_major_formatter(FuncFormatter(lambda value, _: number(value)))
        axis.set_minor_formatter(NullFormatter())


def shade_untested(
    ax: Axes,
    tested: tuple[float, float],
    *,
    axis: str = "x",
    label: str = "Out of range",
) -> None:
    """Hatch whatever the axis shows outside `tested`. Set the limits first."""
    limits = ax.get_xlim() if axis == "x" else ax.get_ylim()
    for start, end in ((min(limits), tested[0]), (tested[1], max(limits))):
        if start < end:
            corners = [(start, end, end, start), (0, 0, 1, 1)]
            x, y = corners if axis == "x" else corners[::-1]
            frame = getattr(ax, f"get_{axis}axis_transform")()
            fill(ax, x, y, transform=frame, label=label, **UNTESTED)
            label = "_nolegend_"
    (ax.set_autoscalex_on if axis == "x" else ax.set_autoscaley_on)(False)


def make_room(ax: Axes, top: float, peak: float) -> float:
    """End the y axis at `top`, or at 2, 5 or 10 times that if `peak` needs it."""
    top *= next((factor for factor in (1, 2, 5) if peak <= factor * top), 10)
    if ax.get_ylim() != (0, top):
        ax.set_ylim(0, top)
    return top


def number(value: float, digits: int = 3) -> str:
    """`value` to `digits` significant figures, as a book would print it."""
    rounded = float(f"{value:.{digits}g}")
    if rounded and not 1e-4 <= abs(rounded) < 1e7:
        mantissa, _, exponent = f"{rounded:.{digits - 1}e}".partition("e")
        if not exponent:
            return mantissa
        power = str(int(exponent)).translate(
            str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
        )
        factor = f"{float(mantissa):.10g}"
        text = f"10{power}" if factor == "1" else f"{factor}×10{power}"
    elif abs(rounded) >= 1e4:
        text = f"{rounded:,.10g}".replace(",", "\N{NARROW NO-BREAK SPACE}")
    else:
        text = f"{rounded + 0.0:.10g}"
    return text.replace("-", "\N{MINUS SIGN}")
