"""One item's sales, as pasted into the dashboard."""

import re
from typing import NamedTuple

from fsc.errors import InputError
from fsc.files.lists.dates import read_stamp
from fsc.files.lists.sales import units_sold
from fsc.files.lists.values import decimal_mark
from fsc.files.lists.words import TOTALS
from fsc.files.sheets import clean
from fsc.scenario.numbers import readings

_MOST_PASTED = 200_000


class PastedSales(NamedTuple):
    sales: list[float]
    left_out: list[str]  # labels, and periods with no figure


def read_pasted_sales(text: str) -> PastedSales:
    """One item's sales, typed as a list or pasted as a row or column, with or without labels.

    >>> read_pasted_sales("12, 15, n/a, 9").sales
    [12.0, 15.0, 9.0]
    """
    if len(text) > _MOST_PASTED:
        raise InputError(
            "sales", f"the text is longer than the limit of {_MOST_PASTED:,} characters."
        )
    lines = [line for line in text.splitlines() if line.strip()]
    grid = [_cells(line, alone=len(lines) == 1) for line in lines]
    if len(grid) == 2 and len(grid[0]) == len(grid[1]) > 2 and not readings(grid[0][-1]):
        grid = [list(pair) for pair in zip(*grid, strict=True)]  # labels above figures
    totals = [row for row in grid if row[0].lower().rstrip(":") in TOTALS]
    grid = [row for row in grid if row not in totals]
    found = PastedSales([], [" ".join(row) for row in totals])
    if len(grid) > 2 and ", " not in text:  # a line for each period, with its figure last
        cells = [row[-1] for row in grid]
        found.left_out.extend(" ".join(row[:-1]) for row in grid if row[:-1])
    else:
        cells = [cell for row in grid for cell in row]
    decimal = decimal_mark(cells, None)
    for cell in filter(None, cells):
        label = not readings(cell) and (read_stamp(cell) or not re.search(r"\d", cell))
        if label or (units := units_sold(cell, decimal)) is None:
            found.left_out.append(cell)
        else:
            found.sales.append(units)
    return found


def _cells(line: str, *, alone: bool) -> list[str]:
    if re.search(r"[\t;]|, ", line):
        return [clean(cell) for cell in re.split(r"[\t;]|, ", line)]
    if readings(line) and not alone:
        return [clean(line)]
    return [clean(cell) for cell in line.split(None if " " in line.strip() else ",")]
