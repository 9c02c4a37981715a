"""A year's cost in its six parts."""

from dataclasses import dataclass

PART_NAMES = (
    "buyer_ordering",
    "buyer_holding",
    "buyer_shortage",
    "vendor_ordering",
    "vendor_holding",
    "vendor_shortage",
)


@dataclass(frozen=True)
class Costs:
    """What a policy costs a year, and the share of demand that it serves from stock.

    The paper's models have no fill rate, so theirs is the one that `operating` gives.
    """

    buyer_ordering: float
    buyer_holding: float
    buyer_shortage: float
    vendor_ordering: float
    vendor_holding: float
    vendor_shortage: float
    fill_rate: float
    warnings: tuple[str, ...] = ()

    @property
    def buyer_total(self) -> float:
        return self.buyer_ordering + self.buyer_holding + self.buyer_shortage

    @property
    def vendor_total(self) -> float:
        return self.vendor_ordering + self.vendor_holding + self.vendor_shortage

    @property
    def total(self) -> float:
        return self.buyer_total + self.vendor_total

    @property
    def parts(self) -> dict[str, float]:
        return {name: getattr(self, name) for name in PART_NAMES}
