"""What a lab gives and asks, and how a student's id chooses the numbers."""

import hashlib
import math
import unicodedata
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from importlib import import_module
from types import SimpleNamespace
from typing import Any, NamedTuple

# In the order of the course. Notebooks that students have saved hold these names.
LABS = ("cold-brake", "drag-loss", "hot-stop", "duty-cycle", "hypoid-life", "audit")

# The size in SI of each working unit. Any other unit is in SI already.
SIZES = {
    "mm": 1e-3,
    "µm": 1e-6,
    "rpm": math.pi / 30,
    "kN": 1e3,
    "MPa": 1e6,
    "mm²/s": 1e-6,
    "L/min": 1e-3 / 60,
    "kJ/K": 1e3,
    "1/min": 1 / 60,
    "cm³": 1e-6,
    "%": 0.01,
}

Numbers = SimpleNamespace


class Given(NamedTuple):
    """An input, drawn from `low` to `high` in steps, in its working unit."""

    meaning: str
    unit: str
    low: float
    high: float
    step: float = 1


class Value(NamedTuple):
    """A number to find. `compute` takes the givens in SI.

    Where a choice is too close to call, it returns every one that is right.
    """

    compute: Callable[[Numbers], Any]
    unit: str = ""
    within: float = 0.0  # an absolute tolerance, in place of the usual 1 %
    slips: Mapping[str, float] = {}  # any of its own, and the factor that each gives


class Routine(NamedTuple):
    """A function to write. `trials` makes sets of its keywords from givens in SI."""

    reference: Callable[..., Any]
    trials: Callable[[Numbers], list[dict[str, Any]]]


@dataclass(frozen=True)
class Problem:
    name: str
    givens: Mapping[str, Given]
    tasks: Mapping[str, Value | Routine]

    def draw(self, student_id: str) -> dict[str, float]:
        """A student's numbers, in working units. A hash is the same on any machine."""
        drawn = {}
        for name, given in self.givens.items():
            key = f"{self.name}\n{name}\n{plain_id(student_id)}".encode()
            choices = round((given.high - given.low) / given.step) + 1
            index = int.from_bytes(hashlib.sha256(key).digest()) % choices
            drawn[name] = round(given.low + index * given.step, 9)
        return drawn

    def in_si(self, drawn: Mapping[str, float]) -> Numbers:
        sizes = {name: SIZES.get(x.unit, 1) for name, x in self.givens.items()}
        return Numbers(**{name: value * sizes[name] for name, value in drawn.items()})


def problem(name: str) -> Problem:
    if name not in LABS:
        raise ValueError(f"there is no lab {name!r}; choose from {', '.join(LABS)}")
    module = import_module(f"handbook.labs.sheets.{name.replace('-', '_')}")
    return Problem(name, module.GIVENS, module.TASKS)


def plain_id(student_id: object) -> str:
    """One form for an id, however it was typed or a file system stored it."""
    if not isinstance(student_id, str | int):
        raise TypeError("write student_id as text, between quotes")
    folded = unicodedata.normalize("NFKC", str(student_id)).casefold()
    return " ".join(unicodedata.normalize("NFKC", folded).split())
