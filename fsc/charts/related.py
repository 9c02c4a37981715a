"""The charts of a related model: its cost against a decision, and its stocks against demand."""

from itertools import cycle

import numpy as np
import pandas as pd

from fsc.analysis.related import BAND_LEVELS, Stocks
from fsc.charts import theme
from fsc.charts.theme import INK, KIND, RUNNING, SUBPROBLEM, Figure, axis
from fsc.formatting import quantity

_HEADROOM = 1.15
_FEW = 30  # values of a whole decision, which are then marked one by one


def band_chart(curves: pd.DataFrame, best: float, across: str, up: str) -> Figure:
    """From the columns of `cost_against`. `best` is the decision at the fuzzy optimum."""
    x, value, crisp = (curves.iloc[:, place].to_numpy() for place in range(3))
    traces, criterion = [], curves.columns[1].capitalize()
    for alpha in BAND_LEVELS:
        edge = np.append(curves[f"least at {alpha:g}"], curves[f"most at {alpha:g}"][::-1])
        look = {
            "fill": "toself",
            "fillcolor": RUNNING.tint(0.14 + 0.3 * alpha),
            "hoverinfo": "skip",
        }
        traces.append(
            theme.line(np.append(x, x[::-1]), edge, f"α-cut at {alpha:g}", RUNNING, 0, **look)
        )
    mode = "lines+markers" if len(x) < _FEW else "lines"
    place = np.abs(x - best).argmin()
    star = theme.dots(
        [best], [value[place]], "Optimum", INK._replace(symbol="star"), 18, uid="optimum"
    )
    traces += [
        theme.line(x, crisp, "Crisp", KIND["ordering"]._replace(dash="dash"), 2.5, uid="crisp"),
        theme.line(x, value, criterion, INK, 3, uid="criterion", mode=mode),
        theme.labelled(star, [f"best {quantity(best)}"], "top center"),
    ]
    # The band's top can be vast far from the optimum, and would flatten all that matters.
    low, most = curves["least at 0"].min(), curves["most at 0"]
    high = low + _HEADROOM * (max(most.iloc[place], min(value.max(), 3 * value[place])) - low)
    high = high if high > low + 0.1 * np.ptp(crisp) else most.max() or 1
    span = [low - 0.04 * (high - low), high + 1e-9 * abs(high)]
    return theme.figure(traces, axis(across), axis(up, range=span), 300)


def stocks_chart(stocks: Stocks, across: str) -> Figure:
    styles = cycle([*SUBPROBLEM.values(), *KIND.values()])
    traces = [
        theme.line(stocks.x[::4], theme.rounded(net[::4]), name, style, 2.5, meta={"tag": True})
        for (name, net), style in zip(stocks.net.items(), styles, strict=False)
    ]
    return theme.figure(
        traces, axis(across), axis("Net stock", zeroline=True), 200, showlegend=False
    )
