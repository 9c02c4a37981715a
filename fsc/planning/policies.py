"""A policy for each item, by the method that suits its terms.

| customers | terms | policy |
| --- | --- | --- |
| wait | any | the optimum of its scenario, or of its stores' network |
| leave | fixed reviews, and free orders straight from a supplier | `ProjectedStockRule` |
| leave | any other | as if they waited, and priced again with lost sales |
"""

from collections.abc import Mapping, Sequence
from functools import lru_cache, partial
from typing import NamedTuple

from fsc.arrays import distinct
from fsc.errors import InputError, quoted
from fsc.formatting import money
from fsc.inventory.lost_sales.lots import PricedChain, Served, when_sales_are_lost
from fsc.inventory.network.method import optimise
from fsc.inventory.network.search import Progress
from fsc.messages import Wording, concatenated
from fsc.methods import Solution, solve_all
from fsc.methods.optimum import check_solvable
from fsc.planning import projected, remarks, stores
from fsc.planning.demand import demand_ahead, failed, steady_scenario, with_demand
from fsc.planning.forecast.demand import Forecast
from fsc.planning.items import Item
from fsc.problem import NetworkPolicy, Policy, Rule, Rules, Scenario

_WAY_OUT = Wording(
    " To plan each location alone, use vendor=False.",
    " To plan each location alone, turn off “Via a warehouse”.",
    " To plan each location alone, use --no-vendor.",
)
MEAN_UNIT_COST = Wording(
    "The unit costs differ, so the {vendor}'s stock is valued at their mean, {price}."
)


class Advice(NamedTuple):
    """One item's, at its usual demand. `OrderBook` moves its reorder point with the forecast."""

    item: Item
    steady: Scenario
    ahead: Forecast
    rules: Rules | None  # of its chain; None under the projected rule
    place: int = 0  # among their shops
    policy: Policy | NetworkPolicy | None = None
    served: Served | None = None
    warnings: tuple[str, ...] = ()

    @property
    def rule(self) -> Rule:
        smallest = Rule(self.steady.pack_size or self.steady.unit, 0)
        return self.rules.shops[self.place] if self.rules else smallest


def steady_stores(chain: Sequence[Advice]) -> stores.Stores:
    return [(one.item.location, one.steady) for one in chain]


@lru_cache(maxsize=2048)
def _memory_of(scenario: Scenario) -> list[Solution]:
    """Empty until the scenario is solved."""
    return []


def _remembered(scenarios: Sequence[Scenario]) -> list[Solution]:
    """`solve_all`, for scenarios that come again in one list, and from week to week."""
    places, each = distinct(scenarios)
    memories = [_memory_of(scenario) for scenario in each]
    new = [place for place, memory in enumerate(memories) if not memory]
    for place, best in zip(new, solve_all([each[place] for place in new]), strict=True):
        memories[place][:] = [best]
    return [memories[place][0] for place in places.tolist()]


def _each_alone(unsolved: Sequence[Advice]) -> list[Advice]:
    found, in_lots = list(unsolved), []
    for place, one in enumerate(unsolved):
        if one.item.terms and projected.suits(one.item.terms):
            check_solvable(one.steady)
        else:
            in_lots.append(place)
    scenarios = [found[place].steady for place in in_lots]
    is_rounded = all(found[place].item.forecast for place in in_lots)
    solutions = _remembered(scenarios) if is_rounded else solve_all(scenarios)
    for place, best in zip(in_lots, solutions, strict=True):
        found[place] = found[place]._replace(
            rules=Rules.of(found[place].steady.problem, best.policy),
            policy=best.policy,
            served=Served(best.costs, best.costs.fill_rate),
            warnings=best.costs.warnings,
        )
    return found


def _together(
    chain: Sequence[Advice], left_out: Sequence[Item], progress: Progress
) -> list[Advice]:
    network = stores.network_of(steady_stores(chain))
    policy, costs = optimise(network.problem, progress)
    warnings, rules = [*costs.warnings], Rules.of(network.problem, policy)
    if len({one.steady.input("vendor_unit_cost") for one in chain}) > 1:
        warnings.append(MEAN_UNIT_COST(price=money(network.vendor.unit_cost or 0)))
    if left_out:
        names = ", ".join(quoted(item.location) for item in left_out[:3])
        warnings.append(remarks.ROWS_LEFT_OUT(names=names))
    return [
        one._replace(rules=rules, place=place, policy=policy, served=served, warnings=(*warnings,))
        for place, (one, served) in enumerate(
            zip(chain, map(Served, costs.by_buyer, costs.fill_rates), strict=True)
        )
    ]


class Advised:
    """By each item's place in its list. Prices are for customers who wait, until `lose_sales`."""

    def __init__(
        self,
        chains: Sequence[Sequence[tuple[int, Item]]],
        fit: str,
        progress: Progress = lambda share: None,
    ) -> None:
        self.items = {place: with_demand(item, fit) for chain in chains for place, item in chain}
        self.advice: dict[int, Advice] = {}  # for all but those that failed, or get no stock
        self.chains: list[list[int]] = []
        alone: dict[int, Advice] = {}
        for done, chain in enumerate(chains):
            unsolved = self._unsolved([place for place, _ in chain])
            if stores.share_a_vendor([one.item for one in unsolved.values()]):
                left_out = [item for place, _ in chain if (item := self.items[place]).error]
                told = partial(_tell, progress, done, len(chains))
                self._solve_together(unsolved, left_out, told)
            else:
                alone |= unsolved
        self._solve_alone(alone)

    def _unsolved(self, places: Sequence[int]) -> dict[int, Advice]:
        found = {}
        for place in places:
            if scenario := (item := self.items[place]).scenario:
                try:
                    steady = steady_scenario(item, scenario)
                    found[place] = Advice(item, steady, demand_ahead(item, scenario), None)
                except InputError as error:
                    self.items[place] = failed(item, error)
        return found

    def _solve_together(
        self, unsolved: Mapping[int, Advice], left_out: Sequence[Item], progress: Progress
    ) -> None:
        try:
            solved = _together([*unsolved.values()], left_out, progress)
        except InputError as error:
            refusal = InputError(error.field, concatenated(error.problem, _WAY_OUT()))
            self.items |= {place: failed(self.items[place], refusal) for place in unsolved}
        else:
            self.advice |= zip(unsolved, solved, strict=True)
            self.chains.append([*unsolved])

    def _solve_alone(self, unsolved: Mapping[int, Advice]) -> None:
        try:
            self.advice |= zip(unsolved, _each_alone([*unsolved.values()]), strict=True)
            self.chains += [[place] for place in unsolved]
        except InputError as error:  # find out whose it is
            for place, one in unsolved.items():
                if len(unsolved) == 1:
                    self.items[place] = failed(one.item, error)
                else:
                    self._solve_alone({place: one})

    def follow(self, later: Mapping[int, Item]) -> None:
        """Takes the same items' later forecasts, and keeps their lots."""
        for place, one in self.advice.items():
            self.advice[place] = one._replace(ahead=demand_ahead(later[place], one.steady))

    def lose_sales(self) -> None:
        """Finds the cost and the fill rate that hold where customers go elsewhere."""
        in_lots: dict[tuple[int, ...], PricedChain] = {}
        for places in self.chains:
            chain = [self.advice[place] for place in places]
            if (rules := chain[0].rules) and any(one.item.loses_sales for one in chain):
                problem = stores.problem_of(steady_stores(chain))
                served = [one.served for one in chain if one.served]
                in_lots[tuple(places)] = PricedChain(problem, rules, served)
        priced = (shop for one in when_sales_are_lost([*in_lots.values()]) for shop in one.shops)
        prices = dict(zip((place for places in in_lots for place in places), priced, strict=True))
        ruled = {place: (a.item, a.steady) for place, a in self.advice.items() if not a.rules}
        prices |= zip(ruled, projected.prices([*ruled.values()]), strict=True)
        for place, price in prices.items():
            if self.items[place].loses_sales:
                self.advice[place] = self.advice[place]._replace(served=price)


def _tell(progress: Progress, done: int, count: int, share: float) -> None:
    progress((done + share) / count)
