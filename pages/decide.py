"""A short form, and beside it the policy to order by."""

from collections.abc import Callable, Mapping
from dataclasses import replace

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from fsc.analysis import robustness
from fsc.charts.costs import safety_stock_chart
from fsc.errors import InputError
from fsc.formatting import exact, money, percent, quantity, rough_percent
from fsc.inventory.compound_poisson import counting
from fsc.messages import for_planners
from fsc.methods import Solution
from fsc.planning import advice
from fsc.problem import Scenario, labels, wording
from fsc.problem.numbers import parse_number
from fsc.problem.values import read_amount
from fsc.ui.forms import plan_form
from fsc.ui.sections import evidence
from fsc.ui.shell import page
from fsc.ui.state import cached, carrying, workspace
from fsc.ui.state.workspace import PLAN, STARTS, Workspace
from fsc.ui.widgets import inputs, live, markup, parts

_STOCK = {"on_hand": "On hand today", "on_order": "On order"}


@parts.section
def _board(folds: Mapping[Callable[[Scenario], None], DeltaGenerator]) -> None:
    space = workspace.plan()
    slots = {draw: box.container() for draw, box in folds.items()}
    form, answer = st.columns([36, 64], gap="medium")
    with form.container(border=True, gap="xsmall"):
        plan_form.essentials(space)
        with st.container(horizontal=True, wrap=False):
            for key, label in _STOCK.items():
                st.text_input(label, key=key, placeholder="optional", persist_state="session")
        hint = st.empty()
    try:
        scenario, _, problem = space.shown(cached.solve)
    except InputError as error:
        with answer:
            st.error(markup.literal(for_planners(labels.in_plain_words(error))))
            _change_assumptions(space)
        return
    with hint:
        _hint(space, problem)
    with answer, st.container(key="answer", gap="xsmall"):
        best = cached.solve(scenario)
        live.text("reading", markup.passage(*_orders(scenario, best)))
        _what_decides(space, scenario, best)
        drawing, assumed = st.columns([11, 9])
        with drawing:
            _safety_stock(scenario, best)
        with assumed:
            listed = "".join(f"\n- {markup.literal(line)}" for line in advice.assumptions(scenario))
            with st.container(horizontal=True, vertical_alignment="center"):
                st.markdown("**This assumes**", width="content")
                _change_assumptions(space)
            st.markdown(listed)
    for draw, slot in slots.items():
        with slot, parts.reporting_errors():
            draw(scenario)


def _hint(space: Workspace, problem: InputError | None) -> None:
    if problem:
        parts.hint(for_planners(labels.hint(problem, space.entries)), ["answer"])
    else:
        usual = "The service target is the share of demand to serve straight from the shelf."
        if space.entries["sale_size"]:
            usual = "Give the range of your average sales: chance is added for you."
        if space.entries == STARTS[PLAN]:
            usual = f"This shop is made up. {usual}"
        parts.hint(" ".join(inputs.ambiguities(space, space.entries)) or usual)


def _change_assumptions(space: Workspace) -> None:
    if box := parts.drawer("Change the assumptions", "secondary"):
        with box:
            plan_form.the_rest(space)


def _position() -> float | None:
    on_hand, on_order = (st.session_state[key].strip() for key in _STOCK)
    if not on_hand and not on_order:
        return None
    in_stock = parse_number(_STOCK["on_hand"], on_hand or "0")  # below zero if customers wait
    read_amount(_STOCK["on_hand"], abs(in_stock))
    return in_stock + read_amount(_STOCK["on_order"], on_order or "0")


def _orders(scenario: Scenario, best: Solution) -> list[str]:
    told = wording.advice(best.policy, scenario, emphasis="**")
    lines = [f"**{wording.PLACES[firm]}:** {for_planners(told[firm])}." for firm in told]
    is_short = best.costs.buyer_shortage or best.costs.vendor_shortage
    cost = f"Ordering{', stock and shortage' if is_short else ' and stock'} cost "
    cost += f"**{money(best.costs.total)}** a year"
    if scenario.demand.low < scenario.demand.high:
        total, served = cached.at_highest(scenario, best.policy)
        cost += f" on average. At your highest sales that is **{money(total)}**, with "
        cost += f"{rough_percent(served)} served"
    lines.append(f"{advice.promise(scenario, best)} {cost}.")
    try:
        if (position := _position()) is not None:
            lines.insert(0, advice.today(scenario, best.policy, position))
    except InputError as error:
        lines.insert(0, str(error).replace("**", "*\u2060*"))
    return lines


def _offer(space: Workspace, text: str, label: str, changes: Mapping[str, str]) -> None:
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.markdown(f":orange[:material/info:] {markup.literal(text)}", width="content")
        if st.button(f":blue[{label}]", key=f"offer-{next(iter(changes))}", type="tertiary"):
            space.replace(changes)
            st.rerun()


def _what_decides(space: Workspace, scenario: Scenario, best: Solution) -> None:
    """Says where an input on the form has less effect than one would think, and offers a cure."""
    st.caption(
        "Stock counts what is on hand or on order, less what is owed. The promise is "
        "an average over your range of sales, and a season or a trend can break it."
    )
    if space.caveat[1] and space.caveat[0] == scenario.name:
        st.markdown(f":orange[:material/info:] {space.caveat[1]}")
    if scenario.problem.has_fuzzy_costs:
        with parts.reporting_errors():
            risk = cached.robustness(scenario)
            st.markdown(robustness.in_words(risk.fuzzy_total, risk.worst_regret, "**"))
    if (target := scenario.min_fill_rate) and scenario.buyer.rates.shortage:
        untargeted = cached.solve(replace(scenario, min_fill_rate=None))
        if advice.shortage_cost_decides(scenario, best, untargeted):
            text = (
                f"The shortage cost of {quantity(scenario.buyer.rates.shortage)} decides this, not "
                f"your target of {percent(target)}."
            )
            free = {"buyer_shortage_cost": "0", "vendor_shortage_cost": "0"}
            _offer(space, text, "Let the target decide", free)
    if scenario.buyer.unit_cost and "%" not in space.entries["buyer_holding_cost"]:
        share = STARTS[PLAN]["buyer_holding_cost"]
        shares = {"buyer_holding_cost": share}
        shares |= {"vendor_holding_cost": share} if scenario.input("vendor_unit_cost") else {}
        text = "The unit cost changes nothing while holding is a fixed amount."
        _offer(space, text, f"Hold at {share} of it", shares)
    if not scenario.random_customers:
        text = "Real customers do not come as a steady flow."
        _offer(
            space, text, "Plan for random ones", {"sale_size": exact(scenario.unit), "arrivals": ""}
        )
    parts.notes(best.costs.warnings)


def _safety_stock(scenario: Scenario, best: Solution) -> None:
    if counting.size_error(scenario.problem):
        return
    found = cached.safety_stock(scenario, best.policy, best.costs.fill_rate)
    st.markdown("**Where the shop's safety stock goes** (units)")
    if not found.shares:
        st.caption("Nothing is uncertain, so none is needed.")
        return
    live.chart(safety_stock_chart(found.shares), "Safety stock, by its cause", "safety-stock")
    safety = sum(found.shares.values())
    st.caption(
        f"If all were certain, {quantity(safety)} fewer units would give the same service. They "
        f"cost {money(safety * scenario.buyer.rates.holding)} a year to keep."
    )


plan_form.tools(page.begin(), with_form=False)
top = st.container()
folds: dict[Callable[[Scenario], None], DeltaGenerator] = {
    draw: box for label, icon, draw in evidence.FOLDS if (box := parts.fold(label, icon))
}
carrying.to_study()
with top:
    _board(folds)
