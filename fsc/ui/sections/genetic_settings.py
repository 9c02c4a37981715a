"""The form for the genetic algorithm's settings."""

from typing import Any, NamedTuple

import streamlit as st

from fsc import limits
from fsc.optimize.genetic import Settings
from fsc.optimize.genetic.settings import MOST_MULTIPLE_BITS, MOST_VALUE_BITS
from fsc.problem import Scenario
from fsc.ui.widgets import linked, parts

_SETTINGS = {
    "population": ("Population", 2, limits.POPULATION, 10),
    "generations": ("Generations", 1, limits.GENERATIONS, 10),
    "crossover_rate": ("Crossover rate", 0.0, 1.0, 0.05),
    "mutation_rate": ("Mutation rate per bit", 0.0, 1.0, 0.001),
    "generation_gap": ("Generation gap", 0.01, 1.0, 0.05),
    "top_fitness": ("Fitness of the best", 1.0, 2.0, 0.1),
    "quantity_bits": ("Bits for Q", 1, MOST_VALUE_BITS, 1),
    "reorder_point_bits": ("Bits for r", 1, MOST_VALUE_BITS, 1),
    "multiple_bits": ("Least bits for K1 and K2", 1, MOST_MULTIPLE_BITS, 1),
    "seed": ("Seed", 0, 10**9, 1),
}
_USUAL: dict[str, Any] = vars(Settings()) | {"seed": 1}
_NUMBERS = {
    name: linked.Number(name, least, most, type(step)(_USUAL[name]))
    for name, (_, least, most, step) in _SETTINGS.items()
}


class Inputs(NamedTuple):
    scenario: Scenario
    settings: Settings
    seed: int


def inputs(scenario: Scenario) -> Inputs:
    values = {name: number.read() for name, number in _NUMBERS.items()}
    seed = values.pop("seed")
    return Inputs(scenario, Settings(**values), seed)


def next_seed() -> None:
    seed = _NUMBERS["seed"]
    seed.keep((seed.read() + 1) % (seed.most + 1))


def drawer() -> None:
    # Bound even while it is closed, since the click that closes it can bring the last edit.
    fields = {name: number.arguments() for name, number in _NUMBERS.items()}
    if box := parts.drawer("Settings"):
        box.caption("They start as the paper's.")
        with box.container(horizontal=True):
            for name, (label, _, _, step) in _SETTINGS.items():
                form = "%g" if isinstance(step, float) else None
                st.number_input(label, step=step, format=form, width=parts.px(190), **fields[name])
