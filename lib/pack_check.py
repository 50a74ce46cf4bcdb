"""A screening check of a whole wet disc pack, which joins the models of the book."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal

from numpy.typing import ArrayLike

from lib._findings import Finding, PackCheck
from lib._pack_case import checked_case
from lib._pack_lines import assess
from lib.drag import Unit
from lib.fitted_law import FittedLaw
from lib.grooves import Grooves
from lib.roughness import Roughness

__all__ = ["Finding", "PackCheck", "check_pack"]


def check_pack(
    *,
    r_inner: ArrayLike,
    r_outer: ArrayLike,
    pairs: ArrayLike,
    plate_thickness: ArrayLike,
    lining_thickness: ArrayLike,
    core_thickness: ArrayLike,
    gap: ArrayLike,
    flatness: ArrayLike,
    dishing: ArrayLike = 0.0,
    application: Literal[
        "tracked vehicle", "mining truck brake", "Hoerbiger"
    ] = "tracked vehicle",
    plate_conductivity: ArrayLike = 38.0,
    plate_density: ArrayLike = 7850.0,
    plate_specific_heat: ArrayLike = 500.0,
    plate_modulus: ArrayLike = 210e9,
    plate_poisson: ArrayLike = 0.3,
    plate_expansion: ArrayLike = 12e-6,
    friction: ArrayLike | Literal["yudin"] | None = None,
    lining_conductivity: ArrayLike,
    lining_density: ArrayLike,
    lining_specific_heat: ArrayLike,
    permeability: ArrayLike = 0.0,
    roughness: Roughness | None = None,
    grooves: Grooves | None = None,
    groove_depth: ArrayLike = 0.6e-3,
    wear_coefficient: ArrayLike | None = None,
    hardness: ArrayLike = 100e6,
    nu_40: ArrayLike | None = None,
    nu_100: ArrayLike | None = None,
    oil_density: ArrayLike = 870.0,
    oil_specific_heat: ArrayLike = 2000.0,
    oil_temperature: ArrayLike = 80.0,
    cold_temperature: ArrayLike = 0.0,
    flow: ArrayLike,
    heat_transfer: ArrayLike = 1000.0,
    force: ArrayLike,
    required_torque: ArrayLike,
    inertia: ArrayLike,
    speed: ArrayLike,
    load_torque: ArrayLike = 0.0,
    stops: ArrayLike = 5,
    pause: ArrayLike = 60.0,
    unit: Unit = "brake",
    open_speed: ArrayLike | None = None,
    exit_angle: ArrayLike | None = None,
    ricochet_exit_angle: ArrayLike | None = None,
    laws: Sequence[FittedLaw] = (),
    torque_reserve_limit: ArrayLike | None = None,
    cold_delay_limit: ArrayLike | None = None,
    warm_delay_limit: ArrayLike | None = None,
    stop_time_limit: ArrayLike | None = None,
    specific_energy_limit: ArrayLike | None = None,
    peak_temperature_limit: ArrayLike | None = None,
    bulk_temperature_limit: ArrayLike | None = None,
    repeated_temperature_limit: ArrayLike | None = None,
    coning_margin_limit: ArrayLike | None = None,
    diameter_ratio_limit: ArrayLike | None = None,
    flatness_limit: ArrayLike | None = None,
    warp_number_limit: ArrayLike | None = None,
    drag_loss_limit: ArrayLike | None = None,
    drag_zone_limit: ArrayLike | None = None,
    wear_life_limit: ArrayLike | None = None,
) -> PackCheck:
    """Check a wet brake or clutch for torque, response, heat, warp, drag and wear.

    This is a screening calculation, and has not been validated by test. Every number
    may be an array, and they all broadcast. Defaults are assumed, unless a source is
    named. The findings, and their limits by default, are:

    ==================== ============================================ ===============
    Key                  Value                                        Limit
    ==================== ============================================ ===============
    torque_reserve       torque over `required_torque`                at least 1.2
    cold_delay           `closing_delay` in cold oil, [s]             0.25
    warm_delay           the same in warm oil, [s]                    0.05
    stop_time            time of slip, [s]                            4.5
    specific_energy      heat of a stop over all the faces, [J/m²]    7.155e6
    peak_temperature     hottest point of the face, [°C]              230
    bulk_temperature     highest mean of a steel plate, [°C]          230
    repeated_temperature hottest point in the last of `stops`, [°C]   230
    coning_margin        buckling threshold over the rim's excess     at least 1
    diameter_ratio       d/D, labelled with its `width_class`         none
    flatness             `flatness`, [m]                              by the table
    warp_number          room taken by cones over the clearance       1
    drag_loss            power lost by the open pack, [W]             1500
    drag_zone            `open_speed`, labelled with its zone         ricochet speed
    wear_life            stops until the grooves are nearly gone      at least 1000
    ==================== ============================================ ===============

    Parameters
    ----------
    r_inner, r_outer : array_like
        Radii of the lining and of the plates, [m], in a ratio from 0.05 to 0.995.
    pairs : array_like
        Friction pairs z, a whole number.
    plate_thickness, core_thickness : array_like
        Whole thickness of a steel plate, and of the steel core of a lined disc, [m].
    lining_thickness : array_like
        Thickness of the lining on one face, [m].
    gap : array_like
        Clearance of one open pair, with new, flat discs, [m].
    flatness : array_like
        How far each new disc departs from a plane, taken as a cone, [m]; zero or more.
    dishing : array_like
        Cone height that each steel plate gains in service, [m]; zero or more.
    application : {"tracked vehicle", "mining truck brake", "Hoerbiger"}
        The column of `flatness_tolerance` to use.
    plate_conductivity, plate_density, plate_specific_heat : array_like
        Of the steel in plates and cores, [W/(m K)], [kg/m³] and [J/(kg K)].
    plate_modulus, plate_poisson, plate_expansion : array_like
        Its Young's modulus, [Pa], Poisson's ratio, 0 to 0.5, and expansion, [1/K].
    friction : array_like or "yudin"
        A constant coefficient, [-], or Yudin's law for sintered bronze, whose units are
        inferred. The law runs `inertia_stop` up to three times for each distinct stop,
        some 40 ms in all, and it allows no `load_torque`.
    lining_conductivity, lining_density, lining_specific_heat : array_like
        Of the lining, [W/(m K)], [kg/m³] and [J/(kg K)].
    permeability : array_like
        Darcy permeability of the lining, [m²]; zero if it is sealed or glazed.
    roughness : Roughness, optional
        By default that of the paper lining in the example of `closing_delay`.
    grooves : RadialGrooves or WaffleGrooves, optional
        The pattern, which affects only the delay; none by default.
    groove_depth : array_like
        At most `lining_thickness`, [m]. Five sixths of it may wear away, as in Yudin
        (2004), whose depth is the default.
    wear_coefficient, hardness : array_like
        Archard's K of the lining, above 0 and up to 1, and its hardness, [Pa]. The
        defaults, 1e-6 and 100 MPa, give only an order of magnitude.
    nu_40, nu_100 : array_like
        Kinematic viscosity of the oil at 40 and 100 °C, [m²/s].
    oil_density, oil_specific_heat : array_like
        Of the oil, [kg/m³] and [J/(kg K)].
    oil_temperature, cold_temperature : array_like
        Of the oil in work, at which the first stop begins, and at a cold start, [°C].
    flow : array_like
        Oil fed to one pair, [m³/s].
    heat_transfer : array_like
        From both faces of an open pair to the oil, on the area of one, [W/(m² K)].
    force : array_like
        Clamp force, [N].
    required_torque : array_like
        The torque that the pack must carry, [N m].
    inertia, speed : array_like
        Inertia that is stopped, [kg m²], and slip speed at the start, [rad/s]. For a
        clutch between two free inertias, give I₁ I₂ / (I₁ + I₂).
    load_torque : array_like
        Outside torque against the motion, [N m]; negative on a descent.
    stops, pause : array_like
        Number of stops in a series, and the time from the end of one to the start of
        the next, [s]; zero or more.
    unit : {"brake", "clutch", "flooded"}
        How oil leaves the open pack; see `drag_torque`.
    open_speed : array_like, optional
        Slip speed of the open pack, [rad/s]; by default `speed`.
    exit_angle, ricochet_exit_angle : array_like, optional
        A brake's exit angle below and above the ricochet speed, 0 to 2π, [rad]. By
        default 120° and 17.5°, the middles of Yudin's ranges.
    laws : sequence of FittedLaw, optional
        Your own fits, whose ranges then decide `in_range`. One of viscosity stands for
        `nu_40` and `nu_100`, one of wet friction for `friction`, one of wear for
        `wear_coefficient`, and one of drag for Yudin's constants.
    torque_reserve_limit, cold_delay_limit, warm_delay_limit : array_like, optional
        Your own limits, each positive and in the unit of its finding.
    stop_time_limit, specific_energy_limit, wear_life_limit : array_like, optional
        Likewise.
    coning_margin_limit, flatness_limit, warp_number_limit : array_like, optional
        Likewise.
    drag_loss_limit, drag_zone_limit, diameter_ratio_limit : array_like, optional
        Likewise: the most power, the highest open speed and the least d/D.
    peak_temperature_limit, bulk_temperature_limit : array_like, optional
        Your own limits, above `oil_temperature`, [°C].
    repeated_temperature_limit : array_like, optional
        Likewise; by default the same as the limit on the peak.

    Returns
    -------
    PackCheck
        A model that leaves its range gives no warning here, but marks its `Finding`.

    Notes
    -----
    At constant friction the torque is that of run-in faces, and the heat is spread as
    on new ones: the worse case of each. No heat leaves during a stop. In a pause the
    pack has one temperature, and the oil that crosses it warms on the way. That
    understates the last peak if a pause is too short for heat to cross the lining, as
    under about 20 s with paper, and such a case is marked as out of range.

    A stop heats the rim most, so the coning margin is that against the saddle of
    `thermal_buckling`, after one stop. A bore that is hotter by four fifths as much
    would make a cone. The warp number takes the z - 1 inner discs to be dished in
    alternate senses, and gives no credit for wear. The drag is that of flat discs.

    Examples
    --------
    Ten pairs give 10 × 0.08 × 50 kN × 0.12 m = 4800 N m, which stops 4800 N m s in 1 s:

    >>> check = check_pack(r_inner=0.1, r_outer=0.14, pairs=10, plate_thickness=4e-3,
    ...     lining_thickness=1e-3, core_thickness=2e-3, gap=0.2e-3, flatness=0.1e-3,
    ...     friction=0.08, lining_conductivity=0.2, lining_density=800,
    ...     lining_specific_heat=1500, nu_40=55e-6, nu_100=9.3e-6, flow=2e-5,
    ...     force=50e3, required_torque=[3000, 4800], inertia=60, speed=80)
    >>> reserve = check.findings["torque_reserve"]
    >>> print(reserve.value, reserve.verdict, check.findings["stop_time"].value)
    [1.6 1. ] ['pass' 'fail'] [1. 1.]
    """
    return assess(checked_case(locals()))
