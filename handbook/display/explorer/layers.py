"""Renders a figure as two SVG layers: what stays, once, and what moves, each time.

This is blitting in vector form. Ticks and labels take most of a figure's drawing
time, and they are drawn again only if the axes themselves change.
"""

import io
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

import matplotlib as mpl
import numpy as np
from matplotlib.artist import Artist
from matplotlib.backends.backend_svg import RendererSVG
from matplotlib.collections import Collection, PathCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Circle, Patch, PathPatch, Polygon, Rectangle

from handbook.display.explorer.stencils import Stencils
from handbook.display.marks import Mark

POINTS_PER_INCH = 72
IMAGE_DPI = 150
NO_METADATA = dict.fromkeys(("Creator", "Date", "Format", "Type"))
MOST_BACKDROPS = 256
GRID_ZORDER = 0.5


class Layers:
    def __init__(self, fig: Figure) -> None:
        self._fig = fig
        self._axes = list(fig.axes)
        self._fixed = set(self._children())
        self._backdrops: dict[object, str] = {}
        self._fitted: object = None  # the limits to which the axes' shapes are fitted
        self._size = fig.get_size_inches() * POINTS_PER_INCH
        self._stencils = Stencils(self._stencil, self._size)
        self._containers = [len(ax.containers) for ax in self._axes]

    def use_points(self) -> None:
        self._fig.set_dpi(POINTS_PER_INCH)

    def freeze_layout(self) -> None:
        if engine := self._fig.get_layout_engine():
            engine.execute(self._fig)
        self._fig.set_layout_engine("none")

    @contextmanager
    def scratch(self) -> Iterator[None]:
        """Whatever is drawn inside is gone afterwards."""
        try:
            yield
            if self._fig.axes != self._axes:
                raise RuntimeError(
                    "draw stacked new axes on the figure; make axes, twins and "
                    "colour bars once, outside it"
                )
        finally:
            for artist in self._moving():
                artist.remove()
            for ax, count in zip(self._axes, self._containers, strict=True):
                del ax.containers[count:]
                ax.set_prop_cycle(None)
                if ax.get_autoscalex_on() or ax.get_autoscaley_on():
                    ax.relim()

    def overlay(self) -> str:
        """The moving artists, as the closing part of an SVG document."""
        limits = [ax.viewLim.get_points().tolist() for ax in self._axes]
        if limits != self._fitted:
            for ax in self._axes:
                ax.apply_aspect()
            self._fitted = limits
        moving = sorted(self._moving(), key=lambda artist: artist.get_zorder())
        marks = [artist for artist in moving if isinstance(artist, Mark)]
        if marks == moving:  # these need no renderer
            return "".join([*map(self._stencils.svg, marks), "</svg>\n"])
        return f"{self._drawn(*moving)}</svg>\n"

    def _drawn(self, *moving: Artist) -> str:
        for artist in moving:
            # Hatching that belongs under the grid lies over it here, so must be clear.
            low = artist.get_zorder() < GRID_ZORDER
            if low and isinstance(artist, Patch) and artist.get_hatch():
                artist.set_facecolor("none")
        document = self._render(moving, "overlay")
        # The backdrop has the opening tag, and the definitions that follow it.
        start = document.index("</defs>") + len("</defs>")
        return document[start : document.rindex("</svg>")]

    def _stencil(self, artist: Artist) -> str:
        artist.set_figure(self._fig)
        return self._drawn(artist)

    def backdrop(self) -> str:
        """The rest of the figure, as the opening part. Call it outside `scratch`."""
        state = tuple(
            (
                *ax.viewLim.bounds,
                *(ax.get_xlabel(), ax.get_ylabel()),
                *(ax.get_title(side) for side in ("left", "center", "right")),
            )
            for ax in self._axes
        )
        if state not in self._backdrops:
            if len(self._backdrops) >= MOST_BACKDROPS:
                self._backdrops.clear()
            document = self._render([self._fig], "backdrop")
            self._backdrops[state] = document[
                document.index("<svg") : document.rindex("</svg>")
            ]
        return self._backdrops[state]

    def hold_limits(self) -> None:
        """Keep the present limits, so that the curves move and the axes do not."""
        for ax in self._axes:
            ax.set(xlim=ax.get_xlim(), ylim=ax.get_ylim())

    def leaves_axes(self, *, strictly: bool = False) -> bool:
        """Whether a moving curve or marker runs out of its axes.

        `strictly` is for a setting that no author has looked at. It also counts shapes,
        what is drawn unclipped, and a cropped curve of which nothing is left.
        """
        for artist in self._moving():
            cropped = artist.get_gid() == "cropped"
            usual = _is_curve(artist) and artist.get_clip_on()
            if artist.axes is None or not (strictly or (usual and not cropped)):
                continue
            is_free = not (artist.axes.axison or artist.get_clip_on())  # in a sketch
            low, high = (self._fig if is_free else artist.axes).bbox.get_points()
            points = _points(artist)
            outside = ((points < low - 1) | (points > high + 1)).any(axis=1)
            if outside.any() and (outside.all() or not cropped):
                return True
        return False

    def _children(self) -> list[Artist]:
        return [
            child
            for owner in (self._fig, *self._axes)
            for child in owner.get_children()
        ]

    def _moving(self) -> list[Artist]:
        return [child for child in self._children() if child not in self._fixed]

    def _render(self, artists: Iterable[Artist], layer: str) -> str:
        text = io.StringIO()
        width, height = self._size
        # Each layer numbers its clip paths from zero; the salt keeps their ids apart.
        salt = mpl.rcParams["svg.hashsalt"]
        mpl.rcParams["svg.hashsalt"] = layer
        try:
            renderer = RendererSVG(
                width, height, text, image_dpi=IMAGE_DPI, metadata=NO_METADATA
            )
            for artist in artists:
                if isinstance(artist, Mark):
                    text.write(self._stencils.svg(artist))
                else:
                    artist.draw(renderer)
            renderer.finalize()
        finally:
            mpl.rcParams["svg.hashsalt"] = salt
        return text.getvalue()


def _is_curve(artist: Artist) -> bool:
    if isinstance(artist, Mark):
        return artist.kind == "curve"
    return isinstance(artist, Line2D | PathCollection)


def _points(artist: Artist) -> np.ndarray:
    """Where a curve, marker or shape lies in the picture."""
    if isinstance(artist, Mark):
        return artist.get_transform().transform(artist.points)
    if isinstance(artist, Line2D):
        return artist.get_transform().transform(artist.get_xydata())
    if isinstance(artist, PathCollection):
        return artist.get_offset_transform().transform(artist.get_offsets())
    outlines = [np.empty((0, 2))]
    if isinstance(artist, Collection):
        for path in artist.get_paths():
            outlines.append(artist.get_transform().transform(path.vertices))
    elif isinstance(artist, Rectangle | Polygon | PathPatch | Circle):
        outlines.append(artist.get_window_extent().get_points())
    return np.concatenate(outlines)
