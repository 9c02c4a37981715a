"""Array types, and helpers for ragged data kept as flat arrays."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

# NumPy's stubs lose the element type in mixed arithmetic, so these names inform readers only.
Floats: TypeAlias = NDArray[Any]
Indices: TypeAlias = NDArray[Any]
Mask: TypeAlias = NDArray[Any]


def expand(counts: Indices) -> tuple[Indices, Indices]:
    """For `counts[i]` children of each parent i: every child's parent and place among its siblings.

    >>> expand(np.array([2, 0, 1]))
    (array([0, 0, 2]), array([0, 1, 0]))
    """
    parent = np.arange(len(counts)).repeat(counts)
    return parent, np.arange(len(parent)) - (counts.cumsum() - counts)[parent]


def lowest_in_groups(group: Indices, value: Floats, count: int = 1) -> Indices:
    """Positions of the `count` lowest values of each group, by group and then by value.

    >>> lowest_in_groups(np.array([1, 0, 1, 0]), np.array([5.0, 9.0, 2.0, 3.0]))
    array([3, 2])
    """
    order = np.lexsort((value, group))
    ordered = group[order]
    return order[np.arange(len(order)) - ordered.searchsorted(ordered) < count]
