"""The options of `fsc batch` for sales histories, and `fsc backtest`."""

import io

import pandas as pd
import pytest
from click.testing import CliRunner
from pytest import approx

from fsc.cli import main
from fsc.formatting import money
from fsc.problem import PART_NAMES
from tests.io.items.reading import LISTS

POLICY = ["buyer_order_quantity", "buyer_reorder_point", "vendor_order_quantity", "total"]
EXTREMES = {
    "LAMP-1": [92.0547945, 126.082192, 200.547945],
    "LAMP-2": [0.0, 7.59452055, 20.7123288],
    "JUG": [0.0, 13.0, 22.0],
    "Gasket": [0.0, 0.0, 1.38082192],
}


def run(command, name, *options):
    return CliRunner().invoke(
        main, [command, str(LISTS / f"{name}.csv"), *map(str, options)], catch_exceptions=False
    )


def batch(name, *options):
    result = run("batch", name, *options)
    assert result.exit_code == 0
    return pd.read_csv(io.StringIO(result.stdout), index_col="item")


@pytest.mark.parametrize(
    ("name", "item", "released"),
    [
        ("history_wide", "LAMP-1", [432.074821614, 148.974870442, 432.074821614, 3025.92914352]),
        ("history_wide", "LAMP-2", [19.9319029167, 13.9366600991, 39.8638058335, 1213.20391138]),
        ("history_long", "JUG", [65.366354955, 11.5298925893, 261.46541982, 782.425004918]),
        ("one_spike", "Locket", [555.027584493, 289.421028659, 1110.05516899, 4138.43111481]),
        ("slow_movers", "Gasket", [12.600711835, 0.0604889032245, 50.4028473401, 168.675258403]),
    ],
)
def test_the_fit_of_extremes_gives_the_released_numbers_unless_a_waiting_vendor_is_cheaper(
    name, item, released
):
    row = batch(name, "--fit", "extremes").loc[item]
    if item == "Locket":
        assert row[POLICY].tolist() == approx(released)
    else:
        assert (row["reorder_multiple"], row["total"] < released[-1]) == (-1, True)
        points = row[["a1", "a2", "a3"]].tolist()
        assert points == approx(EXTREMES[item])


@pytest.mark.parametrize("name", ["history_long", "items_clean"])
def test_with_no_vendor_only_the_shop_has_costs(name):
    alone, supplied = batch(name, "--no-vendor"), batch(name)
    parts = [part for part in PART_NAMES if part.startswith("vendor")]
    assert len(parts) == 3
    assert alone[parts].to_numpy() == approx(0)
    assert (supplied[parts].sum(axis=1) > 0).all()
    assert "warehouse" not in run("batch", name, "--no-vendor").stderr.splitlines()[-2]


def test_a_longer_period_keeps_the_years_sales():
    assert (
        "by the fortnight, 3 of them"
        in run("batch", "history_long", "--period", "fortnight").stderr
    )
    yearly = batch("history_long", "--period", "fortnight")["sales_per_year"]
    assert yearly.tolist() == approx([619 / 42 * 365, 76 / 42 * 365])


def test_a_backtest_gives_a_verdict_and_a_row_for_each_item(tmp_path):
    result = run("backtest", "history_wide", "-o", tmp_path / "out.csv")
    frame = pd.read_csv(tmp_path / "out.csv", index_col="item")
    assert result.exit_code == 0
    assert frame["units"].to_dict() == {"LAMP-1": 377 + 340 + 295 + 610, "LAMP-2": 9 + 11 + 3 + 30}
    assert "Over 2 items" in result.stdout
    for column in ("cost", "textbook_cost"):
        assert money(frame[column].sum()) in result.stdout
    assert "Over 1 item," in run("backtest", "history_wide", "--items", 1).stdout


@pytest.mark.parametrize("name", ["items_clean", "history_long"])
def test_a_backtest_needs_a_history_that_is_long_enough(name):
    result = run("backtest", name)
    assert (result.exit_code, result.stdout) == (2, "")
    assert "8 periods or more" in result.stderr


def test_a_question_is_a_check_line_and_strict_stops_on_it(tmp_path):
    result = run("batch", "coded_moves")
    (check,) = [line for line in result.stderr.splitlines() if line.startswith("Check:")]
    assert (result.exit_code, "--value Type:A=sale" in check) == (0, True)
    stopped = run("batch", "coded_moves", "--strict")
    assert (stopped.exit_code, stopped.stdout) == (2, "")

    answers, saved = ("--value", "Type:A=sale", "--value", "Type:B=no sale"), tmp_path / "p.json"
    first = batch("coded_moves", "--strict", "--no-vendor", *answers, "--save-profile", saved)
    assert first["sales_per_year"]["Lamp"] == approx(3650 / 7)
    assert batch("coded_moves", "--strict", "--profile", saved).equals(first)
