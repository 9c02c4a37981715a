"""Quadrature over a network's fuzzy rates and lead times. Derived here.

The rate's quantile takes composite Gauss-Legendre nodes, after the substitution sin²(πx/2).
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fsc.arrays import Floats
from fsc.fuzzy import FuzzyArray, Shape
from fsc.inventory.compound_poisson.counting import CountedChain
from fsc.inventory.compound_poisson.lead_time_demand import Discrete, bands
from fsc.inventory.network import demand_shares
from fsc.problem import Problem
from fsc.problem.problem import about_buyer

_GAUSS = np.polynomial.legendre.leggauss(8)
_NODES_IN_A_DEVIATION = 4
_KEPT = 400
_TAIL = 12.0  # probabilities below e^−12 are cut off


class Resolution(NamedTuple):
    """The most points on each axis. They bound the work, whatever the volume."""

    cells: int  # of Λ
    share_nodes: int  # of the buyers' shares of demand
    means: int  # of a buyer's demand while a lot is on its way
    knots: int  # of that demand itself
    spectrum: int  # of the buyers' orders


class Detail(NamedTuple):
    nodes: int  # the most for one rate or lead time
    cases: int  # and for the rate and both lead times together
    smooth: Resolution
    oscillating: Resolution  # see `share_nodes`


ROUGH = Detail(
    64, 128, smooth=Resolution(24, 2, 40, 128, 64), oscillating=Resolution(24, 3, 40, 64, 64)
)
FINE = Detail(
    192,
    1200,
    smooth=Resolution(80, 4, 128, 256, 512),
    oscillating=Resolution(48, 10, 160, 160, 512),
)
CLOSER = FINE._replace(oscillating=Resolution(24, 5, 64, 64, 128))
MANY_BUYERS = 20
FINE_FOR_MANY = Detail(192, 512, Resolution(48, 2, 128, 160, 512), Resolution(32, 4, 128, 128, 256))
"""Their orders add up to a smoother whole, and a table for each would fill the memory."""


def sites_of(problem: Problem) -> tuple[list[CountedChain], list[int]]:
    """The shops in an order of their own, so that the given one changes nothing, and whence."""
    sites = []
    for shop in problem.shops:
        with about_buyer(shop.name):
            sites.append(CountedChain.of(problem.alone(shop)))
    places = sorted(range(len(sites)), key=lambda i: (repr(sites[i]), problem.shops[i].name))
    return [sites[place] for place in places], places


def _quantiles(count: int) -> Discrete:
    """Gauss-Legendre nodes, drawn towards both ends, where a quantile function is steep."""
    panels = max(2, round(count / 8))
    x = ((np.arange(panels)[:, None] + (_GAUSS[0] + 1) / 2) / panels).ravel()
    weights = np.tile(_GAUSS[1], panels) * np.sin(np.pi * x)
    return Discrete(np.sin(np.pi * x / 2) ** 2, weights / weights.sum())


def _wanted(number: Shape, customers: float, least: int, most: int) -> float:
    """More nodes where chance, with this many customers, is too narrow to fill the gaps."""
    if number.high - number.low <= 1e-6 * number.high:
        return 1
    deviations = (1 - number.low / number.high) * math.sqrt(customers)
    return min(least + _NODES_IN_A_DEVIATION * deviations, most)


class Quadrature:
    """The cases to weight over. All buyers' rates lie at the same quantile."""

    def __init__(self, sites: Sequence[CountedChain], detail: Detail) -> None:
        self.sites, self.detail = sites, detail
        self.kept = max(2, min(32, _KEPT // len(sites)))  # lots of one buyer whose tables are kept
        demands = [site.demand for site in sites]
        vendor, self.sizes = demands[0].vendor_lead_time, np.array([d.sale_size for d in demands])
        customers = [d.rate.high / d.sale_size for d in demands]
        at_vendor = sum(customers) * vendor.high
        busy = [n * d.buyer_lead_time.high for n, d in zip(customers, demands, strict=True)]
        pairs = list(zip(demands, busy, strict=True))
        counts = np.array(
            [
                max(_wanted(d.rate, n + at_vendor, 16, detail.nodes) for d, n in pairs),
                _wanted(vendor, at_vendor, 8, detail.nodes),
                max(_wanted(d.buyer_lead_time, n, 6, detail.nodes) for d, n in pairs),
            ]
        )
        if counts.prod() > detail.cases:  # each fills the others' gaps
            shrink = (detail.cases / counts.prod()) ** (1 / (counts > 1).sum())
            counts = np.maximum(counts * shrink, np.minimum(counts, 4))
        shares, weights = _quantiles(int(counts[0])) if counts[0] > 1 else np.array([[0.5], [1.0]])
        rates = FuzzyArray.of([d.rate for d in demands]).quantile(shares[:, None])
        self.mean_rates = np.array([d.rate.centroid for d in demands])
        rates *= self.mean_rates / (weights @ rates)
        self._rates = rates
        self._smooth = demand_shares.smooth(rates, shares, detail.smooth.share_nodes)
        self.buyer_times = [bands(d.buyer_lead_time, int(counts[2])) for d in demands]

        times = bands(vendor, int(counts[1]))
        self.rates = rates.repeat(len(times.values), axis=0)
        self.weights = np.outer(weights, times.weights).ravel()
        self.vendor_demands = np.outer(rates.sum(axis=1), times.values).ravel()
        self.vendor_demand = float(self.vendor_demands @ self.weights)
        self.horizon = float(self.vendor_demands.max())

    def is_oscillating(self, lots: Floats, mean: float) -> bool:
        """Whether the rate moves any buyer's part of `mean` by more than its lot."""
        shares = self._rates / self._rates.sum(axis=1, keepdims=True)
        return bool((np.ptp(shares, axis=0) * mean > lots).any())

    def share_nodes(self, start: float, is_oscillating: bool) -> demand_shares.ShareNodes:
        """For Λ from `start` up. The weights are of each case, its own included."""
        (shares, weights), rates = self._smooth, self._rates
        demands = self.vendor_demands.reshape(len(rates), -1)
        if is_oscillating:
            lateness = np.maximum(demands.max(axis=1) - start, 0)
            shares, weights = demand_shares.oscillating(
                rates, lateness, self.detail.oscillating.share_nodes
            )
        return demand_shares.ShareNodes(
            shares, weights.repeat(demands.shape[1], axis=1) * self.weights
        )

    def noise(self, lots: Floats, mean: float) -> float:
        """About the standard deviation of the units ordered while `mean` are expected."""
        means = self._smooth.shares * mean
        rounding = np.minimum(lots**2 / 4, lots * means)
        return math.sqrt((means * (2 * self.sizes - 1) + rounding).sum(axis=1).max())

    def reach(self, lots: Floats, mean: float) -> tuple[float, float]:
        """How far below and above `mean` those units can lie, by Bernstein's inequality."""
        by_sales = math.sqrt(2 * _TAIL) * self.noise(0 * lots, mean)
        by_both = math.sqrt(2 * _TAIL) * self.noise(lots, mean) + _TAIL / 3 * lots.max()
        either_way = min(by_sales + lots.sum(), by_both)
        return either_way, either_way + _TAIL * (self.sizes.max() - 0.5)
