"""What a lesson is made of."""

from collections.abc import Callable
from typing import NamedTuple

from fsc.charts.theme import Figure


class Scene(NamedTuple):
    figure: Figure
    reading: str  # what the chart shows at these settings of the controls


class Answer(NamedTuple):
    option: int  # the place of the right prediction, worked out and not stored
    conclusion: str


class Lesson(NamedTuple):
    label: str
    title: str
    question: str
    options: tuple[str, ...]
    explore: Callable[[], Scene]
    """Draws the controls, and returns what they lead to."""
    answer: Callable[[], Answer]
