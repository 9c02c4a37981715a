"""One item's inputs: each from its cell, in the cell's or column's unit, or from a default."""

from collections.abc import Mapping, Sequence

from fsc.errors import InputError, echo
from fsc.files.lists.columns import POINTS, ROLES, SHARE, WORKING_DAY, Column
from fsc.files.lists.defaults import FALLBACK_FILL_RATE, HOLDING_SHARE
from fsc.files.lists.sales import CellError
from fsc.files.lists.values import Value, read_value
from fsc.files.lists.words import meanings, named_period
from fsc.files.sheets import Cell, Row, as_text
from fsc.formatting import exact
from fsc.fuzzy import SHAPES, FuzzyNumber, Trapezoid, Triangle
from fsc.scenario import Firm, Scenario, document
from fsc.scenario.numbers import DecimalMark
from fsc.scenario.units import LEAD_TIME, years

TEXT_ROLES = ("item", "shape", "demand_per", "lead_time_unit")


class RowReader:
    def __init__(
        self,
        rows: Sequence[Row],
        columns: Mapping[str, Column],
        decimal: DecimalMark | None,
        defaults: Mapping[str, str],
    ) -> None:
        self._rows, self._columns = rows, columns
        self._decimal, self._defaults = decimal, defaults
        self._defaults_used: dict[str, str] = {}
        self._doubts: list[str] = []

    def warnings(self) -> list[str]:
        used = ", ".join(f"{name} = {text}" for name, text in self._defaults_used.items())
        return self._doubts + ([f"Defaults used: {used}."] if used else [])

    def cell(self, role: str) -> Cell:
        """The item's cell for a role. If the item has several rows, they must agree."""
        if (column := self._columns.get(role)) is None:
            return ""
        found: Cell = ""
        for row in self._rows:
            cell = row.cell(column.place)
            if found != "" and cell not in ("", found):
                problem = f"{echo(cell)} differs from {echo(found)} on an earlier row of this item."
                raise CellError(row, column, problem)
            found = found if cell == "" else cell
        return found

    def _value(self, role: str) -> Value | None:
        cell = self.cell(role)
        return None if cell == "" else read_value(role, cell, self._decimal)

    def _amount(self, role: str) -> float | None:
        """A plain number, in a cell that may carry no period or percentage."""
        value = self._value(role)
        if value and (
            value.percent or value.period not in (None, role == "annual_demand" and "year")
        ):
            raise InputError(role, f"{echo(self.cell(role))} has a unit that does not belong here.")
        return value.number if value else None

    def _default(self, name: str) -> str:
        if text := self._defaults[name].strip():
            self._defaults_used[name] = text
        return text

    def _named_period(self, role: str) -> str | None:
        """The period that a cell of its own names, such as "weeks"."""
        if (cell := self.cell(role)) == "":
            return None
        period = named_period(as_text(cell))
        if period is None or (period == LEAD_TIME and role != "demand_per"):
            raise InputError(role, f"{echo(cell)} is not day, week, month or year.")
        return period

    def demand(self) -> tuple[FuzzyNumber, str]:
        """The three-point estimate, and its period."""
        plateau = self.cell("b1") != "" or self.cell("b2") != ""
        shape = as_text(self.cell("shape")).lower() or (Trapezoid if plateau else Triangle).shape
        names = SHAPES[shape].point_names() if shape in SHAPES else POINTS[:0]
        values = []
        for name in names:
            if name not in self._columns:
                raise InputError(
                    name, f'no column was read as "{ROLES[name]}". Say which one it is.'
                )
            if (value := self._value(name)) is None:
                raise InputError(name, "is empty, and demand has no default.")
            if value.percent:
                raise InputError(name, f"{echo(self.cell(name))} is not a number of units.")
            period = value.period or self._columns[name].unit or self._named_period("demand_per")
            values.append((value.number, period or LEAD_TIME))
        per = values[0][1] if values else LEAD_TIME
        if any((period == LEAD_TIME) != (per == LEAD_TIME) for _, period in values):
            raise InputError(names[0], "some of the estimates are a rate and some name no period.")
        points = [
            x if period == per else x * years(1, per) / years(1, period) for x, period in values
        ]
        return document.read_demand(shape, points), per

    def _lead_time(self, role: str) -> float | str:
        if (value := self._value(role)) is None:
            return self._default(role)
        period = value.period or self._columns[role].unit or self._named_period("lead_time_unit")
        if value.percent or (period is None and value.number > 0):
            raise InputError(
                role,
                f"{echo(self.cell(role))} has no unit of time. Write it like "
                f'"{echo(value.number)} days", or give the column a unit.',
            )
        if self._columns[role].unit == WORKING_DAY and period in (WORKING_DAY, "day"):
            self._doubts.append(f"{role}: five working days are read as one week.")
            return f"{exact(value.number / 5)} weeks"
        return f"{exact(value.number)} {period or 'day'}{'' if value.number == 1 else 's'}"

    def _holding_cost(self, role: str, unit_cost: float | None) -> float | str:
        if (value := self._value(role)) is None:
            return self._default(HOLDING_SHARE if unit_cost else role)
        column = self._columns[role]
        period = value.period or (column.unit if column.unit not in (None, SHARE) else "year")
        yearly = value.number / years(1, period or "year")
        headed = column.unit == SHARE or (
            column.unit and {"share", "rate"} & {*meanings(column.header)}
        )
        if not (value.percent or headed):
            return yearly
        if not value.percent and value.number < 1:
            if period != "year":
                readings = f"{echo(value.number)}% or {echo(100 * value.number)}% a {period}"
                raise InputError(role, f"could be {readings}. Write it with a percent sign.")
            self._doubts.append(
                f"{role}: {echo(value.number)} is read as {echo(100 * yearly)}% a year."
            )
            yearly *= 100
        return f"{exact(round(yearly, 12))}%"

    def _firm(self, firm: str) -> Firm:
        unit_cost = self._amount(f"{firm}_unit_cost")
        if unit_cost is None:
            unit_cost = self._amount("buyer_unit_cost")
        order_cost, shortage_cost = (
            self._default(role) if (given := self._amount(role)) is None else given
            for role in (f"{firm}_order_cost", f"{firm}_shortage_cost")
        )
        holding_cost = self._holding_cost(f"{firm}_holding_cost", unit_cost)
        lead_time = self._lead_time(f"{firm}_lead_time")
        if "%" not in str(holding_cost):
            unit_cost = unit_cost or None  # a price of 0 does no harm where nothing uses it
        with document.inside(firm):
            return Firm(order_cost, holding_cost, shortage_cost, lead_time, unit_cost)

    def _target(self, buyer: Firm) -> float | str | None:
        if value := self._value("min_fill_rate"):
            return f"{exact(value.number)}%" if value.percent or value.number > 1 else value.number
        nothing_given = self.cell("buyer_shortage_cost") == "" and not buyer.shortage_cost
        return (
            self._default("min_fill_rate")
            or (nothing_given and self._default(FALLBACK_FILL_RATE))
            or None
        )

    def scenario(self, demand: FuzzyNumber, per: str, model: str, name: str) -> Scenario:
        buyer, vendor = self._firm("buyer"), self._firm("vendor")
        pack_size = self._amount("pack_size")
        return Scenario(
            demand,
            vendor,
            buyer,
            self._amount("annual_demand"),
            model,
            name,
            per,
            (self._default("pack_size") or None) if pack_size is None else pack_size,  # type: ignore[arg-type]
            self._target(buyer),  # type: ignore[arg-type]
        )
