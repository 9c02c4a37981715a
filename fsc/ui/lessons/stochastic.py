"""Lesson: the same three numbers, three methods, one simulation."""

import streamlit as st

from fsc.analysis import comparison, lessons, simulations
from fsc.charts.stock import standings_chart
from fsc.formatting import money
from fsc.problem import wording
from fsc.problem.problem import ARRIVALS
from fsc.ui.lessons.lesson import Lesson, LessonAnswer, Scene, Sequel
from fsc.ui.programs import program


def _explore() -> Scene:
    arrivals = st.radio(
        "Demand arrives as",
        ARRIVALS[::-1],
        format_func=wording.ARRIVALS.__getitem__,
        key="lesson_arrivals",
        horizontal=True,
    )
    table = lessons.duel(arrivals)
    return Scene(standings_chart(table, 70), simulations.verdict(table))


def _answer() -> LessonAnswer:
    steady, (winner, *others) = lessons.duel("steady")[0], lessons.duel("random")
    behind = " and ".join(f"“{row.way}” {money(row.result.costs.total)}" for row in others)
    return LessonAnswer(
        [lessons.FUZZY, lessons.TEXTBOOK, lessons.BOTH].index(winner.way),
        f"“{winner.way}” costs **{money(winner.result.costs.total)}**, {behind}. The first two "
        "each see only one kind of uncertainty. With a steady flow "
        f"“{steady.way}” wins, since a policy is best only under its own assumptions.",
    )


def _program() -> str:
    body = """
        example = fsc.paper_example("operating")
        policies = {
            "fuzzy": fsc.solve(example).policy,
            "textbook": $textbook,
            "fuzzy and random": fsc.solve(replace(example, sale_size=1)).policy,
        }
        for name, policy in policies.items():
            run = fsc.simulate(example, policy, $years, $runs, seed=1, arrivals=$arrivals)
            print(f"{name}: {run.costs.total:,.2f}")"""
    return program(
        body,
        textbook=comparison.WAYS[comparison.TEXTBOOK](lessons.EXAMPLE),
        years=lessons.DUEL_YEARS,
        runs=lessons.DUEL_RUNS,
        arrivals=st.session_state["lesson_arrivals"],
    )


LESSON = Lesson(
    "Textbook",
    "Fuzzy or stochastic",
    "One planner reads the three numbers as a fuzzy, steady rate. A second fits a normal "
    "distribution, by the textbook. A third takes a fuzzy rate with random customers. Customers "
    "do come at random. Whose policy is cheapest?",
    ("The fuzzy one", "The textbook one", "The fuzzy and random one"),
    _explore,
    _answer,
    _program,
    Sequel("hold a contest", "simulation"),
)
