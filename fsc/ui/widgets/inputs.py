"""Widgets that edit a workspace's entries."""

import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

import streamlit as st

from fsc.errors import InputError
from fsc.formatting import exact
from fsc.messages import model_title
from fsc.problem import labels
from fsc.problem.entries import CHOICES, keeping_arrivals, problems, with_shape
from fsc.problem.fields import FIELDS
from fsc.ui.shell import address
from fsc.ui.state.workspace import Workspace
from fsc.ui.widgets import markup, parts

_BINDINGS = "widget_bindings"
_LIKE_THOUSANDS = re.compile(r"[1-9]\d{0,2}\.\d\d0")


@dataclass
class _Binding:
    name: str
    known: object  # what the widget was last given, or last heard to show
    serial: int = 0

    @property
    def key(self) -> str:
        return f"{self.name}-{self.serial}"


def bound(name: str, value: object, on_change: Callable[[Any], None]) -> dict[str, Any]:
    """The key and callback of a widget whose value, `value`, is kept elsewhere.

    A widget that shows something else is replaced by a new one. Writing to it would race with the
    browser, which sends every widget's old value along with the visitor's next edit.
    """
    binding = st.session_state.setdefault(_BINDINGS, {}).setdefault(name, _Binding(name, value))

    def take_edit() -> None:
        edited = st.session_state[binding.key]
        on_change(edited)
        binding.known = edited

    if (shown := st.session_state.get(binding.key, value)) != value:
        if shown != binding.known:  # Streamlit drops a callback whose run the next click cuts short
            take_edit()
            st.rerun()
        binding.serial += 1
    binding.known = value
    return {"key": binding.key, "on_change": take_edit}


Meaning = Callable[[str], Mapping[str, str]]
"""From the text that was typed to the changes that it makes."""


def _editing(space: Workspace, key: str, meaning: Meaning | None = None) -> dict[str, Any]:
    def change(text: str) -> None:
        if key == "shape":
            space.change(with_shape(space.entries, text))
        else:
            space.change(keeping_arrivals(space.entries, meaning(text) if meaning else {key: text}))

    return bound(f"{space.name}-{key}", space.entries[key], change)


def entry(
    space: Workspace, key: str, label: str = "", meaning: Meaning | None = None, **options: Any
) -> None:
    field, text = FIELDS[key], space.entries[key]
    label = label or field.label_with_symbol
    options = {"help": field.help} | options | _editing(space, key, meaning)
    if key in CHOICES:
        st.selectbox(label, CHOICES[key], CHOICES[key].index(text), **options)
    else:
        options.setdefault("placeholder", field.placeholder)
        st.text_input(label, text, **options)


def model_switch(space: Workspace) -> None:
    key = "model"
    st.segmented_control(
        FIELDS[key].label,
        CHOICES[key],
        default=space.entries[key],
        format_func=model_title,
        required=True,
        label_visibility="collapsed",
        **_editing(space, key),
    )


def row(space: Workspace, *keys: str, draw: Callable[[str], None] | None = None) -> None:
    """Entries side by side, with what is wrong or ambiguous about them right below."""
    with st.container(gap="xxsmall"):
        with st.container(horizontal=True, wrap=False, vertical_alignment="bottom"):
            for key in keys:
                (draw or partial(entry, space))(key)
        found = problems(space.entries)
        for key in filter(found.__contains__, keys):
            message = labels.in_plain_words(InputError(key, found[key]))
            st.error(markup.literal(parts.worded(message)))
        for ambiguity in ambiguities(space, keys):
            st.caption(f":material/info: {ambiguity}")


def ambiguities(space: Workspace, keys: Collection[str]) -> list[str]:
    texts = (space.entries[key].strip() for key in keys if key != "name")
    return [f"{t} is read as {exact(float(t))}." for t in texts if _LIKE_THOUSANDS.fullmatch(t)]


def page_option(name: str, titles: Mapping[str, str], default: str, **options: Any) -> str:
    """A choice of what the page shows, which its link holds too."""
    chosen = address.option(name, titles, default)
    st.segmented_control(
        name.capitalize(),
        list(titles),
        default=chosen,
        required=True,
        format_func=titles.__getitem__,
        label_visibility="collapsed",
        wrap=True,
        **bound(name, chosen, lambda value: address.choose({name: value})),
        **options,
    )
    return chosen
