"""`fsc batch` on a list and on one ten times as long."""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import pandas as pd
import psutil

from benchmarks.timing import heading, row, spread
from fsc.files.lists.template import template
from tests.harness import ROOT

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
    process = psutil.Popen(command, cwd=ROOT, stderr=subprocess.DEVNULL)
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
