"""The exact long-run cost of running a policy, averaged over demand by membership."""

from collections.abc import Sequence

import numpy as np

from fsc.errors import InputError
from fsc.formatting import percent, quantity
from fsc.models import steady
from fsc.models.batch import Batch, Policies
from fsc.models.interface import Bits, Bounds, CostModel, Priced, Ranked
from fsc.scenario import Costs, Policy, Scenario

_POOR_FILL_RATE = 0.5


def meets_target(scenario: Scenario, costs: Costs) -> bool:
    return costs.fill_rate >= (scenario.min_fill_rate or 0) - 1e-9


def keeps_to_packs(scenario: Scenario, policy: Policy) -> bool:
    if not scenario.pack_size:
        return True
    packs = policy.order_quantity / scenario.pack_size
    return abs(packs - round(packs)) <= 1e-9 * packs and policy.reorder_point % 1 == 0


class Operating(CostModel):
    name = "operating"
    summary = "the exact long-run cost of running the policy"
    purpose = "for real decisions"
    caveat = (
        "It counts lots that arrive late because the vendor ran out. It takes demand to flow at a "
        "steady rate that is not known, with no day-to-day randomness."
    )
    honours = frozenset({"pack_size", "min_fill_rate"})

    def check_solvable(self, scenario: Scenario) -> None:
        if not (
            scenario.buyer.shortage_cost or scenario.vendor.shortage_cost or scenario.min_fill_rate
        ):
            raise InputError(
                "buyer.shortage_cost",
                "is 0, as is the vendor's, and there is no fill-rate target, so nothing makes "
                "stock worth holding. Give a shortage cost or a target (min_fill_rate).",
            )

    def price(
        self, scenarios: Sequence[Scenario], policies: Policies, subproblem: int | None = None
    ) -> Priced:
        return steady.price(Batch.beside(scenarios, policies), policies)

    def warnings(self, scenario: Scenario, policy: Policy, costs: Costs) -> list[str]:
        warnings = []
        target, reached = scenario.min_fill_rate, percent(costs.fill_rate)
        if target and not meets_target(scenario, costs):
            warnings.append(f"The fill rate of {reached} misses the target of {percent(target)}.")
        elif not target and not scenario.buyer.shortage_cost:
            warnings.append(
                "The buyer has no shortage cost and no fill-rate target, so keeping customers "
                f"waiting is free. The fill rate is {reached}."
            )
        elif not target and costs.fill_rate < _POOR_FILL_RATE:
            warnings.append(
                f"Only {reached} of demand is served from stock. If that is too little, set a "
                "fill-rate target or check the buyer's shortage cost."
            )
        if scenario.pack_size and not keeps_to_packs(scenario, policy):
            warnings.append(
                f"With packs of {quantity(scenario.pack_size)}, the order must be whole packs "
                "and the reorder point a whole number. This policy's are not."
            )
        return warnings

    def region(self, scenario: Scenario, subproblem: int | None, bits: Bits) -> Bounds:
        return steady.region(Batch.of([scenario]))

    def rank(self, scenario: Scenario, policies: Policies, subproblem: int | None) -> Ranked:
        parts, fill_rate = self.price([scenario], policies)
        missed = (scenario.min_fill_rate or 0) - steady.FILL_TOLERANCE - fill_rate
        return Ranked(parts.total, np.maximum(missed, 0.0))


MODEL = Operating()
