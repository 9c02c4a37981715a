"""The means of D_A and D_B: the rate times each firm's wait, weighted by membership.

At a given rate the two waits are independent, unless orders are placed only every T. Then the
time φ since the last review ties them: the buyer's is L_B + φ, and the vendor's T·⌈(L_A − φ)/T⌉.
"""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from fsc.arrays import Floats
from fsc.fuzzy import FuzzyArray, FuzzyNumber
from fsc.models.random.counting import Demand

_MOST_MEANS = 128  # sharing a mean between two of these adds 0.02% to a triangle's variance
_MEANS_IN_A_DEVIATION = 5  # of chance; where that is wide, fewer means will do
_FEW_TIMES, _MANY_TIMES = 32, 192  # many where the rate is too narrow to fill the gaps
_PHASES = 12
_ON_TIME = 1e-9  # a delivery at a review is in time for it


class Weighted(NamedTuple):
    values: Floats
    weights: Floats

    @property
    def mean(self) -> float:
        return float(self.values @ self.weights)

    @property
    def variance(self) -> float:
        return float((self.values - self.mean) ** 2 @ self.weights)

    def spread(self, variance: float) -> "Weighted":
        """Gives back the little variance that is lost when bands are replaced by their means."""
        if not self.variance:
            return self
        values = self.mean + (self.values - self.mean) * math.sqrt(variance / self.variance)
        return Weighted(np.maximum(values, 0) if self.values.min() >= 0 else values, self.weights)

    def plus(self, other: "Weighted") -> "Weighted":
        values, weights = (
            np.add.outer(self.values, other.values),
            np.outer(self.weights, other.weights),
        )
        return Weighted(values.ravel(), weights.ravel())

    def condensed(self, count: int) -> "Weighted":
        """At most `count` values: the means of equally wide bands."""
        low, high = self.values.min(), self.values.max()
        band = ((self.values - low) * ((count - 1e-6) / (high - low or 1))).astype(int)
        weights, sums = (np.bincount(band, w) for w in (self.weights, self.weights * self.values))
        return Weighted(sums[weights > 0] / weights[weights > 0], weights[weights > 0]).spread(
            self.variance
        )


def bands(number: FuzzyNumber, count: int) -> Weighted:
    """The mean and the weight of each of `count` equally wide bands of a fuzzy number."""
    if number.high - number.low <= 1e-6 * number.high:
        return Weighted(np.array([number.centroid]), np.ones(1))
    edges = np.linspace(number.low, number.high, count + 1)
    tail = FuzzyArray.of([number]).take(0).tail(edges)
    weights = -np.diff(tail.mass)
    within = (-np.diff(tail.first) - np.diff(edges) * tail.mass[1:]) / weights
    return Weighted(edges[:-1] + within.clip(0, np.diff(edges)), weights).spread(
        number.deviation**2
    )


def _uniform(start: float, end: float, count: int) -> Weighted:
    places = (np.arange(count) + 0.5) / count
    return Weighted(start + (end - start) * places, np.full(count, 1 / count)).spread(
        (end - start) ** 2 / 12
    )


def _time_count(rate: FuzzyNumber, shortest: float, longest: float) -> int:
    narrow = (1 - rate.low / rate.high) * longest < 0.3 * (longest - shortest)
    return _MANY_TIMES if narrow else _FEW_TIMES


class Phase(NamedTuple):
    """A stretch of φ, within which the two firms' waits are as good as independent."""

    share: float
    vendor: Weighted
    buyer: Weighted


def _in_reviews(lead_time: Weighted, review: float) -> Weighted:
    reviews = np.ceil(lead_time.values / review - _ON_TIME)
    return Weighted(review * np.maximum(reviews, 0), lead_time.weights)


def phases(demand: Demand) -> list[Phase]:
    rate, _, buyer, vendor, review = demand
    for_vendor = _time_count(rate, vendor.low, vendor.high)
    for_buyer = _time_count(rate, buyer.low, buyer.high + review)
    if not review:
        return [Phase(1, bands(vendor, for_vendor), bands(buyer, for_buyer))]
    ranged = vendor.low < vendor.high
    edges = np.linspace(0, review, _PHASES + 1 if ranged else 2)
    edges = np.unique(np.append(edges, np.mod(vendor.points, review)))
    at_vendor, at_buyer, found = bands(vendor, _MANY_TIMES), bands(buyer, for_buyer), []
    for start, end in pairwise(edges.tolist()):
        if share := (end - start) / review * (end - start > _ON_TIME * review):
            count = max(8, math.ceil(share * _MANY_TIMES))
            waits = _in_reviews(at_vendor.plus(_uniform(-end, -start, 4)), review)
            later = at_buyer.plus(_uniform(start, end, count))
            found.append(Phase(share, waits.condensed(for_vendor), later.condensed(for_buyer)))
    return found


def lateness_times(demand: Demand) -> Weighted:
    """The time whose demand decides if a unit waits at the vendor: T·(⌈L_A/T⌉ − 1) + φ."""
    rate, _, _, vendor, review = demand
    count = _time_count(rate, max(0, vendor.low - review), vendor.high + review)
    if not review or not vendor.high:
        return bands(vendor, count)
    rounded = _in_reviews(bands(vendor, 4 * _MANY_TIMES), review).condensed(_MANY_TIMES)
    times = rounded.plus(_uniform(-review, 0, _MANY_TIMES)).condensed(count)
    return Weighted(np.maximum(times.values, 0), times.weights)


class Means(NamedTuple):
    """Evenly spaced means of demand, and for each wait and each rate the chance of each."""

    values: Floats
    chances: list[Floats]


def _mean_count(low: float, high: float, size: float) -> int:
    deviation = math.sqrt((2 * size - 1) * (low + high) / 8)  # at a rather low mean
    return min(math.ceil(_MEANS_IN_A_DEVIATION * (high - low) / deviation) + 12, _MOST_MEANS)


def rates(demand: Demand) -> Weighted:
    """A quarter more than there are means, so as to leave no gaps among those."""
    rate, size, buyer, vendor, review = demand
    wait = max(buyer.high, vendor.high) + review
    return bands(rate, _mean_count(rate.low * wait, rate.high * wait, size) * 5 // 4 + 16)


def means(rates: Floats, waits: Sequence[Weighted], size: float) -> Means:
    """Each product of a rate and a wait is shared between the two means beside it."""
    low = rates[0] * min(wait.values.min() for wait in waits)
    high = rates[-1] * max(wait.values.max() for wait in waits)
    if high - low <= 1e-9 * high:
        return Means(np.array([high]), [np.ones((len(rates), 1))] * len(waits))
    count = _mean_count(low, high, size)
    # Sharing adds variance. Where chance is wide, their neighbours take it out again.
    unshare = -np.diff(np.eye(count), 2, axis=0) / 2 * (count < _MOST_MEANS)
    unshare = (
        np.vstack([unshare[:1], unshare, unshare[-1:]])
        + np.vstack([unshare, unshare[-1:], unshare[-1:]])
    ) / 2
    chances = []
    for wait in waits:
        place = (np.outer(rates, wait.values) - low) * ((count - 1) / (high - low))
        below = np.minimum(place.astype(int), count - 2)
        cell, past = (below + count * np.arange(len(rates))[:, None]).ravel(), place - below
        whole, upper, squared = (
            np.bincount(cell, (share * wait.weights).ravel(), len(rates) * count).reshape(-1, count)
            for share in (np.ones_like(past), past, past * past)
        )
        chances.append(whole - upper + np.roll(upper, 1, axis=1) + (upper - squared) @ unshare)
    return Means(np.linspace(low, high, count), chances)
