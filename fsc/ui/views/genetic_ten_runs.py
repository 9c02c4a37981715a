"""Ten runs of the genetic algorithm, in the form of the paper's Table 1."""

from functools import lru_cache

import numpy as np
import pandas as pd
import streamlit as st

from fsc import limits
from fsc.errors import InputError
from fsc.formatting import money
from fsc.models import MODELS
from fsc.studies import search
from fsc.ui import parts, work
from fsc.ui.views.genetic_settings import Inputs


@lru_cache(maxsize=16)
def _final_costs(inputs: Inputs) -> pd.DataFrame:
    scenario, chosen, _ = inputs
    if (size := chosen.population * chosen.generations) > limits.INDIVIDUALS_IN_TEN_RUNS:
        problem = (
            f"times generations is {size:,}, above the limit of "
            f"{limits.INDIVIDUALS_IN_TEN_RUNS:,} for ten runs."
        )
        raise InputError("population", problem)
    steps = len(MODELS[scenario.model].subproblems(scenario)) * (chosen.generations + 1)
    return search.runs_table(dict(work.with_progress(search.ten_runs(*inputs), steps, "Running")))


@st.dialog("Ten runs, as in Table 1", width="medium")
def _show(inputs: Inputs) -> None:
    with parts.reporting_errors():
        frame = _final_costs(inputs)
        st.caption(f"Final costs, with seeds {inputs.seed} to {inputs.seed + search.RUNS - 1}.")
        rows = (
            (str(run), *(money(c) if c < np.inf else "none allowed" for c in costs))
            for run, *costs in frame.itertuples(index=False)
        )
        parts.table(rows, frame.columns)
        parts.download_csv(frame.replace(np.inf, None), "ten-runs")


def button(inputs: Inputs) -> None:
    if st.button("Ten runs", key="ga_ten_runs", icon=":material/table:", type="tertiary"):
        _show(inputs)
