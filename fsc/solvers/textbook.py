"""Hadley and Whitin's (r, Q) for each firm alone, with normal demand during the lead time."""

import math
from statistics import NormalDist

import numpy as np

from fsc.errors import InputError, echo
from fsc.models.batch import economic_quantity
from fsc.scenario import Firm, Policy, Scenario

_NORMAL = NormalDist()
_MOST_ITERATIONS = 10_000


def hadley_whitin(
    name: str, firm: Firm, annual_demand: float, mean: float, deviation: float
) -> tuple[float, float]:
    """Q and r for one firm whose lead-time demand has this mean and standard deviation.

    It alternates P(demand > r) = h·Q / (π·D) and Q = √(2·D·(A + π·n(r)) / h), where n(r) is the
    expected shortage in a cycle. With no uncertainty that is the economic order quantity.
    """

    def lot_for(shortage: float) -> float:
        per_order = firm.order_cost + firm.shortage_cost * shortage
        return float(economic_quantity(*np.array([per_order, annual_demand, firm.holding_cost])))

    lot = lot_for(0)
    if deviation == 0:
        return lot, mean
    lot = lot or deviation * 1e-3  # with free orders the iteration needs a start above zero
    for _ in range(_MOST_ITERATIONS):
        if firm.holding_cost * lot >= firm.shortage_cost * annual_demand:
            raise InputError(
                f"{name}.shortage_cost",
                f"{echo(firm.shortage_cost)} is too small for the textbook method, which has no "
                "solution once holding a lot for a year costs more than a year of shortage.",
            )
        risk = firm.holding_cost * lot / (firm.shortage_cost * annual_demand)
        z = -_NORMAL.inv_cdf(risk)
        previous, lot = lot, lot_for(deviation * max(0.0, _NORMAL.pdf(z) - z * risk))
        if math.isclose(lot, previous, rel_tol=1e-12):
            break
    return lot, mean + z * deviation


def textbook_policy(scenario: Scenario) -> Policy:
    """Each firm's own (r, Q), with the vendor's rounded to whole lots of the buyer's."""
    demand, ratio = scenario.lead_time_demand, scenario.lead_time_ratio
    rate, mean, deviation = scenario.implied_annual_demand, demand.centroid, demand.deviation
    lot, point = hadley_whitin("buyer", scenario.buyer, rate, mean, deviation)
    vendor_lot, vendor_point = hadley_whitin(
        "vendor", scenario.vendor, rate, ratio * mean, math.sqrt(ratio) * deviation
    )
    return Policy(
        lot, max(0.0, point), max(1, round(vendor_lot / lot)), max(0, round(vendor_point / lot))
    )
