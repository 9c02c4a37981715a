"""Where a list comes in: a file, pasted cells or a sample, and perhaps a profile with it."""

from collections.abc import Callable

import pandas as pd
import streamlit as st

from fsc.errors import InputError
from fsc.io import export
from fsc.io import profile as profiles
from fsc.io.templates import sample_history, template
from fsc.ui.sections import item_assumptions
from fsc.ui.state.desk import Desk
from fsc.ui.widgets import markup, parts

_SEEN = "item_files_seen"


def _take_files(desk: Desk) -> None:
    """Takes the files that were just added. Of several lists, the last counts."""
    seen = st.session_state.setdefault(_SEEN, set())
    added = [file for file in st.session_state["item_files"] if file.file_id not in seen]
    seen.update(file.file_id for file in added)
    desk.dismiss()
    for file in added:
        if not profiles.is_profile(data := file.getvalue()):
            desk.offer(file.name, data)
            continue
        try:
            item_assumptions.take(profiles.from_json(data))
        except InputError as error:
            desk.refuse(error)


def _take_pasted(desk: Desk) -> None:
    desk.dismiss()
    if (text := st.session_state["item_text"]).strip():
        desk.offer("pasted cells", text.encode())
    else:
        desk.refuse(InputError("paste", "has no cells in it."))


def _take_made_up(desk: Desk, name: str, frame: Callable[[], pd.DataFrame]) -> None:
    desk.profile = None
    desk.dismiss()
    desk.offer(name, export.csv_file(frame()))


def read_offered(desk: Desk) -> None:
    """Reads a new file, and says why if it, or a profile, was not taken."""
    if desk.offered and not desk.is_refused:
        desk.read_offered(item_assumptions.current())
    if not desk.fault:
        return
    with parts.reporting_errors():
        raise InputError(desk.fault.field, desk.fault.problem)
    with st.container(horizontal=True, vertical_alignment="center"):
        if desk.upload:
            st.markdown(f"You are still working on {markup.literal(desk.upload.name)}.")
        if new := desk.offered:
            label = "Correct how the new file is read"
            st.button(label, "correct_offered", on_click=desk.switch_to, args=[new])
        st.button("Dismiss", "dismiss_fault", on_click=desk.dismiss, type="tertiary")


def ask_for_list(desk: Desk) -> None:
    file, paste = st.tabs(["Upload a file", "Paste cells"])
    file.file_uploader(
        "A CSV file or a workbook, and your profile if you have saved one",
        key="item_files",
        accept_multiple_files=True,
        on_change=_take_files,
        args=[desk],
    )
    with paste:
        st.text_area(
            "Cells copied from a spreadsheet, with their header row",
            key="item_text",
            on_change=_take_pasted,
            args=[desk],
            persist_state="session",
        )
        st.button("Read these cells", on_click=_take_pasted, args=[desk])
    with st.container(horizontal=True):
        if desk.profile:
            args = [desk, "profile", None]
            st.button("Stop using the profile", "stop_profile", on_click=setattr, args=args)
        if desk.upload:
            st.button("Close the list", "close_list", on_click=desk.switch_to, args=[None])
        for label, key, name, frame in (
            ("Try a sample history", "try_sample", "a fictional shop's sales", sample_history),
            ("Try it with the template", "try_template", "the template", template),
        ):
            st.button(label, key=key, on_click=_take_made_up, args=[desk, name, frame])
        parts.download_csv(template(), "template", "Template as CSV")
        parts.download(
            "Template as workbook",
            lambda: export.workbook_file(template(), "Items"),
            "template.xlsx",
        )
