"""How the optimum moves with the inputs: the paper's tables, or the visitor's own scenario."""

from collections.abc import Iterable, Mapping

import numpy as np
import streamlit as st

from fsc.analysis import sweeps
from fsc.charts import sensitivity as charts
from fsc.formatting import money, told_apart
from fsc.messages import by_model
from fsc.paper import published
from fsc.problem import DECISION_MODEL, Scenario
from fsc.problem.parameters import PARAMETERS, axis_title
from fsc.ui import programs
from fsc.ui.forms import study_form
from fsc.ui.sections import criteria, published_tables, sweep
from fsc.ui.shell import address, page
from fsc.ui.state import cached, workspace
from fsc.ui.widgets import copying, inputs, linked, live, markup, parts

_GRID_POINTS = 13
_CHANGE = linked.Number("change", 5, 70, 20)
_TABLES = {f"table-{number}": number for number in published.SWEEPS}
VIEWS = {
    **{view: f"Table {number}" for view, number in _TABLES.items()},
    "sweep": "Free sweep",
    "tornado": "Tornado",
    "heat-map": "Heat map",
    "criteria": "Criteria",
}


@parts.section
def _own_scenario(view: str) -> None:
    with study_form.last_solvable(workspace.study()) as scenario:
        {"sweep": sweep.show, "tornado": _tornado, "heat-map": _heat_map}[view](scenario)
        if scenario.problem.has_fuzzy_costs:
            st.caption("A cost that is a range is scaled, so that its centroid takes each value.")


@parts.section
def _criteria() -> None:
    with study_form.last_solvable(workspace.study(), DECISION_MODEL) as scenario:
        criteria.show(scenario)


def _note_spikes(scenario: Scenario, changes: Iterable[Mapping[str, float]]) -> None:
    if scenario.model == "tables":
        for note in sweeps.spikes(scenario, changes):
            st.caption(f"† {note}")


def _tornado(scenario: Scenario) -> None:
    total = cached.solve(scenario).costs.total
    controls, drawing = st.columns([1, 3])
    with controls:
        label = "**Lower and raise each input by**"
        change = st.slider(label, step=5, format="%d%%", **_CHANGE.arguments())
        frame = cached.tornado(scenario, change / 100)
        copying.offer(programs.tornado, scenario, frame.iloc[:, :3].to_numpy().tolist())
        name, *_, lowered, raised = frame.iloc[0]
        reading = (
            f"**{PARAMETERS[name].title}** matters most. It moves the cost from {money(total)} a "
            f"year, {by_model(scenario.model)}, to **{money(lowered)}** when lowered, "
            f"and **{money(raised)}** when raised."
        )
        live.text("reading", markup.passage(reading))
    with drawing:
        figure = charts.tornado_chart(frame, total, scenario.model)
        live.chart(figure, "Tornado chart of all parameters", "tornado")
    st.caption(
        "The policy is chosen again for every change. A point of demand stops where it meets "
        "its neighbour."
    )
    ends = ({name: x} for name, *both, _, _ in frame.itertuples(index=False) for x in both)
    _note_spikes(scenario, ends)
    rows = (
        (
            axis_title(name, scenario),
            *told_apart([value * PARAMETERS[name].scale for value in (low, high)]),
            *map(money, totals),
        )
        for name, low, high, *totals in frame.itertuples(index=False)
    )
    header = ("Input", "Lowered to", "Raised to", "Total when lowered", "Total when raised")
    title = f"The optimum, {by_model(scenario.model)}, with each input moved by {change}%"
    parts.downloads(rows, header, title, (frame, "tornado"))


def _heat_map(scenario: Scenario) -> None:
    controls, drawing = st.columns([1, 3])
    with controls:
        across = sweep.choose_parameter(scenario, "Across", "across", "a3")
        up = sweep.choose_parameter(scenario, "Up", "up", "buyer_holding_cost")
        if across == up:
            st.info("Choose two different parameters.")
            return
        grid = cached.grid(scenario, across, up, _GRID_POINTS)
        copying.offer(programs.heat_map, scenario, grid)
        totals = np.append(
            grid.totals[np.isfinite(grid.totals)], cached.solve(scenario).costs.total
        )
        reading = (
            f"Over this map the optimum costs from **{money(totals.min())}** to "
            f"**{money(totals.max())}** a year, {by_model(scenario.model)}. At the star "
            f"it is {money(totals[-1])}."
        )
        live.text("reading", markup.passage(reading))
    with drawing:
        parts.chart(charts.heat_map_chart(grid, scenario), "Optimal cost over two parameters")
    st.caption("Each cell has its own optimal policy. A blank cell is not a valid scenario.")
    _note_spikes(scenario, ({across: x, up: y} for x in grid.across_values for y in grid.up_values))
    ups = told_apart(grid.up_values * PARAMETERS[up].scale)
    rows = (
        (y, *(money(t) if np.isfinite(t) else "" for t in row))
        for y, row in zip(ups, grid.totals, strict=True)
    )
    header = axis_title(up, scenario), *told_apart(grid.across_values * PARAMETERS[across].scale)
    model = by_model(scenario.model)
    title = f"The optimum, {model}. Across: {axis_title(across, scenario)}"
    parts.downloads(rows, header, title, (grid.to_frame(), "heat-map"))


tools = page.begin()
view = inputs.page_option("view", VIEWS, "sweep" if address.had_scenario() else "table-2")
if view in _TABLES:
    published_tables.board(_TABLES[view])
    published_tables.footnotes(_TABLES[view])
elif view == "criteria":
    study_form.draw(tools, model=DECISION_MODEL)
    _criteria()
else:
    study_form.draw(tools)
    _own_scenario(view)
