"""One run of the chain: when each order is placed, shipped and delivered, and what that costs.

Both firms order on inventory position. Each order lifts the position by as much as demand has
lowered it, so the buyer orders with every Q units of demand and the vendor with every K1-th order
of the buyer's. That fixes the time of every event, and they are listed as arrays.
"""

from typing import NamedTuple

import numpy as np

from fsc.arrays import Floats
from fsc.scenario import Parts, Policy, Scenario
from fsc.simulation.customers import Customers

# A lot that waits for less than this share of the time between orders counts as on time.
_INSTANT = 1e-9


class Ledger(NamedTuple):
    """Where every unit is at each moment, just after any event there."""

    time: Floats
    demanded: Floats
    buyer_on_hand: Floats
    buyer_backorders: Floats
    in_transit: Floats  # from the vendor to the buyer
    vendor_on_hand: Floats
    vendor_backorders: Floats
    vendor_on_order: Floats


class Account(NamedTuple):
    """A year's averages: the costs, the units demanded, and those that had to wait."""

    costs: Parts[float]
    demand: float
    short: float


class Chain:
    """The events up to the vendor's order number `cycles`.

    The buyer starts with r + Q on hand, and the vendor with (K1 + K2)·Q.
    """

    def __init__(
        self, scenario: Scenario, policy: Policy, customers: Customers, cycles: int
    ) -> None:
        self._scenario, self._policy, self._customers = scenario, policy, customers
        lots, spare = policy.order_multiple, policy.reorder_multiple
        self.orders = customers.time_of(policy.order_quantity * np.arange(1, cycles * lots + 1))
        self.vendor_orders = self.orders[lots - 1 :: lots]
        self.vendor_receipts = self.vendor_orders + scenario.vendor.lead_time
        # First come, first served: the opening stock goes first, then each receipt's K1 lots.
        in_stock = np.concatenate([np.zeros(lots + spare), self.vendor_receipts.repeat(lots)])
        self._in_stock = in_stock  # when each lot reaches the vendor
        wait = in_stock[: len(self.orders)] - self.orders
        self.late = wait > _INSTANT * self.orders[-1] / len(self.orders)
        self.shipments = np.where(self.late, in_stock[: len(self.orders)], self.orders)
        self.deliveries = np.maximum.accumulate(self.shipments) + scenario.buyer.lead_time

    def first_settled_cycle(self) -> int:
        """The first vendor order placed at least L_A + L_B after the vendor's first one."""
        settled = self.vendor_receipts[0] + self._scenario.buyer.lead_time
        return int(self.vendor_orders.searchsorted(settled))

    def account(self, first: int, cycles: int) -> Account:
        """Averages over `cycles` whole vendor cycles, from the vendor order at place `first`."""
        buyer, vendor = self._scenario.buyer, self._scenario.vendor
        lot, lots = self._policy.order_quantity, self._policy.order_multiple
        start, end = self.vendor_orders[first], self.vendor_orders[first + cycles]
        placed = slice((first + 1) * lots, (first + 1 + cycles) * lots)
        orders = len(self.orders[placed])

        # A lot that has not left by the last order is held to the end.
        leaves = np.concatenate(
            [self.shipments, np.full(len(self._in_stock) - len(self.orders), end)]
        )
        held = np.minimum(leaves, end) - np.maximum(self._in_stock, start)
        buyer_held, short = self._buyer_stock(start, end)
        years = end - start
        costs = Parts(
            buyer_ordering=buyer.order_cost * orders / years,
            buyer_holding=buyer.holding_cost * buyer_held / years,
            buyer_shortage=buyer.shortage_cost * short / years,
            vendor_ordering=vendor.order_cost * cycles / years,
            vendor_holding=vendor.holding_cost * lot * held[held > 0].sum() / years,
            vendor_shortage=vendor.shortage_cost * lot * self.late[placed].sum() / years,
        )
        return Account(costs, lot * orders / years, short / years)

    def _buyer_stock(self, start: float, end: float) -> tuple[float, float]:
        """Unit-years on hand and units short, summed from each delivery to the next."""
        customers, lot = self._customers, self._policy.order_quantity
        first, last = self.deliveries.searchsorted([start, end], side="right")
        times = np.concatenate([[start], self.deliveries[first:last], [end]])
        supplied = self._policy.reorder_point + lot * np.arange(first + 1, last + 2)
        opens, closes = times[:-1], times[1:]
        runs_out = np.minimum(np.maximum(customers.time_of(supplied), opens), closes)
        held = supplied * (runs_out - opens) - (customers.area(runs_out) - customers.area(opens))
        demanded = customers.before(times)
        short = demanded[1:] - np.maximum(supplied, demanded[:-1])
        return max(0.0, held.sum()), short[short > _INSTANT * lot].sum()

    def ledger(self, time: Floats) -> Ledger:
        lot, point = self._policy.order_quantity, self._policy.reorder_point
        lots, spare = self._policy.order_multiple, self._policy.reorder_multiple
        ordered, shipped, delivered, vendor_ordered, received = (
            np.sort(events).searchsorted(time, side="right")
            for events in (
                self.orders,
                self.shipments,
                self.deliveries,
                self.vendor_orders,
                self.vendor_receipts,
            )
        )
        demanded = self._customers.until(time)
        net = point + lot * (1 + delivered) - demanded
        return Ledger(
            time,
            demanded,
            np.maximum(net, 0.0),
            np.maximum(-net, 0.0),
            lot * (shipped - delivered),
            lot * np.maximum(lots * (1 + received) + spare - shipped, 0),
            lot * (ordered - shipped),
            lot * lots * (vendor_ordered - received),
        )
