"""Simulations to look at: one stretch of time in detail, and policies side by side."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from fsc.analysis.comparison import running_costs
from fsc.formatting import money, percent
from fsc.inventory.constraints import meets_target
from fsc.methods import evaluate
from fsc.methods.models import MODELS
from fsc.problem import DemandProcess, Policy, Scenario
from fsc.simulation import Experiment, Interval, Ledger, Simulation
from fsc.simulation.replications import USUAL_REPLICATIONS, USUAL_YEARS, mean_interval
from fsc.simulation.runs import Run

_VENDOR_CYCLES = 3
_FEWEST_ORDERS, _MOST_ORDERS = 8, 120


def settled_stretch(
    scenario: Scenario,
    policy: Policy,
    level: float,
    orders: int,
    arrivals: str | None = None,
    usual_level: float | None = None,
) -> Run:
    """The time of so many of the buyer's orders at one level of demand, once the chain has settled.

    With `usual_level` they are counted at that level, so all levels get the same stretch.
    """
    a_lot = policy.order_quantity * scenario.buyer.lead_time  # in years, at a level of 1
    stretch = orders * a_lot / (usual_level or level)
    runs = Experiment(scenario, policy, 1e-9, 1, 1, arrivals).runs
    chain, start, end = runs.run(0, stretch + policy.order_multiple * a_lot / level, level)
    return Run(chain, start, min(end, start + stretch))


def stock_over_time(
    scenario: Scenario,
    policy: Policy,
    level: float,
    arrivals: str | None = None,
    usual_level: float | None = None,
) -> Ledger:
    """A few vendor cycles of a `settled_stretch`. Time starts at 0."""
    orders = min(max(_VENDOR_CYCLES * policy.order_multiple, _FEWEST_ORDERS), _MOST_ORDERS)
    chain, start, end = settled_stretch(scenario, policy, level, orders, arrivals, usual_level)
    return chain.ledger_over(start, end)


def typical_level(scenario: Scenario) -> float:
    """The most likely demand, or the centroid where that is zero and nothing would happen."""
    demand = scenario.lead_time_demand
    return demand.peak or demand.centroid


def predictions(scenario: Scenario, policy: Policy) -> dict[str, float]:
    """What each model that applies says that `policy` costs."""
    problem = scenario.operating_problem
    is_the_papers = problem.warehouse and problem.process is DemandProcess.STEADY
    return {
        name: evaluate(replace(scenario, model=name), policy).total
        for name, model in MODELS.items()
        if not model.why_inapplicable(problem) and (is_the_papers or not model.for_study)
    }


def affordable_length(
    scenario: Scenario, policies: Iterable[Policy], arrivals: str, events: int
) -> tuple[int, int]:
    """The usual years and replications, or fewer if those would take more than `events`."""
    runs = [Experiment(scenario, policy, 1e-9, 1, 0, arrivals).runs for policy in policies]
    a_year = sum(run.events(1)[0] for run in runs)
    years = max(1, min(USUAL_YEARS, int(events / a_year / USUAL_REPLICATIONS)))
    return years, max(2, min(USUAL_REPLICATIONS, int(events / a_year / years)))


class Standing(NamedTuple):
    way: str
    result: Simulation
    behind: Interval  # its cost less the winner's, over the same customers


def standings(results: Mapping[str, Simulation]) -> list[Standing]:
    """Policies that met the same customers, the cheapest first."""
    ranked = sorted(results.items(), key=lambda pair: pair[1].costs.total)
    return [Standing(way, result, _behind(result, ranked[0][1])) for way, result in ranked]


def _behind(result: Simulation, winner: Simulation) -> Interval:
    """Paired replication by replication. Only steady arrivals have weights that can differ."""
    gaps = result.totals * result.weights - winner.totals * winner.weights
    return mean_interval(len(gaps) * gaps, np.full(len(gaps), 1 / len(gaps)))


def below_target(
    scenario: Scenario, policies: Mapping[str, Policy], table: list[Standing]
) -> dict[str, str]:
    """A note for each way that misses the target: beyond chance here, or in the long run.

    A short simulation cannot tell a near miss from a hit, and the long-run fill rate can.
    """
    notes = {}
    for way, result, _ in table:
        costs = running_costs(scenario, policies[way])
        if result.fill_rate_interval.high < (scenario.min_fill_rate or 0) - 1e-9:
            notes[way] = "below target"
        elif not meets_target(scenario.problem.shop, costs):
            notes[way] = f"below target in the long run, at {percent(costs.fill_rate)}"
    return notes


def verdict_with_target(table: list[Standing], target: float | None, below: Collection[str]) -> str:
    """As `verdict`, except that the ways `below` the target cannot win."""
    if not target or table[0].way not in below:
        return verdict(table)
    goal = f"the fill-rate target of {percent(target)}"
    if rest := {row.way: row.result for row in table if row.way not in below}:
        aside = f"“{table[0].way}” costs less, but misses the target."
        return f"Of those that meet {goal}, {verdict(standings(rest))} {aside}"
    closest = max(table, key=lambda row: row.result.fill_rate)
    return (
        f"None reaches {goal}. “{closest.way}” comes closest, with "
        f"{percent(closest.result.fill_rate)}."
    )


def verdict(table: list[Standing]) -> str:
    """Who won, and whether the lead is beyond chance."""
    winner, *others = table
    text = f"“{winner.way}” is cheapest, at {money(winner.result.costs.total)} a year."
    if close := [f"“{other.way}”" for other in others if other.behind.low <= 0]:
        return f"{text} Its lead over {' and '.join(close)} is too small to be sure of."
    if others:
        lead = others[0].result.costs.total - winner.result.costs.total
        return f"{text} It beats “{others[0].way}” by {money(lead)}, which is more than chance."
    return text
