"""An item's sales history, from a column for each period or a row for each date."""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from fsc import checks, limits
from fsc.errors import InputError, echo
from fsc.files.lists.columns import Column
from fsc.files.lists.dates import (
    SALES_PERIODS,
    Calendar,
    closer_than,
    period_start,
    periods_between,
    read_calendar,
    read_stamp,
)
from fsc.files.lists.values import read_value
from fsc.files.sheets import Cell, Row, as_text
from fsc.scenario.history import Estimate, triangle_from_sales
from fsc.scenario.numbers import DecimalMark, without_currency

_NO_FIGURE = {"n/a", "na", "#n/a", "nan", "null", "none", "-", "–", "—", "?"}


class Group(NamedTuple):
    """One item's rows, and its own column if the items run across the top."""

    rows: Sequence[Row]
    sales: Column | None = None


class CellError(Exception):
    """An input error, with the cell that caused it."""

    def __init__(self, row: Row, column: Column | None, problem: str) -> None:
        super().__init__(f"Line {row.line}{f', {column.name}' if column else ''}: {problem}")


def units_sold(cell: Cell, decimal: DecimalMark | None) -> float | None:
    """Units sold; None for a period with no figure, which is left out and not taken for zero."""
    if cell == "" or as_text(cell).lower() in _NO_FIGURE:
        return None
    value = read_value("sales", cell, decimal)
    if value.percent or without_currency(as_text(cell)) != as_text(cell):
        raise InputError("sales", f"{echo(cell)} is not a number of units.")
    return checks.amount("sales", value.number)


def _sold_in(row: Row, column: Column, decimal: DecimalMark | None) -> float | None:
    try:
        return units_sold(row.cell(column.place), decimal)
    except InputError as error:
        raise CellError(row, column, error.problem) from None


def _estimate(
    row: Row, column: Column, sales: Sequence[float], missing: int, period: str
) -> Estimate:
    try:
        demand, warnings = triangle_from_sales(sales)
    except InputError as error:
        raise CellError(row, column, error.problem) from None
    if missing > 0:
        count = (
            f"1 {period} with no figure was"
            if missing == 1
            else f"{missing} {period}s with no figure were"
        )
        warnings += (f"{count} left out, not counted as zero.",)
    return Estimate(demand.scaled(1 / SALES_PERIODS[period][1]), warnings)


def _need_period(column: Column, period: str | None) -> str:
    if period is None:
        raise InputError(
            column.name,
            "the file does not show how long each period of sales is, or its dates are not evenly "
            "spaced. Give this column a unit, such as week.",
        )
    return period


class WideHistory:
    def __init__(self, columns: Sequence[Column], order: str | None) -> None:
        self._columns = columns
        stamps = [stamp for column in columns if (stamp := read_stamp(column.header))]
        stated = next((column.unit for column in columns if column.unit), None)
        self.period = _need_period(columns[0], read_calendar([stamps], order, stated).period)
        self.note = (
            f"The {len(columns)} columns of sales, {echo(columns[0].header)} to "
            f"{echo(columns[-1].header)}, are read as one {self.period} each."
        )
        if len(set(stamps)) < len(stamps):
            self.note += " Some headers repeat, so check that all of them are sales."

    def estimate(self, group: Group, decimal: DecimalMark | None) -> Estimate:
        (row,) = group.rows
        found = [_sold_in(row, column, decimal) for column in self._columns]
        sales = [value for value in found if value is not None]
        return _estimate(row, self._columns[0], sales, len(found) - len(sales), self.period)


class LongHistory:
    def __init__(
        self,
        date: Column,
        year: Column | None,
        sold: Column,
        groups: Sequence[Sequence[Row]],
        order: str | None,
    ) -> None:
        self._date, self._year, self._sold = date, year, sold
        series = [
            [stamp for row in rows if (stamp := read_stamp(self._label(row)))] for rows in groups
        ]
        # Dates overrule a header such as "week"; bare counts cannot.
        dated = any(stamp.dated for stamps in series for stamp in stamps)
        self._calendar: Calendar = read_calendar(
            series, order, sold.unit or (None if dated else date.unit)
        )
        self.period = _need_period(sold, self._calendar.period or date.unit)
        self.note = f"Sales are read by the {self.period}."
        if any(stamp.day_first != stamp.month_first for stamps in series for stamp in stamps):
            self.note += (
                f" Dates are read {'month' if self._calendar.month_first else 'day'}-first."
            )

    def _label(self, row: Row) -> str:
        """The row's date, with the year from its own column if the date lacks one."""
        label = as_text(row.cell(self._date.place))
        if not self._year or re.search(r"\d{4}|\d\D+\d", label):
            return label
        period = f"{self._date.unit} " if self._date.unit and label.isdigit() else ""
        return f"{period}{label} {as_text(row.cell(self._year.place))}"

    def estimate(self, group: Group, decimal: DecimalMark | None) -> Estimate:
        rows, sold = group.rows, group.sales or self._sold
        figures, dated, named = [], True, False
        for row in rows:
            label = self._label(row)
            stamp = read_stamp(label)
            if not stamp or (day := self._calendar.day(stamp)) is None:
                raise CellError(row, self._date, f"{echo(label)} is not a date.")
            if (units := _sold_in(row, sold, decimal)) is not None:
                figures.append((day, units))
                dated, named = dated and stamp.dated, named or stamp.period == self.period
        pooled = dated and not named and closer_than({day for day, _ in figures}, self.period)
        by_day: dict[int, float] = defaultdict(float)
        for day, units in figures:
            by_day[period_start(day, self.period) if pooled else day] += units
        expected = periods_between(min(by_day), max(by_day), self.period) if by_day and dated else 0
        sales = list(by_day.values())
        missing = max(expected - len(sales), len(rows) - len(figures))
        if pooled and expected > limits.PERIODS_OF_SINGLE_SALES:
            problem = (
                f"the dates span {expected:,} {self.period}s, above the limit of "
                f"{limits.PERIODS_OF_SINGLE_SALES:,}. Look for a mistyped year."
            )
            raise CellError(rows[0], self._date, problem)
        if pooled:  # among single sales, a period with no row had none
            sales, missing = sales + [0.0] * (expected - len(sales)), 0
        demand, warnings = _estimate(rows[0], sold, sales, missing, self.period)
        if pooled:
            warnings += (
                f"Rows in the same {self.period} were added together, and a {self.period} with "
                "none counts as zero. Check that the first and the last are complete.",
            )
        elif len(figures) > len(by_day):
            warnings += ("Rows with the same date were added together.",)
        return Estimate(demand, warnings)
