"""The best r for given Q, K1 and K2: a guarded Newton search that keeps the fill-rate target."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fsc.arrays import Floats, Mask
from fsc.models import Batch, Policies
from fsc.models.lots import Lots, in_blocks
from fsc.models.steady import FILL_TOLERANCE, longest_wait, parts_of, price

_MOST_STEPS = 40
_ROUGH = 0.1
_DOUBT = 3
_TINY = 1e-100


class Precision(NamedTuple):
    tolerance: float  # of the total, as a share
    steps: int = _MOST_STEPS  # after these, a search goes on only to reach the fill-rate target


class Probe(NamedTuple):
    """The cost at one r, and what Newton's method needs to move on from it."""

    point: Floats
    total: Floats
    slope: Floats
    curvature: Floats
    feasible: Mask
    target_point: Floats  # where the fill rate is expected to reach its target


def safe_point(batch: Batch, policies: Policies) -> Floats:
    """The least r with no shortage at all. A higher one only adds stock."""
    return longest_wait(batch, batch.high, policies.quantity, policies.reorder_multiple)


def probe(batch: Batch, policies: Policies) -> Probe:
    return Probe(*in_blocks(_probe, batch, policies))


def _probe(batch: Batch, policies: Policies, lots: Lots) -> Probe:
    stock_slope, stock_curvature = lots.buyer_stock_derivatives()
    short_slope, short_curvature = lots.short_share_derivatives()
    holding, shortage = batch.buyer_holding_cost, batch.buyer_shortage_cost * batch.mean_rate
    point, short, allowed = policies.reorder_point, lots.short_share, 1 - batch.min_fill_rate

    # Shortage dies away like a power of the distance to the safe point, so its root is straighter.
    # Aiming just inside the target makes the last step land on the right side of it.
    excess = 2 * (short - np.sqrt(short * allowed * (1 - 1e-10)))
    safe = safe_point(batch, policies)
    feasible = (point >= safe) | ((short <= allowed) & (allowed > 0))
    target_point = np.where(short > 0, point + excess / np.maximum(-short_slope, _TINY), 0.0)
    target_point = np.where(allowed > 0, target_point * (allowed < 1), safe)
    return Probe(
        point,
        parts_of(batch, policies, lots).total,
        holding * stock_slope + shortage * short_slope,
        holding * stock_curvature + shortage * short_curvature,
        feasible,
        np.minimum(target_point, np.where(feasible, point, safe)),
    )


def natural_starts(batch: Batch, policies: Policies) -> list[Floats]:
    """One r for each dip the cost may have: cover low demand, high demand, a late lot, or all."""
    lot, likely = policies.quantity, batch.centroid + batch.deviation
    # With known demand, this share of each lot is worth serving from stock.
    served = batch.buyer_shortage_cost * batch.mean_rate / (batch.buyer_holding_cost * lot)
    unserved = lot * (1 - np.minimum(np.maximum(served, batch.min_fill_rate), 1.0))
    latest = longest_wait(batch, likely, lot, policies.reorder_multiple)
    last_lot = policies.reorder_multiple + policies.order_multiple - 1
    earliest = longest_wait(batch, batch.centroid - batch.deviation, lot, last_lot)
    return [earliest - unserved, likely - unserved, latest - unserved, safe_point(batch, policies)]


def best_start(batch: Batch, policies: Policies, guesses: Sequence[Floats]) -> Probe:
    """The most promising of several values of r for each policy; the cost is not convex in r."""
    starts = np.array([*natural_starts(batch, policies), *guesses])
    starts = np.minimum(np.maximum(starts, 0.0), safe_point(batch, policies))
    starts.sort(axis=0)
    distinct = np.diff(starts, axis=0, prepend=-1.0) > 0
    rows = distinct.nonzero()[1]
    copies = batch.take(rows)
    found = probe(copies, policies.take(rows)._replace(reorder_point=starts[distinct]))
    missing = np.maximum(found.target_point - found.point, 0.0)
    outlook = np.full(starts.shape, np.inf)
    outlook[distinct] = found.total + copies.buyer_holding_cost * missing
    place = distinct.cumsum().reshape(starts.shape) - 1
    chosen = place[outlook.argmin(axis=0), np.arange(starts.shape[1])]
    return Probe(*(values[chosen] for values in found))


def descend(
    batch: Batch, policies: Policies, now: Probe, rival: Floats, precision: Precision
) -> tuple[Floats, Floats]:
    """The local optimum in r that is reached from `now`, and its total.

    A policy far behind the total of its `rival` is only needed roughly, and stops sooner.
    """
    size = len(now.point)
    best_point, best_total = now.point.copy(), np.full(size, np.inf)
    rows = np.arange(size)
    safe = safe_point(batch, policies)
    reach = policies.quantity / 4 + 2 * batch.deviation
    # Point, total and slope at the nearest probe on each side of the optimum.
    left, right = np.full((3, size), -np.inf), np.full((3, size), np.inf)
    for step in range(_MOST_STEPS):
        better = now.feasible & (now.total < best_total[rows])
        best_point[rows[better]], best_total[rows[better]] = now.point[better], now.total[better]
        rising, state = now.feasible & (now.slope >= 0), np.array(now[:3])
        left, right = np.where(rising, left, state), np.where(rising, state, right)

        newton = now.point - now.slope / np.maximum(now.curvature, _TINY)
        point = np.minimum(np.maximum(newton, now.point - reach), now.point + reach)
        point = np.minimum(np.maximum(point, np.maximum(now.target_point, 0.0)), safe)
        astray = ((point <= left[0]) | (point >= right[0])) & (point != now.point)
        astray &= right[0] - left[0] < np.inf
        if astray.any():
            point[astray] = _between(left[:, astray], right[:, astray])

        distance = np.abs(point - now.point)
        gain = np.abs(now.slope) * distance
        enough = np.maximum(precision.tolerance * now.total, _ROUGH * (now.total - rival[rows]))
        # The cost is smooth on the scale of demand's spread, so a short step needs no second look.
        # It is credited with less than it should gain, so that it cannot outshine a better policy.
        doubt = _DOUBT * distance / (np.minimum(batch.deviation, policies.quantity) + _TINY)
        trusted = better & (point == newton) & (batch.min_fill_rate == 0)
        trusted &= (doubt < 0.5) & (gain * doubt < enough)
        best_point[rows[trusted]] = point[trusted]
        best_total[rows[trusted]] -= (gain * (0.5 - doubt))[trusted]

        short_of_target = ~now.feasible & (best_total[rows] > now.total + enough)
        worthwhile = (gain > enough) & ~trusted & (step < precision.steps)
        going = np.flatnonzero(worthwhile | short_of_target)
        if not len(going):
            break
        # A step too small for floats would never cross the target.
        point = np.where(now.feasible, point, np.maximum(point, now.point * (1 + 1e-14)))
        rows, safe, reach = rows[going], safe[going], 2 * reach[going]
        left, right = left[:, going], right[:, going]
        batch, policies = batch.take(going), policies._replace(reorder_point=point).take(going)
        now = probe(batch, policies)
    return best_point, best_total


def _between(left: Floats, right: Floats) -> Floats:
    """Where the tangents at both ends meet, which finds a corner at once; else the middle."""
    (a, at_a, slope_a), (b, at_b, slope_b) = left, right
    meeting = a + (at_a - at_b + slope_b * (b - a)) / np.maximum(slope_b - slope_a, _TINY)
    return np.where((slope_a < 0) & (a <= meeting) & (meeting <= b), meeting, (a + b) / 2)


def whole_points(batch: Batch, policies: Policies) -> tuple[Floats, Floats]:
    """Of the whole numbers beside each r, the cheaper that meets the target, and its total."""
    size = len(policies.quantity)
    rows = np.tile(np.arange(size), 2)
    below = np.floor(policies.reorder_point / batch.unit)
    copies = batch.take(rows)
    both = policies.take(rows)._replace(
        reorder_point=np.concatenate([below, below + 1]) * copies.unit
    )
    parts, fill_rate = price(copies, both)
    feasible = fill_rate >= copies.min_fill_rate - FILL_TOLERANCE
    total = np.where(feasible, parts.total, np.inf).reshape(2, size)
    return (below + total.argmin(axis=0)) * batch.unit, total.min(axis=0)
