"""What `operating` needs for each demand process."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import ClassVar

from fsc.arrays import Floats
from fsc.inventory.batch import Policies
from fsc.inventory.cost_pieces import CostPieces
from fsc.inventory.lattice import Bounds
from fsc.inventory.model import Priced
from fsc.problem import Costs, Policy, Problem


class ProcessMethod(ABC):
    """The price and the search for one shop. `CostModel` says what each member gives."""

    batch_size: ClassVar[int]
    """How many problems are worth solving in one pass."""

    @abstractmethod
    def price(self, problems: Sequence[Problem], policies: Policies) -> Priced: ...

    @abstractmethod
    def at_levels(self, problem: Problem, policies: Policies, levels: Floats) -> Priced:
        """Each policy's price if lead-time demand is known to be its level."""

    @abstractmethod
    def cost_pieces(self, problem: Problem, policy: Policies) -> CostPieces:
        """One policy's price against the level of demand."""

    @abstractmethod
    def optimise(self, problems: Sequence[Problem]) -> Policies: ...

    @abstractmethod
    def region(self, problem: Problem) -> Bounds: ...

    @abstractmethod
    def warnings(self, problem: Problem, policy: Policy, costs: Costs) -> list[str]: ...

    @abstractmethod
    def check_solvable(self, problem: Problem) -> None: ...

    def gene_ranges(self, problem: Problem) -> Bounds:
        """The part of `region` that the genetic algorithm searches."""
        return self.region(problem)
