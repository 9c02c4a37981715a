"""`python -m scripts.reference` writes docs/library.md from the public names' docstrings.

The page is kept in the repository, so that it reads as a plain file too.
"""

import inspect
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import fsc
from fsc.analysis.robustness import Robustness
from fsc.fuzzy import FuzzyNumber
from fsc.methods import Solution
from fsc.methods.genetic import GeneticRun
from fsc.methods.objective import Objective
from fsc.minimization.problem import Minimum
from fsc.problem import Costs, NetworkCosts
from fsc.simulation.replications import NetworkSimulation, Simulation

PAGE = Path(__file__).parent.parent / "docs/library.md"
_OPENING = """# The library

<!-- Made from the docstrings by `python -m scripts.reference`. -->

The names in `fsc.__all__` keep working from release to release. Everything else is internal. The
examples run as tests, after this:

```python
>>> from fsc import *

```"""
_SECTIONS: dict[str, list[Any]] = {
    "Functions": [
        fsc.solve,
        fsc.evaluate,
        fsc.fuzzy_cost,
        fsc.extend,
        fsc.minimize,
        fsc.objective,
        fsc.plan,
        fsc.sweep,
        fsc.robustness,
        fsc.simulate,
        fsc.run_ga,
    ],
    "Inputs": [
        fsc.paper_example,
        fsc.Scenario,
        fsc.Firm,
        fsc.Triangle,
        fsc.Trapezoid,
        fsc.Bell,
        fsc.Policy,
        fsc.Network,
        fsc.Buyer,
        fsc.NetworkPolicy,
    ],
    "Related models": [fsc.related, fsc.related.Model, fsc.related.Input, fsc.related.Setting],
    "Results": [
        FuzzyNumber,
        Solution,
        Minimum,
        Objective,
        Costs,
        NetworkCosts,
        Robustness,
        Simulation,
        NetworkSimulation,
        GeneticRun,
        fsc.InputError,
    ],
}
_MEMBERS = {
    "Scenario": ("from_dict", "to_dict"),
    "FuzzyNumber": ("alpha_cut", "membership", "defuzzify", "low", "high", "core", "centroid"),
    "Triangle": ("scaled",),
    "Objective": ("violation", "policy"),
    "Network": ("from_dict", "to_dict"),
    "Model": ("solve", "evaluate", "most_likely", "run_ga"),
    "Buyer": ("of",),
    "NetworkPolicy": ("to_dict",),
}
_TABLES = {"Args:": "argument", "Attributes:": "attribute"}


def _call(thing: Any) -> str:
    """As a user writes it, without the types. Lines break only between arguments."""
    parameters = [
        parameter.replace(annotation=parameter.empty)
        for name, parameter in inspect.signature(thing).parameters.items()
        if name != "self" and not name.startswith("_")
    ]
    call = f"{thing.__name__}{inspect.Signature(parameters)}"
    return re.sub(r"(?=.{81})(.{1,79},) ", "\\1\n    ", call)


def _linked(text: str) -> str:
    return re.sub(r"docs/(\w+)\.md", r"[\1.md](\1.md)", text)


def _table(title: str, rows: list[tuple[str, str]]) -> str:
    lines = [f"| `{name}` | {' '.join(_linked(text).split())} |" for name, text in rows]
    return "\n".join([f"| {title} | meaning |", "| --- | --- |", *lines])


def _markdown(paragraph: str) -> str:
    first, _, rest = paragraph.partition("\n")
    if first.startswith(">>>"):
        example = re.sub(r">>> from fsc import .*\n", "", paragraph)
        return f"```python\n{example}\n\n```"
    if first in _TABLES:
        return _table(_TABLES[first], re.findall(r"^ {4}(\w+): (.*(?:\n {8}.*)*)", rest, re.M))
    return _linked(paragraph)


def _member(owner: type, name: str) -> tuple[str, str]:
    member = getattr(owner, name)
    return _call(member) if callable(member) else name, inspect.getdoc(member) or ""


def _entry(thing: Any) -> Iterator[str]:
    name = thing.__name__.rpartition(".")[2]
    yield f"### {name}"
    if name in fsc.__all__ and callable(thing):
        yield f"```py\n{_call(thing)}\n```"
    yield from map(_markdown, (inspect.getdoc(thing) or "").split("\n\n"))
    if name in _MEMBERS:
        yield _table("member", [_member(thing, member) for member in _MEMBERS[name]])


def page() -> str:
    blocks = [_OPENING]
    for title, things in _SECTIONS.items():
        blocks += [f"## {title}", *(block for thing in things for block in _entry(thing))]
    return "\n\n".join(blocks) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
