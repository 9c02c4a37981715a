"""One item closely: why it gets its order, its sales and forecast, and its stock."""

from dataclasses import replace

import pandas as pd
import streamlit as st

from fsc.charts.sales import forecast_chart, sales_chart, stock_ahead_chart
from fsc.charts.stock import stock_chart
from fsc.formatting import counted, money, quantity, rough_percent
from fsc.messages import for_planners
from fsc.planning import outlook, replayed
from fsc.planning.items import PastSales
from fsc.planning.periods import period_in_years
from fsc.planning.policies import Advice
from fsc.planning.replay import stock_replayed
from fsc.problem import NetworkPolicy, Policy, Scenario, wording
from fsc.ui.sections.item_orders import full_names
from fsc.ui.shell import navigation
from fsc.ui.state import workspace
from fsc.ui.state.desk import Desk
from fsc.ui.widgets import markup, parts

_LONGEST_MENU = 2_000


def _pick_row(frame: pd.DataFrame) -> int | None:
    """The place of the item that is chosen. None if a search finds none."""
    names = full_names(frame)
    if len(names) > _LONGEST_MENU:
        wanted = st.text_input("Part of the item's name", key="item_search", width=parts.px(300))
        names = names[names.str.contains(wanted, case=False, regex=False)][:_LONGEST_MENU]
    twice = names.duplicated(keep=False)
    names = names.where(~twice, names + " (line " + frame["line"].astype(str) + ")")[names.index]
    if names.empty:
        st.markdown("No item has that in its name.")
        return None
    places = dict(zip(names, names.index.tolist(), strict=True))
    chosen = st.selectbox(
        "Item", places, key="item_chosen", width=parts.px(340), label_visibility="collapsed"
    )
    return int(places[chosen])


def _replay(chain: list[Advice]) -> None:
    policy, problem = chain[0].policy, chain[0].steady.operating_problem
    if isinstance(policy, NetworkPolicy) and all(one.item.sales for one in chain):
        ledger = replayed.network_replay(chain, policy).ledger()
        names = {**wording.PLACES, "buyer": "All shops"}
    elif isinstance(policy, Policy) and (history := replayed.history_of(chain[0].item)):
        ledger = stock_replayed(problem, policy, history)
        names = wording.names_of(problem, for_planners)
    else:
        return
    parts.chart(stock_chart(ledger, names, 380), "Stock, replayed on its sales", "replayed")


def _policy(advice: Advice, row: "pd.Series[float]") -> str:
    lot, point = (counted(round(row[f"buyer_{n}"], 3)) for n in ("order_quantity", "reorder_point"))
    said = f"Order **{lot}** when stock on hand and on order falls to **{point}**."
    if not advice.rules:
        said = f"Order about **{lot}** each time, to top up what will be left."
    elif advice.item.forecast:
        said += " That point moves with the forecast."
    served, cost = rough_percent(row["fill_rate"]), money(row["total"])
    said += f" It promises {served} from stock, at {cost} a year."
    if pd.notna(on_its_past := row["replayed_fill_rate"]):
        said += f" On its own past sales it serves **{rough_percent(on_its_past)}**."
    if row["vendor_rule"]:
        said += f" The warehouse should {row['vendor_rule']}."
    return said


def _fitted_rate(sales: PastSales, scenario: Scenario) -> None:
    fitted = scenario.rate.scaled(period_in_years(sales.period))
    parts.chart(sales_chart(sales, fitted), "Sales and the fitted range", "sold")
    size = f", in sales of {quantity(scenario.sale_size)}" if scenario.sale_size else ""
    st.caption(
        f"The rate is {quantity(fitted.low)} to {quantity(fitted.high)} a "
        f"{sales.period}{size}. Chance takes single {sales.period}s beyond that."
    )


def _with_short_points(scenario: Scenario) -> Scenario:
    """A fit's seventeen digits would overflow the form's boxes."""
    demand = scenario.demand
    return replace(scenario, demand=type(demand)(*(float(f"{x:.5g}") for x in demand.points)))


def _open_in_decide(advice: Advice, scenario: Scenario) -> None:
    space = workspace.plan()
    space.load(_with_short_points(scenario) if advice.item.sales else scenario)
    differences = ["follows its forecast"] if advice.item.forecast else []
    differences += ["loses the sales that it cannot serve"] if advice.item.loses_sales else []
    if differences:
        space.caveat = (
            scenario.name,
            (
                f"Here customers wait, and today's rate holds for good. On Items this item "
                f"{' and '.join(differences)}, so its order can differ."
            ),
        )
    navigation.go_to("decide")


@parts.section
def show(desk: Desk) -> None:
    job, frame = desk.job, desk.orders()
    with st.container(horizontal=True, vertical_alignment="bottom"):
        if (place := _pick_row(frame)) is None:
            return
        advice, row = job.advice(place), frame.loc[place]
        hint = "Decide plans one shop alone." if row["location"] else None
        asked = st.button("Open in Decide", key="open_item", disabled=not advice, help=hint)
    remark = markup.literal(row["error"] or row["warnings"])
    if not (advice and (scenario := advice.item.scenario)):
        st.markdown(remark)
        return
    if asked:
        _open_in_decide(advice, scenario)
    sales, stock = advice.item.sales, job.stock(place, desk.typed)
    if "order_now" in desk.typed.get(job.names[place], {}):
        st.markdown(f"You changed this order to **{counted(row['order_now'])}**.")
    elif stock:
        st.markdown(outlook.why(advice, stock, row["order_now"], row["buyer_reorder_point"]))
    else:
        st.markdown(_policy(advice, row))
    left, right = st.columns([3, 2]) if sales else (st.container(),) * 2
    with left:
        if sales and (forecaster := job.plan.forecaster):
            figure = forecast_chart(sales, forecaster.seasonal_past(place), advice.ahead)
            parts.chart(figure, "Sales and their forecast", "sold")
        elif sales:
            _fitted_rate(sales, scenario)
    with right:
        if stock:
            ahead = outlook.stock_ahead(advice, stock, row["order_now"])
            parts.chart(stock_ahead_chart(ahead), "Stock in the days ahead", "ahead")
        elif not (advice.item.forecast or advice.item.loses_sales):
            _replay(job.chain_of(place))
        else:
            st.caption("Give its stock under “Order today” to see how long that will last.")
    if said := " ".join(filter(None, [_policy(advice, row) if stock else "", remark])):
        st.caption(said)
