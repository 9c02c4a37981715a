"""Overview's view by α: the cut of demand, and the cut of the cost that it leads to."""

from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from fsc.analysis.comparison import running_total
from fsc.charts.fuzzy_cost import cut_mark, fuzzy_cost_chart
from fsc.charts.theme import Figure
from fsc.formatting import money, quantity
from fsc.fuzzy import FuzzyNumber
from fsc.inventory import operating
from fsc.problem import Policy, Scenario
from fsc.ui.widgets import live, markup

ALPHAS = tuple(step / 50 for step in range(51))


@lru_cache(maxsize=16)
def _cost(scenario: Scenario, policy: Policy) -> FuzzyNumber:
    return operating.cost_pieces(scenario.operating_problem, policy).fuzzy_cost()


def chart(scenario: Scenario, policy: Policy, alpha: float) -> Figure:
    marked = {"Mean": running_total(scenario, policy)}
    return fuzzy_cost_chart(_cost(scenario, policy), alpha, marked, "Long-run cost a year")


def reading(scenario: Scenario, policy: Policy, alpha: float) -> str:
    demand = " to ".join(dict.fromkeys(map(quantity, scenario.demand.alpha_cut(alpha))))
    cost = " to ".join(dict.fromkeys(map(money, _cost(scenario, policy).alpha_cut(alpha))))
    also = ", and each cost in its own cut" if scenario.problem.has_fuzzy_costs else ""
    return markup.passage(
        f"At α = {alpha:g} demand is **{demand}**{also}. This policy's long-run cost is then "
        f"**{cost}** a year."
    )


def frames(
    scenario: Scenario, policy: Policy, demand_key: str, cost_key: str
) -> Iterator[live.Frame]:
    """For each of `ALPHAS`, what moves in the two charts with these keys."""
    for alpha in ALPHAS:
        frame: dict[str, Any] = {"reading": reading(scenario, policy, alpha)}
        frame[demand_key] = [cut_mark(scenario.demand, alpha)]
        yield frame | {cost_key: [cut_mark(_cost(scenario, policy), alpha)]}
