"""What a page shows of a related model: both optima, the cost against a decision, the stocks."""

from collections.abc import Mapping
from contextlib import suppress
from typing import NamedTuple

import numpy as np
import pandas as pd

from fsc.arrays import Floats
from fsc.errors import InputError
from fsc.fuzzy.criteria import MEAN
from fsc.fuzzy.extension import fixed_design
from fsc.minimization.problem import Minimum
from fsc.related import Model

BAND_LEVELS = (0.0, 0.5)
_POINTS = 61
_SCATTERED = 12  # positions in a box, for each input


class BothOptima(NamedTuple):
    """The crisp optimum is that for the most likely inputs."""

    crisp: Minimum
    fuzzy: Minimum
    crisp_judged: Minimum | None  # under the fuzzy inputs, unless they forbid it


def both_optima(model: Model, criterion: str, given: Mapping[str, object]) -> BothOptima:
    fuzzy = model.solve(criterion, **given)
    crisp, judged = model.solve(MEAN, **model.most_likely(**given)), None
    with suppress(InputError):
        judged = model.evaluate(crisp.decisions, criterion, **given)
    return BothOptima(crisp, fuzzy, judged)


def _values_around(bounds: tuple[float, float] | range, *optima: float) -> Floats:
    """Values of a decision on both sides of its optima, and within its bounds if it has room."""
    low, high = 0.4 * min(optima), 1.8 * max(optima)
    if isinstance(bounds, range):
        low, high = max(low - 1, bounds[0]), min(high + 2, bounds[-1])
        return np.union1d(np.linspace(low, high, _POINTS).round(), optima)
    if bounds[0] < bounds[1]:
        is_narrow = not high or bounds[1] < 3 * bounds[0]
        low, high = bounds if is_narrow else (max(low, bounds[0]), min(high, bounds[1]))
    return np.union1d(np.linspace(low, high, _POINTS), optima)


def cost_against(
    model: Model, criterion: str, given: Mapping[str, object], optima: BothOptima, decision: str
) -> pd.DataFrame:
    """The cost as one decision moves, and the others stay at the fuzzy optimum.

    The columns are the decision, the criterion, the crisp cost and the ends of two α-cuts. A
    decision that is not allowed has no row.
    """
    problem, best = model.problem(criterion, given), optima.fuzzy.decisions
    x = _values_around(problem.ranges[decision], best[decision], optima.crisp.decisions[decision])
    decisions = {name: np.full(len(x), value, dtype=float) for name, value in best.items()}
    decisions[decision] = x
    crisp = model.problem(MEAN, model.most_likely(**given))
    columns = {decision: x, criterion: problem.rank(decisions, problem.fine)}
    columns["crisp"] = crisp.rank(decisions, crisp.rough)
    steps = 200 if len(problem.function.fuzzy) == 1 else 10
    design = fixed_design(problem.function, np.arange(steps + 1) / steps, _SCATTERED)
    cuts = design.cuts(problem.costs(decisions, design))
    for alpha in BAND_LEVELS:
        place = cuts.levels.searchsorted(alpha)
        columns |= {
            f"least at {alpha:g}": cuts.lower[:, place],
            f"most at {alpha:g}": cuts.upper[:, place],
        }
    frame = pd.DataFrame(columns)
    return frame[np.isfinite(frame).all(axis="columns")]


class Stocks(NamedTuple):
    """Each stock point's stock less backorders, as the model's first input moves."""

    x: Floats
    net: Mapping[str, Floats]

    def short_from(self) -> dict[str, float]:
        """For those that run short, the input above which they do, the lowest first."""
        rounding = 1e-5 * max(np.abs(net).max() for net in self.net.values())
        found = {
            name: float(np.interp(0, -net, self.x))
            for name, net in self.net.items()
            if net.min() < -rounding
        }
        return dict(sorted(found.items(), key=lambda pair: pair[1]))


def stocks(model: Model, given: Mapping[str, object], best: Minimum) -> Stocks | None:
    """For a model that declares them. The other inputs are at their most likely values."""
    if not model.net_stocks:
        return None
    name = model.inputs[0].name
    number = model.numbers(given)[name]
    low, high = number.low, number.high
    x = np.linspace(*((low, high) if low < high else (low / 2, 1.5 * high or 1)), 5 * _POINTS)
    return Stocks(x, model.net_stocks(**model.most_likely(**given) | best.decisions | {name: x}))
