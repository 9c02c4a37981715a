"""Lesson: a wide doubt about a cost moves the total a lot, and the best policy little."""

from dataclasses import replace

import numpy as np
import streamlit as st

from fsc.analysis import lessons
from fsc.charts.lessons import doubt_chart
from fsc.formatting import money, quantity
from fsc.fuzzy import Triangle
from fsc.problem.fields import COSTS, FIELDS
from fsc.ui.lessons.lesson import Lesson, LessonAnswer, Scene, Sequel, follow, slider
from fsc.ui.programs import program

_COSTS = tuple(key for key in COSTS if FIELDS[key].required)
_ASKED, _USUAL = "vendor_holding_cost", 0.4


def _range(cost: str, share: float) -> Triangle:
    return Triangle(*(round(lessons.EXAMPLE.input(cost) * (1 + x), 9) for x in (-share, 0, share)))


def _explore() -> Scene:
    share = slider("The cost may be off by", lessons.DOUBTS, _USUAL, "lesson_doubt", "±{:.0%}")
    cost = st.selectbox(
        "**Which cost**", _COSTS, _COSTS.index(_ASKED), lambda key: FIELDS[key].title, "lesson_cost"
    )
    follow("lesson_doubt", lessons.DOUBTS, _scene, share=share, cost=cost)
    return _scene(share, cost)


def _scene(share: float, cost: str) -> Scene:
    widest = lessons.doubt_about(cost)
    doubt, field = widest.within(share), FIELDS[cost]
    lots = [best.policy.order_quantity for best in doubt.best]
    return Scene(
        doubt_chart(widest, doubt, f"{field.title}, as it turns out ({field.unit})"),
        f"The total runs from **{money(doubt.planned[0])}** to **{money(doubt.planned[-1])}**. The "
        f"best Q runs from {quantity(min(lots))} to {quantity(max(lots))}, and the regret "
        f"is at most **{money(doubt.regret)}**.",
    )


def _answer() -> LessonAnswer:
    doubt = lessons.doubt_about(_ASKED).within(_USUAL)
    total = float(np.median(doubt.planned))
    lots = [best.policy.order_quantity for best in doubt.best]
    most = max(lessons.doubt_about(cost).within(_USUAL).regret for cost in _COSTS)
    return LessonAnswer(
        int(np.searchsorted([0.01, 0.05], doubt.regret / total)),
        f"The total may be **{np.ptp(doubt.planned) / 2 / total:.0%}** off, but the best Q stays "
        f"within {quantity(min(lots))} to {quantity(max(lots))}, and the regret is at most "
        f"**{money(doubt.regret)}** a year. Cost is flat near its optimum: whichever one cost is "
        f"{_USUAL:.0%} off, the regret stays within {most / total:.1%} of the total.",
    )


def _program() -> str:
    cost = st.session_state["lesson_cost"]
    firm = FIELDS[cost].firm
    body = f"""
        example = fsc.paper_example("operating")
        {firm} = replace(example.{firm}, {FIELDS[cost].name}=$cost)
        risk = fsc.robustness(replace(example, {firm}={firm}))
        print("total from {{:,.2f}} to {{:,.2f}}".format(*risk.total_range))
        print(f"at most {{risk.worst_regret:,.2f}} from the best policy")"""
    return program(body, cost=_range(cost, st.session_state["lesson_doubt"]))


_RANGE = _range(_ASKED, _USUAL)
_VENDOR = replace(lessons.EXAMPLE.firms["vendor"], holding_cost=_RANGE)
_WITH_THE_RANGE = replace(lessons.EXAMPLE, vendor=_VENDOR)
LESSON = Lesson(
    "Fuzzy costs",
    "A cost can be a fuzzy number too. A policy's total is the sum of each cost $c_j$ times the "
    "amount $n_j$ that it is paid on, such as the orders a year. So to minimise the expected "
    "total, plan with each cost's centroid. The **regret** of a policy $p$ is what it costs above "
    "the best policy for the true costs $c$.",
    r"\begin{gathered} C(p, c) = \textstyle\sum_j c_j\,n_j(p) \\ \text{regret} = C(p, c) - "
    r"\min_{q} C(q, c) \end{gathered}",
    f"The paper's example plans with a vendor's holding cost of {_RANGE.peak:g}. The true one may "
    f"be anything from {_RANGE.low:g} to {_RANGE.high:g}. At worst, how much higher is its "
    "long-run cost than if it had known?",
    ("Under 1%", "1% to 5%", "Over 5%"),
    _explore,
    _answer,
    _program,
    Sequel("give a cost a range", "overview", _WITH_THE_RANGE),
)
