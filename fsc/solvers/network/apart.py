"""The policy that costs the vendor itself least, given the buyers' lots."""

import math
from collections.abc import Sequence
from functools import lru_cache, partial

import numpy as np

from fsc.errors import InputError
from fsc.models.network.frame import Frame, span
from fsc.models.network.sites import ROUGH, Outlook
from fsc.models.random.counting import Chain
from fsc.solvers.network.lots import Lots, vendor_multiples

_POINTS = 17


def vendor_alone(sites: Sequence[Chain], lots: Lots) -> tuple[int, int]:
    """Its lot and reorder point, by a grid that shrinks until it holds every pair."""
    outlook, vendor, base = Outlook(sites, ROUGH), sites[0].vendor, math.gcd(*lots)
    fewest, most = vendor_multiples(sites, lots)
    if fewest > most:
        problem = "no order within the vendor's limits goes with the lots that the buyers choose."
        raise InputError("vendor.max_order", problem)
    economic = math.sqrt(2 * vendor.order * outlook.mean_rates.sum() / vendor.holding)
    cover = outlook.horizon + max(lots) + outlook.reach(np.array(lots, float), outlook.horizon)[1]
    least = np.array([fewest, -1])
    largest = np.maximum(
        np.ceil([min(2 * (economic + cover) / base, float(most)), cover / base]), least
    )
    low, high, frames = least, largest, lru_cache(maxsize=1)(partial(Frame, outlook))
    while True:
        frame = frames(span(outlook, lots, base * low[1], base * high.sum()))
        axes = [np.unique(np.rint(axis)) for axis in np.linspace(low, high, _POINTS).T]
        pairs = np.reshape(np.meshgrid(*axes), (2, -1))
        best = pairs[:, frame.supply(lots, *base * pairs).vendor_costs.sum(axis=0).argmin()]
        if (high - low < _POINTS).all():
            return base * int(best[0]), base * int(best[1])
        reach = np.maximum(np.ceil((high - low) / 5), _POINTS // 2)
        low, high = np.maximum(best - reach, least), np.minimum(best + reach, largest)
