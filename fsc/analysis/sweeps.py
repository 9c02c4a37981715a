"""How the optimum moves when inputs do."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from itertools import islice
from typing import NamedTuple

import numpy as np
import pandas as pd

from fsc import checks, limits
from fsc.arrays import Floats
from fsc.errors import InputError, quoted
from fsc.methods import Solution, solve_all
from fsc.methods.models import MODELS
from fsc.methods.optimum import check_solvable
from fsc.problem import Scenario
from fsc.problem.field import Field
from fsc.problem.parameters import (
    PARAMETERS,
    TARGET,
    WIDTH,
    blame,
    check_parameter,
    value_of,
    widest_of,
    with_values,
)

_REACH = 4  # sliders go this many times above and below a parameter's value


Solver = Callable[[Sequence[Scenario]], list[Solution]]
"""Solves the scenarios of a study. A page passes one that shows progress."""
solve_quietly: Solver = partial(solve_all, warn=False)


def solution_row(solution: Solution) -> dict[str, float]:
    costs = solution.costs
    return {
        "total": costs.total,
        **costs.parts,
        **vars(solution.policy),
        "fill_rate": costs.fill_rate,
    }


def _varied(scenario: Scenario, values: Mapping[str, float]) -> Scenario:
    varied = with_values(scenario, values)
    check_solvable(varied)
    return varied


def _varied_or_none(scenario: Scenario, values: Mapping[str, float]) -> Scenario | None:
    try:
        return _varied(scenario, values)
    except InputError:
        return None


def sweep(scenario: Scenario, parameter: str, values: Iterable[float]) -> pd.DataFrame:
    """The optimum for each value of one parameter.

    A row has the value, `total`, its six parts, the policy's four numbers and `fill_rate`.

    Args:
        scenario: what to vary. Demand that is a rate stays one.
        parameter: "a1", "a2", "a3", "annual_demand", "sale_size", "review_period",
            "min_fill_rate", or "vendor_" or "buyer_" before any field of a `Firm` but `unit_cost`.
            "width" is a3 − a1, with demand's shape and centroid kept.
        values: times are in years. A fuzzy cost is scaled, so that its centroid takes the value.

    >>> from fsc import paper_example
    >>> sweep(paper_example(), "a3", [16, 25])["total"].round(2).tolist()
    [271.82, 302.18]
    """
    return sweep_with(solve_quietly, scenario, parameter, values)


def sweep_with(
    solver: Solver, scenario: Scenario, parameter: str, values: Iterable[float]
) -> pd.DataFrame:
    checks.kind("scenario", scenario, Scenario)
    check_parameter(parameter)
    if parameter == TARGET and TARGET not in MODELS[scenario.model].honours:
        raise InputError(TARGET, f'is not used by "{scenario.model}". Set model="operating".')
    if isinstance(values, str) or not isinstance(values, Iterable):
        raise InputError("values", f"{quoted(values)} is not a list of numbers.")
    listed = list(islice(values, limits.SWEEP_POINTS + 1))
    if not 0 < len(listed) <= limits.SWEEP_POINTS:
        raise InputError(
            "values", f"a sweep takes from 1 value to the limit of {limits.SWEEP_POINTS:,}."
        )
    scenarios = []
    for value in listed:
        try:
            scenarios.append(_varied(scenario, {parameter: value}))
        except InputError as error:
            raise blame(parameter, value, error) from None
    solutions = solver(scenarios)
    return pd.DataFrame(
        [
            {parameter: value_of(s, parameter), **solution_row(found)}
            for s, found in zip(scenarios, solutions, strict=True)
        ]
    )


def parameters_in_use(scenario: Scenario, *, alone: bool = False) -> list[str]:
    """Those that the scenario has, and its model uses.

    The width and the target are listed only for a sweep of one parameter `alone`.
    """
    honoured = MODELS[scenario.model].honours

    def is_used(name: str, field: Field) -> bool:
        if field.firm == "vendor" and not scenario.problem.warehouse:
            return False
        if name in (WIDTH, TARGET):
            return alone and (value_of(scenario, WIDTH) > 0 if name == WIDTH else name in honoured)
        is_read = field.is_cost or name in honoured
        return field.required or (is_read and value_of(scenario, name) is not None)

    return [name for name, field in PARAMETERS.items() if is_used(name, field)]


def sweep_range(scenario: Scenario, parameter: str) -> tuple[float, float]:
    """A wide range of the parameter in which the points of demand stay in order."""
    demand, value = scenario.demand, value_of(scenario, parameter)
    start, end = demand.core
    match parameter:
        case "a1":
            return min(value, start / 20), start
        case "a2":
            return demand.low + (value - start), demand.high - (end - value)
        case "a3":
            return max(end, value / _REACH**3), value * 2
        case "width":
            return 0.0, min(2 * value, widest_of(demand))
        case "min_fill_rate":
            return min(0.93, value or 1), 0.999 if scenario.random_customers else 1.0
    if value == 0:  # only the vendor's inputs and shortage costs can be; borrow a scale
        scale = (
            value_of(scenario, parameter.replace("vendor", "buyer")) or scenario.buyer.rates.holding
        )
        return 0.0, scale * _REACH
    return value / _REACH, value * _REACH


def sweep_values(
    scenario: Scenario, parameter: str, start: float, end: float, points: int
) -> list[float]:
    """Evenly spaced values, with the nearest moved onto the present one so that a line meets it."""
    values = np.unique(np.linspace(start, end, points))
    if len(values) > 2 and values[0] < (now := value_of(scenario, parameter) or 0) < values[-1]:
        values[1 + np.abs(values[1:-1] - now).argmin()] = now
    return values.tolist()


def valid_values(scenario: Scenario, parameter: str, values: Iterable[float]) -> list[float]:
    """Those of `values` that the scenario's model can take."""
    return [value for value in values if _varied_or_none(scenario, {parameter: value})]


def _totals(solver: Solver, scenarios: Sequence[Scenario | None]) -> Floats:
    """The optimal total of each scenario, and NaN in the place of None."""
    solutions = iter(solver([s for s in scenarios if s]))
    return np.array([next(solutions).costs.total if s else np.nan for s in scenarios])


_SINGLE_SUBPROBLEM: dict[tuple[int | None, ...], str] = {
    (4,): "With a1 = a2 only sub-problem 4 exists, in which both firms reorder above their "
    "likeliest demand. It counts the vendor's shortage, which the tables otherwise leave out, so "
    "the cost spikes.",
    (1,): "With a2 = a3 only sub-problem 1 exists, in which both firms reorder below their "
    "likeliest demand, so the cost can jump.",
}


def why_it_spikes(scenario: Scenario) -> str | None:
    """Under `tables`, a triangle with an upright side has a single sub-problem."""
    return _SINGLE_SUBPROBLEM.get(MODELS[scenario.model].subproblems(scenario.problem))


def spikes(scenario: Scenario, changes: Iterable[Mapping[str, float]]) -> list[str]:
    """The distinct notes on why the cost jumps, for the valid ones among these changes."""
    varied = (_varied_or_none(scenario, values) for values in changes)
    return list(filter(None, dict.fromkeys(why_it_spikes(one) for one in varied if one)))


def tornado(solver: Solver, scenario: Scenario, change: float) -> pd.DataFrame:
    """The optimal total with each parameter in turn lowered and raised by the share `change`.

    A point of demand stops at its neighbour. The parameter that matters most comes first.
    """
    ends = {}
    for name in parameters_in_use(scenario):
        value, (least, most) = value_of(scenario, name), sweep_range(scenario, name)
        tried = (max(value * (1 - change), least), min(value * (1 + change), most))
        ends[name] = [end if valid_values(scenario, name, [end]) else value for end in tried]
    varied = [_varied(scenario, {name: end}) for name, pair in ends.items() for end in pair]
    totals = _totals(solver, [scenario, *varied])
    changes = (totals[1:] - totals[0]).reshape(-1, 2)
    frame = pd.DataFrame(list(ends.values()), columns=["lowered_to", "raised_to"])
    frame.insert(0, "parameter", list(ends))
    frame[["total_lowered", "total_raised"]] = totals[1:].reshape(-1, 2)
    swing = changes.max(axis=1, initial=0) - changes.min(axis=1, initial=0)  # both may lie one way
    return frame.iloc[np.argsort(-swing, kind="stable")].reset_index(drop=True)


class HeatMap(NamedTuple):
    across: str
    up: str
    across_values: Floats
    up_values: Floats
    totals: Floats  # a row for each of `up_values`; NaN where the pair is not a valid scenario

    def to_frame(self) -> pd.DataFrame:
        across, up = np.meshgrid(self.across_values, self.up_values)
        columns = {self.across: across.ravel(), self.up: up.ravel(), "total": self.totals.ravel()}
        return pd.DataFrame(columns).dropna()


def grid(solver: Solver, scenario: Scenario, across: str, up: str, points: int) -> HeatMap:
    """The optimal total for every pair of values of two parameters, over their sweep ranges."""
    xs, ys = (np.linspace(*sweep_range(scenario, name), points) for name in (across, up))
    scenarios = [_varied_or_none(scenario, {across: x, up: y}) for y in ys for x in xs]
    return HeatMap(across, up, xs, ys, _totals(solver, scenarios).reshape(points, points))
