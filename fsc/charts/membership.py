"""Membership functions and shortage curves."""

from collections.abc import Sequence

import numpy as np

from fsc.charts import theme, triangle
from fsc.charts.theme import FIRM, NEUTRAL, Figure, Spec, Style, axis
from fsc.charts.triangle import degree_axis
from fsc.formatting import quantity
from fsc.fuzzy import FuzzyNumber
from fsc.studies import shortage
from fsc.studies.shortage import Membership

LEAD_TIME_DEMAND = "Demand in the lead time (units)"


def outline(
    curve: Membership, name: str, style: Style, opacity: float = 0.16, **more: object
) -> Spec:
    """The curve, closed down to zero at both ends so that an upright side shows."""
    x = np.concatenate([curve.value[:1], curve.value, curve.value[-1:]])
    return theme.area(x, np.concatenate([[0], curve.degree, [0]]), name, style, opacity, **more)


def membership_chart(curve: Membership, firm: str, title: str, height: int = 280) -> Figure:
    traces = [
        outline(curve, "Membership", FIRM[firm], showlegend=False),
        theme.upright(curve.centroid, 1, f"Centroid {quantity(curve.centroid)}"),
    ]
    return theme.figure(traces, axis(title), degree_axis(), height)


def history_chart(demand: FuzzyNumber, sales: Sequence[float], period: str) -> Figure:
    seen = np.unique(sales)
    traces = [
        outline(shortage.membership(demand), "Triangle", FIRM["buyer"]),
        theme.dots(seen, np.zeros(len(seen)), "Past sales", NEUTRAL._replace(symbol="diamond"), 10),
    ]
    return theme.figure(traces, axis(f"Demand (units per {period})"), degree_axis(), 280)


def spot_on_curve(point: float, mean: float, style: Style) -> Spec:
    spot = theme.dots([point], [mean], "Reorder point", style, 18, uid="spot")
    return theme.labelled(spot, [quantity(mean)], "top right")


def shortage_curve_chart(
    demand: FuzzyNumber,
    firm: str,
    span: triangle.Span,
    optimum: float | None,
    marks: Sequence[Spec],
    height: int,
) -> Figure:
    """S against the reorder point. The paper counts the vendor's, ξ and γ, in lots of Q."""
    style, inside = FIRM[firm], shortage.levels(demand)
    names = ("f", "g") if firm == "buyer" else ("ξ·Q", "γ·Q")
    x = np.union1d(inside, [demand.peak, *span])
    y = shortage.mean_shortage(demand, x)
    rising, falling = (
        (demand.low <= x) & (x <= demand.peak),
        (demand.peak <= x) & (x <= demand.high),
    )
    traces = [
        theme.line(x, y, "Outside the paper's limits", NEUTRAL, 2, showlegend=False),
        theme.line(x[rising], y[rising], f"Below most likely ({names[0]})", style, 4),
        theme.line(
            x[falling],
            y[falling],
            f"Above most likely ({names[1]})",
            style._replace(dash="dash"),
            4,
        ),
    ]
    if optimum is not None:
        star, at = theme.RUNNING._replace(symbol="star"), np.interp(optimum, x, y)
        traces.append(theme.dots([optimum], [at], "Optimum", star, 16))
    reach = (span[1] - span[0]) * (0.53 if y[0] <= 0.5 * (span[1] - span[0]) else 1.05)
    up = axis("Shortage counted (units)", range=[-0.04 * reach, reach])
    across = triangle.span_axis("Reorder point (units)", span)
    return theme.figure([*traces, *marks], across, up, height, top=76)
