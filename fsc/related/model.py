"""How a related model is declared, and what can then be done with it through `minimization`."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from types import SimpleNamespace
from typing import Any, NamedTuple

import numpy as np

from fsc import checks
from fsc.errors import InputError, quoted, unknown_name
from fsc.fuzzy import FuzzyNumber, Triangle
from fsc.fuzzy.criteria import MEAN
from fsc.minimization.problem import FuzzyProblem, Minimum, Range
from fsc.minimization.search import evolve, search
from fsc.optimize.genetic import Settings


class Input(NamedTuple):
    """A number of a model, which may be crisp or fuzzy, and is never below 0.

    Attributes:
        name: its symbol, and its argument in the cost function.
        label: what it is, in two or three words.
        unit: such as "per unit and year".
        example: its value when it is not given.
        positive: whether 0 is refused.
        most: the greatest value that makes sense, if there is one.
        increasing: whether the cost never falls as it grows, which makes the search quicker.
        used: gets an object with the settings as attributes, and says whether this input belongs to
            them. `cost` does not get one that is unused.
    """

    name: str
    label: str
    unit: str
    example: float | FuzzyNumber
    positive: bool = False
    most: float = np.inf
    increasing: bool = False
    used: Callable[[Any], bool] = lambda settings: True

    def read(self, value: object) -> FuzzyNumber:
        """The value as a fuzzy number, if all of it makes sense."""
        ends = (value.low, value.high) if isinstance(value, FuzzyNumber) else (value, value)
        low, high = (checks.amount(self.name, end, positive=self.positive) for end in ends)
        if high > self.most:
            raise InputError(self.name, f"must be at most {quoted(self.most)}, not {quoted(high)}.")
        return value if isinstance(value, FuzzyNumber) else Triangle(low, low, low)


class Setting(NamedTuple):
    """A part of a model that is not a number to be unsure of, such as a choice or a table.

    An example is `Setting("delivery", "Delivery", "gradual", choices=("gradual", "instant"))`.

    Attributes:
        name: its argument in the cost function.
        label: what it is, in two or three words.
        example: its value when it is not given. A page shows it as text.
        choices: the values that it can take, if there are only a few.
        parse: otherwise, turns a value or its text into what the cost function gets.
    """

    name: str
    label: str
    example: Any
    choices: Sequence[Any] = ()
    parse: Callable[[Any], Any] = str

    def read(self, value: object) -> Any:
        if not self.choices:
            return self.parse(value)
        by_text = {str(choice): choice for choice in self.choices}
        if str(value) not in by_text:
            raise unknown_name(self.name, value, by_text)
        return by_text[str(value)]


class GeneticResult(NamedTuple):
    """A run of the genetic algorithm on a related model.

    Attributes:
        found: its best decisions, as a `Minimum`.
        exact: what `solve` gives.
    """

    found: Minimum
    exact: Minimum

    @property
    def gap(self) -> float:
        """How far the run's value is above that of `solve`."""
        return self.found.value - self.exact.value


@dataclass(frozen=True, eq=False)
class Model:
    """A crisp cost function, with all that the library and the page need to know of it.

    Its methods take inputs and settings by name. One that is left out has its example's value.

    Attributes:
        title: its name on the page.
        source: whose model it follows.
        assumptions: a few sentences.
        formula: the cost in LaTeX, which the page puts after "C =".
        cost: takes an array for each input and decision, and each setting, by name.
        inputs: each an `Input`.
        decisions: each one's label, by its symbol.
        bounds: gives each decision's bounds, as (low, high) or, for a whole one, a `range`.
            It gets one object whose
            attributes are the settings and, as fuzzy numbers, the inputs. It raises an `InputError`
            for inputs that make no sense together.
        settings: each a `Setting`.
        period: what the cost is for.
        derived: gives other figures to show, by label, from the arguments of `cost`.
        net_stocks: gives each stock point's stock less backorders, by label, from the same. The
            page draws them against the first input.
    """

    title: str
    source: str
    assumptions: str
    formula: str
    cost: Callable[..., Any]
    inputs: Sequence[Input]
    decisions: Mapping[str, str]
    bounds: Callable[[Any], Mapping[str, Range]]
    settings: Sequence[Setting] = ()
    period: str = "year"
    derived: Callable[..., Mapping[str, float]] | None = None
    net_stocks: Callable[..., Mapping[str, Any]] | None = None

    def chosen_settings(self, given: Mapping[str, object]) -> dict[str, Any]:
        return {one.name: one.read(given.get(one.name, one.example)) for one in self.settings}

    def inputs_in_use(self, given: Mapping[str, object]) -> list[Input]:
        settings = SimpleNamespace(**self.chosen_settings(given))
        return [one for one in self.inputs if one.used(settings)]

    def numbers(self, given: Mapping[str, object]) -> dict[str, FuzzyNumber]:
        """Every input in use as a fuzzy number. An unknown name is an error."""
        used = self.inputs_in_use(given)
        known = [one.name for one in used] + [one.name for one in self.settings]
        for name in given:
            if name not in known:
                raise unknown_name("input", name, known)
        return {one.name: one.read(given.get(one.name, one.example)) for one in used}

    def most_likely(self, /, **given: object) -> dict[str, Any]:
        """The settings, and every input as the crisp middle of its core."""
        crisp = {name: sum(number.core) / 2 for name, number in self.numbers(given).items()}
        return crisp | self.chosen_settings(given)

    def problem(self, criterion: str, given: Mapping[str, object]) -> FuzzyProblem:
        settings, numbers = self.chosen_settings(given), self.numbers(given)
        bounds = self.bounds(SimpleNamespace(**numbers, **settings))
        increasing = [one.name for one in self.inputs if one.increasing and one.name in numbers]
        return FuzzyProblem(partial(self.cost, **settings), bounds, numbers, criterion, increasing)

    def solve(self, criterion: str = MEAN, **given: object) -> Minimum:
        """The best decisions by the criterion, as `minimize` gives them."""
        return search(self.problem(criterion, given), seed=0)

    def evaluate(
        self, decisions: Mapping[str, float], criterion: str = MEAN, **given: object
    ) -> Minimum:
        """The fuzzy `cost` of these decisions, and its `value` by the criterion."""
        problem = self.problem(criterion, given)
        chosen = checks.keys("decisions", decisions, list(problem.ranges))
        return problem.priced(
            {name: np.array(checks.finite(name, x)) for name, x in chosen.items()}
        )

    def run_ga(
        self,
        criterion: str = MEAN,
        seed: int = 0,
        population: int = Settings.population,
        generations: int = Settings.generations,
        **given: object,
    ) -> GeneticResult:
        """Runs the paper's genetic algorithm. The result has `found`, `exact` and their `gap`."""
        settings, seed = Settings(population, generations), checks.random_seed(seed)
        found = evolve(self.problem(criterion, given), settings, seed)
        return GeneticResult(found, self.solve(criterion, **given))
