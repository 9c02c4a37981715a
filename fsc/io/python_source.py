"""Scenarios, networks and policies as Python, in the library's public names."""

import textwrap

from fsc.fuzzy import Shape
from fsc.problem import Buyer, Firm, Network, NetworkPolicy, Policy, Scenario
from fsc.problem.fields import OPTIONS
from fsc.problem.network import BUYER_OPTIONS
from fsc.problem.units import LEAD_TIME, duration_text

_WIDTH = 88


def literal(value: object) -> str:
    """Python that gives exactly this value. Text is quoted, so that it stays text.

    >>> literal([2.0, 0.5]), literal(Policy(20, 25, 5, 5))
    ('[2, 0.5]', 'fsc.Policy(20, 25, 5, 5)')
    """
    match value:
        case Shape():
            return call(type(value).__name__, *value.points)
        case Policy():
            return call("Policy", *vars(value).values())
        case NetworkPolicy():
            return call("NetworkPolicy", value.vendor, value.buyers)
        case Scenario():
            return _scenario(value)
        case Buyer():
            return _buyer(value)
        case Network():
            return call("Network", value.vendor, value.buyers)
        case Firm():
            written = value.to_dict()
            fuzzy = {n: c for n, c in value.fuzzy_costs.items() if not isinstance(written[n], str)}
            return call("Firm", **written | fuzzy)
        case list() | tuple():
            return _bracketed("[", [*map(literal, value)], "]")
        case float():
            return repr(float(value)).removesuffix(".0")
        case str() if "'" not in value and '"' not in value:
            return f'"{repr(str(value))[1:-1]}"'
    return repr(value)


def _bracketed(opening: str, items: list[str], closing: str) -> str:
    line = f"{opening}{', '.join(items)}{closing}"
    if len(line) <= _WIDTH and "\n" not in line:
        return line
    if all(item[0].isdigit() for item in items):
        items = textwrap.wrap(", ".join(items), _WIDTH - 4)
        items = [item.removesuffix(",") for item in items]
    indented = "".join(f"    {item},".replace("\n", "\n    ") + "\n" for item in items)
    return f"{opening}\n{indented}{closing}"


def call(name: str, /, *values: object, **named: object) -> str:
    """Of one of the library's functions. A name with None for its value is left out."""
    given = (f"{key}={literal(value)}" for key, value in named.items() if value is not None)
    return _bracketed(f"fsc.{name}(", [*map(literal, values), *given], ")")


def _period(owner: Scenario | Buyer) -> str | None:
    return None if owner.demand_per == LEAD_TIME else owner.demand_per


def _scenario(scenario: Scenario) -> str:
    scenario = scenario.in_oldest_terms
    options = {key: getattr(scenario, key) for key in (*OPTIONS, "arrivals")}
    if scenario.review_period:
        options["review_period"] = duration_text(scenario.review_period)
    return call(
        "Scenario",
        demand=scenario.demand,
        vendor=scenario.vendor,
        buyer=scenario.buyer,
        model=scenario.model,
        demand_per=_period(scenario),
        **options,
    )


def _buyer(buyer: Buyer) -> str:
    options = {key: getattr(buyer, key) for key in BUYER_OPTIONS}
    return call("Buyer", buyer.name, buyer.demand, buyer.firm, demand_per=_period(buyer), **options)
