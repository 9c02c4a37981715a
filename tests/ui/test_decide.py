from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import fsc
from fsc.analysis.safety_stock import safety_stock
from fsc.planning import advice
from fsc.planning.fitting import rate_and_sale_size
from fsc.problem.entries import to_entries
from fsc.problem.examples import SHOP
from fsc.ui.sections import evidence
from tests.cases import example, stored
from tests.ui.app import checked, choose, click, enter, open_page, typed, unfold, words

EVIDENCE = [label for label, _, _ in evidence.FOLDS]


def told(scenario):
    policy = fsc.solve(scenario).policy
    return (
        f"order {policy.order_quantity:,.0f} units when stock falls to {policy.reorder_point:,.0f}."
    )


def test_it_opens_on_a_shop_in_a_planners_words():
    app = open_page("decide")
    assert f"Shop: {told(SHOP)}" in words(app)
    assert len(app.text_input) == 9
    assert not {"buyer", "vendor", "α", "k1", "tables"} & set(words(app).lower().split())
    assert not app.query_params


def test_bare_numbers_take_the_unit_of_their_label_and_each_changes_the_answer():
    app, seen = open_page("decide"), set()
    for name, text in {
        "a3": "110",
        "a2": "60",
        "a1": "40",
        "buyer_lead_time": "10",
        "vendor_lead_time": "2 weeks",
        "buyer_unit_cost": "$8",
        "min_fill_rate": "98",
    }.items():
        seen.add(enter(app, **{name: text}).get("html")[-1].proto.body + app.caption[-1].value)
        assert not app.error
    assert len(seen) == 7
    mine = replace(
        SHOP,
        demand=fsc.Triangle(40, 60, 110),
        buyer=fsc.Firm(10, "25%", 0, "10 days", 8),
        vendor=fsc.Firm(100, "15%", 0, "14 days", 8),
        min_fill_rate=0.98,
    )
    assert told(mine) in words(app)
    assert told(mine) in words(open_page("decide", **app.query_params))


def test_the_warehouse_goes_and_comes_back_as_it_was():
    app = enter(open_page("decide"), vendor_lead_time="33")
    assert "warehouse" not in words(choose(app, "toggle", "warehouse", False)).lower()
    assert typed(choose(app, "toggle", "warehouse", True), "vendor_lead_time") == ["33 days"]


def test_what_to_order_today():
    policy, app = fsc.solve(SHOP).policy, open_page("decide")
    assert "Today, order nothing" in words(enter(app, on_hand=f"{policy.reorder_point + 1:g}"))
    assert f"Today, order {policy.order_quantity:g}." in words(
        enter(app, on_hand="0", on_order="1")
    )
    assert "On order: must be zero or more" in words(enter(app, on_order="-1"))


def test_hidden_costs_are_said_to_decide_and_can_be_put_aside_and_brought_back():
    app = open_page("decide", min_fill_rate="95%", buyer_unit_cost="3")
    assert "The shortage cost of 4 decides this, not your target of 95%" in words(app)
    assert "The unit cost changes nothing" in words(app)
    assert "serves 95% of demand" in words(click(app, "offer-buyer_shortage_cost"))
    assert "Customers come at random" in words(click(app, "offer-sale_size"))
    assert "cost 464.01 a year" in words(click(click(app, "undo"), "undo"))


def test_a_target_out_of_reach_keeps_the_last_answer():
    text = words(enter(open_page("decide"), min_fill_rate="100"))
    assert "100% is out of reach" in text
    assert told(SHOP) in text


def test_a_released_link_shows_the_numbers_that_it_did():
    app = enter(open_page("decide", *EVIDENCE, format="1"), reorder_point="25")
    for expected in (
        "order 49.3 units when stock falls to 21.5",
        "cost 464.01 a year",
        "possibility: 0.29",
        "necessity: 0.00",
        "3,223.97 at worst",
        "Your own",
        "496.14",
        "2,279.87",
    ):
        assert expected in words(app)
    assert "467.98 at best and 467.98 at worst" in words(choose(app, "slider", "alpha", 1.0))
    assert "Your own" not in words(
        unfold(click(unfold(app, "Open"), f"example-{SHOP.name}"), *EVIDENCE)
    )


def test_demand_from_pasted_history():
    app = click(open_page("decide"), "history")
    app.text_area(key="history_text").set_value("96, 107, 88, 131, 102")
    click(checked(app), "use_history")
    demand = rate_and_sale_size(np.array([96, 107, 88, 131, 102.0])).demand
    found = [float(text) for text in typed(app, "a1", "a2", "a3")]
    assert found == approx(demand.points, rel=1e-3)
    assert sum(found) / 3 == approx(105, abs=3)
    assert "Customers come at random" in words(app)


def shares(scenario):
    best = fsc.solve(scenario)
    return best.policy, safety_stock(scenario, best.policy, best.costs.fill_rate)


def test_the_shares_of_safety_stock_add_up_and_name_only_what_is_there():
    policy, (certain, found) = shares(
        fsc.Scenario.from_dict(stored("random_optima")[-1]["scenario"])
    )
    assert len(found) == 4
    assert min(found.values()) > 0
    assert certain + sum(found.values()) == approx(policy.reorder_point)
    assert list(shares(example(demand=fsc.Triangle(13, 13, 13), sale_size=1))[1].shares) == [
        "Random customers"
    ]


@pytest.mark.parametrize(
    ("volume", "main"), [(0.05, "Random customers"), (500, "Not knowing the rate")]
)
def test_chance_rules_slow_items_and_vagueness_fast_ones(volume, main):
    alone = {"order_cost": 0, "lead_time": 0}
    scenario = example(
        demand=example().demand.scaled(volume), sale_size=1, min_fill_rate=0.99, vendor=alone
    )
    best = fsc.solve(scenario)
    certain, found = safety_stock(scenario, best.policy, best.costs.fill_rate)
    assert found[main] > 0.8 * sum(found.values())
    short_of_a_lot = (1 - best.costs.fill_rate) * best.policy.order_quantity
    assert certain == approx(16 * volume - short_of_a_lot, rel=0.01)


@pytest.mark.parametrize(("days_of_stock", "due"), [(2, 30), (45, 60)])
def test_the_next_order_waits_for_a_review(days_of_stock, due):
    scenario = replace(SHOP, review_period="30 days")
    policy = fsc.solve(scenario).policy
    position = policy.reorder_point + days_of_stock / 365 * scenario.implied_annual_demand
    assert advice.today(scenario, policy, position).endswith(f"due in about {due} days.")


@pytest.mark.parametrize("holding", ["x", "", "0", "1e9", "25%"])
def test_the_hidden_costs_of_no_warehouse_do_not_stop_the_plan(holding):
    entries = to_entries(SHOP) | {"buyer_holding_cost": "2", "vendor_unit_cost": ""}
    app = open_page("decide", **entries | {"vendor_holding_cost": holding})
    choose(app, "toggle", "warehouse", False)
    alone = replace(SHOP, vendor=None, buyer=replace(SHOP.buyer, holding_cost=2))
    assert f"cost {fsc.solve(alone).costs.total:,.2f} a year" in words(app)
