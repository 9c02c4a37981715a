"""What a steady flow costs if its level x is known, in closed form. Derived here.

The first n lots of a vendor's order are late. Each comes Q units of demand sooner than the one
before, so together they act as one lot of n·Q with the first one's delay. The other K1 − n are on
time, and alike. No sum over the lots is left.
"""

import numpy as np

from fsc.arrays import Floats, above_zero
from fsc.inventory.batch import Batch, Policies
from fsc.inventory.cost_pieces import CostPieces
from fsc.inventory.model import Priced
from fsc.inventory.steady.lots import LATE_TOLERANCE, late_lots
from fsc.problem import Parts, Problem


def _price(one: Batch, policies: Policies, level: Floats, late: Floats) -> Priced:
    """With `late` lots late, at a level of demand in the buyer's lead time."""
    lot, point, order_multiple, reorder_multiple = policies
    punctual, whole_order = order_multiple - late, order_multiple * lot

    def run(units: Floats, excess: Floats) -> tuple[Floats, Floats]:
        """Units short and the area under the stock, if demand passes r by `excess` in the wait."""
        short = np.minimum(np.maximum(excess, 0), units)
        return short, (units - short) * ((units - short) / 2 + np.maximum(-excess, 0))

    delay = one.ratio * level - (reorder_multiple + 1) * lot
    short_if_late, stock_if_late = run(late * lot, level + delay - point)
    short_on_time, stock_on_time = run(lot, level - point)
    short = (short_if_late + punctual * short_on_time) / whole_order
    stock = (stock_if_late + punctual * stock_on_time) / whole_order
    waiting = np.maximum((late + (punctual - 1) / 2) * lot - delay, 0)  # at the vendor, on average
    rate = level / one.lead_time
    parts = Parts(
        buyer_ordering=one.buyer_order_cost * rate / lot,
        buyer_holding=one.buyer_holding_cost * stock,
        buyer_shortage=one.buyer_shortage_cost * rate * short,
        vendor_ordering=one.vendor_order_cost * rate / whole_order,
        vendor_holding=one.vendor_holding_cost * waiting * punctual / order_multiple,
        vendor_shortage=one.vendor_shortage_cost * rate * late / order_multiple,
    )
    return Priced(parts, 1 - short)


def at_levels(one: Batch, policies: Policies, levels: Floats) -> Priced:
    """The price of each policy if lead-time demand is known to be its level."""
    return _price(one, policies, levels, late_lots(one, policies, levels))


def _breaks(one: Batch, policies: Policies, most_lots: int) -> Floats:
    """For each policy a sorted row of levels where a lot turns late, or a wait passes r or r + Q.

    Of the lots that turn late within demand's range, up to `most_lots` are taken, evenly spread.
    """
    lot, point, _, reorder_multiple = policies
    always, ever = (late_lots(one, policies, level) for level in (one.low, one.high))
    count = int(min((ever - always).max(), most_lots))
    late = always + np.rint(np.linspace(0, 1, count) * np.maximum(ever - always - 1, 0)) + 1
    onsets = (reorder_multiple + late + LATE_TOLERANCE) * lot / above_zero(one.ratio)
    covered = reorder_multiple + 1 + np.hstack([np.zeros_like(lot), always, late])
    breaks = np.hstack([point, point + lot, onsets, (point + covered * lot) / (1 + one.ratio)])
    breaks = np.sort(np.where((one.low <= breaks) & (breaks < one.high), breaks, one.high))
    breaks[:, 1:][breaks[:, 1:] == breaks[:, :-1]] = one.high
    inner = np.sort(breaks)[:, : (breaks < one.high).sum(axis=1).max()]
    return np.hstack([np.full((len(lot), 2), one.low), inner, np.full((len(lot), 1), one.high)])


def cost_pieces(problem: Problem, policies: Policies, most_lots: int) -> CostPieces:
    """They are exact if at most `most_lots` lots turn late, and otherwise smooth over the rest."""
    one, columns = Batch.single(problem), Policies(*(values[:, None] for values in policies))
    breaks = _breaks(one, columns, most_lots)
    start, middle, end = levels = np.linspace(breaks[:, :-1], breaks[:, 1:], 3)
    # Late lots are counted well inside the piece, so that rounding cannot put an end past a jump.
    half_a_lot = columns.quantity / above_zero(2 * one.ratio)
    inside = [np.minimum(start + half_a_lot, middle), middle, np.maximum(end - half_a_lot, middle)]
    parts, fill_rate = _price(one, columns, levels, late_lots(one, columns, np.array(inside)))
    return CostPieces(problem, start, end, np.array([*parts.parts.values()]), fill_rate)
