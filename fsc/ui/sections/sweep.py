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
from fsc.formatting import money, quantity
from fsc.messages import by_model, model_title
from fsc.problem import PART_NAMES, Policy, Scenario, wording
from fsc.problem.parameters import PARAMETERS, axis_title, value_of, with_values
from fsc.problem.values import read_amount
from fsc.ui import programs
from fsc.ui.state import cached
from fsc.ui.widgets import copying, live, markup, parts

PARAMETER = "swept"
_READING, _ROWS = "reading", "rows"
_CHARTS = {"total": charts.total_chart, "parts": charts.parts_chart, "policy": charts.policy_chart}
_MOST_FRAMES = 200
_Row = Mapping[Any, Any]


def choose_parameter(scenario: Scenario, label: str, key: str, default: str) -> str:
    names = sweeps.parameters_in_use(scenario, alone=key == PARAMETER)
    return st.selectbox(
        label,
        names,
        names.index(default),
        lambda name: PARAMETERS[name].title,
        key=key,
        persist_state="session",
    )


def _ask_for_values(scenario: Scenario, name: str) -> list[float]:
    scale, typed = PARAMETERS[name].scale, {}
    with st.container(horizontal=True, wrap=False):
        for label, usual in zip(("From", "To"), sweeps.sweep_range(scenario, name), strict=True):
            key, hint = f"sweep_{name}_{label}", quantity(usual * scale)
            text = st.text_input(label, key=key, placeholder=hint, persist_state="session")
            typed[label] = text, usual
        points = st.number_input(
            "Points", 2, limits.SWEEP_POINTS, 15, key="sweep_points", persist_state="session"
        )
    start, end = (
        read_amount(label, text) / scale if text.strip() else usual
        for label, (text, usual) in typed.items()
    )
    return sweeps.sweep_values(scenario, name, start, end, points)


def _reading(scenario: Scenario, row: _Row, name: str) -> str:
    policy = Policy(*(row[field] for field in Policy.__match_args__))
    varied = with_values(scenario, {name: row[name]})
    told = wording.instructions(policy, varied)
    rules = " ".join(f"{firm.capitalize()}: {rule}." for firm, rule in told.items())
    spike = why_it_spikes(varied)
    return markup.passage(
        f"At **{quantity(row[name] * PARAMETERS[name].scale)}** the optimum, "
        f"{by_model(scenario.model)}, is **{money(row['total'])}**. "
        + (f"† {spike}" if spike else rules)
    )


@lru_cache(maxsize=16)
def _frames(scenario: Scenario, name: str, values: tuple[float, ...]) -> str:
    frame, scale = cached.sweep(scenario, name, values), PARAMETERS[name].scale
    x, totals = [value * scale for value in values], frame["total"].tolist()
    return live.pack_frames(
        {
            **{k: [charts.sweep_marker(k, x, totals, place)] for k in _CHARTS},
            _READING: _reading(scenario, row, name),
            _ROWS: place,
        }
        for place, row in enumerate(_records(frame) if len(frame) <= _MOST_FRAMES else ())
    )


def _records(frame: pd.DataFrame) -> list[_Row]:
    """As `to_dict("records")`, which takes longer than the rest of a short table."""
    columns = list(frame)
    return [dict(zip(columns, row, strict=True)) for row in frame.to_numpy().tolist()]


def _table(records: Sequence[_Row], swept: str) -> tuple[list[tuple[str, ...]], tuple[str, ...]]:
    parameter = PARAMETERS[swept]
    rows = (
        (
            quantity(row[swept] * parameter.scale),
            *(money(row[name]) for name in ("total", *PART_NAMES)),
            *(quantity(row[name]) for name in Policy.__match_args__),
        )
        for row in records
    )
    header = (
        parameter.full_symbol or "Value",
        "Total",
        *wording.PART_LABELS.values(),
        "Q",
        "r",
        "K1",
        "K2",
    )
    return list(rows), header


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
    frame, frames = cached.sweep(scenario, name, values), _frames(scenario, name, values)
    records = _records(frame)
    copying.offer(programs.sweep, scenario, name, values)
    place = int(np.abs(np.array(values) - (value_of(scenario, name) or 0)).argmin())
    if len(values) > 1:
        key = f"sweep-{abs(hash((name, values)))}"
        places = {_label(value * parameter.scale): i for i, value in enumerate(values)}
        if len(places) < len(values):  # too close together for short labels
            places = {repr(value * parameter.scale): i for i, value in enumerate(values)}
        title = f"**{axis_title(name, scenario)}**"
        place = places[slider.select_slider(title, places, list(places)[place], key=key)]
        live.follow(key, place, frames)
    live.text(_READING, _reading(scenario, records[place], name))
    for column, (kind, chart) in zip(st.columns([27, 39, 34]), _CHARTS.items(), strict=True):
        with column:
            live.chart(chart(frame, scenario, place), f"The {kind} over the sweep", kind)
    rows, header = _table(records, name)
    live.table(_ROWS, markup.table(rows, header, place), place)
    first, last = records[0]["total"], records[-1]["total"]
    with st.container(horizontal=True, vertical_alignment="center"):
        st.caption(
            f"From {quantity(values[0] * parameter.scale)} to "
            f"{quantity(values[-1] * parameter.scale)}, the optimal cost goes from {money(first)} "
            f"to {money(last)} a year."
            + ("" if values == tuple(asked) else " Values that the model cannot take are left out.")
        )
        title = f"The optimum, {by_model(scenario.model)}: {axis_title(name, scenario)}"
        parts.downloads(rows, header, title, (frame, f"sweep-{name}"))


def _label(value: float) -> str:
    return f"{value:,.0f}" if value >= 1000 else f"{value:.4g}"
