"""The rows of a table as scenarios, or as errors that name the line, the column and the cause."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from fsc import limits
from fsc.errors import InputError, echo
from fsc.files.lists import defaults as defaults_
from fsc.files.lists.columns import (
    DATE,
    IGNORE,
    ITEM_SALES,
    POINTS,
    ROLES,
    SALES,
    SHARED_ROLES,
    SOLD,
    YEAR,
    Column,
)
from fsc.files.lists.dates import SALES_PERIODS
from fsc.files.lists.row import TEXT_ROLES, RowReader
from fsc.files.lists.sales import CellError, Group, LongHistory, WideHistory
from fsc.files.lists.table import Table
from fsc.files.lists.values import decimal_mark
from fsc.files.sheets import Row, as_text
from fsc.fuzzy import FuzzyNumber
from fsc.scenario import DECISION_MODEL, Scenario
from fsc.scenario.entries import entry_of
from fsc.scenario.numbers import DecimalMark
from fsc.solvers.optimum import check_solvable


class Item(NamedTuple):
    name: str
    line: int
    scenario: Scenario | None
    warnings: tuple[str, ...] = ()
    error: str = ""


class ItemList(Sequence[Item]):
    """The items of a table. Each is read when asked for, so a long list takes little memory."""

    def __init__(
        self,
        table: Table,
        *,
        model: str = DECISION_MODEL,
        defaults: Mapping[str, str] | None = None,
        decimal: DecimalMark | None = None,
        date_order: str | None = None,
    ) -> None:
        self.table, self.model = table, model
        self.defaults = defaults_.with_changes(defaults or {})
        self._by_role = _by_role(table.columns)
        sales = [column for column in table.columns if column.role == SALES]
        self._estimates = estimates = "a1" in self._by_role and "a3" in self._by_role
        self._history: WideHistory | LongHistory | None = None
        across = [column for column in table.columns if column.role == ITEM_SALES]
        sold = min(across, key=lambda column: not column.unit, default=self._by_role.get(SOLD))
        if not estimates and not sales and DATE in self._by_role and sold:
            series: list[Sequence[Row]] = [table.rows] if across else self._rows_of_each_item()
            _check_count(len(series))
            self._groups = [Group(table.rows, column) for column in across] or [*map(Group, series)]
            date, year = self._by_role[DATE], self._by_role.get(YEAR)
            self._history = LongHistory(date, year, sold, series, date_order)
        elif estimates or sales:
            _check_count(len(table.rows))
            self._groups = [Group((row,)) for row in table.rows]
            self._history = WideHistory(sales, date_order) if sales else None
        else:
            raise InputError(
                "columns",
                "no demand was found. A list needs three estimates (a1, a2 and a3: at least, most "
                "likely, at most), a column of sales for each period, or a date and units sold. "
                f"Its headers are {echo(', '.join(c.header for c in table.columns if c.header))}.",
            )
        numeric = [
            c.place for c in table.columns if c.role not in (IGNORE, DATE, YEAR, *TEXT_ROLES)
        ]
        cells = (row.cell(place) for row in table.rows for place in numeric)
        self.decimal = decimal or decimal_mark(cells, table.sheet.separator)

    def _rows_of_each_item(self) -> list[Sequence[Row]]:
        groups: dict[str, list[Row]] = {}
        name = ""
        for row in self.table.rows:
            name = self._name(row) or name  # a pivot table names an item on its first row only
            groups.setdefault(name.casefold(), []).append(row)
        return list(groups.values())

    def _name(self, row: Row) -> str:
        return as_text(row.cell(self._by_role["item"].place)) if "item" in self._by_role else ""

    @property
    def notes(self) -> list[str]:
        """What was decided on the user's behalf, for the list as a whole."""
        notes = list(self.table.notes)
        if unused := [c.name for c in self.table.columns if c.role == IGNORE and c.note]:
            notes.append(f"Not used, though perhaps meant as input: {', '.join(unused[:10])}.")
        if self._history:
            whose = "Where a row has no estimates, demand" if self._estimates else "Demand"
            notes.append(f"{self._history.note} {whose} is the lowest, the median and the highest.")
        if self.decimal == ",":
            notes.append("Numbers are read with a decimal comma.")
        if "item" not in self._by_role and not self._groups[0].sales:
            notes.append("No column names the items, so each is named after its line.")
        return notes

    @property
    def missing_columns(self) -> list[str]:
        """The defaults that stand in for whole columns."""
        missing = {name for name, text in self.defaults.items() if text} - self._by_role.keys()
        holding = {name for name in missing if name.endswith("holding_cost")}
        missing -= (
            holding if holding and "buyer_unit_cost" in self._by_role else {defaults_.HOLDING_SHARE}
        )
        says_service = {"buyer_shortage_cost", "min_fill_rate"} & self._by_role.keys()
        if says_service or "min_fill_rate" in missing:
            missing.discard(defaults_.FALLBACK_FILL_RATE)
        return [name for name in self.defaults if name in missing]

    def __len__(self) -> int:
        return len(self._groups)

    def __iter__(self) -> Iterator[Item]:
        return map(self._read, self._groups)

    def __getitem__(self, place: int) -> Item:  # type: ignore[override]
        return self._read(self._groups[place])

    def _read(self, group: Group) -> Item:
        rows, own = group
        name = (own.header if own else self._name(rows[0])) or f"line {rows[0].line}"
        reader = RowReader(rows, self._by_role, self.decimal, self.defaults)
        demand: FuzzyNumber
        try:
            self._check_widths(rows)
            estimated = self._estimates and any(reader.cell(point) != "" for point in POINTS)
            if self._history and not estimated:
                demand, warnings = self._history.estimate(group, self.decimal)
                per = SALES_PERIODS[self._history.period][0]
            else:
                (demand, per), warnings = reader.demand(), ()
            scenario = reader.scenario(demand, per, self.model, name[: limits.NAME_LENGTH])
            check_solvable(scenario)
        except CellError as error:
            return Item(name, rows[0].line, None, error=str(error))
        except InputError as error:
            column = self._by_role.get(entry_of(error))
            problem = error.problem if column else str(error)
            return Item(name, rows[0].line, None, error=str(CellError(rows[0], column, problem)))
        if name.lower().endswith(" total"):
            warnings += ("If this row is a subtotal, delete it: it was solved as an item.",)
        if len({self._name(row) for row in rows} - {""}) > 1:
            warnings += ("Rows whose names differ only in capitals were read as one item.",)
        return Item(name, rows[0].line, scenario, (*warnings, *reader.warnings()))

    def _check_widths(self, rows: Sequence[Row]) -> None:
        """In a text file, a cell beyond the header means that the row's cells have shifted."""
        width, separator = len(self.table.columns), self.table.sheet.separator
        for row in rows:
            if separator and len(row.cells) > width:
                raise CellError(
                    row,
                    Column(width, ""),
                    f"the row has {len(row.cells)} cells but the header has {width}. "
                    f"Put quotation marks around any value that contains {echo(separator)}.",
                )


def _check_count(items: int) -> None:
    if items > limits.ITEMS:
        raise InputError("file", f"has {items:,} items, above the limit of {limits.ITEMS:,}.")


def _by_role(columns: Sequence[Column]) -> dict[str, Column]:
    found: dict[str, Column] = {}
    for column in columns:
        if column.role not in SHARED_ROLES and found.setdefault(column.role, column) is not column:
            raise InputError(
                "columns",
                f'{found[column.role].name} and {column.name} both read as "{ROLES[column.role]}". '
                "Say which one to use.",
            )
    return found
