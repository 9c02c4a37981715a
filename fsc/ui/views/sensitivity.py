"""How the optimum moves with the inputs."""

from typing import Any

import streamlit as st

from fsc import limits
from fsc.charts import sensitivity as charts
from fsc.errors import InputError
from fsc.formatting import money, quantity
from fsc.scenario import Scenario
from fsc.scenario.parameters import PARAMETERS
from fsc.solvers.exact import check_solvable
from fsc.studies import published, sweeps
from fsc.ui import cached, parts, state
from fsc.ui.views import paper

_GRID_POINTS = 13
_OWN_VIEWS = ("Sweep", "Tornado", "Heat map")
_SWEEP_CHARTS = {
    "Total": charts.total_chart,
    "Parts": charts.parts_chart,
    "Policy": charts.policy_chart,
}
_TABLES = {f"Table {number}": number for number in published.SWEEPS}


def choose_view() -> str:
    views = [*_OWN_VIEWS, *_TABLES]
    return st.segmented_control(
        "View",
        views,
        default=views[0],
        required=True,
        key="sensitivity_view",
        label_visibility="collapsed",
        persist_state="session",
        wrap=True,
    )


def show(view: str) -> None:
    if view in _TABLES:
        _published(_TABLES[view])
    else:
        dict(zip(_OWN_VIEWS, (_sweep, _tornado, _heat_map), strict=True))[view](state.scenario())


def _parameter(place: Any, scenario: Scenario, label: str, key: str, default: str) -> str:
    names = sweeps.parameters_in_use(scenario)
    return place.selectbox(
        label,
        names,
        names.index(default),
        lambda name: PARAMETERS[name].label,
        key=key,
        persist_state="session",
    )


@parts.section
def _sweep(scenario: Scenario) -> None:
    check_solvable(scenario)
    which, extent, count = st.columns([3, 5, 2])
    name = _parameter(which, scenario, "Parameter", "swept", "a3")
    scale = PARAMETERS[name].scale
    low, high = (end * scale for end in sweeps.sweep_range(scenario, name))
    with extent:
        start, end = parts.range_slider(
            PARAMETERS[name].title(scenario), low, high, (low, high), f"range_{name}"
        )
    points = count.number_input(
        "Points", 2, limits.SWEEP_POINTS, 15, key="sweep_points", persist_state="session"
    )
    asked = sweeps.sweep_values(scenario, name, start / scale, end / scale, points)
    values = sweeps.valid_values(scenario, name, asked)
    if not values:
        raise InputError(name, f'"{scenario.model}" does not apply anywhere in this range.')
    frame = cached.sweep(scenario, name, tuple(values))
    first, last = frame["total"].iloc[[0, -1]]
    st.markdown(
        f"From {quantity(values[0] * scale)} to {quantity(values[-1] * scale)}, the optimal cost "
        f"goes from **{money(first)}** to **{money(last)}** a year."
        + (
            f' Values where "{scenario.model}" does not apply are left out.'
            if len(values) < len(asked)
            else ""
        )
    )
    shown = st.pills(
        "Show",
        list(_SWEEP_CHARTS),
        default="Total",
        required=True,
        key="sweep_chart",
        label_visibility="collapsed",
        persist_state="session",
    )
    parts.chart(_SWEEP_CHARTS[shown](frame, scenario), f"{shown} over the sweep")
    parts.download_csv(frame, f"sweep-{name}")


@parts.section
def _tornado(scenario: Scenario) -> None:
    total = cached.solve(scenario).costs.total
    change = st.slider(
        "Lower and raise each parameter by", 5, 70, 20, 5, "%d%%", key="tornado_change"
    )
    frame = cached.tornado(scenario, change / 100)
    st.markdown(
        f"**{PARAMETERS[frame['parameter'][0]].label}** matters most. The cost now is "
        f"{money(total)} a year."
    )
    parts.chart(
        charts.tornado_chart(frame, total, scenario.model), "Tornado chart of all parameters"
    )
    st.caption(
        "The policy is chosen again for every change. A point of demand stops where it meets "
        "its neighbour."
    )
    parts.download_csv(frame, "tornado")


@parts.section
def _heat_map(scenario: Scenario) -> None:
    check_solvable(scenario)
    left, right = st.columns(2)
    across = _parameter(left, scenario, "Across", "heat_across", "a3")
    up = _parameter(right, scenario, "Up", "heat_up", "buyer_holding_cost")
    if across == up:
        st.info("Choose two different parameters.")
        return
    grid = cached.grid(scenario, across, up, _GRID_POINTS)
    parts.chart(charts.heat_map_chart(grid, scenario), "Optimal cost over two parameters")
    st.caption("Each cell has its own optimal policy. A blank cell is not a valid scenario.")
    parts.download_csv(grid.to_frame(), "heat-map")


def _published(number: int) -> None:
    frame = cached.paper_tables()[number]
    st.markdown("For the paper's example, whatever the sidebar holds.")
    drawing, figures = st.columns(2)
    parts.chart(
        charts.published_chart(frame), f"Table {number} as published and as computed", drawing
    )
    with figures:
        paper.table(number)
