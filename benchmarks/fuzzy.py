"""Fuzzy arithmetic beside scikit-fuzzy, and the criteria's speed and reliability."""

from concurrent.futures import ProcessPoolExecutor
from functools import cache, partial

import numpy as np
from scipy.optimize import differential_evolution
from skfuzzy import trimf
from skfuzzy.intervals import dsw_mult

import fsc
from benchmarks.peers import scipy_operating
from benchmarks.timing import heading, row, side_by_side, spread
from fsc.analysis.related import both_optima, cost_against
from fsc.arrays import Floats
from fsc.fuzzy.criteria import USUAL_CRITERIA
from fsc.related import Model
from tests.cases import for_criteria, random_function
from tests.oracles import random_search

_X, _Y = fsc.Triangle(10, 13, 25), fsc.Triangle(1, 2, 4)
_ALPHAS = np.random.default_rng(0).random(500)
_EXACT = _X.cuts(_ALPHAS) * _Y.cuts(_ALPHAS)
_FUNCTIONS, _SEEDS = 60, range(10_000, 10_200)  # none that the searches were tuned on


def _error(cuts: Floats) -> float:
    """The widest error of a cut's end, as a share of the support."""
    return float(np.abs(cuts - _EXACT).max() / (_X.high * _Y.high - _X.low * _Y.low))


def _theirs(levels: int) -> Floats:
    """Each universe has a point at both ends of every cut, so the peer is exact at its levels."""
    return dsw_mult(*_universes(levels), levels)


@cache
def _universes(levels: int) -> list[Floats]:
    found = []
    for number in (_X, _Y):
        x = np.unique(number.cuts(np.linspace(0, 1, levels)))
        found += [
            x,
            np.minimum(trimf(x, number.points) + 1e-12 * (number.low < x) * (x < number.high), 1),
        ]
    return found


def _their_error(levels: int) -> float:
    x, degree = _theirs(levels)
    sides = slice(levels), slice(None, levels - 1, -1)
    return _error(np.array([np.interp(_ALPHAS, degree[side], x[side]) for side in sides]))


def arithmetic() -> None:
    title = "The product of two triangles, beside dsw_mult"
    heading(title, "ours", "error", "time", "its levels", "its error", "its time", "times as fast")
    ways = {"X * Y": lambda _: _X * _Y, "extend": lambda _: fsc.extend(np.multiply, _X, _Y)}
    for name, way in ways.items():
        # The peer gets the most levels at which it is still no more accurate than we are.
        error = _error(way(0).cuts(_ALPHAS))
        levels = max(n for n in 2 ** np.arange(3, 12) + 1 if _their_error(n) >= error)
        ours, peer = side_by_side([way, lambda _, levels=levels: _theirs(levels)], 30)
        row(
            *(name, f"{error:.0e}", f"{1000 * ours.median:.3f} ms"),
            *(levels, f"{_their_error(levels):.0e}", spread(peer.seconds)),
            f"{peer.median / ours.median:.1f}",
        )


def _missed(seed: int, inputs: int) -> float:
    """The most by which a cut is narrower than a long search finds, as a share of the support."""
    function, numbers = random_function(seed, inputs)
    result, options = fsc.extend(function, *numbers), {"vectorized": True, "updating": "deferred"}
    gaps = []
    for alpha in (0, 0.33, 0.77):
        box = [number.alpha_cut(alpha) for number in numbers]
        for sign, end in zip((1, -1), result.alpha_cut(alpha), strict=True):
            found = differential_evolution(
                lambda x, sign=sign: sign * function(*x),
                box,
                tol=1e-4,
                polish=False,
                rng=1,
                **options,
            )
            gaps.append(sign * end - found.fun)
    return max(gaps) / (result.high - result.low)


def extension() -> None:
    heading("How much too narrow a cut is", "inputs", "functions", "over 1%", "at most")
    with ProcessPoolExecutor() as pool:
        for inputs in (1, 2, 3, 4, 6, 10):
            gaps = np.array([*pool.map(_missed, _SEEDS[:_FUNCTIONS], [inputs] * _FUNCTIONS)])
            row(inputs, _FUNCTIONS, (gaps > 0.01).sum(), f"{gaps.max():.2%}")


def _gap(seed: int) -> float:
    scenario, criterion = for_criteria(seed), USUAL_CRITERIA[1 + seed % 5]
    searched = random_search(scenario, rounds=15, size=500, criterion=criterion)
    return fsc.solve(scenario, criterion=criterion).value / searched - 1


def related() -> None:
    heading(
        "What the page works out for a related model",
        "model",
        "slowest criterion",
        "time",
        "in SciPy searches",
    )
    chain = {"stages": 6, **{f"n{stage}": fsc.Triangle(1, 2, 3) for stage in range(1, 7)}}
    cases = {name: (name, {}) for name in fsc.related.MODELS}
    cases["six stages"] = "serial_chain", {"stages": 6}
    cases["six stages, all lead times fuzzy"] = "serial_chain", chain

    def page(model: Model, criterion: str, given: dict, _: int) -> None:
        optima = both_optima(model, criterion, given)
        cost_against(model, criterion, given, optima, next(iter(model.decisions)))

    for title, (name, given) in cases.items():
        works = [partial(page, fsc.related.MODELS[name], c, given) for c in USUAL_CRITERIA]
        *own, peer = side_by_side(
            [*works, partial(scipy_operating, fsc.paper_example("operating"))], 1
        )
        seconds, slowest = max(zip((timed.median for timed in own), USUAL_CRITERIA, strict=True))
        row(title, slowest, f"{seconds:.2f} s", f"{seconds / peer.median:.1f}")


def criteria() -> None:
    heading("All six criteria for the paper's example", "six", "one solve", "ratio")
    example = fsc.paper_example("operating")
    six, one = side_by_side(
        [
            lambda _: [fsc.solve(example, criterion=name) for name in USUAL_CRITERIA],
            lambda _: fsc.solve(example),
        ],
        9,
    )
    row(spread(six.seconds), spread(one.seconds), f"{six.median / one.median:.0f}")
    columns = "scenarios", "search better by over 0.2%", "its widest lead", "worse by over 0.2%"
    heading("Beside a long random search", *columns)
    with ProcessPoolExecutor() as pool:
        gaps = np.array([*pool.map(_gap, _SEEDS)])
    row(len(gaps), (gaps > 0.002).sum(), f"{gaps.max():.2%}", (gaps < -0.002).sum())
