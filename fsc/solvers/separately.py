"""Each firm for itself: the buyer chooses as if the vendor were never late; the vendor follows."""

import numpy as np

from fsc.arrays import Floats
from fsc.models import Batch, Policies, steady
from fsc.scenario import Policy, Scenario
from fsc.solvers.steady import optimise

_POINTS = 48
# The buyer alone is the chain with an instant vendor whose stock costs next to nothing.
_NEGLIGIBLE = 1e-12


def separate_policy(scenario: Scenario) -> Policy:
    batch = Batch.of([scenario])
    nothing = np.zeros(1)
    alone = batch._replace(
        ratio=nothing,
        vendor_order_cost=nothing,
        vendor_shortage_cost=nothing,
        vendor_holding_cost=_NEGLIGIBLE * batch.buyer_holding_cost,
    )
    lot, point, _, _ = optimise(alone)
    return Policy(lot[0], point[0], *_vendor_multiples(batch, lot, point))


def _vendor_multiples(batch: Batch, lot: Floats, point: Floats) -> tuple[int, int]:
    """The K1 and K2 that cost the vendor least: a grid that shrinks until it holds every pair."""
    never_late = steady.punctual_multiple(batch, batch.high, lot)
    plain = steady.safe_policies(batch)
    plain_multiple = np.ceil(plain.order_multiple * plain.quantity / lot)
    budget = steady.price(
        batch, Policies(lot, point, plain_multiple, never_late)
    ).parts.vendor_total
    least = np.array([1.0, 0.0])
    most = np.concatenate(
        [np.ceil(steady.bounds(batch, budget).most_vendor_quantity / lot), never_late]
    )
    low, high = least, most
    while True:
        axes = [
            np.unique(np.linspace(a, b, _POINTS).round()) for a, b in zip(low, high, strict=True)
        ]
        pairs = np.array(np.meshgrid(*axes)).reshape(2, -1)
        rows = np.zeros(pairs.shape[1], dtype=int)
        costs = steady.price(batch.take(rows), Policies(lot[rows], point[rows], *pairs))
        best = pairs[:, costs.parts.vendor_total.argmin()]
        if (high - low < _POINTS).all():
            return int(best[0]), int(best[1])
        reach = np.maximum(np.ceil((high - low) / 6), _POINTS // 2 - 1)
        low, high = np.maximum(best - reach, least), np.minimum(best + reach, most)
