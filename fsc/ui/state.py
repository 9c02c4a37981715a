"""The visitor's scenario. Its entries are the sidebar's widgets, which keep them in the URL."""

from collections.abc import Mapping

import streamlit as st

from fsc.errors import InputError, echo, unknown_name
from fsc.fuzzy import SHAPES
from fsc.models import MODELS
from fsc.scenario import Scenario, document
from fsc.scenario.entries import DEFAULT_ENTRIES, from_entries, to_entries
from fsc.scenario.units import LEAD_TIME, PERIODS

CHOICES = {"model": tuple(MODELS), "shape": tuple(SHAPES), "per": (LEAD_TIME, *PERIODS)}

_PENDING = "pending_entries"
_OTHER_PARAMETERS = ("format", "lesson", "embed", "embed_options", "fbclid", "gclid")


def entries() -> dict[str, str]:
    return {key: st.session_state.get(key, default) for key, default in DEFAULT_ENTRIES.items()}


def scenario() -> Scenario:
    """The current scenario, or the first thing wrong with it."""
    return from_entries(entries())


def change(changes: Mapping[str, str]) -> None:
    """Asks for entries to change at the next rerun; a widget that is drawn already cannot."""
    st.session_state[_PENDING] = st.session_state.get(_PENDING, {}) | dict(changes)


def load(new: Scenario) -> None:
    change(to_entries(new))


def apply_changes() -> dict[str, str]:
    changes = st.session_state.pop(_PENDING, {})
    st.session_state.update(changes)
    return changes


def link_problems() -> list[str]:
    """What the URL holds that no widget will show. It must be read before the widgets tidy it."""
    found = []
    for key in st.query_params:
        values = st.query_params.get_all(key)
        try:
            if key == "format":
                document.check_format(values[-1])
            elif key in CHOICES and values[-1] not in CHOICES[key]:
                error = unknown_name(key, values[-1], CHOICES[key])
                found.append(f"{error} {echo(DEFAULT_ENTRIES[key])} is used in its place.")
            elif key in DEFAULT_ENTRIES and len(set(values)) > 1:
                found.append(f"{key}: is given more than once. Check its value in the sidebar.")
            elif (
                key not in DEFAULT_ENTRIES
                and key not in _OTHER_PARAMETERS
                and not key.startswith("utm_")
            ):
                hint = unknown_name(key, key, DEFAULT_ENTRIES).problem.partition(" Choose from")[0]
                found.append(f"The field {hint} Its value, {echo(values[-1])}, is not used.")
        except InputError as error:
            found.append(str(error))
    return found[:10]
