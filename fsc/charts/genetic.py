"""The genetic algorithm at work."""

from collections.abc import Sequence

import numpy as np

from fsc.arrays import Floats
from fsc.charts import theme
from fsc.charts.sensitivity import heat, ringed
from fsc.charts.theme import COST, NEUTRAL, Figure, Spec, Style, axis
from fsc.studies.search import Progress, Surface

_MOST_POINTS = 300
_HEIGHT = 480


def cost_range(optimum: float) -> list[float]:
    """From just under the optimum to twice it, which is where the search can be told apart."""
    span = abs(optimum) or 1.0
    return [optimum - 0.08 * span, optimum + span]


def curve(values: Floats, name: str, style: Style, width: float, **more: object) -> Spec:
    kept = np.unique(np.linspace(0, len(values) - 1, _MOST_POINTS).astype(int))
    kept = kept[values[kept] < np.inf]
    return theme.line(kept, values[kept], name, style, width, **more)


def convergence_chart(runs: Sequence[Progress], generations: int, model: str) -> Figure:
    """A panel for each sub-problem, two to a row."""
    style = theme.model_style(model)._replace(dash="solid")
    columns, rows = min(len(runs), 2), (len(runs) + 1) // 2
    traces, headings = [], []
    layout: Spec = {}
    for place, run in enumerate(runs):
        row, column = divmod(place, 2)
        panel, optimum = str(place + 1) if place else "", run.optimum.costs.total
        shared = {"xaxis": f"x{panel}", "yaxis": f"y{panel}", "showlegend": place == 0}
        traces += [
            curve(run.mean, "Mean", NEUTRAL._replace(dash="solid"), 1.5, **shared),
            curve(run.best, "Best", style, 3.5, **shared),
            theme.line(
                [0, generations],
                [optimum, optimum],
                "Exact optimum",
                NEUTRAL._replace(dash="dash"),
                2,
                **shared,
            ),
        ]
        across = [0, 1] if columns == 1 else [0.57 * column, 0.43 + 0.57 * column]
        up = [0, 1] if rows == 1 else [0.6 * (1 - row), 1 - 0.6 * row]
        layout[f"xaxis{panel}"] = axis(
            "Generation" * (row == rows - 1),
            domain=across,
            anchor=f"y{panel}",
            range=[0, generations],
            nticks=3,
        )
        layout[f"yaxis{panel}"] = axis(
            COST * (column == 0),
            domain=up,
            anchor=f"x{panel}",
            range=cost_range(optimum),
            nticks=5,
        )
        headings.append(theme.heading(f"No. {run.subproblem}" if run.subproblem else "", panel))
    return theme.figure(
        traces, layout.pop("xaxis"), layout.pop("yaxis"), _HEIGHT, annotations=headings, **layout
    )


def population_chart(run: Progress, surface: Surface) -> Figure:
    best, totals = run.optimum.policy, surface.total[np.isfinite(surface.total)]
    scale = {"zmin": totals.min(), "zmax": np.quantile(totals, 0.8)} if len(totals) else {}
    traces = [
        heat(surface.quantity, surface.reorder_point, surface.total.astype(np.float32), **scale),
        ringed(
            theme.dots(*run.population[:2], "Population", Style("#ffffff"), 7, hoverinfo="skip"),
            "white",
        ),
        ringed(
            theme.dots(
                [best.order_quantity],
                [best.reorder_point],
                "Exact optimum",
                NEUTRAL._replace(symbol="star"),
                20,
            ),
            theme.RUNNING.colour,
        ),
    ]

    low, high = surface.quantity.min(), surface.quantity.max()
    ticks = [10.0**power for power in range(-15, 16) if low <= 10.0**power <= high]
    if len(ticks) < 2:
        ticks = [float(f"{tick:.2g}") for tick in np.geomspace(low, high, 3)]
    x = axis(
        "Q (units, log scale)",
        type="log",
        range=np.log10([low / 1.1, high * 1.1]),
        tickvals=ticks,
        showgrid=False,
    )
    low, high = surface.reorder_point.min(), surface.reorder_point.max()
    margin = 0.025 * (high - low) or 0.5
    y = axis("Reorder point r (units)", range=[low - margin, high + margin], showgrid=False)
    return theme.figure(traces, x, y, _HEIGHT)
