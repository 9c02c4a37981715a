"""Inputs and policies as frozen, validated values."""

from fsc.scenario.costs import PART_NAMES, Costs, Parts
from fsc.scenario.firm import Firm
from fsc.scenario.policy import Policy
from fsc.scenario.scenario import DECISION_MODEL, MODEL_NAMES, Scenario, paper_example

__all__ = [
    "DECISION_MODEL",
    "MODEL_NAMES",
    "PART_NAMES",
    "Costs",
    "Firm",
    "Parts",
    "Policy",
    "Scenario",
    "paper_example",
]
