"""What a design check returns, and how a value is judged against its limit."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from lib._checks import Floats, count

Bound: TypeAlias = Literal["upper", "lower"]
Words: TypeAlias = NDArray[np.str_]

VERDICTS = np.array(["pass", "marginal", "fail"])


@dataclass(frozen=True, kw_only=True, eq=False)
class Finding:
    """One line of a design check. Its arrays have one element for each case.

    Attributes
    ----------
    value : float or ndarray
        The result, in SI and °C.
    limit : float, ndarray or None
        In the same unit; None for a line that only informs.
    bound : {"upper", "lower"}
        Whether the limit is the most or the least that is allowed.
    usage : float, ndarray or None
        The share of the limit that is used, [-]: value over limit, or the inverse for
        a lower bound. Temperatures count from that of the oil. None if `limit` is.
    verdict : str or ndarray
        "fail" above a usage of 1, "marginal" above 0.9, and otherwise "pass". The
        tables of flatness and warp have their own marginal bands. A line with no limit
        passes.
    source : str
        Where the limit comes from.
    in_range : bool or ndarray
        Whether every model behind the value was used inside its range.
    notes : tuple of str
        The ranges that were left, each quoting the first case to leave it.
    label : str, ndarray or None
        The class of the disc or the zone of drag, on the lines that have one.
    """

    value: Floats
    limit: Floats | None
    bound: Bound
    usage: Floats | None
    verdict: Words
    source: str
    in_range: NDArray[np.bool_]
    notes: tuple[str, ...]
    label: Words | None


@dataclass(frozen=True, kw_only=True, eq=False)
class PackCheck:
    """The findings of `check_pack`, and the quantities that link them.

    Attributes
    ----------
    findings : dict of str to Finding
        In reading order; `check_pack` lists the keys.
    verdict : str or ndarray
        The worst verdict of each case.
    torque : float or ndarray
        Torque of the pack, averaged over the time of the first stop, [N m].
    friction : float or ndarray
        The constant coefficient that gives this torque on run-in faces, [-].
    pressure, warp_pressure : float or ndarray
        Nominal pressure p_a and warp pressure p_k, [Pa].
    energy : float or ndarray
        Heat of one stop in the whole pack, [J].
    mean_rise : float or ndarray
        What one stop adds to the mean temperature of plates and lined discs, [K].
    cooling_time : float or ndarray
        Time constant with which the oil takes that heat away, [s].
    retained : float or ndarray
        The share of the pack's excess over the oil that outlasts one pause, [-].
    oil_temperature : float or ndarray
        Temperature of the oil, and of the pack before its first stop, [°C].
    """

    findings: dict[str, Finding]
    verdict: Words
    torque: Floats
    friction: Floats
    pressure: Floats
    warp_pressure: Floats
    energy: Floats
    mean_rise: Floats
    cooling_time: Floats
    retained: Floats
    oil_temperature: Floats

    def temperature_before(self, stop: ArrayLike) -> Floats:
        """Mean temperature of the pack, [°C], as stop number 1, 2, ... begins.

        The stop then adds `mean_rise`. The numbers broadcast against the cases.
        """
        earlier = count("stop", stop) - 1
        return self.oil_temperature + self.mean_rise * carried(self.retained, earlier)

    def __repr__(self) -> str:
        if np.ndim(self.verdict):
            counts = (f"{np.sum(self.verdict == word)} {word}" for word in VERDICTS)
            return f"<PackCheck: {', '.join(counts)}>"
        worst = [k for k, line in self.findings.items() if line.verdict == self.verdict]
        on = "" if self.verdict == "pass" else f" on {', '.join(worst)}"
        return f"<PackCheck: {self.verdict}{on}>"


def carried(retained: Floats, earlier: Floats) -> Floats:
    """r + r² + ... + rⁿ: how many stops' worth of heat n earlier ones have left."""
    lost = np.where(retained < 1, 1 - retained, 1)
    return np.where(retained < 1, retained * (1 - retained**earlier) / lost, earlier)
