"""A problem in whole counting units."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from fsc import limits
from fsc.arrays import Floats
from fsc.errors import InputError, quoted
from fsc.fuzzy import Shape
from fsc.inventory.batch import Policies
from fsc.inventory.order_limits import OrderLimits
from fsc.problem import Problem
from fsc.problem.firm import CostRates
from fsc.problem.units import is_whole

_LEAST_WAIT = 1e-3  # years; with shorter lead times the lot, not the wait, decides the stock
_SALES_IN_STOCK = 100  # a run of large sales can call for many times the mean sale


class CountedDemand(NamedTuple):
    """All that decides how much is sold while an order is on its way. Times are in years."""

    rate: Shape
    sale_size: float
    buyer_lead_time: Shape
    vendor_lead_time: Shape
    review_period: float


class CountedChain(NamedTuple):
    """A problem in counting units."""

    demand: CountedDemand
    buyer: CostRates
    vendor: CostRates
    orders: OrderLimits
    target: float  # the least fill rate; 0 for none

    @classmethod
    @lru_cache(maxsize=128)  # checking, solving and pricing each ask for it
    def of(cls, problem: Problem) -> "CountedChain":
        if error := size_error(problem):
            raise error
        shop, warehouse, unit = problem.shop, problem.warehouse, problem.unit
        demand = CountedDemand(
            rate=shop.rate.scaled(1 / unit),
            sale_size=max(1.0, (shop.sale_size or 1) / unit),
            buyer_lead_time=shop.firm.lead_times,
            vendor_lead_time=problem.warehouse_lead_times,
            review_period=shop.review_period or 0.0,
        )
        orders = OrderLimits(*(amount / unit for amount in OrderLimits.of(problem)))
        orders = orders._replace(pack=round(orders.pack) or 1)
        buyer = shop.firm.rates.per(unit)
        # A direct order keeps nothing upstream, so this rate is never paid. It bounds the search.
        vendor = warehouse.rates.per(unit) if warehouse else CostRates(0, buyer.holding, 0)
        return cls(demand, buyer, vendor, orders, shop.min_fill_rate or 0.0)


def size_error(problem: Problem) -> InputError | None:
    """Why the problem cannot be counted in whole units."""
    unit, pack = problem.unit, problem.shop.pack_size
    if pack and not is_whole(pack * 10**limits.PACK_DECIMALS):
        cause = f"{quoted(pack)} has over {limits.PACK_DECIMALS} decimals. Use a smaller unit."
        return InputError("pack_size", cause)
    wait = problem.shop.firm.lead_times.high + problem.warehouse_lead_times.high
    wait += problem.shop.review_period or 0
    rate = problem.shop.lead_time_demand.high / problem.shop.firm.lead_time
    sizes = {
        "demand.a3": rate * max(wait, _LEAST_WAIT),
        "sale_size": _SALES_IN_STOCK * (problem.shop.sale_size or 1),
    }
    for field, size in sizes.items():
        if size / unit > limits.RANDOM_UNITS:
            return InputError(
                field,
                f"may need a stock of {size / unit:.2g} steps of {quoted(unit)}, above the limit "
                f"of {limits.RANDOM_UNITS:g} for random customers. Use a larger unit.",
            )
    return None


def counted(unit: Floats | float, policies: Policies) -> Policies:
    """Policies in whole counting units."""
    return policies._replace(
        quantity=np.maximum(np.rint(policies.quantity / unit), 1.0),
        reorder_point=np.rint(policies.reorder_point / unit),
    )


def in_units(unit: Floats | float, policies: Policies) -> Policies:
    """The reverse of `counted`. Dividing gives 0.3, where multiplying gives 0.30000000000000004."""
    steps = np.rint(1 / unit)
    return policies._replace(
        quantity=policies.quantity / steps, reorder_point=policies.reorder_point / steps
    )
