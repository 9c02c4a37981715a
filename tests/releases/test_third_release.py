"""A program that uses what the third release added still runs, and gets the answers of then.

`data/third_release.json` is what `python -m tests.releases.test_third_release` printed on that
release. Never record it from a later one. Results may gain keys, columns and warnings.
"""

import io
import json
import sys
import tempfile
from dataclasses import replace
from pathlib import Path

import pandas as pd
import pytest

import fsc
from tests.releases.test_second_release import (
    NETWORK,
    VENDOR,
    assert_kept,
    command,
    fields,
    of_costs,
    of_simulation,
    of_solution,
    of_table,
    public_names,
)

BUYER = {"order_cost": "3..5..9", "holding_cost": "20..25..30%", "unit_cost": 24}
BUYER |= {"shortage_cost": {"shape": "trapezoid", "points": [2, 3, 5, 10]}, "lead_time": "1/48"}
SUPPLIER = {"order_cost": "8..10..15", "holding_cost": 2, "shortage_cost": 4, "lead_time": "1/12"}
FILE = {"format": 3, "model": "operating", "demand": {"points": [10, 13, 25]}}
FILE |= {"annual_demand": 360, "vendor": SUPPLIER, "buyer": BUYER}
WEEKLY = {
    "Mug": [26, 31, 24, 29, 35, 27, 22, 30, 33, 28, 25, 32, 29, 27, 34, 30, 26, 31, 28, 33],
    "Kettle": [3, 0, 7, 2, 0, 4, 1, 5, 0, 3, 6, 2, 4, 0, 3, 5, 1, 2, 4, 3],
}
FREE_ORDERS = {"buyer_order_cost": 0, "review_period": "1 week", "unmet_demand": "lost"}
MOVES = {"A": "sale", "B": "no sale"}


def history():
    weeks = [str(day.date()) for day in pd.date_range("2026-01-05", periods=20, freq="7D")]
    sales = pd.DataFrame.from_dict(WEEKLY, "index", columns=weeks).reset_index(names="item")
    return sales.assign(**{"on hand": [20, 9], "unit cost": [4, 30]})


def movements():
    lines = history().melt("item", list(history())[1:21], "Date", "X").assign(Type="A")
    return pd.concat([lines, lines[:3].assign(Type="B", X=500)], ignore_index=True)


def of_robustness(risk):
    total = risk.fuzzy_total
    return fields(risk, ["total", "worst_regret"]) | {
        "range": list(risk.total_range),
        "cut": list(total.alpha_cut(0.4)),
        "corners": fields(total, ["low", "likely_from", "likely_to", "high"]),
        "unpacked": list(total),
        "worst costs": dict(risk.worst_costs),
        "by cost": [list(pair) for pair in risk.regret_by_cost.items()],
    }


def fuzzy_costs():
    scenario, policy = fsc.Scenario.from_dict(FILE), fsc.Policy(40, 22, 3, 2)
    firm = fsc.Firm(fsc.Triangle(3, 5, 9), "25%", fsc.Trapezoid(2, 3, 5, 10), "5 days", 24)
    found = {
        "saved": scenario.to_dict(),
        "read back": fsc.Scenario.from_dict(scenario.to_dict()) == scenario,
        "points": [list(firm.order_cost.points), list(scenario.buyer.holding_cost.points)],
        "a share follows the unit cost": replace(firm, unit_cost=40).holding_cost,
        "sweep": of_table(fsc.sweep(scenario, "buyer_order_cost", [4, 8])),
        "simulation": of_simulation(fsc.simulate(scenario, policy, 5, 12, seed=1)),
        "genetic run": of_solution(fsc.run_ga(scenario, seed=1, population=40, generations=15)),
        "own policy": of_robustness(fsc.robustness(scenario, policy)),
    }
    for model in ("tables", "equations", "operating"):
        own = replace(scenario, model=model)
        found[model] = {
            "optimum": of_solution(fsc.solve(own)),
            "price": of_costs(fsc.evaluate(own, policy)),
            "risk": of_robustness(fsc.robustness(own)),
        }
    return found


def networks():
    network = fsc.Network.from_dict(NETWORK | {"vendor": VENDOR | {"order_cost": "60..100..200"}})
    policy = fsc.NetworkPolicy(vendor=(400, 160), buyers=[(80, 25), (40, 12)])
    return {"saved": network.to_dict(), "risk": of_robustness(fsc.robustness(network, policy))}


def no_warehouse():
    scenario = replace(fsc.paper_example("operating"), vendor=fsc.Firm(0, 2, 0, 0))
    return {
        "saved": scenario.to_dict(),
        "optimum": of_solution(fsc.solve(scenario)),
        "price": of_costs(fsc.evaluate(scenario, fsc.Policy(40, 22, 3, 2))),
    }


def forecasts():
    terms = {
        "lots": {"vendor": False},
        "free orders": {"vendor": False, "defaults": FREE_ORDERS},
        "a warehouse": {"today": "2026-06-01"},
    }
    return {
        name: of_table(fsc.plan(history(), fit="forecast", **options))
        for name, options in terms.items()
    }


def profiles():
    first = fsc.plan(
        movements(),
        columns={"X": "sold", "Type": "status"},
        values={"Type": MOVES},
        defaults={"buyer_lead_time": "9 days"},
        vendor=False,
    )
    profile = first.attrs["profile"]
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "profile.json"
        file.write_text(json.dumps(profile))
        from_file = fsc.plan(movements(), profile=file)
    overruled = fsc.plan(movements(), profile=profile, defaults={"buyer_lead_time": "20 days"})
    return {
        "first": of_table(first),
        "profile": {key: profile[key] for key in ("kind", "values", "vendor", "defaults")},
        "open questions": [len(frame.attrs["questions"]) for frame in (first, from_file)],
        "again": [fsc.plan(movements(), profile=profile).equals(first), from_file.equals(first)],
        "overruled": of_table(overruled),
    }


def errors():
    def refused_field(call, *arguments, **options):
        with pytest.raises(fsc.InputError) as caught:
            call(*arguments, **options)
        return caught.value.field

    return [
        refused_field(fsc.Firm, "9..5..3", 6, 4, "5 days"),
        refused_field(fsc.Firm, 5, fsc.Bell(1, 2, 3), 4, "5 days"),
        refused_field(fsc.plan, history(), today="soon"),
        refused_field(fsc.plan, history(), profile=3),
        refused_field(fsc.plan, history(), values=3),
    ]


def commands():
    with tempfile.TemporaryDirectory() as folder:
        scenario, moves, sales, profile = (
            Path(folder) / name for name in ("in.json", "moves.csv", "sales.csv", "profile.json")
        )
        scenario.write_text(json.dumps(FILE))
        movements().to_csv(moves, index=False)
        history().to_csv(sales, index=False)
        meanings = ("--value", "Type:A=sale", "--value", "Type:B=no sale")
        reading = ("--column", "X=sold", "--column", "Type=status", *meanings, "--no-vendor")
        runs = [
            command("solve", scenario, "--json"),
            command("batch", moves, *reading, "--save-profile", profile),
            command("batch", moves, "--profile", profile, "--strict"),
            command("batch", sales, "--fit", "forecast", "--today", "2026-06-01", "--no-vendor"),
            command("backtest", sales, "--fit", "forecast", "--no-vendor"),
        ]
    solved, saving, reusing, forecast, backtest = (run.stdout for run in runs)
    return {
        "statuses": [run.returncode for run in runs],
        "solved": json.loads(solved),
        "the profile repeats the reading": saving == reusing,
        "forecast": of_table(pd.read_csv(io.StringIO(forecast))),
        "gives a verdict": bool(backtest.strip()),
    }


PROGRAM = [public_names, fuzzy_costs, networks, no_warehouse, forecasts, profiles, errors, commands]


@pytest.mark.slow
@pytest.mark.parametrize("step", PROGRAM, ids=lambda step: step.__name__)
def test_the_program_gets_the_answers_of_the_third_release(step):
    recorded = json.loads((Path(__file__).parents[1] / "data/third_release.json").read_text())
    assert_kept(step(), recorded[step.__name__], step.__name__)


if __name__ == "__main__":
    print(f"Recording {fsc.__file__}", file=sys.stderr)
    print(json.dumps({step.__name__: step() for step in PROGRAM}, indent=1))
