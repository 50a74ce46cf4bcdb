"""Newton's method for the film between a cylinder and a plane on a bed of springs.

Lengths along the film are in Hertz half-widths a, gaps in a²/(2R) and pressures in w/a.
The unknown pressure P is the oil's own divided by its share s of the load, so that it
always integrates to 1. With the outlet at X = E, where the gap is G,

    H = G + X² − E² + compliance · P
    dQ/dX = speed · (H − G)/H³,    Q = [1 − exp(−piezo · s · P)]/piezo.

A weighted trapezium rule ties each node to its neighbour alone. The Jacobian is thus
bidiagonal, with a border for G and E, which the inlet and the load determine. A
half-space ties every node to every other, and needs the dense `_elastic_film`.

Each array has a row for each case, so that a whole curve takes one set of steps.
"""

from typing import Any, NamedTuple

import numpy as np
import scipy
from numpy.typing import NDArray

from lib.common.checks import ConvergenceError, Floats
from lib.gears._asperities import OilShare

CONTACT_CELLS, INLET_CELLS = 120, 160
MAX_STEPS = 200
TOLERANCE = 1e-7
_CASES_AT_ONCE = 50  # which bounds the memory that the steps take


class Problem(NamedTuple):
    speed: Floats
    piezo: Floats
    compliance: Floats
    inlet: Floats
    oil_share: OilShare

    def of(self, cases: slice | NDArray[np.bool_]) -> "Problem":
        parts: list[Any] = [part[cases] for part in self]
        return Problem(*parts)


class Solution(NamedTuple):
    """From the outlet upstream, so that the first gap is G."""

    position: Floats
    pressure: Floats
    gap: Floats


def solve(problem: Problem, resolution: int) -> Solution:
    central, outlet = _estimate(problem)
    if (outlet >= problem.inlet).any():
        raise ConvergenceError("the inlet is too short for a film to form")
    nodes = (CONTACT_CELLS + INLET_CELLS) * resolution + 1
    found = np.empty((3, len(central), nodes))
    for first in range(0, len(central), _CASES_AT_ONCE):
        some = slice(first, first + _CASES_AT_ONCE)
        start = central[some], outlet[some]
        with np.errstate(all="ignore"):  # an iteration that runs away raises
            _iterate(problem.of(some), *start, resolution, found[:, some])
    return Solution(*found)


def _iterate(
    problem: Problem, central: Floats, outlet: Floats, resolution: int, found: Floats
) -> None:
    """Each case goes into `found` once it has settled, whatever the others do."""
    stretch, offset = _grid(problem.inlet, central, outlet, resolution)

    def state(pressure: Floats, central: Floats, outlet: Floats) -> Solution:
        x = stretch * outlet + offset
        gap = central + (x**2 - outlet**2) + problem.compliance * pressure
        return Solution(x, pressure, gap)

    parabola = 0.75 / outlet * np.maximum(1 - (stretch + offset / outlet) ** 2, 0)
    now, cases = state(parabola, central, outlet), np.arange(len(central))
    for _ in range(MAX_STEPS * resolution):
        central, outlet = now.gap[:, :1], now.position[:, :1]
        share, length = problem.oil_share(central), np.ones_like(central)
        d_pressure, d_central, d_outlet = _newton_step(problem, now, share, stretch)
        # Shorten the step until it takes no gap, width or share too near to zero.
        for _ in range(20):
            new = state(
                now.pressure + length * d_pressure,
                central + length * d_central,
                outlet + length * d_outlet,
            )
            is_safe = (
                (_largest(abs(new.gap / now.gap - 1)) < 0.5)
                & (new.position[:, :1] > 0.5 * outlet)
                & (new.position[:, :1] < problem.inlet)
                & (problem.oil_share(abs(new.gap[:, :1])) > 0.3 * share)
                & (problem.piezo * share * _largest(-new.pressure) < 1)
            )
            if is_safe.all():
                break
            length[~is_safe] /= 2
        else:
            break
        now = new
        change = _largest(abs(d_pressure)) / _largest(now.pressure)
        changes = np.hstack([change, d_central / central, d_outlet / outlet])
        settled = abs(changes).max(axis=1) < TOLERANCE
        if settled.any():
            found[:, cases[settled]] = [part[settled] for part in now]
            if settled.all():
                return
            left = ~settled
            problem, offset, cases = problem.of(left), offset[left], cases[left]
            now = Solution(*(part[left] for part in now))
            stretch = stretch[left]
    raise ConvergenceError("found no film that carries the load")


def _estimate(problem: Problem) -> tuple[Floats, Floats]:
    """G and E, from a blend of the rigid, the soft and the piezoviscous limit."""
    speed, piezo, compliance, _, oil_share = problem
    dry = (0.75 * compliance) ** (1 / 3)
    with np.errstate(divide="ignore", invalid="ignore"):  # a rigid bed has no width
        flattened = np.sqrt(0.083 * speed * piezo / dry)
    stiffened = np.fmin((0.2 * speed * piezo) ** (2 / 3), flattened)

    def is_too_thick(gap: Floats) -> NDArray[np.bool_]:
        lift = speed / np.maximum(oil_share(gap), 1e-12)
        rigid, soft = 0.25 * lift, 0.4 * np.sqrt(lift * dry)
        return gap > np.hypot(np.hypot(rigid, soft), stiffened)

    gap = np.full_like(speed, np.exp(40))
    if (is_too_thick(1 / gap) | ~is_too_thick(gap)).any():
        raise ConvergenceError("the film is too thin or too thick to compute")
    # Bisection in the logarithm, from the side on which the oil has a share.
    for factor in np.exp(-40 / 2 ** np.arange(22)):
        gap = np.where(is_too_thick(gap * factor), gap * factor, gap)
    return gap, np.sqrt(dry**2 + 0.18 * gap)


def _grid(
    inlet: Floats, central: Floats, outlet: Floats, resolution: int
) -> tuple[Floats, Floats]:
    """Nodes at stretch · E + offset, crowded at X = ±E, where the pressure bends."""
    angles = np.linspace(0, np.pi, CONTACT_CELLS * resolution + 1)
    contact = np.tile(np.cos(angles), (len(inlet), 1))
    bend = 0.1 * np.minimum(central / outlet, np.sqrt(central)) / (inlet - outlet)
    even = np.linspace(0, 1, INLET_CELLS * resolution + 1)[1:]
    along = bend * np.expm1(even * np.log1p(1 / bend))
    return np.hstack([contact, along - 1]), np.hstack([0 * contact, -inlet * along])


def _newton_step(
    problem: Problem, now: Solution, share: Floats, stretch: Floats
) -> tuple[Floats, Floats, Floats]:
    speed, piezo, compliance, _, oil_share = problem
    x, pressure, gap = now
    central, outlet = gap[:, :1], x[:, :1]
    share_slope = (oil_share(central * (1 + 1e-6)) - share) / (1e-6 * central)

    exponent = -piezo * share * pressure
    fluidity = np.exp(exponent)
    reduced = share * pressure * scipy.special.exprel(exponent)
    conductance = speed / (gap * gap * gap)
    slope = conductance * (gap - central)
    slope_by_gap = conductance * (3 * central / gap - 2)
    step, step_by_outlet = _change(x), _change(stretch)

    # Where the oil is nearly solid the trapezium rule would ring, so the weight of a
    # cell's downstream node fades from a half to nothing.
    direct = share * fluidity[:, 1:]
    stiffness = step * (speed * compliance / central**3) / direct
    weight = 2 / (4 + stiffness**2)
    by_log_stiffness = step * _change(slope) * weight * (4 * weight - 2)

    def mean(values: Floats) -> Floats:
        return values[:, 1:] - weight * _change(values)

    # Each cell's residual, and its derivatives with respect to G and E, negated.
    mean_slope = mean(slope)
    columns = np.array(
        [
            step * mean_slope - _change(reduced),
            step * mean(slope_by_gap - conductance)
            - share_slope * _change(fluidity * pressure)
            + by_log_stiffness
            * (3 / central + share_slope / share * (1 + exponent[:, 1:])),
            step * mean(slope_by_gap * 2 * (x * stretch - outlet))
            + step_by_outlet * (mean_slope - by_log_stiffness / step),
        ]
    )
    elastic, weighted = compliance * slope_by_gap[:, 1:], step * weight
    # The cases are joined end to end, with no tie between them.
    bands = np.zeros((*step.shape, 2))
    bands[..., 0] = direct - (step - weighted) * elastic
    bands[..., 0] += by_log_stiffness * (piezo * share)
    bands[:, :-1, 1] = -direct[:, :-1] - weighted[:, 1:] * elastic[:, :-1]
    solved, singular = scipy.linalg.lapack.dtbtrs(
        bands.reshape(-1, 2).T, columns.reshape(3, -1).T, uplo="L", overwrite_b=True
    )
    response = np.zeros((3, *x.shape))
    response[..., 1:] = solved.T.reshape(columns.shape)

    # The pressure must vanish at the inlet and add up to the load.
    at_inlet, sums = response[..., -1:].copy(), _pair(pressure)
    at_inlet[0] += pressure[:, -1:]
    load = _dot(step, _pair(response))
    load[0] += _dot(step, sums) + 2
    load[2] += _dot(step_by_outlet, sums)
    determinant = at_inlet[1] * load[2] - at_inlet[2] * load[1]
    if singular or not (determinant.all() and np.isfinite(determinant).all()):
        raise ConvergenceError("the film's equations became singular")
    d_central = (at_inlet[2] * load[0] - at_inlet[0] * load[2]) / determinant
    d_outlet = (at_inlet[0] * load[1] - at_inlet[1] * load[0]) / determinant
    d_pressure = response[0] + response[1] * d_central + response[2] * d_outlet
    return d_pressure, d_central, d_outlet


def _change(values: Floats) -> Floats:
    return values[:, 1:] - values[:, :-1]


def _pair(values: Floats) -> Floats:
    return values[..., 1:] + values[..., :-1]


def _dot(first: Floats, second: Floats) -> Floats:
    return np.einsum("...i,...i", first, second)[..., None]


def _largest(values: Floats) -> Floats:
    return values.max(axis=1, keepdims=True)
