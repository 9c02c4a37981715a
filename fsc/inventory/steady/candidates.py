"""Policies that the search has priced, for many scenarios at once."""

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

import numpy as np

from fsc.arrays import Floats, Indices, least_in_groups
from fsc.inventory.batch import Batch, Policies
from fsc.inventory.steady.reorder_point import Precision, Probe, best_start, descend, probe


class Pair(NamedTuple):
    """K1 and K2."""

    order_multiple: Floats
    reorder_multiple: Floats

    @property
    def first_edge(self) -> Floats:
        """The index of the first lot that Q can keep on time. With K2 = −1 that is the second."""
        return np.maximum(self.reorder_multiple + 1, 1)


class Candidates(NamedTuple):
    """Policies with their totals. A total is infinite while no r is known to meet the target."""

    item: Indices  # the scenario's place in its batch
    quantity: Floats
    reorder_point: Floats
    order_multiple: Floats
    reorder_multiple: Floats
    total: Floats

    @classmethod
    def join(cls, groups: Sequence["Candidates"]) -> "Candidates":
        return cls(*map(np.concatenate, zip(*groups, strict=True)))

    @property
    def policies(self) -> Policies:
        return Policies(
            self.quantity, self.reorder_point, self.order_multiple, self.reorder_multiple
        )

    @property
    def pair(self) -> Pair:
        return Pair(self.order_multiple, self.reorder_multiple)

    @property
    def cover(self) -> Floats:
        """(K2 + 1)·Q: the demand that the vendor can meet before a lot is late."""
        return (self.reorder_multiple + 1) * self.quantity

    def take(self, index: Indices) -> "Candidates":
        return Candidates(*(values[index] for values in self))

    def cheapest_first(self) -> "Candidates":
        return self.take(np.argsort(self.total, kind="stable"))

    def lowest_totals(self, items: int) -> Floats:
        """For each of `items` scenarios; infinite for one that has no candidate."""
        return least_in_groups(self.item, self.total, items)

    def explored(self, batch: Batch, precision: Precision, *guesses: Floats) -> "Candidates":
        """With the best r of all that are worth trying, `guesses` among them."""
        own = batch.take(self.item)
        return self._descended(own, best_start(own, self.policies, guesses), precision)

    def polished(self, batch: Batch, precision: Precision) -> "Candidates":
        """With the best r near its present value."""
        own = batch.take(self.item)
        return self._descended(own, probe(own, self.policies), precision)

    def _descended(self, own: Batch, first: Probe, precision: Precision) -> "Candidates":
        feasible = self._replace(total=np.where(first.feasible, first.total, np.inf))
        incumbent = feasible.lowest_totals(self.item.max() + 1)[self.item]
        point, total = descend(own, self.policies, first, incumbent, precision)
        return self._replace(reorder_point=point, total=total)


Seen: TypeAlias = set[tuple[float, ...]]


def first_of_each(*keys: Floats) -> Indices:
    """The first position of each distinct combination of keys, in their present order."""
    order = np.lexsort(keys)
    ordered = np.array([key[order] for key in keys])
    fresh = np.ones(len(order), dtype=bool)
    fresh[1:] = (ordered[:, 1:] != ordered[:, :-1]).any(axis=0)
    return np.sort(order[fresh])


def unseen(seen: Seen, *keys: Floats) -> Indices:
    """Positions of the combinations of keys that are not in `seen`, which gains them."""
    fresh = []
    for place, key in enumerate(zip(*(values.tolist() for values in keys), strict=True)):
        if key not in seen:
            seen.add(key)
            fresh.append(place)
    return np.array(fresh, dtype=int)
