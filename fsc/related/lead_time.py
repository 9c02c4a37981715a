"""(r, Q) with the lead time as a decision, and partial backorders.

With one lead time, β = 1 and normal demand this is the model of Hadley and Whitin (1963). Guarding
against the worst distribution costs more than knowing that it is normal:

>>> [round(MODEL.solve(D=600, distribution=name).value, 2) for name in ("worst case", "normal")]
[3726.3, 2941.68]
"""

from collections.abc import Mapping
from typing import Any

import numpy as np

from fsc import checks
from fsc.arrays import Floats
from fsc.errors import InputError, quoted
from fsc.fuzzy import Triangle
from fsc.related.model import Input, Model, Setting

_WEEKS = 52
_MOST_NORMAL_K = 8.0  # beyond it the normal loss is below rounding


def loss(k: Floats, distribution: str) -> Floats:
    """G(k), the expected shortage in standard deviations."""
    if distribution == "worst case":
        return 0.5 / (np.hypot(1, k) + k)
    from scipy.special import ndtr  # here, since SciPy takes long to load

    return np.exp(-k * k / 2) / np.sqrt(2 * np.pi) - k * ndtr(-k)


def cost(crashing: Mapping[float, float], distribution: str, **x: Floats) -> Floats:
    crash = np.interp(x["L"], list(crashing), list(crashing.values()), np.inf, np.inf)
    deviation, lost = x["sigma"] * np.sqrt(x["L"]), 1 - x["beta"]
    short = deviation * loss(x["k"], distribution)
    per_order = x["A"] + crash + (x["pi"] + x["pi0"] * lost) * short
    return x["D"] / x["Q"] * per_order + x["h"] * (x["Q"] / 2 + x["k"] * deviation + lost * short)


def reorder_point(**x: Any) -> dict[str, float]:
    return {"r": x["D"] * x["L"] / _WEEKS + x["k"] * x["sigma"] * x["L"] ** 0.5}


def bounds(given: Any) -> dict[str, tuple[float, float]]:
    weeks, per_unit_short = list(given.crashing), given.pi.high + given.pi0.high
    most_short = given.sigma.high * weeks[-1] ** 0.5 / 2
    most_per_order = given.A.high + max(given.crashing.values()) + per_unit_short * most_short
    least = (2 * given.D.low * given.A.low / given.h.high) ** 0.5
    most = (2 * given.D.high * most_per_order / given.h.low) ** 0.5
    # In the worst case G' is about −1/(4k²), which must outweigh the holding of more stock.
    most_k = 1 + (given.D.high * per_unit_short / (given.h.low * least)) ** 0.5
    most_k = min(most_k, _MOST_NORMAL_K) if given.distribution == "normal" else most_k
    k = (0, most_k if given.sigma.high else 0)
    return {"Q": (least / 3, 2 * most), "k": k, "L": (weeks[0], weeks[-1])}


def read_crashing(table: object) -> dict[float, float]:
    """The cost an order at each lead time in weeks, from a mapping or from "8: 0; 6: 5.6"."""
    try:
        pairs = table.items() if isinstance(table, Mapping) else _pairs(str(table))
        rows = sorted((float(weeks), float(amount)) for weeks, amount in pairs)
    except (TypeError, ValueError):
        rows = []
    if not rows or len(dict(rows)) < len(rows):
        problem = 'is not a table of distinct weeks and their costs, such as "8: 0; 6: 5.6".'
        raise InputError("crashing", f"{quoted(table)} {problem}")
    return {checks.amount("crashing", weeks): checks.amount("crashing", x) for weeks, x in rows}


def _pairs(text: str) -> list[list[str]]:
    return [pair.split(":") for pair in text.replace(", ", ";").split(";") if pair.strip()]


MODEL = Model(
    title="Lead time",
    source="After Ouyang and Yao (2002)",
    assumptions="Stock is reviewed continuously, and Q is ordered at r = D·L/52 + k·σ·√L, with "
    "k ≥ 0. The lead time of L weeks can be shortened at a crashing cost of R(L) an order, "
    "which is straight between its rows. G is the normal loss function, or (√(1 + k²) − k)/2 "
    "for the worst distribution with that mean and variance. A share β of the shortage S waits.",
    formula=r"\frac{D}{Q}\left[A + R(L) + \left(\pi + \pi_0 (1 - \beta)\right) S\right] + h\left["
    r"\frac{Q}{2} + k \sigma \sqrt{L} + (1 - \beta)\,S\right], \quad S = \sigma \sqrt{L}\,G(k)",
    cost=cost,
    inputs=(
        Input(
            "D", "Demand", "units a year", Triangle(500, 600, 850), positive=True, increasing=True
        ),
        Input("sigma", "Deviation", "of a week's demand", 7, increasing=True),
        Input("A", "Order cost", "per order", 200, positive=True, increasing=True),
        Input("h", "Holding cost", "per unit and year", 20, positive=True, increasing=True),
        Input("pi", "Shortage cost", "per unit short", 50, increasing=True),
        Input("pi0", "Lost margin", "per unit lost", 150, increasing=True),
        Input("beta", "Share that waits", "of the shortage", 0.5, most=1),
    ),
    decisions={"Q": "Order quantity", "k": "Safety factor", "L": "Lead time in weeks"},
    bounds=bounds,
    settings=(
        Setting("distribution", "Distribution", "worst case", ("normal", "worst case")),
        Setting("crashing", "Weeks: R", "8: 0; 6: 5.6; 4: 22.4; 3: 57.4", parse=read_crashing),
    ),
    derived=reorder_point,
)
