"""What fuzzy costs do to a policy: its total as a fuzzy number, and its regret. Derived here.

In every model a policy's total is Σ c·n over the six costs c, where n is what a cost is paid on:
orders, stock or units short. No n depends on a cost. So the total's α-cut follows from those of
the costs (Zadeh, 1975), with the ends swapped where n is negative.

Regret (Savage, 1951) is the policy's total at the true costs, less the best total at those costs.
The best total is the least of linear functions, so regret is convex, and greatest at a corner of
the costs' ranges.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from fsc import limits
from fsc.analysis.sweeps import Solver, solve_quietly
from fsc.arrays import Floats, above_zero
from fsc.formatting import money
from fsc.fuzzy import FuzzyNumber
from fsc.methods import evaluate, solve
from fsc.problem import Costs, Network, NetworkCosts, NetworkPolicy, Policy, Problem, Scenario
from fsc.problem.fields import COSTS, FIELDS, FIRMS
from fsc.problem.problem import warehouse_of

_ROUNDING = 1e-9  # a smaller share of the total is no regret

CrispCosts = Mapping[str, float]
"""A value for some of the fuzzy costs, by keys such as `buyer_order_cost`."""


class _Corners(NamedTuple):
    low: float
    likely_from: float
    likely_to: float
    high: float


class FuzzyTotal(FuzzyNumber, _Corners):  # type: ignore[misc]
    """A trapezoid, which unlike `Trapezoid` may reach below zero, as `equations` allows."""

    def cuts(self, alphas: Floats) -> Floats:
        low, start, end, high = self
        return np.outer([low, high], 1 - alphas) + np.outer([start, end], alphas)


@dataclass(frozen=True)
class Robustness:
    """What a policy risks, given the ranges of the costs.

    Attributes:
        total: with each cost at its centroid.
        total_range: the least and the greatest total.
        fuzzy_total: the total as a `FuzzyNumber`.
        worst_regret: the most that it can cost above the best policy for the true costs. None
            for a network.
        worst_costs: the costs at which it does.
        regret_by_cost: the worst regret with one cost moved at a time, the greatest first.
    """

    total: float
    fuzzy_total: FuzzyTotal
    worst_regret: float | None
    worst_costs: CrispCosts
    regret_by_cost: Mapping[str, float]

    @property
    def total_range(self) -> tuple[float, float]:
        return self.fuzzy_total.alpha_cut(0)


def in_words(total: FuzzyTotal, regret: float | None = None, emphasis: str = "") -> str:
    low, high, most = (
        f"{emphasis}{money(x)}{emphasis}" for x in (total.low, total.high, regret or 0)
    )
    opening = "If your costs are anywhere in these ranges, this policy"
    if regret is None:
        return f"{opening} costs {low} to {high} a year."
    return f"{opening} is at most {most} a year from the best one. It costs {low} to {high}."


def _paid_on(problem: Problem, costs: Costs) -> Floats:
    """n, in the order of `rate_table`. It is taken as 0 for a cost of 0, which has no range."""
    shops = costs.by_buyer if isinstance(costs, NetworkCosts) else [costs]
    parts = [part for shop in shops for part in [*shop.parts.values()][:3]]
    return np.array([*parts, *[*costs.parts.values()][3:]]) / above_zero(problem.rate_table())


def fuzzy_total(problem: Problem, costs: Costs) -> FuzzyTotal:
    """For the policy that has these `costs` at the centroids."""
    amounts, centroids = _paid_on(problem, costs), problem.rate_table()
    # As changes from the total, so that crisp costs give it back to the last digit.
    support, core = ((problem.rate_cut(a) - centroids) * amounts for a in (0, 1))
    changes = support.min(axis=0), core.min(axis=0), core.max(axis=0), support.max(axis=0)
    return FuzzyTotal(*(costs.total + float(change.sum()) for change in changes))


def cost_ranges(scenario: Scenario) -> dict[str, tuple[float, float]]:
    """The ends of each cost that is in use and in doubt."""
    firms = {"buyer": scenario.buyer, "vendor": scenario.problem.warehouse}
    return {
        key: (cost.low, cost.high)
        for key in COSTS
        if (firm := firms[FIELDS[key].firm])
        and (cost := firm.fuzzy_costs.get(FIELDS[key].name))
        and cost.low < cost.high
    }


def with_crisp_costs(scenario: Scenario, costs: CrispCosts) -> Scenario:
    firms: dict[str, Any] = {}
    for firm in FIRMS:
        own: dict[str, Any] = {
            FIELDS[key].name: cost for key, cost in costs.items() if FIELDS[key].firm == firm
        }
        firms[firm] = replace(scenario.firms[firm], **own)
    # An order cost that turns out to be 0 does not take the warehouse away.
    if scenario.has_vendor and not warehouse_of(firms["vendor"]):
        firms["vendor"] = replace(firms["vendor"], order_cost=limits.SMALLEST_NUMBER)
    return replace(scenario, **firms)


def regrets(
    solver: Solver, scenario: Scenario, costs: Costs, truths: Sequence[CrispCosts]
) -> Floats:
    """For each of `truths`, the regret of the policy that has these `costs` at the centroids."""
    variants = [with_crisp_costs(scenario, truth) for truth in truths]
    rates = np.array([variant.problem.rate_table() for variant in variants])
    own = rates @ _paid_on(scenario.problem, costs)
    regret = own - [best.costs.total for best in solver(variants)]
    return np.where(regret > _ROUNDING * np.abs(own), regret, 0.0)


def _corners(ranges: Mapping[str, Iterable[float]]) -> list[CrispCosts]:
    return [dict(zip(ranges, ends, strict=True)) for ends in product(*ranges.values())]


def robustness_with(solver: Solver, scenario: Scenario | Network, costs: Costs) -> Robustness:
    """For the policy that has these `costs` at the centroids."""
    if isinstance(scenario, Network):
        return Robustness(costs.total, fuzzy_total(scenario.problem, costs), None, {}, {})
    total, ranges = fuzzy_total(scenario.problem, costs), cost_ranges(scenario)
    corners = _corners(ranges)
    alone = [{key: end} for key, ends in ranges.items() for end in ends] if len(ranges) > 1 else []
    found = regrets(solver, scenario, costs, [*corners, *alone])
    each = found[len(found) - 2 * len(ranges) :].reshape(-1, 2).max(axis=1).tolist()
    ranked = sorted(zip(ranges, each, strict=True), key=lambda pair: -pair[1])
    worst = int(found[: len(corners)].argmax())
    return Robustness(costs.total, total, float(found[worst]), corners[worst], dict(ranked))


def robustness(
    scenario: Scenario | Network, policy: Policy | NetworkPolicy | None = None
) -> Robustness:
    """What fuzzy costs can do to `policy`, or else to the optimum.

    A network has too many corners to solve, so it gets its total's range and no regret.

    >>> from dataclasses import replace
    >>> from fsc import paper_example
    >>> example = paper_example("operating")
    >>> found = robustness(replace(example, buyer=replace(example.buyer, order_cost="3..5..9")))
    >>> [round(total) for total in found.total_range], round(found.worst_regret)
    ([433, 526], 8)
    """
    given: Any = scenario, policy
    costs = solve(scenario).costs if policy is None else evaluate(*given)
    return robustness_with(solve_quietly, scenario, costs)
