"""What each column of a list holds, judged from its header."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from fsc.errors import InputError, unknown_name
from fsc.files.lists.dates import SALES_PERIODS, read_stamp
from fsc.files.lists.words import meanings, plain
from fsc.scenario.firm import FIRM_FIELDS, FIRMS
from fsc.scenario.parameters import PARAMETERS
from fsc.scenario.units import LEAD_TIME, PERIOD_WORDS, PERIODS

IGNORE, SALES, DATE, SOLD = "ignore", "sales", "date", "sold"
POINTS = ("a1", "a2", "b1", "b2", "a3")
SHARE = "share"

ROLES = {
    IGNORE: "Not used",
    "item": "Item",
    **{name: parameter.label for name, parameter in PARAMETERS.items()},
    "b1": "Demand likely from",
    "b2": "Demand likely to",
    "shape": "Shape of demand",
    "demand_per": "Period of demand",
    "lead_time_unit": "Unit of the lead times",
    "buyer_unit_cost": "Unit cost",
    "vendor_unit_cost": "Vendor's unit cost",
    "pack_size": "Pack size",
    "min_fill_rate": "Fill-rate target",
    SALES: "Sales of one period",
    DATE: "Date of the row",
    SOLD: "Sales on that date",
}

_SYMBOLS = {
    "a": "order_cost",
    "h": "holding_cost",
    "pi": "shortage_cost",
    "π": "shortage_cost",
    "l": "lead_time",
}
_SYMBOL = re.compile(r"(a|h|pi|π|l)[ _]?([ab])(?![^\W_])(?! [a-z]{4})")
_POINT = re.compile(r"(?<![^\W_])([ab])[ _]?([123])(?![^\W_])")


class Column(NamedTuple):
    place: int
    header: str
    role: str = IGNORE
    unit: str | None = None  # a period, or `SHARE`
    note: str = ""  # a choice that the header left open
    doubt: int = 0  # of two columns for one role, the one with less doubt gets it

    @property
    def letter(self) -> str:
        """As a spreadsheet names it: A, B, … AA."""
        letters, number = "", self.place + 1
        while number:
            number, remainder = divmod(number - 1, 26)
            letters = chr(ord("A") + remainder) + letters
        return letters

    @property
    def name(self) -> str:
        return f'column {self.letter} ("{self.header}")' if self.header else f"column {self.letter}"

    @property
    def unstated_unit(self) -> str:
        """What holds when neither the header nor the user gives a unit."""
        if self.role in POINTS:
            return LEAD_TIME
        return "year" if self.role.endswith("holding_cost") else "as the cells say"

    @property
    def reading(self) -> str:
        """
        >>> Column(0, "LT", "buyer_lead_time", "week").reading
        "Buyer's lead time, in weeks"
        """
        unit = self.unit or (LEAD_TIME if self.role in POINTS else None)
        if unit is None:
            return ROLES[self.role]
        if unit == SHARE:
            return f"{ROLES[self.role]}, as a yearly share of unit cost"
        return f"{ROLES[self.role]}, " + (
            f"in {unit}s" if self.role.endswith("lead_time") else f"per {unit}"
        )


def units_for(role: str) -> tuple[str, ...]:
    if role in POINTS:
        return (LEAD_TIME, *PERIODS)
    if role in (SALES, SOLD):
        return tuple(SALES_PERIODS)
    if role.endswith("holding_cost"):
        return (*PERIODS, SHARE)
    return PERIODS if role.endswith("lead_time") else ()


def corrected(column: Column, role: str, unit: str | None) -> Column:
    """`column` as the user says it is. With no unit given, the header's holds if it fits."""
    if role not in ROLES:
        raise unknown_name(column.name, role, ROLES)
    unit = unit and PERIOD_WORDS.get(unit, unit)
    if unit and not units_for(role):
        raise InputError(column.name, f'"{ROLES[role]}" takes no unit.')
    if unit and unit not in units_for(role):
        raise unknown_name(column.name, unit, units_for(role))
    stated = column.unit or _period(meanings(column.header))
    return Column(
        column.place, column.header, role, unit or (stated if stated in units_for(role) else None)
    )


def _period(words: Sequence[str]) -> str | None:
    return next((PERIOD_WORDS[word] for word in words if word in PERIOD_WORDS), None)


def _firm_field(words: set[str]) -> str | None:
    if "holding" in words:
        return "holding_cost"
    if "shortage" in words and not words & {"amount", "rate", "share", "date"}:
        return "shortage_cost"
    if "ordering" in words or {"order", "cost"} <= words:
        return None if words & {"date", "amount", "leadtime", "time"} else "order_cost"
    if "leadtime" in words and not words & {"demand", "low", "high", "amount", "unit", "peak"}:
        return "lead_time"
    if words & {"cost", "price"} and not words - {"cost", "price", "unit", "item", *FIRMS}:
        return "unit_cost"
    return None


def _plain_role(words: set[str], period: str | None) -> str | None:
    """The role of a header that is made only of known words."""
    levels = words & {"low", "peak", "high"}
    if "fill" in words and words <= {"fill", "rate", "share", "low"}:
        return "min_fill_rate"
    if (
        levels
        and words <= {*levels, "demand", "amount", "leadtime", "rate", "buyer", "unit"}
        and words - levels != {"leadtime"}
    ):
        return {"low": "a1", "peak": "a2", "high": "a3"}[levels.pop()] if len(levels) == 1 else None
    if "pack" in words and words <= {"pack", "amount", "order", "unit"}:
        return "pack_size"
    if words & {"item", "code", "name"} and words <= {"item", "code", "name", "unit", "stock"}:
        return "item"
    if words in ({"leadtime", "unit"}, {"leadtime", "amount"}):
        return "lead_time_unit"
    if words == {"demand", "date"}:
        return "demand_per"
    if words and words <= {"demand", "amount", "unit"} and words != {"unit"}:
        return "annual_demand" if period == "year" else SOLD
    if words == {"shape"}:
        return "shape"
    return (
        DATE if words == {"date"} or words == {"date", "order"} or (period and not words) else None
    )


def read_header(index: int, header: str) -> Column:
    ordered = meanings(header)
    period = _period(ordered)
    words = {word for word in ordered if word not in PERIOD_WORDS}
    text = plain(header).strip()

    if (point := _POINT.search(text)) and (name := point[1] + point[2]) in POINTS:
        return Column(index, header, name, period)
    if symbol := _SYMBOL.match(text):
        role = f"{'vendor' if symbol[2] == 'a' else 'buyer'}_{_SYMBOLS[symbol[1]]}"
        return Column(index, header, role, period if units_for(role) else None)
    if text.replace(" ", "_") == "demand_per" or text == "per":
        return Column(index, header, "demand_per")
    if field := _firm_field(words):
        return _firm_column(index, header, field, words, period)
    if (stamp := read_stamp(header)) and (stamp.dated or not text.isdigit() or int(text) < 400):
        return Column(index, header, SALES)
    found = _plain_role(words, period)
    if found is None:
        return Column(index, header)
    unit = period or (LEAD_TIME if "leadtime" in words else None)
    # An item is best known by its code, then by its name.
    doubt = 2 * ("name" in words) + ("item" not in words) if found == "item" else 0
    return Column(
        index, header, found, unit if units_for(found) or found == DATE else None, doubt=doubt
    )


def _firm_column(
    index: int, header: str, field: str, words: set[str], period: str | None
) -> Column:
    firm = "buyer" if "buyer" in words else "vendor" if words & {"vendor", "supplier"} else None
    if {"buyer", "vendor"} <= words:  # "warehouse to store" leads to the buyer
        firm = None
    role = f"{firm or 'buyer'}_{field}"
    unit = period if units_for(role) else None
    if field == "holding_cost" and words & {"share", "rate"} and unit in (None, "year"):
        unit = SHARE
    known = {
        *FIRMS,
        "supplier",
        "cost",
        "unit",
        "order",
        "ordering",
        "holding",
        "shortage",
        "leadtime",
        "share",
        "rate",
    }
    note = (
        ""
        if firm or field not in FIRM_FIELDS
        else "It names no firm, so it is read as the buyer's."
    )
    return Column(index, header, role, unit, note, len(words - known) + (firm is None))


def read_headers(headers: Sequence[str]) -> list[Column]:
    """A reading for each header. Of two that claim one role, the plainer one gets it."""
    columns = [read_header(index, header) for index, header in enumerate(headers)]
    roles = {column.role for column in columns}
    for column in list(columns):
        rivals = [other for other in columns if other.role == column.role]
        first = min(rivals, key=lambda rival: rival.doubt)
        if (
            column.role not in (IGNORE, SALES)
            and column is not first
            and (first.doubt < column.doubt or column.role in ("item", DATE))
        ):
            columns[column.place] = Column(
                column.place, column.header, note=f"Column {first.letter} is used instead."
            )
        elif (
            column.role == "vendor_lead_time"
            and "buyer_lead_time" not in roles
            and "supplier" in meanings(column.header)
        ):
            note = "It is the only lead time, so it is read as the wait for the buyer's own orders."
            columns[column.place] = column._replace(role="buyer_lead_time", note=note)
    stated = {column.unit for column in columns if column.role in POINTS} - {None}
    for column in list(columns):
        if column.role in POINTS and not column.unit and len(stated) == 1:
            note = "It names no period, so it is read like the other estimates."
            columns[column.place] = column._replace(unit=next(iter(stated)), note=note)
    return columns
