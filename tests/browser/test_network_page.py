"""The Network page in a real browser."""

import json

from playwright.sync_api import expect

from fsc.problem.network_entries import entries_of, packed
from tests.browser.steps import click_cell, download, edit_cell, main, open_drawer, reading
from tests.harness import settle
from tests.inventory.network.cases import drawn


def test_a_shop_is_edited_and_the_link_reopens_it(visit, url):
    page = visit(url + "network")
    diagram = page.locator(".fsc-net")
    for element in (page.get_by_test_id("stDataFrame"), diagram, reading(page)):
        box = element.bounding_box()
        assert 0 <= box["y"] <= 720 - box["height"]
        assert 0 <= box["x"] <= 1280 - box["width"]
    before = diagram.inner_text()

    edit_cell(page, 320, 1, "lots")
    expect(main(page)).to_contain_text('Shop "Station", At most: "lots" is not a number')
    assert diagram.inner_text() == before
    edit_cell(page, 320, 1, "140")
    expect(diagram).not_to_have_text(before, use_inner_text=True)
    settle(page)
    after = diagram.inner_text()
    assert visit(page.url).locator(".fsc-net").inner_text() == after

    open_drawer(page, "Share")
    saved = json.loads(download(page, page.get_by_role("button", name="Save")))
    assert saved["buyers"][1]["demand"]["points"] == [20, 30, 140]
    assert b"Station" in download(page, page.get_by_role("button", name="Report"))
    shared = page.get_by_test_id("stCode").inner_text()
    assert visit(shared).locator(".fsc-net").inner_text() == after


def test_pasted_rows_become_shops(visit, url):
    page = visit(url + "network")
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    click_cell(page, 80, 3)
    rows = "Village\t3\t6\t12\nAirport\t10\t20\t40\nMarket\t5\t9\t14"
    page.evaluate("rows => navigator.clipboard.writeText(rows)", rows)
    page.keyboard.press("Control+v")
    expect(page.locator(".fsc-net li")).to_have_count(6)
    expect(page.locator(".fsc-net li").last).to_contain_text("Market")


def test_a_long_solve_can_be_stopped_while_another_visitor_works(visit, url):
    page = visit(url + "network")
    page.goto(f"{url}network?chain={packed(entries_of(drawn(5, 250)))}")
    expect(page.get_by_test_id("stProgress")).to_contain_text("Planning")
    expect(reading(visit(url + "network"))).to_contain_text("This plan costs")
    main(page).get_by_role("button", name="Stop").click()
    expect(main(page).get_by_role("button", name="Start again")).to_be_visible()
    expect(page.get_by_test_id("stProgress")).to_have_count(0)
