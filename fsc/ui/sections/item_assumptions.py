"""What stands in for the inputs that a list leaves out: at first, the visitor's own entries."""

from collections.abc import Callable, Mapping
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
from fsc.ui.state import workspace
from fsc.ui.widgets import inputs, parts

_CHANGES, _WAREHOUSE = "item_assumptions", "item_warehouse"
_TARGET = "min_fill_rate"
_FOR_EVERY_ITEM = (_TARGET, "pack_size", "sale_size", "review_period")
_AIM, _TODAY = "item_aim", "item_today"
_FITS = {FORECAST: "A forecast", "rate": "One rate", "extremes": "Lowest, median, highest"}
_METHODS = {"fit": list(_FITS), "model": sorted(MODELS, key=DECISION_MODEL.__ne__)}
_UNMET = {WAIT: "They wait", LOST: "They go elsewhere"}


def _changes() -> dict[str, str]:
    return st.session_state.setdefault(_CHANGES, {})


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


def _defaults() -> dict[str, str]:
    return {name: usual.text for name, usual in DEFAULTS.items()} | _from_the_plan() | _changes()


def has_warehouse() -> bool:
    return st.session_state.get(_WAREHOUSE, structure.has_warehouse(workspace.plan().entries))


def current() -> dict[str, Any]:
    """As arguments of `ItemList`. The paper's models know nothing of forecasts."""
    chosen = {name: st.session_state.get(f"item_{name}", own[0]) for name, own in _METHODS.items()}
    if chosen["model"] != DECISION_MODEL and chosen["fit"] == FORECAST:
        chosen["fit"] = USUAL_FIT
    today = st.session_state.get(_TODAY)
    return {"defaults": _defaults(), "vendor": has_warehouse(), "today": today, **chosen}


def take(saved: SavedReading) -> None:
    """A profile's assumptions replace the visitor's."""
    usual = {name: default.text for name, default in DEFAULTS.items()}
    st.session_state[_CHANGES] = usual | saved.assumptions.get("defaults", {})
    st.session_state[_WAREHOUSE] = saved.assumptions.get("vendor", True)
    st.session_state[_AIM] = _changes()[_TARGET], saved.aim
    for name, known in _METHODS.items():
        st.session_state[f"item_{name}"] = saved.assumptions.get(name, known[0])


def forget_today() -> None:
    """A date that was given was for the last export."""
    st.session_state.pop(_TODAY, None)


def raise_target(target: float, aim: float) -> None:
    _changes()[_TARGET] = f"{exact(round(100 * target, 6))}%"
    st.session_state[_AIM] = _changes()[_TARGET], aim


def aim() -> float | None:
    """The service that is wanted, for as long as the target is the one that was set to reach it."""
    target, wanted = st.session_state.get(_AIM, (None, None))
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


def form(items: ItemList | None) -> None:
    """With no `items`, as when one of these inputs is wrong, it shows what was changed."""
    st.caption("They start from your numbers on Decide, and apply where the list does not say.")
    used, texts, chosen, state = _in_use(items), _defaults(), current(), st.session_state
    with st.container(horizontal=True, vertical_alignment="bottom"):
        for name in [name for name in DEFAULTS if name in used and name != UNMET]:
            keep = partial(_changes().__setitem__, name)
            bound = inputs.bound(f"default_{name}", texts[name], keep)
            label = for_planners(DEFAULTS[name].label)
            st.text_input(label, texts[name], width=parts.px(200), **bound)
        keep = partial(_changes().__setitem__, UNMET)
        _choice("Customers who find no stock", UNMET, _UNMET, texts[UNMET], keep)
        if not items or items.history:
            _choice("Plan by", "fit", _FITS, chosen["fit"], partial(state.__setitem__, "item_fit"))
        models = {name: model_title(name) for name in _METHODS["model"]}
        keep = partial(state.__setitem__, "item_model")
        _choice("Cost model", "model", models, chosen["model"], keep)
        today = items.today if items else chosen["today"]
        bound = inputs.bound("list_today", today, partial(state.__setitem__, _TODAY))
        st.date_input("Today", today, format="YYYY-MM-DD", width=parts.px(200), **bound)


def warehouse_switch() -> None:
    on, switch = has_warehouse(), partial(st.session_state.__setitem__, _WAREHOUSE)
    st.toggle("Via a warehouse", on, **inputs.bound("item-warehouse", on, switch))
