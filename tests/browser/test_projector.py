"""The study pages as a class sees them: 1280 × 720, with no scrolling."""

import re

import pytest
from playwright.sync_api import expect
from streamlit.proto.BackMsg_pb2 import BackMsg

from fsc.paper import published
from fsc.ui.lessons import LESSONS
from fsc.ui.shell.navigation import PAGES
from fsc.ui.state.workspace import STUDY
from tests import harness
from tests.browser.steps import drawn, hold, main, predict, reading, slider

OTHERS = ("lessons", "sensitivity", "working", "homework")  # with views of their own, or no chart
SCREENS = [
    *(name for name, page in PAGES.items() if page.workspace == STUDY and name not in OTHERS),
    *(
        f"sensitivity?view={view}"
        for view in ("table-2", "table-3", "table-4", "sweep", "tornado", "heat-map")
    ),
    *(f"related?kind={kind}" for kind in ("lead_time", "serial_chain")),
    *(f"lessons?lesson={key}" for key in LESSONS),
]
EVERYTHING_DRAWN = """() => JSON.stringify(
    [...document.querySelectorAll('.fsc-picture, .cartesianlayer')].map(c => c.innerHTML))"""


def control_of(page, path):
    """The page's main control, and a way to work it by keyboard."""
    if path == "genetic":
        return main(page).get_by_role("button", name=re.compile("Run$")), ["Enter"]
    if "heat-map" in path:
        return page.get_by_role("combobox", name="Across"), [
            "Control+a",
            *"Annual",
            "ArrowDown",
            "Enter",
        ]
    if path == "models":
        return main(page).get_by_role("radio", name="Long-run cost"), ["Space"]
    if "related" in path:
        return page.get_by_role("slider", name="at most").first, ["ArrowRight"]
    if path == "overview":
        return page.get_by_role("slider", name="At most"), ["ArrowLeft"]
    if main(page).get_by_role("slider").count():
        return main(page).get_by_role("slider").last, [
            "ArrowLeft" if path == "paper" else "ArrowRight"
        ]
    return main(page).get_by_role("radio", name="Leaning high"), ["Space"]


@pytest.mark.parametrize("path", SCREENS)
def test_the_control_its_chart_and_the_result_share_one_screen(visit, url, path):
    page = visit(url + path)
    if "lesson" in path:
        predict(page)
    control, keys = control_of(page, path)
    result = page.locator({"overview": "#total", "demand": "#vendor-reading"}.get(path, "#reading"))
    picture, sentence = page.evaluate(EVERYTHING_DRAWN), result.inner_text()
    for key in keys:
        control.press(key)
    page.wait_for_function(f"before => ({EVERYTHING_DRAWN})() != before", arg=picture)
    expect(result).not_to_have_text(sentence)
    if path == "genetic":  # a page that keeps running never settles
        main(page).get_by_role("button", name="Pause").click()
        expect(main(page).get_by_role("button", name="Continue")).to_be_visible()
    harness.settle(page)
    assert main(page).evaluate("main => main.scrollTop") == 0
    shown = "[data-testid=stPlotlyChart], [data-testid=stSlider], [data-testid=stAlert]"
    shown += ", [id$=reading], .fsc-chart, .fsc-board section"
    for element in (control, *main(page).locator(shown).all()):
        box = element.bounding_box()
        assert 0 <= box["y"] <= 720 - box["height"], element.inner_text()
        assert 0 <= box["x"] <= 1280 - box["width"]


@pytest.mark.parametrize("number", published.SWEEPS)
def test_a_tables_slider_shows_each_published_row(visit, url, number):
    name, rows, totals = published.SWEEPS[number]
    page = visit(f"{url}sensitivity?view=table-{number}")
    handle = main(page).get_by_role("slider")
    handle.press("Home")
    for value, total in zip(rows, totals, strict=True):
        for _ in range(round(2 * (value - float(handle.input_value())))):
            handle.press("ArrowRight")
        expect(page).to_have_url(re.compile(rf"table-{number}={value}$|view=table-{number}$"))
        harness.settle(page)  # the answer to an earlier key can still be on its way
        expect(reading(page)).to_contain_text(f"The paper prints {total:.2f}")
        marked = page.locator("#rows tr[aria-current] td")
        expect(marked.nth(1)).to_have_text(f"{total:.2f}")
        assert drawn(page, "triangle", "points")["x"][int(name[1]) - 1] == value
        spot = drawn(page, "curve", "spot")
        expected = 282.32 if (name, value) == ("a3", 19) else total
        assert spot["x"] + spot["y"] == pytest.approx([value, expected], abs=0.01)


@pytest.mark.parametrize(
    ("path", "label", "chart", "name"),
    [
        ("sensitivity?view=table-3", "At most", "curve", "spot"),
        ("sensitivity?view=sweep", "Demand at most", "total", "spot"),
        ("lessons?lesson=vagueness", "Width", "lesson-demand", "points"),
    ],
)
def test_the_picture_follows_the_drag_and_the_server_agrees(visit, url, path, label, chart, name):
    page = visit(url + path)
    if "lesson" in path:
        predict(page)
    before = drawn(page, chart, name)
    hold(page, slider(page, label), 0.9)
    during = drawn(page, chart, name)
    assert max(during["x"]) > max(before["x"])
    page.mouse.up()
    harness.settle(page)
    assert drawn(page, chart, name) == during
    page.set_viewport_size({"width": 1100, "height": 720})
    harness.settle(page)
    assert drawn(page, chart, name) == during


def test_the_genetic_algorithm_grows_in_place_and_outlives_streamlits_stop(visit, url):
    def generation():
        return int(reading(page).inner_text().split()[1])

    sockets = """window.sockets = [];
        window.WebSocket = class extends WebSocket {
            constructor(...given) { super(...given); sockets.push(this); }
        };"""
    page = visit(url + "genetic", script=sockets)
    page.locator("#convergence").evaluate("chart => chart.dataset.kept = 1")
    main(page).get_by_role("button", name=re.compile("Run$")).click()
    page.wait_for_function("document.querySelector('[data-kept]').figure.data[1].x.length > 5")
    main(page).get_by_role("button", name="Pause").click()
    harness.settle(page)
    paused = generation()
    page.wait_for_timeout(800)
    assert 4 < paused == generation() < 150

    main(page).get_by_role("button", name="Continue").click()
    expect(main(page).get_by_role("button", name="Pause")).to_be_visible()
    # The header's button shows too briefly to click, so its message is sent: over many redraws.
    stop = list(BackMsg(stop_script=True).SerializeToString())
    for _ in range(60):
        page.evaluate("bytes => sockets.at(-1).send(new Uint8Array(bytes))", stop)
        page.wait_for_timeout(23)
    main(page).get_by_text("Quick", exact=True).click()
    expect(reading(page)).to_contain_text("Generation 150 of 150")
    expect(reading(page)).to_contain_text("stopped at a local optimum")


@pytest.mark.parametrize("path", ["sensitivity", "lessons?lesson=vagueness"])
def test_on_a_phone_a_slider_and_its_chart_share_the_screen(visit, url, path):
    page = visit(url + path, width=390)
    if "lesson" in path:
        predict(page)
    control = main(page).get_by_test_id("stSlider").first.bounding_box()
    chart = page.locator(".fsc-chart").first.bounding_box()
    assert 0 < chart["y"] + chart["height"] - control["y"] < 760


@pytest.mark.parametrize("path", ["overview", "demand", "genetic", "sensitivity", "decide"])
def test_a_page_grows_to_fill_a_large_screen(visit, url, path):
    small, large = visit(url + path), visit(url + path, 1920, height=1080)
    for part in ("h1", ".fsc-chart", ".fsc-chart text"):
        before, after = (page.locator(part).last.bounding_box() for page in (small, large))
        assert after["height"] == pytest.approx(1.5 * before["height"], rel=0.08)
        assert after["y"] == pytest.approx(1.5 * before["y"], rel=0.08)
