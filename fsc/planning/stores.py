"""One item at several locations: their network, and what it would have done with their sales."""

import math
from collections.abc import Sequence
from dataclasses import replace
from statistics import fmean
from typing import Any

import numpy as np

from fsc.arrays import Floats
from fsc.errors import InputError, quoted
from fsc.messages import Wording
from fsc.planning.items import Item, PastSales
from fsc.planning.replay import History, Outcome, shop_replaying
from fsc.problem import (
    DECISION_MODEL,
    Buyer,
    Firm,
    Network,
    NetworkPolicy,
    Problem,
    Rules,
    Scenario,
)
from fsc.problem.entries import firm_entries
from fsc.simulation.chain import Chain, Ledger, StockPoint
from fsc.simulation.events import MANY_ORDERS, check_events
from fsc.simulation.runs import warehouse_stock

_STARTS = 16
_TIE = 1e-9
_NEXT_TO_FREE = 1e-9  # an order cost that the search accepts, as a share of the holding cost
_TWO_VALUES = Wording(
    "is {here} for {first} but {there} for {other}. They share one {vendor}, so give it one value."
)


Stores = Sequence[tuple[str, Scenario]]


def _as_written(firm: Firm) -> dict[str, Any]:
    entries = firm_entries(firm)
    return firm.to_dict() | {name: entries[name] for name in firm.fuzzy_costs}


def _shared_vendor(stores: Stores) -> Firm:
    """Where only the stores' own prices differ, the vendor's stock is valued at their mean."""
    given = [(name, _as_written(scenario.firms["vendor"])) for name, scenario in stores]
    prices = [
        s.buyer.unit_cost for _, s in stores if s.input("vendor_unit_cost") == s.buyer.unit_cost
    ]
    if len(prices) == len(stores) and all(prices):
        price = fmean(filter(None, prices))
        given = [(name, fields | {"unit_cost": price}) for name, fields in given]
    vendors = [Firm(**fields) for _, fields in given]
    (first, usual), vendor = given[0], vendors[0]
    for (name, fields), other in zip(given, vendors, strict=True):
        for field in usual | fields:
            if getattr(other, field) != getattr(vendor, field):
                here, there = (quoted(f.get(field, "not given")) for f in (usual, fields))
                cause = _TWO_VALUES(here=here, first=quoted(first), there=there, other=quoted(name))
                raise InputError(f"vendor_{field}", cause)
    return vendor


def share_a_vendor(items: Sequence[Item]) -> bool:
    """For the rows of one item. Only one model can price a network."""
    terms = [item.terms for item in items if item.terms]
    return len(terms) > 1 and any(
        own.has_warehouse and own.model == DECISION_MODEL for own in terms
    )


def _reviewed_at_any_time(scenario: Scenario) -> Scenario:
    """A network has no review period, so the wait for a review joins the lead time.

    That wait is uniform. The lead time becomes the triangle with the mean and variance of the sum.
    """
    if not (review := scenario.review_period):
        return scenario
    times = scenario.buyer.lead_times
    mean = times.centroid + review / 2
    half_width = min(math.sqrt(6 * times.deviation**2 + review**2 / 2), mean)
    buyer = replace(
        scenario.buyer,
        lead_time=mean,
        shortest_lead_time=mean - half_width,
        longest_lead_time=mean + half_width,
        order_cost=scenario.buyer.rates.order or _NEXT_TO_FREE * scenario.buyer.rates.holding,
    )
    return replace(
        scenario, demand=scenario.rate, demand_per="year", buyer=buyer, review_period=None
    )


def network_of(stores: Stores) -> Network:
    buyers = [Buyer.of(_reviewed_at_any_time(scenario), name) for name, scenario in stores]
    return Network(_shared_vendor(stores), buyers)


def problem_of(stores: Stores) -> Problem:
    """Under the long-run cost, with each store's review period."""
    problems = [scenario.operating_problem for _, scenario in stores]
    if len(problems) == 1:
        return problems[0]
    return replace(network_of(stores).problem, shops=tuple(one.shop for one in problems))


def stores_of(items: Sequence[Item]) -> Stores:
    return [(item.location, item.scenario) for item in items if item.scenario]


def side_by_side(histories: Sequence[PastSales]) -> Floats:
    """A row for each store. All end together, and a period with no figure gets the mean."""
    length = max(len(sales.units) for sales in histories)
    filled = (np.nan_to_num(s.units, nan=float(np.nanmean(s.units))) for s in histories)
    return np.array([np.pad(units, (length - len(units), 0)) for units in filled])


class NetworkReplay:
    """As `Replay`, by the simulator: the stores' orders meet in one queue, which has no formula."""

    def __init__(
        self,
        problem: Problem,
        policy: NetworkPolicy,
        histories: Sequence[History],
        start: float = 0,
        end: float | None = None,
    ) -> None:
        self._policy, self._histories, self._unit = policy, histories, problem.unit
        period, self._end = histories[0].period, histories[0].length if end is None else end
        wait = max(shop.firm.lead_time + (shop.review_period or 0) for shop in problem.shops)
        wait += problem.warehouse_lead_time
        self._start = min(max(start, wait / period), self._end)
        rng, rules = np.random.default_rng(0), Rules.of(problem, policy)
        lots = (rule.order_quantity for rule in policy.buyers)
        orders = sum(history.sold / lot for history, lot in zip(histories, lots, strict=True))
        check_events(_STARTS * orders, what="replaying the stores", blame=MANY_ORDERS)

        def starts(stock: StockPoint, step: float) -> list[StockPoint]:
            shares = (rng.permutation(_STARTS) + 0.5) / _STARTS
            steps = np.floor(shares * round(stock.lot / step))
            return [stock._replace(head_start=step * count) for count in steps.tolist()]

        shops = [
            [
                shop_replaying(stock, history, buyer.review_period or 0)
                for stock in starts(StockPoint(buyer.firm, buyer.firm.lead_time, *rule), self._unit)
            ]
            for buyer, rule, history in zip(problem.shops, policy.buyers, histories, strict=True)
        ]
        vendor, base = warehouse_stock(problem, rules), rules.base_lot
        vendors = starts(vendor, base) if vendor else [None] * _STARTS
        self._chains = [
            Chain(vendor, own, base) for vendor, *own in zip(vendors, *shops, strict=True)
        ]

    def _needs(self, place: int) -> Floats:
        """For each unit sold, in each run: the least reorder point that would have served it."""
        history, needs = self._histories[place], []
        numbers, _ = history.units_between(self._start, self._end)
        times = history.period * (history.time_of(numbers) + _TIE)
        for chain in self._chains:
            stock = chain.shops[place].stock
            lots = 1 + chain.deliveries[place].searchsorted(times, side="right")
            needs.append(history.unit * numbers + stock.head_start - lots * stock.lot)
        return np.concatenate(needs) - _TIE

    def fill_rate(self, place: int) -> float | None:
        """None if the store sold nothing after the warm-up."""
        needs = self._needs(place)
        point = self._policy.buyers[place].reorder_point
        return float((needs <= point).mean()) if len(needs) else None

    def point_for(self, place: int, target: float) -> float:
        need = np.quantile(self._needs(place), target, method="inverted_cdf")
        return self._unit * max(0, math.ceil(need / self._unit))

    def ledger(self) -> Ledger:
        """Of one run."""
        return self._chains[0].ledger_over(0, self._end * self._histories[0].period)

    def outcomes(self) -> list[Outcome]:
        """Each store's, with the whole network's cost shared by demand."""
        start, end = (self._histories[0].period * time for time in (self._start, self._end))
        if start == end:
            return [Outcome(0, 0, 0)] * len(self._histories)
        cost = (end - start) * fmean(
            chain.account(start, end).costs.total for chain in self._chains
        )
        demands = [h.unit * h.units_between(self._start, self._end)[1] for h in self._histories]
        whole = sum(demands)
        return [
            Outcome(
                cost * (demand / whole if whole else 1 / len(demands)),
                demand,
                demand * (self.fill_rate(place) or 0),
            )
            for place, demand in enumerate(demands)
        ]
