"""The definition of an interactive figure."""

import os
import re
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cached_property
from typing import Any

from IPython.display import HTML, display
from matplotlib.figure import Figure

from handbook.display.explorer.controls import Control, Typed
from handbook.display.explorer.frame import Frame, Setting
from handbook.display.explorer.frames_face import frames_html
from handbook.display.explorer.layers import Layers
from handbook.display.explorer.patience import TooSlow, at_most
from handbook.display.marks import marking
from handbook.project import FRAMES_VARIABLE
from lib import ConvergenceError, RangeWarning

LEAVES_AXES = "Part of the result lies outside the axes."
NO_ANSWER = "The model has no answer at this setting."
PATIENCE = 5  # seconds for a picture with a typed number in it


class OutOfRange(Exception):
    """Raised by `draw` for a setting that the model cannot take; shown as a note."""


class Explorer:
    """An interactive figure. End a cell with it to show it.

    Parameters
    ----------
    fig
        The figure, with all that never changes already drawn.
    draw
        Takes each control's value by keyword and plots on the figure's axes. It may
        return a sentence to show under the picture. What it plots is cleared before
        its next call.
    alt
        What the picture shows, for readers who cannot see it.
    max_frames
        How many frames the static site may hold. Lower it if `draw` is slow.
    **controls
        A ``Slider``, ``LogSlider`` or ``Choice`` for each keyword of `draw`.
    """

    def __init__(
        self,
        fig: Figure,
        draw: Callable[..., str | None],
        /,
        *,
        alt: str,
        max_frames: int = 125,
        **controls: Control,
    ) -> None:
        if not controls:
            raise ValueError("an explorer needs at least one control")
        self.alt = alt
        self.max_frames = max_frames
        self.keywords = tuple(controls)
        self.controls = tuple(controls.values())
        self.defaults = tuple(control.default for control in self.controls)
        self._draw = draw
        self._fig = fig

    @cached_property
    def _layers(self) -> Layers:
        layers = Layers(self._fig)
        layers.use_points()
        with layers.scratch():
            self._plot(self.defaults)
            layers.hold_limits()
            layers.freeze_layout()
        return layers

    def frame(self, setting: Setting) -> Frame:
        layers = self._layers
        typed = any(isinstance(position, Typed) for position in setting)
        try:
            with layers.scratch():
                if typed:
                    with _untried(), at_most(PATIENCE):
                        reading, notes = self._plot(setting)
                    if re.search(r"\b(nan|inf)\b", reading):
                        raise OutOfRange(NO_ANSWER)
                else:
                    with marking():
                        reading, notes = self._plot(setting)
                if layers.leaves_axes(strictly=typed):
                    notes.append(LEAVES_AXES)
                overlay = layers.overlay()
        except OutOfRange as refusal:
            return self.empty_frame(str(refusal))
        return Frame(layers.backdrop(), overlay, reading, tuple(notes))

    def still(self) -> Figure:
        """The figure at its defaults, drawn for good. The explorer is then used up."""
        self._plot(self.defaults)
        return self._fig

    def variant(self, **values: Any) -> tuple[Figure, list[str]]:
        """As `still`, with these keywords of `draw` changed; and its notes."""
        layers = Layers(self._fig)
        with _untried():
            _, notes = self._plot(self.defaults, **values)
        layers.hold_limits()
        return self._fig, notes + [LEAVES_AXES] * layers.leaves_axes(strictly=True)

    def empty_frame(self, note: str) -> Frame:
        return Frame(self._layers.backdrop(), "</svg>", notes=(note,))

    def describe(self, setting: Setting) -> str:
        return "; ".join(
            f"{control.name}: {control.label_at(position)}"
            for control, position in zip(self.controls, setting, strict=True)
        )

    def _plot(self, setting: Setting, **changes: Any) -> tuple[str, list[str]]:
        each = zip(self.keywords, self.controls, setting, strict=True)
        values = {keyword: control.value_at(at) for keyword, control, at in each}
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", RangeWarning)
            try:
                reading = self._draw(**values | changes)
            except Exception as error:
                error.add_note(f"The controls were at {self.describe(setting)}")
                raise
        # One note for each law and range, however many values fell outside it.
        notes: dict[str, str] = {}
        for warning in caught:
            if issubclass(warning.category, RangeWarning):
                text = str(warning.message)
                law = text.rpartition("the range of")[2]
                notes.setdefault(law, f"{text[:1].upper()}{text[1:].rstrip('.')}.")
            else:
                warnings.warn(warning.message, stacklevel=2)
        return reading or "", list(notes.values())

    def _ipython_display_(self) -> None:
        if os.environ.get(FRAMES_VARIABLE):
            display(HTML(frames_html(self)))
        else:
            # Imported late: a build has no use for ipywidgets.
            from handbook.display.explorer.live_face import LiveFace

            display(LiveFace(self))


@contextmanager
def _untried() -> Iterator[None]:
    """The build tries the stops. Elsewhere, a failure is the model's refusal."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("error", RuntimeWarning)
            yield
    except TooSlow:
        raise OutOfRange(f"This setting takes over {PATIENCE} s to compute.") from None
    except (ValueError, ConvergenceError) as error:
        raise OutOfRange(f"{NO_ANSWER[:-1]}: {str(error).rstrip('.')}.") from None
    except (ArithmeticError, IndexError, RuntimeWarning):
        raise OutOfRange(NO_ANSWER) from None
