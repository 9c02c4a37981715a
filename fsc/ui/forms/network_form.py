"""A visitor's network: the warehouse's fields, the table of shops, and its link and file.

It is held as text, so that what cannot be used stays as it was typed.
"""

from dataclasses import dataclass, field
from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from fsc.analysis.network_savings import Plan
from fsc.errors import InputError
from fsc.fuzzy import SHAPES
from fsc.io.scenario_file import read_scenario_or_network
from fsc.planning import network_advice as words
from fsc.problem import Buyer, Network
from fsc.problem.examples import CHAIN
from fsc.problem.fields import FIRM_FIELDS
from fsc.problem.network_entries import (
    COLUMNS,
    PERS,
    USUAL_COLUMNS,
    NetworkEntries,
    entries_of,
    filled,
    packed,
    unpacked,
)
from fsc.ui.shell import address
from fsc.ui.widgets import inputs, live, markup, parts

_DRAFT, _FILE, _OPTION = "network_draft", "network_file", "chain"
_START = entries_of(CHAIN)
_USUAL = words.columns_in_use(_START)
_VENDOR = {
    "lead_time": "Days to deliver to it",
    "order_cost": "Its order cost",
    "holding_cost": "Its holding cost",
}
_RARER = [name for name in FIRM_FIELDS if name not in _VENDOR]
_HELP = {
    "name": "Each shop needs a name of its own.",
    "a2": "Your best single guess of its sales.",
    "b2": "Makes a trapezoid: all from “Likely” up to this is fully plausible.",
    "lead_time": 'Days from the warehouse to the shop, or a time such as "2 weeks".',
    "sale_size": "The units that one customer takes, on average.",
    "per": "If this shop's sales are for another period than the others'.",
}
_WIDTHS = {"name": 92, "a2": 70, "lead_time": 66, "min_fill_rate": 76, "order_cost": 90}


@dataclass
class NetworkDraft:
    entries: NetworkEntries = _START
    replaced: list[NetworkEntries] = field(default_factory=list)
    linked: NetworkEntries = _START  # what the address was last known to hold
    serial: int = 0  # counts the editors, so that none is given an earlier one's edits
    table: tuple[str, NetworkEntries] = ("", _START)  # the editor's key, and what it started from
    file_error: str = ""
    file_note: str | None = None
    shown: Plan | None = None  # the last that was worked out
    stopped: tuple[Network, str] | None = None  # and which job

    def load(self, entries: NetworkEntries) -> None:
        """A change that the visitor did not type, and so can undo."""
        if entries != self.entries:
            self.replaced = [*self.replaced[-7:], self.entries]
            self.show(entries)

    def show(self, entries: NetworkEntries) -> None:
        """Puts these entries in a new table."""
        self.entries, self.table = entries, ("", entries)

    def take_edits(self) -> None:
        """Stores the shops as the editor has them. It reports all its edits since it was made."""
        key, given = self.table
        if edits := key and st.session_state.get(key):
            rows = [
                {**row, **edits["edited_rows"].get(place, {})}
                for place, row in enumerate(given.buyers)
                if place not in edits["deleted_rows"]
            ]
            shops = tuple(map(filled, [*rows, *edits["added_rows"]]))
            self.entries = self.entries._replace(buyers=shops)

    def undo(self) -> None:
        if self.replaced:
            self.show(self.replaced.pop())

    def change(self, key: str, text: str) -> None:
        changes: dict[str, Any] = {key: text}
        if key in FIRM_FIELDS:
            changes = {"vendor": filled({**self.entries.vendor, key: text})}
        self.entries = self.entries._replace(**changes)


def draft() -> NetworkDraft:
    return st.session_state.setdefault(_DRAFT, NetworkDraft())


def up_to_date() -> NetworkDraft:
    """The draft with the table's edits, or with what a link or Back has brought."""
    own, linked = draft(), address.parsed(_OPTION, unpacked) or _START
    own.take_edits()
    if linked != own.linked:
        own.show(linked)
    own.linked = own.entries
    address.choose({_OPTION: "" if own.entries == _START else packed(own.entries)})
    return own


def show_example() -> None:
    draft().load(_START)


def link() -> str:
    return address.link_with({_OPTION: packed(draft().entries)})


def _editing(key: str, text: str) -> dict[str, Any]:
    return inputs.bound(f"network-{key}", text, partial(draft().change, key))


def text_field(key: str, label: str, **options: Any) -> None:
    entries = draft().entries
    text = entries.name if key == "name" else entries.vendor.get(key, "")
    st.text_input(label, text, **options, **_editing(key, text))


def warehouse() -> None:
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        with st.container(
            width=parts.px(96), height=parts.px(40), border=False, vertical_alignment="center"
        ):
            st.markdown(f":{parts.FIRM_COLOUR['vendor']}[**Warehouse**]")
        for key, label in _VENDOR.items():
            text_field(key, label, width=parts.px(140))
        if box := parts.drawer("More"):
            with box:
                for start in range(0, len(_RARER), 2):
                    for place, key in zip(st.columns(2), _RARER[start:], strict=False):
                        with place:
                            text_field(key, words.HEADINGS[key], help=COLUMNS[key].help)


def _column(key: str, usual: str | None, every: bool) -> Any:
    label, explanation = words.HEADINGS[key], _HELP.get(key, COLUMNS[key].help)
    if choices := {"shape": tuple(SHAPES), "per": PERS}.get(key):
        return st.column_config.SelectboxColumn(label, help=explanation, options=choices)
    width = _WIDTHS.get(key, 83 if key in _USUAL else None)
    return st.column_config.TextColumn(
        label,
        help=explanation,
        default=usual,
        width=width and parts.px(width),
        pinned=every and key == "name",
    )


def shops() -> None:
    own = draft()
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.markdown(f":{parts.FIRM_COLOUR['buyer']}[**Shops**], with sales per", width="content")
        per = own.entries.per
        options: dict[str, Any] = {
            "label_visibility": "collapsed",
            "width": parts.px(120),
            **_editing("per", per),
        }
        st.selectbox("Sales per", PERS, PERS.index(per), **options)
        st.space("stretch")
        every = st.toggle("All columns", key="network_columns", persist_state="session")

    # The editor drops its edits when any argument changes, so it then starts again from the draft.
    look = f"-{every}-{live.growth()}"
    if not own.table[0].endswith(look) or own.table[0] not in st.session_state:
        own.serial += 1
        own.table = f"network_table-{own.serial}{look}", own.entries
    key, given = own.table
    in_use, last = {*_USUAL, *words.columns_in_use(given)}, (*_START.buyers, *given.buyers)[-1]
    st.data_editor(
        pd.DataFrame(list(given.buyers), columns=list(COLUMNS), dtype="string"),
        key=key,
        num_rows="dynamic",
        hide_index=True,
        placeholder="",
        on_change=own.take_edits,
        column_order=[name for name in COLUMNS if every or name in in_use],
        column_config={
            name: _column(name, last.get(name) if name in USUAL_COLUMNS else None, every)
            for name in COLUMNS
        },
    )


def _open_file() -> None:
    own = draft()
    own.file_error, own.file_note = "", None
    if upload := st.session_state[_FILE]:
        try:
            found, own.file_note = read_scenario_or_network(upload.getvalue())
            if not isinstance(found, Network):
                found = Network(found.firms["vendor"], [Buyer.of(found, "Shop")], found.name)
            own.load(entries_of(found))
        except InputError as error:
            own.file_error = f"The file was not opened. {error}"


def opening() -> None:
    own = draft()
    if own.replaced:
        explanation = "Undo: bring back the network that was replaced."
        st.button("", key="undo", icon=":material/undo:", help=explanation, on_click=own.undo)
    if box := parts.drawer("Open"):
        with box:
            icon = ":material/menu_book:"
            st.button(CHAIN.name, key="example", type="tertiary", icon=icon, on_click=show_example)
            label = "A saved network or scenario"
            st.file_uploader(label, "json", key=_FILE, on_change=_open_file, max_upload_size=1)
            if own.file_error:
                st.error(markup.literal(own.file_error))
            parts.notes(filter(None, [own.file_note]))
