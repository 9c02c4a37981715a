"""The values that each gene can stand for: a model's own lattice, or one within its bounds."""

import numpy as np

from fsc.arrays import Floats, Indices
from fsc.models import Batch, CostModel, Policies
from fsc.models.interface import Bits, Bounds, Lattice, Range, Ranked
from fsc.scenario import Scenario
from fsc.solvers.decimals import in_decimals

NOT_ALLOWED = 1e200
"""Policies that break a constraint rank from here upward, by the size of the breach."""

_MOST_MULTIPLE_BITS = 16


def _even(ends: Range, bits: int) -> Floats:
    return np.linspace(*ends, 2**bits)


def _whole(ends: Range, least_bits: int) -> Floats:
    """Consecutive whole numbers over the range; spaced out if there are too many."""
    low, high = ends
    bits = max(least_bits, int(max(high - low, 0)).bit_length())
    if bits > _MOST_MULTIPLE_BITS:
        return _even(ends, _MOST_MULTIPLE_BITS).round()
    return low + np.arange(2.0**bits)


def _within(bounds: Bounds, bits: Bits) -> Policies:
    lots, points = (
        _even(bounds.quantity, bits.quantity),
        _even(bounds.reorder_point, bits.reorder_point),
    )
    spare = (
        _whole(bounds.reorder_multiple, bits.multiple) if bounds.reorder_multiple else np.zeros(1)
    )
    if step := bounds.quantity_step:
        lots = np.maximum(np.rint(lots / step), 1.0) * step
    if step := bounds.reorder_point_step:
        points = np.ceil(points / step) * step
    if bounds.vendor_reorder_point:
        lots = bounds.vendor_reorder_point / spare
    return Policies(lots, points, _whole(bounds.order_multiple, bits.multiple), spare)


def lattice_of(model: CostModel, scenario: Scenario, subproblem: int | None, bits: Bits) -> Lattice:
    region = model.region(scenario, subproblem, bits)
    if isinstance(region, Lattice):
        return region

    def rank(*steps: Indices) -> Ranked:
        return model.rank(scenario, lattice.policies(*steps), subproblem)

    values = _within(region, bits)
    if region.quantity_step:
        values = in_decimals(Batch.single(scenario), values)
    lattice = Lattice(values, rank, bool(region.vendor_reorder_point))
    return lattice


def ranking_keys(lattice: Lattice, steps: Indices) -> Floats:
    """The total of an allowed policy, and `NOT_ALLOWED` or more for any other."""
    total, breach = lattice.rank(*steps)
    return total if breach is None else np.where(breach > 0, NOT_ALLOWED * (1 + breach), total)
