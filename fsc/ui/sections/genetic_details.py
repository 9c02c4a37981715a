"""What lies behind a run's curves: each sub-problem's result and its genes."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from fsc.analysis import genetic_runs
from fsc.analysis.genetic_runs import LiveRun, RunState
from fsc.formatting import excess, money, quantity
from fsc.messages import by_model
from fsc.problem import wording
from fsc.ui.widgets import parts


def show(run: LiveRun) -> None:
    for label, icon, draw in (
        ("What it has found", "checklist", _results),
        ("The genes' ranges", "genetics", _gene_ranges),
    ):
        if box := parts.fold(label, icon):
            with box:
                draw(run)


def _results(run: LiveRun) -> None:
    rows = []
    for case in run.progress:
        optimum = case.optimum.costs.total
        found = (
            (wording.symbols(case.policy), money(case.best[-1]), excess(case.best[-1], optimum))
            if case.policy
            else ("No allowed policy", "", "")
        )
        rows.append((genetic_runs.case_name(case.subproblem), *found[:2], money(optimum), found[2]))
    parts.table(
        rows,
        (
            "Sub-problem",
            "Best policy",
            f"Its cost, {by_model(run.inputs[0].model)}",
            "Optimum",
            "Gap",
        ),
        f"What the genetic algorithm has found by generation {run.generation}",
        (genetic_runs.history_table(run.progress), "generations"),
    )
    st.caption("The optimum is the solver's, which does not search at random.")


def chosen_case(run: LiveRun, place: DeltaGenerator) -> RunState:
    """The sub-problem whose population is shown: at first, the one that holds the optimum."""
    cases = {case.subproblem: case for case in run.progress}
    chosen = place.segmented_control(
        "Show the population of",
        list(cases),
        default=min(cases, key=lambda case: cases[case].optimum.costs.total),
        required=True,
        key=f"ga_shown_{len(cases)}",
    )
    return cases.get(chosen, run.progress[0])


def _gene_ranges(run: LiveRun) -> None:
    rows = (
        (
            genetic_runs.case_name(case),
            *(
                f"{quantity(gene.min())} to {quantity(gene.max())} ({bits} bits)"
                for gene, bits in zip(evolution.space.values, evolution.gene_bits, strict=True)
            ),
        )
        for case, evolution in run.evolutions.items()
    )
    parts.table(rows, ("Sub-problem", "Q", "r", "K1", "K2"), "The genes' ranges")
