"""Ways to choose a policy, all priced under `operating` so that they can be compared."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from fsc.arrays import Floats
from fsc.errors import InputError
from fsc.formatting import excess, money, percent, quantity
from fsc.fuzzy import Triangle
from fsc.inventory import constraints
from fsc.inventory.batch import Batch, Policies
from fsc.inventory.decentralised import separate_policy
from fsc.inventory.steady.pricing import worst_lead_time_demand
from fsc.inventory.textbook import textbook_policy
from fsc.messages import Wording
from fsc.methods import evaluate, solve, solve_all
from fsc.methods.models import MODELS
from fsc.methods.optimum import price
from fsc.problem import DECISION_MODEL, Costs, DemandProcess, Policy, Scenario, wording
from fsc.problem.fields import FIRM_FIELDS
from fsc.problem.policy import as_run

RECOMMENDED = "Recommended"
SEPARATE = "Each firm for itself"
TEXTBOOK = "Textbook, stochastic"
STEADY = "As if demand were steady"
PAPER_WAYS = {"The paper's equations": "equations", "The paper's tables": "tables"}
OWN = "Your own"

_SHORTFALLS = (6, 3, 0.6, 0.3, 0.1, 0)  # as multiples of the present one
_LEAST_SHORTFALL = 0.002


def for_decisions(scenario: Scenario) -> Scenario:
    return replace(scenario, model=DECISION_MODEL)


def running_costs(scenario: Scenario, policy: Policy) -> Costs:
    return evaluate(for_decisions(scenario), policy)


def running_total(scenario: Scenario, policy: Policy) -> float:
    """The total of `running_costs`, whose warnings take longer than its price."""
    return price(for_decisions(scenario), policy, warn=False).total


class Gap(NamedTuple):
    """From what one of the paper's models counts for a policy, to its long-run cost."""

    counted: float
    volumes: tuple[float, float]  # units a year: the model's D, and what demand implies
    volume: float  # what the model would add at the second
    shortage: float  # what the long-run cost has more of at that volume
    rest: float

    @property
    def long_run(self) -> float:
        return self.counted + self.volume + self.shortage + self.rest

    def at_volume(self) -> str:
        """The long-run cost, with a word on the volume wherever that differs."""
        given, implied = map(quantity, self.volumes)
        said = f"Its long-run cost is {money(self.long_run)}"
        return (
            f"{said}." if given == implied else f"{said}, for {implied} units a year, not {given}."
        )

    def in_words(self) -> str:
        given, implied = map(quantity, self.volumes)
        return (
            f"Of the difference from {money(self.counted)} to the long-run cost of "
            f"{money(self.long_run)}, {money(self.volume)} is volume: the first is for {given} "
            f"units a year, and the second for the {implied} that the fuzzy demand implies. "
            f"Shortage, which each counts in its own way, makes up {money(self.shortage)}, and all "
            f"else {money(self.rest)}."
        )


def gap_to_long_run(scenario: Scenario, policy: Policy) -> Gap:
    """For a scenario under one of the paper's models."""
    volumes = scenario.effective_annual_demand, scenario.implied_annual_demand
    others = replace(scenario, annual_demand=None), for_decisions(scenario)
    counted, scaled, real = (price(one, policy, warn=False) for one in (scenario, *others))
    short = [costs.buyer_shortage + costs.vendor_shortage for costs in (scaled, real)]
    shortage, volume = short[1] - short[0], scaled.total - counted.total
    return Gap(counted.total, volumes, volume, shortage, real.total - scaled.total - shortage)


def _optimum_of(model: str) -> Callable[[Scenario], Policy]:
    return lambda scenario: solve(replace(scenario, model=model)).policy


def _ignoring_uncertainty(scenario: Scenario) -> Policy:
    peak = scenario.demand.peak
    if peak == 0:
        raise InputError("demand.a2", "is 0, so a plan for the most likely demand orders nothing.")
    return solve(replace(for_decisions(scenario), demand=Triangle(peak, peak, peak))).policy


def steady_version(scenario: Scenario) -> Scenario:
    """The scenario as a steady flow in whole units, with the order limits that it has."""
    plain: dict[str, Any] = {n: None for n, field in FIRM_FIELDS.items() if field.needs_customers}
    firms: dict[str, Any] = {name: replace(firm, **plain) for name, firm in scenario.firms.items()}
    return replace(
        for_decisions(scenario),
        **firms,
        pack_size=scenario.pack_size or scenario.unit,
        sale_size=None,
        review_period=None,
        arrivals=DemandProcess.STEADY.value,
    )


def _as_if_steady(scenario: Scenario) -> Policy:
    return solve_all([steady_version(scenario)], warn=False)[0].policy


WAYS: dict[str, Callable[[Scenario], Policy]] = {
    RECOMMENDED: _optimum_of(DECISION_MODEL),
    STEADY: _as_if_steady,
    SEPARATE: lambda scenario: separate_policy(scenario.operating_problem),
    TEXTBOOK: lambda scenario: textbook_policy(scenario.operating_problem),
    **{way: _optimum_of(model) for way, model in PAPER_WAYS.items()},
    "Ignore uncertainty": _ignoring_uncertainty,
}
_BESIDE_THE_POINT = {
    DemandProcess.STEADY: (STEADY,),
    DemandProcess.COMPOUND_POISSON: tuple(PAPER_WAYS),
}


class Choice(NamedTuple):
    way: str
    policy: Policy
    costs: Costs


class Comparison(NamedTuple):
    choices: dict[str, Choice]
    left_out: dict[str, InputError]


def choose(scenario: Scenario, way: str) -> Choice:
    policy = as_run(scenario.operating_problem, WAYS[way](scenario))
    return Choice(way, policy, running_costs(scenario, policy))


def compare(scenario: Scenario) -> Comparison:
    """Every way's policy; a way that does not apply is left out, with the reason."""
    comparison = Comparison({}, {})
    beside_the_point = [*_BESIDE_THE_POINT[scenario.problem.process]]
    if not scenario.has_vendor:  # the paper's models need one, and one firm is always for itself
        beside_the_point += [*PAPER_WAYS, SEPARATE]
    for way in (way for way in WAYS if way not in beside_the_point):
        try:
            comparison.choices[way] = choose(scenario, way)
        except InputError as error:
            comparison.left_out[way] = error.with_traceback(None)
    return comparison


def header(scenario: Scenario) -> tuple[str, ...]:
    orders = Wording("Orders: {buyer}; {vendor}")() if scenario.has_vendor else "Orders"
    return "Way", orders, "Cost a year", "Difference", "Fill rate"


def describe(scenario: Scenario, choice: Choice, reference: float) -> tuple[str, ...]:
    """A row of text under `header`. It marks a policy that breaks the scenario's own rules."""
    (way, policy, costs), problem = choice, scenario.operating_problem
    orders, served = wording.in_brief(policy, problem), percent(costs.fill_rate)
    if not constraints.keeps_to_packs(problem, policy):
        orders += " (not in packs)"
    if constraints.broken_limits(problem, policy):
        orders += " (outside the limits)"
    if not constraints.meets_target(problem.shop, costs):
        served += " (below target)"
    return way, orders, money(costs.total), excess(costs.total, reference), served


class TradeOff(NamedTuple):
    fill_rate: Floats
    total: Floats


def cheapest_by_target(scenario: Scenario, optimum: Costs) -> TradeOff:
    """The cheapest policy for fill-rate targets around that of the scenario's `optimum`."""
    base, shortfall = for_decisions(scenario), max(1 - optimum.fill_rate, _LEAST_SHORTFALL)
    # With no target, a lower one could only give the optimum again.
    targets = [
        1 - shortfall * k
        for k in _SHORTFALLS
        if k < 1 or (scenario.min_fill_rate and shortfall * k < 1)
    ]
    if scenario.random_customers:
        targets = [min(target, 1 - shortfall / 30) for target in targets]
    solutions = solve_all([replace(base, min_fill_rate=target) for target in targets], warn=False)
    found = [optimum, *(solution.costs for solution in solutions)]
    return TradeOff(*np.array(sorted((costs.fill_rate, costs.total) for costs in found)).T)


def costs_by_reorder_point(
    scenario: Scenario, policy: Policy, points: Floats
) -> tuple[Floats, ...]:
    """The buyer's holding and shortage cost, the total and the fill rate, as r alone moves."""
    policies = Policies.of([policy]).take(np.zeros(len(points), dtype=int))
    moved = policies._replace(reorder_point=points)
    parts, fill_rate = MODELS[DECISION_MODEL].price([scenario.operating_problem], moved)
    return parts.buyer_holding, parts.buyer_shortage, parts.total, fill_rate


def moving_reorder_point(scenario: Scenario, policy: Policy) -> TradeOff:
    """Cost against fill rate when only r moves, down to a few times the present shortfall."""
    batch, lot = Batch.single(scenario.operating_problem), policy.order_quantity
    safe = worst_lead_time_demand(batch, batch.high, *np.array([lot, policy.reorder_multiple]))
    least = max(0.0, policy.reorder_point - 0.2 * lot - 2 * batch.deviation)
    points = np.linspace(least, safe, 160)
    if scenario.random_customers:  # no r is safe, so go as far above as below
        points = np.linspace(0, 2 * policy.reorder_point + lot / 5, 160)
        points = scenario.unit * np.rint(points / scenario.unit)
    points = np.union1d(points, [policy.reorder_point])
    *_, total, fill_rate = costs_by_reorder_point(scenario, policy, points)
    shortfall = max(1 - fill_rate[points.searchsorted(policy.reorder_point)], _LEAST_SHORTFALL)
    near = 1 - fill_rate <= max(_SHORTFALLS) * shortfall
    if scenario.random_customers:
        near &= (1 - fill_rate >= shortfall / 50) | (points <= policy.reorder_point)
    return TradeOff(fill_rate[near], total[near])
