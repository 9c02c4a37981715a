"""The newsvendor: one order for one period of fuzzy demand.

By the mean, Q is the quantile u/(o + u) of demand's membership read as a density. By the worst
case, it makes the losses at the two ends of demand equal, (o·a1 + u·a3)/(o + u):

>>> [round(MODEL.solve(name).decisions["Q"], 2) for name in ("mean", "worst case")]
[19.0, 22.0]
"""

from typing import Any

import numpy as np

from fsc.arrays import Floats
from fsc.fuzzy import Triangle
from fsc.related.model import Input, Model


def cost(Q: Floats, x: Floats, o: Floats, u: Floats) -> Floats:
    return o * np.maximum(Q - x, 0) + u * np.maximum(x - Q, 0)


def bounds(given: Any) -> dict[str, tuple[float, float]]:
    return {"Q": (given.x.low, given.x.high)}


MODEL = Model(
    title="Newsvendor",
    source="After Petrovic, Petrovic and Vujosevic",
    assumptions="Q is ordered once, before demand is known. What is left over is lost, and so is "
    "demand that finds no stock.",
    formula=r"o\,(Q - x)^+ + u\,(x - Q)^+",
    cost=cost,
    inputs=(
        Input("x", "Demand", "units a period", Triangle(10, 13, 25)),
        Input("o", "Overage cost", "per unit left over", 1, positive=True, increasing=True),
        Input("u", "Underage cost", "per unit short", 4, positive=True, increasing=True),
    ),
    decisions={"Q": "Order quantity"},
    bounds=bounds,
    period="period",
)
