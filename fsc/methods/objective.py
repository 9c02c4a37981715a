"""A scenario's objective in the form that optimisers take, for trying another search on it."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from fsc import checks
from fsc.arrays import Floats
from fsc.errors import InputError
from fsc.fuzzy.criteria import MEAN, criterion_named
from fsc.inventory.batch import Policies
from fsc.inventory.lattice import Bits, Lattice
from fsc.inventory.order_limits import in_packs
from fsc.inventory.steady import by_criterion
from fsc.methods.criteria import check_criterion
from fsc.methods.models import MODELS
from fsc.methods.optimum import check_solvable
from fsc.problem import DECISION_MODEL, Policy, Scenario
from fsc.problem.policy import DIRECT

_ACCURACY = (201, 100)  # the values of α, and the late lots that a price tells apart


class Objective:
    """What `solve` minimises, as a function of x = (Q, r, K1, K2).

    Call it with one x for its value, or with an array of four rows for the value of each column.
    K1 and K2 are rounded, and so are Q and r where there are packs or whole units.

    Attributes:
        bounds: the least and the greatest Q, r, K1 and K2. They hold the best policy by "mean",
            and follow from simple bounds on the cost, not from a solver's answer.
        integrality: which of the four are whole numbers.
    """

    integrality = (False, False, True, True)

    def __init__(self, scenario: Scenario, criterion: str) -> None:
        self._criterion = criterion_named(criterion)
        if self._criterion.name != MEAN:
            check_criterion(scenario, self._criterion)
        check_solvable(scenario)
        self._model, self._problem = MODELS[scenario.model], scenario.problem
        ends = []
        for case in self._model.subproblems(self._problem):
            region = self._model.region(self._problem, case, Bits())
            spans: Any = region.values if isinstance(region, Lattice) else region[:4]
            ends.append([(0, 0) if span is None else (min(span), max(span)) for span in spans])
        low, high = np.min(ends, axis=0)[:, 0], np.max(ends, axis=0)[:, 1]
        low[2:], high[2:] = np.floor(low[2:]), np.ceil(high[2:])
        if not self._problem.warehouse:
            low[2:] = high[2:] = list(DIRECT.values())
        self.bounds: list[tuple[float, float]] = [*zip(low.tolist(), high.tolist(), strict=True)]
        self._is_counted = scenario.model == DECISION_MODEL and bool(
            scenario.pack_size or scenario.random_customers
        )

    def _policies(self, x: ArrayLike) -> Policies:
        rows = checks.numbers("x", x)
        if rows.shape[:1] != (4,) or rows.ndim > 2 or not rows.size:
            raise InputError("x", f"has the shape {rows.shape}. It needs rows for Q, r, K1 and K2.")
        lot, point, *multiples = rows.reshape(4, -1)
        policies, unit = Policies(lot, point, *np.rint(multiples)), self._problem.unit
        for extreme in (np.min, np.max):  # a policy's own checks name what is out of range
            Policy(*extreme(policies, axis=1).tolist())
        if self._is_counted:
            lot = in_packs(np.array(self._problem.shop.pack_size or unit), lot)
            counted = policies._replace(quantity=lot, reorder_point=np.rint(point / unit) * unit)
            policies = counted.in_decimals(unit)
        return policies.as_run([self._problem])

    def __call__(self, x: ArrayLike) -> Floats:
        policies = self._policies(x)
        if self._criterion.name == MEAN:
            values = self._model.rank(self._problem, policies, None).total
        else:
            values = by_criterion.values(self._problem, policies, self._criterion, *_ACCURACY)
        return values if np.ndim(x) > 1 else values[0]

    def violation(self, x: ArrayLike) -> Floats:
        """How far x breaks the model's constraints, a target or an order limit; else 0."""
        total, breach = self._model.rank(self._problem, self._policies(x), None)
        breach = np.zeros_like(total) if breach is None else breach
        return breach if np.ndim(x) > 1 else breach[0]

    def policy(self, x: ArrayLike) -> Policy:
        """The `Policy` that one x stands for."""
        if np.ndim(checks.numbers("x", x)) != 1:
            raise InputError("x", "must be the four numbers of one policy.")
        return self._policies(x).to_list()[0]


def objective(scenario: Scenario, criterion: str = MEAN) -> Objective:
    """The scenario's vectorised objective, with its bounds and violations, for your own search.

    >>> from fsc import paper_example
    >>> cost = objective(paper_example("equations"))
    >>> x = [[20, 26.27], [25, 25], [5, 3], [5, 4]]  # a column for each policy
    >>> cost(x).round(2).tolist(), (cost.violation(x) > 0).tolist()
    ([357.04, 369.33], [False, True])
    """
    return Objective(scenario, criterion)
