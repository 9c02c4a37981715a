"""The paper's algorithm, run live."""

import math
import time
from functools import lru_cache

import numpy as np
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from fsc.charts import genetic as charts
from fsc.charts.theme import Figure
from fsc.formatting import excess, money, quantity
from fsc.scenario import Scenario
from fsc.solvers.genetic import Evolution, Settings
from fsc.studies import search, wording
from fsc.studies.search import LiveRun
from fsc.ui import parts, work
from fsc.ui.live_chart import LiveChart
from fsc.ui.views import genetic_ten_runs
from fsc.ui.views.genetic_settings import Inputs

_RUN = "ga_live"
_FRAME_SECONDS = 0.4
_PACE_SECONDS = {"Slow": 40, "Class": 15, "Quick": 4, "Instant": 0}
_MOST_CHILDREN_IN_A_FRAME = 40_000


@lru_cache(maxsize=16)
def _surface(
    scenario: Scenario, subproblem: int | None, chosen: Settings, point: float
) -> search.Surface:
    return search.cost_surface(Evolution(scenario, subproblem, chosen, [0]), point)


class _Stage:
    """A run's progress bar and two charts."""

    def __init__(self, run: LiveRun, *, large: bool) -> None:
        self._run, self._bar = run, st.empty()
        self._show_progress()
        left, right = (st.container(), st.container()) if large else st.columns([6, 5])
        with left, parts.card("Best and mean cost"):
            self._curves = LiveChart(
                self._curves_chart(), "Best and mean cost by generation", f"curves-{run.generation}"
            )
            st.caption(
                "There is a panel for each sub-problem. " * (len(run.progress) > 1)
                + "The mean is over the policies that keep the constraints, and starts far above."
            )
        with right, parts.card("The population"):
            drawing = st.container()
            self._shown = self._choose_case()
            with drawing:
                self._population = LiveChart(
                    self._population_chart(),
                    "The population on the cost surface",
                    f"population-{self._shown}-{run.generation}",
                )

    def _choose_case(self) -> int:
        progress = self._run.progress
        cheapest = int(np.argmin([case.optimum.costs.total for case in progress]))
        st.caption(
            "Each Q is coloured with its best K1 and K2. Dark is cheap, and blank breaks "
            "a constraint."
        )
        if len(progress) == 1:
            return 0
        return st.segmented_control(
            "Sub-problem",
            range(len(progress)),
            default=cheapest,
            required=True,
            format_func=lambda place: str(progress[place].subproblem),
            key="ga_shown",
        )

    def _show_progress(self) -> None:
        done, total = self._run.generation, self._run.generations
        self._bar.progress(done / total, f"Generation {done:,} of {total:,}")

    def _curves_chart(self) -> Figure:
        run = self._run
        return charts.convergence_chart(run.progress, run.generations, run.inputs[0].model)

    def _population_chart(self) -> Figure:
        (scenario, chosen, _), case = self._run.inputs, self._run.progress[self._shown]
        surface = _surface(scenario, case.subproblem, chosen, case.optimum.policy.reorder_point)
        return charts.population_chart(case, surface)

    def update(self) -> None:
        self._show_progress()
        self._curves.move_to(self._curves_chart())
        self._population.move_to(self._population_chart())


def _set_playing(playing: bool) -> None:
    st.session_state["ga_playing"] = playing


def _start(inputs: Inputs) -> None:
    st.session_state[_RUN] = LiveRun(*inputs)
    _set_playing(True)


def live(inputs: Inputs) -> None:
    run: LiveRun | None = st.session_state.get(_RUN)
    # A run goes on through changes of pace or view, but not through a change of its inputs.
    playing = bool(
        run and st.session_state.get("ga_playing") and run.inputs == inputs and not run.finished
    )
    _set_playing(playing)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.button(
            "Run",
            key="ga_run",
            type="primary",
            icon=":material/play_arrow:",
            on_click=_start,
            args=[inputs],
        )
        if run and not playing and not run.finished and run.inputs == inputs:
            st.button(
                "Continue",
                key="ga_continue",
                icon=":material/resume:",
                on_click=_set_playing,
                args=[True],
            )
        else:
            st.button(
                "Stop",
                key="ga_stop",
                icon=":material/stop:",
                disabled=not playing,
                on_click=_set_playing,
                args=[False],
            )
        ten = st.button(
            "Ten runs, as in Table 1",
            key="ga_ten_runs",
            icon=":material/table:",
            on_click=_set_playing,
            args=[False],
        )
        pace = st.segmented_control(
            "Pace",
            list(_PACE_SECONDS),
            default="Class",
            required=True,
            key="ga_pace",
            persist_state="session",
        )
        # The old layout would stay on the page, faded, until a run ended.
        large = st.toggle("Large charts", key="ga_large", disabled=playing, persist_state="session")
    with st.container():
        genetic_ten_runs.show(inputs, asked=ten)
    with st.container():
        if run and run.inputs != inputs:
            parts.stale_note()
    shown = run or LiveRun(*inputs)  # before the first run, the random start
    stage, results = _Stage(shown, large=large), st.empty()
    _gene_ranges(shown)
    if run and playing:
        _play(run, stage, _PACE_SECONDS[pace])
        st.rerun()
    if run:
        _results(run, results)


def _play(run: LiveRun, stage: _Stage, seconds: float) -> None:
    frames = max(1.0, seconds / _FRAME_SECONDS)
    step = min(
        math.ceil(run.generations / frames), _MOST_CHILDREN_IN_A_FRAME // run.inputs[1].population
    )
    while not run.finished:
        due = time.monotonic() + (_FRAME_SECONDS if seconds else 0)
        with work.turn():
            run.advance(step)
        time.sleep(max(0.0, due - time.monotonic()))
        if not run.finished:
            stage.update()


def _results(run: LiveRun, place: DeltaGenerator) -> None:
    title = (
        "What it found" if run.finished else f"What it has found by generation {run.generation:,}"
    )
    with place.container(), parts.card(title):
        rows = []
        for case in run.progress:
            optimum = case.optimum.costs.total
            found = (
                (wording.symbols(case.policy), money(case.best[-1]), excess(case.best[-1], optimum))
                if case.policy
                else ("No allowed policy", "", "")
            )
            rows.append((search.case_name(case.subproblem), *found[:2], money(optimum), found[2]))
        parts.table(rows, ("Case", "Best policy", "Its cost", "Exact optimum", "Gap"))
        parts.download_csv(search.history_table(run.progress), "generations")


def _gene_ranges(run: LiveRun) -> None:
    with st.expander("The genes' ranges"):
        parts.table(
            (
                (
                    search.case_name(case),
                    *(
                        f"{quantity(gene.min())} to {quantity(gene.max())} ({bits} bits)"
                        for gene, bits in zip(
                            evolution.space.genes, evolution.gene_bits, strict=True
                        )
                    ),
                )
                for case, evolution in run.evolutions.items()
            ),
            ("Case", "Q", "r", "K1", "K2"),
        )
