"""Lesson: possibility against probability, and a vague rate against random customers."""

import numpy as np
import streamlit as st

from fsc.analysis import comparison, lessons
from fsc.charts.lessons import demand_chart, measures_chart, promise_chart
from fsc.formatting import percent
from fsc.ui.lessons.lesson import Lesson, LessonAnswer, Scene, Sequel, choice, follow, slider
from fsc.ui.programs import program

_DEMAND, _ASKED = lessons.EXAMPLE.demand, 19.0
_POINTS = tuple(np.arange(_DEMAND.low - 1, _DEMAND.high + 1.5, 0.5).tolist())
_TARGET = lessons.SPARE_PART.min_fill_rate or 0
_MEASURES, _CUSTOMERS = "Three measures", "Random customers"


def _explore() -> Scene:
    if choice("Show", (_MEASURES, _CUSTOMERS), "lesson_part") == _MEASURES:
        point = slider("Reorder point r", _POINTS, _ASKED, "lesson_point")
        follow("lesson_point", _POINTS, _measures, point=point)
        return _measures(point)
    volumes = lessons.VOLUMES
    volume = slider(
        "A spare part's likely sales a year", volumes, volumes[0], "lesson_volume", "{:,}"
    )
    follow("lesson_volume", volumes, _customers, volume=volume)
    return _customers(volume)


def _measures(point: float) -> Scene:
    here = lessons.shortage_measures(point)
    return Scene(
        measures_chart({r: lessons.shortage_measures(r) for r in _POINTS}, point),
        "A shortage has the possibility **{:.2f}**, the probability **{:.2f}** and the necessity "
        "**{:.2f}**.".format(*here.values()),
        demand_chart(_DEMAND, reorder_point=point),
    )


def _customers(volume: int) -> Scene:
    promises = lessons.promises()
    here = promises[volume]
    return Scene(
        promise_chart(promises, volume, _TARGET),
        f"A plan for a fuzzy but steady rate promises {_TARGET:.0%}, and serves random customers "
        f"**{percent(here.steady)}**. Chance makes up **{here.chance_share:.0%}** of the variance "
        "of lead-time demand.",
    )


def _answer() -> LessonAnswer:
    possibility, probability, _ = lessons.shortage_measures(_ASKED).values()
    return LessonAnswer(
        1 + int(np.sign(probability - possibility)),
        f"The possibility is a height, **{possibility:.2f}**, and the probability a share of the "
        f"area, **{probability:.2f}**. Both take demand to be steady, at a level that we do not "
        "know. Even at a known level, real sales vary by chance. To see when that matters, choose "
        "“Random customers”.",
    )


def _program() -> str:
    body = """
        demand, r = $demand, $point
        x = np.linspace(demand.low, demand.high, 100_001)
        mu = demand.membership(x)
        print(f"possibility {mu.max(where=x > r, initial=0):.2f}")
        print(f"probability {mu[x > r].sum() / mu.sum():.2f}")
        print(f"necessity {1 - mu.max(where=x <= r, initial=0):.2f}")"""
    if st.session_state["lesson_part"] == _MEASURES:
        return program(body, demand=_DEMAND, point=st.session_state["lesson_point"])
    body = """
        part, as_if_steady = $part, $policy
        print(f"planned for a steady flow {fsc.evaluate(part, as_if_steady).fill_rate:.2%}")"""
    part = lessons.spare_part(st.session_state["lesson_volume"])
    return program(body, part=part, policy=comparison.choose(part, comparison.STEADY).policy)


LESSON = Lesson(
    "Fuzzy or random: possibility against probability",
    "The **possibility** of an event is the greatest membership within it. Its **necessity** is 1 "
    "less the possibility of its opposite. A **probability** needs more: a density. Scaling "
    "$\\mu$ to an area of 1 gives one, but that is an added assumption. A shortage is the event "
    "$X > r$.",
    r"\begin{gathered} \operatorname{Pos} = \sup_{x > r} \mu(x) \qquad \operatorname{Nec} = 1 - "
    r"\sup_{x \le r} \mu(x) \\ P = \textstyle\int_r^\infty \mu(x)\,dx \,\big/ \int \mu(x)\,dx"
    r"\end{gathered}",
    "Lead-time demand is ({:g}, {:g}, {:g}), ".format(*_DEMAND.points)
    + f"and the reorder point is {_ASKED:g}. How does the probability of a shortage compare with "
    "its possibility?",
    ("It is lower", "It is the same", "It is higher"),
    _explore,
    _answer,
    _program,
    Sequel(
        "see the risk of a shortage",
        "decide",
        lessons.BUYER_ALONE,
        widgets={"fold-If sales turn out otherwise": True},
    ),
)
