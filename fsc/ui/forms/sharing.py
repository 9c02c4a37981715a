"""Getting a scenario in and out: links, files, reports and pins."""

from collections.abc import Callable, Sequence
from functools import partial

import streamlit as st

from fsc import limits
from fsc.errors import InputError
from fsc.io.scenario_file import read_scenario, write_scenario
from fsc.messages import for_planners
from fsc.problem import Scenario, wording
from fsc.ui.shell import address
from fsc.ui.state import cached
from fsc.ui.state.workspace import PLAN, Workspace
from fsc.ui.widgets import inputs, markup, parts

Report = Callable[[], str]
"""Writes a page's own report, which takes the place of the scenario's."""

_PINS, _FILE = "pins", "scenario_file"
_FILE_ERROR, _FILE_NOTE = "scenario_file_error", "scenario_file_note"


def pins() -> list[Scenario]:
    return st.session_state.setdefault(_PINS, [])


def pin_button(scenario: Scenario, key: str) -> None:
    full, pinned = len(pins()) >= limits.PINNED_SCENARIOS, scenario in pins()
    clicked = st.button(
        "Pinned" if pinned else "Pin to compare",
        key=key,
        icon=":material/push_pin:",
        help=f"The limit is {limits.PINNED_SCENARIOS} pinned scenarios. Remove one first."
        if full
        else None,
        disabled=full or pinned,
    )
    if clicked and not (full or pinned):  # a callback would miss an edit that came with the click
        pins().append(scenario)
        st.rerun()


def _open_file(space: Workspace) -> None:
    st.session_state[_FILE_ERROR] = st.session_state[_FILE_NOTE] = None
    if upload := st.session_state[_FILE]:
        try:
            scenario, st.session_state[_FILE_NOTE] = read_scenario(upload.getvalue())
            space.load(scenario)
        except InputError as error:
            st.session_state[_FILE_ERROR] = f"The file was not opened. {error}"


def _report(space: Workspace, scenario: Scenario) -> str:
    from fsc.charts.report import html_report  # here, to keep it off the path of a cold start

    return html_report(scenario, for_planners if space.name == PLAN else str)


def tools(space: Workspace, examples: Sequence[Scenario], report: Report | None = None) -> None:
    if space.replaced:
        st.button(
            "",
            key="undo",
            icon=":material/undo:",
            help="Undo: bring back the inputs that were replaced.",
            on_click=space.undo,
        )
    if box := parts.drawer("Open"):
        with box:
            _open(space, examples)
    if box := parts.drawer("Share"):
        with box:
            inputs.row(space, "name")
            with parts.reporting_errors():
                _share(space, report)


def _open(space: Workspace, examples: Sequence[Scenario]) -> None:
    with st.container(gap=None):
        for example in examples:
            st.button(
                example.name,
                key=f"example-{example.name}",
                type="tertiary",
                icon=":material/menu_book:",
                on_click=space.load,
                args=[example],
            )
    st.file_uploader(
        "A saved scenario",
        "json",
        key=_FILE,
        on_change=_open_file,
        args=(space,),
        max_upload_size=1,
    )
    if error := st.session_state.get(_FILE_ERROR):
        st.error(markup.literal(error))
    parts.notes(filter(None, [st.session_state.get(_FILE_NOTE)]))


def file_stem(title: str) -> str:
    return parts.file_stem(title) or "scenario"


def _share(space: Workspace, report: Report | None) -> None:
    scenario = space.scenario()
    stem = file_stem(wording.title(scenario))
    with st.container(horizontal=True):
        parts.download(
            "Save",
            lambda: write_scenario(scenario),
            f"{stem}.json",
            help="The scenario as a JSON file.",
        )
        parts.download(
            "Report",
            report or partial(_report, space, scenario),
            "comparison.html" if report else f"{stem}.html",
            help="One HTML file that opens offline and prints.",
            disabled=not report and not _solvable(scenario),
        )
        pin_button(scenario, "pin")
    st.caption("This link opens the page with these inputs, wherever this server can be reached.")
    st.code(address.link_to(scenario), language=None, wrap_lines=True)


def _solvable(scenario: Scenario) -> bool:
    try:
        cached.solve(scenario)
    except InputError:
        return False
    return True
