"""Any one input, swept: the total, its parts and the policy together."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any

import numpy as np
import pandas as pd
import streamlit as st

from fsc import limits
from fsc.analysis import sweeps
from fsc.analysis.sweeps import why_it_spikes
from fsc.charts import sensitivity as charts
from fsc.errors import InputError
from fsc.formatting import money, quantity, told_apart
from fsc.messages import by_model, model_title
from fsc.problem import PART_NAMES, Policy, Scenario, wording
from fsc.problem.parameters import PARAMETERS, axis_title, value_of, with_values
from fsc.problem.values import read_amount
from fsc.ui import programs
from fsc.ui.state import cached
from fsc.ui.widgets import copying, inputs, linked, live, markup, parts

PARAMETER = "parameter"
_TITLES = {name: parameter.title for name, parameter in PARAMETERS.items()}
_POINTS = linked.Number("points", 2, limits.SWEEP_POINTS, 15)
_READING, _ROWS = "reading", "rows"
_CHARTS = {"total": charts.total_chart, "parts": charts.parts_chart, "policy": charts.policy_chart}
_MOST_FRAMES = 200
_Row = Mapping[Any, Any]


def choose_parameter(scenario: Scenario, label: str, key: str, default: str) -> str:
    names = sweeps.parameters_in_use(scenario, alone=key == PARAMETER)
    return linked.choice(key, label, _TITLES, names, default)


def _ask_for_values(scenario: Scenario, name: str) -> list[float]:
    scale, typed = PARAMETERS[name].scale, {}
    with st.container(horizontal=True, wrap=False):
        for label, usual in zip(("From", "To"), sweeps.sweep_range(scenario, name), strict=True):
            hint = quantity(usual * scale)
            typed[label] = linked.text(f"{name}.{label.lower()}", label, placeholder=hint), usual
        points = st.number_input("Points", **_POINTS.arguments())
    start, end = (
        read_amount(label, text) / scale if text.strip() else usual
        for label, (text, usual) in typed.items()
    )
    return sweeps.sweep_values(scenario, name, start, end, points)


def _labels(name: str, values: Sequence[float]) -> list[str]:
    return told_apart([value * PARAMETERS[name].scale for value in values])


def _with_unit(name: str, label: str) -> str:
    return f"{label} {PARAMETERS[name].unit}" if PARAMETERS[name].is_time else label


def _reading(scenario: Scenario, row: _Row, name: str, label: str) -> str:
    policy = Policy(*(row[field] for field in Policy.__match_args__))
    varied = with_values(scenario, {name: row[name]})
    told = wording.instructions(policy, varied)
    rules = " ".join(f"{firm.capitalize()}: {rule}." for firm, rule in told.items())
    spike = why_it_spikes(varied)
    return markup.passage(
        f"At **{_with_unit(name, label)}** the optimum, "
        f"{by_model(scenario.model)}, is **{money(row['total'])}**. "
        + (f"† {spike}" if spike else rules)
    )


@lru_cache(maxsize=16)
def _frames(scenario: Scenario, name: str, values: tuple[float, ...]) -> str:
    frame, scale = cached.sweep(scenario, name, values), PARAMETERS[name].scale
    x, totals = [value * scale for value in values], frame["total"].tolist()
    labels = _labels(name, values)
    return live.pack_frames(
        {
            **{k: [charts.sweep_marker(k, x, totals, place)] for k in _CHARTS},
            _READING: _reading(scenario, row, name, labels[place]),
            _ROWS: place,
        }
        for place, row in enumerate(_records(frame) if len(frame) <= _MOST_FRAMES else ())
    )


def _records(frame: pd.DataFrame) -> list[_Row]:
    """As `to_dict("records")`, which takes longer than the rest of a short table."""
    columns = list(frame)
    return [dict(zip(columns, row, strict=True)) for row in frame.to_numpy().tolist()]


def _table(
    records: Sequence[_Row], title: str, labels: Sequence[str]
) -> tuple[list[tuple[str, ...]], tuple[str, ...]]:
    rows = (
        (
            label,
            *(money(row[name]) for name in ("total", *PART_NAMES)),
            *(quantity(row[name]) for name in Policy.__match_args__),
        )
        for label, row in zip(labels, records, strict=True)
    )
    return list(rows), (title, "Total", *wording.PART_LABELS.values(), "Q", "r", "K1", "K2")


def _slider(scenario: Scenario, name: str, values: tuple[float, ...]) -> int:
    """Returns the place of the value that the slider is at: at first, the scenario's own."""
    scale, labels = PARAMETERS[name].scale, _labels(name, values)
    kept = linked.Number(
        f"{name}.at", 0, limits.LARGEST_NUMBER, float(value_of(scenario, name) or 0) * scale
    )
    place = int(np.abs(np.array(values) * scale - kept.read()).argmin())
    if len(values) > 1:
        binding = inputs.bound(
            f"sweep-{abs(hash((name, values)))}",
            labels[place],
            lambda label: kept.keep(values[labels.index(label)] * scale),
        )
        st.select_slider(f"**{axis_title(name, scenario)}**", labels, labels[place], **binding)
        live.follow(binding["key"], place, _frames(scenario, name, values))
    return place


def show(scenario: Scenario) -> None:
    which, extent, slider = st.columns([25, 33, 42])
    with which:
        name = choose_parameter(scenario, "Parameter", PARAMETER, "a3")
    with extent:
        asked = _ask_for_values(scenario, name)
    values, parameter = tuple(sweeps.valid_values(scenario, name, asked)), PARAMETERS[name]
    if not values:
        cause = f"no value in this range suits the model “{model_title(scenario.model)}”."
        raise InputError(name, cause)
    frame, labels = cached.sweep(scenario, name, values), _labels(name, values)
    records = _records(frame)
    copying.offer(programs.sweep, scenario, name, values)
    with slider:
        place = _slider(scenario, name, values)
    live.text(_READING, _reading(scenario, records[place], name, labels[place]))
    for column, (kind, chart) in zip(st.columns([29, 39, 32]), _CHARTS.items(), strict=True):
        with column:
            live.chart(chart(frame, scenario, place), f"The {kind} over the sweep", kind)
    rows, header = _table(records, axis_title(name, scenario), labels)
    live.table(_ROWS, markup.table(rows, header, place), place)
    first, last = records[0]["total"], records[-1]["total"]
    with st.container(horizontal=True, vertical_alignment="center"):
        st.caption(
            f"From {labels[0]} to {_with_unit(name, labels[-1])}, the optimal cost goes from "
            f"{money(first)} to {money(last)} a year."
            + ("" if values == tuple(asked) else " Values that the model cannot take are left out.")
        )
        title = f"The optimum, {by_model(scenario.model)}: {axis_title(name, scenario)}"
        if parameter.is_time:  # the library's column is in years
            frame = frame.assign(**{f"{name}_{parameter.unit}": frame[name] * parameter.scale})
        parts.downloads(rows, header, title, (frame, f"sweep-{name}"))
