"""A triangle from past sales."""

import statistics
from collections.abc import Sequence
from typing import NamedTuple

from fsc import checks
from fsc.errors import InputError
from fsc.formatting import quantity
from fsc.fuzzy import Triangle

_LEAST_PERIODS = 3
_SKEWED = 0.25


class Estimate(NamedTuple):
    demand: Triangle  # per period
    warnings: tuple[str, ...]


def most_left_out(periods: int) -> int:
    """How many periods can be dropped at each end."""
    return max(0, (periods - _LEAST_PERIODS) // 2)


def triangle_from_sales(sales: Sequence[float], leave_out: int = 0) -> Estimate:
    """The lowest, the median and the highest period, after dropping `leave_out` at each end.

    >>> triangle_from_sales([96, 107, 88, 131, 102]).demand
    Triangle(a1=88.0, a2=102.0, a3=131.0)
    """
    kept = sorted(checks.amount("sales", value) for value in sales)
    kept = kept[leave_out : len(kept) - leave_out]
    if len(kept) < _LEAST_PERIODS:
        raise InputError("sales", f"at least {_LEAST_PERIODS} periods are needed, not {len(kept)}.")
    if kept[-1] == 0:
        raise InputError("sales", "every period is 0, so there is no demand to plan for.")
    demand, mean = Triangle(kept[0], statistics.median(kept), kept[-1]), statistics.fmean(kept)
    if abs(demand.centroid - mean) <= _SKEWED * mean:
        return Estimate(demand, ())
    warning = (
        f"Sales are too uneven for a triangle: it averages {quantity(demand.centroid)} a period, "
        f"and the history {quantity(mean)}."
    )
    return Estimate(demand, (warning,))
