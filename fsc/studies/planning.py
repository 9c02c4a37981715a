"""From items to a row of results for each, good or bad."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from fsc.errors import InputError
from fsc.formatting import counted, percent
from fsc.scenario import PART_NAMES, Scenario
from fsc.solvers import Solution, solve_all
from fsc.studies import advice
from fsc.studies.fitting import LEAST_PERIODS
from fsc.studies.items import Item, fitted, period_in_years
from fsc.studies.replay import History, Replay

_POLICY = (
    "buyer_order_quantity",
    "buyer_reorder_point",
    "vendor_order_quantity",
    "vendor_reorder_point",
)
_FIGURES = (
    *_POLICY,
    "total",
    *PART_NAMES,
    "fill_rate",
    "order_multiple",
    "reorder_multiple",
    "a1",
    "a2",
    "a3",
)
_LATER_FIGURES = ("sale_size", "sales_per_year", "replayed_fill_rate", "order_now")
COLUMNS = ("item", *_FIGURES, "line", "warnings", "error", "location", *_LATER_FIGURES)
SHORTFALL = 0.03
"""A replayed fill rate this far below the target gets a warning."""

Row = dict[str, object]


def history_of(item: Item) -> History | None:
    return History(item.sales.units, period_in_years(item.sales.period)) if item.sales else None


def _never_sold(item: Item) -> bool:
    figures = item.sales.units[~np.isnan(item.sales.units)] if item.sales else ()
    return len(figures) >= LEAST_PERIODS and not np.any(figures)


def _failed(item: Item, error: InputError) -> Item:
    return item._replace(scenario=None, error=f"Line {item.line}: {error}")


def with_demand(item: Item, fit: str) -> Item:
    """The item with its scenario's demand fitted to its sales. One that never sold has none."""
    if not item.sales or not item.scenario:
        return item
    if _never_sold(item):
        return item._replace(
            scenario=None, warnings=(*item.warnings, "It has no sale, so it gets no stock.")
        )
    try:
        scenario, warnings = fitted(item.scenario, item.sales.units, item.sales.period, fit)
    except InputError as error:
        return _failed(item, error)
    return item._replace(scenario=scenario, warnings=(*item.warnings, *warnings))


def _row(item: Item, *warnings: str, **figures: object) -> Row:
    row: Row = {
        "item": item.name,
        "location": item.location,
        "line": item.line,
        "error": item.error,
    }
    if item.error:
        return row | {"warnings": ""}
    if item.sales:
        row["sales_per_year"] = np.nanmean(item.sales.units) / period_in_years(item.sales.period)
    if scenario := item.scenario:
        demand = scenario.lead_time_demand
        size = scenario.sale_size or (1 if scenario.random_customers else None)
        row |= {"a1": demand.low, "a2": demand.peak, "a3": demand.high, "sale_size": size}
    else:
        row |= dict.fromkeys((*_POLICY, "total", *PART_NAMES, "a1", "a2", "a3"), 0)
        row["order_now"] = None if item.position is None else max(0, -item.position)
    return row | figures | {"warnings": " ".join((*warnings, *item.warnings))}


def shortfall_warning(replayed: float, target: float, point: float) -> str:
    return (
        f"Replayed on its own sales it serves {percent(round(replayed, 3))}, not "
        f"{percent(round(target, 4))}. A reorder point of {counted(point)} would have met that."
    )


def _solved_row(item: Item, scenario: Scenario, best: Solution) -> Row:
    policy, costs, warnings, replayed = best.policy, best.costs, [], None
    if history := history_of(item):
        replay, target = (
            Replay(scenario, policy, history),
            scenario.min_fill_rate or costs.fill_rate,
        )
        replayed = replay.fill_rate
        if replayed is not None and replayed < target - SHORTFALL:
            warnings.append(shortfall_warning(replayed, target, replay.point_for(target)))
    position = item.position
    return _row(
        item._replace(warnings=(*item.warnings, *costs.warnings)),
        *warnings,
        buyer_order_quantity=policy.order_quantity,
        buyer_reorder_point=policy.reorder_point,
        vendor_order_quantity=policy.vendor_order_quantity,
        vendor_reorder_point=policy.vendor_reorder_point,
        order_multiple=policy.order_multiple,
        reorder_multiple=policy.reorder_multiple,
        total=costs.total,
        fill_rate=costs.fill_rate,
        replayed_fill_rate=replayed,
        order_now=None if position is None else advice.order_now(policy, position),
        **costs.parts,
    )


def _each_alone(items: Sequence[Item]) -> list[Row]:
    # Steady items are solved many at once. Random ones gain nothing by it, and reuse their table.
    if len(items) > 1 and any(item.scenario and item.scenario.random_customers for item in items):
        return [row for item in items for row in _each_alone([item])]
    try:
        solutions = iter(solve_all([item.scenario for item in items if item.scenario]))
    except InputError as error:  # find out whose it is
        if len(items) == 1:
            return [_row(_failed(items[0], error))]
        return [row for item in items for row in _each_alone([item])]
    return [_solved_row(i, i.scenario, next(solutions)) if i.scenario else _row(i) for i in items]


class Work(NamedTuple):
    """A few chains of items, with each item's place in its list."""

    chains: Sequence[Sequence[tuple[int, Item]]]
    fit: str


def plan_work(work: Work) -> pd.DataFrame:
    """A row for each item, indexed by its place."""
    items = {place: with_demand(item, work.fit) for chain in work.chains for place, item in chain}
    rows = dict(zip(items, _each_alone(list(items.values())), strict=True))
    frame = pd.DataFrame(list(rows.values()), index=list(rows), columns=COLUMNS)
    return frame.astype(dict.fromkeys((*_FIGURES, *_LATER_FIGURES), float))
