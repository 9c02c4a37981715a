"""Sensitivity's view of the criteria: how the best policy depends on what "best" means."""

import streamlit as st

from fsc.analysis import criteria
from fsc.analysis.criteria import Judged
from fsc.charts.fuzzy_cost import rows_chart
from fsc.formatting import money
from fsc.fuzzy.criteria import MEAN, USUAL_CRITERIA, criterion_named
from fsc.problem import Scenario
from fsc.ui import programs
from fsc.ui.forms import structure
from fsc.ui.state import cached, work, workspace
from fsc.ui.widgets import copying, live, markup, parts

_WORST = "worst case"
_POLICY = ("Q", "r", "K1", "K2")
_ALIKE = 1.01  # a worst case within this factor of the best one is as good


def _reading(best: dict[str, Judged]) -> list[str]:
    """Says what the mean's policy risks, and the cheapest way to be rid of most of that risk."""
    usual, safest = best[MEAN].values, best[_WORST].values
    said = (
        f"The best policy by the mean costs **{money(usual[MEAN])}** on average, and "
        f"**{money(usual[_WORST])}** at worst."
    )
    if usual[_WORST] <= _ALIKE * safest[_WORST]:
        return [said, "No policy has a much lower worst case, so here the criteria nearly agree."]
    most_of_the_way = safest[_WORST] + 0.1 * (usual[_WORST] - safest[_WORST])
    safe = (name for name, own in best.items() if own.values[_WORST] <= most_of_the_way)
    other = best[name := min(safe, key=lambda name: best[name].values[MEAN])].values
    return [
        said,
        f"For **{other[MEAN] / usual[MEAN] - 1:.1%}** more on average, the best by the {name} "
        f"costs **{money(other[_WORST])}** at worst.",
    ]


def show(scenario: Scenario) -> None:
    """For a scenario under `operating`."""
    if scenario.random_customers:
        st.info("Policies can be ranked by their fuzzy cost only for a steady flow.")
        structure.arrivals_switch(workspace.study(), "Demand process")
        return
    solving = (cached.solve(scenario, criterion=name) for name in USUAL_CRITERIA)
    solved = list(work.with_progress(solving, len(USUAL_CRITERIA), "Solving by each criterion"))
    best = criteria.best_for_each(scenario, solved)
    copying.offer(programs.criteria, scenario)
    words, drawing = st.columns([1, 2], gap="medium")
    with words:
        live.text("reading", markup.passage(*_reading(best)))
        st.caption(
            "Each row is the best policy by one criterion, and each column judges all six. Every "
            "figure is a long-run cost a year."
        )
    with drawing:
        figure = rows_chart(
            {name.capitalize(): own.cost for name, own in best.items()},
            [own.values[name] for name, own in best.items()],
            "The policy's value by its own criterion",
            "Long-run cost a year",
            280,
        )
        live.chart(figure, "The fuzzy cost of each criterion's best policy", "criteria")
    header = ("Best for", *_POLICY, *(name.capitalize() for name in USUAL_CRITERIA))
    rows = [
        (
            name.capitalize(),
            *map(money, (own.policy.order_quantity, own.policy.reorder_point)),
            *map(str, (own.policy.order_multiple, own.policy.reorder_multiple)),
            *map(money, own.values.values()),
        )
        for name, own in best.items()
    ]
    diagonal = {(row, 1 + len(_POLICY) + row) for row in range(len(rows))}
    live.table("criteria-table", markup.table(rows, header, -1, diagonal), -1)
    title = "The long-run cost a year of each criterion's best policy, by every criterion"
    parts.downloads(rows, header, title, (criteria.to_frame(best), "criteria"))
    meanings = (f"- **{n.capitalize()}**: {criterion_named(n).meaning}." for n in USUAL_CRITERIA)
    st.markdown("\n".join(meanings))
    if scenario.min_fill_rate:
        st.caption("Every policy meets the target with its mean fill rate.")
