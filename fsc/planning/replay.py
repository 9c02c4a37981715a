"""A trace-driven simulation: what a policy would have done with a history's sales. Derived here.

Each unit is a customer: the i-th of a period's n comes at (i − ½)/n, and a delivery wins a tie.
Results are means over every stock position that the chain could have started from. Time is counted
in periods, and the first L_A + L_B of them only warm up.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from fsc.arrays import Floats, expand
from fsc.planning.fitting import counting_unit
from fsc.problem import Policy, Problem, Rules
from fsc.problem.policy import as_run
from fsc.simulation.chain import Chain, Ledger, SimulatedShop, StockPoint
from fsc.simulation.customers import Customers, Sales, UnevenFlow
from fsc.simulation.runs import warehouse_stock

_SAMPLES = 1500  # of the units, and of the moments, where there are more
_MOST_LOTS = 24
_TIE = 1e-9
_GOLDEN = 0.6180339887498949  # its multiples spread evenly, whatever stretch of them is taken
_MOST_LISTED = 20_000


class History:
    """Sales in whole counting units, with the periods that have no figure left out."""

    def __init__(self, sales: Floats, period: float) -> None:
        known = sales[~np.isnan(sales)]
        self.period, self.unit = period, counting_unit(known) if known.any() else 1.0
        self._totals = np.append(0, np.rint(known.cumsum() / self.unit))
        self._counts = np.append(np.diff(self._totals), 0)
        self.length, self.sold = len(known), self.unit * float(self._totals[-1])

    def until(self, time: Floats) -> Floats:
        """How many have been sold by each time."""
        time = np.clip(time, 0, self.length)
        whole = time.astype(int)
        return self._totals[whole] + np.floor((time - whole) * self._counts[whole] + 0.5 + _TIE)

    def time_of(self, numbers: Floats) -> Floats:
        """When the units with these numbers, counted from 1, were sold."""
        period = self._totals.searchsorted(numbers) - 1
        return period + (numbers - self._totals[period] - 0.5) / self._counts[period]

    def units_between(self, start: float, end: float) -> tuple[Floats, float]:
        """The numbers of the units sold, or of evenly spaced ones among them; and their count."""
        before, last = self.until(np.array([start, end]) - 2 * _TIE)
        count = min(int(last - before), _SAMPLES)
        return np.ceil(
            before + (np.arange(count) + 0.5) * ((last - before) / (count or 1))
        ), last - before

    def customers(self) -> Customers:
        """For the simulator, whose time is in years."""
        if self._totals[-1] > _MOST_LISTED:
            return UnevenFlow(self.period * np.arange(self.length + 1), self.unit * self._totals)
        period, place = expand(self._counts.astype(int))
        times = self.period * (period + (place + 0.5) / self._counts[period])
        return Sales(times, np.ones(len(times)), self.unit)


class Outcome(NamedTuple):
    """Over the whole stretch that was replayed, not a year."""

    cost: float
    demand: float
    served: float


class Replay:
    """One buyer's policy, from period `start` or the end of the warm-up, up to period `end`."""

    def __init__(
        self,
        problem: Problem,
        policy: Policy,
        history: History,
        start: float = 0,
        end: float | None = None,
    ) -> None:
        policy = as_run(problem, policy)
        self._problem, self._policy, self._history = problem, policy, history
        self._buyer, self._vendor, self._review = (
            time / history.period
            for time in (
                problem.shop.firm.lead_time,
                problem.warehouse_lead_time,
                problem.shop.review_period or 0,
            )
        )
        self._end = history.length if end is None else end
        self._start = min(max(start, self._buyer + self._vendor + self._review), self._end)
        self._numbers, self._count = history.units_between(self._start, self._end)
        lots = min(policy.order_multiple, _MOST_LOTS)
        places = (np.arange(lots) + 0.5) * (policy.order_multiple / lots) + 0.5
        self._covers = (policy.reorder_multiple + places[:, None]) * policy.order_quantity

    def _windows(self, time: Floats) -> tuple[Floats, Floats]:
        """For the order that was due by each time: the units sold up to it, and its D_A."""
        since = self._review * (np.arange(len(time)) * _GOLDEN % 1)
        ordered, wait = time - self._buyer - since, self._vendor
        if self._review:
            wait = self._review * np.ceil((self._vendor - since) / self._review - _TIE).clip(0)
        # A delivery wins a tie, so a sale at the instant of the order is in time for it.
        sold = self._history.until(ordered)
        return sold, self._history.unit * (sold - self._history.until(ordered - wait))

    @cached_property
    def _ahead(self) -> Floats:
        """For each lot and unit: y, the demand that stands ahead of it."""
        sold, at_vendor = self._windows(self._history.time_of(self._numbers))
        return self._history.unit * (self._numbers - 1 - sold) + np.maximum(
            at_vendor - self._covers, 0
        )

    def _served(self, point: float) -> float:
        lot = self._policy.order_quantity
        return float(np.clip(point + lot - self._ahead, 0, lot).mean() / lot)

    @property
    def fill_rate(self) -> float | None:
        """None if nothing was sold after the warm-up."""
        return self._served(self._policy.reorder_point) if self._count else None

    def point_for(self, target: float) -> float:
        """The least reorder point that would have served this share."""
        step = self._problem.unit
        low, high = -1, int(np.ceil(self._ahead.max() / step))
        while high - low > 1:
            middle = (low + high) // 2
            low, high = (low, middle) if self._served(middle * step) >= target else (middle, high)
        return high * step

    def outcome(self) -> Outcome:
        history, buyer, vendor = self._history, self._problem.shop.firm, self._problem.warehouse
        lot, point, unit = self._policy.order_quantity, self._policy.reorder_point, history.unit
        moments = self._start + (self._end - self._start) * (np.arange(_SAMPLES) + 0.5) / _SAMPLES
        sold, at_vendor = self._windows(moments)
        ahead = unit * (history.until(moments) - sold) + np.maximum(at_vendor - self._covers, 0)
        high, low = (np.maximum(top - ahead, 0) for top in (point + lot, point))
        years, demand = (self._end - self._start) * history.period, unit * self._count
        served = demand * (self.fill_rate or 0)
        on_hand = (high * (high + unit) - low * (low + unit)).mean() / (2 * lot)
        cost = buyer.rates.order * demand / lot + buyer.rates.holding * years * on_hand
        cost += buyer.rates.shortage * (demand - served)
        if vendor:
            cost += vendor.rates.order * demand / self._policy.vendor_order_quantity
            cost += vendor.rates.holding * years * np.maximum(self._covers - at_vendor, 0).mean()
        if vendor and vendor.rates.shortage and demand and self._vendor:
            earlier = history.until(history.time_of(self._numbers) - self._vendor)
            late_share = (unit * (self._numbers - earlier) > self._covers).mean()
            cost += vendor.rates.shortage * demand * late_share
        return Outcome(float(cost), demand, served)


def shop_replaying(stock: StockPoint, history: History, review: float = 0) -> SimulatedShop:
    count = int((history.sold + stock.head_start) / stock.lot + _TIE)
    return SimulatedShop.ordering(stock, history.customers(), count, review)


def stock_replayed(problem: Problem, policy: Policy, history: History) -> Ledger:
    """From one start, with both firms full."""
    shop, rules = problem.shop, Rules.of(problem, policy)
    stock = StockPoint(shop.firm, shop.firm.lead_time, *rules.shops[0])
    selling = shop_replaying(stock, history, shop.review_period or 0)
    chain = Chain(warehouse_stock(problem, rules), [selling], rules.base_lot)
    return chain.ledger_over(0, history.length * history.period)
