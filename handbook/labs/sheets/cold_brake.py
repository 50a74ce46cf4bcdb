"""Lab 1: the closing delay of a cold brake."""

import math
from typing import Any

from scipy.optimize import brentq

import lib
from handbook.labs.problem import Given, Numbers, Routine, Value

GIVENS = {
    "outer_diameter": Given("Outer diameter of the faces", "mm", 285, 295),
    "inner_diameter": Given("Inner diameter", "mm", 220, 230),
    "discs": Given("Discs and plates in the stack, ends included", "", 7, 13, 2),
    "clearance": Given("Clearance of the whole open pack", "mm", 1.5, 2.4, 0.1),
    "force": Given("Clamp force", "kN", 28, 36, 0.5),
    "ramp_time": Given("Time for the force to build up", "s", 0.2, 0.6, 0.02),
    "pump_flow": Given("Most that the pump sends to the piston", "L/min", 22, 30, 0.5),
    "contact_film": Given("Film at which the faces touch", "µm", 11, 13.5, 0.5),
    "nu_40": Given("Oil viscosity at 40 °C", "mm²/s", 60, 75),
    "nu_100": Given("Oil viscosity at 100 °C", "mm²/s", 9.5, 10.5, 0.1),
    "temperature": Given("Oil temperature on a cold morning", "°C", 0, 5),
    "allowed_delay": Given("Longest delay allowed", "s", 0.3, 0.4, 0.01),
}


def ramp_delay(*, ramp_time: float, **film: Any) -> float:
    steady = float(lib.closing_time(**film))
    if steady < ramp_time / 2:
        return math.sqrt(2 * steady * ramp_time)
    return steady + ramp_time / 2


def pump_delay(*, pairs: float, piston_speed: float, **film: Any) -> float:
    speed = piston_speed / pairs
    shape = lib.squeeze_factor(r_inner=film["r_inner"], r_outer=film["r_outer"])
    change = (film["viscosity"] * shape * speed / film["force"]) ** (1 / 3)
    change = min(max(change, film["h_end"]), film["h_start"])
    squeezed = lib.closing_time(**film | {"h_start": change})
    return float((film["h_start"] - change) / speed + squeezed)


def _film(x: Numbers, temperature: float) -> dict[str, Any]:
    nu = lib.kinematic_viscosity(
        temperature=temperature, nu_40=x.nu_40, nu_100=x.nu_100
    )
    return {
        "r_inner": x.inner_diameter / 2,
        "r_outer": x.outer_diameter / 2,
        "force": x.force,
        "viscosity": 870 * float(nu),
        "h_start": x.clearance / (x.discs - 1),
        "h_end": x.contact_film,
    }


def _pumped(x: Numbers, temperature: float) -> dict[str, Any]:
    area = math.pi / 4 * (x.outer_diameter**2 - x.inner_diameter**2)
    pump = {"pairs": x.discs - 1, "piston_speed": x.pump_flow / area}
    return _film(x, temperature) | pump


def _preheat(x: Numbers) -> float:
    def excess(temperature: float) -> float:
        return pump_delay(**_pumped(x, temperature)) - x.allowed_delay

    return brentq(excess, x.temperature, 80, xtol=0.01)


TASKS = {
    "gap": Value(lambda x: x.clearance / (x.discs - 1), "m"),
    "steady_delay": Value(lambda x: lib.closing_time(**_film(x, x.temperature)), "s"),
    "ramp_delay": Routine(
        ramp_delay,
        lambda x: [_film(x, t) | {"ramp_time": x.ramp_time} for t in (0, 80)],
    ),
    "pump_delay": Routine(
        pump_delay,
        lambda x: [
            _pumped(x, 0),
            _pumped(x, 80),
            _pumped(x, 80) | {"h_end": 1e-4},
            _pumped(x, 0) | {"h_start": 1.2 * x.contact_film},
        ],
    ),
    "cold_delay": Value(lambda x: pump_delay(**_pumped(x, x.temperature)), "s"),
    "preheat": Value(_preheat, "°C", within=0.3),
}
