"""Long jobs on a shared server: they take turns, show progress, and leave room for quick reruns."""

import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import TypeVar

import streamlit as st

_T = TypeVar("_T")

_turn = threading.Lock()
_SLICE_SECONDS = 0.1
_REST_SECONDS = 0.02


@contextmanager
def turn() -> Iterator[None]:
    """Jobs run one slice at a time, so together they never take more than one thread's share."""
    with _turn:
        yield
        time.sleep(_REST_SECONDS)


def with_progress(steps: Iterable[_T], total: int, label: str, done: int = 0) -> Iterator[_T]:
    """Yields from `steps`. Each update of the bar is also a chance for Streamlit to stop the job."""
    bar, remaining = st.progress(done / total, label), iter(steps)
    while True:
        batch = []
        with turn():
            deadline = time.monotonic() + _SLICE_SECONDS
            for step in remaining:
                batch.append(step)
                if time.monotonic() > deadline:
                    break
        if not batch:
            break
        yield from batch
        done += len(batch)
        share = min(done / total, 1.0)
        bar.progress(share, f"{label} {share:.0%}")
    bar.empty()
