"""What a kernel of `read` runs: ahead of a page, for it, and after it.

An explorer keeps nothing of a reader's setting, so one that is prepared serves any
number of pages.
"""

import ast
import gc
from importlib import import_module

from IPython.display import display
from ipywidgets import Widget

from handbook.display.explorer import Explorer
from handbook.display.explorer.live_face import LiveFace
from handbook.display.style import figure

for name in (
    "scipy.integrate",
    "scipy.interpolate",
    "scipy.optimize",
    "lib",
    "handbook.check",
    "handbook.display.page",
    "handbook.display.sketch",
):
    import_module(name)

# The first picture loads the fonts, and builds the parser of formulas.
_picture, _axes = figure()
_axes.set(xlabel="$x^2$")
_picture._repr_svg_()
gc.freeze()

_explorers: dict[tuple[str, str], Explorer] = {}
_faces: dict[tuple[str, str], LiveFace] = {}
_others: list[object] = []


def prepare(imports: str, cell: str) -> object:
    """The value of a page's cell. An explorer has its axes drawn, and is kept."""
    if (imports, cell) in _explorers:
        return _explorers[imports, cell]
    *steps, last = ast.parse(f"{imports}\n{cell}").body
    assert isinstance(last, ast.Expr)
    names: dict[str, object] = {"__name__": "__main__"}
    exec(compile(ast.Module(steps, []), "<cell>", "exec"), names)
    value = eval(compile(ast.Expression(last.value), "<cell>", "eval"), names)
    if isinstance(value, Explorer):
        value.frame(value.defaults)
        _explorers[imports, cell] = value
        gc.freeze()  # or a collection would scan every figure, in some redraw
    return value


def make_faces(cells: list[tuple[str, str]]) -> None:
    """A page that connects later gets these widgets in one message, not one each."""
    for cell in cells:
        if cell in _explorers:
            _faces[cell] = LiveFace(_explorers[cell])


def show(imports: str, cell: str) -> None:
    value = prepare(imports, cell)
    if not isinstance(value, Explorer):
        _others.append(value)
    display(_faces.pop((imports, cell), value))


def clear() -> None:
    """Raises if the kernel is not fit for another page."""
    if _others:
        raise RuntimeError("the workbench may still be computing")
    _faces.clear()
    Widget.close_all()
