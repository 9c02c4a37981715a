"""Partial moments of many fuzzy numbers at many thresholds in one pass. Derived here.

With membership read as a density, the first partial moment is the loss function of inventory
theory, and half the second is the second-order loss function.
"""

from collections.abc import Sequence
from typing import NamedTuple, Self

import numpy as np

from fsc.arrays import Floats, Indices
from fsc.fuzzy.shape import Shape

_BISECTIONS = 55
_TINY = 1e-300


class Tail(NamedTuple):
    """The part of X above a threshold c, with membership read as a density."""

    second: Floats  # E[((X − c)⁺)²]
    first: Floats  # E[(X − c)⁺], the loss function
    mass: Floats  # P(X > c)
    density: Floats  # at c

    @property
    def mean_excess(self) -> Floats:
        """S(c): the centroid of the part above c, less c. Zero when there is no such part."""
        return self.first / (self.mass + _TINY)

    @property
    def mean_excess_slope(self) -> Floats:
        """S'(c), below the highest value."""
        return self.density * self.mean_excess / (self.mass + _TINY) - 1


class FuzzyArray(NamedTuple):
    """Fuzzy numbers on array axes. Thresholds broadcast against `first_row`."""

    knots: Floats  # where pieces meet, on the first axis
    first_row: Indices  # where each number's rows start in `table`
    table: Floats  # the rows of `tail_polynomials`, as columns

    @classmethod
    def of(cls, numbers: Sequence[Shape]) -> Self:
        size = max(len(number.tail_rows) for number in numbers)
        # Shapes with fewer pieces repeat their last row, which is all zeros.
        rows = np.array(
            [n.tail_rows + n.tail_rows[-1:] * (size - len(n.tail_rows)) for n in numbers]
        )
        table = rows.reshape(-1, rows.shape[-1]).T
        if not table[-1].any():
            table = table[:-1]  # straight flanks need one power less
        return cls(rows[:, :-1, 0].T.copy(), np.arange(len(numbers)) * size, table.copy())

    def take(self, index: Indices | int) -> "FuzzyArray":
        return FuzzyArray(self.knots.take(index, axis=1), self.first_row[index], self.table)

    def tail(self, threshold: Floats) -> Tail:
        row = self.first_row + (threshold >= self.knots[0])
        for knot in self.knots[1:]:
            row += threshold >= knot
        right, *terms = self.table.take(row, axis=1)
        distance = right - threshold
        # Horner's scheme, repeated, leaves the polynomial and its derivatives in `terms`.
        for order in range(4):
            for power in range(len(terms) - 2, order - 1, -1):
                terms[power] += distance * terms[power + 1]
        return Tail(terms[0], terms[1] / 2, terms[2], 3 * terms[3])

    def quantile(self, share: Floats) -> Floats:
        """The value with `share` of the area under μ below it."""
        low, high = self.knots[0], self.knots[-1]
        for _ in range(_BISECTIONS):
            middle = (low + high) / 2
            below = self.tail(middle).mass > 1 - share
            low, high = np.where(below, middle, low), np.where(below, high, middle)
        return high
