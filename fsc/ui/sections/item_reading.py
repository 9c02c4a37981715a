"""How a list was read: the account, the open questions, and a panel that corrects any of it."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from fsc.api.lists import profile_of
from fsc.errors import InputError
from fsc.io import profile as profiles
from fsc.io.items.item_list import ItemList
from fsc.io.reading.columns import ITEM_SALES, MEANINGS, ROLES, SALES, UNIT, Column, units_for
from fsc.io.reading.guess import guess_roles
from fsc.io.reading.reading import Statements
from fsc.io.reading.stamps import DATE_ORDERS
from fsc.messages import for_planners
from fsc.planning.periods import SALES_PERIODS
from fsc.ui.sections import item_assumptions
from fsc.ui.state.upload import Upload
from fsc.ui.widgets import inputs, markup, parts

_AUTOMATIC = "as the file shows"
_DECIMALS = {"point": "point (1,250.5)", "comma": "comma (1.250,5)"}
_ENCODINGS = (
    "utf-8",
    "cp1252",
    "cp1250",
    "cp1251",
    "cp1253",
    "cp1254",
    "cp850",
    "mac_roman",
    "cp932",
    "gb18030",
    "cp949",
    "cp950",
)
_MOST_COLUMNS_SHOWN, _MOST_VALUES_SHOWN, _MOST_QUESTIONS_SHOWN = 60, 12, 6


def _setting(upload: Upload, name: str, label: str, choices: Sequence[str]) -> None:
    def choose(value: str) -> None:
        chosen: Mapping[str, Any] = {name: None if value == _AUTOMATIC else value}
        upload.said = replace(upload.said, **chosen)

    value = getattr(upload.statements, name) or _AUTOMATIC
    options = list(dict.fromkeys([_AUTOMATIC, *choices, value]))
    st.selectbox(
        label,
        options,
        options.index(value),
        lambda option: _DECIMALS.get(option, option) if name == "decimal" else option,
        width=parts.px(170),
        **inputs.bound(f"list_{name}", value, choose),
    )


def _state_role(upload: Upload, column: Column, role: str, unit: str | None = None) -> None:
    key = f"#{column.letter}"
    if role != column.role:  # its values' meanings were those of another role
        kept = {k: own for k, own in upload.said.values.items() if k not in (key, column.header)}
        upload.said = replace(upload.said, values=kept)
    upload.state(Statements({key: f"{role}:{unit}" if unit else role}))


def _state_value(upload: Upload, column: Column, text: str, meaning: str) -> None:
    upload.state(Statements(values={f"#{column.letter}": {text: meaning}}))


def _values(upload: Upload, column: Column) -> None:
    with st.container(horizontal=True):
        for place, (text, meaning) in enumerate([*column.values.items()][:_MOST_VALUES_SHOWN]):
            label = f"“{markup.literal(text[:30])}” means"
            change = partial(_state_value, upload, column, text)
            bound = inputs.bound(f"value_{column.letter}_{place}", meaning, change)
            if column.role == UNIT or meaning not in MEANINGS[column.role]:
                st.text_input(label, meaning, width=parts.px(150), **bound)
            else:
                options = MEANINGS[column.role]
                st.selectbox(label, options, options.index(meaning), width=parts.px(150), **bound)


def _column(upload: Upload, column: Column) -> None:
    header, role, unit = st.columns([3, 3, 2], vertical_alignment="center")
    header.markdown(
        f"**{column.letter}** {markup.literal(column.header[:80])}"
        + (f"  \n:gray[{markup.literal(column.note)}]" if column.note else "")
    )
    role.selectbox(
        f"Meaning of column {column.letter}",
        list(ROLES),
        list(ROLES).index(column.role),
        ROLES.__getitem__,
        label_visibility="collapsed",
        **inputs.bound(f"role_{column.letter}", column.role, partial(_state_role, upload, column)),
    )
    if units := units_for(column.role):
        own = column.unit if column.unit in units else None
        change = partial(_state_role, upload, column, column.role)
        unit.selectbox(
            f"Unit of column {column.letter}",
            units,
            units.index(own) if own else None,
            placeholder=column.unstated_unit,
            label_visibility="collapsed",
            **inputs.bound(f"unit_{column.letter}_{column.role}", own, change),
        )
    if column.values and column.role in MEANINGS:
        _values(upload, column)


def panel(upload: Upload) -> None:
    """It stands even when the list cannot be read, since that is when it is needed."""
    with st.container(horizontal=True):
        _setting(upload, "period", "Period", list(SALES_PERIODS))
        _setting(upload, "dates", "Dates", DATE_ORDERS)
        _setting(upload, "decimal", "Decimal mark", list(_DECIMALS))
        _setting(upload, "encoding", "Encoding", _ENCODINGS)
        if len(names := [sheet.name for sheet in upload.source().sheets if sheet.rows]) > 1:
            _setting(upload, "sheet", "Sheet", names)
    table = upload.table()
    if upload.said != Statements():
        st.button("Undo my answers", on_click=setattr, args=[upload, "said", Statements()])
    try:
        columns = upload.reading().columns
    except InputError:
        columns = guess_roles(table, upload.said.columns).columns
    sales = [column.place for column in columns if column.role in (SALES, ITEM_SALES)]
    hidden = set(sales[3:] if len(columns) > _MOST_COLUMNS_SHOWN or len(sales) > 14 else ())
    shown = [c for c in columns if c.place not in hidden]
    shown = [c for c in shown if c.header or table.rows[0].cell(c.place) != ""]
    for column in shown[:_MOST_COLUMNS_SHOWN]:
        _column(upload, column)
    if left := len(hidden) + len(shown[_MOST_COLUMNS_SHOWN:]):
        st.caption(f"{left} more columns are read as their headers say.")


def account(upload: Upload, items: ItemList) -> None:
    """What was read and left out, and then each question with its answers."""
    read, left_out = items.account.what_was_read, items.account.what_was_left_out
    st.markdown(f"{markup.literal(read)} :gray[{markup.literal(left_out)}]")
    for number, question in enumerate(items.reading.questions[:_MOST_QUESTIONS_SHOWN]):
        with st.container(border=True, gap="xsmall"):
            shown = markup.literal(for_planners(question.shown))
            st.markdown(f":orange-badge[:material/help: Check] {shown}")
            with st.container(horizontal=True, gap="xsmall"):
                for place, answer in enumerate(question.answers):
                    st.button(
                        markup.literal(answer.label),
                        f"answer_{number}_{place}",
                        on_click=upload.state,
                        args=[answer.statements],
                    )
    if more := len(items.reading.questions[_MOST_QUESTIONS_SHOWN:]):
        st.caption(f"{more} more will follow when these are answered.")


def save_profile(upload: Upload, items: ItemList) -> None:
    saved = replace(profile_of(items, upload.statements), aim=item_assumptions.aim())
    parts.download(
        "Save profile",
        lambda: profiles.to_json(saved),
        "profile.json",
        type="tertiary",
        help="Your answers and assumptions. Upload it with next week's export.",
    )
