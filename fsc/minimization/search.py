"""The searches for the decisions of a `FuzzyProblem`.

SciPy's differential evolution (Storn and Price, 1997) searches all decisions, on a small sample of
the inputs. Such a sample can hide a jump, so the method of Nelder and Mead (1965) then polishes the
real decisions on a fine one, and each whole decision tries its neighbours.
"""

from collections import deque
from dataclasses import replace

import numpy as np

from fsc.arrays import Floats, Indices
from fsc.errors import InputError
from fsc.minimization.problem import FuzzyProblem, Minimum
from fsc.optimize import NOT_ALLOWED
from fsc.optimize.genetic import GeneticAlgorithm, Settings

_GENERATIONS, _TOLERANCE = 300, 1e-4
_FIRST_STEP = 0.02  # of the polish, as a share of each decision's range
_SINGLE_STEPS = 10  # tries for each whole decision, after which a good move is doubled
_CHROMOSOME_BITS, _MOST_WHOLE_BITS = 62, 16


def _evolved(problem: FuzzyProblem, seed: int) -> Floats:
    from scipy.optimize import differential_evolution

    try:
        return differential_evolution(
            problem.values,
            [(0, top) for top in problem.tops],
            args=(problem.rough,),
            strategy="randtobest1bin",
            maxiter=_GENERATIONS,
            popsize=max(10, 48 // len(problem.tops)),
            tol=_TOLERANCE,
            recombination=0.9,
            rng=seed,
            polish=False,
            updating="deferred",
            integrality=problem.is_whole,
            vectorized=True,
        ).x
    except RuntimeError as error:  # SciPy wraps any ValueError of the function's
        if isinstance(error.__cause__, InputError):
            raise error.__cause__ from error.__cause__.__cause__
        raise


def _polished(problem: FuzzyProblem, start: Floats) -> tuple[float, Floats]:
    """The local minimum in the real decisions that is reached from `start`, after its value."""
    from scipy.optimize import minimize as local_search

    is_real, point = ~problem.is_whole, start.copy()

    def value(reals: Floats) -> float:
        point[is_real] = reals
        return float(problem.values(point[:, None], problem.fine)[0])

    reals = start[is_real]
    if len(reals):
        inward = np.diag(np.where(reals < 0.5, _FIRST_STEP, -_FIRST_STEP))
        options = {"initial_simplex": [reals, *(reals + inward)], "xatol": 1e-7, "fatol": np.inf}
        with np.errstate(invalid="ignore"):  # it subtracts infinite costs
            reals = local_search(
                value, reals, method="Nelder-Mead", bounds=[(0, 1)] * len(reals), options=options
            ).x
    return value(reals), point


def search(problem: FuzzyProblem, seed: int) -> Minimum:
    # Polishing twice mends a simplex that has collapsed at a corner of the cost.
    _, point = _polished(problem, _polished(problem, _evolved(problem, seed))[1])
    best, tried = problem.priced(problem.decisions(point)), {tuple(point[problem.is_whole])}
    steps = np.eye(len(point))[problem.is_whole]
    waiting, last = [*(point + steps), *(point - steps)], point
    while waiting:
        start = waiting.pop().clip(0, problem.tops)
        if (wholes := tuple(start[problem.is_whole])) in tried:
            continue
        tried.add(wholes)
        value, point = _polished(problem, start)
        if (
            value < np.inf
            and (found := problem.priced(problem.decisions(point))).value < best.value
        ):
            best = found
            waiting += [*(point + steps), *(point - steps)]
            if len(tried) > _SINGLE_STEPS * len(steps):  # the minimum may be millions away
                waiting.append(point + 2 * (point - last) * problem.is_whole)
            last = point
    return replace(best, evaluations=problem.evaluations)


def evolve(problem: FuzzyProblem, settings: Settings, seed: int) -> Minimum:
    """What the paper's genetic algorithm finds, with a gene for each decision and no polish."""
    whole_bits = [min(int(top).bit_length() or 1, _MOST_WHOLE_BITS) for top in problem.tops]
    bits = np.where(problem.is_whole, whole_bits, settings.quantity_bits)
    sizes = 2 ** np.minimum(bits, _CHROMOSOME_BITS // len(bits))
    scale = (problem.tops / (sizes - 1))[:, None]

    def keys(steps: Indices) -> Floats:
        return np.minimum(problem.values(steps * scale, problem.rough), NOT_ALLOWED)

    algorithm = GeneticAlgorithm(sizes, keys, settings, [[seed]])
    (last,) = deque(algorithm, maxlen=1)
    best = algorithm.steps(last.chromosomes[0, :1]) * scale
    return problem.priced(problem.decisions(best[:, 0]))
