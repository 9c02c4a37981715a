"""Mean lead-time demand at each firm, with rate and time weighted by membership. Derived here.

The mean of D_A or D_B is the rate times that firm's *interval*. Under continuous review that is its
lead time, and the two are independent. With a review period T, the time φ since the last review
ties them: the buyer's interval is L_B + φ, and the vendor's T·⌈(L_A − φ)/T⌉.
"""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from fsc.arrays import Floats, Indices
from fsc.fuzzy import FuzzyArray, Shape
from fsc.inventory.compound_poisson.counting import CountedDemand

_MOST_MEANS = 128  # sharing a mean between two of these adds 0.02% to a triangle's variance
_MEANS_IN_A_DEVIATION = 5  # of demand at a known rate; where that is wide, fewer will do
_FEW_TIMES, _MANY_TIMES = 32, 192  # many where the rate is too narrow to fill the gaps
_PHASES = 12  # stretches of a review period, where the vendor's lead time is a range
_ON_TIME = 1e-9  # a delivery at a review is in time for it
_NARROW_RATE = 0.3  # a narrow rate spreads demand by less than this share of what time does
_LEAST_BUYER_TIMES, _VENDOR_TIMES = 8, 4  # values of φ within one phase; the vendor's is rounded
_SPARE_MEANS, _SPARE_RATES = 12, 16  # so that even a narrow range keeps its shape
_CRISP_NUMBER = 1e-6  # narrower than this share, a number's bands would be lost to rounding
_ONE_MEAN = 1e-9  # means within this share of each other are the same
_INSIDE_LAST_BAND = 1e-6  # keeps the highest value from opening a band of its own


class Discrete(NamedTuple):
    """A distribution on a few values. The weights add up to 1."""

    values: Floats
    weights: Floats

    @property
    def mean(self) -> float:
        return float(self.values @ self.weights)

    @property
    def variance(self) -> float:
        return float((self.values - self.mean) ** 2 @ self.weights)

    def with_variance(self, variance: float) -> "Discrete":
        """Gives back the little variance that is lost when bands are replaced by their means."""
        if not self.variance:
            return self
        values = self.mean + (self.values - self.mean) * math.sqrt(variance / self.variance)
        return Discrete(np.maximum(values, 0) if self.values.min() >= 0 else values, self.weights)

    def plus(self, other: "Discrete") -> "Discrete":
        """The convolution: the distribution of the sum of two that are independent."""
        values = np.add.outer(self.values, other.values)
        weights = np.outer(self.weights, other.weights)
        return Discrete(values.ravel(), weights.ravel())

    def condensed(self, count: int) -> "Discrete":
        """At most `count` values: the means of equally wide bands."""
        low, high = self.values.min(), self.values.max()
        band = ((self.values - low) * ((count - _INSIDE_LAST_BAND) / (high - low or 1))).astype(int)
        weights, sums = (np.bincount(band, w) for w in (self.weights, self.weights * self.values))
        used = weights > 0
        return Discrete(sums[used] / weights[used], weights[used]).with_variance(self.variance)


def bands(number: Shape, count: int) -> Discrete:
    """The mean and the weight of each of `count` equally wide bands of a fuzzy number."""
    if number.high - number.low <= _CRISP_NUMBER * number.high:
        return Discrete(np.array([number.centroid]), np.ones(1))
    edges = np.linspace(number.low, number.high, count + 1)
    tail = FuzzyArray.of([number]).take(0).tail(edges)
    weights = -np.diff(tail.mass)
    # How far each band's mean lies above its lower edge.
    within = (-np.diff(tail.first) - np.diff(edges) * tail.mass[1:]) / weights
    return Discrete(edges[:-1] + within.clip(0, np.diff(edges)), weights).with_variance(
        number.deviation**2
    )


def _uniform(start: float, end: float, count: int) -> Discrete:
    places = (np.arange(count) + 0.5) / count
    return Discrete(start + (end - start) * places, np.full(count, 1 / count)).with_variance(
        (end - start) ** 2 / 12
    )


def _time_count(rate: Shape, shortest: float, longest: float) -> int:
    narrow = (1 - rate.low / rate.high) * longest < _NARROW_RATE * (longest - shortest)
    return _MANY_TIMES if narrow else _FEW_TIMES


class Phase(NamedTuple):
    """A stretch of φ, within which the two firms' intervals are as good as independent."""

    share: float
    vendor: Discrete
    buyer: Discrete


def _in_reviews(lead_time: Discrete, review: float) -> Discrete:
    reviews = np.ceil(lead_time.values / review - _ON_TIME)
    return Discrete(review * np.maximum(reviews, 0), lead_time.weights)


def phases(demand: CountedDemand) -> list[Phase]:
    rate, review = demand.rate, demand.review_period
    buyer, vendor = demand.buyer_lead_time, demand.vendor_lead_time
    for_vendor = _time_count(rate, vendor.low, vendor.high)
    for_buyer = _time_count(rate, buyer.low, buyer.high + review)
    if not review:
        return [Phase(1, bands(vendor, for_vendor), bands(buyer, for_buyer))]
    ranged = vendor.low < vendor.high
    edges = np.linspace(0, review, _PHASES + 1 if ranged else 2)
    # The vendor's interval drops by a review where φ passes its lead time.
    edges = np.unique(np.append(edges, np.mod(vendor.points, review)))
    at_vendor, at_buyer, found = bands(vendor, _MANY_TIMES), bands(buyer, for_buyer), []
    for start, end in pairwise(edges.tolist()):
        if end - start <= _ON_TIME * review:
            continue
        share = (end - start) / review
        count = max(_LEAST_BUYER_TIMES, math.ceil(share * _MANY_TIMES))
        vendor_interval = _in_reviews(at_vendor.plus(_uniform(-end, -start, _VENDOR_TIMES)), review)
        buyer_interval = at_buyer.plus(_uniform(start, end, count))
        found.append(
            Phase(share, vendor_interval.condensed(for_vendor), buyer_interval.condensed(for_buyer))
        )
    return found


def lateness_times(demand: CountedDemand) -> Discrete:
    """The time whose demand decides if the vendor backorders a unit: T·(⌈L_A/T⌉ − 1) + φ."""
    rate, vendor, review = demand.rate, demand.vendor_lead_time, demand.review_period
    count = _time_count(rate, max(0, vendor.low - review), vendor.high + review)
    if not review or not vendor.high:
        return bands(vendor, count)
    # Finer bands than usual, since each goes whole to one review or the next.
    rounded = _in_reviews(bands(vendor, 4 * _MANY_TIMES), review).condensed(_MANY_TIMES)
    times = rounded.plus(_uniform(-review, 0, _MANY_TIMES)).condensed(count)
    return Discrete(np.maximum(times.values, 0), times.weights)


class MeanGrid(NamedTuple):
    """Evenly spaced means of demand, and their probabilities for each interval and each rate."""

    values: Floats
    probabilities: list[Floats]


def _mean_count(low: float, high: float, size: float) -> int:
    deviation = math.sqrt((2 * size - 1) * (low + high) / 8)  # at a rather low mean
    return min(
        math.ceil(_MEANS_IN_A_DEVIATION * (high - low) / deviation) + _SPARE_MEANS, _MOST_MEANS
    )


def rates(demand: CountedDemand) -> Discrete:
    """A quarter more than there are means, so as to leave no gaps among those."""
    rate = demand.rate
    interval = max(demand.buyer_lead_time.high, demand.vendor_lead_time.high) + demand.review_period
    mean_count = _mean_count(rate.low * interval, rate.high * interval, demand.sale_size)
    return bands(rate, mean_count * 5 // 4 + _SPARE_RATES)


def _variance_correction(count: int) -> Floats:
    """For each gap between two means, a change of probabilities that lowers the variance by gap².

    Half a second difference does that and keeps the total and the mean. It is centred on the gap:
    half on the mean below and half on the one above, moved inward at the ends.
    """
    inner = -np.diff(np.eye(count), 2, axis=0) / 2
    on_lower = np.vstack([inner[:1], inner, inner[-1:]])
    on_upper = np.vstack([inner, inner[-1:], inner[-1:]])
    return (on_lower + on_upper) / 2


def means(rates: Floats, intervals: Sequence[Discrete], size: float) -> MeanGrid:
    """Each product of a rate and an interval is shared between the two means beside it."""
    low = rates[0] * min(interval.values.min() for interval in intervals)
    high = rates[-1] * max(interval.values.max() for interval in intervals)
    if high - low <= _ONE_MEAN * high:
        return MeanGrid(np.array([high]), [np.ones((len(rates), 1))] * len(intervals))
    count = _mean_count(low, high, size)
    row_starts = count * np.arange(len(rates))[:, None]
    # Sharing adds past·(1 − past)·gap² to the variance. Where the means are few, that is undone.
    correction = _variance_correction(count) if count < _MOST_MEANS else None

    def in_cells(cell: Indices, weights: Floats) -> Floats:
        return np.bincount(cell.ravel(), weights.ravel(), len(rates) * count).reshape(-1, count)

    probabilities = []
    for interval in intervals:
        place = (np.outer(rates, interval.values) - low) * ((count - 1) / (high - low))
        below = np.minimum(place.astype(int), count - 2)
        cell, past = below + row_starts, place - below
        upper = past * interval.weights
        shared = in_cells(cell, interval.weights - upper)
        shared += in_cells(cell + 1, upper)
        if correction is not None:
            shared += in_cells(cell, upper * (1 - past)) @ correction
        probabilities.append(shared)
    return MeanGrid(np.linspace(low, high, count), probabilities)
