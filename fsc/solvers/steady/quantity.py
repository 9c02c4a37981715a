"""The best Q for given K1 and K2, where the cost has corners and jumps as well as smooth dips."""

import numpy as np

from fsc.arrays import Floats, Indices
from fsc.models import Batch
from fsc.models.steady import Ranges, in_packs
from fsc.solvers.steady.candidates import Candidates
from fsc.solvers.steady.reorder_point import Precision

_TOLERANCE = 5e-9
_SCAN_PRECISION = Precision(1e-5)
_SCAN = np.array([-1.0, -0.35, 0.0, 0.35, 1.0])
_MOST_ROUNDS = 30
_CLUSTER = (1 / 500, 1 / 40)  # spacing around a predicted minimum, as a share of the bracket


def _allowed(batch: Batch, ranges: Ranges, item: Indices, lots: Floats) -> Floats:
    least, most = ranges.least_quantity[item, None], ranges.most_quantity[item, None]
    return in_packs(batch.pack_size[item, None], np.minimum(np.maximum(lots, least), most))


def scan(batch: Batch, ranges: Ranges, parents: Candidates, multiples: Floats) -> Candidates:
    """Prices new pairs (K1, K2) at a row of Q each, placed by what suited their parents."""
    own = batch.take(parents.item)
    order_multiple, reorder_multiple = multiples
    cover = (parents.reorder_multiple + 1) * parents.quantity
    same_cover = cover / (reorder_multiple + 1)
    same_order = parents.quantity * np.sqrt(parents.order_multiple / order_multiple)
    width = 0.25 * np.minimum((same_cover + own.ratio * own.deviation) / cover, 1.0)
    around = same_cover * np.exp(width * _SCAN[:, None])
    # Optima sit where a lot just stops being late at the highest demand.
    peak_need = own.ratio * own.high
    nearest = np.floor(peak_need / same_cover)
    edges = peak_need / np.clip(
        [0 * nearest, nearest, nearest + 1, np.floor(peak_need / same_order)],
        reorder_multiple + 1,
        reorder_multiple + order_multiple,
    )
    likely_edge = own.ratio * (own.centroid + own.deviation) / (reorder_multiple + 1)
    edges = np.array([*edges, likely_edge])
    edges = np.where(edges > 0, edges, same_cover)
    lots = _allowed(batch, ranges, parents.item, np.column_stack([*edges, *around, same_order]))

    lots.sort(axis=1)
    distinct = np.diff(lots, prepend=0.0) > 0  # repeats are priced once
    rows = distinct.nonzero()[0]
    parents = parents.take(rows)
    found = parents._replace(
        quantity=lots[distinct],
        order_multiple=order_multiple[rows],
        reorder_multiple=reorder_multiple[rows],
    )
    # The buyer may keep its r, or make up for the change in the vendor's cover.
    shifted = parents.reorder_point + cover[rows] - (found.reorder_multiple + 1) * found.quantity
    found = found.explored(batch, _SCAN_PRECISION, parents.reorder_point, shifted)
    return found.take(distinct.cumsum() - 1)


class _Bracket:
    """Of each row of priced points, the best and its neighbours; itself where it has none."""

    def __init__(self, points: Candidates, count: int, batch: Batch, ranges: Ranges) -> None:
        lots, totals = points.quantity.reshape(count, -1), points.total.reshape(count, -1)
        best = totals.argmin(axis=1)
        offset = np.arange(count) * lots.shape[1]
        lot = points.quantity[best + offset]
        below, above = lots < lot[:, None] * (1 - 1e-13), lots > lot[:, None] * (1 + 1e-13)
        left = np.where(below.any(axis=1), np.where(below, lots, 0).argmax(axis=1), best)
        right = np.where(above.any(axis=1), np.where(above, lots, np.inf).argmin(axis=1), best)
        self.three = points.take((np.array([best, left, right]) + offset).T)
        self.best = points.take(best + offset)

        self.down, self.up = np.abs(self.three.quantity[:, 1:].T - lot)
        spacing = np.array([self.down, self.up]) + 1e-100
        self.fall, self.rise = (
            np.minimum(self.three.total[:, 1:].T - self.best.total, 1e100) / spacing
        )
        self.drift = (self.three.reorder_point[:, 1:].T - self.best.reorder_point) / spacing
        self.pack = batch.pack_size[self.best.item]
        least, most = ranges.least_quantity[self.best.item], ranges.most_quantity[self.best.item]
        self.open_left = (self.down == 0) & (lot - self.pack / 2 > least * (1 + 1e-9))
        self.open_right = (self.up == 0) & (lot + self.pack < most)

    def unfinished(self, ceiling: Floats) -> Indices:
        """The rows that could still improve, and could beat their scenario's `ceiling`."""
        best = self.best
        # What a convex cost could still gain, capped so that a jump does not count as a slope.
        steepest = best.total * (best.order_multiple + best.reorder_multiple) / best.quantity
        gain = np.maximum(
            np.minimum(self.fall, steepest) * self.up, np.minimum(self.rise, steepest) * self.down
        )
        promising = (gain > _TOLERANCE * best.total) & (best.total - gain < ceiling[best.item])
        promising &= np.maximum(self.down, self.up) > 1.5 * self.pack
        return np.flatnonzero(self.open_left | self.open_right | promising)

    def next_points(self) -> tuple[Floats, Floats]:
        """Rows of Q to try, and a guess at each one's r.

        The vertex of the parabola finds a smooth dip, and the points beside the best a corner.
        """
        lot, down, up = self.best.quantity, self.down, self.up
        width = down + up
        vertex = lot + (self.fall * up - self.rise * down) / (2 * (self.fall + self.rise) + 1e-100)
        # The vertex errs by about the square of the width, in units of Q/(K2 + 1).
        share = np.clip(width * (self.best.reorder_multiple + 1) / (4 * lot), *_CLUSTER)
        near = np.maximum(share * width, self.pack)
        far = np.maximum(4 * width, np.maximum(self.pack, 1e-3 * lot))
        lower = np.where(self.open_left, lot * lot / (lot + far), lot - down / 2)
        upper = np.where(self.open_right, lot + far, lot + up / 2)
        lots = np.array(
            [lower, upper, vertex - near, vertex, vertex + near, lot - near, lot + near]
        )
        shift = lots - lot
        points = self.best.reorder_point + np.abs(shift) * np.where(shift < 0, *self.drift)
        return lots.T, np.maximum(points.T, 0.0)


def narrow(
    batch: Batch, ranges: Ranges, points: Candidates, count: int, ceiling: Floats
) -> Candidates:
    """The best Q of each of `count` rows of priced points.

    A row stops early once it cannot reach its scenario's `ceiling` or the best of the other rows.
    """
    result = np.empty((len(points), count))
    rows = np.arange(count)
    for _ in range(_MOST_ROUNDS):
        bracket = _Bracket(points, len(rows), batch, ranges)
        result[:, rows] = best = bracket.best
        ceiling = np.minimum(ceiling, best.lowest_totals(batch.size))
        going = bracket.unfinished(ceiling)
        if not len(going):
            break
        rows = rows[going]
        lots, guesses = (values[going] for values in bracket.next_points())
        lots = _allowed(batch, ranges, best.item[going], lots)
        fresh = best.take(going.repeat(lots.shape[1]))
        fresh = fresh._replace(quantity=lots.ravel(), reorder_point=guesses.ravel())
        pairs = zip(
            bracket.three.take(going),
            fresh.polished(batch, Precision(_TOLERANCE / 10)),
            strict=True,
        )
        points = Candidates(
            *(np.hstack([old, new.reshape(lots.shape)]).ravel() for old, new in pairs)
        )
    return Candidates(result[0].astype(int), *result[1:])
