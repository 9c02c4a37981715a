"""All that prices a network's policies whose Λ lies in one range."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fsc.arrays import Floats
from fsc.models.network.orders import Orders
from fsc.models.network.shelves import Shelf
from fsc.models.network.sites import Outlook


class Supply(NamedTuple):
    """What follows from the buyers' lots, for each of the vendor's policies."""

    leads: list[Floats]  # for each buyer, the chances of Λ
    vendor_costs: Floats  # of ordering, holding and shortage


class Span(NamedTuple):
    """A range of Λ."""

    start: float
    end: float
    is_rippled: bool


def span(outlook: Outlook, lots: Sequence[int], low: float = 0, high: float = math.inf) -> Span:
    """Where Λ lies if the vendor's position stays from `low` to `high`, as far as it matters."""
    horizon, sizes = outlook.horizon, np.array(lots, float)
    below, above = outlook.reach(sizes, min(horizon, 2 * max(high, 0)))
    start, end = min(max(low - above - max(lots), 0), horizon), min(high + below, horizon)
    if outlook.is_rippled(sizes, end):
        return Span(start, end, True)
    return Span(0.0, horizon, False) if end - start > horizon / 2 else Span(start, end, False)


class Frame:
    def __init__(self, outlook: Outlook, span: Span) -> None:
        self.outlook, (start, end, is_rippled) = outlook, span
        grid = outlook.detail.rippled if is_rippled else outlook.detail.smooth
        edges = np.linspace(start, end, grid.cells + 1)
        shares, weights = outlook.mixes(start, is_rippled)
        self._orders = Orders(outlook, grid, shares, edges)
        leads = np.concatenate([[start], (edges[1:] + edges[:-1]) / 2, [end]])
        demands, rates = outlook.vendor_demands, outlook.rates
        waits = np.maximum(demands - leads[:, None], 0) / rates.sum(axis=1)
        self.shelves = [
            Shelf(outlook, grid, place, weights, waits) for place in range(len(outlook.sites))
        ]

        within = ((demands - edges[:-1, None]) / (edges[1] - edges[0] or 1)).clip(0, 1)
        is_late = np.vstack([demands > 0, within, demands > end])
        # For each buyer and Λ: the units that it is owed, and those a year that have to wait.
        owed = (np.array([waits, is_late])[:, None] * weights[:, None]) @ rates
        self._owed = owed.reshape(2, -1, rates.shape[1]).T

    def supply(self, lots: Sequence[int], vendor_lots: Floats, vendor_points: Floats) -> Supply:
        outlook, vendor = self.outlook, self.outlook.sites[0].vendor
        leads = list(self._orders.leads(lots, vendor_lots, vendor_points))
        owed, late = sum(own @ each for own, each in zip(leads, self._owed, strict=True)).T  # type: ignore[union-attr]
        position = vendor_points + (vendor_lots + math.gcd(*lots)) / 2
        stock = (position - outlook.vendor_demand + owed).clip(0, position)
        costs = [
            vendor.order * outlook.mean_rates.sum() / vendor_lots,
            vendor.holding * stock,
            vendor.shortage * np.maximum(late, 0),
        ]
        return Supply(leads, np.array(costs))
