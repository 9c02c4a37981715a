"""Costs as ranges on the pages, and the pages that show the working and make homework."""

from dataclasses import replace

import pytest

import fsc
from fsc import limits
from fsc.problem.entries import to_entries
from fsc.problem.examples import CHAIN, SHOP
from fsc.problem.network_entries import entries_of, packed
from tests.cases import example, with_cost_ranges
from tests.ui.app import (
    board,
    checked,
    choose,
    click,
    edit,
    enter,
    fetch,
    figures,
    open_page,
    plain,
    total,
    typed,
    words,
)


def test_a_slider_opens_into_handles_that_push_each_other_and_closes_again():
    app = edit(open_page("overview"), "range", text="buyer_order_cost")
    assert (typed(app, "buyer_order_cost"), total(app)) == (["2.5..5..7.5"], "302.18")
    handle = board(app)["controls"]["buyer_order_cost-0"]
    assert handle["label"] == "Buyer's order cost, at least"
    frame = fetch(app, handle["frames"])[handle["values"].index(6)]
    edit(app, "buyer_order_cost-0", value=6)
    risk = fsc.robustness(example("tables", buyer={"order_cost": "6..6..7.5"}))
    assert typed(app, "buyer_order_cost") == ["6..6..7.5"]
    assert total(app) == plain(frame["total"]).split()[0] == f"{risk.total:.2f}"
    assert "{:.2f} to {:.2f}".format(*risk.total_range) in plain(frame["ranges"])
    assert f"at most {risk.worst_regret:.2f} a year from the best one" in words(app)
    assert app.query_params["format"] == "3"
    edit(app, "range", text="buyer_order_cost")
    assert typed(app, "buyer_order_cost") == ["6"]
    assert "ranges" not in words(app).replace("Costs as ranges", "")


def test_a_share_and_a_cost_of_zero_open_too():
    query = {"buyer_holding_cost": "25%", "buyer_unit_cost": "24", "vendor_shortage_cost": "0"}
    app = open_page("overview", **query)
    edit(edit(app, "range", text="buyer_holding_cost"), "range", text="vendor_shortage_cost")
    assert typed(app, "buyer_holding_cost", "vendor_shortage_cost") == [
        "12.5..25..37.5%",
        "0..0..6",
    ]


def test_a_range_out_of_order_stays_as_typed_with_its_cause():
    app = enter(open_page("overview"), buyer_order_cost="9..5..3")
    assert typed(app, "buyer_order_cost") == ["9..5..3"]
    assert "Buyer's order cost: its “at least”, 9, is above its “most likely”, 5." in words(app)


def test_the_costs_are_ranked_beside_the_total_as_a_fuzzy_number():
    app = edit(open_page("overview", **to_entries(with_cost_ranges())), "open")
    assert words(app).index('"Buyer\'s order cost" "3 to 9" 9.17') < words(app).index("8 to 15")
    choose(app, "select_slider", "cost_alpha", 0.0)
    assert "the total is 354.87 to 693.37" in words(app)
    outline = figures(app)["fuzzy-total"]["data"][0]["x"]
    assert [round(outline[i], 2) for i in (0, -1)] == [354.87, 693.37]


def test_decide_says_what_the_ranges_risk_in_a_planners_words():
    shop = replace(SHOP, buyer=replace(SHOP.buyer, order_cost="5..20..60"))
    app = open_page(
        "decide", "If you are not sure of a cost", "What it may cost", **to_entries(shop)
    )
    assert f"at most {fsc.robustness(shop).worst_regret:,.2f} a year" in words(app)
    assert "Shop's order cost" in words(app)
    assert "buyer" not in words(app).lower()


@pytest.mark.slow
def test_a_network_gives_its_range_and_no_regret():
    network = fsc.Network(replace(CHAIN.vendor, order_cost="20..100..300"), CHAIN.buyers[:2])
    said = words(open_page("network", chain=packed(entries_of(network))))
    assert "costs {:,.2f} to {:,.2f} a year".format(*fsc.robustness(network).total_range) in said
    assert "from the best one" not in said


def test_the_genetic_algorithm_says_that_it_uses_centroids():
    assert "at its centroid" in words(open_page("genetic", buyer_order_cost="3..5..9"))


@pytest.mark.slow
def test_the_working_follows_the_scenario_and_a_typed_policy():
    app = click(open_page("paper", a3="40"), "to-working")
    assert "302.18 by the paper's tables, and 584.88 by the paper's equations" in words(app)
    assert words(app).count("They part here") == 2
    assert "302.19 by the paper's tables, and 584.82 by" in words(
        enter(app, order_quantity="26.27")
    )


def homework_with(**typed):
    app = open_page("homework")
    given = {"Address of the class's dashboard": "https://class.example.org"} | typed
    for label, text in given.items():
        app.text_input(key=f"homework-{label}").set_value(text)
    return checked(app)


def test_homework_starts_from_a_secret_seed_and_shows_its_variant():
    assert len({homework_with().text_input[0].value for _ in range(3)}) > 1
    app = homework_with(Seed="1")
    assert "A = (3, 4, 14)" in words(app)
    assert "is local" not in words(app)
    assert len(app.get("download_button")) == 3


@pytest.mark.parametrize(
    ("label", "text"),
    [
        ("Seed", "-1"),
        ("Seed", "2.5"),
        ("Class size", str(limits.CLASS_SIZE + 1)),
        ("Address of the class's dashboard", "javascript:alert(1)"),
    ],
)
def test_homework_with_a_refused_field_has_nothing_to_download(label, text):
    app = homework_with(**{label: text})
    assert f"{label}: " in words(app)
    assert not app.get("download_button")


@pytest.mark.parametrize("host", ["127.0.0.1:8501", "localhost", "192.168.1.4", "[::1]"])
def test_homework_warns_of_a_local_address(host):
    typed = {"Address of the class's dashboard": f"http://{host}"}
    assert "This address is local" in words(homework_with(**typed))
