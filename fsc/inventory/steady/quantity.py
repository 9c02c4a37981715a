"""The best Q for given K1 and K2: a bracketing search with parabolic steps. Derived here.

The cost has corners and jumps as well as smooth minima.
"""

from typing import NamedTuple

import numpy as np

from fsc.arrays import Floats, Indices, above_zero
from fsc.inventory.batch import Batch
from fsc.inventory.order_limits import OrderLimits
from fsc.inventory.steady.candidates import Candidates, Pair
from fsc.inventory.steady.reorder_point import Precision

_TOLERANCE = 5e-9  # a share of the total that is not worth another round
_SCAN_PRECISION = Precision(1e-5)  # a scan only has to rank its points
_NARROW_PRECISION = Precision(_TOLERANCE / 10)  # so that an error in r is not read as a slope in Q
_MOST_ROUNDS = 30  # a safeguard: each about halves a closed bracket, or better

_WIDEST_SCAN = 0.25  # in log Q, to either side
_SCAN = np.array([-1.0, -0.35, 0.0, 0.35, 1.0])  # closer in the middle, where the best is expected

_MANY_LOTS = 12  # with fewer in a vendor's order, `_edges` has the values that matter

_SAME_LOT = 1e-13  # values of Q within this share differ only by rounding
_AT_BOUND = 1e-9  # a Q within this share of its least or greatest value has no room beyond
_VAST_TOTAL = 1e100  # stands for the infinite total of a missed target, so that slopes are finite
_ADJACENT_PACKS = 1.5  # a gap of fewer packs is one pack, with nothing left to try inside
_CLUSTER = (1 / 500, 1 / 40)  # spacing around a predicted minimum, as a share of the bracket
_GROWTH = 4  # an open bracket reaches out by this many times its width
_LEAST_REACH = 1e-3  # or by this share of Q, since it may have no width yet


def _allowed(ranges: OrderLimits, item: Indices, order_multiple: Floats, lots: Floats) -> Floats:
    """Rows of Q, moved into the range of their scenario and K1, and onto whole packs."""
    return ranges.take(item[:, None]).nearest_lot(lots, order_multiple[:, None])


def _edges(own: Batch, pair: Pair, same_cover: Floats, same_order: Floats) -> Floats:
    """Values of Q at which a lot just stops being late, since optima often sit there.

    At the highest demand these are the edges of the first lot, of the lots on both sides of
    `same_cover`, and of the one above `same_order`. The first lot's at a likely demand follows.
    """
    first_lot = pair.first_edge
    last_lot = np.maximum(pair.reorder_multiple + pair.order_multiple, first_lot)
    peak_need = own.ratio * own.high
    nearest = np.floor(peak_need / same_cover)
    lot_indices = [first_lot, nearest, nearest + 1, np.floor(peak_need / same_order)]
    likely_edge = own.ratio * (own.centroid + own.deviation) / first_lot
    edges = np.array([*(peak_need / np.clip(lot_indices, first_lot, last_lot)), likely_edge])
    return np.where(edges > 0, edges, same_cover)  # a vendor with no lead time has none


def _same_late_share(own: Batch, parents: Candidates, pair: Pair, same_cover: Floats) -> Floats:
    """The Q at which as large a share of the vendor's order is late, at the usual demand.

    Where that order has many lots and demand is narrow, this is the floor of a steep valley.
    """
    lacking = own.ratio * own.centroid - parents.cover
    share = np.clip(lacking / (parents.order_multiple * parents.quantity), 0, 1)
    before, after = (np.maximum(k2 + 1 + share * k1, 1) for k1, k2 in (parents.pair, pair))
    is_fine = parents.order_multiple > _MANY_LOTS
    return np.where(is_fine, parents.quantity * before / after, same_cover)


def scan(batch: Batch, ranges: OrderLimits, parents: Candidates, pair: Pair) -> Candidates:
    """Prices new pairs (K1, K2) at a row of Q each, placed by what suited their parents."""
    own, cover = batch.take(parents.item), parents.pair.first_edge * parents.quantity
    same_cover = cover / pair.first_edge
    # Halfway to keeping the vendor's order K1·Q, since the buyer would rather keep its Q.
    same_order = parents.quantity * np.sqrt(parents.order_multiple / pair.order_multiple)
    # The cost changes its shape once the cover moves by a lot, or by the spread of demand.
    width = _WIDEST_SCAN * np.minimum((same_cover + own.ratio * own.deviation) / cover, 1.0)
    around = same_cover * np.exp(width * _SCAN[:, None])
    edges = _edges(own, pair, same_cover, same_order)
    guesses = [*edges, *around, same_order, _same_late_share(own, parents, pair, same_cover)]
    lots = _allowed(ranges, parents.item, pair.order_multiple, np.column_stack(guesses))

    lots.sort(axis=1)
    distinct = np.diff(lots, prepend=0.0) > 0  # repeats are priced once
    rows, _ = distinct.nonzero()
    parents = parents.take(rows)
    found = parents._replace(
        quantity=lots[distinct],
        order_multiple=pair.order_multiple[rows],
        reorder_multiple=pair.reorder_multiple[rows],
    )
    # The buyer may keep its r, or make up for the change in the vendor's cover.
    shifted = parents.reorder_point + parents.cover - found.cover
    found = found.explored(batch, _SCAN_PRECISION, parents.reorder_point, shifted)
    return found.take(distinct.cumsum() - 1)


class _Side(NamedTuple):
    """From the best Q to its neighbour on one side. All are 0 where it has none."""

    gap: Floats
    slope: Floats  # of the total, per unit of the gap
    drift: Floats  # of r, likewise

    @classmethod
    def of(cls, best: Candidates, points: Candidates, neighbour: Indices) -> "_Side":
        gap = np.abs(points.quantity[neighbour] - best.quantity)
        rise = np.minimum(points.total[neighbour] - best.total, _VAST_TOTAL)
        shift = points.reorder_point[neighbour] - best.reorder_point
        divisor = above_zero(gap)
        return cls(gap, rise / divisor, shift / divisor)


class _Bracket:
    """Of each row of priced points, the best and its neighbours; itself where it has none."""

    def __init__(self, points: Candidates, count: int, ranges: OrderLimits) -> None:
        lots, totals = points.quantity.reshape(count, -1), points.total.reshape(count, -1)
        row_start = np.arange(count) * lots.shape[1]
        best = row_start + totals.argmin(axis=1)
        self.best = points.take(best)
        lot, item = self.best.quantity, self.best.item

        below, above = lots < lot[:, None] * (1 - _SAME_LOT), lots > lot[:, None] * (1 + _SAME_LOT)
        next_below = row_start + np.where(below, lots, 0).argmax(axis=1)
        next_above = row_start + np.where(above, lots, np.inf).argmin(axis=1)
        left = np.where(below.any(axis=1), next_below, best)
        right = np.where(above.any(axis=1), next_above, best)
        self.places = np.array([best, left, right]).T
        self.left, self.right = (_Side.of(self.best, points, side) for side in (left, right))

        # A side is open if it has no neighbour yet, but room for one.
        self.pack = ranges.pack[item]
        least, most = ranges.take(item).lot_range(self.best.order_multiple)
        self.open_left = (self.left.gap == 0) & (lot - self.pack / 2 > least * (1 + _AT_BOUND))
        self.open_right = (self.right.gap == 0) & (lot + self.pack / 2 < most * (1 - _AT_BOUND))

    def unfinished(self, upper_bound: Floats) -> Indices:
        """The rows that could still improve, and could beat their scenario's `upper_bound`."""
        best, left, right = self.best, self.left, self.right
        # A convex cost can at most keep one side's slope across the other's gap. The slope is
        # capped so that a jump does not count as one.
        steepest = best.total * (best.order_multiple + best.pair.first_edge - 1) / best.quantity
        gain = np.maximum(
            np.minimum(left.slope, steepest) * right.gap,
            np.minimum(right.slope, steepest) * left.gap,
        )
        promising = (gain > _TOLERANCE * best.total) & (best.total - gain < upper_bound[best.item])
        promising &= np.maximum(left.gap, right.gap) > _ADJACENT_PACKS * self.pack
        return np.flatnonzero(self.open_left | self.open_right | promising)

    def next_points(self) -> tuple[Floats, Floats]:
        """Rows of Q to try, and a guess at each one's r.

        The vertex of the parabola finds a smooth minimum, and the points beside the best a corner.
        The outermost two halve each side, or reach out where it is open.
        """
        lot, left, right = self.best.quantity, self.left, self.right
        width = left.gap + right.gap
        lean = left.slope * right.gap - right.slope * left.gap
        vertex = lot + lean / above_zero(2 * (left.slope + right.slope))
        # The vertex errs by about the square of half the width, in units of Q/(K2 + 1).
        share = np.clip(width * self.best.pair.first_edge / (4 * lot), *_CLUSTER)
        near = np.maximum(share * width, self.pack)
        far = np.maximum(_GROWTH * width, np.maximum(self.pack, _LEAST_REACH * lot))
        # Downward it reaches by the same ratio as upward, so that Q stays above 0.
        lower = np.where(self.open_left, lot * lot / (lot + far), lot - left.gap / 2)
        upper = np.where(self.open_right, lot + far, lot + right.gap / 2)
        lots = np.array(
            [lower, upper, vertex - near, vertex, vertex + near, lot - near, lot + near]
        )
        drift = np.where(lots < lot, left.drift, right.drift)
        points = self.best.reorder_point + np.abs(lots - lot) * drift
        return lots.T, np.maximum(points.T, 0.0)


def narrow(
    batch: Batch, ranges: OrderLimits, points: Candidates, count: int, upper_bound: Floats
) -> Candidates:
    """The best Q of each of `count` rows of priced points.

    A row stops early once it cannot reach its scenario's `upper_bound` or the best other row.
    """
    result = Candidates(*(np.empty(count, field.dtype) for field in points))
    rows = np.arange(count)
    for _ in range(_MOST_ROUNDS):
        bracket = _Bracket(points, len(rows), ranges)
        best = bracket.best
        for field, values in zip(result, best, strict=True):
            field[rows] = values
        upper_bound = np.minimum(upper_bound, best.lowest_totals(batch.size))
        going = bracket.unfinished(upper_bound)
        if not len(going):
            break
        rows = rows[going]
        lots, guesses = (values[going] for values in bracket.next_points())
        lots = _allowed(ranges, best.item[going], best.order_multiple[going], lots)
        fresh = best.take(going.repeat(lots.shape[1]))
        fresh = fresh._replace(quantity=lots.ravel(), reorder_point=guesses.ravel())
        # Each row goes on with its bracket's three points, followed by the fresh ones.
        kept, fresh = points.take(bracket.places[going]), fresh.polished(batch, _NARROW_PRECISION)
        points = Candidates._make(
            np.hstack([old, new.reshape(lots.shape)]).ravel()
            for old, new in zip(kept, fresh, strict=True)
        )
    return result
