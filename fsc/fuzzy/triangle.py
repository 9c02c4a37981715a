"""The triangular fuzzy number, as in Pirayesh and Modarres Yazdi (2010)."""

from dataclasses import dataclass

from fsc.fuzzy.shape import Shape


@dataclass(frozen=True)
class Triangle(Shape):
    """At least `a1`, most likely `a2`, at most `a3`, with straight lines between.

    It is a `FuzzyNumber`, as `Trapezoid` and `Bell` are. Its points are zero or more.

    >>> round(Triangle(10, 13, 25).centroid, 9)
    16.0
    """

    shape = "triangle"

    a1: float
    a2: float
    a3: float
