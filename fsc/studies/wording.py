"""A policy in a planner's words, for pages, reports and the command line alike."""

from fsc.formatting import quantity
from fsc.scenario import PART_NAMES, Policy

PART_LABELS = {name: name.replace("_", "'s ").capitalize() for name in PART_NAMES}


def _instruction(lot: float, point: float) -> str:
    amount = quantity(lot)
    return (
        f"order {amount} unit{'' if amount == '1' else 's'} when stock falls to {quantity(point)}"
    )


def instructions(policy: Policy) -> dict[str, str]:
    """
    >>> instructions(Policy(26.2669, 25, 3, 2))["buyer"]
    'order 26.3 units when stock falls to 25'
    """
    return {
        "buyer": _instruction(policy.order_quantity, policy.reorder_point),
        "vendor": _instruction(policy.vendor_order_quantity, policy.vendor_reorder_point),
    }


def symbols(policy: Policy) -> str:
    return (
        f"Q = {quantity(policy.order_quantity)}, r = {quantity(policy.reorder_point)}, "
        f"K1 = {policy.order_multiple}, K2 = {policy.reorder_multiple}"
    )


STOCK_MEANS = "Stock means the inventory position: on hand, plus on order, less backorders."
