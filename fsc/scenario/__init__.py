"""Inputs and policies as frozen, validated values."""

from fsc.scenario.costs import PART_NAMES, Costs
from fsc.scenario.firm import Firm
from fsc.scenario.policy import Policy
from fsc.scenario.scenario import MODEL_NAMES, Scenario, paper_example

__all__ = ["MODEL_NAMES", "PART_NAMES", "Costs", "Firm", "Policy", "Scenario", "paper_example"]
