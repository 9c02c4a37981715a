"""For each firm: demand's tail above a reorder point, and the curve that its centroid traces."""

from contextlib import suppress

import streamlit as st

from fsc.analysis import shortage as analysis
from fsc.charts.membership import membership_chart
from fsc.charts.theme import FIRM
from fsc.errors import InputError
from fsc.formatting import quantity
from fsc.problem import Scenario, labels
from fsc.problem.entries import point_names
from fsc.problem.fields import FIRMS, POINTS
from fsc.problem.values import read_amount
from fsc.ui import programs
from fsc.ui.board import board, entry_controls, shortage
from fsc.ui.board.frames import Recipe
from fsc.ui.forms import study_form
from fsc.ui.shell import page
from fsc.ui.state import cached, workspace
from fsc.ui.state.workspace import Workspace
from fsc.ui.widgets import copying, formulas, inputs, live, markup, parts

_POINTS = {f"{firm}_point": firm for firm in FIRMS}


def _firm_panel(scenario: Scenario, firm: str) -> str:
    about = "demand in its lead time"
    if firm == "vendor":
        about += ", which is s = Lᴀ / Lʙ times the buyer's"
    heading = markup.words(f"**{firm.capitalize()}:** {about}")
    header = f'<h2 style="--fsc-accent: {FIRM[firm].colour}">{heading}</h2>'
    if firm not in shortage.firms_of(scenario):
        why = markup.passage("The vendor has no lead time, so it meets no demand while it waits.")
        return f"<section><header>{header}</header>{why}</section>"
    return (
        f"<section><header>{header}{board.row(f'{firm}_point', 'field')}</header>"
        + live.chart_place(f"{firm}-tail", f"The {firm}'s demand, shaded above its reorder point")
        + live.chart_place(f"{firm}-curve", f"The {firm}'s shortage at each reorder point")
        + f'<div id="{firm}-reading" class="fsc-result" role="status"></div></section>'
    )


def _take_edits(space: Workspace) -> str:
    """Returns what is wrong with a typed reorder point."""
    for edit in board.edits("demand"):
        if edit.name in POINTS:
            entry_controls.take(space, edit)
        elif edit.name in _POINTS:
            try:
                typed = edit.text if edit.value is None else edit.value
                st.session_state[edit.name] = read_amount("Reorder point", typed)
            except InputError as error:
                return str(error)
    return ""


@parts.section
def _board() -> None:
    space = workspace.study()
    mistyped = _take_edits(space)
    scenario, _, problem = study_form.shown_or_example(space)
    best = None
    with suppress(InputError):
        best = cached.solve(scenario)
    policy = best.policy if best else None
    points = st.session_state.get("buyer_point"), st.session_state.get("vendor_point")
    scene = shortage.frame(scenario, best, points)

    names = point_names(space.entries)
    controls = entry_controls.controls(space, scenario, names, shortage.frame, points)
    for firm, given in zip(shortage.firms_of(scenario), points, strict=False):
        point = shortage.point_of(scenario, policy, firm, given)
        if given not in (None, point):
            mistyped = (
                f"{quantity(given or 0)} lies off the {firm}'s picture, so r is {quantity(point)}."
            )
            del st.session_state[f"{firm}_point"]
        controls[f"{firm}_point"] = board.Control(
            f"{firm.capitalize()}'s reorder point",
            shortage.scale_of(shortage.demand_of(scenario, firm)).values.tolist(),
            point,
            f"{point:.4g}" if point < 1e4 else f"{point:.0f}",
            Recipe(shortage.point_frames, (scenario, policy, firm)),
            heading="Drag r, or type",
        )
    if problem:
        hint = markup.waiting(parts.worded(labels.hint(problem, space.entries)))
        scene |= {board.STALE: True, "hint": hint}
    else:
        scene["hint"] = markup.passage(*filter(None, [mistyped, *inputs.ambiguities(space, names)]))

    sliders = "".join(board.row(name, colour=FIRM["buyer"].colour) for name in names)
    layout = (
        f'<div class="fsc-board fsc-shortage-board"><div class="fsc-points">{sliders}</div>'
        f"{''.join(_firm_panel(scenario, firm) for firm in FIRMS)}"
        f"{board.text_place('hint', 'fsc-hint')}</div>"
    )
    board.show("demand", layout, scene, controls)
    copying.offer(
        programs.shortage, scenario, [controls[n].value for n in _POINTS if n in controls]
    )
    if policy and (box := parts.fold("The time between orders", "schedule")):
        with box, parts.reporting_errors():
            days = analysis.time_between_orders(scenario, policy)
            figure = membership_chart(days, "buyer", "Time (days)")
            parts.chart(figure, "Membership function of the time between orders")


study_form.draw(page.begin(), with_points=False)
_board()
formulas.show("shortage")
