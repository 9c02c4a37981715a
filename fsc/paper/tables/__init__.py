"""The computation that yields the paper's Tables 1-4, inferred here from the published numbers.

It is `equations` with four changes. Three are the switches of `pricing.Departures`; the fourth is
that only points of the chromosome's lattice are searched.
"""

from collections.abc import Sequence

import numpy as np

from fsc.arrays import Floats
from fsc.errors import quoted
from fsc.formatting import money
from fsc.fuzzy import Triangle
from fsc.inventory.batch import Batch, Policies
from fsc.inventory.lattice import Bits, Lattice
from fsc.inventory.model import Optima
from fsc.messages import Wording
from fsc.paper import equations, section3
from fsc.paper.tables.pricing import Departures
from fsc.paper.tables.search import best_point
from fsc.problem import Costs, Parts, Policy, Problem

_AS_PUBLISHED = Departures()
UNCOUNTED = Wording(
    "Part of the {vendor}'s shortage goes uncounted. This policy costs {total} under {tables} and "
    "{printed} under {equations}."
)


class Tables(section3.PaperModel):
    name = "tables"
    summary = "the computation that reproduces the paper's tables"
    purpose = "to reproduce the paper"
    caveat = (
        "It is inferred from the published numbers. It counts no shortage at the vendor once "
        "K2·Q passes the vendor's most likely demand, so the cost drops there and can be far too "
        "low."
    )
    lattice_only = True

    def why_inapplicable(self, problem: Problem) -> str | None:
        demand = problem.shop.demand
        if not isinstance(demand, Triangle):
            return f"takes only a triangle, not a {demand.shape}."
        if not 0 < demand.low < demand.high:
            low, high = quoted(demand.low), quoted(demand.high)
            return f"needs 0 < a1 < a3, but a1 is {low} and a3 is {high}."
        if problem.warehouse_lead_time == 0:
            return "needs a vendor's lead time above zero, not 0."
        if (annual_demand := problem.shop.effective_annual_demand) <= 1:
            return f"needs an annual demand above 1, not {quoted(annual_demand)}."
        return None

    def subproblems(self, problem: Problem) -> tuple[int | None, ...]:
        demand = problem.shop.demand
        if demand.low == demand.peak:
            return (4,)
        return (1,) if demand.peak == demand.high else section3.SUBPROBLEMS

    def warnings(self, problem: Problem, policy: Policy, costs: Costs) -> list[str]:
        warnings = super().warnings(problem, policy, costs)
        printed = equations.MODEL.parts(Batch.of([problem]), Policies.of([policy]))
        if costs.vendor_shortage < printed.vendor_shortage[0] - 1e-9 * costs.total:
            warnings.append(UNCOUNTED(total=money(costs.total), printed=money(printed.total[0])))
        return warnings

    def cliffs(self, problem: Problem, policy: Policy) -> Floats:
        """Where the vendor's reorder point passes s·a2, and its shortage turns free."""
        demand = problem.shop.lead_time_demand
        if policy.reorder_multiple < 1 or not demand.low < demand.peak < demand.high:
            return np.zeros(0)
        return np.array([problem.lead_time_ratio * demand.peak / policy.reorder_multiple])

    def parts(
        self, batch: Batch, policies: Policies, subproblem: int | None = None
    ) -> Parts[Floats]:
        return _AS_PUBLISHED.parts(batch, policies, subproblem)

    def region(self, problem: Problem, subproblem: int | None, bits: Bits) -> Lattice:
        return _AS_PUBLISHED.lattice(Batch.single(problem), subproblem, bits)

    def optimise(self, problems: Sequence[Problem], subproblem: int | None) -> Optima:
        points = [
            best_point(
                _AS_PUBLISHED, Batch.single(problem), self.chosen_subproblems(problem, subproblem)
            )
            for problem in problems
        ]
        policies = Policies(*np.hstack([point.policy for point in points]))
        return Optima(policies, [point.subproblem for point in points])


MODEL = Tables()
