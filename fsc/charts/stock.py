"""Simulated stock over time, and the spread of simulated results."""

from collections.abc import Mapping, Sequence

import numpy as np

from fsc.arrays import Floats
from fsc.charts import theme
from fsc.charts.costs import FILL_RATE, category_axis
from fsc.charts.theme import COST, FIRM, NEUTRAL, Figure, Spec, axis
from fsc.formatting import money, percent
from fsc.scenario.units import years
from fsc.simulation import Ledger, Simulation
from fsc.studies.trials import Standing

_BINS = 30
_RARE = 0.01


def stock_chart(
    ledger: Ledger,
    height: int = 400,
    *,
    in_transit: bool = False,
    names: Mapping[str, str] | None = None,
) -> Figure:
    """A panel for each firm: stock on hand above zero, and backorders below it.

    `names` has the firms to draw, and what to call them.
    """
    names = names or {firm: firm.capitalize() for firm in FIRM}
    days = ledger.time / years(1, "day")
    traces = []
    for firm, panel, on_hand, waiting, coming in (
        ("buyer", "y", ledger.buyer_on_hand, ledger.buyer_backorders, ledger.in_transit),
        ("vendor", "y2", ledger.vendor_on_hand, ledger.vendor_backorders, ledger.vendor_on_order),
    ):
        if firm not in names:
            continue
        style, name = FIRM[firm], names[firm]
        traces.append(
            theme.area(
                days,
                on_hand,
                f"{name} on hand",
                style,
                width=2.5,
                yaxis=panel,
                showlegend=in_transit,
            )
        )
        if in_transit:
            traces.append(
                theme.line(
                    days,
                    coming,
                    f"In transit to {name.lower()}",
                    style._replace(dash="dot"),
                    2,
                    yaxis=panel,
                )
            )
        if waiting.max() > 1e-5 * (on_hand.max() + waiting.max()):
            hatch = {"shape": "x", "fgcolor": style.colour, "size": 5}
            traces.append(
                theme.area(
                    days,
                    -waiting,
                    f"{name} backorders",
                    style,
                    width=0,
                    yaxis=panel,
                    fillpattern=hatch,
                )
            )
    if len(names) == 1:
        return theme.figure(traces, axis("Time (days)"), axis("Units", zeroline=True), height)
    return theme.figure(
        traces,
        axis("Time (days)", anchor="y2"),
        axis("Units", domain=[0.57, 1], zeroline=True),
        height,
        yaxis2=axis("Units", domain=[0, 0.43], zeroline=True),
        showlegend=any(trace.get("showlegend", True) for trace in traces),
        annotations=[
            theme.heading(names["buyer"]),
            theme.heading(names["vendor"], "2") | {"xref": "x domain"},
        ],
    )


def _histogram(
    values: Floats, weights: Floats, title: str, rules: Sequence[tuple[float, str, theme.Style]]
) -> Figure:
    # Rare, extreme outcomes would squeeze all the rest into one bar.
    low, high = np.quantile(values, [_RARE, 1 - _RARE], weights=weights, method="inverted_cdf")
    beyond = weights[(values < low) | (values > high)].sum()
    margin = max(1e-3 * abs(high), 1e-12) if high - low <= 1e-9 * abs(high) else 0
    shares, edges = np.histogram(
        values, _BINS, (low - margin, high + margin), weights=100 * weights
    )
    traces = [
        theme.bars(
            (edges[1:] + edges[:-1]) / 2,
            shares,
            f"Simulated, {beyond:.1%} not shown" if beyond else "Simulated",
            NEUTRAL,
            width=edges[1] - edges[0],
            opacity=0.7,
        )
    ]
    traces += [theme.upright(x, 1.05 * shares.max(), name, style) for x, name, style in rules]
    return theme.figure(traces, axis(title), axis("Share of outcomes (%)"), 340)


def cost_spread_chart(result: Simulation, predicted: Mapping[str, float]) -> Figure:
    rules = [
        (total, f"{model}: {money(total)}", theme.model_style(model))
        for model, total in predicted.items()
    ]
    return _histogram(result.totals, result.weights, COST, rules)


def fill_spread_chart(result: Simulation, predicted: float) -> Figure:
    rule = (100 * predicted, f"operating: {percent(predicted)}", theme.RUNNING)
    return _histogram(100 * result.fill_rates, result.weights, FILL_RATE, [rule])


def standings_chart(table: Sequence[Standing], row_height: int = 44) -> Figure:
    """Mean cost with its 95% interval, the cheapest at the top."""
    means = np.array([row.result.costs.total for row in table])
    margins = np.array([row.result.total_interval.high for row in table]) - means
    trace: Spec = theme.dots(
        means, np.arange(len(table)), "Mean, with its 95% interval", theme.RUNNING
    ) | {
        "mode": "markers+text",
        "text": [money(mean) for mean in means],
        "textposition": "top center",
        "textfont": {"size": theme.FONT_SIZE},
        "error_x": {"array": margins, "thickness": 2.5, "width": 7, "color": theme.RUNNING.colour},
        "hoverinfo": "skip",
    }
    low, high = (means - margins).min(), (means + margins).max()
    spare = 0.15 * (high - low) or 1.0
    x = axis(COST, range=[low - spare, high + spare])
    y = category_axis([row.way for row in table]) | {"range": [len(table) - 0.5, -0.8]}
    return theme.figure([trace], x, y, 150 + row_height * len(table))
