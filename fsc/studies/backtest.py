"""Plans from the earlier periods of a history, and replays the later ones."""

import math
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple, Self

import numpy as np
import pandas as pd

from fsc.arrays import Floats
from fsc.errors import InputError
from fsc.formatting import money, percent
from fsc.fuzzy import Triangle
from fsc.scenario import Scenario
from fsc.solvers import solve_all
from fsc.solvers.textbook import normal_policy
from fsc.studies import fitting
from fsc.studies.items import Item, fitted, period_in_years
from fsc.studies.replay import History, Outcome, Replay

_CUTS, _PARTS = 4, 8
LEAST_PERIODS = _PARTS


def cuts(periods: int) -> list[tuple[int, int]]:
    """The last four eighths of a history, each as its start and its end.

    >>> cuts(52)
    [(28, 34), (34, 40), (40, 46), (46, 52)]
    """
    length = periods // _PARTS
    return [
        (periods - k * length, periods - (k - 1) * length) for k in range(_CUTS, 0, -1) if length
    ]


class Trial(NamedTuple):
    promised: float
    ours: Outcome
    textbook: Outcome


def by_the_book(terms: Scenario, sales: Floats, period: str) -> tuple[Scenario, float]:
    """Demand at the history's mean, and its standard deviation over a year."""
    length = period_in_years(period)
    rate = float(sales.mean()) / length
    known = replace(terms, demand=Triangle(rate, rate, rate), demand_per="year")
    return known, float(sales.std(ddof=1)) / math.sqrt(length)


def trial(terms: Scenario, sales: Floats, period: str, start: int, end: int, fit: str) -> Trial:
    """`sales` has a figure for every period, and some sale before `start`."""
    before, history = sales[:start], History(sales, period_in_years(period))
    scenario, _ = fitted(terms, before[fitting.launch(before) :], period, fit)
    (best,) = solve_all([scenario], warn=False)
    known, deviation = by_the_book(scenario, before, period)
    textbook = normal_policy(known, lambda time: deviation * math.sqrt(time))
    ours, theirs = (
        Replay(scenario, p, history, start, end).outcome() for p in (best.policy, textbook)
    )
    return Trial(best.costs.fill_rate, ours, theirs)


class Score(NamedTuple):
    """Of many trials. Fill rates are shares of all their units."""

    units: float
    promised: float
    fill_rate: float
    textbook_fill_rate: float
    cost: float
    textbook_cost: float

    @classmethod
    def of(cls, trials: Iterable[Trial]) -> Self:
        rows = [
            (
                ours.demand,
                promised * ours.demand,
                ours.served,
                theirs.served,
                ours.cost,
                theirs.cost,
            )
            for promised, ours, theirs in trials
        ]
        units, *served, cost, textbook_cost = np.reshape(rows, (-1, 6)).sum(axis=0).tolist()
        promised, ours, theirs = (share / units if units else 1.0 for share in served)
        return cls(units, promised, ours, theirs, cost, textbook_cost)


def sample(items: Sequence[Item], most: int) -> Iterator[Item]:
    """All, or `most` from all through the list."""
    places = np.unique(np.linspace(0, len(items) - 1, min(most, len(items))).round().astype(int))
    return (items[place] for place in places.tolist())


def trials_of(item: Item, fit: str) -> list[Trial]:
    """One for each cut before which the item has sold."""
    if not item.scenario or not item.sales:
        return []
    sales, found = item.sales.units[~np.isnan(item.sales.units)], []
    for start, end in cuts(len(sales)):
        with suppress(InputError):  # as for no sale yet; planning the item says what is wrong
            found.append(trial(item.scenario, sales, item.sales.period, start, end, fit))
    return found


def results(tested: Iterable[tuple[Item, list[Trial]]]) -> tuple[pd.DataFrame, Score]:
    """A row for each item that could be tested, and their total."""
    tested = [(item, trials) for item, trials in tested if trials]
    if not tested:
        raise InputError(
            "file", f"has no item with a sales history of {LEAST_PERIODS} periods or more."
        )
    rows = [{"item": i.name, "location": i.location, **Score.of(t)._asdict()} for i, t in tested]
    frame = pd.DataFrame(rows).rename(columns={"promised": "promised_fill_rate"})
    return frame, Score.of(trial for _, trials in tested for trial in trials)


def verdict(score: Score, items: int) -> str:
    ours, theirs = (
        percent(round(share, 3)) for share in (score.fill_rate, score.textbook_fill_rate)
    )
    kept = "kept" if score.fill_rate >= score.promised - 0.005 else "fell short of"
    gap = score.cost / score.textbook_cost - 1 if score.textbook_cost else 0.0
    cheaper, fuller = gap < 0, score.fill_rate > score.textbook_fill_rate
    outcome = {
        (True, True): "The advice wins on both counts.",
        (True, False): "The advice cost less, and the textbook served more.",
        (False, True): "The advice served more, and the textbook cost less.",
        (False, False): "The textbook wins on these sales.",
    }[cheaper, fuller]
    return (
        f"Over {items:,} item{'s' * (items != 1)}, the advice served {ours} from stock, and so "
        f"{kept} its promise of {percent(round(score.promised, 3))}. It cost {money(score.cost)}. "
        f"The textbook's policies served {theirs} and cost {money(score.textbook_cost)}, so "
        f"the advice cost {abs(gap):.0%} {'less' if cheaper else 'more'}. {outcome}"
    )
