"""Ten runs of the genetic algorithm, in the form of the paper's Table 1."""

from functools import lru_cache

import numpy as np
import pandas as pd
import streamlit as st

from fsc import limits
from fsc.analysis import genetic_runs
from fsc.errors import InputError
from fsc.formatting import money
from fsc.messages import by_model
from fsc.methods.models import MODELS
from fsc.ui.sections.genetic_settings import Inputs
from fsc.ui.state import work
from fsc.ui.widgets import parts

_IS_OPEN = "ga_ten_runs_open"


@lru_cache(maxsize=16)
def _final_costs(inputs: Inputs) -> pd.DataFrame:
    scenario, chosen, _ = inputs
    if (size := chosen.population * chosen.generations) > limits.INDIVIDUALS_IN_TEN_RUNS:
        problem = (
            f"times generations is {size:,}, above the limit of "
            f"{limits.INDIVIDUALS_IN_TEN_RUNS:,} for ten runs."
        )
        raise InputError("population", problem)
    steps = len(MODELS[scenario.model].subproblems(scenario.problem)) * (chosen.generations + 1)
    return genetic_runs.runs_table(
        dict(work.with_progress(genetic_runs.ten_runs(*inputs), steps, "Running"))
    )


def _set_open(is_open: bool) -> None:
    st.session_state[_IS_OPEN] = is_open


@st.dialog("Ten runs, as in Table 1", width="medium", on_dismiss=lambda: _set_open(False))
def _show(inputs: Inputs) -> None:
    with parts.reporting_errors():
        frame = _final_costs(inputs)
        title = (
            f"Final costs, {by_model(inputs.scenario.model)}, with seeds {inputs.seed} "
            f"to {inputs.seed + genetic_runs.RUNS - 1}."
        )
        st.caption(title)
        rows = (
            (str(run), *(money(c) if c < np.inf else "none allowed" for c in costs))
            for run, *costs in frame.itertuples(index=False)
        )
        parts.table(rows, frame.columns, title, (frame.replace(np.inf, None), "ten-runs"))


def button(inputs: Inputs) -> None:
    """Its dialog stays open while the page is drawn again, as it is when a run ends."""
    icon = ":material/table:"
    st.button(
        "Ten runs", "ga_ten_runs", icon=icon, type="tertiary", on_click=_set_open, args=[True]
    )
    if st.session_state.get(_IS_OPEN):
        _show(inputs)
