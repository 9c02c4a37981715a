"""The weekly routine: what was read, what to order today, and how far to trust it."""

from collections.abc import Callable

import pandas as pd
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from fsc.api.plans import HAS_A_SEASON
from fsc.io.items.item_list import ItemList
from fsc.messages import for_planners
from fsc.ui.sections import (
    item_assumptions,
    item_orders,
    item_past,
    item_reading,
    item_tables,
    item_upload,
    one_item,
)
from fsc.ui.shell import page
from fsc.ui.state.desk import Desk, current
from fsc.ui.state.list_job import ListJob
from fsc.ui.state.upload import Upload
from fsc.ui.widgets import markup, parts

_ERRORS_SHOWN = 3


def _alerts(job: ListJob, frame: pd.DataFrame) -> None:
    if len(errors := frame["error"][frame["error"] != ""]):
        listed = "\n".join(f"- {markup.literal(error)}" for error in errors[:_ERRORS_SHOWN])
        rest = "\n\n“Needs a look” has the rest." if len(errors) > _ERRORS_SHOWN else ""
        st.error(listed + rest)
    if for_planners(HAS_A_SEASON()) in job.notes:
        parts.notes([HAS_A_SEASON()])


def _results(desk: Desk, upload: Upload, results: pd.DataFrame) -> None:
    job, frame = desk.job, desk.orders()
    today, past = st.columns(2, border=True)
    with today.container(gap="xsmall"):
        item_orders.summary(desk, frame)
        if job.items.assumptions:
            st.caption("Some terms are not in the file. Check them under “Assumptions”.")
    with st.container():  # always there, so that the table below keeps its place
        item_orders.report_unplaced(desk)
        _alerts(job, frame)
    views: dict[str, Callable[[], None]] = {
        "Order today": lambda: item_orders.table(desk, results, frame),
        "Needs a look": lambda: item_tables.needs_a_look(frame),
        "All items": lambda: item_tables.all_items(desk, frame),
        "One item": lambda: one_item.show(desk),
    } | ({"Backtest": lambda: item_past.in_full(job)} if job.items.history else {})
    tabs = st.tabs(list(views), key="item_view", on_change="rerun")
    for tab, draw in zip(tabs, views.values(), strict=True):
        if tab.open:
            with tab:
                draw()
    if assumed := job.items.assumptions:
        st.caption(markup.literal(assumed))
    notes = [note for note in job.notes[1:] if note != assumed]
    st.caption(markup.literal(" ".join([f"Read from {upload.name}.", *notes])))
    with past.container(gap="xsmall"):  # last, since it takes longest
        item_past.in_brief(job)


def _tools(desk: Desk, upload: Upload, row: DeltaGenerator) -> ItemList | None:
    """The title's row. None if the list cannot be read, which is then said below."""
    with row:
        item_assumptions.warehouse_switch()
    with row.popover("Your list", type="tertiary"):
        item_upload.ask_for_list(desk)
    reading, assuming = (
        row.popover(label, type="tertiary") for label in ("How the file was read", "Assumptions")
    )
    items = None
    with parts.reporting_errors():
        with reading:
            item_reading.panel(upload)
        items = upload.read(item_assumptions.current()).items
    with assuming:
        item_assumptions.form(upload, items)
    if items:
        with row:
            item_reading.save_profile(upload, items)
    return items


def _list(desk: Desk, upload: Upload, row: DeltaGenerator) -> None:
    if items := _tools(desk, upload, row):
        item_reading.account(upload, items)
        item_assumptions.ask_about_customers(items)
    elif upload.job:
        st.markdown("Until that is corrected, the figures below are those from before.")
    elif last := desk.last_good:
        label = f"Go back to {markup.literal(last.name)}"
        st.button(label, "last_good_list", on_click=desk.switch_to, args=[last])
    with parts.reporting_errors():
        if upload.job and (results := upload.job.results()) is not None:
            _results(desk, upload, results)


title_row = page.begin()
desk = current()
item_orders.take_edits(desk)  # Streamlit drops a callback whose run the next click cuts short
with st.container():
    item_upload.read_offered(desk)
if desk.upload:
    _list(desk, desk.upload, title_row)
else:
    st.markdown("What to order today, from a sales export or from three guesses for each item.")
    item_upload.ask_for_list(desk)
