"""Errors as the pages word them, with each field under its label."""

from itertools import pairwise

from fsc.errors import InputError, quoted
from fsc.fuzzy.shape import POINT_WORDS
from fsc.messages import Wording
from fsc.problem.entries import Entries, entry_of, typed_points
from fsc.problem.fields import FIELDS


def _label(error: InputError) -> str:
    if field := FIELDS.get(entry_of(error)):
        return field.title
    name = error.field if " " in error.field else error.field.replace("_", " ")
    return name[:1].upper() + name[1:]


def in_plain_words(error: InputError) -> str:
    """An error with its field named as the page names it."""
    return Wording("{label}: {problem}")(label=_label(error), problem=error.problem)


def as_message(error: InputError) -> str:
    """`str(error)`, and for a planner `in_plain_words`."""
    wording = Wording("{field}: {problem}", "{label}: {problem}")
    return wording(field=error.field, label=_label(error), problem=error.problem)


def hint(error: InputError, entries: Entries) -> str:
    """As `in_plain_words`, but points out of order are taken to be on their way there."""
    for (name, value), (next_name, next_value) in pairwise(typed_points(entries).items()):
        if value > next_value and entry_of(error) == name:
            return (
                f"Waiting for the numbers to be in order: “{POINT_WORDS[name]}”, {quoted(value)}, "
                f"is above “{POINT_WORDS[next_name]}”, {quoted(next_value)}."
            )
    return in_plain_words(error)
