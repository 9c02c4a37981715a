"""The global optimum of `equations`, by branch and bound over K2 and the vendor's reorder point.

For given Q and K2 the best r and K1 are known, so two variables remain, and in terms of K2 and
z = K2·Q the constraints are a box. The cost is the least of smooth functions whose curvature has
a known bound, so inside a cell it cannot lie far below the values at the corners. Cells are split
until none can hide a cheaper policy. With no vendor lead time, K2 = 0 and z stands for Q.
"""

from typing import NamedTuple

import numpy as np

from fsc.arrays import Floats, Indices, lowest_in_groups
from fsc.models import Batch, Policies, paper
from fsc.models.equations import bounds, greatest_credit

_TOLERANCE = 1e-11
_SPLITS = 16
_GRID = np.linspace(0, 1, _SPLITS + 1)
_SLOPE_GRID = np.linspace(0, 1, 256, endpoint=False)
# More cells than this survive only where the total is flat to rounding error; keep the lowest.
_MOST_CELLS = 256


class _Cells(NamedTuple):
    """Boxes of K2 and z, with both ends included."""

    item: Indices
    first_multiple: Floats
    last_multiple: Floats
    start: Floats
    end: Floats

    def take(self, index: Indices) -> "_Cells":
        return _Cells(*(values[index] for values in self))

    def split_multiples(self) -> "_Cells":
        """Each range of K2 as blocks of equal ratio; narrow ranges become single values."""
        first, last = self.first_multiple[:, None], self.last_multiple[:, None]
        if (first == last).all():
            return self
        edges = np.rint((first + 1) * ((last + 2) / (first + 1)) ** _GRID) - 1
        edges[:, -1:] = last + 1
        cell, block = (edges[:, 1:] > edges[:, :-1]).nonzero()
        return self.take(cell)._replace(
            first_multiple=edges[cell, block], last_multiple=edges[cell, block + 1] - 1
        )


class _BuyerResponse:
    """The buyer's best r for each Q: where S falls at the rate h_B·Q / (π_B·D).

    S is convex, so a table of its slope can be read backwards. The tables of all items are laid
    end to end, two apart, for one call of `np.interp`.
    """

    def __init__(self, batch: Batch) -> None:
        knots = batch.demand.knots.T[:, :, None]
        inner = knots[:, :-1] + np.diff(knots, axis=1) * _SLOPE_GRID
        points = np.column_stack([batch.low, inner.reshape(batch.size, -1), batch.high])
        tail = batch.demand.take(np.arange(batch.size)[:, None]).tail(points)
        flattening = tail.density * tail.mean_excess / (tail.mass + 1e-300)  # S'(r) + 1
        flattening[:, 0] = -1e-6  # so that a slope of −1 or steeper reads as a1
        flattening = np.maximum.accumulate(np.minimum(flattening, 1), axis=1)
        flattening[:, -1] += 1e-9
        self._keys = np.column_stack([flattening, np.full(batch.size, 1.5)])
        self._keys = (self._keys + 2 * np.arange(batch.size)[:, None]).ravel()
        self._points = np.column_stack([points, batch.high]).ravel()

    def __call__(self, batch: Batch, item: Indices, lot: Floats) -> Floats:
        scale = batch.buyer_holding_cost / (
            batch.buyer_shortage_cost * batch.annual_demand + 1e-100
        )
        return np.interp(np.maximum(1 - scale * lot, -1e-6) + 2 * item, self._keys, self._points)


class _Search:
    def __init__(self, batch: Batch, subproblem: int | None) -> None:
        self.batch, self.subproblem = batch, subproblem
        self.response = _BuyerResponse(batch)
        self.totals = np.full(batch.size, np.inf)
        self.best = np.zeros((4, batch.size))

    def refine(self, cells: _Cells) -> _Cells:
        """Prices a grid on each cell, and returns the parts that may still hold a cheaper policy."""
        count = len(cells.item)
        wide = np.flatnonzero(cells.last_multiple > cells.first_multiple)
        rows = np.concatenate([np.arange(count), wide])  # both ends of each block of K2
        item = cells.item[rows]
        batch = self.batch.take(item[:, None])
        multiple = np.concatenate([cells.first_multiple, cells.last_multiple[wide]])[:, None]
        z = cells.start[rows, None] + (cells.end - cells.start)[rows, None] * _GRID
        z[:, -1] = cells.end[rows]

        lot, vendor_point = z / np.maximum(multiple, 1), z * (multiple > 0)
        low, high = paper.reorder_range(batch, self.subproblem)
        point = np.minimum(np.maximum(self.response(batch, item[:, None], lot), low), high)
        at_buyer = paper.buyer_shortage(batch, point)
        at_vendor = paper.vendor_shortage(batch, vendor_point)
        formulas = paper.Formulas(batch)
        order_multiple = formulas.best_order_multiple(lot, vendor_point, at_vendor)
        total = formulas.parts(
            Policies(lot, point, order_multiple, multiple), at_buyer, at_vendor
        ).total

        column = total.argmin(axis=1)
        lowest = total.min(axis=1)
        row = lowest_in_groups(item, lowest)
        row = row[lowest[row] < self.totals[item[row]]]
        at = (row, column[row])
        self.totals[item[row]] = lowest[row]
        self.best[:, item[row]] = lot[at], point[at], order_multiple[at], multiple[row, 0]

        # How far the cost can sag between corners. The terms in Q and 1/Q sum to `budget` at most.
        incumbent = self.totals[item, None]
        budget = np.abs(
            incumbent
            + greatest_credit(batch, point.min(axis=1, keepdims=True), vendor_point[:, :1])
        )
        corner = np.minimum(total[:, :-1], total[:, 1:])
        corner[wide] = np.minimum(corner[wide], corner[count:])
        budget[wide] = np.maximum(budget[wide], budget[count:])
        corner, budget, incumbent, z = corner[:count], budget[:count], incumbent[:count], z[:count]

        first, last = cells.first_multiple[:, None], cells.last_multiple[:, None]
        spread = np.where(last > first + 1, np.log((last + 1e-100) / (first + 1e-100)), 0.0)
        sag_in_multiple = budget * np.expm1(spread**2 / 8)
        sag_in_z = budget * (z[:, 1:] - z[:, :-1]) ** 2 / (4 * z[:, 1:] * z[:, :-1])
        # S_A/z is convex, so it sags by less than its second difference at either end.
        curve = at_vendor[:count] / z
        bend = curve[:, :-2] - 2 * curve[:, 1:-1] + curve[:, 2:]
        fewest = formulas.best_order_multiple(lot[:, -1:], vendor_point[:, :1], at_vendor[:, -1:])
        weight = (batch.vendor_shortage_cost * batch.annual_demand / fewest)[:count] * last
        sag_in_z += weight * np.maximum(np.column_stack([bend, bend[:, -1]]), 0.0)

        floor = corner - sag_in_multiple - sag_in_z
        open_ = floor < incumbent - _TOLERANCE * np.maximum(budget, np.abs(incumbent))
        # Where K2 is the greater doubt, splitting z would only multiply equal cells.
        whole = sag_in_z.max(axis=1) * _SPLITS**2 <= sag_in_multiple[:, 0]
        open_[whole, 0] = open_[whole].any(axis=1)
        open_[whole, 1:] = False
        cell, part = open_.nonzero()
        if len(cell) > _MOST_CELLS:
            kept = lowest_in_groups(cells.item[cell], floor[cell, part], _MOST_CELLS)
            cell, part = cell[np.sort(kept)], part[np.sort(kept)]
        end = z[cell, np.where(whole[cell], _SPLITS, part + 1)]
        return cells.take(cell)._replace(start=z[cell, part], end=end)


def optimise(batch: Batch, subproblem: int | None = None) -> Policies:
    """The cheapest allowed policy of each scenario, within the sub-problem if one is given."""
    ranges, delayed = bounds(batch, subproblem), batch.ratio > 0
    low, high = paper.vendor_reorder_range(batch, subproblem)
    cells = _Cells(
        np.arange(batch.size),
        ranges.least_reorder_multiple,
        ranges.most_reorder_multiple,
        np.where(delayed, low, ranges.least_quantity),
        np.where(delayed, high, ranges.most_quantity),
    )
    search = _Search(batch, subproblem)
    while len(cells.item):
        cells = search.refine(cells.split_multiples())
    return Policies(*search.best)
