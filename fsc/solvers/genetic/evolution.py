"""Populations of Gray-coded chromosomes, bred generation by generation.

A chromosome is one integer whose bits are the genes Q, r, K1 and K2. Independent runs lie along
the first array axis, and each population is kept in order from best to worst.
"""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

import numpy as np

from fsc.arrays import Floats, Indices
from fsc.models import Policies, applicable_model
from fsc.scenario import Scenario
from fsc.solvers.genes import NOT_ALLOWED, lattice_of, ranking_keys
from fsc.solvers.genetic.chance import Chance, chances
from fsc.solvers.genetic.settings import Settings


class Breeding(NamedTuple):
    """How a generation's children came about, with the axes of `Chance`."""

    chance: Chance
    parents: Indices
    crossed: Indices
    children: Indices


class Generation(NamedTuple):
    number: int  # 0 is the random start
    chromosomes: Indices
    keys: Floats  # the cost of an allowed policy; `NOT_ALLOWED` or more for any other
    breeding: Breeding | None

    def summary(self, run: int = 0) -> tuple[float, float]:
        """The best and the mean cost of the allowed policies; infinite while there are none."""
        keys = self.keys[run]
        allowed = keys[: keys.searchsorted(NOT_ALLOWED)]
        if not len(allowed):
            return np.inf, np.inf
        return float(allowed[0]), float(allowed[0] + (allowed - allowed[0]).sum() / len(allowed))


class Evolution:
    """Runs of the algorithm on one sub-problem, one for each seed. Iterating yields generations."""

    def __init__(
        self, scenario: Scenario, subproblem: int | None, settings: Settings, seeds: Sequence[int]
    ) -> None:
        self.subproblem, self.settings, self.seeds = subproblem, settings, seeds
        self.space = lattice_of(applicable_model(scenario), scenario, subproblem, settings.bits)
        sizes = np.array([len(gene) for gene in self.space.values])
        self.gene_bits = np.log2(sizes).astype(int)
        self._masks = sizes[:, None] - 1
        self._shifts = (self.gene_bits.sum() - self.gene_bits.cumsum())[:, None]
        steps = np.arange(sizes.max())
        self._step_of_code = np.empty_like(steps)
        self._step_of_code[steps ^ (steps >> 1)] = steps

    def _steps(self, chromosomes: Indices) -> Indices:
        return self._step_of_code.take((chromosomes.ravel() >> self._shifts) & self._masks)

    def decode(self, chromosomes: Indices) -> Policies:
        """The policies that chromosomes stand for, as flat arrays."""
        return self.space.policies(*self._steps(chromosomes))

    def keys(self, chromosomes: Indices) -> Floats:
        return ranking_keys(self.space, self._steps(chromosomes)).reshape(chromosomes.shape)

    def __iter__(self) -> Iterator[Generation]:
        settings, bits, runs = self.settings, int(self.gene_bits.sum()), len(self.seeds)
        rngs = [np.random.default_rng([seed, self.subproblem or 0]) for seed in self.seeds]
        offsets = np.arange(runs)[:, None] * settings.population
        born = settings.children
        kept = settings.population - born

        def ranked(chromosomes: Indices, keys: Floats) -> tuple[Indices, Floats]:
            order = keys.argsort(axis=1, kind="stable") + offsets
            return chromosomes.take(order), keys.take(order)

        start = np.array([rng.integers(2**bits, size=settings.population) for rng in rngs])
        chromosomes, keys = ranked(start, self.keys(start))
        yield Generation(0, chromosomes, keys, None)

        for number, chance in enumerate(
            islice(chances(rngs, settings, bits), settings.generations), 1
        ):
            parents = chromosomes.take(chance.ranks + offsets[:, :, None])
            crossed = parents ^ ((parents[:, :1] ^ parents[:, 1:]) & chance.crossover)
            children = crossed ^ chance.mutation
            newcomers = children.reshape(runs, -1)[:, :born]
            chromosomes, keys = ranked(
                np.concatenate([chromosomes[:, :kept], newcomers], axis=1),
                np.concatenate([keys[:, :kept], self.keys(newcomers)], axis=1),
            )
            yield Generation(
                number, chromosomes, keys, Breeding(chance, parents, crossed, children)
            )
