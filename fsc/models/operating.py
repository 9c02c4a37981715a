"""The exact long-run cost of running a policy, averaged over demand by membership."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fsc.arrays import Floats, Indices
from fsc.errors import InputError
from fsc.formatting import percent, quantity
from fsc.models.batch import Batch, Parts, Policies, economic_quantity
from fsc.models.interface import CostModel, GeneBits, SearchSpace, even_gene, whole_gene
from fsc.models.lots import LATE_TOLERANCE, Lots, in_blocks
from fsc.scenario import Costs, Policy, Scenario

FILL_TOLERANCE = 1e-12
"""A fill rate this far under the target meets it: the rest is rounding."""

_POOR_FILL_RATE = 0.5


def ordering_costs(batch: Batch, policies: Policies) -> tuple[Floats, Floats]:
    """The buyer's and the vendor's."""
    orders = batch.mean_rate / policies.quantity
    return (
        batch.buyer_order_cost * orders,
        batch.vendor_order_cost * orders / policies.order_multiple,
    )


def parts_of(batch: Batch, policies: Policies, lots: Lots) -> Parts:
    buyer_ordering, vendor_ordering = ordering_costs(batch, policies)
    rate = batch.mean_rate
    return Parts(
        buyer_ordering,
        batch.buyer_holding_cost * lots.buyer_stock,
        batch.buyer_shortage_cost * rate * lots.short_share,
        vendor_ordering,
        batch.vendor_holding_cost * lots.vendor_stock,
        batch.vendor_shortage_cost * rate * lots.late_share,
    )


def total_and_short_share(batch: Batch, policies: Policies) -> Sequence[Floats]:
    def measure(batch: Batch, policies: Policies, lots: Lots) -> tuple[Floats, Floats]:
        return parts_of(batch, policies, lots).total, lots.short_share

    return in_blocks(measure, batch, policies)


def fill_rate(batch: Batch, policies: Policies) -> Floats:
    """The share of the buyer's demand that is served from stock."""
    return 1 - in_blocks(lambda _batch, _policies, lots: [lots.short_share], batch, policies)[0]


def longest_wait(batch: Batch, level: Floats, lot: Floats, reorder_multiple: Floats) -> Floats:
    """Demand between order and delivery of the latest lot, at a level of demand."""
    return level + np.maximum(batch.ratio * level - (reorder_multiple + 1) * lot, 0.0)


def punctual_multiple(batch: Batch, level: Floats, lot: Floats) -> Floats:
    """The least K2 with which no lot is late at a demand level."""
    return np.maximum(np.ceil(batch.ratio * level / lot - LATE_TOLERANCE) - 1, 0.0)


def in_packs(pack_size: Floats, lot: Floats) -> Floats:
    """The nearest order quantity that the pack size allows."""
    packs = np.maximum(np.rint(lot / (pack_size + 1e-100)), 1.0)
    return np.where(pack_size > 0, packs * pack_size, lot)


def safe_policies(batch: Batch) -> Policies:
    """Economic order quantities and no shortage anywhere, which meets every target."""
    rate = batch.mean_rate
    lot = in_packs(
        batch.pack_size, economic_quantity(batch.buyer_order_cost, rate, batch.buyer_holding_cost)
    )
    vendor_lot = economic_quantity(batch.vendor_order_cost, rate, batch.vendor_holding_cost)
    return Policies(
        lot,
        np.where(batch.pack_size > 0, np.ceil(batch.high), batch.high),
        np.maximum(np.rint(vendor_lot / lot), 1.0),
        punctual_multiple(batch, batch.high, lot),
    )


class Bounds(NamedTuple):
    least_quantity: Floats
    most_quantity: Floats
    most_vendor_quantity: Floats


def bounds(batch: Batch, budget: Floats) -> Bounds:
    """Ranges outside which ordering or holding alone costs more than `budget`.

    By Jensen's inequality, stock on hand is at least the mean of net stock.
    """
    pipeline = batch.ratio * batch.centroid
    at_vendor = budget / batch.vendor_holding_cost + pipeline
    at_buyer = budget / batch.buyer_holding_cost + pipeline + batch.centroid
    return Bounds(
        np.maximum(batch.buyer_order_cost * batch.mean_rate / budget, batch.pack_size),
        np.minimum(at_vendor, 2 * at_buyer),
        2 * at_vendor,
    )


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

    def check_solvable(self, scenario: Scenario) -> None:
        if not (
            scenario.buyer.shortage_cost or scenario.vendor.shortage_cost or scenario.min_fill_rate
        ):
            raise InputError(
                "buyer.shortage_cost",
                "is 0, as is the vendor's, and there is no fill-rate target, so nothing makes "
                "stock worth holding. Give a shortage cost or a target (min_fill_rate).",
            )

    def parts(self, batch: Batch, policies: Policies, subproblem: int | None = None) -> Parts:
        return Parts(*in_blocks(parts_of, batch, policies))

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

    def search_space(
        self, scenario: Scenario, subproblem: int | None, bits: GeneBits
    ) -> SearchSpace:
        batch = Batch.of([scenario])
        budget = self.parts(batch, safe_policies(batch)).total
        least, most, vendor_most = (bound[0] for bound in bounds(batch, budget))
        one = batch.take(0)
        highest = min(
            longest_wait(one, one.high, least, np.zeros(())),
            budget[0] / one.buyer_holding_cost + (1 + one.ratio) * one.centroid,
        )
        points = even_gene(0, highest, bits.reorder_point)
        genes = Policies(
            in_packs(one.pack_size, even_gene(least, most, bits.quantity)),
            np.ceil(points) if scenario.pack_size else points,
            whole_gene(1, vendor_most / least, bits.multiple),
            whole_gene(0, punctual_multiple(one, one.high, least), bits.multiple),
        )

        def price(*steps: Indices) -> tuple[Floats, Floats]:
            policies = space.policies(*steps)
            copies = batch.take(np.zeros(steps[0].size, dtype=int))
            total, short = total_and_short_share(copies, policies)
            return total, np.maximum(short - (1 - one.min_fill_rate + FILL_TOLERANCE), 0.0)

        space = SearchSpace(genes, price)
        return space


MODEL = Operating()
