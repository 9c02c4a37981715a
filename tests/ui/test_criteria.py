"""The fuzzy cost and the criteria on the pages, and the forms' choice of how demand arrives."""

import re
from dataclasses import replace

import pytest
from pytest import approx

import fsc
from fsc.problem.examples import SHOP
from tests.cases import example
from tests.ui.app import AWKWARD, board, choose, edit, enter, fetch, open_page, trace, typed, words


def test_the_cut_of_demand_and_of_cost_move_together():
    app = edit(open_page("overview", model="operating"), "view", text="α")
    cost = fsc.fuzzy_cost(example(), fsc.solve(example()).policy)
    frame = fetch(app, board(app)["controls"]["alpha"]["frames"])[10]
    edit(app, "alpha", value=0.2)
    for chart, number in (("triangle", example().demand), ("trade-off", cost)):
        assert trace(app, chart, "alpha-cut")["x"] == approx(number.alpha_cut(0.2))
        assert frame[chart][0]["x"] == approx(number.alpha_cut(0.2))
    assert "long-run cost is then {:.2f} to {:.2f}".format(*cost.alpha_cut(0.2)) in words(app)
    assert "α: must lie between 0 and 1, not 3" in words(edit(app, "alpha", text="3"))
    assert typed(enter(app, a3="30"), "alpha") == ["0.2"]


@pytest.mark.slow
@pytest.mark.parametrize("query", AWKWARD.values(), ids=AWKWARD)
def test_both_views_take_awkward_inputs(query):
    assert "long-run cost is then" in words(edit(open_page("overview", **query), "view", text="α"))
    page = words(open_page("sensitivity", view="criteria", **query))
    assert re.search(
        "The best policy by the mean|only for a steady flow|Give a shortage cost", page
    )


def test_the_criteria_are_compared_under_operating_whatever_the_model():
    page = words(open_page("sensitivity", view="criteria"))
    assert "464.01 on average, and 3,223.97 at worst" in page
    assert "For 1.0% more on average, the best by the signed distance" in page


def test_random_customers_can_be_made_a_flow_for_the_criteria():
    app = open_page("sensitivity", view="criteria", sale_size="2")
    assert "only for a steady flow" in words(app)
    assert "464.01 on average" in words(choose(app, "button_group", "arrivals", "steady"))


def test_decide_shows_the_cost_at_the_highest_demand():
    highest = replace(SHOP, demand=fsc.Triangle(55, 55, 55))
    costs = fsc.evaluate(highest, fsc.solve(SHOP).policy)
    said = f"At your highest sales that is {costs.total:,.2f}, with {costs.fill_rate:.1%} served."
    assert said in words(open_page("decide"))


def test_an_order_limit_leaves_a_steady_flow_steady_and_the_switch_keeps_what_was_typed():
    app = enter(open_page("decide", "Change the assumptions"), sale_size="3")
    choose(app, "button_group", "arrivals", "steady")
    assert "sale_size" not in app.query_params
    assert "arrivals" not in app.query_params
    enter(app, buyer_max_order="60")
    assert (app.query_params["format"], app.query_params["arrivals"]) in [
        ("4", "steady"),
        (["4"], ["steady"]),
    ]
    assert float(re.search(r"Shop: order (\S+) units", words(app))[1]) <= 60
    assert "Demand is a steady flow" in words(app)
    choose(app, "button_group", "arrivals", "random")
    assert typed(app, "sale_size", "buyer_max_order") == ["3", "60"]
    assert "arrivals" not in app.query_params


@pytest.mark.parametrize("name", ["width", "min_fill_rate"])
def test_the_free_sweep_takes_the_width_and_the_target(name):
    app = choose(
        open_page("sensitivity", view="sweep", model="operating"), "selectbox", "parameter", name
    )
    assert "464.01" in words(app)
    assert not app.error
