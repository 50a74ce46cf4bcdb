"""The oil film between gear teeth, and the friction that it leaves."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from lib.common import checks
from lib.common.checks import Floats
from lib.gears import _spring_film, ehl
from lib.gears._asperities import ASPERITY_CONSTANT as ASPERITY_CONSTANT  # released
from lib.gears._asperities import OilShare
from lib.gears.contact import hertz_line

__all__ = ["MixedFilm", "dowson_higginson_film", "layer_compliance", "mixed_film"]

HIGHEST_PRESSURE = {"springs": 400, "half-space": 1000}  # MPa


@dataclass(frozen=True, kw_only=True)
class MixedFilm:
    """A lubricated line contact. The profiles run from the inlet to the outlet.

    For an array of cases, each number is an array, and a profile has one more axis.

    Attributes
    ----------
    position : ndarray
        Distance x downstream of the line of centres, [m].
    pressure : ndarray
        Pressure p of the oil, [Pa].
    gap : ndarray
        Film h, [m].
    central_gap : float
        Film h_c under the peak of the pressure, and again at the outlet, [m].
    minimum_gap : float
        Thinnest film, [m].
    peak_pressure : float
        Highest pressure of the oil, [Pa].
    load_share : float
        Share ζ of the load that the asperities carry, [-].
    friction : float
        Friction coefficient f of oil and asperities together, [-].
    """

    position: Floats
    pressure: Floats
    gap: Floats
    central_gap: float
    minimum_gap: float
    peak_pressure: float
    load_share: float
    friction: float


def mixed_film(
    *,
    line_load: ArrayLike,
    radius: ArrayLike,
    contact_modulus: ArrayLike,
    entraining_speed: ArrayLike,
    sliding_speed: ArrayLike,
    viscosity: ArrayLike,
    pressure_viscosity: ArrayLike,
    eyring_stress: ArrayLike,
    boundary_friction: ArrayLike,
    inlet_length: ArrayLike,
    rms_roughness: ArrayLike = 0.0,
    slip_ratio: ArrayLike = 0.0,
    sharing: Literal["erfc", "greenwood-tripp"] = "erfc",
    compliance: ArrayLike | None = None,
    resolution: int = 1,
    foundation: Literal["springs", "half-space"] = "springs",
) -> MixedFilm:
    r"""Film, pressure and friction of a rough line contact with wall slip.

    .. math::

        \frac{dp}{dx} = \frac{12 \eta_0 e^{\alpha p} u_e (h - h_c)}{(1 + 6k) h^3},
        \quad h = h_c + \frac{x^2 - x_e^2}{2R} + \frac{C p}{1 - \zeta}

    On a half-space the last term is the deflection of `ehl_line`, whose solver is used.
    The pressure is zero at the inlet and at the outlet x_e, and carries (1 − ζ) w. Then

    .. math::

        f = \zeta f_b + \frac{\tau_0}{w} \int \operatorname{arsinh}
            \frac{\eta_0 e^{\alpha p} v_s}{(1 + 2k) h \tau_0} \, dx

    Parameters
    ----------
    line_load : array_like
        Load w on unit length of the contact, [N/m].
    radius : array_like
        Reduced radius R, [m].
    contact_modulus : array_like
        Contact modulus E*, [Pa].
    entraining_speed : array_like
        Mean speed u_e of the two surfaces through the contact, [m/s].
    sliding_speed : array_like
        Speed v_s of one surface over the other, [m/s].
    viscosity : array_like
        Dynamic viscosity η₀ at ambient pressure, [Pa s].
    pressure_viscosity : array_like
        Barus coefficient α, [1/Pa].
    eyring_stress : array_like
        Stress τ₀ above which the oil thins with shear, [Pa].
    boundary_friction : array_like
        Friction coefficient f_b of the asperities, [-].
    inlet_length : array_like
        Distance upstream of the line of centres at which oil fills the gap, [m].
    rms_roughness : array_like
        Roughness σ of the two surfaces combined, [m]. Zero is smooth.
    slip_ratio : array_like
        Slip length at each wall as a share k of the local film, [-].
    sharing : {"erfc", "greenwood-tripp"}
        The law for ζ: erfc(h_c/(√2 σ)), or 0.002 E* F₅/₂(h_c/σ) 2a/w, where a is the
        Hertz half-width.
    compliance : array_like, optional
        Deflection C of the springs for unit pressure, [m/Pa]. Zero is rigid. The
        default, 2a³/(3Rw), gives the dry contact its Hertz width, but 3π/8 times
        Hertz's peak pressure.
    resolution : int
        Multiplies the number of cells; on a half-space, by 8 at most.
    foundation : {"springs", "half-space"}
        How the surfaces yield: as the thesis has it, or as solid teeth do.

    Returns
    -------
    MixedFilm

    Raises
    ------
    ConvergenceError
        If no film is found, as when the inlet is too short to build the pressure.

    Notes
    -----
    On springs, arrays give a whole curve at once; a half-space takes one case.
    Each is steady and isothermal; shear thinning lowers the friction but not
    the film. Both sharing laws are assumptions, and they disagree. It warns above a
    Hertz pressure of 400 MPa on springs. On a half-space it warns above 1000 MPa, where
    Barus' law overstates friction; there `peak_pressure` may be that of a sharp spike,
    whose height depends on the grid.

    References
    ----------
    Marinushkin (2008), formulas 15 and 19 and the film shape. The closure is ours.

    Examples
    --------
    Rigid surfaces and a constant viscosity give Martin's film, 4.895 η₀ u_e R/w.

    >>> film = mixed_film(
    ...     line_load=1e3, radius=0.01, contact_modulus=1e11, compliance=0,
    ...     entraining_speed=1, sliding_speed=0, viscosity=0.1, pressure_viscosity=0,
    ...     eyring_stress=5e6, boundary_friction=0.1, inlet_length=0.05)
    >>> print(f"{film.minimum_gap * 1e6:.1f} µm")
    4.9 µm
    """
    # Each has a row for each case, to meet the nodes of its profile.
    given = np.broadcast_arrays(
        checks.positive("line_load", line_load),
        checks.positive("radius", radius),
        checks.positive("contact_modulus", contact_modulus),
        checks.positive("entraining_speed", entraining_speed),
        checks.non_negative("sliding_speed", sliding_speed),
        checks.positive("viscosity", viscosity),
        checks.non_negative("pressure_viscosity", pressure_viscosity),
        checks.positive("eyring_stress", eyring_stress),
        checks.non_negative("boundary_friction", boundary_friction),
        checks.positive("inlet_length", inlet_length),
        checks.non_negative("rms_roughness", rms_roughness),
        checks.non_negative("slip_ratio", slip_ratio),
        checks.non_negative("compliance", 0 if compliance is None else compliance),
    )
    shape, rows = given[0].shape, [values.reshape(-1, 1) for values in given]
    load, radius, modulus, entraining, sliding, viscosity, barus = rows[:7]
    eyring, boundary, inlet, rms, slip, yielding = rows[7:]
    checks.one_of("sharing", sharing, ("erfc", "greenwood-tripp"))
    checks.one_of("foundation", foundation, HIGHEST_PRESSURE)
    cells = int(checks.single("resolution", checks.count("resolution", resolution)))

    hertz = hertz_line(line_load=load, radius=radius, contact_modulus=modulus)
    checks.warn_outside(
        "Hertz pressure",
        hertz.peak_pressure.reshape(shape) / 1e6,
        (-np.inf, HIGHEST_PRESSURE[foundation]),
        "MPa",
        "the film model",
        "use ehl_line and film_friction",
    )
    width = hertz.half_width
    stiffness = 2 * width * modulus / load
    oil_share = OilShare(sharing, rms, stiffness)
    # Slip enters the film just as a lower speed would.
    drag = viscosity * entraining / (1 + 6 * slip)
    if foundation == "half-space":
        if compliance is not None:
            raise ValueError("compliance belongs to springs; a half-space takes none")
        if shape:
            raise ValueError(f"a half-space takes single numbers; got shape {shape}")
        solid = ehl.solve_line(
            line_load=load.item(),
            radius=radius.item(),
            contact_modulus=modulus.item(),
            drag=drag.item(),
            piezo=barus.item(),
            index=1,
            compressible=False,
            inlet=inlet.item(),
            resolution=cells,
            oil_share=lambda gap: oil_share(gap).item() if gap > 0 else 0,
        )
        position, pressure, gap = np.atleast_2d(
            solid.position, solid.pressure, solid.gap
        )
    else:
        height, stress = width**2 / (2 * radius), load / width
        if compliance is None:
            yielding = 2 * width**3 / (3 * radius * load)
        problem = _spring_film.Problem(
            speed=12 * drag * width / (stress * height**2),
            piezo=barus * stress,
            compliance=yielding * stress / height,
            inlet=inlet / width,
            oil_share=OilShare(sharing, rms / height, stiffness),
        )
        along, scaled, thickness = (
            profile[:, ::-1] for profile in _spring_film.solve(problem, cells)
        )
        position, gap = width * along, height * thickness
        pressure = oil_share(gap[:, -1:]) * stress * scaled

    dry_share = 1 - oil_share(gap[:, -1:])
    # A sharp spike must not overflow.
    thickened = viscosity * np.exp(np.minimum(barus * pressure, 500))
    newtonian = thickened * sliding / ((1 + 2 * slip) * gap)
    shear = np.trapezoid(eyring * np.arcsinh(newtonian / eyring), position)[:, None]
    profiles = (*shape, gap.shape[1])
    return MixedFilm(
        position=position.reshape(profiles),
        pressure=pressure.reshape(profiles),
        gap=gap.reshape(profiles),
        central_gap=_shaped(gap[:, -1], shape),
        minimum_gap=_shaped(gap.min(axis=1), shape),
        peak_pressure=_shaped(pressure.max(axis=1), shape),
        load_share=_shaped(dry_share, shape),
        friction=_shaped(dry_share * boundary + shear / load, shape),
    )


def _shaped(values: Floats, shape: tuple[int, ...]) -> Any:
    return values.reshape(shape) if shape else values.item()


def dowson_higginson_film(
    *,
    line_load: ArrayLike,
    radius: ArrayLike,
    contact_modulus: ArrayLike,
    entraining_speed: ArrayLike,
    viscosity: ArrayLike,
    pressure_viscosity: ArrayLike,
) -> Floats:
    r"""Thinnest film of a smooth elastohydrodynamic line contact.

    .. math:: h = 2.65 R (\alpha E')^{0.54} \left(\frac{\eta_0 u_e}{E' R}\right)^{0.7}
        \left(\frac{w}{E' R}\right)^{-0.13}, \quad E' = 2 E^*

    Parameters
    ----------
    line_load : array_like
        Load w on unit length of the contact, [N/m].
    radius : array_like
        Reduced radius R, [m].
    contact_modulus : array_like
        Contact modulus E*, [Pa].
    entraining_speed : array_like
        Mean speed u_e of the two surfaces, [m/s].
    viscosity : array_like
        Dynamic viscosity η₀ at ambient pressure, [Pa s].
    pressure_viscosity : array_like
        Barus coefficient α, [1/Pa].

    Returns
    -------
    float or ndarray
        Minimum film, [m].

    Notes
    -----
    A fit to solutions in which the surfaces flatten and the oil stiffens. For M from 1
    to 500 and L from 5 to 25 it is within 12 % of `ehl_line`, which defines them. With
    less of either it errs on the thin side, and far so for a lightly loaded contact,
    where Martin's 4.895 η₀ u_e R/w is the larger.

    Examples
    --------
    With each of the three groups equal to 1, the film is 2.65 R.

    >>> film = dowson_higginson_film(line_load=1, radius=1, contact_modulus=0.5,
    ...     entraining_speed=1, viscosity=1, pressure_viscosity=1)
    >>> print(f"{film:.2f}")
    2.65
    """
    reduced = checks.positive("radius", radius)
    modulus = 2 * checks.positive("contact_modulus", contact_modulus)
    materials = checks.positive("pressure_viscosity", pressure_viscosity) * modulus
    entraining = checks.non_negative("entraining_speed", entraining_speed)
    speed = checks.positive("viscosity", viscosity) * entraining / (modulus * reduced)
    load = checks.positive("line_load", line_load) / (modulus * reduced)
    return 2.65 * reduced * materials**0.54 * speed**0.7 * load**-0.13


def layer_compliance(
    *, thickness: ArrayLike, modulus: ArrayLike, poisson: ArrayLike
) -> Floats:
    r"""Deflection of a thin layer on a rigid base, for unit pressure.

    .. math:: C = \frac{d (1 + \nu)(1 - 2\nu)}{E (1 - \nu)}

    Parameters
    ----------
    thickness : array_like
        Thickness d of the layer, [m].
    modulus : array_like
        Young's modulus E, [Pa].
    poisson : array_like
        Poisson's ratio ν, from 0 to 0.5, [-].

    Returns
    -------
    float or ndarray
        Compliance, [m/Pa].

    Notes
    -----
    The layer is bonded, and thin beside the loaded width, so it cannot spread sideways.

    Examples
    --------
    With ν = 0 it would not spread anyway, and C = d/E as for a free bar.

    >>> print(layer_compliance(thickness=1, modulus=4, poisson=0))
    0.25
    """
    ratio = checks.between("poisson", poisson, 0, 0.5)
    free = checks.positive("thickness", thickness) / checks.positive("modulus", modulus)
    return free * (1 + ratio) * (1 - 2 * ratio) / (1 - ratio)
