"""Getting a scenario in and out: links, files, reports and pins."""

import re
from urllib.parse import urlsplit

import streamlit as st

from fsc import limits
from fsc.errors import InputError
from fsc.files.scenario_file import read_scenario, write_scenario
from fsc.scenario import Scenario
from fsc.scenario.entries import link_query
from fsc.solvers.exact import check_solvable
from fsc.studies import wording
from fsc.ui import parts, state

_PINS, _FILE, _FILE_ERROR = "pins", "scenario_file", "scenario_file_error"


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
    st.session_state[_FILE_ERROR] = None
    if upload := st.session_state[_FILE]:
        try:
            state.load(read_scenario(upload.getvalue()))
        except InputError as error:
            st.session_state[_FILE_ERROR] = f"The file was not opened. {error}"


def _report(scenario: Scenario) -> str:
    from fsc.charts.report import html_report  # here, to keep it off the path of a cold start

    return html_report(scenario)


def draw(scenario: Scenario | None) -> None:
    if scenario:
        stem = "-".join(re.findall(r"\w+", wording.title(scenario).lower())[:6]) or "scenario"
        address = urlsplit(st.context.url or "")._replace(query=link_query(scenario)).geturl()
        st.caption("A link to this page with these inputs:")
        st.code(address, language=None)
        with st.container(horizontal=True):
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


def _solvable(scenario: Scenario) -> bool:
    try:
        check_solvable(scenario)
    except InputError:
        return False
    return True
