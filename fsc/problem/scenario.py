"""One buyer and its vendor, as a user gives them."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

from fsc import checks
from fsc.errors import InputError, unknown_name
from fsc.fuzzy import Shape, Triangle
from fsc.messages import Wording
from fsc.problem import document
from fsc.problem.fields import FIELDS, FIRMS, FORMAT, LIMIT_INPUTS, OPTIONS, RANDOM_INPUTS, RULES
from fsc.problem.firm import Firm
from fsc.problem.problem import (
    ARRIVALS,
    DECISION_MODEL,
    MODEL_NAMES,
    DemandProcess,
    Problem,
    Shop,
    check_buyer,
    warehouse_of,
)
from fsc.problem.units import LEAD_TIME, counting_unit, duration_text

_CUSTOMERS_ONLY = Wording(
    'cannot be honoured by a steady flow. Leave it out, or set arrivals to "random".',
    "cannot be honoured by a steady flow. Clear it, or choose random customers.",
)


@dataclass(frozen=True, eq=False)
class Scenario:
    """A vendor, a buyer, the buyer's fuzzy demand, and the cost model to judge them by.

    Args:
        demand: X, the buyer's demand during its lead time, or per `demand_per`.
        vendor: firm A, which ships to the buyer. Under "operating", None if the buyer buys direct.
        buyer: firm B, which serves customers.
        annual_demand: D. Left out, it follows the centroid of `demand`.
        model: "tables", "equations" or "operating".
        name: a label of the user's choice.
        demand_per: "day", "week", "month" or "year" makes `demand` a rate.
        pack_size: under "operating", Q is a multiple of it.
        min_fill_rate: under "operating", the least share of demand to serve from stock.
        sale_size: under "operating", customers come at random and take this many units on average.
        review_period: under "operating", the buyer orders only this often: years, or "7 days".
        arrivals: under "operating", "steady" for an even flow, or "random" for customers.

    A steady flow honours order limits, and refuses a sale size, a review period and a lead-time
    range. With `arrivals` left out, any of these four makes the customers random. Two scenarios
    that say the same are equal, whether it was stated or inferred.

    Scenarios and firms are frozen, and `dataclasses.replace` makes a changed copy. A model that
    does not apply to a scenario is an error when that is solved or priced.

    >>> from fsc import Triangle
    >>> scenario = Scenario(
    ...     demand=Triangle(10, 13, 25),
    ...     vendor=Firm(order_cost=10, holding_cost=2, shortage_cost=4, lead_time="1/12"),
    ...     buyer=Firm(order_cost=5, holding_cost=6, shortage_cost=4, lead_time="1/48"),
    ...     model="operating",
    ... )
    >>> Scenario.from_dict(scenario.to_dict()) == scenario
    True
    """

    demand: Shape
    vendor: Firm | None
    buyer: Firm
    annual_demand: float | None = None
    model: str = "equations"
    name: str = ""
    demand_per: str = LEAD_TIME
    pack_size: float | None = None
    min_fill_rate: float | None = None
    sale_size: float | None = None
    review_period: float | None = None
    arrivals: str | None = None

    def __post_init__(self) -> None:
        checks.kind("buyer", self.buyer, Firm)
        checks.kind("vendor", self.firms["vendor"], Firm)
        vars(self)["model"] = document.keyword(self.model)
        if self.model not in MODEL_NAMES:
            raise unknown_name("model", self.model, MODEL_NAMES)
        given = {name: getattr(self, name) for name in ("demand_per", *OPTIONS)}
        shop = Shop(self.name, self.demand, self.buyer, **given)
        self._shop: Shop
        vars(self).update({name: getattr(shop, name) for name in given}, _shop=shop)
        if self.model != DECISION_MODEL:  # the others ignore a review period
            check_buyer(self.buyer)
            if self.vendor is None:
                cause = f'is None, but only "{DECISION_MODEL}" prices a buyer with no vendor.'
                raise InputError("vendor", f'{cause} Give a Firm, or model="{DECISION_MODEL}".')
        self._check_arrivals()

    def _check_arrivals(self) -> None:
        vars(self)["arrivals"] = document.keyword(self.arrivals)
        if self.arrivals not in (None, *ARRIVALS):
            raise unknown_name("arrivals", self.arrivals, ARRIVALS)
        if self.arrivals == DemandProcess.STEADY.value and (given := self._given(RANDOM_INPUTS)):
            field = FIELDS[given[0]]
            raise InputError(f"{field.firm}.{field.name}".lstrip("."), _CUSTOMERS_ONLY())

    def _given(self, keys: Iterable[str]) -> list[str]:
        return [key for key in keys if self.input(key) is not None]

    @cached_property
    def firms(self) -> dict[str, Firm]:
        """Both firms by name. A missing vendor is one that only passes orders on."""
        vendor = no_vendor(self.buyer) if self.vendor is None else self.vendor
        return {"buyer": self.buyer, "vendor": vendor}

    @property
    def in_oldest_terms(self) -> Self:
        """The same scenario, with whatever an older format would infer left to be inferred."""
        if self.arrivals is None and self.vendor is not None:
            return self
        plain = replace(self, vendor=self.firms["vendor"], arrivals=None)
        if plain.random_customers == self.random_customers:
            return plain
        if self.random_customers:
            return replace(plain, sale_size=1)
        return replace(plain, arrivals=self.arrivals)

    @cached_property
    def _meaning(self) -> tuple[Any, ...]:
        plain = self.in_oldest_terms
        return tuple(getattr(plain, name) for name in self.__match_args__)

    def __eq__(self, other: object) -> bool:
        return self._meaning == other._meaning if isinstance(other, Scenario) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._meaning)

    @cached_property
    def operating_problem(self) -> Problem:
        """The chain as it would run, whatever the model."""
        return Problem(
            shops=(self._shop,),
            warehouse=warehouse_of(self.firms["vendor"]),
            process=DemandProcess(self.arrivals or inferred_arrivals(self.rules_given)),
            unit=counting_unit(self.pack_size, self.sale_size),
        )

    @cached_property
    def problem(self) -> Problem:
        """What the scenario's model works on. Models for study always have a vendor."""
        if self.model == DECISION_MODEL:
            return self.operating_problem
        return replace(self.operating_problem, warehouse=self.vendor)

    @property
    def periods_in_lead_time(self) -> float:
        """How many of the periods that demand is given for fit in the buyer's lead time."""
        return self._shop.periods_in_lead_time

    @property
    def lead_time_demand(self) -> Shape:
        """X: the buyer's demand during its lead time, however it was given."""
        return self._shop.lead_time_demand

    @property
    def rate(self) -> Shape:
        """Units a year."""
        return self._shop.rate

    @property
    def implied_annual_demand(self) -> float:
        return self._shop.mean_rate

    @property
    def effective_annual_demand(self) -> float:
        """D: as given, or else as the fuzzy demand implies."""
        return self._shop.effective_annual_demand

    @property
    def lead_time_ratio(self) -> float:
        """s = L_A / L_B."""
        return self.problem.lead_time_ratio

    @property
    def unit(self) -> float:
        """u: what stock is counted in. It is 1 but for goods that divide."""
        return self.problem.unit

    @property
    def random_customers(self) -> bool:
        """Whether customers come at random. If not, demand is a steady flow."""
        return self.problem.process is DemandProcess.COMPOUND_POISSON

    @property
    def has_vendor(self) -> bool:
        """A vendor with no lead time, order cost or limits only passes orders on."""
        return self.operating_problem.warehouse is not None

    def input(self, name: str) -> Any:
        """The input with this name, where a firm's are written like `buyer_lead_time`."""
        firm, _, field = name.partition("_")
        return getattr(self.firms[firm], field) if firm in FIRMS else getattr(self, name)

    @property
    def rules_given(self) -> list[str]:
        return self._given(RULES)

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> Self:
        """A scenario from the JSON format that docs/files.md describes."""
        if isinstance(data, Mapping):  # first, since a newer format may have newer keys
            document.check_format(data.get("format", FORMAT))
        plain = ("name", "model", "arrivals", *OPTIONS)
        data = checks.keys("scenario", data, ("demand", *FIRMS), ("format", *plain))
        return cls(
            **document.demand_from_dict(data["demand"]),
            vendor=None if data["vendor"] is None else document.read_firm("vendor", data["vendor"]),
            buyer=document.read_firm("buyer", data["buyer"]),
            **{key: data[key] for key in plain if data.get(key) is not None},
        )

    def to_dict(self) -> dict[str, Any]:
        """This scenario in the oldest format that holds it, which `from_dict` reads."""
        plain = self.in_oldest_terms
        given = plain._given(key for key, field in FIELDS.items() if not field.required)
        return {
            "format": max(document.format_for(given), *(f.format for f in self.firms.values())),
            **({"name": self.name} if self.name else {}),
            "model": self.model,
            "demand": document.demand_to_dict(self.demand, self.demand_per),
            **{key: getattr(plain, key) for key in given if not FIELDS[key].firm},
            **({"review_period": duration_text(self.review_period)} if self.review_period else {}),
            "vendor": self.firms["vendor"].to_dict(),
            "buyer": self.buyer.to_dict(),
        }


def inferred_arrivals(given: Collection[str]) -> str:
    """How demand arrives in a scenario that does not say, by the keys of the inputs that it has."""
    is_random = any(key in given for key in (*RANDOM_INPUTS, *LIMIT_INPUTS))
    return (DemandProcess.COMPOUND_POISSON if is_random else DemandProcess.STEADY).value


def no_vendor(buyer: Firm) -> Firm:
    """The vendor by which files and links say that there is no warehouse."""
    return Firm(0, buyer.holding_cost, 0, 0)


def paper_example(model: str = "tables") -> Scenario:
    """The numerical example of Pirayesh and Modarres Yazdi (2010), Section 5."""
    return Scenario(
        demand=Triangle(10, 13, 25),
        vendor=Firm(order_cost=10, holding_cost=2, shortage_cost=4, lead_time="1/12"),
        buyer=Firm(order_cost=5, holding_cost=6, shortage_cost=4, lead_time="1/48"),
        annual_demand=360,
        model=model,
        name="Paper example",
    )
