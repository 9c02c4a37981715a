"""What one policy costs at each possible level of demand, under `operating`.

The cost C(x) is a quadratic between known breaks and may jump at them. By the extension principle
C(X) is a fuzzy number, whose α-cut runs from the least to the greatest C over demand's α-cut.
"""

from typing import NamedTuple

import numpy as np

from fsc import limits
from fsc.arrays import Floats
from fsc.errors import InputError
from fsc.models import Batch, Policies, steady
from fsc.models.lots import LATE_TOLERANCE, late_lots
from fsc.scenario import Policy, Scenario


class Curve(NamedTuple):
    level: Floats  # demand during the buyer's lead time
    total: Floats
    fill_rate: Floats


class StockOut(NamedTuple):
    threshold: float  # the buyer runs short exactly when lead-time demand is above this
    possibility: float
    necessity: float


def stock_out(scenario: Scenario, policy: Policy) -> StockOut:
    first_lot = policy.vendor_reorder_point + policy.order_quantity
    point, demand = policy.reorder_point, scenario.lead_time_demand
    threshold = min(point, (point + first_lot) / (1 + scenario.lead_time_ratio))
    lenient = threshold * (1 + 1e-12)  # an optimum sits on the edge, give or take rounding
    return StockOut(threshold, demand.possibility_above(lenient), demand.necessity_above(lenient))


def at_levels(scenario: Scenario, policy: Policy, levels: Floats) -> Curve:
    """Cost and fill rate if demand turns out to be each of `levels`."""
    batch = Batch.of([scenario]).at_levels(np.maximum(levels, limits.SMALLEST_NUMBER**2))
    policies = Policies.of([policy]).take(np.zeros(len(levels), dtype=int))
    parts, fill_rate = steady.price(batch, policies)
    return Curve(levels, parts.total, fill_rate)


def _breaks(scenario: Scenario, policy: Policy) -> Floats:
    """The levels at which a lot turns late, or the wait for it passes r or r + Q."""
    late = late_lots(Batch.of([scenario]), Policies.of([policy]))[0]
    if late > limits.LOTS_IN_A_FUZZY_COST:
        raise InputError(
            "order_multiple",
            f"{late:,.0f} lots of one vendor order can be late, above the limit of "
            f"{limits.LOTS_IN_A_FUZZY_COST:,} for a fuzzy cost.",
        )
    demand, ratio, lot = scenario.lead_time_demand, scenario.lead_time_ratio, policy.order_quantity
    index = policy.reorder_multiple + np.arange(1, late + 2)
    breaks = np.concatenate(
        [
            [demand.low, demand.high, policy.reorder_point, policy.reorder_point + lot],
            (index[:-1] + LATE_TOLERANCE) * lot / (ratio or 1),
            (policy.reorder_point + index * lot) / (1 + ratio),
        ]
    )
    return np.unique(breaks.clip(demand.low, demand.high))


class FuzzyCost:
    def __init__(self, scenario: Scenario, policy: Policy) -> None:
        self.scenario, self.policy = scenario, policy
        breaks = _breaks(scenario, policy)
        # Breaks that differ by rounding alone are one break.
        self._breaks = breaks = breaks[np.diff(breaks, prepend=-np.inf) > 1e-13 * breaks]
        self._middle, self._step = (breaks[1:] + breaks[:-1]) / 2, np.diff(breaks) / 4
        # Three inner points fix each quadratic, and with it the limits at both sides of a jump.
        inner = self._middle + self._step * np.array([[-1], [0], [1]])
        left, self._value, right = at_levels(scenario, policy, inner.ravel()).total.reshape(3, -1)
        self._slope, self._bend = (right - left) / 2, (right + left) / 2 - self._value

    def cuts(self, alphas: Floats) -> Floats:
        """The least and the greatest cost at each α, as two rows."""
        ends = np.array([self.scenario.lead_time_demand.alpha_cut(alpha) for alpha in alphas])
        at_ends = at_levels(self.scenario, self.policy, ends.ravel()).total.reshape(-1, 2)
        return np.array(
            [
                self._extremes(low, high, known)
                for (low, high), known in zip(ends, at_ends, strict=True)
            ]
        ).T

    def cut(self, alpha: float) -> tuple[float, float]:
        least, greatest = self.cuts(np.array([alpha]))[:, 0].tolist()
        return least, greatest

    def _extremes(self, low: float, high: float, at_ends: Floats) -> tuple[float, float]:
        inside = (self._breaks[1:] > low) & (self._breaks[:-1] < high)
        middle, step = self._middle[inside], self._step[inside]
        slope, bend = self._slope[inside], self._bend[inside]
        start, end = np.maximum((low - middle) / step, -2), np.minimum((high - middle) / step, 2)
        vertex = (-slope / np.where(bend == 0, 1, 2 * bend)).clip(start, end)
        t = np.array([start, vertex, end])
        values = np.concatenate([at_ends, (self._value[inside] + t * (slope + t * bend)).ravel()])
        return values.min(), values.max()

    def curve(self, points: int = 121) -> Curve:
        """Cost and fill rate across all possible demand, with both sides of each jump."""
        demand = self.scenario.lead_time_demand
        breaks = self._breaks[1:-1] if len(self._breaks) < points else self._breaks[:0]
        sides = np.outer(breaks, [1 - 1e-8, 1 + 1e-8]).ravel()
        levels = np.concatenate([np.linspace(demand.low, demand.high, points), sides])
        return at_levels(self.scenario, self.policy, np.unique(levels))
