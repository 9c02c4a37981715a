"""The exact solvers against a long random search, on scenarios of every kind."""

from concurrent.futures import ProcessPoolExecutor

import numpy as np

import fsc
from benchmarks.timing import heading, row
from tests.cases import random_scenario
from tests.oracles import random_search

_SCENARIOS = 1_000


def _gap(seed: int, model: str) -> float:
    scenario = random_scenario(seed, model, rules=model == "operating")
    searched = random_search(scenario, rounds=45, size=1500)
    return (fsc.solve(scenario).costs.total - searched) / abs(searched)


def reliability() -> None:
    heading(
        "Reliability",
        "model",
        "scenarios",
        "search better by over 1e-7",
        "its widest lead",
        "search worse by over 1e-7",
    )
    with ProcessPoolExecutor() as pool:
        for model in ("equations", "operating"):
            gaps = np.array(
                list(pool.map(_gap, range(_SCENARIOS), [model] * _SCENARIOS, chunksize=20))
            )
            row(
                f"`{model}`",
                f"{_SCENARIOS:,}",
                (gaps > 1e-7).sum(),
                f"{gaps.max():.0e}",
                (gaps < -1e-7).sum(),
            )
