"""What every method works on: shops, a warehouse or none, and how demand arrives.

`Scenario` and `Network` are the two public ways to build one. The paper calls a shop the buyer,
and the warehouse the vendor.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from enum import Enum
from functools import cached_property, partial
from typing import Any

import numpy as np

from fsc import checks
from fsc.arrays import Floats
from fsc.errors import InputError, quoted, unknown_name
from fsc.fuzzy import Shape, Triangle
from fsc.problem import document, fuzzy_costs
from fsc.problem.fields import FIELDS, OPTIONS
from fsc.problem.firm import CostRates, Firm
from fsc.problem.units import LEAD_TIME, PERIODS, years

MODEL_NAMES = ("tables", "equations", "operating")
"""The keys of `fsc.methods.models.MODELS`."""
DECISION_MODEL = "operating"
"""The one that says what a policy costs to run, and so the one for advice and comparisons."""

_NO_WAIT = Triangle(0, 0, 0)


class DemandProcess(Enum):
    """How demand arrives, at a rate that is itself fuzzy. The values are those of `arrivals`."""

    STEADY = "steady"
    COMPOUND_POISSON = "random"  # customers come at random, and each takes a geometric amount


ARRIVALS = tuple(process.value for process in DemandProcess)


@dataclass(frozen=True)
class Shop:
    """A firm that serves customers. `Scenario` says what each input means."""

    name: str
    demand: Shape
    firm: Firm
    demand_per: str = LEAD_TIME
    annual_demand: float | None = None
    pack_size: float | None = None
    min_fill_rate: float | None = None
    sale_size: float | None = None
    review_period: float | None = None

    def __post_init__(self) -> None:
        if not isinstance(self.demand, Shape):
            fuzzy_costs.refuse_computed("demand", self.demand)
            problem = f"{quoted(self.demand)} is not a fuzzy number such as Triangle(10, 13, 25)."
            raise InputError("demand", problem)
        vars(self)["demand_per"] = document.keyword(self.demand_per)
        if self.demand_per not in (LEAD_TIME, *PERIODS):
            raise unknown_name("demand.per", self.demand_per, (*PERIODS, LEAD_TIME))
        checks.name(self.name)
        checks.amount("demand.a3", self.demand.high, positive=True)
        vars(self).update({name: field.read(vars(self)[name]) for name, field in OPTIONS.items()})
        check_buyer(self.firm, is_reviewed=bool(self.review_period))
        with document.inside("demand"):
            _ = self.lead_time_demand  # a rate can scale to a number beyond the limits

    @property
    def periods_in_lead_time(self) -> float:
        """How many of the periods that demand is given for fit in the lead time."""
        if self.demand_per == LEAD_TIME:
            return 1.0
        return self.firm.lead_time / years(1, self.demand_per)

    @cached_property
    def lead_time_demand(self) -> Shape:
        """X, however demand was given."""
        return self.demand.scaled(self.periods_in_lead_time)

    @property
    def rate(self) -> Shape:
        """Units a year."""
        return self.lead_time_demand.scaled(1 / self.firm.lead_time)

    @property
    def mean_rate(self) -> float:
        return self.lead_time_demand.centroid / self.firm.lead_time

    @property
    def effective_annual_demand(self) -> float:
        """The paper's D: as given, or else the mean rate."""
        return self.annual_demand or self.mean_rate


def check_buyer(firm: Firm, *, is_reviewed: bool = False) -> None:
    """A buyer may not order at once. It may order at no cost only if it does so at fixed times."""
    try:
        checks.amount("buyer.order_cost", firm.least_rates().order, positive=not is_reviewed)
    except InputError as error:
        is_fuzzy = "order_cost" in firm.fuzzy_costs
        raise fuzzy_costs.at_point("at least", error) if is_fuzzy else error from None
    checks.amount("buyer.lead_time", firm.lead_time, positive=True)


def warehouse_of(vendor: Firm) -> Firm | None:
    """None for a vendor with no lead time, order cost or limits, which only passes orders on."""
    times = vendor.lead_time, vendor.longest_lead_time
    return vendor if any((*times, vendor.rates.order, vendor.min_order, vendor.max_order)) else None


@dataclass(frozen=True)
class Problem:
    """Shops that a warehouse supplies or, with none, that each buy straight from a supplier."""

    shops: tuple[Shop, ...]
    warehouse: Firm | None
    process: DemandProcess
    unit: float  # u, what stock is counted in: 1 but for goods that divide

    @property
    def shop(self) -> Shop:
        """The only one."""
        (shop,) = self.shops
        return shop

    def alone(self, shop: Shop) -> "Problem":
        return replace(self, shops=(shop,))

    @property
    def warehouse_lead_time(self) -> float:
        return self.warehouse.lead_time if self.warehouse else 0.0

    @property
    def warehouse_lead_times(self) -> Triangle:
        return self.warehouse.lead_times if self.warehouse else _NO_WAIT

    @property
    def lead_time_ratio(self) -> float:
        """s = L_A / L_B."""
        return self.warehouse_lead_time / self.shop.firm.lead_time

    @property
    def has_fuzzy_costs(self) -> bool:
        firms = (self.warehouse, *(shop.firm for shop in self.shops))
        return any(firm.fuzzy_costs for firm in firms if firm)

    def rate_table(self, rates_of: Callable[[Firm], CostRates] = lambda firm: firm.rates) -> Floats:
        """The three costs of each shop and then of the warehouse, in one row."""
        firms = (*(shop.firm for shop in self.shops), self.warehouse)
        return np.ravel([rates_of(firm) if firm else (0.0,) * 3 for firm in firms])

    def rate_cut(self, alpha: float) -> Floats:
        """`rate_table` at both ends of the costs' α-cuts, as two rows."""
        ends = (Firm.least_rates, Firm.greatest_rates)
        return np.array([self.rate_table(partial(end, alpha=alpha)) for end in ends])

    def input(self, key: str) -> Any:
        """A firm's field or an option, by its key. None if it, or its firm, is not there."""
        field = FIELDS[key]
        owner = {"buyer": self.shop.firm, "vendor": self.warehouse, "": self.shop}[field.firm]
        return getattr(owner, field.name) if owner else None


@contextmanager
def about_buyer(name: object) -> Iterator[None]:
    """Names one of a network's buyers in any input error about its own fields."""
    try:
        yield
    except InputError as error:
        if error.field.startswith(("vendor", "buyers[")):
            raise
        field = "" if error.field == "buyer" else "." + error.field.removeprefix("buyer.")
        raise InputError(f"buyers[{quoted(name)}]{field}", error.problem) from None
