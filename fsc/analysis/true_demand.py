"""What a policy does under `operating` if demand turns out to be one level or another."""

from typing import NamedTuple

import numpy as np

from fsc.arrays import Floats
from fsc.inventory import operating
from fsc.inventory.batch import Policies
from fsc.inventory.cost_pieces import Curve
from fsc.problem import Policy, Scenario


class StockOut(NamedTuple):
    threshold: float  # above this lead-time demand the buyer runs short, or misses its promise
    possibility: float
    necessity: float


def at_levels(scenario: Scenario, policy: Policy, levels: Floats) -> Curve:
    """Cost and fill rate if lead-time demand turns out to be each of `levels`."""
    problem = scenario.operating_problem
    policies = Policies.of([policy]).as_run([problem]).take(np.zeros(len(levels), dtype=int))
    parts, fill_rate = operating.METHODS[problem.process].at_levels(problem, policies, levels)
    return Curve(levels, parts.total, fill_rate)


def at_highest(scenario: Scenario, policy: Policy) -> tuple[float, float]:
    """The cost a year and the fill rate, if demand turns out to be the most that is possible."""
    _, (total,), (served,) = at_levels(scenario, policy, np.array([scenario.lead_time_demand.high]))
    return total, served


def curve(scenario: Scenario, policy: Policy) -> Curve:
    """Cost and fill rate across all possible demand."""
    return operating.cost_pieces(scenario.operating_problem, policy).curve()


def stock_out(scenario: Scenario, policy: Policy) -> StockOut:
    """The demand above which the buyer runs short, and how possible and necessary that is.

    A random customer can always be unlucky, so there it is about missing the promised fill rate.
    """
    problem, demand = scenario.operating_problem, scenario.lead_time_demand
    if scenario.random_customers:
        levels, _, served = curve(scenario, policy)
        priced = operating.MODEL.price([problem], Policies.of([policy]))
        promised = min(scenario.min_fill_rate or 1, priced.fill_rate[0]) - 1e-9
        threshold = float(np.interp(-promised, -np.minimum.accumulate(served), levels))
    else:
        point, first_lot = policy.reorder_point, policy.vendor_reorder_point + policy.order_quantity
        threshold = min(point, (point + first_lot) / (1 + problem.lead_time_ratio))
    lenient = threshold * (1 + 1e-12)  # an optimum sits on the edge, give or take rounding
    return StockOut(threshold, demand.possibility_above(lenient), demand.necessity_above(lenient))
