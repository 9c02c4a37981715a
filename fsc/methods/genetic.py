"""`run_ga`: one run on each sub-problem, and the best of them."""

import secrets
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from fsc import checks
from fsc.arrays import Indices
from fsc.errors import InputError
from fsc.inventory.batch import Policies
from fsc.inventory.lattice import Bits
from fsc.methods.models import MODELS, applicable_model
from fsc.methods.optimum import check_solvable, price
from fsc.optimize.genetic import GeneticAlgorithm
from fsc.optimize.genetic.settings import Settings
from fsc.problem import Costs, Policy, Scenario
from fsc.problem.fuzzy_costs import AT_CENTROIDS

_PAPER = Settings()
AT_THE_CENTROIDS = AT_CENTROIDS.format(who="The genetic algorithm")


class Evolution(GeneticAlgorithm):
    """Runs on one sub-problem, one for each seed. The genes are Q, r, K1 and K2."""

    def __init__(
        self, scenario: Scenario, subproblem: int | None, settings: Settings, seeds: Sequence[int]
    ) -> None:
        bits = Bits(settings.quantity_bits, settings.reorder_point_bits, settings.multiple_bits)
        self.seeds, self._problem = seeds, scenario.problem
        self.space = applicable_model(scenario).lattice(self._problem, subproblem, bits)
        own_seeds = [(seed, subproblem or 0) for seed in seeds]
        super().__init__(self.space.sizes, self.space.keys, settings, own_seeds)

    def decode(self, chromosomes: Indices) -> Policies:
        """The policies that chromosomes stand for, as flat arrays."""
        return self.space.policies(*self.steps(chromosomes)).as_run([self._problem])


class Record(NamedTuple):
    """The best and the mean cost of a generation's allowed policies; infinite if it has none."""

    subproblem: int | None
    generation: int
    best: float
    mean: float


@dataclass(frozen=True)
class GeneticRun:
    """The best policy that the genetic algorithm found, and how it got there.

    Attributes:
        policy: the best of all sub-problems that were run.
        costs: its `Costs`.
        history: a record for each generation, with `subproblem`, `generation`, `best` and `mean`.
            The last two cover the policies that keep the constraints, and are infinite while there
            are none.
        evaluations: how many policies were priced, repeats included.
    """

    policy: Policy
    costs: Costs
    history: tuple[Record, ...] = field(repr=False)
    evaluations: int


def run_ga(
    scenario: Scenario,
    seed: int | None = None,
    subproblem: int | None = None,
    *,
    population: int = _PAPER.population,
    generations: int = _PAPER.generations,
    crossover_rate: float = _PAPER.crossover_rate,
    mutation_rate: float = _PAPER.mutation_rate,
    generation_gap: float = _PAPER.generation_gap,
    top_fitness: float = _PAPER.top_fitness,
    quantity_bits: int = _PAPER.quantity_bits,
    reorder_point_bits: int = _PAPER.reorder_point_bits,
    multiple_bits: int = _PAPER.multiple_bits,
) -> GeneticRun:
    """Runs the paper's genetic algorithm. The defaults are the paper's settings.

    Args:
        scenario: what to choose a policy for.
        seed: the same seed gives the same run. Left out, each run differs.
        subproblem: 1 to 4 runs only that case of the paper's models. Left out, all are run.
        population: individuals in a generation.
        generations: how many are bred after the random start.
        crossover_rate: the chance that a pair of parents swaps bits, by uniform crossover.
        mutation_rate: the chance that each bit of a child flips.
        generation_gap: the share of the population that children replace.
        top_fitness: the fitness of the best individual, from 1 to 2; the mean is 1.
        quantity_bits: length of the gene for Q.
        reorder_point_bits: length of the gene for r.
        multiple_bits: least length of the genes for K1 and K2.

    >>> from fsc import paper_example
    >>> len(run_ga(paper_example(), seed=1, subproblem=2).history)
    150
    """
    settings = Settings(
        population,
        generations,
        crossover_rate,
        mutation_rate,
        generation_gap,
        top_fitness,
        quantity_bits,
        reorder_point_bits,
        multiple_bits,
    )
    check_solvable(scenario, subproblem)
    seed = secrets.randbits(63) if seed is None else checks.random_seed(seed)
    history: list[Record] = []
    winners = []
    for case in MODELS[scenario.model].chosen_subproblems(scenario.problem, subproblem):
        evolution = Evolution(scenario, case, settings, [seed])
        for generation in evolution:
            if generation.number:
                history.append(Record(case, generation.number, *generation.summary()))
        winners.append((history[-1], evolution.decode(generation.chromosomes[0, :1])))
    last, policies = min(winners, key=lambda winner: winner[0].best)
    if last.best == float("inf"):
        raise InputError(
            "generations",
            f"the run found no policy that keeps the constraints in {settings.generations} "
            "generations. Try more of them, a larger population, or more quantity_bits.",
        )
    policy = policies.to_list()[0]
    costs = price(scenario, policy, last.subproblem)
    if scenario.problem.has_fuzzy_costs:
        costs = replace(costs, warnings=(*costs.warnings, AT_THE_CENTROIDS))
    return GeneticRun(policy, costs, tuple(history), len(winners) * settings.evaluations)
