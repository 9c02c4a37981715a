"""Plans a list a few items at a time, in this process or on every core."""

import io
import multiprocessing
import os
import threading
from collections import deque
from collections.abc import Iterable, Iterator, Mapping
from concurrent.futures import Future, ProcessPoolExecutor
from contextlib import contextmanager
from pathlib import Path

import pandas as pd

from fsc import limits
from fsc.errors import InputError, echo
from fsc.files.lists.items import ItemList
from fsc.files.lists.table import find_table
from fsc.files.source import open_source
from fsc.scenario import DECISION_MODEL
from fsc.studies.fitting import USUAL_FIT
from fsc.studies.planning import Work, plan_work

_STEADY_CHUNK, _RANDOM_CHUNK = 64, 8  # items in a step; each about a tenth of a second
_WORTH_PROCESSES = 300  # below this many items, starting workers takes longer than it saves
_MOST_WORKERS = 8
_FILLS_MEMORY = 3_000_000  # cells; beside so many there is no room for workers
_THREAD_SETTINGS = ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS")


def chunks(items: ItemList) -> list[list[list[int]]]:
    """The list's chains, a few to a chunk."""
    size = _RANDOM_CHUNK if items.history or not items.vendor else _STEADY_CHUNK
    found: list[list[list[int]]] = []
    for chain in items.chains():
        if not found or sum(map(len, found[-1])) + len(chain) > size:
            found.append([])
        found[-1].append(chain)
    return found


def work_of(items: ItemList, chunk: Iterable[Iterable[int]]) -> Work:
    return Work([[(place, items[place]) for place in chain] for chain in chunk], items.fit)


def joined(frames: Iterable[pd.DataFrame]) -> pd.DataFrame:
    """In the order of the list."""
    return pd.concat(frames).sort_index()


def plan_in_chunks(items: ItemList) -> Iterator[pd.DataFrame]:
    return (plan_work(work_of(items, chunk)) for chunk in chunks(items))


def _end_with_parent() -> None:
    """A worker would otherwise wait for ever once its parent had been killed."""

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


@contextmanager
def _one_thread_each() -> Iterator[None]:
    """Workers already fill the cores, so threads of their own would only get in the way."""
    unset = [name for name in _THREAD_SETTINGS if name not in os.environ]
    os.environ.update(dict.fromkeys(unset, "1"))
    try:
        yield
    finally:
        for name in unset:
            del os.environ[name]


def plan_on_all_cores(items: ItemList) -> Iterator[pd.DataFrame]:
    """As `plan_in_chunks`, with a process for each core if the list is long but not huge."""
    cores = (
        len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    )
    cells = len(items.table.rows) * len(items.table.columns)
    if cores == 1 or len(items) < _WORTH_PROCESSES or cells > _FILLS_MEMORY:
        yield from plan_in_chunks(items)
        return
    workers, context = min(cores, _MOST_WORKERS), multiprocessing.get_context("spawn")
    with _one_thread_each(), ProcessPoolExecutor(workers, context, _end_with_parent) as pool:
        pending: deque[Future[pd.DataFrame]] = deque()  # kept short, to bound memory
        for chunk in chunks(items):
            pending.append(pool.submit(plan_work, work_of(items, chunk)))
            if len(pending) > 6 * workers:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()


def _as_bytes(table: object) -> bytes:
    if isinstance(table, pd.DataFrame):
        numbered = table.index.names == [None] and pd.api.types.is_integer_dtype(table.index)
        text = io.StringIO()
        table.to_csv(text, index=not numbered)
        return text.getvalue().encode(errors="replace")
    if not isinstance(table, str | os.PathLike):
        raise InputError("table", f"{echo(table)} is not a DataFrame or the path of a file.")
    try:
        with Path(table).open("rb") as file:
            return file.read(limits.LARGE_FILE_BYTES + 1)
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise InputError("table", f"{echo(str(table))} cannot be read: {reason}.") from None


def plan(
    table: "pd.DataFrame | str | os.PathLike[str]",
    *,
    columns: Mapping[str, str] | None = None,
    defaults: Mapping[str, object] | None = None,
    period: str | None = None,
    fit: str = USUAL_FIT,
    vendor: bool = True,
    model: str = DECISION_MODEL,
) -> pd.DataFrame:
    """A policy for each item of a list or a sales history: what `fsc batch` writes.

    A row that fails has its cause in `error`. `attrs["notes"]` says how the table was read.

    Args:
        table: a DataFrame, or the path of a CSV file or a workbook.
        columns: for a header that is misread, its role, as in {"LT": "buyer_lead_time:days"}.
        defaults: for what the table leaves out, as in {"vendor_lead_time": "6 weeks"}.
        period: what sales are added up to, or the length of a period that the table does not show.
        fit: "rate", or "extremes" for the lowest, the median and the highest period.
        vendor: False for shops that buy straight from a supplier.
        model: the cost model.

    >>> sales = pd.DataFrame({"item": ["Mug"], "Jan": [96], "Feb": [107], "Mar": [88]})
    >>> plan(sales, vendor=False)[["item", "sales_per_year"]].values.tolist()
    [['Mug', 1164.0]]
    """
    found = find_table(open_source(_as_bytes(table), large=True)).with_readings(columns or {})
    texts = {name: str(value) for name, value in (defaults or {}).items()}
    items = ItemList(found, model=model, defaults=texts, period=period, fit=fit, vendor=vendor)
    results = joined(plan_in_chunks(items))
    results.attrs["notes"] = [*items.notes, *filter(None, [items.assumptions])]
    return results
