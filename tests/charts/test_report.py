import re

import pytest

from fsc.charts.report import html_report
from fsc.messages import for_planners
from fsc.problem.examples import PLAN_EXAMPLES
from tests.cases import example


def test_the_report_holds_inputs_policy_charts_and_caveats_as_text():
    page = html_report(example("tables", name="<script>alert(1)</script>"))
    body = page.partition("<body>")[2]
    for expected in (
        "&lt;script&gt;alert(1)",
        "order 26.27 units",
        "10, 13, 25 per lead time",
        "711.13",
        "no day-to-day randomness",
    ):
        assert expected in body
    assert "<script>alert" not in page
    assert body.count("Plotly.newPlot") == 4


def test_a_report_leaves_out_a_chart_that_is_beyond_a_limit():
    page = html_report(example("equations", vendor={"order_cost": 1e12}))
    assert "This chart is left out. Order quantity: even the shortest run" in page


@pytest.mark.parametrize("scenario", [*PLAN_EXAMPLES, example("operating")], ids=lambda s: s.name)
def test_a_planners_report_is_in_a_planners_words(scenario):
    body = html_report(scenario, for_planners).partition("<body>")[2]
    assert "Shop: " in body
    assert re.findall(r".{20}\b(?:[Bb]uyer|[Vv]endor|K[12]|operating)\b.{20}", body) == []
