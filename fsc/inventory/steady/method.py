"""`operating` for a steady flow."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from fsc import limits
from fsc.arrays import Floats
from fsc.errors import InputError
from fsc.formatting import exact, percent
from fsc.inventory.batch import Batch, Policies
from fsc.inventory.compound_poisson import counting
from fsc.inventory.compound_poisson import pricing as with_customers
from fsc.inventory.cost_pieces import CostPieces
from fsc.inventory.lattice import Bounds
from fsc.inventory.model import BATCH_SIZE, Priced
from fsc.inventory.order_limits import OrderLimits
from fsc.inventory.process import ProcessMethod
from fsc.inventory.steady import bounds, known_rate, pricing, search
from fsc.inventory.steady.lots import late_lots
from fsc.messages import Wording
from fsc.problem import Costs, DemandProcess, Policy, Problem

_NOTABLE_DROP = 0.01
_DROP = (
    "This assumes a steady flow. If customers come at random and take {unit} each, the fill rate "
    "is {served}, which is {points:.1f} points lower. "
)
CUSTOMERS_WOULD_WAIT = Wording(
    _DROP + "To plan for them, set the units per sale (sale_size) to {unit}.",
    _DROP + "To plan for them, set the units per sale to {unit}.",
)
_TOO_MANY_LOTS = Wording(
    "{late:,.0f} lots of one {vendor} order can be late, above the limit of {limit:,} for a fuzzy "
    "cost."
)


class Steady(ProcessMethod):
    batch_size = BATCH_SIZE

    def price(self, problems: Sequence[Problem], policies: Policies) -> Priced:
        return pricing.price(Batch.beside(problems, policies), policies)

    def at_levels(self, problem: Problem, policies: Policies, levels: Floats) -> Priced:
        return known_rate.at_levels(Batch.single(problem), policies, levels)

    def cost_pieces(self, problem: Problem, policy: Policies) -> CostPieces:
        one, most = Batch.single(problem), limits.LOTS_IN_A_FUZZY_COST
        if (late := np.ptp(late_lots(one, policy, np.array([one.low, one.high])))) > most:
            raise InputError("order_multiple", _TOO_MANY_LOTS(late=late, limit=most))
        return known_rate.cost_pieces(problem, policy, most)

    def optimise(self, problems: Sequence[Problem]) -> Policies:
        return search.optimise(bounds.SearchSpace.of(problems))

    def region(self, problem: Problem) -> Bounds:
        return bounds.region(problem)

    def gene_ranges(self, problem: Problem) -> Bounds:
        """K2 starts at −1 only where that is best, since a wider range changes a seeded run."""
        waits = problem.warehouse and self.optimise([problem]).reorder_multiple[0] < 0
        return bounds.region(problem, -1 if waits else 0)

    def check_solvable(self, problem: Problem) -> None:
        OrderLimits.of(problem).check_for(problem)

    def warnings(self, problem: Problem, policy: Policy, costs: Costs) -> list[str]:
        """What the promise of a steady flow is worth if customers come one by one."""
        unit, shop = problem.unit, problem.shop
        most = shop.lead_time_demand.high * (1 + problem.lead_time_ratio)
        # Chance adds less than a standard deviation to a lot's shortage, and rounding a unit.
        if math.sqrt(most * unit) / 2 + unit < _NOTABLE_DROP * policy.order_quantity:
            return []
        if most / unit > limits.RANDOM_UNITS or counting.size_error(problem):
            return []
        alone = replace(shop, sale_size=unit)
        one_by_one = replace(problem, shops=(alone,), process=DemandProcess.COMPOUND_POISSON)
        served = with_customers.fill_rate(one_by_one, policy)
        if (drop := costs.fill_rate - served) <= _NOTABLE_DROP:
            return []
        return [CUSTOMERS_WOULD_WAIT(unit=exact(unit), served=percent(served), points=100 * drop)]
