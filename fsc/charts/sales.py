"""An item's past sales, the demand that is expected, and its stock in the days ahead."""

import numpy as np
import pandas as pd

from fsc.arrays import Floats
from fsc.charts import theme
from fsc.charts.theme import FIRM, KIND, RUNNING, Figure, Spec, axis
from fsc.fuzzy import Shape
from fsc.planning.forecast.demand import Forecast, bands
from fsc.planning.items import PastSales
from fsc.planning.outlook import StockAhead
from fsc.planning.periods import period_in_years

_TICKS = 4
_MOST_PERIODS = {"day": 70}


def _names(periods: pd.Index, period: str) -> list[str]:
    if isinstance(periods, pd.PeriodIndex) and period in ("day", "week", "fortnight"):
        return list(periods.asfreq("D", "start").astype(str))
    return [theme.label(str(name), 16) for name in periods]


def _band(x: Floats, low: Floats, high: Floats, name: str) -> Spec:
    outline = np.r_[x, x[::-1]], np.r_[low, high[::-1]]
    look = {"fill": "toself", "fillcolor": RUNNING.tint(0.25), "hoverinfo": "skip"}
    return theme.line(*outline, name, RUNNING, 0, **look)


def sales_chart(sales: PastSales, fitted: Shape) -> Figure:
    """`fitted` is the demand in one period."""
    names, places = _names(sales.periods, sales.period), np.arange(len(sales.units))
    ends, ticks = [-0.5, len(places) - 0.5], places[len(places) // 10 :: -(-len(places) // _TICKS)]
    traces = [
        theme.bars(places, sales.units, "Sold", FIRM["buyer"], hovertext=names, hoverinfo="text+y"),
        _band(np.array(ends), np.full(2, fitted.low), np.full(2, fitted.high), "Range of the rate"),
        theme.line(ends, [fitted.centroid] * 2, "Planned for", RUNNING),
    ]
    x = axis(tickvals=ticks, ticktext=[names[place] for place in ticks], range=ends)
    return theme.figure(traces, x, axis(f"Units a {sales.period}", rangemode="tozero"), 340)


def forecast_chart(sales: PastSales, season: Floats, forecast: Forecast) -> Figure:
    """`season` is for the last periods, or NaN. The band is that of a single period."""
    count, length = len(sales.units), period_in_years(sales.period)
    shown = min(count, _MOST_PERIODS.get(sales.period, 160))
    steps = np.arange(max(3, min(shown // 4, 26)) + 1)
    means = np.diff(forecast._replace(start=0).until(steps * length))
    low, high = bands([forecast] * len(means), means)
    past, ahead = np.arange(-shown, 0), steps[:-1]
    names = _names(sales.periods[-shown:], sales.period)
    traces = [
        theme.bars(
            past, sales.units[-shown:], "Sold", FIRM["buyer"], hovertext=names, hoverinfo="text+y"
        ),
        _band(ahead, low, high, "9 times in 10"),
        theme.line(ahead, means, "Forecast", RUNNING),
    ]
    if not np.isnan(season := season[-shown:]).all():
        traces.insert(1, theme.line(past[-len(season) :], season, "Season", FIRM["vendor"], 2))
    ticks = np.linspace(0, shown, 4)[:2].astype(int) + shown // 8
    labels = [*(names[place] for place in ticks), "Today"]
    x = axis(tickvals=[*past[ticks], forecast.start - 0.5], ticktext=labels)
    return theme.figure(traces, x, axis(f"Units a {sales.period}", rangemode="tozero"), 300)


def stock_ahead_chart(stock: StockAhead) -> Figure:
    days, has_order = 365 * stock.years, (stock.with_order != stock.without_order).any()
    traces = [theme.line(days, stock.without_order, "With no order", KIND["shortage"])]
    if has_order:
        traces.insert(0, theme.area(days, stock.with_order, "With today's order", RUNNING))
    y = axis("Expected stock", rangemode="tozero", zeroline=True)
    return theme.figure(traces, axis("Days from today"), y, 300)
