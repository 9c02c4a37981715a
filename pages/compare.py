"""Pinned scenarios, side by side."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import pandas as pd
import streamlit as st

from fsc import limits
from fsc.charts.costs import totals_chart
from fsc.charts.theme import Figure
from fsc.errors import InputError
from fsc.formatting import money, percent
from fsc.messages import for_planners, model_title
from fsc.methods.models import MODELS
from fsc.problem import PART_NAMES, Scenario, labels, wording
from fsc.problem.examples import PLAN_EXAMPLES
from fsc.ui.forms import plan_form, sharing
from fsc.ui.shell import page
from fsc.ui.state import cached, workspace
from fsc.ui.widgets import markup, parts

_TITLE, _LISTED = "What each policy costs to run", "pins_listed"


class _Comparison(NamedTuple):
    figure: Figure
    table: pd.DataFrame


def _pin_examples() -> None:
    pins = sharing.pins()
    pins += [example for example in PLAN_EXAMPLES if example not in pins]
    del pins[limits.PINNED_SCENARIOS :]


def controls() -> None:
    with st.container(horizontal=True):
        with parts.reporting_errors():
            sharing.pin_button(workspace.plan().scenario(), "pin_here")
        st.button(
            "Pin the examples",
            key="pin_examples",
            icon=":material/menu_book:",
            on_click=_pin_examples,
        )
    if not sharing.pins():
        st.info(
            "Nothing is pinned yet. Pin these inputs, change one, and pin "
            "again. Pins last until you reload or close this tab."
        )


def _names(pins: Sequence[Scenario]) -> dict[Scenario, str]:
    return {pin: f"{number}. {wording.title(pin)}" for number, pin in enumerate(pins, 1)}


def compared() -> tuple[_Comparison | None, list[str]]:
    """The pins that have a policy, if any has, and why each of the others is left out."""
    columns, running, left_out = {}, {}, []
    for pin, name in _names(sharing.pins()).items():
        try:
            best = cached.solve(pin)
        except InputError as error:
            cause = for_planners(labels.in_plain_words(error))
            left_out.append(f"{name} is left out. {cause}")
            continue
        running[name] = costs = cached.running_costs(pin, best.policy)
        told = wording.advice(best.policy, pin)
        columns[name] = {
            **{wording.PLACES[firm]: for_planners(text) for firm, text in told.items()},
            "Cost a year when run": money(costs.total),
            "Fill rate": percent(costs.fill_rate),
            **{for_planners(label): text for label, text in wording.inputs(pin).items()},
        }
        if MODELS[pin.model].for_study:
            columns[name]["Chosen under"] = (
                f"“{model_title(pin.model)}”, which says {money(best.costs.total)}"
            )
    if not columns:
        return None, left_out
    by_part = {part: [costs.parts[part] for costs in running.values()] for part in PART_NAMES}
    table = pd.DataFrame(columns).fillna("").reset_index(names="Scenario")
    return _Comparison(totals_chart(list(running), by_part), table), left_out


def _report(found: _Comparison, left_out: Sequence[str]) -> str:
    from fsc.charts import report  # here, to keep it off the path of a cold start

    table = report.table(found.table.itertuples(index=False), list(found.table))
    sections = [
        report.section(
            _TITLE, report.chart(lambda: found.figure), *map(report.paragraph, left_out)
        ),
        report.section("Policies and inputs", table, report.paragraph(wording.STOCK_MEANS)),
    ]
    return report.page("Scenarios compared", sections)


def side_by_side(figure: Figure, table: pd.DataFrame) -> None:
    with parts.card(_TITLE):
        parts.chart(figure, "Cost of each pinned scenario")
        rows = table.itertuples(index=False)
        parts.table(rows, table.columns, "Pinned scenarios", (table, "scenarios"))


def _remove(pin: Scenario) -> None:
    if pin in sharing.pins():
        sharing.pins().remove(pin)


def manage() -> None:
    """A removed pin keeps its row, or a double click would land on the next one's button."""
    names = _names(sharing.pins())
    if names.keys() - st.session_state.setdefault(_LISTED, []):
        st.session_state[_LISTED] = list(names)
    for place, pin in enumerate(st.session_state[_LISTED]):
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            st.button(
                "Open",
                key=f"open_pin_{place}",
                help="Plan with these inputs.",
                on_click=workspace.plan().load,
                args=[pin],
            )
            is_gone = pin not in names
            key = f"remove_pin_{place}"
            st.button("Remove", key, on_click=_remove, args=[pin], disabled=is_gone)
            st.text(f"Removed: {wording.title(pin)}" if is_gone else names[pin], width="stretch")


tools = page.begin()
found, left_out = compared()
plan_form.tools(tools, report=partial(_report, found, left_out) if found else None)
controls()
for reason in left_out:
    st.error(markup.literal(reason))
if found:
    side_by_side(*found)
manage()
