"""The paper's fuzzy quantities, drawn for the current scenario."""

import streamlit as st

from fsc.charts import membership
from fsc.charts.membership import membership_chart
from fsc.formatting import quantity
from fsc.fuzzy import FuzzyNumber
from fsc.scenario import Scenario
from fsc.studies import shortage
from fsc.ui import cached, parts

_NO_VENDOR_DEMAND = "The vendor has no lead time, so it meets no demand while it waits."


def _reorder_point(scenario: Scenario, firm: str) -> float:
    policy = cached.solve(scenario).policy
    return policy.reorder_point if firm == "buyer" else policy.vendor_reorder_point


def _demand(scenario: Scenario, firm: str) -> FuzzyNumber | None:
    demand = shortage.firm_demand(scenario, firm)
    if demand.high == 0:
        st.info(_NO_VENDOR_DEMAND)
        return None
    return demand


def drag(scenario: Scenario) -> None:
    with parts.card("Demand above the reorder point becomes shortage"):
        demand = scenario.lead_time_demand
        if demand.low == demand.high:
            st.info(
                f"Demand is exactly {quantity(demand.high)}, so any reorder point from there up "
                "avoids all shortage."
            )
        else:
            parts.chart(
                membership.drag_chart(demand), "Demand with the part above the reorder point shaded"
            )


@parts.section
def firm_demand(scenario: Scenario, firm: str) -> None:
    with parts.card(f"{firm.capitalize()}'s demand"):
        if demand := _demand(scenario, firm):
            figure = membership_chart(shortage.membership(demand), firm, "Units in the lead time")
            parts.chart(figure, f"Membership function of the {firm}'s demand")


@parts.section
def time_between_orders(scenario: Scenario) -> None:
    with parts.card("Time between orders"):
        curve = shortage.time_between_orders(scenario, cached.solve(scenario).policy)
        parts.chart(
            membership_chart(curve, "buyer", "Time (days)"),
            "Membership function of the time between orders",
        )


@parts.section
def firm_shortage(scenario: Scenario, firm: str) -> None:
    with parts.card(f"{firm.capitalize()}'s shortage"):
        if demand := _demand(scenario, firm):
            label = f"Reorder point (the optimum is {quantity(_reorder_point(scenario, firm))})"
            point = parts.range_slider(label, demand.low, demand.high, demand.peak, f"{firm}_point")
            figure = membership_chart(
                shortage.shortage(demand, point),
                firm,
                "Shortage in a cycle (units)",
                upto=demand.high - demand.low,
            )
            parts.chart(figure, f"Membership function of the {firm}'s shortage")


@parts.section
def shortage_curve(scenario: Scenario, firm: str) -> None:
    caption = (
        "The centroid of the shortage at each reorder point. The case changes at the most "
        "likely demand."
    )
    with parts.card(f"{firm.capitalize()}'s shortage curve", caption):
        if demand := _demand(scenario, firm):
            lot = cached.solve(scenario).policy.order_quantity if firm == "vendor" else 1
            figure = membership.shortage_curve_chart(
                demand, firm, _reorder_point(scenario, firm), lot
            )
            parts.chart(figure, f"The {firm}'s defuzzified shortage against its reorder point")
