"""What a reorder point leaves short: the tail of demand above it, and the curve of its centroid."""

import numpy as np

from fsc.analysis.shortage import expected_shortage, mean_shortage, normal_shortage
from fsc.arrays import Floats
from fsc.charts import theme, triangle
from fsc.charts.theme import FIRM, KIND, NEUTRAL, RUNNING, Figure, Spec, axis
from fsc.charts.triangle import Span
from fsc.formatting import quantity
from fsc.fuzzy import Shape
from fsc.messages import MODEL_TITLES

CURVES = {"buyer": ("f", "g"), "vendor": ("ξ·Q", "γ·Q")}
"""Up to the most likely demand, and from there. The paper counts the vendor's in lots of Q."""
_FLANK = np.linspace(0, 1, 21)
_SHORT = KIND["shortage"]._replace(dash="solid")
_LEFT = 64  # both pictures start here, so that the reorder point runs straight through them


def span_of(demand: Shape) -> tuple[float, float]:
    room = 0.07 * (demand.high - demand.low) or 0.5 * demand.high
    return max(demand.low - room, 0), demand.high + room


def _measure(x: list[float], y: list[float], uid: str) -> Spec:
    return theme.line(x, y, "Shortage", _SHORT, 5, uid=uid, hoverinfo="skip")


def tail_chart(demand: Shape, firm: str, point: float, mean: float, control: str) -> Figure:
    """`mean` is the centroid of the shortage, which lies that far above the point."""
    span, x = span_of(demand), [point, point + mean]
    cut, rule = triangle.reorder_point_marks(demand, point, f"r = {quantity(point)}", span)
    pivot = theme.dots(
        x[1:], [0.1], "Centroid", _SHORT._replace(symbol="diamond"), 13, uid="centroid"
    )
    marks = [
        cut,
        rule,
        _measure(x, [0.1, 0.1], "distance"),
        theme.labelled(pivot, ["its centroid" if mean else ""], "top right"),
        theme.dots([point], [0.6], "r", NEUTRAL._replace(symbol="circle"), 14, uid="handle")
        | {"meta": {"handles": [control]}, "hoverinfo": "skip"},
    ]
    figure = triangle.triangle_chart(demand, None, span, "", 170, FIRM[firm], marks)
    figure["layout"]["xaxis"]["showticklabels"] = False
    figure["layout"]["meta"] = {"drag": control, "left": _LEFT}
    return figure


def _branch(
    demand: Shape, ends: Span, point: float, mean: float, name: str, look: theme.Style
) -> list[Spec]:
    """All of it faint, and strong as far as the point has come."""
    x = ends[0] + (ends[1] - ends[0]) * _FLANK
    y, passed = mean_shortage(demand, x), x <= point
    reached = ([point], [mean]) if ends[0] < point < ends[1] else ((), ())
    traced = np.append(x[passed], reached[0]), np.append(y[passed], reached[1])
    tag = theme.dots(x[10:11], y[10:11], name, look, 0, hoverinfo="skip")
    tag = theme.labelled(tag, [name if ends[0] < ends[1] else ""], "top right")
    tag["textfont"] |= {"color": look.colour, "size": 26}
    return [
        theme.line(x, y, name, look, 2, opacity=0.55, uid=f"whole-{name[0]}"),
        theme.line(*traced, name, look, 6, uid=f"traced-{name[0]}", hoverinfo="skip"),
        tag,
    ]


def _expected(demand: Shape, point: float) -> list[Spec]:
    """The loss function of the fuzzy demand read as a density, and the normal one."""
    x, here = np.linspace(*span_of(demand), 41), expected_shortage(demand, np.array([point]))
    spot = theme.dots([point], here, "Expected", RUNNING, 11, uid="expected-spot")
    curves = expected_shortage(demand, x), normal_shortage(demand, x)
    return [
        theme.line(x, theme.rounded(curves[0]), "Expected shortage n(r)", RUNNING, uid="expected"),
        theme.line(
            x,
            theme.rounded(curves[1]),
            "Normal loss function",
            KIND["ordering"]._replace(dash="dash"),
            2,
            uid="normal",
        ),
        theme.labelled(spot, [quantity(here[0])], "middle left"),
    ]


def curve_chart(
    demand: Shape,
    firm: str,
    point: float,
    mean: float,
    control: str,
    published: tuple[Floats, Floats] | None = None,
    *,
    with_expected: bool = False,
) -> Figure:
    """S against the reorder point, and beside it the expected shortage if that is asked for.

    `published` is what the paper's tables count in its place.
    """
    span, style, (below, above) = span_of(demand), FIRM[firm], CURVES[firm]
    top = 1.25 * (demand.centroid - span[0])
    outside = np.array([span[0], demand.low, np.nan, demand.high, span[1]])
    beyond = np.insert(mean_shortage(demand, np.delete(outside, 2)), 2, np.nan)
    traces = [
        theme.line([demand.peak] * 2, [0, top], "Most likely", NEUTRAL, 1.5, hoverinfo="skip"),
        theme.line(outside, beyond, "Outside the paper's limits", NEUTRAL, 2),
        *_branch(demand, (demand.low, demand.peak), point, mean, below, style),
        *_branch(demand, (demand.peak, demand.high), point, mean, above, style),
    ]
    if published:
        look, name = theme.model_style("tables"), MODEL_TITLES["tables"]
        tag = theme.dots([(demand.peak + demand.high) / 2], [0], name, look, 0, hoverinfo="skip")
        tag = theme.labelled(tag, [name], "top center")
        tag["textfont"]["color"] = look.colour
        traces += [theme.line(*published, name, look, 3.5, uid="published"), tag]
    traces = [trace | {"showlegend": False} for trace in traces]
    if with_expected:
        traces += _expected(demand, point)
    spot = theme.dots([point], [mean], "Here", _SHORT._replace(symbol="diamond"), 15, uid="spot")
    traces += [
        _measure([point, point], [0, mean], "height") | {"showlegend": False},
        theme.labelled(spot, [quantity(mean)], "top right"),
    ]
    x = triangle.span_axis(f"{firm.capitalize()}'s reorder point (units)", span)
    y, meta = axis("Shortage a cycle", range=[-0.03 * top, top]), {"drag": control, "left": _LEFT}
    return theme.figure(traces, x, y, 300, showlegend=with_expected, meta=meta)
