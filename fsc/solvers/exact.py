"""`evaluate` and `solve`: checks the request, calls the model's solver, and prices the result."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from fsc import checks
from fsc.errors import InputError
from fsc.formatting import money
from fsc.models import MODELS, Batch, Policies, applicable_model, operating, tables
from fsc.scenario import Costs, Policy, Scenario
from fsc.solvers import equations, general, lattice
from fsc.solvers import operating as operating_solver

_CHUNK = 64  # scenarios in one pass: enough to spread NumPy's overhead, few enough to stay in cache

_Cases = Sequence[int | None]
_Found = tuple[Policies, _Cases]
"""The best policies, and the sub-problem that prices each."""


@dataclass(frozen=True)
class Solution:
    policy: Policy
    costs: Costs


def _solve_equations(scenarios: Sequence[Scenario], batch: Batch, subproblem: int | None) -> _Found:
    return equations.optimise(batch, subproblem), [None] * batch.size


def _solve_operating(scenarios: Sequence[Scenario], batch: Batch, subproblem: int | None) -> _Found:
    return operating_solver.optimise(batch), [None] * batch.size


def _solve_tables(scenarios: Sequence[Scenario], batch: Batch, subproblem: int | None) -> _Found:
    points = [
        lattice.best_point(
            tables.MODEL, batch.take(i), tables.MODEL.chosen_subproblems(s, subproblem)
        )
        for i, s in enumerate(scenarios)
    ]
    return Policies(*np.hstack([p.policy for p in points])), [p.subproblem for p in points]


def _solve_other(scenarios: Sequence[Scenario], batch: Batch, subproblem: int | None) -> _Found:
    model, policies, cases = MODELS[scenarios[0].model], [], []
    for scenario in scenarios:
        found = {
            n: general.search(model, scenario, n)
            for n in model.chosen_subproblems(scenario, subproblem)
        }
        cases.append(min(found, key=lambda case: found[case][0]))
        policies.append(found[cases[-1]][1])
    return Policies(*np.hstack(policies)), cases


_SOLVERS: dict[str, Callable[[Sequence[Scenario], Batch, int | None], _Found]] = {
    "equations": _solve_equations,
    "operating": _solve_operating,
    "tables": _solve_tables,
}


def check_solvable(scenario: Scenario, subproblem: int | None = None) -> None:
    checks.kind("scenario", scenario, Scenario)
    model = applicable_model(scenario)
    model.check_solvable(scenario)
    model.chosen_subproblems(scenario, subproblem)


def _priced(
    scenarios: Sequence[Scenario], batch: Batch, policies: Policies, cases: _Cases, *, warn: bool
) -> list[Solution]:
    model = MODELS[scenarios[0].model]
    parts = {case: np.array(model.parts(batch, policies, case)).T.tolist() for case in set(cases)}
    fill_rates = operating.fill_rate(batch, policies).tolist()
    solutions = []
    for i, (scenario, policy) in enumerate(zip(scenarios, policies.to_list(), strict=True)):
        costs = Costs(*parts[cases[i]][i], fill_rate=fill_rates[i])  # type: ignore[misc]
        if not np.isfinite(costs.total):
            raise InputError(
                "policy", f'"{model.name}" has no value here: its formula divides by zero.'
            )
        if warn:
            costs = replace(costs, warnings=tuple(model.warnings(scenario, policy, costs)))
        solutions.append(Solution(policy, costs))
    return solutions


def price(scenario: Scenario, policy: Policy, subproblem: int | None = None) -> Costs:
    """The costs of `policy`, as one sub-problem counts them if one is given."""
    applicable_model(scenario)
    policies = Policies.of([policy])
    return _priced([scenario], Batch.of([scenario]), policies, [subproblem], warn=True)[0].costs


def evaluate(scenario: Scenario, policy: Policy) -> Costs:
    """What `policy` costs a year under the scenario's model.

    A policy that breaks the model's constraints is still priced, with a warning.

    >>> from fsc import paper_example
    >>> round(evaluate(paper_example("equations"), Policy(26.27, 25, 3, 2)).total, 2)
    584.82
    """
    checks.kind("scenario", scenario, Scenario)
    checks.kind("policy", policy, Policy)
    costs = price(scenario, policy)
    if MODELS[scenario.model].lattice_only:
        best = solve_all([scenario], warn=False)[0].costs.total
        if costs.total < best * (1 - 1e-9):
            note = (
                f"This policy costs less than the optimum of {money(best)}, because it lies off "
                f'the lattice that "{scenario.model}" searches.'
            )
            costs = replace(costs, warnings=(*costs.warnings, note))
    return costs


def solve(scenario: Scenario, subproblem: int | None = None) -> Solution:
    """The cheapest policy under the scenario's model, with no random search.

    `subproblem`, from 1 to 4, restricts the paper's models to one of its four cases.

    >>> from fsc import paper_example
    >>> solve(paper_example("equations")).policy
    Policy(order_quantity=20.0, reorder_point=25.0, order_multiple=5, reorder_multiple=5)
    """
    return solve_all([scenario], subproblem)[0]


def solve_all(
    scenarios: Sequence[Scenario], subproblem: int | None = None, *, warn: bool = True
) -> list[Solution]:
    """`solve` for scenarios that share one model. None affects the answer of another."""
    for scenario in scenarios:
        check_solvable(scenario, subproblem)
    solutions = []
    for start in range(0, len(scenarios), _CHUNK):
        chunk = scenarios[start : start + _CHUNK]
        batch = Batch.of(chunk)
        policies, cases = _SOLVERS.get(chunk[0].model, _solve_other)(chunk, batch, subproblem)
        solutions += _priced(chunk, batch, policies, cases, warn=warn)
    return solutions
