"""What the ranges of the costs do to a policy: its total, its regret, and what to find out."""

import streamlit as st

from fsc.analysis import robustness
from fsc.analysis.robustness import FuzzyTotal, Robustness
from fsc.charts.fuzzy_cost import cut_mark, fuzzy_cost_chart
from fsc.charts.theme import COST, model_style
from fsc.formatting import money, quantity
from fsc.messages import by_model
from fsc.problem import Scenario
from fsc.problem.fields import FIELDS
from fsc.ui.state import cached
from fsc.ui.widgets import live, markup, parts

_CHART, _READING, _SLIDER = "fuzzy-total", "cut-reading", "cost_alpha"
_ALPHAS = tuple(step / 20 for step in range(21))


def _cut(total: FuzzyTotal, alpha: float) -> str:
    ends = " to ".join(dict.fromkeys(map(money, total.alpha_cut(alpha))))
    return markup.passage(f"With each cost in its α-cut at {alpha:g}, the total is **{ends}**.")


def total_as_fuzzy_number(total: FuzzyTotal, at_centroids: float, model: str) -> None:
    """For use inside a section."""
    alpha = st.select_slider("Level α", _ALPHAS, 0.5, key=_SLIDER)
    live.text(_READING, _cut(total, alpha))
    title, style = f"{COST}, {by_model(model)}", model_style(model)
    figure = fuzzy_cost_chart(total, alpha, {"At the centroids": at_centroids}, title, style, 250)
    live.chart(figure, "The total as a fuzzy number", _CHART)
    frames = ({_CHART: [cut_mark(total, a)], _READING: _cut(total, a)} for a in _ALPHAS)
    live.follow(_SLIDER, _ALPHAS.index(alpha), live.pack_frames(frames))


def _worst_case(risk: Robustness) -> str:
    if not risk.worst_regret:
        return "No costs in these ranges call for another policy."
    costs = ", ".join(
        f"{parts.worded(FIELDS[key].phrase)} {quantity(value)}"
        for key, value in risk.worst_costs.items()
    )
    return f"The worst case is {costs}."


def worth_knowing(scenario: Scenario) -> None:
    risk, ranges = cached.robustness(scenario), robustness.cost_ranges(scenario)
    said = robustness.in_words(risk.fuzzy_total, risk.worst_regret, "**")
    st.markdown(f"{said} {_worst_case(risk)}")
    if not ranges:
        return
    rows = (
        (parts.worded(FIELDS[key].title), " to ".join(map(quantity, ranges[key])), money(regret))
        for key, regret in risk.regret_by_cost.items()
    )
    header = ("Cost", "Its range", "Knowing it saves at most")
    parts.table(rows, header, f"Costs worth finding out, {by_model(scenario.model)}")
    st.caption(
        "A year's saving, with the other costs at their centroids. Together they can be worth "
        "more or less than their sum."
    )


def show(scenario: Scenario, how: str) -> None:
    """`how` ends a sentence that says how to give a range on this page."""
    if not scenario.problem.has_fuzzy_costs:
        st.markdown(f"Every cost is one number. If you are not sure of one, {how}")
        return
    costs = cached.solve(scenario).costs
    words, drawing = st.columns(2, gap="medium")
    with drawing:
        total = robustness.fuzzy_total(scenario.problem, costs)
        total_as_fuzzy_number(total, costs.total, scenario.model)
    with words:
        worth_knowing(scenario)
