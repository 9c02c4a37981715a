"""The best Q for given K1 and K2, where the cost has corners and jumps as well as smooth dips."""

import numpy as np

from fsc.arrays import Floats, Indices
from fsc.models import Batch
from fsc.models.operating import Bounds, in_packs
from fsc.solvers.operating.candidates import Candidates

_TOLERANCE = 1e-9
_SCAN_TOLERANCE = 1e-6
_SCAN = np.array([-1.0, -0.35, 0.0, 0.35, 1.0])
_MOST_ROUNDS = 60
_CLUSTER = 1 / 40  # spacing of the points around a predicted minimum, as a share of the bracket


def _allowed(batch: Batch, ranges: Bounds, item: Indices, lots: Floats) -> Floats:
    least, most = ranges.least_quantity[item, None], ranges.most_quantity[item, None]
    return in_packs(batch.take(item[:, None]), np.minimum(np.maximum(lots, least), most))


def scan(batch: Batch, ranges: Bounds, parents: Candidates, multiples: Floats) -> Candidates:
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

    rows = np.arange(len(lots)).repeat(lots.shape[1])
    parents = parents.take(rows)
    found = parents._replace(
        quantity=lots.ravel(),
        order_multiple=order_multiple[rows],
        reorder_multiple=reorder_multiple[rows],
    )
    # The buyer may keep its r, or make up for the change in the vendor's cover.
    shifted = parents.reorder_point + cover[rows] - (found.reorder_multiple + 1) * found.quantity
    return found.explored(batch, _SCAN_TOLERANCE, parents.reorder_point, shifted)


def _bracket(points: Candidates, count: int) -> tuple[Candidates, Candidates, Candidates]:
    """Of each row of points, the best and its nearest neighbours; itself where it has none."""
    lots, totals = points.quantity.reshape(count, -1), points.total.reshape(count, -1)
    offset = np.arange(count) * lots.shape[1]
    best = totals.argmin(axis=1) + offset
    lot = points.quantity[best, None]
    below, above = lots < lot * (1 - 1e-13), lots > lot * (1 + 1e-13)
    left = np.where(below.any(axis=1), np.where(below, lots, 0).argmax(axis=1) + offset, best)
    right = np.where(above.any(axis=1), np.where(above, lots, np.inf).argmin(axis=1) + offset, best)
    return points.take(left), points.take(best), points.take(right)


def narrow(
    batch: Batch, ranges: Bounds, points: Candidates, count: int, ceiling: Floats
) -> Candidates:
    """The best Q of each of `count` rows of priced points.

    A row stops early once it cannot reach its scenario's `ceiling` or the best of the other rows.
    """
    result = np.empty((len(points), count))
    rows = np.arange(count)
    for _ in range(_MOST_ROUNDS):
        left, best, right = _bracket(points, len(rows))
        result[:, rows] = best
        ceiling = np.minimum(ceiling, best.lowest_totals(batch.size))
        lot, item = best.quantity, best.item
        down, up = lot - left.quantity, right.quantity - lot
        fall = np.minimum(left.total - best.total, 1e100) / (down + 1e-100)
        rise = np.minimum(right.total - best.total, 1e100) / (up + 1e-100)

        # What a convex cost could still gain, capped so that a jump does not count as a slope.
        steepest = best.total * (best.order_multiple + best.reorder_multiple) / lot
        gain = np.maximum(np.minimum(fall, steepest) * up, np.minimum(rise, steepest) * down)
        pack = batch.pack_size[item]
        open_left = (down == 0) & (
            lot - pack > ranges.least_quantity[item] * (1 - 1e-9) + 1e-8 * lot * (pack == 0)
        )
        open_right = (up == 0) & (lot + pack < ranges.most_quantity[item])
        promising = (gain > _TOLERANCE * best.total) & (best.total - gain < ceiling[item])
        going = np.flatnonzero(
            open_left | open_right | (promising & (np.maximum(down, up) > 1.5 * pack))
        )
        if not len(going):
            break

        # The vertex of the parabola finds a smooth dip; the points beside the best confirm a corner.
        vertex = lot + (fall * up - rise * down) / (2 * (fall + rise) + 1e-100)
        near = np.maximum(_CLUSTER * (down + up), pack)
        far = np.maximum(4 * (down + up), np.maximum(pack, 1e-3 * lot))
        lower = np.where(open_left, lot * lot / (lot + far), lot - down / 2)
        upper = np.where(open_right, lot + far, lot + up / 2)
        lots = np.column_stack(
            [lower, upper, vertex - near, vertex, vertex + near, lot - near, lot + near]
        )
        shift = lots - lot[:, None]
        drift_down = (best.reorder_point - left.reorder_point) / (down + 1e-100)
        drift_up = (right.reorder_point - best.reorder_point) / (up + 1e-100)
        guess = best.reorder_point[:, None] + shift * np.where(
            shift < 0, drift_down[:, None], drift_up[:, None]
        )

        rows = rows[going]
        fresh = (
            best.take(going.repeat(lots.shape[1]))
            ._replace(
                quantity=_allowed(batch, ranges, item[going], lots[going]).ravel(),
                reorder_point=np.maximum(guess[going], 0.0).ravel(),
            )
            .polished(batch, _TOLERANCE / 10)
        )
        points = Candidates(
            *(
                np.column_stack([b[going], a[going], c[going], new.reshape(len(going), -1)]).ravel()
                for a, b, c, new in zip(left, best, right, fresh, strict=True)
            )
        )
    return Candidates(result[0].astype(int), *result[1:])
