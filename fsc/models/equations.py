"""Section 3 of the paper as printed, with its constraints enforced."""

from typing import NamedTuple

import numpy as np

from fsc.arrays import Floats
from fsc.formatting import money, quantity
from fsc.models import paper
from fsc.models.batch import Batch, Policies, economic_quantity
from fsc.models.interface import Bits, Bounds, Ranked
from fsc.scenario import Costs, Parts, Policy, Scenario

# The buyer's lot counts as forced down when it is at its cap and under this share of the EOQ.
_FORCED_LOT_SHARE = 0.5


class Ranges(NamedTuple):
    """Ranges that hold the optimum. K2 is 0 throughout where the vendor has no lead time."""

    least_quantity: Floats
    most_quantity: Floats
    least_reorder_multiple: Floats
    most_reorder_multiple: Floats
    most_vendor_quantity: Floats


def greatest_credit(batch: Batch, reorder_point: Floats, vendor_reorder_point: Floats) -> Floats:
    """The most that safety stock can take off the total, from these reorder points upward.

    Added to a total, it bounds the sum of the terms that vary with Q, which are all positive.
    """
    vendor_gap = paper.vendor_mean_demand(batch) - vendor_reorder_point
    at_vendor = paper.vendor_holding_rate(batch) * np.maximum(vendor_gap, 2 * vendor_gap)
    return batch.buyer_holding_cost * (batch.centroid - reorder_point) + at_vendor


def bounds(batch: Batch, subproblem: int | None) -> Ranges:
    """No term of the optimum can exceed the whole cost of a plain policy near the EOQ."""
    low, high = paper.reorder_range(batch, subproblem)
    vendor_low, vendor_high = paper.vendor_reorder_range(batch, subproblem)
    formulas, delayed = paper.Formulas(batch), batch.ratio > 0
    lot = economic_quantity(batch.buyer_order_cost, batch.annual_demand, batch.buyer_holding_cost)
    reorder_multiple = np.ceil(vendor_high / lot)
    lot = np.where(delayed, vendor_high / np.maximum(reorder_multiple, 1), lot)
    at_vendor = paper.vendor_shortage(batch, vendor_high)
    order_multiple = formulas.best_order_multiple(lot, vendor_high, at_vendor)
    plain = Policies(lot, high, order_multiple, reorder_multiple)
    total = formulas.parts(plain, paper.buyer_shortage(batch, high), at_vendor).total
    credit = greatest_credit(batch, low, vendor_low)
    budget = total + credit + 1e-12 * (abs(total) + abs(credit))

    vendor_rate = paper.vendor_holding_rate(batch)
    least = batch.annual_demand * batch.buyer_order_cost / budget
    most = 2 * budget / (batch.buyer_holding_cost + 2 * vendor_rate)
    most = np.where(delayed, np.minimum(most, vendor_high), most)
    fewest = np.minimum(np.ceil(vendor_low / most), reorder_multiple)
    return Ranges(
        least,
        most,
        fewest,
        np.maximum(np.floor(vendor_high / least), reorder_multiple),
        2 * budget / vendor_rate,
    )


class Equations(paper.PaperModel):
    name = "equations"
    summary = "the paper's Section 3 as printed"
    purpose = "to study the paper's model"
    caveat = (
        "It counts backorders as negative stock, and charges a full shortage in every cycle. "
        "It assumes that the buyer's lots are never late."
    )

    def objection(self, scenario: Scenario) -> str | None:
        if scenario.demand.low == 0:
            return "needs a least demand (a1) above zero, not 0."
        return None

    def subproblems(self, scenario: Scenario) -> tuple[int | None, ...]:
        return paper.SUBPROBLEMS

    def parts(
        self, batch: Batch, policies: Policies, subproblem: int | None = None
    ) -> Parts[Floats]:
        return paper.Formulas(batch).parts(
            policies,
            paper.buyer_shortage(batch, policies.reorder_point),
            paper.vendor_shortage(batch, policies.reorder_multiple * policies.quantity),
        )

    def warnings(self, scenario: Scenario, policy: Policy, costs: Costs) -> list[str]:
        warnings = super().warnings(scenario, policy, costs)
        warnings.extend(
            f"The {firm}'s holding cost is negative ({money(cost)}), because the equations count "
            'backorders as negative stock. Use "operating" for real decisions.'
            for firm, cost in (("buyer", costs.buyer_holding), ("vendor", costs.vendor_holding))
            if cost < 0
        )
        cap = scenario.lead_time_ratio * scenario.lead_time_demand.high
        buyer = scenario.buyer
        natural = economic_quantity(
            *np.array([buyer.order_cost, scenario.effective_annual_demand, buyer.holding_cost])
        )
        if 0 < cap < _FORCED_LOT_SHARE * natural:
            warnings.append(
                f"The equations cap the buyer's order at {quantity(cap)} units, because the "
                "vendor's lead time is short, and such small lots raise the cost. "
                'Use "operating" for real decisions.'
            )
        return warnings

    def region(self, scenario: Scenario, subproblem: int | None, bits: Bits) -> Bounds:
        batch = Batch.single(scenario)
        ranges = bounds(batch, subproblem)
        low, high = map(float, paper.vendor_reorder_range(batch, subproblem))
        least_point, most_point = map(float, paper.reorder_range(batch, subproblem))
        return Bounds(
            (ranges.least_quantity, ranges.most_quantity),
            (least_point, most_point),
            (1, ranges.most_vendor_quantity / ranges.least_quantity),
            (ranges.least_reorder_multiple, ranges.most_reorder_multiple) if high > 0 else None,
            vendor_reorder_point=high if low == high else None,
        )

    def rank(self, scenario: Scenario, policies: Policies, subproblem: int | None) -> Ranked:
        batch = Batch.single(scenario)
        low, high = paper.vendor_reorder_range(batch, subproblem)
        outside = paper.breach(policies.reorder_multiple * policies.quantity, low, high)
        return Ranked(self.parts(batch, policies).total, outside / (high or 1))


MODEL = Equations()
