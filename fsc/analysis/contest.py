"""Fuzzy against stochastic on equal terms, for the paper's example.

Each criterion's policy and the textbook's are chosen from the same three numbers. Each is then
priced exactly under several true distributions of demand with the same range, so that no policy
is judged only by the assumption that chose it.
"""

from dataclasses import replace
from functools import cache

from fsc.analysis.lessons import EXAMPLE
from fsc.fuzzy import Trapezoid, Triangle
from fsc.fuzzy.criteria import USUAL_CRITERIA
from fsc.inventory.textbook import textbook_policy
from fsc.methods import solve
from fsc.methods.optimum import price
from fsc.problem import Policy

TEXTBOOK = "Textbook"
_LOW, _HIGH = EXAMPLE.demand.low, EXAMPLE.demand.high
TRUTHS = {
    "Triangular": EXAMPLE,
    "Uniform": replace(EXAMPLE, demand=Trapezoid(_LOW, _LOW, _HIGH, _HIGH)),
    "Leaning low": replace(EXAMPLE, demand=Triangle(_LOW, _LOW, _HIGH)),
    "Leaning high": replace(EXAMPLE, demand=Triangle(_LOW, _HIGH, _HIGH)),
    "Random customers": replace(EXAMPLE, sale_size=1),
}
"""The last has the triangular rate, with Poisson arrivals at it."""


@cache
def policies() -> dict[str, Policy]:
    found = {name.capitalize(): solve(EXAMPLE, criterion=name).policy for name in USUAL_CRITERIA}
    return found | {TEXTBOOK: textbook_policy(EXAMPLE.problem)}


@cache
def results() -> dict[str, dict[str, float]]:
    """For each truth, each policy's expected cost a year."""
    return {
        name: {way: price(truth, policy, warn=False).total for way, policy in policies().items()}
        for name, truth in TRUTHS.items()
    }


@cache
def least_total(truth: str) -> float:
    """What the best policy for that truth costs."""
    return solve(TRUTHS[truth]).value


def losses(way: str) -> dict[str, float]:
    """For each truth, the share by which a policy costs more than the best one for that truth."""
    return {truth: totals[way] / least_total(truth) - 1 for truth, totals in results().items()}
