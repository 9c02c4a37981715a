"""Which Q, K1 and K2 to try: a coarse grid, and the moves from a point."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fsc.arrays import Floats, Indices
from fsc.models.random.counting import Chain, Orders
from fsc.models.random.pricing import Reach
from fsc.models.random.table import Table

_GRID_RATIO = 1.45  # between one Q of the grid and the next
_MOST_GRID_LOTS = 24
_VENDOR_RISKS = (0.5, 0.1, 0.003)  # chances that the first lot is late


class Sizes(NamedTuple):
    lot: Floats
    order_multiple: Floats
    reorder_multiple: Floats


def _allowed(orders: Orders, table: Table, wanted: Sizes) -> tuple[Sizes, Indices]:
    """The nearest sizes that keep the limits, and the places of those that have any."""
    multiple = np.maximum(np.rint(wanted.order_multiple), 1).ravel()
    least, most = orders.lot_range(multiple)
    lot = np.minimum(
        np.maximum(orders.pack * np.rint(wanted.lot.ravel() / orders.pack), least), most
    )
    kept = np.flatnonzero(least <= most)
    never_late = np.ceil(table.last_cover / lot[kept]) - 1
    spare = np.minimum(np.maximum(np.rint(wanted.reorder_multiple.ravel()[kept]), -1), never_late)
    return Sizes(lot[kept], multiple[kept], spare), kept


def grid(chain: Chain, table: Table, reach: Reach) -> Sizes:
    """Every way to run the chain: from a vendor that keeps nothing to one that is never late."""
    orders, vendor = chain.orders, chain.vendor
    count = math.ceil(math.log(reach.most_lot / reach.least_lot, _GRID_RATIO)) + 1
    lots = np.geomspace(reach.least_lot, reach.most_lot, min(max(count, 1), _MOST_GRID_LOTS))
    if orders.vendor_most < math.inf:  # then few values of Q may fit at all
        fitting = orders.fitting()
        above = fitting.searchsorted(lots)
        lots = np.append(lots, fitting.take([above - 1, above], mode="clip"))
    lots = np.unique(orders.pack * np.maximum(np.rint(lots / orders.pack), 1))[:, None, None]
    economic = math.sqrt(2 * vendor.order * table.rate / vendor.holding)
    vendor_lots = np.array([0, economic, 1.5 * economic, economic + table.vendor_demand])
    multiples = np.clip(np.rint(vendor_lots[:, None] / lots), *orders.multiple_range(lots))
    likely = np.interp(1 - np.array(_VENDOR_RISKS), table.vendor.values, table.vendor.knots)
    covers = np.array([0, likely[0] / 2, *likely])
    wanted = Sizes(*np.broadcast_arrays(lots, multiples, np.rint(covers / lots - 0.7)))
    return _allowed(
        orders, table, wanted._replace(reorder_multiple=wanted.reorder_multiple - (covers == 0))
    )[0]


class Moves(NamedTuple):
    """A move multiplies Q, K1 and K2 + 1 by factors, and then adds steps to them."""

    factors: Floats
    steps: Floats  # those of Q are in packs
    keeps: Floats  # Q then changes back by these powers of the change in K1 and in K2 + 1


def _moves(rows: Sequence[Sequence[Sequence[float]]]) -> Moves:
    return Moves(*(np.array(column).T[:, None, :] for column in zip(*rows, strict=True)))


_SAME, _NONE = (1, 1, 1), (0, 0, 0)
_NEXT_PAIRS = [(0, i, j) for i in (-1, 0, 1) for j in (-1, 0, 1) if i or j]
_BOTH_WAYS = (1, -1)
DOWNHILL = _moves(
    [
        ((f**s, 1, 1), _NONE, (0, 0))
        for f in (1.0006, 1.002, 1.006, 1.015, 1.035, 1.07, 1.13, 1.25)
        for s in _BOTH_WAYS
    ]
    + [(_SAME, (packs, 0, 0), (0, 0)) for packs in (-1, 0, 1)]
    + [((1 / f, f, f), _NONE, (0, 0)) for f in (0.5, 2)]
    # The next pairs: with the same Q, about the same vendor's order, or the same cover.
    + [(_SAME, step, keeps) for step in _NEXT_PAIRS for keeps in ((0, 0), (0.7, 0), (0, 1))]
    # Leaps, for where K1 or K2 is large: in each, in both, or in smaller lots for both.
    + [
        (factors, _NONE, (0, 0))
        for f in (f**s for f in (1.01, 1.04, 1.12, 1.35) for s in _BOTH_WAYS)
        for factors in ((1, f, 1), (1, 1, f), (1, f, f**-0.5), (1 / f, f, f))
    ]
)
NEARBY = _moves(
    [(_SAME, (packs, 0, 0), (0, 0)) for packs in range(-12, 13)]
    + [(_SAME, (packs, *step[1:]), (0, 0)) for step in _NEXT_PAIRS for packs in (-1, 0, 1)]
)


def around(chain: Chain, table: Table, points: Sizes, moves: Moves) -> tuple[Sizes, Indices]:
    """Where the moves lead from each point, and the place of the point that each came from."""
    lot, multiple, spare = np.array(points)[:, :, None]
    factors, steps, keeps = moves
    new_multiple = np.maximum(np.rint(multiple * factors[1]) + steps[1], 1)
    cover = np.maximum(np.rint((spare + 1) * factors[2]) + steps[2], 0)
    back = (multiple / new_multiple) ** keeps[0]
    back *= (np.maximum(spare + 1, 0.5) / np.maximum(cover, 0.5)) ** keeps[1]
    new_lot = lot * factors[0] * back + steps[0] * chain.orders.pack
    sizes, kept = _allowed(chain.orders, table, Sizes(new_lot, new_multiple, cover - 1))
    return sizes, kept // new_lot.shape[1]
