"""A criterion of a user's fuzzy cost, as a function of the decisions that a search can call."""

import math
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from fsc import checks, limits
from fsc.arrays import Floats
from fsc.errors import InputError, quoted
from fsc.fuzzy.criteria import MEAN, criterion_named
from fsc.fuzzy.draws import WeightedPoints, draws
from fsc.fuzzy.extension import Design, extended, fixed_design, searched_design
from fsc.fuzzy.function import CrispFunction
from fsc.fuzzy.number import LEVELS, FuzzyNumber

Range = tuple[float, float] | range

_ROUGH_LEVELS = {True: np.arange(61) / 60, False: np.array([0, 0.02, *np.arange(1, 11) / 10])}
"""By whether there is only one fuzzy input."""
_SCATTERED = 6  # positions in a box, for each input
_ROUGH_DRAWS, _FINE_DRAWS = 2**7, 2**13
_FINE_POINTS = 8_000
_VALUES_IN_A_CALL = 20_000
_WIDE = 100  # a decision whose bounds differ by more than this factor is searched by its logarithm


@dataclass(frozen=True)
class Minimum:
    """What `minimize` found.

    Attributes:
        decisions: the best value of each, by name.
        value: the criterion's value there.
        cost: the fuzzy cost there.
        evaluations: for how many sets of decisions the criterion was worked out.
    """

    decisions: dict[str, float]
    value: float
    cost: FuzzyNumber
    evaluations: int


def _ends(name: str, bounds: object) -> tuple[float, float]:
    """The least and the greatest value of a decision or, for a `range`, of its place in that."""
    if isinstance(bounds, range):
        if not bounds:
            raise InputError(name, f"{bounds} is empty.")
        return 0, (bounds[-1] - bounds[0]) // bounds.step
    if not isinstance(bounds, tuple | list) or len(bounds) != 2:
        problem = f"{quoted(bounds)} is neither two bounds, such as (1, 500), nor a range."
        raise InputError(name, problem)
    low, high = (checks.finite(name, end) for end in bounds)
    if low > high:
        raise InputError(
            name, f"its lower bound, {quoted(low)}, is above its upper, {quoted(high)}."
        )
    return low, high


class FuzzyProblem:
    """A criterion of a crisp cost, as a function of the decisions.

    A search works on *coordinates*, with a row for each decision: a whole one's place in its
    range, and for a real one the share of the way between its bounds.
    """

    def __init__(
        self,
        function: Callable[..., Any],
        decisions: Mapping[str, Range],
        given: Mapping[str, object],
        criterion: str,
        increasing: Collection[str] = (),
    ) -> None:
        for field, names in (("decisions", decisions), ("given", given)):
            if not isinstance(names, Mapping) or not all(isinstance(name, str) for name in names):
                raise InputError(field, f"{quoted(names)} is not a mapping from arguments' names.")
        if not 0 < len(decisions) <= limits.DECISIONS:
            problem = f"there are {len(decisions)}. Give from 1 to the limit of {limits.DECISIONS}."
            raise InputError("decisions", problem)
        if both := decisions.keys() & given.keys():
            raise InputError(min(both), "is both a decision and given. It can be only one.")
        if isinstance(increasing, str) or not isinstance(increasing, Collection):
            raise InputError("increasing", f"{quoted(increasing)} is not a list of names.")
        self.criterion, self.ranges = criterion_named(criterion), dict(decisions)
        self.function = CrispFunction(function, given, decisions, increasing)
        self._ends = [_ends(name, bounds) for name, bounds in decisions.items()]
        self.is_whole = np.array([isinstance(bounds, range) for bounds in decisions.values()])
        self.tops = np.where(self.is_whole, np.array(self._ends)[:, 1], 1.0)
        self.evaluations = 0

    def decisions(self, coordinates: Floats) -> dict[str, Floats]:
        found = {}
        for (name, bounds), (low, high), x in zip(
            self.ranges.items(), self._ends, coordinates, strict=True
        ):
            if isinstance(bounds, range):
                found[name] = bounds.start + bounds.step * np.rint(x)
            elif high > _WIDE * low > 0:
                found[name] = np.clip(low * (high / low) ** x, low, high)
            else:
                found[name] = np.clip(low * (1 - x) + high * x, low, high)
        return found

    def _levels(self, usual: Floats) -> Floats:
        return np.union1d(usual, [self.criterion.level or 0])

    @cached_property
    def rough(self) -> Design | WeightedPoints:
        """A sample of the inputs that is small enough for a global search."""
        count = len(self.function.fuzzy)
        if self.criterion.name == MEAN:
            return draws(self.function, _ROUGH_DRAWS * (1 if count == 1 else 4))
        levels = self._levels(_ROUGH_LEVELS[count == 1] if count else np.array([0.0, 1.0]))
        return fixed_design(self.function, levels, _SCATTERED)

    @cached_property
    def fine(self) -> Design | WeightedPoints:
        """A sample with which to polish the decisions."""
        if self.criterion.name == MEAN:
            return draws(self.function, _FINE_DRAWS)
        if len(self.function.fuzzy) < 2:
            return (
                searched_design(self.function, self._levels(LEVELS))
                if self.function.fuzzy
                else self.rough
            )
        in_a_box = math.prod(self.rough.points.shape[1::2])
        steps = max(20, _FINE_POINTS // in_a_box)
        return fixed_design(self.function, self._levels(np.arange(steps + 1) / steps), _SCATTERED)

    def costs(self, decisions: Mapping[str, Floats], design: Design | WeightedPoints) -> Floats:
        """The cost at each of the design's points, for flat arrays of decisions."""
        return self.function(
            design.points, {n: x.reshape(-1, 1, 1, 1) for n, x in decisions.items()}
        )

    def rank(self, decisions: Mapping[str, Floats], design: Design | WeightedPoints) -> Floats:
        """The criterion for flat arrays of decisions. It is infinite wherever any cost is."""
        costs = self.costs(decisions, design)
        self.evaluations += len(costs)
        is_allowed = np.isfinite(costs).reshape(len(costs), -1).min(axis=1)
        if not is_allowed.all():
            costs = np.where(is_allowed[:, None, None, None], costs, 0)
        if isinstance(design, WeightedPoints):
            values = costs[:, 0, 0] @ design.weights
        else:
            values = self.criterion.defuzzify(design.cuts(costs))
        return np.where(is_allowed, values, np.inf)

    def values(self, coordinates: Floats, design: Design | WeightedPoints) -> Floats:
        """`rank` for columns of coordinates, a few at a time to stay in the cache."""
        size = math.prod(design.points.shape[1:]) * coordinates.shape[1]
        if size <= _VALUES_IN_A_CALL:
            return self.rank(self.decisions(coordinates), design)
        passes = min(1 + size // _VALUES_IN_A_CALL, coordinates.shape[1])
        blocks = np.array_split(coordinates, passes, axis=1)
        return np.concatenate([self.rank(self.decisions(block), design) for block in blocks])

    def priced(self, decisions: dict[str, Floats]) -> Minimum:
        """One set of decisions, priced as accurately as `extend` would."""
        value = float(self.rank(decisions, self.fine)[0])
        if value == np.inf:
            problem = "none was found at which the cost is finite for all possible inputs."
            raise InputError("decisions", f"{problem} Check their values or their bounds.")
        cost = extended(self.function, decisions, self._levels(LEVELS))
        if self.criterion.name != MEAN:
            value = cost.defuzzify(self.criterion.name)
        chosen = {name: float(decisions[name]) for name in self.ranges}
        whole = {
            n: round(chosen[n]) for n, bounds in self.ranges.items() if isinstance(bounds, range)
        }
        return Minimum(chosen | whole, value, cost, self.evaluations)
