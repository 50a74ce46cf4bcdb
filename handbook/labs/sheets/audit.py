"""Lab 6: auditing Tatur and Povarekho's formula for the squeeze film."""

import math

import numpy as np
from scipy.optimize import brentq

import lib
from handbook.labs.problem import Given, Numbers, Routine, Value

GIVENS = {
    "outer_diameter": Given("Outer diameter D of the ring", "mm", 240, 330),
    "inner_diameter": Given("Inner diameter d", "mm", 150, 215),
    "film": Given("Film at the start", "µm", 40, 120),
    "taper": Given("How much a worn gap widens from bore to rim", "%", 30, 90),
    "tolerance": Given("Error that your office accepts", "%", 0.15, 1, 0.01),
}
# Powers of mass, length and time.
_DIMENSIONS = {
    "force": (1, 1, -2),
    "viscosity": (1, -1, -1),
    "length": (0, 1, 0),
    "time": (0, 0, 1),
}
_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(40)


def dimension(*, powers: dict[str, float]) -> list[float]:
    return np.dot(list(powers.values()), [_DIMENSIONS[k] for k in powers]).tolist()


def shape_factor(*, r_inner: float, r_outer: float, taper: float) -> float:
    """The flow past r is that from the ring between r and the crest of the pressure."""
    across = (_POINTS + 1) / 2
    radius = r_inner + across * (r_outer - r_inner)
    resistance = (
        _WEIGHTS * (r_outer - r_inner) / 2 / (radius * (1 + taper * across) ** 3)
    )
    crest_squared = np.average(radius**2, weights=resistance)
    return float(6 * np.pi * resistance @ (radius**2 - crest_squared) ** 2)


def _ring(x: Numbers) -> dict[str, float]:
    return {"r_inner": x.inner_diameter / 2, "r_outer": x.outer_diameter / 2}


def _printed_length(x: Numbers) -> float:
    ratio = x.inner_diameter / x.outer_diameter
    return x.outer_diameter * math.pow(1 - 2 * ratio**2 + 2 * ratio**3 - ratio**4, 0.25)


def _time_ratio(x: Numbers) -> float:
    return math.pi * _printed_length(x) ** 4 / 32 / shape_factor(**_ring(x), taper=0)


def _least_ratio(x: Numbers) -> float:
    def spare(ratio: float) -> float:
        strip = math.pi * (1 + ratio) * (1 - ratio) ** 3
        exact = lib.squeeze_factor(r_inner=ratio, r_outer=1)
        return float(strip / exact - 1 + x.tolerance)

    return brentq(spare, 0.05, 0.95, xtol=1e-4)


TASKS = {
    "dimension": Routine(
        dimension,
        lambda x: [
            {"powers": {"force": 1, "length": -2}},
            {"powers": {"viscosity": 2, "time": round(100 * x.taper), "force": -0.5}},
        ],
    ),
    "length_power": Value(lambda x: 4),
    "printed_start": Value(lambda x: x.film * _printed_length(x), "m"),
    "printed_order": Value(lambda x: 1, within=0.05),
    "shape_factor": Routine(
        shape_factor, lambda x: [_ring(x) | {"taper": t} for t in (0.0, x.taper, -0.4)]
    ),
    "time_ratio": Value(_time_ratio),
    "least_ratio": Value(_least_ratio, within=0.01),
}
