"""Demand, the costs, the trade-off that they lead to, and the chain at work, on one screen."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from fsc import checks
from fsc.charts import trade_off, triangle
from fsc.charts.theme import FIRM, KIND, RUNNING, with_moves
from fsc.errors import InputError
from fsc.formatting import change, money
from fsc.methods import Solution
from fsc.problem import DECISION_MODEL, Scenario, labels
from fsc.problem.entries import point_names
from fsc.problem.field import Field
from fsc.problem.fields import FIELDS, FIRMS, of_firm
from fsc.problem.values import read_amount
from fsc.ui import programs
from fsc.ui.board import alpha_view, board, chain, cost_ranges, entry_controls, overview
from fsc.ui.board.frames import Recipe
from fsc.ui.board.overview import (
    BY_ALPHA,
    BY_POINT,
    BY_QUANTITY,
    CLOSE_UP,
    CURVE,
    TRIANGLE,
    VIEW,
    View,
)
from fsc.ui.forms import study_form
from fsc.ui.sections import overview_details
from fsc.ui.shell import navigation, page
from fsc.ui.state import cached, carrying, workspace
from fsc.ui.state.workspace import Shown, Workspace
from fsc.ui.widgets import copying, inputs, live, markup, parts

_OWN, _TO_OPEN = "overview_own", "overview_to_open"
_ALPHA, _MISTYPED = "alpha", "overview_mistyped"
_COLOURS = {
    "order_cost": KIND["ordering"].colour,
    "holding_cost": KIND["holding"].colour,
    "shortage_cost": KIND["shortage"].colour,
}
_COSTS = {firm: [f for f in of_firm(firm) if f.is_cost and f.required] for firm in FIRMS}
_LEAD_TIMES = [f"{firm}_lead_time" for firm in FIRMS]
_WAYS_ON = (
    ("lessons", navigation.TEACH, "Lessons for a class"),
    ("sensitivity", navigation.CHECK, "Slide through its tables"),
    ("decide", navigation.PLAN_STOCK, "From guesses or past sales"),
)


def _demand_panel(space: Workspace) -> str:
    fields = "".join(board.row(name, "field") for name in point_names(space.entries))
    return (
        '<section class="fsc-demand"><header><h2>Demand</h2></header>'
        f"{live.chart_place(TRIANGLE, 'Demand as a fuzzy number, with the reorder point')}"
        f'<div class="fsc-fields">{fields}</div>{board.text_place("hint", "fsc-hint")}</section>'
    )


def _costs_panel(scenario: Scenario) -> str:
    def of(firm: str, rows: str) -> str:
        role = markup.words(f"**{firm.capitalize()}**, who {study_form.ROLES[firm]}")
        return f'<h3 style="--fsc-accent: {FIRM[firm].colour}">{role}</h3>{rows}'

    def cost(field: Field) -> str:
        return cost_ranges.row(
            field.key, scenario.input(field.key), field.title, _COLOURS[field.name]
        )

    costs = (of(firm, "".join(map(cost, _COSTS[firm]))) for firm in FIRMS)
    times = (of(firm, board.row(f"{firm}_lead_time", colour=FIRM[firm].colour)) for firm in FIRMS)
    return (
        '<section class="fsc-costs"><header class="fsc-tabs" role="radiogroup" aria-label="Inputs">'
        '<label><input type="radio" name="inputs" checked>Costs</label>'
        '<label><input type="radio" name="inputs" value="times">Lead times</label></header>'
        f'<div class="fsc-first">{"".join(costs)}<p class="fsc-hint">Per order, per unit held for '
        "a year, and per unit short. Not sure of one? Press ±.</p></div>"
        f'<div class="fsc-second">{"".join(times)}<p class="fsc-hint">From ordering to delivery. '
        "Slide in days, or type a time such as “2 weeks”.</p></div></section>"
    )


def _result_panel(view: View) -> str:
    place, by_alpha = board.text_place, view.kind == BY_ALPHA
    slider = board.row(_ALPHA, colour=RUNNING.colour) if by_alpha else ""
    shows = "The fuzzy cost" if by_alpha else "Ordering, holding and shortage costs, and their sum"
    return (
        '<section class="fsc-answer"><header>'
        '<div id="total" class="fsc-result" role="status"></div>'
        f"{place('change', 'fsc-result')}{place('views', 'fsc-choice')}</header>"
        f'<div class="fsc-result">{place("annual-demand")}{place("running")}'
        f"{place('ranges')}</div>"
        f"{live.chart_place(CURVE, shows)}{slider}"
        f"{place('reading', 'fsc-result')}</section>"
    )


def _take_alpha(edit: board.Edit) -> None:
    try:
        typed = read_amount("α", edit.text) if edit.value is None else edit.value
        st.session_state[VIEW] = st.session_state[VIEW]._replace(alpha=checks.share("α", typed))
    except InputError as error:
        st.session_state[_MISTYPED] = str(error)


def _take_edits(space: Workspace) -> None:
    state, model = st.session_state, space.entries["model"]
    state.setdefault(VIEW, View(BY_QUANTITY, (0, 0)))
    for edit in (edits := board.edits("overview")):
        if edit.name == "view" and edit.text in (BY_QUANTITY, BY_POINT, BY_ALPHA, CLOSE_UP):
            state[VIEW] = View(edit.text, (0, 0), alpha=state[VIEW].alpha)
        elif edit.name == _ALPHA:
            _take_alpha(edit)
        elif edit.name == "follow_demand":
            space.change({"annual_demand": ""})
        elif edit.name == "model":
            space.change({"model": DECISION_MODEL})
        elif edit.name == "why":
            navigation.go_to("models")
        elif edit.name == "open":
            state[_TO_OPEN] = overview_details.RANGES
        elif edit.name in FIELDS and FIELDS[edit.name].unit:
            entry_controls.take(space, edit)
        else:
            usable = study_form.shown_or_example(space).scenario
            entry_controls.take_range(space, usable, edit)
        state[_OWN] = (dict(space.entries), edit.value) if edit.name == trade_off.OWN else None
    # The model's switch and the row of details stand outside the board.
    if edits and (space.entries["model"] != model or _TO_OPEN in state):
        st.rerun()


def _view(space: Workspace, scenario: Scenario, best: Solution) -> View:
    view = st.session_state[VIEW]
    if view.kind == CLOSE_UP and not cached.model_of(scenario).lattice_only:
        view = View(BY_QUANTITY, (0, 0))
    span = entry_controls.demand_scale(space, scenario.demand)[:2]
    view = st.session_state[VIEW] = view._replace(demand=span).suited_to(scenario, best)
    return view


def _ghosts(scenario: Scenario, view: View) -> dict[str, Any]:
    """What a scenario leaves behind in the pictures of the next."""
    best = cached.solve(scenario)
    curve = overview.curve_of(scenario, best.policy, view)
    return {
        TRIANGLE: [triangle.ghost_move(scenario.demand)],
        CURVE: trade_off.ghost_moves(curve, getattr(best.policy, view.against)),
        "change": f"was {money(best.costs.total)}",
    }


def _scene(space: Workspace, shown: Shown, view: View) -> dict[str, Any]:
    scenario, earlier, problem = shown
    best = cached.solve(scenario)
    scene = overview.frame(scenario, best, view) | {"change": ""}
    if earlier and (earlier.model, earlier.demand_per) == (scenario.model, scenario.demand_per):
        before = cached.solve(earlier)
        if change(best.costs.total, before.costs.total) or earlier.demand != scenario.demand:
            scene = with_moves(scene, _ghosts(earlier, view))
        # Under `tables` the reading explains the drop in the curve, which matters more.
        if scenario.model != "tables" and view.kind == BY_QUANTITY:
            scene["reading"] = (
                overview.why_it_jumped(before.policy, best.policy) or scene["reading"]
            )
    if scenario.problem.has_fuzzy_costs:
        with suppress(InputError):  # too slow for a page, which the details will say
            regret = cached.robustness(scenario).worst_regret
            scene["ranges"] = overview.cost_ranges(scenario, best, regret)
    scene["views"] = "against " + "".join(
        board.button(kind, "view", kind, pressed=kind == view.kind)
        for kind in (BY_QUANTITY, BY_POINT, BY_ALPHA)
    )
    if mistyped := st.session_state.pop(_MISTYPED, None):
        scene["reading"] = markup.waiting(mistyped)
    if problem:
        hint = markup.waiting(parts.worded(labels.hint(problem, space.entries)))
        return scene | {board.STALE: True, "hint": hint}
    if ambiguities := inputs.ambiguities(space, space.entries):
        scene["hint"] = markup.passage(*ambiguities)
    return scene


@parts.section
def _board(detail: Callable[[Scenario], None] | None, below: DeltaGenerator) -> None:
    space = workspace.study()
    _take_edits(space)
    shown = study_form.shown_or_example(space, cached.solve)
    scenario, best = shown.scenario, cached.solve(shown.scenario)
    view = _view(space, scenario, best)
    scene, curve = _scene(space, shown, view), overview.curve_of(scenario, best.policy, view)

    entries, own = st.session_state.get(_OWN) or (None, None)
    place = curve.place(getattr(best.policy, view.against))
    if entries == space.entries and own is not None:
        place = curve.place(own)
        scene = with_moves(scene, overview.own_frame(scenario, best, view, place))

    costs = [field.key for firm in FIRMS for field in _COSTS[firm]]
    keys = [*point_names(space.entries), *costs, *_LEAD_TIMES]
    controls = entry_controls.controls(space, scenario, keys, overview.frame, view)
    controls[trade_off.OWN] = board.Control(
        f"Your own {view.against.replace('_', ' ')}",
        curve.x.tolist(),
        float(curve.x[place]),
        "",
        Recipe(overview.own_frames, (scenario, best, view)),
    )
    if view.kind == BY_ALPHA:
        if scenario.random_customers:  # each frame would take 33 prices
            controls = {name: control._replace(recipe=None) for name, control in controls.items()}
        frames = Recipe(alpha_view.frames, (scenario, best.policy, TRIANGLE, CURVE))
        text = f"{view.alpha:g}"
        controls[_ALPHA] = board.Control(
            "α", alpha_view.ALPHAS, view.alpha, text, frames, "Level α"
        )
    panels = (
        _demand_panel(space) + _costs_panel(scenario) + _result_panel(view) + chain.layout(scenario)
    )
    policy = overview.own_policy(best, curve, place)
    runs = Recipe(chain.runs, (scenario, policy))
    alpha = view.alpha if view.kind == BY_ALPHA else None
    copying.offer(programs.overview, scenario, None if policy == best.policy else policy, alpha)
    layout = f'<div class="fsc-board fsc-overview">{panels}</div>'
    board.show("overview", layout, scene, controls, _ghosts(scenario, view), runs)
    with below.container():
        if detail:
            with st.container(border=True, key="opened"), parts.reporting_errors():
                detail(scenario)


title_row = page.begin(
    "How much should a shop and its warehouse order, and when, if demand is only roughly known?"
)
study_form.draw(title_row, with_drawers=False)

# What never changes is drawn outside the board, so that a move has less to redraw.
top = st.container()
if _TO_OPEN in st.session_state:
    st.session_state["opener"] = st.session_state.pop(_TO_OPEN)
with st.container(horizontal=True, vertical_alignment="center"):
    chosen = st.pills(
        "More about this result",
        list(overview_details.DETAILS),
        format_func=lambda name: overview_details.DETAILS[name].label,
        key="opener",
        label_visibility="collapsed",
    )
    st.space("stretch")
    carrying.to_plan()
details = st.container()
for column, (name, title, words) in zip(st.columns(3, border=True), _WAYS_ON, strict=True):
    with column:
        navigation.link(name, f"**{title}**\u2003:gray[{words}]")
with top:
    _board(overview_details.DETAILS[chosen].draw if chosen else None, details)
