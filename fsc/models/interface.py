"""What a cost model provides."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from typing import ClassVar, NamedTuple

import numpy as np

from fsc import checks
from fsc.arrays import Floats, Indices
from fsc.errors import InputError
from fsc.models.batch import Policies
from fsc.scenario import Costs, Parts, Policy, Scenario

Range = tuple[float | Floats, float | Floats]


class Priced(NamedTuple):
    parts: Parts[Floats]
    fill_rate: Floats


class Ranked(NamedTuple):
    """What a search needs to know of each policy."""

    total: Floats
    breach: Floats | None  # how far it breaks the model's constraints; None if none does


class Bounds(NamedTuple):
    """Ranges of Q, r, K1 and K2 that hold the optimum."""

    quantity: Range
    reorder_point: Range
    order_multiple: Range
    reorder_multiple: Range | None  # None where K2 can only be 0
    quantity_step: float = 0  # Q is a multiple of this, if it is above 0
    reorder_point_step: float = 0
    vendor_reorder_point: float | None = None  # its only allowed value, so that K2 decides Q


class Bits(NamedTuple):
    """A lattice has 2^bits values of each kind. K1 and K2 get more where they need it."""

    quantity: int = 10
    reorder_point: int = 10
    multiple: int = 4


class Lattice(NamedTuple):
    """The values that Q, r, K1 and K2 may take. A step picks one of them."""

    values: Policies
    rank: Callable[[Indices, Indices, Indices, Indices], Ranked]
    quantity_from_multiple: bool = False  # whether Q is read at K2's step

    def policies(self, *steps: Indices) -> Policies:
        if self.quantity_from_multiple:
            steps = (steps[3], *steps[1:])
        return Policies(*(values[step] for values, step in zip(self.values, steps, strict=True)))


class CostModel(ABC):
    name: ClassVar[str]
    summary: ClassVar[str]
    """What the model is, to follow its name in a sentence."""
    purpose: ClassVar[str]
    """What to use it for."""
    caveat: ClassVar[str]
    """What it assumes or leaves out."""
    honours: ClassVar[frozenset[str]] = frozenset()
    """The optional inputs that it uses. A result warns of any other that is given."""
    for_study: ClassVar[bool] = False
    """Whether its totals differ from what running the policy would cost."""
    lattice_only: ClassVar[bool] = False
    """Whether its optimum is the best of a lattice, so that another policy can cost less."""

    @abstractmethod
    def price(
        self, scenarios: Sequence[Scenario], policies: Policies, subproblem: int | None = None
    ) -> Priced:
        """Each policy's costs and fill rate, under one scenario for all or one for each."""

    @abstractmethod
    def region(self, scenario: Scenario, subproblem: int | None, bits: Bits) -> Bounds | Lattice:
        """Where to search. It follows from simple bounds, and never from a solver's answer."""

    def rank(self, scenario: Scenario, policies: Policies, subproblem: int | None) -> Ranked:
        """A model with constraints, or a quicker way to the total, replaces this."""
        parts, fill_rate = self.price([scenario], policies, subproblem)
        target = scenario.min_fill_rate if "min_fill_rate" in self.honours else None
        return Ranked(parts.total, np.maximum(target - fill_rate, 0.0) if target else None)

    def warnings(self, scenario: Scenario, policy: Policy, costs: Costs) -> list[str]:
        """What a user should know before trusting `costs`."""
        return []

    def objection(self, scenario: Scenario) -> str | None:
        """Why the model does not apply to `scenario`, to follow its name in a sentence."""
        return None

    def check_solvable(self, scenario: Scenario) -> None:
        """Raises if a policy can be priced for `scenario` but none can sensibly be chosen."""
        return

    def subproblems(self, scenario: Scenario) -> tuple[int | None, ...]:
        """The parts into which the search divides; (None,) if it does not."""
        return (None,)

    def chosen_subproblems(self, scenario: Scenario, choice: int | None) -> tuple[int | None, ...]:
        """All sub-problems, or just `choice` if that one exists."""
        existing = self.subproblems(scenario)
        if choice is None:
            return existing
        if checks.whole("subproblem", choice, 1, 4) not in existing:
            names = ", ".join(str(number) for number in existing if number) or "none"
            raise InputError(
                "subproblem",
                f'{choice} does not exist under "{self.name}" for these inputs, which '
                f"have: {names}.",
            )
        return (int(choice),)
