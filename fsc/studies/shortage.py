"""The fuzzy quantities of the paper's Section 3, as curves with their centroids."""

from typing import NamedTuple

import numpy as np

from fsc.arrays import Floats
from fsc.errors import InputError
from fsc.fuzzy import FuzzyArray, FuzzyNumber
from fsc.scenario import Policy, Scenario
from fsc.scenario.units import years

_POINTS = 81


class Membership(NamedTuple):
    value: Floats
    degree: Floats
    centroid: float


def levels(number: FuzzyNumber, start: float | None = None) -> Floats:
    """Points across the number from `start`, its corners among them."""
    start = number.low if start is None else start
    corners = [point for point in number.points if point >= start]
    return np.union1d(np.linspace(start, number.high, _POINTS), corners)


def membership(number: FuzzyNumber) -> Membership:
    x = levels(number)
    return Membership(x, number.membership(x), number.centroid)


def firm_demand(scenario: Scenario, firm: str) -> FuzzyNumber:
    """A firm's demand during its own lead time: X for the buyer and s·X for the vendor."""
    return scenario.lead_time_demand.scaled(scenario.lead_time_ratio if firm == "vendor" else 1)


def time_between_orders(scenario: Scenario, policy: Policy) -> Membership:
    """Q·L_B / X, in days."""
    demand = scenario.lead_time_demand
    if demand.low == 0:
        raise InputError("demand.a1", "is 0, so the time between orders has no upper end.")
    scale = policy.order_quantity * scenario.buyer.lead_time / years(1, "day")
    x = np.union1d(levels(demand), 1 / np.linspace(1 / demand.high, 1 / demand.low, _POINTS))
    x = x.clip(demand.low, demand.high)[::-1]
    return Membership(scale / x, demand.membership(x), scale * demand.reciprocal_centroid)


def mean_shortage(demand: FuzzyNumber, reorder_points: Floats) -> Floats:
    """S(r), the centroid of the shortage."""
    return FuzzyArray.of([demand]).take(0).tail(reorder_points).mean_excess


def shortage(demand: FuzzyNumber, reorder_point: float) -> Membership:
    """The part of demand above the reorder point, less that point."""
    if reorder_point >= demand.high:
        return Membership(np.zeros(1), np.zeros(1), 0.0)
    x = levels(demand, reorder_point)
    centroid = mean_shortage(demand, np.array([reorder_point]))[0]
    return Membership(x - reorder_point, demand.membership(x), float(centroid))
