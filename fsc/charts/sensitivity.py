"""Sweeps, the tornado, the heat map, and the paper's tables."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from fsc.charts import theme
from fsc.charts.costs import category_axis, labelled_axis
from fsc.charts.theme import COST, FIRM, NEUTRAL, PART_DASH, Figure, Spec, axis
from fsc.formatting import money
from fsc.scenario import Scenario
from fsc.scenario.parameters import PARAMETERS, value_of
from fsc.studies.reproduction import Step
from fsc.studies.sweeps import Grid
from fsc.studies.wording import PART_LABELS


def _swept(frame: pd.DataFrame) -> pd.Series:
    return frame.iloc[:, 0] * PARAMETERS[frame.columns[0]].scale


def _over_sweep(traces: Sequence[Spec], frame: pd.DataFrame, scenario: Scenario, y: Spec) -> Figure:
    x = axis(PARAMETERS[frame.columns[0]].title(scenario))
    return theme.figure(traces, x, y, 440, hovermode="x unified")


def total_chart(frame: pd.DataFrame, scenario: Scenario) -> Figure:
    x, total = _swept(frame), frame["total"]
    now = frame.iloc[:, 0] == value_of(scenario, frame.columns[0])
    traces = [
        theme.line(
            x,
            total,
            f"Total under {scenario.model}",
            theme.model_style(scenario.model),
            mode="lines+markers",
        ),
        theme.dots(x[now], total[now], "Your inputs", NEUTRAL._replace(symbol="star"), 20),
    ]
    return _over_sweep(traces, frame, scenario, axis(COST))


def parts_chart(frame: pd.DataFrame, scenario: Scenario) -> Figure:
    traces = []
    for part, label in PART_LABELS.items():
        firm, kind = part.split("_")
        traces.append(
            theme.line(_swept(frame), frame[part], label, FIRM[firm]._replace(dash=PART_DASH[kind]))
        )
    return _over_sweep(traces, frame, scenario, axis(COST))


def policy_chart(frame: pd.DataFrame, scenario: Scenario) -> Figure:
    lot = frame["order_quantity"]
    traces = [
        theme.line(_swept(frame), values, label, FIRM[firm]._replace(dash=dash))
        for firm, label, values, dash in (
            ("buyer", "Buyer orders (Q)", lot, "solid"),
            ("buyer", "Buyer reorders at (r)", frame["reorder_point"], "dash"),
            ("vendor", "Vendor orders (K1·Q)", lot * frame["order_multiple"], "solid"),
            ("vendor", "Vendor reorders at (K2·Q)", lot * frame["reorder_multiple"], "dash"),
        )
    ]
    return _over_sweep(traces, frame, scenario, axis("Units", rangemode="tozero"))


def published_chart(frame: pd.DataFrame) -> Figure:
    name = frame.columns[0]
    traces = [
        theme.line(frame[name], frame[model], model, theme.model_style(model))
        for model in ("tables", "equations")
    ]
    traces.append(theme.dots(frame[name], frame["published"], "Published", NEUTRAL, 11))
    return theme.figure(
        traces, axis(f"{PARAMETERS[name].label}, {name} (units)", dtick=1), axis(COST), 420
    )


def tornado_chart(frame: pd.DataFrame, total: float, model: str) -> Figure:
    places = np.arange(len(frame))
    traces = [
        theme.bars(
            frame[column] - total, places, name, style, pattern, orientation="h", hoverinfo="x+name"
        )
        for column, name, style, pattern in (
            ("total_lowered", "Parameter lowered", NEUTRAL, "/"),
            ("total_raised", "Parameter raised", theme.model_style(model), ""),
        )
    ]
    labels = [PARAMETERS[name].label for name in frame["parameter"]]
    return theme.figure(
        traces,
        axis("Change in cost a year", nticks=5, zeroline=True),
        category_axis(labels),
        620,
        bargap=0.25,
    )


def heat(x: object, y: object, totals: object, **more: object) -> Spec:
    bar = {
        "title": {"text": COST, "side": "right"},
        "thickness": 12,
        "tickfont": {"size": theme.FONT_SIZE - 1},
        "exponentformat": "none",
    }
    hover = "%{x:,.4~r}, %{y:,.4~r}: %{z:,.2f}<extra></extra>"
    return {
        "type": "heatmap",
        "x": x,
        "y": y,
        "z": totals,
        "colorscale": theme.COST_SCALE,
        "colorbar": bar,
        "hoverongaps": False,
        "hovertemplate": hover,
        **more,
    }


def ringed(trace: Spec, fill: str) -> Spec:
    """Markers that show on any colour of a heat map."""
    return trace | {
        "marker": trace["marker"] | {"color": fill, "line": {"color": "black", "width": 1}}
    }


def heat_map_chart(grid: Grid, scenario: Scenario) -> Figure:
    across, up = PARAMETERS[grid.across], PARAMETERS[grid.up]
    here = (
        [value_of(scenario, grid.across) * across.scale],
        [value_of(scenario, grid.up) * up.scale],
    )
    traces = [
        heat(grid.across_values * across.scale, grid.up_values * up.scale, grid.totals),
        ringed(theme.dots(*here, "Your inputs", NEUTRAL._replace(symbol="star"), 20), "white"),
    ]
    return theme.figure(traces, axis(across.title(scenario)), axis(up.title(scenario)), 520)


def walk_chart(steps: Sequence[Step]) -> Figure:
    """Each change as a floating bar between the optimum of `tables` and that of `equations`."""
    totals = np.array([step.total for step in steps])
    changes, last = np.diff(totals), len(steps)
    label = {"orientation": "h", "textposition": "outside", "hoverinfo": "skip"}
    traces = [
        theme.bars(
            totals[:1], [0], "tables", theme.model_style("tables"), text=[money(totals[0])], **label
        ),
        theme.bars(
            np.abs(changes),
            np.arange(1, last),
            "Change",
            NEUTRAL,
            "/",
            base=np.minimum(totals[:-1], totals[1:]),
            text=[f"{change:+.2f}" for change in changes],
            **label,
        ),
        theme.bars(
            totals[-1:],
            [last],
            "equations",
            theme.model_style("equations"),
            text=[money(totals[-1])],
            **label,
        ),
    ]
    labels = [step.label for step in steps] + ["As in the equations"]
    x = labelled_axis("Optimal cost a year", list(totals))
    return theme.figure(traces, x, category_axis(labels), 420, barmode="overlay", showlegend=False)
