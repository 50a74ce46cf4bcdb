"""A brake stops an inertia, while friction and temperature act on each other."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import ArrayLike

from lib.common import checks
from lib.common.checks import Floats, non_negative, positive, single
from lib.common.fitted_law import FittedLaw
from lib.discs.warp import warped_pressure
from lib.driveline._braking import Brake, InertiaStop, Stress, follow
from lib.heat.conduction import LayeredRing, radial_grid
from lib.heat.layers import Layer, checked_stack
from lib.wet.friction import stress_law, warn_untested

__all__ = ["InertiaStop", "inertia_stop"]

_STEPS = 56
_FINEST = 8  # the field then takes some 100 MB


def inertia_stop(
    *,
    r_inner: float,
    r_outer: float,
    layers: Sequence[Layer],
    interface: int,
    pairs: int,
    pressure: float,
    warp_pressure: float = 0.0,
    warp_number: float = 0.0,
    viscosity: float | None = None,
    speed: float,
    inertia: float,
    temperature: float,
    friction: float | Callable[..., ArrayLike] | None = None,
    heat_transfer: float = 0.0,
    oil_temperature: float | None = None,
    resolution: int = 1,
    law: FittedLaw | None = None,
) -> InertiaStop:
    r"""Torque, speed and temperature field while a disc pack stops a free inertia.

    .. math::
        \rho c \frac{\partial T}{\partial t} = \nabla \cdot (k \nabla T)
            + [f p \omega r - \alpha (T - T_0)]\, \delta(x - x_0), \qquad
        I \frac{d\omega}{dt} = -2 \pi z \int f p r^2 dr

    The pressure is applied as a step. The edges and the two end planes are insulated,
    and both sides of the sliding plane x_0 have one temperature.

    Parameters
    ----------
    r_inner, r_outer : float
        Radii of the lining, [m].
    layers : sequence of Layer
        The materials from the mid-plane of one disc to that of the next.
    interface : int
        How many of the layers lie before the sliding plane.
    pairs : int
        Friction pairs z, all taken to be alike.
    pressure, warp_pressure : float
        Nominal pressure p_a and warp pressure p_k, [Pa]; see `warped_pressure`.
    warp_number, viscosity : float
        Φ, [-], and the oil's η, [Pa s]. Only Yudin's law uses them; it needs η.
    speed : float
        Speed ω of the shaft at the start, [rad/s].
    inertia : float
        Inertia I, referred to that shaft, [kg m²].
    temperature : float
        Temperature of all the layers at the start, [°C].
    friction : float or callable, optional
        The coefficient f. By default it is Yudin's, `local_friction`. A function is
        called with the keywords ``pressure`` [Pa], ``sliding_speed`` [m/s] and
        ``temperature`` [°C], each an array over the radii in contact. It must be
        continuous in temperature, and give some friction at rest.
    heat_transfer : float
        Coefficient α from the sliding plane to the oil, for both its faces together,
        [W/(m² K)].
    oil_temperature : float, optional
        T_0, [°C]; by default the same as `temperature`.
    resolution : int
        From 1 to 8; multiplies the time steps and the cells in each direction. The
        error falls as its square, from about 0.2 % of the temperature rise. Partial
        contact converges more slowly, and a narrow band of it needs a finer grid.
    law : FittedLaw, optional
        A result of `fit_wet_friction`. Its constants and range replace the paper's.

    Returns
    -------
    InertiaStop
        Duration [s], peak temperature [°C], and the histories.

    Raises
    ------
    ConvergenceError
        If the torque vanishes, so that the stop cannot finish, or if the friction
        changes too sharply to be followed.

    Warns
    -----
    RangeWarning
        With Yudin's law, if p_a, Φ, the starting speed at the mean radius or the face
        temperature is outside its range. Every stop ends below the tested 10 m/s, and
        that alone gives no warning.

    References
    ----------
    Yudin (2004), eq. 15 with its radial term and its cooling term repaired.

    Examples
    --------
    At constant friction the torque is 2π z f p (r_o³ - r_i³) / 3 = 1466.1 N m, which
    stops 1000 N m s in 0.682 s. The 50 kJ then warm discs of 1508 J/K by 33.2 K:

    >>> steel = Layer(thickness=2e-3, conductivity=40, density=8000, specific_heat=500)
    >>> stop = inertia_stop(r_inner=0.1, r_outer=0.2, layers=[steel, steel],
    ...     interface=1, pairs=1, pressure=1e6, friction=0.1, speed=100, inertia=10,
    ...     temperature=20)
    >>> print(f"{stop.duration:.3f} s, {stop.bulk_temperature[-1]:.1f} °C")
    0.682 s, 53.2 °C
    """
    edges = _edges(r_inner, r_outer)
    stack = checked_stack(layers, interface)
    pressure = _number("pressure", pressure, positive)
    speed = _number("speed", speed, positive)
    fineness = _fineness(resolution)
    radius, area = radial_grid(*edges, fineness)
    local_pressure = warped_pressure(
        radius=radius,
        r_inner=r_inner,
        r_outer=r_outer,
        pressure=pressure,
        warp_pressure=_number("warp_pressure", warp_pressure, non_negative),
    )
    brake = Brake(
        stress=_stress(friction, local_pressure, viscosity, warp_number, law),
        radius=radius,
        area=area,
        pairs=_number("pairs", pairs, checks.count),
        inertia=_number("inertia", inertia, positive),
        **_surroundings(temperature, oil_temperature, heat_transfer),
    )
    stop = _solve(brake, stack, speed, fineness)
    if friction is None:
        extremes = [stop.face_temperature.min(), stop.peak_temperature]
        warn_untested(pressure, speed * sum(edges) / 2, extremes, viscosity or 0, law)
    return stop


def _solve(
    brake: Brake, stack: tuple[Sequence[Layer], int], speed: float, fineness: int
) -> InertiaStop:
    """Follows the stop on a grid that is graded for its length."""
    # Steps are taken in speed, so the last ends exactly at rest. They are short at
    # first, where the face warms as √t, and at the end, where friction changes fast.
    speeds = speed * (1 + np.cos(np.linspace(0, np.pi, _STEPS * fineness + 1))) / 2

    def graded_for(duration: float) -> InertiaStop:
        ring = LayeredRing(
            brake.radius, brake.area, *stack, duration, fineness, brake.cooling
        )
        return follow(brake, ring, speeds)

    cold = brake.stress(speed * brake.radius, np.full_like(brake.radius, brake.start))
    expected = brake.inertia * speed / brake.torque(cold, speed)
    stop = graded_for(expected)
    if stop.duration < expected / 3:
        # The friction began low, so the heat lies in a thinner skin than expected.
        return graded_for(stop.duration)
    return stop


def _edges(r_inner: float, r_outer: float) -> tuple[float, float]:
    inner, outer = checks.ring(r_inner, r_outer)
    return single("r_inner", inner), single("r_outer", outer)


def _fineness(resolution: int) -> int:
    whole = int(_number("resolution", resolution, checks.count))
    checks.between("resolution", whole, 1, _FINEST)
    return whole


def _surroundings(
    temperature: float, oil_temperature: float | None, heat_transfer: float
) -> dict[str, float]:
    start = oil = _number("temperature", temperature, checks.celsius)
    if oil_temperature is not None:
        oil = _number("oil_temperature", oil_temperature, checks.celsius)
    cooling = _number("heat_transfer", heat_transfer, non_negative)
    return {"start": start, "oil_rise": oil - start, "cooling": cooling}


def _number(name: str, value: float, check: Callable[[str, float], Floats]) -> float:
    return single(name, check(name, value))


def _stress(
    friction: float | Callable[..., ArrayLike] | None,
    pressure: Floats,
    viscosity: float | None,
    warp_number: float,
    law: FittedLaw | None,
) -> Stress:
    warp_number = _number("warp_number", warp_number, non_negative)
    if viscosity is not None:
        viscosity = _number("viscosity", viscosity, non_negative)
    if friction is None:
        if viscosity is None:
            raise ValueError("viscosity must be given, unless friction is")
        return stress_law(pressure, viscosity, warp_number, law)
    if law is not None:
        raise ValueError("give friction or a fitted law, but not both")
    if not callable(friction):
        constant = _number("friction", friction, positive) * pressure
        return lambda sliding_speed, temperature: constant
    touching = pressure > 0

    def stress(sliding_speed: Floats, temperature: Floats) -> Floats:
        if temperature.ndim > 1:
            return np.array(list(map(stress, sliding_speed, temperature)))
        returned = friction(
            pressure=pressure[touching],
            sliding_speed=sliding_speed[touching],
            temperature=temperature[touching],
        )
        coefficient = non_negative("friction", returned)
        if coefficient.shape not in ((), (touching.sum(),)):
            raise ValueError(
                "friction must return one number, or one for each radius; "
                f"got shape {coefficient.shape}"
            )
        shear = pressure.copy()
        shear[touching] *= coefficient
        return shear

    return stress
