"""`simulate`: many runs of the chain, each at its own level of demand."""

import math
import secrets
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from fsc import checks, limits
from fsc.arrays import Floats
from fsc.errors import InputError, echo, unknown_name
from fsc.fuzzy import FuzzyArray
from fsc.scenario import PART_NAMES, Costs, Parts, Policy, Scenario
from fsc.simulation.chain import Account, Chain
from fsc.simulation.customers import Customers, PoissonStream, SteadyFlow
from fsc.simulation.strata import Sample, even_edges, fitted_edges, sample

ARRIVALS = ("steady", "random")
USUAL_YEARS, USUAL_REPLICATIONS = 20, 200
_CUSTOMERS_A_YEAR = 100_000
_EVENTS_OF_AN_ORDER = 10  # an order takes about as much work and memory as ten customers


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
        years: float,
        replications: int,
        seed: int,
        arrivals: str,
    ) -> None:
        self.scenario, self.years = scenario, checks.amount("years", years, positive=True)
        if self.years > limits.SIMULATED_YEARS:
            raise InputError(
                "years", f"{echo(years)} is above the limit of {limits.SIMULATED_YEARS:,}."
            )
        if arrivals not in ARRIVALS:
            raise unknown_name("arrivals", arrivals, ARRIVALS)
        self.random, self.seed = arrivals == "random", checks.random_seed(seed)
        self._count = checks.whole("replications", replications, 1, limits.REPLICATIONS)

        top_rate = scenario.lead_time_demand.high / scenario.buyer.lead_time
        self.size = size = math.ceil(top_rate / _CUSTOMERS_A_YEAR)
        self.policy = policy
        if self.random:
            self.policy = replace(
                policy,
                order_quantity=size * max(1, round(policy.order_quantity / size)),
                reorder_point=size * round(policy.reorder_point / size),
            )
        most = self._events(scenario.lead_time_demand.high)
        check_events(most, limits.EVENTS_IN_ONE_REPLICATION, "one replication")
        self.events = self._count * self._events(scenario.lead_time_demand.centroid)
        check_events(self.events, limits.EVENTS_IN_ONE_SIMULATION, "this simulation")

    @property
    def levels(self) -> Floats:
        return self._sample.levels

    @cached_property
    def _sample(self) -> Sample:
        """Drawn on first use, since counting events or running one chain needs none."""
        demand, policy = FuzzyArray.of([self.scenario.lead_time_demand]).take(0), self.policy
        if self.random:  # every policy must meet the same customers
            return sample(demand, even_edges(self._count), self.seed)
        # One more lot waits for the vendor each time demand in its lead time passes a whole lot.
        lots = policy.reorder_multiple + np.arange(1, policy.order_multiple + 1)
        jumps = lots * policy.order_quantity / (self.scenario.lead_time_ratio or math.inf)
        return sample(demand, fitted_edges(demand, self._count, jumps), self.seed)

    def _cycles(self, level: float) -> tuple[int, int]:
        """Vendor cycles to count, and enough in all to cover the warm-up before them."""
        lead_time, vendor_lot = self.scenario.buyer.lead_time, self.policy.vendor_order_quantity
        counted = max(1, round(self.years * level / lead_time / vendor_lot))
        warm_up = level * (1 + self.scenario.lead_time_ratio)
        if self.random:  # ten standard deviations more than is expected
            warm_up += 10 * math.sqrt(warm_up * self.size) + 20 * self.size
        return counted, counted + math.ceil(warm_up / vendor_lot) + 3

    def _events(self, level: float) -> float:
        orders = self._cycles(level)[1] * self.policy.order_multiple
        customers = orders * self.policy.order_quantity / self.size if self.random else 0
        return _EVENTS_OF_AN_ORDER * (orders + self.policy.reorder_multiple) + customers

    def chain(self, level: float, replication: int = 0, extra_cycles: int = 0) -> Chain:
        rate, cycles = level / self.scenario.buyer.lead_time, self._cycles(level)[1] + extra_cycles
        customers: Customers = SteadyFlow(rate)
        if self.random:
            rng = np.random.default_rng([self.seed, replication + 1])
            customers = PoissonStream(
                rate, self.size, cycles * self.policy.vendor_order_quantity, rng
            )
        return Chain(self.scenario, self.policy, customers, cycles)

    def __iter__(self) -> Iterator[Account]:
        for replication, level in enumerate(self.levels.tolist()):
            chain = self.chain(level, replication)
            yield chain.account(chain.first_settled_cycle(), self._cycles(level)[0])

    def summarise(self, accounts: Sequence[Account]) -> Simulation:
        parts = {name: np.array([a.costs.parts[name] for a in accounts]) for name in PART_NAMES}
        demand, short = np.array([(a.demand, a.short) for a in accounts]).T
        totals, weights = Parts(**parts).total, self._sample.weights
        means = {name: float(values @ weights) for name, values in parts.items()}
        share = min(1.0, float(short @ weights / (demand @ weights)))
        warnings = []
        if self.random and self.size > 1:
            warnings.append(
                f"Each customer takes {self.size:,} units, to keep to {_CUSTOMERS_A_YEAR:,} "
                "customers a year. Q and r are rounded to whole customers' orders."
            )
        if len(totals) == 1:
            warnings.append("One replication cannot give a confidence interval.")
            total_interval, low, high = Interval(0.0, math.inf), 0.0, 1.0
        else:
            total_interval = mean_interval(totals, weights)
            # The fill rate is a ratio of means, so its error is that of these residuals.
            residuals = (short - share * demand) / (demand @ weights)
            low, high = mean_interval(1 - share - residuals, weights)
        return Simulation(
            Costs(**means, fill_rate=1 - share, warnings=tuple(warnings)),
            1 - share,
            total_interval,
            Interval(max(0.0, low), min(1.0, high)),
            self.levels,
            weights,
            totals,
            np.maximum(1 - short / demand, 0.0),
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
    years: float = USUAL_YEARS,
    replications: int = USUAL_REPLICATIONS,
    seed: int | None = None,
    arrivals: str = "steady",
) -> Simulation:
    """Runs `policy` in the physical system, whatever the scenario's model.

    Args:
        scenario: the firms and the demand.
        policy: what they order by.
        years: the length of each replication, rounded to whole cycles of the vendor.
        replications: how many. Each takes one level of demand, stratified by membership.
        seed: the same seed gives the same customers, for any policy. Left out, each run differs.
        arrivals: "steady" for an even flow, or "random" for Poisson customers.

    >>> from fsc import paper_example
    >>> simulate(paper_example(), Policy(20, 25, 5, 5), seed=1).fill_rate
    1.0
    """
    checks.kind("scenario", scenario, Scenario)
    checks.kind("policy", policy, Policy)
    seed = secrets.randbits(63) if seed is None else seed
    experiment = Experiment(scenario, policy, years, replications, seed, arrivals)
    return experiment.summarise(list(experiment))
