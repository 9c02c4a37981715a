"""No link or typed number may take more memory than a shared server has."""

import subprocess
import sys

import pytest

from fsc.analysis.comparison import OWN
from tests.harness import ROOT
from tests.ui.app import choose, enter, open_page, words
from tests.ui.test_every_page import FOLDS, has_only_numbers
from tests.ui.test_items import uploaded, view

CUSTOMERS = {"format": "2", "sale_size": "1"}
LASTS_TOO_LONG = "An order, or the stock upstream, lasts too long"


@pytest.mark.parametrize(
    ("field", "value", "cause"),
    [
        ("buyer_min_order", "1e7", LASTS_TOO_LONG),
        ("pack_size", "1e9", LASTS_TOO_LONG),
        ("buyer_order_cost", "1e15", LASTS_TOO_LONG),
        ("buyer_longest_lead_time", "1e9 days", "come in the lead times"),
    ],
)
def test_a_link_that_is_too_much_to_simulate_says_why(field, value, cause):
    assert cause in words(open_page("simulation", **CUSTOMERS, **{field: value}))


@pytest.mark.slow
def test_a_vast_lead_time_is_planned():
    app = open_page("decide", *FOLDS, **CUSTOMERS, buyer_longest_lead_time="1e9 days")
    assert not app.error
    assert has_only_numbers(app)


def test_a_vast_typed_order_is_too_much_to_simulate():
    app = open_page("simulation", policy=OWN, **CUSTOMERS)
    assert LASTS_TOO_LONG in words(enter(app, order_quantity="100,000,000"))


@pytest.mark.slow
@pytest.mark.parametrize("page", ["overview", "working"])
def test_a_vast_typed_order_is_priced(page):
    app = open_page(page, **CUSTOMERS)
    if page == "overview":
        choose(app, "pills", "opener", "own")
    before = words(app)
    assert words(enter(app, order_quantity="100,000,000")) != before
    assert not app.error
    assert has_only_numbers(app)


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="the peak is read from /proc")
def test_extreme_links_on_every_page_stay_under_500_mb():
    command = [sys.executable, "-W", "error::RuntimeWarning", "-m", "tests.ui.extreme_links"]
    run = subprocess.run([*command, "1", "2"], cwd=ROOT, capture_output=True, text=True)
    assert run.returncode == 0, run.stdout + run.stderr
    assert int(run.stdout.split()[-1]) < 500, run.stdout


def test_a_vast_order_typed_on_items_is_shown():
    app = uploaded("stock_today.csv")
    desk = app.session_state["item_desk"]
    desk.enter(desk.job.names[0], "order_now", 1e8)
    assert "You changed this order to 100,000,000" in words(view(app, "One item"))


def test_the_algorithm_is_drawn_when_its_first_generation_has_no_allowed_policy():
    link = {"sale_size": "1e5", "review_period": "7 days", "vendor_max_order": "1e4"}
    assert has_only_numbers(open_page("genetic", format="2", **link))
