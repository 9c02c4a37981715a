"""(r, Q) stock policies for a two-level supply chain with fuzzy demand.

>>> import fsc
>>> round(fsc.solve(fsc.paper_example("operating")).costs.total, 2)
464.01
"""

from fsc.analysis.robustness import robustness
from fsc.analysis.sweeps import sweep
from fsc.api.lists import plan
from fsc.errors import InputError
from fsc.fuzzy import Bell, Trapezoid, Triangle
from fsc.fuzzy.extension import extend
from fsc.methods import evaluate, solve
from fsc.methods.criteria import fuzzy_cost
from fsc.methods.genetic import run_ga
from fsc.methods.objective import objective
from fsc.minimization import minimize
from fsc.problem import Buyer, Firm, Network, NetworkPolicy, Policy, Scenario, paper_example
from fsc.simulation import simulate

# isort: split
from fsc import related  # last, so that a model's file can import the names above

__all__ = [
    "Bell",
    "Buyer",
    "Firm",
    "InputError",
    "Network",
    "NetworkPolicy",
    "Policy",
    "Scenario",
    "Trapezoid",
    "Triangle",
    "evaluate",
    "extend",
    "fuzzy_cost",
    "minimize",
    "objective",
    "paper_example",
    "plan",
    "related",
    "robustness",
    "run_ga",
    "simulate",
    "solve",
    "sweep",
]
