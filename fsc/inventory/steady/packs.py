"""Reorder points in whole counting units, for scenarios with a pack size. Derived here.

`search` keeps Q in whole packs but lets r be any number. That is a relaxation, so its totals are
lower bounds. Every policy whose bound beats the best whole answer has its neighbours tried.
"""

import numpy as np

from fsc.arrays import Floats, lowest_in_groups
from fsc.inventory.batch import Batch
from fsc.inventory.order_limits import OrderLimits
from fsc.inventory.steady.candidates import Candidates, Seen, unseen
from fsc.inventory.steady.reorder_point import Precision, whole_points

_TOLERANCE = 1e-9  # of the total: a bound this close to the best may be a tie
_MOST_ROUNDS = 40  # these two limit the work where the cost is flat and thousands of bounds tie
_MOST_PARENTS = 24  # for each scenario in one round

# Steps in packs, K1 and K2. Rounding r makes the cost jagged in Q, so the next pack is not enough.
_SAME_PAIR = [(packs, 0, 0) for packs in range(-8, 9)]
_NEXT_PAIRS = [(packs, i, j) for packs in (-1, 0, 1) for i in range(-2, 3) for j in (-1, 0, 1)]
_PACK_STEPS, _ORDER_STEPS, _REORDER_STEPS = np.array(_SAME_PAIR + _NEXT_PAIRS).T
_FAR_PACK_STEPS = np.arange(-32, 33)  # for these, K1 and K2 follow Q


def settle_packs(batch: Batch, ranges: OrderLimits, found: Candidates) -> Candidates:
    """`found`, with the candidates of packed scenarios replaced by ones whose r is whole."""
    packed = batch.pack_size[found.item] > 0
    settled, relaxed = [found.take(~packed)], found.take(packed)
    waiting = relaxed.take(np.zeros(0, dtype=int))  # those whose neighbours are still to try
    lowest = np.full(batch.size, np.inf)
    seen: Seen = set()
    for _ in range(_MOST_ROUNDS):
        if len(relaxed.item):
            point, total = whole_points(batch.take(relaxed.item), relaxed.policies)
            settled.append(relaxed._replace(reorder_point=point, total=total))
            lowest = np.minimum(lowest, settled[-1].lowest_totals(batch.size))
            # A free r is found only roughly, so a whole one beside it can be the cheaper.
            relaxed = relaxed._replace(total=np.minimum(relaxed.total, total))
        waiting = Candidates.join([waiting, relaxed])
        waiting = waiting.take(waiting.total <= lowest[waiting.item] * (1 + _TOLERANCE))
        if not len(waiting.item):
            break
        chosen = lowest_in_groups(waiting.item, waiting.total, _MOST_PARENTS)
        relaxed = _around(batch, ranges, waiting.take(chosen), seen)
        waiting = waiting.take(np.delete(np.arange(len(waiting.item)), chosen))
    return Candidates.join(settled)


def _moves(batch: Batch, parents: Candidates) -> Floats:
    """For each parent a row of Q in packs, of K1 and of K2. Some may be out of range."""
    pack = batch.pack_size[parents.item]
    packs = np.rint(parents.quantity / pack)[:, None]
    order_multiple, reorder_multiple = (values[:, None] for values in parents.pair)
    near = packs + _PACK_STEPS, order_multiple + _ORDER_STEPS, reorder_multiple + _REORDER_STEPS

    # Further away, K1 and K2 follow Q so that the vendor's order and cover stay about the same.
    far_packs = np.maximum(packs + _FAR_PACK_STEPS, 1)
    far_multiple = np.maximum(np.rint(packs * order_multiple / far_packs), 1)
    peak_need = batch.ratio[parents.item] * batch.high[parents.item] / pack
    covered_lots = np.minimum((reorder_multiple + 1) * packs, peak_need[:, None]) / far_packs
    less_cover = far_packs, far_multiple, np.floor(covered_lots) - 1
    more_cover = far_packs, far_multiple, np.ceil(covered_lots) - 1
    return np.concatenate([near, less_cover, more_cover], axis=-1)


def _around(batch: Batch, ranges: OrderLimits, parents: Candidates, seen: Seen) -> Candidates:
    """The untried policies next to each parent, priced with r free."""
    packs, order_multiple, reorder_multiple = moves = _moves(batch, parents)
    own = ranges.take(parents.item[:, None])
    least, most = np.rint(own.lot_range(np.maximum(order_multiple, 1)) / own.pack)
    fits = (least <= packs) & (packs <= most) & (order_multiple >= 1) & (reorder_multiple >= -1)
    parent, move = fits.nonzero()
    fresh = unseen(seen, parents.item[parent], *moves[:, parent, move])
    parent, move = parent[fresh], move[fresh]
    found = parents.take(parent)._replace(
        quantity=packs[parent, move] * batch.pack_size[parents.item[parent]],
        order_multiple=order_multiple[parent, move],
        reorder_multiple=reorder_multiple[parent, move],
    )
    if not len(parent):
        return found
    return found.explored(batch, Precision(_TOLERANCE), found.reorder_point)
