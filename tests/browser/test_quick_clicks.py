"""A click that comes right after an edit, or after another click."""

import re

import pytest
from playwright.sync_api import expect

import fsc
from tests.browser.steps import download, main, middle, open_drawer, reading
from tests.harness import settle


def button(page, name):
    return main(page).get_by_role("button", name=re.compile(f"{name}$"))


def test_run_takes_a_seed_that_was_just_typed(visit, url):
    page = visit(f"{url}genetic?generations=3&population=10")
    main(page).get_by_text("Instant").click()
    for seed in (2, 3, 4):
        open_drawer(page, "Settings")
        page.get_by_role("spinbutton", name="Seed").fill(str(seed))
        button(page, "Run").click()
        total = fsc.run_ga(fsc.paper_example(), seed, generations=3, population=10).costs.total
        expect(reading(page)).to_contain_text(re.compile(f"3 of 3.*so far is {total:,.2f}"))
        expect(page).to_have_url(re.compile(f"seed={seed}"))


def test_ten_runs_stays_open_when_a_run_ends_and_closed_once_dismissed(visit, url):
    page = visit(f"{url}genetic?generations=20&population=10")
    main(page).get_by_text("Quick").click()
    button(page, "Run").click()
    button(page, "Ten runs").click()
    expect(reading(page)).to_contain_text("20 of 20")
    settle(page)
    expect(page.get_by_role("dialog")).to_contain_text("with seeds 1 to 10")
    page.keyboard.press("Escape")
    button(page, "Step").click()
    expect(reading(page)).to_contain_text("Generation 1 of 20")
    expect(page.get_by_role("dialog")).to_have_count(0)


@pytest.mark.parametrize("is_redrawn_between", [False, True])
def test_a_double_click_removes_one_pin_and_the_report_holds_the_rest(
    visit, url, is_redrawn_between
):
    page = visit(f"{url}compare")
    button(page, "Pin the examples").click()
    settle(page)
    removes = button(page, "Remove")
    count = removes.count()
    removes.first.scroll_into_view_if_needed()
    place = middle(removes.first)
    page.mouse.click(*place)
    if is_redrawn_between:
        settle(page)
    page.mouse.click(*place)
    settle(page)
    expect(main(page).get_by_text("Removed:")).to_have_count(1)
    names = [name.strip() for name in main(page).locator("thead th").all_inner_texts()[1:]]
    assert len(names) == count - 1
    open_drawer(page, "Share")
    report = download(page, page.get_by_role("button", name="Report")).decode()
    assert "<h1>Scenarios compared</h1>" in report
    assert report.partition("<body>")[2].count("<th>") == count
