"""Every page through Streamlit's AppTest. Every figure that one draws is validated too."""

import json

import plotly.graph_objects as go
import pytest
from pytest import approx
from streamlit.testing.v1 import AppTest

import fsc
from fsc import limits
from fsc.charts.report import html_report
from fsc.scenario.entries import to_entries
from fsc.scenario.examples import EXAMPLES
from fsc.scenario.parameters import PARAMETERS
from fsc.ui import parts
from fsc.ui.lessons import LESSONS
from fsc.ui.navigation import HOME, PAGES
from tests.cases import DATA, example
from tests.harness import ROOT
from tests.test_cli import FIRST_ITEM

AWKWARD = {
    "no uncertainty": {"model": "equations", "a1": "13", "a3": "13"},
    "most likely nothing": {"model": "operating", "a1": "0", "a2": "0", "vendor_lead_time": "0"},
    "millions": {
        "a1": "2,000,000",
        "a2": "2,500,000",
        "a3": "4,000,000",
        "annual_demand": "",
        "buyer_holding_cost": "0.0035",
    },
    "negative total": {
        "model": "equations",
        "vendor_shortage_cost": "0",
        "buyer_shortage_cost": "0",
        "vendor_lead_time": "3 years",
    },
    **{scenario.name: to_entries(scenario) for scenario in EXAMPLES[2:4]},
}


def checked(app):
    app.run()
    assert not app.exception
    for chart in app.get("plotly_chart"):
        go.Figure(json.loads(chart.proto.spec))
    return app


def open_page(name, /, **query):
    app = AppTest.from_file(str(ROOT / "app.py"), default_timeout=120)
    app.query_params.update(query)
    if name != HOME:
        app.switch_page(f"pages/{name}.py")
    return checked(app)


def words(block):
    kinds = ("markdown", "caption", "error", "warning", "info", "success", "subheader")
    texts = [element.value for kind in kinds for element in getattr(block, kind)]
    texts += [f"{metric.label}: {metric.value}" for metric in block.metric]
    texts += [table.value.to_csv(sep=" ") for table in block.table]
    return " ".join(texts).replace("\xa0", " ").replace("\\", "")


def enter(app, **entries):
    for key, text in entries.items():
        app.text_input(key=key).set_value(text)
    return checked(app)


def click(app, key):
    app.button(key=key).click()
    return checked(app)


@pytest.mark.parametrize("name", PAGES)
@pytest.mark.parametrize("inputs", AWKWARD.values(), ids=AWKWARD)
def test_every_page_takes_awkward_inputs(name, inputs):
    app = open_page(name, **inputs)
    assert app.title[0].value == PAGES[name].title
    assert not {"nan", "inf"} & set(words(app).lower().replace(",", " ").split())


def test_overview_on_first_open():
    app = open_page("overview")
    for expected in (
        "Order 26.3 units when stock falls to 25",
        "Total cost a year: 302.18",
        "**tables**",
        "711.13",
    ):
        assert expected in words(app.main)
    assert len(app.get("plotly_chart")) == 2


def test_overview_prices_a_typed_policy():
    app = enter(
        open_page("overview", model="equations"),
        own_order_quantity="26.27",
        own_order_multiple="3",
        own_reorder_multiple="2",
    )
    assert "Your policy: 584.82 The optimum: 357.04" in words(app.main)
    assert "Vendor orders, in lots (K1): 2.5 is not a whole number" in words(
        enter(app, own_order_multiple="2.5").main
    )


def test_bad_entries_stay_with_a_message_each_until_reset():
    app = enter(open_page("overview"), a1="30", buyer_holding_cost="-1", vendor_order_cost="inf")
    assert len(app.sidebar.error) == 3
    assert "Buyer's holding cost: must be above zero, not -1" in words(app.sidebar)
    assert (app.text_input(key="a1").value, len(app.metric)) == ("30", 0)
    assert "302.18" in words(click(app, "reset").main)
    assert not app.error


def test_a_model_that_does_not_apply_is_said_beside_it_and_decide_still_works():
    app = open_page("decide", shape="bell")
    assert 'only a triangle, not a bell. Use "equations" or "operating"' in words(app.sidebar)
    assert "Cost a year: 450.33" in words(app.main)


def test_a_contradicting_annual_demand_has_a_one_click_fix():
    app = open_page("overview", model="equations")
    assert "480 to 1,200" in words(app.sidebar)
    assert "contradicts" not in words(click(app, "fix_annual_demand"))
    assert f"{fsc.solve(example('equations', annual_demand=768)).costs.total:.2f}" in words(
        app.main
    )


def test_a_change_of_shape_keeps_the_most_likely_demand():
    app = enter(open_page("overview", model="operating"), a2="15")
    app.selectbox(key="shape").select("trapezoid")
    assert [checked(app).text_input(key=key).value for key in ("b1", "b2")] == ["15", "15"]
    enter(app, b2="19").selectbox(key="shape").select("bell")
    assert checked(app).text_input(key="a2").value == "17"
    enter(click(app, "reset"), a2="20").selectbox(key="shape").select("bell")
    assert checked(app).text_input(key="a2").value == "20"


def test_what_a_link_gets_wrong_is_reported():
    text = words(
        open_page("overview", model="operatin", a3="abc", buyer_holding="3", format="2").main
    )
    for expected in (
        'Did you mean "operating"',
        '"abc" is not a number',
        'Did you mean "buyer_holding_cost"',
        "newer version",
    ):
        assert expected in text


def test_opening_a_scenario_file():
    app = open_page("overview")
    app.sidebar.file_uploader[0].upload("bad.json", b'{"format": 9}')
    assert "newer version" in words(checked(app).sidebar)
    assert "302.18" in words(app.main)
    app.sidebar.file_uploader[0].upload("good.json", (DATA / "frozen/format1.json").read_bytes())
    assert "Order 744 units when stock falls to 357" in words(checked(app).main)


def test_demand_from_pasted_history():
    app = click(open_page("decide"), "history")
    app.text_area(key="history_text").set_value("96, 107, 88, 131, 102")
    click(checked(app), "use_history")
    assert [app.session_state[key] for key in ("a1", "a2", "a3", "per")] == [
        "88",
        "102",
        "131",
        "week",
    ]


def test_decide():
    app = enter(open_page("decide"), own_reorder_point="25")
    text = words(app.main)
    for expected in (
        "Cost a year: 464.01",
        "possibility: 0.29",
        "necessity: 0.00",
        "At worst: 3,223.97",
        "Your own",
        "496.14",
        "2,279.87",
    ):
        assert expected in text
    app.slider(key="alpha").set_value(1.0)
    assert "At best: 467.98 Most likely: 467.98 At worst: 467.98" in words(checked(app).main)


def test_demand_and_shortage():
    specs = "".join(chart.proto.spec for chart in open_page("demand").get("plotly_chart"))
    assert all(f'"Centroid {value}"' in specs for value in (16, 64, 14, 4))
    assert specs.count('"Optimum"') == 2


def test_genetic_results_survive_another_page_and_go_stale():
    app = open_page("genetic")
    app.segmented_control(key="ga_pace").set_value("Instant")
    click(click(app, "ga_run"), "ga_ten_runs")
    checked(checked(app.switch_page("pages/paper.py")).switch_page("pages/genetic.py"))
    ten, found, _ = (table.value for table in app.table)
    assert ten.shape == (10, 6)
    assert list(found["Its cost"]) == list(ten.iloc[0, 1:5])
    assert "stale" not in words(app.main)
    assert "stale" in words(enter(app, a3="26").main)


@pytest.mark.parametrize("model", ["tables", "equations", "operating"])
def test_every_view_of_sensitivity(model):
    app = open_page("sensitivity", model=model)
    for key, views in (
        ("sweep_chart", ["Parts", "Policy"]),
        ("sensitivity_view", ["Tornado", "Heat map", "Table 2", "Table 4", "Table 3"]),
    ):
        for view in views:
            app.get_by_key(key).set_value(view)
            assert (
                len(checked(app).get("plotly_chart")),
                len(app.main.get("download_button")),
                len(app.error),
            ) == (1, 1, 0)
    assert "19 282.90 282.32" in words(app.main)


def test_the_paper():
    text = words(open_page("paper").main)
    for expected in (
        "29 of the 30",
        "inference from the published numbers",
        "From 302.18 to 357.04",
        "local optimum",
        "584.88",
    ):
        assert expected in text


def test_models():
    assert [metric.value for metric in open_page("models").metric] == ["302.18", "357.04", "464.01"]


def test_simulation():
    app = click(click(open_page("simulation"), "replications_run"), "contest_run")
    assert float(app.metric[0].value) == approx(464, rel=0.005)
    assert "is cheapest" in words(app.main)
    app.number_input(key="contest_years_20").set_value(1000)
    text = words(click(app, "contest_run").main)
    assert "limit of 100,000,000" in text
    assert "stale" in text


def test_the_contest_fits_a_busy_item_and_no_policy_wins_by_missing_the_target():
    busy = {"per": "week", "a1": "120", "a2": "180", "a3": "300", "min_fill_rate": "95%"}
    busy |= {"buyer_shortage_cost": "0", "vendor_shortage_cost": "0", "buyer_order_cost": "25"}
    text = words(click(open_page("simulation", **busy), "contest_run").main)
    assert "fill-rate target of 95% or above it, “Recommended” is cheapest" in text
    assert "(below target)" in text


def test_a_new_scenario_clears_the_typed_policy():
    app = enter(open_page("decide"), own_order_quantity="400")
    assert "Your own" in words(app.main)
    assert "Your own" not in words(click(app, "reset").main)


def test_doubtful_entries_get_a_note_under_any_model():
    text = words(open_page("decide", model="operating", buyer_order_cost="1.500").sidebar)
    assert "1.500 is read as 1.5." in text
    assert "Annual demand of 360 contradicts" in text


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
    app = click(open_page("compare"), "pin_here")
    click(enter(app, a3="30", name="**Mine** <b>"), "pin_here")
    assert list(app.table[0].value.columns)[1:] == [
        parts.literal(name) for name in ("1. Paper example", "2. **Mine** <b>")
    ]
    assert click(app, "open_pin_0").text_input(key="a3").value == "25"
    assert len(click(app, "remove_pin_0").table[0].value.columns) == 2


def test_items_gives_the_librarys_answer_and_opens_a_row():
    app = open_page("items")
    app.main.file_uploader[0].upload(
        "list.csv", (DATA / "lists/items_german_excel.csv").read_bytes()
    )
    total = fsc.solve(FIRST_ITEM).costs.total
    assert checked(app).dataframe[0].value["total"][0] == approx(total, rel=1e-9)
    assert f"Cost a year: {total:,.2f}" in words(click(app, "open_item").main)


def test_items_from_pasted_cells_follow_a_changed_default():
    app = open_page("items")
    app.text_area(key="item_text").set_value("SKU\tMin\tLikely\tMax\nA\t10\t13\t25")
    assert checked(app).dataframe[0].value["fill_rate"][0] == approx(0.95)
    assert enter(app, default_fallback_fill_rate="99%").dataframe[0].value["fill_rate"][
        0
    ] == approx(0.99)


@pytest.mark.parametrize(
    ("key", "answer", "figure"),
    [
        ("centroid", "More than 13", "**16**"),
        ("reorder-point", "It rises a little", "**21.5** to **22.6**"),
        ("vagueness", "5% to 25%", "**56.80**"),
        ("cooperation", "Only the vendor's", "**9.11** to **35.99**"),
        ("stochastic", "Too close to call", "“Fuzzy” wins"),
        ("evolution", "No, some get stuck", "**303.18**"),
    ],
)
def test_a_lesson_waits_for_a_prediction_and_leaves_the_scenario_alone(key, answer, figure):
    app = open_page("lessons", lesson=key, a3="40")
    assert LESSONS[key].question in words(app.main)
    assert not app.get("plotly_chart")
    app.radio(key=f"prediction_{key}").set_value(answer)
    assert figure in checked(app).success[0].value
    assert (len(app.get("plotly_chart")), app.text_input(key="a3").value) == (1, "40")


def test_the_report_holds_inputs_policy_charts_and_caveats_as_text():
    page = html_report(example("tables", name="<script>alert(1)</script>"))
    body = page.partition("<body>")[2]
    for expected in (
        "&lt;script&gt;alert(1)",
        "order 26.3 units",
        "10, 13, 25 per lead time",
        "711.13",
        "no day-to-day randomness",
    ):
        assert expected in body
    assert "<script>alert" not in page
    assert body.count("Plotly.newPlot") == 4


def test_a_report_leaves_out_a_chart_that_is_beyond_a_limit():
    page = html_report(example("equations", vendor={"order_cost": 1e12}))
    assert "This chart is left out. Years: one replication" in page


@pytest.mark.parametrize("inputs", AWKWARD.values(), ids=AWKWARD)
def test_every_parameter_can_be_swept(inputs):
    app = open_page("sensitivity", **inputs)
    app.number_input(key="sweep_points").set_value(3)
    for name in PARAMETERS:
        if name == "annual_demand" and inputs.get("model") == "operating":
            assert PARAMETERS[name].label not in app.selectbox(key="swept").options
            continue
        app.selectbox(key="swept").set_value(name)
        assert len(checked(app).get("plotly_chart")) == 1, name


def test_a_study_that_would_take_too_long_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "SECONDS_FOR_A_CHART", 0)
    app = open_page("sensitivity", model="operating", a3="25.5")
    app.number_input(key="sweep_points").set_value(1000)
    assert "1,000 solves would take about" in words(checked(app).main)
