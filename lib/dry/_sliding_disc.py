"""Coulomb friction under an evenly loaded disc that both slides and spins.

`slide` is the sliding speed U of its centre, and `spin` the speed S that rotation alone
would give its rim. Both are signed, in m/s.
"""

import numpy as np
import scipy

from lib.common.checks import Floats


def resistances(slide: Floats, spin: Floats) -> tuple[Floats, Floats, Floats]:
    """(a, b, w) such that the force is f F a U / w and the moment f F r b S / w."""
    slide, spin = abs(slide), abs(spin)
    larger = np.maximum(slide, spin)
    # Where nothing slides any w will do, as U and S are zero.
    larger = larger + (larger == 0)
    # The same results in elliptic integrals lose their digits at both ends of m.
    m = (np.minimum(slide, spin) / larger) ** 2
    to_spin = np.where(
        spin <= slide,
        scipy.special.hyp2f1(0.5, 0.5, 3, m) / 4,
        2 / 3 * scipy.special.hyp2f1(-1.5, 0.5, 1, m),
    )
    return scipy.special.hyp2f1(-0.5, 0.5, 2, m), to_spin, larger


def load_shares(slide: Floats, spin: Floats) -> tuple[Floats, Floats]:
    """The force over f F, and the moment over f F r."""
    to_slide, to_spin, larger = resistances(slide, spin)
    return to_slide * (slide / larger), to_spin * (spin / larger)


def mean_speed(slide: Floats, spin: Floats) -> Floats:
    """The power of force and moment together is f F times the mean sliding speed."""
    force, moment = load_shares(slide, spin)
    return force * slide + moment * spin
