"""Follows a stop step by step, coupling the shaft to the conduction in the discs.

Each step takes away a set amount of speed, and lasts as long as the torque needs for
that. Its heat is the kinetic energy lost. Temperatures are rises above the start.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

import numpy as np

from lib.common.checks import ConvergenceError, Floats
from lib.heat.conduction import LayeredRing

# Shear stress in Pa at each radius, from the sliding speed and the temperature there.
# Both may have a row for each of many times.
Stress: TypeAlias = Callable[[Floats, Floats], Floats]

_AHEAD = np.array([1.0, -5, 10, -10, 5])  # the next of a series, from a quartic
_MOST_ITERATIONS = 60
# Over the square of the steps, which makes it a twentieth of the scheme's own error.
_STRESS_TOLERANCE = 0.3
_DURATION_TOLERANCE = 0.01
_ENERGY_TOLERANCE = 1e-6
_TOO_SHARP = (
    "the friction changes too sharply for the stop to be followed; smooth the law, "
    "keep it clear of zero, or raise resolution"
)


@dataclass(frozen=True, eq=False)
class InertiaStop:
    """The history of one stop. Neither its times nor its nodes are evenly spaced.

    Attributes
    ----------
    duration : float
        Time until the shaft is at rest, [s].
    peak_temperature : float
        Highest temperature of the sliding face, interpolated between times, [°C].
    peak_time, peak_radius : float
        When and where it occurs, [s] and [m].
    time, radius, position : ndarray
        The grid, [s], [m] and [m]. Position runs from the back of the first layer.
    speed, torque : ndarray, [time]
        Speed of the shaft, [rad/s], and torque of the whole pack, [N m].
    field : ndarray, [time, radius, position]
        Temperature everywhere, [°C].
    face_temperature : ndarray, [time, radius]
        Temperature of the sliding plane, [°C].
    layer_temperature : ndarray, [time, radius, layer]
        Mean through the thickness of each layer, [°C].
    mean_face_temperature, bulk_temperature : ndarray, [time]
        Mean of the face by area, and of all the layers by heat capacity, [°C].
    kinetic_energy, friction_work, stored_heat, oil_heat : ndarray, [time]
        Energy left in the inertia; and, for the whole pack so far, the work of
        friction, the heat gained by the discs and that given to the oil, [J].
    """

    duration: float
    peak_temperature: float
    peak_time: float
    peak_radius: float
    time: Floats
    radius: Floats
    position: Floats
    speed: Floats
    torque: Floats
    field: Floats
    face_temperature: Floats
    layer_temperature: Floats
    mean_face_temperature: Floats
    bulk_temperature: Floats
    kinetic_energy: Floats
    friction_work: Floats
    stored_heat: Floats
    oil_heat: Floats

    def __repr__(self) -> str:
        return (
            f"<InertiaStop: {self.duration:.4g} s, "
            f"peaking at {self.peak_temperature:.4g} °C>"
        )


@dataclass(frozen=True, kw_only=True, eq=False)
class Brake:
    """A pack and its load. `area` is that of each radial node, in one pair."""

    stress: Stress
    radius: Floats
    area: Floats
    pairs: float
    inertia: float
    start: float
    cooling: float
    oil_rise: float

    @cached_property
    def moment(self) -> Floats:
        return self.radius * self.area

    def torque(self, shear: Floats, speed: float) -> float:
        torque = self.pairs * float(shear.dot(self.moment))
        if not torque > 0:
            raise ConvergenceError(
                f"the stop cannot finish: there is no friction at {speed:.4g} rad/s"
            )
        return torque


def follow(brake: Brake, ring: LayeredRing, speeds: Floats) -> InertiaStop:
    """The stop through `speeds`, which fall to zero."""
    rise = np.zeros((len(speeds), len(ring.radius), len(ring.position)))
    face = rise[:, :, ring.face]
    middle, flux, steps = *np.zeros((2, *face.shape)), np.zeros(len(speeds))
    spreading, listed = np.zeros(rise[0].shape), speeds.tolist()
    tolerance = _STRESS_TOLERANCE / len(speeds) ** 2
    for n in range(1, len(speeds)):
        guess = _guess(face[:n], middle[:n])
        swept, middle[n], flux[n], steps[n] = _step(
            brake,
            ring,
            (rise[n - 1], spreading),
            guess,
            listed[n - 1 : n + 1],
            tolerance,
        )
        rise[n] = ring.radial_sweep(swept, steps[n] / 2)
        spreading = (rise[n] - swept) * (2 / steps[n])
    time = steps.cumsum()
    friction_work, oil_heat = (
        np.cumsum(steps * (x @ brake.area)) * brake.pairs
        for x in (flux, brake.cooling * (middle - brake.oil_rise))
    )
    shears = brake.stress(np.outer(speeds, brake.radius), brake.start + face)
    shears = np.broadcast_to(shears, face.shape)
    torque = brake.pairs * shears @ brake.moment
    brake.torque(shears[torque.argmin()], speeds[torque.argmin()])  # raises at none
    stored_heat = brake.pairs * rise @ ring.capacity @ brake.area
    area = brake.area.sum()
    hottest = np.unravel_index(face.argmax(), face.shape)[1]
    peak_time, peak_rise = _summit(time, face[:, hottest])
    stop = InertiaStop(
        duration=float(time[-1]),
        peak_temperature=brake.start + peak_rise,
        peak_time=peak_time,
        peak_radius=float(ring.radius[hottest]),
        time=time,
        radius=ring.radius,
        position=ring.position,
        speed=speeds,
        torque=torque,
        field=brake.start + rise,
        face_temperature=brake.start + face,
        layer_temperature=brake.start + rise @ ring.layer_weights,
        mean_face_temperature=brake.start + face @ brake.area / area,
        bulk_temperature=brake.start
        + stored_heat / (brake.pairs * area * ring.capacity.sum()),
        kinetic_energy=brake.inertia * speeds**2 / 2,
        friction_work=friction_work,
        stored_heat=stored_heat,
        oil_heat=oil_heat,
    )
    _check_accuracy(stop, brake.inertia)
    return stop


def _guess(face: Floats, middle: Floats) -> Floats:
    """The face halfway through the next step, from the ends and middles of the last."""
    straight = 1.5 * face[-1] - 0.5 * face[-2:][0]
    if len(middle) <= len(_AHEAD):
        return straight
    # Where the face warms smoothly, this is close enough to need no second try.
    curved = _AHEAD.dot(middle[-len(_AHEAD) :])
    return np.minimum(np.maximum(curved, straight - 1), straight + 1)


def _step(
    brake: Brake,
    ring: LayeredRing,
    field: tuple[Floats, Floats],
    face: Floats,
    speeds: list[float],
    tolerance: float,
) -> tuple[Floats, Floats, Floats, float]:
    """The field after the axial sweep, the face halfway, its flux, and the step.

    `field` holds the rises, and how fast radial conduction is changing them.
    Friction is taken at the middle of the step. It sets both the length of the step and
    the temperature there, so we iterate from the guess `face` until they agree.
    """
    (rise, spreading), (faster, slower) = field, speeds
    speed, impulse = (faster + slower) / 2, brake.inertia * (faster - slower)
    sliding, from_oil = speed * ring.radius, brake.cooling * brake.oil_rise
    shear = brake.stress(sliding, brake.start + face)
    for attempt in range(_MOST_ITERATIONS):
        step = impulse / brake.torque(shear, speed)
        flux = shear * sliding
        before = rise + spreading * (step / 2)
        after = ring.axial_sweep(before, step, flux + from_oil)
        face = (before[:, ring.face] + after[:, ring.face]) / 2
        change = brake.stress(sliding, brake.start + face) - shear
        if np.abs(change).max() <= tolerance * shear.max():
            return after, face, flux, step
        # A lining that fades steeply makes the plain iteration overshoot.
        shear = shear + change / (1 + attempt // 4)
    raise ConvergenceError(_TOO_SHARP)


def _summit(time: Floats, values: Floats) -> tuple[float, float]:
    """The top of the parabola through the greatest value and its two neighbours."""
    top = int(values.argmax())
    if top in (0, len(values) - 1):
        return float(time[top]), float(values[top])
    back, ahead = np.diff(time[top - 1 : top + 2])
    rising, falling = np.diff(values[top - 1 : top + 2]) / (back, ahead)
    bend = (falling - rising) / (back + ahead)
    slope = rising + bend * back
    shift = -slope / (2 * bend)
    return float(time[top] + shift), float(values[top] + slope * shift / 2)


def _check_accuracy(stop: InertiaStop, inertia: float) -> None:
    # The trapezoidal rule errs twice as much as the midpoint rule, and the other way.
    slowness = inertia / stop.torque
    trapezoids = -np.diff(stop.speed) * (slowness[1:] + slowness[:-1]) / 2
    error = np.abs(trapezoids - np.diff(stop.time)).sum() / 3
    if not error <= _DURATION_TOLERANCE * stop.duration:
        raise ConvergenceError(_TOO_SHARP)
    energy, lost = stop.kinetic_energy[0], stop.oil_heat[-1]
    missing = energy - stop.stored_heat[-1] - lost
    if not abs(missing) <= _ENERGY_TOLERANCE * max(energy, abs(lost)):
        raise ConvergenceError(
            f"a stop of {stop.duration:.3g} s is too long for its heat to be followed"
        )
