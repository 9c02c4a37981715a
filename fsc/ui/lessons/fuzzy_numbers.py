"""Lesson: membership functions and α-cuts."""

import streamlit as st

from fsc.analysis.lessons import EXAMPLE
from fsc.charts.fuzzy_cost import cut_mark
from fsc.charts.lessons import demand_chart
from fsc.formatting import quantity
from fsc.fuzzy import Bell, Trapezoid
from fsc.ui.lessons.lesson import (
    ALPHAS,
    Lesson,
    LessonAnswer,
    Scene,
    Sequel,
    choice,
    follow,
    slider,
)
from fsc.ui.programs import program

_DEMAND = EXAMPLE.demand
_SHAPES = {
    "Triangle": _DEMAND,
    "Trapezoid": Trapezoid(_DEMAND.low, *_DEMAND.alpha_cut(0.5), _DEMAND.high),
    "Bell": Bell(*_DEMAND.points),
}
_CUTS = ((12.0, 14.0), (11.5, 19.0), (13.75, 21.25))


def _explore() -> Scene:
    alpha, shape = (
        slider("Level α", ALPHAS, 0.5, "lesson_alpha"),
        choice("Shape", _SHAPES, "lesson_shape"),
    )
    follow("lesson_alpha", ALPHAS, _scene, alpha=alpha, shape=shape)
    return _scene(alpha, shape)


def _scene(alpha: float, shape: str) -> Scene:
    demand = _SHAPES[shape]
    low, high = map(quantity, demand.alpha_cut(alpha))
    name = {0.0: ", which is the support", 1.0: ", which is the core"}.get(alpha, "")
    return Scene(
        demand_chart(demand, marks=[cut_mark(demand, alpha)]),
        f"The α-cut at {alpha:g} is **[{low}, {high}]**{name}.",
    )


def _answer() -> LessonAnswer:
    low, high = cut = _DEMAND.alpha_cut(0.5)
    return LessonAnswer(
        _CUTS.index(cut),
        f"Each end lies halfway between a foot of the triangle and its peak: **{low:g}** and "
        f"**{high:g}**. The cuts are nested, and together they describe the whole fuzzy number. So "
        "whatever we can do with intervals, we can do with fuzzy numbers, one α at a time.",
    )


def _program() -> str:
    body = 'print("alpha-cut from {:.2f} to {:.2f}".format(*$demand.alpha_cut($alpha)))'
    state = st.session_state
    return program(body, demand=_SHAPES[state["lesson_shape"]], alpha=state["lesson_alpha"])


LESSON = Lesson(
    "Fuzzy numbers and α-cuts",
    "A **fuzzy number** $X$ gives each value $x$ a **membership** $\\mu(x)$, from 0 (ruled out) to "
    "1 (fully possible). A triangular one is set by its least, most likely and greatest value, "
    "$(a_1, a_2, a_3)$. Its **α-cut** $X_\\alpha$ is the interval of values whose membership is at "
    "least α. The cut at 1 is the **core**, and the cut at 0 is taken to be the **support**, "
    "$[a_1, a_3]$.",
    r"X_\alpha = \big[\,a_1 + \alpha\,(a_2 - a_1),\;\; a_3 - \alpha\,(a_3 - a_2)\,\big]",
    "While a shop waits for a delivery, it expects to sell at least {:g}, most likely {:g} and at "
    "most {:g} units. What is the α-cut of that demand at α = 0.5?".format(*_DEMAND.points),
    tuple(f"{low:g} to {high:g}" for low, high in _CUTS),
    _explore,
    _answer,
    _program,
    Sequel("move a triangle", "overview", EXAMPLE),
)
