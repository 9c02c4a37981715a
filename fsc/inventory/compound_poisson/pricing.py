"""A policy's costs, as means over the lots of one vendor order. Derived here."""

import math
from collections.abc import Sequence
from copy import copy
from typing import NamedTuple, Self

import numpy as np

from fsc.arrays import Floats, Indices, expand, least_in_groups
from fsc.inventory.batch import Policies, economic_quantity
from fsc.inventory.compound_poisson import counting
from fsc.inventory.compound_poisson.chains import Chains
from fsc.inventory.compound_poisson.counting import CountedChain
from fsc.inventory.compound_poisson.loss_table import SERVED, STOCK
from fsc.inventory.lattice import Bounds
from fsc.inventory.model import Priced
from fsc.problem import Parts, Policy, Problem

_MOST_GROUPS = 32
"""More lots than this that may or may not be late are close together, and priced in groups."""
_BLOCK = 4_000  # groups in one pass, so that its arrays stay in the processor's cache


class Sizes(NamedTuple):
    """Q, K1 and K2, each for one item of `Chains`."""

    item: Indices
    lot: Floats
    order_multiple: Floats
    reorder_multiple: Floats

    def take(self, index: Indices) -> "Sizes":
        return Sizes(*(values[index] for values in self))


class ServiceCurves(NamedTuple):
    """At the buyer. Each has three rows: its value, and its first and second derivative in r."""

    stock: Floats
    served: Floats


class _Groups(NamedTuple):
    """Lots of one vendor order that are priced as one, and where their table has them."""

    table: Indices
    covers: Indices
    cells: Indices  # two rows: at the table's covers on either side of the group's
    row_share: Floats  # how far its cover lies from the one to the other
    window: Floats  # two rows: the ends of its inventory positions, less r
    per_position: Floats  # the weight of each of those

    def take(self, index: Indices | slice) -> "_Groups":
        return _Groups(*(values[..., index] for values in self))


class OpenPolicies:
    """Policies whose r is still open, in counting units. All but the buyer's stock is priced."""

    def __init__(self, chains: Chains, sizes: Sizes) -> None:
        item, lot, order_multiple, reorder_multiple = sizes
        self.chains, self.item = chains, item
        first, end = reorder_multiple + 1, reorder_multiple + order_multiple + 1
        # Lots first..doubtful are always late, and those from punctual on never are.
        sometimes_late = np.minimum(np.maximum(np.ceil(chains.first_cover[item] / lot), first), end)
        punctual = np.minimum(
            np.maximum(np.ceil(chains.last_cover[item] / lot), sometimes_late), end
        )
        groups = np.minimum(punctual - sometimes_late, _MOST_GROUPS)
        any_late = sometimes_late > first
        # A policy's groups: one of the late lots, those of the doubtful, one of the punctual.
        self._counts = (any_late + groups + (end > punctual)).astype(int)
        policy, place = expand(self._counts)
        place = place - any_late[policy]
        is_late, is_punctual = place < 0, place == groups[policy]
        per_group = ((punctual - sometimes_late) / np.maximum(groups, 1))[policy]
        count = np.where(is_punctual, (end - punctual)[policy], per_group)
        count = np.where(is_late, (sometimes_late - first)[policy], count)
        start = np.where(is_late, first[policy], sometimes_late[policy] + place * per_group)
        own, own_lot, weight = item[policy], lot[policy], count / order_multiple[policy]
        cover = (start + (count - 1) / 2) * own_lot

        # A lot that is always late sees the first cover's curves, shifted by what it lacks. The
        # positions of successive ones join up, so together they are one wider window.
        tables, table, first_cover = chains.tables, chains.table[own], chains.first_cover[own]
        offset = is_late * (start * own_lot - first_cover)
        width = np.where(is_late, count, 1) * own_lot
        # The table has a row for each of its covers. A group's lies between two of them.
        covers = tables.covers[table]
        row = np.minimum(np.maximum((cover - first_cover) / chains.cover_step[own], 0), covers - 1)
        below = row.astype(int)
        cells = tables.origin[table] + np.array([below, np.minimum(below + 1, covers - 1)])
        window = np.array([offset, offset + width])
        self._groups = _Groups(table, covers, cells, row - below, window, weight / width)

        stocks = cover - chains.vendor_demand[own], tables.vendor.summed(table, cover - 1)
        held, waiting = (
            np.bincount(policy, values * weight, len(lot))
            for values in (np.where(is_punctual, *stocks), chains.late_share(own, cover))
        )
        orders = chains.rate[item] / lot
        self._fixed = np.array(
            [
                chains.buyer_order[item] * orders,
                chains.vendor_order[item] * orders / order_multiple,
                chains.vendor_holding[item] * held,
                (chains.vendor_shortage * chains.rate)[item] * waiting,
            ]
        )
        self.fixed_cost = self._fixed.sum(axis=0)
        self.delay = held + chains.vendor_demand[item] - (first + end - 1) / 2 * lot
        """E(D_A − c)⁺: the demand that passes while a lot waits for the vendor."""

    def take(self, index: Indices) -> Self:
        some = copy(self)
        some.item, some.fixed_cost, some.delay, some._fixed, some._counts = (
            values[..., index]
            for values in (self.item, self.fixed_cost, self.delay, self._fixed, self._counts)
        )
        policy, place = expand(some._counts)
        some._groups = self._groups.take(self._first_groups[index][policy] + place)
        return some

    @property
    def _first_groups(self) -> Indices:
        return self._counts.cumsum() - self._counts

    def _over_windows(self, groups: _Groups, reorder_point: Floats) -> Floats:
        """Axes: the value or a derivative; STOCK or SERVED; the group."""
        curves, position = self.chains.tables.buyer, reorder_point + groups.window
        knot, past, gap = curves.locate(groups.table, position)
        cells = knot * groups.covers + groups.cells[:, None]
        values, sums = curves.values, curves.sums
        near = sums.take(cells, 0), values.take(cells, 0), values.take(cells + groups.covers, 0)
        # Axes: this row or the next; the three look-ups; STOCK or SERVED; the window's end; group.
        on_row, on_next_row = np.array([one.transpose(0, 3, 1, 2) for one in near]).swapaxes(0, 1)
        summed, value, next_value = on_row + groups.row_share * (on_next_row - on_row)
        slope = (next_value - value) * ((position >= curves.low[groups.table]) / gap)
        # The sum over all positions up to each end of the window, and its two derivatives.
        up_to = np.array(
            [summed + past * (value + slope * (past + 1) / 2), value + slope * (past + 0.5), slope]
        )
        to_start, to_end = up_to.transpose(2, 0, 1, 3)
        return (to_end - to_start) * groups.per_position

    def service(self, reorder_point: Floats) -> ServiceCurves:
        """r need not be whole: the sums over positions are smooth between whole numbers."""
        points = reorder_point.repeat(self._counts)
        blocks = (slice(start, start + _BLOCK) for start in range(0, len(points), _BLOCK))
        within = [self._over_windows(self._groups.take(block), points[block]) for block in blocks]
        means = np.add.reduceat(np.concatenate(within, axis=-1), self._first_groups, axis=-1)
        return ServiceCurves(stock=means[:, STOCK], served=means[:, SERVED])

    @property
    def buyer_rates(self) -> tuple[Floats, Floats]:
        """What a unit on hand costs a year, and what it would cost to serve nobody."""
        chains = self.chains
        return chains.buyer_holding[self.item], (chains.buyer_shortage * chains.rate)[self.item]

    def priced(self, reorder_point: Floats) -> Priced:
        (stock, *_), (served, *_) = self.service(reorder_point)
        (holding, shortage), served = self.buyer_rates, served.clip(0, 1)
        ordering, *at_vendor = self._fixed
        at_buyer = ordering, holding * np.maximum(stock, 0), shortage * (1 - served)
        return Priced(Parts(*at_buyer, *at_vendor), served)


def chains_of(problems: Sequence[Problem]) -> Chains:
    return Chains([CountedChain.of(problem) for problem in problems])


def price(problems: Sequence[Problem], policies: Policies) -> Priced:
    """Under one problem for all or one for each. Q and r are rounded to whole counting units."""
    lot, point, *multiples = counting.counted(np.array([p.unit for p in problems]), policies)
    item = np.arange(len(lot)) % len(problems)
    return OpenPolicies(chains_of(problems), Sizes(item, lot, *multiples)).priced(point)


def for_service(chain: CountedChain) -> Chains:
    """With no price on the vendor's shortage, which spares a table that service does not need."""
    return Chains([chain._replace(vendor=chain.vendor._replace(shortage=0))])


def fill_rate(problem: Problem, policy: Policy) -> float:
    lot, point, *multiples = counting.counted(problem.unit, Policies.of([policy]))
    sizes = Sizes(np.zeros(1, dtype=int), lot, *multiples)
    lots = OpenPolicies(for_service(CountedChain.of(problem)), sizes)
    return float(lots.priced(point).fill_rate[0])


class QuantityLimits(NamedTuple):
    """Where each item's optimum must lie, in counting units."""

    least_lot: Floats
    most_lot: Floats
    most_vendor_lot: Floats


def _plain_sizes(chains: Chains) -> Sizes:
    """Economic order quantities with a vendor that is never late, or all that fit its limits."""
    orders = chains.orders(np.arange(chains.size))
    economic = economic_quantity(chains.buyer_order, chains.rate, chains.buyer_holding)
    usual = np.clip(orders.pack * np.ceil(economic / orders.pack), *orders.own_range)
    lots = [
        [lot] if chain.orders.vendor_most == math.inf else chain.orders.fitting()
        for chain, lot in zip(chains.each, usual, strict=True)
    ]
    (item, _), lot = expand(np.array([*map(len, lots)])), np.concatenate(lots)
    economic = economic_quantity(chains.vendor_order, chains.rate, chains.vendor_holding)
    multiple = np.clip(np.rint(economic[item] / lot), *chains.orders(item).multiple_range(lot))
    return Sizes(item, lot, multiple, np.ceil(chains.last_cover[item] / lot) - 1)


def reach(chains: Chains) -> QuantityLimits:
    """No single part of the optimum can cost more than all of a plain policy that is never short.

    Stock on hand is at least the mean of net stock, by Jensen's inequality.
    """
    plain, orders = _plain_sizes(chains), chains.orders(np.arange(chains.size))
    safe = (
        chains.max_reorder_point - chains.last_cover
    )  # the most sold while a punctual lot travels
    totals = OpenPolicies(chains, plain).priced(safe[plain.item]).parts.total
    budget = least_in_groups(plain.item, totals, chains.size)
    at_buyer = budget / chains.buyer_holding + chains.buyer_demand + chains.vendor_demand
    least = np.max([chains.buyer_order * chains.rate / budget, orders.pack, orders.buyer_least], 0)
    most = np.min([2 * at_buyer, orders.buyer_most, orders.vendor_most], axis=0)
    vendor_most = 2 * (budget / chains.vendor_holding + chains.vendor_demand) + most
    return QuantityLimits(least, most, np.minimum(vendor_most, orders.vendor_most))


def region(problem: Problem) -> Bounds:
    chains, unit = chains_of([problem]), problem.unit
    chains.each[0].orders.check_for(problem)
    (least,), (most,), (vendor_most,) = reach(chains)
    return Bounds(
        quantity=(least * unit, most * unit),
        reorder_point=(0, chains.max_reorder_point[0] * unit),
        order_multiple=(1, vendor_most / least),
        reorder_multiple=(-1, chains.last_cover[0] / least),
        quantity_step=chains.each[0].orders.pack * unit,
        reorder_point_step=unit,
        unit=unit,
    )
