"""A scenario as flat text fields: what a page edits and a link holds."""

from collections.abc import Mapping
from contextlib import suppress

from fsc.errors import InputError, quoted
from fsc.formatting import exact, plural
from fsc.fuzzy import SHAPES
from fsc.problem import document, fuzzy_costs
from fsc.problem.field import Field
from fsc.problem.fields import (
    FIELDS,
    FIRM_FIELDS,
    FIRMS,
    LIMIT_INPUTS,
    OPTIONS,
    POINTS,
    RANDOM_INPUTS,
    of_firm,
)
from fsc.problem.firm import LEAD_TIME_ENDS, Firm
from fsc.problem.numbers import parse_share, readings
from fsc.problem.problem import DECISION_MODEL, MODEL_NAMES, DemandProcess, Shop
from fsc.problem.scenario import Scenario, inferred_arrivals
from fsc.problem.units import LEAD_TIME, PERIODS, duration_text, parse_duration, split_period
from fsc.problem.values import Kind, read_amount

Entries = Mapping[str, str]

CHOICES = {"model": MODEL_NAMES, "shape": tuple(SHAPES), "per": (LEAD_TIME, *PERIODS)}
NO_WAREHOUSE = {
    field.key: "0" if field.required else ""
    for field in of_firm("vendor")
    if field.name not in ("holding_cost", "unit_cost")
}


def _text(field: Field, value: float | str | None) -> str:
    if value is None:
        return ""
    if isinstance(value, str):
        return f"{value} year" if field.is_time and not split_period(value)[1] else value
    if field.is_time:
        return duration_text(value)
    if field.kind is Kind.SHARE and value:
        percentage = f"{100 * value:.12g}%"
        if parse_share(field.name, percentage) == value:
            return percentage
    return exact(value)


def firm_entries(firm: Firm) -> dict[str, str]:
    """By the fields' names, without the firm's."""
    written = firm.to_dict()
    written |= {
        name: fuzzy_costs.as_text(cost)
        for name, cost in firm.fuzzy_costs.items()
        if not isinstance(written[name], str)  # a share stays one
    }
    return {name: _text(field, written.get(name)) for name, field in FIRM_FIELDS.items()}


def demand_entries(shop: Shop) -> dict[str, str]:
    """A shop's demand and options."""
    demand = shop.demand
    # Points that this shape lacks are filled too, so that a change of shape starts from them.
    points = {"a2": demand.peak, "b1": demand.core[0], "b2": demand.core[1]}
    points |= dict(zip(demand.point_names(), demand.points, strict=True))
    return {
        "shape": demand.shape,
        "per": shop.demand_per,
        **{name: exact(points[name]) for name in POINTS},
        **{name: _text(field, getattr(shop, name)) for name, field in OPTIONS.items()},
    }


def to_entries(scenario: Scenario) -> dict[str, str]:
    scenario = scenario.in_oldest_terms
    entries = {"name": scenario.name, "model": scenario.model, "arrivals": scenario.arrivals or ""}
    entries |= demand_entries(scenario.problem.shop)
    for firm in FIRMS:
        own = firm_entries(scenario.firms[firm])
        entries |= {f"{firm}_{name}": text for name, text in own.items()}
    return entries


def with_unit(field: Field, text: str) -> str:
    """What a bare number means on a planner's form, whose labels say days and per cent."""
    numbers = readings(text).values()
    if numbers and field.is_time:
        return f"{text.strip()} {plural(min(numbers), 'day')}"
    if field.kind is Kind.SHARE and min(numbers, default=0) > 1:
        return f"{text.strip()}%"
    return text


DEFAULT_ENTRIES = dict.fromkeys(FIELDS, "") | {
    "name": "Paper example",
    "model": "tables",
    "shape": "triangle",
    "per": "lead time",
    "a1": "10",
    "a2": "13",
    "b1": "13",
    "b2": "13",
    "a3": "25",
    "annual_demand": "360",
    "buyer_order_cost": "5",
    "buyer_holding_cost": "6",
    "buyer_shortage_cost": "4",
    "buyer_lead_time": "1/48 year",
    "vendor_order_cost": "10",
    "vendor_holding_cost": "2",
    "vendor_shortage_cost": "4",
    "vendor_lead_time": "1/12 year",
}
"""What a link means by a field that it leaves out: the paper's example. Never change it."""


def _value(field: Field, text: str) -> str | None:
    """A bare 14 means years in a file, but in a form it is likely a slip."""
    number = text.strip()
    is_span = field.is_time and number and parse_duration(field.name, text) > 0
    if is_span and not split_period(text)[1] and "/" not in text:
        problem = f'{quoted(text)} has no unit. Write "{number} days" or "{number} weeks".'
        raise InputError(field.name, problem)
    return number if number or field.required else None


def has_warehouse(entries: Entries) -> bool:
    """Whether the vendor's entries describe a warehouse. They need not be valid."""
    reasons = (entries[key] for key in NO_WAREHOUSE if key != "vendor_shortage_cost")
    return any(text.partition(" ")[0] not in ("", "0") for text in reasons)


def from_entries(entries: Entries) -> Scenario:
    """The costs of a warehouse that is not there are hidden, so they cannot be at fault."""
    try:
        return _as_entered(entries)
    except InputError:
        if entries["model"] != DECISION_MODEL or has_warehouse(entries):
            raise
    costs = {f"vendor_{name}": entries[f"buyer_{name}"] for name in ("holding_cost", "unit_cost")}
    return _as_entered({**entries, **NO_WAREHOUSE, **costs})


def _as_entered(entries: Entries) -> Scenario:
    shape = entries["shape"]
    names = SHAPES[shape].point_names() if shape in SHAPES else ()
    data: dict[str, object] = {
        "name": entries["name"],
        "model": entries["model"],
        "arrivals": entries["arrivals"] or None,
        "demand": {"shape": shape, "per": entries["per"], "points": [entries[n] for n in names]},
        **{key: _value(field, entries[key]) for key, field in OPTIONS.items()},
    }
    for firm in FIRMS:
        with document.inside(firm):
            data[firm] = {
                name: _value(field, entries[f"{firm}_{name}"])
                for name, field in FIRM_FIELDS.items()
            }
    return Scenario.from_dict(data)


def entry_of(error: InputError) -> str:
    """The entry that an error is about."""
    return error.field.removeprefix("demand.").replace(".", "_")


def problems(entries: Entries) -> dict[str, str]:
    """What is wrong with each entry. Each fault is patched in a copy, to find the next."""
    found: dict[str, str] = {}
    patched = dict(entries)
    while True:
        try:
            from_entries(patched)
        except InputError as error:
            key = entry_of(error)
            if key in found or key not in patched:
                return found or {"model": str(error)}
            found[key] = error.problem
            # A patched lead time may lie outside its range, which is not the range's fault.
            firm = key.removesuffix("_lead_time")
            related = [f"{firm}_{end}" for end in LEAD_TIME_ENDS if firm in FIRMS]
            for name in (*POINTS, "per") if key in POINTS else [key, *related]:
                patched[name] = DEFAULT_ENTRIES[name] or ("1" if "unit_cost" in name else "")
        else:
            return found


def point_names(entries: Entries) -> list[str]:
    return list(SHAPES[entries["shape"]].point_names())


def typed_points(entries: Entries) -> dict[str, float]:
    """Those of the shape's points that are numbers, whether or not they are in order."""
    points = {}
    for name in point_names(entries):
        with suppress(InputError):
            points[name] = read_amount(name, entries[name])
    return points


def with_shape(entries: Entries, shape: str) -> dict[str, str]:
    """The changes that give demand another shape, and keep its most likely value."""
    had, has = ("b1" in SHAPES[name].point_names() for name in (entries["shape"], shape))
    changes, points = {"shape": shape}, typed_points(entries)
    if has and not had:
        changes |= {"b1": entries["a2"], "b2": entries["a2"]}
    elif had and not has:
        both = {"b1", "b2"} <= points.keys()
        changes["a2"] = exact((points["b1"] + points["b2"]) / 2) if both else entries["b1"]
    return changes


def arrivals_of(entries: Entries) -> str:
    """How demand arrives, as stated or else as inferred. The entries need not be valid."""
    given = [key for key, text in entries.items() if text.strip()]
    return entries["arrivals"] or inferred_arrivals(given)


def keeping_arrivals(entries: Entries, changes: Entries) -> dict[str, str]:
    """`changes`, made so that an order limit does not turn a steady flow into random customers.

    The flow is stated only while it must be, so that a link keeps to the oldest format.
    """
    after, steady = {**entries, **changes}, DemandProcess.STEADY.value
    has_limit, needs_customers = (
        any(after[key].strip() for key in keys) for keys in (LIMIT_INPUTS, RANDOM_INPUTS)
    )
    must_say = changes.get("arrivals", arrivals_of(entries)) == steady and has_limit
    return {**changes, "arrivals": steady if must_say and not needs_customers else ""}
