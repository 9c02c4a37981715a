"""Order lines as a shop exports them: an order's own cells stand once, and some never shipped."""

import re
from collections.abc import Iterator, Sequence

from fsc.files.lists.columns import DATE, IGNORE, LOCATION, SOLD, STATUS, Column
from fsc.files.lists.words import plain
from fsc.files.sheets import Row, as_text

_ORDER_NUMBER = re.compile(
    r"(?:order|invoice|receipt|transaction)[ _-]?(?:id|no|nr|number|#)?|name"
)
_STATUS = re.compile(r"status|\bstate\b")
_FLAG = re.compile(r"(?:is[ _]?)?(?:cancell?ed|void(?:ed)?)(?:[ _](?:at|on))?\??")
_CANCELLED = re.compile(r"(?:wc-)?(?:cancel|void|failed$|refunded$|storn|annul)")
_NO = {"", "no", "n", "false", "0", "-", "na", "n/a", "null", "none"}


def may_mark_cancelled(header: str) -> bool:
    return bool(_STATUS.search(plain(header)) or _FLAG.fullmatch(plain(header)))


def cancelled_marks(column: Column, rows: Sequence[Row]) -> set[str]:
    """The texts of the column that say that an order was cancelled."""
    texts = {as_text(row.cell(column.place)) for row in rows}
    if _FLAG.fullmatch(plain(column.header)):
        return {text for text in texts if text.lower() not in _NO}
    return {text for text in texts if _CANCELLED.match(text.lower())}


def _completed(rows: Sequence[Row], columns: Sequence[Column]) -> Iterator[Row]:
    """An order's later lines get the date, store and status of its first."""
    unused = (c for c in columns if c.role == IGNORE)
    number = next((c.place for c in unused if _ORDER_NUMBER.fullmatch(plain(c.header))), None)
    places = [c.place for c in columns if c.role in (DATE, LOCATION, STATUS)]
    first = Row(0, ())
    for row in rows:
        if number is None or row.cell(number) == "" or row.cell(number) != first.cell(number):
            yield (first := row)
        elif own := {p: first.cell(p) for p in places if row.cell(p) == "" != first.cell(p)}:
            width = max(len(row.cells), max(own) + 1)
            yield Row(row.line, tuple(own.get(p, row.cell(p)) for p in range(width)))
        else:
            yield row


def sales_among(rows: Sequence[Row], columns: Sequence[Column]) -> list[Row]:
    """Without cancelled orders. A line below zero stays, since it takes back another."""
    kept = list(_completed(rows, columns))
    sold = [c.place for c in columns if c.role == SOLD]
    for column in (c for c in columns if c.role == STATUS):
        marks = cancelled_marks(column, kept)
        kept = [
            row
            for row in kept
            if as_text(row.cell(column.place)) not in marks
            or any(as_text(row.cell(place)).startswith("-") for place in sold)
        ]
    return kept
