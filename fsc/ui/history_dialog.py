"""Builds the triangle from pasted sales."""

import statistics

import streamlit as st

from fsc.charts.membership import history_chart
from fsc.errors import echo
from fsc.files.lists.dates import SALES_PERIODS
from fsc.files.pasted_sales import read_pasted_sales
from fsc.formatting import exact, quantity
from fsc.fuzzy import Triangle
from fsc.scenario import document, labels
from fsc.scenario.history import most_left_out, triangle_from_sales
from fsc.ui import markup, parts
from fsc.ui.workspace import Workspace


def button(space: Workspace) -> None:
    if st.button(
        "From sales history…", key="history", icon=":material/content_paste:", type="tertiary"
    ):
        _show(space)


@st.dialog("Demand from sales history", width="medium")
def _show(space: Workspace) -> None:
    text = st.text_area(
        "Sales in each period",
        placeholder="96, 107, 88, 131, 102",
        help="Type them, or paste a row or a column from a spreadsheet.",
        key="history_text",
        persist_state="session",
    )
    st.caption(
        "The triangle is the lowest, the median and the highest period. It is kept as a rate, so "
        "demand during the lead time is that rate times the lead time."
    )
    if not text.strip():
        st.button("Read these sales", type="primary")
        return
    with parts.reporting_errors():
        _estimate(space, text)


def _estimate(space: Workspace, text: str) -> None:
    sales, left_out, labelled = read_pasted_sales(text)
    period = st.segmented_control(
        "Each figure is one",
        list(SALES_PERIODS),
        default=labelled or "week",
        required=True,
        key=f"history_period_{labelled}",
    )
    period, count = SALES_PERIODS[period]
    if count > 1:  # a third of a quarter would otherwise fill its field with digits
        sales = [float(f"{units / count:.6g}") for units in sales]
    most = most_left_out(len(sales))
    trimmed = st.slider("Unusual periods to leave out at each end", 0, most) if most else 0
    estimate = triangle_from_sales(sales, trimmed)
    mean = quantity(statistics.fmean(sales))
    summary = f"{len(sales)} periods, with a mean of {mean} a {period}."
    if left_out:
        summary += f" Not counted as sales: {echo(', '.join(left_out))}."
    st.markdown(markup.literal(summary))
    parts.notes(estimate.warnings)
    with st.container(horizontal=True, wrap=False):
        typed = {
            name: st.text_input(labels.LABELS[name].text, exact(point))
            for name, point in zip(Triangle.point_names(), estimate.demand.points, strict=True)
        }
    demand = document.read_demand(Triangle.shape, list(typed.values()))
    parts.chart(history_chart(demand, sales, period), "Past sales under the triangle")
    if st.button("Use this demand", type="primary", key="use_history"):
        space.replace({**typed, "shape": Triangle.shape, "per": period, "annual_demand": ""})
        st.rerun()
