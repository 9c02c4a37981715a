"""The usual criteria side by side: each one's best policy, and what the others make of it."""

from collections.abc import Iterable
from typing import NamedTuple

import pandas as pd

from fsc.fuzzy import FuzzyNumber
from fsc.fuzzy.criteria import MEAN, USUAL_CRITERIA
from fsc.methods import Solution
from fsc.methods.criteria import fuzzy_cost
from fsc.problem import Policy, Scenario


class Judged(NamedTuple):
    """A policy with its fuzzy cost, and its value by each criterion."""

    policy: Policy
    cost: FuzzyNumber
    values: dict[str, float]


def _judged(scenario: Scenario, solution: Solution) -> Judged:
    cost, mean = fuzzy_cost(scenario, solution.policy), solution.costs.total
    values = {name: mean if name == MEAN else cost.defuzzify(name) for name in USUAL_CRITERIA}
    return Judged(solution.policy, cost, values)


def best_for_each(scenario: Scenario, solutions: Iterable[Solution]) -> dict[str, Judged]:
    """By criterion, from the solutions for `USUAL_CRITERIA`."""
    judged = [_judged(scenario, solution) for solution in solutions]
    return dict(zip(USUAL_CRITERIA, judged, strict=True))


def to_frame(best: dict[str, Judged]) -> pd.DataFrame:
    return pd.DataFrame(
        [{"best for": name, **vars(own.policy), **own.values} for name, own in best.items()]
    )
