"""What a visitor does."""

import re
from contextlib import suppress

from playwright.sync_api import TimeoutError as PlaywrightTimeout
from playwright.sync_api import expect

from fsc.ui.shell.navigation import HOME, PAGES
from tests.harness import settle

_ROW = 35
expect.set_options(timeout=20_000)


def main(page):
    return page.get_by_test_id("stMain")


def address(url, name):
    return url + ("" if name == HOME else name)


def type_into(page, label, text):
    field = page.get_by_role("textbox", name=label).first
    field.fill(text)
    field.press("Enter")
    settle(page)


def open_drawer(page, label):
    main(page).get_by_role("button", name=label).click()
    settle(page)


def predict(page):
    main(page).get_by_test_id("stRadio").first.get_by_role("radio").first.press("Space")
    expect(main(page)).to_contain_text(re.compile("The answer:|You predicted right:"))
    settle(page)


def reading(page):
    """The result in a sentence."""
    return page.locator("#reading")


def slider(page, label):
    return main(page).get_by_test_id("stSlider").filter(has_text=label)


def hold(page, control, share):
    """Drags a slider to a share of its length, and does not let go."""
    track = control.bounding_box()
    control.get_by_test_id("stSliderThumbValue").locator("..").hover()
    page.mouse.down()
    page.mouse.move(track["x"] + share * track["width"], track["y"] + track["height"] / 2, steps=4)
    page.wait_for_timeout(400)


def drawn(page, chart, uid):
    """The points of a trace, as they were last drawn."""
    trace = "(chart, uid) => chart.figure.data.find(trace => trace.uid == uid)"
    assert page.locator(f"#{chart} [data-uid={uid}]").count() == 1
    found = page.locator(f"#{chart}").evaluate(trace, uid)
    return {"x": found["x"], "y": found["y"]}


def middle(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def drag(page, start, by):
    """Sideways from a place on the screen, and does not let go."""
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(start[0] + by, start[1], steps=4)
    page.wait_for_timeout(100)


def thumb(control):
    """The place of a board's slider's handle."""
    box, share = (
        control.bounding_box(),
        control.evaluate("s => (s.value - s.min) / (s.max - s.min)"),
    )
    return box["x"] + 9 + share * (box["width"] - 18), box["y"] + box["height"] / 2


def _choose_from_menu(page, opener, entry):
    """A menu closes when the page scrolls or shifts under it, so it may need opening again."""
    for _ in range(4):
        opener.scroll_into_view_if_needed()
        settle(page)
        opener.click()
        with suppress(PlaywrightTimeout):
            entry.click(timeout=5_000)
            return
        page.keyboard.press("Escape")
    raise AssertionError(f"the menu never offered {entry}")


def pick(page, label, option):
    entry = page.get_by_role("option", name=option, exact=True)
    _choose_from_menu(page, page.get_by_role("combobox", name=label), entry)
    settle(page)


def go_to(page, name):
    group, title, *_ = PAGES[name]
    link = page.locator("a").filter(has=page.get_by_text(title, exact=True), visible=True).first
    if group:
        menu = page.get_by_test_id("stTopNavSection").filter(has_text=group, visible=True)
        _choose_from_menu(page, menu, link)
    else:
        link.click()
    expect(page.locator("h1")).to_have_text(title)
    settle(page)


def download(page, button):
    with page.expect_download() as started:
        button.click()
    return started.value.path().read_bytes()


def expect_page(page, name):
    """The page is there inside the shell, with the project's theme and no error."""
    expect(page.locator("h1")).to_have_text(PAGES[name].title)
    expect(page.get_by_test_id("stHeaderLogo")).to_be_visible()
    expect(page.get_by_test_id("stApp")).to_have_css("color", "rgb(28, 36, 48)")
    assert (
        page.get_by_test_id("stAlertContentError").count()
        == page.get_by_role("dialog").count()
        == 0
    )


def click_cell(page, x, row):
    box = page.get_by_test_id("stDataFrame").bounding_box()
    spot = box["x"] + x, box["y"] + _ROW * (row + 1.5)
    page.mouse.move(*spot)
    page.wait_for_timeout(200)  # the grid ignores a click that comes before it has seen the pointer
    page.mouse.click(*spot, delay=100)
    page.wait_for_timeout(300)


def edit_cell(page, x, row, text):
    click_cell(page, x, row)
    if not page.locator("#portal textarea").count():  # a click on a selected cell opens it
        page.keyboard.press("Enter")
    page.locator("#portal textarea").fill(text)
    page.wait_for_timeout(200)
    page.keyboard.press("Enter")
