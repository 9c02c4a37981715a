"""The answer for the current scenario, under the sidebar's model."""

import streamlit as st

from fsc import evaluate
from fsc.charts.costs import parts_chart
from fsc.charts.stock import stock_chart
from fsc.formatting import excess, money, percent, quantity
from fsc.models import MODELS
from fsc.scenario import Scenario
from fsc.studies import trials, wording
from fsc.ui import cached, navigation, own_policy, parts


def answer(scenario: Scenario) -> None:
    best, model = cached.solve(scenario), MODELS[scenario.model]
    *firms, total = st.columns([3, 3, 2])
    parts.policy_cards(best.policy, firms)
    total.metric(
        "Total cost a year",
        money(best.costs.total),
        help=wording.symbols(best.policy),
        border=True,
        height="stretch",
    )
    with st.container(gap="xxsmall"):
        with st.container(horizontal=True, vertical_alignment="center", gap="xxsmall"):
            st.markdown(f"Priced by **{model.name}**, {model.summary}.")
            navigation.link("models", "What this means")
        if model.for_study:
            running = cached.running_costs(scenario, best.policy)
            with st.container(horizontal=True, vertical_alignment="center", gap="xxsmall"):
                st.markdown(
                    f"Run for real, this policy would cost **{money(running.total)}** a year."
                )
                navigation.link("decide", "Get a policy to use")
    if not model.for_study:
        parts.notes(best.costs.warnings)
    elif count := len(best.costs.warnings):
        with st.expander(f"{count} note{'s' * (count > 1)} on this result", icon=":material/info:"):
            parts.notes(best.costs.warnings)


def cost_parts(scenario: Scenario) -> None:
    with parts.card("Where the cost comes from"):
        parts.chart(parts_chart(cached.solve(scenario).costs), "The six parts of the annual cost")


@parts.section
def stock(scenario: Scenario) -> None:
    with parts.card("Stock over time"):
        level = trials.typical_level(scenario)
        ledger = trials.stock_over_time(scenario, cached.solve(scenario).policy, level)
        parts.chart(stock_chart(ledger), "Both firms' stock over time")
        st.caption(f"With demand steady at {quantity(level)} units per lead time.")


@parts.section
def try_a_policy(scenario: Scenario) -> None:
    with parts.card("Try your own policy", "A field left empty keeps the optimum's value."):
        best = cached.solve(scenario)
        if policy := own_policy.ask(best.policy):
            costs = evaluate(scenario, policy)
            own, optimum, fill_rate = st.columns(3)
            own.metric(
                "Your policy", money(costs.total), excess(costs.total, best.costs.total), "inverse"
            )
            optimum.metric("The optimum", money(best.costs.total))
            fill_rate.metric("Your fill rate when run", percent(costs.fill_rate))
            parts.notes(warning for warning in costs.warnings if warning not in best.costs.warnings)
