"""A policy that the visitor types. It follows them from page to page."""

from dataclasses import replace
from functools import partial

import streamlit as st

from fsc.errors import InputError
from fsc.formatting import precise
from fsc.messages import Wording
from fsc.problem import Policy, Problem
from fsc.problem.numbers import parse_number
from fsc.problem.policy import DIRECT
from fsc.ui.shell import address, navigation
from fsc.ui.state.workspace import Workspace
from fsc.ui.widgets import inputs, parts

_LABELS = {
    "order_quantity": Wording("{Buyer} orders (Q)", "{Buyer} orders")(),
    "reorder_point": Wording("at stock of (r)", "at stock of")(),
    "order_multiple": Wording("{Vendor} orders, in lots (K1)", "{Vendor} orders, in lots")(),
    "reorder_multiple": Wording("at stock of, in lots (K2)", "at stock of, in lots")(),
}


def _follow_link(space: Workspace) -> None:
    """Takes the policy from a link that has changed, and otherwise puts the typed one in it."""
    names = dict(zip(_LABELS, navigation.OWN_POLICY[space.name], strict=True))
    in_link = {field: text for field, name in names.items() if (text := address.parsed(name, str))}
    written = f"{space.name}_policy_in_link"
    if in_link != st.session_state.get(written, {}):
        space.own_policy.update(dict.fromkeys(names, "") | in_link)
    address.choose({name: space.own_policy.get(field, "") for field, name in names.items()})
    st.session_state[written] = {field: text for field, text in space.own_policy.items() if text}


def ask(space: Workspace, problem: Problem, fallback: Policy) -> Policy | None:
    """The typed policy, with empty fields taken from `fallback`; None if all are empty."""
    _follow_link(space)
    typed = space.own_policy
    asked = [field for field in _LABELS if problem.warehouse or field not in DIRECT]
    for place, field in zip(st.columns(4, vertical_alignment="bottom"), asked, strict=False):
        text = typed.get(field, "")
        place.text_input(
            parts.worded(_LABELS[field]),
            text,
            placeholder=precise(getattr(fallback, field)),
            **inputs.bound(f"{space.name}-{field}", text, partial(typed.__setitem__, field)),
        )
    try:
        changes = {
            field: parse_number(field, typed[field])
            for field in asked
            if typed.get(field, "").strip()
        }
        return replace(fallback, **changes) if changes else None  # type: ignore[arg-type]
    except InputError as error:
        raise InputError(parts.worded(_LABELS[error.field]), error.problem) from None
