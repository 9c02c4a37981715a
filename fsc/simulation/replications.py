"""`simulate`: replications stratified over demand, as in Owen (2013), Section 8.4."""

import math
import secrets
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple, overload

import numpy as np

from fsc import checks, limits
from fsc.arrays import Floats
from fsc.errors import InputError, quoted, unknown_name
from fsc.problem import (
    PART_NAMES,
    Costs,
    DemandProcess,
    Network,
    NetworkCosts,
    NetworkPolicy,
    Parts,
    Policy,
    Scenario,
)
from fsc.problem.fuzzy_costs import AT_CENTROIDS
from fsc.problem.problem import ARRIVALS
from fsc.simulation.chain import Account
from fsc.simulation.events import check_events
from fsc.simulation.runs import Stretches, runs_for

USUAL_YEARS, USUAL_REPLICATIONS = 20, 200
_FEW_CUSTOMERS = 500
_USUAL_EVENTS = 300_000  # in a replication; a busy item needs fewer years to show its averages


class Interval(NamedTuple):
    """A 95% confidence interval."""

    low: float
    high: float


@dataclass(frozen=True)
class Simulation:
    """Weighted means of the replications, and each one's figures.

    Attributes:
        costs: the mean `Costs`.
        fill_rate: the share of demand served from stock.
        total_interval: the total's 95% confidence interval, from `low` to `high`.
        fill_rate_interval: the fill rate's.
        demand_levels: each replication's level of demand.
        weights: what each counts for in the means.
        totals: each one's cost a year.
        fill_rates: each one's fill rate.
    """

    costs: Costs
    fill_rate: float
    total_interval: Interval
    fill_rate_interval: Interval
    demand_levels: Floats = field(repr=False, compare=False)
    weights: Floats = field(repr=False, compare=False)
    totals: Floats = field(repr=False, compare=False)
    fill_rates: Floats = field(repr=False, compare=False)


@dataclass(frozen=True)
class NetworkSimulation(Simulation):
    """A network's `Simulation`. `buyer_intervals` has the interval of each buyer's fill rate."""

    costs: NetworkCosts
    buyer_intervals: tuple[Interval, ...]


def mean_interval(samples: Floats, weights: Floats) -> Interval:
    """Student's interval for independent samples. For stratified ones it is on the safe side."""
    from scipy.special import stdtrit  # here, since SciPy takes long to load

    mean, freedom = samples @ weights, len(samples) - 1
    margin = stdtrit(freedom, 0.975) * math.sqrt((samples - mean) ** 2 @ weights / freedom)
    return Interval(float(mean - margin), float(mean + margin))


def _fill_rate(demand: Floats, short: Floats, weights: Floats) -> tuple[float, Interval]:
    if not (mean_demand := float(demand @ weights)):
        return 1.0, Interval(0.0, 1.0)
    share = min(1.0, float(short @ weights) / mean_demand)
    if len(weights) == 1:
        return 1 - share, Interval(0.0, 1.0)
    # The fill rate is a ratio of means, so its error is that of these residuals.
    low, high = mean_interval(1 - share - (short - share * demand) / mean_demand, weights)
    return 1 - share, Interval(max(0.0, low), min(1.0, high))


class Experiment:
    """Replications of one policy. Iterating runs them one by one, so a caller can show progress."""

    def __init__(
        self,
        scenario: Scenario | Network,
        policy: Any,
        years: float | None,
        replications: int,
        seed: int,
        arrivals: str | None,
    ) -> None:
        if arrivals is not None and arrivals not in ARRIVALS:
            raise unknown_name("arrivals", arrivals, ARRIVALS)
        problem = scenario.operating_problem
        random = DemandProcess(arrivals or problem.process) is DemandProcess.COMPOUND_POISSON
        self._count = count = checks.whole("replications", replications, 1, limits.REPLICATIONS)
        seed, usual = checks.random_seed(seed), float(USUAL_YEARS)
        self.runs = runs_for(problem, policy, count, seed, random)
        if problem.has_fuzzy_costs:
            self.runs.warnings.append(AT_CENTROIDS.format(who="The simulation"))
        check_events(self.runs.events(0)[1], what="even the shortest run", blame=self.runs.blame)
        if isinstance(self.runs, Stretches):
            usual *= min(1, _USUAL_EVENTS / self.runs.events(usual)[0])
        self.years = checks.amount("years", usual if years is None else years, positive=True)
        if self.years > limits.SIMULATED_YEARS:
            cause = f"{quoted(years)} is above the limit of {limits.SIMULATED_YEARS:,}."
            raise InputError("years", cause)
        mean, most = self.runs.events(self.years)
        check_events(most, limits.EVENTS_IN_ONE_REPLICATION, "one replication")
        self.events = count * mean
        check_events(self.events, limits.EVENTS_IN_ONE_SIMULATION, "this simulation")

    def __iter__(self) -> Iterator[Account]:
        for replication in range(self._count):
            chain, start, end = self.runs.run(replication, self.years)
            yield chain.account(start, end)

    def summarise(self, accounts: Sequence[Account]) -> Simulation:
        parts = {name: np.array([a.costs.parts[name] for a in accounts]) for name in PART_NAMES}
        demand, short = np.array([(a.demand.sum(), a.short.sum()) for a in accounts]).T
        totals, (_, levels, weights) = Parts(**parts).total, self.runs.sample
        means = {name: float(values @ weights) for name, values in parts.items()}
        if not demand @ weights:
            raise InputError("years", "no customer came in so short a run. Give it more years.")
        warnings, total_interval = list(self.runs.warnings), Interval(0.0, math.inf)
        if len(totals) == 1:
            warnings.append("One replication cannot give a confidence interval.")
        else:
            total_interval = mean_interval(totals, weights)
        fill_rate, fill_rate_interval = _fill_rate(demand, short, weights)
        return Simulation(
            Costs(**means, fill_rate=fill_rate, warnings=tuple(warnings)),
            fill_rate,
            total_interval,
            fill_rate_interval,
            levels,
            weights,
            totals,
            np.maximum(1 - short / np.where(demand > 0, demand, 1), 0.0),
        )

    def summarise_network(self, network: Network, accounts: Sequence[Account]) -> NetworkSimulation:
        whole = self.summarise(accounts)
        demand, short = np.array([(a.demand, a.short) for a in accounts]).transpose(1, 2, 0)
        served, intervals = zip(
            *(_fill_rate(*own, whole.weights) for own in zip(demand, short, strict=True)),
            strict=True,
        )
        sizes = np.array([buyer.sale_size or 1 for buyer in network.buyers])
        unseen = [
            f"Only about {count:,.0f} customers came to {quoted(buyer.name)}, too few to measure "
            "its fill rate or the interval. Give it more years or replications."
            for buyer, count in zip(network.buyers, demand.sum(1) * self.years / sizes, strict=True)
            if count < _FEW_CUSTOMERS
        ]
        costs = NetworkCosts.shared(
            np.tensordot(whole.weights, [a.shop_costs for a in accounts], 1),
            [whole.costs.vendor_ordering, whole.costs.vendor_holding, whole.costs.vendor_shortage],
            demand @ whole.weights,
            served,
            [*whole.costs.warnings, *unseen],
        )
        figures: dict[str, Any] = vars(whole) | {"costs": costs}
        return NetworkSimulation(**figures, buyer_intervals=intervals)


@overload
def simulate(
    scenario: Scenario,
    policy: Policy,
    years: float | None = ...,
    replications: int = ...,
    seed: int | None = ...,
    arrivals: str | None = ...,
) -> Simulation: ...
@overload
def simulate(
    scenario: Network,
    policy: NetworkPolicy,
    years: float | None = ...,
    replications: int = ...,
    seed: int | None = ...,
    arrivals: str | None = ...,
) -> NetworkSimulation: ...
def simulate(
    scenario: Scenario | Network,
    policy: Policy | NetworkPolicy,
    years: float | None = None,
    replications: int = USUAL_REPLICATIONS,
    seed: int | None = None,
    arrivals: str | None = None,
) -> Simulation:
    """Runs `policy` in the physical system, whatever the scenario's model.

    Args:
        scenario: the firms and the demand, or a network.
        policy: what they order by.
        years: the length of each replication. Left out it is 20, or less for a very busy item
            with random customers.
        replications: how many. Each takes one level of demand, stratified by membership.
        seed: the same seed gives the same customers, for any policy. Left out, each run differs.
        arrivals: "steady" for an even flow, or "random" for Poisson customers. Left out, it
            follows the scenario.

    >>> from fsc import paper_example
    >>> simulate(paper_example(), Policy(20, 25, 5, 5), seed=1).fill_rate
    1.0
    """
    seed = secrets.randbits(63) if seed is None else seed
    if isinstance(scenario, Network):
        checks.kind("policy", policy, NetworkPolicy)
        experiment = Experiment(scenario, policy, years, replications, seed, arrivals)
        return experiment.summarise_network(scenario, list(experiment))
    checks.kind("scenario", scenario, Scenario)
    checks.kind("policy", policy, Policy)
    experiment = Experiment(scenario, policy, years, replications, seed, arrivals)
    return experiment.summarise(list(experiment))
