"""The values of Q and K1 that a pack size and both firms' order limits allow."""

import math
from typing import Any, NamedTuple, Self

import numpy as np

from fsc.arrays import Floats, Indices, Mask, above_zero
from fsc.errors import InputError, quoted
from fsc.messages import Wording
from fsc.problem import Problem
from fsc.problem.fields import LIMIT_INPUTS

_ROUNDING = 1e-9  # a count this close to a whole number is that number, as in 0.3 / 0.1
_MOST_DIVISORS = 10**5  # bounds the memory of `fitting`, which is complete up to its square

_NOTHING_FITS = Wording(
    "no order quantity fits {given}. The {buyer} orders whole packs or units, and the {vendor} "
    "whole lots of the {buyer}'s."
)


def in_packs(pack_size: Floats, lot: Floats) -> Floats:
    """The nearest order quantity that the pack size allows. A pack size of 0 allows any."""
    packs = np.maximum(np.rint(lot / above_zero(pack_size)), 1.0)
    return np.where(pack_size > 0, packs * pack_size, lot)


class OrderLimits(NamedTuple):
    """The buyer orders whole packs, and each firm keeps within its least and its most.

    The fields are numbers for one problem, or arrays for many. A pack of 0 allows any Q.
    """

    pack: Any
    buyer_least: Any
    buyer_most: Any
    vendor_least: Any
    vendor_most: Any

    @classmethod
    def of(cls, problem: Problem) -> Self:
        return cls(
            pack=problem.shop.pack_size or 0.0,
            buyer_least=problem.input("buyer_min_order") or 0.0,
            buyer_most=problem.input("buyer_max_order") or math.inf,
            vendor_least=problem.input("vendor_min_order") or 0.0,
            vendor_most=problem.input("vendor_max_order") or math.inf,
        )

    def take(self, index: Indices | int) -> "OrderLimits":
        return OrderLimits(*(values[index] for values in self))

    def lot_range(self, order_multiple: Floats) -> tuple[Floats, Floats]:
        """The least and the greatest Q that go with each K1. Where none does, they cross."""
        least = np.maximum(self.buyer_least, self.vendor_least / order_multiple)
        most = np.minimum(self.buyer_most, self.vendor_most / order_multiple)
        packed, pack = self.pack > 0, above_zero(self.pack)
        return (
            np.where(packed, pack * np.maximum(np.ceil(least / pack - _ROUNDING), 1), least),
            np.where(packed, pack * np.floor(most / pack + _ROUNDING), most),
        )

    @property
    def own_range(self) -> tuple[Floats, Floats]:
        """The least and the greatest Q, whatever K1 is."""
        return self._replace(vendor_least=0).lot_range(np.ones(()))

    def multiple_range(self, lot: Floats) -> tuple[Floats, Floats]:
        """The least and the greatest K1 that go with each Q."""
        least = np.maximum(np.ceil(self.vendor_least / lot - _ROUNDING), 1)
        return least, np.floor(self.vendor_most / lot + _ROUNDING)

    @property
    def least_multiple(self) -> Floats:
        """The least K1, whatever Q is."""
        return np.maximum(np.ceil(self.vendor_least / self.own_range[1] - _ROUNDING), 1)

    def admits(self, order_multiple: Floats) -> Mask:
        """Whether any Q goes with each K1."""
        least, most = self.lot_range(order_multiple)
        return least <= most * (1 + _ROUNDING)

    def nearest_lot(self, lot: Floats, order_multiple: Floats) -> Floats:
        """The allowed Q that is nearest to `lot`, for a K1 that these limits admit."""
        least, most = self.lot_range(order_multiple)
        return np.minimum(np.maximum(in_packs(self.pack, lot), least), most)

    def nearest_multiple(self, lot: Floats, order_multiple: Floats) -> Floats:
        """The K1 nearest to `order_multiple` that goes with `lot`, or else with a Q close to it."""
        for_this_lot = np.clip(order_multiple, *self.multiple_range(lot))
        _, most = self.multiple_range(above_zero(self.own_range[0]))
        return np.clip(for_this_lot, self.least_multiple, most)

    def fitting(self) -> Floats:
        """For one problem with packs, values of Q that some K1 goes with.

        They are all of them, where a vendor's limits leave only a few.
        """
        least, most = self.own_range
        if self.vendor_most == math.inf:
            return np.array([least] if least <= most else [])
        # In packs, either Q or K1 is at most the square root of their product.
        root = math.isqrt(int(self.vendor_most / self.pack))
        small = np.arange(1, min(root, _MOST_DIVISORS) + 2)
        for_small_multiples, _ = self.lot_range(small)
        lots = np.unique(np.concatenate([[least], small * self.pack, for_small_multiples]))
        fewest_lots, most_lots = self.multiple_range(lots)
        return lots[(least <= lots) & (lots <= most) & (fewest_lots <= most_lots)]

    def check_for(self, problem: Problem) -> None:
        """Raises if these limits, which are those of `problem`, allow no order at all."""
        if len(self.fitting()) if self.pack else self.admits(self.least_multiple):
            return
        names = (*LIMIT_INPUTS, "pack_size")
        given = {name: problem.input(name) for name in names if problem.input(name)}
        figures = ", ".join(f"{name} = {quoted(value)}" for name, value in given.items())
        raise InputError(next(iter(given)).replace("_", ".", 1), _NOTHING_FITS(given=figures))
