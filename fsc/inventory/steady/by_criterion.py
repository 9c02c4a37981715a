"""The best policy for a steady flow by a criterion of its fuzzy cost. Derived here.

The idea. Such a criterion has jumps and corners, and no derivatives to follow. So a population of
policies is improved by random steps, from a fixed seed. It starts from what the search for the
mean finds, for the fuzzy demand and for a few known levels of it. The best policy of each pair
(K1, K2) and of each way to hold safety stock stays in it, so that one valley cannot crowd out the
rest. Steps often keep the vendor's cover or the buyer's margin, or go to the Q at which a lot just
stops being late, since optima sit there.

The stopping rule. There is a fixed number of rounds, with fewer parents and finer prices toward
the end. That the result is the best of all is tested, not proved.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from fsc.arrays import Floats
from fsc.fuzzy import Triangle
from fsc.fuzzy.criteria import Criterion, Cuts
from fsc.inventory.batch import Batch, Policies
from fsc.inventory.order_limits import OrderLimits
from fsc.inventory.steady import search
from fsc.inventory.steady.bounds import SearchSpace
from fsc.inventory.steady.candidates import Candidates, Pair, first_of_each
from fsc.inventory.steady.known_rate import cost_pieces
from fsc.inventory.steady.pricing import FILL_TOLERANCE, price, worst_lead_time_demand
from fsc.inventory.steady.reorder_point import Precision, descend, probe, safe_point
from fsc.problem import Problem
from fsc.problem.units import LEAD_TIME


class _Stage(NamedTuple):
    rounds: int
    parents: int
    children: int
    levels: int  # of α, in a price
    most_lots: int  # the late ones that a price tells apart


_STAGES = (
    _Stage(8, 40, 360, 9, 4),
    _Stage(9, 12, 200, 17, 6),
    _Stage(3, 4, 60, 65, 24),
    _Stage(8, 1, 32, 129, 24),
)
_LONGEST_STEP, _STEP_SPREAD = 0.5, 1000  # as a share. Each stage's are a quarter of those before
_REGIME_MARGIN = 1.1  # another way to hold safety stock is followed while it is within this factor
_RATHER_HIGH = 0.2  # an α whose upper end gives a start, if the criterion names none
_BLOCK = 100  # policies in one pass, to stay in the cache
_SMALLEST_SHARE = 1e-6  # of the starting Q, below which a lot is as good as nothing


def values(
    problem: Problem, policies: Policies, criterion: Criterion, levels: int, most_lots: int
) -> Floats:
    """The criterion of each policy's fuzzy cost, from its cuts at about `levels` values of α."""
    usual, found = np.sin(np.linspace(0, np.pi / 2, levels)) ** 2, []
    for start in range(0, len(policies.quantity), _BLOCK):
        some = Policies(*(column[start : start + _BLOCK] for column in policies))
        pieces = cost_pieces(problem, some, most_lots)
        alphas = pieces.levels(usual) if criterion.level is None else np.array([criterion.level])
        found.append(criterion.defuzzify(Cuts(alphas, *pieces.cuts(np.atleast_2d(alphas)))))
    return np.concatenate(found)


def _lifted_to_target(batch: Batch, policies: Policies) -> Policies:
    """With r raised, wherever the mean fill rate misses its target, until it is met."""
    copies = batch.take(np.zeros(len(policies.quantity), dtype=int))
    missing = np.flatnonzero(
        price(copies, policies).fill_rate < copies.min_fill_rate - FILL_TOLERANCE
    )
    if batch.min_fill_rate[0] == 1:  # a shortage too small for floats still is one
        missing = np.arange(copies.size)
    # With free shortage, the cheapest r is the least that meets the target.
    own = copies._replace(buyer_shortage_cost=np.zeros(copies.size)).take(missing)
    some, points = policies.take(missing), policies.reorder_point.copy()
    least, total = descend(own, some, probe(own, some), np.full(own.size, np.inf), Precision(1e-7))
    least = np.where(total < np.inf, least, safe_point(own, some))
    in_units = np.ceil(least / own.unit) * own.unit
    points[missing] = np.maximum(points[missing], np.where(own.pack_size > 0, in_units, least))
    return policies._replace(reorder_point=points)


def _allowed(batch: Batch, orders: OrderLimits, policies: Policies) -> Policies:
    """The distinct policies nearest to these that keep to the packs, limits and target."""
    lot, point, order_multiple, reorder_multiple = policies
    order_multiple = orders.nearest_multiple(lot, np.maximum(order_multiple, 1))
    point = np.maximum(np.rint(point / batch.unit) * batch.unit if orders.pack else point, 0)
    lot = orders.nearest_lot(lot, order_multiple)
    moved = Policies(lot, point, order_multiple, np.maximum(reorder_multiple, -1))
    moved = moved.take(orders.admits(order_multiple))
    moved = moved.take(first_of_each(*moved))
    return _lifted_to_target(batch, moved) if batch.min_fill_rate[0] else moved


def _explored(problem: Problem, levels: tuple[float, ...]) -> Policies:
    """What the search for the mean keeps, for the problem and with demand known at each level."""
    shops = (
        replace(problem.shop, demand=Triangle(x, x, x), demand_per=LEAD_TIME) for x in levels if x
    )
    space = SearchSpace.of([problem, *map(problem.alone, shops)])
    found = search.explore(space).cheapest_first()
    return found.take(first_of_each(search.regime(space.batch, found), *found.pair)).policies


def _children(
    rng: np.random.Generator, one: Batch, old: Policies, levels: Sequence[float], scale: float
) -> Policies:
    """A random step from each policy. `levels` are those of demand where optima have corners."""
    count = len(old.quantity)
    size, level = (
        scale * _LONGEST_STEP * _STEP_SPREAD ** -rng.random(count),
        rng.choice(levels, count),
    )

    def sometimes(share: float) -> Floats:
        return rng.random(count) < share

    def step(share: float, reach: Floats) -> Floats:
        return sometimes(share) * rng.normal(size=count) * reach

    def whole_step(value: Floats, least: int) -> Floats:
        return np.maximum(value + np.rint(step(0.3 * scale**0.5, 1 + size * value)), least)

    order_multiple = whole_step(old.order_multiple, 1)
    pair = Pair(order_multiple, whole_step(old.reorder_multiple + 1, 0) - 1)

    # Q makes up for the new K2, or for the new K1, or for neither.
    same_cover = Pair(*old[2:]).first_edge / pair.first_edge
    makes_up = [same_cover, same_cover, old.order_multiple / order_multiple, np.ones(count)]
    lot = old.quantity * np.choose(rng.integers(4, size=count), makes_up)
    lot = lot * np.exp(step(0.7, size + np.minimum(one.pack_size / lot, 1)))
    need, last = one.ratio * level, np.maximum(np.add(*pair), pair.first_edge)
    edge = need / np.clip(np.rint(need / lot), pair.first_edge, last)
    lot = np.where(sometimes(0.25) & (need > 0), edge, lot)

    # The buyer keeps its r, or its margin over the latest lot, or just covers that lot.
    before = worst_lead_time_demand(one, level, old.quantity, old.reorder_multiple)
    after = worst_lead_time_demand(one, level, lot, pair.reorder_multiple)
    reach = size * np.where(sometimes(0.5), lot, one.high - one.low)
    point = old.reorder_point + sometimes(0.5) * (after - before)
    point += step(0.7, reach + (one.unit if one.pack_size else 0))
    return Policies(lot, np.where(sometimes(0.1), after, point), *pair)


def _parents(batch: Batch, found: Candidates, count: int) -> Candidates:
    """The best of the best `count` pairs and regimes, and of any other regime that comes close."""
    found = found.cheapest_first()
    regime = search.regime(batch, found)
    close = first_of_each(regime)
    close = close[found.total[close] <= _REGIME_MARGIN * found.total[0]][: count // 2]
    return found.take(np.union1d(first_of_each(regime, *found.pair)[:count], close))


def optimise(problem: Problem, criterion: Criterion) -> Policies:
    """A few leading policies. Their order is known only roughly."""
    batch, demand = Batch.of([problem]), problem.shop.lead_time_demand
    alpha = _RATHER_HIGH if criterion.level is None else criterion.level
    levels = demand.high, demand.alpha_cut(alpha)[1], demand.peak
    starts, orders = _explored(problem, levels), OrderLimits.of(problem)
    least = max(orders.buyer_least, _SMALLEST_SHARE * starts.quantity.min())
    orders, rng = orders._replace(buyer_least=least), np.random.default_rng(0)

    def priced(policies: Policies, stage: _Stage) -> Candidates:
        allowed = _allowed(batch, orders, policies)
        total = values(problem, allowed, criterion, stage.levels, stage.most_lots)
        return Candidates(np.zeros(len(total), dtype=int), *allowed, total)

    leaders = starts
    for number, stage in enumerate(_STAGES):
        parents = _parents(batch, priced(leaders, stage), stage.parents)
        for _ in range(stage.rounds):
            copies = parents.policies.take(np.arange(stage.children) % len(parents.item))
            children = _children(rng, batch.take(0), copies, levels, scale=4.0**-number)
            found = Candidates.join([parents, priced(children, stage)])
            parents = _parents(batch, found, stage.parents)
        leaders = parents.policies
    return leaders.in_decimals(batch.unit)
