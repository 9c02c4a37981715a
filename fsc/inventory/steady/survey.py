"""A coarse grid over Q, K1 and K2, to find where the local search should start. Derived here."""

import numpy as np

from fsc.arrays import Floats
from fsc.inventory.batch import Batch, Policies, economic_quantity
from fsc.inventory.order_limits import OrderLimits, in_packs
from fsc.inventory.steady.bounds import SearchSpace
from fsc.inventory.steady.candidates import Candidates, first_of_each
from fsc.inventory.steady.pricing import (
    nearest_edge,
    ordering_costs,
    punctual_multiple,
)
from fsc.inventory.steady.reorder_point import Precision

_GRID_LOTS = 20  # enough to land near each local minimum; `search` then finds it
_PRECISION = Precision(1e-2, steps=1)  # the grid itself errs by more
# A surveyed point stands for its surroundings, which may be this much cheaper than it is.
_MARGIN = 1.15


def survey(space: SearchSpace, ranges: OrderLimits, budget: Floats) -> Candidates:
    """Prices a grid of Q, each with a spread of K1 and K2 and its best r."""
    batch, item = space.batch, np.arange(space.batch.size)[:, None]
    own, orders = batch.take(item), ranges.take(item)
    # The range is narrower, and so the grid finer, without the vendor that keeps no stock at all.
    # The local search reaches that one from here.
    lot = _lots(own, space.ranges(budget, lowest_multiple=0).take(item))
    lot = np.hstack([lot, np.where(space.fitting_lots > 0, space.fitting_lots, lot[:, :1])])
    # The grid's axes are K1, K2, the scenario and Q.
    multiple = orders.nearest_multiple(lot, _order_multiples(own, lot))[:, None]
    allowed = orders.nearest_lot(lot, multiple)
    allowed = np.where(orders.admits(multiple), allowed, lot)
    grids = np.broadcast_arrays(item, allowed, 0.0, multiple, _reorder_multiples(own, lot), np.inf)
    bound = _lower_bound(own, Candidates(*grids).policies)
    bound = np.where(orders.admits(multiple), bound, np.inf).ravel()
    found = Candidates(*(grid.ravel() for grid in grids))
    # Every scenario keeps at least its most hopeful point.
    least_bound = bound.reshape(-1, *lot.shape).min(axis=0).min(axis=1)
    found = found.take(bound <= np.maximum(_MARGIN * budget, least_bound)[found.item])
    found = found.take(first_of_each(found.item, found.quantity, *found.pair))
    return found.explored(batch, _PRECISION)


def _lots(own: Batch, ranges: OrderLimits) -> Floats:
    """For each scenario a row of Q, in equal ratios across its range."""
    least, most = ranges.own_range
    lot = least * (most / least) ** np.linspace(0, 1, _GRID_LOTS)
    half_step = (most / least) ** (1 / (_GRID_LOTS - 1) / 2)
    # Move each Q to a nearby one that covers the vendor's highest demand in whole lots.
    edge = nearest_edge(own, lot)
    nearby = (lot / half_step <= edge) & (edge <= lot * half_step)
    return in_packs(own.pack_size, np.where(nearby, edge, lot))


def _order_multiples(own: Batch, lot: Floats) -> Floats:
    """The vendor orders one lot, its economic order quantity, or more so that fewer are late."""
    economic = economic_quantity(own.vendor_order_cost, own.mean_rate, own.vendor_holding_cost)
    pipeline = own.ratio * own.centroid
    sizes = [np.zeros_like(economic), economic, 2 * economic, pipeline + economic, pipeline / 3]
    return np.maximum(np.rint(np.array(sizes) / lot), 1.0)


def _reorder_multiples(own: Batch, lot: Floats) -> Floats:
    """The vendor waits for the buyer's order, or covers one lot, all demand or a level between."""
    mean = own.centroid
    levels = [np.zeros_like(mean), own.high, mean + own.deviation, mean, mean / 2]
    return np.array([np.full(lot.shape, -1.0), *punctual_multiple(own, np.array(levels), lot)])


def _lower_bound(batch: Batch, policies: Policies) -> Floats:
    """A cheap lower bound on the total, whatever r is."""
    lot, _, order_multiple, reorder_multiple = policies
    cover = (reorder_multiple + (order_multiple + 1) / 2) * lot
    vendor = batch.vendor_holding_cost * np.maximum(cover - batch.ratio * batch.centroid, 0.0)
    always_late = (reorder_multiple < 0) & (batch.ratio > 0)  # the first lot is
    vendor += always_late * batch.vendor_shortage_cost * batch.mean_rate / order_multiple
    # A buyer with the fill rate f holds at least Q·f²/2.
    holding = batch.buyer_holding_cost * lot / 2
    shortage = batch.buyer_shortage_cost * batch.low / batch.lead_time
    fill_rate = np.minimum(shortage / (2 * holding), 1.0)  # the cheapest f
    # A target bounds the mean of f² too, by Cauchy-Schwarz, as it weights f by demand.
    forced = holding * batch.min_fill_rate**2 / (1 + (batch.deviation / batch.centroid) ** 2)
    buyer = np.maximum(holding * fill_rate**2 + shortage * (1 - fill_rate), forced)
    return np.add(*ordering_costs(batch, policies)) + vendor + buyer
