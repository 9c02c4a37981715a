"""`minimize`: the decisions that make a criterion of a user's fuzzy cost least."""

from collections.abc import Callable, Collection, Mapping
from typing import Any

from fsc import checks
from fsc.fuzzy.criteria import MEAN
from fsc.minimization.problem import FuzzyProblem, Minimum, Range
from fsc.minimization.search import search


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
