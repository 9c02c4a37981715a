"""`simulate`: many runs of the chain, each at its own level of demand."""

import math
import secrets
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from fsc import checks, limits
from fsc.arrays import Floats
from fsc.errors import InputError, echo, unknown_name
from fsc.scenario import PART_NAMES, Costs, Parts, Policy, Scenario
from fsc.simulation.chain import Account
from fsc.simulation.runs import Runs, Stretches, System, WholeCycles

ARRIVALS = ("steady", "random")
USUAL_YEARS, USUAL_REPLICATIONS = 20, 200
_USUAL_EVENTS = 300_000  # in a replication; a busy item needs fewer years to show its averages


class Interval(NamedTuple):
    """A 95% confidence interval."""

    low: float
    high: float


@dataclass(frozen=True)
class Simulation:
    """Weighted means of the replications, with confidence intervals and each one's figures."""

    costs: Costs
    fill_rate: float
    total_interval: Interval
    fill_rate_interval: Interval
    demand_levels: Floats = field(repr=False, compare=False)
    weights: Floats = field(repr=False, compare=False)
    totals: Floats = field(repr=False, compare=False)
    fill_rates: Floats = field(repr=False, compare=False)


def mean_interval(samples: Floats, weights: Floats) -> Interval:
    """Student's interval for independent samples. For stratified ones it is on the safe side."""
    from scipy.special import stdtrit  # here, since SciPy takes long to load

    mean, freedom = samples @ weights, len(samples) - 1
    margin = stdtrit(freedom, 0.975) * math.sqrt((samples - mean) ** 2 @ weights / freedom)
    return Interval(float(mean - margin), float(mean + margin))


class Experiment:
    """Replications of one policy. Iterating runs them one by one, so a caller can show progress."""

    def __init__(
        self,
        scenario: Scenario,
        policy: Policy,
        years: float | None,
        replications: int,
        seed: int,
        arrivals: str | None,
    ) -> None:
        if arrivals is not None and arrivals not in ARRIVALS:
            raise unknown_name("arrivals", arrivals, ARRIVALS)
        random = arrivals == "random" if arrivals else scenario.random_customers
        self._count = count = checks.whole("replications", replications, 1, limits.REPLICATIONS)
        seed, usual = checks.random_seed(seed), float(USUAL_YEARS)
        self.runs: Runs
        if scenario.random_customers:
            self.runs = Stretches(System.of(scenario, policy, whole=random), count, seed, random)
            usual *= min(1, _USUAL_EVENTS / self.runs.events(usual)[0])
        else:
            self.runs = WholeCycles(scenario, policy, count, seed, random)
        self.years = checks.amount("years", usual if years is None else years, positive=True)
        if self.years > limits.SIMULATED_YEARS:
            problem = f"{echo(years)} is above the limit of {limits.SIMULATED_YEARS:,}."
            raise InputError("years", problem)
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
        mean_demand, warnings = float(demand @ weights), list(self.runs.warnings)
        if not mean_demand:
            raise InputError("years", "no customer came in so short a run. Give it more years.")
        share = min(1.0, float(short @ weights) / mean_demand)
        if len(totals) == 1:
            warnings.append("One replication cannot give a confidence interval.")
            total_interval, low, high = Interval(0.0, math.inf), 0.0, 1.0
        else:
            total_interval = mean_interval(totals, weights)
            # The fill rate is a ratio of means, so its error is that of these residuals.
            residuals = (short - share * demand) / mean_demand
            low, high = mean_interval(1 - share - residuals, weights)
        return Simulation(
            Costs(**means, fill_rate=1 - share, warnings=tuple(warnings)),
            1 - share,
            total_interval,
            Interval(max(0.0, low), min(1.0, high)),
            levels,
            weights,
            totals,
            np.maximum(1 - short / np.where(demand > 0, demand, 1), 0.0),
        )


def check_events(events: float, limit: int, what: str) -> None:
    if events > limit:
        raise InputError(
            "years",
            f"{what} would take about {events:,.0f} events, above the limit of {limit:,}. "
            "Use fewer years or replications, or a larger order quantity.",
        )


def simulate(
    scenario: Scenario,
    policy: Policy,
    years: float | None = None,
    replications: int = USUAL_REPLICATIONS,
    seed: int | None = None,
    arrivals: str | None = None,
) -> Simulation:
    """Runs `policy` in the physical system, whatever the scenario's model.

    Args:
        scenario: the firms and the demand.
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
    checks.kind("scenario", scenario, Scenario)
    checks.kind("policy", policy, Policy)
    seed = secrets.randbits(63) if seed is None else seed
    experiment = Experiment(scenario, policy, years, replications, seed, arrivals)
    return experiment.summarise(list(experiment))
