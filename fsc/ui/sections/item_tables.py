"""Every item's policy, and the items that a person should act on."""

from collections import defaultdict

import pandas as pd
import streamlit as st

from fsc import limits
from fsc.charts.costs import totals_chart
from fsc.formatting import counted, money
from fsc.io import export, latex
from fsc.planning import remarks
from fsc.planning.orders import COLUMNS
from fsc.problem import PART_NAMES
from fsc.ui.sections.item_orders import full_names
from fsc.ui.state.desk import Desk
from fsc.ui.widgets import markup, parts

_DEAREST, _WRITTEN_OUT = 10, 30
_UNITS, _SHARE = "localized", "%.1f%%"
_COLUMNS = {
    "item": st.column_config.TextColumn("Item", pinned=True),
    "location": st.column_config.TextColumn("Shop"),
    "buyer_order_quantity": st.column_config.NumberColumn("Shop orders", format=_UNITS),
    "buyer_reorder_point": st.column_config.NumberColumn("when down to", format=_UNITS),
    "total": st.column_config.NumberColumn("Cost a year", format="%,.2f"),
    "fill_rate": st.column_config.NumberColumn("Promised", format=_SHARE),
    "replayed_fill_rate": st.column_config.NumberColumn("On past sales", format=_SHARE),
    "vendor_rule": st.column_config.TextColumn("The warehouse should"),
}


def _as_latex(shown: pd.DataFrame, title: str) -> str:
    def cell(name: str, value: object) -> str:
        if not isinstance(value, float | int) or pd.isna(value):
            return value if isinstance(value, str) else ""
        if name.endswith("fill_rate"):
            return f"{value:.1f}%"
        return money(value) if name == "total" else counted(value)

    rows = ([*map(cell, shown.columns, row)] for row in shown.itertuples(index=False))
    return latex.table(rows, [_COLUMNS[name]["label"] or "" for name in shown], title)


def _downloads(desk: Desk) -> None:
    def policies() -> pd.DataFrame:
        return desk.orders()[list(COLUMNS)]

    too_long = len(desk.job.items) > limits.ROWS_IN_A_PAGE_WORKBOOK
    hint = (
        f"The limit here is {limits.ROWS_IN_A_PAGE_WORKBOOK:,} rows. Use the CSV, or `fsc batch`."
    )
    parts.download("Download CSV", lambda: export.csv_file(policies()), "policies.csv")
    parts.download(
        "Download workbook",
        lambda: export.workbook_file(policies(), "Policies"),
        "policies.xlsx",
        disabled=too_long,
        help=hint if too_long else None,
    )


def all_items(desk: Desk, frame: pd.DataFrame) -> None:
    """Columns with nothing in them are left out."""
    shares, title = ("fill_rate", "replayed_fill_rate"), "A policy for each item"
    shown = frame.assign(**{name: 100 * frame[name] for name in shares})[list(_COLUMNS)]
    amounts = ["buyer_order_quantity", "buyer_reorder_point"]
    shown[amounts] = shown[amounts].map(lambda x: round(x, 1 if x > 10 else 3))
    shown = shown.loc[:, (shown.notna() & shown.ne("")).any()]
    st.dataframe(shown, hide_index=True, column_config=_COLUMNS, placeholder="", alt=title)
    with st.container(horizontal=True, vertical_alignment="center"):
        said = f"Together they cost **{money(frame['total'].sum())}** a year."
        if "vendor_rule" in shown:
            said += " What is left at the warehouse counts what is on order, less what it owes."
        st.caption(f"{said} The downloads have every figure and warning.", width="stretch")
        _downloads(desk)
        if len(shown) <= limits.ROWS_IN_A_PAGE_WORKBOOK:
            parts.download_latex(lambda: _as_latex(shown, title), parts.file_stem(title))
    if len(dearest := frame[frame["total"] > 0].nlargest(_DEAREST, "total")) > 1:
        with parts.card("The items that cost most"):
            costs = {part: dearest[part] for part in PART_NAMES}
            parts.chart(totals_chart(list(full_names(dearest)), costs), "The items that cost most")


def needs_a_look(frame: pd.DataFrame) -> None:
    by_cause = defaultdict(list)
    for name, looks in zip(full_names(frame), frame["looks"], strict=True):
        for cause, text in looks:
            by_cause[cause].append((name, text))
    if not by_cause:
        st.markdown("Nothing looks wrong. “Order today” shows what runs out first.")
    for cause in filter(by_cause.__contains__, remarks.CAUSES):
        found = by_cause[cause]
        with parts.card(f"{cause.title}: {len(found):,}"):
            st.markdown(f":blue[:material/arrow_forward:] {cause.action}")
            lines = (map(markup.literal, pair) for pair in found[:_WRITTEN_OUT])
            st.markdown("\n".join(f"- **{name}:** {text}" for name, text in lines))
            if len(found) > _WRITTEN_OUT:
                table = pd.DataFrame(found, columns=["item", "remark"])
                parts.download_csv(table, parts.file_stem(cause.title), f"All {len(found):,}")
