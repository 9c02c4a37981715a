"""The paper's chain by each criterion. The stored optima are from a separate, slow search."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from pytest import approx

import fsc
from fsc.fuzzy.criteria import USUAL_CRITERIA
from fsc.inventory import constraints
from fsc.problem.examples import CHAIN
from tests import oracles
from tests.cases import example, for_criteria, seeds, stored, with_cost_ranges, with_order_limits

STORED = stored("criteria_optima")
# What each criterion makes of the paper's example under each one's best policy.
TABLE = {
    "mean": [464.0, 1278.5, 511.2, 465.4, 523.5, 3224.0],
    "centroid": [473.0, 474.0, 476.6, 479.4, 496.5, 542.7],
    "signed distance": [468.6, 481.9, 474.7, 474.0, 490.8, 629.3],
    "graded mean": [467.4, 1381.8, 541.6, 462.8, 623.7, 3380.5],
    "necessity 0.8": [521.6, 1737.6, 708.1, 495.4, 458.8, 3605.8],
    "worst case": [492.8, 492.8, 492.8, 492.8, 492.9, 492.9],
}


def value(scenario, policy, criterion):
    if criterion == "mean":
        return fsc.evaluate(scenario, policy).total
    return fsc.fuzzy_cost(scenario, policy).defuzzify(criterion)


@pytest.mark.parametrize("best_for", TABLE)
def test_the_table_of_what_each_criterion_makes_of_the_others(best_for):
    policy = fsc.Policy(*STORED["paper"]["best"][best_for]["policy"])
    found = [value(example(), policy, criterion) for criterion in USUAL_CRITERIA]
    assert found == approx(TABLE[best_for], rel=5e-4)


@pytest.mark.parametrize("case", STORED)
@pytest.mark.parametrize("criterion", USUAL_CRITERIA)
def test_a_stored_optimum_is_priced_and_matched(case, criterion):
    scenario, best = (
        fsc.Scenario.from_dict(STORED[case]["scenario"]),
        STORED[case]["best"][criterion],
    )
    assert value(scenario, fsc.Policy(*best["policy"]), criterion) == approx(
        best["value"], rel=1e-4
    )
    found = fsc.solve(scenario, criterion=criterion)
    assert found.value <= best["value"] * (1 + 1e-4)
    assert found.value == approx(value(scenario, found.policy, criterion))
    assert found.costs == fsc.evaluate(scenario, found.policy)


@pytest.mark.slow
@given(seeds)
@settings(max_examples=12)
def test_a_random_search_does_not_beat_it_and_every_rule_is_kept(seed):
    scenario, criterion = for_criteria(seed), USUAL_CRITERIA[1 + seed % 5]
    if seed % 3 == 0:
        scenario = with_order_limits(seed, scenario)
    searched = oracles.random_search(scenario, rounds=6, size=250, criterion=criterion)
    try:
        found = fsc.solve(scenario, criterion=criterion)
    except fsc.InputError:
        assert searched == np.inf
        return
    assert found.value <= 1.002 * searched
    assert constraints.meets_target(scenario.problem.shop, found.costs)
    assert constraints.keeps_to_packs(scenario.problem, found.policy)
    assert constraints.broken_limits(scenario.problem, found.policy) == []


@pytest.mark.slow
@pytest.mark.parametrize("criterion", USUAL_CRITERIA[1:])
def test_packs_a_target_and_fuzzy_costs_agree_with_enumeration(criterion):
    demand = fsc.Trapezoid(8, 12, 15, 25)
    scenario = replace(with_cost_ranges(), demand=demand, pack_size=12, min_fill_rate=0.999)
    grid = np.meshgrid(
        np.arange(12.0, 100, 12), np.arange(15.0, 45), [1, 2, 3, 4], [-1, 0, 1, 2, 3]
    )
    x, cost = np.reshape(grid, (4, -1)), fsc.objective(scenario, criterion)
    least = cost(x)[cost.violation(x) == 0].min()
    assert fsc.solve(scenario, criterion=criterion).value == approx(least, rel=1e-4)


@pytest.mark.parametrize("criterion", ["centroid", "worst case"])
def test_with_crisp_inputs_a_criterion_is_the_crisp_cost(criterion):
    scenario = example(demand=fsc.Triangle(13, 13, 13))
    assert fsc.solve(scenario, criterion=criterion).value == approx(fsc.solve(scenario).value)


def test_a_buyer_with_no_vendor_orders_direct():
    found = fsc.solve(replace(example(), vendor=None), criterion="worst case")
    assert (found.policy.order_multiple, found.policy.reorder_multiple) == (1, -1)


def test_the_fuzzy_cost_is_the_extension_of_the_crisp_one():
    scenario, policy = example(demand=fsc.Bell(5, 13, 25)), fsc.Policy(20, 18, 5, 1)
    extended = fsc.extend(
        lambda x: oracles.operating_parts_at(scenario, policy, x)[:6].sum(axis=0), scenario.demand
    )
    cost = fsc.fuzzy_cost(scenario, policy)
    for criterion in (*USUAL_CRITERIA[1:], "bisector"):
        assert cost.defuzzify(criterion) == approx(extended.defuzzify(criterion), rel=5e-4)
    assert cost.membership([400, 900, 2000]) == approx(
        extended.membership([400, 900, 2000]), abs=1e-3
    )


@pytest.mark.parametrize(
    ("scenario", "message"),
    [
        (example(sale_size=1), 'only for a steady flow. Set arrivals="steady"'),
        (example("tables"), '"tables" does not have. Set model="operating"'),
        (CHAIN, "not a network. solve gives"),
    ],
)
def test_a_refusal_says_what_can_be_done(scenario, message):
    with pytest.raises(fsc.InputError, match=f"criterion: .*{message}"):
        fsc.solve(scenario, criterion="worst case")


@pytest.mark.parametrize("scenario", [example("equations"), CHAIN])
def test_only_operating_has_a_fuzzy_cost(scenario):
    with pytest.raises(fsc.InputError, match="scenario: a fuzzy cost"):
        fsc.fuzzy_cost(scenario, fsc.Policy(50, 23, 2, 1))
