"""A workspace's entries as a board's controls."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import partial

import numpy as np
import streamlit as st

from fsc.errors import InputError
from fsc.formatting import exact
from fsc.fuzzy import Shape
from fsc.messages import for_students
from fsc.methods import Solution, solve_all
from fsc.methods.optimum import check_solvable
from fsc.problem import Scenario
from fsc.problem.entries import (
    Entries,
    from_entries,
    point_names,
    problems,
    to_entries,
    typed_points,
    with_unit,
)
from fsc.problem.fields import COSTS, FIELDS, POINTS
from fsc.problem.fuzzy_costs import read_share, scaled
from fsc.problem.parameters import value_of
from fsc.problem.values import Kind
from fsc.ui.board import cost_ranges
from fsc.ui.board.board import Control, Edit
from fsc.ui.board.frames import Recipe
from fsc.ui.state.workspace import Workspace
from fsc.ui.widgets import live
from fsc.ui.widgets.scales import Scale

_ROOM = 1.6  # demand's axis reaches this many times its greatest value
_NARROW = 0.1  # a shape under this share of the axis is too thin to see or to drag
_REACH = 4  # a cost's slider reaches this many times its value
_POINT_STEPS, _OTHER_STEPS = 60, 40

Outcome = tuple[Scenario | None, Solution | InputError]
Draw = Callable[..., live.Frame]
"""From an outcome, and any more arguments, to its frame."""


def _moved(entries: Entries, key: str, value: float) -> dict[str, str]:
    """The changes that sliding `key` to `value` makes. A point pushes the others ahead of it.

    >>> _moved({"shape": "triangle", "a1": "10", "a2": "13", "a3": "25"}, "a1", 20)
    {'a1': '20', 'a2': '20'}
    """
    if FIELDS[key].is_time:
        return {key: with_unit(FIELDS[key], exact(value))}
    changes, order = {key: exact(value)}, point_names(entries)
    if key in order:
        for name, point in typed_points(entries).items():
            if np.sign(order.index(name) - order.index(key)) * (value - point) > 0:
                changes[name] = exact(value)
    return changes


def take(space: Workspace, edit: Edit) -> None:
    """Changes the entry that an edit names. A point, typed or dragged, pushes the others."""
    if edit.value is None:
        space.change({edit.name: edit.text})
        if (point := typed_points(space.entries).get(edit.name)) is not None:
            space.change(_moved(space.entries, edit.name, point) | {edit.name: edit.text})
        return
    space.change(_moved(space.entries, edit.name, edit.value))
    st.session_state["slid_to"] = typed_points(space.entries)


def take_range(space: Workspace, scenario: Scenario, edit: Edit) -> None:
    """For an edit that opens or closes a cost's range, or moves one of its handles."""
    key = cost_ranges.key_of(edit)
    if key not in COSTS:
        return
    try:  # `scenario` is the last usable one, and the cost may have been typed since
        scenario = from_entries(to_entries(scenario) | {key: space.entries[key]})
    except InputError:
        return
    if (cost := scenario.input(key)) is None:
        return
    sign = ""
    if edit.name == cost_ranges.TOGGLE and "%" in (text := to_entries(scenario)[key]):
        cost, sign = scaled(read_share(key, text), 100), "%"  # a share stays one
    if edit.name == cost_ranges.TOGGLE or edit.name in cost_ranges.handles(key, cost):
        space.change({key: cost_ranges.edited(edit, cost, scenario.buyer.rates.holding) + sign})


def demand_scale(space: Workspace, demand: Shape) -> Scale:
    """The last scale, unless a shape that was typed or loaded does not suit it."""
    width = demand.high - demand.low
    fitted = Scale.over(0, _ROOM * demand.high, _POINT_STEPS)
    if 0 < width < _NARROW * _ROOM * demand.high:
        fitted = Scale.over(max(0.0, demand.low - 2 * width), demand.high + 2 * width, _POINT_STEPS)
    scale = st.session_state.get("demand_scale", Scale.over(0, 40, _POINT_STEPS))
    if typed_points(space.entries) != st.session_state.get("slid_to"):
        inside = scale.low <= demand.low and demand.high <= scale.high
        if not inside or scale.high - scale.low > 3 * (fitted.high - fitted.low):
            scale = fitted
    st.session_state["demand_scale"] = scale
    return scale


def _amount(scenario: Scenario, key: str) -> float:
    return value_of(scenario, key) * FIELDS[key].scale


def _amount_scale(scenario: Scenario, key: str) -> Scale:
    """As `demand_scale`. An amount of 0 borrows its size from its like."""
    value, field = _amount(scenario, key), FIELDS[key]
    scale = st.session_state.get(f"scale-{key}")
    most = max(cost_ranges.handles(key, scenario.input(key)).values(), default=value)
    if not scale or most > scale.high or 0 < most < scale.step * (1 - 1e-9):
        size = value or _amount(scenario, f"buyer_{field.name}") or scenario.buyer.rates.holding
        scale = Scale.over(0, _REACH * size, _OTHER_STEPS, whole=False)
        if field.kind is Kind.POSITIVE or key in ("buyer_order_cost", "buyer_lead_time"):
            scale = scale._replace(low=scale.step)
        st.session_state[f"scale-{key}"] = scale
    return scale


def outcomes(variants: Sequence[Entries]) -> list[Outcome]:
    """Each one's scenario if it has one, and its solution or why there is none."""
    found: list[Outcome | Scenario] = []
    for entries in variants:
        scenario = None
        try:
            check_solvable(scenario := from_entries(entries))
            found.append(scenario)
        except InputError as error:
            found.append((scenario, error))
    try:
        solutions = iter(solve_all([s for s in found if isinstance(s, Scenario)], warn=False))
    except InputError as error:  # find out whose it is
        if len(variants) == 1:
            return [(scenario, error)]
        return [outcomes([entries])[0] for entries in variants]
    return [(one, next(solutions)) if isinstance(one, Scenario) else one for one in found]


def _frames(
    draw: Draw, others: tuple[tuple[str, str], ...], key: str, scale: Scale, *more: Hashable
) -> Iterator[live.Frame]:
    entries = dict(others)
    variants = [entries | _moved(entries, key, value) for value in scale.values.tolist()]
    return (draw(*outcome, *more) for outcome in outcomes(variants))


def _handle_frames(
    draw: Draw,
    others: tuple[tuple[str, str], ...],
    name: str,
    points: tuple[float, ...],
    scale: Scale,
    *more: Hashable,
) -> Iterator[live.Frame]:
    key, values = name.partition("-")[0], scale.values.tolist()
    variants = [dict(others) | {key: cost_ranges.moved(points, name, x)} for x in values]
    return (draw(*outcome, *more) for outcome in outcomes(variants))


def _handle_recipe(
    draw: Draw,
    others: tuple[tuple[str, str], ...],
    points: dict[str, float],
    scale: Scale,
    more: tuple[Hashable, ...],
    name: str,
) -> Recipe:
    rest = tuple((points | {name: 0.0}).values())
    return Recipe(_handle_frames, (draw, others, name, rest, scale, *more))


def controls(
    space: Workspace, scenario: Scenario, keys: Sequence[str], draw: Draw, *more: Hashable
) -> dict[str, Control]:
    """`scenario` is the last that could be used, and stands in for any entry that cannot."""
    entries, found, order = space.entries, {}, point_names(space.entries)
    wrong, typed = problems(entries), typed_points(entries)
    for key in keys:
        field = FIELDS[key]
        if key in POINTS:
            scale, value = (
                demand_scale(space, scenario.demand),
                typed.get(key, scenario.demand.peak),
            )
        else:
            scale, value = _amount_scale(scenario, key), _amount(scenario, key)
        # Without its own value, a control's frames are still good after it has moved.
        others = tuple((entries | {key: "", "name": ""}).items())
        found[key] = Control(
            label=field.label_with_symbol if key in POINTS else field.title,
            heading=field.label_with_symbol if key in POINTS else field.label,
            help=field.help,
            values=scale.values.tolist(),
            value=value,
            text=entries[key],
            recipe=Recipe(_frames, (draw, others, key, scale, *more)),
            suffix=" days" if field.is_time else "",
            order=order if key in POINTS else None,
            problem=for_students(wrong[key]) if key in wrong else None,
            ghosts=True,
        )
        if field.is_cost:
            cost = scenario.input(key)
            recipe = partial(
                _handle_recipe, draw, others, cost_ranges.handles(key, cost), scale, more
            )
            found |= cost_ranges.with_handles(key, cost, found[key], recipe)
    return found
