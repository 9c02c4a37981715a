"""Ten runs of the genetic algorithm, in the form of the paper's Table 1."""

import numpy as np
import streamlit as st

from fsc import limits
from fsc.errors import InputError
from fsc.formatting import money
from fsc.models import MODELS
from fsc.studies import search
from fsc.ui import parts, work
from fsc.ui.views.genetic_settings import Inputs

_TEN = "ga_ten"


def show(inputs: Inputs, *, asked: bool) -> None:
    scenario, chosen, _ = inputs
    if asked:
        with parts.reporting_errors():
            if (size := chosen.population * chosen.generations) > limits.INDIVIDUALS_IN_TEN_RUNS:
                problem = (
                    f"times generations is {size:,}, above the limit of "
                    f"{limits.INDIVIDUALS_IN_TEN_RUNS:,} for ten runs."
                )
                raise InputError("population", problem)
            steps = len(MODELS[scenario.model].subproblems(scenario)) * (chosen.generations + 1)
            columns = dict(work.with_progress(search.ten_runs(*inputs), steps, "Running"))
            st.session_state[_TEN] = inputs, search.runs_table(columns)
    if _TEN not in st.session_state:
        return
    then, frame = st.session_state[_TEN]
    with st.expander(
        f"Ten runs, with seeds {then.seed} to {then.seed + search.RUNS - 1}",
        expanded=True,
        icon=":material/table:",
    ):
        if then != inputs:
            parts.stale_note()
        rows = (
            (str(run), *(money(c) if c < np.inf else "none allowed" for c in costs))
            for run, *costs in frame.itertuples(index=False)
        )
        parts.table(rows, frame.columns)
        parts.download_csv(frame.replace(np.inf, None), "ten-runs")
