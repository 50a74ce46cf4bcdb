"""Newton's method for the film between a cylinder and an elastic half-space.

Lengths along the film are in Hertz half-widths a, gaps in a²/R and pressures in Hertz
peaks. P is the whole pressure on the solid, of which the oil has the share s. With S
measured from the outlet, which lies at X = E and has the gap G,

    H = G + E·S + S²/2 + (deflection under P, less that at the outlet)
    s · (dP/dS)/viscosity = speed · (H − G/density)/H³,    ∫P dS = π/2.

The grid moves with the outlet, and stretches if the inlet is fixed, so no pressure need
be clipped. Each grid is crowded where the last solution bent, and 140 cells do the work
of thousands.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import scipy

from lib.common.checks import ConvergenceError, Floats

FIRST_CELLS, CELLS = 40, 140
MAX_STEPS = 40
# The most that the film may move between the last two grids.
SETTLED = 0.02

Law = Callable[[Floats], tuple[Floats, Floats]]


class Problem(NamedTuple):
    """Each law gives a value and its slope, for the oil's own pressure."""

    speed: float
    log_viscosity: Law
    volume: Law
    inlet: float | None
    oil_share: Callable[[float], float]


class Solution(NamedTuple):
    """From the inlet to the outlet, so that the last gap is G."""

    place: Floats
    pressure: Floats
    gap: Floats
    outlet: float


def solve(problem: Problem, resolution: int) -> Solution:
    # A very thin film needs a finer grid from the start.
    for first in (FIRST_CELLS, 2 * FIRST_CELLS):
        try:
            return _refine(problem, first, CELLS * resolution)
        except ConvergenceError:
            continue
    return _refine(problem, 4 * FIRST_CELLS, CELLS * resolution)


def _refine(problem: Problem, cells: int, wanted: int) -> Solution:
    now = _newton(problem, _estimate(problem, cells), 0.03)
    while cells < 4 * wanted:
        cells = min(2 * cells, wanted) if cells < wanted else 3 * cells // 2
        before = now
        tolerance = 0.03 if cells < wanted else 1e-3
        now = _newton(problem, _regrid(problem, now, cells), tolerance)
        moved = now.gap[-1] / before.gap[-1], now.gap.min() / before.gap.min()
        if cells >= wanted and max(abs(ratio - 1) for ratio in moved) < SETTLED:
            return now
    raise ConvergenceError("the film did not settle as its grid was refined")


def _estimate(problem: Problem, cells: int) -> Solution:
    """Hertz's contact, widened if the load is light, behind an inlet like Grubin's."""
    piezo = float(problem.log_viscosity(np.zeros(1))[1][0])
    film = _central_gap(problem, piezo)
    if problem.inlet and problem.inlet > 1:
        # A starved film is about as thick as the dry gap where the oil begins.
        film = min(film, (problem.inlet - 1) ** 1.5)
    outlet = math.sqrt(1 + 0.45 * film)
    inlet = problem.inlet or 6 + 100 * math.sqrt(film)
    if inlet <= outlet:
        raise ConvergenceError("the inlet is too short for a film to form")

    inside, bend = 3 * cells // 5, 0.3 * min(film ** (2 / 3), film**0.5)
    spread = np.linspace(math.log1p((inlet - outlet) / bend), 0, cells - inside + 1)
    x = np.append(
        -outlet - bend * np.expm1(spread[:-1]),
        -outlet * np.cos(np.linspace(0, np.pi, inside + 1)),
    )
    ahead = np.maximum(-x, 1)
    gap = film + (ahead * np.sqrt(ahead**2 - 1) - np.arccosh(ahead)) / 2
    built = np.append(0, np.cumsum(_change(x) * _pair((gap - film) / gap**3)))
    edge = 0.6 * min(film, 1) ** (1 / 3) / outlet
    stiffening = min(piezo * problem.oil_share(film) * edge + 1e-9, 30)
    rising = -np.log1p(built / built[-1] * math.expm1(-stiffening)) / stiffening
    fading = np.minimum((1 - x / outlet) / 2, 1)
    dry = np.maximum(1 - (x / outlet) ** 2, 0) / outlet**2
    pressure = np.sqrt(dry + fading * (edge * rising) ** 2)
    return Solution(x - outlet, pressure, gap, outlet)


def _central_gap(problem: Problem, piezo: float) -> float:
    """A blend of the rigid, the soft and the piezoviscous limit."""
    rigid = 0.34 * (problem.speed * piezo) ** (2 / 3)
    stiffened = min(rigid, 0.38 * (problem.speed * piezo) ** 0.75)

    def excess(log_gap: float) -> float:
        lift = problem.speed / max(problem.oil_share(math.exp(log_gap)), 1e-12)
        return math.log(math.hypot(0.32 * lift, 0.47 * lift**0.6, stiffened)) - log_gap

    if not excess(-20) > 0 > excess(20):
        raise ConvergenceError("the film is too thin or too thick to compute")
    return math.exp(scipy.optimize.brentq(excess, -20, 20, xtol=1e-2))


def _regrid(problem: Problem, now: Solution, cells: int) -> Solution:
    place, pressure, gap, outlet = now
    step, log_gap = _change(place), np.log(gap)
    slopes = np.array([_change(pressure) / pressure.max(), _change(log_gap)]) / step
    bending = np.abs(np.diff(slopes)).sum(axis=0) / _pair(step)
    size = 1 / np.sqrt(bending + 0.1 * _pair(slopes[1]) ** 2)
    size = np.concatenate([size[:1], size, size[-1:]])

    def counts() -> Floats:
        return step / (size[:-1] * scipy.special.exprel(_change(np.log(size))))

    # The spike can be all but singular, and would swallow every cell without a floor.
    # No cell may be much longer than its neighbour, either.
    floor = min(gap[-1] ** (2 / 3), gap[-1] ** 0.5) * 5 / cells
    ramp = 25 / cells * place
    for _ in range(2):
        size = np.maximum(size * counts().sum() / cells, floor)
        size = np.minimum.accumulate(size - ramp) + ramp
        size = np.minimum.accumulate((size + ramp)[::-1])[::-1] - ramp

    passed = np.append(0, np.cumsum(counts()))
    marks = np.linspace(0, passed[-1], cells, endpoint=False)
    cell = np.searchsorted(passed, marks, "right") - 1
    part = marks - passed[cell]
    growth = scipy.special.exprel((_change(size) / step)[cell] * part)
    new = np.append(place[cell] + size[cell] * part * growth, 0)
    gap = np.exp(np.interp(new, place, log_gap))
    return Solution(new, np.interp(new, place, pressure), gap, outlet)


def _influence(place: Floats) -> Floats:
    """The change of each gap with each inner pressure, with G and with E."""
    # The pressure is linear between nodes, so the logarithm is integrated twice.
    square = np.subtract.outer(place, place) ** 2
    twice = square * (3 - np.log(square + 1e-300))
    deflection = np.diff(np.diff(twice) / (4 * np.pi * _change(place)))
    return np.column_stack([deflection - deflection[-1], np.ones_like(place), place])


def _newton(problem: Problem, now: Solution, tolerance: float) -> Solution:
    """The gap is an unknown too, so the start need not obey the elastic equation."""
    place, pressure, gap, outlet = now
    step, influence = _change(place), _influence(place)
    cells, area = len(step), _pair(step)

    # Each cell integrates the flow from its own two nodes and the one upstream. Its own
    # alone would let a stiff oil's pressure zigzag unseen.
    behind = np.append(step[0], step[:-1])
    lean = np.append(0, step[1:] ** 2 / (4 * area))
    weights = (
        problem.speed
        * step
        * np.array(
            [-lean / behind, 0.5 + lean / behind + lean / step, 0.5 - lean / step]
        )
    )
    row = np.arange(cells)
    nodes = np.array([np.maximum(row - 1, 0), row, row + 1])

    for _ in range(MAX_STEPS):
        film, share = gap[-1], problem.oil_share(gap[-1])
        if not share > 0:  # the asperities would carry more than the whole load
            break
        stretch = 1 / (problem.inlet + outlet) if problem.inlet else 0
        shape = outlet * place + place**2 / 2 + influence[:, :-2] @ pressure[1:-1]
        misfit, load = film + shape - gap, area @ pressure[1:-1]
        influence[:, -1] = place + stretch * (shape + place**2 / 2)
        oil = share * np.maximum(pressure, 0)
        thickening, thickening_slope = problem.log_viscosity(oil)
        volume, volume_slope = problem.volume(oil)
        ease = weights / gap[nodes] ** 3
        by_gap = ease * (3 * film * volume / gap - 2)[nodes]

        # The fluidity is averaged as an exponential, which is exact for Barus' law.
        jump = _change(thickening)
        size = np.abs(jump) + 1e-4
        fluidity = np.exp(-np.minimum(thickening[1:], thickening[:-1]))
        fluidity *= scipy.special.exprel(-np.abs(jump))
        late = 0.5 + np.sign(jump) * (1 / size - 0.5 / np.tanh(size / 2))
        pushed = fluidity * share * _change(pressure)
        by_oil = -ease * film * volume_slope[nodes]
        by_oil[1] += fluidity + pushed * (1 - late) * thickening_slope[:-1]
        by_oil[2] -= fluidity - pushed * late * thickening_slope[1:]

        jacobian = np.zeros((cells + 1, cells + 1))
        np.einsum("ki,kij->ij", by_gap, influence[nodes], out=jacobian[:-1])
        for k in range(3):
            inner = slice(2 - k, cells + 1 - k)  # the end pressures are zero
            jacobian[row[inner], nodes[k, inner] - 1] += share * by_oil[k, inner]
        share_slope = (problem.oil_share(film * (1 + 1e-6)) - share) / (1e-6 * film)
        by_film = share_slope * by_oil * pressure[nodes] - ease * volume[nodes]
        jacobian[:-1, -2] += by_film.sum(axis=0)
        dragged = (ease * (gap - film * volume)[nodes]).sum(axis=0)
        jacobian[:-1, -1] += stretch * dragged
        jacobian[-1] = np.append(area, [0, stretch * load])
        misses = pushed - dragged - (by_gap * misfit[nodes]).sum(axis=0)
        misses = np.append(misses, np.pi / 2 - load)

        scale = np.append(np.abs(by_gap[1]) + np.abs(by_oil[1]), 1)
        jacobian /= scale[:, None]
        *_, change, singular = scipy.linalg.lapack.dgesv(jacobian, misses / scale)
        if singular or not np.isfinite(change).all():
            break
        d_gap = influence @ change + misfit
        d_pressure = np.concatenate([[0], change[:-2], [0]])

        # Shorten the step until it changes no gap by half, and no viscosity too much.
        gap_moved = np.abs(d_gap / gap).max()
        thickened = share * np.abs(d_pressure) * thickening_slope
        length = 1 / max(
            1, 2 * gap_moved, (thickened / np.maximum(thickening / 2, 1)).max()
        )
        while problem.oil_share(film + length * d_gap[-1]) < 0.3 * share:
            length /= 2
        pressure, gap = pressure + length * d_pressure, gap + length * d_gap
        outlet += length * change[-1]
        growth = 1 + stretch * length * change[-1]
        place, area, weights = growth * place, growth * area, growth * weights
        influence[:, :-2] *= growth
        if max(gap_moved, np.abs(d_pressure).max() / pressure.max()) < tolerance:
            return Solution(place, pressure, gap, outlet)
    raise ConvergenceError("found no film that carries the load")


def _change(values: Floats) -> Floats:
    return values[1:] - values[:-1]


def _pair(values: Floats) -> Floats:
    return (values[1:] + values[:-1]) / 2
