"""The numbers behind the lessons. None depends on what a visitor has entered."""

from dataclasses import replace
from functools import cache
from itertools import count
from typing import NamedTuple

import numpy as np

from fsc.analysis import comparison
from fsc.arrays import Floats
from fsc.fuzzy import FuzzyArray, Triangle
from fsc.methods import Solution, solve, solve_all
from fsc.methods.genetic import Evolution
from fsc.methods.optimum import price
from fsc.optimize.genetic import Generation, Settings
from fsc.problem import DECISION_MODEL, Costs, Firm, Scenario, paper_example
from fsc.problem.parameters import with_values

EXAMPLE = paper_example(DECISION_MODEL)
BUYER_ALONE = replace(EXAMPLE, vendor=None, name="The paper's buyer, with no vendor")
SHORTAGE_COSTS = (1.0, 2.0, 4.0, 8.0, 16.0, 32.0, 64.0)
WIDTHS = tuple(step / 10 for step in range(21))
SPARE_PART = Scenario(
    demand=Triangle(12, 24, 48),
    demand_per="year",
    buyer=Firm(20, 500, 0, "14 days"),
    vendor=Firm(150, 400, 0, "60 days"),
    model=DECISION_MODEL,
    min_fill_rate=0.98,
    sale_size=1,
)
VOLUMES = (24, 50, 100, 250, 500, 1000, 2500, 5000, 10_000, 25_000, 100_000)
DOUBTS = tuple(step / 10 for step in range(1, 10))
STUCK_SUBPROBLEM = 2


def with_shortage_cost(cost: float) -> Scenario:
    return with_values(BUYER_ALONE, {"buyer_shortage_cost": cost})


@cache
def optima_by_shortage_cost() -> dict[float, Solution]:
    return dict(
        zip(SHORTAGE_COSTS, solve_all([*map(with_shortage_cost, SHORTAGE_COSTS)]), strict=True)
    )


class Margins(NamedTuple):
    """What one more unit of the reorder point costs and saves a year, at the best Q."""

    point: Floats
    holding: Floats
    shortage: Floats


def margins(cost: float) -> Margins:
    """For the buyer alone, whose lot is so large that r + Q lies above all demand."""
    buyer, demand = BUYER_ALONE.buyer, BUYER_ALONE.demand
    lot, point = (
        optima_by_shortage_cost()[cost].policy.order_quantity,
        np.linspace(demand.peak, demand.high, 121),
    )
    tail = FuzzyArray.of([demand]).tail(point)
    rate_when_short = (tail.first + point * tail.mass) / buyer.lead_time
    return Margins(
        point, buyer.rates.holding * (1 - tail.first / lot), cost * rate_when_short / lot
    )


@cache
def totals_by_width() -> dict[float, float]:
    """The optimal total as the triangle is narrowed and widened about its centroid."""
    scenarios = [replace(EXAMPLE, demand=EXAMPLE.demand.widened(width)) for width in WIDTHS]
    return {
        width: best.costs.total for width, best in zip(WIDTHS, solve_all(scenarios), strict=True)
    }


class Bargain(NamedTuple):
    apart: Costs
    together: Costs

    @property
    def buyer_loss(self) -> float:
        return self.together.buyer_total - self.apart.buyer_total

    @property
    def vendor_gain(self) -> float:
        return self.apart.vendor_total - self.together.vendor_total

    @property
    def equal_payment(self) -> float:
        """What the vendor pays the buyer so that both save the same."""
        return (self.buyer_loss + self.vendor_gain) / 2


@cache
def bargain() -> Bargain:
    return Bargain(comparison.choose(EXAMPLE, comparison.SEPARATE).costs, solve(EXAMPLE).costs)


def shortage_measures(point: float) -> dict[str, float]:
    """Three measures of the event that the example's demand lies above a reorder point."""
    demand = EXAMPLE.demand
    return {
        "Possibility": demand.possibility_above(point),
        "Probability": FuzzyArray.of([demand]).tail(np.array([point])).mass.item(),
        "Necessity": demand.necessity_above(point),
    }


class Promise(NamedTuple):
    """What random customers are served under each plan."""

    steady: float
    random: float
    chance_share: float  # of the variance of demand in the buyer's lead time


def spare_part(volume: int) -> Scenario:
    return replace(SPARE_PART, demand=SPARE_PART.demand.scaled(volume / SPARE_PART.demand.peak))


@cache
def promises() -> dict[int, Promise]:
    found = {}
    for volume in VOLUMES:
        scenario = spare_part(volume)
        mean, vague = scenario.lead_time_demand.centroid, scenario.lead_time_demand.deviation**2
        found[volume] = Promise(
            comparison.choose(scenario, comparison.STEADY).costs.fill_rate,
            solve(scenario).costs.fill_rate,
            mean / (mean + vague),
        )
    return found


class Doubt(NamedTuple):
    """One cost of the example may be off by a share, either way."""

    truths: Floats  # values that the cost may have
    planned: Floats  # at each, the total of the policy that was chosen for the likely value
    best: list[Solution]  # and the optimum

    @property
    def least(self) -> Floats:
        return np.array([solution.costs.total for solution in self.best])

    @property
    def regret(self) -> float:
        return float((self.planned - self.least).max())

    def within(self, share: float) -> "Doubt":
        middle, steps = len(self.truths) // 2, round(share / DOUBTS[0])
        kept = slice(middle - steps, middle + steps + 1)
        return Doubt(self.truths[kept], self.planned[kept], self.best[kept])


@cache
def doubt_about(cost: str) -> Doubt:
    """At the widest of `DOUBTS`."""
    shares = np.array([*(-share for share in reversed(DOUBTS)), 0, *DOUBTS])
    truths, policy = (EXAMPLE.input(cost) * (1 + shares)).round(9), solve(EXAMPLE).policy
    scenarios = [with_values(EXAMPLE, {cost: truth}) for truth in truths.tolist()]
    planned = [price(scenario, policy, warn=False).total for scenario in scenarios]
    return Doubt(truths, np.array(planned), solve_all(scenarios, warn=False))


class StuckRun(NamedTuple):
    seed: int
    evolution: Evolution
    generations: list[Generation]
    optimum: Solution

    @property
    def best(self) -> Floats:
        return np.array([generation.keys[0, 0] for generation in self.generations])


@cache
def stuck_run() -> StuckRun:
    """The first seed whose run, at the paper's settings, ends short of the optimum."""
    scenario = paper_example()
    optimum = solve(scenario, STUCK_SUBPROBLEM)
    evolutions = (Evolution(scenario, STUCK_SUBPROBLEM, Settings(), [seed]) for seed in count(1))
    runs = (
        StuckRun(evolution.seeds[0], evolution, list(evolution), optimum)
        for evolution in evolutions
    )
    return next(run for run in runs if run.best[-1] > optimum.costs.total + 0.01)
