"""`evaluate` and `solve`: checks the request, calls the model's solver, and prices the result."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby
from typing import Any, overload

import numpy as np

from fsc import checks
from fsc.errors import InputError, quoted
from fsc.formatting import money
from fsc.fuzzy.criteria import MEAN, Criterion, criterion_named
from fsc.inventory.batch import Policies
from fsc.inventory.decentralised import separate_policy
from fsc.inventory.model import Optima
from fsc.inventory.network.method import optimise as optimise_network
from fsc.inventory.network.pricing import price as price_network
from fsc.messages import Wording, concatenated, model_named
from fsc.methods.criteria import best_by, check_criterion
from fsc.methods.models import MODELS, applicable_model, ignored_inputs
from fsc.problem import (
    DECISION_MODEL,
    Costs,
    Network,
    NetworkCosts,
    NetworkPolicy,
    Policy,
    Scenario,
)
from fsc.problem.document import inside

OFF_THE_LATTICE = Wording(
    "This policy costs less than the optimum of {optimum}, because it lies off the lattice that "
    "{model} searches."
)


@dataclass(frozen=True)
class Solution:
    """The best policy that `solve` found.

    Attributes:
        policy: a `Policy` or, for a network, a `NetworkPolicy`.
        costs: its `Costs`, which are means over demand whatever the criterion.
        value: the criterion's value for it. Under "mean" that is `costs.total`.
    """

    policy: Policy
    costs: Costs
    _value: float | None = field(default=None, repr=False)

    @property
    def value(self) -> float:
        return self.costs.total if self._value is None else self._value


@dataclass(frozen=True)
class NetworkSolution:
    policy: NetworkPolicy
    costs: NetworkCosts

    @property
    def value(self) -> float:
        return self.costs.total


def check_solvable(scenario: Scenario, subproblem: int | None = None) -> None:
    checks.kind("scenario", scenario, Scenario)
    model = applicable_model(scenario)
    model.check_solvable(scenario.problem)
    model.chosen_subproblems(scenario.problem, subproblem)


def _priced(scenarios: Sequence[Scenario], found: Optima, *, warn: bool) -> list[Solution]:
    model, (policies, cases) = MODELS[scenarios[0].model], found
    problems = [scenario.problem for scenario in scenarios]
    priced = {case: model.price(problems, policies, case) for case in set(cases)}
    solutions = []
    for i, (scenario, policy) in enumerate(zip(scenarios, policies.to_list(), strict=True)):
        parts, fill_rate = priced[cases[i]]
        amounts = {name: float(values[i]) for name, values in parts.parts.items()}
        costs = Costs(**amounts, fill_rate=float(fill_rate[i]), warnings=())
        if not np.isfinite(costs.total):
            cause = " has no value here: its formula divides by zero."
            raise InputError("policy", concatenated(model_named(model.name), cause))
        if warn:
            warnings = (*model.warnings(problems[i], policy, costs), *ignored_inputs(scenario))
            costs = replace(costs, warnings=warnings)
        solutions.append(Solution(policy, costs))
    return solutions


def price(
    scenario: Scenario, policy: Policy, subproblem: int | None = None, *, warn: bool = True
) -> Costs:
    """The costs of `policy`, as one sub-problem counts them if one is given."""
    applicable_model(scenario)
    return _priced([scenario], Optima(Policies.of([policy]), [subproblem]), warn=warn)[0].costs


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
        return price_network(scenario.problem, policy)
    checks.kind("scenario", scenario, Scenario)
    checks.kind("policy", policy, Policy)
    costs = price(scenario, policy)
    if MODELS[scenario.model].lattice_only:
        best = solve_all([scenario], warn=False)[0].costs.total
        if costs.total < best * (1 - 1e-9):
            note = OFF_THE_LATTICE(optimum=money(best), model=model_named(scenario.model))
            costs = replace(costs, warnings=(*costs.warnings, note))
    return costs


@overload
def solve(
    scenario: Scenario,
    subproblem: int | None = ...,
    *,
    criterion: str = ...,
    decentralised: bool = ...,
) -> Solution: ...
@overload
def solve(scenario: Network, *, criterion: str = ...) -> NetworkSolution: ...
@overload
def solve(
    scenario: Iterable[Scenario],
    subproblem: int | None = ...,
    *,
    criterion: str = ...,
    decentralised: bool = ...,
) -> list[Solution]: ...
def solve(
    scenario: Any,
    subproblem: int | None = None,
    *,
    criterion: str = MEAN,
    decentralised: bool = False,
) -> Any:
    """The best policy under the scenario's model, as a `Solution`. It is the same on every call.

    Args:
        scenario: a scenario, or a network. A list of scenarios gives a list of solutions, and is
            quicker than a loop.
        subproblem: 1 to 4 restricts the paper's models to one of its four cases.
        criterion: what to make least: "mean", which is the model's total, or one of the criteria
            of the fuzzy cost in docs/fuzzy.md. Those need "operating" and a steady flow. A target
            is always the mean fill rate.
        decentralised: under "operating", each firm's own optimum in place of the chain's. The buyer
            chooses as if the vendor were never late, and the vendor then what costs it least.

    >>> from fsc import paper_example
    >>> solve(paper_example("equations")).policy
    Policy(order_quantity=20.0, reorder_point=25.0, order_multiple=5, reorder_multiple=5)
    >>> found = solve(paper_example("operating"), criterion="worst case")
    >>> round(found.value, 1), round(found.costs.total, 1)
    (492.9, 492.9)
    """
    chosen = criterion_named(criterion)
    is_list = isinstance(scenario, Iterable) and not isinstance(scenario, str | Mapping)
    if not is_list:
        _check_request(scenario, subproblem, chosen, decentralised)
        return _solve_one(scenario, subproblem, chosen, decentralised)
    scenarios = list(scenario)
    for place, one in enumerate(scenarios):
        with inside(f"scenarios[{place}]"):
            checks.kind("scenario", one, Scenario)
            _check_request(one, subproblem, chosen, decentralised)
    if chosen.name == MEAN and not decentralised:
        return solve_all(scenarios, subproblem)
    return [_solve_one(one, subproblem, chosen, decentralised) for one in scenarios]


def _check_request(
    scenario: Scenario | Network, subproblem: int | None, criterion: Criterion, decentralised: bool
) -> None:
    if isinstance(subproblem, str):
        problem = f"is a number from 1 to 4. For a criterion, write criterion={quoted(subproblem)}."
        raise InputError("subproblem", problem)
    checks.kind("decentralised", decentralised, bool)
    if criterion.name != MEAN:
        check_criterion(scenario, criterion)
    if not isinstance(scenario, Network):
        check_solvable(scenario, subproblem)
    elif subproblem is not None:
        raise InputError("subproblem", "only the paper's models have them, not a network.")
    is_plain = isinstance(scenario, Scenario) and scenario.model == DECISION_MODEL
    if decentralised and not (is_plain and criterion.name == MEAN):
        problem = 'is for one buyer and its vendor, under the model "operating" and by "mean".'
        raise InputError("decentralised", problem)


def _solve_one(
    scenario: Scenario | Network, subproblem: int | None, criterion: Criterion, decentralised: bool
) -> Solution | NetworkSolution:
    if isinstance(scenario, Network):
        return NetworkSolution(*optimise_network(scenario.problem))
    if decentralised:
        policy, value = separate_policy(scenario.problem), None
    elif criterion.name != MEAN:
        policy, value = best_by(scenario, criterion)
    else:
        return solve_all([scenario], subproblem)[0]
    return Solution(policy, price(scenario, policy), value)


def solve_all(
    scenarios: Sequence[Scenario], subproblem: int | None = None, *, warn: bool = True
) -> list[Solution]:
    """`solve` for many scenarios, each under its own model. None affects another's answer."""
    for scenario in scenarios:
        check_solvable(scenario, subproblem)
    solutions = []
    for (name, _), group in groupby(scenarios, lambda s: (s.model, s.problem.process)):
        alike, model = list(group), MODELS[name]
        size = model.batch_size(alike[0].problem)
        for start in range(0, len(alike), size):
            batch = alike[start : start + size]
            found = model.optimise([scenario.problem for scenario in batch], subproblem)
            solutions += _priced(batch, found, warn=warn)
    return solutions
