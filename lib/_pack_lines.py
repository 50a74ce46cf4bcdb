"""Works out each line of a design check from the models of the other modules."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache, partial
from typing import Any

import numpy as np
from scipy.interpolate import RectBivariateSpline

from lib._checks import Excursions, Floats, collecting, warn_outside
from lib._findings import VERDICTS, Finding, PackCheck, carried
from lib._pack_case import DIAMETER_RATIOS, Case
from lib._pack_limits import Limit, each, flatness_limit, judge, warp_limit
from lib._pack_stop import constant_stop, stack, yudin_stop
from lib.coning import coning_threshold, thermal_buckling, warn_if_stocky
from lib.drag import drag_torque, drag_zone
from lib.engagement import bulk_temperature_rise
from lib.flatness import service_limit
from lib.lining import closing_delay
from lib.oil import kinematic_viscosity
from lib.oil_exit import ricochet_speed
from lib.pack import face_area, pack_torque
from lib.proportions import index_crossing
from lib.warp import flattening_pressure, warp_number
from lib.wear import wear_per_energy

_YUDIN_GROOVE = 0.6e-3  # m, printed: the depth to which his limit on wear belongs

_crossing = cache(index_crossing)


def assess(case: Case) -> PackCheck:
    area = face_area(**_ring(case))
    pressure = case.force / area
    warp_pressure = flattening_pressure(
        **_ring(case),
        thickness=case.plate_thickness,
        cone_height=case.flatness + case.dishing,
        modulus=case.plate_modulus,
        poisson=case.plate_poisson,
        model="almen",
    )
    warp = _warp_number(case)
    nu, warm = _viscosity(case, "oil_temperature")
    cold_nu, cold = _viscosity(case, "cold_temperature")
    # The quick lines come first, so that bad input is refused before the stops run.
    delays = {
        "cold_delay": _delay(case, "cold_delay", cold_nu, cold),
        "warm_delay": _delay(case, "warm_delay", nu, warm),
    }
    with collecting() as untabulated:
        tolerance = flatness_limit(case)
    drag = _drag(case, nu, warm)

    capacity = area * sum(s * rho * c for s, _, rho, c in stack(case))
    cooling_time = capacity / _conductance(case, area)
    retained = np.exp(-case.pause / cooling_time)
    by_law = partial(
        yudin_stop,
        case,
        pressure=pressure,
        warp_pressure=warp_pressure,
        warp_number=warp,
        viscosity=nu * case.oil_density,
        temperature=case.oil_temperature,
    )
    if case.friction is None:
        first = by_law()
    else:
        first = constant_stop(case, case.friction, pressure, warp_pressure)
    heat = first.energy / case.pairs
    mean_rise = bulk_temperature_rise(energy=heat, mass=1, specific_heat=capacity)
    last_start = case.oil_temperature + mean_rise * carried(retained, case.stops - 1)

    last = flat = first
    if case.friction is None:
        if np.any(case.stops > 1):
            last = by_law(temperature=last_start)
        # A cone's two faces bear on opposite edges, so that their extra heat cancels.
        if np.any(warp_pressure > 0):
            flat = by_law(warp_pressure=np.zeros(()))
    oil = warm if case.friction is None else []
    unit_torque = pack_torque(
        **_ring(case), force=case.force, friction=1, pairs=case.pairs
    )
    friction = first.torque / unit_torque

    def line(key: str, value: Floats) -> dict[str, Finding]:
        return {key: judge(case, key, value, oil + first.excursions)}

    ratio = case.r_inner / case.r_outer
    width = np.where(ratio > _crossing(), "narrow", "wide")
    with collecting() as wear:
        life = _wear_life(case, heat / area, friction, pressure)
    findings = {
        **line("torque_reserve", first.torque / case.required_torque),
        **delays,
        **line("stop_time", first.duration),
        "specific_energy": judge(case, "specific_energy", heat / area, []),
        **line("peak_temperature", case.oil_temperature + first.face_rise),
        **line("bulk_temperature", case.oil_temperature + first.plate_rise),
        "repeated_temperature": judge(
            case,
            "repeated_temperature",
            last_start + last.face_rise,
            oil + last.excursions + _hurried(case),
        ),
        "coning_margin": _coning_margin(case, flat.rim_excess, oil + flat.excursions),
        "diameter_ratio": judge(case, "diameter_ratio", ratio, [], label=width),
        "flatness": judge(case, "flatness", case.flatness, untabulated, tolerance),
        "warp_number": judge(case, "warp_number", warp, [], warp_limit()),
        **drag,
        "wear_life": judge(case, "wear_life", life, oil + first.excursions + wear),
    }
    return PackCheck(
        findings=findings,
        verdict=_worst(findings),
        torque=each(case, first.torque),
        friction=each(case, friction),
        pressure=each(case, pressure),
        warp_pressure=each(case, warp_pressure),
        energy=each(case, first.energy),
        mean_rise=each(case, mean_rise),
        cooling_time=each(case, cooling_time),
        retained=each(case, retained),
        oil_temperature=each(case, case.oil_temperature),
    )


def _ring(case: Case) -> dict[str, Any]:
    return {"r_inner": case.r_inner, "r_outer": case.r_outer}


def _worst(findings: dict[str, Finding]) -> Any:
    verdicts = np.array([line.verdict for line in findings.values()])
    grade = np.where((verdicts == "fail").any(0), 2, (verdicts == "marginal").any(0))
    return VERDICTS[grade]


@contextmanager
def _known_as(ours: str, theirs: str) -> Iterator[None]:
    """Let a model's refusal name the keyword that our caller gave."""
    try:
        yield
    except ValueError as error:
        raise ValueError(re.sub(f"^{theirs} ", f"{ours} ", str(error))) from None


def _viscosity(case: Case, temperature: str) -> tuple[Floats, Excursions]:
    with collecting() as excursions, _known_as(temperature, "temperature"):
        nu = kinematic_viscosity(
            temperature=getattr(case, temperature),
            nu_40=case.nu_40,
            nu_100=case.nu_100,
            law=case.laws.get("viscosity"),
        )
    return nu, excursions


def _delay(case: Case, key: str, nu: Floats, oil: Excursions) -> Finding:
    with collecting() as excursions, _known_as("gap", "h_start"):
        delay = closing_delay(
            **_ring(case),
            force=case.force,
            viscosity=nu * case.oil_density,
            h_start=case.gap,
            roughness=case.roughness,
            permeability=case.permeability,
            lining_thickness=case.lining_thickness,
            grooves=case.grooves,
        )
    return judge(case, key, delay, oil + excursions)


def _warp_number(case: Case) -> Floats:
    """Cones that alternate need the sum of their heights; see `total_warp`."""
    discs = np.maximum(case.pairs - 1, 1)
    room = discs * case.flatness + np.maximum(discs // 2, 1) * case.dishing
    return warp_number(total_warp=room, total_gap=case.pairs * case.gap)


def _conductance(case: Case, area: Floats) -> Floats:
    """Heat that the oil takes from a pair for each kelvin, [W/K].

    The oil warms as it crosses the face, so that its flow caps what it can take.
    """
    stream = case.flow * case.oil_density * case.oil_specific_heat
    return -stream * np.expm1(-case.heat_transfer * area / stream)


def _hurried(case: Case) -> Excursions:
    """Pauses too short for heat to cross the lining, which leave the plate hotter."""
    plate, lining, core = (s * rho * c for s, _, rho, c in stack(case))
    resistance = case.lining_thickness / case.lining_conductivity
    evening_out = resistance / (1 / plate + 1 / (lining + core))
    pauses = np.where(case.stops > 1, case.pause / evening_out, np.inf)
    law = "a pack that evens out between stops"
    with collecting() as excursions:
        warn_outside("pause", pauses, (1, np.inf), "lining time constants", law)
    return excursions


def _coning_margin(case: Case, rim_excess: Floats, stop: Excursions) -> Finding:
    with collecting():  # the spline corrects the narrow ring at every width
        cone = coning_threshold(
            **_ring(case),
            thickness=case.plate_thickness,
            expansion=case.plate_expansion,
        )
    place = np.broadcast_arrays(
        np.sqrt(case.r_inner / case.r_outer), case.plate_poisson
    )
    saddle = cone * _saddle_over_cone().ev(*place)
    with collecting() as thick:
        warn_if_stocky((case.r_outer - case.r_inner) / case.plate_thickness)
    return judge(case, "coning_margin", saddle / rim_excess, stop + thick)


@cache
def _saddle_over_cone() -> RectBivariateSpline:
    """`thermal_buckling` with a hot rim over `coning_threshold`, by √(d/D) and ν_P."""
    least, most = np.sqrt(DIAMETER_RATIOS)
    roots, poissons = np.linspace(least, most, 12), np.linspace(0, 0.5, 4)

    def factor(ratio: float, poisson: float) -> float:
        disc: dict[str, Any] = {"r_inner": ratio, "r_outer": 1}
        disc |= {"thickness": 1, "expansion": 1}
        saddle = thermal_buckling(**disc, poisson=poisson, hot_edge="outer")
        return float(saddle.threshold / coning_threshold(**disc))

    with collecting():
        factors = [[factor(root**2, nu) for nu in poissons] for root in roots]
    return RectBivariateSpline(roots, poissons, factors)


def _drag(case: Case, nu: Floats, oil: Excursions) -> dict[str, Finding]:
    disc: dict[str, Any] = {"radius": case.r_outer, "kinematic_viscosity": nu}
    with collecting() as zoning:
        zone = drag_zone(**disc, unit=case.unit, speed=case.open_speed).name
        onset = ricochet_speed(**disc)
    ricochets = (zone == "IV") | (zone == "V")
    angle = np.where(ricochets, case.ricochet_exit_angle, case.exit_angle)
    with collecting() as untested:
        torque = drag_torque(
            **disc,
            unit=case.unit,
            speed=case.open_speed,
            flow=case.flow,
            density=case.oil_density,
            exit_angle=angle,
            gap=case.gap,
            law=case.laws.get("drag"),
        )
        free = (0, float(warp_limit().marginal))
        warn_outside("warp_number", _warp_number(case), free, "", "drag on flat discs")
    loss = case.pairs * torque * case.open_speed
    limit = Limit(onset, "upper", "Yudin (2004): the oil ricochets from zone IV")
    return {
        "drag_loss": judge(case, "drag_loss", loss, oil + untested),
        "drag_zone": judge(
            case,
            "drag_zone",
            case.open_speed,
            oil + zoning,
            None if case.unit == "clutch" else limit,
            label=zone,
        ),
    }


def _wear_life(
    case: Case, specific_energy: Floats, friction: Floats, pressure: Floats
) -> Floats:
    """Stops until a run-in face, which wears evenly, has used its share of a groove."""
    law = case.laws.get("wear")
    per_face = service_limit(measure="wear").loosest / 2
    allowed = case.groove_depth * per_face / _YUDIN_GROOVE
    worn = wear_per_energy(
        wear_coefficient=case.wear_coefficient,
        friction=friction,
        hardness=case.hardness,
        law=law,
    )
    if law:
        law.warn_untested(pressure=pressure, force=case.force)
    return allowed / (worn * specific_energy)
