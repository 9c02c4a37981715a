"""Plans a visitor's list, and tests it on its past, in steps that outlast a click."""

import math
import threading
from collections import Counter
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import pandas as pd
import streamlit as st

from fsc import limits
from fsc.api.plans import ListPlan, joined
from fsc.errors import InputError
from fsc.io.items.item_list import ItemList
from fsc.messages import for_planners
from fsc.planning import backtest
from fsc.planning.items import StockToday
from fsc.planning.orders import plan_work, todays_figures
from fsc.planning.policies import Advice, Advised
from fsc.planning.rolling import RollingBacktest
from fsc.ui.state import work

_PLANS_TO_A_SEARCH = 6
_HIGHER_TARGETS = (0.9, 0.93, 0.95, 0.96, 0.97, 0.98, 0.99, 0.995, 0.999)
_MOST_TRIES, _KEPT_CHAINS = 4, 200


class Name(NamedTuple):
    """What an item is known by, from one file or reading to the next."""

    item: str
    shop: str
    cells: tuple[object, ...] = ()  # of its first row, if it has no name or shares it
    repeat: int = 0  # among items that are alike in all of that


Typed = dict[Name, dict[str, float]]
"""The figures that a visitor typed, by item and column."""


class Verdict(NamedTuple):
    tested: list[backtest.Tested]
    frame: pd.DataFrame
    score: backtest.Score


class _Trial:
    """One run of a backtest. A click starts the page again in another thread, and it goes on."""

    def __init__(self, steps: Iterator[list[backtest.Tested]], length: int) -> None:
        self._steps, self._length, self._lock = steps, length, threading.Lock()
        self._done, self._tested = 0, list[backtest.Tested]()

    def _step(self) -> bool:
        with self._lock:
            if (some := next(self._steps, None)) is not None:
                self._tested += some
                self._done += 1
            return some is not None

    def finish(self, label: str) -> Verdict:
        with work.paced(label) as report:
            while self._step():
                report(min(self._done / self._length, 1))
        return Verdict(self._tested, *backtest.results(self._tested))


class ListJob:
    def __init__(self, items: ItemList) -> None:
        self.items, self.plan = items, ListPlan(items, for_planners)
        self.started = len(items) <= limits.ITEMS_SOLVED_UNASKED
        self._frames: list[pd.DataFrame] = []
        self._results: pd.DataFrame | None = None
        self._advised: dict[int, Advised] = {}
        self._trials: dict[float | None, _Trial] = {}

    def results(self) -> pd.DataFrame | None:
        """None until the visitor starts a long list, or after they stop it."""
        if self._results is None and not self.started:
            if st.button(f"Solve {len(self.items):,} items", key="solve_items", type="primary"):
                self.started = True
                st.rerun()
        elif self._results is None:
            stop, every = st.empty(), self.plan.chunks()
            if stop.button("Stop", key="stop_items"):
                self.started = False
                st.rerun()
            with work.paced("Solving") as report:

                def progress(share: float) -> None:
                    report((len(self._frames) + share) / len(every))

                for done in range(len(self._frames), len(every)):
                    self._frames[done:] = [plan_work(self.plan.work(every[done]), progress)]
                    progress(0)
            self._results, self._frames = joined(self._frames), []
            stop.empty()
        return self._results

    @property
    def _solved(self) -> pd.DataFrame:
        if self._results is None:
            raise InputError("file", "is still being planned. Try again in a moment.")
        return self._results

    @cached_property
    def names(self) -> list[Name]:
        """Each item's own, by its place."""
        groups, seen, names = self.items.groups, Counter[Name](), list[Name]()
        namesakes = Counter((group.name, group.location) for group in groups)
        for group in groups:
            name = Name(group.name, group.location)
            if namesakes[group.name, group.location] > 1 or not (group.name or group.location):
                name = name._replace(cells=group.rows[0].cells)
            names.append(name._replace(repeat=seen[name]))
            seen[name] += 1
        return names

    @cached_property
    def places(self) -> dict[Name, int]:
        """The place of each item that has no error."""
        return {
            self.names[place]: place for place in self._solved.index[self._solved["error"] == ""]
        }

    def stock(self, place: int, typed: Typed) -> StockToday | None:
        """An item's stock, as typed or else as read. Due dates hold only for the file's orders."""
        stock, own = self.items[place].stock, typed.get(self.names[place], {})
        if "on_hand" in own:
            stock = (stock or StockToday(0))._replace(on_hand=own["on_hand"])
        if "on_order" in own:
            stock = (stock or StockToday(0))._replace(on_order=own["on_order"], due=())
        return stock

    def with_typed(self, typed: Typed) -> pd.DataFrame:
        """The results, with the typed figures and the orders that follow from them."""
        frame = self._solved.copy() if typed else self._solved
        for name in typed.keys() & self.places.keys():
            place, own = self.places[name], dict[str, object]()
            if (stock := self.stock(place, typed)) and (advice := self.advice(place)):
                now = advice._replace(item=advice.item._replace(stock=stock))
                own = todays_figures([now], self.items.today)[0]
            for column, value in (own | typed[name]).items():
                frame.at[place, column] = math.nan if value is None else value
        return frame.assign(order_value=frame["order_now"] * frame["unit_cost"])

    @cached_property
    def notes(self) -> list[str]:
        return [for_planners(note) for note in self.plan.notes]

    def chain_of(self, place: int) -> list[Advice]:
        """The advice for an item and the stores that share its warehouse. Empty if it has none."""
        if place not in self._advised:
            if len(self._advised) > _KEPT_CHAINS:
                self._advised.clear()
            chain = next(chain for chain in self.items.chains() if place in chain)
            advised = Advised(self.plan.work([chain]).chains, self.items.fit)
            advised.lose_sales()
            self._advised |= dict.fromkeys(chain, advised)
        advised = self._advised[place]
        places = next((chain for chain in advised.chains if place in chain), [])
        return [advised.advice[other] for other in places]

    def advice(self, place: int) -> Advice | None:
        return self._advised[place].advice[place] if self.chain_of(place) else None

    @cached_property
    def _backtest(self) -> backtest.FixedBacktest | RollingBacktest:
        most = limits.SEARCHED_IN_A_PAGE_BACKTEST
        if self.plan.is_quick:
            most = limits.ITEMS_IN_A_PAGE_BACKTEST
        return self.plan.backtest(most, _PLANS_TO_A_SEARCH)

    @property
    def plans_again(self) -> bool:
        return isinstance(self._backtest, RollingBacktest)

    def verdict(self, target: float | None = None) -> Verdict:
        """On the list's own past. It raises if nothing can be tested."""
        if target not in self._trials:
            self._trials[target] = _Trial(self._backtest.run(target), self._backtest.length)
        label = f"Trying a target of {target:.1%}" if target else "Trying it on your past"
        return self._trials[target].finish(label)

    def target_that_serves(self, aim: float, score: backtest.Score) -> tuple[float, Verdict] | None:
        """A higher one that would have. The first tried cuts the shortage in proportion."""
        guess = 1 - (1 - score.promised) * (1 - aim) / (1 - score.fill_rate)
        higher = [t for t in _HIGHER_TARGETS if t > score.promised + 1e-6]
        for target in [t for t in higher if t >= min(guess - 0.004, higher[-1])][:_MOST_TRIES]:
            if (tried := self.verdict(target)).score.fill_rate >= aim:
                return target, tried
        return None
