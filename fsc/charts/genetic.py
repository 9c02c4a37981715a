"""The genetic algorithm at work."""

from collections.abc import Sequence

import numpy as np

from fsc.analysis.genetic_runs import RunState, Surface, case_name
from fsc.arrays import Floats
from fsc.charts import theme
from fsc.charts.sensitivity import ringed
from fsc.charts.theme import COST, INK, NEUTRAL, RUNNING, Figure, Spec, Style, axis

_MOST_POINTS = 300
_SHADES = (0.85, 0.68, 0.53, 0.4, 0.29, 0.2, 0.12, 0.06)
_TICKS = (0, 1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000)


def _curve(values: Floats, name: str, style: Style, width: float, **more: object) -> Spec:
    """Generations are drawn one place up, so that a log axis has room for the start."""
    places = np.unique(np.geomspace(1, len(values), _MOST_POINTS).round().astype(int))
    places = places[values[places - 1] < np.inf]
    hover = {"customdata": places - 1, "hovertemplate": "Generation %{customdata}: %{y:,.2f}"}
    return theme.line(places, values[places - 1], name, style, width, **hover, **more)


def _cost_axis(runs: Sequence[RunState], with_mean: bool) -> Spec:
    """From under the least optimum to the worst start, and fixed for the whole run."""
    optima = [run.optimum.costs.total for run in runs]
    curves = [run.mean if with_mean else run.best for run in runs]
    starts = [cost for curve in curves for cost in curve[curve < np.inf][:1]]
    low, high = min(optima), max(optima + starts)
    if low > 0 and high > 3 * max(optima):
        ticks = [float(f"{tick:.1g}") for tick in np.geomspace(1.2 * low, high, 5)]
        span = np.log10([low / 1.15, high * 1.15])
        return axis(f"{COST} (log)", type="log", range=span, tickvals=ticks)
    margin = 0.06 * (high - low or abs(low) or 1.0)
    return axis(COST, range=[low - margin, high + margin])


def convergence_chart(
    runs: Sequence[RunState],
    generations: int,
    earlier: Floats | None,
    height: int,
    *,
    with_mean: bool,
) -> Figure:
    """Each sub-problem's best cost, above a dashed line at its optimum. `earlier` is a ghost."""
    traces, quiet = [], {"showlegend": False}
    if earlier is not None:
        ghost = NEUTRAL._replace(dash="solid")
        traces.append(_curve(earlier, "The run before", ghost, 7, opacity=0.4, uid="ghost"))
    for run in runs:
        style, name = theme.SUBPROBLEM.get(run.subproblem or 0, RUNNING), case_name(run.subproblem)
        optimum, dashed = run.optimum.costs.total, style._replace(dash="dash")
        best = _curve(run.best, name, style, 4)
        traces += [
            theme.line([1, generations + 1], [optimum] * 2, "Optimum", dashed, 1.5, **quiet),
            best,
            theme.dots(best["x"][-1:], best["y"][-1:], name, style, hoverinfo="skip", **quiet),
        ]
        if with_mean:
            traces.append(_curve(run.mean, "Mean", style._replace(dash="dot"), 1.5, **quiet))
    keys = {"Best so far": "solid", "Its optimum": "dash"} | ({"Mean": "dot"} if with_mean else {})
    traces += [theme.key(k, NEUTRAL._replace(dash=d), 1.5) for k, d in keys.items()]
    ticks = [*(tick for tick in _TICKS if tick < generations / 1.4), generations]
    x = axis(
        "Generation (log scale)",
        type="log",
        range=[-0.02, np.log10(generations + 1) + 0.02],
        tickvals=[tick + 1 for tick in ticks],
        ticktext=[f"{tick:,}" for tick in ticks],
    )
    return theme.figure(traces, x, _cost_axis(runs, with_mean), height)


def population_chart(run: RunState, surface: Surface, height: int) -> Figure:
    """The deeper the colour, the cheaper. What breaks a constraint is blank."""
    best, totals = run.optimum.policy, surface.total[np.isfinite(surface.total)]
    style, steps = theme.SUBPROBLEM.get(run.subproblem or 0, RUNNING), len(_SHADES) - 1
    landscape = {
        "type": "heatmap",
        "x": surface.quantity,
        "y": surface.reorder_point,
        "z": theme.rounded(surface.total),
        # The steps crowd towards the optimum, where the population ends up.
        "colorscale": [[(i / steps) ** 2.5, style.tint(shade)] for i, shade in enumerate(_SHADES)],
        **({"zmin": totals.min(), "zmax": np.quantile(totals, 0.8)} if len(totals) else {}),
    }
    star = theme.dots(
        [best.order_quantity], [best.reorder_point], "Optimum", INK._replace(symbol="star"), 22
    )
    traces = [
        landscape,
        theme.dots([np.nan], [np.nan], "Cheap", style._replace(symbol="square")),
        ringed(star, "#ffd23f"),
        theme.dots(*run.population[:2], "Population", INK, 6.5, hoverinfo="skip", uid="population"),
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
    return theme.figure(traces, x, y, height)
