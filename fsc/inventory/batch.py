"""Problems and policies as arrays, so that many are priced in one pass."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple, Self

import numpy as np

from fsc.arrays import Floats, Indices
from fsc.fuzzy import FuzzyArray
from fsc.problem import Policy, Problem
from fsc.problem.policy import DIRECT

_ROUNDING = 1e-14  # the share by which a product of a few floats can be off


class Policies(NamedTuple):
    """Q, r, K1 and K2 as arrays that broadcast together."""

    quantity: Floats
    reorder_point: Floats
    order_multiple: Floats
    reorder_multiple: Floats

    @classmethod
    def of(cls, policies: Sequence[Policy]) -> Self:
        return cls(*np.array([[*vars(policy).values()] for policy in policies], dtype=float).T)

    def take(self, index: Indices) -> "Policies":
        return Policies(*(values[index] for values in self))

    def in_decimals(self, unit: Floats | float) -> "Policies":
        """Q and r as they are written: three packs of 0.1 are 0.3, not 0.30000000000000004."""
        steps = np.rint(1 / unit)

        def written(amount: Floats) -> Floats:
            decimal = np.rint(amount * steps) / steps
            # A pack such as 1/3 is no whole number of counting units, and its multiples must stay.
            same = (unit < 1) & (np.abs(decimal - amount) <= _ROUNDING * amount)
            return np.where(same, decimal, amount)

        return self._replace(
            quantity=written(self.quantity), reorder_point=written(self.reorder_point)
        )

    def as_run(self, problems: Sequence[Problem]) -> "Policies":
        """`policy.as_run` for each, where one problem may stand for all."""
        if all(stocked := [problem.warehouse is not None for problem in problems]):
            return self
        return self._replace(
            **{name: np.where(stocked, getattr(self, name), k) for name, k in DIRECT.items()}
        )

    def to_list(self) -> list[Policy]:
        return [Policy(*row) for row in np.array(self).T.tolist()]


class Batch(NamedTuple):
    """Problems on array axes. Demand is that of the buyer's lead time.

    With no warehouse there is nothing to pay or wait for, so s and the vendor's costs are 0.
    """

    low: Floats  # a1
    peak: Floats  # a2
    high: Floats  # a3
    centroid: Floats  # λ
    deviation: Floats  # σ
    reciprocal_centroid: Floats  # θ, or 0 where a1 = 0
    annual_demand: Floats  # D
    lead_time: Floats  # L_B
    ratio: Floats  # s
    buyer_order_cost: Floats
    buyer_holding_cost: Floats
    buyer_shortage_cost: Floats
    vendor_order_cost: Floats
    vendor_holding_cost: Floats
    vendor_shortage_cost: Floats
    pack_size: Floats  # 0 for none
    unit: Floats  # the step of r where there is a pack
    min_fill_rate: Floats  # 0 for none
    demand: FuzzyArray

    @classmethod
    def of(cls, problems: Sequence[Problem]) -> "Batch":
        columns = np.array([_numbers(problem) for problem in problems]).T.copy()
        return cls._make([*columns, FuzzyArray.of([p.shop.lead_time_demand for p in problems])])

    @classmethod
    def beside(cls, problems: Sequence[Problem], policies: Policies) -> "Batch":
        """A problem for each policy, where one may stand for all."""
        if len(problems) > 1:
            return cls.of(problems)
        return _of_one(problems[0]).take(np.zeros(len(policies.quantity), dtype=int))

    @classmethod
    def single(cls, problem: Problem) -> "Batch":
        """One problem as scalars, to go with policies of any shape."""
        return _of_one(problem).take(0)

    def take(self, index: Indices | int) -> "Batch":
        return Batch._make([*(values[index] for values in self[:-1]), self.demand.take(index)])

    @property
    def size(self) -> int:
        return len(self.low)

    @property
    def mean_rate(self) -> Floats:
        """Annual demand as X implies it: λ / L_B."""
        return self.centroid / self.lead_time


@lru_cache(maxsize=32)
def _of_one(problem: Problem) -> Batch:
    return Batch.of([problem])


def _numbers(problem: Problem) -> tuple[float, ...]:
    shop, warehouse = problem.shop, problem.warehouse
    demand, buyer = shop.lead_time_demand, shop.firm
    return (
        demand.low,
        demand.peak,
        demand.high,
        demand.centroid,
        demand.deviation,
        demand.reciprocal_centroid if demand.low else 0.0,
        shop.effective_annual_demand,
        buyer.lead_time,
        problem.lead_time_ratio,
        *buyer.rates,
        *(warehouse.rates if warehouse else (0.0, 0.0, 0.0)),
        shop.pack_size or 0.0,
        problem.unit,
        shop.min_fill_rate or 0.0,
    )


def economic_quantity(order_cost: Floats, rate: Floats, holding_cost: Floats) -> Floats:
    """The economic order quantity, √(2·A·D / h)."""
    return np.sqrt(2 * order_cost * rate / holding_cost)
