"""The paper's tables, computed afresh and set beside the printed ones."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

import pandas as pd

from fsc.analysis.sweeps import sweep, why_it_spikes
from fsc.inventory.batch import Batch
from fsc.methods import Solution, solve, solve_all
from fsc.methods.optimum import price
from fsc.paper import published, section3
from fsc.paper.tables import search
from fsc.paper.tables.pricing import Departures
from fsc.problem import Policy, paper_example
from fsc.problem.parameters import with_values


def _beside_published(frame: pd.DataFrame) -> pd.DataFrame:
    frame.insert(3, "difference", frame["tables"] - frame["published"])
    return frame


def table_1() -> pd.DataFrame:
    """The best of the paper's ten runs on each sub-problem, beside each model's optimum."""
    columns: dict[str, list[float]] = {
        "subproblem": list(section3.SUBPROBLEMS),
        "published": [min(runs) for runs in zip(*published.TABLE_1, strict=True)],
    }
    for model in ("tables", "equations"):
        columns[model] = [solve(paper_example(model), n).costs.total for n in section3.SUBPROBLEMS]
    return _beside_published(pd.DataFrame(columns))


def sweep_table(number: int) -> pd.DataFrame:
    """Table 2, 3 or 4 as printed, as reproduced, and under the paper's equations."""
    parameter, values, totals = published.SWEEPS[number]
    frame = pd.DataFrame({parameter: values, "published": totals})
    for model in ("tables", "equations"):
        frame[model] = sweep(paper_example(model), parameter, values)["total"]
    return _beside_published(frame)


def along_table(number: int, values: Iterable[float]) -> list[Solution]:
    """The optimum of `tables` at any values of the parameter that Table 2, 3 or 4 varies."""
    parameter = published.SWEEPS[number].parameter
    return solve_all([with_values(paper_example(), {parameter: v}) for v in values], warn=False)


def all_tables() -> dict[int, pd.DataFrame]:
    return {1: table_1()} | {number: sweep_table(number) for number in published.SWEEPS}


def reproduced(frame: pd.DataFrame) -> "pd.Series[bool]":
    return frame["difference"].abs() <= published.PRECISION


def agreement(frames: dict[int, pd.DataFrame]) -> str:
    optima = reproduced(frames[1])
    rows = pd.concat([reproduced(frames[number]) for number in published.SWEEPS])
    return (
        f"{optima.sum()} of the {len(optima)} optima of Table 1 and {rows.sum()} of the "
        f"{len(rows)} rows of Tables 2-4 are reproduced to within {published.PRECISION}."
    )


class Discrepancy(NamedTuple):
    """A printed row that is not the optimum of `tables`."""

    table: int
    parameter: str
    value: float
    published: float
    optimum: Solution
    local: Solution  # the optimum among policies with the same K1 and K2 that comes closest

    def __str__(self) -> str:
        def described(solution: Solution) -> str:
            lot, point, k1, k2 = vars(solution.policy).values()
            return (
                f"{solution.costs.total:.2f} at Q = {lot:.2f}, r = {point:g}, K1 = {k1}, K2 = {k2}"
            )

        return (
            f"Table {self.table} prints {self.published:.2f} for {self.parameter} = "
            f"{self.value:g}. "
            f"That matches a local optimum, {described(self.local)}. The global optimum is "
            f"{described(self.optimum)}, so the published run most likely stopped short of it."
        )


def discrepancies(frames: dict[int, pd.DataFrame]) -> Iterator[Discrepancy]:
    for number, (parameter, _, _) in published.SWEEPS.items():
        missed = frames[number][~reproduced(frames[number])]
        for value, printed in zip(missed[parameter], missed["published"], strict=True):
            scenario = with_values(paper_example(), {parameter: value})
            candidates = search.best_for_each_pair(Departures(), Batch.single(scenario.problem))
            nearest = min(candidates, key=lambda point: abs(point.total - printed))
            policy = nearest.policy.to_list()[0]
            local = Solution(policy, price(scenario, policy, nearest.subproblem))
            yield Discrepancy(number, parameter, value, printed, solve(scenario), local)


class Step(NamedTuple):
    label: str
    explanation: str
    total: float
    policy: Policy


def walk_to_equations() -> list[Step]:
    """The example's optimum as the four changes of `tables` are undone one after another."""
    undone: tuple[tuple[str, str, dict[str, bool]], ...] = (
        ("Paper's tables", "The reconstruction, with all four changes.", {}),
        (
            "Enforce the upper limit",
            "The vendor's reorder point may no longer pass its sub-problem's upper limit, "
            "where shortage was counted as zero.",
            {"free_above_limit": False},
        ),
        (
            "Enforce the lower limit",
            "Nor may it fall below the lower limit, where the formula was used outside its range.",
            {"formula_below_limit": False},
        ),
        (
            "Allow negative safety stock",
            "Safety stock below zero is counted as printed, where it was floored at zero.",
            {"floored_safety_stock": False},
        ),
    )
    model, batch, steps = Departures(), Batch.single(paper_example().problem), []
    for label, explanation, switches in undone:
        model = replace(model, **switches)
        best = search.best_point(model, batch, section3.SUBPROBLEMS)
        steps.append(Step(label, explanation, float(best.total), best.policy.to_list()[0]))
    exact = solve(paper_example("equations"))
    explanation = (
        "Q and r are no longer kept to the grid that the paper searches. With all four changes "
        "undone, we are back at the printed equations."
    )
    return [*steps, Step("Search off the grid", explanation, exact.costs.total, exact.policy)]


def spike(number: int, value: float) -> str | None:
    """For a value of the parameter of Table 2, 3 or 4."""
    return why_it_spikes(with_values(paper_example(), {published.SWEEPS[number].parameter: value}))
