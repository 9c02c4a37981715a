"""Lesson: membership, α-cuts and the centroid."""

import numpy as np
import streamlit as st

from fsc.charts.membership import alpha_cut_chart
from fsc.formatting import quantity
from fsc.studies.lessons import EXAMPLE
from fsc.ui.lessons.lesson import Answer, Lesson, Scene

_DEMAND = EXAMPLE.demand
_MOST = 40


def _explore() -> Scene:
    high = st.slider("At most", int(_DEMAND.peak), _MOST, int(_DEMAND.high), key="lesson_high")
    alpha = st.slider("Plausibility (α)", 0.0, 1.0, 0.5, 0.05, key="lesson_alpha")
    demand = _DEMAND.moved({"a3": high})
    low, top = demand.alpha_cut(alpha)
    return Scene(
        alpha_cut_chart(demand, alpha, _MOST + 1),
        f"Demand from **{quantity(low)}** to **{quantity(top)}** is plausible to at "
        f"least {alpha:g}. "
        f"The shape balances at **{quantity(demand.centroid)}**.",
    )


def _answer() -> Answer:
    return Answer(
        1 + int(np.sign(_DEMAND.centroid - _DEMAND.peak)),
        f"The centroid is **{quantity(_DEMAND.centroid)}**. There are "
        f"{quantity(_DEMAND.high - _DEMAND.peak)} units of room above the best guess and "
        f"{quantity(_DEMAND.peak - _DEMAND.low)} below it, and the centroid weighs all of it. For "
        "a triangle it is the mean of the three numbers.",
    )


LESSON = Lesson(
    "One number",
    "From “at least, most likely, at most” to one number",
    f"A shop expects to sell at least {_DEMAND.low:g}, most likely {_DEMAND.peak:g} and at most "
    f"{_DEMAND.high:g} units while it waits for a delivery. Which single number stands "
    "for that best?",
    (f"Less than {_DEMAND.peak:g}", f"Exactly {_DEMAND.peak:g}", f"More than {_DEMAND.peak:g}"),
    _explore,
    _answer,
)
