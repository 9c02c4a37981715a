"""A year's cost in its six parts."""

from dataclasses import dataclass, fields
from typing import Any, Generic, TypeVar

_Amount = TypeVar("_Amount", bound=Any)


@dataclass(frozen=True)
class Parts(Generic[_Amount]):
    """The six annual costs: numbers for one policy, or arrays for many."""

    buyer_ordering: _Amount
    buyer_holding: _Amount
    buyer_shortage: _Amount
    vendor_ordering: _Amount
    vendor_holding: _Amount
    vendor_shortage: _Amount

    @property
    def buyer_total(self) -> _Amount:
        return self.buyer_ordering + self.buyer_holding + self.buyer_shortage

    @property
    def vendor_total(self) -> _Amount:
        return self.vendor_ordering + self.vendor_holding + self.vendor_shortage

    @property
    def total(self) -> _Amount:
        return self.buyer_total + self.vendor_total

    @property
    def parts(self) -> dict[str, _Amount]:
        return {name: getattr(self, name) for name in PART_NAMES}


PART_NAMES = tuple(part.name for part in fields(Parts))


@dataclass(frozen=True)
class Costs(Parts[float]):
    """What a policy costs a year, and the share of demand that it serves from stock.

    The paper's models have no fill rate, so theirs is the one that `operating` gives.
    """

    fill_rate: float
    warnings: tuple[str, ...] = ()
