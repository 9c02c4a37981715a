"""The economic order quantity with planned backorders, whose size turns out to be fuzzy.

With crisp inputs and e = 1, Q = √(2·A·D·(h + p)/(h·p)) and B = Q·h/(h + p). Since more backorders
may come about than were planned, the fuzzy optimum plans fewer:

>>> [round(MODEL.solve(**given).decisions["B"], 2) for given in ({"e": 1}, {})]
[13.38, 9.09]
"""

from typing import Any

import numpy as np

from fsc.arrays import Floats
from fsc.fuzzy import Triangle
from fsc.related.model import Input, Model


def cost(Q: Floats, B: Floats, D: Floats, A: Floats, h: Floats, p: Floats, e: Floats) -> Floats:
    owed = e * B
    return np.where(owed <= Q, (A * D + h * (Q - owed) ** 2 / 2 + p * owed**2 / 2) / Q, np.inf)


def bounds(given: Any) -> dict[str, tuple[float, float]]:
    lot = (2 * given.A * given.D * (1 / given.h + 1 / given.p)) ** 0.5
    least = (2 * given.A.low * given.D.low / given.h.high) ** 0.5  # with no backorders
    return {"Q": (least / 3, 3 * lot.high), "B": (0, 3 * lot.high / given.e.high)}


MODEL = Model(
    title="Backorders",
    source="After Chang, Yao and Lee (1998)",
    assumptions="As the EOQ, but a lot is timed to arrive when B units are backordered. Deliveries "
    "are not punctual, so e·B units are. They must never be more than a lot.",
    formula=r"\frac{A\,D + h\,(Q - e B)^2 / 2 + p\,(e B)^2 / 2}{Q}, \qquad e B \le Q",
    cost=cost,
    inputs=(
        Input("e", "Backorder factor", "times B", Triangle(0.5, 1, 2.5), positive=True),
        Input("D", "Demand", "units a year", 1300, positive=True, increasing=True),
        Input("A", "Order cost", "per order", 8, positive=True, increasing=True),
        Input("h", "Holding cost", "per unit and year", 0.225, positive=True, increasing=True),
        Input("p", "Backorder cost", "per unit and year", 5, positive=True, increasing=True),
    ),
    decisions={"Q": "Order quantity", "B": "Planned backorders"},
    bounds=bounds,
)
