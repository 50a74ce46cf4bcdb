import numpy as np
from scipy.integrate import quad

import lib

RING = {"r_inner": 0.19, "r_outer": 0.23}
FLOW, NU, DENSITY, GAP, ANGLE = 17e-6, 13e-6, 865.0, 0.4e-3, 1.1
OIL = {"flow": FLOW, "kinematic_viscosity": NU}
# A, H, k, y, n, t, as the page's table has them.
BRAKE_UPPER = (1, 6.59, 4.7, 0.8, 0, 0)
FLOODED_LOWER = (2.65e-5, 0, 0, 0.6, -1, -0.4)


def correlation(unit="brake", speed=180.0, row=BRAKE_UPPER, branches="matched"):
    case = {"radius": RING["r_outer"], "speed": speed, **OIL}
    groups = lib.drag_groups(**case)
    torque = lib.drag_torque(
        unit=unit, **case, density=DENSITY, exit_angle=ANGLE, gap=GAP, branches=branches
    )
    scale, weight, power, _, gap_power, _ = row
    exit_factor = 1 + weight * (1 - ANGLE / (2 * np.pi)) ** power
    return dict(zip("AHkynt", row, strict=True)) | {
        "x": -1,
        r"\omega": speed,
        "M": torque,
        "c_M": torque / (DENSITY * speed**2 * RING["r_outer"] ** 5),
        "Re_1": groups.spin_reynolds,
        "Re_2": groups.flow_reynolds,
        "Fr": groups.froude,
        "X": groups.branch_number,
        r"\psi": exit_factor,
        "C": scale * exit_factor * (GAP / RING["r_outer"]) ** gap_power,
        "z": 6,
        "P": sum([torque * speed] * 6),
    }


def exit_factor():
    """ψ is what is left of lib's torque when the rest of the upper row is taken out."""
    values = correlation()
    return values | {r"\psi": values["c_M"] * values["Re_1"] / values["Re_2"] ** 0.8}


def film():
    speed, viscosity = 60.0, DENSITY * NU
    case = {**RING, "speed": speed, "gap": GAP}
    integral, _ = quad(
        lambda r: viscosity * speed * r / GAP * 2 * np.pi * r**2, *RING.values()
    )
    return {
        r"\omega": speed,
        r"\eta": viscosity,
        r"\int_{r_i}^{r_o} \frac{\eta\omega r}{h}\,2\pi r^2\,dr": integral,
        "M_f": lib.full_film_torque(**case, viscosity=viscosity),
        "M_p": lib.partial_film_torque(**case, **OIL, density=DENSITY),
        "Q_p": lib.pumping_flow(
            radius=RING["r_inner"], speed=speed, gap=GAP, kinematic_viscosity=NU
        ),
    }


def layer():
    case = {"radius": RING["r_inner"], "speed": 180.0, **OIL}
    groups = lib.drag_groups(**case)
    return {
        r"\delta": lib.jet_thickness(**case, wetted_width=6 * 5e-3),
        "w": 6 * 5e-3,
        "Re_1": groups.spin_reynolds,
        "Re_2": groups.flow_reynolds,
    }


SPECIAL = {
    "full-film-torque": film,
    "partial-film-torque": film,
    "drag-law": lambda: correlation("flooded", 50.0, FLOODED_LOWER, "printed"),
    "exit-factor": exit_factor,
    "drag-layer-thickness": layer,
    "drag-matched": lambda: correlation(speed=50.0),
}


def symbols(label):
    given = {
        "r_i": RING["r_inner"],
        "r_o": RING["r_outer"],
        "Q": FLOW,
        r"\nu": NU,
        r"\rho": DENSITY,
        "h": GAP,
        r"\varphi": ANGLE,
        "g": 9.81,
    }
    return given | SPECIAL.get(label, correlation)()
