"""Points for the expected value of a function, with each input's μ as an independent density."""

from typing import NamedTuple

import numpy as np

from fsc.arrays import Floats
from fsc.fuzzy.extension import fixed_design
from fsc.fuzzy.function import CrispFunction
from fsc.fuzzy.number import FuzzyNumber


class WeightedPoints(NamedTuple):
    """Points with the axes of a `Design`, all in one box, and their weights in the mean."""

    points: Floats
    weights: Floats


def _slices(number: FuzzyNumber, count: int) -> Floats:
    """The means of `count` equally likely slices of a number."""
    x = np.union1d(number.table.outline()[0], np.linspace(number.low, number.high, 8 * count))
    middles = (x[1:] + x[:-1]) / 2
    areas = np.diff(x) * number.membership(middles)
    area, moment = (np.append(0, y.cumsum()) for y in (areas, areas * (middles - x[0])))
    at_edges = np.interp(np.linspace(0, area[-1], count + 1), area, moment)
    return (x[0] + np.diff(at_edges) * count / area[-1]).clip(x[0], x[-1])


def draws(function: CrispFunction, count: int) -> WeightedPoints:
    """Sobol points, where `count` is a power of two, so that each input takes each slice once.

    The corners of the support come along with no weight, to show a cost that is infinite there.
    """
    from scipy.stats import qmc  # here, since SciPy takes long to load

    if not (numbers := function.fuzzy.values()):
        return WeightedPoints(np.zeros((0, 1, 1, 1)), np.ones(1))
    corners = fixed_design(function, np.zeros(1), 0).points[:, :, 0].reshape(len(numbers), -1)
    places = (qmc.Sobol(len(numbers), rng=0).random(count).T * count).astype(int)
    drawn = [_slices(number, count)[own] for number, own in zip(numbers, places, strict=True)]
    weights = np.append(np.zeros(corners.shape[1]), np.full(count, 1 / count))
    return WeightedPoints(np.hstack([corners, drawn])[:, None, None], weights)
