"""Stock on hand and fill rate for every cover c and inventory position p. Derived here.

Stock on hand, E(p − y)⁺, is the complementary loss function of the lead-time demand y.

A lot is either on time (D_A ≤ c), and then y = D_B, or late. The first case is one matrix product
over the means. The second is a sum along the diagonals of that product: what is late by one step
more at this cover is late by as much at the next.

Small volumes get a point for every unit, and are exact. Larger ones get the same number of points
further apart, with straight lines between, so the work does not grow with the volume.
"""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from fsc.arrays import Floats, Indices
from fsc.inventory.compound_poisson import distribution, lead_time_demand
from fsc.inventory.compound_poisson.counting import CountedDemand

# Covers times positions. Exactness is worth more, since it decides if a target is just met.
_CELLS, _EXACT_CELLS = 32_000, 60_000
_POINTS = 160  # across the demand of one lead time
STOCK, SERVED = 0, 1  # stock on hand and fill rate, on the last axis of the buyer's curves


def _locate(knots: Floats, x: Floats) -> tuple[Indices, Floats, Floats]:
    x = np.maximum(x, knots[0])
    knot = knots[1:-1].searchsorted(x, side="right")  # the last line goes on beyond the last knot
    start = knots.take(knot)
    return knot, x - start, knots.take(knot + 1) - start


def _is_every_unit(knots: Floats) -> bool:
    """Then no lines need be drawn between the knots, which saves most of the work."""
    return bool((np.diff(knots) == 1).all())


class PiecewiseLinear(NamedTuple):
    """Functions of a whole number, straight between knots and beyond the last, and 0 at the first.

    The first axis of `values` and `sums` is that of the knots.
    """

    knots: Floats
    values: Floats
    sums: Floats  # over every whole number up to the knot

    @classmethod
    def through(cls, knots: Floats, values: Floats) -> "PiecewiseLinear":
        if _is_every_unit(knots):
            sums = values.copy()
            sums[0] = 0
            return cls(knots, values, sums.cumsum(axis=0, out=sums))
        gaps = np.diff(knots).reshape(-1, *[1] * (values.ndim - 1))
        sums = np.zeros_like(values)
        # Over a gap of g, a line sums to (g + 1)/2 of its end and (g − 1)/2 of its start.
        np.multiply(values[1:], (gaps + 1) / 2, out=sums[1:])
        sums[1:] += values[:-1] * ((gaps - 1) / 2)
        return cls(knots, values, sums.cumsum(axis=0, out=sums))

    def locate(self, x: Floats) -> tuple[Indices, Floats, Floats]:
        """The knot at or below each x, the distance from it, and the gap to the next."""
        return _locate(self.knots, x)

    def summed(self, x: Floats) -> Floats:
        """The sum over every whole number up to each x."""
        knot, past, gap = self.locate(x)
        shape = -1, *[1] * (self.values.ndim - 1)
        of_next = (past * (past + 1) / (2 * gap)).reshape(shape)
        of_this = past.reshape(shape) - of_next
        here, after = self.values.take(knot, axis=0), self.values.take(knot + 1, axis=0)
        here *= of_this
        after *= of_next
        here += after
        here += self.sums.take(knot, axis=0)
        return here


def _interpolated(knots: Floats, values: Floats, x: Floats) -> Floats:
    """`values`, which have three axes, linearly interpolated at other knots."""
    if np.array_equal(knots, x):
        return values
    knot, past, gap = _locate(knots, x)
    found = np.diff(values, axis=0).take(knot, axis=0)
    found *= (past / gap)[:, None, None]
    found += values.take(knot, axis=0)
    return found


def _knots(low: int, high: int, step: int) -> Floats:
    return low + step * np.arange(math.ceil((high - low) / step) + 1.0)


def _fine_knots(low: int, high: int) -> Floats:
    return _knots(low, high, math.ceil((high - low) / _POINTS))


def _cdfs(means: Floats, size: float, knots: Floats, extra_sales: tuple[int, ...]) -> Floats:
    probabilities = distribution.cdf(means, size, knots, extra_sales)
    probabilities[..., -1] = 1  # the last knot takes what little lies beyond it
    return probabilities


def _buyer_alone(means: Floats, probabilities: Floats, size: float) -> tuple[Floats, Floats]:
    """Knots p, and for each mean E(p − D_B)⁺ and P(D_B + S ≤ p)."""
    knots = _fine_knots(*distribution.window(means, probabilities, size))
    cdf_values, fill_rate = _cdfs(means, size, knots, extra_sales=(0, 1)).transpose(0, 2, 1)
    fill_rate[0] = 0  # as `PiecewiseLinear` requires at the first knot
    gap = knots[1] - knots[0]
    stock = np.zeros_like(cdf_values)
    stock[1:] = ((gap + 1) * cdf_values[:-1] + (gap - 1) * cdf_values[1:]).cumsum(axis=0) / 2
    # One more knot gives the lines their slope beyond the window.
    curves = [np.vstack([stock, stock[-1] + gap]), np.vstack([fill_rate, fill_rate[-1]])]
    return np.append(knots, knots[-1] + gap), np.array(curves)


def _lattice(knots: Floats, step: int, covers: int) -> Floats:
    """Positions `step` apart, from the first knot to `covers` steps beyond the last.

    A knot depends only on those within `covers` steps of it. Where the knots lie further apart
    than that, the rest are left out, so that a vast lead time takes no more memory.
    """
    last = math.ceil((knots[-1] - knots[0]) / step) + covers
    near = np.arange(-covers, covers + 2)
    if last <= len(knots) * len(near):
        return knots[0] + step * np.arange(last + 1)
    steps = ((knots - knots[0]) // step)[:, None] + near
    return knots[0] + step * np.unique(steps.clip(0, last))


def _with_late_lots(knots: Floats, on_time: Floats, step: int) -> PiecewiseLinear:
    """`on_time` has the curves' part for D_A ≤ c, with covers `step` apart on its second axis."""
    covers = on_time.shape[1]
    if covers == 1:
        return PiecewiseLinear.through(knots, on_time)
    lattice = _lattice(knots, step, covers)
    # D_A between one cover and the next makes a lot late by 1..step units, about evenly.
    between, late = np.diff(on_time, axis=1), np.zeros((len(lattice), covers, 2))
    if step == 1:
        late[1:, :-1] = _interpolated(knots, between, lattice[:-1])
    else:
        late[1:, :-1] = (
            np.diff(PiecewiseLinear.through(knots, between).summed(lattice - 1), axis=0) / step
        )
    pairs = late.view(complex)[..., 0]  # NumPy is slow along an axis of two
    # No lot is late at the last cover, so the sums along the diagonals start two below it.
    for cover in reversed(range(covers - 2)):
        pairs[1:, cover] += pairs[:-1, cover + 1]
    beyond = lattice[lattice > knots[-1]]
    wider = np.append(knots, beyond)
    values = _interpolated(lattice, late, wider)
    values[: len(knots)] += on_time
    values[len(knots) :] += _interpolated(knots[-2:], on_time[-2:], beyond)
    return PiecewiseLinear.through(wider, values)


class LossTable(NamedTuple):
    rate: float  # the mean, in units a year
    vendor_demand: float  # the mean of D_A
    buyer_demand: float  # the mean of D_B
    first_cover: int  # every lot with less is late
    cover_step: int
    buyer: PiecewiseLinear  # axes: inventory position, cover, and STOCK or SERVED
    vendor: PiecewiseLinear  # P(D_A ≤ c), whose sum up to c − 1 is the vendor's stock

    @property
    def last_cover(self) -> int:
        """No lot with as much is late."""
        return self.first_cover + self.cover_step * (self.buyer.values.shape[1] - 1)

    @property
    def span(self) -> float:
        """Of the inventory positions."""
        return float(self.buyer.knots[-1] - self.buyer.knots[0])

    @property
    def max_reorder_point(self) -> float:
        """No more is ever sold while a lot is on its way."""
        return float(self.buyer.knots[-1] + self.first_cover)


@lru_cache(maxsize=8)
def loss_table(demand: CountedDemand) -> LossTable:
    size, rates, phases = (
        demand.sale_size,
        lead_time_demand.rates(demand),
        lead_time_demand.phases(demand),
    )
    at_vendor = lead_time_demand.means(rates.values, [phase.vendor for phase in phases], size)
    at_buyer = lead_time_demand.means(rates.values, [phase.buyer for phase in phases], size)
    # Stock is a mean over time, and the fill rate a mean over the units sold.
    weights = rates.weights * np.array([np.ones_like(rates.values), rates.values / rates.mean])
    # Axes: STOCK or SERVED, the mean of D_B, and the mean of D_A.
    joint = np.zeros((2, len(at_buyer.values), len(at_vendor.values)))
    for phase, vendor, buyer in zip(
        phases, at_vendor.probabilities, at_buyer.probabilities, strict=True
    ):
        joint += buyer.T @ (vendor * (phase.share * weights)[:, :, None])
    knots, alone = _buyer_alone(at_buyer.values, joint[STOCK].sum(axis=1), size)
    marginal, low, high = joint[STOCK].sum(axis=0), 0, 0
    if at_vendor.values[-1]:  # with no lead time there, the one cover 0 will do
        low, high = distribution.window(at_vendor.values, marginal, size)
        if demand.review_period:  # `lateness` looks back over up to one review less
            low = max(0, low - math.ceil(demand.rate.high * demand.review_period))
    cells = (high - low) * (high - low + np.ptp(knots))
    step = 1 if cells <= _EXACT_CELLS else math.ceil(math.sqrt(cells / _CELLS))
    covers = _knots(low, high, step)
    (cdf_values,) = _cdfs(at_vendor.values, size, covers, extra_sales=(0,))

    on_time = np.stack(list(alone @ joint @ cdf_values), axis=-1)
    vendor_knots = np.concatenate([[low - 1], covers, [covers[-1] + 1]])
    return LossTable(
        rate=rates.mean,
        vendor_demand=rates.mean * sum(phase.share * phase.vendor.mean for phase in phases),
        buyer_demand=rates.mean * sum(phase.share * phase.buyer.mean for phase in phases),
        first_cover=low,
        cover_step=step,
        buyer=_with_late_lots(knots, on_time, step),
        vendor=PiecewiseLinear.through(
            vendor_knots, np.concatenate([[0], marginal @ cdf_values, [1]])
        ),
    )


@lru_cache(maxsize=8)
def lateness(demand: CountedDemand) -> tuple[Floats, Floats]:
    """Covers c, and for each the share of units that the vendor backorders."""
    if not demand.vendor_lead_time.high:
        return np.zeros(1), np.zeros(1)
    rates, size = lead_time_demand.rates(demand), demand.sale_size
    means, (probabilities,) = lead_time_demand.means(
        rates.values, [lead_time_demand.lateness_times(demand)], size
    )
    weights = (rates.weights * rates.values / rates.mean) @ probabilities
    covers = _fine_knots(*distribution.window(means, weights, size))
    (fill_rate,) = _cdfs(means, size, covers, extra_sales=(1,))
    return covers, np.maximum(1 - weights @ fill_rate, 0.0)
