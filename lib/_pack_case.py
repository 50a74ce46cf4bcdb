"""The keywords of `check_pack`, checked under their own names and made arrays."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from lib import _checks
from lib._checks import Floats, celsius, count, non_negative, positive, require
from lib.drag import Unit
from lib.fitted_law import FittedLaw
from lib.grooves import Grooves
from lib.roughness import Roughness

DIAMETER_RATIOS = (0.05, 0.995)  # those of `thermal_buckling`

_PAPER = Roughness(
    rms=8.41e-6, asperity_density=7e7, asperity_radius=8e-4, modulus=27e6
)
_STANDS_FOR = {
    "viscosity": ("nu_40", "nu_100"),
    "wet friction": ("friction",),
    "wear": ("wear_coefficient",),
    "drag": (),
}
_angle = partial(_checks.between, low=0, high=2 * np.pi)
# Every other number must be positive.
_RULES: dict[str, Callable[[str, ArrayLike], Floats]] = {
    "pairs": count,
    "stops": count,
    "flatness": non_negative,
    "dishing": non_negative,
    "permeability": non_negative,
    "pause": non_negative,
    "open_speed": non_negative,
    "load_torque": _checks.finite,
    "plate_poisson": partial(_checks.between, low=0, high=0.5),
    "exit_angle": _angle,
    "ricochet_exit_angle": _angle,
    "oil_temperature": celsius,
    "cold_temperature": celsius,
    "peak_temperature_limit": celsius,
    "bulk_temperature_limit": celsius,
    "repeated_temperature_limit": celsius,
}


@dataclass(frozen=True, kw_only=True, eq=False)
class Case:
    """Each array keeps its own shape, and all of them broadcast to `shape`."""

    shape: tuple[int, ...]
    limits: dict[str, Floats]  # the caller's own, by the key of their finding
    laws: dict[str, FittedLaw]  # by model
    r_inner: Floats
    r_outer: Floats
    pairs: Floats
    plate_thickness: Floats
    lining_thickness: Floats
    core_thickness: Floats
    gap: Floats
    flatness: Floats
    dishing: Floats
    application: Any
    plate_conductivity: Floats
    plate_density: Floats
    plate_specific_heat: Floats
    plate_modulus: Floats
    plate_poisson: Floats
    plate_expansion: Floats
    friction: Floats | None = None  # None for Yudin's law, printed or fitted
    lining_conductivity: Floats
    lining_density: Floats
    lining_specific_heat: Floats
    permeability: Floats
    roughness: Roughness
    grooves: Grooves | None
    groove_depth: Floats
    wear_coefficient: Floats | None = None
    hardness: Floats
    nu_40: Floats | None = None
    nu_100: Floats | None = None
    oil_density: Floats
    oil_specific_heat: Floats
    oil_temperature: Floats
    cold_temperature: Floats
    flow: Floats
    heat_transfer: Floats
    force: Floats
    required_torque: Floats
    inertia: Floats
    speed: Floats
    load_torque: Floats
    stops: Floats
    pause: Floats
    unit: Unit
    open_speed: Floats
    exit_angle: Floats
    ricochet_exit_angle: Floats


def checked_case(keywords: Mapping[str, Any]) -> Case:
    defaults = {
        "roughness": _PAPER,
        "open_speed": keywords["speed"],
        "exit_angle": np.radians(120),
        "ricochet_exit_angle": np.radians(17.5),
    }
    given = dict(keywords) | {k: v for k, v in defaults.items() if keywords[k] is None}
    choices = {k: given.pop(k) for k in ("application", "roughness", "grooves", "unit")}
    laws = _take_laws(given)
    if isinstance(given.get("friction"), str):
        if given["friction"] != "yudin":
            raise ValueError(
                f"friction must be a number or 'yudin'; got {given['friction']!r:.60}"
            )
        del given["friction"]
    numbers: dict[str, Any] = {
        name: _RULES.get(name, positive)(name, value)
        for name, value in given.items()
        if not (value is None and name.endswith("_limit"))
    }
    surface = {
        name: np.asarray(value)
        for part in (choices["roughness"], choices["grooves"])
        for name, value in getattr(part, "__dict__", {}).items()
    }
    shape = _common_shape(numbers | surface)
    limits = {
        name.removesuffix("_limit"): numbers.pop(name)
        for name in list(numbers)
        if name.endswith("_limit")
    }
    case = Case(shape=shape, limits=limits, laws=laws, **choices, **numbers)
    _check_relations(case)
    return case


def _take_laws(given: dict[str, Any]) -> dict[str, FittedLaw]:
    """Remove the laws from `given`, and with them the keywords that they stand for."""
    listed = given.pop("laws")
    if not isinstance(listed, Sequence) or not all(
        isinstance(law, FittedLaw) and law.model in _STANDS_FOR for law in listed
    ):
        models = ", ".join(_STANDS_FOR)
        raise ValueError(f"laws must be a list of FittedLaw, each one of {models}")
    laws: dict[str, FittedLaw] = {law.model: law for law in listed}
    if len(laws) < len(listed):
        raise ValueError("laws must hold at most one for each model")
    if "wear" not in laws and given["wear_coefficient"] is None:
        given["wear_coefficient"] = 1e-6
    for model, keywords in _STANDS_FOR.items():
        for keyword in keywords:
            if model not in laws and given[keyword] is None:
                raise ValueError(f"{keyword} must be given, or a fitted {model} law")
            if model in laws and given.pop(keyword) is not None:
                raise ValueError(
                    f"{keyword} cannot be given beside a fitted {model} law"
                )
    return laws


def _common_shape(numbers: Mapping[str, Floats]) -> tuple[int, ...]:
    shapes = {name: value.shape for name, value in numbers.items() if value.ndim}
    for name, shape in shapes.items():
        if 0 in shape:
            raise ValueError(f"{name} must hold at least one number; got shape {shape}")
    try:
        return np.broadcast_shapes(*set(shapes.values()))
    except ValueError:
        listed = ", ".join(f"{name} {shape}" for name, shape in shapes.items())
        raise ValueError(f"cannot broadcast {listed}") from None


def _check_relations(case: Case) -> None:
    inner, outer = _checks.ring(case.r_inner, case.r_outer)
    low, high = DIAMETER_RATIOS
    ratio = (inner / outer).round(12)
    rule = f"from {low:g} to {high:g} times r_outer"
    require("r_inner", inner, (low <= ratio) & (ratio <= high), rule)
    fits = case.groove_depth <= case.lining_thickness * (1 + 1e-12)
    require("groove_depth", case.groove_depth, fits, "at most lining_thickness")
    if case.friction is None:
        rule = "zero with Yudin's friction law, which stops a free inertia"
        require("load_torque", case.load_torque, case.load_torque == 0, rule)
