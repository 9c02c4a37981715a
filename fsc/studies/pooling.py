"""The numbers of the fictional chain, for the lesson and the paper's open question."""

from functools import cache
from typing import NamedTuple

from fsc.scenario.examples import CHAIN
from fsc.solvers import solve
from fsc.solvers.optimum import NetworkSolution
from fsc.studies import networks


class Pooling(NamedTuple):
    best: NetworkSolution
    separate: float  # the total with a stock for each shop

    @property
    def saving(self) -> float:
        return 1 - self.best.costs.total / self.separate


@cache
def pooling() -> Pooling:
    return Pooling(solve(CHAIN), networks.separate_stocks(CHAIN))


@cache
def shifts() -> dict[float, tuple[NetworkSolution, float]]:
    """By the warehouse's reorder point: the best plan with it, and the warehouse's fill rate."""
    return {
        plan.policy.vendor.reorder_point: (plan, networks.vendor_fill_rate(CHAIN, plan.policy))
        for plan in networks.shifted(CHAIN, pooling().best)
    }
