"""What a visitor waits for, in Chromium."""

import time
from collections.abc import Callable, Mapping
from pathlib import Path

import numpy as np
from playwright.sync_api import Browser, Page

from benchmarks.timing import heading, row, spread
from fsc.methods.models import MODELS
from fsc.ui.lessons import LESSONS
from tests import harness

_BARE = harness.streamlit_command(Path(__file__).with_name("bare_page.py"))
_MOVES = 8
_LESSONS = [key for key in LESSONS if key not in ("stochastic", "centroid")]  # with no such slider
_BOARDS = {
    **{f"Overview, `{model}`, a corner": (f"?model={model}", "At most (a3)") for model in MODELS},
    "Overview, `operating`, a cost": ("?model=operating", "Buyer's order cost"),
    "Overview, `operating`, α": ("?model=operating", "α"),
    "Overview, along the curve": ("", "Your own order quantity"),
    "Demand and shortage, a point": ("demand", "At most (a3)"),
    "Demand and shortage, reorder point": ("demand", "Buyer's reorder point"),
    "Lesson: centroid": ("lessons?lesson=centroid", "At most (a3)"),
}
_SLIDERS = {
    **_BOARDS,
    **{f"Table {number}": (f"sensitivity?view=table-{number}", "") for number in (2, 3, 4)},
    "Free sweep": ("sensitivity?view=sweep", ""),
    "Tornado": ("sensitivity?view=tornado", ""),
    "The paper": ("paper", ""),
    **{f"Lesson: {key}": (f"lessons?lesson={key}", "") for key in _LESSONS},
    "Simulation": ("simulation", ""),
}
_TYPED = {
    **{f"Overview, `{model}`": (f"?model={model}", "At most", 26) for model in MODELS},
    "Demand and shortage": ("demand", "At most", 26),
    "Free sweep": ("sensitivity?view=sweep", "To", 30),
    "Decide": ("decide", "At most", 56),
}
_LISTENING = """window.WebSocket = class extends WebSocket {
    constructor(...given) {
        super(...given);
        this.addEventListener('message', () => window.heard = true);
    }
};"""
# Times from an input event until the script has run and the last chart has been drawn. A picture
# that follows the drag is there sooner, but the server's answer is waited for all the same.
_STOPWATCH = """(event) => {
    const drawings = () => [...document.querySelectorAll('.js-plotly-plot')]
        .filter(chart => chart.querySelector('.cartesianlayer *')).map(chart => chart._fullData)
        .concat([...document.querySelectorAll('.fsc-picture svg')]);
    const idle = () => document.querySelector('[data-test-script-state=notRunning]')
        && !document.querySelector('[aria-busy=true]');
    window.waited = new Promise(resolve => document.addEventListener(event, () => {
        const start = performance.now();
        let before = drawings(), busy = true, last = null;
        const look = () => {
            const now = drawings(), time = performance.now() - start;
            if (busy) last = time;  // the frame after a change is the first that shows it
            const redrawn = now.length != before.length || now.some((d, i) => d != before[i]);
            busy = window.heard || redrawn || !idle();
            [before, window.heard] = [now, false];
            if (time > last + 300) resolve(last);
            else requestAnimationFrame(look);
        };
        requestAnimationFrame(look);
    }, {once: true, capture: true}));
}"""
# From each move that changes a picture until the frame that shows it has been painted.
_TIMING_MOVES = """window.lags = [];
    const send = WebSocket.prototype.send;
    WebSocket.prototype.send = function (data) { window.sent += 1; send.call(this, data); };
    let moved = 0;
    addEventListener('pointermove', event => moved = event.timeStamp, true);
    new MutationObserver(changes => {
        if (!changes.some(change => change.target.matches?.('.fsc-picture'))) return;
        const since = moved;
        setTimeout(() => window.lags.push(performance.now() - since));
    }).observe(document, {subtree: true, childList: true});"""


def _waited(page: Page) -> float:
    return page.evaluate("window.waited") / 1000


def _grab(page: Page, label: str) -> tuple[float, float]:
    """Presses on a board's handle or slider, once its frames are there."""
    control = page.get_by_role("slider", name=label, exact=True)
    if not control.count():  # it belongs to the view of the same name
        page.get_by_role("button", name=label, exact=True).click()
    box = control.bounding_box()
    share = control.evaluate("s => s.max ? (s.value - s.min) / (s.max - s.min) : 0.5")
    x, y = box["x"] + 9 + share * (box["width"] - 18), box["y"] + box["height"] / 2
    page.mouse.move(x, y)
    harness.await_frames(page)
    page.mouse.down()
    return x, y


def _drag(page: Page, move: int, label: str = "") -> float:
    """Drags a control to a place where it has not been, as far as it has such places."""
    if label:
        x, y = _grab(page, label)
        page.mouse.move(x + (-31 if move % 2 else 35), y, steps=3)
        return _let_go(page)
    slider = page.locator("[data-testid=stMain] [data-testid=stSlider]").first
    slider.scroll_into_view_if_needed()
    thumb, track = (
        slider.locator("[data-testid=stSliderThumbValue]").first.locator("..").bounding_box(),
        slider.bounding_box(),
    )
    y = thumb["y"] + thumb["height"] / 2
    page.mouse.move(thumb["x"] + thumb["width"] / 2, y)
    page.mouse.down()
    share = 0.012 * move + (0.8 if move % 2 else 0.05)
    page.mouse.move(
        track["x"] + track["width"] * share,
        y,
        steps=3,
    )
    return _let_go(page)


def _let_go(page: Page) -> float:
    page.wait_for_timeout(150)
    page.evaluate(_STOPWATCH, "pointerup")
    page.mouse.up()
    return _waited(page)


def _type(page: Page, move: int, label: str, least: int) -> float:
    field = page.get_by_role("textbox", name=label)
    field.fill(f"{least + 0.7 * move:g}")
    page.evaluate(_STOPWATCH, "keydown")
    field.press("Enter")
    return _waited(page)


def _open(browser: Browser, url: str, script: str) -> Page:
    """A lesson shows its controls only after a prediction."""
    page = harness.visit(browser, url, script)
    if "lesson" in url:
        page.locator("[data-testid=stMain] [data-testid=stRadio] label").nth(1).click()
        harness.settle(page)
    return page


def _beside_a_bare_page(title: str, act: Callable[..., float], cases: Mapping[str, tuple]) -> None:
    heading(title, "page", "fsc", "bare page", "times as long")
    with harness.server() as ours, harness.server(_BARE) as bare, harness.chromium() as browser:
        peer = harness.visit(browser, bare.url, _LISTENING)
        for name, (path, *details) in cases.items():
            page = _open(browser, ours.url + path, _LISTENING)
            waits = np.array([(act(page, i, *details), _drag(peer, i)) for i in range(_MOVES + 1)])
            mine, theirs = waits[1:].T
            row(name, spread(mine), spread(theirs), f"{np.median(mine) / np.median(theirs):.2f}")
            page.context.close()


def dragging() -> None:
    title = "From a pointer's move to the picture's"
    heading(title, "control", "moves", "median", "95th percentile", "messages sent")
    with harness.server() as server, harness.chromium() as browser:
        for name, (path, label) in _BOARDS.items():
            page = _open(browser, server.url + path, _TIMING_MOVES)
            x, y = _grab(page, label)
            page.evaluate("[window.lags, window.sent] = [[], 0]")
            for step in range(150):
                page.mouse.move(x + 40 * np.sin(step / 4), y)
                page.wait_for_timeout(20)
            lags, sent = page.evaluate("[lags, sent]")
            row(name, len(lags), *(f"{lag:.0f} ms" for lag in np.percentile(lags, [50, 95])), sent)
            page.context.close()


def sliders() -> None:
    _beside_a_bare_page("From letting go of a slider to the server's answer", _drag, _SLIDERS)


def typing() -> None:
    _beside_a_bare_page("From Enter in a field to the server's answer", _type, _TYPED)


def cold_start() -> None:
    heading("From starting the server to the first chart", "fsc", "bare page", "times as long")
    seconds: list[list[float]] = [[], []]
    with harness.chromium() as browser:
        for _ in range(5):
            for command, record in zip(((), _BARE), seconds, strict=True):
                page, start = browser.new_context().new_page(), time.perf_counter()
                with harness.server(command) as server:
                    page.goto(server.url)
                    page.wait_for_selector(".main-svg .cartesianlayer, .fsc-picture svg")
                    record.append(time.perf_counter() - start)
                    page.context.close()
    row(*map(spread, seconds), f"{np.median(seconds[0]) / np.median(seconds[1]):.1f}")
