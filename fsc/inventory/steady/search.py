"""A local search over K1 and K2, from the best pairs so far to their neighbours. Derived here."""

from typing import NamedTuple

import numpy as np

from fsc import limits
from fsc.arrays import Floats, Indices, lowest_in_groups
from fsc.errors import InputError
from fsc.inventory.batch import Batch, Policies
from fsc.inventory.order_limits import OrderLimits
from fsc.inventory.steady import quantity
from fsc.inventory.steady.bounds import SearchSpace
from fsc.inventory.steady.candidates import Candidates, Pair, Seen, first_of_each, unseen
from fsc.inventory.steady.packs import settle_packs
from fsc.inventory.steady.pricing import nearest_edge, worst_lead_time_demand
from fsc.inventory.steady.reorder_point import probe
from fsc.inventory.steady.survey import survey
from fsc.messages import Wording

_BEAM = 3  # pairs followed at once, since the best one's neighbours may all be dearer
# A pair is followed while its total is within these multiples of the lowest.
_BEAM_MARGIN = 1.01
_REGIME_MARGIN = 1.04  # wider, since another regime may still have far to fall
_SURVEY_MARGIN = 1.2  # wider still, since the survey's Q and r are rough

_MOST_ROUNDS = 40  # a safeguard: the longest leap covers a factor of ten million in as many
_PATIENCE = 3  # rounds without progress after which a problem is finished
_PROGRESS = 1e-9  # a smaller share of the total is within the error of the search for Q

_NEAR_CORNER = 1e-7  # as a share of Q or r: far below what anyone would read as a choice
_AS_CHEAP = 1e-8  # as a share of the total: about the error of the search for Q


_TOO_MANY_LOTS = Wording(
    "one {vendor} order or one lead time would span about {lots:.2g} of the {buyer}'s lots, "
    "above the limit of {limit:,} under {operating}. Check the units of the costs and lead times."
)


class _Move(NamedTuple):
    """Multiplies K1 and K2 + 1 by factors, and then adds steps to them."""

    order_factor: float = 1
    cover_factor: float = 1
    order_step: int = 0
    cover_step: int = 0


_STEPS = [_Move(order_step=i, cover_step=j) for i in (0, -1, 1) for j in (0, -1, 1)]
# These keep the mean cover, (K2 + (K1 + 1)/2)·Q, and so run along a valley.
_TRADES = [_Move(order_step=2, cover_step=-1), _Move(order_step=-2, cover_step=1)]
# Where K1 or K2 is large, single steps would take too many rounds.
_FACTORS = [factor**sign for factor in (1.002, 1.01, 1.04, 1.15, 1.5) for sign in (1, -1)]
_LEAPS = [_Move(*factors) for f in _FACTORS for factors in ((f, 1), (1, f), (f, f))]
_ORDER_FACTORS, _COVER_FACTORS, _ORDER_STEPS, _COVER_STEPS = np.array(_STEPS + _TRADES + _LEAPS).T


def regime(batch: Batch, found: Candidates) -> Indices:
    """Groups candidates by who holds the safety stock, since each way has its own local optima.

    Each trait is one bit of the group's number. Its threshold only has to part the valleys.
    """
    own = batch.take(found.item)
    traits = (
        found.reorder_point > own.low / 2,  # the buyer orders before it runs out
        found.reorder_point > own.high * 1.001,  # and clearly keeps stock for late lots too
        found.order_multiple > 1,  # the vendor stores lots
        found.reorder_multiple >= 0,  # it orders before a lot waits,
        found.reorder_multiple > 0,  # or even before it runs out
        found.cover > 0.75 * own.ratio * own.centroid,  # and covers most of its usual demand
    )
    group = found.item
    for trait in traits:
        group = 2 * group + trait
    return group


def _leaders(
    batch: Batch, found: Candidates, beam_margin: float, regime_margin: float
) -> Candidates:
    """The best few of each problem, those of its best few K1, and those of its best regimes."""
    found = found.cheapest_first()
    excess = found.total / found.lowest_totals(batch.size)[found.item]
    chosen = np.zeros(len(excess), dtype=bool)
    for among in (np.arange(len(excess)), first_of_each(found.item, found.order_multiple)):
        chosen[among[lowest_in_groups(found.item[among], found.total[among], _BEAM)]] = True
    chosen &= excess <= beam_margin
    firsts = first_of_each(regime(batch, found))
    chosen[firsts] |= excess[firsts] <= regime_margin
    return found.take(chosen)


def _neighbours(parents: Candidates, ranges: OrderLimits, seen: Seen) -> tuple[Candidates, Pair]:
    """The pairs near each parent that have not been tried at about its Q, each with its parent."""
    order_multiple = np.rint(parents.order_multiple[:, None] * _ORDER_FACTORS + _ORDER_STEPS)
    covered_lots = np.rint((parents.reorder_multiple[:, None] + 1) * _COVER_FACTORS + _COVER_STEPS)
    allowed = ranges.take(parents.item[:, None]).admits(np.maximum(order_multiple, 1))
    allowed &= (order_multiple >= 1) & (covered_lots >= 0)
    parent, _ = allowed.nonzero()
    pair = Pair(order_multiple[allowed], covered_lots[allowed] - 1)
    # A pair may have a second valley in Q, so it counts as new for each factor of e in the cover.
    cover = parents.pair.first_edge * parents.quantity
    scale = np.rint(np.log(cover / ranges.buyer_least[parents.item]))
    fresh = unseen(seen, parents.item[parent], *pair, scale[parent])
    return parents.take(parent[fresh]), Pair(*(values[fresh] for values in pair))


def _check_size(batch: Batch, safe: Policies) -> None:
    per_lead_time = np.maximum(safe.reorder_multiple, batch.high / safe.quantity)
    if (lots := max(safe.order_multiple.max(), per_lead_time.max())) > limits.LOTS_UNDER_OPERATING:
        raise InputError("model", _TOO_MANY_LOTS(lots=lots, limit=limits.LOTS_UNDER_OPERATING))


def optimise(space: SearchSpace) -> Policies:
    """The cheapest policy of each problem that keeps to its packs, limits and fill-rate target."""
    found = explore(space)
    best = found.take(lowest_in_groups(found.item, found.total))
    return _onto_corners(space, best).in_decimals(space.batch.unit)


def explore(space: SearchSpace) -> Candidates:
    """Every policy that the search keeps on its way to the cheapest."""
    batch, budget = space.batch, space.budget
    _check_size(batch, space.safe)
    fallback = Candidates(np.arange(batch.size), *space.safe, budget)
    ranges = space.ranges(budget)
    surveyed = Candidates.join([survey(space, ranges, budget), fallback]).cheapest_first()
    surveyed = surveyed.take(first_of_each(regime(batch, surveyed), *surveyed.pair))
    searched = _local_search(batch, ranges, surveyed, fallback)
    return settle_packs(batch, ranges, Candidates.join([searched, surveyed]))


def _local_search(
    batch: Batch, ranges: OrderLimits, surveyed: Candidates, fallback: Candidates
) -> Candidates:
    """`fallback`, and every pair that the search from `surveyed` tries, with its best Q and r."""
    # A vendor that waits can look far better on the grid, and must not crowd out all that do not.
    starts = surveyed.take(surveyed.reorder_multiple >= 0), surveyed
    parents = Candidates.join([_leaders(batch, s, _SURVEY_MARGIN, _SURVEY_MARGIN) for s in starts])
    found, lowest, idle_rounds = fallback, fallback.total, np.zeros(batch.size)
    seen: Seen = set()
    for _ in range(_MOST_ROUNDS):
        unfinished = parents.take(idle_rounds[parents.item] < _PATIENCE)
        parents, pair = _neighbours(unfinished, ranges, seen)
        if not len(parents.item):
            break
        scanned = quantity.scan(batch, ranges, parents, pair)
        narrowed = quantity.narrow(batch, ranges, scanned, len(parents.item), lowest)
        found = Candidates.join([found, narrowed])
        before, lowest = lowest, found.lowest_totals(batch.size)
        idle_rounds = np.where(lowest < before * (1 - _PROGRESS), 0, idle_rounds + 1)
        parents = _leaders(batch, found, _BEAM_MARGIN, _REGIME_MARGIN)
    return found


def _onto_corners(space: SearchSpace, best: Candidates) -> Policies:
    """Moves a policy that rounding left beside a corner onto it: Q = 52, not 51.99999995."""
    batch = space.batch

    def snapped(value: Floats, corner: Floats) -> Floats:
        beside = np.isclose(value, corner, rtol=_NEAR_CORNER, atol=0)
        return np.where(beside & (batch.pack_size == 0), corner, value)

    lot = snapped(best.quantity, nearest_edge(batch, best.quantity))
    lot = space.orders.nearest_lot(lot, best.order_multiple)
    point = snapped(best.reorder_point, batch.high)
    point = snapped(point, worst_lead_time_demand(batch, batch.high, lot, best.reorder_multiple))
    if (lot == best.quantity).all() and (point == best.reorder_point).all():
        return best.policies
    moved = best.policies._replace(quantity=lot, reorder_point=point)
    found = probe(batch, moved)
    as_good = found.feasible & (found.total <= best.total * (1 + _AS_CHEAP))
    return Policies(*np.where(as_good, moved, best.policies))
