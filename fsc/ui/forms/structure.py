"""The two switches that say what kind of chain a workspace holds: its warehouse and its demand.

A switch puts aside the entries that it turns off, and brings them back with it.
"""

from collections.abc import Iterable
from functools import partial

import streamlit as st

from fsc.problem import DemandProcess, wording
from fsc.problem.entries import NO_WAREHOUSE, Entries, arrivals_of, keeping_arrivals
from fsc.problem.entries import has_warehouse as has_warehouse
from fsc.problem.fields import FIELDS, RANDOM_INPUTS
from fsc.ui.state.workspace import STARTS, Workspace
from fsc.ui.widgets import inputs

_STEADY = DemandProcess.STEADY.value
_NO_CUSTOMERS = dict.fromkeys(RANDOM_INPUTS, "")


def in_use(entries: Entries, keys: Iterable[str]) -> list[str]:
    """`keys`, without the empty entries that a steady flow has no use for."""
    is_steady = arrivals_of(entries) == _STEADY
    return [key for key in keys if entries[key] or not (is_steady and key in RANDOM_INPUTS)]


def _turned_off(space: Workspace, blanks: Entries) -> dict[str, str]:
    """Puts the entries aside that `blanks` will replace, and returns those changes."""
    space.put_aside |= {k: space.entries[k] for k in blanks if space.entries[k] != blanks[k]}
    return dict(blanks)


def _brought_back(space: Workspace, keys: Iterable[str]) -> dict[str, str]:
    return {key: space.put_aside.pop(key) for key in keys if key in space.put_aside}


def _switch_warehouse(space: Workspace, on: bool) -> None:
    if on:
        usual = {key: STARTS[space.name][key] for key in NO_WAREHOUSE}
        changes = _brought_back(space, in_use(space.entries, NO_WAREHOUSE)) or usual
    else:
        changes = _turned_off(space, NO_WAREHOUSE)
    _change(space, changes, arrivals_of(space.entries))


def _switch_arrivals(space: Workspace, arrivals: str) -> None:
    if arrivals == _STEADY:
        _change(space, _turned_off(space, _NO_CUSTOMERS), arrivals)
    else:
        held = has_warehouse(space.entries)
        keys = (key for key in _NO_CUSTOMERS if held or key not in NO_WAREHOUSE)
        _change(space, _brought_back(space, keys), arrivals)


def _change(space: Workspace, changes: Entries, arrivals: str) -> None:
    """Makes the changes, such that demand then arrives as `arrivals` says."""
    space.change(keeping_arrivals(space.entries, {**changes, "arrivals": arrivals}))
    if arrivals_of(space.entries) != arrivals:
        space.change({"sale_size": "1"})


def warehouse_switch(space: Workspace, label: str) -> bool:
    """Draws the switch, and returns whether there is a warehouse."""
    is_on = has_warehouse(space.entries)
    on_change = partial(_switch_warehouse, space)
    st.toggle(label, is_on, **inputs.bound(f"{space.name}-warehouse", is_on, on_change))
    return is_on


def arrivals_switch(space: Workspace, label: str) -> None:
    now = arrivals_of(space.entries)
    st.segmented_control(
        label,
        list(wording.ARRIVALS),
        default=now if now in wording.ARRIVALS else None,
        format_func=wording.ARRIVALS.__getitem__,
        required=True,
        help=FIELDS["arrivals"].help,
        **inputs.bound(f"{space.name}-arrivals", now, partial(_switch_arrivals, space)),
    )
