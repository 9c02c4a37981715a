"""A seeded walk over Items. After each step the table and the order file hold what was typed."""

import io
import random
from contextlib import suppress

import pandas as pd
from playwright.sync_api import expect

from tests.browser.steps import download, go_to, main
from tests.harness import settle

STOCK = {"Kettle": 1, "Mixer": 2, "Toaster": 3, "Whisk": 4}  # so also the order of urgency
ORDER, ON_HAND = 1, 2  # columns of the table
PLENTY, SEED = 900, 1


def listed(names):
    lines = (f"{name},100,130,250,{STOCK[name]},2,1\n" for name in names)
    return "Item,a1,a2,a3,On hand,Unit cost,Pack size\n" + "".join(lines)


class Walk:
    def __init__(self, page, seed):
        self.page, self.random = page, random.Random(seed)
        self.orders, self.stock = {}, {}
        self.upload(listed(STOCK))
        self.advice = self.order_file()

    def button(self, name):
        return main(self.page).get_by_role("button", name=name)

    def cell(self, name, column):
        return self.page.get_by_test_id(f"glide-cell-{column}-{list(STOCK).index(name)}")

    def order_file(self):
        lines = pd.read_csv(io.BytesIO(download(self.page, self.button("Order file"))))
        return dict(zip(lines["item"], lines["quantity"], strict=True))

    def expected(self):
        return self.advice | dict.fromkeys(self.stock, 0) | self.orders

    def check_file(self):
        assert self.order_file() == {name: x for name, x in self.expected().items() if x}

    def check(self):
        orders = self.expected()
        expect(main(self.page)).to_contain_text(f"worth {2 * sum(orders.values()):,.2f}")
        for name, order in orders.items():
            expect(self.cell(name, 0)).to_have_text(name)
            expect(self.cell(name, ON_HAND)).to_have_text(str(self.stock.get(name, STOCK[name])))
            if order:
                expect(self.cell(name, ORDER)).to_have_text(f"{order:g}")
        settle(self.page)
        self.check_file()

    def upload(self, text):
        is_open = self.button("Your list").count()
        if is_open:
            self.button("Your list").click()
        file = {"name": "list.csv", "mimeType": "text/csv", "buffer": text.encode()}
        with self.page.expect_response(lambda response: response.request.method == "PUT"):
            self.page.locator("input[type=file]").set_input_files(file)
        settle(self.page)
        if is_open:
            self.close_panel()

    def close_panel(self):
        self.page.locator("h1").click()
        expect(self.page.get_by_test_id("stPopoverBody")).to_have_count(0)

    def select(self, column, name=None):
        """Puts the cursor on a cell. The first item is left alone, so there is always an order."""
        name = name or self.random.choice([*STOCK][1:])
        grid = self.page.get_by_test_id("stDataFrame")
        for _ in range(6):  # a table that has only just been drawn ignores a click
            grid.scroll_into_view_if_needed()
            position = {"x": 30, "y": 52 + 35 * list(STOCK).index(name)}
            grid.hover(position=position)
            grid.click(position=position, delay=50)
            with suppress(AssertionError):
                expect(self.cell(name, 0)).to_have_attribute("aria-selected", "true", timeout=3_000)
                break
        for reached in range(column + 1):
            if reached:
                self.page.keyboard.press("ArrowRight")
            expect(self.cell(name, reached)).to_have_attribute("aria-selected", "true")
            expect(self.cell(name, reached)).to_be_focused()
        return name

    def start_typing(self, column, figure):
        name = self.select(column)
        self.page.keyboard.press("Enter")
        self.page.locator("#portal input").fill(str(figure))
        self.page.wait_for_timeout(200)
        return name

    def type_an_order(self):
        figure = self.random.randint(1, 99)
        self.orders[self.start_typing(ORDER, figure)] = figure
        self.page.keyboard.press("Enter")

    def type_and_download_at_once(self):
        figure = self.random.randint(1, 99)
        self.orders[self.start_typing(ORDER, figure)] = figure
        self.check_file()

    def type_and_clear_stock(self):
        name = self.start_typing(ON_HAND, PLENTY)
        self.page.keyboard.press("Enter")
        self.stock[name] = PLENTY
        self.check()
        self.select(ON_HAND, name)
        self.page.keyboard.press("Delete")
        del self.stock[name]

    def paste_an_order(self):
        figure = self.random.randint(1, 99)
        self.page.evaluate("text => navigator.clipboard.writeText(text)", str(figure))
        self.orders[self.select(ORDER)] = figure
        self.page.keyboard.press("Control+V")

    def clear_an_order(self):
        self.orders[self.select(ORDER)] = 0
        self.page.keyboard.press("Delete")

    def resize(self):
        width, height = self.random.randint(1100, 1500), self.random.randint(720, 1000)
        self.page.set_viewport_size({"width": width, "height": height})

    def open_a_panel(self):
        self.button(self.random.choice(["How the file was read", "Assumptions"])).click()
        expect(self.page.get_by_test_id("stPopoverBody")).to_be_visible()
        self.close_panel()

    def leave_and_return(self):
        go_to(self.page, "decide")
        go_to(self.page, "items")

    def leave_and_go_back(self):
        go_to(self.page, "decide")
        self.page.go_back()
        expect(self.page.locator("h1")).to_have_text("Items")

    def upload_a_bad_file(self):
        self.upload("Dear all,\nthe list is attached.\n")
        expect(main(self.page)).to_contain_text("You are still working on")

    def upload_in_another_order(self):
        self.upload(listed(self.random.sample([*STOCK], len(STOCK))))


def test_nothing_typed_is_lost(visit, url):
    page = visit(url + "items", permissions=["clipboard-read", "clipboard-write"])
    walk = Walk(page, SEED)
    steps = [
        *(walk.type_and_download_at_once, walk.type_and_clear_stock, walk.paste_an_order),
        *(walk.clear_an_order, walk.resize, walk.open_a_panel, walk.leave_and_return),
        *(walk.leave_and_go_back, walk.upload_a_bad_file, walk.upload_in_another_order),
    ]
    walk.random.shuffle(steps)
    for step in (walk.type_an_order, *steps):
        print(step.__name__)
        step()
        walk.check()
