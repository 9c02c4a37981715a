"""Item lists: how the time grows with their length, and the longest that is allowed."""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import pandas as pd
import psutil

from benchmarks.load import megabytes
from benchmarks.timing import heading, row, spread
from fsc import limits
from fsc.files.lists.template import template
from tests import harness

_ROUNDS = 3
_SIZES = (1_000, 10_000)


def random_list(items: int) -> pd.DataFrame:
    """The template's items, with demand and each cost scaled at random."""
    rng = np.random.default_rng(0)
    frame = template().sample(items, replace=True, random_state=0).reset_index(drop=True)
    frame["item"] = [f"{number:06}" for number in range(items)]
    points = ["a1", "a2", "a3"]
    frame[points] = (frame[points] * rng.uniform(0.3, 3, (items, 1))).round(1)
    for name in frame.filter(like="cost"):
        frame[name] = (frame[name] * rng.uniform(0.5, 2, items)).round(2)
    return frame


def _batch(path: Path) -> tuple[float, float]:
    """Seconds, and the peak megabytes of the command and its workers together."""
    start, peak = time.perf_counter(), 0
    command = [sys.executable, "-m", "fsc", "batch", path, "-o", path.with_suffix(".tsv")]
    process = psutil.Popen(command, cwd=harness.ROOT, stderr=subprocess.DEVNULL)
    while process.poll() is None:
        try:
            peak = max(peak, sum(p.memory_info().rss for p in (process, *process.children())))
        except psutil.NoSuchProcess:
            continue
        time.sleep(0.05)
    if process.returncode:
        raise RuntimeError(f"fsc batch exited with {process.returncode}")
    return time.perf_counter() - start, peak / 2**20


def scaling() -> None:
    heading("`fsc batch`", "items", "file", "time", "times as long", "peak memory")
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, f"{size}.csv") for size in _SIZES]
        for size, path in zip(_SIZES, paths, strict=True):
            random_list(size).to_csv(path, index=False)
        rounds = [[_batch(path) for path in paths] for _ in range(_ROUNDS)]
        runs = np.array(rounds).transpose(1, 2, 0)
        for size, path, (seconds, peaks) in zip(_SIZES, paths, runs, strict=True):
            ratio = np.median(seconds) / np.median(runs[0, 0])
            row(
                f"{size:,}",
                f"{path.stat().st_size / 2**20:.1f} MB",
                spread(seconds),
                f"{ratio:.1f}",
                f"{peaks.max():.0f} MB",
            )


def _on_the_page(path: Path) -> tuple[float, float]:
    """Seconds from the upload to the downloaded result, and the server's peak megabytes."""
    with harness.server() as server, harness.chromium() as browser:
        main = harness.visit(browser, server.url + "items").get_by_test_id("stMain")
        start, peak = time.perf_counter(), 0.0
        main.locator("input[type=file]").set_input_files(path)
        main.get_by_role("button", name="Solve").click(timeout=60_000)
        while not main.get_by_text("The items that cost most").count():
            peak = max(peak, megabytes(server.pid))
            time.sleep(0.5)
        with main.page.expect_download(timeout=60_000) as started:
            main.get_by_role("button", name="Download CSV").click()
        if len(pd.read_csv(started.value.path())) != limits.ITEMS:
            raise RuntimeError("the download lacks items")
        return time.perf_counter() - start, max(peak, megabytes(server.pid))


def longest() -> None:
    heading(f"A list of {limits.ITEMS:,} items, once", "through", "time", "peak memory")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "longest.csv")
        random_list(limits.ITEMS).to_csv(path, index=False)
        for name, solve in (("`fsc batch`", _batch), ("the Items page", _on_the_page)):
            seconds, peak = solve(path)
            row(name, f"{seconds:,.0f} s", f"{peak:.0f} MB")
