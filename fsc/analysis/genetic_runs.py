"""The genetic algorithm as something to watch: a live run, its cost surface, and ten runs."""

import threading
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

import numpy as np
import pandas as pd

from fsc.arrays import Floats, Indices
from fsc.inventory.batch import Policies
from fsc.methods import Solution, solve
from fsc.methods.genetic import Evolution
from fsc.methods.models import MODELS
from fsc.optimize import NOT_ALLOWED
from fsc.optimize.genetic import Generation, Settings
from fsc.problem import Policy, Scenario

RUNS = 10
_MOST_SHOWN = 300  # individuals on a chart
_CHILDREN_IN_A_STEP = 20_000
_SURFACE_SAMPLES = (64, 24, 12, 48)


def case_name(subproblem: int | None) -> str:
    return f"Sub-problem {subproblem}" if subproblem else "Whole problem"


class RunState(NamedTuple):
    """How far the run on one sub-problem has come. Costs are infinite while nothing is allowed."""

    subproblem: int | None
    optimum: Solution
    best: Floats  # for each generation so far, from 0
    mean: Floats
    population: Policies
    latest: Generation

    @property
    def policy(self) -> Policy | None:
        return self.population.take(np.arange(1)).to_list()[0] if self.best[-1] < np.inf else None


class LiveRun:
    """One run on each sub-problem, in step. It can be left at any generation and taken up again."""

    def __init__(self, scenario: Scenario, settings: Settings, seed: int) -> None:
        self.inputs = (scenario, settings, seed)
        self.generations = settings.generations
        cases = MODELS[scenario.model].subproblems(scenario.problem)
        self._optima = [solve(scenario, case) for case in cases]
        self.evolutions = {case: Evolution(scenario, case, settings, [seed]) for case in cases}
        self._steps = zip(*self.evolutions.values(), strict=True)
        self._history: list[list[tuple[float, float]]] = []
        self._lock = threading.Lock()  # a page's old and new rerun can overlap
        self.progress: list[RunState] = []
        self.advance(1)

    @property
    def generation(self) -> int:
        return len(self.progress[0].best) - 1

    @property
    def finished(self) -> bool:
        return self.generation == self.generations

    @property
    def leader(self) -> RunState:
        return min(self.progress, key=lambda case: case.best[-1])

    @property
    def optimum(self) -> float:
        return min(solution.costs.total for solution in self._optima)

    @property
    def fell_short(self) -> bool:
        """By more than a total shows."""
        return bool(self.leader.best[-1] > self.optimum + self._visible)

    @property
    def beat_the_lattice(self) -> bool:
        """Whether longer genes have found a policy that the model's own lattice does not hold."""
        return bool(self.leader.best[-1] < self.optimum - self._visible)

    @property
    def _visible(self) -> float:
        return max(0.005, 1e-5 * abs(self.optimum))

    def is_at_local_optimum(self) -> bool:
        """Whether no step of one gene of the best policy is cheaper."""
        leader = self.leader
        evolution = self.evolutions[leader.subproblem]
        here, sizes = evolution.steps(leader.latest.chromosomes[0, :1]), evolution.space.sizes
        moves = np.hstack([np.eye(len(sizes), dtype=int), -np.eye(len(sizes), dtype=int)])
        nearby = (here + moves).clip(0, sizes[:, None] - 1)
        return bool(evolution.space.keys(nearby).min() >= leader.best[-1])

    @property
    def stride(self) -> int:
        """How many generations make a short step."""
        return _CHILDREN_IN_A_STEP // self.inputs[1].population + 1

    def advance(self, generations: int) -> None:
        with self._lock:
            latest = None
            for latest in islice(self._steps, generations):
                self._history.append([generation.summary() for generation in latest])
            if latest is None:
                return
            curves = np.array(self._history).transpose(1, 2, 0)
            stride = latest[0].chromosomes.shape[1] // _MOST_SHOWN + 1
            self.progress = [
                RunState(
                    case, optimum, best, mean, evolution.decode(now.chromosomes[0, ::stride]), now
                )
                for (case, evolution), optimum, (best, mean), now in zip(
                    self.evolutions.items(), self._optima, curves, latest, strict=True
                )
            ]
            if self.finished:
                self._steps = zip()  # frees the random numbers that were drawn ahead


class Family(NamedTuple):
    """Two parents and their two children, each stage as a pair of chromosomes."""

    ranks: Indices
    parents: Indices
    crossed: Indices
    children: Indices


def family(generation: Generation) -> Family:
    """The pair of a generation that shows the most: one with both a crossover and a mutation."""
    if generation.breeding is None:
        raise ValueError("the first generation has no parents")
    draws, parents, crossed, children = generation.breeding
    swapped = np.bitwise_count(parents[0, 0] ^ crossed[0, 0])
    pair = (np.minimum(swapped, 4) + 3 * (draws.mutation[0] > 0).any(axis=0)).argmax()
    return Family(*(stage[0, :, pair] for stage in (draws.ranks, parents, crossed, children)))


class Surface(NamedTuple):
    quantity: Floats
    reorder_point: Floats
    total: Floats  # a row for each reorder point; NaN where no policy is allowed


def _sample(size: int, count: int, *, even: bool) -> Indices:
    """About `count` of a gene's steps: evenly spaced, or closer together at its low end."""
    if size <= count:
        return np.arange(size)
    places = np.linspace(1, size, count) if even else np.geomspace(1, size, count)
    return np.unique(places.round().astype(int) - 1)


def cost_surface(
    scenario: Scenario, subproblem: int | None, settings: Settings, reorder_point: float
) -> Surface:
    """Cost over Q and r. Each Q has the K1 and K2 that suit it best at `reorder_point`."""
    space = Evolution(scenario, subproblem, settings, [0]).space
    lot, point, *multiples = (
        _sample(len(gene), count, even=gene is space.values.reorder_point)
        for gene, count in zip(space.values, _SURFACE_SAMPLES, strict=True)
    )
    k1, k2 = np.array(np.meshgrid(*multiples)).reshape(2, -1)
    if space.quantity_from_multiple:
        lot = multiples[1][::-1]

    def keys(*steps: Floats) -> Floats:
        tied = (*steps[:3], steps[0]) if space.quantity_from_multiple else steps
        grid = np.array(np.broadcast_arrays(*tied))
        return space.keys(grid.reshape(4, -1)).reshape(grid.shape[1:])

    near = np.abs(space.values.reorder_point - reorder_point).argmin(axis=0, keepdims=True)
    pair = keys(lot[:, None], near, k1, k2).argmin(axis=1)
    total = keys(lot, point[:, None], k1[pair], k2[pair])
    return Surface(
        space.values.quantity[lot],
        space.values.reorder_point[point],
        np.where(total < NOT_ALLOWED, total, np.nan),
    )


def history_table(runs: Sequence[RunState]) -> pd.DataFrame:
    """A row for each sub-problem and generation that has an allowed policy."""
    frame = pd.concat(
        pd.DataFrame(
            {
                "case": case_name(run.subproblem),
                "generation": range(len(run.best)),
                "best": run.best,
                "mean": run.mean,
            }
        )
        for run in runs
    )
    return frame[frame["best"] < np.inf]


def ten_runs(scenario: Scenario, settings: Settings, seed: int) -> Iterator[tuple[str, Floats]]:
    """After each generation of each sub-problem, the best costs of ten runs from `seed` up."""
    for case in MODELS[scenario.model].subproblems(scenario.problem):
        for generation in Evolution(scenario, case, settings, range(seed, seed + RUNS)):
            best = generation.keys[:, 0]
            yield case_name(case), np.where(best < NOT_ALLOWED, best, np.inf)


def runs_table(columns: dict[str, Floats]) -> pd.DataFrame:
    """Final costs in the form of the paper's Table 1."""
    frame = pd.DataFrame(columns)
    if len(columns) > 1:
        frame["Minimum"] = frame.min(axis=1)
    frame.insert(0, "Run", range(1, len(frame) + 1))
    return frame
