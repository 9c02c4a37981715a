"""`python -m scripts.pictures` takes the manual's pictures, by following its steps in Chromium."""

import io
from collections.abc import Iterator

from PIL import Image
from playwright.sync_api import Locator, Page, expect

from fsc.charts.working import PARTS_HERE
from tests import harness
from tests.browser.steps import drag, main, middle, predict, slider, thumb, type_into

_FOLDER = harness.ROOT / "docs/pictures"
_MOVE_MS, _REST_MS = 110, 900
_MOST_STEPS = 100
# A screenshot has no pointer.
_POINTER = """() => {
    const ring = document.body.appendChild(document.createElement('div'));
    ring.style = `position: fixed; z-index: 9999999; pointer-events: none; translate: -50% -50%;
        width: 38px; height: 38px; border-radius: 50%; background: #f2a20066`;
    addEventListener('pointermove', ({x, y}) => {
        ring.style.left = x + 'px';
        ring.style.top = y + 'px';
    }, true);
}"""


def _screenshot(page: Page) -> Image.Image:
    return Image.open(io.BytesIO(page.screenshot())).convert("RGB")


def _save(page: Page, name: str) -> None:
    page.mouse.move(0, 0)
    harness.settle(page)
    _screenshot(page).save(_FOLDER / f"{name}.png", optimize=True)


def _click(page: Page, text: str) -> None:
    main(page).get_by_text(text, exact=True).filter(visible=True).first.click()
    harness.settle(page)


def _slide(page: Page, label: str, key: str, value: str) -> None:
    control = slider(page, label)
    for _ in range(_MOST_STEPS):
        if control.get_by_test_id("stSliderThumbValue").inner_text() == value:
            return
        control.get_by_role("slider").press(key)
    raise RuntimeError(f"{label} never reached {value}")


def _scroll_to(part: Locator) -> None:
    part.evaluate("part => part.scrollIntoView({block: 'center'})")


def _swing(page: Page, start: tuple[float, float], reach: int) -> Iterator[tuple[Image.Image, int]]:
    """Frames, each with its duration, of a drag to the right and back."""
    harness.await_frames(page)
    drag(page, start, 0)
    out = range(0, reach + 1, reach // 10)
    for step in (*out, *out[-2::-1]):
        page.mouse.move(start[0] + step, start[1])
        page.wait_for_timeout(150)
        yield _screenshot(page), _REST_MS if step in (0, reach) else _MOVE_MS
    page.mouse.up()
    harness.settle(page)


def _animation(page: Page) -> None:
    _click(page, "Long-run cost")
    page.evaluate(_POINTER)
    corner = page.get_by_role("slider", name="At most (a3)", exact=True)
    cost = page.get_by_role("slider", name="Buyer's order cost", exact=True)
    frames = [*_swing(page, middle(corner), 50), *_swing(page, thumb(cost), 50)]
    pictures, durations = zip(*frames, strict=True)
    # One palette for all frames, so that only what moves is stored again.
    palette = pictures[0].quantize(method=Image.Quantize.MAXCOVERAGE)
    first, *rest = (each.quantize(palette=palette, dither=Image.Dither.NONE) for each in pictures)
    first.save(
        _FOLDER / "overview.gif", save_all=True, append_images=rest, duration=durations, loop=0
    )


def _teach(page: Page, url: str) -> None:
    _click(page, "Long-run cost")
    type_into(page, "Buyer's order cost", "15")
    _click(page, "High")
    _save(page, "trade-off")
    _open(page, url + "lessons?lesson=reorder-point")
    predict(page)
    _slide(page, "Shortage cost π", "ArrowRight", "8")
    _save(page, "lesson")


def _paper(page: Page, url: str) -> None:
    _open(page, url + "paper")
    _save(page, "paper")
    _open(page, url + "sensitivity?view=table-3")
    _slide(page, "At most (a3)", "ArrowLeft", "19.0")
    _save(page, "table-3")
    _open(page, url + "working")
    _scroll_to(page.get_by_text(PARTS_HERE).first)
    _save(page, "working")


def _order(page: Page, url: str) -> None:
    _open(page, url + "items")
    page.locator("input[type=file]").set_input_files(harness.ROOT / "docs/tutorials/sales.csv")
    _click(page, "They go elsewhere")
    _click(page, "Assumptions")
    type_into(page, "Shop's lead time", "14 days")
    type_into(page, "Review period for every item", "7 days")
    page.keyboard.press("Escape")
    _click(page, "Via a warehouse")
    expect(main(page)).to_contain_text("On your own past")
    _save(page, "orders")
    _click(page, "One item")
    _scroll_to(main(page).get_by_test_id("stPlotlyChart").first)
    _save(page, "one-item")


def _open(page: Page, url: str) -> None:
    page.goto(url)
    harness.settle(page)


def take_all() -> None:
    _FOLDER.mkdir(exist_ok=True)
    with harness.server() as server, harness.chromium() as browser:
        _animation(harness.visit(browser, server.url))
        for tutorial in (_teach, _paper, _order):
            tutorial(harness.visit(browser, server.url), server.url)


if __name__ == "__main__":
    take_all()
