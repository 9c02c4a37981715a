"""Solves a list: one row of results for each item, good or bad."""

import os
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor
from itertools import islice
from multiprocessing import get_context

import pandas as pd

from fsc.errors import InputError
from fsc.files.lists.items import Item
from fsc.scenario import PART_NAMES
from fsc.solvers import Solution, solve_all

_NUMBERS = (
    "buyer_order_quantity",
    "buyer_reorder_point",
    "vendor_order_quantity",
    "vendor_reorder_point",
    "total",
    *PART_NAMES,
    "fill_rate",
    "order_multiple",
    "reorder_multiple",
    "a1",
    "a2",
    "a3",
)
COLUMNS = ("item", *_NUMBERS, "line", "warnings", "error")

CHUNK = 64
_WORTH_PROCESSES = 400  # below this many items, starting workers takes longer than it saves
_MOST_WORKERS = 8


def _row(item: Item, solution: Solution | None) -> tuple[object, ...]:
    if item.scenario is None or solution is None:
        return (item.name, *[None] * len(_NUMBERS), item.line, "", item.error)
    policy, costs, demand = solution.policy, solution.costs, item.scenario.lead_time_demand
    return (
        item.name,
        policy.order_quantity,
        policy.reorder_point,
        policy.vendor_order_quantity,
        policy.vendor_reorder_point,
        costs.total,
        *costs.parts.values(),
        costs.fill_rate,
        policy.order_multiple,
        policy.reorder_multiple,
        demand.low,
        demand.peak,
        demand.high,
        item.line,
        " ".join((*item.warnings, *costs.warnings)),
        "",
    )


def _rows(items: Sequence[Item]) -> list[tuple[object, ...]]:
    try:
        solutions = iter(solve_all([item.scenario for item in items if item.scenario]))
    except InputError as error:  # an answer beyond the limits; find out whose
        if len(items) == 1:
            return [_row(items[0]._replace(error=f"Line {items[0].line}: {error}"), None)]
        return [row for item in items for row in _rows([item])]
    return [_row(item, next(solutions) if item.scenario else None) for item in items]


def _solved(items: Sequence[Item]) -> pd.DataFrame:
    return pd.DataFrame(_rows(items), columns=COLUMNS).astype(dict.fromkeys(_NUMBERS, float))


def _chunks(items: Iterable[Item]) -> Iterator[list[Item]]:
    remaining = iter(items)
    while chunk := list(islice(remaining, CHUNK)):
        yield chunk


def solve_in_chunks(items: Iterable[Item]) -> Iterator[pd.DataFrame]:
    """The results, a few rows at a time and in order."""
    return map(_solved, _chunks(items))


def solve_on_all_cores(items: Sequence[Item]) -> Iterator[pd.DataFrame]:
    """As `solve_in_chunks`, with a process for each core if the list is long."""
    cores = (
        len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    )
    if cores == 1 or len(items) < _WORTH_PROCESSES:
        yield from solve_in_chunks(items)
        return
    workers = min(cores, _MOST_WORKERS)
    with ProcessPoolExecutor(workers, get_context("spawn")) as pool:
        pending: deque[Future[pd.DataFrame]] = deque()  # kept short, to bound memory
        for chunk in _chunks(items):
            pending.append(pool.submit(_solved, chunk))
            if len(pending) > 3 * workers:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
