"""Demand processes: a steady flow, given sales, and Poisson or compound Poisson customers.

Random streams are laid out for common random numbers: Owen (2013), Section 8.6.
"""

import math
from typing import Protocol

import numpy as np

from fsc.arrays import Floats
from fsc.simulation.events import LONG_CYCLE, check_events


class Customers(Protocol):
    def time_of(self, units: Floats) -> Floats:
        """When total demand reaches `units`."""

    def before(self, time: Floats) -> Floats:
        """Units demanded before `time`. A delivery at the instant of a demand serves it."""

    def until(self, time: Floats) -> Floats:
        """Units demanded up to and including `time`."""

    def area(self, time: Floats) -> Floats:
        """The integral of total demand from the start to `time`."""


class SteadyFlow:
    def __init__(self, rate: float) -> None:
        self._rate = rate

    def time_of(self, units: Floats) -> Floats:
        return units / self._rate

    def before(self, time: Floats) -> Floats:
        return time * self._rate

    until = before

    def area(self, time: Floats) -> Floats:
        return time * time * (self._rate / 2)


class UnevenFlow:
    """Demand that has reached `totals` at `times`, and flows evenly between. Both start at 0."""

    def __init__(self, times: Floats, totals: Floats) -> None:
        self._times, self._totals = times, totals
        self._areas = np.append(0, (np.diff(times) * (totals[1:] + totals[:-1]) / 2).cumsum())

    def time_of(self, units: Floats) -> Floats:
        return np.interp(units, self._totals, self._times)

    def before(self, time: Floats) -> Floats:
        return np.interp(time, self._times, self._totals)

    until = before

    def area(self, time: Floats) -> Floats:
        last = self._times.searchsorted(time, side="right") - 1
        mean = (self._totals[last] + self.before(time)) / 2
        return self._areas[last] + mean * (time - self._times[last])


class Sales:
    """Customers at `times`, in order, who take `counts` times `unit` each."""

    def __init__(self, times: Floats, counts: Floats, unit: float = 1) -> None:
        self._moments = np.append(0, (times * counts).cumsum())  # first, for a lower peak of memory
        self._counts = np.append(0, counts.cumsum())
        self._times, self._unit = np.append(times, np.inf), unit

    @property
    def listed(self) -> tuple[Floats, Floats]:
        """Each customer's time and amount."""
        return self._times[:-1], np.diff(self._counts) * self._unit

    def time_of(self, units: Floats) -> Floats:
        return self._times[self._counts[1:].searchsorted(np.rint(units / self._unit))] * (units > 0)

    def before(self, time: Floats) -> Floats:
        return self._counts[self._times.searchsorted(time)] * self._unit

    def until(self, time: Floats) -> Floats:
        return self._counts[self._times.searchsorted(time, side="right")] * self._unit

    def area(self, time: Floats) -> Floats:
        sales = self._times.searchsorted(time)
        return (self._counts[sales] * time - self._moments[sales]) * self._unit


def equal_sales(rate: float, size: int, units: float, rng: np.random.Generator) -> Sales:
    """Poisson customers who take `size` units each, until `units` are demanded in all.

    Streams from equal generators agree as far as both go, which gives common random numbers.
    """
    check_events(units / size, blame=LONG_CYCLE)
    times = rng.standard_exponential(round(units / size) + 1)[1:].cumsum() * (size / rate)
    return Sales(times, np.ones(len(times)), size)


def geometric_sales(
    rate: float, size: float, unit: float, years: float, batch: int, rng: np.random.Generator
) -> Customers:
    """Compound Poisson demand for `years`, with sales geometric in `unit`s and of mean `size`.

    Where sales are too many to list, only every `batch`-th is drawn, with all sold since the last.
    """
    expected = rate * years / size / batch
    check_events(expected, blame=LONG_CYCLE)
    count = math.ceil(expected + 8 * math.sqrt(expected) + 25)
    timing, sizing = rng.spawn(2)  # apart, so that a longer run begins like a shorter one
    times = timing.standard_gamma(batch, count).cumsum() * (size / rate)
    counts = np.full(count, float(batch))
    if size > unit and batch == 1:
        counts = sizing.geometric(unit / size, count).astype(float)
    elif size > unit:
        counts += sizing.negative_binomial(batch, unit / size, count)
    if batch == 1:
        return Sales(times, counts, unit)
    return UnevenFlow(np.append(0, times), np.append(0, counts.cumsum() * unit))
