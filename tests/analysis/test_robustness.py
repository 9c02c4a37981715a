"""The total's range and the regret under fuzzy costs, against crisp solves and prices."""

import json
from dataclasses import replace
from itertools import product

import numpy as np
import pandas as pd
import pytest
from click.testing import CliRunner
from pytest import approx

import fsc
from fsc.analysis.true_demand import at_levels
from fsc.cli import main
from fsc.problem.examples import CHAIN
from tests.cases import example, random_scenario, with_cost_ranges

NAMES = ("order_cost", "holding_cost", "shortage_cost")


def crisp(scenario, choose):
    """With `choose(cost)` in place of each fuzzy cost."""

    def firm(own):
        return replace(own, **{name: choose(cost) for name, cost in own.fuzzy_costs.items()})

    if isinstance(scenario, fsc.Scenario):
        return replace(scenario, buyer=firm(scenario.buyer), vendor=firm(scenario.vendor))
    buyers = [replace(buyer, firm=firm(buyer.firm)) for buyer in scenario.buyers]
    return replace(scenario, vendor=firm(scenario.vendor), buyers=buyers)


def blurred(scenario, rng):
    def firm(own):
        spreads = {
            name: np.sort(rng.uniform(0.3, 2.5, rng.integers(3, 5))) * getattr(own, name)
            for name in NAMES
        }
        return replace(own, **{name: "..".join(map(str, x)) for name, x in spreads.items()})

    return replace(scenario, buyer=firm(scenario.buyer), vendor=firm(scenario.vendor))


@pytest.mark.parametrize(
    ("model", "total", "policy", "total_range", "regret"),
    [
        ("tables", 327.86, (26.27, 25, 3, 2), (229.71, 451.70), 25.76),
        ("equations", 388.72, (20, 25, 5, 5), (265.58, 543.55), 24.90),
        ("operating", 504.17, (49.27, 21.91, 2, 1), (354.87, 693.37), 38.46),
    ],
)
def test_the_reference_rows(model, total, policy, total_range, regret, tmp_path):
    file = tmp_path / "scenario.json"
    file.write_text(json.dumps(with_cost_ranges(model).to_dict()))
    found = json.loads(CliRunner().invoke(main, ["solve", str(file), "--json"]).stdout)
    figures = (
        found["total"],
        *found["policy"].values(),
        *found["total_range"],
        found["worst_regret"],
    )
    assert [round(x, 2) for x in figures] == [total, *policy, *total_range, regret]
    said = CliRunner().invoke(main, ["solve", str(file)]).stdout
    assert f"at most {regret:.2f} a year from the best one" in said


SEEDED = [
    *(example(model) for model in ("tables", "equations", "operating")),
    example(sale_size=2, min_fill_rate=0.97),
    example(vendor={"lead_time": 0}),
    example("equations", buyer={"shortage_cost": 0.01}, vendor={"shortage_cost": 0.01}),
    *(random_scenario(seed, "equations") for seed in range(3)),
    *(random_scenario(seed, "operating", rules=True) for seed in range(3, 7)),
]


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(len(SEEDED)))
def test_no_costs_in_the_ranges_have_more_regret_or_another_total(seed):
    rng = np.random.default_rng(seed)
    scenario = blurred(SEEDED[seed], rng)
    policy, risk = fsc.solve(scenario).policy, fsc.robustness(scenario)
    slack = 1e-6 * abs(risk.total)
    for _ in range(12):  # the beta distribution favours the ends, where regret is greatest
        true = crisp(scenario, lambda c: c.low + (c.high - c.low) * rng.beta(0.3, 0.3))
        total = fsc.evaluate(true, policy).total
        assert total - fsc.solve(true).costs.total <= risk.worst_regret + slack
        assert risk.total_range[0] - slack <= total <= risk.total_range[1] + slack
    ends = iter(risk.worst_costs.values())
    worst = crisp(scenario, lambda cost: next(ends) if cost.low < cost.high else cost.low)
    reached = fsc.evaluate(worst, policy).total - fsc.solve(worst).costs.total
    assert reached == approx(risk.worst_regret, abs=slack)


@pytest.mark.parametrize("alpha", [0, 0.3, 1])
def test_the_ends_swap_where_a_cost_is_paid_on_negative_stock(alpha):
    scenario = example("equations", buyer={"holding_cost": "2..5..7..9", "order_cost": "3..5..9"})
    policy = fsc.Policy(4, 10, 3, 12)
    assert fsc.evaluate(scenario, policy).buyer_holding < 0
    cuts = (cost.alpha_cut(alpha) for cost in (scenario.buyer.holding_cost, fsc.Triangle(3, 5, 9)))
    totals = [
        fsc.evaluate(example("equations", buyer={"holding_cost": h, "order_cost": a}), policy).total
        for h, a in product(*cuts)
    ]
    found = fsc.robustness(scenario, policy).fuzzy_total.alpha_cut(alpha)
    assert found == approx((min(totals), max(totals)))


def test_costs_are_ranked_by_the_regret_of_each_alone():
    scenario = with_cost_ranges()
    policy, ranked = fsc.solve(scenario).policy, fsc.robustness(scenario).regret_by_cost
    at_centroids = crisp(scenario, lambda cost: cost.centroid)
    for key, regret in ranked.items():
        firm, _, name = key.partition("_")
        own = getattr(at_centroids, firm)
        ends = (replace(own, **{name: end}) for end in scenario.input(key).alpha_cut(0))
        truths = [replace(at_centroids, **{firm: end}) for end in ends]
        gaps = [fsc.evaluate(t, policy).total - fsc.solve(t).costs.total for t in truths]
        assert regret == approx(max(gaps), abs=1e-6)
    assert len(ranked) == 5
    assert list(ranked.values()) == sorted(ranked.values(), reverse=True)


def test_crisp_costs_risk_nothing_and_a_poor_policy_has_its_excess_for_regret():
    best = fsc.robustness(example())
    assert (best.total_range, best.worst_regret) == ((best.total, best.total), 0)
    poor = fsc.robustness(example(), fsc.Policy(20, 25, 5, 5))
    assert poor.worst_regret == approx(574.80 - 464.01, abs=0.01)


def test_a_free_order_does_not_take_the_warehouse_away():
    scenario = example(vendor={"lead_time": 0, "order_cost": "0..10..15"})
    nearly = example(vendor={"lead_time": 0, "order_cost": "0.000001..10..15"})
    assert fsc.robustness(scenario).worst_regret == approx(
        fsc.robustness(nearly).worst_regret, 1e-5
    )


def test_a_network_has_a_range_and_no_regret(tmp_path):
    first, *others = CHAIN.buyers[:2]
    first = replace(first, firm=replace(first.firm, order_cost="5..10..30"))
    network = fsc.Network(replace(CHAIN.vendor, holding_cost="1..2..3..6"), [first, *others])
    best, risk = fsc.solve(network), fsc.robustness(network)
    assert best == fsc.solve(crisp(network, lambda cost: cost.centroid))
    ends = [crisp(network, lambda cost, i=i: cost.points[i]) for i in (0, -1)]
    assert risk.total_range == approx([fsc.evaluate(end, best.policy).total for end in ends])
    (tmp_path / "n.json").write_text(json.dumps(network.to_dict()))
    found = json.loads(
        CliRunner().invoke(main, ["solve", str(tmp_path / "n.json"), "--json"]).stdout
    )
    assert (found["total_range"], risk.worst_regret) == (approx(risk.total_range), None)
    assert "worst_regret" not in found


@pytest.mark.parametrize("sale_size", [None, 1])
@pytest.mark.parametrize("alpha", [0, 0.6])
def test_the_fuzzy_annual_cost_ranges_over_demand_and_costs(sale_size, alpha):
    scenario = replace(with_cost_ranges(), sale_size=sale_size)
    policy = fsc.solve(scenario).policy
    levels = np.linspace(*scenario.demand.alpha_cut(alpha), 60 if sale_size else 20_001)
    cheap, dear = (
        at_levels(crisp(scenario, lambda cost, i=i: cost.alpha_cut(alpha)[i]), policy, levels).total
        for i in (0, 1)
    )
    assert fsc.fuzzy_cost(scenario, policy).alpha_cut(alpha) == approx(
        (cheap.min(), dear.max()), rel=2e-3
    )


def test_the_simulator_and_the_genetic_algorithm_use_centroids_and_say_so():
    scenario, policy = with_cost_ranges(), fsc.Policy(49, 22, 2, 1)
    for run in (
        lambda s: fsc.simulate(s, policy, 2, 20, seed=1).costs,
        lambda s: fsc.run_ga(s, seed=1, generations=3).costs,
    ):
        fuzzy, plain = run(scenario), run(crisp(scenario, lambda cost: cost.centroid))
        assert fuzzy.total == plain.total
        (said,) = set(fuzzy.warnings) - set(plain.warnings)
        assert "at its centroid" in said


@pytest.mark.parametrize(
    ("cells", "same"),
    [
        ({"order cost": "3..6..9"}, {"order cost": 6}),
        ({"order cost": fsc.Trapezoid(3, 4, 8, 9)}, {"order cost": 6}),
        ({"holding cost": "1..2..3 per month"}, {"holding cost": 24}),
        ({"holding cost": "20..30..40%", "unit cost": 10}, {"holding %": 30, "unit cost": 10}),
        ({"holding %": "0.2..0.3..0.4", "unit cost": 10}, {"holding %": 30, "unit cost": 10}),
        ({"shortage cost": "€1,5..€2..€2,5"}, {"shortage cost": 2}),
        ({"vendor_order_cost": "10..50..90"}, {"vendor_order_cost": 50}),
    ],
)
def test_a_list_takes_ranges(cells, same):
    item = {"item": "Tea", "a1": 10, "a2": 13, "a3": 25}
    fuzzy, plain = (fsc.plan(pd.DataFrame([item | given])).iloc[0] for given in (cells, same))
    assert (fuzzy["error"], fuzzy["total"]) == ("", approx(plain["total"]))


def test_a_lists_defaults_take_ranges_and_a_bad_cell_fails_its_row_alone():
    rows = [{"item": name, "a1": 10, "a2": 13, "a3": 25, "unit cost": 10} for name in "AB"]
    ranges = {"vendor_order_cost": fsc.Triangle(50, 100, 150), "holding_share": "20..25..30%"}
    found = fsc.plan(pd.DataFrame(rows).assign(order_cost=["20", "9..5..3"]), defaults=ranges)
    assert found["total"][0] == approx(fsc.plan(pd.DataFrame(rows))["total"][0])
    assert "its “at least”, 9, is above" in found["error"][1]
