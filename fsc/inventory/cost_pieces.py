"""A policy's cost against the true demand, and from that its fuzzy cost. Derived here.

By the extension principle of Zadeh (1975), the cost C(X) is a fuzzy number whose α-cut runs from
the least to the greatest C(x) over demand's α-cut. Costs that are fuzzy too are at the lower ends
of their α-cuts for the least, and at the upper ends for the greatest. C is held as quadratic
pieces, so each extreme lies at the end of a piece or at its vertex, and needs no search.
"""

from functools import partial
from typing import NamedTuple

import numpy as np

from fsc.arrays import Floats, above_zero
from fsc.fuzzy import FuzzyNumber
from fsc.fuzzy.number import LEVELS, Computed
from fsc.problem import Problem

_BESIDE = 1e-9  # in α, to either side of a jump
_MOST_MARKED = 500  # more pieces than this are too short to need levels of their own
_PAIRS_IN_A_PASS = 200_000  # of a level and a piece
_CURVE_POINTS = 120


class Curve(NamedTuple):
    """Cost and fill rate if demand in the buyer's lead time turns out to be each `level`."""

    level: Floats
    total: Floats
    fill_rate: Floats


def _coefficients(values: Floats) -> Floats:
    """Of the quadratic in t that has these values at t = 0, ½ and 1, lowest power first."""
    start, middle, end = values
    bend = 2 * (start + end) - 4 * middle
    return np.array([start, end - start - bend, bend])


class CostPieces(NamedTuple):
    """Costs for several policies of one problem. The last two axes are the policy and the piece.

    A piece holds from just above its start up to its end, and the first holds at the lowest demand.
    """

    problem: Problem
    start: Floats
    end: Floats
    parts: Floats  # the axes in front are the six parts, and the piece's start, middle and end
    fill_rate: Floats  # at the same three places

    def levels(self, usual: Floats) -> Floats:
        """For each policy, `usual` with the values of α on both sides of each break."""
        breaks = self.end[:, 1:-1] if self.end.shape[1] < _MOST_MARKED else self.end[:, :0]
        degrees = self.problem.shop.lead_time_demand.membership(breaks)
        every = [np.tile(usual, (len(breaks), 1)), degrees - _BESIDE, degrees + _BESIDE]
        return np.sort(np.hstack(every).clip(0, 1))

    def _quadratics(self, alphas: Floats) -> list[Floats]:
        """The total's coefficients with the costs at their lower ends, and at their upper."""
        if not self.problem.has_fuzzy_costs:
            return [_coefficients(self.parts.sum(axis=0))[:, :, None]] * 2
        found, weight = [], alphas[..., None]
        # Costs have straight sides, so the total at α lies between those at 0 and 1.
        rates = np.array([self.problem.rate_cut(alpha) for alpha in (0, 1)])
        for ends in (rates / above_zero(self.problem.rate_table())).swapaxes(0, 1):
            support, core = (
                _coefficients(np.tensordot(x, self.parts, 1))[:, :, None] for x in ends
            )
            found.append(support + weight * (core - support))
        return found

    def cuts(self, alphas: Floats) -> Floats:
        """The least and the greatest cost, for a row of α for each policy or one for all."""
        low, high = self.problem.shop.lead_time_demand.cuts(alphas)[..., None]
        start, end = self.start[:, None], self.end[:, None]
        is_inside = (start < high) & (end >= low)
        is_inside[..., 0] = end[..., 0] >= low[..., 0]
        first, last = (((x - start) / above_zero(end - start)).clip(0, 1) for x in (low, high))
        extremes = []
        for sign, quadratic in zip((1, -1), self._quadratics(alphas), strict=True):
            value, slope, bend = sign * quadratic
            # Where it curves upward the least is at the vertex, and otherwise at an end.
            vertex = np.minimum(np.maximum(-slope / above_zero(2 * bend), first), last)
            t = np.where(bend > 0, vertex, np.where(slope + bend * (first + last) > 0, first, last))
            least = np.where(is_inside, value + t * (slope + t * bend), np.inf).min(axis=-1)
            extremes.append(sign * least)
        return np.array(extremes)

    def fuzzy_cost(self) -> FuzzyNumber:
        """The fuzzy cost of the only policy."""
        return Computed(partial(_cuts_in_passes, self), np.unique(self.levels(LEVELS)))

    def curve(self) -> Curve:
        """For the only policy, with both sides of each jump unless there are very many."""
        pieces = np.flatnonzero(self.end[0] > self.start[0])
        pieces = pieces if len(pieces) else np.zeros(1, dtype=int)
        pieces = pieces[np.unique(np.linspace(0, len(pieces) - 1, _CURVE_POINTS).astype(int))]
        t = np.linspace(0, 1, max(2, _CURVE_POINTS // len(pieces)))[:, None]

        def along(values: Floats) -> Floats:
            value, slope, bend = _coefficients(values)[:, 0, pieces]
            return (value + t * (slope + t * bend)).T.ravel()

        places = np.linspace(self.start, self.end, 3)
        return Curve(along(places), along(self.parts.sum(axis=0)), along(self.fill_rate).clip(0, 1))


def _cuts_in_passes(pieces: CostPieces, alphas: Floats) -> Floats:
    passes = 1 + len(alphas) * pieces.end.size // _PAIRS_IN_A_PASS
    return np.hstack([pieces.cuts(some[None])[:, 0] for some in np.array_split(alphas, passes)])
