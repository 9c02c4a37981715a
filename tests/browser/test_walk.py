"""A visitor wanders at random. After every step the screen, the link and the saved file hold what
was typed."""

import json
import random
import re
from urllib.parse import parse_qs, urlsplit

import pytest
from playwright.sync_api import expect

from fsc.problem.examples import CHAIN
from fsc.problem.network_entries import entries_of, unpacked
from tests.browser.steps import click_cell, download, edit_cell, go_to, main, open_drawer, type_into
from tests.harness import settle

BAD_FILE = {"name": "bad.json", "mimeType": "application/json", "buffer": b"{not json"}


def eventually(page, read, expected):
    for _ in range(100):
        if read() == expected:
            return
        page.wait_for_timeout(200)
    assert read() == expected


def query(page):
    return {name: values[-1] for name, values in parse_qs(urlsplit(page.url).query).items()}


def close_drawer(page):
    page.keyboard.press("Escape")
    expect(page.get_by_test_id("stPopoverBody")).to_have_count(0)
    settle(page)


class Walk:
    """`typed` is what the page must hold, and `earlier` what each Back must bring."""

    def __init__(self, page, name, chance):
        self.page, self.name, self.chance, self.earlier = page, name, chance, []

    def becomes(self, typed):
        if typed != self.typed:
            self.earlier.append(self.typed)
        self.typed = typed

    def back(self):
        if not self.earlier:
            self.edit()
            self.check()
        self.page.go_back()
        self.typed = self.earlier.pop()

    def resize(self):
        wide = self.page.viewport_size["width"] == 1280
        self.page.set_viewport_size({"width": 1920 if wide else 1280, "height": 1080})
        self.page.wait_for_timeout(800)
        settle(self.page)
        self.page.set_viewport_size({"width": 1280, "height": 720})
        self.page.wait_for_timeout(800)

    def leave_and_return(self):
        go_to(self.page, "paper")
        go_to(self.page, self.name)
        self.earlier.clear()

    def upload_a_bad_file(self):
        main(self.page).get_by_test_id("stPopoverButton").filter(has_text="Open").click()
        settle(self.page)
        self.page.locator("input[type=file]").set_input_files(BAD_FILE)
        expect(self.page.get_by_text("The file was not opened")).to_be_visible()
        close_drawer(self.page)

    def saved(self):
        open_drawer(self.page, "Share")
        found = json.loads(download(self.page, self.page.get_by_role("button", name="Save")))
        close_drawer(self.page)
        return found


class ScenarioWalk(Walk):
    """Changes the greatest demand."""

    def start(self):
        self.field = self.page.get_by_role("textbox", name="At most").first
        self.typed = self.first = self.field.input_value()

    def another(self):
        return str(int(self.typed) + self.chance.randint(1, 5))

    def edit(self):
        self.becomes(self.another())
        type_into(self.page, "At most", self.typed)

    def paste(self):
        self.becomes(self.another())
        self.page.evaluate("text => navigator.clipboard.writeText(text)", self.typed)
        for key in ("Control+a", "Control+v", "Tab"):
            self.field.press(key)

    def delete(self):
        type_into(self.page, "At most", "")
        eventually(self.page, lambda: query(self.page).get("a3"), None)
        self.page.go_back()

    def check(self):
        settle(self.page)
        expect(self.field).to_have_value(self.typed)
        eventually(self.page, lambda: query(self.page).get("a3", self.first), self.typed)
        assert self.saved()["demand"]["points"][-1] == int(self.typed)


class NetworkWalk(Walk):
    """Changes the shops, each of which is known by its name."""

    def start(self):
        self.typed, self.serial = [shop.name for shop in CHAIN.buyers], 0

    def new_name(self):
        self.serial += 1
        return f"Shop{self.serial}"

    def edit(self):
        row, name = self.chance.randrange(len(self.typed)), self.new_name()
        edit_cell(self.page, 80, row, name)
        self.becomes([*self.typed[:row], name, *self.typed[row + 1 :]])

    def paste(self):
        """Over the last shop, and one more."""
        names = self.new_name(), self.new_name()
        rows = "\n".join(f"{name}\t5\t9\t14" for name in names)
        click_cell(self.page, 15, 0)  # or the next click might open its cell
        click_cell(self.page, 80, len(self.typed) - 1)
        self.page.evaluate("rows => navigator.clipboard.writeText(rows)", rows)
        self.page.keyboard.press("Control+v")
        self.becomes([*self.typed[:-1], *names])

    def delete(self):
        row = self.chance.randrange(len(self.typed))
        click_cell(self.page, 180, row)
        click_cell(self.page, 15, row)
        self.page.keyboard.press("Delete")
        self.becomes([*self.typed[:row], *self.typed[row + 1 :]])

    def linked(self):
        word = query(self.page).get("chain")
        return [shop["name"] for shop in (unpacked(word) if word else entries_of(CHAIN)).buyers]

    def check(self):
        eventually(self.page, self.linked, self.typed)
        expect(self.page.locator(".fsc-net li")).to_have_text([*map(re.compile, self.typed)])
        settle(self.page)
        cells = main(self.page).locator("[data-testid^=glide-cell-1-]")
        eventually(self.page, lambda: [*filter(None, cells.all_text_contents())], self.typed)
        assert [shop["name"] for shop in self.saved()["buyers"]] == self.typed


STEPS = "edit", "paste", "delete", "resize", "leave_and_return", "upload_a_bad_file", "back"


@pytest.mark.parametrize(
    ("name", "kind"),
    [("overview", ScenarioWalk), ("decide", ScenarioWalk), ("network", NetworkWalk)],
)
def test_a_random_walk_loses_nothing(visit, url, name, kind):
    page, chance = visit(url + name.removeprefix("overview")), random.Random(name)
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    walk = kind(page, name, chance)
    walk.start()
    for step in ("paste", *chance.sample(STEPS, len(STEPS)), *chance.sample(STEPS, 3)):
        print(step)
        getattr(walk, step)()
        walk.check()


def test_a_fifth_shop_keeps_its_row(visit, url):
    page = visit(url + "network")
    click_cell(page, 80, 4)
    expect(main(page)).to_contain_text("Row 5: has no name yet")
    edit_cell(page, 80, 4, "Fifth")
    expect(main(page)).to_contain_text('Shop "Fifth"')
    open_drawer(page, "Share")
    assert unpacked(query(page)["chain"]).buyers[4]["name"] == "Fifth"


def test_a_typed_corner_pushes_the_others_and_back_undoes_it_after_a_reload(visit, url):
    page = visit(url)
    least = page.get_by_role("textbox", name="At least (a1)")
    least.fill("15")
    least.press("Tab")
    likely = page.get_by_role("textbox", name="Most likely (a2)")
    expect(likely).to_have_value("15")
    assert likely.evaluate("field => field.selectionEnd - field.selectionStart") == 2
    expect(page).to_have_url(re.compile("a2=15"))
    page.reload()
    settle(page)
    page.go_back()
    expect(likely).to_have_value("13")
    expect(page.locator("#total strong")).to_have_text("302.18")


def test_an_opened_file_leaves_the_chain_on_the_screen(visit, url):
    page = visit(url)
    open_drawer(page, "Open")
    page.get_by_text("Slow overseas supplier").click()
    expect(main(page)).to_contain_text("12,177.71")
    close_drawer(page)
    box = page.locator(".fsc-board section").last.bounding_box()
    assert box["y"] + box["height"] <= 720
