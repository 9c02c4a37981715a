"""A policy to act on, and the evidence for it. Everything here is priced under `operating`."""

from functools import lru_cache

import pandas as pd
import streamlit as st

from fsc.charts import costs as charts
from fsc.charts.theme import Spec
from fsc.formatting import money, percent, quantity
from fsc.models.operating import meets_target
from fsc.models.paper import annual_demand_conflict
from fsc.scenario import PART_NAMES, Policy, Scenario, labels
from fsc.scenario.units import describe_duration
from fsc.solvers import Solution
from fsc.studies import comparison, wording
from fsc.studies.fuzzy_cost import stock_out
from fsc.studies.sweeps import solution_row
from fsc.ui import cached, markup, navigation, own_policy, parts, workspace

_FREE_SHORTAGE = (
    "Shortage has no cost here, so the cheapest outcome can be the one with the worst service."
)


def recommendation(scenario: Scenario) -> None:
    best = cached.solve(scenario)
    policy, costs = best.policy, best.costs
    parts.policy_cards(policy, st.columns(2))
    cycle = describe_duration(policy.order_quantity / scenario.implied_annual_demand)
    lots = (
        "each time"
        if policy.order_multiple == 1
        else f"once in {policy.order_multiple:,} of those orders"
    )
    st.markdown(
        f"The buyer orders about every {cycle}, and the vendor {lots}. {wording.STOCK_MEANS}"
    )
    risk = stock_out(scenario, policy)
    total, fill_rate, possibility, necessity = st.columns(4, border=True)
    total.metric(
        "Cost a year",
        money(costs.total),
        help="The mean over all possible demand, weighted by how plausible each level is.",
    )
    fill_rate.metric(
        "Fill rate",
        percent(costs.fill_rate),
        help="The share of demand that is served straight from stock.",
    )
    short_above = (
        f"The buyer runs short if demand in the lead time is above {quantity(risk.threshold)}."
    )
    possibility.metric(
        "Stock-out possibility",
        f"{risk.possibility:.2f}",
        help=f"From 0, ruled out, to 1, fully plausible. {short_above}",
    )
    necessity.metric(
        "Stock-out necessity",
        f"{risk.necessity:.2f}",
        help=f"From 0, avoidable at a fully plausible demand, to 1, certain. {short_above}",
    )
    parts.notes(costs.warnings)


@lru_cache(maxsize=64)
def _outline(scenario: Scenario, policy: Policy) -> Spec:
    return charts.fuzzy_cost_outline(cached.fuzzy_cost(scenario, policy))


@parts.section
def fuzzy_cost(scenario: Scenario) -> None:
    with parts.card("What it may cost"):
        best = cached.solve(scenario)
        cost = cached.fuzzy_cost(scenario, best.policy)
        alpha = st.slider(
            "Count demand that is at least this plausible (α)",
            0.0,
            1.0,
            0.0,
            0.01,
            key="alpha",
            help="At 0, all demand that you called possible. At 1, only the most likely.",
        )
        least, greatest = cost.cut(alpha)
        likely = dict.fromkeys(map(money, cost.cut(1)))  # a plateau has a range
        with st.container(horizontal=True, horizontal_alignment="distribute"):
            st.metric("At best", money(least), width="content")
            st.metric("Most likely", " to ".join(likely), width="content")
            st.metric("At worst", money(greatest), width="content")
        figure = charts.fuzzy_cost_chart(
            _outline(scenario, best.policy), alpha, (least, greatest), best.costs.total
        )
        parts.chart(figure, "Annual cost as a fuzzy number")
        low, high = scenario.lead_time_demand.alpha_cut(alpha)
        st.caption(
            f"For demand from {quantity(low)} to {quantity(high)} units per lead time."
            + ("" if scenario.buyer.shortage_cost else f" {_FREE_SHORTAGE}")
        )


@parts.section
def against_demand(scenario: Scenario) -> None:
    with parts.card(
        "If demand turns out otherwise", "The cost jumps where one more lot waits for the vendor."
    ):
        curve = cached.fuzzy_cost(scenario, cached.solve(scenario).policy).curve()
        parts.chart(
            charts.against_demand_chart(curve, scenario.lead_time_demand.peak),
            "Cost and fill rate against true demand",
        )


@parts.section
def trade_off(scenario: Scenario) -> None:
    with parts.card("What service costs", "Set a fill-rate target to move along the line."):
        best = cached.solve(scenario)
        moving = comparison.moving_reorder_point(scenario, best.policy)
        parts.chart(
            charts.trade_off_chart(
                cached.cheapest_by_target(scenario, best.costs), moving, best.costs
            ),
            "Cost against fill rate",
        )


@parts.section
def other_ways(scenario: Scenario) -> None:
    with parts.card(
        "Other ways to choose a policy",
        "Add your own below. A field left empty keeps the recommended value.",
    ):
        best, (choices, left_out) = cached.solve(scenario), cached.compare(scenario)
        with parts.reporting_errors():
            if policy := own_policy.ask(workspace.plan(), best.policy):
                own = comparison.Choice(
                    comparison.OWN, policy, cached.running_costs(scenario, policy)
                )
                choices = choices | {own.way: own}
        names = [way + " ⚑" * (not meets_target(scenario, c)) for way, _, c in choices.values()]
        frame = pd.DataFrame(
            [
                {"way": way, **solution_row(Solution(policy, costs))}
                for way, policy, costs in choices.values()
            ]
        )
        parts.chart(
            charts.totals_chart(names, {name: frame[name] for name in PART_NAMES}),
            "Cost of each way to choose a policy",
        )
        parts.table(
            (
                comparison.describe(scenario, choice, best.costs.total)
                for choice in choices.values()
            ),
            comparison.HEADER,
        )
        if names != list(choices):
            st.caption("⚑ misses the fill-rate target.")
        if conflict := annual_demand_conflict(scenario):
            st.caption(f"The paper's two models use the scenario's annual demand. {conflict}")
        for way, error in left_out.items():
            st.caption(markup.literal(f"Left out: {way}. {labels.in_plain_words(error)}"))
        st.markdown(
            "This table is scored by the cost that the recommended policy minimises, so no policy "
            "that keeps your rules can beat it here. With customers who arrive at random, one can."
        )
        with st.container(horizontal=True, vertical_alignment="center"):
            parts.download_csv(frame, "ways")
            navigation.link("simulation", "Test them with random customers")
