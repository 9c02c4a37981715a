"""Membership functions."""

from collections.abc import Sequence

import numpy as np

from fsc.analysis import shortage
from fsc.analysis.shortage import Membership
from fsc.charts import theme
from fsc.charts.theme import FIRM, NEUTRAL, Figure, Spec, Style, axis
from fsc.charts.triangle import degree_axis
from fsc.formatting import quantity
from fsc.fuzzy import Shape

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


def history_chart(demand: Shape, sales: Sequence[float], period: str) -> Figure:
    seen = np.unique(sales)
    traces = [
        outline(shortage.membership(demand), "Triangle", FIRM["buyer"]),
        theme.dots(seen, np.zeros(len(seen)), "Past sales", NEUTRAL._replace(symbol="diamond"), 10),
    ]
    return theme.figure(traces, axis(f"Demand (units per {period})"), degree_axis(), 280)
