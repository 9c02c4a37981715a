"""The study workspace's inputs that are not on the page itself, each one click away."""

from collections.abc import Iterator
from contextlib import contextmanager

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from fsc.errors import InputError
from fsc.models import MODELS, paper
from fsc.scenario import Scenario, labels
from fsc.scenario.examples import EXAMPLES
from fsc.scenario.firm import FIRM_FIELDS, FIRMS
from fsc.scenario.scenario import RULES
from fsc.studies import advice
from fsc.ui import cached, fields, history_dialog, live, parts, sharing, triangle, workspace
from fsc.ui.workspace import PLAN, Workspace

_FIRM_ROLE = {"buyer": "serves customers", "vendor": "supplies the buyer"}


def draw(row: DeltaGenerator, *, with_points: bool = True) -> None:
    """A page that has the triangle itself leaves out its points."""
    space = workspace.study()
    with row:
        fields.switch(space, "model")
        if box := parts.drawer("Demand"):
            with box:
                _demand(space, with_points)
        if box := parts.drawer("Costs and lead times"):
            with box:
                _costs(space)
        sharing.tools(space, EXAMPLES)


@contextmanager
def last_solvable(space: Workspace) -> Iterator[Scenario]:
    """The scenario to draw. While the entries give none, the last one stays, dimmed."""
    scenario, _, problem = space.shown(cached.solve)
    with st.container():
        if problem:
            hint = labels.hint(problem, space.entries)
            parts.hint(advice.for_planners(hint) if space.name == PLAN else hint, ["result"])
    with st.container(key="result"):
        yield scenario


def _demand(space: Workspace, with_points: bool) -> None:
    if with_points:
        with live.stage("demand-drawer"), st.container(width=420, gap="xsmall"):
            control = triangle.Control(space)
            control.hint(control.shown.problem if control.shown else None)
            control.picture(180)
    fields.row(space, "shape", "per")
    if "annual_demand" in MODELS[space.entries["model"]].honours:
        fields.row(space, "annual_demand")
        _mend_annual_demand(space)
    history_dialog.button(space)


def _mend_annual_demand(space: Workspace) -> None:
    try:
        conflict = paper.annual_demand_conflict(space.scenario())
    except InputError:
        return
    if conflict:
        st.caption(f":material/info: {conflict}")
        st.button(
            "Let it follow the estimate",
            key="fix_annual_demand",
            on_click=space.replace,
            args=[{"annual_demand": ""}],
        )


def _costs(space: Workspace) -> None:
    honoured = MODELS[space.entries["model"]].honours
    rules = [name for name in RULES if name in honoured or space.entries[name]]
    for firm in FIRMS:
        colour = parts.FIRM_COLOUR[firm]
        st.markdown(f":{colour}[**{firm.capitalize()}**], who {_FIRM_ROLE[firm]}")
        fields.row(
            space, *(f"{firm}_{name}" for name in ("lead_time", *FIRM_FIELDS[:3], "unit_cost"))
        )
        if own := [name for name in rules if name.startswith(firm)]:
            fields.row(space, *own)
    if shared := [name for name in rules if not name.startswith(FIRMS)]:
        fields.row(space, *shared)
