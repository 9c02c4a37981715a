"""Demand's picture on an axis that holds still."""

from collections.abc import Iterator, Sequence
from functools import cache

import numpy as np

from fsc.arrays import Floats
from fsc.charts import theme
from fsc.charts.theme import FIRM, NEUTRAL, Figure, Spec, Style, axis
from fsc.fuzzy import SHAPES, FuzzyNumber

Span = Sequence[float]
Outline = tuple[list[float], list[float]]  # for so few points, lists are quicker than arrays
_CURVED_FLANK = 13  # points that draw a flank which is not straight


@cache
def _pattern(name: str) -> tuple[Floats, Floats]:
    """A shape's outline: how much each point counts in each x, and the membership there."""
    shape = SHAPES[name]
    count = len(shape.point_names())
    t = np.linspace(0, 1, 2 if shape.flank == FuzzyNumber.flank else _CURVED_FLANK)
    unit = np.eye(count)
    rising = np.outer(unit[0], 1 - t) + np.outer(unit[1], t)
    falling = np.outer(unit[-2], 1 - t) + np.outer(unit[-1], t)
    weights, sample = np.hstack([rising, falling]), np.arange(1.0, count + 1)
    return weights, shape(*sample).membership(sample @ weights)


def outline(demand: FuzzyNumber) -> Outline:
    weights, degrees = _pattern(demand.shape)
    return (np.array(demand.points) @ weights).tolist(), degrees.tolist()


def span_axis(title: str, span: Span) -> Spec:
    low, high = span
    return axis(title, range=[low - 0.03 * (high - low), high + 0.03 * (high - low)])


def degree_axis() -> Spec:
    return axis("Plausibility (μ)", range=[0, 1.2], tickvals=[0, 0.5, 1])


def _ghost(demand: FuzzyNumber | None) -> Spec:
    x, y = outline(demand) if demand else ((), ())
    return theme.line(x, y, "Before", NEUTRAL, 2.5, uid="ghost", hoverinfo="skip")


def ghost_move(before: FuzzyNumber) -> Spec:
    return dict(zip("xy", outline(before), strict=True), uid="ghost")


def moves(shape: str, rows: Floats) -> Iterator[list[Spec]]:
    """What changes in `triangle_chart` when demand moves to each row of points."""
    outlines = rows @ _pattern(shape)[0]
    for x, points in zip(outlines.tolist(), rows.tolist(), strict=True):
        yield [{"uid": "shape", "x": x}, {"uid": "points", "x": points}]


def triangle_chart(
    demand: FuzzyNumber,
    ghost: FuzzyNumber | None,
    span: Span,
    title: str,
    height: int,
    style: Style = FIRM["buyer"],
    marks: Sequence[Spec] = (),
) -> Figure:
    middle = ["top center"] if len(demand.points) == 3 else ["top left", "top right"]
    degrees = [0, *[1] * len(middle), 0]
    points = theme.labelled(
        theme.dots(demand.points, degrees, "Points", style, 11, uid="points", hoverinfo="skip"),
        [],
        ["top left", *middle, "top right"],
    )
    traces = [
        _ghost(ghost),
        theme.area(*outline(demand), "Demand", style, width=3.5, uid="shape", hoverinfo="skip"),
        points | {"texttemplate": "%{x:,.4~r}"},
        *marks,
    ]
    return theme.figure(traces, span_axis(title, span), degree_axis(), height, showlegend=False)
