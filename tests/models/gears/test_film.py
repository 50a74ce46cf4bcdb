"""The mixed film, against shooting, Martin's limit and tables computed separately."""

import itertools
import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.integrate import cumulative_trapezoid
from scipy.optimize import brentq

import lib
from lib.gears import _spring_film
from tests.models.gears.film_by_shooting import asperity_share, film_by_shooting

LAWS = ("erfc", "greenwood-tripp")
ROUGH = {"rms_roughness": 0.3e-6}
SLIPPING = {**ROUGH, "slip_ratio": 0.08}


def contact(force=500, rpm=1500):
    return {
        "line_load": force / 0.035,
        "radius": 7e-3,
        "contact_modulus": 164.5e9 / 1.82,
        "entraining_speed": 1.31457 * rpm / 1500,
        "viscosity": 0.03,
        "pressure_viscosity": 2e-8,
    }


def case(force=500, rpm=1500, **changes):
    rest = {
        "sliding_speed": 1.51793 * rpm / 1500,
        "eyring_stress": 5e6,
        "boundary_friction": 0.12,
        "inlet_length": 2e-3,
    }
    return contact(force, rpm) | rest | changes


def film(force=500, rpm=1500, **changes):
    return lib.mixed_film(**case(force, rpm, **changes))


def test_dowson_higginson_film_of_the_car_axle():
    assert lib.dowson_higginson_film(**contact()) == approx(0.30094e-6, rel=1e-4)


def test_smooth_film_of_the_car_axle():
    smooth = film()
    found = (
        smooth.central_gap,
        smooth.minimum_gap,
        smooth.peak_pressure,
        smooth.friction,
    )
    assert found == approx((0.3498e-6, 0.2693e-6, 289.3e6, 0.02390), rel=5e-3)
    assert smooth.load_share == 0


def test_rough_slipping_film_of_the_car_axle():
    rough = film(**SLIPPING)
    found = rough.central_gap, rough.load_share, rough.friction
    assert found == approx((0.2838e-6, 0.3442, 0.04859), rel=5e-3)


@pytest.mark.parametrize(
    ("force", "slip", "frictions", "half_share_rpm"),
    [
        (100, 0, (0.0383, 0.0091, 0.0084), 229),
        (100, 0.08, (0.0513, 0.0180, 0.0095), 338),
        (500, 0, (0.0656, 0.0372, 0.0234), 561),
        (500, 0.08, (0.0749, 0.0486, 0.0334), 830),
        (900, 0, (0.0699, 0.0512, 0.0451), 623),
        (900, 0.08, (0.0785, 0.0587, 0.0513), 922),
    ],
)
def test_friction_against_speed(force, slip, frictions, half_share_rpm):
    def at(rpm):
        return film(force, rpm, **ROUGH, slip_ratio=slip)

    found = [at(rpm).friction for rpm in (500, 1500, 3000)]
    assert found == approx(frictions, rel=5e-3, abs=5e-5)
    half = brentq(lambda rpm: at(rpm).load_share - 0.5, 10, 3000, xtol=0.1)
    assert half == approx(half_share_rpm, rel=5e-3)


@pytest.mark.parametrize(
    ("surface", "by_load", "by_speed"),
    [
        (
            {},
            (0.025, 0.098, 0.473, 0.974, 1.520),
            (0.461, 0.481, 0.473, 0.453, 0.427, 0.399),
        ),
        (
            SLIPPING,
            (0.071, 0.498, 0.963, 1.496, 2.092),
            (1.483, 1.166, 0.963, 0.827, 0.732, 0.662),
        ),
    ],
)
def test_friction_torque_against_load_and_speed(surface, by_load, by_speed):
    arm = 1.51793 / (50 * math.pi / 4.1)
    points = [(force, 1500) for force in range(100, 901, 200)]
    points += [(500, rpm) for rpm in range(500, 3001, 500)]
    torques = [film(f, rpm, **surface).friction * f * arm for f, rpm in points]
    assert torques == approx(by_load + by_speed, rel=5e-3, abs=5e-4)


@pytest.mark.parametrize(
    "given_case",
    [
        case(),
        case(900, 3000),
        case(100, 3000, **SLIPPING),
        case(900, 10),
        case(1350, 1000),
        case(500, 100, **SLIPPING),
        case(300, 300, **ROUGH, sharing="greenwood-tripp"),
    ],
)
def test_shooting_finds_the_same_film(given_case):
    ours = lib.mixed_film(**given_case)
    start = 1.02 * ours.central_gap, 1.002 * ours.position[-1]
    found = ours.central_gap, ours.friction, ours.peak_pressure
    assert found == approx(film_by_shooting(given_case, start=start), rel=5e-3)


def test_the_error_falls_as_the_square_of_the_cell():
    exact = film_by_shooting(case(**SLIPPING), rtol=1e-9)[0]
    coarse, fine = (film(**SLIPPING, resolution=n).central_gap - exact for n in (1, 2))
    assert coarse / fine == approx(4, rel=0.1)


@pytest.mark.parametrize("slip", [0, 0.08])
def test_rigid_surfaces_and_constant_viscosity_give_martins_film(slip):
    # His inlet is endless, and a long one needs more cells.
    flooded = {"inlet_length": 0.1, "resolution": 4}
    rigid = film(compliance=0, pressure_viscosity=0, slip_ratio=slip, **flooded)
    martin = 4.895 * 0.03 / (1 + 6 * slip) * 1.31457 * 7e-3 / (500 / 0.035)
    assert rigid.minimum_gap == approx(martin, rel=1e-3)
    assert rigid.position[-1] == approx(0.4751 * math.sqrt(14e-3 * martin), rel=1e-3)


def test_film_lies_a_little_below_dowson_and_higginson_once_the_teeth_flatten():
    def ratio(force, rpm):
        fitted = lib.dowson_higginson_film(**contact(force, rpm))
        return film(force, rpm).minimum_gap / fitted

    speeds = range(500, 3001, 500)
    loaded = [ratio(force, rpm) for force in (300, 500, 700, 900) for rpm in speeds]
    light = [ratio(100, rpm) for rpm in speeds]
    assert (min(loaded), max(loaded)) == approx((0.85, 0.94), abs=0.01)
    assert (min(light), max(light)) == approx((1.15, 1.71), abs=0.01)


@given(
    force=st.floats(100, 900),
    rpm=st.floats(1, math.log10(3000)).map(lambda power: 10**power),
    rms=st.just(0.0) | st.floats(0.05e-6, 1e-6),
    slip=st.floats(0, 0.2),
    viscosity=st.floats(0.008, 0.2),
    law=st.sampled_from(LAWS),
)
def test_oil_and_asperities_carry_the_load(force, rpm, rms, slip, viscosity, law):
    surface = {"rms_roughness": rms, "slip_ratio": slip, "sharing": law}
    given_case = case(force, rpm, viscosity=viscosity, **surface)
    found = lib.mixed_film(**given_case)
    share = asperity_share(given_case, found.central_gap)
    carried = np.trapezoid(found.pressure, found.position) / (force / 0.035)
    assert carried + share == approx(1, rel=1e-6)
    assert found.load_share == approx(share, abs=1e-6)
    assert found.pressure.min() > -1e-6 * found.peak_pressure
    assert found.pressure[[0, -1]] == approx(0, abs=1e-6 * found.peak_pressure)


def test_gap_is_the_cylinder_plus_the_deflection_of_the_layer():
    found = film(**ROUGH, compliance=5e-16)
    x = found.position
    deflection = 5e-16 * found.pressure / (1 - found.load_share)
    shape = found.central_gap + (x**2 - x[-1] ** 2) / 14e-3 + deflection
    assert found.gap == approx(shape, rel=1e-9)
    assert x[0] == approx(-2e-3)


@pytest.mark.parametrize("law", LAWS)
def test_it_converges_over_the_range_of_the_rig(law):
    grid = itertools.product(
        range(100, 901, 200), np.geomspace(10, 3000, 7), (0, 0.1e-6, 0.6e-6), (0, 0.16)
    )
    for force, rpm, rms, slip in grid:
        found = film(force, rpm, rms_roughness=rms, slip_ratio=slip, sharing=law)
        assert 0 < found.minimum_gap < found.central_gap
        assert 0 < found.friction < 0.13


def test_the_sharing_law_decides_the_trend_with_load():
    def shares(law):
        return [film(f, 100, **ROUGH, sharing=law).load_share for f in (100, 500, 900)]

    assert np.all(np.diff(shares("erfc")) > 0)
    assert np.all(np.diff(shares("greenwood-tripp")) < 0)


def test_nine_per_cent_more_viscosity_changes_friction_little():
    changes = [
        film(f, rpm, **SLIPPING, viscosity=0.0327).friction
        / film(f, rpm, **SLIPPING).friction
        for f in range(100, 901, 200)
        for rpm in range(500, 3001, 500)
    ]
    assert 0.88 < min(changes) < max(changes) < 1.02


def test_halving_the_roughness_does_somewhat_more_than_doubling_the_viscosity():
    changes = {}, {"viscosity": 0.06}, {"rms_roughness": 0.15e-6}
    shares = [film(900, 500, **SLIPPING | change).load_share for change in changes]
    assert shares == approx([0.63, 0.48, 0.40], abs=0.005)


def test_a_smooth_half_space_is_the_elastic_film_with_barus_oil():
    solid = film(900, 500, foundation="half-space", slip_ratio=0.08)
    slower = contact(900, 500 / 1.48)
    full = lib.ehl_line(
        **slower, roelands_index=1, compressible=False, inlet_length=2e-3
    )
    assert solid.gap == approx(full.gap, rel=1e-6)


@pytest.mark.parametrize("law", LAWS)
def test_a_rough_half_space_shares_the_load_and_obeys_reynolds(law):
    given_case = case(500, 700, **SLIPPING, sharing=law, foundation="half-space")
    found = lib.mixed_film(**given_case, resolution=2)
    x, p, h = found.position, found.pressure, found.gap
    share = asperity_share(given_case, found.central_gap)
    assert np.trapezoid(p, x) * 0.035 / 500 + share == approx(1, rel=1e-6)
    lift = 12 * 0.03 * given_case["entraining_speed"] / 1.48
    built = cumulative_trapezoid(lift * (h - h[-1]) / h**3, x, initial=0)
    assert -np.expm1(-2e-8 * p) == approx(2e-8 * built, abs=3e-3)


@pytest.mark.filterwarnings("ignore::lib.RangeWarning")
def test_a_stiff_half_space_rubs_as_rigid_springs_do():
    rigid = film(100, **SLIPPING, compliance=0)
    stiff = film(100, **SLIPPING, contact_modulus=1e15, foundation="half-space")
    assert stiff.central_gap == approx(rigid.central_gap, rel=2e-3)
    assert stiff.friction == approx(rigid.friction, rel=3e-3)


def test_springs_overshoot_hertz_and_a_half_space_does_not():
    hertz = math.sqrt(900 / 0.035 * 164.5e9 / 1.82 / (math.pi * 7e-3))
    springs, solid = (film(900, 10, foundation=f) for f in ("springs", "half-space"))
    assert springs.peak_pressure == approx(3 * math.pi / 8 * hertz, rel=0.01)
    assert solid.peak_pressure == approx(hertz, rel=0.01)


@pytest.mark.parametrize("law", LAWS)
def test_a_half_space_converges_over_the_range_of_the_rig(law):
    for force, rpm, rms in itertools.product((100, 900), (10, 3000), (0, 0.6e-6)):
        found = film(
            force, rpm, rms_roughness=rms, sharing=law, foundation="half-space"
        )
        assert 0 < found.minimum_gap < found.central_gap


def test_a_half_space_takes_no_compliance():
    with pytest.raises(ValueError, match=r"^compliance "):
        film(compliance=0, foundation="half-space")


@pytest.mark.parametrize("law", LAWS)
def test_an_array_of_cases_agrees_with_shooting_each(law):
    """More cases than are solved together, which settle after different steps."""
    forces, speeds = np.array([[100], [400], [900]]), np.geomspace(300, 3000, 20)
    rms = np.resize([0.3e-6, 0, 0.15e-6], 20)
    surface = {"slip_ratio": 0.08, "sharing": law}
    found = film(forces, speeds, rms_roughness=rms, **surface)
    assert found.friction.shape == found.pressure.shape[:-1] == (3, 20)
    for i, j in ((0, 0), (0, 19), (1, 7), (2, 9), (2, 10), (2, 17)):
        one = case(forces[i, 0], speeds[j], rms_roughness=rms[j], **surface)
        ours = found.central_gap[i, j], found.friction[i, j]
        assert ours == approx(film_by_shooting(one)[:2], rel=1e-3)
    carried = np.trapezoid(found.pressure, found.position) * 0.035 / forces
    assert carried + found.load_share == approx(1, rel=1e-6)


def test_one_case_gives_plain_numbers_and_no_case_gives_none():
    assert type(film().friction) is float
    assert film(np.array([])).friction.shape == (0,)


def test_a_half_space_takes_one_case():
    with pytest.raises(ValueError, match=r"half-space takes single numbers.*\(2,\)"):
        film(np.array([100, 200]), foundation="half-space")


def test_asperities_that_would_carry_over_the_whole_load_raise():
    """Starved, so that the film is far thinner than they are high."""
    starved = {"inlet_length": 0.26e-3, "radius": 0.043, "contact_modulus": 2e10}
    rough = {"rms_roughness": 1.8e-6, "sharing": "greenwood-tripp"}
    with pytest.raises(lib.ConvergenceError, match="no film"):
        film(24, 240, viscosity=0.44, foundation="half-space", **starved, **rough)


def test_a_starved_contact_raises():
    with pytest.raises(lib.ConvergenceError, match="inlet is too short"):
        film(inlet_length=10e-6)


def test_an_unfinished_iteration_raises(monkeypatch):
    monkeypatch.setattr(_spring_film, "MAX_STEPS", 2)
    with pytest.raises(lib.ConvergenceError, match="no film"):
        film()


def test_a_heavy_load_warns():
    with pytest.warns(lib.RangeWarning, match="Hertz pressure"):
        film(2000)
    film(2000, foundation="half-space")
    with pytest.warns(lib.RangeWarning, match="up to 1000 MPa.*use ehl_line"):
        film(10_000, foundation="half-space")


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("entraining_speed", 0),
        ("line_load", [1e4, -2e4]),
        ("viscosity", math.nan),
        ("rms_roughness", -1e-7),
        ("slip_ratio", -0.1),
        ("compliance", -1e-16),
        ("sharing", "linear"),
        ("resolution", 1.5),
        ("foundation", "rubber"),
    ],
)
def test_impossible_input_is_refused_by_name(name, value):
    with pytest.raises(ValueError, match=f"^{name} "):
        film(**{name: value})


@given(poisson=st.floats(0, 0.49))
def test_layer_obeys_hookes_law_with_no_sideways_strain(poisson):
    flexibility = ((1 + poisson) * np.eye(3) - poisson) / 2e11
    stress = np.linalg.solve(flexibility, [0, 0, 1])[2]
    found = lib.layer_compliance(thickness=1e-4, modulus=2e11, poisson=poisson)
    assert found * stress == approx(1e-4)
