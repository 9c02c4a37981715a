"""`operating` for demand that flows at a steady rate, averaged over that rate by membership.

Derived here. `lots` has the stocks and shortages. Here they get their prices.
"""

from collections.abc import Sequence

import numpy as np

from fsc.arrays import Floats
from fsc.inventory.batch import Batch, Policies
from fsc.inventory.model import Priced
from fsc.inventory.steady.lots import LATE_TOLERANCE, LotAverages, in_blocks
from fsc.problem import PART_NAMES, Parts

FILL_TOLERANCE = 1e-12
"""A fill rate this far under the target meets it: the rest is rounding."""


def ordering_costs(batch: Batch, policies: Policies) -> tuple[Floats, Floats]:
    """The buyer's and the vendor's."""
    orders = batch.mean_rate / policies.quantity
    return (
        batch.buyer_order_cost * orders,
        batch.vendor_order_cost * orders / policies.order_multiple,
    )


def parts_of(batch: Batch, policies: Policies, lots: LotAverages) -> Parts[Floats]:
    buyer_ordering, vendor_ordering = ordering_costs(batch, policies)
    rate = batch.mean_rate
    return Parts(
        buyer_ordering=buyer_ordering,
        buyer_holding=batch.buyer_holding_cost * lots.buyer_stock,
        buyer_shortage=batch.buyer_shortage_cost * rate * lots.short_share,
        vendor_ordering=vendor_ordering,
        vendor_holding=batch.vendor_holding_cost * lots.vendor_stock,
        vendor_shortage=batch.vendor_shortage_cost * rate * lots.late_share,
    )


def price(batch: Batch, policies: Policies) -> Priced:
    def measure(batch: Batch, policies: Policies, lots: LotAverages) -> Sequence[Floats]:
        return [*parts_of(batch, policies, lots).parts.values(), lots.short_share]

    *costs, short = in_blocks(measure, batch, policies)
    return Priced(Parts(**dict(zip(PART_NAMES, costs, strict=True))), 1 - short)


def worst_lead_time_demand(
    batch: Batch, level: Floats, lot: Floats, reorder_multiple: Floats
) -> Floats:
    """y of the first lot, which is the latest: the demand between its order and its delivery."""
    return level + np.maximum(batch.ratio * level - (reorder_multiple + 1) * lot, 0.0)


def punctual_multiple(batch: Batch, level: Floats, lot: Floats) -> Floats:
    """The least K2 from 0 up with which no lot is late at a demand level."""
    return np.maximum(np.ceil(batch.ratio * level / lot - LATE_TOLERANCE) - 1, 0.0)


def nearest_edge(batch: Batch, lot: Floats) -> Floats:
    """The nearest Q at which a lot just stops being late at the highest demand; 0 if s is."""
    peak_need = batch.ratio * batch.high
    return peak_need / np.maximum(np.rint(peak_need / lot), 1.0)
