"""Lab 5: the stress, film and pitting life of a hypoid pinion."""

import math
from typing import Any

import numpy as np
from scipy.optimize import brentq

import lib
from handbook.labs.problem import Given, Numbers, Routine, Value

GIVENS = {
    "torque": Given("Pinion torque when climbing", "N·m", 175, 200),
    "speed": Given("Pinion speed when cruising", "rpm", 2300, 2700, 10),
    "mean_diameter": Given("Mean diameter of the pinion", "mm", 47, 51, 0.5),
    "face_width": Given("Face width, as first drawn", "mm", 26, 30, 0.5),
    "radius": Given("Reduced radius of the flanks", "mm", 7, 8, 0.1),
    "viscosity": Given("Dynamic viscosity of the hot oil", "Pa·s", 0.016, 0.024, 0.001),
    "roughness": Given("Combined rms roughness", "µm", 0.5, 0.8, 0.02),
    "strength": Given("Contact stress that lasts 10⁸ cycles", "MPa", 900, 950, 5),
    "required_life": Given("Life required", "hours", 9000, 12000, 100),
}
_MODULUS = 115e9
# Climbing, working and cruising.
_TORQUES, _SPEEDS = np.array([1, 0.6, 0.3]), np.array([0.3, 0.6, 1])
_SHARES = np.array([0.1, 0.4, 0.5])


def pitting_life(*, stresses: Any, speeds: Any, shares: Any, strength: float) -> float:
    load = stresses / strength
    damage = np.where(load > 1, load**6, load**20) / 1e8
    return float(1 / np.sum(damage * shares * speeds / (2 * np.pi) * 3600))


def _contact(x: Numbers, width: float) -> dict[str, Any]:
    load = 2 * x.torque / (x.mean_diameter * width * math.cos(math.radians(20)))
    return {"line_load": load, "radius": x.radius, "contact_modulus": _MODULUS}


def _stress(x: Numbers, width: float) -> float:
    return float(lib.hertz_line(**_contact(x, width)).peak_pressure)


def _duty(x: Numbers, width: float) -> dict[str, Any]:
    stresses = _stress(x, width) * np.sqrt(_TORQUES)
    spectrum = {"stresses": stresses, "speeds": x.speed * _SPEEDS}
    return spectrum | {"shares": _SHARES.copy(), "strength": x.strength}


def _film_ratio(x: Numbers) -> float:
    film = lib.dowson_higginson_film(
        **_contact(x, x.face_width),
        entraining_speed=0.7 * _SPEEDS[0] * x.speed * x.mean_diameter / 2,
        viscosity=x.viscosity,
        pressure_viscosity=15e-9,
    )
    return float(film / x.roughness)


def _width(x: Numbers) -> float:
    def shortfall(width: float) -> float:
        return math.log(pitting_life(**_duty(x, width)) / x.required_life)

    return brentq(shortfall, x.face_width, 0.1, xtol=1e-6)


TASKS = {
    "line_load": Value(
        lambda x: _contact(x, x.face_width)["line_load"],
        "N/m",
        slips={"leaving out the pressure angle": math.cos(math.radians(20))},
    ),
    "stress": Value(lambda x: _stress(x, x.face_width), "Pa"),
    "film_ratio": Value(_film_ratio),
    "pitting_life": Routine(
        pitting_life, lambda x: [_duty(x, width) for width in (0.015, 0.03, 0.08)]
    ),
    "life": Value(lambda x: pitting_life(**_duty(x, x.face_width)), "hours"),
    "width": Value(_width, "m"),
}
