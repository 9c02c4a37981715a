"""What stands in for an input that a list does not give."""

from collections.abc import Mapping
from typing import NamedTuple

from fsc.errors import InputError, unknown_name
from fsc.scenario.entries import DEFAULT_ENTRIES, problems
from fsc.scenario.numbers import parse_share
from fsc.scenario.parameters import PARAMETERS

HOLDING_SHARE = "holding_share"
FALLBACK_FILL_RATE = "fallback_fill_rate"


class Default(NamedTuple):
    label: str
    text: str


DEFAULTS = {
    **{
        name: Default(PARAMETERS[name].label, text)
        for name, text in {
            "buyer_lead_time": "7 days",
            "vendor_lead_time": "28 days",
            "buyer_order_cost": "20",
            "vendor_order_cost": "100",
            "buyer_holding_cost": "4",
            "vendor_holding_cost": "2",
            "buyer_shortage_cost": "0",
            "vendor_shortage_cost": "0",
        }.items()
    },
    HOLDING_SHARE: Default(
        "Yearly holding cost as a share of unit cost, where that is given", "25%"
    ),
    FALLBACK_FILL_RATE: Default("Fill-rate target where the buyer has no shortage cost", "95%"),
    "min_fill_rate": Default("Fill-rate target for every item", ""),
    "pack_size": Default("Pack size for every item", ""),
}


def with_changes(changes: Mapping[str, str]) -> dict[str, str]:
    """Every default as text, once the user's changes have been checked."""
    for name, text in changes.items():
        if name not in DEFAULTS:
            raise unknown_name("default", name, DEFAULTS)
        if name == HOLDING_SHARE:
            if "%" not in text or parse_share(name, text) <= 0:
                raise InputError(name, 'must be a percentage above zero, such as "25%".')
            continue
        key = "min_fill_rate" if name == FALLBACK_FILL_RATE else name
        if found := problems(DEFAULT_ENTRIES | {key: text}):
            raise InputError(name, found[key])
    return {name: default.text for name, default in DEFAULTS.items()} | dict(changes)
