"""Policies and scenarios in a planner's words, for pages, reports and the command line alike."""

from dataclasses import replace

from fsc.formatting import percent, quantity
from fsc.scenario import PART_NAMES, Policy, Scenario
from fsc.scenario.entries import to_entries
from fsc.scenario.examples import EXAMPLES
from fsc.scenario.parameters import PARAMETERS
from fsc.scenario.units import describe_duration

ARRIVALS = {"steady": "A steady flow", "random": "Random customers"}
PART_LABELS = {name: name.replace("_", "'s ").capitalize() for name in PART_NAMES}


def _instruction(lot: float, point: float) -> str:
    amount = quantity(lot)
    return (
        f"order {amount} unit{'' if amount == '1' else 's'} when stock falls to {quantity(point)}"
    )


def instructions(policy: Policy) -> dict[str, str]:
    """
    >>> instructions(Policy(26.2669, 25, 3, 2))["buyer"]
    'order 26.3 units when stock falls to 25'
    """
    return {
        "buyer": _instruction(policy.order_quantity, policy.reorder_point),
        "vendor": _instruction(policy.vendor_order_quantity, policy.vendor_reorder_point),
    }


def symbols(policy: Policy) -> str:
    return (
        f"Q = {quantity(policy.order_quantity)}, r = {quantity(policy.reorder_point)}, "
        f"K1 = {policy.order_multiple}, K2 = {policy.reorder_multiple}"
    )


STOCK_MEANS = "Stock means the inventory position: on hand, plus on order, less backorders."

OPERATING_LIMITS = (
    "Demand is taken to flow at a steady rate that is not known. There is no day-to-day "
    "randomness.",
    "The vendor's reorder point cannot be negative, so a faster supplier is not always cheaper.",
)


def title(scenario: Scenario) -> str:
    """The scenario's name, unless that would pass an edited example off as the original."""
    for example in EXAMPLES:
        if scenario.name == example.name and replace(scenario, model=example.model) != example:
            return f"{scenario.name}, edited"
    return scenario.name or "Unnamed scenario"


def inputs(scenario: Scenario) -> dict[str, str]:
    """Every input with its label."""
    entries, demand = to_entries(scenario), scenario.demand
    points = ", ".join(map(quantity, demand.points))
    rows = {
        "Demand": f"{points} per {scenario.demand_per} ({demand.shape})",
        "Annual demand": entries["annual_demand"] or "follows the demand",
    }
    for name, parameter in PARAMETERS.items():
        firm, _, field = name.partition("_")
        if field == "lead_time":
            rows[parameter.label] = describe_duration(getattr(scenario, firm).lead_time)
        elif field.endswith("cost"):
            share_of = f" of {entries[f'{firm}_unit_cost']}" if "%" in entries[name] else ""
            rows[parameter.label] = entries[name] + share_of
    rows["Pack size"] = entries["pack_size"] or "none"
    rows["Fill-rate target"] = percent(scenario.min_fill_rate) if scenario.min_fill_rate else "none"
    return rows
