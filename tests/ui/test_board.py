"""Overview's curve, its frames and its chain, against the library."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import fsc
from fsc.ui.board import cost_ranges
from tests.cases import example
from tests.ui.app import (
    AWKWARD,
    board,
    click,
    edit,
    fetch,
    open_page,
    plain,
    total,
    trace,
    typed,
    words,
)

MODELS = ["tables", "equations", "operating"]


def frames_of(app, name):
    control = board(app)["controls"][name]
    return dict(zip(control["values"], fetch(app, control["frames"]), strict=True))


@pytest.mark.slow
@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize(("view", "moved"), [("Q", "order_quantity"), ("r", "reorder_point")])
def test_the_curve_prices_the_optimum_with_one_number_moved(model, view, moved):
    app, scenario = edit(open_page("overview", model=model), "view", text=view), example(model)
    best, x = fsc.solve(scenario), trace(app, "trade-off", "total")["x"]
    for place in range(0, len(x), 7):
        costs = fsc.evaluate(scenario, replace(best.policy, **{moved: x[place]}))
        drawn = {uid: trace(app, "trade-off", uid)["y"][place] for uid in ("holding", "total")}
        assert drawn["total"] == approx(costs.total, abs=0.01)
        assert drawn["holding"] == approx(costs.buyer_holding + costs.vendor_holding, abs=0.01)
    star = trace(app, "trade-off", "optimum")
    assert star["x"] + star["y"] == approx([getattr(best.policy, moved), best.costs.total])
    allowed = [y for y in trace(app, "trade-off", "allowed")["y"] if y is not None]
    assert (min(allowed) < best.costs.total - 0.01) == (model == "tables" and view == "Q")


def test_the_published_curve_has_its_cliff_and_its_dip():
    app = open_page("overview")
    curve, cliff = trace(app, "trade-off", "total"), 4 * 13 / 2  # where K2·Q reaches s·a2
    place = curve["x"].index(cliff)
    dip = fsc.evaluate(example("tables"), fsc.Policy(26.01, 25, 3, 2)).total
    assert curve["x"][place + 1] == 26.01
    assert curve["y"][place] > 1.9 * curve["y"][place + 1]
    assert "drops at Q = 26," in words(open_page("overview", a3="26"))
    app = click(open_page("models", a3="26"), "cliff")
    assert f"the curve dips to {dip:.2f}," in words(app)
    tried = trace(app, "trade-off", "lattice")["x"]
    assert np.diff(tried) == approx(359 / 1023)
    assert total(edit(app, "model", text="operating")) == "464.01"
    assert "cliff" not in words(app)


@pytest.mark.slow
@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize(
    ("name", "value"), [("a1", 20), ("vendor_order_cost", 30), ("buyer_lead_time", 14)]
)
def test_a_frame_is_what_the_server_shows_once_the_control_is_let_go(model, name, value):
    app = open_page("overview", model=model)
    frame = frames_of(app, name)[value]
    shown = board(edit(app, name, value=value))
    del frame["reading"]  # which may go on to say why Q jumped
    assert {key: frame[key] for key in shown["texts"].keys() & frame.keys()}.items() <= shown[
        "texts"
    ].items()
    assert "total" in frame
    for key, figure in shown["charts"].items():
        assert frame[key]["layout"] == figure["layout"]
        for ours, theirs in zip(frame[key]["data"], figure["data"], strict=True):
            assert ours == theirs or ours["uid"].startswith("ghost")


def test_a_jump_in_q_is_explained():
    app = edit(open_page("overview", model="operating"), "buyer_order_cost", value=18)
    before, now = (fsc.solve(example(buyer={"order_cost": cost})).policy for cost in (5, 18))
    assert (before.order_multiple, now.order_multiple) == (2, 1)
    assert f"Q went from {before.order_quantity:.3g} to {now.order_quantity:.3g}" in words(app)
    assert "order 1 lot at a time, not 2." in words(app)


def test_a_position_with_no_optimum_is_dimmed_and_says_why():
    frame = frames_of(open_page("overview"), "a1")[0]
    assert frame["stale"]
    assert "needs 0 < a1" in plain(frame["hint"])


def test_only_frames_on_offer_are_made():
    assert fetch(open_page("overview"), "0" * 16) is None


def test_dragging_along_the_curve_prices_ones_own_policy_and_runs_it():
    app, scenario = open_page("overview", model="operating"), example()
    own = replace(fsc.solve(scenario).policy, order_quantity=30)
    said = f"With Q = 30, your policy costs {fsc.evaluate(scenario, own).total:,.2f}"
    assert said in plain(frames_of(app, "own")[30]["reading"]).replace("\xa0", " ")
    assert said in words(edit(app, "own", value=30))
    assert fetch(app, board(app)["runs"])[0]["firms"]["buyer"]["lot"] == "30"
    assert said not in words(edit(app, "own", text=""))


def test_the_chain_shows_who_runs_out():
    app, policy = open_page("overview"), fsc.solve(example("tables")).policy
    low, _, high = fetch(app, board(app)["runs"])
    known = fsc.evaluate(example(demand=fsc.Triangle(25, 25, 25)), policy)
    late = known.vendor_shortage / 4 / (25 * 48)
    assert plain(low["verdict"]).startswith("At 10 per lead time, nobody runs out.")
    assert f"the vendor runs out, and {late:.0%} of its lots" in plain(high["verdict"])
    assert f"the buyer runs out, and {1 - known.fill_rate:.0%} of demand" in plain(high["verdict"])
    buyer = low["firms"]["buyer"]
    assert min(buyer["stock"]) == approx(25 - 10, abs=0.01)  # r, less the demand in a lead time
    assert np.diff(buyer["trips"]) == approx(365 / 48)


@pytest.mark.slow
@pytest.mark.parametrize("inputs", AWKWARD.values(), ids=AWKWARD)
def test_awkward_inputs_have_frames_and_runs(inputs):
    app = open_page("overview", **inputs)
    assert len(fetch(app, board(app)["runs"])) == 3
    assert all("reading" in frame for frame in frames_of(app, "own").values())
    assert not board(edit(app, "view", text="r"))["stale"]


def test_an_edit_that_makes_no_sense_is_passed_over():
    app = open_page("overview")
    for name, change in (("shape", {"text": "x"}), ("view", {"text": "x"}), ("none", {"value": 1})):
        assert total(edit(app, name, **change)) == "302.18"


def test_a_range_opens_around_the_cost_that_was_typed_while_another_field_is_wrong():
    app = edit(edit(open_page("overview"), "a1", text="few"), "buyer_order_cost", text="9")
    edit(app, cost_ranges.TOGGLE, text="buyer_order_cost")
    assert typed(app, "buyer_order_cost") == ["4.5..9..13.5"]
