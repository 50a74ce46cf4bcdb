"""A dry clutch whose linings are small discs, each free to spin on its own axle.

The axles stand on a carrier, which is the driven side. All three angular speeds are
measured from the ground, in the same sense. Pressure is uniform over each satellite.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

import numpy as np
import scipy
from numpy.typing import ArrayLike

from lib.common.checks import (
    ConvergenceError,
    Floats,
    celsius,
    count,
    finite,
    non_negative,
    one_of,
    positive,
    require,
    single,
)
from lib.common.fitted_law import FittedLaw
from lib.dry import _sliding_disc
from lib.dry.friction import friction_law, warn_untested

__all__ = [
    "SatelliteEngagement",
    "SatelliteLoads",
    "local_sliding_speed",
    "mean_sliding_speed",
    "satellite_engagement",
    "satellite_loads",
]

# Shares of the final momentum at which an engagement is sampled: close at first, for
# the satellites' spin-up, and stopping just short of lock-up, where nothing slides.
_PROGRESS = np.linspace(0, 1, 301) ** 2 * (1 - 1e-10)
_MOST_STEPS = 10_000


@dataclass(frozen=True)
class SatelliteLoads:
    """What friction does to one satellite; both are positive in the sense of rotation.

    Attributes
    ----------
    tangential_force : float or ndarray
        Force F_t through the axle, along the axle's path, [N].
    spin_moment : float or ndarray
        Moment M_s about the axle, [N m].
    """

    tangential_force: Floats
    spin_moment: Floats


@dataclass(frozen=True)
class SatelliteEngagement:
    """Histories of one engagement, from the first touch to lock-up.

    Attributes
    ----------
    duration : float
        Slip time t_s, [s].
    energy : float
        Heat E made under all the satellites, [J].
    time : ndarray
        Unevenly spaced times, from 0 to `duration`, [s].
    carrier_speed, satellite_speed : ndarray
        Speeds ω_c and ω_s, [rad/s].
    drive_torque, carrier_torque : ndarray
        Torque taken from the driving disc, and the part of it that speeds up the
        carrier and its load, [N m]. The rest spins up the satellites.
    heat : ndarray
        Heat made so far, [J].
    """

    duration: float
    energy: float
    time: Floats
    carrier_speed: Floats
    satellite_speed: Floats
    drive_torque: Floats
    carrier_torque: Floats
    heat: Floats


def local_sliding_speed(
    *,
    x: ArrayLike,
    y: ArrayLike,
    drive_speed: ArrayLike,
    satellite_speed: ArrayLike,
    offset: ArrayLike,
    carrier_speed: ArrayLike = 0.0,
) -> Floats:
    r"""Speed at which the driving disc slides past one point of a satellite.

    .. math::
        v = \sqrt{(\omega_1 - \omega_s)^2 y^2
            + [(\omega_1 - \omega_s) x + (\omega_1 - \omega_c) e]^2}

    Parameters
    ----------
    x, y : array_like
        The point, measured from the satellite's axle, with x pointing away from the
        clutch's axis, [m].
    drive_speed, satellite_speed, offset, carrier_speed : array_like
        As in `mean_sliding_speed`.

    Returns
    -------
    float or ndarray
        Sliding speed v, [m/s].

    Examples
    --------
    A pad at rest feels the disc's own speed, here 100 rad/s at a radius of 80 mm:

    >>> speed = local_sliding_speed(x=0.02, y=0, drive_speed=100, satellite_speed=0,
    ...                             offset=0.06)
    >>> print(f"{speed:.3f}")
    8.000
    """
    slide, turning = _slips(drive_speed, satellite_speed, carrier_speed, offset)
    return np.hypot(turning * finite("y", y), turning * finite("x", x) + slide)


def mean_sliding_speed(
    *,
    drive_speed: ArrayLike,
    satellite_speed: ArrayLike,
    offset: ArrayLike,
    radius: ArrayLike,
    carrier_speed: ArrayLike = 0.0,
) -> Floats:
    r"""`local_sliding_speed` averaged exactly over the face of a satellite.

    With :math:`U = |\omega_1 - \omega_c| e` and :math:`S = |\omega_1 - \omega_s| r_s`,

    .. math::
        \bar v = U\, {}_2F_1(-\tfrac12, -\tfrac12; 2; S^2/U^2), \quad S \le U \\
        \bar v = \tfrac23 S\, {}_2F_1(-\tfrac32, -\tfrac12; 1; U^2/S^2), \quad S \ge U

    Parameters
    ----------
    drive_speed : array_like
        Speed ω_1 of the driving disc, [rad/s].
    satellite_speed : array_like
        Speed ω_s of the satellite, seen from the ground and not from the carrier,
        [rad/s]. That of a pad fixed to the carrier is `carrier_speed`.
    offset : array_like
        Distance e from the clutch's axis to the satellite's axle, [m].
    radius : array_like
        Radius r_s of the satellite, [m].
    carrier_speed : array_like
        Speed ω_c of the carrier, [rad/s].

    Returns
    -------
    float or ndarray
        Mean sliding speed, [m/s].

    References
    ----------
    Voytenko (2021), the 17th formula, is a grid sum for this mean with the carrier at
    rest. The closed form and the moving carrier are ours.

    Examples
    --------
    A satellite that turns with the disc slides everywhere at 150 × 0.061 m/s:

    >>> speed = mean_sliding_speed(drive_speed=150, satellite_speed=150, offset=0.061,
    ...                            radius=0.024)
    >>> print(f"{speed:.3f}")
    9.150
    """
    slide, turning = _slips(drive_speed, satellite_speed, carrier_speed, offset)
    return _sliding_disc.mean_speed(slide, turning * positive("radius", radius))


def satellite_loads(
    *,
    force: ArrayLike,
    friction: ArrayLike,
    drive_speed: ArrayLike,
    satellite_speed: ArrayLike,
    offset: ArrayLike,
    radius: ArrayLike,
    carrier_speed: ArrayLike = 0.0,
) -> SatelliteLoads:
    r"""Force and moment of sliding friction on one satellite.

    In the terms of `mean_sliding_speed`, and with the signs of ω_1 - ω_c and ω_1 - ω_s,

    .. math::
        F_t = f F \frac{\partial \bar v}{\partial U}, \qquad
        M_s = f F r_s \frac{\partial \bar v}{\partial S}

    Parameters
    ----------
    force : array_like
        Clamp force F on this one satellite, [N].
    friction : array_like
        Friction coefficient f, the same all over its face, [-].
    drive_speed, satellite_speed, offset, radius, carrier_speed : array_like
        As in `mean_sliding_speed`.

    Returns
    -------
    SatelliteLoads
        Tangential force [N] and spin moment [N m]. Both are zero where nothing
        slides; the static friction of a locked clutch is not modelled.

    Examples
    --------
    On the clutch's axis a disc only spins, and meets the moment ⅔ f F r_s:

    >>> loads = satellite_loads(force=1000, friction=0.3, drive_speed=150,
    ...                         satellite_speed=0, offset=0, radius=0.02)
    >>> print(f"{loads.tangential_force:.1f} N, {loads.spin_moment:.3f} N m")
    0.0 N, 4.000 N m
    """
    grip = non_negative("force", force) * non_negative("friction", friction)
    radius = positive("radius", radius)
    slide, turning = _slips(drive_speed, satellite_speed, carrier_speed, offset)
    pull, twist = _sliding_disc.load_shares(slide, turning * radius)
    return SatelliteLoads(grip * pull, grip * radius * twist)


def satellite_engagement(
    *,
    force: float,
    satellites: int,
    offset: float,
    radius: float,
    inertia: float,
    satellite_inertia: float,
    drive_speed: float,
    spin: Literal["free", "fixed"] = "free",
    temperature: float = 20.0,
    friction: float | None = None,
    law: FittedLaw | None = None,
) -> SatelliteEngagement:
    r"""Bring a load from rest up to the steady speed of the driving disc.

    With F_t and M_s from `satellite_loads`, free satellites obey

    .. math:: I \dot\omega_c = z F_t e, \qquad I_s \dot\omega_s = M_s

    Fixed pads turn with the carrier, and pass their moment on to it.

    Parameters
    ----------
    force : float
        Clamp force F on each satellite, applied as a step, [N].
    satellites : int
        Their number z. They must fit round the carrier.
    offset, radius : float
        As in `mean_sliding_speed`, [m].
    inertia : float
        Inertia I of carrier and load, counting each satellite as a point mass on its
        axle, [kg m²].
    satellite_inertia : float
        Inertia I_s of one satellite about its axle, [kg m²].
    drive_speed : float
        Speed ω_1 of the driving disc, which the motor holds constant, [rad/s].
    spin : {"free", "fixed"}
        Whether the satellites turn on frictionless axles or are fixed to the carrier.
    temperature : float
        Temperature of the contact, taken as constant, [°C].
    friction : float, optional
        A constant friction coefficient, [-]. By default `dry_friction_coefficient`
        gives it from the mean sliding speed and `temperature`.
    law : FittedLaw, optional
        A result of `fit_dry_friction`, for that function to use.

    Returns
    -------
    SatelliteEngagement
        Duration [s], energy [J] and histories. No torque resists the load.

    Warns
    -----
    RangeWarning
        If the friction law is used outside its range of temperature.

    Examples
    --------
    Light satellites pass z f F e = 54 N m, and so need 0.108 × 100 / 54 seconds:

    >>> run = satellite_engagement(force=500, satellites=6, offset=0.06, radius=0.02,
    ...                            inertia=0.108, satellite_inertia=1e-6,
    ...                            drive_speed=100, friction=0.3)
    >>> print(f"{run.duration:.3f} s, {run.energy:.0f} J")
    0.200 s, 540 J
    """
    force = single("force", positive("force", force))
    number = single("satellites", count("satellites", satellites))
    offset = single("offset", positive("offset", offset))
    radius = single("radius", positive("radius", radius))
    inertia = single("inertia", positive("inertia", inertia))
    own = single("satellite_inertia", positive("satellite_inertia", satellite_inertia))
    speed = single("drive_speed", positive("drive_speed", drive_speed))
    temperature = single("temperature", celsius("temperature", temperature))
    one_of("spin", spin, ("free", "fixed"))
    if number > 1:
        room = offset * np.sin(np.pi / number)
        rule = f"at most {room:.4g} m, or {number:g} satellites overlap"
        require("radius", radius, radius <= room * (1 + 1e-12), rule)
    by_law = friction_law(law)
    if friction is None:
        warn_untested(speed * offset, temperature, law)
    elif law is not None:
        raise ValueError("give friction or a fitted law, but not both")
    else:
        friction = single("friction", positive("friction", friction))
    spinning = number * own
    momentum = (inertia + spinning) * speed
    log_inertias = np.log(spinning / inertia)

    # Both slips vanish at lock-up, where the equations in time are singular. So the
    # clock is -ln of the share of momentum still owed, and the state is ln of the
    # satellites' slip over the carrier's, followed by time and heat.
    # `motion` gives the two slips, and the friction torque for each unit of either.
    def motion(clock: Floats | float, log_ratio: Floats) -> tuple[Floats, ...]:
        owed = momentum * np.exp(-clock)
        split = log_ratio + log_inertias
        slip, spin_slip = (
            owed * scipy.special.expit(-split) / inertia,
            owed * scipy.special.expit(split) / spinning,
        )
        to_slide, to_spin, larger = _sliding_disc.resistances(
            slip * offset, spin_slip * radius
        )
        arm, spin_arm = to_slide * offset**2 / larger, to_spin * radius**2 / larger
        sliding = arm * slip**2 + spin_arm * spin_slip**2
        f = by_law(sliding, temperature) if friction is None else friction
        grip = number * f * force
        return slip, spin_slip, grip * arm, grip * spin_arm

    def rates(clock: float, state: Floats) -> Floats:
        slip, spin_slip, drag, spin_drag = motion(clock, state[0])
        pace = momentum * np.exp(-clock) / (drag * slip + spin_drag * spin_slip)
        parting = drag / inertia - spin_drag / spinning if spin == "free" else 0.0
        return pace * np.array([parting, 1, drag * slip**2 + spin_drag * spin_slip**2])

    clock = -np.log1p(-_PROGRESS)
    sizes = np.array([1, momentum / (number * force * offset), momentum * speed])
    # The same LSODA as `solve_ivp`'s, without its Python between the steps.
    states, report = scipy.integrate.odeint(
        rates,
        np.zeros(3),
        clock,
        rtol=1e-8,
        atol=1e-9 * sizes,
        mxstep=_MOST_STEPS,
        tfirst=True,
        full_output=True,
    )
    if "successful" not in report["message"]:
        raise ConvergenceError(f"the engagement was not solved: {report['message']}")
    log_ratio, time, heat = states.T
    slip, spin_slip, drag, spin_drag = motion(clock, log_ratio)
    torque = drag * slip + spin_drag * spin_slip
    passed = drag * slip if spin == "free" else torque * inertia / (inertia + spinning)
    return SatelliteEngagement(
        duration=float(time[-1]),
        energy=float(heat[-1]),
        time=time,
        carrier_speed=speed - slip,
        satellite_speed=speed - spin_slip,
        drive_torque=torque,
        carrier_torque=passed,
        heat=heat,
    )


def _slips(
    drive: ArrayLike, satellite: ArrayLike, carrier: ArrayLike, offset: ArrayLike
) -> tuple[Floats, Floats]:
    """How fast the disc passes the axle, m/s, and turns past the satellite, rad/s."""
    drive = finite("drive_speed", drive)
    slide = (drive - finite("carrier_speed", carrier)) * non_negative("offset", offset)
    return slide, drive - finite("satellite_speed", satellite)
