"""The criteria that rank fuzzy costs: the expected value, and the defuzzifiers.

A defuzzifier turns a fuzzy number into one number. It reads only the α-cuts [L(α), U(α)], which
are taken to be straight between the given levels. Levels lie on the last axis, so that many
numbers are ranked in one pass. Van Leekwijck and Kerre (1999) survey the first three below.
"""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from fsc.arrays import Floats, above_zero
from fsc.errors import InputError, quoted, unknown_name

MEAN = "mean"
_NECESSITY = "necessity"


class Cuts(NamedTuple):
    """The lower and upper ends of the α-cuts at rising levels of α."""

    levels: Floats
    lower: Floats
    upper: Floats

    @property
    def middle(self) -> Floats:
        return (self.lower + self.upper) / 2

    def integral(self, first: Floats, second: Floats) -> Floats:
        """∫ first·second dα, which is exact for two factors that are straight between levels."""
        a, b, c, d = first[..., :-1], first[..., 1:], second[..., :-1], second[..., 1:]
        return (np.diff(self.levels) * (a * (2 * c + d) + b * (c + 2 * d))).sum(axis=-1) / 6

    def outline(self) -> tuple[Floats, Floats]:
        """The graph of the membership function, from left to right."""
        levels = np.broadcast_to(self.levels, self.lower.shape)
        x = np.concatenate([self.lower, self.upper[..., ::-1]], axis=-1)
        return x, np.concatenate([levels, levels[..., ::-1]], axis=-1)


def centroid(cuts: Cuts) -> Floats:
    """The centre of gravity of the area under the membership function."""
    width, origin = cuts.upper - cuts.lower, cuts.middle[..., :1]  # so that no width gives no shift
    area = cuts.integral(width, np.ones_like(width))
    return origin[..., 0] + cuts.integral(width, cuts.middle - origin) / above_zero(area)


def bisector(cuts: Cuts) -> Floats:
    """The value that halves the area under the membership function."""
    x, degree = cuts.outline()
    width, left, rise = np.diff(x), degree[..., :-1], np.diff(degree)
    areas = width * (left + rise / 2)
    before = areas.cumsum(axis=-1) - areas
    wanted = (areas.sum(axis=-1, keepdims=True) / 2 - before).clip(0, areas)
    # In each strip, the distance that covers the wanted area solves a quadratic.
    root = np.sqrt(np.maximum(left**2 + 2 * wanted * rise / above_zero(width), 0))
    covered = np.where(wanted < areas, 2 * wanted / above_zero(left + root), width)
    return x[..., 0] + (covered * (before < areas.sum(axis=-1, keepdims=True) / 2)).sum(axis=-1)


def mean_of_maxima(cuts: Cuts) -> Floats:
    """The middle of the core."""
    return cuts.middle[..., -1]


def signed_distance(cuts: Cuts) -> Floats:
    """The mean, over α, of the cuts' middles."""
    origin = cuts.middle[..., :1]
    return origin[..., 0] + cuts.integral(cuts.middle - origin, np.ones_like(cuts.levels))


def graded_mean(cuts: Cuts) -> Floats:
    """The mean of the cuts' middles, with each weighted by its α."""
    origin = cuts.middle[..., :1]
    return origin[..., 0] + cuts.integral(cuts.middle - origin, 2 * cuts.levels)


def upper_end(cuts: Cuts, level: float) -> Floats:
    """U at one of the levels."""
    return cuts.upper[..., cuts.levels.searchsorted(level)]


class Criterion(NamedTuple):
    """A way to give a fuzzy cost one value, by which decisions are ranked."""

    name: str
    meaning: str
    of_cuts: Callable[[Cuts], Floats] | None  # None for the mean, which needs the inputs
    level: float | None = None  # the one α that it reads, if it reads only one

    def defuzzify(self, cuts: Cuts) -> Floats:
        if self.of_cuts is None:
            raise InputError(
                "criterion",
                '"mean" is an expected value over the inputs, which a fuzzy number does not hold. '
                'Use "centroid" for the mean under its own membership function.',
            )
        return self.of_cuts(cuts)


def _with_necessity(name: str, necessity: float, meaning: str) -> Criterion:
    level = round(1 - necessity, 15)
    return Criterion(name, meaning, partial(upper_end, level=level), level)


_NAMED = {
    each.name: each
    for each in (
        Criterion(MEAN, "the expected cost, with membership read as a probability density", None),
        Criterion("centroid", "the fuzzy cost's centre of gravity", centroid),
        Criterion("bisector", "the value that halves the fuzzy cost's area", bisector),
        Criterion("mean of maxima", "the middle of the fuzzy cost's core", mean_of_maxima, 1.0),
        Criterion("signed distance", "the mean of the α-cuts' middles", signed_distance),
        Criterion("graded mean", "the mean of the α-cuts' middles, weighted by α", graded_mean),
        _with_necessity("worst case", 1, "the greatest cost that is possible at all"),
    )
}
USUAL_CRITERIA = (MEAN, "centroid", "signed distance", "graded mean", "necessity 0.8", "worst case")
"""Those that the field uses most, and that pages compare."""


def criterion_named(name: object) -> Criterion:
    """Reads a name such as "signed distance" or "necessity 0.8", whatever its capitals."""
    words = name.lower().replace("_", " ").split() if isinstance(name, str) else []
    if words[:1] == [_NECESSITY]:
        try:
            necessity = float(" ".join(words[1:]))
        except ValueError:
            necessity = np.nan
        if not 0 <= necessity <= 1:
            problem = f'{quoted(name)} needs a level from 0 to 1, as in "necessity 0.8".'
            raise InputError("criterion", problem)
        meaning = f"the least amount that the cost stays within, with necessity {necessity:g}"
        return _with_necessity(f"{_NECESSITY} {necessity:g}", necessity, meaning)
    if (key := " ".join(words).replace("-", " ")) not in _NAMED:
        raise unknown_name("criterion", name, [*_NAMED, "necessity 0.8"])
    return _NAMED[key]
