"""Membership functions and shortage curves."""

from collections.abc import Sequence

import numpy as np

from fsc.charts import theme
from fsc.charts.theme import DEGREE, FIRM, NEUTRAL, Figure, Spec, Style, axis
from fsc.formatting import quantity
from fsc.fuzzy import FuzzyNumber
from fsc.studies import shortage
from fsc.studies.shortage import Membership

_DRAG_STEPS = 61
LEAD_TIME_DEMAND = "Demand in the lead time (units)"


def degree_axis() -> Spec:
    return axis(DEGREE, range=[0, 1.08], tickvals=[0, 0.5, 1])


def outline(
    curve: Membership, name: str, style: Style, opacity: float = 0.16, **more: object
) -> Spec:
    """The curve, closed down to zero at both ends so that an upright side shows."""
    x = np.concatenate([curve.value[:1], curve.value, curve.value[-1:]])
    return theme.area(x, np.concatenate([[0], curve.degree, [0]]), name, style, opacity, **more)


def membership_chart(
    curve: Membership, firm: str, title: str, height: int = 280, upto: float | None = None
) -> Figure:
    traces = [
        outline(curve, "Membership", FIRM[firm], showlegend=False),
        theme.upright(curve.centroid, 1, f"Centroid {quantity(curve.centroid)}"),
    ]
    span = {"range": [-0.02 * upto, 1.02 * upto]} if upto else {}
    return theme.figure(traces, axis(title, **span), degree_axis(), height)


def history_chart(demand: FuzzyNumber, sales: Sequence[float], period: str) -> Figure:
    seen = np.unique(sales)
    traces = [
        outline(shortage.membership(demand), "Triangle", FIRM["buyer"]),
        theme.dots(seen, np.zeros(len(seen)), "Past sales", NEUTRAL._replace(symbol="diamond"), 10),
    ]
    return theme.figure(traces, axis(f"Demand (units per {period})"), degree_axis(), 280)


def alpha_cut_chart(number: FuzzyNumber, alpha: float, upto: float) -> Figure:
    low, high = number.alpha_cut(alpha)
    cut = f"α-cut {quantity(low)} to {quantity(high)}"
    traces = [
        outline(shortage.membership(number), "Membership", FIRM["buyer"]),
        theme.line(
            [low, high],
            [alpha, alpha],
            cut,
            theme.RUNNING,
            5,
            mode="lines+markers",
            cliponaxis=False,
        ),
        theme.upright(number.centroid, 1, f"Centroid {quantity(number.centroid)}"),
    ]
    return theme.figure(traces, axis(LEAD_TIME_DEMAND, range=[0, upto]), degree_axis(), 460)


def drag_chart(demand: FuzzyNumber) -> Figure:
    """The frames are drawn in the browser, so the shading follows the handle while it moves."""
    points = np.linspace(demand.low, demand.high, _DRAG_STEPS)

    def moving(point: float, mean: float) -> list[Spec]:
        x = np.union1d(np.linspace(point, demand.high, 16), [p for p in demand.points if p > point])
        part = Membership(x, demand.membership(x), 0)
        hatch = {"shape": "/", "fgcolor": FIRM["buyer"].colour, "bgcolor": FIRM["buyer"].tint(0.35)}
        return [
            outline(part, "Shortage", FIRM["buyer"], fillpattern=hatch, hoverinfo="skip"),
            theme.upright(point, 1.05, "Reorder point", NEUTRAL._replace(dash="solid")),
            theme.dots(
                [point + mean],
                [0],
                f"Centroid: {quantity(mean)} short",
                NEUTRAL._replace(symbol="triangle-up"),
                18,
            ),
        ]

    states = [
        moving(*pair) for pair in zip(points, shortage.mean_shortage(demand, points), strict=True)
    ]
    changing = ("type", "x", "y", "name")
    frames = [
        {
            "name": str(i),
            "traces": [1, 2, 3],
            "data": [{k: np.asarray(t[k]).tolist() for k in changing} for t in state],
        }
        for i, state in enumerate(states)
    ]
    at_once = {
        "mode": "immediate",
        "frame": {"duration": 0, "redraw": True},
        "transition": {"duration": 0},
    }
    start = int(np.abs(points - demand.centroid).argmin())
    slider = {
        "active": start,
        "steps": [
            {"method": "animate", "label": quantity(p), "args": [[str(i)], at_once]}
            for i, p in enumerate(points)
        ],
        "currentvalue": {
            "prefix": "Drag the reorder point: r = ",
            "font": {"size": theme.FONT_SIZE + 1},
        },
        "pad": {"t": 58},
        "ticklen": 0,
        "minorticklen": 0,
        "bgcolor": FIRM["buyer"].colour,
        "activebgcolor": FIRM["buyer"].colour,
        "borderwidth": 0,
        "transition": {"duration": 0},
    }
    whole = outline(shortage.membership(demand), "Demand", FIRM["buyer"], 0.08, hoverinfo="skip")
    margin = 0.015 * (demand.high - demand.low)
    x = axis(LEAD_TIME_DEMAND, range=[demand.low - margin, demand.high + margin])
    return theme.figure([whole, *states[start]], x, degree_axis(), 440, frames, sliders=[slider])


def shortage_curve_chart(demand: FuzzyNumber, firm: str, optimum: float, lot: float = 1) -> Figure:
    """S against the reorder point, in its two cases. The vendor's are counted in lots of Q."""
    style, x = FIRM[firm], shortage.levels(demand)
    names = ("f", "g") if firm == "buyer" else ("ξ", "γ")
    cases = (np.append(x[x < demand.peak], demand.peak), np.append(demand.peak, x[x > demand.peak]))
    traces = [
        theme.line(
            points / lot,
            shortage.mean_shortage(demand, points) / lot,
            f"Case {case}: {name}",
            style._replace(dash=dash),
        )
        for case, name, points, dash in zip((1, 2), names, cases, ("solid", "dash"), strict=True)
    ]
    at_optimum = shortage.mean_shortage(demand, np.array([optimum])) / lot
    traces.append(
        theme.dots([optimum / lot], at_optimum, "Optimum", style._replace(symbol="star"), 18)
    )
    across, up = ("Reorder point r (units)", "Shortage (units)")
    if firm == "vendor":
        across, up = ("Reorder point K2 (lots of Q)", "Shortage (lots of Q)")
    return theme.figure(traces, axis(across), axis(up, rangemode="tozero"), 320)
