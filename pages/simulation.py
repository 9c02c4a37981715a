"""Policies run in the simulated chain: one stretch of time, many replications, and a contest."""

from collections.abc import Mapping
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import streamlit as st

from fsc import limits
from fsc.analysis import comparison, simulations
from fsc.analysis.true_demand import at_levels
from fsc.charts import stock as charts
from fsc.formatting import money, percent, quantity
from fsc.messages import for_planners
from fsc.problem import Policy, Scenario, wording
from fsc.problem.problem import ARRIVALS
from fsc.simulation import Experiment, Simulation
from fsc.simulation.events import check_events
from fsc.ui.forms import own_policy, plan_form, study_form
from fsc.ui.shell import page
from fsc.ui.state import cached, work, workspace
from fsc.ui.widgets import linked, live, markup, parts, scales
from fsc.ui.widgets.scales import Scale

_USUAL_EVENTS = limits.EVENTS_ON_A_PAGE // 2


class Setup(NamedTuple):
    scenario: Scenario
    policies: Mapping[str, Policy]
    way: str
    arrivals: str

    @property
    def policy(self) -> Policy:
        return self.policies[self.way]


class _Length(NamedTuple):
    years: int
    replications: int
    seed: int


def _choose(scenario: Scenario) -> Setup:
    choices, left_out = cached.compare(scenario)
    if not choices:
        raise left_out[comparison.RECOMMENDED]
    policies = {way: choice.policy for way, choice in choices.items()}
    left, right = st.columns(2)
    with left:
        titles = {way: way for way in (*comparison.WAYS, comparison.OWN)}
        offered = [*policies, comparison.OWN]
        way = linked.choice("policy", "Policy", titles, offered, offered[0])
    arrivals = right.segmented_control(
        "Demand arrives as",
        ARRIVALS,
        default=scenario.problem.process.value,
        required=True,
        format_func=wording.ARRIVALS.__getitem__,
        key=f"arrivals-{scenario.problem.process.value}",
        persist_state="session",
    )
    if way == comparison.OWN:
        first = next(iter(policies.values()))
        policies[way] = own_policy.ask(workspace.plan(), scenario.problem, first) or first
    return Setup(scenario, policies, way, arrivals)


@parts.section
def _over_time(setup: Setup) -> None:
    scenario, policy = setup.scenario, setup.policy
    told, demand = wording.advice(policy, scenario), scenario.demand
    controls, drawing = st.columns([3, 7], gap="medium")
    least = demand.low or demand.high / 100  # with no demand at all, nothing happens
    sales = demand.peak or demand.centroid
    with controls:
        if least < demand.high:
            label = f"**True sales per {scenario.demand_per}**"
            sales = max(
                least, scales.kept_slider(label, Scale.over(least, demand.high), sales, "level")[0]
            )
        level = sales * scenario.periods_in_lead_time
        _, (total,), (served,) = at_levels(scenario, policy, np.array([level]))
        kind = wording.ARRIVALS[scenario.problem.process.value].lower()
        reading = (
            f"At **{quantity(sales)}**, in the long run and with {kind}, this policy serves "
            f"**{percent(served)}** from stock and costs **{money(total)}** a year."
        )
        live.text("reading", markup.passage(reading))
        st.caption(
            " ".join(f"{wording.PLACES[firm]}: {for_planners(told[firm])}." for firm in told)
        )
    with drawing:
        met = scenario.lead_time_demand
        ledger, busiest = (
            cached.stock_over_time(scenario, policy, at, setup.arrivals, met.centroid)
            for at in (level, met.high)
        )
        names = {firm: wording.PLACES[firm] for firm in told}
        figure = charts.steady_stock_chart(ledger, busiest, policy, names)
        live.chart(figure, "Stock, orders in transit and backorders over time", "stock")


def _length(key: str, years: int, count: int) -> tuple[_Length, bool]:
    """New defaults start the fields afresh, so that they always suit the scenario."""
    with st.container(horizontal=True, vertical_alignment="bottom"):
        kept: dict[str, Any] = {"persist_state": "session", "width": parts.px(150)}
        length = _Length(
            st.number_input(
                "Years", 1, limits.SIMULATED_YEARS, years, key=f"{key}_years_{years}", **kept
            ),
            st.number_input(
                "Replications",
                2,
                limits.REPLICATIONS,
                count,
                50,
                key=f"{key}_count_{count}",
                **kept,
            ),
            st.number_input("Seed", 0, 10**9, 1, key=f"{key}_seed", **kept),
        )
        return length, st.button(
            "Run", key=f"{key}_run", type="primary", icon=":material/play_arrow:"
        )


def _run(
    scenario: Scenario, policies: Mapping[str, Policy], length: _Length, arrivals: str
) -> dict[str, Simulation]:
    experiments = [Experiment(scenario, policy, *length, arrivals) for policy in policies.values()]
    check_events(sum(e.events for e in experiments), limits.EVENTS_ON_A_PAGE, "this run")
    count = length.replications
    accounts = list(work.with_progress(chain(*experiments), count * len(experiments), "Simulating"))
    return {
        way: experiment.summarise(accounts[place * count : (place + 1) * count])
        for place, (way, experiment) in enumerate(zip(policies, experiments, strict=True))
    }


def _results(
    key: str, scenario: Scenario, policies: Mapping[str, Policy], arrivals: str
) -> tuple[Scenario, Mapping[str, Policy], dict[str, Simulation]] | None:
    """The controls of a run, and its last results with what they were for."""
    usual = simulations.affordable_length(scenario, policies.values(), arrivals, _USUAL_EVENTS)
    length, asked = _length(key, *usual)
    inputs = (scenario, policies, length, arrivals)
    if asked:
        with parts.reporting_errors():
            st.session_state[key] = inputs, _run(*inputs)
    if key not in st.session_state:
        return None
    then, results = st.session_state[key]
    if then != inputs:
        parts.stale_note()
    parts.notes(next(iter(results.values())).costs.warnings)
    return then[0], then[1], results


@parts.section
def _replications(setup: Setup) -> None:
    with parts.card(
        "Many replications",
        "The chain is run order by order, with no formula in common with the advice. Each run "
        "takes one level of sales from your range. Lines are what was predicted; the paper's two "
        "models count the annual demand that was given, which may be another volume.",
    ):
        chosen = {setup.way: setup.policy}
        if not (found := _results("replications", setup.scenario, chosen, setup.arrivals)):
            return
        scenario, policies, results = found
        (policy,), (result,) = policies.values(), results.values()
        cost, fill = st.columns(2)
        cost.metric("Simulated cost a year", money(result.costs.total))
        cost.caption("95% interval: {} to {}".format(*map(money, result.total_interval)))
        with cost:
            figure = charts.cost_spread_chart(result, simulations.predictions(scenario, policy))
            parts.chart(figure, "Spread of simulated cost")
        fill.metric("Simulated fill rate", percent(result.fill_rate))
        fill.caption("95% interval: {} to {}".format(*map(percent, result.fill_rate_interval)))
        predicted = cached.running_costs(scenario, policy).fill_rate
        with fill:
            parts.chart(
                charts.fill_spread_chart(result, predicted), "Spread of simulated fill rate"
            )
        columns = {
            "lead_time_demand": result.demand_levels,
            "weight": result.weights,
            "total": result.totals,
            "fill_rate": result.fill_rates,
        }
        parts.download_csv(pd.DataFrame(columns), "replications")


@parts.section
def _contest(setup: Setup) -> None:
    caption = "Every policy meets the same random customers. No model has the advantage here."
    with parts.card("Which policy wins with random customers?", caption):
        if not (found := _results("contest", setup.scenario, setup.policies, "random")):
            return
        scenario, policies, results = found
        table = simulations.standings(results)
        below = simulations.below_target(scenario, policies, table)
        st.markdown(f"**{simulations.verdict_with_target(table, scenario.min_fill_rate, below)}**")
        parts.chart(charts.standings_chart(table), "Simulated cost of each policy")
        rows = [
            {
                "way": way,
                "total": result.costs.total,
                "behind_low": behind.low,
                "behind_high": behind.high,
                "fill_rate": result.fill_rate,
            }
            for way, result, behind in table
        ]
        parts.table(
            (
                (
                    row.way,
                    money(row.result.costs.total),
                    "{} to {}".format(*map(money, row.behind)) if place else "",
                    percent(row.result.fill_rate)
                    + (f" ({below[row.way]})" if row.way in below else ""),
                )
                for place, row in enumerate(table)
            ),
            ("Way", "Cost a year", "Above the cheapest (95% interval)", "Fill rate"),
            "Simulated cost of each policy, with random customers",
            (pd.DataFrame(rows), "contest"),
        )


plan_form.tools(page.begin())
with study_form.last_solvable(workspace.plan()) as scenario:
    setup = _choose(scenario)
    _over_time(setup)
    _replications(setup)
    _contest(setup)
