"""The study workspace's inputs that are not on the page itself, each one click away."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from fsc.errors import InputError
from fsc.methods.models import MODELS
from fsc.paper import section3
from fsc.problem import Scenario, labels, paper_example
from fsc.problem.entries import point_names
from fsc.problem.examples import EXAMPLES
from fsc.problem.fields import FIELDS, FIRMS, RULES
from fsc.ui.forms import history_dialog, sharing, structure
from fsc.ui.state import cached, workspace
from fsc.ui.state.workspace import Shown, Workspace
from fsc.ui.widgets import inputs, parts

ROLES = {"buyer": "serves customers", "vendor": "supplies the buyer"}


def draw(
    row: DeltaGenerator, *, with_points: bool = True, with_drawers: bool = True, model: str = ""
) -> None:
    """Draws the form, without the inputs that the page has itself or a `model` that it fixes."""
    space = workspace.study()
    with row:
        if not model:
            inputs.model_switch(space)
        if with_drawers and (box := parts.drawer("Demand")):
            with box:
                if with_points:
                    inputs.row(space, *point_names(space.entries))
                _about_demand(space, model)
        if with_drawers and (box := parts.drawer("Costs and lead times")):
            with box:
                _of_firms(space, [key for key, field in FIELDS.items() if field.firm], model)
        sharing.tools(space, EXAMPLES)


def rarer_inputs(space: Workspace) -> None:
    """Those that Overview's board has no control for."""
    _about_demand(space)
    _of_firms(space, [key for key, field in FIELDS.items() if field.firm and not field.required])


def shown_or_example(space: Workspace, check: Callable[[Scenario], object] = bool) -> Shown:
    """A board holds the fields that mend a bad link, so it must be drawn even with no result."""
    try:
        return space.shown(check)
    except InputError as error:
        return Shown(paper_example(), None, error)


@contextmanager
def last_solvable(space: Workspace, model: str = "") -> Iterator[Scenario]:
    """The scenario to draw. While the entries give none, the last one stays, dimmed."""

    def judged(scenario: Scenario) -> Scenario:
        return replace(scenario, model=model) if model else scenario

    scenario, _, problem = space.shown(lambda scenario: cached.solve(judged(scenario)))
    with st.container():
        if problem:
            parts.hint(parts.worded(labels.hint(problem, space.entries)), ["result"])
    with st.container(key="result"):
        yield judged(scenario)


def _about_demand(space: Workspace, model: str = "") -> None:
    inputs.row(space, "shape", "per")
    if "annual_demand" in MODELS[model or space.entries["model"]].honours:
        inputs.row(space, "annual_demand")
        _mend_annual_demand(space)
    history_dialog.button(space)


def _mend_annual_demand(space: Workspace) -> None:
    try:
        conflict = section3.annual_demand_conflict(space.scenario().problem)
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


def _of_firms(space: Workspace, keys: Sequence[str], model: str = "") -> None:
    """Draws these inputs of both firms, with the rules that the model uses or that have a value."""
    honoured, firms = MODELS[model or space.entries["model"]].honours, list(FIRMS)
    if "arrivals" in honoured or space.entries["arrivals"]:
        with st.container(horizontal=True, vertical_alignment="bottom", gap="medium"):
            structure.arrivals_switch(space, FIELDS["arrivals"].label)
            if not structure.warehouse_switch(space, "Buys via a vendor"):
                firms.remove("vendor")
    usable = structure.in_use(space.entries, (name for name in RULES if name != "arrivals"))
    rules = [name for name in usable if name in honoured or space.entries[name]]
    for firm in firms:
        st.markdown(f":{parts.FIRM_COLOUR[firm]}[**{firm.capitalize()}**], who {ROLES[firm]}")
        own = [key for key in keys if FIELDS[key].firm == firm]
        for row in ([key for key in own if key not in RULES], [key for key in own if key in rules]):
            if row:
                inputs.row(space, *row)
    if shared := [name for name in rules if not FIELDS[name].firm]:
        inputs.row(space, *shared)
