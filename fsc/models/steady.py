"""`operating` for demand that flows at a steady rate, averaged over that rate by membership."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fsc.arrays import Floats
from fsc.models.batch import Batch, Policies, economic_quantity
from fsc.models.interface import Bounds, Priced
from fsc.models.lots import LATE_TOLERANCE, Lots, in_blocks
from fsc.scenario import PART_NAMES, Parts

FILL_TOLERANCE = 1e-12
"""A fill rate this far under the target meets it: the rest is rounding."""


def ordering_costs(batch: Batch, policies: Policies) -> tuple[Floats, Floats]:
    """The buyer's and the vendor's."""
    orders = batch.mean_rate / policies.quantity
    return (
        batch.buyer_order_cost * orders,
        batch.vendor_order_cost * orders / policies.order_multiple,
    )


def parts_of(batch: Batch, policies: Policies, lots: Lots) -> Parts[Floats]:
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
    def measure(batch: Batch, policies: Policies, lots: Lots) -> Sequence[Floats]:
        return [*parts_of(batch, policies, lots).parts.values(), lots.short_share]

    *costs, short = in_blocks(measure, batch, policies)
    return Priced(Parts(**dict(zip(PART_NAMES, costs, strict=True))), 1 - short)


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
        np.where(batch.pack_size > 0, np.ceil(batch.high / batch.unit) * batch.unit, batch.high),
        np.maximum(np.rint(vendor_lot / lot), 1.0),
        punctual_multiple(batch, batch.high, lot),
    )


class Ranges(NamedTuple):
    least_quantity: Floats
    most_quantity: Floats
    most_vendor_quantity: Floats


def bounds(batch: Batch, budget: Floats) -> Ranges:
    """Ranges outside which ordering or holding alone costs more than `budget`.

    By Jensen's inequality, stock on hand is at least the mean of net stock.
    """
    pipeline = batch.ratio * batch.centroid
    at_vendor = budget / batch.vendor_holding_cost + pipeline
    at_buyer = budget / batch.buyer_holding_cost + pipeline + batch.centroid
    return Ranges(
        np.maximum(batch.buyer_order_cost * batch.mean_rate / budget, batch.pack_size),
        np.minimum(at_vendor, 2 * at_buyer),
        2 * at_vendor,
    )


def region(batch: Batch) -> Bounds:
    """For a batch of one scenario."""
    budget = price(batch, safe_policies(batch)).parts.total
    least, most, vendor_most = (bound[0] for bound in bounds(batch, budget))
    one = batch.take(0)
    highest = min(
        longest_wait(one, one.high, least, np.zeros(())),
        budget[0] / one.buyer_holding_cost + (1 + one.ratio) * one.centroid,
    )
    return Bounds(
        (least, most),
        (0, highest),
        (1, vendor_most / least),
        (0, punctual_multiple(one, one.high, least)),
        float(one.pack_size),
        float(one.unit) if one.pack_size else 0,
    )
