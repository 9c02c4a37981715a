"""What a researcher needs to run experiments of their own."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import differential_evolution

import fsc
from fsc.inventory.lattice import Lattice
from fsc.problem.examples import CHAIN
from tests.cases import example

SCENARIOS = [
    *map(example, ("tables", "equations", "operating")),
    example(pack_size=6, min_fill_rate=0.999),
    example(sale_size=2),
    example(vendor={"lead_time": "2 days", "shortage_cost": 0}),
]


@pytest.mark.parametrize("scenario", SCENARIOS)
def test_the_objective_holds_the_optimum_and_prices_as_evaluate_does(scenario):
    cost, best = fsc.objective(scenario), fsc.solve(scenario)
    x = list(vars(best.policy).values())
    assert all(low <= value <= high for value, (low, high) in zip(x, cost.bounds, strict=True))
    assert (cost(x), cost.violation(x), cost.policy(x)) == (approx(best.value), 0, best.policy)
    many = np.random.default_rng(0).uniform(*np.transpose(cost.bounds), (5, 4)).T
    assert cost(many) == approx([fsc.evaluate(scenario, cost.policy(x)).total for x in many.T])


def test_violations_show_a_missed_target_and_a_broken_limit():
    scenario = example(min_fill_rate=0.99, buyer={"max_order": 40}, arrivals="steady")
    x = np.transpose([[35, 25, 2, 2], [35, 5, 2, 2], [50, 25, 2, 2]])
    missed = 0.99 - fsc.evaluate(scenario, fsc.Policy(35, 5, 2, 2)).fill_rate
    assert fsc.objective(scenario).violation(x) == approx([0, missed, 0.25])


@pytest.mark.slow
def test_scipy_can_search_it():
    cost = fsc.objective(example(), "worst case")
    options = {"integrality": cost.integrality, "vectorized": True, "updating": "deferred"}
    found = differential_evolution(cost, cost.bounds, **options, polish=False, rng=1, tol=1e-4)
    assert found.fun == approx(fsc.fuzzy_cost(example(), cost.policy(found.x)).high)
    assert 492.85 < found.fun < 560


@pytest.mark.parametrize(
    ("x", "message"),
    [([1, 2, 3], "x: has the shape"), ([0, 5, 1, 1], "order_quantity"), ("a", "x")],
)
def test_the_objective_refuses_what_is_no_policy(x, message):
    with pytest.raises(fsc.InputError, match=message):
        fsc.objective(example())(x)


def test_many_scenarios_in_one_call():
    assert fsc.solve(iter(SCENARIOS)) == [fsc.solve(scenario) for scenario in SCENARIOS]
    assert fsc.solve([]) == []
    (worst,) = fsc.solve([example()], criterion="worst case")
    assert worst.value == approx(492.857, abs=1e-3)
    with pytest.raises(fsc.InputError, match=r"scenarios\[1\].scenario: 3 is not a Scenario"):
        fsc.solve([example(), 3])


def test_each_firms_own_optimum():
    own = fsc.solve(example(), decentralised=True)
    assert (own.value, own.costs.buyer_total) == approx((490.88, 256.88), abs=0.005)
    quick = example(vendor={"lead_time": "2 days", "shortage_cost": 0})
    assert fsc.solve(quick, decentralised=True).policy.reorder_multiple == -1
    for scenario in (example("tables"), CHAIN):
        with pytest.raises(fsc.InputError, match="decentralised: is for one buyer"):
            fsc.solve(scenario, decentralised=True)


@pytest.mark.parametrize("model", ["tables", "operating"])
def test_a_genetic_run_counts_what_it_prices(model, monkeypatch):
    def counting(space, steps):
        priced.append(steps.shape[1])
        return keys(space, steps)

    priced, keys = [], Lattice.keys
    monkeypatch.setattr(Lattice, "keys", counting)
    run = fsc.run_ga(example(model), seed=1, population=31, generations=7)
    assert run.evaluations == sum(priced)


def test_a_sweep_of_the_width_keeps_the_shape_and_the_centroid():
    found = fsc.sweep(example(), "width", [0, 15, 30])
    demands = [fsc.Triangle(16, 16, 16), fsc.Triangle(10, 13, 25), fsc.Triangle(4, 10, 34)]
    assert found["width"].tolist() == approx([0, 15, 30])
    assert found["total"].tolist() == approx([fsc.solve(example(demand=d)).value for d in demands])
    with pytest.raises(fsc.InputError, match=r"width: the value 41 .* can be 40 wide"):
        fsc.sweep(example(), "width", [41])
    with pytest.raises(fsc.InputError, match="is crisp"):
        fsc.sweep(example(demand=demands[0]), "width", [4])


def test_a_sweep_of_the_target():
    found = fsc.sweep(example(), "min_fill_rate", [0.9, 0.9999])
    assert found["total"].tolist() == approx(
        [fsc.solve(replace(example(), min_fill_rate=x)).value for x in (None, 0.9999)]
    )
    with pytest.raises(fsc.InputError, match='min_fill_rate: is not used by "tables"'):
        fsc.sweep(example("tables"), "min_fill_rate", [0.9])
