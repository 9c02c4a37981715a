"""What a reader makes of a list: items, each with its terms and perhaps its past sales."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import pandas as pd

from fsc.arrays import Floats
from fsc.fuzzy import Shape
from fsc.methods.models import MODELS
from fsc.planning.fitting import FITS, Estimate
from fsc.planning.forecast.forecaster import ItemForecast
from fsc.planning.periods import SALES_PERIODS
from fsc.problem import Firm, Scenario
from fsc.problem.problem import warehouse_of
from fsc.problem.scenario import no_vendor

WAIT, LOST = UNMET_DEMAND = ("wait", "lost")


class PastSales(NamedTuple):
    periods: pd.Index  # of `pandas.Period`, or of labels if the file gives no year
    units: Floats  # NaN where the file has no figure
    period: str


class Demand(NamedTuple):
    amount: Shape
    per: str
    sale_size: float | None = None  # that its source implies


class Terms(NamedTuple):
    """All that an item's scenario needs, but for its demand."""

    name: str
    model: str
    buyer: Firm
    vendor: Firm | None
    options: Mapping[str, Any]  # by the keys of `OPTIONS`
    unmet_demand: str = WAIT

    @property
    def wait(self) -> float:
        """The years that one of the shop's orders must cover."""
        return float(self.buyer.lead_time + (self.options["review_period"] or 0))

    @property
    def has_warehouse(self) -> bool:
        return bool(self.vendor and warehouse_of(self.vendor))

    @property
    def warehouse_lead_time(self) -> float:
        return self.vendor.lead_time if self.vendor and self.has_warehouse else 0.0

    def scenario(self, demand: Demand) -> Scenario:
        """A sale size that is given is kept. Only random customers can go elsewhere."""
        if self.unmet_demand == LOST:
            demand = demand._replace(sale_size=demand.sale_size or 1)
        return Scenario(
            demand.amount,
            self.vendor or no_vendor(self.buyer),
            self.buyer,
            model=self.model,
            name=self.name,
            demand_per=demand.per,
            **{**self.options, "sale_size": self.options["sale_size"] or demand.sale_size},
        )

    def fitted(self, sales: Floats, period: str, fit: str) -> tuple[Scenario, tuple[str, ...]]:
        """With the demand that the sales show, and any warnings about that."""
        return self.estimated(FITS[fit](sales), period)

    def estimated(self, estimate: Estimate, period: str) -> tuple[Scenario, tuple[str, ...]]:
        (amount, size, warnings), (per, count) = estimate, SALES_PERIODS[period]
        if "sale_size" not in MODELS[self.model].honours:
            size = None
        elif not self.has_warehouse:
            size = size or 1
        return self.scenario(Demand(amount.scaled(1 / count), per, size)), warnings


class StockToday(NamedTuple):
    on_hand: float  # less what is owed or reserved
    on_order: float = 0.0
    due: tuple[tuple[float, float], ...] = ()  # of that, what has a date: years from today, units

    @property
    def position(self) -> float:
        return self.on_hand + self.on_order

    @property
    def undated(self) -> float:
        """What is on order with no due date."""
        return self.on_order - sum(units for _, units in self.due)


class Item(NamedTuple):
    """One item at one location. One with `sales` has no scenario until they are fitted."""

    name: str
    location: str
    line: int
    terms: Terms | None = None
    scenario: Scenario | None = None
    sales: PastSales | None = None
    forecast: ItemForecast | None = None
    stock: StockToday | None = None
    supplier: str = ""
    is_discontinued: bool = False
    warnings: tuple[str, ...] = ()
    error: str = ""

    @property
    def position(self) -> float | None:
        return self.stock.position if self.stock else None

    def with_target(self, target: float | None) -> "Item":
        if not (target and self.terms):
            return self
        options = {**self.terms.options, "min_fill_rate": target}
        return self._replace(terms=self.terms._replace(options=options))

    @property
    def loses_sales(self) -> bool:
        return bool(self.terms and self.terms.unmet_demand == LOST)
