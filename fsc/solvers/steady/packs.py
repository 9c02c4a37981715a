"""Whole reorder points for scenarios with a pack size.

The walk keeps Q in whole packs but lets r be any number, so its totals are lower bounds. From
every policy whose bound beats the best whole answer, the search spreads to the policies around it.
"""

import numpy as np

from fsc.arrays import lowest_in_groups
from fsc.models import Batch
from fsc.solvers.steady.candidates import Candidates, unseen
from fsc.solvers.steady.reorder_point import Precision, whole_points

_TOLERANCE = 1e-9
_MOST_ROUNDS = 40
_MOST_PARENTS = 24
_PACK_STEPS = [(packs, 0, 0) for packs in range(-8, 9)]
_CORNERS = [(packs, i, j) for packs in (-1, 0, 1) for i in range(-2, 3) for j in (-1, 0, 1)]
_MOVES = np.array(_PACK_STEPS + _CORNERS).T
_FAR_PACKS = np.arange(-32, 33)


def settle_packs(batch: Batch, found: Candidates) -> Candidates:
    """`found`, with the candidates of packed scenarios replaced by ones whose r is whole."""
    packed = batch.pack_size[found.item] > 0
    settled, relaxed = [found.take(~packed)], found.take(packed)
    waiting = relaxed.take(np.zeros(0, dtype=int))
    lowest = np.full(batch.size, np.inf)
    seen: set[tuple[float, ...]] = set()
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
        relaxed = _around(batch, waiting.take(chosen), seen)
        waiting = waiting.take(np.delete(np.arange(len(waiting.item)), chosen))
    return Candidates.join(settled)


def _around(batch: Batch, parents: Candidates, seen: set[tuple[float, ...]]) -> Candidates:
    """The untried policies next to each parent, priced with r free."""
    pack = batch.pack_size[parents.item]
    place = np.array([np.rint(parents.quantity / pack), *parents[3:5]])[:, :, None]
    # Further away, K1 and K2 follow Q so that the vendor's order and cover stay about the same.
    far = np.maximum(place[0] + _FAR_PACKS, 1)
    need = batch.ratio[parents.item] * batch.high[parents.item] / pack
    cover = np.minimum((place[2] + 1) * place[0], need[:, None])
    follow = [
        np.maximum([far, np.rint(place[0] * place[1] / far), lots - 1], [[[1]], [[1]], [[0]]])
        for lots in (np.floor(cover / far), np.ceil(cover / far))
    ]
    steps = np.concatenate([place + _MOVES[:, None, :], *follow], axis=2)
    parent, move = ((steps[0] >= 1) & (steps[1] >= 1) & (steps[2] >= 0)).nonzero()
    fresh = unseen(seen, parents.item[parent], *steps[:, parent, move])
    parent, move = parent[fresh], move[fresh]
    packs, order_multiple, reorder_multiple = steps[:, parent, move]
    found = parents.take(parent)._replace(
        quantity=packs * pack[parent],
        order_multiple=order_multiple,
        reorder_multiple=reorder_multiple,
    )
    return (
        found.explored(batch, Precision(_TOLERANCE), found.reorder_point) if len(parent) else found
    )
