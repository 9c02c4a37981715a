"""Each item's advice held against the sales that it was fitted to."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from fsc.errors import InputError
from fsc.formatting import counted, percent, rough_percent
from fsc.planning import remarks, stores
from fsc.planning.items import Item
from fsc.planning.order_book import OrderBook
from fsc.planning.periods import period_in_years
from fsc.planning.policies import Advice, Advised, steady_stores
from fsc.planning.replay import History, Replay
from fsc.planning.rerun import Rerun, steps_in_a_period, warm_up
from fsc.problem import NetworkPolicy, Policy
from fsc.problem.labels import as_message

SHORTFALL = 0.03
"""A replayed fill rate this far below the target gets a warning."""


class Replayed(NamedTuple):
    fill_rate: float | None = None
    warnings: tuple[str, ...] = ()


def history_of(item: Item) -> History | None:
    return History(item.sales.units, period_in_years(item.sales.period)) if item.sales else None


def network_replay(chain: Sequence[Advice], policy: NetworkPolicy) -> stores.NetworkReplay:
    sales = [one.item.sales for one in chain if one.item.sales]
    period = period_in_years(sales[0].period)
    histories = [History(row, period) for row in stores.side_by_side(sales)]
    problem = stores.problem_of(steady_stores(chain))
    return stores.NetworkReplay(problem, policy, histories)


def _judged(
    advice: Advice, fill_rate: float | None, point_for: Callable[[float], float] | None = None
) -> Replayed:
    target = advice.steady.min_fill_rate or (advice.served.fill_rate if advice.served else 0)
    if fill_rate is None or fill_rate >= target - SHORTFALL:
        return Replayed(fill_rate)
    cure = point_for and f" A reorder point of {counted(point_for(target))} would have met that."
    figures = {"served": rough_percent(fill_rate), "target": percent(round(target, 4))}
    return Replayed(fill_rate, (remarks.SHORT_ON_REPLAY(**figures, cure=cure or ""),))


def _with_waiting(chain: Sequence[Advice]) -> list[Replayed]:
    first = chain[0]
    if isinstance(first.policy, NetworkPolicy):
        try:
            together = network_replay(chain, first.policy)
        except InputError as error:  # the advice stands without its replay
            return [Replayed(None, (as_message(error),))] * len(chain)
        return [
            _judged(one, together.fill_rate(one.place), partial(together.point_for, one.place))
            for one in chain
        ]
    if not (isinstance(first.policy, Policy) and (history := history_of(first.item))):
        return [Replayed()]
    replay = Replay(first.steady.operating_problem, first.policy, history)
    return [_judged(first, replay.fill_rate, replay.point_for)]


def _with_losses(chains: Sequence[Sequence[Advice]]) -> list[Replayed]:
    advice = [one for chain in chains for one in chain]
    terms = [one.item.terms for one in advice if one.item.terms]
    sales = [one.item.sales for one in advice if one.item.sales]
    period, book = period_in_years(sales[0].period), OrderBook(advice)
    table = stores.side_by_side(sales)
    if table.shape[1] <= warm_up(terms, period):
        return [Replayed()] * len(advice)
    numbers = [number for number, chain in enumerate(chains) for _ in chain]
    rerun = Rerun(terms, numbers, np.array([one.steady.unit for one in advice]), period, book)
    for sold in table.T:
        rerun.run_period(sold, lambda later: book)
    totals = zip(advice, rerun.totals.demand.tolist(), rerun.totals.short.tolist(), strict=True)
    return [_judged(one, 1 - short / asked if asked else None) for one, asked, short in totals]


def replayed(advised: Advised) -> dict[int, Replayed]:
    """By place. A forecast has no one policy to replay: the rolling backtest judges it."""
    found, alike = dict[int, Replayed](), defaultdict[object, list[list[int]]](list)
    for places in advised.chains:
        chain = [advised.advice[place] for place in places]
        item, all_have_sales = chain[0].item, all(one.item.sales for one in chain)
        if not (item.terms and item.sales and all_have_sales) or item.forecast:
            continue
        if any(one.item.loses_sales for one in chain):
            period = period_in_years(item.sales.period)
            alike[steps_in_a_period(item.terms, period), warm_up([item.terms], period)] += [places]
        else:
            found |= zip(places, _with_waiting(chain), strict=True)
    for some in alike.values():
        results = _with_losses([[advised.advice[place] for place in places] for places in some])
        found |= zip((place for places in some for place in places), results, strict=True)
    return found
