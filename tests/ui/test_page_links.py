"""What a page's link holds beside the scenario."""

import pytest

from tests.ui.app import choose, click, enter, figures, go_to, open_page, typed, widget, words


def reloaded(app, name, *opened):
    return open_page(name, *opened, **app.query_params)


def test_the_workings_policy_survives_a_reload_and_goes_with_its_scenario():
    app = enter(open_page("working"), order_quantity="20", reorder_multiple="5")
    assert app.query_params == {"Q": "20", "K2": "5"}
    again = reloaded(app, "working", "Open")
    assert words(again) == words(app)
    assert typed(enter(again, order_quantity=""), "order_quantity", "reorder_multiple") == ["", "5"]
    assert "K2" not in click(again, "example-Paper example").query_params


def test_a_policy_to_study_is_not_the_planners():
    app = go_to(open_page("working", Q="20"), "decide", "Other ways to choose a policy")
    assert typed(app, "order_quantity") == [""]


def test_the_simulated_policy_survives_a_reload():
    app = choose(open_page("simulation"), "selectbox", "policy", "Your own")
    app = enter(app, order_quantity="77")
    assert "Shop: order 77 units" in words(reloaded(app, "simulation"))


def test_a_sweep_survives_a_reload():
    app = choose(
        open_page("sensitivity", view="sweep"), "selectbox", "parameter", "vendor_lead_time"
    )
    enter(app, **{"vendor_lead_time.from": "10", "vendor_lead_time.to": "50"})
    choose(choose(app, "number_input", "points", 5), "select_slider", "sweep", "40")
    again = reloaded(app, "sensitivity")
    assert "At 40 days the optimum" in words(again)
    assert figures(again) == figures(app)


@pytest.mark.parametrize(
    ("name", "query", "kind", "key", "value"),
    [
        ("sensitivity", {"view": "table-3"}, "slider", "table-3", 30.5),
        ("sensitivity", {"view": "tornado"}, "slider", "change", 35),
        ("sensitivity", {"view": "heat-map"}, "selectbox", "across", "a1"),
        ("genetic", {}, "number_input", "seed", 7),
        ("genetic", {}, "number_input", "mutation_rate", 0.02),
    ],
)
def test_a_setting_survives_a_reload(name, query, kind, key, value):
    app = choose(open_page(name, "Settings", **query), kind, key, value)
    assert widget(reloaded(app, name, "Settings"), kind, key).value == value


@pytest.mark.parametrize(
    ("name", "query", "said"),
    [
        ("working", {"Q": "x"}, '"x" is not a number'),
        ("working", {"K1": "1.5"}, "whole number"),
        ("simulation", {"policy": "Best"}, "Best"),
        ("genetic", {"population": "1e9"}, "population: must be a whole number from 2 to"),
        ("genetic", {"seed": "1.5"}, "seed: must be a whole number"),
        ("sensitivity", {"table-2": "99"}, "must be a number from 0.5 to 13"),
        ("sensitivity", {"view": "sweep", "points": "nan"}, '"nan" is not a number'),
        ("sensitivity", {"view": "sweep", "parameter": "b7"}, "b7"),
        ("sensitivity", {"view": "sweep", "a3.from": "-1"}, "From: must be zero or more"),
        ("sensitivity", {"view": "sweep", "a3.at": "-1"}, "a3.at: must be"),
        ("sensitivity", {"view": "sweep", "a3.at": "1e999"}, "a3.at: "),
    ],
)
def test_a_bad_value_is_reported(name, query, said):
    app = open_page(name, **query)
    assert app.error
    assert said in words(app)
