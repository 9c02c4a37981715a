"""The reference figures are from a separate, slow search."""

import numpy as np
import pytest
from hypothesis import given, settings
from pytest import approx

import fsc
from fsc.fuzzy.criteria import USUAL_CRITERIA
from fsc.related import MODELS
from tests.cases import log_uniform, seeds

CRITERIA = ("crisp", "mean", "centroid", "signed distance", "graded mean", "worst case")
# For each of `CRITERIA`, the decisions and then the value.
OPTIMA = {
    "eoq": [
        (304.05, 68.411),
        *[(351.08, 78.994)] * 2,
        (339.93, 76.485),
        (328.41, 73.892),
        (480.74, 108.167),
    ],
    "backorders": [
        *[(310.81, 13.38, 66.921), (310.17, 9.09, 67.060), (309.76, 9.11, 67.148)],
        *[(309.93, 9.52, 67.111), (310.25, 10.47, 67.044), (307.75, 8.83, 67.587)],
    ],
    "newsvendor": [(13, 0), (19, 5), (20.80, 5.875), (19.27, 5.739), (16.99, 4.379), (22, 12)],
    "lead_time": [
        *[(157.69, 2.31, 3, 3726.30), *[(163.44, 2.37, 3, 3854.80)] * 2],
        *[(162.02, 2.35, 3, 3823.20), (160.59, 2.34, 3, 3791.26), (184.34, 2.57, 3, 4320.69)],
    ],
    "joint_lot_size": [
        *[(110.34, 5, 1903.29), *[(123.58, 5, 2039.12)] * 2],
        *[(120.30, 5, 2007.49), (117.00, 5, 1974.37), (123.29, 8, 2311.66)],
    ],
    "serial_chain": [
        *[(26, 26, 39, 0), (41.5, 43.3, 67.8, 27.114), (45.4, 46.1, 74.2, 31.362)],
        *[(41.5, 47.0, 72.7, 32.542), (37.2, 41.5, 65.8, 27.809), (43.9, 50, 75, 55.350)],
    ],
}
CHAIN = MODELS["serial_chain"]


@pytest.mark.parametrize("name", OPTIMA)
@pytest.mark.parametrize("criterion", CRITERIA)
def test_the_examples_optima(name, criterion):
    model, (*decisions, value) = MODELS[name], OPTIMA[name][CRITERIA.index(criterion)]
    best = model.solve(**model.most_likely()) if criterion == "crisp" else model.solve(criterion)
    assert best.value == approx(value, rel=2e-6, abs=1e-3 if value < 1000 else 6e-3)
    assert list(best.decisions.values()) == approx(decisions, rel=4e-3)


@pytest.mark.parametrize(
    ("distribution", "values"),
    [
        ("worst case", [4048.20, 3726.30, 3474.86, 3225.61]),
        ("normal", [2991.85, 2941.68, 2890.56, 2832.00]),
    ],
)
def test_the_lead_time_model_by_the_share_that_waits(distribution, values):
    solve = MODELS["lead_time"].solve
    found = [solve(D=600, beta=beta, distribution=distribution).value for beta in (0, 0.5, 0.8, 1)]
    assert found == approx(values, abs=0.006)


def test_one_lead_time_gives_the_example_of_stockpyl():
    model = MODELS["lead_time"]
    inputs = {"D": 1300, "sigma": 150 / 52**0.5, "A": 8, "h": 0.225, "pi": 7.5, "beta": 1}
    inputs |= {"crashing": {52 / 12: 0}, "distribution": "normal"}
    best = model.solve(**inputs)
    point = model.derived(**inputs, **best.decisions)["r"]
    assert (point, best.decisions["Q"], best.value) == approx((213.97, 318.59, 95.451), abs=0.005)


def test_a_fuzzy_lead_time_in_the_chain():
    levels, inputs = {"S1": 42, "S2": 47, "S3": 73}, {"n3": fsc.Triangle(2, 3, 5)}
    found = CHAIN.evaluate(levels, **inputs)
    assert found.cost.alpha_cut(0) == approx((0, 567), abs=0.3)
    assert found.cost.alpha_cut(0.5) == approx((7.6, 46.7), abs=0.06)
    values = [found.value, *map(found.cost.defuzzify, CRITERIA[2:5])]
    assert values == approx([32.78, 170.7, 78.07, 44.20], rel=3e-3)


@given(seeds)
@settings(max_examples=12)
def test_crisp_inputs_give_the_closed_forms(seed):
    rng = np.random.default_rng(seed)
    D, A, S, h, hA, p = (log_uniform(rng, 0.1, 1e4) for _ in range(6))
    busy = rng.uniform(0.05, 0.95)
    lots = np.arange(1, 1e5)
    joint = np.sqrt(2 * D * (A + S / lots) * (h + hA * (lots * (1 - busy) - 1 + 2 * busy))).min()
    found = [
        MODELS["eoq"].solve(D=D, A=A, h=h),
        MODELS["backorders"].solve(D=D, A=A, h=h, p=p, e=1),
        MODELS["joint_lot_size"].solve(D=D, P=D / busy, A=A, S=S, hB=h, hA=hA),
    ]
    plain = (2 * A * D * h) ** 0.5
    assert [best.value for best in found] == approx(
        [plain, plain * (p / (h + p)) ** 0.5, joint], 1e-5
    )


def simulated(levels, periods, holding, penalty, demand):
    """The cost in the last of many periods. Stage 1's review is one of its `periods`."""
    waits = [periods[0] - 1, *periods[1:]]
    stock, owed = list(levels), [0.0] * len(levels)
    on_the_way = [[0.0] * wait for wait in waits]
    for _ in range(60):
        # Orders go up the chain at the start of a period, each to its stage's level.
        for i, level in enumerate(levels):
            is_top = i == len(levels) - 1
            position = stock[i] - owed[i] + sum(on_the_way[i]) + (0 if is_top else owed[i + 1])
            if is_top:
                shipped = level - position
            else:
                owed[i + 1] += level - position
        # Goods come down it, and then customers take theirs.
        for i in reversed(range(len(levels))):
            on_the_way[i].append(shipped)
            stock[i] += on_the_way[i].pop(0)
            owed[i] += demand * (i == 0)
            shipped = min(stock[i], owed[i])
            stock[i], owed[i] = stock[i] - shipped, owed[i] - shipped
    return np.dot(holding, stock) + penalty * owed[0]


@given(seeds)
@settings(max_examples=30)
def test_the_chain_agrees_with_a_simulation_by_periods(seed):
    rng = np.random.default_rng(seed)
    stages, demand = int(rng.integers(2, 7)), rng.uniform(1, 30)
    periods, holding = rng.integers(1, 5, stages), rng.uniform(0.1, 2, stages)
    levels = periods * demand * rng.uniform(0.3, 1.6, stages)
    inputs, decisions = {"stages": stages, "x": demand}, {}
    for i in range(stages):
        inputs |= {f"n{i + 1}": periods[i], f"h{i + 1}": holding[i]}
        decisions[f"S{i + 1}"] = levels[i]
    expected = simulated(levels, periods, holding, 9, demand)
    assert CHAIN.evaluate(decisions, **inputs).value == approx(expected)


@pytest.mark.slow
@pytest.mark.parametrize("name", MODELS)
def test_every_input_may_be_fuzzy_and_each_declared_increase_holds(name):
    model = MODELS[name]
    likely = model.most_likely()
    fuzzy = {
        i.name: fsc.Triangle(0.8, 1, 1.3).scaled(likely[i.name]) for i in model.inputs_in_use({})
    }
    best = {criterion: model.solve(criterion, **fuzzy) for criterion in USUAL_CRITERIA}
    for criterion, own in best.items():
        values = (
            model.evaluate(other.decisions, criterion, **fuzzy).value for other in best.values()
        )
        assert own.value <= 1.005 * min(values)
    decisions = best["worst case"].decisions
    for one in model.inputs_in_use({}):
        costs = [
            model.evaluate(decisions, **likely | {one.name: x}).value
            for x in fuzzy[one.name].points
        ]
        assert costs == sorted(costs) or not one.increasing


@pytest.mark.parametrize("name", MODELS)
def test_the_genetic_algorithm_comes_close_and_repeats(name):
    run, again = (MODELS[name].run_ga(seed=3, generations=40) for _ in range(2))
    assert -1e-6 < run.gap < 0.01 * run.exact.value
    assert run.found.decisions == again.found.decisions


@pytest.mark.parametrize(
    ("name", "inputs", "message"),
    [
        ("joint_lot_size", {"P": 1500}, "D: may be 1900, and must stay below the production rate"),
        ("eoq", {"h": fsc.Triangle(0, 1, 2)}, "h: must be above zero"),
        ("eoq", {"D": -5}, "D: must be above zero"),
        ("eoq", {"D": "many"}, 'D: "many" is not a number'),
        ("eoq", {"K": 3}, 'input: "K" is not known'),
        ("lead_time", {"beta": fsc.Triangle(0.5, 1, 1.5)}, "beta: must be at most 1"),
        ("lead_time", {"crashing": "8, 6, 4"}, "crashing: .* is not a table"),
        ("lead_time", {"crashing": "8: 0; 8: 3"}, "crashing: .* distinct weeks"),
        ("lead_time", {"crashing": {8: -1}}, "crashing: must be zero or more"),
        ("lead_time", {"distribution": "gamma"}, 'distribution: "gamma" is not known'),
        ("serial_chain", {"stages": 7}, "stages: 7 is not known. Choose from 2, 3, 4, 5, 6"),
        ("serial_chain", {"n5": 2}, 'input: "n5" is not known'),
    ],
)
def test_inputs_that_make_no_sense_name_the_field(name, inputs, message):
    with pytest.raises(fsc.InputError, match=message):
        MODELS[name].solve(**inputs)
