"""The genetic algorithm of the paper's Section 4."""

from fsc.solvers.genetic.evolution import Evolution, Generation
from fsc.solvers.genetic.run import GeneticRun, Record, run_ga
from fsc.solvers.genetic.settings import Settings

__all__ = ["Evolution", "Generation", "GeneticRun", "Record", "Settings", "run_ga"]
