"""The largest requests that a page allows, while another visitor keeps moving a slider."""

import asyncio
import random
import time
from collections.abc import Awaitable, Callable

from benchmarks.load import megabytes
from benchmarks.timing import heading, row
from benchmarks.visitor import Visitor, visit
from tests import harness

Action = Callable[[Visitor], Awaitable[None]]

_SLOW = "vendor_lead_time=1000/48"
_APART = "vendor_order_cost=5000000"


def _enter(*steps: tuple[str, str, dict]) -> Action:
    async def action(visitor: Visitor) -> None:
        for kind, key, value in steps:
            await visitor.set(visitor.find(kind, key), **value)
        await visitor.watch()

    return action


def _number(key: str, value: int) -> tuple[str, str, dict]:
    return "number_input", key, {"double_value": value}


def _click(key: str) -> tuple[str, str, dict]:
    return "button", key, {"trigger_value": True}


def _choose(key: str, option: str) -> tuple[str, str, dict]:
    return "button_group", key, {"string_array_value": {"data": [option]}}


_SETTINGS = "popover", "fold-Settings", {"bool_value": True}
_LARGEST_GA = (
    _SETTINGS,
    _number("-population-", 2000),
    _number("-generations-", 5000),
    _choose("ga_pace", "Instant"),
    _click("ga_run"),
)
_REQUESTS = {
    "Decide, lead times 1,000 apart": (f"decide?{_SLOW}", _enter()),
    "Decide, order costs a million apart": (f"decide?{_APART}", _enter()),
    "Decide, both, with a target and packs": (
        f"decide?{_SLOW}&{_APART}&min_fill_rate=0.9&pack_size=6",
        _enter(),
    ),
    "Decide, both, with random customers and a weekly review": (
        f"decide?{_SLOW}&{_APART}&min_fill_rate=0.9&sale_size=3&review_period=1/52",
        _enter(),
    ),
    "a sweep of both, then a heat map": (
        f"sensitivity?view=sweep&model=operating&{_SLOW}&{_APART}&min_fill_rate=0.9",
        _enter(_choose("-view-", "Heat map")),
    ),
    "1,000-point sweep, `tables`": (
        "sensitivity?view=sweep",
        _enter(_number("-points-", 1000)),
    ),
    "1,000-point sweep, `operating`": (
        "sensitivity?view=sweep&model=operating",
        _enter(_number("-points-", 1000)),
    ),
    "GA, 2,000 × 5,000, `tables`": ("genetic", _enter(*_LARGEST_GA)),
    "GA, 2,000 × 5,000, `operating`": ("genetic?model=operating", _enter(*_LARGEST_GA)),
    "ten runs, 2,000 × 250": (
        "genetic",
        _enter(
            _SETTINGS,
            _number("-population-", 2000),
            _number("-generations-", 250),
            _click("ga_ten_runs"),
        ),
    ),
    "every policy, 1,000 × 5 years": (
        "simulation",
        _enter(_number("contest_count", 1000), _number("contest_years", 5), _click("contest_run")),
    ),
    "10,000 replications of 1,000 years": (
        "simulation",
        _enter(
            _number("replications_count", 10_000),
            _number("replications_years", 1000),
            _click("replications_run"),
        ),
    ),
}


async def _request(url: str, path: str, action: Action) -> tuple[float, str]:
    start = time.perf_counter()
    async with visit(url, path) as visitor:
        await action(visitor)
    outcome = "crashed" if visitor.crashes else "refused" if visitor.refusals else "answered"
    return time.perf_counter() - start, outcome


async def _all(server: harness.Server) -> None:
    rng = random.Random(0)
    async with visit(server.url, "") as other:
        for name, (path, action) in _REQUESTS.items():
            request, waits, peak = asyncio.create_task(_request(server.url, path, action)), [], 0.0
            while not request.done():
                await asyncio.sleep(0.1)
                waits.append(await other.slide(rng.uniform(0, 0.5)))
                peak = max(peak, megabytes(server.pid))
            seconds, outcome = request.result()
            row(
                name,
                f"{outcome} in {seconds:.1f} s",
                f"{1000 * max(waits):.0f} ms",
                f"{peak:.0f} MB",
            )


def extremes() -> None:
    heading(
        "Largest requests", "request", "result", "another visitor's longest wait", "peak memory"
    )
    with harness.server() as server:
        asyncio.run(_all(server))
