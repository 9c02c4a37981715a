"""Costs: their parts, their uncertainty, and what service costs."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from fsc.analysis.comparison import TradeOff
from fsc.charts import theme
from fsc.charts.theme import COST, FIRM, NEUTRAL, PART_PATTERN, RUNNING, Figure, Spec, Style, axis
from fsc.formatting import money, quantity
from fsc.inventory.cost_pieces import Curve
from fsc.messages import FIRM_NAMES, Audience, model_title
from fsc.problem import PART_NAMES, Costs, Scenario
from fsc.problem.wording import PLACES

FILL_RATE = "Fill rate (% of demand)"


def category_axis(labels: Sequence[str], width: int = 17, **settings: Any) -> Spec:
    """Rows from the top down. They are placed by number, so that equal labels stay apart."""
    places = list(range(len(labels)))
    return axis(
        tickvals=places,
        ticktext=[theme.label(text, width) for text in labels],
        range=[len(labels) - 0.5, -0.5],
        showgrid=False,
        **settings,
    )


def labelled_axis(title: str, values: Sequence[float]) -> Spec:
    """For bars that carry their own figures, and so need no ticks to crowd a phone."""
    low, high = min(0.0, *values), max(0.0, *values)
    room = 0.5 * (high - low) if low < 0 else 0  # for a figure to the left of a negative bar
    return axis(title, range=[low - room, high or 1.0], showticklabels=False, showgrid=False)


def labelled_bars(
    values: Mapping[str, float],
    styles: Sequence[Style],
    patterns: Sequence[str],
    height: int,
    form: Callable[[float], str] = money,
) -> Figure:
    # Drawn as shares of the longest, so that the axis holds still and a live chart moves quickly.
    lengths = np.array(list(values.values())) / (max(map(abs, values.values())) or 1)
    bars = theme.bars(
        lengths,
        np.arange(len(values)),
        COST,
        NEUTRAL,
        orientation="h",
        text=[form(value) for value in values.values()],
        textposition="outside",
        hoverinfo="skip",
    )
    bars["marker"]["color"] = [style.colour for style in styles]
    bars["marker"]["pattern"]["shape"] = list(patterns)
    x, y = labelled_axis("", lengths.tolist()), category_axis(list(values))
    return theme.figure([bars], x, y, height, showlegend=False, bargap=0.3)


def parts_chart(costs: Mapping[str, float], audience: Audience = str) -> Figure:
    firms, kinds = zip(*(name.split("_") for name in costs), strict=True)
    labels = (f"{audience(FIRM_NAMES[f])}'s {kind}" for f, kind in zip(firms, kinds, strict=True))
    values = dict(zip(labels, costs.values(), strict=True))
    return labelled_bars(values, [FIRM[f] for f in firms], [PART_PATTERN[k] for k in kinds], 300)


def safety_stock_chart(shares: Mapping[str, float]) -> Figure:
    """Units, by their cause."""
    count, decimals = len(shares), 2 - math.floor(math.log10(max(map(abs, shares.values())) or 1))
    rounded = {cause: round(units, max(decimals - 1, 1)) for cause, units in shares.items()}
    return labelled_bars(rounded, [FIRM["buyer"]] * count, [""] * count, 20 + 46 * count, quantity)


def prices_chart(totals: Mapping[str, float]) -> Figure:
    """One policy's total under each model."""
    styles = [theme.model_style(model) for model in totals]
    titled = {model_title(model): total for model, total in totals.items()}
    return labelled_bars(titled, styles, [""] * len(totals), 200)


def totals_chart(labels: Sequence[str], costs: Mapping[str, Sequence[float]]) -> Figure:
    """A bar for each label, divided between the firms. `costs` holds the six parts by name."""
    places = np.arange(len(labels))
    by_firm = {
        firm: np.sum([costs[n] for n in PART_NAMES if n.startswith(firm)], axis=0) for firm in FIRM
    }
    totals = by_firm["buyer"] + by_firm["vendor"]
    traces = [
        theme.bars(
            by_firm[firm],
            places,
            PLACES[firm],
            FIRM[firm],
            pattern,
            orientation="h",
            hoverinfo="x+name",
        )
        for firm, pattern in zip(FIRM, ("", "/"), strict=True)
        if firm == "buyer" or by_firm[firm].any()
    ]
    traces[-1] |= {"text": [money(total) for total in totals], "textposition": "outside"}
    x = labelled_axis(COST, [*totals, *by_firm["buyer"]])
    y = category_axis(labels)
    return theme.figure(traces, x, y, 110 + 48 * len(labels), barmode="stack", bargap=0.3)


def against_demand_chart(curve: Curve, scenario: Scenario) -> Figure:
    curve = curve._replace(level=curve.level / scenario.periods_in_lead_time)
    likely = int(np.abs(curve.level - scenario.demand.peak).argmin())
    marker = NEUTRAL._replace(symbol="diamond")
    traces = [
        theme.line(curve.level, curve.total, COST, RUNNING, showlegend=False),
        theme.dots([curve.level[likely]], [curve.total[likely]], "Most likely demand", marker, 12),
        theme.line(
            curve.level,
            100 * curve.fill_rate,
            "Fill rate",
            FIRM["buyer"],
            yaxis="y2",
            showlegend=False,
        ),
    ]
    least = min(99.0, 100 * curve.fill_rate.min())
    return theme.figure(
        traces,
        axis(f"Demand (units per {scenario.demand_per})", anchor="y2"),
        axis(COST, domain=[0.48, 1], rangemode="tozero"),
        400,
        yaxis2=axis(
            "Fill rate (%)",
            domain=[0, 0.38],
            range=[least - 0.1 * (100 - least), 100 + 0.1 * (100 - least)],
        ),
    )


def trade_off_chart(frontier: TradeOff, moving: TradeOff, current: Costs) -> Figure:
    traces = [
        theme.line(100 * moving.fill_rate, moving.total, "Only the reorder point changed", NEUTRAL),
        theme.line(
            100 * frontier.fill_rate,
            frontier.total,
            "Best for each target",
            RUNNING,
            mode="lines+markers",
        ),
        theme.dots(
            [100 * current.fill_rate],
            [current.total],
            "Recommended",
            RUNNING._replace(symbol="star"),
            20,
        ),
    ]
    return theme.figure(traces, axis(FILL_RATE), axis(COST), 400)
