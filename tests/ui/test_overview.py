"""The triangle and the toolbar, on the page that opens first."""

import pytest
from streamlit.runtime.state import SessionState
from threadpoolctl import threadpool_info

import fsc
from fsc.ui.state import cached
from tests.cases import DATA, example
from tests.ui.app import (
    board,
    checked,
    choose,
    click,
    edit,
    enter,
    figures,
    go_to,
    open_page,
    plain,
    total,
    trace,
    typed,
    unfold,
    words,
)

POINTS = ("a1", "a2", "a3")


def opened(detail, **query):
    return choose(open_page("overview", **query), "pills", "opener", detail)


def axis(app, chart="triangle", name="xaxis"):
    return figures(app)[chart]["layout"][name]["range"]


def test_first_open():
    app = open_page("overview")
    for expected in (
        "Buyer: order 26.27 units when stock falls to 25.",
        "Vendor: order 78.8 units",
        "302.18 a year, by the paper's tables",
        "Why the models differ",
    ):
        assert expected in words(app)
    assert not [word for word in ("711", "drops", "erratic", "implies") if word in words(app)]
    assert trace(app, "triangle", "points")["x"] == [10, 13, 25]
    assert not app.query_params


def test_a_move_leaves_ghosts_and_shows_the_change_on_still_axes():
    app = open_page("overview")
    before, curve = axis(app), trace(app, "trade-off", "total")
    axes = axis(app, "trade-off"), axis(app, "trade-off", "yaxis")
    edit(app, "a3", value=20)
    assert (total(app), board(app)["texts"]["change"]) == ("285.49", "was 302.18")
    assert max(trace(app, "triangle", "ghost")["x"]) == 25
    assert trace(app, "trade-off", "ghost")["y"] == curve["y"]
    assert (axis(app, "trade-off"), axis(app, "trade-off", "yaxis")) == axes
    assert typed(app, "a3") == ["20"]
    for a3 in (40, 2):
        assert axis(edit(app, "a3", value=a3)) == before


def test_a_point_pushes_its_neighbours_and_leaves_typed_digits_alone():
    app = enter(open_page("overview"), a3="25.37")
    assert typed(edit(app, "a1", value=20), *POINTS) == ["20", "20", "25.37"]


def test_a_point_that_is_no_number_keeps_the_last_result_and_a_typed_one_pushes_the_others():
    app = enter(open_page("overview"), a1="few")
    assert (total(app), board(app)["stale"], len(app.error)) == ("302.18", True, 0)
    assert typed(enter(app, a1="40"), *POINTS) == ["40"] * 3
    assert typed(enter(app, a2="60"), *POINTS) == ["40", "60", "60"]
    best = fsc.solve(example("tables", demand=fsc.Triangle(40, 60, 110)))
    assert "Waiting" not in words(enter(app, a3="110"))
    assert (total(app), board(app)["stale"]) == (f"{best.costs.total:,.2f}", False)
    assert axis(app)[1] > 110


@pytest.mark.parametrize("points", [("1000", "1010", "1020"), ("0.002", "0.003", "0.007")])
def test_the_axis_suits_any_scale(points):
    low, high = axis(open_page("overview", **dict(zip(POINTS, points, strict=True))))
    assert 0.1 < (float(points[2]) - float(points[0])) / (high - low) < 1


def test_a_model_that_does_not_apply_names_one_that_does():
    app = choose(opened("inputs"), "selectbox", "shape", "bell")
    assert "not a bell. Use “Paper's equations” or “Long-run cost”" in words(app)
    bell = fsc.solve(example(demand=fsc.Bell(10, 13, 25))).costs.total
    assert total(choose(app, "segmented_control", "model", "operating")) == f"{bell:.2f}"


def test_a_typed_policy_is_priced():
    app = opened("own", model="equations")
    enter(app, order_quantity="26.27", order_multiple="3", reorder_multiple="2")
    own = fsc.evaluate(example("equations"), fsc.Policy(26.27, 25, 3, 2)).total
    assert f"Your policy, by the paper's equations: {own:.2f} The optimum" in words(app)
    typed = fsc.evaluate(example("equations"), fsc.Policy(26.27, 25, 3, 2))
    shown = dict(app.table[0].value.iloc[:, :2].replace(r"\\", "", regex=True).to_numpy())
    for firm, parts in (("Buyer", slice(3)), ("Vendor", slice(3, 6))):
        assert f"{sum([*typed.parts.values()][parts]):.2f}" == shown[f"{firm}'s total"]
    assert "(K1): 2.5 is not a whole number" in words(enter(app, order_multiple="2.5"))


def test_bad_entries_stay_with_a_message_each():
    app = enter(open_page("overview"), buyer_order_cost="1.500")
    assert "1.500 is read as 1.5." in words(app)
    enter(app, buyer_holding_cost="-1", vendor_order_cost="<b>")
    problems = {name: control["problem"] for name, control in board(app)["controls"].items()}
    assert problems["buyer_holding_cost"] == "must be above zero, not -1."
    assert problems["vendor_order_cost"] == '"<b>" is not a number.'
    assert "&lt;b&gt;" in board(app)["texts"]["hint"]
    assert typed(app, "vendor_order_cost") == ["<b>"]


def test_an_example_can_be_undone():
    app = enter(open_page("overview", "Open"), a3="20")
    assert total(app) == "285.49"
    assert total(click(app, "example-Paper example")) == "302.18"
    assert total(click(app, "undo")) == "285.49"


def test_an_annual_demand_that_does_not_fit_is_said_beside_the_total_and_can_follow():
    app = enter(enter(enter(open_page("overview"), a3="220"), a2="150"), a1="100")
    note = board(app)["texts"]["annual-demand"]
    assert "still 360, but yours implies 4,800 to 10,560" in plain(note)
    assert "fsc-alarm" in note
    assert "fsc-alarm" not in board(open_page("overview"))["texts"]["annual-demand"]
    followed = example("tables", demand=fsc.Triangle(100, 150, 220), annual_demand=48 * 470 / 3)
    assert total(edit(app, "follow_demand")) == f"{fsc.solve(followed).costs.total:,.2f}"
    assert board(app)["texts"]["annual-demand"] == ""


def test_a_change_of_shape_keeps_the_most_likely_demand():
    app = enter(opened("inputs", model="operating"), a2="15")
    assert typed(choose(app, "selectbox", "shape", "trapezoid"), "b1", "b2") == ["15", "15"]
    assert typed(choose(enter(app, b2="19"), "selectbox", "shape", "bell"), "a2") == ["17"]


def test_opening_a_scenario_file():
    app = open_page("overview", "Open")
    app.file_uploader[0].upload("bad.json", b'{"format": 9}')
    assert "newer version" in words(checked(app))
    assert "302.18" in words(app)
    app.file_uploader[0].upload("good.json", (DATA / "frozen/format1.json").read_bytes())
    assert "order 744 units when stock falls to 357" in words(checked(app))


def test_each_workspace_keeps_its_scenario_until_it_is_carried():
    app = enter(open_page("overview"), a3="31")
    assert "a3" not in go_to(app, "decide").query_params
    assert typed(go_to(app, "overview"), "a3") == ["31"]
    click(app, "carry")
    assert (app.title[0].value, app.query_params["a3"]) == ("Decide", "31")


def test_a_page_that_needs_no_optimum_solves_nothing():
    cached.solve.cache_clear()
    app = open_page("lessons", a3="27")
    assert cached.solve.cache_info().misses == 0
    unfold(go_to(app, "overview"), "Share")
    assert "a3=27" in app.code[0].value


def test_an_edit_is_kept_when_its_callback_is_cut_short(monkeypatch):
    app = open_page("genetic", "Demand")
    monkeypatch.setattr(SessionState, "_call_callbacks", lambda *given, **named: None)
    assert enter(app, a3="26").query_params == {"a3": "26"}


def test_a_click_that_still_carries_the_old_address_undoes_nothing():
    app = enter(open_page("overview"), a3="20")
    app.query_params.clear()
    assert (total(checked(app)), app.query_params) == ("285.49", {"a3": "20"})


def test_the_dashboard_keeps_numpy_to_one_thread():
    open_page("overview")
    threads = {pool["num_threads"] for pool in threadpool_info() if "numpy" in pool["filepath"]}
    if not threads:
        pytest.skip("this NumPy brings no thread pool")
    assert threads == {1}
