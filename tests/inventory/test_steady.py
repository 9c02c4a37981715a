import numpy as np
import pytest
from hypothesis import given, settings
from pytest import approx

import fsc
from fsc.analysis.true_demand import at_levels, stock_out
from fsc.inventory.constraints import broken_limits
from fsc.methods import solve_all
from tests import oracles
from tests.cases import (
    NARROW_VALLEY,
    example,
    random_policy,
    random_scenario,
    seeds,
    with_order_limits,
)

FREE = {"shortage_cost": 0}


@pytest.mark.slow
@given(seeds)
@settings(max_examples=150)
def test_costs_and_fill_rate_equal_the_sum_over_lots(seed):
    scenario = random_scenario(seed, "operating")
    policy = random_policy(seed, scenario)
    *parts, short = oracles.operating_parts(scenario, policy)
    costs = fsc.evaluate(scenario, policy)
    assert list(costs.parts.values()) == approx(parts, abs=1e-7 * sum(parts))
    assert costs.fill_rate == approx(1 - short / scenario.implied_annual_demand, abs=1e-7)


@pytest.mark.slow
@pytest.mark.parametrize(
    "demand",
    [
        fsc.Triangle(10, 13, 25),
        fsc.Bell(0, 13, 25),
        fsc.Trapezoid(10, 13, 17, 25),
        fsc.Triangle(13, 13, 13),
    ],
)
def test_thousands_of_late_lots_are_summed_exactly(demand):
    scenario, policy = (
        example(demand=demand, vendor={"lead_time": 2}),
        fsc.Policy(1.7, 300, 1200, 90),
    )
    assert list(fsc.evaluate(scenario, policy).parts.values()) == approx(
        oracles.operating_parts(scenario, policy)[:6], rel=1e-7
    )


@pytest.mark.slow
@given(seeds)
def test_a_random_search_does_not_beat_the_optimum(seed):
    scenario = random_scenario(seed, "operating", rules=True)
    best = fsc.solve(scenario)
    assert best.costs.total <= oracles.random_search(scenario, rounds=8, size=500) * (1 + 1e-7)
    assert best.costs.fill_rate >= (scenario.min_fill_rate or 0) - 1e-12
    if scenario.pack_size:
        assert best.policy.order_quantity % scenario.pack_size == best.policy.reorder_point % 1 == 0


@pytest.mark.slow
@pytest.mark.parametrize(
    "demand", [fsc.Triangle(10, 13, 25), fsc.Bell(0, 3, 8), fsc.Triangle(13, 13, 13)]
)
@pytest.mark.parametrize("pack_size", [1, 6, 70])
@pytest.mark.parametrize(("target", "costs"), [(None, {}), (0.999, {}), (0.9, FREE), (1, FREE)])
def test_packs_and_targets_agree_with_brute_force(demand, pack_size, target, costs):
    scenario = example(
        demand=demand, pack_size=pack_size, min_fill_rate=target, buyer=costs, vendor=costs
    )
    grid = np.meshgrid(
        np.arange(pack_size, 145.0, pack_size),
        np.arange(130.0),
        np.arange(1.0, 6),
        np.arange(-1.0, 5),
    )
    best = oracles.allowed_totals(scenario, np.array(grid).reshape(4, -1)).min()
    assert fsc.solve(scenario).costs.total == approx(best, rel=1e-9)


def test_the_search_spreads_from_a_whole_reorder_point_that_beats_the_free_one():
    scenario = random_scenario(779, "operating", rules=True)
    assert fsc.solve(scenario).policy == fsc.Policy(1000, 92, 4, 42)


@pytest.mark.slow
@pytest.mark.parametrize("target", [0.8, 0.95, 0.999])
def test_a_target_alone_is_met_exactly_and_beats_a_dense_grid(target):
    scenario = example(min_fill_rate=target, buyer=FREE, vendor=FREE)
    best = fsc.solve(scenario).costs
    grid = np.meshgrid(
        np.linspace(15, 140, 126), np.linspace(0, 50, 101), np.arange(1.0, 5), np.arange(-1.0, 4)
    )
    assert target <= best.fill_rate < target + 1e-6
    assert best.total <= oracles.allowed_totals(scenario, np.array(grid).reshape(4, -1)).min()


def test_known_demand_lands_exactly_on_its_corner():
    scenario = example(demand=fsc.Triangle(13, 13, 13))
    best = fsc.solve(scenario)
    assert best.policy == fsc.Policy(52, 13, 2, 0)
    assert stock_out(scenario, best.policy)[1:] == (0, 0)


def test_what_is_missing_is_named():
    with pytest.raises(fsc.InputError, match=r"shortage cost or a target \(min_fill_rate\)"):
        fsc.solve(example(buyer=FREE, vendor=FREE))
    with pytest.raises(fsc.InputError, match="min_fill_rate: 95 cannot be met"):
        example(min_fill_rate=95)
    assert "waiting is free" in fsc.solve(example(buyer=FREE)).costs.warnings[0]


def test_a_policy_that_breaks_the_rules_is_priced_with_warnings():
    warnings = fsc.evaluate(
        example(pack_size=6, min_fill_rate=0.99), fsc.Policy(20, 12, 2, 2)
    ).warnings
    assert ["misses the target" in warnings[0], "whole packs" in warnings[1]] == [True, True]


def test_absurd_scales_are_refused_with_the_limit():
    with pytest.raises(fsc.InputError, match="limit of 1,000,000"):
        fsc.solve(example(vendor={"lead_time": 1e7}))


@pytest.mark.slow
@pytest.mark.parametrize("model", ["equations", "operating"])
def test_solving_together_gives_the_answers_of_solving_alone(model):
    scenarios = [random_scenario(seed, model, rules=True) for seed in range(24)]
    for together, scenario in zip(solve_all(scenarios), scenarios, strict=True):
        assert vars(together.policy) == approx(vars(fsc.solve(scenario).policy), rel=1e-9)


def test_stock_out_of_the_examples_optimum():
    assert stock_out(example(), fsc.solve(example()).policy)[1:] == approx((0.291, 0), abs=5e-4)
    assert stock_out(example(), fsc.Policy(50, 11.5, 2, 2))[1:] == approx((1, 0.5))
    assert stock_out(example(), fsc.Policy(20, 30, 1, 0)).threshold == approx(10)


@given(seeds)
def test_alpha_cuts_of_cost_agree_with_a_dense_search(seed):
    scenario = random_scenario(seed, "operating")
    policy = random_policy(seed, scenario)
    cost = fsc.fuzzy_cost(scenario, policy)
    jumps = (
        policy.reorder_multiple + 1e-9 + np.arange(1, policy.order_multiple + 1)
    ) * policy.order_quantity
    sides = np.outer(jumps / (scenario.lead_time_ratio or 1), [1 - 1e-11, 1 + 1e-11]).ravel()
    for alpha in (0, 0.4, 1):
        low, high = scenario.demand.alpha_cut(alpha)
        levels = np.concatenate([np.linspace(low, high, 8000), sides.clip(low, high)])
        totals = oracles.operating_parts_at(scenario, policy, levels)[:6].sum(axis=0)
        least, greatest = cost.alpha_cut(alpha)
        assert least <= totals.min() * (1 + 1e-7)
        assert greatest >= totals.max() * (1 - 1e-7)
        assert (least, greatest) == approx((totals.min(), totals.max()), abs=1e-3 * totals.max())


@pytest.mark.slow
@pytest.mark.parametrize("pack", [1, 3, 7, 13, 21])
@pytest.mark.parametrize("target", [None, 0.99, 1])
@pytest.mark.parametrize("scale", [10, 1000])
def test_a_larger_unit_gives_the_same_policy_in_clean_decimals(pack, target, scale):
    small = fsc.solve(example(pack_size=pack, min_fill_rate=target))
    large = fsc.solve(
        example(
            demand=fsc.Triangle(10 / scale, 13 / scale, 25 / scale),
            buyer={"holding_cost": 6 * scale, "shortage_cost": 4 * scale},
            vendor={"holding_cost": 2 * scale, "shortage_cost": 4 * scale},
            pack_size=pack / scale,
            min_fill_rate=target,
        )
    )
    lot, point, *multiples = vars(small.policy).values()
    assert large.policy == fsc.Policy(lot / scale, point / scale, *multiples)
    assert large.costs.total == approx(small.costs.total)


def test_a_pack_with_endless_decimals_is_still_ordered_whole():
    packs = fsc.solve(example(pack_size=7 / 3)).policy.order_quantity / (7 / 3)
    assert packs == approx(round(packs), rel=1e-12)


@pytest.mark.slow
def test_a_narrow_valley_is_followed_to_its_end():
    known = fsc.evaluate(NARROW_VALLEY, fsc.Policy(726.64, 62163, 6711, 27692))
    assert known.fill_rate >= 0.5
    assert fsc.solve(NARROW_VALLEY).costs.total <= known.total < 151_000


@given(seeds)
def test_the_cost_at_a_known_rate_equals_the_sum_over_lots(seed):
    scenario = random_scenario(seed, "operating")
    policy, demand = random_policy(seed, scenario), scenario.demand
    levels = np.linspace(demand.low, demand.high, 23)
    expected = oracles.operating_parts_at(scenario, policy, levels)[:6].sum(axis=0)
    assert at_levels(scenario, policy, levels).total == approx(expected, rel=1e-7)


def test_a_vendor_with_no_lead_time_orders_only_when_a_lot_waits():
    scenario = fsc.Scenario(
        fsc.Triangle(1000, 1000, 1000),
        fsc.Firm(400, 4, 0, 0),
        fsc.Firm(25, 5, 1000, "1/365"),
        model="operating",
        demand_per="year",
    )
    closed_form = min((2000 * (25 + 400 / n) * (5 + 4 * (n - 1))) ** 0.5 for n in range(1, 20))
    best = fsc.solve(scenario)
    assert (best.value, best.policy.reorder_multiple) == (approx(closed_form), -1)
    assert closed_form == approx(2012.46, abs=0.005)


def test_a_quick_supplier_is_found_by_the_genetic_algorithm_and_borne_out_by_the_simulator():
    scenario = example(vendor={"lead_time": "2 days", "shortage_cost": 0})
    best, run = fsc.solve(scenario), fsc.run_ga(scenario, seed=1)
    assert best.value == approx(403.39, abs=0.005)
    assert (run.policy.reorder_multiple, run.costs.total) == (-1, approx(best.value, rel=0.02))
    assert fsc.simulate(scenario, best.policy, seed=1).costs.total == approx(best.value, rel=1e-3)


@pytest.mark.slow
@given(seeds)
@settings(max_examples=40)
def test_order_limits_are_kept_and_a_random_search_does_not_beat_them(seed):
    scenario = with_order_limits(seed, random_scenario(seed, "operating", rules=True))
    searched = oracles.random_search(scenario, rounds=8, size=500)
    if searched == np.inf:  # the limits leave no order, or too few for chance to hit
        return
    best = fsc.solve(scenario)
    assert broken_limits(scenario.problem, best.policy) == []
    assert best.value <= searched * 1.001


@pytest.mark.parametrize("truck", [96, 97, 360])
def test_a_full_truck_of_whole_packs_agrees_with_brute_force(truck):
    limits = {"min_order": truck, "max_order": truck}
    scenario = example(vendor=limits, pack_size=1, arrivals="steady")
    lots = [lot for lot in range(1, truck + 1) if truck % lot == 0]
    lot, point, spare = np.reshape(np.meshgrid(lots, np.arange(40.0), np.arange(-1, 101)), (3, -1))
    best = oracles.allowed_totals(scenario, np.array([lot, point, truck / lot, spare])).min()
    assert fsc.solve(scenario).value == approx(best)


def test_limits_that_leave_no_order_are_named():
    scenario = example(
        buyer={"min_order": 60, "max_order": 70},
        vendor={"min_order": 80, "max_order": 110},
        arrivals="steady",
    )
    with pytest.raises(fsc.InputError, match=r"buyer\.min_order: no order quantity fits"):
        fsc.solve(scenario)
