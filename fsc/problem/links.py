"""A scenario's entries as the query of a link."""

from collections.abc import Mapping, Sequence

from fsc.errors import InputError, quoted, unknown_name
from fsc.fuzzy.shape import POINT_WORDS
from fsc.problem import document, fuzzy_costs
from fsc.problem.entries import CHOICES, DEFAULT_ENTRIES, Entries, point_names, to_entries
from fsc.problem.fields import COSTS
from fsc.problem.scenario import Scenario

_NOT_ENTRIES = ("format", "embed", "embed_options", "fbclid", "gclid")
_MOST_PROBLEMS = 10


def _left_out(version: int) -> dict[str, str]:
    """What a link means by a field that it leaves out. Never change that for a released format."""
    if version == 1:
        return dict(DEFAULT_ENTRIES)
    return DEFAULT_ENTRIES | {"name": "", "model": "operating", "annual_demand": ""}


def _in_use(entries: Entries) -> dict[str, str]:
    unused = set(POINT_WORDS) - set(point_names(entries))
    return {key: text for key, text in entries.items() if key not in unused}


def _format_of(entries: Entries) -> int:
    has_range = any(fuzzy_costs.is_range(entries[key]) for key in COSTS)
    oldest = document.format_for(key for key, text in entries.items() if text)
    return max(oldest, fuzzy_costs.SINCE) if has_range else oldest


def short_query(entries: Entries) -> dict[str, str]:
    """Only what a reader could not assume. The entries need not be valid."""
    version = _format_of(entries)
    left_out = _left_out(version)
    query = {key: text for key, text in _in_use(entries).items() if text != left_out[key]}
    return query if query and version == 1 else {"format": str(version), **query}


def full_query(scenario: Scenario) -> dict[str, str]:
    entries = _in_use(to_entries(scenario))
    version = _format_of(entries)
    left_out = _left_out(version)
    spelled = {key: text for key, text in entries.items() if text or left_out[key]}
    return {"format": str(version), **spelled}


def read(query: Mapping[str, Sequence[str]]) -> tuple[dict[str, str] | None, list[str]]:
    """The entries that a query means, if it speaks of a scenario, and what could not be read.

    >>> entries, problems = read({"a3": ["30"]})
    >>> entries["a1"], entries["a3"], problems
    ('10', '30', [])
    """
    version, problems = 1, []
    try:
        version = document.check_format(query.get("format", ["1"])[-1])
    except InputError as error:
        problems.append(str(error))
    entries = _left_out(version)
    for key, values in query.items():
        text = values[-1]
        if key in CHOICES and text not in CHOICES[key]:
            error_text = unknown_name(key, text, CHOICES[key])
            problems.append(f"{error_text} {quoted(entries[key])} is used in its place.")
        elif key in entries:
            entries[key] = text
            if len(set(values)) > 1:
                problems.append(f"{key}: is given more than once. {quoted(text)} is used.")
        elif key not in _NOT_ENTRIES and not key.startswith("utm_"):
            hint = unknown_name(key, key, entries).problem.partition(" Choose from")[0]
            problems.append(f"The field {hint} Its value, {quoted(text)}, is not used.")
    is_scenario = "format" in query or query.keys() & entries.keys()
    return entries if is_scenario else None, problems[:_MOST_PROBLEMS]
