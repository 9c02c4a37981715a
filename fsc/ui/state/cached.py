"""Results that several reruns or pages need. Each cache is bounded, and its key is the whole input.

A visitor can therefore only ever get a result for inputs that they entered themselves.
"""

from functools import cache, lru_cache, partial

from fsc import methods
from fsc.analysis import comparison, genetic_runs, reproduction, simulations, sweeps, true_demand
from fsc.analysis.robustness import Robustness, robustness_with
from fsc.analysis.safety_stock import safety_stock as _safety_stock
from fsc.inventory.model import CostModel
from fsc.methods.criteria import fuzzy_cost as _fuzzy_cost
from fsc.methods.models import MODELS
from fsc.problem import Scenario
from fsc.ui.state import work

solve = lru_cache(maxsize=256)(methods.solve)
running_costs = lru_cache(maxsize=256)(comparison.running_costs)
compare = lru_cache(maxsize=64)(comparison.compare)
cheapest_by_target = lru_cache(maxsize=64)(comparison.cheapest_by_target)
fuzzy_cost = lru_cache(maxsize=16)(_fuzzy_cost)
at_highest = lru_cache(maxsize=64)(true_demand.at_highest)
safety_stock = lru_cache(maxsize=64)(_safety_stock)
stock_over_time = lru_cache(maxsize=64)(simulations.stock_over_time)
cost_surface = lru_cache(maxsize=16)(genetic_runs.cost_surface)
sweep = lru_cache(maxsize=64)(partial(sweeps.sweep_with, work.solve_many))
tornado = lru_cache(maxsize=32)(partial(sweeps.tornado, work.solve_many))
grid = lru_cache(maxsize=32)(partial(sweeps.grid, work.solve_many))

paper_tables = cache(reproduction.all_tables)
walk_to_equations = cache(reproduction.walk_to_equations)


@lru_cache(maxsize=64)
def robustness(scenario: Scenario) -> Robustness:
    return robustness_with(work.solve_unseen, scenario, solve(scenario).costs)


def model_of(scenario: Scenario) -> CostModel:
    return MODELS[scenario.model]


@cache
def discrepancies() -> list[reproduction.Discrepancy]:
    return list(reproduction.discrepancies(paper_tables()))
