"""What a lesson is made of."""

from collections.abc import Callable, Collection, Mapping, Sequence
from functools import lru_cache
from types import MappingProxyType
from typing import Any, NamedTuple, TypeVar

import streamlit as st

from fsc.charts.theme import Figure
from fsc.problem import Scenario
from fsc.ui.widgets import live, markup

CHART, DEMAND, TABLE, READING = "lesson-chart", "lesson-demand", "lesson-table", "reading"
ALPHAS = tuple(step / 20 for step in range(21))
_T = TypeVar("_T")
_NOTHING: Mapping[str, Any] = MappingProxyType({})


class Scene(NamedTuple):
    figure: Figure
    reading: str  # what the chart shows at these settings of the controls
    demand: Figure | None = None  # a picture to stand beside it
    table: str = ""  # HTML to stand above it

    @property
    def frame(self) -> live.Frame:
        texts = {READING: markup.passage(*self.reading.splitlines()), TABLE: self.table}
        return {CHART: self.figure, DEMAND: self.demand, **texts}


class LessonAnswer(NamedTuple):
    option: int  # the place of the right prediction, worked out and not stored
    conclusion: str


class Sequel(NamedTuple):
    """Where to ask the lesson's question of one's own numbers, and how to set that page."""

    label: str
    page: str
    scenario: Scenario | None = None  # the lesson's own, which that page opens with
    options: Mapping[str, str] = _NOTHING
    widgets: Mapping[str, object] = _NOTHING


class Lesson(NamedTuple):
    title: str
    definitions: str  # Markdown
    formula: str  # LaTeX
    question: str
    options: tuple[str, ...]
    explore: Callable[[], Scene | None]
    """Draws the controls, and returns what they lead to, unless it draws that too."""
    answer: Callable[[], LessonAnswer]
    program: Callable[[], str]
    """For “Copy as Python”."""
    sequel: Sequel


def slider(label: str, values: Sequence[_T], start: _T, key: str, form: str = "{:g}") -> _T:
    return st.select_slider(f"**{label}**", values, start, form.format, key=key)


def choice(label: str, options: Collection[str], key: str, start: str = "") -> str:
    first = start or next(iter(options))
    return st.segmented_control(
        f"**{label}**", list(options), default=first, required=True, key=key
    )


@lru_cache(maxsize=128)
def _frames(scene: Callable[..., Scene], name: str, values: Sequence[Any], **fixed: Any) -> str:
    return live.pack_frames(scene(**fixed, **{name: value}).frame for value in values)


def follow(key: str, values: Sequence[Any], scene: Callable[..., Scene], **now: Any) -> None:
    """Lets the scene follow the slider `key`, which sets the first of the arguments `now`."""
    name = next(iter(now))
    place = values.index(now.pop(name))
    live.follow(key, place, _frames(scene, name, values, **now))
