"""`operating` for compound Poisson demand."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from fsc import limits
from fsc.arrays import Floats
from fsc.errors import InputError, quoted
from fsc.formatting import exact
from fsc.fuzzy import Triangle
from fsc.inventory.batch import Policies
from fsc.inventory.compound_poisson import counting, pricing, search
from fsc.inventory.cost_pieces import CostPieces
from fsc.inventory.lattice import Bounds
from fsc.inventory.model import Priced
from fsc.inventory.process import ProcessMethod
from fsc.messages import Wording
from fsc.problem import PART_NAMES, Costs, Parts, Policy, Problem
from fsc.problem.units import LEAD_TIME, is_whole

_LEVELS = 33
NO_SALE_SIZE = Wording("Customers come at random. No sale size is given, so each takes 1 unit.")
COUNTING_UNIT = Wording("Stock and sales are counted in steps of {unit}.")
ROUNDED = Wording(
    "Random customers take whole units, so this is the price of an order of {lot} at a stock of "
    "{point}."
)
_WHY = "some run of them can always empty the shelf. Choose up to {limit:.3%}."
_OUT_OF_REACH = Wording(
    "{target}% is out of reach. With random customers (sale_size), " + _WHY,
    "{target}% is out of reach. With random customers, " + _WHY,
)


class CompoundPoisson(ProcessMethod):
    batch_size = 32  # each problem has a table of its own, of up to 2 MB

    def price(self, problems: Sequence[Problem], policies: Policies) -> Priced:
        if len(problems) <= self.batch_size:
            return pricing.price(problems, policies)
        starts = range(0, len(problems), self.batch_size)
        batches = [slice(start, start + self.batch_size) for start in starts]
        rows = np.arange(len(problems))
        each = [pricing.price(problems[batch], policies.take(rows[batch])) for batch in batches]
        parts = {n: np.concatenate([one.parts.parts[n] for one in each]) for n in PART_NAMES}
        return Priced(Parts(**parts), np.concatenate([one.fill_rate for one in each]))

    def at_levels(self, problem: Problem, policies: Policies, levels: Floats) -> Priced:
        known = np.maximum(levels, 1e-6 * problem.shop.lead_time_demand.high)
        shops = (
            replace(problem.shop, demand=Triangle(x, x, x), demand_per=LEAD_TIME) for x in known
        )
        return self.price([problem.alone(shop) for shop in shops], policies)

    def cost_pieces(self, problem: Problem, policy: Policies) -> CostPieces:
        """Chance smooths the cost, so it is priced at a few levels and is straight between them."""
        demand = problem.shop.lead_time_demand
        levels = np.union1d(np.linspace(demand.low, demand.high, _LEVELS), demand.points)
        parts, fill_rate = self.at_levels(problem, policy.take(np.zeros(len(levels), int)), levels)

        def in_pieces(values: Floats) -> Floats:
            return np.linspace(np.append(values[0], values[:-1]), values, 3)[:, None]

        start, _, end = in_pieces(levels)
        costs = np.array([in_pieces(part) for part in parts.parts.values()])
        return CostPieces(problem, start, end, costs, in_pieces(fill_rate))

    def optimise(self, problems: Sequence[Problem]) -> Policies:
        return search.optimise(problems)

    def region(self, problem: Problem) -> Bounds:
        return pricing.region(problem)

    def warnings(self, problem: Problem, policy: Policy, costs: Costs) -> list[str]:
        found, unit = list[str](), problem.unit
        if problem.shop.sale_size is None:
            found.append(NO_SALE_SIZE())
        if unit < 1:
            found.append(COUNTING_UNIT(unit=exact(unit)))
        if not (is_whole(policy.order_quantity / unit) and is_whole(policy.reorder_point / unit)):
            lot, point, *_ = counting.in_units(unit, counting.counted(unit, Policies.of([policy])))
            found.append(ROUNDED(lot=exact(lot[0]), point=exact(point[0])))
        return found

    def check_solvable(self, problem: Problem) -> None:
        if (target := problem.shop.min_fill_rate or 0) > limits.RANDOM_FILL_RATE:
            cause = _OUT_OF_REACH(target=quoted(100 * target), limit=limits.RANDOM_FILL_RATE)
            raise InputError("min_fill_rate", cause)
        counting.CountedChain.of(problem).orders.check_for(problem)
