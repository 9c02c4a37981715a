import io
import re
import struct

import pandas as pd
import pytest
from playwright.sync_api import expect

from fsc.ui.shell.navigation import PAGES
from tests import harness
from tests.browser.steps import (
    address,
    download,
    expect_page,
    go_to,
    main,
    open_drawer,
    pick,
    type_into,
)
from tests.cases import DATA


@pytest.mark.parametrize("name", PAGES)
def test_a_deep_link_on_a_cold_server(visit, name):
    with harness.server() as server:
        expect_page(visit(address(server.url, name)), name)


def test_the_home_page_also_opens_by_its_name(visit):
    with harness.server() as server:
        for _ in ("cold", "warm"):
            page = visit(server.url + "overview?a3=20")
            expect(main(page)).to_contain_text("285.49")
            assert page.get_by_role("dialog").count() == 0


def test_an_edit_survives_navigation_the_back_button_and_a_reload(visit, url):
    page = visit(url)
    type_into(page, "At most (a3)", "20")
    expect(main(page)).to_contain_text("285.49")
    go_to(page, "decide")
    go_to(page, "demand")
    page.go_back()
    harness.settle(page)
    go_to(page, "genetic")
    page.reload()
    harness.settle(page)
    go_to(page, "overview")
    expect(page.get_by_role("textbox", name="At most (a3)")).to_have_value("20")
    expect(main(page)).to_contain_text("285.49")


def test_an_example_goes_into_the_address_and_the_link(visit, url):
    page = visit(url)
    open_drawer(page, "Open")
    page.get_by_text("Slow overseas supplier").click()
    expect(main(page)).to_contain_text("12,177.71")
    expect(page).to_have_url(re.compile("b2=500"))
    page.keyboard.press("Escape")
    open_drawer(page, "Share")
    for link in (page.url, page.get_by_test_id("stCode").inner_text()):
        expect(main(visit(link))).to_contain_text("12,177.71")


def test_a_released_link_opens_and_a_damaged_one_is_reported(visit, url):
    expect(
        main(visit(url + (DATA / "frozen/format1-link.txt").read_text().strip()))
    ).to_contain_text("order 744 units when stock falls to 357")
    page = visit(url + "?a3=abc&model=exact")
    expect(main(page)).to_contain_text('"exact" is not known')
    expect(page.get_by_role("textbox", name="At most (a3)")).to_have_value("abc")


def test_upload_correct_a_column_and_download(visit, url):
    page = visit(url + "items")
    main(page).locator("input[type=file]").set_input_files(DATA / "lists/items_bad_rows.csv")
    expect(main(page)).to_contain_text('"7" has no unit of time')
    harness.settle(page)
    page.get_by_role("button", name="How the file was read").click()
    for letter in "EF":
        pick(page, f"Unit of column {letter}", "day")
    page.get_by_role("heading", name="Items", exact=True).click()
    expect(main(page)).not_to_contain_text("has no unit of time")
    page.get_by_role("tab", name="All items").click()
    frame = pd.read_csv(
        io.BytesIO(download(page, main(page).get_by_role("button", name="Download CSV")))
    ).set_index("item")
    assert frame["total"]["no unit"] == frame["total"]["good"] == frame["total"]["'=1+1"]
    expect(main(page)).to_contain_text("The items that cost most")
    page.get_by_role("tab", name="One item").click()
    page.get_by_role("button", name="Open in Decide").click()
    expect(page.get_by_role("heading", name="Decide")).to_be_visible()
    expect(main(page)).to_contain_text(f"{frame['total']['good']:,.2f}")


def test_markup_in_a_list_stays_text(visit, url):
    nasty = "**b** <i>i</i> $x$ :red[r] :smile: :material/home: ![a](b) www.a.invalid c@a.invalid"
    page = visit(url + "items")
    rows = f"item,a1,a2,a3,{nasty[:75]}\n<b>one</b>,1,2,3\ntwo,1,2,4\nbad,{nasty[:55]},2,3"
    main(page).locator("input[type=file]").set_input_files(
        {"name": "list.csv", "mimeType": "text/csv", "buffer": rows.encode()}
    )
    page.get_by_role("tab", name="All items").click()
    expect(page.locator(".ytick", has_text="<b>one</b>")).to_be_visible()
    page.get_by_role("button", name="How the file was read").click()
    expect(page.get_by_label("Meaning of column E")).to_be_visible()
    text = page.locator("body").inner_text().replace("\u2060", "")
    assert nasty[:75] in text
    assert f'"{nasty[:55]}' in text
    assert main(page).locator("a[href*=invalid], img, .katex").count() == 0


def test_choosing_a_lesson_puts_it_in_the_address(visit, url):
    page = visit(url + "lessons?a3=30")
    page.get_by_role("button", name="Next lesson").click()
    expect(page).to_have_url(re.compile("lesson=centroid"))
    assert "a3=30" in page.url


def test_a_chart_saves_as_a_slide_and_the_report_opens_offline(visit, url, tmp_path):
    page = visit(url)
    page.locator("#triangle").hover()
    image = download(page, page.get_by_role("button", name="Download as a PNG").first)
    assert struct.unpack(">II", image[16:24]) == (1920, 1080)
    open_drawer(page, "Share")
    (tmp_path / "report.html").write_bytes(
        download(page, page.get_by_role("button", name="Report"))
    )
    page.context.set_offline(True)
    page.goto((tmp_path / "report.html").as_uri())
    expect(page.locator(".cartesianlayer")).to_have_count(4)


def test_no_page_scrolls_sideways_on_a_phone(visit, url):
    page = visit(url, width=390)
    for name in PAGES:
        page.goto(address(url, name))
        harness.settle(page)
        assert main(page).evaluate("main => main.scrollWidth <= main.clientWidth"), name
