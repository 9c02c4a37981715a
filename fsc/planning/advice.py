"""A policy in a planner's words: a shop, a warehouse, and what to order today."""

import math

import numpy as np

from fsc.formatting import percent, quantity
from fsc.methods import Solution
from fsc.problem import DemandProcess, Policy, Scenario, wording
from fsc.problem.entries import to_entries
from fsc.problem.fields import FIRM_FIELDS
from fsc.problem.policy import Rule
from fsc.problem.units import describe_duration
from fsc.simulation.stepping import lots_wanted

_TARGET_DECIDES = 1e-6
_ARRIVALS = {
    DemandProcess.STEADY: "Demand is a steady flow, and waits if need be.",
    DemandProcess.COMPOUND_POISSON: (
        "Customers come at random, take {size} on average, and wait if need be."
    ),
}


def order_now(policy: Policy | Rule, position: float) -> float:
    """As many lots as lift the buyer's inventory position above its reorder point.

    >>> [order_now(Policy(20, 25, 1, 0), position) for position in (26, 25, 5, -3)]
    [0.0, 20.0, 40.0, 40.0]
    """
    units = lots_wanted(*np.array([policy.order_quantity, policy.reorder_point, position]))
    return float(f"{units:.12g}")


def today(scenario: Scenario, policy: Policy, position: float) -> str:
    if amount := order_now(policy, position):
        return f"Today, order {wording.units(scenario.problem, '**')(amount)}."
    wait, due = (position - policy.reorder_point) / scenario.implied_annual_demand, "The"
    if period := scenario.review_period:
        wait, due = period * math.ceil(wait / period * (1 - 1e-9)), "If today is a review, the"
    return f"Today, order **nothing**. {due} next order is due in about {describe_duration(wait)}."


def shortage_cost_decides(scenario: Scenario, best: Solution, untargeted: Solution) -> bool:
    """Whether the target could be dropped, given the optimum without it."""
    same = untargeted.costs.total >= best.costs.total * (1 - _TARGET_DECIDES)
    return bool(scenario.buyer.rates.shortage) and same


def assumptions(scenario: Scenario) -> list[str]:
    """What the advice rests on, beyond demand, the usual lead times and the target."""
    entries, problem = to_entries(scenario), scenario.problem
    firms = {firm: wording.PLACES[firm].lower() for firm in wording.firms_of(problem)}

    def each(field: str, of_what: str = "") -> str:
        texts = {name: entries[f"{firm}_{field}"] or "0" for firm, name in firms.items()}
        if len(set(texts.values())) == 1:
            return texts["shop"] + of_what
        texts["shop"] += of_what
        return " and ".join(f"{text} at the {name}" for name, text in texts.items())

    are_shares = all("%" in entries[f"{firm}_holding_cost"] for firm in firms)
    share = " of its value" if are_shares else ""
    found = [
        f"Placing an order costs {each('order_cost')}.",
        f"Keeping a unit for a year costs {each('holding_cost', share)}.",
    ]
    if any(problem.input(f"{firm}_shortage_cost") for firm in firms):
        found.append(f"A unit short costs {each('shortage_cost')}.")
    found += [
        f"{field.label} is {each(name)}."
        for name, field in FIRM_FIELDS.items()
        if field.is_cost and not field.required and any(entries[f"{firm}_{name}"] for firm in firms)
    ]
    found.append(_ARRIVALS[problem.process].format(size=quantity(scenario.sale_size or 1)))
    if scenario.review_period:
        found.append(f"The shop orders only every {describe_duration(scenario.review_period)}.")
    if scenario.pack_size:
        found.append(f"Orders come in packs of {quantity(scenario.pack_size)}.")
    ranged = False
    for firm, name in firms.items():
        own = getattr(scenario, firm)
        if (times := own.lead_times).low < times.high:
            low, high = map(describe_duration, (times.low, times.high))
            found.append(f"Delivery to the {name} takes {low} to {high}.")
            ranged = True
        limits = {"at least": own.min_order, "at most": own.max_order}
        if given := [f"{words} {quantity(limit)}" for words, limit in limits.items() if limit]:
            found.append(f"The {name} orders {' and '.join(given)}.")
    return found if ranged else [*found, "Deliveries are on time."]


def promise(scenario: Scenario, best: Solution) -> str:
    lot_lasts = best.policy.order_quantity / scenario.implied_annual_demand
    cycle = describe_duration(max(lot_lasts, scenario.review_period or 0))
    served = percent(math.floor(1000 * best.costs.fill_rate + 1e-6) / 1000)
    if (scenario.min_fill_rate or 0) > 0.999 or scenario.problem.process is DemandProcess.STEADY:
        served = percent(best.costs.fill_rate)
    return (
        f"The shop then orders about every {cycle}, and serves **{served}** of demand from stock."
    )
