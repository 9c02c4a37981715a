import numpy as np
import pytest
import skfuzzy
from pytest import approx
from scipy.integrate import quad

import fsc
from fsc.fuzzy.criteria import USUAL_CRITERIA

TRIANGLES = [(10, 13, 25), (10, 22, 25), (0, 0, 40), (3, 17, 17), (5, 10, 15)]


@pytest.mark.parametrize("points", TRIANGLES)
@pytest.mark.parametrize(
    ("name", "theirs"),
    [("Centroid", "centroid"), ("Bisector", "bisector"), ("Mean of maxima", "mom")],
)
def test_against_scikit_fuzzy(points, name, theirs):
    x = np.arange(4 * points[0], 4 * points[-1] + 1) / 4
    expected = skfuzzy.defuzz(x, skfuzzy.trimf(x, points), theirs)
    assert fsc.Triangle(*points).defuzzify(name) == approx(expected)


@pytest.mark.parametrize(
    "number", [*(fsc.Triangle(*p) for p in TRIANGLES), fsc.Trapezoid(1, 2, 5, 9)]
)
def test_the_other_two_are_means_over_the_alpha_cuts(number):
    plain = quad(lambda alpha: np.mean(number.alpha_cut(alpha)), 0, 1)[0]
    graded = quad(lambda alpha: 2 * alpha * np.mean(number.alpha_cut(alpha)), 0, 1)[0]
    assert number.defuzzify("Signed distance") == approx(plain)
    assert number.defuzzify("graded_mean") == approx(graded)


def test_all_give_a_crisp_number_back():
    names = (*USUAL_CRITERIA[1:], "bisector", "mean of maxima")
    assert {fsc.Triangle(7, 7, 7).defuzzify(name) for name in names} == {7}


@pytest.mark.parametrize("name", ["centroid", "bisector"])
def test_a_bell_and_a_result_below_zero(name):
    for number in (fsc.Bell(10, 13, 25), fsc.Triangle(1, 2, 4) * (fsc.Bell(10, 13, 25) - 20)):
        x = np.linspace(number.low, number.high, 5001)
        assert number.defuzzify(name) == approx(skfuzzy.defuzz(x, number.membership(x), name), 1e-5)


def test_necessity_reads_the_upper_end_and_the_mean_needs_the_inputs():
    number = fsc.Triangle(10, 13, 25)
    assert [number.defuzzify(f"necessity {level}") for level in (0, 0.8, 1)] == approx(
        [13, 22.6, 25]
    )
    assert number.defuzzify("worst case") == 25
    with pytest.raises(fsc.InputError, match="an expected value over the inputs"):
        number.defuzzify("mean")
