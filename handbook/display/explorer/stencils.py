"""Writes marks as SVG. matplotlib draws each style once, and we put in the points."""

import re
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from matplotlib.artist import Artist
from matplotlib.path import Path
from matplotlib.transforms import IdentityTransform

from handbook.display.marks import Kind, Mark, artist_of

_ORIGIN, _CORNER = np.zeros((1, 2)), np.array([[1.0, 1], [9, 1], [9, 9]])
_PATH = re.compile(r'(.*?<path d=")[^"]*(".*)', re.DOTALL)
# Each takes a point, which the last two have no use for.
_STEPS = {
    int(Path.MOVETO): "M%.3f %.3f",
    int(Path.LINETO): "L%.3f %.3f",
    int(Path.CLOSEPOLY): "z%.0s%.0s",
    int(Path.STOP): "%.0s%.0s",
}


class _Stencil(NamedTuple):
    around_path: tuple[str, ...]  # empty, if the style joins no points
    at_origin: str  # a label or a dot, if the style has one


class Stencils:
    def __init__(self, render: Callable[[Artist], str], size: np.ndarray) -> None:
        self._render = render
        self._width, self._height = size.tolist()
        self._made: dict[str, _Stencil] = {}

    def svg(self, mark: Mark) -> str:
        key = f"{mark.kind}{mark.style}"
        if key not in self._made:
            self._made[key] = self._cut(mark.kind, mark.style)
        around_path, at_origin = self._made[key]
        points = mark.get_transform().transform(mark.points)
        svg = self._path(points, mark.kind).join(around_path) if around_path else ""
        if at_origin:
            places = points[mark.dotted]
            for x, y in places[np.isfinite(places).all(axis=1)].tolist():
                svg += f'<g transform="translate({x:.3f} {-y:.3f})">{at_origin}</g>'
        if not (mark.axes and mark.get_clip_on()):
            return svg
        (left, bottom), (right, top) = mark.axes.bbox.get_points().tolist()
        box = (left, self._height - top, right - left, top - bottom)
        x, y, width, height = (round(length, 3) for length in box)
        # An inner picture shows only what lies within its box.
        return (
            f'<svg x="{x}" y="{y}" width="{width}" height="{height}" '
            f'viewBox="{x} {y} {width} {height}">{svg}</svg>'
        )

    def _cut(self, kind: Kind, style: dict[str, Any]) -> _Stencil:
        def drawn(points: np.ndarray, **changes: Any) -> str:
            artist = artist_of(kind, points, style)
            artist.set(transform=IdentityTransform(), **changes)
            svg = self._render(artist)
            return svg if "<path" in svg else ""

        if kind == "label":
            return _Stencil((), drawn(_ORIGIN))
        is_curve = kind == "curve"
        path = _PATH.match(drawn(_CORNER, marker="") if is_curve else drawn(_CORNER))
        return _Stencil(
            path.groups() if path else (),
            drawn(_ORIGIN, linestyle="") if is_curve else "",
        )

    def _path(self, points: np.ndarray, kind: Kind) -> str:
        """Broken at gaps, cropped and thinned, as matplotlib's own would be."""
        points = points * (1, -1) + (0, self._height)
        if kind == "curve":
            path = Path(points)
            crop = (0, 0, self._width, self._height)
            path = path.cleaned(
                remove_nans=True, clip=crop, simplify=path.should_simplify
            )
        else:
            path = Path(np.concatenate([points, points[:1]]), closed=True)
            path = path.cleaned(remove_nans=True)
        steps = "".join(map(_STEPS.__getitem__, np.asarray(path.codes).tolist()))
        return steps % tuple(np.ravel(path.vertices).tolist())
