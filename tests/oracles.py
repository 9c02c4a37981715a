"""Slow, plain ways to the same answers."""

from itertools import pairwise

import numpy as np
from scipy.integrate import quad

import fsc
from fsc.fuzzy.criteria import criterion_named
from fsc.inventory import steady
from fsc.inventory.batch import Batch, Policies
from fsc.inventory.constraints import beyond_limits
from fsc.inventory.order_limits import in_packs
from fsc.inventory.steady import by_criterion
from fsc.inventory.steady.pricing import worst_lead_time_demand
from fsc.methods.models import MODELS
from fsc.paper import section3


def membership(number, x):
    """From the definitions, with none of the package's code."""
    low, start, end, high = number.points[0], number.points[1], number.points[-2], number.points[-1]
    t = (
        1.0
        if start <= x <= end
        else (x - low) / (start - low)
        if x < start
        else (high - x) / (high - end)
    )
    if number.shape == "bell":
        return 2 * t * t if t < 0.5 else 1 - 2 * (1 - t) ** 2
    return t


def integral(number, function, start=None):
    """∫ function·μ dx from `start` to the top."""
    start = number.low if start is None else max(start, number.low)
    corners = sorted({start, *(x for x in number.points if x > start)})
    return sum(
        quad(
            lambda x: function(x) * membership(number, x),
            a,
            b,
            epsabs=0,
            epsrel=1e-10,
            limit=200,
            full_output=1,
        )[0]
        for a, b in pairwise(corners)
    )


def mean_excess(number, point):
    if point >= number.high:
        return 0.0
    return integral(number, lambda x: x - point, point) / integral(number, lambda x: 1, point)


def equations_parts(scenario, policy):
    demand, buyer, vendor = scenario.lead_time_demand, scenario.buyer, scenario.vendor
    q, r, k1, k2 = vars(policy).values()
    d, s = scenario.effective_annual_demand, vendor.lead_time / buyer.lead_time
    centroid = integral(demand, lambda x: x) / integral(demand, lambda x: 1)
    theta = integral(demand, lambda x: x**-3) / integral(demand, lambda x: x**-2)
    vendor_short = s * mean_excess(demand, k2 * q / s) if s else 0
    return [
        d * buyer.order_cost / q,
        buyer.holding_cost * (q / 2 + r - centroid),
        buyer.shortage_cost * d * mean_excess(demand, r) / q,
        d * vendor.order_cost / (k1 * q),
        vendor.holding_cost
        * d
        * buyer.lead_time
        * theta
        * (1 + 1 / k1)
        * (k2 * q - s / theta + k1 * q / 2),
        vendor.shortage_cost * d * vendor_short / (k1 * q),
    ]


def operating_parts_at(scenario, policy, levels):
    """The six costs and the units short a year, for each level of demand, lot by lot."""
    buyer, vendor, (q, r, k1, k2) = scenario.buyer, scenario.vendor, vars(policy).values()
    x = np.asarray(levels, dtype=float)
    d = x / buyer.lead_time
    late = vendor.lead_time / buyer.lead_time * x - (k2 + np.arange(1, k1 + 1))[:, None] * q
    y = x + late.clip(0)
    short = d * (y - r).clip(0, q).mean(axis=0) / q
    return np.array(
        [
            buyer.order_cost * d / q,
            buyer.holding_cost
            * ((r + q - y).clip(0) ** 2 - (r - y).clip(0) ** 2).mean(axis=0)
            / (2 * q),
            buyer.shortage_cost * short,
            vendor.order_cost * d / (k1 * q),
            vendor.holding_cost * (-late).clip(0).mean(axis=0),
            vendor.shortage_cost * d * (late > 1e-9 * q).mean(axis=0),
            short,
        ]
    )


def operating_parts(scenario, policy):
    """The same, weighted by membership: Gauss's rule between all the kinks and jumps."""
    demand, (q, r, k1, k2), s = (
        scenario.lead_time_demand,
        vars(policy).values(),
        scenario.lead_time_ratio,
    )
    if demand.low == demand.high:
        return operating_parts_at(scenario, policy, [demand.low])[:, 0]
    lots = (k2 + np.arange(1, k1 + 2)) * q
    middles = np.convolve(demand.points, [0.5, 0.5], "valid")
    edges = np.concatenate(
        [demand.points, middles, [r, r + q], (lots + 1e-9 * q) / (s or 1), (r + lots) / (1 + s)]
    )
    edges = np.unique(edges.clip(demand.low, demand.high))
    nodes, weights = np.polynomial.legendre.leggauss(4)
    half = np.diff(edges)[:, None] / 2
    x = (edges[:-1, None] + half * (1 + nodes)).ravel()
    weight = (half * weights).ravel() * [membership(demand, level) for level in x]
    return operating_parts_at(scenario, policy, x) @ weight / weight.sum()


def allowed_totals(scenario, policies, criterion=None):
    """Moves the rows Q, r, K1, K2 onto the constraints, and prices them. Missing a target is ∞."""
    batch, (lot, point, _, spare) = Batch.of([scenario.problem]), policies
    one = batch.take(0)
    if scenario.model == "equations":
        low, high = section3.vendor_reorder_range(one, None)
        point[:] = point.clip(one.low, one.high)
        spare[:] = spare.clip(1) if high else 0
        lot[:] = lot.clip(low / spare, high / spare) if high else lot
        return MODELS["equations"].parts(one, Policies(*policies)).total
    if scenario.pack_size:
        lot[:], point[:] = in_packs(one.pack_size, lot), point.round()
    copies = batch.take(np.zeros(len(lot), dtype=int))
    parts, fill_rate = steady.price(copies, Policies(*policies))
    met = fill_rate >= one.min_fill_rate
    met &= sum(beyond_limits(scenario.problem, Policies(*policies)).values()) == 0
    if scenario.min_fill_rate == 1:  # a shortage too small for floats still is one
        met &= point >= worst_lead_time_demand(one, one.high, lot, spare)
    if criterion:
        rough = by_criterion.values(scenario.problem, Policies(*policies), criterion, 33, 12)
        return np.where(met, rough, np.inf)
    return np.where(met, parts.total, np.inf)


def _scatter(rng, one, size):
    def log_uniform(low, high):
        return np.exp(rng.uniform(np.log(low), np.log(high), size))

    lot = np.sqrt(2 * one.buyer_order_cost * one.mean_rate / one.buyer_holding_cost)
    holding = np.where(one.vendor_holding_cost > 0, one.vendor_holding_cost, 1)  # or no warehouse
    order = np.sqrt(2 * one.vendor_order_cost * one.mean_rate / holding)
    need = one.ratio * one.high
    near, far = (
        log_uniform(lot / 3, lot * 3),
        log_uniform(lot / 8, 8 * (lot + order + need + one.high)),
    )
    q = np.where(rng.random(size) < 0.5, near, far)
    k1 = (
        (log_uniform(0.05, 3) * (order + need * rng.random(size) ** 3 + lot / 10) / q)
        .round()
        .clip(1)
    )
    k2 = np.floor(rng.random(size) ** 0.5 * (need / q + 1)) * (rng.random(size) < 0.85)
    k2[rng.random(size) < 0.15] = -1
    level, safe = rng.uniform(one.low, one.high, size), worst_lead_time_demand(one, one.high, q, k2)
    points = [
        0 * q,
        level,
        level,
        safe,
        safe * rng.random(size),
        worst_lead_time_demand(one, level, q, k2),
    ]
    return np.array([q, np.choose(rng.integers(len(points), size=size), points), k1, k2])


def _mutate(rng, one, parents, size):
    old = parents[:, rng.integers(parents.shape[1], size=size)]
    scale, new = np.exp(rng.uniform(np.log(1e-7), np.log(0.5), size)), old.copy()

    def sometimes(share):
        return rng.random(size) < share

    new[2:] += sometimes(0.3) * (rng.normal(size=(2, size)) * (0.7 + old[2:] * scale)).round()
    new[2:] = new[2:].clip([[1], [-1]])
    new[0] *= np.exp(scale * rng.normal(size=size)) * np.where(
        sometimes(0.6), (old[3] + 1).clip(1) / (new[3] + 1).clip(1), 1
    )
    if need := one.ratio * one.high:
        new[0] = np.where(sometimes(0.15), need / (need / new[0]).round().clip(1), new[0])
    new[1] += scale * rng.normal(size=size) * (new[0] + new[1]) * rng.choice([0, 0.1, 1], size)
    new[1] += sometimes(0.3) * ((old[3] + 1) * old[0] - (new[3] + 1) * new[0])
    new[1] = np.where(
        sometimes(0.05), worst_lead_time_demand(one, one.high, new[0], new[3]), new[1].clip(0)
    )
    return new


def random_search(scenario, rounds=15, size=1000, criterion=None):
    """The least total among random allowed policies and the mutants of the best of them."""
    criterion = criterion and criterion_named(criterion)
    rng, one = np.random.default_rng(0), Batch.single(scenario.problem)
    policies = _scatter(rng, one, 12 * size)
    totals = allowed_totals(scenario, policies, criterion)
    for round_ in range(rounds):
        order = totals.argsort()
        _, firsts = np.unique(policies[2, order] * 1e8 + policies[3, order], return_index=True)
        kept = order[np.sort(firsts)[: 40 if 3 * round_ < 2 * rounds else 8]]
        mutants = _mutate(rng, one, policies[:, kept], size)
        totals = np.concatenate([totals[kept], allowed_totals(scenario, mutants, criterion)])
        policies = np.hstack([policies[:, kept], mutants])
    if criterion and totals.min() < np.inf:
        best = fsc.Policy(*policies[:, totals.argmin()].tolist())
        return fsc.fuzzy_cost(scenario, best).defuzzify(criterion.name)
    return totals.min()
