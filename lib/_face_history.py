"""The face temperature when friction depends on it, by convolving the flux history.

Arrays are indexed [time, node, case]. Nothing here checks the loads.
"""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from lib._checks import Floats
from lib._face_response import RadialModes

FrictionFactor: TypeAlias = Callable[[Floats, Floats], ArrayLike]

_MOST_ITERATIONS = 200
_SETTLED = 1e-6


class Heating(NamedTuple):
    """A batch of stops with one duration."""

    modes: RadialModes
    time: Floats  # as a share of the duration
    weights: Floats  # [mode, time of the temperature, time of the flux]
    flux: Floats  # at the start, for a factor of 1
    sliding_speed: Floats  # at the start
    start: Floats  # temperature
    law: FrictionFactor

    def factor(self, rise: Floats, sliding_speed: Floats) -> Floats:
        returned = np.asarray(self.law(self.start + rise, sliding_speed))
        if returned.dtype.kind not in "iuf" or returned.shape not in ((), rise.shape):
            raise ValueError(
                "friction_factor must return a number, or an array of them shaped like "
                f"its arguments; got {returned!r:.60}"
            )
        return returned


def follow(heating: Heating, *, iterate: bool) -> tuple[Floats, Floats]:
    """The rise in temperature and the friction factor.

    Without `iterate`, each step calls the law once, at an extrapolated temperature.
    """
    modes, time, weights, flux, sliding_speed, *_ = heating
    rise, factor = np.empty((2, len(time), *flux.shape))
    modal_flux = np.empty((len(flux), len(time), flux.shape[1]))
    # What each step's own flux adds to its temperature: [time, node, node].
    own = modes.to_nodes * weights.diagonal(0, 1, 2).T[:, None] @ modes.to_modes

    rise[0] = 0
    factor[0] = heating.factor(rise[0], sliding_speed)
    modal_flux[:, 0] = modes.to_modes @ (flux * factor[0])
    for step in range(1, len(time)):
        earlier = weights[:, step, None, :step] @ modal_flux[:, :step]
        past = modes.to_nodes @ earlier[:, 0]
        sliding = sliding_speed * (1 - time[step])
        guess = factor[step - 1]
        if iterate:
            factor[step] = _settle(heating, past, own[step], sliding, guess)
        else:
            if step > 2:
                guess = 3 * (guess - factor[step - 2]) + factor[step - 3]
            factor[step] = heating.factor(past + own[step] @ (flux * guess), sliding)
        now = flux * factor[step]
        np.add(past, own[step] @ now, out=rise[step])
        np.matmul(modes.to_modes, now, out=modal_flux[:, step])
    return rise, factor


def _settle(
    heating: Heating, past: Floats, own: Floats, sliding_speed: Floats, factor: Floats
) -> Floats:
    """The factor that agrees with the temperature it causes.

    Where friction fades steeply, plain iteration overshoots. It is damped by the
    steepest slope met so far.
    """
    gain = own.sum(axis=1)[:, None] * heating.flux
    damping = np.zeros_like(past)
    last: tuple[Floats, Floats] | None = None
    for _ in range(_MOST_ITERATIONS):
        rise = past + own @ (heating.flux * factor)
        wanted = heating.factor(rise, sliding_speed)
        if last:
            warmer = rise - last[0]
            slope = (wanted - last[1]) * warmer / (warmer**2 + 1e-18)
            np.maximum(damping, -slope * gain, out=damping)
        change = (wanted - factor) / (1 + damping)
        factor, last = factor + change, (rise, wanted)
        moving = abs(change).max(axis=0) > _SETTLED * abs(factor).max(axis=0)
        if not moving.any():
            break
    return factor


def edge_error(heating: Heating, rise: Floats, factor: Floats) -> Floats:
    """An estimate of the error in the peak at the outer edge, for each case, [K]."""
    edge = factor[:, 0]
    sliding = np.outer(1 - heating.time, heating.sliding_speed[0])
    # What the factor misses at each time, and what a parabola misses between times.
    lagging = heating.factor(rise[:, 0], sliding) - edge
    curving = np.diff(edge, 3, axis=0) / 24
    weights = heating.weights[0]
    error = abs(weights) @ abs(lagging) + abs(weights[:, 3:] @ curving)
    return (rise[:, 0] + heating.flux[0] * error).max(axis=0) - rise[:, 0].max(axis=0)
