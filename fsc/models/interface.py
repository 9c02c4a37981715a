"""What a cost model provides."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import ClassVar, NamedTuple

import numpy as np

from fsc import checks
from fsc.arrays import Floats, Indices
from fsc.errors import InputError
from fsc.models.batch import Batch, Parts, Policies
from fsc.scenario import Costs, Policy, Scenario

NOT_ALLOWED = 1e200
"""Policies that break a constraint rank from here upward, by the size of the breach."""

_MOST_MULTIPLE_BITS = 16


class GeneBits(NamedTuple):
    """Lengths of the genes. K1 and K2 get more than `multiple` where their range needs it."""

    quantity: int = 10
    reorder_point: int = 10
    multiple: int = 4


class SearchSpace(NamedTuple):
    """A lattice of policies. A step picks one of a gene's values; each gene has 2^n of them."""

    genes: Policies
    price: Callable[[Indices, Indices, Indices, Indices], tuple[Floats, Floats | None]]
    """From the four genes' steps: total cost, and how far each breaks the constraints, if any."""
    quantity_from_multiple: bool = False
    """Whether Q is read at K2's step, as it is when r_A has one allowed value."""

    def policies(self, *steps: Indices) -> Policies:
        if self.quantity_from_multiple:
            steps = (steps[3], *steps[1:])
        return Policies(*(gene[step] for gene, step in zip(self.genes, steps, strict=True)))

    def ranking_keys(self, steps: Indices) -> Floats:
        total, breach = self.price(*steps)
        return total if breach is None else np.where(breach > 0, NOT_ALLOWED * (1 + breach), total)


class CostModel(ABC):
    name: ClassVar[str]
    summary: ClassVar[str]
    """What the model is, to follow its name in a sentence."""
    purpose: ClassVar[str]
    """What to use it for."""
    caveat: ClassVar[str]
    """What it assumes or leaves out."""
    for_study: ClassVar[bool] = False
    """Whether its totals differ from what running the policy would cost."""
    lattice_only: ClassVar[bool] = False
    """Whether its optimum is the best of a lattice, so that another policy can cost less."""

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

    @abstractmethod
    def parts(self, batch: Batch, policies: Policies, subproblem: int | None = None) -> Parts:
        """The six costs of each policy, for the scenario at the same place in `batch`."""

    @abstractmethod
    def warnings(self, scenario: Scenario, policy: Policy, costs: Costs) -> list[str]:
        """What a user should know before trusting `costs`."""

    @abstractmethod
    def search_space(
        self, scenario: Scenario, subproblem: int | None, bits: GeneBits
    ) -> SearchSpace:
        """The genetic algorithm's lattice, from simple bounds and never from a solver."""


def even_gene(low: Floats | float, high: Floats | float, bits: int) -> Floats:
    return np.linspace(low, high, 2**bits)


def whole_gene(low: Floats | float, high: Floats | float, least_bits: int) -> Floats:
    """Consecutive whole numbers from `low` that reach `high`; spaced out if there are too many."""
    count = int(max(high - low, 0)) + 1
    bits = max(least_bits, (count - 1).bit_length())
    if bits > _MOST_MULTIPLE_BITS:
        return even_gene(low, high, _MOST_MULTIPLE_BITS).round()
    return low + np.arange(2.0**bits)
