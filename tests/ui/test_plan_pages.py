import pytest
from pytest import approx

from fsc.ui.widgets import markup
from tests.ui.app import choose, click, enter, figures, open_page, typed, widget, words


@pytest.mark.slow
def test_simulation():
    app = click(click(open_page("simulation", format="1"), "replications_run"), "contest_run")
    assert float(app.metric[0].value) == approx(464, rel=0.005)
    assert "is cheapest" in words(app)
    app.number_input(key="contest_years_20").set_value(1000)
    text = words(click(app, "contest_run"))
    assert "limit of 100,000,000" in text
    assert "stale" in text


def test_the_stock_chart_keeps_its_axes_while_sales_move():
    app = open_page("simulation")
    (before,) = figures(app).values()
    (after,) = figures(choose(app, "slider", "level", widget(app, "slider", "level").max)).values()
    assert after["data"] != before["data"]
    assert after["layout"] == before["layout"]
    assert after["layout"]["yaxis"]["range"]


@pytest.mark.slow
def test_the_contest_fits_a_busy_item_and_no_policy_wins_by_missing_the_target():
    busy = {"per": "week", "a1": "120", "a2": "180", "a3": "300", "min_fill_rate": "95%"}
    busy |= {"buyer_shortage_cost": "0", "vendor_shortage_cost": "0", "buyer_order_cost": "25"}
    text = words(click(open_page("simulation", **busy), "contest_run"))
    assert "meet the fill-rate target of 95%, “Recommended” is cheapest" in text
    assert "(below target)" in text


def test_compare():
    app = click(open_page("compare", "Your numbers", "Share", format="1"), "pin_here")
    click(enter(app, a3="30", name="**Mine** <b>"), "pin_here")
    assert list(app.table[0].value.columns)[1:] == [
        markup.literal(name) for name in ("1. Paper example", "2. **Mine** <b>")
    ]
    assert typed(click(app, "open_pin_0"), "a3") == ["25"]
    assert len(click(app, "remove_pin_0").table[0].value.columns) == 2
