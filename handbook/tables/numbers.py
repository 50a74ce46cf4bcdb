"""Turns a column of cells into numbers, and settles what its points and commas mean."""

import re
from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import NDArray

from handbook.project import UserError

Cell = str | float

_PLAIN = re.compile(r"[-+]?(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)(?:[eE][-+]?[0-9]+)?")
_SPACED = re.compile(r"[-+]?[1-9][0-9]{0,2}(?:[\s'’][0-9]{3})+(?:[.,][0-9]*)?")
_SIGNS = str.maketrans("−–Ее", "--ee", "\u200b\u200e\u200f\ufeff")
_OTHER = {".": ",", ",": "."}
# By decimal mark: numbers whose other mark can only be grouping thousands.
_GROUPED = {
    mark: re.compile(rf"[-+]?[1-9][0-9]{{0,2}}([{group}][0-9]{{3}})+([{mark}][0-9]+)?")
    for mark, group in _OTHER.items()
}
# By decimal mark: a line whose mark cannot be grouping thousands.
_DECIMAL = {
    mark: re.compile(rf"^(?![-+]?[1-9][0-9]{{0,2}}[{mark}][0-9]{{3}}$).*[{mark}]", re.M)
    for mark in _OTHER
}


def _respelt(cell: str) -> tuple[str | None, str | None]:
    """The number without grouping, and the decimal mark that its grouping proves."""
    text = cell.translate(_SIGNS).strip().lstrip("'")
    if text.startswith('="'):
        text = text[2:].removesuffix('"')
    if _PLAIN.fullmatch(text):
        return text, None
    if _SPACED.fullmatch(text):
        return re.sub(r"[\s'’]", "", text), None
    for mark, grouped in _GROUPED.items():
        if grouped.fullmatch(text):
            return text.replace(_OTHER[mark], ""), mark
    return None, None


def is_number(cell: Cell) -> bool:
    return not isinstance(cell, str) or _respelt(cell)[0] is not None


class Numbers:
    """Collects a column piece by piece. A cell that is no number becomes NaN."""

    def __init__(self) -> None:
        self.marks: set[str] = set()  # seen where they can only be decimal marks
        self.grouped = False
        self._pieces: list[NDArray[np.float64]] = []
        self._size = 0
        self._doubtful: dict[str, list[NDArray[np.intp]]] = {".": [], ",": []}
        self._example: dict[str, tuple[int, str]] = {}

    def add(self, cells: Sequence[Cell], lines: Sequence[int]) -> NDArray[np.float64]:
        """Returns the piece, with "1,234" taken for a decimal until `finish`."""
        texts = [cell if isinstance(cell, str) else "0" for cell in cells]
        for i in [i for i, fit in enumerate(map(_PLAIN.fullmatch, texts)) if not fit]:
            text, mark = _respelt(texts[i])
            texts[i] = text or "nan"
            if mark:
                self.marks.add(mark)
                self.grouped = True
        joined = "\n".join(texts)
        for mark in _OTHER:
            if mark in self.marks or mark not in joined:
                continue
            if _DECIMAL[mark].search(joined):
                self.marks.add(mark)
            else:
                places = np.flatnonzero([mark in text for text in texts])
                self._doubtful[mark].append(places + self._size)
                self._example.setdefault(mark, (lines[places[0]], texts[places[0]]))
        piece = np.array(joined.replace(",", ".").split(), dtype=float)
        if float in set(map(type, cells)):
            stored = [i for i, cell in enumerate(cells) if not isinstance(cell, str)]
            piece[stored] = [cells[i] for i in stored]
        self._pieces.append(piece)
        self._size += len(piece)
        return piece

    def finish(self, meanings: dict[str, bool | None]) -> NDArray[np.float64]:
        """`meanings` tells for each mark whether it is decimal, if the file shows."""
        values = np.concatenate([np.empty(0), *self._pieces])
        for mark, places in self._doubtful.items():
            if not places or mark in self.marks:
                continue
            if meanings[mark] is None:
                line, text = self._example[mark]
                raise UserError(
                    f"line {line}: {text} could be {text.replace(mark, '')} or a "
                    f'decimal; say which mark is decimal with --decimal "," or '
                    f'--decimal "."'
                )
            if not meanings[mark]:
                thousands = np.concatenate(places)
                values[thousands] = np.rint(values[thousands] * 1000)
        return values


def mark_meanings(
    columns: Iterable[Numbers], decimal: str | None, *, semicolons: bool
) -> dict[str, bool | None]:
    """Whether the marks in "1.234" and "1,234" are decimal; None if nothing shows."""
    if decimal:
        return {mark: mark == decimal for mark in _OTHER}
    columns = list(columns)
    marks = {mark for column in columns for mark in column.marks}
    if marks == {"."}:
        return {".": True, ",": False}
    if marks == {","}:
        # People who write decimal commas also paste in numbers with decimal points.
        return {",": True, ".": False if any(c.grouped for c in columns) else None}
    return {",": None, ".": None if marks or semicolons else True}
