"""Shops in a table, the plan as a diagram, and below them what the plan is worth."""

from dataclasses import replace

import streamlit as st

from fsc.analysis import robustness
from fsc.charts.network import DIAGRAM_STYLE, diagram, shift_chart
from fsc.errors import InputError
from fsc.formatting import quantity
from fsc.io.scenario_file import write_scenario
from fsc.planning import network_advice as words
from fsc.problem import DECISION_MODEL, Network, NetworkCosts
from fsc.problem.network_entries import network_of
from fsc.ui.forms import network_form, sharing
from fsc.ui.sections import cost_ranges
from fsc.ui.shell import page
from fsc.ui.state.network_jobs import REPLICATIONS, planned, simulated, unless_stopped, worth_of
from fsc.ui.widgets import live, markup, parts

_HINT = (
    "Click a cell to change it, or paste rows from a spreadsheet. The last line adds a shop. "
    "Days are the time to deliver. Ordering is the cost of one order, and "
    "holding that of a unit for a year."
)
_SIMULATED = "network_simulated"


@parts.section
def _cost_ranges(network: Network) -> None:
    costs = planned(network).best.costs
    total = robustness.fuzzy_total(network.problem, costs)
    with parts.card("If the costs are otherwise"):
        said, drawing = st.columns([2, 3], gap="medium")
        said.markdown(robustness.in_words(total, emphasis="**"))
        said.caption(
            "The plan takes each cost at its centroid. How far it may be from the best plan is "
            "not worked out for a network, whose ranges have too many combinations."
        )
        with drawing:
            cost_ranges.total_as_fuzzy_number(total, costs.total, DECISION_MODEL)


def _details(network: Network) -> bool:
    """Returns whether the comparisons are done."""
    best = planned(network).best
    warnings = best.costs.warnings
    parts.notes(warnings[:3])
    if warnings[3:]:
        with st.expander(f"{len(warnings) - 3} more notes"):
            parts.notes(warnings[3:])
    st.caption(" ".join(words.CAVEATS))
    if network.problem.has_fuzzy_costs:
        _cost_ranges(network)
    with st.container():
        is_compared = unless_stopped(network, worth_of, "worth")
    if is_compared and (worth := worth_of(network)):
        savings, shifted = worth
        left, right = st.columns(2)
        with left, parts.card("What it saves"):
            st.html(markup.passage(*words.saved(best.costs, savings)))
            if isinstance(savings.apart, NetworkCosts):
                _table(
                    words.gains(network, best.costs, savings.apart),
                    words.GAINS,
                    "What each shop gains",
                )
        caption = "As the warehouse keeps more, the shops need less. Order quantities stay."
        with right, parts.card("Where to keep the safety stock", caption):
            figure = shift_chart(shifted, best, "This plan")
            parts.chart(figure, "Cost as safety stock moves to the warehouse", "shift")
    with parts.card("Check it by simulation"), parts.reporting_errors():
        _check(network)
    return is_compared


def _table(rows: list[list[str]], header: tuple[str, ...], title: str) -> None:
    st.html(f'<div class="fsc-table fsc-named" tabindex="0">{markup.table(rows, header, -1)}</div>')
    parts.downloads(rows, header, title)


def _check(network: Network) -> None:
    if st.session_state.get(_SIMULATED) != network:
        st.caption("Random customers meet this plan, sale by sale, with none of its formulas.")
        st.button(
            "Simulate",
            key="simulate",
            on_click=st.session_state.update,
            args=[{_SIMULATED: network}],
        )
    elif unless_stopped(network, simulated, "simulation"):
        run, years = simulated(network)
        st.caption(
            f"{REPLICATIONS} runs of {quantity(years)} years, each at its own level of sales. A "
            "shop's row is its fill rate."
        )
        _table(
            words.checks(network, planned(network).best.costs, run),
            words.CHECKS,
            "The plan, checked by simulation",
        )
        parts.notes(run.costs.warnings[:3])


def _share(network: Network | None, is_compared: bool) -> None:
    network_form.text_field("name", "Network name")
    if network:
        named = replace(network, name=network_form.draft().entries.name)
        stem = sharing.file_stem(words.title(named))
        found = (planned(network), worth_of(network)) if is_compared else None

        def report() -> str:
            from fsc.charts.network_report import html_report  # here, as it is slow to load

            return html_report(named, *found) if found else ""

        with st.container(horizontal=True):
            explanation = "The network as a JSON file, which `fsc solve` reads too."
            parts.download("Save", lambda: write_scenario(named), f"{stem}.json", help=explanation)
            explanation = "One HTML file that opens offline and prints."
            parts.download("Report", report, f"{stem}.html", help=explanation, disabled=not found)
    st.caption("This link opens the page with these inputs, wherever this server can be reached.")
    st.code(network_form.link(), language=None, wrap_lines=True, height=parts.px(120))


tools = page.begin()
draft = network_form.up_to_date()
sentence = st.container(key="result")
form, drawing = st.columns([69, 31])
with form.container(gap="xsmall"):
    network_form.warehouse()
    network_form.shops()
    status = st.container(gap="xsmall")
with tools:
    network_form.opening()
    share = parts.drawer("Share")

network, problem = None, ""
with status:
    try:
        network = replace(network_of(draft.entries), name="")  # so a new name needs no solve
        if unless_stopped(network, planned, "plan"):
            draft.shown = planned(network)
        else:
            problem = "The plan for these numbers is not worked out yet."
    except InputError as error:
        problem = words.problem(error)
    parts.hint(problem or _HINT, ["result", "diagram"] if problem else [])
if shown := draft.shown:
    with sentence:
        live.text("reading", markup.passage(words.result(shown.best.costs, shown.warehouse)))
    with drawing.container(key="diagram"):
        st.html(
            f'<style>{DIAGRAM_STYLE}</style><div class="fsc-diagram" tabindex="0">'
            f"{diagram(shown)}</div>"
        )
is_compared = False
if network and not problem:
    is_compared = _details(network)
if share:
    with share:
        _share(network, is_compared)
