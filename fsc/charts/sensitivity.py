"""Sweeps, the tornado, the heat map, and the paper's tables."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from fsc.analysis.reproduction import Step, spike
from fsc.analysis.sweeps import HeatMap, why_it_spikes
from fsc.arrays import Floats
from fsc.charts import theme
from fsc.charts.costs import category_axis, labelled_axis
from fsc.charts.theme import COST, FIRM, KIND, NEUTRAL, Figure, Spec, axis
from fsc.charts.triangle import span_axis
from fsc.formatting import money
from fsc.messages import by_model
from fsc.paper import published
from fsc.problem import Policy, Scenario
from fsc.problem.parameters import PARAMETERS, axis_title, value_of, with_values
from fsc.problem.wording import PART_LABELS, firms_of


def _swept(frame: pd.DataFrame) -> Floats:
    return frame[name := frame.columns[0]].to_numpy() * PARAMETERS[name].scale


def sweep_marker(kind: str, x: Sequence[float], totals: Sequence[float], place: int) -> Spec:
    """What moves with the slider, in the chart of the "total", the "parts" or the "policy"."""
    if kind == "total":
        return _spot(x, totals, place, NEUTRAL._replace(symbol="circle"))
    return {"uid": "spot", "x": [x[place]] * 2}


def _clear_side(totals: Sequence[float], place: int) -> str:
    """Where a label keeps off the curve, and off the chart's edges.

    >>> [_clear_side([1, 2, 3], place) for place in (0, 2)], _clear_side([3, 2, 1], 0)
    (['bottom right', 'top left'], 'top right')
    """
    share = place / max(len(totals) - 1, 1)
    rise = totals[min(place + 1, len(totals) - 1)] - totals[max(place - 1, 0)]
    if abs(rise) * len(totals) < max(totals) - min(totals):  # a gentle slope
        return "top right" if share < 0.1 else "top center"
    if rise > 0:
        return "bottom right" if share < 0.5 else "top left"
    return "top right" if share < 0.5 else "bottom left"


def _spot(x: Sequence[float], totals: Sequence[float], place: int, style: theme.Style) -> Spec:
    spot = theme.dots([x[place]], [totals[place]], "Here", style, 20, uid="spot", hoverinfo="skip")
    return theme.labelled(spot, [money(totals[place])], _clear_side(totals, place))


def _spikes(x: Sequence[float], totals: Sequence[float], marked: Sequence[bool]) -> list[Spec]:
    """Rings the points at which the paper's search has a single sub-problem."""
    if not any(marked) or all(marked):
        return []
    ring = NEUTRAL._replace(symbol="circle-open")
    at, heights = np.array([x, totals])[:, marked]
    return [theme.dots(at, heights, "† One sub-problem", ring, 28, uid="spikes", hoverinfo="skip")]


def _over_sweep(traces: Sequence[Spec], frame: pd.DataFrame, scenario: Scenario, y: Spec) -> Figure:
    title = axis_title(frame.columns[0], scenario)
    return theme.figure(traces, span_axis(title, _swept(frame)[[0, -1]].tolist()), y, 340)


def total_chart(frame: pd.DataFrame, scenario: Scenario, place: int) -> Figure:
    style = theme.model_style(scenario.model)._replace(dash="solid")
    x, totals, name = _swept(frame), frame["total"].tolist(), frame.columns[0]
    has_spikes = name in ("a1", "a2", "a3") and scenario.model == "tables"
    varied = [with_values(scenario, {name: at}) if has_spikes else scenario for at in x.tolist()]
    traces = [
        theme.line(x, totals, "Total", style, 4, showlegend=False),
        *_spikes(x.tolist(), totals, [bool(why_it_spikes(one)) for one in varied]),
        sweep_marker("total", x.tolist(), totals, place),
    ]
    y = _cost_axis(totals, f"Total, {by_model(scenario.model)}")
    return _over_sweep(traces, frame, scenario, y)


def _lines_over_sweep(
    frame: pd.DataFrame,
    scenario: Scenario,
    place: int,
    title: str,
    lines: Sequence[tuple[str, str, Floats, str]],
) -> Figure:
    """Each line has a firm, a name, its values and a dash. A rule stands where the slider does."""
    x, every = _swept(frame), np.append([values for _, _, values, _ in lines], 0)
    room = 0.05 * (np.ptp(every) or 1.0)
    ends = [every.min() - room, every.max() + room]
    traces = [theme.line(x, y, name, FIRM[firm]._replace(dash=d)) for firm, name, y, d in lines]
    rule = theme.line(x[[place, place]], ends, "", NEUTRAL._replace(dash="solid"), 2.5)
    traces.append(rule | {"uid": "spot", "showlegend": False, "hoverinfo": "skip"})
    return _over_sweep(traces, frame, scenario, axis(title, range=ends))


def parts_chart(frame: pd.DataFrame, scenario: Scenario, place: int) -> Figure:
    lines = [
        (firm, PART_LABELS[f"{firm}_{kind}"], frame[f"{firm}_{kind}"].to_numpy(), dash)
        for kind, (_, dash, _) in KIND.items()
        for firm in firms_of(scenario.problem)
    ]
    return _lines_over_sweep(frame, scenario, place, COST, lines)


def policy_chart(frame: pd.DataFrame, scenario: Scenario, place: int) -> Figure:
    lot, point, multiple, vendor_point = (frame[name].to_numpy() for name in Policy.__match_args__)
    lines = [
        ("buyer", "Buyer orders", lot, "solid"),
        ("buyer", "at stock of", point, "dash"),
        ("vendor", "Vendor orders", lot * multiple, "solid"),
        ("vendor", "at stock of", lot * vendor_point, "dash"),
    ]
    lines = [line for line in lines if line[0] in firms_of(scenario.problem)]
    return _lines_over_sweep(frame, scenario, place, "Units", lines)


def _cost_axis(totals: Sequence[float], title: str = COST) -> Spec:
    """Fixed, with room beside the curve for its marker's figure."""
    low, high = min(totals), max(totals)
    reach = high - low or abs(high) or 1.0
    return axis(title, range=[low - 0.16 * reach, high + 0.16 * reach])


def published_chart(
    number: int, values: Sequence[float], totals: Sequence[float], place: int
) -> Figure:
    """A table of the paper's, on our curve through and beyond its rows."""
    name, rows, printed = published.SWEEPS[number]
    style = theme.model_style("tables")._replace(dash="solid", symbol="circle")
    traces = [
        theme.line(values, totals, "Reproduced", style, 4),
        _spot(values, totals, place, style),
        theme.dots(rows, printed, "Printed", NEUTRAL, 11),
        *_spikes(values, totals, [bool(spike(number, value)) for value in values]),
    ]
    x = span_axis(f"{PARAMETERS[name].title} ({name})", (values[0], values[-1]))
    return theme.figure(traces, x, _cost_axis(totals), 430, top=32)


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
    labels = [PARAMETERS[name].title for name in frame["parameter"]]
    return theme.figure(
        traces,
        axis("Change in cost a year", nticks=5, zeroline=True),
        category_axis(labels, 24),
        520,
        top=32,
        bargap=0.25,
    )


def heat(x: Floats, y: Floats, totals: Floats) -> Spec:
    bar = {
        "title": {"text": COST, "side": "right"},
        "thickness": 12,
        "tickfont": {"size": theme.FONT_SIZE - 1},
        "exponentformat": "none",
    }
    known = totals[np.isfinite(totals)]
    hover = "%{x:,.4~r}, %{y:,.4~r}: %{z:,.2f}<extra></extra>"
    return {
        "type": "heatmap",
        "x": x,
        "y": y,
        "z": totals,
        "colorscale": theme.COST_SCALE,
        "zmin": float(min(known, default=0)),
        "zmax": float(max(known, default=0)),
        "colorbar": bar,
        "hoverongaps": False,
        "hovertemplate": hover,
    }


def ringed(trace: Spec, fill: str) -> Spec:
    """Markers that show on any colour of a heat map."""
    return trace | {
        "marker": trace["marker"] | {"color": fill, "line": {"color": "black", "width": 1}}
    }


def heat_map_chart(grid: HeatMap, scenario: Scenario) -> Figure:
    across, up = PARAMETERS[grid.across], PARAMETERS[grid.up]
    here = (
        [value_of(scenario, grid.across) * across.scale],
        [value_of(scenario, grid.up) * up.scale],
    )
    traces = [
        heat(grid.across_values * across.scale, grid.up_values * up.scale, grid.totals),
        ringed(theme.dots(*here, "Your inputs", NEUTRAL._replace(symbol="star"), 20), "white"),
    ]
    return theme.figure(
        traces,
        axis(axis_title(grid.across, scenario)),
        axis(axis_title(grid.up, scenario)),
        520,
        top=32,
    )


def walk_chart(steps: Sequence[Step], undone: int) -> Figure:
    """The optimum of `tables`, each change undone so far as a floating bar, and where they lead."""
    totals = np.array([step.total for step in steps])
    changes, last = np.diff(totals), len(steps)
    label = {"orientation": "h", "textposition": "outside", "hoverinfo": "skip"}
    reached = theme.bars([totals[undone]], [last], "Now", theme.model_style("equations"), **label)
    traces = [
        theme.bars(
            totals[:1], [0], "Start", theme.model_style("tables"), text=[money(totals[0])], **label
        ),
        theme.bars(
            np.abs(changes[:undone]),
            np.arange(1, undone + 1),
            "Change",
            NEUTRAL,
            "/",
            base=np.minimum(totals[:-1], totals[1:]),
            text=[f"{change:+.2f}" for change in changes[:undone]],
            uid="changes",
            **label,
        ),
        reached | {"text": [money(totals[undone])], "uid": "reached"},
    ]
    y = category_axis([step.label for step in steps] + ["The optimum now"])
    x = labelled_axis("", list(totals))
    return theme.figure(traces, x, y, 340, barmode="overlay", showlegend=False)
