"""DEAP and SciPy on the same problems, each with our own vectorised cost function."""

import random

import numpy as np
from deap import base, creator, tools
from scipy.optimize import differential_evolution

import fsc
from fsc.inventory.batch import Batch, Policies
from fsc.inventory.lattice import Bits
from fsc.methods.genetic import Evolution
from fsc.methods.models import MODELS
from fsc.optimize.genetic import Settings
from fsc.paper import section3
from fsc.paper.equations.bounds import optimum_bounds

_PENALTY = 1e30  # above any total, and still growing with the breach

creator.create("Cost", base.Fitness, weights=(-1.0,))
creator.create("Bits", list, fitness=creator.Cost)


def deap_run(scenario: fsc.Scenario, subproblem: int, seed: int) -> float:
    """The paper's algorithm from DEAP's operators, spared DEAP's slow copying and selection."""
    random.seed(seed)
    settings = Settings()
    evolution = Evolution(scenario, subproblem, settings, [seed])  # used only to price chromosomes
    length = int(evolution.gene_bits.sum())
    place_values = 1 << np.arange(length)[::-1]
    wheel = np.linspace(2, 0, settings.population).cumsum().tolist()

    def price(individuals: list) -> list:
        costs = evolution.keys(np.array(individuals) @ place_values)
        for individual, cost in zip(individuals, costs.tolist(), strict=True):
            individual.fitness.values = (cost,)
        return individuals

    size = settings.population
    population = price([creator.Bits(random.choices((0, 1), k=length)) for _ in range(size)])
    for _ in range(settings.generations):
        population.sort(key=lambda individual: individual.fitness.wvalues, reverse=True)
        parents = random.choices(population, cum_weights=wheel, k=settings.children)
        children = [creator.Bits(parent) for parent in parents]
        for first, second in zip(children[::2], children[1::2], strict=True):
            if random.random() < settings.crossover_rate:
                tools.cxUniform(first, second, 0.5)
        for child in children:
            tools.mutFlipBit(child, settings.mutation_rate)
        population = population[: size - settings.children] + price(children)
    return tools.selBest(population, 1)[0].fitness.values[0]


def _evolve(cost: object, bounds: list, seed: int, *, all_whole: bool = False) -> float:
    # The default tolerance of 1% stops far from the optimum; 1e-8 gives the cents that we report.
    result = differential_evolution(
        cost,
        bounds,
        integrality=[all_whole, all_whole, True, True],
        vectorized=True,
        updating="deferred",
        tol=1e-8,
        polish=False,
        rng=seed,
    )
    return float(result.fun)


def scipy_equations(scenario: fsc.Scenario, seed: int) -> float:
    """Searches r_A in place of Q, so that the constraints are plain bounds and need no penalty."""
    batch = Batch.single(scenario.problem)
    ranges = optimum_bounds(batch, None)

    def cost(x: np.ndarray) -> np.ndarray:
        return MODELS["equations"].parts(batch, Policies(x[0] / x[3], *x[1:])).total

    return _evolve(
        cost,
        [
            section3.vendor_reorder_range(batch, None),
            section3.reorder_range(batch, None),
            (1, np.ceil(ranges.most_vendor_quantity / ranges.least_quantity)),
            (ranges.least_reorder_multiple, ranges.most_reorder_multiple),
        ],
        seed,
    )


def scipy_operating(scenario: fsc.Scenario, seed: int) -> float:
    objective = fsc.objective(scenario)
    return _evolve(objective, objective.bounds, seed)


def scipy_random(scenario: fsc.Scenario, seed: int) -> float:
    """Searches whole packs and units. Its answer is infinite if it breaks a rule."""
    model = MODELS["operating"]
    bounds = model.region(scenario.problem, None, Bits())
    steps = np.array([bounds.quantity_step, bounds.reorder_point_step, 1, 1])[:, None]
    low, high = (np.array(bounds[:4]) / steps).T

    def cost(x: np.ndarray) -> np.ndarray:
        total, breach = model.rank(scenario.problem, Policies(*x * steps), None)
        return np.where(breach > 0, _PENALTY * (1 + breach), total)

    least = np.maximum(np.floor(low), [1, 0, 1, -1])
    total = _evolve(cost, [*zip(least, np.ceil(high), strict=True)], seed, all_whole=True)
    return total if total < _PENALTY else np.inf
