"""Long jobs on a shared server: they take turns, show progress, and leave room for quick reruns."""

import threading
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import pairwise
from typing import TypeVar

import streamlit as st

from fsc import limits
from fsc.errors import InputError
from fsc.scenario import Scenario
from fsc.solvers import Solution, solve_all

_T = TypeVar("_T")

_turn = threading.Lock()
_SLICE_SECONDS = 0.1
_REST_SECONDS = 0.02
_LONGEST_WAIT_SECONDS = 0.5
_SOLVES_IN_A_STEP = 16
_SOLVES_IN_THE_FIRST_STEP = 2  # few, to find out soon if they are slow


@contextmanager
def turn() -> Iterator[None]:
    """Jobs run one slice at a time, so together they take no more than one thread's share."""
    had_turn = _turn.acquire(timeout=_LONGEST_WAIT_SECONDS)  # one slow step must not hold up all
    try:
        yield
        time.sleep(_REST_SECONDS)
    finally:
        if had_turn:
            _turn.release()


def _slice(steps: Iterator[_T]) -> tuple[list[_T], bool]:
    """The steps that fit in one slice of time, and whether any may remain."""
    deadline, taken = time.monotonic() + _SLICE_SECONDS, []
    for step in steps:
        taken.append(step)
        if time.monotonic() > deadline:
            return taken, True
    return taken, False


def with_progress(steps: Iterable[_T], total: int, label: str, done: int = 0) -> Iterator[_T]:
    """Yields from `steps`. A job that fits in one slice waits for no turn and shows no bar."""
    remaining = iter(steps)
    taken, more = _slice(remaining)
    yield from taken
    if not more:
        return
    bar = st.empty()
    while more:
        done += len(taken)
        share = min(done / total, 1.0)
        bar.progress(share, f"{label} {share:.0%}")  # also Streamlit's chance to stop the job
        with turn():
            taken, more = _slice(remaining)
        yield from taken
    bar.empty()


def solve_many(scenarios: Sequence[Scenario]) -> list[Solution]:
    """Solves for a chart. It gives up as soon as it is clear that the whole would take too long."""
    count = len(scenarios)
    edges = [0, *range(_SOLVES_IN_THE_FIRST_STEP, count, _SOLVES_IN_A_STEP), count]
    steps = (solve_all(scenarios[start:end], warn=False) for start, end in pairwise(edges))
    solutions: list[Solution] = []
    began = time.thread_time()
    for found in with_progress(steps, len(edges) - 1, "Solving"):
        solutions += found
        spent = time.thread_time() - began
        expected = spent * len(scenarios) / len(solutions)
        if spent > 3 * _SLICE_SECONDS and expected > limits.SECONDS_FOR_A_CHART:
            raise InputError(
                "points",
                f"these {len(scenarios):,} solves would take about {expected:.0f} seconds, above "
                f"the limit of {limits.SECONDS_FOR_A_CHART}. Ask for fewer, or use fsc.sweep.",
            )
    return solutions
