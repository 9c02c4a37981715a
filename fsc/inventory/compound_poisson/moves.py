"""Which Q, K1 and K2 to try: a coarse grid, and a local search's neighbourhoods. Derived here."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fsc.arrays import Floats, Indices, expand
from fsc.inventory.batch import economic_quantity
from fsc.inventory.compound_poisson.chains import Chains
from fsc.inventory.compound_poisson.pricing import QuantityLimits, Sizes
from fsc.inventory.order_limits import OrderLimits

_GRID_RATIO = 1.45  # between one Q of the grid and the next
_MOST_GRID_LOTS = 24  # over a wider range the ratio grows instead, to bound the work
_VENDOR_RISKS = np.array([0.5, 0.1, 0.003])  # probabilities that the first lot is late
_LOTS_IN_HAND = 0.7  # K2 is cover/Q less 1; taking off less rounds toward more cover


def _allowed(chains: Chains, wanted: Sizes) -> tuple[Sizes, Indices]:
    """The nearest sizes that keep the limits, and the flat places of those that have any."""
    item, lot, multiple, reorder_multiple = (x.ravel() for x in np.broadcast_arrays(*wanted))
    orders, multiple = chains.orders(item), np.maximum(np.rint(multiple), 1)
    least, most = orders.lot_range(multiple)
    lot = np.minimum(np.maximum(orders.pack * np.rint(lot / orders.pack), least), most)
    kept = np.flatnonzero(least <= most)
    sizes = Sizes(item, lot, multiple, np.maximum(np.rint(reorder_multiple), -1)).take(kept)
    never_late = np.ceil(chains.last_cover[sizes.item] / sizes.lot) - 1
    return sizes._replace(reorder_multiple=np.minimum(sizes.reorder_multiple, never_late)), kept


def _grid_lots(orders: OrderLimits, least: float, most: float) -> Floats:
    count = min(max(math.ceil(math.log(most / least, _GRID_RATIO)) + 1, 1), _MOST_GRID_LOTS)
    lots = least * (most / least) ** (np.arange(count) / max(count - 1, 1))
    if orders.vendor_most < math.inf:  # then few values of Q may fit at all
        fitting = orders.fitting()
        above = fitting.searchsorted(lots)
        lots = np.append(lots, fitting.take([above - 1, above], mode="clip"))
    return np.unique(orders.pack * np.maximum(np.rint(lots / orders.pack), 1))


def grid(chains: Chains, bounds: QuantityLimits) -> Sizes:
    """Every way to run a chain: from a vendor that keeps nothing to one that is never late."""
    ranges = zip(chains.each, bounds.least_lot.tolist(), bounds.most_lot.tolist(), strict=True)
    rows = [_grid_lots(chain.orders, least, most) for chain, least, most in ranges]
    # The grid's axes are the item with its Q, K1 and K2.
    item = expand(np.array([*map(len, rows)]))[0][:, None, None]
    lots = np.concatenate(rows)[:, None, None]
    economic = economic_quantity(chains.vendor_order, chains.rate, chains.vendor_holding)[item]
    # The vendor orders one lot, its economic order quantity, or more so that fewer lots are late.
    vendor_lots = [0 * economic, economic, 1.5 * economic, economic + chains.vendor_demand[item]]
    multiples = np.rint(np.concatenate(vendor_lots, axis=1) / lots)
    multiples = np.clip(multiples, *chains.orders(item).multiple_range(lots))
    likely = chains.vendor_quantiles(1 - _VENDOR_RISKS)
    covers = np.column_stack([np.zeros(chains.size), likely[:, 0] / 2, likely])[item[..., 0]]
    reorder_multiples = np.where(covers > 0, np.rint(covers / lots - _LOTS_IN_HAND), -1)
    return _allowed(chains, Sizes(item, lots, multiples, reorder_multiples))[0]


class Move(NamedTuple):
    """Multiplies Q, K1 and K2 + 1 by factors, and then adds steps to them."""

    lot_factor: float | Floats = 1
    order_factor: float | Floats = 1
    cover_factor: float | Floats = 1
    pack_step: float | Floats = 0
    order_step: float | Floats = 0
    cover_step: float | Floats = 0
    # Q changes back by these powers of the change in K1 and in K2 + 1. At 1 the product is kept.
    keeps_order: float | Floats = 0
    keeps_cover: float | Floats = 0


def _together(moves: Sequence[Move]) -> Move:
    """One move whose fields are arrays, to make all of `moves` at once."""
    return Move(*np.array(moves).T.copy())


def _both_ways(*factors: float) -> list[float]:
    return [factor**sign for factor in factors for sign in (1, -1)]


_NEXT_PAIRS = [Move(order_step=i, cover_step=j) for i in (-1, 0, 1) for j in (-1, 0, 1) if i or j]
# From fine to coarse, so that one round can both cross the grid's gap and polish.
_LOT_FACTORS = _both_ways(1.0006, 1.002, 1.006, 1.015, 1.035, 1.07, 1.13, 1.25)
_LEAP_FACTORS = _both_ways(1.01, 1.04, 1.12, 1.35)
_MOSTLY = 0.7  # the vendor would keep its order K1·Q, but the buyer would keep its Q

DOWNHILL = _together(
    [Move(lot_factor=f) for f in _LOT_FACTORS]
    + [Move(pack_step=packs) for packs in (-1, 0, 1)]
    # Lots of twice or half the size, for the same vendor's order and cover.
    + [Move(lot_factor=1 / f, order_factor=f, cover_factor=f) for f in (0.5, 2)]
    # The next pairs: with the same Q, about the same vendor's order, or the same cover.
    + [
        move
        for pair in _NEXT_PAIRS
        for move in (pair, pair._replace(keeps_order=_MOSTLY), pair._replace(keeps_cover=1))
    ]
    # And halfway between: where a target is met just as r reaches 0, a valley is narrow in Q.
    + [Move(order_step=step, keeps_order=_MOSTLY / 2) for step in (-1, 1)]
    # Leaps, for where K1 or K2 is large: in each, in one against the other, or in both against Q.
    + [
        move
        for f in _LEAP_FACTORS
        for move in (
            Move(order_factor=f),
            Move(cover_factor=f),
            Move(order_factor=f, cover_factor=f**-0.5),
            Move(lot_factor=1 / f, order_factor=f, cover_factor=f),
        )
    ]
)
# A descent that goes on for long is in a narrow valley, where a larger order lets the vendor cover
# less. Its slope is not known, so many are tried.
SLANTED = _together(
    [
        Move(order_factor=f, cover_factor=f**-slope)
        for f in _both_ways(1.02, 1.06, 1.2)
        for slope in np.geomspace(0.01, 2, 40)
    ]
)
# Rounding r makes the cost jagged in Q, so the next pack is not enough.
NEARBY = _together(
    [Move(pack_step=packs) for packs in range(-12, 13)]
    + [pair._replace(pack_step=packs) for pair in _NEXT_PAIRS for packs in (-1, 0, 1)]
)
_NO_COVER = 0.5  # stands for K2 + 1 = 0 in a ratio


def around(chains: Chains, points: Sizes, moves: Move) -> tuple[Sizes, Indices]:
    """Where the moves lead from each point, and the place of the point that each came from."""
    item, lot, multiple, reorder_multiple = (values[:, None] for values in points)
    covered = reorder_multiple + 1
    new_multiple = np.maximum(np.rint(multiple * moves.order_factor) + moves.order_step, 1)
    new_covered = np.maximum(np.rint(covered * moves.cover_factor) + moves.cover_step, 0)
    cover_ratio = np.maximum(covered, _NO_COVER) / np.maximum(new_covered, _NO_COVER)
    back = (multiple / new_multiple) ** moves.keeps_order * cover_ratio**moves.keeps_cover
    new_lot = lot * moves.lot_factor * back + moves.pack_step * chains.orders(item).pack
    sizes, kept = _allowed(chains, Sizes(item, new_lot, new_multiple, new_covered - 1))
    return sizes, kept // new_lot.shape[1]
