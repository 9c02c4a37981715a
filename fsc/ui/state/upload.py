"""One list with what its visitor has said of it, and the memory that all open lists share."""

import datetime
import gc
import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar
from weakref import WeakSet

import streamlit as st

from fsc import limits
from fsc.errors import InputError
from fsc.io.cells.source import Source, open_source
from fsc.io.cells.workbook import is_workbook
from fsc.io.items.item_list import ItemList
from fsc.io.profile import SavedReading, read_with
from fsc.io.reading.reading import Reading, Statements
from fsc.io.reading.table import Table, find_table
from fsc.ui.state import work
from fsc.ui.state.list_job import ListJob

_T = TypeVar("_T")
# Bytes of memory for a byte of a file, and for an item with its results.
_FOR_TEXT, _FOR_A_WORKBOOK, _FOR_AN_ITEM = 14, 50, 2_000
_NO_ROOM = (
    "cannot be opened just now, because other visitors' lists fill this server's memory. "
    "Try again in a few minutes, or with a shorter list."
)
_open: "WeakSet[Upload]" = WeakSet()
_admission = threading.RLock()


@dataclass(eq=False)
class Visitor:
    profile: SavedReading | None = None
    is_away: bool = False


def local_date() -> datetime.date:
    """Today's date where the visitor is, or at the server if their browser does not say."""
    if (minutes_behind := st.context.timezone_offset) is None:
        return datetime.date.today()
    return (datetime.datetime.now(datetime.UTC) - datetime.timedelta(minutes=minutes_behind)).date()


@dataclass(eq=False)
class Upload:
    """A file, and the steps of reading it. Each step is kept for as long as its inputs stay."""

    visitor: Visitor
    name: str
    data: bytes
    said: Statements = field(default_factory=Statements)
    headers: Sequence[str] = ()  # those that `said` is about
    today: datetime.date | None = None  # if the visitor gave one
    _kept: dict[str, tuple[object, Any]] = field(default_factory=dict, init=False)

    def _step(self, name: str, inputs: object, make: Callable[[], _T]) -> _T:
        kept = self._kept.get(name)
        if not kept or kept[0] != inputs:
            with st.spinner("Reading the file"), work.turn():
                kept = self._kept[name] = inputs, make()
        found: _T = kept[1]
        return found

    def state(self, statements: Statements) -> None:
        self.said = self.said.then(statements)

    @property
    def statements(self) -> Statements:
        """The profile's and the visitor's."""
        return (self.visitor.profile or SavedReading()).statements.then(self.said)

    def source(self) -> Source:
        return self._step("source", self.statements.encoding, self._opened)

    def _opened(self) -> Source:
        _admit(self)
        try:
            return open_source(self.data, self.statements.encoding)
        except InputError:
            if not self._kept:
                self.close()
            raise

    def table(self) -> Table:
        source, said = self.source(), self.statements
        table = self._step(
            "table", (said.encoding, said.sheet), lambda: find_table(source, said.sheet)
        )
        if table.headers != self.headers:
            self.headers, self.said = table.headers, replace(self.said, columns={}, values={})
        return table

    def reading(self) -> Reading:
        table, profile = self.table(), self.visitor.profile
        return self._step(
            "reading", (self.said, profile), lambda: read_with(table, self.said, profile)
        )

    def read(self, assumptions: dict[str, Any]) -> ListJob:
        """Reads the items. `assumptions` are arguments of `ItemList`."""
        table, reading = self.table(), self.reading()
        given: dict[str, Any] = assumptions | {"today": self.today, "local_date": local_date()}
        inputs = self.said, self.visitor.profile, given
        return self._step("job", inputs, lambda: ListJob(ItemList(table, reading, **given)))

    @property
    def job(self) -> ListJob | None:
        """That of the last reading that worked."""
        job: ListJob | None = self._kept.get("job", (None, None))[1]
        return job

    @property
    def is_open(self) -> bool:
        return "source" in self._kept

    @property
    def memory(self) -> int:
        """An estimate of the bytes that the list takes while it is open."""
        cells = len(self.data) * (_FOR_A_WORKBOOK if is_workbook(self.data) else _FOR_TEXT)
        items = len(job.items) if (job := self.job) else 0
        return min(cells, limits.MEMORY_FOR_CELLS) + items * _FOR_AN_ITEM

    def close(self) -> None:
        """Frees all but the file and the answers, from which the list can be read again."""
        with _admission:
            _open.discard(self)
            self._kept.clear()


def _admit(upload: Upload) -> None:
    """Finds room for a list, if need be by closing its visitor's others and those left behind."""
    with _admission:
        spare = [one for one in _open if one.visitor.is_away or one.visitor is upload.visitor]
        lacking = upload.memory + sum(one.memory for one in _open) - limits.MEMORY_FOR_LISTS
        if lacking > sum(one.memory for one in spare):
            raise InputError("file", _NO_ROOM)
        if lacking > 0:
            for one in spare:
                one.close()
            gc.collect()
        _open.add(upload)


def close_those_left(visitor: Visitor) -> None:
    """Frees the lists of a visitor who has not come back."""
    with _admission:
        if left := [one for one in _open if one.visitor is visitor and visitor.is_away]:
            for one in left:
                one.close()
            gc.collect()
