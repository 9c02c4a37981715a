"""Lesson: membership, α-cuts, the centroid, and the other ways to one number."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import streamlit as st

from fsc.analysis.lessons import EXAMPLE
from fsc.charts.lessons import defuzzifiers_chart
from fsc.charts.theme import RUNNING
from fsc.errors import InputError
from fsc.formatting import quantity
from fsc.fuzzy import Triangle
from fsc.problem.fields import POINTS
from fsc.problem.values import read_amount
from fsc.ui.board import board
from fsc.ui.board.frames import Recipe
from fsc.ui.lessons.lesson import CHART, READING, Lesson, LessonAnswer, Sequel
from fsc.ui.programs import program
from fsc.ui.widgets import live, markup

_DEMAND = EXAMPLE.demand
_STATE, _ALPHA, _CORNERS = "lesson_centroid", "alpha", Triangle.point_names()
_POSITIONS = dict.fromkeys(_CORNERS, tuple(map(float, range(41))))
_POSITIONS[_ALPHA] = tuple(step / 20 for step in range(21))
_LABELS = {name: POINTS[name].label for name in _CORNERS} | {_ALPHA: "Plausibility (α)"}
_SURVEY = "Van Leekwijck and Kerre (1999)"
_WAYS = (
    ("Centroid", "(a1 + a2 + a3) / 3", _SURVEY),
    ("Bisector", "halves the area", _SURVEY),
    ("Mean of maxima", "a2", _SURVEY),
    ("Signed distance", "(a1 + 2·a2 + a3) / 4", "Yao and Wu (2000)"),
    ("Graded mean", "(a1 + 4·a2 + a3) / 6", "Chen and Hsieh (1999)"),
)


class _Setting(NamedTuple):
    a1: float
    a2: float
    a3: float
    alpha: float

    @property
    def demand(self) -> Triangle:
        return Triangle(*self[:3])

    def moved(self, name: str, value: float) -> "_Setting":
        """A corner pushes the others ahead of it."""
        if name == _ALPHA:
            return self._replace(alpha=value)
        return _Setting._make([*board.pushed(self[:3], _CORNERS.index(name), value), self.alpha])


def _setting() -> _Setting:
    return st.session_state.get(_STATE, _Setting._make([*_DEMAND.points, 0.5]))


def _take_edits() -> str:
    """Returns what is wrong with a typed value."""
    for name, value, text in board.edits("lesson"):
        if name in _POSITIONS:
            try:
                value = read_amount(_LABELS[name], text if value is None else value)
            except InputError as error:
                return str(error)
            if value > (most := _POSITIONS[name][-1]):
                return f"{_LABELS[name]}: this picture goes up to {most:g}."
            st.session_state[_STATE] = _setting().moved(name, value)
    return ""


def _scene(setting: _Setting) -> live.Frame:
    demand, alpha = setting.demand, setting.alpha
    values = {name: demand.defuzzify(name) for name, _, _ in _WAYS}
    low, high = demand.alpha_cut(alpha)
    return {
        CHART: defuzzifiers_chart(demand, alpha, values, (0, _POSITIONS["a3"][-1])),
        READING: markup.passage(
            f"Drag a corner. Demand from **{quantity(low)}** to **{quantity(high)}** is plausible "
            f"to at least {alpha:g}. The models use the centroid, **{quantity(demand.centroid)}**."
        ),
    }


def _frames(setting: _Setting, name: str) -> Iterator[live.Frame]:
    return (_scene(setting.moved(name, value)) for value in _POSITIONS[name])


def _explore() -> None:
    mistyped, setting = _take_edits(), _setting()
    controls = {
        name: board.Control(
            label,
            _POSITIONS[name],
            getattr(setting, name),
            f"{getattr(setting, name):g}",
            Recipe(_frames, (setting, name)),
            heading=label,
            order=_CORNERS if name in _CORNERS else None,
        )
        for name, label in _LABELS.items()
    }
    fields = "".join(board.row(name, "field") for name in _CORNERS)
    layout = (
        f'<div class="fsc-board fsc-centroid"><div class="fsc-corners">{fields}'
        f"{board.row(_ALPHA, colour=RUNNING.colour)}</div>"
        f"{live.chart_place(CHART, 'A triangle, and five ways to make one number of it')}"
        f'<div id="{READING}" class="fsc-result" role="status"></div>'
        f'<div class="fsc-table">{markup.table(_WAYS, ("Way", "For a triangle", "Source"), -1)}'
        "</div></div>"
    )
    scene = {**_scene(setting), **({READING: markup.waiting(mistyped)} if mistyped else {})}
    board.show("lesson", layout, scene, controls)


def _program() -> str:
    body = """
        demand = $demand
        print("alpha-cut", demand.alpha_cut($alpha))
        for way in $ways:
            print(f"{way} {demand.defuzzify(way):.2f}")"""
    ways = [name.lower() for name, _, _ in _WAYS]
    return program(body, demand=_setting().demand, alpha=_setting().alpha, ways=ways)


def _answer() -> LessonAnswer:
    return LessonAnswer(
        1 + int(np.sign(_DEMAND.centroid - _DEMAND.peak)),
        f"The centroid is **{quantity(_DEMAND.centroid)}**. There are "
        f"{quantity(_DEMAND.high - _DEMAND.peak)} units of room above the best guess and "
        f"{quantity(_DEMAND.peak - _DEMAND.low)} below it, and the centroid weighs all of it. For "
        "a triangle it is the mean of the three numbers. The other ways lean more on the peak.",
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
    _program,
    Sequel("move a triangle", "demand"),
    model=None,
)
