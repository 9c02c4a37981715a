"""Costs as fuzzy numbers: one with an α-cut, or several on one axis."""

from collections.abc import Mapping, Sequence
from functools import lru_cache

import numpy as np

from fsc.arrays import Floats
from fsc.charts import theme
from fsc.charts.costs import category_axis
from fsc.charts.theme import COST, INK, NEUTRAL, RUNNING, Figure, Spec, Style, axis
from fsc.charts.triangle import degree_axis
from fsc.fuzzy import FuzzyNumber

_STRETCHED = (3, 300)  # a support whose ends differ by such a factor gets a logarithmic axis
_DETAIL = 40  # points to keep along one unit of the outline's length
_ROW = 0.82  # the share of its row that a membership of 1 fills


@lru_cache(maxsize=32)
def outline(number: FuzzyNumber) -> tuple[Floats, Floats]:
    """The membership function, closed down to 0, with no more points than a chart shows."""
    x, degree = number.table.outline()
    moved = np.abs(np.diff(x)) / (np.ptp(x) or 1) + np.abs(np.diff(degree))
    steps = np.flatnonzero(np.diff((_DETAIL * np.append(0, moved.cumsum())).round()))
    kept = np.unique([0, *steps, *(steps + 1), len(x) // 2 - 1, len(x) // 2, len(x) - 1])
    return theme.rounded(x[kept]), degree[kept].round(4)


def _cost_axis(title: str, numbers: Sequence[FuzzyNumber]) -> Spec:
    """A rare stock-out can cost many times the usual, and would squeeze the rest into a sliver."""
    low, high = min(number.low for number in numbers), max(number.high for number in numbers)
    if not _STRETCHED[0] * low < high < _STRETCHED[1] * low:
        return axis(title)
    ticks = [float(f"{tick:.2g}") for tick in np.geomspace(1.04 * low, high / 1.04, 5)]
    return axis(f"{title} (log scale)", type="log", tickvals=ticks)


def cut_mark(number: FuzzyNumber, alpha: float) -> Spec:
    """An α-cut as a bar at its level. Frames move it by its `uid`."""
    ends, name = number.alpha_cut(alpha), f"α-cut at {alpha:g}"
    return theme.line(ends, [alpha] * 2, name, INK, 4, mode="lines+markers", uid="alpha-cut")


def fuzzy_cost_chart(
    cost: FuzzyNumber,
    alpha: float | None,
    marked: Mapping[str, float],
    title: str = COST,
    style: Style = RUNNING,
    height: int = 300,
) -> Figure:
    """`marked` has values to draw as upright rules, by their names."""
    rules = [theme.upright(x, 1, name, NEUTRAL._replace(dash="dash")) for name, x in marked.items()]
    shape = theme.area(*outline(cost), "Fuzzy cost", style._replace(dash="solid"), uid="cost")
    traces = [shape, *rules, *([] if alpha is None else [cut_mark(cost, alpha)])]
    degrees = degree_axis() | {"range": [-0.06, 1.08]}
    return theme.figure(traces, _cost_axis(title, [cost]), degrees, height)


def rows_chart(
    costs: Mapping[str, FuzzyNumber], values: Sequence[float], marker: str, title: str, height: int
) -> Figure:
    """Fuzzy costs one below another on one axis. Each has a marker at its one of `values`."""
    traces = []
    for row, (name, cost) in enumerate(costs.items()):
        x, degree = (np.append(values, values[0]) for values in outline(cost))
        y = row + _ROW * (0.5 - degree)
        look = {"fill": "toself", "fillcolor": RUNNING.tint(0.25), "hoverinfo": "skip"}
        traces.append(theme.line(x, y, name, RUNNING, 2, showlegend=False, **look))
    feet = np.arange(len(costs)) + _ROW / 2
    traces.append(
        theme.dots(values, feet, marker, INK._replace(symbol="triangle-up"), 11, hoverinfo="skip")
    )
    rows = category_axis(list(costs)) | {"range": [len(costs) - 0.4, -0.5]}
    return theme.figure(traces, _cost_axis(title, list(costs.values())), rows, height)
