"""The (r, Q) iteration of Hadley and Whitin (1963), Chapter 4, for each firm alone.

Lead-time demand is normal. The rounding to whole lots, and `normal_policy`, are derived here.
"""

import math
from collections.abc import Callable
from functools import partial
from statistics import NormalDist

import numpy as np

from fsc.errors import InputError, quoted
from fsc.inventory.batch import economic_quantity
from fsc.problem import DemandProcess, Firm, Policy, Problem, Shop
from fsc.problem.policy import DIRECT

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
        per_order = firm.rates.order + firm.rates.shortage * shortage
        return float(economic_quantity(*np.array([per_order, annual_demand, firm.rates.holding])))

    lot = lot_for(0)
    if deviation == 0:
        return lot, mean
    lot = lot or deviation * 1e-3  # with free orders the iteration needs a start above zero
    for _ in range(_MOST_ITERATIONS):
        if firm.rates.holding * lot >= firm.rates.shortage * annual_demand:
            raise InputError(
                f"{name}.shortage_cost",
                f"{quoted(firm.rates.shortage)} is too small for the textbook method, which has no "
                "solution once holding a lot for a year costs more than a year of shortage.",
            )
        risk = firm.rates.holding * lot / (firm.rates.shortage * annual_demand)
        z = -_NORMAL.inv_cdf(risk)
        previous, lot = lot, lot_for(deviation * max(0.0, _NORMAL.pdf(z) - z * risk))
        if math.isclose(lot, previous, rel_tol=1e-12):
            break
    return lot, mean + z * deviation


def textbook_policy(problem: Problem) -> Policy:
    """Each firm's own (r, Q), with the vendor's rounded to whole lots of the buyer's."""
    if problem.process is DemandProcess.COMPOUND_POISSON:
        return normal_policy(problem, partial(_deviation_over, problem))
    demand, ratio = problem.shop.lead_time_demand, problem.lead_time_ratio
    rate, mean, deviation = problem.shop.mean_rate, demand.centroid, demand.deviation
    lot, point = hadley_whitin("buyer", problem.shop.firm, rate, mean, deviation)
    if not problem.warehouse:
        return Policy(lot, max(0.0, point), **DIRECT)
    vendor_lot, vendor_point = hadley_whitin(
        "vendor", problem.warehouse, rate, ratio * mean, math.sqrt(ratio) * deviation
    )
    return Policy(
        lot, max(0.0, point), max(1, round(vendor_lot / lot)), max(0, round(vendor_point / lot))
    )


def normal_loss(z: float) -> float:
    """The expected excess of a standard normal variable over z."""
    return _NORMAL.pdf(z) - z * _NORMAL.cdf(-z)


def _safety_factor(shop: Shop, lot: float, deviation: float) -> float:
    """The buyer's z: the larger of what its shortage cost and its target ask for."""
    buyer, z = shop.firm, -math.inf
    if buyer.rates.shortage:
        risk = buyer.rates.holding * lot / (buyer.rates.shortage * shop.mean_rate)
        z = -_NORMAL.inv_cdf(min(max(risk, 1e-12), 0.5))
    if shop.min_fill_rate and deviation:
        allowed, low, high = (1 - shop.min_fill_rate) * lot / deviation, -1e3, 8.0
        for _ in range(50):
            middle = (low + high) / 2
            low, high = (middle, high) if normal_loss(middle) > allowed else (low, middle)
        z = max(z, high)
    return z if z > -math.inf else 0.0


def normal_policy(problem: Problem, deviation_over: Callable[[float], float]) -> Policy:
    """Economic order quantities, and reorder points for normal demand, in whole units.

    `deviation_over` gives demand's standard deviation over a time. The buyer's r follows from its
    shortage cost or its target, and the vendor covers 95% of its cycles, rounded to whole lots.
    """
    shop, vendor, unit = problem.shop, problem.warehouse, problem.unit
    buyer, rate, pack = shop.firm, shop.mean_rate, shop.pack_size or unit

    def economic(firm: Firm) -> float:
        return math.sqrt(2 * firm.rates.order * rate / firm.rates.holding)

    least = math.ceil((buyer.min_order or 0) / pack)
    lot = pack * max(1, least, round(min(economic(buyer), buyer.max_order or math.inf) / pack))
    wait = buyer.lead_time + (shop.review_period or 0)
    deviation = deviation_over(wait)
    point = max(0.0, rate * wait + _safety_factor(shop, lot, deviation) * deviation)
    point = unit * math.ceil(point / unit - 1e-9)
    if not vendor:
        return Policy(lot, point, **DIRECT)
    cover = rate * vendor.lead_time + _NORMAL.inv_cdf(0.95) * deviation_over(vendor.lead_time)
    multiple = max(1, round(economic(vendor) / lot), math.ceil((vendor.min_order or 0) / lot))
    return Policy(lot, point, multiple, round(cover / lot))


def _deviation_over(problem: Problem, time: float) -> float:
    by_chance = (2 * (problem.shop.sale_size or 1) - problem.unit) * problem.shop.mean_rate * time
    return math.sqrt(by_chance + (problem.shop.rate.deviation * time) ** 2)
