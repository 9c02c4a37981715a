"""A program that uses what the second release added still runs, and gets the answers of then.

`data/second_release.json` is what this file printed when run as a script on that release, so it
imports no other test. Never record it from a later one. Results may gain keys, columns and
warnings, but lose none. A network's optimum is searched for, so it may become cheaper.
"""

import io
import json
import re
import subprocess
import sys
import tempfile
from dataclasses import replace
from pathlib import Path

import pandas as pd
import pytest
from pytest import approx

import fsc

PARTS = [
    f"{firm}_{part}" for firm in ("buyer", "vendor") for part in ("ordering", "holding", "shortage")
]
POLICY = ["order_quantity", "reorder_point", "order_multiple", "reorder_multiple"]
VENDOR = {"order_cost": 100, "holding_cost": 2, "shortage_cost": 1, "lead_time": "3 weeks"}
SHOP = {"order_cost": 10, "holding_cost": 6, "shortage_cost": 0, "lead_time": "5 days"}
RANGE = {"shortest_lead_time": "3 days", "longest_lead_time": "9 days"}
LIMITS = {"min_order": 96, "max_order": 120}
WEEKLY = {"points": [20, 30, 50], "per": "week"}
FILE = {"format": 2, "model": "operating", "demand": WEEKLY, "min_fill_rate": 0.98}
FILE |= {"sale_size": 2, "review_period": "1 week", "vendor": VENDOR, "buyer": SHOP | LIMITS}
NORTH = SHOP | {"name": "North", "demand": WEEKLY, "min_fill_rate": 0.95, "pack_size": 4}
SOUTH = SHOP | {"name": "South", "demand": WEEKLY | {"points": [8, 15, 28]}, "sale_size": 2}
NETWORK = {"format": 2, "vendor": VENDOR, "buyers": [NORTH, SOUTH | {"min_fill_rate": 0.9}]}
SALES = {
    "Mug": [96, 107, 88, 131, 102, 95, 118, 109, 99, 124, 113, 105],
    "Kettle": [3, 0, 7, 2, 0, 4, 1, 5, 0, 3, 6, 2],
    "Tray": [21, 30, 18, 26, 35, 22, 19, 28, 31, 24, 27, 33],
}
ESTIMATES = "item,a1,a2,a3,LT,unit cost,MOQ\nTea,10,13,25,5,12,60\nJam,9,4,2,5,3,\n"


def fields(result, names):
    return {name: getattr(result, name) for name in names}


def of_costs(costs):
    return fields(costs, ["total", "fill_rate", *PARTS]) | {"warnings": list(costs.warnings)}


def of_solution(solution):
    policy = fields(solution.policy, [*POLICY, "vendor_order_quantity", "vendor_reorder_point"])
    return policy | of_costs(solution.costs)


def of_simulation(result):
    intervals = [result.total_interval, result.fill_rate_interval]
    return of_costs(result.costs) | {"intervals": [[i.low, i.high] for i in intervals]}


def of_table(frame):
    """A row's warnings share one cell, so they are taken apart into sentences."""
    rows = json.loads(frame.to_json(orient="records", double_precision=15))
    for row in rows:
        if "warnings" in row:
            row["warnings"] = re.findall(r"\S.*?(?:\.(?= |$)|$)", row["warnings"] or "")
    return {"columns": list(frame), "rows": rows}


def command(*arguments):
    """Run beside the imported package, so that it is the same one."""
    return subprocess.run(
        [sys.executable, "-X", "utf8", "-m", "fsc", *arguments],
        cwd=Path(fsc.__file__).parent.parent,
        capture_output=True,
        encoding="utf-8",
    )


def history():
    months = [f"2025-{month:02}" for month in range(1, 13)]
    return pd.DataFrame.from_dict(SALES, "index", columns=months).reset_index(names="item")


def public_names():
    return {name: callable(getattr(fsc, name)) for name in fsc.__all__}


def scenarios():
    buyer = fsc.Firm(**SHOP, **RANGE, **LIMITS)
    scenario = replace(fsc.Scenario.from_dict(FILE), buyer=buyer)
    return {
        "saved": scenario.to_dict(),
        "read back": fsc.Scenario.from_dict(scenario.to_dict()) == scenario,
        "inputs": fields(scenario, ["sale_size", "review_period"]) | fields(buyer, RANGE | LIMITS),
        "defaults": fields(fsc.paper_example(), ["sale_size", "review_period"])
        | fields(fsc.Firm(**SHOP), RANGE | LIMITS),
        "shape": [scenario.demand.centroid, *scenario.demand.alpha_cut(0.5)],
    }


def random_customers():
    plain = fsc.Scenario.from_dict(FILE | {"buyer": SHOP})
    plain = replace(plain, sale_size=1, review_period=None)
    cases = {
        "one each": plain,
        "several each, in packs": replace(plain, sale_size=2.5, pack_size=6),
        "review period": replace(plain, sale_size=None, review_period="1 week"),
        "buyer's range": replace(plain, buyer=fsc.Firm(**SHOP, **RANGE)),
        "vendor's range": replace(plain, vendor=fsc.Firm(**VENDOR, longest_lead_time="5 weeks")),
        "buyer's limits": replace(plain, buyer=fsc.Firm(**SHOP, **LIMITS)),
        "vendor's limits": replace(plain, vendor=fsc.Firm(**VENDOR, max_order=200)),
        "no vendor": replace(plain, vendor=fsc.Firm(0, 1, 0, 0)),
    }
    policies = fsc.Policy(96, 40, 2, 1), fsc.Policy(60, 130, 4, -1)
    return {
        name: {
            "optimum": of_solution(fsc.solve(scenario)),
            "prices": [of_costs(fsc.evaluate(scenario, policy)) for policy in policies],
        }
        for name, scenario in cases.items()
    }


def studies():
    scenario, policy = fsc.Scenario.from_dict(FILE), fsc.Policy(96, 80, 2, 1)
    values = {"sale_size": 3, "review_period": 0.01, "buyer_min_order": 110}
    values |= {"vendor_max_order": 250, "buyer_shortest_lead_time": 0.01}
    values |= {"vendor_longest_lead_time": 0.08}
    run = fsc.run_ga(scenario, seed=1, population=40, generations=15)
    return {
        "sweeps": {name: of_table(fsc.sweep(scenario, name, [x])) for name, x in values.items()},
        "genetic run": of_solution(run) | {"records": len(run.history)},
        "simulation": of_simulation(fsc.simulate(scenario, policy, 5, 12, seed=1)),
    }


def networks():
    shop, south = fsc.Firm(**SHOP), fsc.Triangle(8, 15, 28)
    north = fsc.Scenario(fsc.Triangle(20, 30, 50), fsc.Firm(**VENDOR), shop, demand_per="week")
    buyers = [
        fsc.Buyer.of(replace(north, pack_size=4, min_fill_rate=0.95), "North"),
        fsc.Buyer("South", south, shop, "week", sale_size=2, min_fill_rate=0.9),
    ]
    network = fsc.Network(vendor=fsc.Firm(**VENDOR), buyers=buyers)
    own = fsc.NetworkPolicy(vendor=(400, 160), buyers=[(80, 25), (40, 12)])
    costs, best = fsc.evaluate(network, own), fsc.solve(network)
    run = fsc.simulate(network, own, years=5, replications=12, seed=1)
    return {
        "saved": network.to_dict(),
        "read back": [fsc.Network.from_dict(d) == network for d in (network.to_dict(), NETWORK)],
        "policy": [fields(rule, POLICY[:2]) for rule in (own.vendor, *own.buyers)],
        "price": of_costs(costs) | {"fill_rates": list(costs.fill_rates)},
        "by buyer": [fields(share, ["total", *PARTS]) for share in costs.by_buyer],
        "simulation": of_simulation(run),
        "buyer intervals": [[interval.low, interval.high] for interval in run.buyer_intervals],
        "ceiling": best.costs.total,
        "at its price": fsc.evaluate(network, best.policy).total == approx(best.costs.total),
        "on target": [best.costs.fill_rates[i] >= aim for i, aim in enumerate((0.95, 0.9))],
    }


def plans():
    sales, reading = history().assign(**{"on hand": [10, 9, 0]}), {"LT": "buyer_lead_time:days"}
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "items.csv"
        file.write_text(ESTIMATES)
        frames = {
            "path": fsc.plan(file, columns=reading),
            "path as text": fsc.plan(str(file), columns=reading, model="equations"),
        }
    frames["history"] = fsc.plan(sales)
    frames["no vendor"] = fsc.plan(sales, vendor=False, defaults={"buyer_lead_time": "10 days"})
    frames["extremes"] = fsc.plan(sales[:1], fit="extremes", period="quarter")
    stores = fsc.plan(history()[::2].assign(item="Mug", store=["North", "South"]))
    return {name: of_table(frame) for name, frame in frames.items()} | {
        "assumed": [any("28 days" in note for note in f.attrs["notes"]) for f in frames.values()],
        "stores": of_table(stores[["item", "location", "line", "sales_per_year", "error"]])
        | {"ceiling": stores["total"].sum(), "on target": bool(stores["fill_rate"].min() >= 0.95)},
    }


def errors():
    def refusal(call, *arguments, **options):
        with pytest.raises(fsc.InputError) as caught:
            call(*arguments, **options)
        return fields(caught.value, ["field", "problem"]) | {"message": str(caught.value)}

    scenario, network = fsc.Scenario.from_dict(FILE), fsc.Network.from_dict(NETWORK)
    uneven = fsc.NetworkPolicy((410, 160), [(80, 25), (40, 12)])
    return {
        "limits": refusal(fsc.Firm, **SHOP, min_order=50, max_order=40),
        "range": refusal(fsc.Firm, **SHOP, longest_lead_time="2 days"),
        "target": refusal(fsc.solve, replace(scenario, min_fill_rate=1)),
        "names": refusal(fsc.Network.from_dict, NETWORK | {"buyers": [NORTH, NORTH]}),
        "policy": refusal(fsc.evaluate, network, uneven),
        "table": refusal(fsc.plan, 3),
        "default": refusal(fsc.plan, history(), defaults={"buyer_order_cost": "dear"}),
    }


def solve_command():
    with tempfile.TemporaryDirectory() as folder:
        file, runs = Path(folder) / "shop.json", []
        for document in (FILE, NETWORK):
            file.write_text(json.dumps(document))
            runs.append(command("solve", file, "--json"))
    single, shared = (json.loads(run.stdout) for run in runs)
    costs = fsc.evaluate(fsc.Network.from_dict(NETWORK), fsc.NetworkPolicy(**shared["policy"]))
    return {
        "statuses": [run.returncode for run in runs],
        "scenario": single,
        "network": {key: shared[key] for key in ("name", "model", "warnings")},
        "ceiling": shared["total"],
        "at its price": [
            *(shared[key] == approx(getattr(costs, key)) for key in ("total", "fill_rate")),
            shared["fill_rates"] == approx(list(costs.fill_rates)),
            *(shared["parts"][part] == approx(getattr(costs, part)) for part in PARTS),
        ],
    }


def batch_command():
    lines = [f"{n:02}/01/2025;Čaj;{sold};1,250" for n, sold in enumerate(SALES["Tray"], 1)]
    export = "\n".join(["date;item;X;unit cost", *lines, "01/01/2025;Med;many;2"])
    with tempfile.TemporaryDirectory() as folder:
        file, book, out = (Path(folder) / name for name in ("in.csv", "in.xlsx", "out.xlsx"))
        file.write_bytes(export.encode("cp1250"))
        text = command(
            *("batch", file, "--encoding", "cp1250", "--decimal", "comma", "--no-vendor"),
            *("--dates", "month-first", "--column", "X=sold", "--default", "buyer_order_cost=10"),
        )
        with pd.ExcelWriter(book) as sheets:
            history().to_excel(sheets, sheet_name="All", index=False)
            history()[:1].to_excel(sheets, sheet_name="Mugs", index=False)
        saved = command(
            *("batch", book, "--sheet", "Mugs", "--fit", "extremes", "--period", "quarter"),
            *("--model", "equations", "-o", out),
        )
        return {
            "statuses": [text.returncode, saved.returncode],
            "printed": of_table(pd.read_csv(io.StringIO(text.stdout))),
            "saved": of_table(pd.read_excel(out)),
        }


def backtest_command():
    with tempfile.TemporaryDirectory() as folder:
        file, out = Path(folder) / "sales.csv", Path(folder) / "out.tsv"
        history().to_csv(file, index=False)
        run = command("backtest", file, "--items", "2", "--default", "pack_size=2", "--output", out)
        rows = of_table(pd.read_csv(out, sep="\t"))
    return rows | {"status": run.returncode, "gives a verdict": bool(run.stdout.strip())}


PROGRAM = [
    *(public_names, scenarios, random_customers, studies, networks, plans, errors),
    *(solve_command, batch_command, backtest_command),
]


def assert_kept(now, then, place):
    if isinstance(then, dict):
        assert then.keys() <= now.keys(), place
        for key, value in then.items():
            assert_kept(now[key], value, f"{place}.{key}")
    elif place.endswith(".warnings"):
        assert set(then) <= set(now), place
    elif place.endswith(".columns"):
        assert [name for name in now if name in then] == then, place
    elif place.endswith(".ceiling"):
        assert now <= then * (1 + 1e-7), place
    elif isinstance(then, list):
        assert len(now) == len(then), place
        for number, value in enumerate(then):
            assert_kept(now[number], value, f"{place}[{number}]")
    elif isinstance(then, float):
        # The cost is flat at an optimum, so a search pins the policy less closely than the total.
        # Lost sales are priced in single precision, whose last digit depends on NumPy's version.
        of_a_total = 1e-5 if place.startswith("forecasts.") else 1e-7
        close = approx(then, rel=of_a_total if place.endswith(".total") else 1e-4, abs=1e-9)
        assert now == close, place
    else:
        assert now == then, place


@pytest.mark.slow
@pytest.mark.parametrize("step", PROGRAM, ids=lambda step: step.__name__)
def test_the_program_gets_the_answers_of_the_second_release(step):
    recorded = json.loads((Path(__file__).parents[1] / "data/second_release.json").read_text())
    # This program meets two corrections. It prices a vendor's stock where there is none.
    del recorded["random_customers"]["no vendor"]["prices"]
    now = step()
    if step is plans:  # and K2 = −1, which was not searched, is cheaper for this steady flow
        (then,), (row,) = (results["extremes"]["rows"] for results in (recorded["plans"], now))
        assert (row["reorder_multiple"], row["total"] < then["total"]) == (-1, True)
        recorded["plans"]["extremes"]["rows"] = [{name: then[name] for name in ("a1", "a2", "a3")}]
    assert_kept(now, recorded[step.__name__], step.__name__)


if __name__ == "__main__":
    print(f"Recording {fsc.__file__}", file=sys.stderr)
    print(json.dumps({step.__name__: step() for step in PROGRAM}, indent=1))
