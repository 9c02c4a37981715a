"""The fuzzy quantities of the paper's Section 3, as curves with their centroids."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from fsc.arrays import Floats
from fsc.errors import InputError
from fsc.fuzzy import FuzzyArray, Shape
from fsc.inventory.batch import Batch
from fsc.inventory.textbook import normal_loss
from fsc.paper.tables.pricing import Departures
from fsc.problem import Policy, Scenario
from fsc.problem.units import years

_POINTS = 81


class Membership(NamedTuple):
    value: Floats
    degree: Floats
    centroid: float


def levels(number: Shape) -> Floats:
    """Points across the number, its corners among them."""
    return np.union1d(np.linspace(number.low, number.high, _POINTS), number.points)


def membership(number: Shape) -> Membership:
    x = levels(number)
    return Membership(x, number.membership(x), number.centroid)


def time_between_orders(scenario: Scenario, policy: Policy) -> Membership:
    """Q·L_B / X, in days."""
    demand = scenario.lead_time_demand
    if demand.low == 0:
        raise InputError("demand.a1", "is 0, so the time between orders has no upper end.")
    scale = policy.order_quantity * scenario.buyer.lead_time / years(1, "day")
    x = np.union1d(levels(demand), 1 / np.linspace(1 / demand.high, 1 / demand.low, _POINTS))
    x = x.clip(demand.low, demand.high)[::-1]
    return Membership(scale / x, demand.membership(x), scale * demand.reciprocal_centroid)


def mean_shortage(demand: Shape, reorder_points: Floats) -> Floats:
    """S(r), the centroid of the shortage."""
    return FuzzyArray.of([demand]).tail(reorder_points).mean_excess


def expected_shortage(demand: Shape, reorder_points: Floats) -> Floats:
    """n(r) = E(X − r)⁺, with membership read as a density."""
    return FuzzyArray.of([demand]).tail(reorder_points).first


def normal_shortage(demand: Shape, reorder_points: Floats) -> Floats:
    """n(r) for normal demand with the same mean and deviation: σ times the normal loss function."""
    if not (deviation := demand.deviation):
        return expected_shortage(demand, reorder_points)
    return deviation * np.array(
        [normal_loss(z) for z in (reorder_points - demand.centroid) / deviation]
    )


@lru_cache(maxsize=8)
def as_published(scenario: Scenario) -> tuple[Floats, Floats]:
    """Values of r_A, on both sides of s·a2, and the shortage that `tables` counts."""
    demand = scenario.lead_time_demand.scaled(scenario.lead_time_ratio)
    points = np.append(
        np.linspace(demand.low, demand.peak, 12), [demand.peak * (1 + 1e-6), demand.high]
    )
    return points, Departures().counted_at_vendor(Batch.single(scenario.problem), points)
