"""Lesson: the centroid, and the other ways to make one number of a fuzzy one."""

from collections.abc import Iterator

import numpy as np
import streamlit as st

from fsc.analysis.lessons import EXAMPLE
from fsc.charts.lessons import defuzzifiers_chart
from fsc.errors import InputError
from fsc.formatting import quantity
from fsc.fuzzy import Shape, Triangle
from fsc.problem.fields import POINTS
from fsc.problem.values import read_amount
from fsc.ui.board import board
from fsc.ui.board.frames import Recipe
from fsc.ui.lessons.lesson import CHART, READING, Lesson, LessonAnswer, Sequel
from fsc.ui.programs import program
from fsc.ui.widgets import live, markup

_DEMAND = EXAMPLE.demand
_STATE, _CORNERS = "lesson_centroid", Triangle.point_names()
_POSITIONS = tuple(map(float, range(41)))
_WAYS = ("Centroid", "Bisector", "Mean of maxima", "Signed distance", "Graded mean")


def _demand() -> Shape:
    return st.session_state.get(_STATE, _DEMAND)


def _moved(demand: Shape, name: str, value: float) -> Triangle:
    return Triangle(*board.pushed(demand.points, _CORNERS.index(name), value))


def _take_edits() -> str:
    """Moves the triangle as the visitor asked, and returns what is wrong with a typed value."""
    for name, value, text in board.edits("lesson"):
        if name in _CORNERS:
            try:
                value = read_amount(POINTS[name].label, text if value is None else value)
            except InputError as error:
                return str(error)
            if value > _POSITIONS[-1]:
                return f"{POINTS[name].label}: this picture goes up to {_POSITIONS[-1]:g}."
            st.session_state[_STATE] = _moved(_demand(), name, value)
    return ""


def _scene(demand: Shape) -> live.Frame:
    values = {name: demand.defuzzify(name) for name in _WAYS}
    return {
        CHART: defuzzifiers_chart(demand, values, (0, _POSITIONS[-1])),
        READING: markup.passage(
            f"Drag a corner. The paper uses the centroid, which is **{quantity(demand.centroid)}**."
        ),
    }


def _frames(demand: Shape, name: str) -> Iterator[live.Frame]:
    return (_scene(_moved(demand, name, value)) for value in _POSITIONS)


def _explore() -> None:
    mistyped, demand, controls = _take_edits(), _demand(), {}
    for name, point in zip(_CORNERS, demand.points, strict=True):
        label, frames = POINTS[name].label_with_symbol, Recipe(_frames, (demand, name))
        controls[name] = board.Control(
            label, _POSITIONS, point, f"{point:g}", frames, label, order=_CORNERS
        )
    fields = "".join(board.row(name, "field") for name in _CORNERS)
    layout = (
        f'<div class="fsc-board fsc-centroid"><div class="fsc-corners">{fields}</div>'
        f"{live.chart_place(CHART, 'A triangle, and five ways to make one number of it')}"
        f'<div id="{READING}" class="fsc-result" role="status"></div></div>'
    )
    scene = {**_scene(demand), **({READING: markup.waiting(mistyped)} if mistyped else {})}
    board.show("lesson", layout, scene, controls)


def _program() -> str:
    body = """
        for way in $ways:
            print(f"{way} {$demand.defuzzify(way):.2f}")"""
    return program(body, demand=_demand(), ways=[name.lower() for name in _WAYS])


def _answer() -> LessonAnswer:
    return LessonAnswer(
        1 + int(np.sign(_DEMAND.centroid - _DEMAND.peak)),
        f"The centroid is **{quantity(_DEMAND.centroid)}**. There are "
        f"{quantity(_DEMAND.high - _DEMAND.peak)} units of room above the peak and "
        f"{quantity(_DEMAND.peak - _DEMAND.low)} below it, and the centroid weighs all of it. The "
        "other four ways lean more on the peak.",
    )


LESSON = Lesson(
    "Defuzzification",
    "**Defuzzification** makes one number of a fuzzy one. The **centroid** is the centre of "
    "gravity of the area under $\\mu$, the **bisector** halves that area, and the **mean of "
    "maxima** is the middle of the core. The **signed distance** averages the middles of the "
    "α-cuts, and the **graded mean** weights each by its α. For a triangle, three of them are:",
    r"\underbrace{\frac{a_1 + a_2 + a_3}{3}}_\text{centroid} \quad \underbrace{\frac{a_1 + 2a_2 + "
    r"a_3}{4}}_\text{signed distance} \quad \underbrace{\frac{a_1 + 4a_2 + a_3}{6}}_\text{graded "
    r"mean}",
    "Demand is the triangle ({:g}, {:g}, {:g}). Where is its centroid?".format(*_DEMAND.points),
    (f"Less than {_DEMAND.peak:g}", f"Exactly {_DEMAND.peak:g}", f"More than {_DEMAND.peak:g}"),
    _explore,
    _answer,
    _program,
    Sequel("move a triangle", "demand", EXAMPLE),
)
