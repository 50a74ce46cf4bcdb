"""Curves, shapes and labels that an explorer redraws many times a second.

Making and drawing a matplotlib artist takes longer than most of our models. So in a
redraw these functions add a `Mark`, which only notes where it lies and in what style.
Anywhere else they add the usual artist. Neither moves the limits of its axes.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, Literal

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon
from matplotlib.text import Text
from numpy.typing import ArrayLike

Kind = Literal["curve", "shape", "label"]

_ZORDER = {"curve": Line2D.zorder, "shape": Polygon.zorder, "label": Text.zorder}
_IS_MARKING = ContextVar("is_marking", default=False)


class Mark(Artist):
    def __init__(self, kind: Kind, points: np.ndarray, style: dict[str, Any]) -> None:
        super().__init__()
        self.kind, self.points, self.style = kind, points, style
        self.dotted = style.pop("markevery", slice(None))
        self.set_zorder(style.get("zorder", _ZORDER[kind]))
        self.set_clip_on(style.pop("clip_on", True))
        self.set_gid(style.pop("gid", None))
        if "transform" in style:
            self.set_transform(style.pop("transform"))

    def set_clip_path(self, *_path: Any, **_transform: Any) -> None:
        """It is always the box of the axes, which matplotlib is slow to note."""


def trace(ax: Axes, x: ArrayLike, y: ArrayLike, **style: Any) -> None:
    """As ``ax.plot``, for one curve whose colour and dashes are given."""
    _add(ax, "curve", x, y, {"label": "_", **style})


def dot(ax: Axes, x: ArrayLike, y: ArrayLike, **style: Any) -> None:
    """As `trace`, with a dot at each point and no line."""
    trace(ax, x, y, **{"marker": "o", "linestyle": "", **style})


def fill(ax: Axes, x: ArrayLike, y: ArrayLike, **style: Any) -> None:
    """As ``ax.fill``, for one outline."""
    _add(ax, "shape", x, y, style)


def fill_between(
    ax: Axes, x: np.ndarray, low: np.ndarray, high: np.ndarray, **style: Any
) -> None:
    fill(ax, np.append(x, x[::-1]), np.append(low, high[::-1]), **style)


def tag(ax: Axes, x: float, y: float, text: str, **style: Any) -> None:
    """As ``ax.text``, for a label with few wordings. Each of them is set only once."""
    _add(ax, "label", x, y, {"text": text, "clip_on": False, **style})


@contextmanager
def marking() -> Iterator[None]:
    token = _IS_MARKING.set(True)
    try:
        yield
    finally:
        _IS_MARKING.reset(token)


def artist_of(kind: Kind, points: np.ndarray, style: dict[str, Any]) -> Artist:
    if kind == "curve":
        return Line2D(*points.T, **style)
    return Polygon(points, **style) if kind == "shape" else Text(*points[0], **style)


def _add(
    ax: Axes, kind: Kind, x: ArrayLike, y: ArrayLike, style: dict[str, Any]
) -> None:
    points = np.array([x, y], dtype=float).reshape(2, -1).T
    is_mark = _IS_MARKING.get() and isinstance(style.get("markevery", []), list)
    ax.add_artist((Mark if is_mark else artist_of)(kind, points, style))
