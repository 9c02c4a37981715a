"""A serial chain of two to six stages, with periodic review and order-up-to levels.

With crisp demand and lead times, S_i = n_i·x costs nothing. With fuzzy demand the stock is spread
over the stages, more of it upstream where it is cheap to hold:

>>> [round(level, 1) for level in MODEL.solve(x=13).decisions.values()]
[26.0, 26.0, 39.0]
>>> round(MODEL.solve().value, 2)
27.11
"""

from collections.abc import Iterator
from typing import Any

import numpy as np

from fsc.arrays import Floats
from fsc.fuzzy import Triangle
from fsc.related.model import Input, Model, Setting

_EXAMPLE = {1: (2, 1), 2: (2, 0.6), 3: (3, 0.3), 4: (2, 0.2), 5: (2, 0.15), 6: (3, 0.1)}
"""Each stage's n and h."""


def net_stocks(stages: int, x: Floats, **given: Floats) -> dict[str, Floats]:
    """From the top stage down, since what a stage owes is missing at the next."""
    net, owed = {}, 0.0
    for i in range(stages, 0, -1):
        net[f"Stage {i}"] = stock = given[f"S{i}"] - given[f"n{i}"] * x - owed
        owed = np.maximum(-stock, 0)
    return dict(reversed(net.items()))


def cost(stages: int, x: Floats, p: Floats, **given: Floats) -> Floats:
    net = list(net_stocks(stages, x, **given).values())
    holding = sum(given[f"h{i}"] * np.maximum(stock, 0) for i, stock in enumerate(net, 1))
    return holding + p * np.maximum(-net[0], 0)


def bounds(given: Any) -> dict[str, tuple[float, float]]:
    needs = [getattr(given, f"n{i}") * given.x for i in range(1, given.stages + 1)]
    if all(need.low == need.high for need in needs):  # of many that cost 0, the plain levels
        return {f"S{i}": (need.low, need.low) for i, need in enumerate(needs, 1)}
    # A stage may also hold the stock of all above it.
    return {f"S{i + 1}": (0, sum(need.high for need in needs[i:])) for i in range(len(needs))}


def _stage_inputs() -> Iterator[Input]:
    for i, (periods, holding) in _EXAMPLE.items():

        def exists(settings: Any, stage: int = i) -> bool:
            return stage <= settings.stages

        yield Input(f"n{i}", f"Stage {i}'s cover", "periods", periods, used=exists)
        label, unit = f"Stage {i}'s holding", "per unit and period"
        yield Input(f"h{i}", label, unit, holding, positive=True, increasing=True, used=exists)


MODEL = Model(
    title="Serial chain",
    source="After Petrovic, Roy and Petrovic (1999), Giannoccaro (2003) and Xie (2006)",
    assumptions="Stage 1 serves customers, and the top stage's supplier is never short. In every "
    "period each stage orders up to its own level S. That must cover n periods of demand: its lead "
    "time, and for stage 1 the review period too. What a stage cannot ship, it owes. Demand is the "
    "same in every period, at a level that is not known.",
    formula=r"\sum_i h_i\,N_i^+ + p\,(-N_1)^+, \qquad N_i = S_i - n_i\,x - (-N_{i+1})^+",
    cost=cost,
    inputs=(
        Input("x", "Demand", "units a period", Triangle(10, 13, 25)),
        Input("p", "Backorder cost", "per unit and period", 9, positive=True, increasing=True),
        *_stage_inputs(),
    ),
    decisions={f"S{i}": f"Stage {i}'s level" for i in _EXAMPLE},
    bounds=bounds,
    settings=(Setting("stages", "Stages", 3, range(2, 7)),),
    period="period",
    net_stocks=net_stocks,
)
