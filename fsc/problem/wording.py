"""Policies and scenarios in words, for pages, reports and the command line alike."""

from collections.abc import Callable
from dataclasses import replace

from fsc.formatting import counted, percent, precise, quantity
from fsc.messages import FIRM_NAMES, Audience, Wording, for_planners
from fsc.problem import (
    DECISION_MODEL,
    PART_NAMES,
    DemandProcess,
    Parts,
    Policy,
    Problem,
    Rules,
    Scenario,
)
from fsc.problem.entries import to_entries
from fsc.problem.examples import EXAMPLES, PLAN_EXAMPLES
from fsc.problem.fields import FIELDS, POINTS
from fsc.problem.units import describe_duration
from fsc.problem.values import Kind

ARRIVALS = {"steady": "A steady flow", "random": "Random customers"}
PLACES = {firm: for_planners(name) for firm, name in FIRM_NAMES.items()}
"""What a planner calls the firms."""
PART_LABELS = {name: name.replace("_", "'s ").capitalize() for name in PART_NAMES}

AmountFormat = Callable[[float], str]


def firms_of(problem: Problem) -> list[str]:
    return ["buyer", "vendor"] if problem.warehouse else ["buyer"]


def names_of(problem: Problem, audience: Audience = str) -> dict[str, str]:
    return {firm: audience(FIRM_NAMES[firm]) for firm in firms_of(problem)}


def parts_of(problem: Problem, costs: Parts[float]) -> dict[str, float]:
    """The costs of the firms that there are."""
    firms = tuple(firms_of(problem))
    return {name: cost for name, cost in costs.parts.items() if name.startswith(firms)}


def units(problem: Problem | None, emphasis: str = "") -> AmountFormat:
    """Writes an amount: whole where customers take whole units, and with no problem as the "
    "paper."""
    written: AmountFormat = precise
    if problem:
        written = counted if problem.process is DemandProcess.COMPOUND_POISSON else quantity
    return lambda amount: emphasis + written(amount) + emphasis


def _order(amount: float, figure: AmountFormat) -> str:
    return f"order {figure(amount)} {'unit' if quantity(amount) == '1' else 'units'}"


def warehouse_rule(lot: float, below: float, figure: AmountFormat = counted) -> str:
    """What the warehouse does, whatever stock it has. See `Rules.warehouse_orders_below`.

    >>> warehouse_rule(300, 100)
    'order 300 units whenever less than 100 is left'
    """
    if below > 0:
        return f"{_order(lot, figure)} whenever less than {figure(below)} is left"
    wording = Wording("{order} whenever a {buyer} asks for more than is in stock or on order")
    return wording(order=_order(lot, figure))


def _in_whole_lots(policy: Policy, figure: AmountFormat) -> str:
    """The vendor's rule as the paper has it."""
    order = _order(policy.vendor_order_quantity, figure)
    if policy.reorder_multiple > 0:
        return f"{order} when stock falls to {figure(policy.vendor_reorder_point)}"
    if policy.reorder_multiple == 0:
        return f"{order} when its last lot has been ordered, so that stock falls to 0"
    if policy.order_multiple > 1:
        return f"{order} only when the buyer asks for a lot that is neither in stock nor on order"
    return f"keep no stock, and {order} each time the buyer does"


def instructions(
    policy: Policy, scenario: Scenario | None = None, emphasis: str = ""
) -> dict[str, str]:
    """What each firm does in the models, where the vendor's stock is always whole lots.

    >>> instructions(Policy(26.2669, 25, 3, 2))["buyer"]
    'order 26.27 units when stock falls to 25'
    """
    is_advice = scenario and scenario.model == DECISION_MODEL
    figure = units(scenario.problem if scenario and is_advice else None, emphasis)
    order, point = _order(policy.order_quantity, figure), figure(policy.reorder_point)
    told = {"buyer": f"{order} when stock falls to {point}"}
    if scenario and scenario.review_period and scenario.model == DECISION_MODEL:
        period = describe_duration(scenario.review_period)
        told["buyer"] = f"every {period}, {order} as often as it takes to lift stock above {point}"
        if policy.order_quantity == scenario.unit:
            told["buyer"] = (
                f"every {period}, order up to {figure(policy.reorder_point + scenario.unit)}"
            )
    if not scenario or scenario.problem.warehouse:
        told["vendor"] = _in_whole_lots(policy, figure)
    return told


def advice(policy: Policy, scenario: Scenario, emphasis: str = "") -> dict[str, str]:
    """`instructions` for someone who will order by them."""
    told, problem = instructions(policy, scenario, emphasis), scenario.problem
    if (below := Rules.of(problem, policy).warehouse_orders_below) is not None:
        told["vendor"] = warehouse_rule(
            policy.vendor_order_quantity, below, units(problem, emphasis)
        )
    return told


def in_brief(policy: Policy, problem: Problem) -> str:
    """`advice` for a cell of a table."""
    text = f"{quantity(policy.order_quantity)} at {quantity(policy.reorder_point)}"
    if (below := Rules.of(problem, policy).warehouse_orders_below) is None:
        return text
    when = f"below {quantity(below)}" if below else "on demand"
    return f"{text}; {quantity(policy.vendor_order_quantity)} {when}"


def symbols(policy: Policy) -> str:
    return (
        f"Q = {precise(policy.order_quantity)}, r = {precise(policy.reorder_point)}, "
        f"K1 = {policy.order_multiple}, K2 = {policy.reorder_multiple}"
    )


STOCK_MEANS = "Stock means the inventory position: on hand, plus on order, less backorders."


LIMITS = {
    DemandProcess.STEADY: (
        "Demand is taken to flow at a steady rate that is not known. There is no day-to-day "
        "randomness.",
    ),
    DemandProcess.COMPOUND_POISSON: (
        "Customers are taken to come at random, at one rate that is not known. A season, a "
        "trend or a promotion can break the promised fill rate.",
        "Customers who find no stock are taken to wait, and goods to keep.",
    ),
}
"""What the running cost leaves out."""


def title(scenario: Scenario) -> str:
    """The scenario's name, unless that would pass an edited example off as the original."""
    originals = [e for e in (*EXAMPLES, *PLAN_EXAMPLES) if e.name == scenario.name]
    if originals and all(replace(scenario, model=e.model) != e for e in originals):
        return f"{scenario.name}, edited"
    return scenario.name or "Unnamed scenario"


def inputs(scenario: Scenario) -> dict[str, str]:
    """Every input that is given and used, with its label."""
    entries, demand, problem = to_entries(scenario), scenario.demand, scenario.problem
    points = ", ".join(map(quantity, demand.points))
    rows = {"Demand": f"{points} per {scenario.demand_per} ({demand.shape})"}
    for key, field in FIELDS.items():
        if field.kind is Kind.TEXT or key in POINTS or field.name == "unit_cost":
            continue
        if (value := problem.input(key)) is None:
            continue
        if field.is_time:
            rows[field.title] = describe_duration(value)
        elif field.kind is Kind.SHARE:
            rows[field.title] = percent(value)
        elif "%" in entries[key]:
            rows[field.title] = f"{entries[key]} of {entries[f'{field.firm}_unit_cost']}"
        else:
            rows[field.title] = entries[key]
    return rows
