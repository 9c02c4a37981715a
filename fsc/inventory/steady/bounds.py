"""Where the optimum of a steady flow must lie. Derived here.

A plain policy that is never short gives a budget, and no part of the optimum's cost can exceed it.
"""

from collections.abc import Sequence
from typing import NamedTuple, Self

import numpy as np

from fsc.arrays import Floats
from fsc.inventory.batch import Batch, Policies, economic_quantity
from fsc.inventory.lattice import Bounds
from fsc.inventory.order_limits import OrderLimits
from fsc.inventory.steady.pricing import price, punctual_multiple, worst_lead_time_demand
from fsc.problem import Problem

_NEGLIGIBLE = 1e-12
_MOST_FITTING = 200  # where more values of Q fit, a search finds them by its own steps


class SearchSpace(NamedTuple):
    """Problems on an array axis, each with a policy that keeps its rules."""

    batch: Batch
    orders: OrderLimits
    safe: Policies  # never short, and so on any target
    fitting_lots: Floats  # for each problem a row of the few Q that fit, if any, padded with 0

    @classmethod
    def of(cls, problems: Sequence[Problem]) -> Self:
        batch = Batch.of(problems)
        # The bounds divide by the vendor's holding cost, so a missing one gets next to nothing.
        holding, negligible = batch.vendor_holding_cost, _NEGLIGIBLE * batch.buyer_holding_cost
        batch = batch._replace(vendor_holding_cost=np.where(holding > 0, holding, negligible))
        orders = OrderLimits(*np.array([OrderLimits.of(problem) for problem in problems]).T)
        economic = economic_quantity(
            batch.buyer_order_cost, batch.mean_rate, batch.buyer_holding_cost
        )
        lots = _fitting_lots(orders, economic)
        lot = np.where(lots[:, 0] > 0, lots[:, 0], economic)
        return cls(batch, orders, _safe_policies(batch, orders, lot), lots)

    @property
    def budget(self) -> Floats:
        """What the safe policies cost."""
        return price(self.batch, self.safe).parts.total

    def ranges(self, budget: Floats, lowest_multiple: int = -1) -> OrderLimits:
        """The order limits, narrowed to where ordering and holding each cost at most `budget`.

        By Jensen's inequality, stock on hand is at least the mean of net stock. At the vendor that
        is (K2 + (K1 + 1)/2)·Q − s·λ, and at the buyer Q/2 − (1 + s)·λ or more. `lowest_multiple`
        is the least K2.
        """
        batch, orders = self.batch, self.orders
        pipeline = batch.ratio * batch.centroid
        at_vendor = budget / batch.vendor_holding_cost + pipeline
        most = 2 * (budget / batch.buyer_holding_cost + pipeline + batch.centroid)
        if lowest_multiple < 0:
            vendor_most = 2 * at_vendor + most
        else:
            most, vendor_most = np.minimum(at_vendor, most), 2 * at_vendor
        least = np.maximum(batch.buyer_order_cost * batch.mean_rate / budget, batch.pack_size)
        return orders._replace(
            buyer_least=np.maximum(least, orders.buyer_least),
            buyer_most=np.minimum(most, orders.buyer_most),
            vendor_most=np.minimum(vendor_most, orders.vendor_most),
        )


def _fitting_lots(orders: OrderLimits, wanted: Floats) -> Floats:
    """Where packs must add up to a vendor's order within limits, the Q nearest to `wanted`."""
    items = np.flatnonzero((orders.pack > 0) & (orders.vendor_most < np.inf)).tolist()
    rows = np.zeros((len(wanted), _MOST_FITTING if items else 1))
    for item in items:
        lots = orders.take(item).fitting()
        nearest = lots[np.abs(np.log(lots / wanted[item])).argsort()[:_MOST_FITTING]]
        rows[item, : len(nearest)] = nearest
    return rows


def _safe_policies(batch: Batch, orders: OrderLimits, lot: Floats) -> Policies:
    """Orders near `lot` and the vendor's economic order quantity, with no shortage anywhere."""
    lot = orders._replace(vendor_least=0).nearest_lot(lot, np.ones(()))
    economic = economic_quantity(
        batch.vendor_order_cost, batch.mean_rate, batch.vendor_holding_cost
    )
    multiple = orders.nearest_multiple(lot, np.rint(economic / lot))
    lot = orders.nearest_lot(lot, multiple)
    high_in_units = np.ceil(batch.high / batch.unit) * batch.unit
    point = np.where(batch.pack_size > 0, high_in_units, batch.high)
    return Policies(lot, point, multiple, punctual_multiple(batch, batch.high, lot))


def region(problem: Problem, lowest_multiple: int = -1) -> Bounds:
    """Ranges of Q, r, K1 and K2 that hold the best policy with a K2 from `lowest_multiple` up."""
    space = SearchSpace.of([problem])
    one, budget = space.batch.take(0), space.budget
    _, least, most, _, vendor_most = space.ranges(budget, lowest_multiple).take(0)
    never_short = worst_lead_time_demand(one, one.high, least, np.array(lowest_multiple))
    affordable = budget[0] / one.buyer_holding_cost + (1 + one.ratio) * one.centroid
    return Bounds(
        quantity=(least, most),
        reorder_point=(0, min(never_short, affordable)),
        order_multiple=(1, vendor_most / least),
        reorder_multiple=(lowest_multiple, punctual_multiple(one, one.high, least)),
        quantity_step=float(one.pack_size),
        reorder_point_step=float(one.unit) if one.pack_size else 0,
        unit=float(one.unit),
    )
