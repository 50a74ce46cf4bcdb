"""An explorer as ipywidgets over a kernel.

A drag builds no backlog: the browser holds back a control's next value until the
kernel is idle again, and then sends only the latest. That needs the redraw to happen
inside the observer, never on a timer or a thread.
"""

from collections.abc import Callable
from functools import partial
from typing import Any

import ipywidgets as widgets

from handbook.display.explorer.controls import Control, Position, Scale
from handbook.display.explorer.frame import Frame, FrameSource
from handbook.display.explorer.typed import read_position
from handbook.inputs.text_files import excerpt


class _Looks:
    """A layout or a style is a widget too, so a face's controls share theirs."""

    def __init__(self) -> None:
        self.plain = widgets.Layout()
        self.slider = widgets.Layout(width="auto", flex="1")
        self.list = widgets.Layout(width="auto")
        self.field = widgets.Layout(width="9em")
        self.layer = widgets.Layout(width="100%", grid_area="1/1")
        self.slider_style = widgets.SliderStyle(description_width="14em")
        self.field_style = widgets.widget_string.TextStyle()


class LiveControl:
    """A list of options, or a slider with a field in which to type its number."""

    def __init__(
        self, control: Control, changed: Callable[[], None], looks: _Looks
    ) -> None:
        self.control, self._changed = control, changed
        self.position: Position = control.default
        self.complaint = ""
        self._echoing = False
        is_scale = isinstance(control, Scale)
        kind = partial(widgets.SelectionSlider, readout=False)
        self.input = self.row = (kind if is_scale else widgets.Dropdown)(
            options=control.labels,
            index=control.default,
            description=control.name,
            style=looks.slider_style if is_scale else {"description_width": "14em"},
            layout=looks.slider if is_scale else looks.list,
            **_named("control"),
        )
        self.input.observe(self._moved, "index")
        self.field: widgets.Text | None = None
        if is_scale:
            self.field = widgets.Text(
                control.labels[control.default],
                continuous_update=False,
                layout=looks.field,
                style=looks.field_style,
                **_named("field"),
            )
            self.field.observe(self._typed, "value")
            self.row = widgets.HBox(
                [self.input, self.field], layout=looks.plain, **_named("slider")
            )

    def go_to(self, position: Position) -> None:
        """Shows `position` in both widgets, and draws nothing."""
        self.position = position
        self._complain("")
        self._echoing = True
        try:
            if self.field and isinstance(self.control, Scale):
                self.input.index = self.control.nearest_stop(position)
                self.field.value = self.control.label_at(position)
            else:
                self.input.index = position
        finally:
            self._echoing = False

    def _moved(self, change: Any) -> None:
        if not self._echoing:
            self.go_to(change.new)
            self._changed()

    def _typed(self, change: Any) -> None:
        if self._echoing:
            return
        text = change.new.strip()
        try:
            self.go_to(read_position(self.control, text) if text else self.position)
        except ValueError as error:
            self._complain(f'{self.control.name} typed as "{excerpt(text)}": {error}.')
        self._changed()

    def _complain(self, complaint: str) -> None:
        if self.field and (complaint or self.complaint):
            mark = self.field.add_class if complaint else self.field.remove_class
            mark("explorer-refused")
        self.complaint = complaint


class LiveFace(widgets.VBox):
    def __init__(self, explorer: FrameSource) -> None:
        self.explorer = explorer
        looks = _Looks()
        self._controls = [
            LiveControl(c, self._redraw, looks) for c in explorer.controls
        ]
        self.inputs = [control.input for control in self._controls]
        self.fields = [control.field for control in self._controls]
        # A browser is slow to parse lettering, so the axes are a picture of their own.
        self.backdrop, self.picture = (
            widgets.Image(format="url", layout=looks.layer, **_named(name))
            for name in ("backdrop", "picture")
        )
        self.caption = widgets.HTML(layout=looks.plain, **_named("caption"))
        self.reset = widgets.Button(
            description="Reset", layout=looks.plain, **_named("reset")
        )
        self.failure: Exception | None = None
        self._shown_backdrop = ""
        rows = [*(control.row for control in self._controls), self.reset]
        controls = widgets.VBox(rows, layout=looks.plain, **_named("controls"))
        stack = widgets.GridBox([self.backdrop, self.picture], layout=looks.plain)
        super().__init__([stack, controls, self.caption], layout={"max_width": "640px"})
        self.reset.on_click(self._restore_defaults)
        self._redraw()

    @property
    def setting(self) -> tuple[Position, ...]:
        return tuple(control.position for control in self._controls)

    def _redraw(self) -> None:
        frame = self._frame()
        backdrop, picture = frame.layers
        if frame.backdrop is not self._shown_backdrop:
            self._shown_backdrop = frame.backdrop
            self.backdrop.value = _as_address(backdrop)
        self.picture.value = _as_address(picture)
        self.caption.value = frame.caption(
            tuple("?" if c.complaint else c.position for c in self._controls)
        )

    def _frame(self) -> Frame:
        if complaints := [c.complaint for c in self._controls if c.complaint]:
            return self.explorer.empty_frame(" ".join(complaints))
        try:
            return self.explorer.frame(self.setting)
        except Exception as error:
            # The reader gets a note, not a traceback; the tests read `failure`.
            self.failure = error
            return self.explorer.empty_frame(
                f"This setting could not be computed: {error}"
            )

    def _restore_defaults(self, _button: object) -> None:
        for control, stop in zip(self._controls, self.explorer.defaults, strict=True):
            control.go_to(stop)
        self._redraw()


def _as_address(svg: str) -> bytes:
    """A browser shows this at once, where bytes would go round its other process."""
    for letter in "%#\n":
        svg = svg.replace(letter, f"%{ord(letter):02X}")
    return f"data:image/svg+xml;charset=utf-8,{svg}".encode()


def _named(part: str) -> dict[str, list[str]]:
    """As `add_class`, without a second message to the browser."""
    return {"_dom_classes": [f"explorer-{part}"]}
