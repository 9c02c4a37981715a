"""Networks: time against single solves, the search against a thorough one, and simulation."""

from functools import partial

import numpy as np

import fsc
from benchmarks.timing import heading, row, side_by_side, spread
from fsc.models.random.table import lateness, table_of
from tests.network.cases import HARD, REFERENCE, drawn
from tests.network.thorough import thorough_total

_VOLUMES = (1, 10_000)
_JUDGED = 24


def _together(count: int, volume: float, seed: int) -> None:
    fsc.solve(drawn(seed, count, volume))


def _one_by_one(count: int, volume: float, seed: int) -> None:
    table_of.cache_clear()
    lateness.cache_clear()
    for scenario in drawn(seed, count, volume).scenarios:
        fsc.solve(scenario)


def _speed() -> None:
    heading("Network solves", "buyers", "volume", "network", "its N single solves", "ratio")
    for count, rounds in ((3, 9), (10, 3), (100, 1)):
        for volume in _VOLUMES:
            works = [partial(work, count, volume) for work in (_together, _one_by_one)]
            together, singles = side_by_side(works, rounds)
            ratio = f"{together.median / singles.median:.1f}"
            row(count, f"× {volume:,}", spread(together.seconds), spread(singles.seconds), ratio)


def _search() -> None:
    heading("The search's cost above another's", "against", "networks", "mean", "worst", "best")
    drawings = [
        drawn(seed, (2, 3, 4, 6)[seed % 4], (0.1, 0.3, 1)[seed % 3]) for seed in range(_JUDGED)
    ]
    rivals = {
        "stored optima": [(fsc.Network.from_dict(c["network"]), c["total"]) for c in REFERENCE],
        "a thorough search": [(network, thorough_total(network)) for network in drawings],
    }
    for name, cases in rivals.items():
        gaps = np.array([fsc.solve(network).costs.total / total - 1 for network, total in cases])
        row(name, len(gaps), *(f"{gap:+.2%}" for gap in (gaps.mean(), gaps.max(), gaps.min())))


def _simulation() -> None:
    heading("Simulated less predicted", "network", "cost", "largest gap in a fill rate")
    for name, network in HARD.items():
        best = fsc.solve(network)
        run = fsc.simulate(network, best.policy, replications=600, seed=1).costs
        gap = 100 * np.abs(np.subtract(run.fill_rates, best.costs.fill_rates)).max()
        row(name, f"{run.total / best.costs.total - 1:+.2%}", f"{gap:.2f} points")


def networks() -> None:
    _speed()
    _search()
    _simulation()
