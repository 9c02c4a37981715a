"""A scenario's entries as the query of a link."""

from collections.abc import Mapping, Sequence

from fsc.errors import InputError, echo, unknown_name
from fsc.fuzzy import SHAPES
from fsc.fuzzy.number import POINT_WORDS
from fsc.scenario import document
from fsc.scenario.entries import CHOICES, DEFAULT_ENTRIES, Entries, to_entries
from fsc.scenario.scenario import Scenario

_ADDED_BY_OTHERS = ("embed", "embed_options", "fbclid", "gclid")
_MOST_PROBLEMS = 10


def _in_use(entries: Entries) -> dict[str, str]:
    unused = set(POINT_WORDS) - set(SHAPES[entries["shape"]].point_names())
    return {key: text for key, text in entries.items() if key not in unused}


def short_query(entries: Entries) -> dict[str, str]:
    """Only what a reader could not assume. The entries need not be valid."""
    return {key: text for key, text in _in_use(entries).items() if text != DEFAULT_ENTRIES[key]}


def full_query(scenario: Scenario) -> dict[str, str]:
    entries = _in_use(to_entries(scenario))
    spelled = {key: text for key, text in entries.items() if text or DEFAULT_ENTRIES[key]}
    return {"format": str(document.FORMAT), **spelled}


def read(query: Mapping[str, Sequence[str]]) -> tuple[dict[str, str] | None, list[str]]:
    """The entries that a query means, if it speaks of a scenario, and what could not be read.

    >>> entries, problems = read({"a3": ["30"]})
    >>> entries["a1"], entries["a3"], problems
    ('10', '30', [])
    """
    entries, problems = dict(DEFAULT_ENTRIES), []
    for key, values in query.items():
        text = values[-1]
        if key == "format":
            try:
                document.check_format(text)
            except InputError as error:
                problems.append(str(error))
        elif key in CHOICES and text not in CHOICES[key]:
            error_text = unknown_name(key, text, CHOICES[key])
            problems.append(f"{error_text} {echo(entries[key])} is used in its place.")
        elif key in entries:
            entries[key] = text
            if len(set(values)) > 1:
                problems.append(f"{key}: is given more than once. {echo(text)} is used.")
        elif key not in _ADDED_BY_OTHERS and not key.startswith("utm_"):
            hint = unknown_name(key, key, entries).problem.partition(" Choose from")[0]
            problems.append(f"The field {hint} Its value, {echo(text)}, is not used.")
    is_scenario = "format" in query or query.keys() & entries.keys()
    return entries if is_scenario else None, problems[:_MOST_PROBLEMS]
