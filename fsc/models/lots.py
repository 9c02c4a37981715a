"""The lots of one vendor order, and what each adds to the `operating` cost.

Lot j of K1 has the index m = K2 + j. At a demand level x it is late by s·x − m·Q units of
demand, and y = x + late⁺ is the demand between the buyer's order and its delivery. Every cost is
a mean over the lots of partial moments of y, and those follow from partial moments of X.
"""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from fsc.arrays import Floats, Indices, expand
from fsc.models.batch import Batch, Policies

LATE_TOLERANCE = 1e-9
"""A lot is late only by more than this share of Q, since optima sit exactly on that edge."""

_MOST_LOTS_LISTED = 12
_BLOCK = 2_000


class _Nodes(NamedTuple):
    """Indices m whose weighted sum is the mean over the lots of each policy."""

    policy: Indices
    lot: Floats
    weight: Floats


def late_lots(batch: Batch, policies: Policies) -> Floats:
    """How many of the K1 lots are late at the highest demand."""
    last = np.ceil(batch.ratio * batch.high / policies.quantity - LATE_TOLERANCE) - 1
    return np.minimum(np.maximum(last - policies.reorder_multiple, 0), policies.order_multiple)


def _listed_nodes(policies: Policies, late: Floats, count: Indices) -> _Nodes:
    """One node for each late lot, and one for all the rest, whose cost is linear in m."""
    policy, place = expand(count)
    late, lots = late[policy], policies.order_multiple[policy]
    size = np.where(place < late, 1.0, lots - late)
    return _Nodes(policy, policies.reorder_multiple[policy] + place + (size + 1) / 2, size / lots)


def _quadrature_nodes(batch: Batch, policies: Policies, rows: Indices) -> _Nodes:
    """Three nodes for each run of lots, however long it is.

    Between the breaks below, a lot's cost is a polynomial in m of degree five at most, and the
    three-point Gauss rule for equally spaced points sums such a polynomial exactly.
    """
    lot, point, lots, skipped = policies.take(rows)
    knots, ratio = batch.demand.knots[:, rows], batch.ratio[rows]
    breaks = np.concatenate(
        [
            ratio * knots,
            (1 + ratio) * knots - point,
            (1 + ratio) * knots - point - lot,
            [ratio * point, ratio * (point + lot)],
        ]
    )
    first, end = skipped + 1, skipped + lots + 1
    inner = np.sort(np.ceil(breaks / lot - LATE_TOLERANCE).clip(first, end), axis=0)
    edges = np.concatenate([[first], inner, [end]]).T
    sizes = np.diff(edges)
    row, run = sizes.nonzero()
    size = sizes[row, run]
    middle = edges[row, run] + (size - 1) / 2
    spread = np.where(size > 1, (3 * size**2 - 7) / 20, np.inf)
    outer = (size**2 - 1) / 24 / spread
    offset = np.sqrt(np.where(size > 1, spread, 0))
    return _Nodes(
        np.tile(rows[row], 3),
        np.concatenate([middle - offset, middle, middle + offset]),
        (np.stack([outer, 1 - 2 * outer, outer]) * (size / lots[row])).ravel(),
    )


def _nodes(batch: Batch, policies: Policies) -> _Nodes:
    late = late_lots(batch, policies)
    few = late <= _MOST_LOTS_LISTED
    count = (few * (late + (late < policies.order_multiple))).astype(int)
    nodes = _listed_nodes(policies, late, count)
    if few.all():
        return nodes
    rest = _quadrature_nodes(batch, policies, np.flatnonzero(~few))
    return _Nodes(*map(np.concatenate, zip(nodes, rest, strict=True)))


def in_blocks(
    measure: Callable[[Batch, Policies, "Lots"], Sequence[Floats]], batch: Batch, policies: Policies
) -> Sequence[Floats]:
    """What `measure` reads off the lots of each policy, a block at a time to bound the memory."""
    size = len(policies.quantity)
    if size <= _BLOCK:
        return measure(batch, policies, Lots(batch, policies))
    blocks = np.array_split(np.arange(size), -(-size // _BLOCK))
    found = [in_blocks(measure, batch.take(rows), policies.take(rows)) for rows in blocks]
    return [np.concatenate(values) for values in zip(*found, strict=True)]


class Lots:
    """Long-run averages of flat arrays of policies, weighted over demand by membership."""

    def __init__(self, batch: Batch, policies: Policies) -> None:
        self._batch, self._policies = batch, policies
        self._policy, index, self._weight = _nodes(batch, policies)
        lot, point = policies.quantity[self._policy], policies.reorder_point[self._policy]
        self._ratio = ratio = batch.ratio[self._policy]
        self._lot, self._cover = lot, index * lot

        # The lot is late for x above `onset`, and y passes r and r + Q for x above `start`.
        self._onset = (index + LATE_TOLERANCE) * lot / (ratio + 1e-100)
        levels = np.array([point, point + lot])
        self._delayed = levels > self._onset
        self._start = np.where(self._delayed, (levels + self._cover) / (1 + ratio), levels)
        thresholds = np.concatenate([self._start, self._onset[None]])
        self._tail = tail = batch.demand.take(self._policy).tail(thresholds)

        # (y − level)⁺ = (x − start)⁺ + s·(x − bend)⁺
        self._bend = np.maximum(self._start, self._onset)
        self._bend_first = np.where(self._delayed, tail.first[:2], tail.first[2])
        self._bend_second = np.where(self._delayed, tail.second[:2], tail.second[2])

    def _mean(self, values: Floats) -> Floats:
        return np.bincount(self._policy, values * self._weight, len(self._policies.quantity))

    def _between_levels(self, values: Floats) -> Floats:
        """The mean of a quantity at r less the same at r + Q, per unit of Q."""
        return self._mean(values[0] - values[1]) / self._policies.quantity

    @cached_property
    def _lateness(self) -> Floats:
        return self._batch.ratio * self._mean(self._tail.first[2])

    @property
    def buyer_stock(self) -> Floats:
        """Units on hand: the net stock, with the backorders added back."""
        ratio, (lot, point, _, _) = self._ratio, self._policies
        bent = (2 + ratio) * self._bend_second + 2 * (self._bend - self._start) * self._bend_first
        backorders = self._between_levels(self._tail.second[:2] + ratio * bent) / 2
        position = point + lot / 2
        stock = position - self._batch.centroid - self._lateness + backorders
        return np.minimum(np.maximum(stock, 0.0), position)

    @cached_property
    def short_share(self) -> Floats:
        """The share of the buyer's demand that waits: 1 less the fill rate."""
        straight = self._tail.second[:2] + self._start * self._tail.first[:2]
        bent = self._bend_second + self._bend * self._bend_first
        share = self._between_levels(straight + self._ratio * bent) / self._batch.centroid
        return np.minimum(np.maximum(share, 0.0), 1.0)

    @property
    def vendor_stock(self) -> Floats:
        batch = self._batch
        cover = self._mean(self._cover + LATE_TOLERANCE * self._lot * self._tail.mass[2])
        return np.maximum(cover - batch.ratio * batch.centroid + self._lateness, 0.0)

    @property
    def late_share(self) -> Floats:
        """The share of the vendor's demand that waits."""
        weighted = self._tail.first[2] + self._onset * self._tail.mass[2]
        return self._mean(weighted) / self._batch.centroid

    def buyer_stock_derivatives(self) -> tuple[Floats, Floats]:
        """The first and second derivative of `buyer_stock` in r."""
        waiting = self._between_levels(self._tail.first[:2] + self._ratio * self._bend_first)
        return 1 - waiting, self._between_levels(self._tail.mass[:2])

    def short_share_derivatives(self) -> tuple[Floats, Floats]:
        """The first and second derivative of `short_share` in r."""
        tail, mean = self._tail, self._batch.centroid
        beyond = tail.first[:2] + self._start * tail.mass[:2]
        crossing = self._start * tail.density[:2] / (1 + self._ratio * self._delayed)
        return -self._between_levels(beyond) / mean, self._between_levels(crossing) / mean
