import pytest
from pytest import approx

import fsc
from fsc.related import MODELS
from tests.ui.app import board, choose, edit, figures, open_page, trace, typed, words


@pytest.mark.parametrize("name", MODELS)
def test_each_model_shows_both_optima_and_its_curves(name):
    app, model = open_page("related", kind=name, criterion="graded mean"), MODELS[name]
    best, crisp = model.solve("graded mean"), model.solve(**model.most_likely())
    judged = model.evaluate(crisp.decisions, "graded mean")
    assert all(f"{x:,.2f}" in words(app) for x in (best.value, judged.value, crisp.value))
    assert min(trace(app, "band", "criterion")["y"]) == approx(best.value, rel=1e-4)
    assert trace(app, "band", "optimum")["x"] == approx([*best.decisions.values()][:1])
    assert ("stocks" in figures(app)) == (name == "serial_chain")


def test_inputs_open_into_ranges_and_are_kept_by_model_and_in_the_link():
    app = edit(edit(open_page("related"), "range", text="h"), "h-2", value=0.5)
    edit(app, "criterion", text="worst case")
    best = MODELS["eoq"].solve("worst case", h=fsc.Triangle(0.1125, 0.225, 0.5))
    choose(choose(app, "button_group", "kind", "newsvendor"), "button_group", "kind", "eoq")
    for page in (app, open_page("related", **app.query_params)):
        assert typed(page, "h") == ["0.1125..0.225..0.5"]
        assert f"the best cost is {best.value:.2f}" in words(page)


@pytest.mark.parametrize(
    ("kind", "name", "text", "message"),
    [
        ("joint_lot_size", "P", "1500", "Demand (D): may be 1900, and must stay below"),
        ("eoq", "A", "9..5..3", "Order cost (A): its “at least”, 9, is above"),
        ("eoq", "D", "<b>", 'Demand (D): "<b>" is not'),
        ("lead_time", "crashing", "soon", 'Weeks: R: "soon" is not a table'),
    ],
)
def test_a_bad_input_stays_as_typed_beside_the_last_result(kind, name, text, message):
    app = edit(open_page("related", kind=kind), name, text=text)
    assert (typed(app, name), board(app)["stale"]) == ([text], True)
    assert message in words(app)
    assert "the best cost is" in words(app)
    assert not board(edit(app, name, text=""))["stale"]


def test_the_chain_says_where_shortage_starts():
    app = edit(open_page("related", kind="serial_chain"), "stages", text="2")
    levels = MODELS["serial_chain"].solve(stages=2).decisions
    assert f"Shortage starts at stage 1 above x = {levels['S1'] / 2:.3g}" in words(app)
    assert "n3" not in board(app)["controls"]


@pytest.mark.parametrize(
    "query",
    [
        {"kind": "serial_chain", "serial_chain.x": "13", "against": "S9"},
        {"kind": "serial_chain", "serial_chain.x": "0"},
        {"kind": "serial_chain", "serial_chain.stages": "9"},
        {"kind": "newsvendor", "newsvendor.x": "0"},
        {"kind": "lead_time", "lead_time.crashing": "4: 0", "against": "L"},
        {"kind": "lead_time", "lead_time.sigma": "0", "against": "k"},
        {"kind": "backorders", "backorders.p": "0.001", "against": "B"},
        {"kind": "eoq", "eoq.D": "1e15", "eoq.h": "1e-15", "criterion": "necessity 0.3"},
        {"kind": "joint_lot_size", "joint_lot_size.S": "1e15", "against": "n"},
        {"kind": "nothing", "criterion": "best"},
    ],
)
def test_awkward_links(query):
    page = words(open_page("related", **query))
    assert "the best cost is" in page
    assert "nan" not in page.lower().split()
