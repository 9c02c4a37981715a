"""The fuzzy number, held as its α-cuts: membership, defuzzification and interval arithmetic.

`Shape` gives the cuts of the numbers that users type, and `Computed` those of every result.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable
from functools import cached_property, partial
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from fsc import checks
from fsc.arrays import Floats
from fsc.errors import InputError, quoted
from fsc.fuzzy.criteria import Cuts, criterion_named
from fsc.fuzzy.svg import picture

_NEAR_AN_END = np.linspace(0, 0.1, 21) ** 2  # where a bell's cuts change like a square root
LEVELS = np.unique(np.concatenate([np.arange(401) / 400, _NEAR_AN_END, 1 - _NEAR_AN_END]).round(9))
"""The values of α at which results are worked out."""

_NOT_CRISP = (
    "cannot take a fuzzy number here. Call fsc.extend(function, inputs...) with each fuzzy number "
    "as an input."
)


class FuzzyNumber(ABC):
    """A fuzzy number: what a `Triangle` is, and what arithmetic, `extend` and `fuzzy_cost` give.

    `+`, `-`, `*` and `/` take fuzzy and crisp numbers, and `**` a crisp exponent. They treat their
    two sides as independent, so `X - X` is not zero. Where one input appears twice, use `extend`.
    A result may be below zero. In a notebook it draws its membership function.

    >>> from fsc import Triangle
    >>> X = Triangle(10, 13, 25)
    >>> (2 * X + Triangle(1, 2, 3)).alpha_cut(0.5), (X - X).alpha_cut(0)
    ((24.5, 40.5), (-15.0, 15.0))
    """

    levels: Floats = LEVELS
    """Values of α between which the cuts' ends are as good as straight."""

    @abstractmethod
    def cuts(self, alphas: Floats) -> Floats:
        """The lower and the upper end of each α-cut, as two rows."""

    @cached_property
    def table(self) -> Cuts:
        return Cuts(self.levels, *self.cuts(self.levels))

    def alpha_cut(self, alpha: float) -> tuple[float, float]:
        """The interval where membership is at least `alpha`; at 0, the whole support."""
        lower, upper = self.cuts(np.array([checks.share("alpha", alpha)]))[:, 0].tolist()
        return lower, upper

    @property
    def low(self) -> float:
        """The least value that is possible."""
        return self.alpha_cut(0)[0]

    @property
    def high(self) -> float:
        """The greatest value that is possible."""
        return self.alpha_cut(0)[1]

    @property
    def core(self) -> tuple[float, float]:
        """The interval where membership is 1."""
        return self.alpha_cut(1)

    @property
    def centroid(self) -> float:
        """The centre of gravity, ∫xμ dx / ∫μ dx."""
        return self.defuzzify("centroid")

    def membership(self, x: ArrayLike) -> Floats:
        """μ(x), from 0 to 1, for a number or an array."""
        (levels, lower, upper), x = self.table, checks.numbers("x", x)
        rising = np.interp(x, np.maximum.accumulate(lower), levels, left=0)
        return np.minimum(rising, np.interp(-x, np.maximum.accumulate(-upper), levels, left=0))

    def defuzzify(self, criterion: str = "centroid") -> float:
        """One number that stands for this one, by any of the criteria but "mean"."""
        chosen = criterion_named(criterion)
        if chosen.level is None:
            return float(chosen.defuzzify(self.table))
        level = np.array([chosen.level])
        return float(chosen.defuzzify(Cuts(level, *self.cuts(level))))

    def _repr_svg_(self) -> str:
        return picture(self.table)

    def _cuts_at(self, levels: Floats) -> Any:
        return self.table[1:] if levels is self.levels else self.cuts(levels)

    def _combined(self, other: object, operation: np.ufunc, *, swapped: bool = False) -> "Computed":
        """Interval arithmetic on each cut, where an operation has its extremes at the corners."""
        if isinstance(other, FuzzyNumber):
            is_alike = other.levels is self.levels
            levels = self.levels if is_alike else np.union1d(self.levels, other.levels)
            sides = [self._cuts_at(levels), other._cuts_at(levels)]
        elif checks.is_number(other):
            levels, value = self.levels, checks.finite("operand", other)
            sides = [self._cuts_at(levels), np.full((2, 1), value)]
        else:
            return NotImplemented
        (a, b), (c, d) = sides[::-1] if swapped else sides
        if operation is np.divide:
            _check_divisor(c[0], d[0])
        with np.errstate(all="ignore"):
            corners = np.array([operation(a, c), operation(a, d), operation(b, c), operation(b, d)])
        return Computed.between(levels, corners.min(axis=0), corners.max(axis=0))

    def __add__(self, other: object) -> "Computed":
        return self._combined(other, np.add)

    def __sub__(self, other: object) -> "Computed":
        return self._combined(other, np.subtract)

    def __rsub__(self, other: object) -> "Computed":
        return self._combined(other, np.subtract, swapped=True)

    def __mul__(self, other: object) -> "Computed":
        return self._combined(other, np.multiply)

    def __truediv__(self, other: object) -> "Computed":
        return self._combined(other, np.divide)

    def __rtruediv__(self, other: object) -> "Computed":
        return self._combined(other, np.divide, swapped=True)

    __radd__, __rmul__ = __add__, __mul__

    def __array_ufunc__(self, operation: np.ufunc, method: str, *operands: Any) -> "Computed":
        """NumPy calls this for its own numbers' arithmetic with this one, and for its functions."""
        first, other = operands[0], operands[operands[0] is self and len(operands) > 1]
        is_arithmetic = operation in (np.add, np.subtract, np.multiply, np.divide)
        if is_arithmetic and method == "__call__" and not isinstance(other, np.ndarray):
            return self._combined(other, operation, swapped=first is not self)
        raise TypeError(f"np.{operation.__name__} {_NOT_CRISP}")

    def __float__(self) -> float:
        raise TypeError(f"float() {_NOT_CRISP} For one number, call defuzzify.")

    def __neg__(self) -> "Computed":
        return self * -1

    def __pow__(self, exponent: float) -> "Computed":
        if isinstance(exponent, FuzzyNumber):
            raise InputError("exponent", "must be crisp. For a fuzzy one, use fsc.extend.")
        (levels, lower, upper), power = self.table, checks.finite("exponent", exponent)
        if power < 0:
            _check_divisor(lower[0], upper[0])
        if power % 1 and lower[0] < 0:
            problem = f"{quoted(power)} is not whole, and the base reaches {quoted(lower[0])}."
            raise InputError("exponent", problem)
        with np.errstate(all="ignore"):
            values = np.array([lower, upper, np.clip(0, lower, upper)]) ** power
        return Computed.between(levels, values.min(axis=0), values.max(axis=0))


def _check_divisor(low: float, high: float) -> None:
    if low <= 0 <= high:
        span = (
            "is 0" if low == high else f"runs from {quoted(low)} to {quoted(high)}, and so may be 0"
        )
        raise InputError("divisor", f"{span}. The quotient would have no bounds.")


class Computed(FuzzyNumber):
    """A result, whose cuts come from a function of α."""

    def __init__(self, cuts: Callable[[Floats], Floats], levels: Floats = LEVELS) -> None:
        self._cuts, self.levels = cuts, levels

    @classmethod
    def between(cls, levels: Floats, lower: Floats, upper: Floats) -> Self:
        """The number whose cuts have these ends, and are straight between the levels."""
        if not np.isfinite([lower[0], upper[0]]).all():
            raise InputError("result", "is too large for a float. Use larger units.")
        number = cls(partial(_interpolated, table := Cuts(levels, lower, upper)), levels)
        number.table = table
        return number

    def cuts(self, alphas: Floats) -> Floats:
        return self._cuts(alphas)

    def __repr__(self) -> str:
        core = " to ".join(dict.fromkeys(f"{end:.6g}" for end in self.core))
        return f"<fuzzy number from {self.low:.6g} to {self.high:.6g}, most likely {core}>"


def _interpolated(table: Cuts, alphas: Floats) -> Floats:
    return np.array([np.interp(alphas, table.levels, end) for end in table[1:]])
