"""How each finding of `lib.check_pack` is named and measured for a reader."""

from math import pi
from typing import NamedTuple


class Line(NamedTuple):
    title: str
    chapter: int
    page: str  # the label of the chapter that explains the model
    si_unit: str = "1"
    unit: str = ""  # the working unit
    scale: float = 1  # SI units in one working unit


LINES = {
    "torque_reserve": Line("Torque reserve", 1, "disc-pack"),
    "cold_delay": Line("Closing delay, cold", 2, "squeeze-film", "s", "ms", 1e-3),
    "warm_delay": Line("Closing delay, warm", 2, "squeeze-film", "s", "ms", 1e-3),
    "stop_time": Line("Stop time", 1, "disc-pack", "s", "s"),
    "specific_energy": Line("Specific energy", 1, "disc-pack", "J/m^2", "J/cm²", 1e4),
    "peak_temperature": Line("Peak temperature", 6, "heat", "degC", "°C"),
    "bulk_temperature": Line("Bulk temperature", 6, "heat", "degC", "°C"),
    "repeated_temperature": Line(
        "Peak, repeated stops", 14, "pack-check", "degC", "°C"
    ),
    "coning_margin": Line("Coning margin", 7, "dishing"),
    "diameter_ratio": Line("d/D", 7, "dishing"),
    "flatness": Line("Flatness", 8, "flatness", "m", "mm", 1e-3),
    "warp_number": Line("Warp over clearance", 5, "warped-discs"),
    "drag_loss": Line("Drag loss", 4, "drag", "W", "W"),
    "drag_zone": Line("Open speed", 4, "drag", "rad/s", "rpm", pi / 30),
    "wear_life": Line("Wear life", 10, "cycling", "stops", "stops"),
}
