import math

import numpy as np
import pytest
from hypothesis import given, settings
from pytest import approx

import fsc
from tests.cases import random_function, seeds

X, Y = fsc.Triangle(10, 13, 25), fsc.Trapezoid(1, 2, 3, 5)


@pytest.mark.parametrize(
    ("inputs", "grid", "error"), [(1, 50_001, 3e-4), (2, 201, 0.01), (3, 41, 0.01)]
)
@given(seed=seeds)
@settings(max_examples=20)
def test_cuts_agree_with_brute_force(inputs, grid, error, seed):
    function, numbers = random_function(seed, inputs)
    result = fsc.extend(function, *numbers)
    for alpha in (0, 0.37, 0.9, 1):
        box = np.meshgrid(*(np.linspace(*number.alpha_cut(alpha), grid) for number in numbers))
        values, room = function(*(x.ravel() for x in box)), error * (result.high - result.low)
        lower, upper = result.alpha_cut(alpha)
        assert lower <= values.min() + room
        assert upper >= values.max() - room
        # The grid can itself miss a corner of the function.
        assert (lower, upper) == approx((values.min(), values.max()), abs=3 * room)


def test_an_input_that_appears_twice_has_one_value():
    assert fsc.extend(lambda x: x - x, X).alpha_cut(0) == (0, 0)
    assert fsc.extend(lambda x: x * (30 - x), X).alpha_cut(0) == approx((125, 225))


def test_an_extreme_inside_a_wide_core_is_found():
    assert fsc.extend(lambda y: abs(y - 2.3), Y).core == approx((0, 0.7), abs=1e-3)


def test_the_ends_of_the_support_are_exact_for_one_input():
    assert repr(fsc.extend(lambda x: abs(x - 14), X)).startswith("<fuzzy number from 0 to 11,")
    assert "from 1 to 1.06865e+13" in repr(fsc.extend(np.exp, fsc.Triangle(0, 1, 30)))


def test_a_jump_is_placed_closely():
    step = fsc.extend(lambda x: np.where(x > 22.07, 100, 0), X)
    assert step.defuzzify("signed distance") == approx(50 * X.membership(22.07), rel=1e-3)


def test_inputs_may_be_named_crisp_or_computed():
    total = fsc.extend(lambda a, h, q: a / q + h * q, X + Y, q=2, h=fsc.Triangle(1, 1, 1))
    assert total.alpha_cut(0.5) == approx((8.5, 13.5))
    assert fsc.extend(np.sqrt, 9).alpha_cut(0) == (3, 3)


def test_a_monotone_function_of_many_inputs_is_exact():
    assert fsc.extend(lambda *x: sum(x) - 2 * x[0], *[X] * 10).alpha_cut(0.31) == approx(
        (9 * X - X).alpha_cut(0.31)
    )


def test_the_function_may_change_its_arguments():
    def doubled(x):
        x *= 2
        return x

    assert fsc.extend(doubled, X).alpha_cut(0) == (20, 50)


@pytest.mark.parametrize(
    ("function", "inputs", "message"),
    [
        (lambda x: {}["k"], [X], "function: raised KeyError: 'k'"),
        (lambda x: max(x, 12), [X], "raised ValueError: .* use np.maximum"),
        (math.sqrt, [X], "raised TypeError: .* np.sqrt"),
        (lambda x: np.sqrt(x - 12), [X], "returned NaN at input 1 = 10"),
        (lambda x: 1 / (x - 10), [X], "returned inf at input 1 = 10"),
        (lambda x, y: x + np.max(y - 2, 0), [X, Y], "another value for a point alone"),
        (lambda x: 1 / (x - 15.123456789), [X], "has no bound near the input 15.1235"),
        (lambda x: x * Y, [X], "with each fuzzy number as an input"),
        (np.sum, [X], "returned one number for arguments of the shape"),
        (lambda x: np.array([x, x]), [X], r"returned the shape \(2, "),
        (lambda x: None, [X], "returned None, not real numbers"),
        (lambda x: x * 1j, [X], "not real numbers"),
        (lambda x, y: x, [X], "missing a required argument: 'y'"),
        (lambda x: x, ["ten"], 'input 1: "ten" is not a number'),
        (lambda *x: sum(x), [X] * 11, "11 are fuzzy, above the limit of 10"),
        (3, [X], "function: 3 cannot be called"),
    ],
)
def test_bad_input_names_the_cause(function, inputs, message):
    with pytest.raises(fsc.InputError, match=message):
        fsc.extend(function, *inputs)
