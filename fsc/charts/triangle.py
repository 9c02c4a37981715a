"""Demand's picture on an axis that holds still, and what a reorder point cuts off it."""

from collections.abc import Iterator, Sequence
from functools import cache

import numpy as np

from fsc.arrays import Floats
from fsc.charts import theme
from fsc.charts.theme import FIRM, NEUTRAL, Figure, Spec, Style, axis
from fsc.formatting import quantity
from fsc.fuzzy import SHAPES, FuzzyNumber

Span = Sequence[float]
Outline = tuple[Floats, Floats]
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
    return np.array(demand.points) @ weights, degrees


def span_axis(title: str, span: Span) -> Spec:
    low, high = span
    return axis(title, range=[low - 0.03 * (high - low), high + 0.03 * (high - low)])


def degree_axis() -> Spec:
    return axis("Plausibility (μ)", range=[0, 1.2], tickvals=[0, 0.5, 1])


def _ghost(demand: FuzzyNumber | None) -> Spec:
    x, y = outline(demand) if demand else ((), ())
    return theme.line(x, y, "Before", NEUTRAL, 2.5, uid="ghost", hoverinfo="skip")


def moves(
    before: FuzzyNumber, rows: Floats, reorder_point: float | None = None
) -> Iterator[list[Spec]]:
    """What changes in `triangle_chart` when `before` moves to each row of points."""
    weights, degrees = _pattern(before.shape)
    ghost = {"uid": "ghost", "x": outline(before)[0].tolist(), "y": degrees.tolist()}
    for x, points in zip((rows @ weights).tolist(), rows.tolist(), strict=True):
        changes = [ghost, {"uid": "shape", "x": x}, {"uid": "points", "x": points}]
        if reorder_point is not None:
            cut_x, cut_y = part_above((np.array(x), degrees), reorder_point)
            changes.append({"uid": "cut", "x": cut_x, "y": cut_y})
        yield changes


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


def part_above(shape: Outline, point: float) -> Outline:
    """The outline of what lies above `point`, closed on its left."""
    x, y = shape
    above, edge = x > point, np.interp(point, x, y, left=0, right=0)
    if not above.any():
        return x[:0], y[:0]
    return np.array([point, point, *x[above]]), np.array([0, edge, *y[above]])


def _hatched(x: Floats, y: Floats, style: Style) -> Spec:
    hatch = {"shape": "/", "fgcolor": style.colour, "bgcolor": style.tint(0.35)}
    return theme.area(x, y, "Short", style, width=2, fillpattern=hatch, hoverinfo="skip", uid="cut")


def cut_marks(part: Outline, point: float, style: Style) -> list[Spec]:
    """For `triangle_chart`: the reorder point, and the shading above it."""
    rule = theme.upright(point, 1, "Reorder point", NEUTRAL._replace(dash="solid"), uid="rule")
    return [_hatched(*part, style), rule]


def shortage_marks(part: Outline, point: float, mean: float, style: Style) -> list[Spec]:
    pointer = NEUTRAL._replace(symbol="triangle-down")
    centroid = theme.dots([mean], [1.05], "Centroid", pointer, uid="centroid")
    return [
        _hatched(part[0] - point, part[1], style),
        theme.upright(mean, 1.05, "Centroid", uid="rule"),
        theme.labelled(centroid, [f"Centroid {quantity(mean)}"], "middle right"),
    ]


def shortage_chart(marks: Sequence[Spec], widest: float, height: int) -> Figure:
    """The shortage's own membership function, from `shortage_marks`."""
    x = span_axis("Shortage in a cycle (units)", (0, widest))
    return theme.figure(marks, x, degree_axis(), height, showlegend=False)
