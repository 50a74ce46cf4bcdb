"""The default limits of a design check, their sources, and the verdict against them."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from lib._checks import Excursions, Floats, one_of, require, warn_outside
from lib._findings import VERDICTS, Bound, Finding
from lib._pack_case import Case
from lib._tables import read_table, span
from lib.flatness import flatness_tolerance, service_limit

_MARGINAL = 0.9  # assumed
_ROUNDING = 1 + 1e-12  # a value that is on its limit must not fail by a change of units


class Limit(NamedTuple):
    value: Floats | float | None
    bound: Bound
    source: str
    marginal: Floats | float = _MARGINAL  # the usage above which a line is marginal


_ASSUMED = "Ours, assumed"
_SERVICE = "Yudin (2004): the most reported in service, for sintered linings"
_HOT = Limit(230, "upper", "Ours: oil at 80 °C plus the 150 K of Yudin (2004)")
_FIXED = {
    "torque_reserve": Limit(1.2, "lower", _ASSUMED),
    "cold_delay": Limit(0.25, "upper", _ASSUMED),
    "warm_delay": Limit(0.05, "upper", _ASSUMED),
    "stop_time": Limit(4.5, "upper", _SERVICE),
    "specific_energy": Limit(715.5e4, "upper", _SERVICE),
    "peak_temperature": _HOT,
    "bulk_temperature": _HOT,
    "repeated_temperature": _HOT,
    "coning_margin": Limit(1, "lower", "Ours: elastic buckling into a saddle"),
    "diameter_ratio": Limit(None, "lower", "Antonyuk (2022): a class, not a limit"),
    "drag_loss": Limit(1500, "upper", _ASSUMED),
    "drag_zone": Limit(None, "upper", "Yudin (2004): no ricochet in a turning drum"),
    "wear_life": Limit(1000, "lower", _ASSUMED),
}


def judge(
    case: Case,
    key: str,
    value: Floats,
    excursions: Excursions,
    limit: Limit | None = None,
    label: ArrayLike | None = None,
) -> Finding:
    """The finding for `value`, against the caller's limit if there is one."""
    limit = limit or _FIXED[key]
    setter = key
    if key == "repeated_temperature" and key not in case.limits:
        setter = "peak_temperature"
    if setter in case.limits:
        limit = Limit(case.limits[setter], limit.bound, "Your own limit")

    usage, grade = None, np.zeros(case.shape, dtype=int)
    if limit.value is not None:
        start = case.oil_temperature if key.endswith("_temperature") else 0.0
        rule = f"below {setter}_limit"
        require("oil_temperature", start, limit.value > start, rule)
        with np.errstate(divide="ignore"):
            usage = np.asarray((value - start) / (limit.value - start))
            usage = usage if limit.bound == "upper" else 1 / usage
        grade = grade + (usage > limit.marginal * _ROUNDING) + (usage > _ROUNDING)

    outside = np.zeros(case.shape, dtype=bool)
    for _, cases in excursions:
        outside = outside | cases
    return Finding(
        value=each(case, value),
        limit=None if limit.value is None else each(case, np.float64(limit.value)),
        bound=limit.bound,
        usage=None if usage is None else each(case, usage),
        verdict=VERDICTS[grade],
        source=limit.source,
        in_range=each(case, ~outside),
        notes=tuple(dict.fromkeys(text for text, _ in excursions)),
        label=None if label is None else each(case, label),
    )


def each(case: Case, value: ArrayLike) -> Any:
    """A copy with one element for each case, or a scalar for a single case."""
    return np.full(case.shape, value)[()]


def warp_limit() -> Limit:
    limit = service_limit(measure="warp number")
    return Limit(limit.loosest, "upper", limit.source, limit.tightest / limit.loosest)


def flatness_limit(case: Case) -> Limit:
    """The tolerance for each diameter. Beyond the table, that of its nearest band."""
    rows = read_table("flatness.csv")
    one_of("application", case.application, sorted({r["application"] for r in rows}))
    bands = sorted(
        span(row, "outer_diameter")
        for row in rows
        if row["application"] == case.application
    )
    diameter, table = 2 * case.r_outer, f"the flatness table for {case.application}"
    if "flatness" not in case.limits:
        covered = 1e3 * bands[0][0], 1e3 * bands[-1][1]
        warn_outside("outer diameter", 1e3 * diameter, covered, "mm", table)
    tolerances = [
        tolerance
        for _, top in bands
        if (
            tolerance := flatness_tolerance(
                r_outer=top / 2, application=case.application
            )
        )
    ]
    band = np.searchsorted([top * _ROUNDING for _, top in bands[:-1]], diameter)
    tightest, loosest = np.array([(t.tightest, t.loosest) for t in tolerances]).T
    source = f"{tolerances[0].source}, {case.application}"
    return Limit(loosest[band], "upper", source, (tightest / loosest)[band])
