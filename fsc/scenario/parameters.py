"""The inputs that a study can vary, by name."""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from fsc import checks
from fsc.errors import InputError, echo, unknown_name
from fsc.scenario import document
from fsc.scenario.firm import FIRM_FIELDS, FIRMS
from fsc.scenario.scenario import Scenario
from fsc.scenario.units import years


class Parameter(NamedTuple):
    label: str
    symbol: str
    unit: str
    scale: float = 1.0  # from the stored value to the one that people read, in `unit`

    def title(self, scenario: Scenario) -> str:
        return f"{self.label} ({self.unit.format(period=scenario.demand_per)})"


PARAMETERS = {
    "a1": Parameter("Demand at least", "a1", "units per {period}"),
    "a2": Parameter("Demand most likely", "a2", "units per {period}"),
    "a3": Parameter("Demand at most", "a3", "units per {period}"),
    "annual_demand": Parameter("Annual demand", "D", "units a year"),
    "buyer_order_cost": Parameter("Buyer's order cost", "A_B", "per order"),
    "buyer_holding_cost": Parameter("Buyer's holding cost", "h_B", "per unit and year"),
    "buyer_shortage_cost": Parameter("Buyer's shortage cost", "π_B", "per unit short"),
    "buyer_lead_time": Parameter("Buyer's lead time", "L_B", "days", 1 / years(1, "day")),
    "vendor_order_cost": Parameter("Vendor's order cost", "A_A", "per order"),
    "vendor_holding_cost": Parameter("Vendor's holding cost", "h_A", "per unit and year"),
    "vendor_shortage_cost": Parameter("Vendor's shortage cost", "π_A", "per unit short"),
    "vendor_lead_time": Parameter("Vendor's lead time", "L_A", "days", 1 / years(1, "day")),
}


def check_parameter(name: str) -> None:
    if not isinstance(name, str) or name not in PARAMETERS:
        raise unknown_name("parameter", name, PARAMETERS)


def value_of(scenario: Scenario, name: str) -> float:
    demand = scenario.demand
    values = {"a1": demand.low, "a2": demand.peak, "a3": demand.high}
    values["annual_demand"] = scenario.effective_annual_demand
    firm, _, field = name.partition("_")
    return values[name] if name in values else getattr(getattr(scenario, firm), field)


def with_values(scenario: Scenario, values: Mapping[str, float]) -> Scenario:
    """`scenario` with the named parameters changed together. Demand keeps its period."""
    changes: dict[str, object] = {}
    if points := {n: checks.amount(n, values[n]) for n in ("a1", "a2", "a3") if n in values}:
        changes["demand"] = scenario.demand.moved(points)
    if "annual_demand" in values:
        changes["annual_demand"] = checks.amount("annual_demand", values["annual_demand"])
    for firm in FIRMS:
        if fields := {f: values[f"{firm}_{f}"] for f in FIRM_FIELDS if f"{firm}_{f}" in values}:
            with document.inside(firm):
                changes[firm] = replace(getattr(scenario, firm), **fields)
    return replace(scenario, **changes)  # type: ignore[arg-type]


def blame(name: str, value: object, error: InputError) -> InputError:
    """`error` restated as the fault of one value of a parameter."""
    return InputError(name, f"the value {echo(value)} makes the scenario invalid. {error}")
