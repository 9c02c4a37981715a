"""The expected long-run cost of running a policy, with membership read as a probability density.

The problem's demand process picks the method.
"""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from fsc.errors import InputError
from fsc.inventory import constraints
from fsc.inventory.batch import Policies
from fsc.inventory.compound_poisson.method import CompoundPoisson
from fsc.inventory.cost_pieces import CostPieces
from fsc.inventory.lattice import Bits, Bounds, Lattice, Ranked
from fsc.inventory.model import CostModel, Optima, Priced
from fsc.inventory.process import ProcessMethod
from fsc.inventory.steady.method import Steady
from fsc.inventory.steady.pricing import FILL_TOLERANCE
from fsc.messages import Wording
from fsc.problem import Costs, DemandProcess, Policy, Problem
from fsc.problem.fields import RULES
from fsc.problem.policy import as_run

METHODS: dict[DemandProcess, ProcessMethod] = {
    DemandProcess.STEADY: Steady(),
    DemandProcess.COMPOUND_POISSON: CompoundPoisson(),
}

NO_WAREHOUSE = Wording(
    "The vendor has no lead time, order cost or limits, so there is no warehouse. The policy's "
    "rule for the vendor is ignored.",
    "There is no warehouse, so the policy's rule for one is ignored.",
)
_CURE = "there is no fill-rate target, so nothing makes stock worth holding. Give a shortage cost"
_NO_REASON_TO_STOCK = Wording(
    "{is_0}{also} and " + _CURE + " or a target (min_fill_rate).",
    "{is_0}{also} and " + _CURE + " or a target.",
)


class Operating(CostModel):
    name = "operating"
    summary = "the expected cost of running the policy, with membership as a probability density"
    purpose = "for real decisions"
    caveat = (
        "It counts lots that arrive late because the vendor ran out. Demand flows steadily at a "
        "rate that is not known, or comes as random customers."
    )
    honours = frozenset(RULES)

    def check_solvable(self, problem: Problem) -> None:
        firms = [firm for firm in (problem.shop.firm, problem.warehouse) if firm]
        if not (problem.shop.min_fill_rate or any(firm.least_rates().shortage for firm in firms)):
            also = Wording(", as is the {vendor}'s,")() if problem.warehouse else ","
            is_0 = "is 0 at its least" if any(firm.rates.shortage for firm in firms) else "is 0"
            raise InputError("buyer.shortage_cost", _NO_REASON_TO_STOCK(is_0=is_0, also=also))
        METHODS[problem.process].check_solvable(problem)

    def batch_size(self, problem: Problem) -> int:
        return METHODS[problem.process].batch_size

    def price(
        self, problems: Sequence[Problem], policies: Policies, subproblem: int | None = None
    ) -> Priced:
        return METHODS[problems[0].process].price(problems, policies.as_run(problems))

    def optimise(self, problems: Sequence[Problem], subproblem: int | None = None) -> Optima:
        policies = METHODS[problems[0].process].optimise(problems)
        return Optima(policies.as_run(problems), [None] * len(problems))

    def warnings(self, problem: Problem, policy: Policy, costs: Costs) -> list[str]:
        run = as_run(problem, policy)
        return [
            *([] if run == policy else [NO_WAREHOUSE()]),
            *constraints.warnings(problem, run, costs),
            *METHODS[problem.process].warnings(problem, run, costs),
        ]

    def region(self, problem: Problem, subproblem: int | None, bits: Bits) -> Bounds:
        return METHODS[problem.process].region(problem)

    def lattice(self, problem: Problem, subproblem: int | None, bits: Bits) -> Lattice:
        ranges = METHODS[problem.process].gene_ranges(problem)
        return Lattice.within(ranges, bits, lambda some: self.rank(problem, some, subproblem))

    def rank(self, problem: Problem, policies: Policies, subproblem: int | None) -> Ranked:
        parts, fill_rate = self.price([problem], policies)
        missed = np.maximum((problem.shop.min_fill_rate or 0) - FILL_TOLERANCE - fill_rate, 0.0)
        breaches = constraints.beyond_limits(problem, policies).values()
        return Ranked(parts.total, sum(breaches, missed))


MODEL = Operating()


@lru_cache(maxsize=16)  # a page reads the curve, the fuzzy cost and the risk off the same pieces
def cost_pieces(problem: Problem, policy: Policy) -> CostPieces:
    """The policy's cost against the level of demand."""
    return METHODS[problem.process].cost_pieces(problem, Policies.of([as_run(problem, policy)]))
