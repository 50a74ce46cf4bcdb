"""Least squares with confidence intervals, which refuses what the data cannot tell."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import least_squares
from scipy.special import stdtrit

from lib._checks import Floats
from lib.fitted_law import WORKING_UNITS, UndeterminedError

Constants: TypeAlias = dict[str, float]
Inputs: TypeAlias = Mapping[str, Floats]

# Starting values are tried on this many of the tests; the best is then refined on all.
_TRIAL_ROWS = 2000
# An input that spreads less than this was meant to be constant, and only drifted.
_DRIFT, _DRIFT_KELVINS = 0.1, 5.0
_SINGULAR = 1e-7
_CHUNK = 20_000


class Size(NamedTuple):
    """How closely a constant must be known to count as determined.

    Its interval may reach `widest`, or its own value, to either side. A `positive`
    constant is fitted by its logarithm, and `widest` is then a factor.
    """

    widest: float
    positive: bool = False


class Solution(NamedTuple):
    constants: Constants
    intervals: dict[str, tuple[float, float]]
    scatter: float


class Regression:
    """Fits `predict(constants, inputs)` to `measured`, over the `free` constants."""

    def __init__(
        self,
        predict: Callable[[Constants, Inputs], Floats],
        measured: Floats,
        inputs: Inputs,
        free: Mapping[str, Size],
        held: Constants,
    ) -> None:
        self.predict, self.measured, self.inputs = predict, measured, inputs
        self.free, self.held = list(free), held
        self.logs = np.array([size.positive for size in free.values()], dtype=bool)
        widest = np.array([size.widest for size in free.values()])
        # The unknowns are in these units, so that an interval may reach ±1.
        self.units = np.where(self.logs, np.log(widest), widest)

    def solve(self, starts: Sequence[Constants]) -> Solution:
        best = self._unknowns(starts[0])
        if not np.isfinite(self._residuals(best, self.measured, self.inputs)).all():
            raise ValueError("the law has no value at these inputs and fixed constants")
        if self.free:
            self._check_design(best)
            best = self._minimise(list(map(self._unknowns, starts)))
        residuals = self._residuals(best, self.measured, self.inputs)
        spare = len(residuals) - len(best)
        scatter = float(np.sqrt(residuals @ residuals / spare)) if spare else np.nan
        reach = np.empty(0)
        if self.free:
            reach = stdtrit(spare, 0.975) * scatter * self._sensitivity(best)
            self._check_reach(best, reach)
        low, high = self._constants(best - reach), self._constants(best + reach)
        intervals = {name: (low[name], high[name]) for name in self.free}
        return Solution(self._constants(best), intervals, scatter)

    def _unknowns(self, constants: Constants) -> Floats:
        values = np.array([constants[name] for name in self.free], dtype=float)
        return np.log(values, where=self.logs, out=values) / self.units

    def _constants(self, unknowns: Floats) -> Constants:
        values = unknowns * self.units
        np.exp(values, where=self.logs, out=values)
        return self.held | dict(zip(self.free, values.tolist(), strict=True))

    def _residuals(self, unknowns: Floats, measured: Floats, inputs: Inputs) -> Floats:
        # The optimiser steps back from a trial that overflows.
        with np.errstate(all="ignore"):
            return measured - self.predict(self._constants(unknowns), inputs)

    def _minimise(self, starts: list[Floats]) -> Floats:
        def descend(start: Floats, steps: int, *tests: Any) -> tuple[float, Floats]:
            if not np.isfinite(self._residuals(start, *tests)).all():
                return np.inf, start
            with np.errstate(all="ignore"):
                found = least_squares(
                    self._residuals, start, args=tests, gtol=1e-14, max_nfev=steps
                )
            return found.cost, found.x

        rows = len(self.measured)
        some = np.random.default_rng(0).choice(rows, min(rows, _TRIAL_ROWS), False)
        trial = self.measured[some], {k: v[some] for k, v in self.inputs.items()}
        _, best = min((descend(x, 15, *trial) for x in starts), key=lambda x: x[0])
        _, best = descend(best, 300, *trial)
        return self._polished(best) if rows > _TRIAL_ROWS else best

    def _polished(self, best: Floats) -> Floats:
        """Gauss–Newton steps on all the tests. They never hold the whole Jacobian."""
        triangle = self._triangle(best, self.inputs)
        for _ in range(20):
            step = np.linalg.lstsq(triangle[:-1, :-1], triangle[:-1, -1])[0]
            cost = triangle[:, -1] @ triangle[:, -1]
            gain = triangle[:-1, -1] @ triangle[:-1, -1]
            if gain <= 1e-4 * cost / len(self.measured):
                break  # the step is under a hundredth of a standard error
            for share in 0.5 ** np.arange(12):
                trial = best + share * step
                residuals = self._residuals(trial, self.measured, self.inputs)
                if residuals @ residuals < cost:
                    break
            else:
                break
            best, triangle = trial, self._triangle(trial, self.inputs)
        return best

    def _triangle(self, unknowns: Floats, inputs: Inputs) -> Floats:
        """R in the QR factors of the Jacobian, with the residuals as a last column."""
        triangle = np.zeros((len(unknowns) + 1,) * 2)
        for first in range(0, len(self.measured), _CHUNK):
            rows = slice(first, first + _CHUNK)
            chunk = {k: x[rows] if x.ndim else x for k, x in inputs.items()}
            at = partial(self._residuals, measured=self.measured[rows], inputs=chunk)
            steps = 1e-5 * np.eye(len(unknowns))
            slopes = [(at(unknowns - x) - at(unknowns + x)) / 2e-5 for x in steps]
            block = np.nan_to_num([*slopes, at(unknowns)], posinf=0, neginf=0)
            triangle[:] = np.linalg.qr(np.vstack([triangle, block.T]), mode="r")
        return triangle

    def _spectrum(self, unknowns: Floats, inputs: Inputs) -> tuple[Floats, Floats]:
        """Singular values of the Jacobian, and their directions as rows."""
        _, values, directions = np.linalg.svd(
            self._triangle(unknowns, inputs)[:-1, :-1]
        )
        return values, directions

    def _check_design(self, start: Floats) -> None:
        """Refuse constants that no accuracy of measurement would tell apart."""
        steady = {k: np.median(v) for k, v in self.inputs.items() if _steady(k, v)}
        levelled: dict[str, Any] = {**self.inputs, **steady}
        values, directions = self._spectrum(start, levelled)
        blind = directions[values <= _SINGULAR * values[0]]
        if not len(blind):
            return
        names = self._chosen(np.linalg.norm(blind, axis=0) > 1e-4)
        causes = [
            f"one {name.replace('_', ' ')} ({_shown(name, value)})"
            for name, value in steady.items()
            if self._helps(start, levelled, name, len(blind))
        ]
        if len(self.measured) < len(start):
            reason = f"{len(start)} constants need at least as many tests"
        elif causes:
            reason = f"the tests have only {_listed(causes)}"
        else:
            reason = "the inputs take too few values, or vary only together"
        held = "it" if len(names) == 1 else f"at least {len(blind)} of them"
        raise UndeterminedError(names, f"{reason}. Add tests, or hold {held} fixed")

    def _helps(self, start: Floats, inputs: Inputs, name: str, blind: int) -> bool:
        """Whether varying the input `name` would determine more of the constants."""
        spread = np.random.default_rng(0).uniform(0.5, 1, len(self.measured))
        varied = {**inputs, name: (inputs[name] or 1) * spread}
        values, _ = self._spectrum(start, varied)
        return bool((values <= _SINGULAR * values[0]).sum() < blind)

    def _sensitivity(self, best: Floats) -> Floats:
        """The standard error of each unknown, for unit scatter."""
        values, directions = self._spectrum(best, self.inputs)
        blind = values <= _SINGULAR * values[0]
        if blind.any():
            raise UndeterminedError(
                self._chosen(np.linalg.norm(directions[blind], axis=0) > 0.01),
                "the tests do not show the effect described. Hold one or more fixed",
            )
        return np.linalg.norm(directions / values[:, None], axis=0)

    def _check_reach(self, best: Floats, reach: Floats) -> None:
        vague = reach > np.where(self.logs, 1, np.maximum(abs(best), 1))
        if vague.any():
            raise UndeterminedError(
                self._chosen(vague),
                "the scatter hides the effect, so the 95 % interval is too wide to "
                "mean anything. Test over a wider range, or hold one or more fixed",
            )

    def _chosen(self, mask: NDArray[np.bool_]) -> list[str]:
        return [name for name, chosen in zip(self.free, mask, strict=True) if chosen]


def _steady(name: str, values: Floats) -> bool:
    # In a long log, a few rows at the start or the end are no second level.
    stray = len(values) // 500
    ordered = np.sort(values)
    low, high = ordered[stray], ordered[-1 - stray]
    return bool(
        high - low <= (_DRIFT_KELVINS if name == "temperature" else _DRIFT * high)
    )


def _shown(name: str, value: float) -> str:
    unit, size = WORKING_UNITS[name]
    return f"{value / size:.3g} {unit}".rstrip()


def _listed(words: Sequence[str]) -> str:
    return " and ".join(filter(None, (", ".join(words[:-1]), words[-1])))
