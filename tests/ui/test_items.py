import re
from contextlib import nullcontext
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import fsc
from fsc.io.cells.source import open_source
from fsc.io.templates import sample_history
from fsc.ui.state import upload, work
from tests.cases import DATA
from tests.planning.histories import drawn, table
from tests.ui.app import (
    checked,
    choose,
    click,
    enter,
    go_to,
    open_page,
    still_figures,
    typed,
    words,
)


def view(app, name):
    app.session_state["item_view"] = name
    return checked(app)


def pasted(cells, app=None):
    app = app or open_page("items")
    app.text_area(key="item_text").set_value(cells)
    return checked(app)


def uploaded(*names):
    app = open_page("items")
    for name in names:
        app.main.file_uploader[0].upload(Path(name).name, (DATA / "lists" / name).read_bytes())
    return checked(app)


def test_a_corrected_column_outlives_an_edit_of_the_figures():
    cells = "Item\ta1\ta2\ta3\tCost per case\nA\t10\t13\t{}\t12"
    app = open_page("items")
    app.text_area(key="item_text").set_value(cells.format(25))

    def role():
        return next(box for box in checked(app).selectbox if box.label == "Meaning of column E")

    role().set_value("buyer_unit_cost")
    checked(app).text_area(key="item_text").set_value(cells.format(26))
    assert role().value == "buyer_unit_cost"
    app.text_area(key="item_text").set_value(cells.format(26).replace("Cost per case", "Shelf"))
    assert role().value == "ignore"


def test_the_page_gives_the_librarys_answer_and_opens_a_row():
    app = view(uploaded("items_german_excel.csv"), "All items")
    total = fsc.plan(DATA / "lists/items_clean.csv")["total"][0]
    assert app.dataframe[0].value["total"][0] == approx(total, rel=1e-9)
    view(app, "One item").session_state["item_view"] = "One item"
    assert f"{total:,.2f}" in words(click(app, "open_item"))
    assert app.title[0].value == "Decide"


def test_it_leads_with_what_to_order_today():
    app = uploaded("stock_today.csv")
    orders = app.dataframe[0].value.set_index("item")["order_now"]
    assert list(orders.index) == ["Mixer", "Kettle"]  # the most urgent first
    assert orders["Mixer"] >= 100
    assert "Today: order 2 lines" in words(app)


def test_assumptions_start_from_the_visitors_own_entries_and_can_be_changed():
    app = enter(open_page("decide"), buyer_lead_time="9", min_fill_rate="90")
    app = pasted("SKU\tMin\tLikely\tMax\nA\t10\t13\t25", go_to(app, "items"))
    assert words(app).count("delivery to the shop takes 9 days") == 1
    assert view(app, "All items").dataframe[0].value["fill_rate"][0] == approx(90)
    enter(app, default_fallback_fill_rate="99%")
    assert view(app, "All items").dataframe[0].value["fill_rate"][0] == approx(99)


def test_assumptions_are_stated_without_rounding_noise():
    app = go_to(enter(open_page("decide"), min_fill_rate="57"), "items")
    said = words(pasted("SKU\tMin\tLikely\tMax\nA\t10\t13\t25", app))
    assert "costs the warehouse 3.6;" in said
    assert "57% of demand" in said


def test_a_bad_assumption_is_named_and_stays_to_be_corrected():
    app = enter(pasted("SKU\tMin\tLikely\tMax\nA\t10\t13\t25"), default_buyer_order_cost="lots")
    assert "order cost" in app.error[0].value
    assert typed(app, "default_buyer_order_cost") == ["lots"]
    assert not enter(app, default_buyer_order_cost="5").error


@pytest.mark.slow
def test_with_no_warehouse_none_is_planned_or_asked_about():
    app = choose(click(open_page("items"), "try_sample"), "toggle", "item-warehouse", False)
    assert "warehouse" not in words(app)
    assert not [box for box in app.text_input if "arehouse" in box.label]
    assert "vendor_rule" not in view(app, "All items").dataframe[0].value


@pytest.mark.slow
def test_the_sample_history_shows_its_forecast_its_stock_and_its_backtest():
    app = click(open_page("items"), "try_sample")
    assert "It seems to have stopped" in words(view(app, "Needs a look"))
    assert "say so in a column “Discontinued”" in words(app)
    charts = still_figures(view(app, "One item"))
    assert [trace["name"] for chart in charts.values() for trace in chart["data"]] == [
        *("Sold", "Season", "9 times in 10", "Forecast", "With today's order", "With no order")
    ]
    assert "That is not above the reorder point of" in words(app)
    assert "Over 8 items, the advice served" in words(view(app, "Backtest"))


@pytest.mark.slow
def test_stores_are_replayed_together():
    shop = sample_history().head(2).assign(Item="Beans", **{"Unit cost": 14})
    shop = shop.drop(columns=["On hand", "On order"]).iloc[:, :40]
    shop.insert(1, "Store", ["North", "South"])
    app = choose(pasted(shop.to_csv(index=False)), "selectbox", "list_fit", "rate")
    app = view(app, "One item")
    assert app.selectbox(key="item_chosen").options == ["Beans · North", "Beans · South"]
    assert still_figures(app)["replayed"]["data"][0]["name"] == "All shops on hand"
    assert "Over 2 items" in words(view(app, "Backtest"))


def test_an_upload_is_read_in_the_visitors_turn(monkeypatch):
    in_turn = []

    def opening(*given):
        in_turn.append(work._turn.locked())
        return open_source(*given)

    monkeypatch.setattr(upload, "open_source", opening)
    uploaded("items_clean.csv")
    assert in_turn == [True]


@pytest.mark.slow
def test_todays_orders_say_which_rows_they_cannot_speak_for():
    app = pasted("Item,a1,a2,a3,On hand\nA,10,13,25,9000\nB,10,13,25,\nC,30,13,25,0")
    assert "Today: nothing to order" in words(view(app, "Order today"))
    assert "leaves out 2 of 3 rows" in words(app)
    assert "Every item is above" not in words(app)
    assert "Every item is above" in words(pasted("Item,a1,a2,a3,On hand\nA,10,13,25,9000"))


def test_one_items_network_reports_its_progress_and_how_it_values_stock(monkeypatch):
    shares = []
    monkeypatch.setattr(work, "paced", lambda label: nullcontext(shares.append))
    cells = "Item,Store,a1,a2,a3,Unit cost\nA,North,10,13,25,10\nA,South,20,30,45,14"
    app = view(pasted(cells), "One item")
    assert len(shares) > 20
    assert shares == sorted(shares)
    assert shares[-1] == 1
    assert "valued at their mean, 12.00" in words(app)


@pytest.mark.slow
def test_the_account_and_the_questions_come_before_the_orders_and_a_click_answers():
    app = uploaded("coded_moves.csv")
    said = words(app)
    assert said.index("Read 540 units of 2 items") < said.index("may or") < said.index("planned")
    button = next(button for button in app.button if "“A”" in button.label)
    said = words(click(app, button.key))
    assert "Read 180 units of 2 items, from 2026-01-05 to 2026-03-23" in said
    assert "Left out: 24 rows with 360 units" in said
    assert "may or may not" not in said


def test_a_profile_brings_its_answers_and_assumptions():
    app = uploaded("coded_moves.csv", "../frozen/profile1.json")
    assert "Read 180 units" in words(app)
    assert "-badge" not in words(app)
    assert typed(app, "default_buyer_lead_time") == ["9 days"]
    assert "warehouse" not in words(app)


def test_a_list_that_is_refused_can_be_corrected_in_the_panel():
    app = pasted("SKU\tone\ttwo\tthree\nA\t10\t13\t25")
    assert "“How the file was read”" in app.error[0].value
    for letter, role in zip("BCD", ("a1", "a2", "a3"), strict=True):
        choose(app, "selectbox", f"role_{letter}", role)
    assert not app.error


@pytest.mark.slow
def test_it_asks_once_about_customers_and_decide_says_that_its_own_wait():
    app = click(uploaded("history_wide.csv"), "unmet_lost")
    assert "do customers wait" not in words(app)
    assert "customers who find no stock leave" in words(app)
    view(app, "One item").session_state["item_view"] = "One item"
    assert "Here customers wait" in words(click(app, "open_item"))
    assert max(len(field.value or "") for field in app.text_input if field.label[:3] == "At ") < 9


@pytest.mark.slow
def test_a_broken_promise_is_said_and_one_click_mends_it():
    sales = drawn({f"S{n}": np.where(np.arange(40) % 9 == 8, 34, 20) for n in range(4)}, 40)
    terms = {"buyer_lead_time": "1 week", "review_period": "1 week", "unmet_demand": "lost"}
    sales = {name: own * np.where(np.arange(40) > 32, 1.5, 1) // 1 for name, own in sales.items()}
    app = choose(open_page("decide"), "toggle", "warehouse", False)
    cells = table(sales, buyer_order_cost=0, **terms).to_csv(index=False)
    app = pasted(cells, go_to(app, "items"))
    assert "is under the promise of 95%" in words(app)
    served = re.search(r"would have served ([\d.]+%)", words(app))[1]
    assert f"it served {served} That meets the promise of 95%" in words(click(app, "raise_target"))
