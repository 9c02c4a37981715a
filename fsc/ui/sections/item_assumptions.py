"""What stands in for the inputs that a list leaves out: at first, the visitor's own entries."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import streamlit as st

from fsc.errors import InputError
from fsc.formatting import exact
from fsc.io.items.defaults import DEFAULTS, FALLBACK_FILL_RATE, HOLDING_SHARE
from fsc.io.items.item_list import ItemList
from fsc.io.profile import SavedReading
from fsc.io.reading.columns import UNMET
from fsc.messages import for_planners, model_title
from fsc.methods.models import MODELS
from fsc.planning.fitting import FORECAST, USUAL_FIT
from fsc.planning.items import LOST, WAIT
from fsc.problem import DECISION_MODEL
from fsc.problem.entries import to_entries
from fsc.problem.examples import SHOP
from fsc.problem.fields import FIRMS
from fsc.problem.fuzzy_costs import as_text
from fsc.ui.forms import structure
from fsc.ui.state import desk, workspace
from fsc.ui.state.upload import Upload
from fsc.ui.widgets import inputs, parts

_OWN, _OF_PROFILE = "item_assumptions", "item_profile_assumptions"
_TARGET = "min_fill_rate"
_FOR_EVERY_ITEM = (_TARGET, "pack_size", "sale_size", "review_period")
_FITS = {FORECAST: "A forecast", "rate": "One rate", "extremes": "Lowest, median, highest"}
_USUAL = {name: default.text for name, default in DEFAULTS.items()}
_UNMET = {WAIT: "They wait", LOST: "They go elsewhere"}


@dataclass
class _Assumed:
    vendor: bool
    start: dict[str, str]
    changes: dict[str, str] = field(default_factory=dict)
    fit: str = FORECAST
    model: str = DECISION_MODEL
    aim: tuple[str, float | None] = ("", None)  # a target, and the service that it is to reach


def _from_the_plan() -> dict[str, str]:
    try:
        scenario = workspace.plan().shown().scenario
    except InputError:
        scenario = SHOP
    own, found = to_entries(scenario), dict[str, str]()
    for firm in FIRMS:
        source = SHOP if firm == "vendor" and not scenario.has_vendor else scenario
        entries, holding = to_entries(source), f"{firm}_holding_cost"
        found |= {key: entries[key] for key in DEFAULTS if key.startswith(firm) and key in entries}
        if "%" in entries[holding]:
            found[HOLDING_SHARE if firm == "buyer" else f"vendor_{HOLDING_SHARE}"] = entries[
                holding
            ]
            found[holding] = as_text(getattr(source, firm).holding_cost, digits=12)
    if scenario.min_fill_rate:
        found[FALLBACK_FILL_RATE] = own["min_fill_rate"]
    return found | {"review_period": own["review_period"]}


def _assumed() -> _Assumed:
    """The profile's assumptions, or the visitor's, which copy Decide once for their first list."""
    key = _OF_PROFILE if desk.current().profile else _OWN
    if key not in st.session_state:
        vendor = structure.has_warehouse(workspace.plan().entries)
        st.session_state[key] = _Assumed(vendor, _USUAL | _from_the_plan())
    assumed: _Assumed = st.session_state[key]
    return assumed


def _changes() -> dict[str, str]:
    return _assumed().changes


def current() -> dict[str, Any]:
    """As arguments of `ItemList`. The paper's models know nothing of forecasts."""
    own = _assumed()
    fit = USUAL_FIT if own.model != DECISION_MODEL and own.fit == FORECAST else own.fit
    defaults = own.start | own.changes
    return {"defaults": defaults, "vendor": own.vendor, "fit": fit, "model": own.model}


def take(saved: SavedReading) -> None:
    """Uses a profile. The visitor's own assumptions wait until they stop using it."""
    given: dict[str, Any] = {"vendor": True, **saved.assumptions}
    texts = _USUAL | given.pop("defaults", {})
    aim = texts[_TARGET], saved.aim
    st.session_state[_OF_PROFILE] = _Assumed(start=_USUAL, changes=texts, aim=aim, **given)
    desk.current().profile = saved


def raise_target(target: float, aim: float) -> None:
    _changes()[_TARGET] = f"{exact(round(100 * target, 6))}%"
    _assumed().aim = _changes()[_TARGET], aim


def aim() -> float | None:
    """The service that is wanted, for as long as the target is the one that was set to reach it."""
    target, wanted = _assumed().aim
    return wanted if target == _changes().get(_TARGET) else None


def ask_about_customers(items: ItemList) -> None:
    """Once, unless the file says."""
    if UNMET in _changes() or UNMET not in items.missing_columns or items.model != DECISION_MODEL:
        return
    with st.container(border=True, horizontal=True, vertical_alignment="center"):
        st.markdown(
            ":orange-badge[:material/help: Check] When an item is out of stock, do customers wait "
            "or go elsewhere? Until you say, they wait.",
            width="stretch",
        )
        for answer, label in _UNMET.items():
            st.button(label, f"unmet_{answer}", on_click=_changes().update, args=[{UNMET: answer}])


def _in_use(items: ItemList | None) -> set[str]:
    names = {*_FOR_EVERY_ITEM}
    if not items:
        names |= _changes().keys()
    else:
        rows, columns = items.table.rows, [c for c in items.reading.columns if c.role in DEFAULTS]
        names |= {c.role for c in columns if any(row.cell(c.place) == "" for row in rows[:5_000])}
        names |= set(items.missing_columns)
    return names


def _choice(
    label: str, name: str, titles: Mapping[str, str], chosen: str, keep: Callable[[str], None]
) -> None:
    options, bound = [*{**titles, chosen: chosen}], inputs.bound(f"list_{name}", chosen, keep)
    place = options.index(chosen)
    st.selectbox(label, options, place, lambda x: titles.get(x, x), width=parts.px(200), **bound)


def form(upload: Upload, items: ItemList | None) -> None:
    """With no `items`, as when one of these inputs is wrong, it shows what was changed."""
    st.caption("They apply where the list does not say. Later changes on Decide leave them alone.")
    used, chosen, own = _in_use(items), current(), _assumed()
    texts = chosen["defaults"]
    with st.container(horizontal=True, vertical_alignment="bottom"):
        for name in [name for name in DEFAULTS if name in used and name != UNMET]:
            keep = partial(_changes().__setitem__, name)
            bound = inputs.bound(f"default_{name}", texts[name], keep)
            label = for_planners(DEFAULTS[name].label)
            st.text_input(label, texts[name], width=parts.px(200), **bound)
        keep = partial(_changes().__setitem__, UNMET)
        _choice("Customers who find no stock", UNMET, _UNMET, texts[UNMET], keep)
        if not items or items.history:
            _choice("Plan by", "fit", _FITS, chosen["fit"], partial(setattr, own, "fit"))
        models = {name: model_title(name) for name in sorted(MODELS, key=DECISION_MODEL.__ne__)}
        _choice("Cost model", "model", models, chosen["model"], partial(setattr, own, "model"))
        today = items.today if items else upload.today
        bound = inputs.bound("list_today", today, partial(setattr, upload, "today"))
        st.date_input("Today", today, format="YYYY-MM-DD", width=parts.px(200), **bound)


def warehouse_switch() -> None:
    on, switch = _assumed().vendor, partial(setattr, _assumed(), "vendor")
    st.toggle("Via a warehouse", on, **inputs.bound("item-warehouse", on, switch))
