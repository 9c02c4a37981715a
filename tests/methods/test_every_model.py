"""The contract that every cost model keeps."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import fsc
from fsc.inventory.batch import Policies
from fsc.methods import solve_all
from fsc.methods.models import MODELS
from tests.cases import example

RULES = {
    "pack_size": {"pack_size": 7},
    "min_fill_rate": {"min_fill_rate": 0.9999},
    "sale_size": {"sale_size": 2},
    "arrivals": {"arrivals": "random"},
    "review_period": {"review_period": 0.02},
    **{
        f"{firm}_{name}": {firm: {name: value}}
        for firm in ("buyer", "vendor")
        for name, value in (
            ("shortest_lead_time", 0.01),
            ("longest_lead_time", 0.1),
            ("min_order", 200),
            ("max_order", 20),
        )
    },
}
every_model = pytest.mark.parametrize("model", MODELS)


@every_model
@pytest.mark.parametrize("name", RULES)
def test_an_input_either_changes_the_optimum_or_is_said_to_be_ignored(model, name):
    plain, given = (fsc.solve(example(model, **changes)) for changes in ({}, RULES[name]))
    said = any("is ignored" in warning for warning in given.costs.warnings)
    honoured = name in MODELS[model].honours
    assert (said, given.costs.total == plain.costs.total) == (not honoured, not honoured)


@every_model
def test_one_scenario_for_all_policies_prices_as_one_for_each(model):
    scenario, policies = example(model), [fsc.Policy(q, 22, 3, 2) for q in (21, 26, 40)]
    singly = [fsc.evaluate(scenario, policy) for policy in policies]
    for scenarios in ([scenario], [scenario] * 3):
        parts, fill_rate = MODELS[model].price(
            [s.problem for s in scenarios], Policies.of(policies)
        )
        assert parts.total == approx([costs.total for costs in singly])
        assert fill_rate == approx([costs.fill_rate for costs in singly])
        assert np.all((fill_rate > 0) & (fill_rate <= 1))


@every_model
def test_the_genetic_algorithm_comes_close_to_the_solver_and_does_not_beat_it(model):
    gap = fsc.run_ga(example(model), seed=1).costs.total / fsc.solve(example(model)).costs.total - 1
    assert -1e-9 < gap < 0.03


def test_a_mixed_list_is_solved_each_under_its_own_model():
    scenarios = [replace(example(), model=model) for model in [*MODELS, *MODELS]]
    assert solve_all(scenarios) == [fsc.solve(scenario) for scenario in scenarios]


def test_every_optional_input_is_tried_here():
    assert set(RULES) == set(fsc.problem.fields.RULES)
