"""One picture of an interactive figure, with the words that go under it."""

from dataclasses import dataclass
from html import escape
from typing import Protocol, TypeAlias

from handbook.display.explorer.controls import Control, Position

# The position of each control.
Setting: TypeAlias = tuple[Position, ...]


@dataclass(frozen=True)
class Frame:
    backdrop: str
    overlay: str
    reading: str = ""
    notes: tuple[str, ...] = ()

    @property
    def svg(self) -> str:
        return self.backdrop + self.overlay

    @property
    def layers(self) -> tuple[str, str]:
        """The backdrop and the overlay, each as an SVG document of its own."""
        opening = self.backdrop[: self.backdrop.index("</defs>") + len("</defs>")]
        return f"{self.backdrop}</svg>", opening + self.overlay

    def caption(self, setting: tuple[object, ...]) -> str:
        """HTML. It names its setting, so the page can tell when it has caught up."""
        notes = "".join(
            f'<p class="explorer-note"><b>Note.</b> {escape(note)}</p>'
            for note in self.notes
        )
        return (
            f'<div data-setting="{",".join(map(str, setting))}" '
            f'style="line-height:1.45"><p>{escape(self.reading)}</p>{notes}</div>'
        )


class FrameSource(Protocol):
    """All that a face needs of an explorer."""

    alt: str
    max_frames: int
    controls: tuple[Control, ...]
    defaults: tuple[int, ...]

    def frame(self, setting: Setting) -> Frame: ...

    def empty_frame(self, note: str) -> Frame: ...

    def describe(self, setting: Setting) -> str: ...
