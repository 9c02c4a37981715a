"""A bell of quadratic pieces, which gives the extremes less weight than a triangle does."""

from dataclasses import dataclass

import numpy as np

from fsc.arrays import Floats
from fsc.fuzzy.shape import Shape


@dataclass(frozen=True)
class Bell(Shape):
    """A triangle with smooth flanks.

    With t the triangle's membership, its own is 2t² below t = ½, and 1 − 2(1 − t)² above.

    >>> float(Bell(10, 14, 25).membership(11))
    0.125
    """

    shape = "bell"
    flank = ((0.0, 0.5, (0.0, 0.0, 2.0)), (0.5, 1.0, (-1.0, 4.0, -2.0)))

    a1: float
    a2: float
    a3: float

    @staticmethod
    def flank_position(alphas: Floats) -> Floats:
        return np.where(alphas < 0.5, np.sqrt(alphas / 2), 1 - np.sqrt((1 - alphas) / 2))
