"""What can be opened below Overview's board."""

from collections.abc import Callable
from typing import NamedTuple

import streamlit as st

from fsc import evaluate
from fsc.analysis import simulations
from fsc.charts.stock import stock_chart
from fsc.charts.theme import FIRM
from fsc.formatting import excess, money, percent, quantity
from fsc.messages import by_model
from fsc.problem import Scenario, wording
from fsc.ui.forms import own_policy, study_form
from fsc.ui.sections import cost_ranges
from fsc.ui.state import cached, workspace
from fsc.ui.widgets import markup, parts


class Panel(NamedTuple):
    label: str
    draw: Callable[[Scenario], None]


def _total(scenario: Scenario) -> str:
    total, title = money(cached.solve(scenario).costs.total), by_model(scenario.model)
    return f"The optimum costs **{total}** a year, {title}."


def _bar(part: str, cost: float) -> markup.Bar:
    firm, kind = part.split("_")
    label = wording.PART_LABELS[part]
    return markup.Bar(label, cost, money(cost), FIRM[firm].colour, f"fsc-{kind}")


def _parts(scenario: Scenario) -> None:
    costs, model = cached.solve(scenario).costs, cached.model_of(scenario)
    figures, notes = st.columns(2, gap="medium")
    bars = [_bar(*part) for part in wording.parts_of(scenario.problem, costs).items()]
    figures.html(f'<div id="parts">{markup.bars(bars)}</div>')
    said = (f"It is {model.summary}. {model.caveat}", *map(parts.worded, costs.warnings))
    rows = [*((bar.label, bar.figure) for bar in bars), ("Total", money(costs.total))]
    with figures:
        title = f"The six parts, {by_model(scenario.model)}"
        parts.downloads(rows, ("Part", "Cost a year"), title)
    notes.markdown(_total(scenario) + "".join(f"\n- {markup.literal(note)}" for note in said))


def _stock(scenario: Scenario) -> None:
    level = simulations.typical_level(scenario)
    ledger = simulations.stock_over_time(scenario, cached.solve(scenario).policy, level)
    figure = stock_chart(ledger, wording.names_of(scenario.operating_problem))
    parts.chart(figure, "Both firms' stock over time")
    st.caption(f"With demand at {quantity(level)} units per lead time. {wording.STOCK_MEANS}")


def _try_a_policy(scenario: Scenario) -> None:
    best, title = cached.solve(scenario), by_model(scenario.model)
    st.caption("A field left empty keeps the optimum's value.")
    policy = own_policy.ask(workspace.study(), scenario.problem, best.policy)
    costs = evaluate(scenario, policy) if policy else best.costs
    gap = excess(costs.total, best.costs.total) if policy else None
    own, optimum, fill_rate = st.columns(3)
    own.metric(f"Your policy, {title}", money(costs.total), gap, "inverse")
    optimum.metric(f"The optimum, {title}", money(best.costs.total))
    fill_rate.metric("Your fill rate, in the long run", percent(costs.fill_rate))
    rows = [(wording.PART_LABELS[name], name) for name in wording.parts_of(scenario.problem, costs)]
    rows += [
        (f"{firm.capitalize()}'s total", f"{firm}_total")
        for firm in wording.firms_of(scenario.problem)
    ]
    parts.table(
        ((label, *(money(getattr(c, name)) for c in (costs, best.costs))) for label, name in rows),
        ("Cost a year", "Your policy", "The optimum"),
        f"Your policy beside the optimum, {title}",
    )
    parts.notes(warning for warning in costs.warnings if warning not in best.costs.warnings)


def _inputs(scenario: Scenario) -> None:
    st.markdown(_total(scenario))
    study_form.rarer_inputs(workspace.study())


def _ranges(scenario: Scenario) -> None:
    cost_ranges.show(scenario, "press ± beside it, or type a range such as `3..5..9`.")


RANGES = "ranges"
DETAILS = {
    "parts": Panel(":material/bar_chart: The six parts, and notes", _parts),
    RANGES: Panel(":material/change_history: Costs as ranges", _ranges),
    "stock": Panel(":material/timeline: Stock over time", _stock),
    "own": Panel(":material/edit: Type your own policy", _try_a_policy),
    "inputs": Panel(":material/tune: More inputs", _inputs),
}
