"""The inventory models that the paper builds on, each a crisp cost function with fuzzy inputs.

`MODELS` has them by name. `Model`, `Input` and `Setting` declare one, and docs/related.md says how.

>>> from fsc import related
>>> best = related.MODELS["eoq"].solve("graded mean", D=1300)
>>> round(best.decisions["Q"], 2), round(best.value, 3)
(328.41, 73.892)
"""

from importlib import import_module

from fsc.related.model import Input, Model, Setting

_MODULES = ("eoq", "backorders", "newsvendor", "lead_time", "joint_lot_size", "serial_chain")

MODELS: dict[str, Model] = {name: import_module(f"{__name__}.{name}").MODEL for name in _MODULES}

__all__ = ["MODELS", "Input", "Model", "Setting"]
