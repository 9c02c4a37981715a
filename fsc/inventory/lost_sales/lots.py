"""The cost and fill rate of reorder points and lots when sales are lost. Derived here.

Their price when customers wait needs no simulation. So the chain is simulated twice with the same
customers, who wait in one run and leave in the other, and the known price is corrected by the
difference: a control variate, as in Owen (2013), Section 8.9. That cancels most of the noise, and
most of the error from counting time in steps. Every chain meets the same random numbers.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fsc.arrays import Floats, above_zero
from fsc.fuzzy import FuzzyArray, Shape
from fsc.problem import Parts, Problem, Rules, Shop
from fsc.simulation.stepping import Layout, Lots, SteppedChains, Totals, lots_wanted

_PATHS, _WARM_UP, _COUNTED = 40, 80, 200  # the last two in steps
_STEPS_IN_A_WAIT, _STEPS_IN_BOTH = 10, 30  # the shop's alone, and with the warehouse's
_CHAINS_AT_ONCE = 64
_MOST_CUSTOMERS = 1e9  # in a step, beyond which NumPy cannot draw them


class Served(NamedTuple):
    """One shop's costs a year, with its share of the warehouse's."""

    costs: Parts[float]
    fill_rate: float


class PricedChain(NamedTuple):
    problem: Problem
    rules: Rules
    shops: Sequence[Served]


def _lead_in_steps(shop: Shop, step: Floats | float) -> Floats:
    """A shop that may order at any time does so half a step late."""
    return np.asarray(shop.firm.lead_time / step - (0 if shop.review_period else 0.5))


def _step_of(problem: Problem) -> float:
    """In years: of those near the usual one, that in which the times are most nearly whole."""
    wait = max(shop.firm.lead_time + (shop.review_period or 0) for shop in problem.shops)
    usual = max(wait / _STEPS_IN_A_WAIT, (wait + problem.warehouse_lead_time) / _STEPS_IN_BOTH)
    steps = usual * np.linspace(0.8, 1.25, 200)
    counts = [problem.warehouse_lead_time / steps]
    for shop in problem.shops:
        counts += [_lead_in_steps(shop, steps), (shop.review_period or 0) / steps]
    return float(steps[np.abs(counts - np.rint(counts)).sum(axis=0).argmin()])


def _quantiles(rate: Shape) -> Floats:
    """One for each path."""
    values = np.linspace(rate.low, rate.high, 4 * _PATHS)
    below = 1 - FuzzyArray.of([rate]).take(0).tail(values).mass
    return np.interp((np.arange(_PATHS) + 0.5) / _PATHS, below, values)


def _demands(problem: Problem, step: float) -> Floats:
    """Axes: step, path and shop. Each path has its own quantile of the rates."""
    rng, unit = np.random.default_rng(0), problem.unit
    means = step * np.transpose([_quantiles(shop.rate) for shop in problem.shops]) / unit
    sizes = np.array([max((shop.sale_size or 1) / unit, 1) for shop in problem.shops])
    customers = np.minimum(means / sizes, _MOST_CUSTOMERS)
    units = rng.poisson(customers, (_WARM_UP + _COUNTED, *means.shape))
    if (several := (units > 0) & (sizes > 1)).any():
        ends = np.broadcast_to(1 / sizes, units.shape)[several]
        units[several] += rng.negative_binomial(units[several], ends)
    return units * (unit * means / sizes / above_zero(customers))


def _rows(chain: PricedChain, step: float) -> Floats:
    """Axes: what is given, path and shop. Each path starts at another place in the cycles."""
    problem, rules, _ = chain
    rng, unit = np.random.default_rng(1), problem.unit
    own, upstream, phase = (rng.permutation(_PATHS)[:, None] / _PATHS for _ in range(3))
    lots, points = np.array(rules.shops).T
    review = np.array([max(1, round((shop.review_period or 0) / step)) for shop in problem.shops])
    vendor_lot, below = (rules.warehouse or (1,))[0], rules.warehouse_orders_below or 0
    return np.array(
        np.broadcast_arrays(
            [np.rint(_lead_in_steps(shop, step)).clip(0) for shop in problem.shops],
            round(problem.warehouse_lead_time / step) if problem.warehouse else -1,
            review,
            np.floor(phase * review),
            lots,
            points,
            vendor_lot,
            below,
            points + unit * (1 + (own + 0.37 * np.arange(len(lots))) % 1 * lots // unit),
            below + upstream * vendor_lot // rules.base_lot * rules.base_lot,
        )
    )


def _simulated(chains: Sequence[PricedChain], steps: Sequence[float]) -> Floats:
    """Axes: `Totals`; customers who wait, or leave; and all the chains' shops, path by path."""
    given = np.hstack([_rows(*pair).reshape(10, -1) for pair in zip(chains, steps, strict=True)])
    demands = [_demands(chain.problem, step) for chain, step in zip(chains, steps, strict=True)]
    demand = np.hstack([own.reshape(len(own), -1) for own in demands])
    lead, vendor_lead, review, phase, lots, points, *vendor, shelf, stock = np.tile(given, 2)
    sizes = np.tile(np.repeat([len(chain.shops) for chain in chains], _PATHS), 2)
    loses, owners = np.arange(len(lots)) >= len(lots) // 2, np.arange(len(sizes)).repeat(sizes)
    layout = Layout(lead.astype(int), loses, owners, vendor_lead.astype(int))
    run = SteppedChains(layout, shelf, stock)
    for step, asked in enumerate(demand):
        if step == _WARM_UP:
            run.start_counting()
        is_due = phase == 0
        phase += is_due * review - 1
        orders = lots_wanted(lots, points, run.on_hand + run.on_order) * is_due
        run.step(orders, Lots(lots, *vendor), np.tile(asked, 2))
    return np.reshape(run.totals, (len(Totals._fields), 2, -1))


def _corrected(chain: PricedChain, step: float, totals: Floats) -> list[Served]:
    problem, found = chain.problem, []
    sums = totals.reshape(-1, 2, _PATHS, len(chain.shops)).sum(axis=2)
    waiting, leaving = Totals(*sums[:, 0]), Totals(*sums[:, 1])
    firms = [(shop.firm, problem.warehouse) for shop in problem.shops]
    change = Totals(*(sums[:, 1] - sums[:, 0]) / (_PATHS * _COUNTED * step)).costs(firms, step)
    kept = (leaving.short + problem.unit) / (waiting.short + problem.unit)
    for place, shop in enumerate(problem.shops):
        costs, fill_rate = chain.shops[place]
        lost = min(1.0, float(kept[place] * (1 - fill_rate)))
        changed = {n: max(0.0, x + float(change.parts[n][place])) for n, x in costs.parts.items()}
        changed["buyer_ordering"] = costs.buyer_ordering * (1 - lost)
        changed["vendor_ordering"] = costs.vendor_ordering * (1 - lost)
        changed["buyer_shortage"] = shop.firm.rates.shortage * shop.mean_rate * lost
        found.append(Served(Parts(**changed), 1 - lost))
    return found


def when_sales_are_lost(chains: Sequence[PricedChain]) -> list[PricedChain]:
    """From their prices when customers wait."""
    found = []
    for first in range(0, len(chains), _CHAINS_AT_ONCE):
        some = chains[first : first + _CHAINS_AT_ONCE]
        steps = [_step_of(chain.problem) for chain in some]
        ends = np.cumsum([_PATHS * len(chain.shops) for chain in some])
        totals = np.split(_simulated(some, steps), ends[:-1], axis=2)
        found += [
            chain._replace(shops=_corrected(chain, step, own))
            for chain, step, own in zip(some, steps, totals, strict=True)
        ]
    return found
