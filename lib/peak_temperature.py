"""The hottest point of a stop whose speed falls linearly, for many loads at once."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.interpolate import CubicSpline
from scipy.special import ndtr

from lib import _checks
from lib._checks import ConvergenceError, Floats, non_negative, positive, single
from lib._face_history import FrictionFactor, Heating, edge_error, follow
from lib._face_response import RadialModes, impedance, radial_modes
from lib._stop_tables import stop_tables
from lib.layers import Layer, checked_stack
from lib.warp import sloping_pressure

__all__ = ["peak_temperature_rise"]

# A quick pass serves most cases. The rest are refined until two passes agree.
_QUICK_STEPS, _QUICK_ERROR = 16, 6e-4
_REFINED_STEPS, _AGREEMENT = (24, 48, 96, 192, 384), 2e-4
# Many different durations are interpolated between knots this far apart in log t.
_KNOT_SPACING = 0.1
# Values in one working array: small enough for the processor's cache.
_CHUNK = 2**17


class _Pair(NamedTuple):
    inner: float
    outer: float
    layers: tuple[Layer, ...]
    interface: int
    law: FrictionFactor | None


def peak_temperature_rise(
    *,
    r_inner: float,
    r_outer: float,
    layers: Sequence[Layer],
    interface: int,
    friction: ArrayLike,
    pressure: ArrayLike,
    warp_pressure: ArrayLike = 0.0,
    speed: ArrayLike,
    duration: ArrayLike,
    temperature: ArrayLike,
    friction_factor: FrictionFactor | None = None,
) -> Floats:
    r"""Greatest rise in the face temperature, while the speed falls linearly to zero.

    .. math:: q(r, t) = f\, \varphi(T, v)\, p(r)\, v, \qquad v = \omega r (1 - t / t_s)

    The conduction is that of `inertia_stop`, without cooling. Here the speed is
    prescribed, and the loads broadcast against each other. The resolution is chosen
    from the problem, for an error under 0.1 %.

    Parameters
    ----------
    r_inner, r_outer : float
        Radii of the lining, [m].
    layers : sequence of Layer
        The materials from the mid-plane of one disc to that of the next.
    interface : int
        How many of the layers lie before the sliding plane.
    friction : array_like
        Friction coefficient f, [-].
    pressure, warp_pressure : array_like
        Nominal pressure p_a and warp pressure p_k, [Pa]; see `warped_pressure`.
    speed : array_like
        Slip speed ω at the start, [rad/s].
    duration : array_like
        Length t_s of the stop, [s]. A batch is quickest with one duration.
    temperature : array_like
        Temperature of all the layers at the start, [°C].
    friction_factor : callable, optional
        ``friction_factor(temperature, sliding_speed)`` gives φ, which multiplies f.
        It receives two arrays of one shape, in °C and m/s, and must treat each element
        alone: their shape is not that of the loads.

    Returns
    -------
    float or ndarray
        Peak temperature of the face less `temperature`, [K].

    Raises
    ------
    ConvergenceError
        If `friction_factor` changes too sharply to be followed.

    Notes
    -----
    The face is split into radial modes. Each is solved exactly through the layers in
    the Laplace domain, and its response is convolved with the history of the flux.

    Examples
    --------
    Two thick blocks of effusivity e = 12 000 share a flux that starts at q = 1 MW/m².
    Their face peaks at half time, by (2/3) (q / e) √(t_s / 2π) = 22.2 K for t_s = 1 s:

    >>> steel = Layer(thickness=0.05, conductivity=36, density=8000, specific_heat=500)
    >>> rise = peak_temperature_rise(r_inner=0.9999, r_outer=1, layers=[steel, steel],
    ...     interface=1, friction=0.1, pressure=[1e6, 2e6], speed=10, duration=1,
    ...     temperature=20)
    >>> print(rise.round(1))
    [22.2 44.3]
    """
    inner, outer = _checks.ring(r_inner, r_outer)
    if not (friction_factor is None or callable(friction_factor)):
        raise ValueError(
            "friction_factor must be a function of temperature and sliding speed; "
            f"got {friction_factor!r:.60}"
        )
    pair = _Pair(
        single("r_inner", inner),
        single("r_outer", outer),
        *checked_stack(layers, interface),
        friction_factor,
    )
    given = {
        "friction": non_negative("friction", friction),
        "pressure": non_negative("pressure", pressure),
        "warp_pressure": non_negative("warp_pressure", warp_pressure),
        "speed": non_negative("speed", speed),
        "temperature": _checks.celsius("temperature", temperature),
        "duration": positive("duration", duration),
    }
    try:
        shape = np.broadcast(*given.values()).shape
    except ValueError:
        shapes = (
            f"{name} {value.shape}" for name, value in given.items() if value.ndim
        )
        raise ValueError(f"cannot broadcast {', '.join(shapes)}") from None
    cases = np.empty((len(given), *shape))
    for row, value in enumerate(given.values()):
        cases[row] = value
    cases = cases.reshape(len(given), -1)
    return _any_durations(pair, cases[:-1], cases[-1]).reshape(shape)[()]


def _any_durations(pair: _Pair, loads: Floats, duration: Floats) -> Floats:
    """The peak is smooth in the duration, so a few set-ups serve any number of them."""
    if len(duration) < 4:
        return _each_duration(pair, loads, duration)
    place = np.log(duration) / _KNOT_SPACING
    if len(np.unique(duration)) <= 3 + np.ptp(place):
        return _each_duration(pair, loads, duration)
    nearest = place.round()
    knots = (np.exp((nearest + side) * _KNOT_SPACING) for side in (-1, 0, 1))
    # The peak grows as a power of the duration between ½ and 1.
    low, middle, high = (_each_duration(pair, loads, at) / at**0.75 for at in knots)
    offset, bend = place - nearest, high - 2 * middle + low
    peak = (middle + offset * (high - low + offset * bend) / 2) * duration**0.75
    # Not so where one hot spot overtakes another, or where fade sets in sharply.
    kinked = abs(bend) > 0.004 * middle
    peak[kinked] = _each_duration(pair, loads[:, kinked], duration[kinked])
    return peak


def _each_duration(pair: _Pair, loads: Floats, duration: Floats) -> Floats:
    peak = np.empty_like(duration)
    for lasting, alike in _groups(duration):
        chosen = loads[:, alike]
        rises = np.empty(chosen.shape[1])
        for halvings, same in _groups(_band_halvings(chosen[1], chosen[2])):
            solve = _coupled if pair.law else _linear
            rises[same] = solve(pair, chosen[:, same], lasting, int(halvings))
        peak[alike] = rises
    return peak


def _groups(key: Floats) -> Iterator[tuple[float, slice | NDArray[np.intp]]]:
    if len(key) == 1 or (len(key) and key.min() == key.max()):
        yield float(key[0]), slice(None)
    elif len(key):
        order = np.argsort(key, kind="stable")
        for members in np.split(order, np.flatnonzero(np.diff(key[order])) + 1):
            yield float(key[members[0]]), members


def _band_halvings(pressure: Floats, warp: Floats) -> Floats:
    """How often the width must be halved to fit inside the band of contact."""
    lifted = (pressure < warp) & (pressure > 0)
    halvings = np.zeros_like(pressure)
    if lifted.any():
        halvings[lifted] = np.ceil(np.log2(warp[lifted] / pressure[lifted]) / 2)
    return halvings


def _modes(pair: _Pair, duration: float, halvings: int, level: int = 0) -> RadialModes:
    """Enough nodes for the layer that the insulated edge cools, and for the band."""
    faces = pair.layers[pair.interface - 1 : pair.interface + 1]
    reach = math.sqrt(duration * max(faces, key=lambda x: x.effusivity).diffusivity)
    width = pair.outer - pair.inner
    stretch = math.asinh(max(width / (3 * reach), 2.0**halvings / 2))
    nodes = 3 + 2 * stretch + (12 + 4 * halvings if halvings else 0)
    nodes = (nodes + 4) * 1.4 ** (level - 1) if level else nodes
    return radial_modes(pair.inner, pair.outer, math.ceil(nodes), stretch)


def _flux(pair: _Pair, modes: RadialModes, loads: Floats, halvings: int) -> Floats:
    """The flux at the start, for a factor of 1: [node, case]."""
    friction, pressure, warp, speed, _ = loads
    radius = modes.radius[:, None]
    line = sloping_pressure(radius, pair.inner, pair.outer, pressure, warp)
    if halvings:
        # Contact ends between nodes. Rounding that corner, with a kernel that has no
        # second moment, keeps the load right to fourth order in their spacing.
        blur = 1.2 * warp * modes.spacing[:, None] / (pair.outer - pair.inner)
        bell = np.exp(-((line / blur) ** 2) / 2) / math.sqrt(2 * math.pi)
        local = line * ndtr(line / blur) + blur * bell / 2
    else:
        local = np.maximum(line, 0)
    return local * radius * (friction * speed)


def _impedance(pair: _Pair, modes: RadialModes, rate: Floats) -> Floats:
    return impedance(pair.layers, pair.interface, modes.wavenumber_squared, rate)


def _linear(pair: _Pair, loads: Floats, duration: float, halvings: int) -> Floats:
    """The flux grows outwards, so the outer edge is hottest."""
    modes, tables = _modes(pair, duration, halvings), stop_tables(_QUICK_STEPS)
    response = _impedance(pair, modes, tables.rate / duration) @ tables.steady
    at_edge = (response.T * modes.to_nodes[0]) @ modes.to_modes
    peak = np.empty(loads.shape[1])
    for chunk in _chunks(len(peak), len(at_edge)):
        peak[chunk] = (at_edge @ _flux(pair, modes, loads[:, chunk], halvings)).max(0)
    return peak


def _coupled(pair: _Pair, loads: Floats, duration: float, halvings: int) -> Floats:
    peak = np.empty(loads.shape[1])
    doubtful = np.empty(len(peak), dtype=bool)
    to_fine = stop_tables(_QUICK_STEPS).to_fine
    for chunk, heating in _heatings(pair, loads, duration, halvings, level=0):
        # Where the quick pass is unstable it may overflow, and is then not used.
        with np.errstate(all="ignore"):
            rise, factor = follow(heating, iterate=False)
            peak[chunk] = edge = (to_fine @ rise[:, 0]).max(axis=0)
            doubtful[chunk] = ~(
                (edge_error(heating, rise, factor) <= _QUICK_ERROR * edge)
                & (rise.max(axis=0).argmax(axis=0) == 0)
                & (factor.min(axis=(0, 1)) >= 0)
            )
    if doubtful.any():
        peak[doubtful] = _refined(pair, loads[:, doubtful], duration, halvings)
    return peak


def _refined(pair: _Pair, loads: Floats, duration: float, halvings: int) -> Floats:
    peak = np.full(loads.shape[1], np.inf)
    waiting = np.arange(len(peak))
    for level, steps in enumerate(_REFINED_STEPS, start=1):
        found = np.empty(len(waiting))
        for chunk, heating in _heatings(
            pair, loads[:, waiting], duration, halvings, level
        ):
            rise, factor = follow(heating, iterate=True)
            non_negative("friction_factor", np.where(abs(factor) < 1e-4, 0, factor))
            found[chunk] = _summit(rise, heating.modes, stop_tables(steps).to_fine)
        unsettled = abs(found - peak[waiting]) > _AGREEMENT * found
        peak[waiting] = found
        waiting = waiting[unsettled]
        if not len(waiting):
            return peak
    raise ConvergenceError(
        "friction_factor changes too sharply for the peak to be found within 0.1 %; "
        "smooth it"
    )


def _summit(rise: Floats, modes: RadialModes, to_fine: Floats) -> Floats:
    """The highest temperature between nodes and between times."""
    hottest = np.tensordot(to_fine, rise, 1).max(axis=0)
    depth = -modes.radius
    between = np.linspace(depth[:-1], depth[1:], 12).ravel()
    return CubicSpline(depth, hottest)(between).max(axis=0)


def _heatings(
    pair: _Pair, loads: Floats, duration: float, halvings: int, level: int
) -> Iterator[tuple[slice, Heating]]:
    assert pair.law
    modes = _modes(pair, duration, halvings, level)
    tables = stop_tables((_QUICK_STEPS, *_REFINED_STEPS)[level])
    weights = np.tensordot(
        _impedance(pair, modes, tables.rate / duration), tables.weights, 1
    )
    for chunk in _chunks(loads.shape[1], len(modes.radius) * len(tables.time)):
        *_, speed, start = chosen = loads[:, chunk]
        flux = _flux(pair, modes, chosen, halvings)
        sliding = np.outer(modes.radius, speed)
        yield (
            chunk,
            Heating(modes, tables.time, weights, flux, sliding, start, pair.law),
        )


def _chunks(cases: int, values_in_each: int) -> Iterator[slice]:
    size = max(_CHUNK // values_in_each, 32)
    return (slice(first, first + size) for first in range(0, cases, size))
