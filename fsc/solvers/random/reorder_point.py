"""The best r for given Q, K1 and K2, by Newton's method inside a shrinking bracket.

r is too low while the fill rate misses its target, or while one more unit saves more shortage
than it costs to hold. Shortage falls off about exponentially, so both conditions are solved in
logarithms, where they are nearly straight.
"""

import numpy as np

from fsc.arrays import Floats
from fsc.models.random.counting import Chain
from fsc.models.random.pricing import Lots, Service

_MOST_STEPS = 20
_NEARLY_NOTHING = 1e-13  # keeps logarithms finite where a share has run out
_SHARE_OF_LAG = 0.15  # a policy far behind the best is needed only this roughly
_HOPELESS = 1.15  # and one that must cost this many times as much, not at all
_DISTRUST = 8
_SHARE_OF_A_UNIT = 0.1  # r will be made whole, so a shorter step tells nothing


def _newton_step(chain: Chain, shortage_cost: float, service: Service) -> tuple[Floats, Floats]:
    """How far r should rise, and the logarithm that is to become 0.

    Where the curves give no lead the step is vast, and the caller cuts it short.
    """
    _, holds, holds_rise = service.stock
    served, serves, serves_rise = service.served
    holds, serves = np.maximum(holds, _NEARLY_NOTHING), np.maximum(serves, _NEARLY_NOTHING**2)
    step = excess = np.full(len(served), -np.inf)
    if shortage_cost:
        excess = np.log(shortage_cost * serves / (chain.buyer.holding * holds))
        step = excess / np.maximum(holds_rise / holds - serves_rise / serves, _NEARLY_NOTHING**2)
    if chain.target:
        short = np.maximum(1 - served, _NEARLY_NOTHING)
        missing = np.log(short / (1 - chain.target))
        to_target = missing * short / serves
        step, excess = np.maximum(step, to_target), np.where(to_target > step, missing, excess)
    return step, excess


def best_points(
    chain: Chain, lots: Lots, start: Floats, stride: Floats, best: float, tolerance: float
) -> tuple[Floats, Floats]:
    """For each policy, the best r near `start`, and the total there.

    The last step is not taken but reckoned: it stops once that step changes the total by less than
    `tolerance` of it, or by little beside its lag behind `best`. `stride` limits the first step.
    """
    holding, shortage = chain.buyer.holding, chain.buyer.shortage * chain.demand.rate.centroid
    point, low, high = start, np.full(len(start), -np.inf), np.full(len(start), np.inf)
    for _ in range(_MOST_STEPS):
        service = lots.service(point)
        step, excess = _newton_step(chain, shortage, service)
        low, high = np.where(step > 0, point, low), np.where(step > 0, high, point)
        aim = np.maximum(point + np.minimum(np.maximum(step, -stride), stride), 0.0)
        outside = ((aim <= low) | (aim >= high)) & (aim != point)
        aim[outside] = (low[outside] + high[outside]) / 2
        move = aim - point
        cost, slope, bend = holding * service.stock - shortage * service.served
        here = lots.fixed_cost + shortage + cost
        at_stake = np.abs(move) * np.maximum(holding, np.abs(slope))
        total = here + (move * (slope + move * bend / 2)).clip(-at_stake, at_stake)
        # Newton's own step can be trusted near the answer. Any other may fall far short of it.
        trusted = (aim == np.maximum(point + step, 0)) & (np.abs(excess) < 0.5) | (move == 0)
        doubt = at_stake * np.where(trusted, 1, _DISTRUST)
        best = min(best, (total + doubt)[trusted].min(initial=np.inf))
        enough = np.maximum(tolerance * here, _SHARE_OF_LAG * (total - best))
        settled = (doubt <= enough) | (np.abs(move) < _SHARE_OF_A_UNIT)
        # Stock only grows with r, so this bounds the total from below.
        floor = lots.fixed_cost + holding * service.stock[0] * (step > 0)
        if (settled | (floor > _HOPELESS * best)).all():
            break
        point, stride = aim, 2 * stride
    return aim, np.where(settled, total, np.maximum(here, floor))


def whole_points(chain: Chain, lots: Lots, point: Floats) -> tuple[Floats, Floats]:
    """Of the whole numbers beside each r, the cheapest that meets the target, and its total."""
    points = np.maximum(np.rint(point) + np.array([[-1], [0], [1]]), 0)
    priced = [lots.priced(whole) for whole in points]
    totals = np.array(
        [np.where(p.fill_rate >= chain.target, p.parts.total, np.inf) for p in priced]
    )
    return points[totals.argmin(axis=0), np.arange(len(point))], totals.min(axis=0)
