"""`evaluate` and `solve`: checks the request, calls the model's solver, and prices the result."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Any, NamedTuple, overload

import numpy as np

from fsc import checks
from fsc.errors import InputError
from fsc.formatting import money
from fsc.models import MODELS, Batch, Policies, applicable_model, ignored_inputs, tables
from fsc.models.network.pricing import price as price_network
from fsc.scenario import Costs, Network, NetworkCosts, NetworkPolicy, Policy, Scenario
from fsc.solvers import equations, lattice, network, random, shrinking_grid, steady

_CHUNK = 64  # scenarios in one pass: enough to spread NumPy's overhead, few enough to stay in cache


class _Found(NamedTuple):
    policies: Policies
    subproblems: Sequence[int | None]  # the one that prices each


@dataclass(frozen=True)
class Solution:
    policy: Policy
    costs: Costs


@dataclass(frozen=True)
class NetworkSolution:
    policy: NetworkPolicy
    costs: NetworkCosts


def _solve_equations(scenarios: Sequence[Scenario], subproblem: int | None) -> _Found:
    return _Found(equations.optimise(Batch.of(scenarios), subproblem), [None] * len(scenarios))


def _solve_operating(scenarios: Sequence[Scenario], subproblem: int | None) -> _Found:
    if scenarios[0].random_customers:
        return _Found(random.optimise(scenarios[0]), [None])
    return _Found(steady.optimise(Batch.of(scenarios)), [None] * len(scenarios))


def _solve_tables(scenarios: Sequence[Scenario], subproblem: int | None) -> _Found:
    model = tables.MODEL
    points = [
        lattice.best_point(model, Batch.single(s), model.chosen_subproblems(s, subproblem))
        for s in scenarios
    ]
    return _Found(Policies(*np.hstack([p.policy for p in points])), [p.subproblem for p in points])


def _solve_other(scenarios: Sequence[Scenario], subproblem: int | None) -> _Found:
    model, policies, cases = MODELS[scenarios[0].model], [], []
    for scenario in scenarios:
        found = {
            n: shrinking_grid.search(model, scenario, n)
            for n in model.chosen_subproblems(scenario, subproblem)
        }
        cases.append(min(found, key=lambda case: found[case][0]))
        policies.append(found[cases[-1]][1])
    return _Found(Policies(*np.hstack(policies)), cases)


_SOLVERS: dict[str, Callable[[Sequence[Scenario], int | None], _Found]] = {
    "equations": _solve_equations,
    "operating": _solve_operating,
    "tables": _solve_tables,
}


def check_solvable(scenario: Scenario, subproblem: int | None = None) -> None:
    checks.kind("scenario", scenario, Scenario)
    model = applicable_model(scenario)
    model.check_solvable(scenario)
    model.chosen_subproblems(scenario, subproblem)


def _priced(scenarios: Sequence[Scenario], found: _Found, *, warn: bool) -> list[Solution]:
    model, (policies, cases) = MODELS[scenarios[0].model], found
    priced = {case: model.price(scenarios, policies, case) for case in set(cases)}
    solutions = []
    for i, (scenario, policy) in enumerate(zip(scenarios, policies.to_list(), strict=True)):
        parts, fill_rate = priced[cases[i]]
        amounts = {name: float(values[i]) for name, values in parts.parts.items()}
        costs = Costs(**amounts, fill_rate=float(fill_rate[i]), warnings=())
        if not np.isfinite(costs.total):
            raise InputError(
                "policy", f'"{model.name}" has no value here: its formula divides by zero.'
            )
        if warn:
            warnings = (*model.warnings(scenario, policy, costs), *ignored_inputs(scenario))
            costs = replace(costs, warnings=warnings)
        solutions.append(Solution(policy, costs))
    return solutions


def price(
    scenario: Scenario, policy: Policy, subproblem: int | None = None, *, warn: bool = True
) -> Costs:
    """The costs of `policy`, as one sub-problem counts them if one is given."""
    applicable_model(scenario)
    return _priced([scenario], _Found(Policies.of([policy]), [subproblem]), warn=warn)[0].costs


@overload
def evaluate(scenario: Scenario, policy: Policy) -> Costs: ...
@overload
def evaluate(scenario: Network, policy: NetworkPolicy) -> NetworkCosts: ...
def evaluate(scenario: Scenario | Network, policy: Any) -> Costs:
    """What `policy` costs a year under the scenario's model, or in a network.

    A policy that breaks the model's constraints is still priced, with a warning.

    >>> from fsc import paper_example
    >>> round(evaluate(paper_example("equations"), Policy(26.27, 25, 3, 2)).total, 2)
    584.82
    """
    if isinstance(scenario, Network):
        checks.kind("policy", policy, NetworkPolicy)
        return price_network(scenario, policy)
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


@overload
def solve(scenario: Scenario, subproblem: int | None = None) -> Solution: ...
@overload
def solve(scenario: Network) -> NetworkSolution: ...
def solve(
    scenario: Scenario | Network, subproblem: int | None = None
) -> Solution | NetworkSolution:
    """The cheapest policy under the scenario's model, with no random search.

    `subproblem`, from 1 to 4, restricts the paper's models to one of its four cases. For a
    network the price is exact, and the policy is the cheapest that a search finds.

    >>> from fsc import paper_example
    >>> solve(paper_example("equations")).policy
    Policy(order_quantity=20.0, reorder_point=25.0, order_multiple=5, reorder_multiple=5)
    """
    if isinstance(scenario, Network):
        if subproblem is not None:
            raise InputError("subproblem", "only the paper's models have them, not a network.")
        return NetworkSolution(*network.optimise(scenario))
    return solve_all([scenario], subproblem)[0]


def solve_all(
    scenarios: Sequence[Scenario], subproblem: int | None = None, *, warn: bool = True
) -> list[Solution]:
    """`solve` for many scenarios, each under its own model. None affects another's answer."""
    for scenario in scenarios:
        check_solvable(scenario, subproblem)
    solutions = []
    for (model, alone), group in groupby(scenarios, lambda s: (s.model, s.random_customers)):
        alike, solver = list(group), _SOLVERS.get(model, _solve_other)
        size = 1 if alone else _CHUNK  # random customers are priced from a table for each scenario
        for start in range(0, len(alike), size):
            chunk = alike[start : start + size]
            solutions += _priced(chunk, solver(chunk, subproblem), warn=warn)
    return solutions
