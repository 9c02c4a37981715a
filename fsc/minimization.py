"""`minimize`: the decisions that make a criterion of a user's fuzzy cost least.

SciPy's differential evolution (Storn and Price, 1997) searches all decisions, on a small sample of
the inputs. Such a sample can hide a jump, so the method of Nelder and Mead (1965) then polishes the
real decisions on a fine one, and each whole decision tries its neighbours.
"""

import math
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, replace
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
_VALUES_IN_A_CALL = 200_000
_WIDE = 100  # a decision whose bounds differ by more than this factor is searched by its logarithm
_GENERATIONS, _TOLERANCE = 300, 1e-3
_FIRST_STEP = 0.02  # of the polish, as a share of each decision's range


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

    def values(self, coordinates: Floats, design: Design | WeightedPoints) -> Floats:
        """The criterion for each column of coordinates. It is infinite if any cost is."""
        size = math.prod(design.points.shape[1:]) * coordinates.shape[1]
        if size > _VALUES_IN_A_CALL and coordinates.shape[1] > 1:
            halves = np.array_split(coordinates, 2, axis=1)
            return np.concatenate([self.values(half, design) for half in halves])
        self.evaluations += coordinates.shape[1]
        costs = self.function(design.points, self.decisions(coordinates[..., None, None, None]))
        is_allowed = np.isfinite(costs).reshape(len(costs), -1).min(axis=1)
        costs = np.where(is_allowed[:, None, None, None], costs, 0)
        if isinstance(design, WeightedPoints):
            values = costs[:, 0, 0] @ design.weights
        else:
            values = self.criterion.defuzzify(design.cuts(costs))
        return np.where(is_allowed, values, np.inf)

    def minimum(self, coordinates: Floats) -> Minimum:
        """The decisions at `coordinates`, priced as accurately as `extend` would."""
        value = float(self.values(coordinates[:, None], self.fine)[0])
        if value == np.inf:
            problem = "the search found none at which the cost is finite for all possible inputs."
            raise InputError("decisions", f"{problem} Check their bounds, or narrow them.")
        decisions = self.decisions(coordinates)
        cost = extended(self.function, decisions, self._levels(LEVELS))
        if self.criterion.name != MEAN:
            value = cost.defuzzify(self.criterion.name)
        kinds = (int if is_whole else float for is_whole in self.is_whole)
        chosen = {name: kind(x) for kind, (name, x) in zip(kinds, decisions.items(), strict=True)}
        return Minimum(chosen, value, cost, self.evaluations)


def _evolved(problem: FuzzyProblem, seed: int) -> Floats:
    from scipy.optimize import differential_evolution

    try:
        return differential_evolution(
            problem.values,
            [(0, top) for top in problem.tops],
            args=(problem.rough,),
            strategy="randtobest1bin",
            maxiter=_GENERATIONS,
            popsize=max(10, 48 // len(problem.tops)),
            tol=_TOLERANCE,
            recombination=0.9,
            rng=seed,
            polish=False,
            updating="deferred",
            integrality=problem.is_whole,
            vectorized=True,
        ).x
    except RuntimeError as error:  # SciPy wraps any ValueError of the function's
        if isinstance(error.__cause__, InputError):
            raise error.__cause__ from error.__cause__.__cause__
        raise


def _polished(problem: FuzzyProblem, start: Floats) -> tuple[float, Floats]:
    """The local minimum in the real decisions that is reached from `start`, after its value."""
    from scipy.optimize import minimize as local_search

    is_real, point = ~problem.is_whole, start.copy()

    def value(reals: Floats) -> float:
        point[is_real] = reals
        return float(problem.values(point[:, None], problem.fine)[0])

    reals = start[is_real]
    if len(reals):
        inward = np.diag(np.where(reals < 0.5, _FIRST_STEP, -_FIRST_STEP))
        options = {"initial_simplex": [reals, *(reals + inward)], "xatol": 1e-7, "fatol": np.inf}
        with np.errstate(invalid="ignore"):  # it subtracts infinite costs
            reals = local_search(
                value, reals, method="Nelder-Mead", bounds=[(0, 1)] * len(reals), options=options
            ).x
    return value(reals), point


def search(problem: FuzzyProblem, seed: int) -> Minimum:
    # Polishing twice mends a simplex that has collapsed at a corner of the cost.
    _, point = _polished(problem, _polished(problem, _evolved(problem, seed))[1])
    best, tried = problem.minimum(point), {tuple(point[problem.is_whole])}
    steps = np.eye(len(point))[problem.is_whole]
    waiting = [*(point + steps), *(point - steps)]
    while waiting:
        start = waiting.pop().clip(0, problem.tops)
        if (wholes := tuple(start[problem.is_whole])) in tried:
            continue
        tried.add(wholes)
        value, point = _polished(problem, start)
        if value < np.inf and (found := problem.minimum(point)).value < best.value:
            best = found
            waiting += [*(point + steps), *(point - steps)]
    return replace(best, evaluations=problem.evaluations)


def minimize(
    function: Callable[..., Any],
    decisions: Mapping[str, Range],
    given: Mapping[str, object] | None = None,
    criterion: str = MEAN,
    *,
    increasing: Collection[str] = (),
    seed: int = 0,
) -> Minimum:
    """The decisions that make a criterion of a fuzzy cost least, for a crisp cost of your own.

    The search is global but proves nothing. docs/fuzzy.md has the criteria, and the method.

    Args:
        function: the cost. It gets a NumPy array for each decision and each given value, by name.
            A cost of infinity, at any possible value of the inputs, forbids those decisions.
        decisions: each one's bounds, such as (1, 500). A `range` makes it whole.
        given: the other arguments, each a fuzzy or a crisp number.
        criterion: "mean", "centroid", "signed distance", "graded mean", "necessity 0.8" or
            another level, "worst case", "bisector" or "mean of maxima".
        increasing: the names of given values with which the cost never falls. Only their cuts'
            ends are then tried, which is quicker.
        seed: of the search. The same seed gives the same result.

    >>> from fsc import Triangle
    >>> best = minimize(
    ...     lambda A, Q: A * 1300 / Q + 0.225 * Q / 2,
    ...     decisions={"Q": (1, 2000)},
    ...     given={"A": Triangle(4, 8, 20)},
    ...     criterion="signed distance",
    ... )
    >>> round(best.decisions["Q"], 2), round(best.value, 3)
    (339.93, 76.485)
    """
    problem = FuzzyProblem(
        function, decisions, {} if given is None else given, criterion, increasing
    )
    return search(problem, checks.random_seed(seed))
