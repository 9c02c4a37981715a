"""Amounts in fractional packs, as a person would write them."""

import numpy as np

from fsc.arrays import Floats
from fsc.models import Batch, Policies

_ROUNDING = 1e-14  # the share by which a product of a few floats can be off


def in_decimals(batch: Batch, policies: Policies) -> Policies:
    """Q and r as they are written: three packs of 0.1 are 0.3, not 0.30000000000000004."""
    steps = np.rint(1 / batch.unit)

    def written(amount: Floats) -> Floats:
        decimal = np.rint(amount * steps) / steps
        # A pack such as 1/3 is no whole number of counting units, and its multiples must stay.
        same = (batch.unit < 1) & (np.abs(decimal - amount) <= _ROUNDING * amount)
        return np.where(same, decimal, amount)

    return policies._replace(
        quantity=written(policies.quantity), reorder_point=written(policies.reorder_point)
    )
