"""A course in fuzzy inventory, in order. A lesson's key is its link, so a key never changes."""

from fsc.ui.lessons import (
    centroid,
    chance,
    cooperation,
    doubt,
    evolution,
    extension,
    fuzzy_numbers,
    pooling,
    reorder_point,
    stochastic,
    vagueness,
)
from fsc.ui.lessons.lesson import Lesson

LESSONS: dict[str, Lesson] = {
    "fuzzy-numbers": fuzzy_numbers.LESSON,
    "centroid": centroid.LESSON,
    "extension": extension.LESSON,
    "reorder-point": reorder_point.LESSON,
    "vague-or-random": chance.LESSON,
    "stochastic": stochastic.LESSON,
    "doubt": doubt.LESSON,
    "vagueness": vagueness.LESSON,
    "cooperation": cooperation.LESSON,
    "pooling": pooling.LESSON,
    "evolution": evolution.LESSON,
}
