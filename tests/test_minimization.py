import numpy as np
import pytest
from pytest import approx

import fsc
from fsc.fuzzy.criteria import USUAL_CRITERIA

A = fsc.Triangle(4, 8, 20)


def eoq(A, Q, h=0.225):
    return A * 1300 / Q + h * Q / 2


@pytest.mark.parametrize("criterion", [*USUAL_CRITERIA, "bisector", "mean of maxima"])
@pytest.mark.parametrize("increasing", [[], ["A"]])
def test_a_linear_cost_is_least_at_the_defuzzified_input(criterion, increasing):
    order_cost = A.defuzzify("centroid" if criterion == "mean" else criterion)
    best = fsc.minimize(eoq, {"Q": (1e-3, 1e7)}, {"A": A}, criterion, increasing=increasing)
    lot = (2 * order_cost * 1300 / 0.225) ** 0.5
    assert (best.decisions["Q"], best.value) == approx((lot, 0.225 * lot), rel=1e-5)
    assert best.cost.alpha_cut(0) == approx((eoq(4, lot), eoq(20, lot)), rel=1e-5)


@pytest.mark.parametrize("increasing", [[], ["h"], ["A", "h"]])
@pytest.mark.parametrize(
    ("criterion", "A_h"), [("mean", (32 / 3, 3)), ("graded mean", (28 / 3, 2.5))]
)
def test_several_fuzzy_inputs(criterion, A_h, increasing):
    given = {"A": A, "h": fsc.Triangle(1, 2, 6)}
    best = fsc.minimize(eoq, {"Q": (1, 2000)}, given, criterion, increasing=increasing)
    assert best.value == approx((2 * 1300 * A_h[0] * A_h[1]) ** 0.5, rel=1e-5)


def test_an_extreme_inside_the_box_counts():
    def cost(x, y, z):
        return (z - 1) ** 2 + 10 - z * ((x - 11) ** 2 + (y - 5) ** 2) / 50

    given = {"x": fsc.Triangle(10, 13, 25), "y": A}
    best = fsc.minimize(cost, {"z": (0, 3)}, given, "worst case")
    assert (best.decisions["z"], best.value) == approx((1, 10), rel=1e-3)


def test_it_repeats_counts_and_keeps_whole_decisions_in_their_range():
    def cost(Q, n, A):
        calls.append(len(np.unique([Q, n], axis=1).T))
        return eoq(A, Q) + (n - 13) ** 2

    calls, decisions = [], {"Q": (1, 2000), "n": range(0, 100, 5)}
    first, again = (fsc.minimize(cost, decisions, {"A": A}) for _ in range(2))
    assert (first.decisions, first.evaluations) == (again.decisions, again.evaluations)
    assert (first.decisions["n"], type(first.decisions["n"])) == (15, int)
    assert first.evaluations == approx(sum(calls) / 2, rel=0.05)


@pytest.mark.parametrize("criterion", USUAL_CRITERIA)
def test_an_infinite_cost_at_any_possible_input_forbids_the_decisions(criterion):
    def cost(A, Q):
        return np.where(Q < 30 * A, np.inf, eoq(A, Q))

    assert fsc.minimize(cost, {"Q": (1, 2000)}, {"A": A}, criterion).decisions["Q"] == approx(600)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(8))
def test_an_optimum_at_a_jump_is_found_for_every_seed(seed):
    def cost(x, Q):
        return Q + 40 * (x > Q)

    given = {"x": fsc.Triangle(10, 13, 25)}
    best = fsc.minimize(cost, {"Q": (0, 40)}, given, "necessity 0.83", seed=seed)
    assert best.value == approx(25 - 12 * 0.17, rel=1e-5)


def test_crisp_inputs_give_the_crisp_optimum_by_every_criterion():
    values = [fsc.minimize(eoq, {"Q": (1, 2000)}, {"A": 8}, c).value for c in USUAL_CRITERIA]
    assert values == approx([68.4105] * 6, abs=1e-4)
    assert fsc.minimize(lambda n: (n + 3) ** 2, {"n": range(-9, 9)}).decisions == {"n": -3}


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"function": lambda A, Q: 1 / 0}, "function: raised ZeroDivisionError"),
        ({"function": lambda A, Q: np.log(Q - 50)}, "returned NaN at A = .*, Q = "),
        ({"function": lambda A, Q: np.sum(Q)}, "returned one number"),
        ({"function": lambda A, Q: Q + np.inf}, "decisions: none was found"),
        ({"given": {"a": A}}, "a: is not an argument of the function, which takes A, Q, h"),
        ({"given": {}}, "missing a required argument: 'A'"),
        ({"given": {"A": (4, 8, 20)}}, r"A: \(4, 8, 20\) is not a number"),
        ({"given": {"A": A, "Q": 3}}, "Q: is both a decision and given"),
        ({"decisions": {"Q": (9, 1)}}, "Q: its lower bound, 9, is above its upper, 1"),
        ({"decisions": {"Q": (1, np.inf)}}, "Q: inf is not a finite number"),
        ({"decisions": {"Q": 300}}, "Q: 300 is neither two bounds"),
        ({"decisions": {"Q": range(0)}}, "is empty"),
        ({"decisions": {}}, "decisions: there are 0"),
        ({"decisions": ["Q"]}, "decisions: .* is not a mapping"),
        ({"criterion": "centriod"}, 'Did you mean "centroid"'),
        ({"criterion": "necessity 80"}, "needs a level from 0 to 1"),
        ({"increasing": ["B"]}, 'increasing: "B" is not known'),
        ({"seed": -1}, "seed: must be at least 0"),
    ],
)
def test_bad_input_names_the_cause(changes, message):
    call = {"function": eoq, "decisions": {"Q": (1, 2000)}, "given": {"A": A}} | changes
    with pytest.raises(fsc.InputError, match=message):
        fsc.minimize(**call)


@pytest.mark.parametrize(
    ("criterion", "best"), [("centroid", 219), ("signed distance", 204), ("graded mean", 177)]
)
def test_a_corner_that_moves_with_the_decision_does_not_hold_the_search(criterion, best):
    def cost(Q, demand, margin):
        return np.maximum(Q - demand, 0) + margin * np.maximum(demand - Q, 0)

    given = {"demand": fsc.Triangle(100, 130, 250), "margin": fsc.Triangle(3, 4, 6)}
    assert fsc.minimize(cost, {"Q": range(100, 251)}, given, criterion).decisions == {"Q": best}
    assert fsc.minimize(cost, {"Q": (100, 250)}, given, criterion).decisions["Q"] == approx(
        best, abs=0.8
    )
