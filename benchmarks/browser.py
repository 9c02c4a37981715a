"""What a visitor waits for, in Chromium."""

import time
from contextlib import ExitStack
from pathlib import Path

import numpy as np
from playwright.sync_api import Page

from benchmarks.timing import heading, row, spread
from tests import harness

_BARE = harness.streamlit_command(Path(__file__).with_name("bare_page.py"))
_MOVES = 15
_PAGES = {
    "Decide": "decide",
    "Simulation": "simulation",
    "Demand and shortage": "demand",
    "Sensitivity, `tables`": "sensitivity",
    "Sensitivity, `equations`": "sensitivity?model=equations",
    "Sensitivity, `operating`": "sensitivity?model=operating",
    **{
        f"Lesson: {key}": f"lessons?lesson={key}"
        for key in ("centroid", "reorder-point", "vagueness", "cooperation", "evolution")
    },
}
# Times from an input event to the frame after the last changed chart is drawn.
_STOPWATCH = """(event) => {
    const charts = () => [...document.querySelectorAll('.js-plotly-plot')];
    const before = new Set(charts().map(chart => chart._fullData));
    window.waited = new Promise(resolve => document.addEventListener(event, () => {
        const start = performance.now();
        const look = () => {
            const boxes = document.querySelectorAll('[data-testid=stPlotlyChart]').length;
            const drawn = charts().filter(c => c._fullData && c.querySelector('.cartesianlayer *'));
            const idle = document.querySelector('[data-test-script-state=notRunning]');
            if (idle && drawn.length == boxes && drawn.some(chart => !before.has(chart._fullData)))
                requestAnimationFrame(() => resolve(performance.now() - start));
            else if (performance.now() - start > 10000) resolve(null);
            else requestAnimationFrame(look);
        };
        look();
    }, {once: true, capture: true}));
}"""


def _waited(page: Page) -> float:
    milliseconds = page.evaluate("window.waited")
    if milliseconds is None:
        raise RuntimeError(f"no chart was redrawn on {page.url}")
    page.wait_for_timeout(150)
    return milliseconds / 1000


def _drag(page: Page, move: int) -> float:
    """Drags the first slider to a place where it has not been, as far as it has such places."""
    slider = page.locator("[data-testid=stMain] [data-testid=stSlider]").first
    slider.scroll_into_view_if_needed()
    thumb, track = (
        slider.locator("[data-testid=stSliderThumbValue]").first.locator("..").bounding_box(),
        slider.bounding_box(),
    )
    y = thumb["y"] + thumb["height"] / 2
    page.mouse.move(thumb["x"] + thumb["width"] / 2, y)
    page.mouse.down()
    page.mouse.move(
        track["x"] + track["width"] * (0.08 + 0.01 * move + 0.52 * (move % 2 == 0)), y, steps=3
    )
    page.wait_for_timeout(60)
    page.evaluate(_STOPWATCH, "pointerup")
    page.mouse.up()
    return _waited(page)


def _type(page: Page, move: int) -> float:
    field = page.get_by_role("textbox", name="At most (a3)")
    field.fill(str(26 + move))
    page.evaluate(_STOPWATCH, "keydown")
    field.press("Enter")
    return _waited(page)


def sliders() -> None:
    heading(
        "From letting go of a slider to the redrawn chart",
        "page",
        "fsc",
        "bare page",
        "times as long",
    )
    with ExitStack() as stack:
        ours, bare = (
            stack.enter_context(harness.server()),
            stack.enter_context(harness.server(_BARE)),
        )
        browser = stack.enter_context(harness.chromium())
        peer = harness.visit(browser, bare.url)
        actions = [(name, path, _drag) for name, path in _PAGES.items()]
        actions += [
            (f"{name}, typing a3 in the sidebar", path, _type)
            for name, path in (("Overview", ""), ("Decide", "decide"))
        ]
        for name, path, act in actions:
            page = harness.visit(browser, ours.url + path)
            if "lesson" in path:
                page.locator("[data-testid=stMain] [data-testid=stRadio] label").nth(1).click()
                harness.settle(page)
            waits = np.array([(act(page, i), _drag(peer, i)) for i in range(_MOVES + 1)])
            mine, theirs = waits[1:].T
            row(name, spread(mine), spread(theirs), f"{np.median(mine) / np.median(theirs):.1f}")
            page.context.close()


def cold_start() -> None:
    heading("From starting the server to the first chart", "fsc", "bare page", "times as long")
    seconds: list[list[float]] = [[], []]
    with harness.chromium() as browser:
        for _ in range(5):
            for command, record in zip(((), _BARE), seconds, strict=True):
                page, start = browser.new_context().new_page(), time.perf_counter()
                with harness.server(command) as server:
                    page.goto(server.url)
                    page.wait_for_selector(".main-svg .cartesianlayer")
                    record.append(time.perf_counter() - start)
                    page.context.close()
    row(*map(spread, seconds), f"{np.median(seconds[0]) / np.median(seconds[1]):.1f}")
