"""The inputs that a study can vary, by name."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from fsc import checks
from fsc.errors import InputError, quoted, unknown_name
from fsc.fuzzy import Shape
from fsc.problem import document
from fsc.problem.field import Field
from fsc.problem.fields import FIELDS, FIRMS, OPTIONS, POINTS
from fsc.problem.firm import Firm
from fsc.problem.scenario import Scenario
from fsc.problem.values import Kind

WIDTH, TARGET = "width", "min_fill_rate"
PARAMETERS = {
    key: replace(field, label=f"Demand {field.label.lower()}") if key in POINTS else field
    for key, field in FIELDS.items()
    if field.swept
} | {
    WIDTH: Field("Demand's width, a3 − a1", "", Kind.AMOUNT, 1, POINTS["a3"].unit, required=True),
    TARGET: replace(FIELDS[TARGET], unit="share of demand"),
}


def axis_title(name: str, scenario: Scenario) -> str:
    field = PARAMETERS[name]
    return f"{field.title} ({field.unit.format(period=scenario.demand_per)})"


def check_parameter(name: str) -> None:
    if not isinstance(name, str) or name not in PARAMETERS:
        raise unknown_name("parameter", name, PARAMETERS)


def value_of(scenario: Scenario, name: str) -> float:
    demand = scenario.demand
    values = {
        "a1": demand.low,
        "a2": demand.peak,
        "a3": demand.high,
        WIDTH: demand.high - demand.low,
    }
    values["annual_demand"] = scenario.effective_annual_demand
    value = values[name] if name in values else scenario.input(name)
    # Rounding lets a cost that was scaled to a value give that value back.
    return float(f"{value.centroid:.13g}") if isinstance(value, Shape) else value


def _changed(firm: Firm, values: Mapping[str, Any]) -> Firm:
    changed = replace(firm, **values)
    kept = {
        name: cost.to_dict() | {"points": [x / cost.centroid * value for x in cost.points]}
        for name, cost in firm.fuzzy_costs.items()
        if name in values and cost.centroid and isinstance(value := getattr(changed, name), float)
    }
    return replace(changed, **kept) if kept else changed  # type: ignore[arg-type]


def _with_width(demand: Shape, width: float) -> Shape:
    """Demand of the same shape and centroid, whose support is this wide."""
    if demand.low == demand.high:
        raise InputError("demand", "is crisp, so it has no shape to widen. Give it a range first.")
    if width > (widest := widest_of(demand)) * (1 + 1e-12):
        problem = f"would reach below 0. With its centroid kept, it can be {widest:.6g} wide."
        raise InputError("demand", problem)
    return demand.widened(width / (demand.high - demand.low))


def widest_of(demand: Shape) -> float:
    """The width at which demand that is widened about its centroid reaches down to 0."""
    return (demand.high - demand.low) * demand.centroid / (demand.centroid - demand.low or 1)


def with_values(scenario: Scenario, values: Mapping[str, float]) -> Scenario:
    """`scenario` with the named parameters changed together.

    Demand keeps its period. A fuzzy cost is scaled, so that its centroid takes the value.
    """
    changes: dict[str, object] = {}
    if points := {n: checks.amount(n, values[n]) for n in POINTS if n in values}:
        changes["demand"] = scenario.demand.moved(points)
    if WIDTH in values:
        changes["demand"] = _with_width(scenario.demand, checks.amount(WIDTH, values[WIDTH]))
    for name in values.keys() & OPTIONS.keys():
        changes[name] = checks.amount(name, values[name])
    for firm in FIRMS:
        if fields := {n.partition("_")[2]: v for n, v in values.items() if n.startswith(firm)}:
            if getattr(scenario, firm) is None:
                raise InputError(firm, "is None, so it has no input to vary.")
            with document.inside(firm):
                changes[firm] = _changed(scenario.firms[firm], fields)
    return replace(scenario, **changes)  # type: ignore[arg-type]


def blame(name: str, value: object, error: InputError) -> InputError:
    """`error` restated as the fault of one value of a parameter."""
    return InputError(name, f"the value {quoted(value)} makes the scenario invalid. {error}")
