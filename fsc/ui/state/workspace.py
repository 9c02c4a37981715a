"""A visitor's two scenarios: one to study and one to plan with.

Each is held as text entries, so that what cannot be used stays as it was typed.
"""

from collections import deque
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import streamlit as st

from fsc.errors import InputError
from fsc.problem import DECISION_MODEL, Scenario
from fsc.problem.entries import DEFAULT_ENTRIES, Entries, from_entries, to_entries
from fsc.problem.examples import SHOP

STUDY, PLAN = "study", "plan"
STARTS = {STUDY: DEFAULT_ENTRIES, PLAN: to_entries(SHOP)}
_REMEMBERED = 8


class Shown(NamedTuple):
    """What a page draws while it waits for usable entries."""

    scenario: Scenario
    earlier: Scenario | None  # the one before, to show what changed
    problem: InputError | None  # why `scenario` is not what the entries now say


@dataclass
class Workspace:
    name: str
    entries: dict[str, str]
    replaced: list[dict[str, str]] = field(default_factory=list)
    own_policy: dict[str, str] = field(default_factory=dict)
    put_aside: dict[str, str] = field(default_factory=dict)  # entries that a switch turned off
    caveat: tuple[str, str] = ("", "")  # the name of a scenario that was loaded, and what it lacks
    _valid: deque[Scenario] = field(default_factory=lambda: deque(maxlen=_REMEMBERED))

    def scenario(self) -> Scenario:
        """The scenario as entered, or the first thing wrong with it."""
        fixed = {"model": DECISION_MODEL} if self.name == PLAN else {}
        scenario = from_entries(self.entries | fixed)
        if not self._valid or self._valid[0] != scenario:
            self._valid.appendleft(scenario)
        return scenario

    def shown(self, check: Callable[[Scenario], object] = bool) -> Shown:
        """The newest scenario that passes `check`. It raises only if there has been none."""
        problem = None
        try:
            check(self.scenario())
        except InputError as error:
            problem = error.with_traceback(None)
        passing = (scenario for scenario in self._valid if _passes(check, scenario))
        newest = next(passing, None)
        if newest is None:
            raise problem or AssertionError("a scenario that passed is remembered")
        return Shown(newest, next(passing, None), problem)

    def change(self, changes: Mapping[str, str]) -> None:
        self.entries.update(changes)

    def replace(self, changes: Entries) -> None:
        """A change that the visitor did not type, and so can undo."""
        if self.entries | dict(changes) != self.entries:
            self.replaced = [*self.replaced[-_REMEMBERED:], dict(self.entries)]
            self.change(changes)

    def load(self, scenario: Scenario) -> None:
        self.replace(to_entries(scenario))
        self.own_policy.clear()
        self.put_aside.clear()
        self.caveat = "", ""

    def undo(self) -> None:
        if self.replaced:
            self.entries = self.replaced.pop()


def _passes(check: Callable[[Scenario], object], scenario: Scenario) -> bool:
    try:
        check(scenario)
    except InputError:
        return False
    return True


def get(name: str) -> Workspace:
    key = f"workspace_{name}"
    if key not in st.session_state:
        st.session_state[key] = Workspace(name, dict(STARTS[name]))
    return st.session_state[key]


def study() -> Workspace:
    return get(STUDY)


def plan() -> Workspace:
    return get(PLAN)
