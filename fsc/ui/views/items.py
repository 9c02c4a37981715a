"""A policy for every item of a list."""

import math
from dataclasses import dataclass, field

import pandas as pd
import streamlit as st

from fsc import limits
from fsc.charts.costs import totals_chart
from fsc.files import export
from fsc.files.lists import DEFAULTS, ItemList
from fsc.files.lists.results import CHUNK, solve_in_chunks
from fsc.formatting import money
from fsc.scenario import PART_NAMES
from fsc.ui import markup, navigation, parts, work, workspace

_JOB = "item_job"
_SOLVED_UNASKED = 2_000
_DEAREST = 10
_ERRORS_SHOWN = 5
_SHOWN = {
    "item": st.column_config.TextColumn("Item", pinned=True),
    "buyer_order_quantity": st.column_config.NumberColumn("Buyer orders", format="%,.1f"),
    "buyer_reorder_point": st.column_config.NumberColumn("at stock of", format="%,.1f"),
    "vendor_order_quantity": st.column_config.NumberColumn("Vendor orders", format="%,.1f"),
    "vendor_reorder_point": st.column_config.NumberColumn("at stock of", format="%,.1f"),
    "total": st.column_config.NumberColumn("Cost a year", format="%,.2f"),
    "fill_rate": st.column_config.NumberColumn("Fill rate", format="percent"),
    "line": st.column_config.NumberColumn("Line", format="%d"),
    "error": st.column_config.TextColumn("Error"),
    "warnings": st.column_config.TextColumn("Warnings"),
}


@dataclass
class _Job:
    """Results so far. Any click interrupts a page, so the job goes on from where it was."""

    reading: object
    started: bool
    chunks: dict[int, pd.DataFrame] = field(default_factory=dict)
    results: pd.DataFrame | None = None


def _solve(reading: object, items: ItemList) -> pd.DataFrame | None:
    job: _Job | None = st.session_state.get(_JOB)
    if not job or job.reading != reading:
        job = st.session_state[_JOB] = _Job(reading, len(items) <= _SOLVED_UNASKED)
    if job.results is None:
        if not job.started:
            st.button(
                f"Solve {len(items):,} items",
                key="solve_items",
                type="primary",
                on_click=setattr,
                args=[job, "started", True],
            )
            return None
        stop = st.empty()
        stop.button("Stop", key="stop_items", on_click=setattr, args=[job, "started", False])
        done = len(job.chunks)
        rest = enumerate(
            solve_in_chunks(items[place] for place in range(done * CHUNK, len(items))), done
        )
        for place, chunk in work.with_progress(
            rest, math.ceil(len(items) / CHUNK), "Solving", done
        ):
            job.chunks[place] = chunk
        job.results, job.chunks = pd.concat(job.chunks.values(), ignore_index=True), {}
        stop.empty()
    return job.results


def results(name: str, reading: object, items: ItemList) -> None:
    frame = _solve(reading, items)
    if frame is None:
        return
    solved, errors = frame[frame["error"] == ""], frame["error"][frame["error"] != ""]
    count, warned, failed, total = st.columns([2, 2, 2, 3], border=True)
    count.metric("Items solved", f"{len(solved):,}")
    warned.metric("With warnings", f"{solved['warnings'].ne('').sum():,}")
    failed.metric("Rows with errors", f"{len(errors):,}")
    total.metric(f"Cost a year under {items.model}", money(solved["total"].sum()))
    if len(errors):
        listed = "\n".join(f"- {markup.literal(error)}" for error in errors[:_ERRORS_SHOWN])
        st.error(listed + ("\n\nThe table has the rest." if len(errors) > _ERRORS_SHOWN else ""))
    notes = [f"Read from {name}.", *items.notes]
    if missing := items.missing_columns:
        used = "; ".join(f"{DEFAULTS[key].label}: {items.defaults[key]}" for key in missing)
        parts.notes([f"The list leaves some inputs out, so check their defaults below. {used}."])
    st.caption(markup.literal(" ".join(notes)))
    _table(frame, items)
    if len(solved) > 1:
        with parts.card("The items that cost most"):
            dearest = solved.nlargest(_DEAREST, "total")
            parts.chart(
                totals_chart(list(dearest["item"]), {part: dearest[part] for part in PART_NAMES}),
                "The items that cost most",
            )


@parts.section
def _table(frame: pd.DataFrame, items: ItemList) -> None:
    filled = [
        name for name in _SHOWN if name not in ("error", "warnings") or frame[name].ne("").any()
    ]
    st.dataframe(
        frame[filled],
        hide_index=True,
        column_config=_SHOWN,
        placeholder="",
        alt="A policy for each item",
    )
    with st.container(horizontal=True):
        parts.download_csv(frame, "policies")
        too_long = len(frame) > limits.ROWS_IN_A_PAGE_WORKBOOK
        hint = (
            f"The limit here is {limits.ROWS_IN_A_PAGE_WORKBOOK:,} rows. Use the CSV, or "
            "`fsc batch`."
            if too_long
            else None
        )
        parts.download(
            "Download workbook",
            lambda: export.workbook_file(frame, "Policies"),
            "policies.xlsx",
            disabled=too_long,
            help=hint,
        )
    with st.container(horizontal=True, vertical_alignment="bottom"):
        place = _pick_row(frame)
        scenario = items[place].scenario
        asked = st.button(
            "Open in Decide", key="open_item", disabled=not scenario, icon=":material/open_in_new:"
        )
        if asked and scenario:
            workspace.plan().load(scenario)
            navigation.go_to("decide")
    if remark := frame["error"][place] or frame["warnings"][place]:
        st.caption(markup.literal(remark))


def _pick_row(frame: pd.DataFrame) -> int:
    lines = frame["line"]
    if len(frame) > _SOLVED_UNASKED:  # too many for a menu
        line = st.number_input(
            "Look closer at the item on line", int(lines.min()), int(lines.max()), width=300
        )
        return int(lines.searchsorted(line))
    names = [f"{name} (line {line})" for name, line in zip(frame["item"], lines, strict=True)]
    return st.selectbox(
        "Look closer at one item", range(len(names)), format_func=names.__getitem__, width=300
    )
