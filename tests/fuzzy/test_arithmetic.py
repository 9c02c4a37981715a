import math
import operator
import pickle
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given
from pytest import approx

import fsc
from tests.cases import example, random_demand, seeds

X, Y = fsc.Triangle(10, 13, 25), fsc.Trapezoid(1, 2, 3, 5)
OPERATIONS = [operator.add, operator.sub, operator.mul, operator.truediv]


@pytest.mark.parametrize("operation", OPERATIONS)
@given(seeds)
def test_each_cut_is_the_range_over_the_operands_cuts(operation, seed):
    rng = np.random.default_rng(seed)
    first, second = random_demand(rng), random_demand(rng)
    shift = first.high * rng.choice([0, 0.7, 2])  # so that a side may span zero, or lie below it
    result = operation(first - shift, second)
    for alpha in (0, rng.random(), 1):
        a, b = (np.linspace(*number.alpha_cut(alpha), 9) for number in (first, second))
        values = operation(a[:, None] - shift, b)
        size = max(abs(result.low), abs(result.high))
        assert result.alpha_cut(alpha) == approx((values.min(), values.max()), abs=5e-4 * size)


@pytest.mark.parametrize(
    ("result", "cut"),
    [
        (3 + X, (14.5, 22)),
        (3 - X, (-16, -8.5)),
        (np.float64(2) * X, (23, 38)),
        (np.float64(3) - X, (-16, -8.5)),
        (X / -2, (-9.5, -5.75)),
        (437 / X, (23, 38)),
        (-X, (-19, -11.5)),
        (X - X, (-7.5, 7.5)),
        ((X - 14) ** 2, (0, 25)),
        (Y**0.5, (1.5**0.5, 2)),
        (Y**-1, (0.25, 1 / 1.5)),
        (sum([X] * 2000), (23_000, 38_000)),
    ],
)
def test_crisp_operands_and_powers(result, cut):
    assert result.alpha_cut(0.5) == approx(cut)


def test_membership_is_the_inverse_of_the_cuts():
    product = X * Y
    assert product.membership(product.alpha_cut(0.3)) == approx([0.3, 0.3])
    assert product.membership([9.9, 10, 26, 39, 125, 126]).tolist() == [0, 0, 1, 1, 0, 0]
    upright = fsc.Triangle(4, 4, 6) + 0
    assert upright.membership([3.99, 4, 5]) == approx([0, 1, 0.5])
    assert (fsc.Triangle(4, 4, 4) * 2).membership([7.9, 8, 8.1]).tolist() == [0, 1, 0]


@pytest.mark.parametrize(
    ("calculation", "message"),
    [
        (lambda: 1 / (X - 12), "divisor: runs from -2 to 13, and so may be 0"),
        (lambda: X / fsc.Triangle(0, 1, 2), "divisor: runs from 0 to 2"),
        (lambda: X / 0, "divisor: is 0"),
        (lambda: (X - 12) ** -1, "divisor"),
        (lambda: (X - 12) ** 0.5, "exponent: 0.5 is not whole"),
        (lambda: X**Y, "fsc.extend"),
        (lambda: X + float("nan"), "operand: nan is not a finite number"),
        (lambda: X**400, "too large"),
        (lambda: (X + Y).membership("high"), 'x: "high" is not a number'),
        (lambda: (X + Y).alpha_cut(2), "alpha: must lie between 0 and 1"),
        (lambda: example(demand=X + Y), "demand: is a computed fuzzy number"),
        (lambda: fsc.Firm(X * 2, 1, 1, 1), "order_cost: is a computed fuzzy number"),
    ],
)
def test_what_cannot_be_worked_out_says_why(calculation, message):
    with pytest.raises(fsc.InputError, match=message):
        calculation()


@pytest.mark.parametrize("number", [X, fsc.Bell(1, 2, 4), X - X, fsc.Triangle(3, 3, 3)])
def test_a_number_draws_itself_as_plain_svg(number):
    picture = ElementTree.fromstring(number._repr_svg_())
    tags = {element.tag.partition("}")[2] for element in picture.iter()}
    assert tags == {"svg", "title", "path", "polyline", "text"}
    assert f"{number.high:g}" in [element.text for element in picture]
    corners = [point.split(",") for point in picture.find("{*}polyline").get("points").split()]
    assert np.isfinite(np.array(corners, dtype=float)).all()


def test_results_can_go_to_another_process():
    for number in (X * Y, fsc.fuzzy_cost(example(), fsc.Policy(50, 23, 2, 1))):
        assert pickle.loads(pickle.dumps(number)).alpha_cut(0.3) == number.alpha_cut(0.3)


@pytest.mark.parametrize("function", [np.sqrt, math.sqrt, lambda x: np.maximum(x, 0)])
def test_a_crisp_function_points_to_extend(function):
    with pytest.raises(TypeError, match=r"fsc\.extend"):
        function(X)
