"""The joint lot size of a vendor that produces, and its buyer.

For a given n and crisp inputs this is an economic order quantity, with the order cost A + S/n and
the bracket below for its holding cost. A higher demand calls for more lots in a run:

>>> [MODEL.solve(name).decisions["n"] for name in ("mean", "worst case")]
[5, 8]
"""

import math
from typing import Any

from fsc.arrays import Floats
from fsc.errors import InputError, quoted
from fsc.fuzzy import Triangle
from fsc.related.model import Input, Model


def cost(**x: Floats) -> Floats:
    busy = x["D"] / x["P"]  # the share of the time that the vendor produces
    vendor_lots = x["n"] * (1 - busy) - 1 + 2 * busy  # twice its mean stock, in lots
    ordering = x["D"] / x["Q"] * (x["A"] + x["S"] / x["n"])
    return ordering + x["Q"] / 2 * (x["hB"] + x["hA"] * vendor_lots)


def bounds(given: Any) -> dict[str, tuple[float, float] | range]:
    if given.D.high >= given.P.low:
        rate = f"the production rate P, which may be {quoted(given.P.low)}"
        raise InputError("D", f"may be {quoted(given.D.high)}, and must stay below {rate}.")
    idle = 1 - given.D / given.P
    lots = (given.S / given.A * (1 + given.hB / given.hA) / idle) ** 0.5  # at least the best n
    most = 2 + math.ceil(2 * lots.high)
    least_lot = (2 * given.D * given.A / (given.hB + given.hA * most)) ** 0.5
    most_lot = (2 * given.D * (given.A + given.S) / given.hB) ** 0.5
    return {"Q": (least_lot.low / 2, 2 * most_lot.high), "n": range(1, most + 1)}


MODEL = Model(
    title="Joint lot size",
    source="After Goyal, Lu, and Hill (1997)",
    assumptions="The vendor makes n·Q in one run at the rate P, and ships it in n equal lots, the "
    "first as soon as it is made. The buyer meets a steady demand below P, and is never short.",
    formula=r"\frac{D}{Q}\left(A + \frac{S}{n}\right) + \frac{Q}{2}\left[h_B + h_A\left(n\left(1 - "
    r"\frac{D}{P}\right) - 1 + \frac{2D}{P}\right)\right]",
    cost=cost,
    inputs=(
        Input("D", "Demand", "units a year", Triangle(700, 1000, 1900), positive=True),
        Input("P", "Production rate", "units a year", 3200, positive=True),
        Input("A", "Order cost", "per lot shipped", 25, positive=True, increasing=True),
        Input("S", "Set-up cost", "per run", 400, increasing=True),
        Input("hB", "Buyer's holding", "per unit and year", 5, positive=True, increasing=True),
        Input("hA", "Vendor's holding", "per unit and year", 4, positive=True, increasing=True),
    ),
    decisions={"Q": "Lot size", "n": "Lots in a run"},
    bounds=bounds,
)
