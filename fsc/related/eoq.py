"""The economic order quantity.

With crisp inputs the best Q is √(2·A·D/h). The cost is linear in A, so with a fuzzy A alone each
criterion gives that formula at its own value of A. The signed distance of (4, 8, 20) is 10:

>>> best = MODEL.solve("signed distance")
>>> round(best.decisions["Q"], 2), round((2 * 10 * 1300 / 0.225) ** 0.5, 2)
(339.93, 339.93)
"""

from typing import Any

from fsc.arrays import Floats
from fsc.fuzzy import Triangle
from fsc.related.model import Input, Model


def cost(Q: Floats, D: Floats, A: Floats, h: Floats) -> Floats:
    return A * D / Q + h * Q / 2


def bounds(given: Any) -> dict[str, tuple[float, float]]:
    lot = (2 * given.A * given.D / given.h) ** 0.5
    return {"Q": (lot.low / 3, 3 * lot.high)}


MODEL = Model(
    title="EOQ",
    source="After Harris (1913)",
    assumptions="Demand flows at a steady rate. A lot of Q arrives at once, just as the stock runs "
    "out, so there is never a shortage.",
    formula=r"\frac{A\,D}{Q} + \frac{h\,Q}{2}",
    cost=cost,
    inputs=(
        Input("D", "Demand", "units a year", 1300, positive=True, increasing=True),
        Input("A", "Order cost", "per order", Triangle(4, 8, 20), positive=True, increasing=True),
        Input("h", "Holding cost", "per unit and year", 0.225, positive=True, increasing=True),
    ),
    decisions={"Q": "Order quantity"},
    bounds=bounds,
)
