"""The trapezoidal fuzzy number, whose most likely value is a range."""

from dataclasses import dataclass

from fsc.fuzzy.shape import Shape


@dataclass(frozen=True)
class Trapezoid(Shape):
    """At least `a1`, most likely from `b1` to `b2`, at most `a3`.

    >>> Trapezoid(10, 13, 17, 25).alpha_cut(0.5)
    (11.5, 21.0)
    """

    shape = "trapezoid"

    a1: float
    b1: float
    b2: float
    a3: float
