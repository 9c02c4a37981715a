"""Today's orders: in a sentence, as a file, and in a table whose stock and orders can be edited."""

from dataclasses import dataclass, field
from typing import Any

import pandas as pd
import streamlit as st

from fsc.formatting import counted, money, plural
from fsc.io import export
from fsc.planning.orders import order_file
from fsc.ui.state.desk import Desk
from fsc.ui.state.list_job import Name
from fsc.ui.widgets import markup, parts

_MOST_ROWS, _SUPPLIERS_NAMED, _UNPLACED_NAMED = 5_000, 6, 20
_UNITS = "localized"
_TYPED: dict[str, Any] = {"format": _UNITS, "max_value": 1e12}
_COLUMNS = {
    "item": st.column_config.TextColumn("Item", pinned=True),
    "location": st.column_config.TextColumn("Shop"),
    "order_now": st.column_config.NumberColumn("Order", min_value=0, **_TYPED),
    "on_hand": st.column_config.NumberColumn("On hand", min_value=-1e12, **_TYPED),
    "on_order": st.column_config.NumberColumn("On order", min_value=0, **_TYPED),
    "runs_out": st.column_config.TextColumn("Runs out", help="If nothing more is ordered."),
    "forecast": st.column_config.NumberColumn(
        "Will sell", format=_UNITS, help="While an order is on its way, and until the next."
    ),
    "buyer_reorder_point": st.column_config.NumberColumn("Reorder at", format=_UNITS),
    "order_value": st.column_config.NumberColumn("Value", format="%,.2f"),
    "supplier": st.column_config.TextColumn("Supplier"),
}
_EDITED = ("order_now", "on_hand", "on_order")


def full_names(frame: pd.DataFrame) -> "pd.Series[str]":
    return (frame["item"] + " · " + frame["location"]).str.removesuffix(" · ")


def _nothing_to_order(frame: pd.DataFrame) -> str:
    unknown = int(frame["order_now"].isna().sum())
    if unknown:
        return f"That leaves out {unknown:,} of {len(frame):,} rows, with an error or no stock."
    is_above = frame["on_hand"] + frame["on_order"] > frame["buyer_reorder_point"]
    return "Every item is above its reorder point." if is_above.all() else ""


def _to_look_at(frame: pd.DataFrame) -> str:
    count = sum(map(bool, frame["looks"]))
    return f"{count:,} {'item needs' if count == 1 else 'items need'} a look." if count else ""


def summary(desk: Desk, frame: pd.DataFrame) -> None:
    items, due = desk.job.items, frame[frame["order_now"] > 0]
    today = items.today
    when = f"Today, {today.day} {today:%b %Y}" if today else "Today"
    if frame["order_now"].isna().all():
        count = f"{frame['total'].notna().sum():,} of {len(frame):,} {plural(len(frame), 'item')}"
        st.markdown(f"#### {count} planned", anchors=False)
        how = "For today's orders, add a column “On hand” to the file, or type it in below."
        st.markdown(f"{how} {_to_look_at(frame)}")
        return
    if due.empty:
        st.markdown(f"#### {when}: nothing to order", anchors=False)
        st.markdown(f"{_nothing_to_order(frame)} {_to_look_at(frame)}")
        return
    value, unpriced = due["order_value"].sum(), int(due["order_value"].isna().sum())
    worth = f", worth {money(value)}" if unpriced < len(due) else ""
    st.markdown(f"#### {when}: order {len(due):,} {plural(len(due), 'line')}{worth}", anchors=False)
    said = [f"{unpriced:,} of them have no price."] if worth and unpriced else []
    if len(first := frame[frame["runs_out"] != ""].nsmallest(1, "days_left")):
        name, (moment,) = markup.literal(full_names(first).iloc[0]), first["runs_out"]
        said.insert(0, f"**{name}** runs out first: {moment}.")
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(" ".join([*said, _to_look_at(frame)]), width="stretch")
        day = today or items.local_date
        parts.download(
            "Order file",
            lambda: export.csv_file(order_file(desk.orders(), day)),
            f"orders-{day}.csv",
            type="primary",
        )


def report_unplaced(desk: Desk) -> None:
    """Lists the typed figures that have no item in this list, and offers the list that had."""
    if not (unplaced := desk.unplaced()):
        return
    lines = []
    for name, own in [*unplaced.items()][:_UNPLACED_NAMED]:
        title = " · ".join(filter(None, [name.item, name.shop])) or "An item with no name"
        figures = (f"{_COLUMNS[column]['label']} {counted(x)}" for column, x in own.items())
        lines.append(f"- {markup.literal(title)}: {', '.join(figures)}")
    if more := len(unplaced) - len(lines):
        lines.append(f"- and {more:,} more")
    st.warning("\n".join(["You typed these, but this list plans no such item:", *lines]))
    with st.container(horizontal=True):
        if desk.earlier:
            label = "Go back to the list as it was"
            st.button(label, "list_as_it_was", on_click=desk.switch_to, args=[desk.earlier])
        st.button("Forget these figures", "forget_unplaced", on_click=desk.forget_unplaced)


@dataclass
class _Grid:
    """The table as it was last drawn. Its editor reports by row, so other rows get a new one."""

    names: list[Name] = field(default_factory=list)
    serial: int = 0

    @property
    def key(self) -> str:
        return f"orders-{self.serial}"

    def show(self, names: list[Name]) -> None:
        if names != self.names:
            self.names, self.serial = names, self.serial + 1


def _grid() -> _Grid:
    grid: _Grid = st.session_state.setdefault("item_grid", _Grid())
    return grid


def take_edits(desk: Desk) -> None:
    """Stores what the table reports. An emptied order is none, and emptied stock is the file's."""
    grid = _grid()
    names = grid.names
    for row, cells in st.session_state.get(grid.key, {}).get("edited_rows", {}).items():
        for column, figure in cells.items():
            if figure is None and column == "order_now":
                desk.enter(names[int(row)], column, 0)
            else:
                desk.enter(names[int(row)], column, figure)
                if figure is None:
                    grid.show([])  # or the editor would keep the cell empty


def _undo_edits(desk: Desk) -> None:
    desk.typed = {}
    _grid().show([])


def _by_supplier(frame: pd.DataFrame) -> str:
    values = frame[frame["order_value"] > 0].groupby("supplier")["order_value"].sum()
    named = values[values.index != ""].nlargest(_SUPPLIERS_NAMED)
    return "; ".join(f"{markup.literal(str(name))} {money(x)}" for name, x in named.items())


def table(desk: Desk, results: pd.DataFrame, frame: pd.DataFrame) -> None:
    """Rows keep the order of `results`, so that none moves away under an edit."""
    box, planned = st.container(), results[results["error"] == ""]
    planned = planned.assign(waits=~(planned["order_now"] > 0))
    job, grid = desk.job, _grid()
    edited = [job.places[name] for name in desk.typed if name in job.places]
    has_lines = not planned["waits"].all()
    with st.container(horizontal=True, vertical_alignment="center"):
        shows_all = not has_lines or st.toggle("Show items with no order", key="show_every_item")
        if edited:
            st.button(
                "Undo my edits", "undo_edits", on_click=_undo_edits, args=[desk], type="tertiary"
            )
        if suppliers := _by_supplier(frame):
            st.caption(f"By supplier: {suppliers}.", width="stretch")
    if not shows_all:
        planned = planned[~planned["waits"] | planned.index.isin(edited)]
    places = planned.sort_values(["waits", "days_left"], kind="stable").index[:_MOST_ROWS].tolist()
    if not places:
        return
    shown = frame.loc[places, list(_COLUMNS)]
    amounts = ["forecast", "buyer_reorder_point"]
    shown[amounts] = shown[amounts].map(lambda x: round(x, 0 if x > 10 else 2))
    # The columns must not depend on what is typed: an editor whose columns change starts afresh.
    read = results.loc[places].assign(order_value=results["unit_cost"])[list(_COLUMNS)]
    has_any = (read.notna() & read.ne("")).any() | read.columns.isin([*_EDITED, "runs_out"])
    grid.show([job.names[place] for place in places])
    box.data_editor(
        shown.loc[:, has_any],
        hide_index=True,
        column_config=_COLUMNS,
        disabled=[name for name in _COLUMNS if name not in _EDITED],
        placeholder="",
        key=grid.key,
        on_change=take_edits,
        args=[desk],
    )
    if len(planned) > _MOST_ROWS:
        box.caption(f"These are the {_MOST_ROWS:,} most urgent. The order file has all.")
