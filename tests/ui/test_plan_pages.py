from pytest import approx

import fsc
from fsc.ui import markup
from tests.cases import DATA
from tests.test_cli import FIRST_ITEM
from tests.ui.app import checked, click, enter, open_page, typed, words


def test_simulation():
    app = click(click(open_page("simulation", format="1"), "replications_run"), "contest_run")
    assert float(app.metric[0].value) == approx(464, rel=0.005)
    assert "is cheapest" in words(app)
    app.number_input(key="contest_years_20").set_value(1000)
    text = words(click(app, "contest_run"))
    assert "limit of 100,000,000" in text
    assert "stale" in text


def test_the_contest_fits_a_busy_item_and_no_policy_wins_by_missing_the_target():
    busy = {"per": "week", "a1": "120", "a2": "180", "a3": "300", "min_fill_rate": "95%"}
    busy |= {"buyer_shortage_cost": "0", "vendor_shortage_cost": "0", "buyer_order_cost": "25"}
    text = words(click(open_page("simulation", **busy), "contest_run"))
    assert "fill-rate target of 95% or above it, “Recommended” is cheapest" in text
    assert "(below target)" in text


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


def test_compare():
    app = click(open_page("compare", "Your numbers", "Share", format="1"), "pin_here")
    click(enter(app, a3="30", name="**Mine** <b>"), "pin_here")
    assert list(app.table[0].value.columns)[1:] == [
        markup.literal(name) for name in ("1. Paper example", "2. **Mine** <b>")
    ]
    assert typed(click(app, "open_pin_0"), "a3") == ["25"]
    assert len(click(app, "remove_pin_0").table[0].value.columns) == 2


def test_items_gives_the_librarys_answer_and_opens_a_row():
    app = open_page("items")
    app.main.file_uploader[0].upload(
        "list.csv", (DATA / "lists/items_german_excel.csv").read_bytes()
    )
    total = fsc.solve(FIRST_ITEM).costs.total
    assert checked(app).dataframe[0].value["total"][0] == approx(total, rel=1e-9)
    assert f"cost {total:,.2f} a year" in words(click(app, "open_item"))


def test_items_from_pasted_cells_follow_a_changed_default():
    app = open_page("items")
    app.text_area(key="item_text").set_value("SKU\tMin\tLikely\tMax\nA\t10\t13\t25")
    assert checked(app).dataframe[0].value["fill_rate"][0] == approx(0.95)
    assert enter(app, default_fallback_fill_rate="99%").dataframe[0].value["fill_rate"][
        0
    ] == approx(0.99)
