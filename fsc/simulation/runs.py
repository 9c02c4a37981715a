"""Two ways to set up a replication: over whole cycles of the vendor, or over a stretch of time.

Both are derived here.
"""

import math
from dataclasses import replace
from functools import cached_property
from typing import Any, NamedTuple, Protocol

import numpy as np

from fsc.arrays import Floats
from fsc.fuzzy import FuzzyArray
from fsc.problem import DemandProcess, Policy, Problem, Rule, Rules, Shop
from fsc.problem.policy import as_run
from fsc.simulation.chain import Chain, SimulatedShop, StockPoint
from fsc.simulation.customers import Customers, SteadyFlow, equal_sales, geometric_sales
from fsc.simulation.events import EVENTS_OF_AN_ORDER, LONG_CYCLE, LONG_WAIT
from fsc.simulation.strata import Sample, even_edges, fitted_edges, sample

_CUSTOMERS_A_YEAR = 100_000
_DRAWS_IN_A_LEAD_TIME = 300  # with as many, a flow between them keeps 99.9% of demand's variance
_LEAST_BATCH = 4


class Run(NamedTuple):
    """A chain, and the time over which it counts."""

    chain: Chain
    start: float
    end: float


class Runs(Protocol):
    warnings: list[str]
    blame: tuple[str, str]  # if even the shortest run has too many events

    @property
    def sample(self) -> Sample: ...

    def events(self, years: float) -> tuple[float, float]:
        """About how many one replication has: on average, and at most."""

    def run(self, replication: int, years: float, level: float | None = None) -> Run:
        """`level` takes the place of the replication's own demand, with the likely lead times."""


class WholeCycles:
    """For a problem whose demand is a steady flow, which then has no sampling error.

    The buyer starts with r + Q on hand, and the vendor with (K1 + K2)·Q.
    """

    def __init__(
        self, problem: Problem, policy: Policy, count: int, seed: int, random: bool
    ) -> None:
        self._problem, self._count, self._seed, self._random = problem, count, seed, random
        top_rate = problem.shop.lead_time_demand.high / problem.shop.firm.lead_time
        self._size = size = math.ceil(top_rate / _CUSTOMERS_A_YEAR)
        self._policy = policy = as_run(problem, policy)
        self.warnings: list[str] = []
        wait = problem.shop.lead_time_demand.high * (1 + problem.lead_time_ratio)
        cycle = max(policy.vendor_order_quantity, policy.vendor_reorder_point)
        self.blame = LONG_WAIT if wait > cycle else LONG_CYCLE
        if random:
            self._policy = replace(
                policy,
                order_quantity=size * max(1, round(policy.order_quantity / size)),
                reorder_point=size * round(policy.reorder_point / size),
            )
        if random and size > 1:
            self.warnings.append(
                f"Each customer takes {size:,} units, to keep to {_CUSTOMERS_A_YEAR:,} "
                "customers a year. Q and r are rounded to whole customers' orders."
            )

    @cached_property
    def sample(self) -> Sample:
        demand, policy = FuzzyArray.of([self._problem.shop.lead_time_demand]).take(0), self._policy
        if self._random:  # every policy must meet the same customers
            return sample(demand, even_edges(self._count), self._seed)
        # One more lot waits for the vendor each time demand in its lead time passes a whole lot.
        lots = policy.reorder_multiple + np.arange(1, policy.order_multiple + 1)
        jumps = lots * policy.order_quantity / (self._problem.lead_time_ratio or math.inf)
        return sample(demand, fitted_edges(demand, self._count, jumps), self._seed)

    def _cycles(self, level: float, years: float) -> tuple[int, int]:
        """Vendor cycles to count, and enough in all to cover the warm-up before them."""
        lead_time, vendor_lot = (
            self._problem.shop.firm.lead_time,
            self._policy.vendor_order_quantity,
        )
        counted = max(1, round(years * level / lead_time / vendor_lot))
        warm_up = level * (1 + self._problem.lead_time_ratio)
        if self._random:  # ten standard deviations more than is expected
            warm_up += 10 * math.sqrt(warm_up * self._size) + 20 * self._size
        return counted, counted + math.ceil(warm_up / vendor_lot) + 3

    def events(self, years: float) -> tuple[float, float]:
        def at(level: float) -> float:
            orders = self._cycles(level, years)[1] * self._policy.order_multiple
            customers = self._random * orders * self._policy.order_quantity / self._size
            return EVENTS_OF_AN_ORDER * (orders + self._policy.reorder_multiple) + customers

        return at(self._problem.shop.lead_time_demand.centroid), at(
            self._problem.shop.lead_time_demand.high
        )

    def run(self, replication: int, years: float, level: float | None = None) -> Run:
        level = level or float(self.sample.levels[replication])
        buyer, policy = self._problem.shop.firm, self._policy
        (counted, cycles), rate = self._cycles(level, years), level / buyer.lead_time
        customers: Customers = SteadyFlow(rate)
        if self._random:
            rng = np.random.default_rng([self._seed, replication + 1])
            customers = equal_sales(rate, self._size, cycles * policy.vendor_order_quantity, rng)
        stock = StockPoint(buyer, buyer.lead_time, policy.order_quantity, policy.reorder_point)
        chain = Chain(
            warehouse_stock(self._problem, Rules.of(self._problem, policy)),
            [SimulatedShop.ordering(stock, customers, cycles * policy.order_multiple)],
            policy.order_quantity,
        )
        # Costs count from the first cycle that starts at least L_A + L_B after the first one.
        starts = chain.vendor_orders if self._problem.warehouse else chain.orders
        first = starts.searchsorted(starts[0] + self._problem.warehouse_lead_time + buyer.lead_time)
        return Run(chain, *starts[[first, first + counted]])


def warehouse_stock(problem: Problem, rules: Rules) -> StockPoint | None:
    if problem.warehouse and rules.warehouse:
        return StockPoint(problem.warehouse, problem.warehouse.lead_time, *rules.warehouse)
    return None


class Stretches:
    """For random customers. Every firm starts at a random place in its cycle.

    So once the longest wait has passed, any stretch of time is typical, however slow the item.
    All buyers' rates lie at the same quantile, and each lead time is drawn once for a replication.
    """

    def __init__(self, problem: Problem, rules: Rules, count: int, seed: int, random: bool) -> None:
        self._problem, self._rules = problem, rules
        self._count, self._seed, self._random = count, seed, random
        self._shops = list(zip(problem.shops, rules.shops, strict=True))
        self._ranges = [problem.warehouse_lead_times, *(s.firm.lead_times for s in problem.shops)]
        review = max(shop.review_period or 0.0 for shop in problem.shops)
        longest = [lead_time.high for lead_time in self._ranges]
        self._warm_up = longest[0] + max(longest[1:]) + 2 * review
        self.warnings: list[str] = []
        self.blame = LONG_WAIT

    @cached_property
    def sample(self) -> Sample:
        """The levels are those of the first shop."""
        demand = FuzzyArray.of([self._problem.shops[0].lead_time_demand]).take(0)
        return sample(demand, fitted_edges(demand, self._count, np.zeros(0)), self._seed)

    @cached_property
    def _levels(self) -> Floats:
        demands = FuzzyArray.of([shop.lead_time_demand for shop in self._problem.shops])
        return demands.quantile(self.sample.shares[:, None])

    @cached_property
    def _lead_times(self) -> Floats:
        """A column for each firm, with one value from each equal share of its triangle."""
        rng, shape = np.random.default_rng([self._seed, 0, 1]), (self._count, len(self._ranges))
        strata = rng.permuted(np.indices(shape)[0], axis=0)
        return FuzzyArray.of(self._ranges).quantile((strata + rng.random(shape)) / self._count)

    def _draws_a_year(self, shop: Shop) -> float:
        """As many as a batched stream needs."""
        shortest = min(shop.firm.lead_time, self._problem.warehouse_lead_time or math.inf)
        return _DRAWS_IN_A_LEAD_TIME / shortest

    def events(self, years: float) -> tuple[float, float]:
        def of(shop: Shop, rule: Rule, level: float) -> float:
            rate = level / shop.firm.lead_time
            draws = min(rate / (shop.sale_size or 1), _LEAST_BATCH * self._draws_a_year(shop))
            orders = EVENTS_OF_AN_ORDER * rate / rule.order_quantity
            return (orders + self._random * draws) * (years + self._warm_up)

        usual = sum(of(shop, rule, shop.lead_time_demand.centroid) for shop, rule in self._shops)
        return usual, sum(of(shop, rule, shop.lead_time_demand.high) for shop, rule in self._shops)

    def run(self, replication: int, years: float, level: float | None = None) -> Run:
        unit, base_lot = self._problem.unit, self._rules.base_lot
        levels = [level] if level else self._levels[replication]
        likely = [lead_time.peak for lead_time in self._ranges]
        lead_times = likely if level else self._lead_times[replication]
        end, shops = self._warm_up + years, []
        starts, *streams = np.random.default_rng([self._seed, replication + 1]).spawn(len(likely))
        for (shop, (lot, point)), own_level, lead_time, rng in zip(
            self._shops, levels, lead_times[1:], streams, strict=True
        ):
            rate, head_start = own_level / shop.firm.lead_time, starts.random() * lot
            size, review = shop.sale_size or 1, shop.review_period or 0.0
            customers: Customers = SteadyFlow(rate)
            if self._random:
                batch = int(rate / size / self._draws_a_year(shop))
                batch, head_start = batch if batch >= _LEAST_BATCH else 1, head_start // unit * unit
                customers = geometric_sales(rate, size, unit, end, batch, rng)
            stock = StockPoint(shop.firm, lead_time, lot, point, head_start)
            count = int((customers.until(np.array(end)) + head_start) / lot + 1e-9)
            shops.append(
                SimulatedShop.ordering(stock, customers, count, review, starts.random() * review)
            )
        if vendor := warehouse_stock(self._problem, self._rules):
            head_start = starts.random() * vendor.lot // base_lot * base_lot
            vendor = vendor._replace(lead_time=lead_times[0], head_start=head_start)
        return Run(Chain(vendor, shops, base_lot), self._warm_up, end)


def runs_for(problem: Problem, policy: Any, count: int, seed: int, random: bool) -> Runs:
    """`random` is how the simulated customers come, which need not be as the problem says."""
    if problem.process is DemandProcess.STEADY:
        return WholeCycles(problem, policy, count, seed, random)
    if random and isinstance(policy, Policy):  # they take whole units
        unit = problem.unit
        policy = replace(
            policy,
            order_quantity=unit * max(1, round(policy.order_quantity / unit)),
            reorder_point=unit * round(policy.reorder_point / unit),
        )
    return Stretches(problem, Rules.of(problem, policy), count, seed, random)
