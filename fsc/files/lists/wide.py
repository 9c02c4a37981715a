"""A history with a column for each period."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from fsc.errors import echo
from fsc.files.lists.columns import Column
from fsc.files.lists.dates import (
    need_period,
    periods_from,
    read_calendar,
    read_stamp,
    steps_between,
)
from fsc.files.lists.sales import MONEY_NOTE, CellError, Figures, SalesHistory
from fsc.files.sheets import Row
from fsc.scenario.numbers import DecimalMark


def read_wide(
    rows: Sequence[Row],
    columns: Sequence[Column],
    decimal: DecimalMark | None,
    order: str | None,
    period: str | None,
) -> SalesHistory:
    stamps = [stamp for column in columns if (stamp := read_stamp(column.header))]
    stated = period or next((column.unit for column in columns if column.unit), None)
    calendar = read_calendar([stamps], order, stated)
    period = need_period(columns[0].name, calendar.period)
    notes = [
        f"The {len(columns)} columns of sales, {echo(columns[0].header)} to "
        f"{echo(columns[-1].header)}, are read as one {period} each."
    ]
    if len(set(stamps)) < len(stamps):
        notes.append("Some headers repeat, so check that all of them are sales.")
    figures = Figures.of([row.cell(column.place) for row in rows for column in columns], decimal)
    table = figures.units.reshape(len(rows), len(columns))
    periods = pd.Index([column.header for column in columns])
    days = np.array([calendar.day(stamp) or 0 for stamp in stamps])
    if len(stamps) == len(columns) and days.all() and all(map(calendar.is_real, stamps)):
        places = steps_between(days.min(), days, period)
        if len(set(places)) == len(places) and places.max() < 12 * len(places):
            # In order of time, and with no figure for a period that has no column.
            table, listed = np.full((len(rows), places.max() + 1), np.nan), table
            table[:, places] = listed
            periods = periods_from(days.min(), table.shape[1], period)
    elif len(stamps) == len(columns) and (np.diff(days) < 0).all():
        table, periods = table[:, ::-1], periods[::-1]
    history = SalesHistory(table, periods, period, notes + [MONEY_NOTE] * figures.money)
    for cell, problem in figures.problems.items():
        row, column = divmod(cell, len(columns))
        history.errors.setdefault(row, str(CellError(rows[row], columns[column], problem)))
    return history
