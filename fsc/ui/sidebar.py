"""The one form that edits the scenario."""

import re
from contextlib import suppress
from dataclasses import replace
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator
from streamlit.errors import StreamlitAPIException

from fsc.errors import InputError
from fsc.formatting import exact
from fsc.fuzzy import SHAPES
from fsc.models import MODELS, paper
from fsc.scenario import Scenario, labels, paper_example
from fsc.scenario.entries import DEFAULT_ENTRIES, entry_of, from_entries, problems
from fsc.scenario.examples import EXAMPLES
from fsc.scenario.firm import FIRMS
from fsc.scenario.numbers import readings
from fsc.solvers.exact import check_solvable
from fsc.ui import history_dialog, own_policy, parts, sharing, state

_LINK_PROBLEMS, _POINTS = "link_problems", "drawn_points"
_LIKE_THOUSANDS = re.compile(r"[1-9]\d{0,2}\.\d\d0")
_FIRM_ROLE = {"buyer": "serves customers", "vendor": "supplies the buyer"}


class _Form:
    """Draws entries, each with its problem right below it."""

    def __init__(self) -> None:
        self._slots: dict[str, DeltaGenerator] = {}

    def row(self, *keys: str) -> None:
        with st.container(horizontal=True, wrap=False, vertical_alignment="bottom"):
            for key in keys:
                label = labels.LABELS[key]
                shared: dict[str, Any] = {"key": key, "help": label.help, "bind": "query-params"}
                if key in state.CHOICES:
                    st.selectbox(
                        label.text,
                        state.CHOICES[key],
                        on_change=_carry_points if key == "shape" else "rerun",
                        **shared,
                    )
                else:
                    st.text_input(
                        labels.with_symbol(key),
                        DEFAULT_ENTRIES[key],
                        placeholder=label.placeholder,
                        **shared,
                    )
        self.reserve(*keys)

    def reserve(self, *keys: str) -> None:
        for key in keys:
            self._slots[key] = st.empty()

    def slot(self, key: str) -> DeltaGenerator:
        return self._slots.get(key, self._slots["model"])

    def report(self, key: str, problem: str) -> None:
        self.slot(key).error(parts.literal(labels.in_plain_words(InputError(key, problem))))


def _carry_points() -> None:
    """On a change of shape, the new middle points start from the old ones."""
    now = state.entries()
    had_plateau, has_plateau = (
        "b1" in names for names in (st.session_state[_POINTS], SHAPES[now["shape"]].point_names())
    )
    if has_plateau and not had_plateau:
        state.change({"b1": now["a2"], "b2": now["a2"]})
    elif had_plateau and not has_plateau:
        ends = [*readings(now["b1"]).values()][:1] + [*readings(now["b2"]).values()][:1]
        state.change({"a2": exact(sum(ends) / 2) if len(ends) == 2 else now["b1"]})


def _apply_changes() -> None:
    changes = state.apply_changes()
    if changes.keys() == DEFAULT_ENTRIES.keys():  # a whole new scenario
        own_policy.forget()
    names = SHAPES[state.entries()["shape"]].point_names()
    for name in set(names) - set(st.session_state.get(_POINTS, names)):
        if name in changes:  # Streamlit leaves out a value that is set before its widget appears
            with suppress(StreamlitAPIException):  # raised if the widget is still bound
                st.query_params[name] = changes[name]


def draw(page_model: str | None) -> None:
    """`page_model` is saved and shared in place of the sidebar's, so that those match the page."""
    if _LINK_PROBLEMS not in st.session_state:
        st.session_state[_LINK_PROBLEMS] = state.link_problems()
    _apply_changes()
    form = _Form()
    with st.sidebar:
        with st.container(horizontal=True, wrap=False):
            examples = {example.name: example for example in EXAMPLES}
            st.menu_button(
                "Examples",
                list(examples),
                key="example",
                on_click=lambda: state.load(examples[st.session_state["example"]]),
                icon=":material/menu_book:",
                width="stretch",
            )
            st.button(
                "Reset",
                key="reset",
                help="Back to the paper's example.",
                icon=":material/restart_alt:",
                on_click=state.load,
                args=[paper_example()],
                width="stretch",
            )
        _demand(form)
        _model(form)
        for firm in FIRMS:
            st.subheader(
                f":{parts.FIRM_COLOUR[firm]}[{firm.capitalize()}], who {_FIRM_ROLE[firm]}",
                anchor=False,
            )
            form.row(f"{firm}_lead_time", f"{firm}_order_cost")
            form.row(f"{firm}_holding_cost", f"{firm}_shortage_cost")
            form.row(f"{firm}_unit_cost")
        st.subheader(
            "Service and packs",
            anchor=False,
            help='Only "operating" and the Decide page use these.',
        )
        form.row("min_fill_rate", "pack_size")
        st.subheader("Save and share", anchor=False)
        form.row("name")
        scenario = _checked(form)
        sharing.draw(scenario and replace(scenario, model=page_model or scenario.model))


def _demand(form: _Form) -> None:
    st.subheader("Demand", anchor=False)
    form.row("per", "shape")
    st.session_state[_POINTS] = SHAPES[st.session_state["shape"]].point_names()
    first, *middle, last = st.session_state[_POINTS]
    for keys in ([first], middle, [last]):
        form.row(*keys)
    if st.button(
        "From sales history…", key="history", icon=":material/content_paste:", type="tertiary"
    ):
        history_dialog.show()


def _model(form: _Form) -> None:
    label = labels.LABELS["model"]
    st.subheader(label.text, anchor=False, help=label.help)
    captions = [model.purpose for model in MODELS.values()]
    st.radio(
        label.text,
        list(MODELS),
        key="model",
        label_visibility="collapsed",
        captions=captions,
        bind="query-params",
    )
    form.reserve("model")
    form.row("annual_demand")


def _checked(form: _Form) -> Scenario | None:
    """The scenario, once every problem has been put beside its field."""
    entries = state.entries()
    for key, text in entries.items():
        if key != "name" and _LIKE_THOUSANDS.fullmatch(text.strip()):
            form.slot(key).caption(f":material/info: {text} is read as {exact(float(text))}.")
    if found := problems(entries):
        for key, problem in found.items():
            form.report(key, problem)
        return None
    scenario = from_entries(entries)
    try:
        check_solvable(scenario)
    except InputError as error:
        form.report(entry_of(error), error.problem)
    if conflict := paper.annual_demand_conflict(scenario):
        with form.slot("annual_demand").container(gap="xsmall"):
            st.caption(f":material/info: {conflict}")
            st.button(
                "Let it follow the estimate",
                key="fix_annual_demand",
                on_click=state.change,
                args=[{"annual_demand": ""}],
            )
    return scenario


def report_link_problems() -> None:
    """Shown on the page, not in the sidebar, which starts closed on a phone."""
    if found := st.session_state.get(_LINK_PROBLEMS):
        listed = "".join(f"\n- {parts.literal(problem)}" for problem in found)
        st.error(f"Part of this link could not be read.\n{listed}", icon=":material/link_off:")
        st.button("Dismiss", on_click=found.clear)
