"""A discrete-event simulation of one run of the chain. Derived here.

Every firm orders on inventory position. Each order lifts the position by as much as demand has
lowered it, so a buyer orders with every Q units of its customers' demand, and the vendor with
every Q_A units of the buyers' orders. The vendor ships whole lots, first come, first served. That
fixes the time of every event, and they are listed as arrays.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fsc.arrays import Floats
from fsc.problem import Firm, Parts
from fsc.simulation.customers import Customers
from fsc.simulation.events import EVENTS_OF_AN_ORDER, MANY_ORDERS, check_events

# A lot that waits for less than this share of the time between orders counts as on time.
_INSTANT = 1e-9
_MOST_DRAWN = 10_000  # events, which is many to a pixel


class StockPoint(NamedTuple):
    """A firm that orders `lot` whenever its position falls to `point`."""

    firm: Firm
    lead_time: float
    lot: float
    point: float
    head_start: float = 0.0  # it opens with `point + lot` on hand, less this

    @property
    def opening_stock(self) -> float:
        return self.point + self.lot - self.head_start


class SimulatedShop(NamedTuple):
    """A buyer, its customers, and the times of its orders."""

    stock: StockPoint
    customers: Customers
    orders: Floats

    @classmethod
    def ordering(
        cls,
        stock: StockPoint,
        customers: Customers,
        count: int,
        review: float = 0,
        phase: float = 0,
    ) -> "SimulatedShop":
        """With its first `count` orders. Reviews, if any, are at `phase` and every `review` on."""
        check_events(EVENTS_OF_AN_ORDER * count, blame=MANY_ORDERS)
        due = customers.time_of(stock.lot * np.arange(1, count + 1) - stock.head_start)
        if review:
            due = phase + review * np.ceil((due - phase) / review)
        return cls(stock, customers, due)


class Ledger(NamedTuple):
    """Where every unit is at each moment, just after any event there. Buyers are added up."""

    time: Floats
    demanded: Floats
    buyer_on_hand: Floats
    buyer_backorders: Floats
    in_transit: Floats  # from the vendor to the buyer
    vendor_on_hand: Floats
    vendor_backorders: Floats
    vendor_on_order: Floats


class Account(NamedTuple):
    """A year's averages: the costs, and each buyer's units demanded and units that had to wait."""

    costs: Parts[float]
    demand: Floats
    short: Floats
    shop_costs: Floats  # a row for each buyer: ordering, holding and shortage


def _until(events: Floats, time: Floats | float) -> Floats:
    return events.searchsorted(time, side="right")


class Chain:
    """All events that follow from the shops' orders. Every lot is a multiple of `base_lot`.

    With no vendor, each order is shipped as it is placed.
    """

    def __init__(
        self, vendor: StockPoint | None, shops: Sequence[SimulatedShop], base_lot: float
    ) -> None:
        self._vendor, self.shops = vendor, shops
        times = np.concatenate([shop.orders for shop in shops])
        queue = times.argsort(kind="stable")
        self._owner = np.repeat(range(len(shops)), [len(shop.orders) for shop in shops])[queue]
        self.orders = times[queue]
        self._lots = np.array([shop.stock.lot for shop in shops])[self._owner]
        self.vendor_orders = self.vendor_receipts = np.zeros(0)
        self.shipments, self.late = self.orders, np.zeros(len(queue), dtype=bool)
        if vendor:
            self._queue_at(vendor, base_lot)
        self.deliveries = [
            self.shipments[self._owner == place] + shop.stock.lead_time
            for place, shop in enumerate(shops)
        ]

    def _queue_at(self, vendor: StockPoint, base_lot: float) -> None:
        # Counted in base lots, every amount is a whole number.
        asked = np.rint(self._lots / base_lot).cumsum()
        batch, head_start, opening = (
            round(units / base_lot)
            for units in (vendor.lot, vendor.head_start, vendor.opening_stock)
        )
        check_events(asked.max(initial=0) / batch, blame=MANY_ORDERS)
        triggers = np.arange(batch - head_start, asked.max(initial=0) + 0.5, batch)
        self.vendor_orders = self.orders[asked.searchsorted(triggers)]
        self.vendor_receipts = self.vendor_orders + vendor.lead_time
        receipts_needed = np.maximum(np.ceil((asked - opening) / batch), 0).astype(int)
        in_stock = np.append(0, self.vendor_receipts)[receipts_needed]
        spacing = self.orders.max(initial=0) / max(len(self.orders), 1)
        self.late = in_stock - self.orders > _INSTANT * spacing
        self.shipments = np.maximum.accumulate(np.where(self.late, in_stock, self.orders))

    def account(self, start: float, end: float) -> Account:
        """Averages over the time from `start` to `end`."""
        years = end - start
        ordering, holding, shortage, demand, short = np.array(
            [self._shop_account(place, start, end) for place in range(len(self.shops))]
        ).T
        each = np.column_stack([ordering, holding, shortage])
        costs = (ordering.sum(), holding.sum(), shortage.sum(), *self._vendor_account(start, end))
        yearly = Parts(*(cost / years for cost in costs))
        return Account(yearly, demand / years, short / years, each / years)

    def _vendor_account(self, start: float, end: float) -> tuple[float, ...]:
        """Its three costs."""
        if not (vendor := self._vendor):
            return 0.0, 0.0, 0.0

        def time_since(events: Floats) -> Floats:
            return end - events.clip(start, end)

        came = vendor.opening_stock * (end - start)
        came += vendor.lot * time_since(self.vendor_receipts).sum()
        held = came - self._lots @ time_since(self.shipments)
        placed = slice(*_until(self.orders, np.array([start, end])))
        orders = _until(self.vendor_orders, end) - _until(self.vendor_orders, start)
        return (
            vendor.firm.rates.order * float(orders),
            vendor.firm.rates.holding * (held if held > 1e-13 * came else 0.0),
            vendor.firm.rates.shortage * float(self._lots[placed] @ self.late[placed]),
        )

    def _shop_account(self, place: int, start: float, end: float) -> tuple[float, ...]:
        """Its three costs, then units demanded and short: summed from each delivery to the next."""
        (stock, customers, orders), deliveries = self.shops[place], self.deliveries[place]
        first, last = _until(deliveries, np.array([start, end]))
        times = np.concatenate([[start], deliveries[first:last], [end]])
        supplied = stock.opening_stock + stock.lot * np.arange(first, last + 1)
        opens, closes = times[:-1], times[1:]
        runs_out = np.minimum(np.maximum(customers.time_of(supplied), opens), closes)
        held = supplied * (runs_out - opens) - (customers.area(runs_out) - customers.area(opens))
        demanded = customers.before(times)
        missing = demanded[1:] - np.maximum(supplied, demanded[:-1])
        short = missing[missing > _INSTANT * stock.lot].sum()
        return (
            stock.firm.rates.order * float(_until(orders, end) - _until(orders, start)),
            stock.firm.rates.holding * max(0.0, held.sum()),
            stock.firm.rates.shortage * short,
            demanded[-1] - demanded[0],
            short,
        )

    def ledger(self, time: Floats) -> Ledger:
        vendor, asked = self._vendor, np.append(0, self._lots.cumsum())
        ordered, shipped = asked[_until(self.orders, time)], asked[_until(self.shipments, time)]
        largest_lot, held, awaited = self._lots.max(initial=0), 0.0 * time, 0.0 * time
        if vendor:
            largest_lot, received = vendor.lot, vendor.lot * _until(self.vendor_receipts, time)
            held = vendor.opening_stock + received - shipped
            awaited = vendor.lot * _until(self.vendor_orders, time) - received
        demanded = np.array([shop.customers.until(time) for shop in self.shops])
        delivered = np.array(
            [
                shop.stock.lot * _until(deliveries, time)
                for shop, deliveries in zip(self.shops, self.deliveries, strict=True)
            ]
        )
        net = np.array([[shop.stock.opening_stock] for shop in self.shops]) + delivered - demanded

        def without_rounding(units: Floats) -> Floats:
            return np.where(units > _INSTANT * largest_lot, units, 0.0)

        return Ledger(
            time,
            demanded.sum(axis=0),
            np.maximum(net, 0.0).sum(axis=0),
            np.maximum(-net, 0.0).sum(axis=0),
            without_rounding(shipped - delivered.sum(axis=0)),
            without_rounding(held),
            ordered - shipped,
            awaited,
        )

    def ledger_over(self, start: float, end: float, samples: int = 300) -> Ledger:
        """Often enough to draw, with the time counted from `start`."""
        events = np.concatenate(
            [self.orders, self.shipments, *self.deliveries, self.vendor_receipts]
        )
        events = np.unique(events[(start < events) & (events < end)])
        events = events[:: 1 + len(events) // _MOST_DRAWN]
        instant = 1e-7 * (end - start)  # a sample on each side of an event draws its jump upright
        times = np.concatenate(
            [
                np.linspace(start + instant, end - instant, samples),
                events - instant,
                events + instant,
            ]
        )
        ledger = self.ledger(np.unique(times))
        return ledger._replace(time=ledger.time - start)
