"""How the oil and the asperities share the load on a rough contact."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
import scipy

from lib.common.checks import Floats

# Greenwood and Tripp's lumped constant, for which we assume a value.
ASPERITY_CONSTANT = 0.002


@dataclass(frozen=True)
class OilShare:
    """1 − ζ, as a function of the central gap. An index picks out some of its cases."""

    law: str
    rms: Floats  # in the unit of the gap
    stiffness: Floats  # 2aE*/w

    def __call__(self, gap: Any) -> Floats:
        # Under either law, asperities no longer touch across 40 times their height.
        height = gap / np.maximum(self.rms, gap / 40)
        if self.law == "erfc":
            return scipy.special.erf(height / math.sqrt(2))
        return 1 - ASPERITY_CONSTANT * self.stiffness * _overlap_moment(height)

    def __getitem__(self, cases: Any) -> "OilShare":
        return OilShare(self.law, self.rms[cases], self.stiffness[cases])


def _overlap_moment(height: Floats) -> Floats:
    """F₅/₂, the mean of max(z − height, 0)^(5/2) for standard normal z."""
    cylinder = scipy.special.pbdv(-3.5, height)[0]
    return 15 / (8 * math.sqrt(2)) * np.exp(-(height**2) / 4) * cylinder
