"""A coarse look at every way of running the chain, to find where a closer search should start."""

import numpy as np

from fsc.arrays import Floats
from fsc.models import Batch, Policies
from fsc.models.batch import economic_quantity
from fsc.models.steady import Ranges, in_packs, ordering_costs, punctual_multiple
from fsc.solvers.steady.candidates import Candidates, first_of_each
from fsc.solvers.steady.reorder_point import Precision

_LOTS = np.linspace(0, 1, 20)
_PRECISION = Precision(1e-2, steps=1)
# A surveyed point stands for its surroundings, which may be this much cheaper than it is.
_MARGIN = 1.15


def survey(batch: Batch, ranges: Ranges, budget: Floats) -> Candidates:
    """Prices a grid of Q, each with a spread of K1 and K2 and its best r."""
    own = batch.take(np.arange(batch.size)[:, None])
    least, most = ranges.least_quantity[:, None], ranges.most_quantity[:, None]
    lot = least * (most / least) ** _LOTS
    # Move each Q to a nearby one that covers the vendor's highest demand in whole lots.
    peak_need = own.ratio * own.high
    edge = peak_need / np.maximum(np.rint(peak_need / lot), 1.0)
    spacing = (most / least) ** (_LOTS[1] / 2)
    lot = in_packs(
        own.pack_size, np.where((lot / spacing <= edge) & (edge <= lot * spacing), edge, lot)
    )

    vendor_lot = economic_quantity(own.vendor_order_cost, own.mean_rate, own.vendor_holding_cost)
    pipeline = own.ratio * own.centroid
    sizes = np.array(
        [0 * pipeline, vendor_lot, 2 * vendor_lot, pipeline + vendor_lot, pipeline / 3]
    )
    order_multiple = np.maximum(np.rint(sizes / lot), 1.0)[:, None]
    # The vendor covers no demand, all of it, or some level between.
    levels = [0 * own.high, own.high, own.centroid + own.deviation, own.centroid, own.centroid / 2]
    reorder_multiple = punctual_multiple(own, np.array(levels), lot)[None]

    item = np.arange(batch.size)[:, None]
    grids = np.broadcast_arrays(item, lot, 0.0, order_multiple, reorder_multiple, np.inf)
    found = Candidates(*(grid.ravel() for grid in grids))
    floor = _floor(own, Policies(*grids[1:5]))
    ceiling = np.maximum(_MARGIN * budget, floor.min(axis=(0, 1, 3)))
    found = found.take(floor.ravel() <= ceiling[found.item])
    found = found.take(first_of_each(found.item, found.quantity, *found[3:5]))
    return found.explored(batch, _PRECISION)


def _floor(batch: Batch, policies: Policies) -> Floats:
    """A cheap lower bound on the total, whatever r is."""
    lot, _, order_multiple, reorder_multiple = policies
    cover = (reorder_multiple + (order_multiple + 1) / 2) * lot
    vendor = batch.vendor_holding_cost * np.maximum(cover - batch.ratio * batch.centroid, 0.0)
    # A buyer who serves the share f of each lot from stock holds at least Q·f²/2.
    holding, shortage = (
        batch.buyer_holding_cost * lot / 2,
        batch.buyer_shortage_cost * batch.low / batch.lead_time,
    )
    served = np.minimum(shortage / (2 * holding), 1.0)
    forced = holding * batch.min_fill_rate**2 / (1 + (batch.deviation / batch.centroid) ** 2)
    buyer = np.maximum(holding * served**2 + shortage * (1 - served), forced)
    return np.add(*ordering_costs(batch, policies)) + vendor + buyer
