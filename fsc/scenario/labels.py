"""What the sidebar calls each entry: plain words, the paper's symbol, and a line of help."""

from typing import NamedTuple

from fsc.errors import InputError
from fsc.scenario.entries import entry_of
from fsc.scenario.firm import FIRMS
from fsc.scenario.parameters import PARAMETERS


class Label(NamedTuple):
    text: str
    help: str
    placeholder: str = ""


_FIRM_LABELS = {
    "order_cost": Label(
        "Order cost", "The fixed cost of placing and receiving one order, whatever its size."
    ),
    "holding_cost": Label(
        "Holding cost",
        "Keeping one unit for a year: an amount such as 6, or a share of the unit cost "
        "such as 25%.",
        "6, or 25%",
    ),
    "shortage_cost": Label(
        "Shortage cost",
        "Each unit that is not in stock when asked for. If you do not know it, enter 0 and set a "
        "fill-rate target.",
    ),
    "lead_time": Label(
        "Lead time",
        'From ordering to delivery, with its unit: "10 days", "2 weeks", "1.5 months" or '
        '"1/48 year".',
        "14 days",
    ),
    "unit_cost": Label(
        "Unit cost",
        "What one unit is worth. Needed only for a holding cost given as a share.",
        "optional",
    ),
}

LABELS = {
    "name": Label("Scenario name", "Shown on pinned scenarios, saved files and reports."),
    "model": Label(
        "Cost model", "How a policy is priced. Totals from different models are not comparable."
    ),
    "shape": Label("Shape", "How plausible the values between your numbers are."),
    "per": Label(
        "Units per",
        'The period that your numbers are for. "lead time" is the buyer\'s. A rate stays the same '
        "when a lead time changes.",
    ),
    "a1": Label("At least (a1)", "Demand will not be lower than this."),
    "a2": Label("Most likely (a2)", "Your best single guess."),
    "b1": Label("Likely from (b1)", "The start of the range that is fully plausible."),
    "b2": Label("Likely to (b2)", "The end of the range that is fully plausible."),
    "a3": Label("At most (a3)", "Demand will not be higher than this."),
    "annual_demand": Label(
        "Annual demand (D)",
        "Only the paper's models use it. Left empty, it follows your estimate.",
        "follows the estimate",
    ),
    "min_fill_rate": Label(
        "Fill-rate target", "The least share of demand to serve from stock, such as 95%.", "none"
    ),
    "pack_size": Label(
        "Pack size",
        "Orders come in multiples of this, and the reorder point is whole. Enter 1 for "
        "whole units.",
        "none",
    ),
    **{f"{firm}_{field}": label for firm in FIRMS for field, label in _FIRM_LABELS.items()},
}


def with_symbol(key: str) -> str:
    """A label and, for a firm's inputs, the paper's symbol with its subscript."""
    if key.startswith(FIRMS) and key in PARAMETERS:
        return (
            f"{LABELS[key].text} ({PARAMETERS[key].symbol.replace('_B', 'ʙ').replace('_A', 'ᴀ')})"
        )
    return LABELS[key].text


def in_plain_words(error: InputError) -> str:
    """An error with its field named as the page names it."""
    key = entry_of(error)
    if key in LABELS:
        firm = key.partition("_")[0]
        name = (
            f"{firm.capitalize()}'s {LABELS[key].text.lower()}"
            if firm in FIRMS
            else LABELS[key].text
        )
    else:
        name = error.field if " " in error.field else error.field.replace("_", " ")
    return f"{name[:1].upper()}{name[1:]}: {error.problem}"
