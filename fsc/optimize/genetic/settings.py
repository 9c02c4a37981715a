"""The algorithm's settings. The defaults follow Pirayesh and Modarres Yazdi (2010), Section 4."""

from dataclasses import dataclass

from fsc import checks, limits
from fsc.errors import InputError, quoted

MOST_VALUE_BITS = 14
MOST_MULTIPLE_BITS = 6


@dataclass(frozen=True)
class Settings:
    population: int = 200
    generations: int = 150
    crossover_rate: float = 0.7
    mutation_rate: float = 0.005
    generation_gap: float = 0.9  # the paper names the gap but gives no value
    top_fitness: float = 2.0
    quantity_bits: int = 10
    reorder_point_bits: int = 10
    multiple_bits: int = 4

    def __post_init__(self) -> None:
        for name, least, most in (
            ("population", 2, limits.POPULATION),
            ("generations", 1, limits.GENERATIONS),
            ("quantity_bits", 1, MOST_VALUE_BITS),
            ("reorder_point_bits", 1, MOST_VALUE_BITS),
            ("multiple_bits", 1, MOST_MULTIPLE_BITS),
        ):
            vars(self)[name] = checks.whole(name, getattr(self, name), least, most)
        for name in ("crossover_rate", "mutation_rate", "generation_gap"):
            checks.share(name, getattr(self, name))
        checks.amount("generation_gap", self.generation_gap, positive=True)
        if not 1 <= checks.amount("top_fitness", self.top_fitness) <= 2:
            problem = f"must lie between 1 and 2, not {quoted(self.top_fitness)}."
            raise InputError("top_fitness", problem)

    @property
    def children(self) -> int:
        """How many individuals are replaced in each generation. The best one never is."""
        return min(max(round(self.generation_gap * self.population), 1), self.population - 1)

    @property
    def evaluations(self) -> int:
        """How many individuals one run prices: the random start, and all children."""
        return self.population + self.generations * self.children
