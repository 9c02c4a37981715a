"""Widgets whose values are kept in the page's link. A usual value is left out of it.

Each name must be among the `options` of the page's entry in `navigation`.
"""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import streamlit as st

from fsc.errors import InputError, quoted, unknown_name
from fsc.formatting import counted, exact
from fsc.problem.numbers import parse_number
from fsc.ui.shell import address
from fsc.ui.widgets import inputs


class Number(NamedTuple):
    """A number in a link. It is whole if `usual` is an int."""

    name: str
    least: float
    most: float
    usual: float

    def _parse(self, text: str) -> float:
        value, is_whole = parse_number(self.name, text), isinstance(self.usual, int)
        if not self.least <= value <= self.most or (is_whole and value % 1):
            kind = "a whole number" if is_whole else "a number"
            span = f"from {counted(self.least)} to {counted(self.most)}"
            raise InputError(self.name, f"must be {kind} {span}, not {quoted(text)}.")
        return int(value) if is_whole else value

    def read(self) -> Any:
        value = address.parsed(self.name, self._parse)
        return self.usual if value is None else value

    def keep(self, value: float) -> None:
        address.choose({self.name: "" if value == self.usual else exact(float(f"{value:.12g}"))})

    def arguments(self) -> dict[str, Any]:
        """For the number field or slider that edits it."""
        value = self.read()
        limits = {"min_value": self.least, "max_value": self.most, "value": value}
        return limits | inputs.bound(self.name, value, self.keep)


def text(name: str, label: str, **options: Any) -> str:
    typed = address.parsed(name, str) or ""
    binding = inputs.bound(name, typed, lambda edited: address.choose({name: edited}))
    st.text_input(label, typed, **binding, **options)
    return typed


def choice(
    name: str, label: str, titles: Mapping[str, str], offered: Sequence[str], usual: str
) -> str:
    """One of `titles`. While it is not among those `offered`, `usual` stands in for it."""

    def known(given: str) -> str:
        if given not in titles:
            raise unknown_name(name, given, titles)
        return given

    def keep(picked: str) -> None:
        address.choose({name: "" if picked == usual else picked})

    asked = address.parsed(name, known)
    chosen = asked if asked and asked in offered else usual
    binding = inputs.bound(name, chosen, keep)
    st.selectbox(label, offered, offered.index(chosen), titles.__getitem__, **binding)
    return chosen
