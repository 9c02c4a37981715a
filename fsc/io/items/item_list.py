"""The rows of a table as items, or as errors that name the line, the column and the cause."""

import datetime
from collections.abc import Iterator, Mapping, Sequence

import numpy as np
import pandas as pd

from fsc import limits
from fsc.arrays import Indices
from fsc.errors import InputError, quoted, unknown_name
from fsc.io.cells.sheets import Row, as_text, cells_at
from fsc.io.items import defaults as defaults_
from fsc.io.items.account import account_of
from fsc.io.items.dated import DatedSales
from fsc.io.items.row import RowReader
from fsc.io.items.sales import CellError, Group, SalesHistory, check_count
from fsc.io.items.stock import Stock
from fsc.io.items.wide import read_wide
from fsc.io.reading import columns as roles
from fsc.io.reading.columns import IGNORE, ITEM, POINTS, ROLES, Column
from fsc.io.reading.controls import with_controls
from fsc.io.reading.reading import ACROSS, ESTIMATES, LEDGER, WIDE, Reading
from fsc.io.reading.selection import Selection, folded
from fsc.io.reading.table import Table
from fsc.messages import Wording
from fsc.methods.models import MODELS
from fsc.methods.optimum import check_solvable
from fsc.planning import remarks
from fsc.planning.fitting import FIT_NAMES, FORECAST, USUAL_FIT
from fsc.planning.items import Item
from fsc.problem import DECISION_MODEL
from fsc.problem.entries import entry_of
from fsc.problem.labels import as_message

_EXPLAINED = (roles.DATE, ITEM, roles.VARIANT, roles.LOCATION, roles.SOLD)
_MOST_NAMED = 30
_LONGEST_OVERLAP = 31  # days; an export's last period may be the one that is under way


def _listed_items(selection: Selection) -> tuple[Indices, list[Group]]:
    """For a table with no dates down its side: the item of each row that is used, and the items."""
    used, rows = np.flatnonzero(selection.used), selection.table.rows
    if not len(used):
        cause = "no row is an item's. To count some, say what their values mean with {values}."
        raise InputError("file", with_controls(cause))
    owners, keys = pd.factorize(selection.owners[used])
    check_count(len(keys))
    (codes, names), groups, own = selection.names, list[Group](), [list[Row]() for _ in keys]
    for row, owner in zip(used.tolist(), owners.tolist(), strict=True):
        if owner == len(groups):
            name, store = names[int(codes[row])]
            groups.append(Group(name, store, own[owner], own[owner]))
        own[owner].append(rows[row])
    return owners, groups


class ItemList(Sequence[Item]):
    """The items of a table. Each is read when asked for, so a long list takes little memory."""

    def __init__(
        self,
        table: Table,
        reading: Reading,
        *,
        model: str = DECISION_MODEL,
        defaults: Mapping[str, str] | None = None,
        fit: str = USUAL_FIT,
        vendor: bool = True,
        today: datetime.date | None = None,
        local_date: datetime.date | None = None,
    ) -> None:
        if model not in MODELS:
            raise unknown_name("model", model, MODELS)
        if fit not in FIT_NAMES:
            raise unknown_name("fit", fit, FIT_NAMES)
        if fit == FORECAST and model != DECISION_MODEL and reading.layout != ESTIMATES:
            raise InputError("fit", Wording("only {operating} can plan by a forecast.")())
        self.table, self.reading, self._today = table, reading, today
        self.local_date = local_date or datetime.date.today()  # stands in if `today` is None
        self.model, self.fit, self.vendor = model, fit, vendor
        has_reviews = bool(reading.one("review_period"))
        self.defaults = defaults_.with_changes(defaults or {}, has_reviews=has_reviews)
        self._by_role = reading.by_role
        self._estimates = {"a1", "a3"} <= self._by_role.keys()
        self.history: SalesHistory | None = None
        selection, pool_days, unreadable = Selection(table, reading), fit == USUAL_FIT, None
        if reading.layout in (LEDGER, ACROSS):
            sales = DatedSales(selection, pool_days=pool_days)
            (self.history, self.groups), unreadable = sales.read(), sales.unreadable
        else:
            owners, self.groups = _listed_items(selection)
            if reading.layout == WIDE:
                self.history = read_wide(selection, owners, pool_days=pool_days)
        after = self.history and self.history.today
        if today and after and today.toordinal() < after - _LONGEST_OVERLAP:
            last = datetime.date.fromordinal(after - 1)
            raise InputError("today", f"{today} is before the history ends, on {last}.")
        self.account = account_of(selection, len(self.groups), self.history, unreadable)
        converted = np.flatnonzero(selection.factors != 1).tolist()
        self._factors = {table.rows[row].line: float(selection.factors[row]) for row in converted}

    @property
    def today(self) -> datetime.date | None:
        """As given, or else the day after the history ends. None if there are no dates."""
        after = self.history and self.history.today
        last = datetime.date.max.toordinal()
        return self._today or (datetime.date.fromordinal(min(after, last)) if after else None)

    @property
    def notes(self) -> list[str]:
        """What was decided on the user's behalf, for the list as a whole."""
        notes, columns = list(self.table.notes), self.reading.columns
        if unused := [c.name for c in columns if c.role == IGNORE and c.note and c.penalty == 0]:
            notes.append(f"Not used, though perhaps meant as input: {', '.join(unused[:10])}.")
        notes += [f"{c.title}: {c.note}" for c in columns if c.role == IGNORE and c.penalty > 0]
        if self.history:
            chosen = self.reading.having(*_EXPLAINED)
            notes += [f"{ROLES[c.role]}: {c.name}. {c.note}".strip() for c in chosen]
            if self.reading.is_money and not any(c.note == roles.MONEY_NOTE for c in chosen):
                notes.append(roles.MONEY_NOTE)
            notes += [*self._conversions(), *self.history.notes]
            if self.fit == "extremes":
                notes.append("Demand is the lowest, the median and the highest period.")
        if self.reading.decimal == ",":
            notes.append("Numbers are read with a decimal comma.")
        if not any(group.name for group in self.groups[:10]):
            named = (
                "all its sales are one item"
                if self.reading.layout == LEDGER
                else "each is named after its line"
            )
            if self.groups[0].location:
                named = "each store's sales are one item"
            notes.append(f"No column names the items, so {named}.")
        said = " ".join(notes).lower()
        if names := [name for name in self.account.unused_columns if name.lower() not in said]:
            more = f" and {len(names) - _MOST_NAMED:,} more" if names[_MOST_NAMED:] else ""
            notes.append(f"Not used: {', '.join(names[:_MOST_NAMED])}{more}.")
        return notes

    def _conversions(self) -> list[str]:
        sizes = [
            f"{quoted(text)} is {meaning}"
            for column in self.reading.having(roles.UNIT, roles.SOLD)
            for text, meaning in column.values.items()
            if meaning[0].isdigit() and meaning != "1"
        ]
        return [f"Units are converted: {', '.join(sizes[:10])}."] if sizes else []

    @property
    def missing_columns(self) -> list[str]:
        """The defaults that stand in for whole columns."""
        missing = {name for name, text in self.defaults.items() if text} - self._by_role.keys()
        holding = {name for name in missing if name.endswith("holding_cost")}
        by_share = holding and self._by_role.keys() & {"buyer_unit_cost", "line_cost"}
        missing -= holding if by_share else {name for name in missing if name.endswith("_share")}
        says_service = {"buyer_shortage_cost", "min_fill_rate"} & self._by_role.keys()
        if says_service or "min_fill_rate" in missing:
            missing.discard(defaults_.FALLBACK_FILL_RATE)
        needed = (name for name in self.defaults if self.vendor or not name.startswith("vendor"))
        return [name for name in needed if name in missing]

    @property
    def assumptions(self) -> str:
        """`missing_columns` in a sentence."""
        return defaults_.in_words({name: self.defaults[name] for name in self.missing_columns})

    def __len__(self) -> int:
        return len(self.groups)

    def __iter__(self) -> Iterator[Item]:
        return map(self.__getitem__, range(len(self)))

    def chains(self) -> list[list[int]]:
        """The places of the items that share a vendor: one item's locations, or one row alone."""
        chains: dict[object, list[int]] = {}
        for place, (name, location, *_) in enumerate(self.groups):
            shared = location and self.vendor and (name or self.history)
            chains.setdefault(folded(name) if shared else place, []).append(place)
        return list(chains.values())

    def __getitem__(self, place: int) -> Item:  # type: ignore[override]
        name, location, rows, *_ = self.groups[place]
        line = min(row.line for row in rows)
        item = Item(name or ("all" if location else f"line {line}"), location, line)
        try:
            return self._read(item, place)
        except CellError as error:
            return item._replace(error=error.message)
        except InputError as error:
            column = self._by_role.get(entry_of(error))
            problem = error.problem if column else as_message(error)
            return item._replace(error=CellError(rows[-1], column, problem).message)

    def _read(self, item: Item, place: int) -> Item:
        group, sales, warnings = self.groups[place], None, list[str]()
        self._check_widths(group.rows)
        stock, today = Stock(group.with_stock, self.reading), self.today or self.local_date
        if stock.is_discontinued:
            said = ("It is discontinued, so it gets no stock.",)
            return item._replace(stock=stock.on(today), is_discontinued=True, warnings=said)
        reader = RowReader(
            group.rows, self.reading, self.defaults, self._factors, vendor=self.vendor
        )
        demand = scenario = None
        estimated = self._estimates and any(reader.cell(point) != "" for point in POINTS)
        if self.history and not estimated:
            if place in self.history.errors:
                return item._replace(error=self.history.errors[place])
            sales, warnings = self.history.of_item(place)
        else:
            demand = reader.estimates() if self._estimates else reader.known_rate()
        terms = reader.terms(item.name[: limits.NAME_LENGTH], self.model)
        if demand:
            if not self.vendor:  # a shop that buys direct is planned for customers, not a flow
                demand = demand._replace(sale_size=demand.sale_size or 1)
            check_solvable(scenario := terms.scenario(demand))
        if item.name.lower().endswith(" total"):
            warnings.append(remarks.MAY_BE_A_SUBTOTAL())
        if (column := self._by_role.get(ITEM)) and column.unit != roles.BY_CODE:
            spellings = set(cells_at(group.rows, column.place)) - {""}
            if len({*map(as_text, spellings)}) > 1:
                warnings.append("Rows whose names differ only in capitals were read as one item.")
        return item._replace(
            terms=terms,
            scenario=scenario,
            sales=sales,
            stock=stock.on(today),
            supplier=as_text(reader.cell(roles.SUPPLIER)),
            warnings=(*warnings, *reader.warnings, *stock.overdue(today)),
        )

    def _check_widths(self, rows: Sequence[Row]) -> None:
        """In a text file, a cell beyond the header means that the row's cells have shifted."""
        width, separator = len(self.table.headers), self.table.sheet.separator
        for row in rows:
            if separator and len(row.cells) > width:
                raise CellError(
                    row,
                    Column(width, ""),
                    f"the row has {len(row.cells)} cells but the header has {width}. "
                    f"Put quotation marks around any value that contains {quoted(separator)}.",
                )
