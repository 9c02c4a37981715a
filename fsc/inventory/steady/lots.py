"""The lots of one vendor order, and what each adds to the `operating` cost of a steady flow.

Derived here, from the single stock point of Axsäter (2015), Section 5.3: its inventory level is a
uniform inventory position less the lead-time demand.

Every cost is a mean over the K1 lots, and over the demand level X with μ as its density. The mean
over X needs only its partial moments, which `FuzzyArray.tail` gives exactly:

    M0(t) = P(X > t)        M1(t) = E(X − t)⁺        M2(t) = E((X − t)⁺)²

M1 is the loss function of X, and M2/2 its second-order loss function.

One lot. Lot j has the index m = K2 + j, and the vendor's stock covers it for c = m·Q units of
demand. At a level x it is late by (s·x − c)⁺, so lateness has its *onset* at o = c/s. The buyer's
lead-time demand, with the delay at the vendor, is

    y = x + s·(x − o)⁺,    with the mean    E y = λ + s·M1(o).

One inventory position v, which is r or r + Q. The excess (y − v)⁺ has its *start* at the x where
y = v. That is u = v if the lot is still on time there, and else u = (v + c)/(1 + s). Its slope is 1
up to the *bend* b = max(u, o), and 1 + s from there:

    (y − v)⁺ = (x − u)⁺ + s·(x − b)⁺

Take the mean of that, of its square, and of its product with x:

    excess      F(v) = E(y − v)⁺       = M1(u) + s·M1(b)
    squared     G(v) = E((y − v)⁺)²    = M2(u) + s·[(2 + s)·M2(b) + 2·(b − u)·M1(b)]
    weighted    H(v) = E X·(y − v)⁺    = M2(u) + u·M1(u) + s·[M2(b) + b·M1(b)]

The averages. The inventory position is uniform from r to r + Q, so write Δf = [f(r) − f(r + Q)]/Q.
Shares are of the units sold, and so are weighted by X/λ. The fill rate is 1 less the share short.

    buyer's stock     r + Q/2 − E y + ΔG/2        share short at the buyer    ΔH/λ
    vendor's stock    c − s·λ + s·M1(o)           share late at the vendor    [M1(o) + o·M0(o)]/λ

Newton's method needs the buyer's two as functions of r. With f for the density of X:

    G' = −2·F      F' = −M0(u)      H' = −[M1(u) + u·M0(u)]      H'' = u·f(u)·du/dv

The mean over the lots. K1 may be vast, so it is a weighted sum over a few indices m (`_nodes`).
"""

import math
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from fsc.arrays import Floats, Indices, above_zero, expand
from fsc.fuzzy.array import Tail
from fsc.inventory.batch import Batch, Policies

LATE_TOLERANCE = 1e-9
"""A lot is late only by more than this share of Q, since optima sit exactly on that edge."""

_MOST_LOTS_LISTED = 12  # late ones; quadrature takes as many nodes for four runs of lots
_BLOCK = 2_000  # policies in one pass, each of which takes up to a few dozen nodes


class _Nodes(NamedTuple):
    """Indices m whose weighted sum is the mean over the lots of each policy."""

    policy: Indices  # the place of the node's policy
    lot_index: Floats  # m, which need not be whole
    weight: Floats


def late_lots(batch: Batch, policies: Policies, level: Floats) -> Floats:
    """How many of the K1 lots are late at a level of demand."""
    last = np.ceil(batch.ratio * level / policies.quantity - LATE_TOLERANCE) - 1
    return np.minimum(np.maximum(last - policies.reorder_multiple, 0), policies.order_multiple)


def _listed_nodes(policies: Policies, late: Floats, count: Indices) -> _Nodes:
    """One node for each late lot, and one amid all the rest, whose cost is linear in m."""
    policy, place = expand(count)
    late, lots = late[policy], policies.order_multiple[policy]
    size = np.where(place < late, 1.0, lots - late)
    return _Nodes(policy, policies.reorder_multiple[policy] + place + (size + 1) / 2, size / lots)


def _quadrature_nodes(batch: Batch, policies: Policies, rows: Indices) -> _Nodes:
    """Three nodes for each run of lots, however long it is.

    Between the breaks below, a lot's cost is a polynomial in m of degree five at most, and the
    three-point Gauss rule for equally spaced points sums such a polynomial exactly.
    """
    lot, point, order_multiple, reorder_multiple = policies.take(rows)
    knots, ratio = batch.demand.knots[:, rows], batch.ratio[rows]
    breaks = np.concatenate(  # the covers c at which
        [
            ratio * knots,  # the onset passes a knot of μ,
            (1 + ratio) * knots - point,  # the start for r does,
            (1 + ratio) * knots - point - lot,  # the start for r + Q does,
            [ratio * point, ratio * (point + lot)],  # or the onset passes r or r + Q
        ]
    )
    first, end = reorder_multiple + 1, reorder_multiple + order_multiple + 1
    inner = np.sort(np.ceil(breaks / lot - LATE_TOLERANCE).clip(first, end), axis=0)
    edges = np.concatenate([[first], inner, [end]]).T
    sizes = np.diff(edges)
    row, run = sizes.nonzero()
    size = sizes[row, run]
    middle = edges[row, run] + (size - 1) / 2
    offset, outer = _gauss_rule(size)
    return _Nodes(
        np.tile(rows[row], 3),
        np.concatenate([middle - offset, middle, middle + offset]),
        (np.stack([outer, 1 - 2 * outer, outer]) * (size / order_multiple[row])).ravel(),
    )


def _gauss_rule(size: Floats) -> tuple[Floats, Floats]:
    """For the mean over n whole numbers: how far out the two outer nodes lie, and their weight.

    They match the numbers' second central moment, (n² − 1)/12, and their fourth, which is
    (3n² − 7)/20 times that. A single number needs only the middle node.
    """
    squared_offset = np.where(size > 1, (3 * size**2 - 7) / 20, 0.0)
    return np.sqrt(squared_offset), (size**2 - 1) / 24 / above_zero(squared_offset)


def _nodes(batch: Batch, policies: Policies) -> _Nodes:
    late = late_lots(batch, policies, batch.high)
    few, some_on_time = late <= _MOST_LOTS_LISTED, late < policies.order_multiple
    count = (few * (late + some_on_time)).astype(int)
    nodes = _listed_nodes(policies, late, count)
    if few.all():
        return nodes
    rest = _quadrature_nodes(batch, policies, np.flatnonzero(~few))
    return _Nodes(*map(np.concatenate, zip(nodes, rest, strict=True)))


def in_blocks(
    measure: Callable[[Batch, Policies, "LotAverages"], Sequence[Floats]],
    batch: Batch,
    policies: Policies,
) -> Sequence[Floats]:
    """What `measure` reads off the lots of each policy, a block at a time to bound the memory."""
    size = len(policies.quantity)
    if size <= _BLOCK:
        return measure(batch, policies, LotAverages(batch, policies))
    blocks = np.array_split(np.arange(size), math.ceil(size / _BLOCK))
    found = [in_blocks(measure, batch.take(rows), policies.take(rows)) for rows in blocks]
    return [np.concatenate(values) for values in zip(*found, strict=True)]


class LotAverages:
    """The averages derived above, for flat arrays of policies.

    Whatever depends on the inventory position has two rows: one for r and one for r + Q.
    """

    def __init__(self, batch: Batch, policies: Policies) -> None:
        self._batch, self._policies = batch, policies
        self._policy, lot_index, self._weight = _nodes(batch, policies)
        lot, point = policies.quantity[self._policy], policies.reorder_point[self._policy]
        self._ratio = ratio = batch.ratio[self._policy]
        self._lot, self._cover = lot, lot_index * lot

        self._onset = (lot_index + LATE_TOLERANCE) * lot / above_zero(ratio)
        positions = np.array([point, point + lot])
        self._late_at_start = late = positions > self._onset
        self._start = np.where(late, (positions + self._cover) / (1 + ratio), positions)
        self._bend = np.maximum(self._start, self._onset)

        # One look-up serves all three thresholds, since the bend is one of the other two.
        tail = batch.demand.take(self._policy).tail(np.concatenate([[self._onset], self._start]))
        self._at_onset = at_onset = Tail._make([moment[0] for moment in tail])
        self._at_start = at_start = Tail._make([moment[1:] for moment in tail])
        self._first_at_bend = np.where(late, at_start.first, at_onset.first)
        self._second_at_bend = np.where(late, at_start.second, at_onset.second)

    def _mean(self, values: Floats) -> Floats:
        """Over the lots of each policy."""
        return np.bincount(self._policy, values * self._weight, len(self._policies.quantity))

    def _over_positions(self, values: Floats) -> Floats:
        """The mean of Δ: a quantity at r less the same at r + Q, per unit of Q."""
        return self._mean(values[0] - values[1]) / self._policies.quantity

    @cached_property
    def _vendor_backorders(self) -> Floats:
        """s·M1(o): the demand during a lot's delay, and so the vendor's mean backorders."""
        return self._batch.ratio * self._mean(self._at_onset.first)

    @property
    def buyer_stock(self) -> Floats:
        """Units on hand: the inventory level, with the backorders added back."""
        ratio, before_bend = self._ratio, self._bend - self._start
        bent = (2 + ratio) * self._second_at_bend + 2 * before_bend * self._first_at_bend
        backorders = self._over_positions(self._at_start.second + ratio * bent) / 2
        position = self._policies.reorder_point + self._policies.quantity / 2
        stock = position - self._batch.centroid - self._vendor_backorders + backorders
        return np.minimum(np.maximum(stock, 0.0), position)  # large terms cancel, with rounding

    @cached_property
    def short_share(self) -> Floats:
        """The share of the buyer's demand that is backordered: 1 less the fill rate."""
        straight = self._at_start.second + self._start * self._at_start.first
        bent = self._second_at_bend + self._bend * self._first_at_bend
        share = self._over_positions(straight + self._ratio * bent) / self._batch.centroid
        return np.minimum(np.maximum(share, 0.0), 1.0)

    @property
    def vendor_stock(self) -> Floats:
        """Units on hand: the inventory level, with the backorders added back."""
        batch = self._batch
        # The tolerance moves the onset, so the backorders lack this much of every late lot.
        tolerated = LATE_TOLERANCE * self._lot * self._at_onset.mass
        cover = self._mean(self._cover + tolerated)
        return np.maximum(cover - batch.ratio * batch.centroid + self._vendor_backorders, 0.0)

    @property
    def late_share(self) -> Floats:
        """The share of the vendor's demand that is backordered."""
        weighted = self._at_onset.first + self._onset * self._at_onset.mass
        return self._mean(weighted) / self._batch.centroid

    def buyer_stock_derivatives(self) -> tuple[Floats, Floats]:
        """The first and second derivative of `buyer_stock` in r."""
        excess = self._at_start.first + self._ratio * self._first_at_bend
        return 1 - self._over_positions(excess), self._over_positions(self._at_start.mass)

    def short_share_derivatives(self) -> tuple[Floats, Floats]:
        """The first and second derivative of `short_share` in r."""
        at_start, mean = self._at_start, self._batch.centroid
        beyond = at_start.first + self._start * at_start.mass
        crossing = self._start * at_start.density / (1 + self._ratio * self._late_at_start)
        return -self._over_positions(beyond) / mean, self._over_positions(crossing) / mean
