from itertools import count

import numpy as np
import pytest
from pytest import approx

import fsc
from fsc.analysis import sweeps
from fsc.methods import solve_all
from fsc.problem.fields import LIMIT_INPUTS, RANDOM_INPUTS
from fsc.problem.parameters import PARAMETERS, value_of, with_values
from tests.cases import example


@pytest.mark.parametrize("model", ["tables", "equations", "operating"])
@pytest.mark.parametrize("name", sweeps.parameters_in_use(example("tables")))
def test_a_row_is_the_optimum_of_the_changed_scenario(model, name):
    value = 1.1 * value_of(example(model), name)
    row = fsc.sweep(example(model), name, [value_of(example(model), name), value]).iloc[1]
    best = fsc.solve(with_values(example(model), {name: value}))
    assert dict(row) == approx(
        {
            name: value,
            "total": best.costs.total,
            **best.costs.parts,
            **vars(best.policy),
            "fill_rate": best.costs.fill_rate,
        }
    )


def test_a_rate_stays_a_rate_when_the_lead_time_is_swept():
    def scenario(points, per, days):
        return example(
            demand=fsc.Triangle(*points), demand_per=per, buyer={"lead_time": f"{days} days"}
        )

    swept = fsc.sweep(scenario((1, 2, 4), "day", 7), "buyer_lead_time", [14 / 365])
    assert swept["total"][0] == approx(
        fsc.solve(scenario((14, 28, 56), "lead time", 14)).costs.total
    )


@pytest.mark.parametrize(
    ("name", "values", "message"),
    [
        ("a3", [25, 12], "a3: the value 12 makes the scenario invalid"),
        ("a1", [0], 'the value 0 .* "operating"'),
        ("a2", [float("nan")], "the value nan"),
        ("buyer_holding_cost", ["six"], 'the value "six"'),
        ("buyer_holding", [1], 'Did you mean "buyer_holding_cost"'),
        ("a3", count(25), "limit of 1,000"),
        ("a3", [], "from 1 value"),
        ("a3", 25, "not a list"),
    ],
)
def test_bad_sweeps(name, values, message):
    with pytest.raises(fsc.InputError, match=message):
        fsc.sweep(example("equations"), name, values)


def test_tornado_is_sorted_and_keeps_demand_in_order():
    frame = sweeps.tornado(solve_all, example(), 0.5).set_index("parameter")
    assert set(frame.index) == set(PARAMETERS) - {
        "annual_demand",
        *RANDOM_INPUTS,
        *LIMIT_INPUTS,
        "width",
        "min_fill_rate",
    }  # "operating" does not use it
    assert (frame["total_raised"] - frame["total_lowered"]).abs().is_monotonic_decreasing
    assert (frame.loc["a1", "raised_to"], frame.loc["a3", "lowered_to"]) == (13, 13)
    assert frame.loc["buyer_holding_cost", "total_raised"] == approx(
        fsc.solve(example(buyer={"holding_cost": 9})).costs.total
    )


def test_a_grid_leaves_out_pairs_that_are_not_scenarios():
    grid = sweeps.grid(solve_all, example("equations"), "a2", "a3", 5)
    assert (np.isnan(grid.totals) == (grid.across_values > grid.up_values[:, None])).all()
    a2, a3, total = grid.to_frame().iloc[7]
    assert total == approx(
        fsc.solve(example("equations", demand=fsc.Triangle(10, a2, a3))).costs.total
    )


def test_tornado_ranks_an_input_that_lowers_the_cost_both_ways_above_one_with_no_effect():
    order = list(sweeps.tornado(solve_all, fsc.paper_example(), 0.2)["parameter"])
    assert order.index("vendor_lead_time") < order.index("buyer_shortage_cost")
