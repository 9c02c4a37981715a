"""Inputs and policies as frozen, validated values."""

from fsc.scenario.costs import PART_NAMES, Costs, NetworkCosts, Parts
from fsc.scenario.firm import Firm
from fsc.scenario.network import Buyer, Network
from fsc.scenario.network_policy import NetworkPolicy
from fsc.scenario.policy import Policy
from fsc.scenario.scenario import DECISION_MODEL, MODEL_NAMES, Scenario, paper_example

__all__ = [
    "DECISION_MODEL",
    "MODEL_NAMES",
    "PART_NAMES",
    "Buyer",
    "Costs",
    "Firm",
    "Network",
    "NetworkCosts",
    "NetworkPolicy",
    "Parts",
    "Policy",
    "Scenario",
    "paper_example",
]
