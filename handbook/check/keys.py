"""Every key of a case file of format 1. What is here is released: add, never change."""

import math
from dataclasses import dataclass
from typing import Literal, NamedTuple

from handbook import limits, units

FORMAT = 1
DEFAULT_SAMPLES = 1024
DEFAULT_SEED = 0


class Span(NamedTuple):
    """Far wider than any real pack needs: it is there to catch a slip in a unit."""

    kind: units.Kind
    low: float
    high: float
    unit: str = ""
    whole: bool = False

    def __str__(self) -> str:
        low, high = (
            f"{end:.0f}" if self.whole else f"{end:g}" for end in (self.low, self.high)
        )
        return f"{low} to {high} {self.unit}".rstrip()

    def holds(self, value: float) -> bool:
        scale = units.conversion(self.unit, self.kind).scale
        ends = (self.low * scale, self.high * scale)
        return ends[0] <= value <= ends[1] or any(math.isclose(value, e) for e in ends)


@dataclass(frozen=True)
class Key:
    """One line of a case, and the keyword of `lib.check_pack` that it fills."""

    field: str
    keyword: str
    span: Span | None
    meaning: str
    need: Literal["required", "optional"] = "optional"
    choices: tuple[str, ...] = ()

    @property
    def section(self) -> str:
        return self.field.partition(".")[0]

    @property
    def name(self) -> str:
        return self.field.partition(".")[2]

    @property
    def may_vary(self) -> bool:
        return self.section != "sampling"

    @property
    def allowed(self) -> str:
        words = [f'"{choice}"' for choice in self.choices]
        return " or ".join([str(self.span), *words] if self.span else words)


def _count(low: int, high: int) -> Span:
    return Span(units.NUMBER, low, high, whole=True)


_DIAMETER = Span(units.LENGTH, 1, 10_000, "mm")
_THICKNESS = Span(units.LENGTH, 0.001, 200, "mm")
_HEIGHT = Span(units.LENGTH, 0, 100, "mm")
_CONDUCTIVITY = Span(units.CONDUCTIVITY, 0.01, 5000, "W/(m K)")
_DENSITY = Span(units.DENSITY, 50, 25_000, "kg/m^3")
_SPECIFIC_HEAT = Span(units.SPECIFIC_HEAT, 50, 20_000, "J/(kg K)")
_STRESS = Span(units.PRESSURE, 0.01, 1e6, "MPa")
_VISCOSITY = Span(units.KINEMATIC_VISCOSITY, 0.1, 1e5, "mm^2/s")
_OIL = Span(units.TEMPERATURE, -80, 300, "°C")
_HOT = Span(units.TEMPERATURE, 0, 2000, "°C")
_SPEED = Span(units.SPEED, 0.01, 1e6, "rpm")
_ANGLE = Span(units.ANGLE, 0, 360, "deg")
_TIME = Span(units.TIME, 1e-6, 1e6, "s")
_RATIO = Span(units.NUMBER, 0.001, 1000)
_APPLICATIONS = ("tracked vehicle", "mining truck brake", "Hoerbiger")

# A table reads best with one row to a key.
# fmt: off
KEYS = (
    Key("pack.outer_diameter", "r_outer", _DIAMETER, "Of the faces", "required"),
    Key("pack.inner_diameter", "r_inner", _DIAMETER, "Of the faces", "required"),
    Key("pack.pairs", "pairs", _count(1, 1000), "Friction pairs", "required"),
    Key("pack.gap", "gap", _THICKNESS, "Clearance of one open pair", "required"),
    Key("pack.flatness", "flatness", _HEIGHT, "Cone height of a new disc", "required"),
    Key("pack.dishing", "dishing", _HEIGHT, "Cone height a plate gains in service"),
    Key("pack.unit", "unit", None, "How oil leaves the open pack",
        choices=("brake", "clutch", "flooded")),
    Key("pack.application", "application", None, "Which tolerances of flatness apply",
        choices=_APPLICATIONS),

    Key("plate.thickness", "plate_thickness", _THICKNESS,
        "Of a whole steel plate", "required"),
    Key("plate.conductivity", "plate_conductivity", _CONDUCTIVITY, "Of the steel"),
    Key("plate.density", "plate_density", _DENSITY, "Of the steel"),
    Key("plate.specific_heat", "plate_specific_heat", _SPECIFIC_HEAT, "Of the steel"),
    Key("plate.modulus", "plate_modulus", Span(units.PRESSURE, 1, 2000, "GPa"),
        "Young's modulus"),
    Key("plate.poisson", "plate_poisson", Span(units.NUMBER, 0, 0.5),
        "Poisson's ratio"),
    Key("plate.expansion", "plate_expansion", Span(units.EXPANSION, 1e-8, 1e-3, "1/K"),
        "Linear thermal expansion"),

    Key("lining.friction", "friction", Span(units.NUMBER, 0.001, 2),
        "A constant coefficient, or Yudin's law", "required", ("yudin",)),
    Key("lining.thickness", "lining_thickness", _THICKNESS, "On one face", "required"),
    Key("lining.core_thickness", "core_thickness", _THICKNESS,
        "Of the steel core of a lined disc", "required"),
    Key("lining.conductivity", "lining_conductivity", _CONDUCTIVITY,
        "Of the lining", "required"),
    Key("lining.density", "lining_density", _DENSITY, "Of the lining", "required"),
    Key("lining.specific_heat", "lining_specific_heat", _SPECIFIC_HEAT,
        "Of the lining", "required"),
    Key("lining.permeability", "permeability", Span(units.AREA, 0, 1e-8, "m^2"),
        "Darcy's; zero if sealed or glazed"),
    Key("lining.groove_depth", "groove_depth", _THICKNESS,
        "Five sixths of it may wear away"),
    Key("lining.wear_coefficient", "wear_coefficient", Span(units.NUMBER, 1e-15, 1),
        "Archard's K; by default 10⁻⁶"),
    Key("lining.hardness", "hardness", _STRESS, "In Archard's law"),

    Key("grooves.pattern", "pattern", None, "Affects only the closing delay",
        "required", ("waffle", "radial", "none")),
    Key("grooves.width", "width", _HEIGHT, "Of a groove, in either pattern"),
    Key("grooves.land", "land", Span(units.LENGTH, 0.01, 1000, "mm"),
        "Side of a square land of a waffle"),
    Key("grooves.count", "count", _count(1, 10_000), "Radial grooves on one face"),

    Key("roughness.rms", "rms", Span(units.LENGTH, 0.001, 1000, "µm"),
        "Of the two faces combined", "required"),
    Key("roughness.asperity_density", "asperity_density",
        Span(units.PER_AREA, 0.001, 1e9, "1/mm^2"), "Tips on unit area", "required"),
    Key("roughness.asperity_radius", "asperity_radius",
        Span(units.LENGTH, 1e-5, 1000, "mm"), "Of the tips", "required"),
    Key("roughness.modulus", "modulus", _STRESS,
        "Pressure on the true contact area", "required"),

    Key("oil.viscosity_40", "nu_40", _VISCOSITY, "Kinematic, at 40 °C", "required"),
    Key("oil.viscosity_100", "nu_100", _VISCOSITY, "Kinematic, at 100 °C", "required"),
    Key("oil.flow", "flow", Span(units.FLOW, 1e-6, 10_000, "L/min"),
        "Fed to one pair", "required"),
    Key("oil.temperature", "oil_temperature", _OIL, "In work, before the first stop"),
    Key("oil.cold_temperature", "cold_temperature", _OIL, "At a cold start"),
    Key("oil.density", "oil_density", _DENSITY, "Of the oil"),
    Key("oil.specific_heat", "oil_specific_heat", _SPECIFIC_HEAT, "Of the oil"),
    Key("oil.heat_transfer", "heat_transfer",
        Span(units.HEAT_TRANSFER, 0.1, 1e6, "W/(m^2 K)"),
        "From an open pair, on the area of one face"),
    Key("oil.exit_angle", "exit_angle", _ANGLE,
        "Of a brake, below the ricochet speed; by default 120°"),
    Key("oil.ricochet_exit_angle", "ricochet_exit_angle", _ANGLE,
        "Of a brake, above the ricochet speed; by default 17.5°"),

    Key("duty.force", "force", Span(units.FORCE, 0.001, 1e5, "kN"),
        "Clamp force", "required"),
    Key("duty.required_torque", "required_torque", Span(units.TORQUE, 0.01, 1e8, "N m"),
        "What the pack must carry", "required"),
    Key("duty.inertia", "inertia", Span(units.INERTIA, 1e-6, 1e8, "kg m^2"),
        "What the pack stops", "required"),
    Key("duty.speed", "speed", _SPEED, "Of slip, as a stop begins", "required"),
    Key("duty.load_torque", "load_torque", Span(units.TORQUE, -1e8, 1e8, "N m"),
        "Against the motion; negative on a descent"),
    Key("duty.stops", "stops", _count(1, 10**9), "Stops in a series"),
    Key("duty.pause", "pause", Span(units.TIME, 0, 1e8, "s"), "Between two stops"),
    Key("duty.open_speed", "open_speed", _SPEED._replace(low=0),
        "Of slip in the open pack; by default duty.speed"),

    *(Key(f"limits.{name}", f"{name}_limit", span, meaning) for name, span, meaning in (
        ("torque_reserve", _RATIO, "Least torque over the required torque"),
        ("cold_delay", _TIME, "Longest closing delay in cold oil"),
        ("warm_delay", _TIME, "Longest closing delay in warm oil"),
        ("stop_time", _TIME, "Longest slip"),
        ("specific_energy", Span(units.ENERGY_PER_AREA, 1e-4, 1e4, "MJ/m^2"),
            "Most heat of one stop on the faces"),
        ("peak_temperature", _HOT, "Highest at any point of a face"),
        ("bulk_temperature", _HOT, "Highest mean of a plate"),
        ("repeated_temperature", _HOT, "Highest peak in the last stop of a series"),
        ("coning_margin", _RATIO, "Least margin against thermal buckling"),
        ("diameter_ratio", Span(units.NUMBER, 0.001, 1), "Least d/D"),
        ("flatness", _THICKNESS, "Largest cone height of a new disc"),
        ("warp_number", _RATIO, "Most warp over clearance"),
        ("drag_loss", Span(units.POWER, 0.01, 1e7, "W"), "Most power lost when open"),
        ("drag_zone", _SPEED, "Highest speed when open"),
        ("wear_life", Span(units.NUMBER, 1, 1e12), "Fewest stops to wear out"),
    )),

    Key("sampling.samples", "samples", _count(*limits.SAMPLES),
        "Cases drawn from the ranges"),
    Key("sampling.seed", "seed", _count(*limits.SEEDS),
        "The same seed draws the same cases"),
)
# fmt: on

BY_FIELD = {key.field: key for key in KEYS}
BY_KEYWORD = {key.keyword: key for key in KEYS}
SECTIONS = tuple(dict.fromkeys(key.section for key in KEYS))
OPTIONAL_SECTIONS = ("grooves", "roughness", "limits", "sampling")


def default(key: Key) -> float | str | None:
    """What stands in for a key that is left out, in the unit of its span."""
    import lib  # late, so that a faulty file is refused before scipy loads

    defaults = {"samples": DEFAULT_SAMPLES, "seed": DEFAULT_SEED}
    value = (defaults | (lib.check_pack.__kwdefaults__ or {})).get(key.keyword)
    if value is None or key.span is None:
        return value
    return value / units.conversion(key.span.unit, key.span.kind).scale
