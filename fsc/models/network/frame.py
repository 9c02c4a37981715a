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


def span(outlook: Outlook, lots: Sequence[int], low: float, high: float) -> tuple[float, float]:
    """Where Λ lies if the vendor's position stays from `low` to `high`, as far as it matters."""
    horizon = outlook.horizon
    below, above = outlook.reach(np.array(lots, float), min(horizon, 2 * max(high, 0)))
    start, end = min(max(low - above - max(lots), 0), horizon), min(high + below, horizon)
    return (0.0, horizon) if end - start > horizon / 2 else (start, end)


class Frame:
    def __init__(self, outlook: Outlook, start: float, end: float) -> None:
        self.outlook = outlook
        edges = np.linspace(start, end, outlook.detail.cells + 1)
        self._orders = Orders(outlook, edges)
        leads = np.concatenate([[start], (edges[1:] + edges[:-1]) / 2, [end]])
        demands, rates = outlook.vendor_demands, outlook.rates
        waits = np.maximum(demands - leads[:, None], 0) / rates.sum(axis=1)
        self.shelves = [Shelf(outlook, place, waits) for place in range(len(outlook.sites))]

        within = ((demands - edges[:-1, None]) / (edges[1] - edges[0] or 1)).clip(0, 1)
        is_late = np.vstack([demands > 0, within, demands > end])
        # For each buyer and Λ: the units that it is owed, and those a year that have to wait.
        owed = (np.array([waits, is_late])[:, None] * outlook.mix_weights[:, None]) @ rates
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
