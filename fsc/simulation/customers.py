"""How demand arrives: as a steady flow, or as a Poisson stream of customers."""

from typing import Protocol

import numpy as np

from fsc.arrays import Floats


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


class PoissonStream:
    """Customers who take `size` units each, until `units` are demanded in all.

    Streams from equal generators agree as far as both go, which gives common random numbers.
    """

    def __init__(self, rate: float, size: int, units: float, rng: np.random.Generator) -> None:
        self._size = size
        gaps = rng.standard_exponential(round(units / size) + 1)
        gaps[0] = 0  # so that entry n is the arrival of customer n
        self._times = gaps.cumsum(out=gaps)
        self._times *= size / rate
        self._time_sums = self._times.cumsum()

    def time_of(self, units: Floats) -> Floats:
        return self._times.take(np.rint(units / self._size).astype(int), mode="clip")

    def before(self, time: Floats) -> Floats:
        return self._times[1:].searchsorted(time) * float(self._size)

    def until(self, time: Floats) -> Floats:
        return self._times[1:].searchsorted(time, side="right") * float(self._size)

    def area(self, time: Floats) -> Floats:
        count = self._times[1:].searchsorted(time)
        return (count * time - self._time_sums[count]) * self._size
