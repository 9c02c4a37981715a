"""The paper's algorithm, run live.

A run is not a loop. The browser asks for the board again every few tenths of a second, and each
time the run catches up with the clock. So whatever stops one redraw, the next one carries on.
"""

from typing import NamedTuple

import streamlit as st

from fsc.analysis import genetic_runs
from fsc.analysis.genetic_runs import LiveRun
from fsc.charts import genetic as charts
from fsc.formatting import excess, money
from fsc.messages import by_model
from fsc.methods.genetic import AT_THE_CENTROIDS
from fsc.paper import published
from fsc.problem import Scenario, paper_example, wording
from fsc.ui import programs
from fsc.ui.forms import study_form
from fsc.ui.sections import genetic_details, genetic_settings, genetic_ten_runs
from fsc.ui.shell import page
from fsc.ui.state import cached, player, workspace
from fsc.ui.state.player import Player
from fsc.ui.widgets import breeding, copying, live, markup, parts, subproblems

_PACE_SECONDS = {"Slow": 40, "Class": 15, "Quick": 4, "Instant": 0}


class _Look(NamedTuple):
    seconds: float
    with_mean: bool


def _controls(current: Player | None) -> _Look:
    playing = bool(current and current.playing)
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        icon = ":material/play_arrow:"
        st.button(
            "Run", "ga_run", type="primary", icon=icon, on_click=player.ask, args=[player.start]
        )
        label, icon = ("Continue", "resume") if current and not playing else ("Pause", "pause")
        st.button(
            label,
            key="ga_pause",
            icon=f":material/{icon}:",
            disabled=not current,
            on_click=current.set_playing if current else None,
            args=[not playing],
        )
        icon = ":material/skip_next:"
        st.button("Step", "ga_step", icon=icon, on_click=player.ask, args=[player.step])
        pace = st.segmented_control(
            "Pace",
            list(_PACE_SECONDS),
            default="Class",
            required=True,
            key="ga_pace",
            label_visibility="collapsed",
            persist_state="session",
        )
        with_mean = st.toggle("Show the mean", key="ga_mean", persist_state="session")
    return _Look(_PACE_SECONDS[pace], with_mean)


def _standing(run: LiveRun) -> str:
    best, model = run.leader.best[-1], by_model(run.inputs[0].model)
    said = f"Generation **{run.generation:,} of {run.generations:,}**. "
    said += f"The optimum, {model}, is **{money(run.optimum)}**."
    if not run.leader.policy:
        return said
    return f"{said} The best so far is **{money(best)}**. The gap: {excess(best, run.optimum)}."


def _reading(run: LiveRun) -> str:
    leader = run.leader
    if not leader.policy:
        more = "Try more generations." if run.finished else ""
        return f"No policy keeps the constraints yet. {more}"
    name, policy = genetic_runs.case_name(leader.subproblem), wording.symbols(leader.policy)
    if run.generation == 0:
        return f"Press **Run**, or **Step**. The best of the random start is {policy}."
    if not run.finished:
        return f"{name} leads, with {policy}." if leader.subproblem else f"The best is {policy}."
    if run.beat_the_lattice:
        return (
            f"The run ended **below that optimum**, at {policy}. The optimum is the best point of "
            "the paper's lattice, and genes of another length reach policies between its points."
        )
    if not run.fell_short:
        return f"The run **found the optimum**, at {policy}."
    if not run.is_at_local_optimum():
        return f"The run ended at {policy}, still short of the optimum. Try more generations."
    said = f"The run **stopped at a local optimum**, {policy}: no step of one gene is cheaper."
    if run.inputs[0] != paper_example():
        return said
    bests = [min(costs) for costs in published.TABLE_1]
    stuck = sum(cost > min(bests) + published.PRECISION for cost in bests)
    return f"{said} {stuck} of the paper's {len(bests)} runs fell short too."


def _board(shown: Player, look: _Look, ticking: bool) -> None:
    run = shown.run
    if shown.playing:
        shown.catch_up(look.seconds)
        shown.playing = not run.finished
    if ticking and not shown.playing:
        st.rerun()
    with st.container(horizontal=True, vertical_alignment="center"):
        live.text("reading", markup.passage(_standing(run), _reading(run)))
        if run.finished and run.fell_short and st.button("Try another seed", key="ga_another"):
            genetic_settings.next_seed()
            player.ask(player.start)
            st.rerun()

    height, has_cases = 290 if shown.stepped else 420, run.progress[0].subproblem is not None
    curves, landscape, *key = st.columns([42, 36, 22] if has_cases else 2)
    case = genetic_details.chosen_case(run, key[0]) if has_cases else run.progress[0]
    with curves:
        figure = charts.convergence_chart(
            run.progress, run.generations, shown.earlier, height, with_mean=look.with_mean
        )
        live.chart(figure, "Best cost by generation", "convergence")
    with landscape:
        scenario, settings, _ = run.inputs
        point = case.optimum.policy.reorder_point
        surface = cached.cost_surface(scenario, case.subproblem, settings, point)
        figure = charts.population_chart(case, surface, height)
        live.chart(figure, "The population on the cost landscape", "landscape")
    for column in key:
        with column:
            costs = {
                c.subproblem: money(c.best[-1]) if c.policy else "none yet" for c in run.progress
            }
            live.text("cases", subproblems.picture(costs))
    if shown.stepped and run.generation:
        family = genetic_runs.family(case.latest)
        live.text("family", breeding.table(run.evolutions[case.subproblem], family))
    if scenario.problem.has_fuzzy_costs:
        st.caption(AT_THE_CENTROIDS)
    genetic_details.show(run)
    copying.offer(programs.genetic, *run.inputs, run.generation)


def _show(scenario: Scenario) -> None:
    row = st.container(horizontal=True, vertical_alignment="center", gap="xsmall")
    controls, inputs = row.container(), genetic_settings.inputs(scenario)
    with row:
        genetic_settings.drawer()
        genetic_ten_runs.button(inputs)
    player.do_as_asked(inputs)
    last, current = player.last(), player.unfinished(inputs)
    if last and not current:  # a run goes on through changes of view, but not of its inputs
        last.playing = False
    with controls:
        look = _controls(current)
    if last and last.run.inputs != inputs:
        parts.stale_note()
    shown = last or Player(LiveRun(*inputs), playing=False)  # the random start
    every = player.FRAME_SECONDS if shown.playing else None
    parts.section(_board, every)(shown, look, shown.playing)


study_form.draw(page.begin())
with study_form.last_solvable(workspace.study()) as solvable:
    _show(solvable)
