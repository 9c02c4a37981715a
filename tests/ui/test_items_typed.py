"""Items keeps what was typed, and all visitors' lists share one budget."""

import datetime
import gc
import io
import weakref
from types import SimpleNamespace

import pandas as pd
import pytest

from fsc.ui.sections import item_orders, one_item
from fsc.ui.state import desk, upload
from fsc.ui.state.list_job import Name
from fsc.ui.widgets import parts
from tests.cases import DATA
from tests.ui.app import checked, choose, click, enter, go_to, open_page, typed, words
from tests.ui.test_items import pasted, view

HEADER = "Item,a1,a2,a3,On hand,Unit cost\n"
A, B, C = (f"{name},10,13,25,0,{cost}\n" for name, cost in zip("ABC", (2, 3, 4), strict=True))


def desk_of(app):
    return app.session_state["item_desk"]


def orders(app):
    return app.dataframe[0].value.set_index("item")["order_now"].to_dict()


def order_seven(app, place=1):
    desk_of(app).enter(desk_of(app).job.names[place], "order_now", 7)
    return checked(app)


def add_file(app, name, data):
    app.main.file_uploader[0].upload(name, data)
    return checked(app)


@pytest.fixture
def app():
    return order_seven(pasted(HEADER + A + B))


def test_typed_figures_change_the_totals_until_they_are_undone(app):
    desk_of(app).enter(Name("A", ""), "on_hand", 9000)
    assert "order 1 line, worth 21.00" in words(checked(app))
    assert "order 2 lines" in words(click(app, "undo_edits"))
    assert orders(app)["B"] != 7


def test_they_outlast_a_corrected_column_and_a_reading_that_fails(app):
    assert orders(choose(app, "selectbox", "role_F", "ignore"))["B"] == 7
    for letter in "BCD":
        assert orders(choose(app, "selectbox", f"role_{letter}", "ignore"))["B"] == 7
    assert app.error
    assert "those from before" in words(app)


def test_a_bad_file_or_an_empty_paste_leaves_the_list(app):
    for attempt in (lambda: add_file(app, "x.xlsx", b"PK\x03\x04 cut"), lambda: pasted("", app)):
        assert orders(attempt())["B"] == 7
        assert app.error
        assert "still working on pasted cells" in words(app)


def test_a_new_file_that_needs_correcting_can_be_reached_and_left(app):
    add_file(app, "odd.csv", b"SKU,one,two,three\nB,10,13,25")
    assert orders(app)["B"] == 7
    assert orders(click(click(app, "correct_offered"), "last_good_list"))["B"] == 7
    click(add_file(app, "odder.csv", b"SKU,one,two,three\nB,10,13,26"), "correct_offered")
    for letter, role in zip("BCD", ("a1", "a2", "a3"), strict=True):
        choose(app, "selectbox", f"role_{letter}", role)
    assert orders(app) == {"B": 7}


def test_another_sheet_moves_no_order_and_can_be_undone():
    book = io.BytesIO()
    with pd.ExcelWriter(book) as writer:
        for sheet, rows in {"One": A + B, "Two": A + C}.items():
            pd.read_csv(io.StringIO(HEADER + rows)).to_excel(writer, sheet_name=sheet, index=False)
    app = add_file(open_page("items"), "two.xlsx", book.getvalue())
    order_seven(choose(app, "selectbox", "list_sheet", "One"))
    assert 7 not in orders(choose(app, "selectbox", "list_sheet", "Two")).values()
    assert "B: Order 7" in words(app)
    assert orders(click(app, "list_as_it_was"))["B"] == 7
    assert not app.warning


def test_namesakes_keep_their_own_orders_in_any_order_of_rows():
    dearer = A.replace(",2\n", ",5\n")
    app = pasted(HEADER + dearer + A, order_seven(pasted(HEADER + A + dearer)))
    lines = app.dataframe[0].value
    assert list(lines["order_value"][lines["order_now"] == 7]) == [35]


def test_an_emptied_order_is_none_and_emptied_stock_is_the_files(monkeypatch):
    own, name = desk.Desk(), Name("A", "")
    own.enter(name, "on_hand", 5)
    grid = item_orders._Grid([name])
    edits = {"edited_rows": {0: {"on_hand": None, "order_now": None}}}
    state = {"item_grid": grid, grid.key: edits}
    monkeypatch.setattr(item_orders, "st", SimpleNamespace(session_state=state))
    item_orders.take_edits(own)
    assert own.typed == {name: {"order_now": 0}}


def test_the_order_file_has_what_was_typed_since_its_button_was_drawn(app, monkeypatch):
    files = {}
    monkeypatch.setattr(
        parts, "download", lambda label, data, *_, **__: files.update({label: data})
    )
    desk_of(checked(app)).enter(Name("A", ""), "order_now", 0)
    lines = pd.read_csv(io.BytesIO(files["Order file"]()))
    assert lines[["item", "quantity"]].to_numpy().tolist() == [["B", 7]]


def test_decide_leaves_an_open_lists_assumptions_alone():
    app = pasted("Item,a1,a2,a3,Lead time (days)\nA,10,13,25,33\nB,10,13,25,")
    before = desk_of(app).job.items.defaults
    view(app, "One item").session_state["item_view"] = "One item"
    assert typed(click(app, "open_item"), "buyer_lead_time")[0].startswith("33")
    assert desk_of(go_to(app, "items")).job.items.defaults == before


def test_a_search_with_no_match_says_so(app, monkeypatch):
    monkeypatch.setattr(one_item, "_LONGEST_MENU", 1)
    view(app, "One item").text_input(key="item_search").set_value("zebra")
    assert "No item has that in its name" in words(view(app, "One item"))
    assert "open_item" not in [button.key for button in app.button]


def test_the_visitors_assumptions_come_back_after_a_profile(app):
    enter(app, default_buyer_lead_time="4 days")
    add_file(app, "profile.json", (DATA / "frozen/profile1.json").read_bytes())
    assert typed(app, "default_buyer_lead_time") == ["9 days"]
    assert typed(click(app, "stop_profile"), "default_buyer_lead_time") == ["4 days"]
    assert desk_of(app).job.items.vendor


def test_today_is_the_visitors(monkeypatch):
    def date_at(minutes_behind):
        context = SimpleNamespace(timezone_offset=minutes_behind)
        monkeypatch.setattr(upload, "st", SimpleNamespace(context=context))
        return upload.local_date()

    west = date_at(12 * 60)
    assert date_at(-12 * 60) - west == datetime.timedelta(1)


@pytest.fixture
def room_for_one(monkeypatch):
    monkeypatch.setattr(upload, "_open", weakref.WeakSet())
    monkeypatch.setattr(upload, "_FOR_TEXT", 10**9)  # each list counts as the largest


@pytest.mark.usefixtures("room_for_one")
def test_a_list_waits_for_room_and_takes_that_of_a_visitor_who_left(app):
    assert orders(pasted(HEADER + B + C, app))["B"] == 7  # its own last list makes way
    other = pasted(HEADER + C)
    assert "Try again in a few minutes" in other.error[0].value
    desk_of(app).is_away = True
    assert list(orders(checked(other))) == ["C"]
    click(other, "close_list")
    assert orders(checked(app))["B"] == 7


def test_a_list_is_freed_when_its_visitor_leaves_and_read_again_if_they_return(app, monkeypatch):
    def timer(_, free, args):
        return SimpleNamespace(start=lambda: free(*args))

    items = weakref.ref(desk_of(view(app, "One item")).job.items)
    with monkeypatch.context() as patch:
        patch.setattr(desk.threading, "Timer", timer)
        desk._leave(desk_of(app))
    gc.collect()
    assert items() is None
    assert orders(view(app, "Order today"))["B"] == 7
