"""The walk over K1 and K2: from the best pairs so far to their neighbours, until none is new."""

import numpy as np

from fsc import limits
from fsc.arrays import Floats, Indices, lowest_in_groups
from fsc.errors import InputError
from fsc.models import Batch, Policies
from fsc.models.steady import Ranges, bounds, longest_wait, price, safe_policies
from fsc.solvers.steady import quantity
from fsc.solvers.steady.candidates import Candidates, first_of_each, unseen
from fsc.solvers.steady.packs import settle_packs
from fsc.solvers.steady.reorder_point import probe
from fsc.solvers.steady.survey import survey

_BEAM = 3
_BEAM_MARGIN = 1.01
_REGIME_MARGIN = 1.04
_SURVEY_MARGIN = 1.2
_MOST_WAVES = 40
_PATIENCE = 5  # waves without progress after which a scenario is finished
_NEAR = 1e-7

# Moves as (K1, K2) → (factor·K1 + step, factor·(K2 + 1) − 1 + step). Factors are for large K.
_STEPS = [(1, 1, i, j) for i in (0, -1, 1) for j in (0, -1, 1)] + [(1, 1, 2, -1), (1, 1, -2, 1)]
_FACTORS = [factor**sign for factor in (1.002, 1.01, 1.04, 1.15, 1.5) for sign in (1, -1)]
_LEAPS = [(a, b, 0, 0) for f in _FACTORS for a, b in ((f, 1), (1, f), (f, f))]
_MOVES = np.array(_STEPS + _LEAPS).T[:, None, :]


def _regime(batch: Batch, found: Candidates) -> Indices:
    """Groups candidates by who holds the safety stock, since each way has its own local optima."""
    own = batch.take(found.item)
    cover = (found.reorder_multiple + 1) * found.quantity
    traits = (
        found.reorder_point > own.low / 2,
        found.reorder_point > own.high * 1.001,
        found.order_multiple > 1,
        found.reorder_multiple > 0,
        cover > 0.75 * own.ratio * own.centroid,
    )
    group = found.item
    for trait in traits:
        group = 2 * group + trait
    return group


def _leaders(
    batch: Batch, found: Candidates, beam_margin: float, regime_margin: float
) -> Candidates:
    """The best few of each scenario, those of its best few K1, and those of its best regimes."""
    found = found.take(np.argsort(found.total, kind="stable"))
    excess = found.total / found.lowest_totals(batch.size)[found.item]
    chosen = np.zeros(len(excess), dtype=bool)
    for among in (np.arange(len(excess)), first_of_each(found.item, found.order_multiple)):
        chosen[among[lowest_in_groups(found.item[among], found.total[among], _BEAM)]] = True
    chosen &= excess <= beam_margin
    firsts = first_of_each(_regime(batch, found))
    chosen[firsts] |= excess[firsts] <= regime_margin
    return found.take(chosen)


def _neighbours(
    parents: Candidates, ranges: Ranges, seen: set[tuple[float, ...]]
) -> tuple[Candidates, Floats]:
    """The pairs near each parent that have not been tried at about its Q, each with its parent."""
    order_multiple = np.rint(parents.order_multiple[:, None] * _MOVES[0] + _MOVES[2])
    reorder_multiple = np.rint((parents.reorder_multiple[:, None] + 1) * _MOVES[1] + _MOVES[3]) - 1
    most = (ranges.most_vendor_quantity / ranges.least_quantity)[parents.item, None]
    parent, move = (
        (order_multiple >= 1) & (order_multiple <= most) & (reorder_multiple >= 0)
    ).nonzero()
    pairs = np.array([order_multiple[parent, move], reorder_multiple[parent, move]])
    cover = (parents.reorder_multiple + 1) * parents.quantity / ranges.least_quantity[parents.item]
    fresh = unseen(seen, parents.item[parent], *pairs, np.rint(np.log(cover[parent])))
    return parents.take(parent[fresh]), pairs[:, fresh]


def _check_size(batch: Batch, safe: Policies) -> None:
    need = np.maximum(safe.reorder_multiple, batch.high / safe.quantity)
    if (lots := max(safe.order_multiple.max(), need.max())) > limits.LOTS_UNDER_OPERATING:
        raise InputError(
            "model",
            f"one vendor order or one lead time would span about {lots:.2g} of the buyer's lots, "
            f'above the limit of {limits.LOTS_UNDER_OPERATING:,} under "operating". '
            "Check the units of the costs and lead times.",
        )


def optimise(batch: Batch) -> Policies:
    """The cheapest policy of each scenario that keeps to its pack size and fill-rate target."""
    safe = safe_policies(batch)
    _check_size(batch, safe)
    budget = price(batch, safe).parts.total
    fallback = Candidates(np.arange(batch.size), *safe, budget)
    ranges = bounds(batch, budget)
    surveyed = Candidates.join([survey(batch, ranges, budget), fallback])
    surveyed = surveyed.take(np.argsort(surveyed.total, kind="stable"))
    surveyed = surveyed.take(first_of_each(_regime(batch, surveyed), *surveyed[3:5]))
    parents = _leaders(batch, surveyed, _SURVEY_MARGIN, _SURVEY_MARGIN)

    found, lowest, idle = fallback, budget, np.zeros(batch.size)
    seen: set[tuple[float, ...]] = set()
    for _ in range(_MOST_WAVES):
        parents, pairs = _neighbours(parents.take(idle[parents.item] < _PATIENCE), ranges, seen)
        if not len(parents.item):
            break
        points = quantity.scan(batch, ranges, parents, pairs)
        found = Candidates.join(
            [found, quantity.narrow(batch, ranges, points, len(parents.item), lowest)]
        )
        before, lowest = lowest, found.lowest_totals(batch.size)
        idle = np.where(lowest < before * (1 - 1e-9), 0, idle + 1)
        parents = _leaders(batch, found, _BEAM_MARGIN, _REGIME_MARGIN)

    found = settle_packs(batch, Candidates.join([found, surveyed]))
    return _onto_corners(batch, found.take(lowest_in_groups(found.item, found.total)))


def _onto_corners(batch: Batch, best: Candidates) -> Policies:
    """Moves a policy that rounding left beside a corner onto it: Q = 52, not 51.99999995."""
    need = batch.ratio * batch.high
    edge = need / np.maximum(np.rint(need / best.quantity), 1)
    free = batch.pack_size == 0
    lot = np.where(free & np.isclose(best.quantity, edge, _NEAR, 0), edge, best.quantity)
    point = best.reorder_point
    for corner in (batch.high, longest_wait(batch, batch.high, lot, best.reorder_multiple)):
        point = np.where(free & np.isclose(point, corner, _NEAR, 0), corner, point)
    if (lot == best.quantity).all() and (point == best.reorder_point).all():
        return best.policies
    moved = best.policies._replace(quantity=lot, reorder_point=point)
    found = probe(batch, moved)
    as_good = found.feasible & (found.total <= best.total * (1 + _NEAR / 10))
    return Policies(*np.where(as_good, moved, best.policies))
