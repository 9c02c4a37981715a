"""Getting a scenario in and out: links, files, reports and pins."""

import re
from urllib.parse import urlsplit

import streamlit as st

from fsc import limits
from fsc.errors import InputError
from fsc.files.scenario_file import read_scenario, write_scenario
from fsc.scenario import Scenario
from fsc.scenario.entries import link_query
from fsc.studies import wording
from fsc.ui import cached, parts, state

_PINS, _FILE = "pins", "scenario_file"
_FILE_ERROR, _FILE_NOTE = "scenario_file_error", "scenario_file_note"


def pins() -> list[Scenario]:
    return st.session_state.setdefault(_PINS, [])


def pin_button(scenario: Scenario, key: str) -> None:
    full, pinned = len(pins()) >= limits.PINNED_SCENARIOS, scenario in pins()
    st.button(
        "Pinned" if pinned else "Pin to compare",
        key=key,
        icon=":material/push_pin:",
        help=f"The limit is {limits.PINNED_SCENARIOS} pinned scenarios. Remove one first."
        if full
        else None,
        disabled=full or pinned,
        on_click=pins().append,
        args=[scenario],
    )


def _open_file() -> None:
    st.session_state[_FILE_ERROR] = st.session_state[_FILE_NOTE] = None
    if upload := st.session_state[_FILE]:
        try:
            scenario, st.session_state[_FILE_NOTE] = read_scenario(upload.getvalue())
            state.load(scenario)
        except InputError as error:
            st.session_state[_FILE_ERROR] = f"The file was not opened. {error}"


def _report(scenario: Scenario) -> str:
    from fsc.charts.report import html_report  # here, to keep it off the path of a cold start

    return html_report(scenario)


def draw(scenario: Scenario | None) -> None:
    if scenario:
        stem = "-".join(re.findall(r"\w+", wording.title(scenario).lower())[:6]) or "scenario"
        address = urlsplit(st.context.url or "")._replace(query=link_query(scenario)).geturl()
        with st.container(horizontal=True):
            with st.popover("Link", icon=":material/link:"):
                st.caption(
                    "It opens this page with these inputs, on any computer that can reach "
                    "this server."
                )
                st.code(address, language=None, wrap_lines=True)
            parts.download(
                "Save",
                lambda: write_scenario(scenario),
                f"{stem}.json",
                help="The scenario as a JSON file.",
            )
            parts.download(
                "Report",
                lambda: _report(scenario),
                f"{stem}.html",
                help="One HTML file that opens offline and prints.",
                disabled=not _solvable(scenario),
            )
            pin_button(scenario, "pin")
    st.file_uploader(
        "Open a saved scenario", "json", key=_FILE, on_change=_open_file, max_upload_size=1
    )
    if error := st.session_state.get(_FILE_ERROR):
        st.error(parts.literal(error))
    parts.notes(filter(None, [st.session_state.get(_FILE_NOTE)]))


def _solvable(scenario: Scenario) -> bool:
    try:
        cached.solve(scenario)
    except InputError:
        return False
    return True
