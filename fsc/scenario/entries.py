"""A scenario as flat text fields: what a page edits and a link holds."""

from collections.abc import Mapping
from contextlib import suppress

from fsc.errors import InputError, echo
from fsc.formatting import exact
from fsc.fuzzy import SHAPES
from fsc.fuzzy.number import POINT_WORDS
from fsc.scenario.firm import FIRM_FIELDS, FIRMS, read_amount
from fsc.scenario.scenario import MODEL_NAMES, Scenario
from fsc.scenario.units import LEAD_TIME, PERIODS, parse_duration, split_period, years

Entries = Mapping[str, str]

CHOICES = {"model": MODEL_NAMES, "shape": tuple(SHAPES), "per": (LEAD_TIME, *PERIODS)}

_FIRM_KEYS = (*FIRM_FIELDS, "unit_cost")
_OPTIONAL = ("annual_demand", "pack_size", "min_fill_rate")


def duration_text(duration: float) -> str:
    """Text with a unit that reads back as exactly this many years.

    >>> duration_text(14 / 365), duration_text(1 / 48)
    ('14 days', '0.25 months')
    """
    for period in PERIODS:
        count = round(duration / years(1, period), 3)
        if years(count, period) == duration:
            return f"{exact(count)} {period}{'' if count == 1 else 's'}"
    return f"{exact(duration)} years"


def to_entries(scenario: Scenario) -> dict[str, str]:
    demand = scenario.demand
    # Points that this shape lacks are filled too, so that a change of shape starts from them.
    points = {"a2": demand.peak, "b1": demand.core[0], "b2": demand.core[1]}
    points |= dict(zip(demand.point_names(), demand.points, strict=True))
    entries = {
        "name": scenario.name,
        "model": scenario.model,
        "shape": demand.shape,
        "per": scenario.demand_per,
        **{name: exact(points[name]) for name in POINT_WORDS},
        **{key: _text(getattr(scenario, key)) for key in _OPTIONAL},
    }
    for firm in FIRMS:
        fields = getattr(scenario, firm).to_dict()
        entries |= {f"{firm}_{key}": _text(fields.get(key)) for key in _FIRM_KEYS}
        lead_time = fields["lead_time"]
        if not isinstance(lead_time, str):
            entries[f"{firm}_lead_time"] = duration_text(lead_time)
        elif not split_period(lead_time)[1]:
            entries[f"{firm}_lead_time"] += " year"
    return entries


def _text(value: float | str | None) -> str:
    return "" if value is None else value if isinstance(value, str) else exact(value)


DEFAULT_ENTRIES = {
    "name": "Paper example",
    "model": "tables",
    "shape": "triangle",
    "per": "lead time",
    "a1": "10",
    "a2": "13",
    "b1": "13",
    "b2": "13",
    "a3": "25",
    "annual_demand": "360",
    "pack_size": "",
    "min_fill_rate": "",
    "buyer_order_cost": "5",
    "buyer_holding_cost": "6",
    "buyer_shortage_cost": "4",
    "buyer_lead_time": "1/48 year",
    "buyer_unit_cost": "",
    "vendor_order_cost": "10",
    "vendor_holding_cost": "2",
    "vendor_shortage_cost": "4",
    "vendor_lead_time": "1/12 year",
    "vendor_unit_cost": "",
}
"""What a link means by a field that it leaves out: the paper's example. Never change it."""


def _lead_time(firm: str, text: str) -> str:
    """A bare 14 means years in a file, but in a form it is far more likely a slip."""
    field = f"{firm}.lead_time"
    if parse_duration(field, text) > 0 and not split_period(text)[1] and "/" not in text:
        number = text.strip()
        raise InputError(
            field, f'{echo(text)} has no unit. Write "{number} days" or "{number} weeks".'
        )
    return text


def from_entries(entries: Entries) -> Scenario:
    shape = entries["shape"]
    names = SHAPES[shape].point_names() if shape in SHAPES else ()
    data: dict[str, object] = {
        "name": entries["name"],
        "model": entries["model"],
        "demand": {"shape": shape, "per": entries["per"], "points": [entries[n] for n in names]},
        **{key: entries[key].strip() or None for key in _OPTIONAL},
    }
    for firm in FIRMS:
        data[firm] = {key: entries[f"{firm}_{key}"] for key in FIRM_FIELDS} | {
            "lead_time": _lead_time(firm, entries[f"{firm}_lead_time"]),
            "unit_cost": entries[f"{firm}_unit_cost"].strip() or None,
        }
    return Scenario.from_dict(data)


def entry_of(error: InputError) -> str:
    """The entry that an error is about."""
    return error.field.removeprefix("demand.").replace(".", "_")


def problems(entries: Entries) -> dict[str, str]:
    """What is wrong with each entry. Each fault is patched in a copy, to find the next."""
    found: dict[str, str] = {}
    patched = dict(entries)
    while True:
        try:
            from_entries(patched)
        except InputError as error:
            key = entry_of(error)
            if key in found or key not in patched:
                return found or {"model": str(error)}
            found[key] = error.problem
            for name in (*POINT_WORDS, "per") if key in POINT_WORDS else [key]:
                patched[name] = DEFAULT_ENTRIES[name] or ("1" if "unit_cost" in name else "")
        else:
            return found


def typed_points(entries: Entries) -> dict[str, float]:
    """Those of the shape's points that are numbers, whether or not they are in order."""
    points = {}
    for name in SHAPES[entries["shape"]].point_names():
        with suppress(InputError):
            points[name] = read_amount(name, entries[name])
    return points


def with_shape(entries: Entries, shape: str) -> dict[str, str]:
    """The changes that give demand another shape, and keep its most likely value."""
    had, has = ("b1" in SHAPES[name].point_names() for name in (entries["shape"], shape))
    changes, points = {"shape": shape}, typed_points(entries)
    if has and not had:
        changes |= {"b1": entries["a2"], "b2": entries["a2"]}
    elif had and not has:
        both = {"b1", "b2"} <= points.keys()
        changes["a2"] = exact((points["b1"] + points["b2"]) / 2) if both else entries["b1"]
    return changes
