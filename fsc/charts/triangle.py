"""Demand's picture on an axis that holds still."""

from bisect import bisect_right
from collections.abc import Sequence
from functools import cache

import numpy as np

from fsc.arrays import Floats
from fsc.charts import theme
from fsc.charts.theme import FIRM, KIND, NEUTRAL, Figure, Spec, Style, axis
from fsc.fuzzy import SHAPES, Shape

Span = Sequence[float]
Outline = tuple[list[float], list[float]]  # for so few points, lists are quicker than arrays
_CURVED_FLANK = 13  # points that draw a flank which is not straight
_RULE_TOP = 1.22


@cache
def _pattern(name: str) -> tuple[Floats, Floats]:
    """A shape's outline: how much each point counts in each x, and the membership there."""
    shape = SHAPES[name]
    count = len(shape.point_names())
    t = np.linspace(0, 1, 2 if shape.flank == Shape.flank else _CURVED_FLANK)
    unit = np.eye(count)
    rising = np.outer(unit[0], 1 - t) + np.outer(unit[1], t)
    falling = np.outer(unit[-2], 1 - t) + np.outer(unit[-1], t)
    weights, sample = np.hstack([rising, falling]), np.arange(1.0, count + 1)
    return weights, shape(*sample).membership(sample @ weights)


def outline(demand: Shape) -> Outline:
    weights, degrees = _pattern(demand.shape)
    return (np.array(demand.points) @ weights).tolist(), degrees.tolist()


def part_above(shape: Outline, point: float) -> Outline:
    """The outline of what lies above `point`, closed on its left.

    >>> part_above(([10, 13, 25], [0, 1, 0]), 16)
    ([16, 16, 25], [0, 0.75, 0])
    """
    x, y = shape
    i = bisect_right(x, point)
    if i in (0, len(x)):
        return x[i:], y[i:]
    edge = y[i - 1] + (y[i] - y[i - 1]) * (point - x[i - 1]) / (x[i] - x[i - 1])
    return [point, point, *x[i:]], [0, round(edge, 4), *y[i:]]


def span_axis(title: str, span: Span) -> Spec:
    low, high = span
    return axis(title, range=[low - 0.03 * (high - low), high + 0.03 * (high - low)])


def degree_axis() -> Spec:
    return axis("Membership μ", range=[-0.06, 1.4], tickvals=[0, 1])


def ghost_move(before: Shape) -> Spec:
    return dict(zip("xy", outline(before), strict=True), uid="ghost")


def reorder_point_marks(demand: Shape, point: float, name: str, span: Span) -> list[Spec]:
    """The part of demand above the point, and a rule at it, or at the edge beyond which it lies."""
    short, at = KIND["shortage"]._replace(dash="solid"), min(max(point, span[0]), span[1])
    hatch = {"shape": "/", "fgcolor": short.colour, "bgcolor": short.tint(0.25)}
    cut = theme.area(
        *part_above(outline(demand), point), "Short", short, width=2, fillpattern=hatch
    )
    rule = theme.upright(at, _RULE_TOP, "Reorder point", NEUTRAL._replace(dash="solid"))
    name = name if at == point else f"{name} →" if at < point else f"← {name}"
    return [
        cut | {"uid": "cut", "hoverinfo": "skip"},
        theme.labelled(rule, ["", name], "top center")
        | {"mode": "lines+text", "uid": "rule", "hoverinfo": "skip"},
    ]


def triangle_chart(
    demand: Shape,
    ghost: Shape | None,
    span: Span,
    title: str,
    height: int,
    style: Style = FIRM["buyer"],
    marks: Sequence[Spec] = (),
    *,
    handles: bool = False,
) -> Figure:
    """With `handles`, each corner is that of the control with its point's name."""
    names = demand.point_names()
    middle = ["top center"] if len(names) == 3 else ["top left", "top right"]
    degrees = [0, *[1] * len(middle), 0]
    points = theme.labelled(
        theme.dots(demand.points, degrees, "Points", style, 11, uid="points", hoverinfo="skip"),
        [],
        ["top left", *middle, "top right"],
    )
    shape = theme.area(*outline(demand), "Demand", style, width=3.5, uid="shape", hoverinfo="skip")
    if handles:
        shape["meta"] = {"points": names, "weights": _pattern(demand.shape)[0].T}
        points["meta"] = {"points": names, "weights": np.eye(len(names)), "handles": names}
        points["marker"]["size"] = 16
    before = theme.line((), (), "Before", NEUTRAL, 2.5, uid="ghost", hoverinfo="skip")
    traces = [
        before | (ghost_move(ghost) if ghost else {}),
        shape,
        *marks,
        points | {"texttemplate": "%{x:,.4~r}"},
    ]
    return theme.figure(traces, span_axis(title, span), degree_axis(), height, showlegend=False)
