"""A search for any model that has no solver of its own: a shrinking grid over its lattice."""

import numpy as np

from fsc.models import CostModel, Policies
from fsc.models.interface import Bits
from fsc.scenario import Scenario
from fsc.solvers.genes import lattice_of, ranking_keys

_POINTS = 13


def search(model: CostModel, scenario: Scenario, subproblem: int | None) -> tuple[float, Policies]:
    """A good lattice point and its total. Nothing proves it the best."""
    space = lattice_of(model, scenario, subproblem, Bits(14, 14))
    last = np.array([len(gene) - 1 for gene in space.values])
    centre, reach = last // 2, last // 2 + 1
    while True:
        offsets = np.outer(reach, np.linspace(-1, 1, _POINTS)).round().astype(int)
        axes = (centre[:, None] + offsets).clip(0, last[:, None])
        steps = np.array(np.meshgrid(*axes)).reshape(4, -1)
        keys = ranking_keys(space, steps)
        centre = steps[:, keys.argmin()]
        if reach.max() <= _POINTS // 2:
            return keys.min(), space.policies(*centre[:, None])
        reach = np.maximum(reach * 2 // 3, _POINTS // 2)
