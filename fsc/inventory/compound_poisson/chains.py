"""Many problems and their loss tables on one array axis. An *item* is a problem's place on it.

The tables differ in size, so they lie end to end in flat arrays.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple, Self

import numpy as np

from fsc.arrays import Floats, Indices, distinct
from fsc.inventory.compound_poisson.counting import CountedChain, CountedDemand
from fsc.inventory.compound_poisson.loss_table import (
    PiecewiseLinear,
    lateness,
    loss_table,
)
from fsc.inventory.order_limits import OrderLimits

_FIGURES = (
    *("rate", "vendor_demand", "buyer_demand"),
    *("first_cover", "cover_step", "last_cover", "max_reorder_point", "span"),
)


def _starts(sizes: Sequence[int] | Indices) -> Indices:
    return np.cumsum([0, *sizes[:-1]])


class StackedCurves(NamedTuple):
    """The `PiecewiseLinear` curves of many tables, with their knots on the last axis."""

    knots: Floats
    values: Floats
    sums: Floats
    first: Indices  # where each table's knots start
    low: Floats  # its first knot
    high: Floats  # where its last line starts
    shift: Floats  # lifts its knots above those of the table before, for one search among all
    keys: Floats

    @classmethod
    def of(cls, curves: Sequence[PiecewiseLinear], width: int) -> Self:
        """`width` values lie side by side on the last axis of each."""
        sizes = [len(one.knots) for one in curves]
        knots, first = np.concatenate([one.knots for one in curves]), _starts(sizes)
        last: Indices = first + sizes - 1
        low = knots[first]
        shift = np.cumsum(knots[last] - low + 1) - knots[last]
        values, sums = (
            np.concatenate([array.reshape(-1, width) for array in arrays])
            for arrays in ([one.values for one in curves], [one.sums for one in curves])
        )
        keys = knots + shift.repeat(sizes)
        return cls(knots, values, sums, first, low, knots[last - 1], shift, keys)

    def locate(self, table: Indices, x: Floats) -> tuple[Indices, Floats, Floats]:
        """The knot at or below each x, the distance from it, and the gap to the next."""
        x = np.maximum(x, self.low[table])
        key = np.floor(np.minimum(x, self.high[table])) + self.shift[table]
        knot = self.keys.searchsorted(key, side="right") - 1
        start = self.knots.take(knot)
        return knot, x - start, self.knots.take(knot + 1) - start

    def summed(self, table: Indices, x: Floats) -> Floats:
        """Of curves with one value at a knot: the sum over every whole number up to each x."""
        knot, past, gap = self.locate(table, x)
        of_next = past * (past + 1) / (2 * gap)
        here, after = self.values.take(knot), self.values.take(knot + 1)
        return here * (past - of_next) + after * of_next + self.sums.take(knot)


class _Tables(NamedTuple):
    buyer: StackedCurves
    vendor: StackedCurves
    covers: Indices  # how many each has
    origin: Indices  # a cell of `buyer` is at origin + knot · covers + the cover's row
    figures: Floats  # a column for each
    vendors: list[PiecewiseLinear]


@lru_cache(maxsize=2)  # a search and then its price ask for the same, and they can be large
def stacked_tables(demands: tuple[CountedDemand, ...]) -> _Tables:
    each = [loss_table(demand) for demand in demands]
    vendors = [table.vendor for table in each]
    buyer = StackedCurves.of([table.buyer for table in each], width=2)
    knots, covers = np.array([table.buyer.values.shape[:2] for table in each]).T
    origin = _starts(knots * covers) - buyer.first * covers
    figures = np.array([[getattr(table, name) for table in each] for name in _FIGURES])
    return _Tables(buyer, StackedCurves.of(vendors, width=1), covers, origin, figures, vendors)


class Chains:
    """The fields of `CountedChain` and `LossTable`, as arrays with a value for each item."""

    def __init__(self, chains: Sequence[CountedChain]) -> None:
        self.each, self.size = chains, len(chains)
        self.table, demands = distinct([chain.demand for chain in chains])
        self.tables = stacked_tables(tuple(demands))
        self._orders = np.array([chain.orders for chain in chains], dtype=float).T
        (
            self.buyer_order,
            self.buyer_holding,
            self.buyer_shortage,
            self.vendor_order,
            self.vendor_holding,
            self.vendor_shortage,
            self.target,
        ) = np.array([(*chain.buyer, *chain.vendor, chain.target) for chain in chains]).T
        (
            self.rate,
            self.vendor_demand,
            self.buyer_demand,
            self.first_cover,
            self.cover_step,
            self.last_cover,
            self.max_reorder_point,
            self.span,
        ) = self.tables.figures[:, self.table]

    def orders(self, item: Indices) -> OrderLimits:
        return OrderLimits(*self._orders.take(item, axis=1))

    def vendor_quantiles(self, shares: Floats) -> Floats:
        """Of D_A, with a row for each item."""
        rows = [np.interp(shares, curve.values, curve.knots) for curve in self.tables.vendors]
        return np.array(rows)[self.table]

    def late_share(self, item: Indices, cover: Floats) -> Floats:
        """The share of units that the vendor backorders at each cover; 0 where that is free."""
        shares = np.zeros(len(item))
        for place in np.flatnonzero(self.vendor_shortage).tolist():
            own = item == place
            shares[own] = np.interp(cover[own], *lateness(self.each[place].demand))
        return shares
