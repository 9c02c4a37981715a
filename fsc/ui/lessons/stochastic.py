"""Lesson: the same three numbers, two methods, one simulation."""

import streamlit as st

from fsc.charts.stock import standings_chart
from fsc.formatting import money
from fsc.simulation import ARRIVALS
from fsc.studies import lessons, trials, wording
from fsc.ui.lessons.lesson import Answer, Lesson, Scene, Sequel


def _explore() -> Scene:
    arrivals = st.radio(
        "Demand arrives as",
        ARRIVALS[::-1],
        format_func=wording.ARRIVALS.__getitem__,
        key="lesson_arrivals",
        horizontal=True,
    )
    table = lessons.duel(arrivals)
    return Scene(standings_chart(table, 110), trials.verdict(table))


def _answer() -> Answer:
    steady, (winner, loser) = lessons.duel("steady")[0], lessons.duel("random")
    return Answer(
        2 if loser.behind.low <= 0 else int(winner.way != lessons.FUZZY),
        f"With a steady flow, which is what the fuzzy model assumes, “{steady.way}” wins. With "
        f"random customers “{winner.way}” costs **{money(winner.result.costs.total)}** and "
        f"“{loser.way}” **{money(loser.result.costs.total)}**; over the same customers the gap is "
        f"{money(loser.behind.low)} to {money(loser.behind.high)}, with 95% confidence. A policy "
        "is best only under its own assumptions.",
    )


LESSON = Lesson(
    "Fuzzy or stochastic",
    "Fuzzy or stochastic",
    "One planner treats the three numbers as a fuzzy rate of demand. Another fits a normal "
    "distribution and uses the textbook formula. When customers arrive at random, whose "
    "policy is cheaper?",
    ("The fuzzy one", "The textbook one", "Too close to call"),
    _explore,
    _answer,
    Sequel("hold a contest", "simulation"),
)
