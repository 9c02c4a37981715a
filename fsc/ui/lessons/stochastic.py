"""Lesson: each criterion's policy, and the textbook's, under several true distributions."""

import streamlit as st

from fsc.analysis import contest, lessons
from fsc.charts.lessons import contest_chart
from fsc.formatting import money
from fsc.ui.lessons.lesson import Lesson, LessonAnswer, Scene, Sequel, choice
from fsc.ui.programs import program

_ASKED = "Uniform"
_CANDIDATES = ("Mean", "Textbook", "Worst case")


def _explore() -> Scene:
    truth = choice("The true distribution", contest.TRUTHS, "lesson_truth", _ASKED)
    totals, least = contest.results()[truth], contest.least_total(truth)
    best, *_, worst = sorted(totals, key=totals.__getitem__)
    return Scene(
        contest_chart(totals, least),
        f"Knowing this distribution, one would pay {money(least)}. “{best}” comes closest, at "
        f"**{money(totals[best])}**, and “{worst}” is dearest.",
    )


def _answer() -> LessonAnswer:
    totals = contest.results()[_ASKED]
    mean, textbook, safest = (money(totals[name]) for name in _CANDIDATES)
    return LessonAnswer(
        _CANDIDATES.index(min(_CANDIDATES, key=totals.__getitem__)),
        f"The worst case's policy costs **{safest}**, the textbook's {textbook} and the mean's "
        f"{mean}. The mean wins when the triangle is the true density, because it is the optimum "
        "for that density. No policy wins under every distribution.",
    )


def _program() -> str:
    body = """
        truth = $truth
        for name, policy in $policies:
            print(f"{name}: {fsc.evaluate(truth, policy).total:,.2f}")"""
    truth = contest.TRUTHS[st.session_state["lesson_truth"]]
    return program(body, truth=truth, policies=[*contest.policies().items()])


LESSON = Lesson(
    "Choosing a criterion",
    "A policy's cost is a fuzzy number, with α-cuts $[L_\\alpha, U_\\alpha]$. A **criterion** "
    "ranks policies by a defuzzifier of that cost, or by a bound that it keeps with necessity β, "
    "which ignores all demand of membership below 1 − β. The **mean** is the expected cost, with "
    "demand's $\\mu$ as a probability density. The **textbook** policy takes demand to be normal, "
    "with that density's mean and variance.",
    r"\begin{gathered} \text{mean} = \textstyle\int C(x)\,\mu(x)\,dx \,\big/ \int \mu(x)\,dx \\ "
    r"\text{necessity } \beta = U_{1 - \beta} \qquad \text{worst case} = U_0 \end{gathered}",
    "Three planners choose a policy for the paper's example, with demand ({:g}, {:g}, {:g}). In "
    "truth, every demand in that range is equally likely. Whose policy has the lowest expected "
    "cost?".format(*lessons.EXAMPLE.demand.points),
    tuple(f"The {name.lower()}'s" for name in _CANDIDATES),
    _explore,
    _answer,
    _program,
    Sequel("compare the criteria", "sensitivity", lessons.EXAMPLE, {"view": "criteria"}),
)
