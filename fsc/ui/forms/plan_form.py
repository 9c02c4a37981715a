"""The plan workspace's inputs: a short form, and the rarer ones folded away."""

from collections.abc import Iterable
from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from fsc.problem.entries import Entries, point_names, with_unit
from fsc.problem.examples import PLAN_EXAMPLES
from fsc.problem.fields import FIELDS, FIRMS, OPTIONS, of_firm
from fsc.problem.wording import PLACES
from fsc.ui.forms import history_dialog, sharing, structure
from fsc.ui.state import workspace
from fsc.ui.state.workspace import Workspace
from fsc.ui.widgets import inputs, parts

_ESSENTIALS = ("buyer_lead_time", "buyer_unit_cost", "min_fill_rate")
_IN_A_ROW = 4


def _completed(entries: Entries, key: str, text: str) -> dict[str, str]:
    """The changes that typing `text` means here, where labels give the unit."""
    if key == "buyer_unit_cost" and entries["vendor_unit_cost"] in ("", entries[key]):
        return {key: text, "vendor_unit_cost": text}
    return {key: with_unit(FIELDS[key], text)}


def _entry(space: Workspace, key: str, label: str = "", **options: object) -> None:
    field = FIELDS[key]
    usual = field.planner_label or (f"{field.label} (days)" if field.is_time else field.label)
    inputs.entry(space, key, label or usual, partial(_completed, space.entries, key), **options)


def essentials(space: Workspace) -> None:
    row = partial(st.container, horizontal=True, wrap=False, vertical_alignment="bottom")
    with row():
        _entry(space, "per", "Sales per", help=None, width=parts.px(130))
        history_dialog.button(space)
    with row():
        for name in point_names(space.entries):
            _entry(space, name, help=None)
    with row():
        for key in _ESSENTIALS:
            _entry(space, key, help=None)
    with row(height=parts.px(68), border=False):
        if structure.warehouse_switch(space, "Via a warehouse"):
            _entry(space, "vendor_lead_time", "Days to deliver to it", help=None)


def the_rest(space: Workspace) -> None:
    """Everything that is otherwise assumed."""
    elsewhere = {*_ESSENTIALS, "vendor_lead_time", "annual_demand"}

    def rows(keys: Iterable[str]) -> None:
        keys = [key for key in structure.in_use(space.entries, keys) if key not in elsewhere]
        for start in range(0, len(keys), _IN_A_ROW):
            inputs.row(space, *keys[start : start + _IN_A_ROW], draw=partial(_entry, space))

    structure.arrivals_switch(space, FIELDS["arrivals"].planner_label)
    rows([*OPTIONS, "shape"])
    for firm in FIRMS if structure.has_warehouse(space.entries) else FIRMS[:1]:
        st.markdown(f":{parts.FIRM_COLOUR[firm]}[**{PLACES[firm]}**]")
        rows(field.key for field in of_firm(firm) if not field.is_rule)
        rows(field.key for field in of_firm(firm) if field.is_rule)


def tools(
    row: DeltaGenerator, *, with_form: bool = True, report: sharing.Report | None = None
) -> None:
    """For the title's row. A page that shows the form itself leaves it out."""
    space = workspace.plan()
    with row:
        if with_form and (box := parts.drawer("Your numbers")):
            with box:
                essentials(space)
        if with_form and (box := parts.drawer("Assumptions")):
            with box:
                the_rest(space)
        sharing.tools(space, PLAN_EXAMPLES, report)
