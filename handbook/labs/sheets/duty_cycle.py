"""Lab 4: how often a dry clutch may be engaged."""

import math

import numpy as np
from scipy.constants import Stefan_Boltzmann, zero_Celsius
from scipy.optimize import brentq

from handbook.labs.problem import Given, Numbers, Routine, Value

GIVENS = {
    "speed": Given("Speed of the motor", "rpm", 1400, 1490, 5),
    "inertia": Given("Inertia of the load", "kg·m²", 0.9, 1.2, 0.01),
    "diameter": Given("Diameter of the steel disc", "mm", 200, 230, 2),
    "thickness": Given("Its thickness", "mm", 8, 12, 0.5),
    "convection": Given("Heat transfer coefficient to the air", "W/(m²·K)", 35, 48),
    "rate": Given("Engagements that the customer asks for", "1/min", 4.5, 6, 0.1),
    "allowed_temperature": Given("Hottest that the disc may run", "°C", 140, 170),
    "lining": Given("Volume of lining that may wear away", "cm³", 40, 60),
}
_AIR, _EMISSIVITY = 20.0, 0.7
_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(24)


def _cooling_time(
    hot: float, cold: float, capacity: float, area: float, convection: float
) -> float:
    """The integral of C dT / P, taken over ln(T - T_a), where it is smooth."""
    low, high = math.log(cold - _AIR), math.log(hot - _AIR)
    excess = np.exp(low + (high - low) * (_POINTS + 1) / 2)
    air = _AIR + zero_Celsius
    radiation = _EMISSIVITY * Stefan_Boltzmann * ((air + excess) ** 4 - air**4) / excess
    return (
        capacity / area * (high - low) / 2 * (_WEIGHTS @ (1 / (convection + radiation)))
    )


def cooled(*, start: float, duration: float, **disc: float) -> float:
    return brentq(
        lambda end: _cooling_time(start, end, **disc) - duration, _AIR + 1e-9, start
    )


def settled_peak(*, heat: float, period: float, **disc: float) -> float:
    jump = heat / disc["capacity"]
    return jump + brentq(
        lambda low: _cooling_time(low + jump, low, **disc) - period, _AIR + 1e-9, 3000
    )


def _heat(x: Numbers) -> float:
    return x.inertia * x.speed**2 / 2


def _disc(x: Numbers) -> dict[str, float]:
    face = math.pi * x.diameter**2 / 4
    capacity = 7850 * 500 * face * x.thickness
    return {"capacity": capacity, "area": 2 * face, "convection": x.convection}


def _cycle(x: Numbers) -> dict[str, float]:
    return _disc(x) | {"heat": _heat(x), "period": 1 / x.rate}


def _shortest_period(x: Numbers) -> float:
    disc, top = _disc(x), x.allowed_temperature
    return _cooling_time(top, top - _heat(x) / disc["capacity"], **disc)


def _life(x: Numbers) -> float:
    worn = 20e-15 * math.exp((x.allowed_temperature - 100) / 120) * _heat(x)
    return x.lining / worn * _shortest_period(x) / 3600


TASKS = {
    "jump": Value(lambda x: _heat(x) / _disc(x)["capacity"], "K"),
    "cooled": Routine(
        cooled,
        lambda x: [_disc(x) | {"start": t, "duration": 300.0} for t in (90.0, 380.0)],
    ),
    "settled_peak": Routine(
        settled_peak, lambda x: [_cycle(x), _cycle(x) | {"period": 90.0, "heat": 9e4}]
    ),
    "asked_peak": Value(lambda x: settled_peak(**_cycle(x)), "°C"),
    "period": Value(_shortest_period, "s"),
    "life": Value(_life, "hours"),
}
