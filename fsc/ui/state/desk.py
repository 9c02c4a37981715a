"""What a visitor has on Items: their list, and the stock and orders that they typed.

Typed figures are kept by the item's name, so they outlast any file, reading and widget. Callbacks,
fragments and downloads hold the desk and never its job, or closing a list would free nothing.
"""

import threading
from dataclasses import dataclass, field, replace
from typing import Any

import pandas as pd
import streamlit as st

from fsc import limits
from fsc.errors import InputError
from fsc.io.reading.reading import Statements
from fsc.ui.state.list_job import ListJob, Name, Typed
from fsc.ui.state.upload import Upload, Visitor, close_those_left

_DESK = "item_desk"


@dataclass(eq=False)
class Desk(Visitor):
    upload: Upload | None = None
    offered: Upload | None = None  # a new file, until it has been read
    is_refused: bool = False  # the new file opens, but needs correcting
    fault: InputError | None = None  # why the last file, paste or profile was not taken
    typed: Typed = field(default_factory=dict)
    earlier: Upload | None = None  # a list that had items which were typed for, and are now gone
    _last_read: Upload | None = None
    _placed: set[Name] = field(default_factory=set)

    def offer(self, name: str, data: bytes) -> None:
        """Queues a file. The roles that were given hold for another with the same headers."""
        self.offered = Upload(self, name, data)
        if self.upload and self.upload.data == data:
            self.offered = None
        elif self.upload:
            self.offered.said = Statements(self.upload.said.columns)
            self.offered.headers = self.upload.headers

    def read_offered(self, assumptions: dict[str, Any]) -> None:
        """Takes the new file if it can be read, or if there is no good list to lose."""
        if not (new := self.offered):
            return
        if self.upload and self.upload.job:
            try:
                new.read(assumptions)
            except InputError as error:
                self.refuse(error)
                self.offered, self.is_refused = (new if new.is_open else None), True
                new.close()
                return
        self._take(new)

    def refuse(self, error: InputError) -> None:
        self.fault = InputError(error.field, error.problem)  # its traceback would hold the cells

    def dismiss(self) -> None:
        self.offered, self.fault, self.is_refused = None, None, False

    def _take(self, upload: Upload | None) -> None:
        if self.upload:
            self.upload.close()
        self.upload, self.offered = upload, None

    def switch_to(self, upload: Upload | None) -> None:
        """Puts a list in the present one's place, whether or not it can be read."""
        self.dismiss()
        self._take(upload and replace(upload))

    @property
    def last_good(self) -> Upload | None:
        """The last list that could be read, if the present one is another file."""
        last = self._last_read
        return last if last and self.upload and last.data != self.upload.data else None

    @property
    def job(self) -> ListJob:
        if not (job := self.upload and self.upload.job):
            raise InputError("file", "is not open. Press R to read it again.")
        return job

    def enter(self, name: Name, column: str, figure: float | None) -> None:
        """Keeps a typed figure, or with None forgets it."""
        own = {key: x for key, x in self.typed.get(name, {}).items() if key != column}
        if figure is not None:
            own[column] = float(figure)
        # A new dict, since a download may be reading the old one in another thread.
        self.typed = {key: cells for key, cells in (self.typed | {name: own}).items() if cells}

    def unplaced(self) -> Typed:
        """The typed figures that this list has no use for. It notes the last list that had."""
        places = self.job.places
        if (self._placed & self.typed.keys()) - places.keys():
            self.earlier = self._last_read
        self._placed, self._last_read = set(places), self.upload and replace(self.upload)
        return {name: own for name, own in self.typed.items() if name not in places}

    def forget_unplaced(self) -> None:
        self.typed = {name: own for name, own in self.typed.items() if name in self._placed}
        self.earlier = None

    def orders(self) -> pd.DataFrame:
        """The results, with what is typed at this moment."""
        return self.job.with_typed(self.typed)


def _leave(desk: Desk) -> None:
    """Frees the list after a wait, so that a dropped connection costs no work."""
    desk.is_away = True
    timer = threading.Timer(limits.SECONDS_AWAY, close_those_left, [desk])
    timer.daemon = True
    timer.start()


@st.cache_resource(scope="session", on_release=_leave, show_spinner=False)
def _watch_connection(_desk: Desk) -> Desk:
    """Streamlit releases a session's resources when its browser disconnects."""
    return _desk


def current() -> Desk:
    desk: Desk = st.session_state.setdefault(_DESK, Desk())
    desk.is_away = False
    _watch_connection(desk)
    return desk
