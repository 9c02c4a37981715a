"""Lesson: the extension principle, on the economic order quantity."""

from functools import cache

import numpy as np
import streamlit as st

from fsc.arrays import Floats
from fsc.charts.fuzzy_cost import fuzzy_cost_chart
from fsc.charts.lessons import HEIGHT, mapping_chart
from fsc.formatting import money, quantity
from fsc.fuzzy import FuzzyNumber, Triangle
from fsc.fuzzy.extension import extend
from fsc.related import eoq
from fsc.ui.lessons.lesson import ALPHAS, Lesson, LessonAnswer, Scene, Sequel, follow, slider
from fsc.ui.programs import program

_LOT = Triangle(150, 220, 500)
_GIVEN = eoq.MODEL.most_likely()
_LOTS = np.linspace(0.8 * _LOT.low, 1.1 * _LOT.high, 87)


def _crisp(lot: Floats) -> Floats:
    return eoq.cost(lot, **_GIVEN)


@cache
def _cost() -> FuzzyNumber:
    return extend(_crisp, _LOT)


def _explore() -> Scene:
    alpha = slider("Level α", ALPHAS, 0.5, "lesson_alpha")
    follow("lesson_alpha", ALPHAS, _scene, alpha=alpha)
    return _scene(alpha)


def _scene(alpha: float) -> Scene:
    lots, costs = _LOT.alpha_cut(alpha), _cost().alpha_cut(alpha)
    return Scene(
        fuzzy_cost_chart(_cost(), alpha, {}, height=HEIGHT),
        "At α = {:g} the lot is **{}** to **{}**. On that stretch of the curve, the cost runs from "
        "**{}** to **{}**.".format(alpha, *map(quantity, lots), *map(money, costs)),
        mapping_chart(_LOTS, _crisp, lots),
    )


def _answer() -> LessonAnswer:
    best = eoq.MODEL.solve(**_GIVEN).decisions["Q"]
    by_parts = _GIVEN["A"] * _GIVEN["D"] / _LOT + _GIVEN["h"] * _LOT / 2
    return LessonAnswer(
        int(np.searchsorted([_LOT.low, _LOT.high], best)),
        f"It is **{money(_cost().low)}**, at the EOQ of {quantity(best)}. The cost is not "
        "monotone, so trying the cut's two ends is not enough. Nor is adding the two terms as "
        f"fuzzy numbers: that gives {money(by_parts.low)}, as if Q could be large in one and small "
        "in the other.",
    )


def _program() -> str:
    body = """
        cost = fsc.extend(lambda Q: $A * $D / Q + $h * Q / 2, $lot)
        print("alpha-cut from {:.2f} to {:.2f}".format(*cost.alpha_cut($alpha)))"""
    return program(body, lot=_LOT, alpha=st.session_state["lesson_alpha"], **_GIVEN)


LESSON = Lesson(
    "The extension principle, on the EOQ",
    "The **extension principle** carries an ordinary, or **crisp**, function over to fuzzy inputs. "
    "The result's α-cut runs from the least to the greatest value that the function takes on the "
    "input's α-cut. Here the function is the EOQ's cost a year, with order cost $A$, annual demand "
    "$D$ and holding cost $h$.",
    r"\begin{gathered} C(q) = \frac{A D}{q} + \frac{h\,q}{2} \\ C(Q)_\alpha = \Big[\min_{q \in "
    r"Q_\alpha} C(q),\; \max_{q \in Q_\alpha} C(q)\Big] \end{gathered}",
    "A = {A:g}, D = {D:,g} and h = {h:g}. ".format(**_GIVEN)
    + "A supplier's lots turn out to be a fuzzy Q = ({:g}, {:g}, {:g}). At which lot size is the "
    "least possible cost?".format(*_LOT.points),
    ("At the smallest lot", "At a lot in between", "At the largest lot"),
    _explore,
    _answer,
    _program,
    Sequel("make the EOQ's inputs fuzzy", "related", options={"kind": "eoq"}),
)
