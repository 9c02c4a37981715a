"""The fuzzy numbers that users type, which are given by a few points, and their closed forms.

The centroids of X and of 1/X are those of Pirayesh and Modarres Yazdi (2010), Sections 3.1.1 and
3.2, extended here from triangles to any shape. The possibility of an event is Zadeh's (1978), and
its necessity is 1 less the possibility of the opposite event.
"""

import dataclasses
import math
from collections.abc import Mapping
from functools import cached_property
from itertools import pairwise
from typing import Any, ClassVar, Self

import numpy as np
from numpy.typing import ArrayLike

from fsc import checks
from fsc.arrays import Floats
from fsc.errors import InputError, quoted
from fsc.fuzzy.number import FuzzyNumber
from fsc.fuzzy.pieces import Piece, Polynomial, inverse_moment, substitute, tail_polynomials

POINT_WORDS = {
    "a1": "at least",
    "a2": "most likely",
    "b1": "likely from",
    "b2": "likely to",
    "a3": "at most",
}


@dataclasses.dataclass(frozen=True)
class Shape(FuzzyNumber):
    """A number whose membership rises from `low` to a core and falls again to `high`.

    A shape is a subclass. Its fields are its points in rising order, and `flank` says how
    membership climbs from 0 to 1 as t goes from the foot (0) to the core (1).
    """

    shape: ClassVar[str]
    flank: ClassVar[tuple[tuple[float, float, Polynomial], ...]] = ((0.0, 1.0, (0.0, 1.0, 0.0)),)

    def __post_init__(self) -> None:
        names = self.point_names()
        for name in names:
            object.__setattr__(self, name, checks.amount(name, getattr(self, name)))
        for (name, value), (next_name, next_value) in pairwise(
            zip(names, self.points, strict=True)
        ):
            if value > next_value:
                raise InputError(
                    name,
                    f"{quoted(value)} is above {next_name} ({POINT_WORDS.get(next_name, 'next')}), "
                    f"which is {quoted(next_value)}. The points must be in order: "
                    f"{' ≤ '.join(names)}.",
                )

    @classmethod
    def point_names(cls) -> tuple[str, ...]:
        return cls.__match_args__

    @cached_property
    def points(self) -> tuple[float, ...]:
        return tuple(getattr(self, name) for name in self.point_names())

    @property
    def low(self) -> float:
        return self.points[0]

    @property
    def high(self) -> float:
        return self.points[-1]

    @property
    def core(self) -> tuple[float, float]:
        """The interval where membership is 1."""
        return self.points[1], self.points[-2]

    @property
    def peak(self) -> float:
        """The most likely value, a2: the middle of the core."""
        return sum(self.core) / 2

    def to_dict(self) -> dict[str, Any]:
        return {"shape": self.shape, "points": list(self.points)}

    def scaled(self, factor: float) -> Self:
        """The same shape with every point multiplied by `factor`."""
        return self if factor == 1 else type(self)(*(point * factor for point in self.points))

    def moved(self, changes: Mapping[str, float]) -> Self:
        """This number with any of a1, a2 and a3 changed. The core moves with a2 as a whole."""
        core = self.points[1:-1]
        if "a2" in changes:
            core = tuple(changes["a2"] + (point - self.peak) for point in core)
        points = [changes.get("a1", self.low), *core, changes.get("a3", self.high)]
        return type(self)(*points)

    def widened(self, factor: float) -> Self:
        """This number with the same centroid, and every point `factor` times as far from it."""
        points = (self.centroid + factor * (x - self.centroid) for x in self.points)
        return type(self)(*(0.0 if abs(x) < 1e-12 * self.centroid else x for x in points))

    @cached_property
    def pieces(self) -> tuple[Piece, ...]:
        start, end = self.core
        pieces = [Piece(start, end, (1.0, 0.0, 0.0))]
        for t0, t1, polynomial in reversed(self.flank):
            up0, up1 = (self.low * (1 - t) + start * t for t in (t0, t1))
            down0, down1 = (self.high * (1 - t) + end * t for t in (t0, t1))
            pieces.insert(0, Piece(up0, up1, substitute(polynomial, t0, t1 - t0)))
            pieces.append(Piece(down1, down0, substitute(polynomial, t1, t0 - t1)))
        return tuple(piece for piece in pieces if piece.right > piece.left)

    @cached_property
    def tail_rows(self) -> list[list[float]]:
        return tail_polynomials(self.pieces, self.low, self.high)

    def membership(self, x: ArrayLike) -> Floats:
        x = checks.numbers("x", x)
        degree = np.zeros_like(x)
        for left, right, polynomial in self.pieces:
            value = np.polyval(polynomial[::-1], (x - left) / (right - left))
            degree = np.where((left <= x) & (x <= right), value, degree)
        return np.where((self.core[0] <= x) & (x <= self.core[1]), 1.0, degree.clip(0, 1))

    def cuts(self, alphas: Floats) -> Floats:
        t, (start, end) = self.flank_position(alphas), self.core
        rising, falling = self.low * (1 - t) + start * t, self.high * (1 - t) + end * t
        return np.array(
            [rising.clip(self.low, start), falling.clip(end, self.high)]
        )  # for rounding

    @staticmethod
    def flank_position(alphas: Floats) -> Floats:
        """The t at which `flank` reaches each α."""
        return alphas

    @property
    def centroid(self) -> float:
        """λ = ∫xμ dx / ∫μ dx."""
        return self.low + self.tail_rows[0][2] / 2

    @property
    def deviation(self) -> float:
        """The standard deviation of μ read as a density."""
        _, second, twice_first, *_ = self.tail_rows[0]
        return math.sqrt(max(0.0, second - (twice_first / 2) ** 2))

    @cached_property
    def reciprocal_centroid(self) -> float:
        """θ, the centroid of 1/X. It needs `low` above zero."""
        if not self.pieces:
            return 1 / self.low
        return inverse_moment(self.pieces, 3) / inverse_moment(self.pieces, 2)

    def possibility_above(self, threshold: float) -> float:
        """The greatest membership above `threshold`."""
        if threshold >= self.high:
            return 0.0
        return float(self.membership(max(threshold, self.core[1])))

    def necessity_above(self, threshold: float) -> float:
        """1 less the greatest membership at or below `threshold`."""
        return 1 - float(self.membership(min(threshold, self.core[0])))
