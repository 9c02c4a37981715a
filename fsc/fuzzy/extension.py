"""The extension principle of Zadeh (1975): a crisp function of fuzzy numbers.

The result's α-cut runs from the least to the greatest value of the function on the *box* that the
inputs' α-cuts span. A point of a box is written as its *position*: for each input, the share of
the way from the lower end to the upper. Boxes are nested, so whatever is found in one holds for
all that lie around it. The sampling is derived here.

One input is sampled densely. With several, each of a few boxes is sampled at its corners, on its
faces and inside, and a local search then improves its two extremes. The levels between take over
their neighbours' best positions. Every value is one that the function takes, so a cut can be too
narrow but, at those levels, never too wide.
"""

from collections.abc import Callable
from functools import cache, partial
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from fsc.arrays import Floats, Indices
from fsc.errors import InputError
from fsc.fuzzy.criteria import Cuts
from fsc.fuzzy.function import CrispFunction
from fsc.fuzzy.number import LEVELS, Computed, FuzzyNumber

FINE_LEVELS = np.union1d(LEVELS, np.arange(4001) / 4000)
_SEARCHED_LEVELS = np.union1d(np.arange(21) / 20, [0.0025, 0.01, 0.025, 0.975, 0.99, 0.9975])
_SCATTERED = 32  # positions for each pair of inputs, before the local search
_TRIALS = 12  # for each input, in one round of it
_FIRST_RADIUS, _LAST_RADIUS = 0.5, 0.003
_ZOOMS = (1e-3, 1e-5, 1e-7, 1e-9)  # as shares of the support
_POLE = 1e4  # a value that grows by this factor between samples is taken to have no bound
_SIGNS = np.array([1.0, -1.0])[:, None, None]  # the lower end is a minimum, and the upper a maximum


class Design(NamedTuple):
    """Points at which to call a function, for its cuts at `levels`.

    The axes of `points` are the input, the end of the cut that they serve (or one for both), the
    box, and the point in it. Boxes after those of the levels lie inside the core.
    """

    levels: Floats
    points: Floats

    def cuts(self, values: Floats) -> Cuts:
        """From the values at the points, which may have more axes in front."""
        least, greatest = values[..., 0, :, :].min(axis=-1), values[..., -1, :, :].max(axis=-1)
        lower = np.minimum.accumulate(least[..., ::-1], axis=-1)[..., ::-1]
        upper = np.maximum.accumulate(greatest[..., ::-1], axis=-1)[..., ::-1]
        return Cuts(self.levels, lower[..., : len(self.levels)], upper[..., : len(self.levels)])


def _placed(function: CrispFunction, boxes: Floats, positions: Floats) -> Floats:
    """Positions as points. An increasing input stands at the end that the point serves."""
    if function.increasing.any():
        ends = np.arange(2.0)[:, None, None]
        positions = np.where(function.increasing[:, None, None, None], ends, positions)
    low, high = (boxes[:, end, None, :, None] for end in (0, 1))
    return (low * (1 - positions) + high * positions).clip(low, high)


@cache
def _pattern(searched: tuple[bool, ...], scattered: int) -> Floats:
    """Positions as columns: the middle, the corners, and some on the faces and inside."""
    corners = np.array([*product(*([0.0, 1.0] if free else [0.0] for free in searched))]).T
    if sum(searched) == 1:
        return np.linspace(corners[:, 0], corners[:, 1], scattered + 2).T
    rng = np.random.default_rng(0)
    others = (rng.permuted(np.indices((len(searched), scattered))[1], axis=1) + 0.5) / scattered
    others = np.where(
        rng.random(others.shape) < np.linspace(0, 0.6, scattered), others.round(), others
    )
    return (
        np.hstack([np.full((len(searched), 1), 0.5), corners, others]) if any(searched) else corners
    )


def fixed_design(function: CrispFunction, levels: Floats, scattered: int) -> Design:
    """The same positions in every box, whatever the function's values are."""
    boxes, searched = function.cuts(levels), ~function.increasing
    if searched.tolist() != [True]:
        pattern = _pattern(tuple(searched), scattered * searched.sum())
        return Design(levels, _placed(function, boxes, pattern[:, None, None]))
    # The ends of nested intervals cover everything but a wide core, so the nesting goes on there.
    core = boxes[0, :, -1]
    inner = np.linspace(core, [core.mean()] * 2, len(levels) if core[0] < core[1] else 0).T
    return Design(levels, np.hstack([boxes[0], inner]).T[None, None])


def _best(function: Callable[[Floats], Floats], points: Floats) -> Floats:
    """Of the points in each box, the best for each end."""
    values = _SIGNS * function(points)
    points = np.broadcast_to(points, (len(points), *values.shape))
    return np.take_along_axis(points, values.argmin(axis=-1)[None, ..., None], axis=-1)


def _positions(boxes: Floats, points: Floats) -> Floats:
    low, high = (boxes[:, end, None, :, None] for end in (0, 1))
    return ((points - low) / np.where(high > low, high - low, 1)).clip(0, 1)


def searched_design(
    function: CrispFunction, levels: Floats, decisions: dict[str, Floats] | None = None
) -> Design:
    """Points that are found to give the extremes, with the other arguments at `decisions`."""
    count = (~function.increasing).sum()
    if len(function.fuzzy) < 2 or not count:
        return fixed_design(function, np.union1d(levels, FINE_LEVELS), 0)

    def value(points: Floats) -> Floats:
        return function(points, decisions)

    boxes, rng = function.cuts(_SEARCHED_LEVELS), np.random.default_rng(0)
    best = _best(value, fixed_design(function, _SEARCHED_LEVELS, _SCATTERED * count).points)
    places = np.arange(len(_SEARCHED_LEVELS))
    neighbours: Indices = np.add.outer(places, [-1, 0, 1]).clip(0, places[-1])
    for radius in np.geomspace(_FIRST_RADIUS, _LAST_RADIUS, 4 + 3 * count):
        # A step leaves some inputs alone, and so can stay on a face.
        shape = (len(boxes), 1, 1, _TRIALS * count)
        steps = radius * rng.normal(size=shape) * (rng.random(shape) < 0.6)
        here = _positions(boxes, best)
        tried = [
            here + steps,
            here[:, :, neighbours, 0],
            _positions(boxes, best[:, :, neighbours, 0]),
        ]
        best = _best(value, _placed(function, boxes, np.concatenate(tried, axis=-1).clip(0, 1)))

    above = _SEARCHED_LEVELS.searchsorted(levels).clip(1)
    around, own_boxes = np.column_stack([above - 1, above]), function.cuts(levels)
    share = np.interp(levels, _SEARCHED_LEVELS, places) - around[:, 0]
    positions, points = _positions(boxes, best)[:, :, around, 0], best[:, :, around, 0]
    between = points[..., :1] + share[:, None] * np.diff(points)
    same_points = _positions(own_boxes, np.concatenate([points, between], axis=-1))
    return Design(
        levels, _placed(function, own_boxes, np.concatenate([positions, same_points], -1))
    )


def _zoomed(
    function: Callable[[Floats], Floats], sign: int, point: float, number: FuzzyNumber
) -> tuple[float, float]:
    """Where `sign` times the function is least near `point`, within the support, and that value."""
    for share in _ZOOMS:
        near = point + share * (number.high - number.low) * np.linspace(-1, 1, 201)
        near = np.append(float(f"{point:.7g}"), near).clip(number.low, number.high)  # may be exact
        values = sign * function(near[None])
        point = near[values.argmin()]
    return point, values.min()


def extended(
    function: CrispFunction, decisions: dict[str, Floats] | None = None, levels: Floats = LEVELS
) -> Computed:
    """The function's fuzzy value, with its other arguments at `decisions`."""
    design = searched_design(function, levels, decisions)
    values = function(design.points, decisions)
    cuts = design.cuts(values)
    if len(function.fuzzy) == 1:  # the ends of the support are read most, so they are made exact
        (number,) = function.fuzzy.values()
        sampled = np.abs(values).max()
        for sign, end in ((1, cuts.lower), (-1, cuts.upper)):
            start = design.points.flat[(sign * values).argmin()]
            point, least = _zoomed(partial(function, decisions=decisions), sign, start, number)
            if abs(least) > _POLE * sampled > 0:
                raise InputError("function", f"has no bound near the input {point:.6g}.")
            reached = cuts.levels <= number.membership(point)
            end[reached] = sign * np.minimum(sign * end[reached], least)
    return Computed.between(*cuts)


def extend(function: Callable[..., Any], /, *inputs: object, **named: object) -> FuzzyNumber:
    """The fuzzy value of a crisp function of fuzzy inputs, by the extension principle.

    Each α-cut runs from the least to the greatest value with every input anywhere in its own
    α-cut. The function need not be monotone, and an input that it uses twice has one value.
    docs/fuzzy.md has the method and its accuracy.

    Args:
        function: takes a NumPy array for each input, and returns an array of the same length.
        inputs: fuzzy or crisp numbers, by place.
        named: the same, by the names of the function's arguments.

    >>> from fsc import Triangle
    >>> extend(lambda x: (x - 14) ** 2, Triangle(10, 13, 25))
    <fuzzy number from 0 to 121, most likely 1>
    """
    return extended(CrispFunction(function, dict(enumerate(inputs)) | named))
