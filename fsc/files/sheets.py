"""A file as sheets of cells, before anything is known about what they mean."""

import csv
import io
import re
import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from fsc import limits
from fsc.errors import InputError
from fsc.formatting import exact

Cell = str | float
"""Text, with "" for an empty cell; or a number that a workbook stored as one."""

_SEPARATORS = ("\t", ";", "|", ",")  # the comma is also a decimal mark, so it loses a tie
_DECLARED = re.compile(r'"?sep=(.)"?[ \t;,]*(?=\r|\n)', re.IGNORECASE)
_KEPT_AS_TEXT = re.compile(r'="(.*)"|\'([=+\-@].*|0\d+)', re.DOTALL)
_SAMPLE_ROWS = 60


class Row(NamedTuple):
    line: int
    cells: tuple[Cell, ...]

    def cell(self, index: int) -> Cell:
        return self.cells[index] if index < len(self.cells) else ""


class Sheet(NamedTuple):
    name: str
    rows: list[Row]  # without the empty ones
    separator: str | None = None  # None in a workbook


def as_text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else exact(cell)


def clean(text: str) -> str:
    """A cell's text without padding, or the marks that keep a spreadsheet from converting it."""
    text = text.strip().strip("\u200b\u200e\u200f\u2060\ufeff").strip().replace("\xa0", " ")
    if text[:1] in "='" and (match := _KEPT_AS_TEXT.fullmatch(text)):
        text = match[1] or match[2] or ""
    return sys.intern(text)  # lists repeat their values, and this stores each once


def filled_rows(rows: Iterable[tuple[int, Iterable[Cell]]]) -> list[Row]:
    """The rows that hold anything, within the size limits."""
    kept, count = [], 0
    for line, values in rows:
        cells = list(values)
        while cells and cells[-1] == "":
            cells.pop()
        count += len(cells)
        if len(cells) > limits.COLUMNS:
            raise InputError(
                "file", f"line {line} has more than the limit of {limits.COLUMNS:,} columns."
            )
        check_cells(count)
        if cells:
            kept.append(Row(line, tuple(cells)))
    return kept


def check_cells(count: int) -> None:
    if count > limits.CELLS:
        raise InputError("file", f"has more than the limit of {limits.CELLS:,} cells.")


def _records(text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(text, newline=None), delimiter=separator, skipinitialspace=True)
    line = 1
    try:
        for record in reader:
            if reader.line_num > line and _swallows_rows(record, separator):
                raise csv.Error
            yield line, record
            line = reader.line_num + 1
    except csv.Error:
        problem = (
            f'line {line} has a cell that never ends. Look for a quotation mark (") left open.'
        )
        raise InputError("file", problem) from None


def _swallows_rows(record: list[str], separator: str) -> bool:
    """Whether a cell of several lines is really the rows that follow an open quotation mark."""
    later_lines = (line for cell in record for line in cell.split("\n")[1:])
    return any(line.count(separator) >= max(len(record) - 1, 2) for line in later_lines)


def _splits(text: str, separator: str) -> int:
    """How well `separator` splits the first rows, counting two splits in a row at most."""
    count = 0
    with suppress(InputError):  # reported when the file is read with the separator that wins
        for _, record in islice(_records(text, separator), _SAMPLE_ROWS):
            count += min(max(len(record) - 1, 0), 2)
    return count


def read_delimited(text: str) -> Sheet:
    if declared := _DECLARED.match(text):
        separator, text = declared[1], text[declared.end() :]
    else:
        sample = text[:200_000]
        separator = max(_SEPARATORS, key=lambda mark: _splits(sample, mark))
    if separator in '"\r\n':
        raise InputError("file", "declares a separator that cannot be one.")
    if len(text) > limits.CELLS:
        check_cells(text.count(separator))
    rows = filled_rows((line, map(clean, record)) for line, record in _records(text, separator))
    return Sheet("", rows, separator)
