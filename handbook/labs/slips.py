"""Recognises the usual slips, by making each on purpose and comparing the result."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

from handbook.labs.problem import SIZES, Numbers, Problem

_DIAMETER = "a diameter used where the radius belongs"
_RPM = "rpm used where rad/s belongs"
_DISCS = "discs counted in place of friction pairs, which are one fewer"


def in_givens(problem: Problem, right: Numbers) -> Iterator[tuple[str, Numbers]]:
    """Each slip, with the givens as someone who made it would have used them."""
    values = vars(right)
    groups = [(_DIAMETER, 2.0, [name for name in values if "diameter" in name])]
    for unit, size in SIZES.items():
        names = [name for name, given in problem.givens.items() if given.unit == unit]
        wording = {"rpm": _RPM, "mm": "mm used where m belongs"}
        groups.append((wording.get(unit, f"a value left in {unit}"), 1 / size, names))
    for slip, factor, names in groups:
        for chosen in [names, *([name] for name in names)] if names else []:
            yield slip, Numbers(**values | {k: values[k] * factor for k in chosen})
    if "discs" in values:
        yield _DISCS, Numbers(**values | {"discs": right.discs + 1})


def in_keywords(right: Mapping[str, Any]) -> Iterator[tuple[str, dict[str, Any]]]:
    """The same for a function, whose arguments arrive in SI and need no conversion."""
    radii = [name for name in right if name.startswith(("r_", "radius"))]
    speeds = [name for name in right if name in ("speed", "speeds")]
    for slip, names, factors in (
        (_DIAMETER, radii, (2, 0.5)),
        (_RPM, speeds, (30 / math.pi, math.pi / 30)),
        ("a radius converted from mm, though it arrives in m", radii, (1e-3,)),
    ):
        for factor in factors if names else ():
            yield slip, {**right, **{name: right[name] * factor for name in names}}
    for change in (1, -1) if "pairs" in right else ():
        yield _DISCS, {**right, "pairs": right["pairs"] + change}


def in_result(unit: str) -> Iterator[tuple[str, float]]:
    """Factors by which a right result is off, if given in another unit."""
    asked = f"; give it in {unit}" if unit else ""
    for factor in (1e3, 1e-3, 1e6, 1e-6):
        yield f"a wrong prefix, such as mm for m{asked}", factor
    for factor in (60, 1 / 60, 3600, 1 / 3600):
        yield f"a wrong unit of time{asked}", factor
