"""Cost models: arrays of policies in, arrays of costs out."""

from importlib import import_module

from fsc.errors import InputError
from fsc.models.batch import Batch, Policies
from fsc.models.interface import CostModel
from fsc.scenario import MODEL_NAMES, Scenario, labels

MODELS: dict[str, CostModel] = {n: import_module(f"fsc.models.{n}").MODEL for n in MODEL_NAMES}


def applicable_model(scenario: Scenario) -> CostModel:
    """The scenario's model, or an error that says why it does not apply and names one that does."""
    model = MODELS[scenario.model]
    if objection := model.objection(scenario):
        others = [f'"{name}"' for name, other in MODELS.items() if not other.objection(scenario)]
        raise InputError(
            "model", f'"{model.name}" {objection} Use {" or ".join(others)} for these inputs.'
        )
    return model


def ignored_inputs(scenario: Scenario) -> list[str]:
    """A warning for each input that is given and that the scenario's model does not use."""
    warnings = []
    for name in scenario.rules_given:
        if name not in MODELS[scenario.model].honours:
            users = [f'"{m.name}"' for m in MODELS.values() if name in m.honours]
            who_uses = " and ".join(users) + (" uses" if len(users) == 1 else " use")
            what = "sale size" if name == "sale_size" else labels.full_name(name).lower()
            warnings.append(f"The {what} is ignored: only {who_uses} it.")
    return warnings


__all__ = ["MODELS", "Batch", "CostModel", "Policies", "applicable_model", "ignored_inputs"]
