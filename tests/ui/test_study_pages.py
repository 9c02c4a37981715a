import re

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import fsc
from fsc import limits
from fsc.analysis.genetic_runs import LiveRun
from fsc.optimize.genetic import Settings
from fsc.paper import published
from fsc.problem.parameters import PARAMETERS
from fsc.ui.widgets import markup
from tests.cases import example
from tests.ui.app import (
    AWKWARD,
    bit_rows,
    board,
    checked,
    choose,
    click,
    edit,
    enter,
    fetch,
    figures,
    go_to,
    open_page,
    stages,
    trace,
    widget,
    words,
)


def test_a_reorder_point_shades_the_tail_moves_its_centroid_and_traces_the_curve():
    app = edit(open_page("demand"), "buyer_point", value=19)
    mean = (25 - 19) / 3  # the paper's g
    assert trace(app, "buyer-tail", "cut")["x"] == [19, 19, 25]
    assert trace(app, "buyer-tail", "centroid")["x"] == approx([19 + mean])
    traced = trace(app, "buyer-curve", "traced-g")
    assert (traced["x"][0], traced["x"][-1], traced["y"][-1]) == approx((13, 19, mean))
    assert "up to 6 short." in words(app)
    assert "or 2 units, on its curve g." in words(app)
    assert "or 6 units, on its curve f." in words(
        enter(app, buyer_point="10")
    )  # the centroid, less a1


def test_the_vendors_shortage_is_shown_beside_what_the_tables_count():
    app, point = open_page("demand"), fsc.solve(fsc.paper_example()).policy.vendor_reorder_point
    assert f"{(100 - point) / 3:.1f} units, on its curve γ·Q. The paper's tables" in words(app)
    assert trace(app, "vendor-curve", "published")["y"][-3:] == approx([16, 0, 0])
    assert "count no shortage" not in words(open_page("demand", model="equations"))


def test_a_typed_reorder_point_that_cannot_be_drawn_says_so():
    assert '"x" is not a number' in words(enter(open_page("demand"), buyer_point="x"))
    assert "500 lies off the buyer's picture" in words(
        enter(open_page("demand"), buyer_point="500")
    )


@pytest.mark.parametrize("name", ["a3", "buyer_point", "vendor_point"])
def test_the_frames_of_a_drag_show_what_the_server_will(name):
    app = open_page("demand")
    control = board(app)["controls"][name]
    frame = fetch(app, control["frames"])[30]
    shown = board(edit(app, name, value=control["values"][30]))
    assert len(frame) >= 3
    assert frame.items() <= {**shown["charts"], **shown["texts"], "stale": False}.items()


def test_the_shortage_needs_no_model_that_applies():
    assert len(figures(open_page("demand", shape="bell"))) == 4


@pytest.mark.parametrize(("number", "value"), [(2, 13.0), (4, 10.0)])
def test_a_spike_is_marked_and_explained(number, value):
    app = choose(
        open_page("sensitivity", view=f"table-{number}"), "slider", f"table-{number}", value
    )
    spike = fsc.solve(example("tables", demand=fsc.Triangle(value, value, 25))).costs.total
    assert f"is {spike:.2f}. † With a1 = a2 only sub-problem 4 exists" in words(app)
    assert trace(app, "curve", "spikes")["x"][0] == value


@pytest.mark.parametrize("number", published.SWEEPS)
def test_a_table_goes_between_and_beyond_its_rows(number):
    name, rows, _ = published.SWEEPS[number]
    app, slider = open_page("sensitivity", view=f"table-{number}"), f"table-{number}"
    assert "reproduced optimum is 302.18. The paper prints 302.18, which agrees" in words(app)
    assert f"between the rows of Table {number}" in words(
        choose(app, "slider", slider, rows[3] + 0.5)
    )
    assert stages(app)[0]["rows"] == {"rows": 3.5}
    assert "beyond the rows" in words(choose(app, "slider", slider, rows[-1] + 2.0))
    assert trace(app, "triangle", "points")["x"][int(name[1]) - 1] == rows[-1] + 2


def test_sensitivity_opens_on_a_table_unless_the_link_is_to_a_scenario():
    assert open_page("sensitivity").query_params == {"view": "table-2"}
    text = words(open_page("sensitivity", a3="20"))
    assert "At 20 the optimum, by the paper's tables, is 285.49" in text
    assert "From 13 to 40" in text


@pytest.mark.slow
@pytest.mark.parametrize("model", ["tables", "equations", "operating"])
def test_every_view_of_ones_own_scenario(model):
    app = open_page("sensitivity", model=model)
    for view, charts in (("tornado", 1), ("heat-map", 0), ("sweep", 3)):
        choose(app, "segmented_control", "view", view)
        assert (len(figures(app)), len(app.get("download_button")), len(app.error)) == (
            charts,
            2,
            0,
        )


def test_a_typed_range_is_swept_as_typed():
    app = enter(open_page("sensitivity", view="sweep"), **{"a3.from": "5", "a3.to": "145"})
    assert figures(app)["total"]["data"][0]["x"] == approx(range(15, 146, 10))
    assert "cannot take are left out" in words(app)
    assert 'To: "x" is not a number' in words(enter(app, **{"a3.to": "x"}))


@pytest.mark.slow
@pytest.mark.parametrize("inputs", AWKWARD.values(), ids=AWKWARD)
def test_every_parameter_can_be_swept(inputs):
    app = choose(open_page("sensitivity", **inputs), "number_input", "points", 3)
    for name, parameter in PARAMETERS.items():
        if parameter.title in widget(app, "selectbox", "parameter").options:
            assert len(figures(choose(app, "selectbox", "parameter", name))) == 3, name


def test_a_study_that_would_take_too_long_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "SECONDS_FOR_A_CHART", 0)
    app = open_page("sensitivity", model="operating", a3="25.5")
    assert "1,000 solves would take about" in words(choose(app, "number_input", "points", 1000))


def finished(app):
    while "150 of 150" not in words(app):
        checked(app)
    return app


@pytest.mark.slow
def test_the_first_run_says_where_it_stopped_and_offers_another_seed():
    app = open_page("genetic", "What it has found")
    finished(click(choose(app, "segmented_control", "ga_pace", "Instant"), "ga_run"))
    go_to(go_to(app, "paper"), "genetic", "What it has found", "Demand")
    first, second = (fsc.run_ga(fsc.paper_example(), seed).costs.total for seed in (1, 2))
    assert f"is 302.18. The best so far is {first:.2f}." in words(app)
    assert "stopped at a local optimum" in words(app)
    assert "4 of the paper's 10 runs" in words(app)
    found = list(app.table[0].value["Its cost, by the paper's tables"])
    ten = next(table.value for table in click(app, "ga_ten_runs").table if len(table.value) == 10)
    assert found == list(ten.iloc[0, 1:5])

    assert f"The best so far is {second:.2f}." in words(finished(click(app, "ga_another")))
    assert trace(app, "convergence", "ghost")["y"][-1] == approx(first)
    assert "stale" in words(enter(go_to(app, "genetic", "Demand"), a3="26"))


def test_a_step_shows_one_generation_and_how_a_child_came_about():
    app = click(click(open_page("genetic"), "ga_step"), "ga_step")
    assert "Generation 2 of 150" in words(app)
    table = stages(app)[0]["texts"]["family"]
    own, other, crossed, child = bit_rows(table)
    assert ((crossed == own) | (crossed == other)).all()
    assert (crossed != own).sum() == table.count("<u>") - 1 > 0  # one is in its label
    assert (child != crossed).sum() == table.count("<mark>") - 1 > 0
    codes = int("".join(map(str, child[:10])), 2), np.arange(1024)
    step = (codes[1] ^ codes[1] >> 1).tolist().index(codes[0])
    assert float(re.findall(r"</code> ([\d.]+)", table)[-4]) == approx(
        1 + 359 * step / 1023, rel=5e-3
    )
    assert len(trace(app, "landscape", "population")["x"]) == 200


def test_the_convergence_chart_names_its_curves():
    traces = figures(open_page("genetic"))["convergence"]["data"]
    named = [trace["name"] for trace in traces if trace.get("showlegend", True)]
    assert named == [
        *(f"Sub-problem {number}" for number in (1, 2, 3, 4)),
        "Best so far",
        "Its optimum",
    ]


def test_the_mean_is_drawn_only_when_asked_for():
    def means(app):
        return sum(t["name"] == "Mean" for t in figures(app)["convergence"]["data"])

    app = open_page("genetic")
    assert means(app) == 0
    assert means(choose(app, "toggle", "ga_mean", True)) > 0


def test_the_paper():
    app = open_page("paper")
    for expected in ("29 of the 30", "inference from the published", "local optimum", "584.88"):
        assert expected in words(app)
    assert "The optimum is 357.04" in words(app)
    assert "The optimum is 302.18" in words(choose(app, "slider", "undone", 0))
    assert click(app, "slide-3").query_params == {"view": "table-3"}


def test_the_three_models():
    app = choose(open_page("models"), "segmented_control", "chooser", "equations")
    assert "from 357.04 to the long-run cost of 574.80" in words(app)
    for model in ("tables", "equations", "operating"):
        optimum = fsc.solve(example(model)).costs.total
        assert f"optimum is {optimum:.2f}. Files and programs call it `{model}`" in words(app)


def test_the_costs_parts_are_bars_from_a_common_zero():
    rows = [markup.Bar("<a>", value, "", "red", "") for value in (3, -1, 0)]
    places = re.findall(r"margin-left: ([\d.]+)%; width: ([\d.]+)%", markup.bars(rows))
    assert places == [("25.0", "75.0"), ("0.0", "25.0"), ("25.0", "0.0")]
    assert "<a>" not in markup.bars(rows)


def test_the_gap_to_the_long_run_cost_is_split_and_names_both_volumes():
    policy = fsc.solve(example("tables")).policy
    counted, at_volume = (
        fsc.evaluate(example("tables", annual_demand=units), policy).total for units in (360, 768)
    )
    running = fsc.evaluate(example(), policy)
    shortage = running.buyer_shortage + running.vendor_shortage  # the tables count none here
    assert at_volume == approx(494.15, abs=0.005)
    text = words(open_page("models"))
    assert f"{at_volume - counted:.2f} is volume: the first is for 360 units" in text
    assert (
        f"makes up {shortage:.2f}, and all else {running.total - at_volume - shortage:.2f}" in text
    )


def test_the_long_run_model_draws_the_expected_shortage_and_the_normal_loss():
    app = edit(open_page("demand", model="operating"), "buyer_point", value=16)
    assert "so the expected shortage is 1.35." in words(app)
    demand = stats.triang(3 / 15, 10, 15)
    for uid, law in (("expected", demand), ("normal", stats.norm(demand.mean(), demand.std()))):
        line = trace(app, "buyer-curve", uid)
        losses = [law.expect(lambda x, r=r: x - r, lb=r) for r in line["x"][::25]]
        assert line["y"][::25] == approx(losses, abs=2e-3)


def test_the_tornado_and_the_heat_map_say_why_the_cost_spikes():
    assert "With a1 = a2" not in words(open_page("sensitivity", view="tornado", a1="5"))
    assert "With a1 = a2" in words(open_page("sensitivity", view="tornado", a1="12"))
    app = open_page("sensitivity", view="heat-map", a1="12")
    choose(choose(app, "selectbox", "up", "a3"), "selectbox", "across", "a1")
    assert "With a1 = a2" in words(app)


def test_a_run_with_longer_genes_is_below_the_lattice_and_not_at_the_optimum():
    run = LiveRun(fsc.paper_example(), Settings(quantity_bits=14), 3)
    while not run.finished:
        run.advance(50)
    assert run.leader.best[-1] < 302.18 - 0.05
    assert run.beat_the_lattice
