"""The evidence for Decide's policy, in folds that are worked out when they are opened."""

import pandas as pd
import streamlit as st

from fsc.analysis import comparison, true_demand
from fsc.analysis.sweeps import solution_row
from fsc.charts import costs as charts
from fsc.charts.fuzzy_cost import fuzzy_cost_chart
from fsc.formatting import money, percent, quantity
from fsc.inventory.constraints import meets_target
from fsc.messages import for_planners
from fsc.methods import Solution
from fsc.paper.section3 import annual_demand_conflict
from fsc.problem import PART_NAMES, Scenario, labels
from fsc.ui.forms import own_policy
from fsc.ui.sections import cost_ranges
from fsc.ui.shell import navigation
from fsc.ui.state import cached, workspace
from fsc.ui.widgets import live, markup, parts

_FREE_SHORTAGE = (
    "Shortage has no cost here, so the cheapest outcome can be the one with the worst service."
)


def _per_period(scenario: Scenario, level: float) -> str:
    return quantity(level / scenario.periods_in_lead_time)


def _against_demand(scenario: Scenario) -> None:
    best = cached.solve(scenario)
    curve = true_demand.curve(scenario, best.policy)
    risk = true_demand.stock_out(scenario, best.policy)
    words, drawing = st.columns([2, 3], gap="medium")
    trouble = "serves less than promised" if scenario.random_customers else "runs short"
    words.markdown(
        f"The shop {trouble} if sales are above **{_per_period(scenario, risk.threshold)}** per "
        f"{scenario.demand_per}. At your “at most” it serves "
        f"**{percent(curve.fill_rate[-1])}**.\n\n"
        f"- Its **possibility: {risk.possibility:.2f}**. That is how plausible such sales are, "
        "from 0, ruled out, to 1, as plausible as any.\n"
        f"- Its **necessity: {risk.necessity:.2f}**. That is how hard they are to escape, from 0, "
        "if your most likely sales are lower, to 1, if even the least are not."
    )
    with drawing:
        figure = charts.against_demand_chart(curve, scenario)
        parts.chart(figure, "Cost and fill rate against true demand")


@parts.section
def _fuzzy_cost(scenario: Scenario) -> None:
    best = cached.solve(scenario)
    cost = cached.fuzzy_cost(scenario, best.policy)
    words, drawing = st.columns([2, 3], gap="medium")
    alpha = words.slider(
        "Count sales that are at least this plausible (α)", 0.0, 1.0, 0.0, 0.01, key="alpha"
    )
    least, greatest = cost.alpha_cut(alpha)
    low, high = (_per_period(scenario, x) for x in scenario.lead_time_demand.alpha_cut(alpha))
    likely = " to ".join(dict.fromkeys(map(money, cost.core)))  # a plateau has a range
    also = " and your costs as plausible" if scenario.problem.has_fuzzy_costs else ""
    words.markdown(
        f"With sales from {low} to {high} per {scenario.demand_per}{also}, a year costs "
        f"**{money(least)}** at best and **{money(greatest)}** at worst. "
        f"Most likely it is **{likely}**."
    )
    words.caption(
        "At α = 0, all sales that you called possible count. At 1, only the most likely do. "
        + ("" if scenario.buyer.rates.shortage else _FREE_SHORTAGE)
    )
    with drawing:
        figure = fuzzy_cost_chart(cost, alpha, {"Average": best.costs.total})
        live.chart(figure, "Annual cost as a fuzzy number", "fuzzy-cost")


def _trade_off(scenario: Scenario) -> None:
    best = cached.solve(scenario)
    moving = comparison.moving_reorder_point(scenario, best.policy)
    figure = charts.trade_off_chart(
        cached.cheapest_by_target(scenario, best.costs), moving, best.costs
    )
    parts.chart(figure, "Cost against fill rate")
    st.caption("Change the service target to move along the line.")


def _other_ways(scenario: Scenario) -> None:
    st.caption("Add your own here. A field left empty keeps the recommended value.")
    best, (choices, left_out) = cached.solve(scenario), cached.compare(scenario)
    with parts.reporting_errors():
        if policy := own_policy.ask(workspace.plan(), scenario.problem, best.policy):
            own = comparison.Choice(comparison.OWN, policy, cached.running_costs(scenario, policy))
            choices = choices | {own.way: own}
    shop = scenario.problem.shop
    names = [way if meets_target(shop, costs) else f"{way} ⚑" for way, _, costs in choices.values()]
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
        (comparison.describe(scenario, choice, best.costs.total) for choice in choices.values()),
        [for_planners(title) for title in comparison.header(scenario)],
        "Ways to choose a policy, by long-run cost",
        (frame, "ways"),
    )
    if names != list(choices):
        st.caption("⚑ misses the fill-rate target.")
    has_papers_ways = choices.keys() & comparison.PAPER_WAYS.keys()
    if has_papers_ways and (conflict := annual_demand_conflict(scenario.problem)):
        st.caption(f"The paper's two models use the scenario's annual demand. {conflict}")
    for way, error in left_out.items():
        st.caption(markup.literal(f"Left out: {way}. {for_planners(labels.in_plain_words(error))}"))
    st.markdown(
        "This table is scored by the cost that the recommended policy minimises, so no policy "
        "that keeps your rules can beat it here."
    )
    navigation.link("simulation", "Test them in the simulation")


def _cost_ranges(scenario: Scenario) -> None:
    how = "give it as a range, such as `3..5..9`, under **Change the assumptions**."
    cost_ranges.show(scenario, how)


FOLDS = (
    ("If sales turn out otherwise", "query_stats", _against_demand),
    ("What it may cost", "payments", _fuzzy_cost),
    ("If you are not sure of a cost", "change_history", _cost_ranges),
    ("What service costs", "trending_up", _trade_off),
    ("Other ways to choose a policy", "balance", _other_ways),
)
