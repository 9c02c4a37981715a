"""What the paper leaves to further research, each with an answer that is worked out here."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from fsc.analysis import contest, lessons, sweeps
from fsc.analysis.pooling import pooling
from fsc.formatting import money
from fsc.fuzzy import Bell, Trapezoid
from fsc.methods import solve, solve_all
from fsc.problem import Scenario
from fsc.problem.examples import CHAIN
from fsc.problem.parameters import PARAMETERS

_CHANGE = 0.2  # where the tornado's slider starts


class OpenQuestion(NamedTuple):
    question: str
    answer: str
    page: str  # which reruns it, with this scenario and these options
    scenario: Scenario | None
    options: Mapping[str, str]


def _many_buyers() -> OpenQuestion:
    found = pooling()
    return OpenQuestion(
        "What if the vendor has many buyers?",
        f"In a fictional chain of {len(CHAIN.buyers)} shops, one shared stock costs "
        f"**{money(found.best.costs.total)}** a year, which is **{found.saving:.1%}** less than a "
        "stock for each.",
        "network",
        None,
        {},
    )


def _against_stochastic() -> OpenQuestion:
    def worst(way: str) -> str:
        truth, loss = max(contest.losses(way).items(), key=lambda pair: pair[1])
        return f"**{loss:.1%}** (“{truth}”)"

    steadiest = min(contest.policies(), key=lambda way: max(contest.losses(way).values()))
    return OpenQuestion(
        "Does a fuzzy model do better than a stochastic one?",
        "That depends on the criterion and on the truth. The rows “Mean” and “Textbook” are "
        "stochastic: they minimise an expected cost, under a triangular and a normal density. "
        "Under five true distributions with the same range, the mean's policy loses up to "
        f"{worst('Mean')}, and the textbook's up to {worst(contest.TEXTBOOK)}. In this one "
        f"example, “{steadiest}” has the smallest such loss, {worst(steadiest)}.",
        "lessons",
        None,
        {"lesson": "stochastic"},
    )


def _other_shapes() -> OpenQuestion:
    example = lessons.EXAMPLE
    low, peak, high = example.demand.points
    flat = Trapezoid(low, *example.demand.alpha_cut(0.5), high)
    shaped = [replace(example, demand=shape) for shape in (Bell(low, peak, high), flat)]
    triangle, bell, trapezoid = (money(s.costs.total) for s in solve_all([example, *shaped]))
    return OpenQuestion(
        "Does the shape of the membership function matter?",
        f"Between the same ends, the least long-run cost is **{triangle}** a year with the "
        f"paper's triangle, **{bell}** with a bell, and **{trapezoid}** with a trapezoid that is "
        f"flat from {flat.core[0]:g} to {flat.core[1]:g}.",
        "overview",
        shaped[1],
        {},
    )


def _sensitivity() -> OpenQuestion:
    example = lessons.EXAMPLE
    name, *_, lowered, raised = sweeps.tornado(solve_all, example, _CHANGE).iloc[0]
    return OpenQuestion(
        "Which inputs move the optimum most?",
        f"“{PARAMETERS[name].title}”: {_CHANGE:.0%} less or more takes the long-run cost from "
        f"{money(solve(example).costs.total)} to **{money(lowered)}** or **{money(raised)}**.",
        "sensitivity",
        example,
        {"view": "tornado"},
    )


@cache
def open_questions() -> tuple[OpenQuestion, ...]:
    return _many_buyers(), _against_stochastic(), _other_shapes(), _sensitivity()
