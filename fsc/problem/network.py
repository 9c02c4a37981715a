"""One vendor and the buyers that share its stock, as a user gives them."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

from fsc import checks, limits
from fsc.errors import InputError, quoted
from fsc.fuzzy import Shape
from fsc.messages import Wording
from fsc.problem import document
from fsc.problem.fields import FIRM_FIELDS, FORMAT
from fsc.problem.firm import Firm
from fsc.problem.problem import (
    DECISION_MODEL,
    DemandProcess,
    Problem,
    Shop,
    about_buyer,
    warehouse_of,
)
from fsc.problem.scenario import Scenario
from fsc.problem.units import LEAD_TIME, counting_unit

BUYER_OPTIONS = ("sale_size", "pack_size", "min_fill_rate")
_FIRST_FORMAT = 2
_NO_REVIEWS = Wording(
    "cannot be used in a network, whose {buyer}s order at any time. Leave it out."
)()


def check_buyer_count(count: int) -> None:
    if not count:
        raise InputError("buyers", "there are none. A network needs at least one.")
    if count > limits.BUYERS:
        raise InputError("buyers", f"there are {count:,}, above the limit of {limits.BUYERS:,}.")


@dataclass(frozen=True)
class Buyer:
    """One of a network's buyers. Its customers always come at random.

    Args:
        name: what tells it from the others.
        demand: during its lead time, or per `demand_per`.
        firm: its costs, lead time and order limits.
        demand_per: "day", "week", "month" or "year" makes `demand` a rate.
        sale_size: the units that a customer takes on average. Left out, it is 1.
        pack_size: its orders are multiples of this.
        min_fill_rate: the least share of its demand to serve from stock.
    """

    name: str
    demand: Shape
    firm: Firm
    demand_per: str = LEAD_TIME
    sale_size: float | None = None
    pack_size: float | None = None
    min_fill_rate: float | None = None

    def __post_init__(self) -> None:
        with about_buyer(self.name):
            checks.name(self.name)
            if not self.name.strip():
                raise InputError(
                    "name", Wording("is empty. Give each {buyer} a name of its own.")()
                )
            checks.kind("firm", self.firm, Firm)
            given = {key: getattr(self, key) for key in ("demand_per", *BUYER_OPTIONS)}
            shop = Shop(self.name, self.demand, self.firm, **given)
        self._shop: Shop
        vars(self).update({key: getattr(shop, key) for key in given}, _shop=shop)

    @classmethod
    def of(cls, scenario: Scenario, name: str) -> Self:
        """The scenario's buyer, with its demand, sale size, pack and target."""
        checks.kind("scenario", scenario, Scenario)
        with about_buyer(name):
            if scenario.review_period:
                raise InputError("review_period", _NO_REVIEWS)
        options = {key: getattr(scenario, key) for key in BUYER_OPTIONS}
        return cls(name, scenario.demand, scenario.buyer, scenario.demand_per, **options)

    def alone_with(self, vendor: Firm) -> Scenario:
        """The scenario in which `vendor` keeps a stock for this buyer only."""
        return Scenario(
            self.demand,
            vendor,
            self.firm,
            model=DECISION_MODEL,
            name=self.name,
            demand_per=self.demand_per,
            pack_size=self.pack_size,
            min_fill_rate=self.min_fill_rate,
            sale_size=self.sale_size or 1,
        )

    def to_dict(self) -> dict[str, Any]:
        return {
            "name": self.name,
            "demand": document.demand_to_dict(self.demand, self.demand_per),
            **{key: getattr(self, key) for key in BUYER_OPTIONS if getattr(self, key) is not None},
            **self.firm.to_dict(),
        }


def read_buyer(data: object, place: int) -> Buyer:
    """One that has no name is called by its place in errors."""
    is_mapping = isinstance(data, Mapping)
    given: Any = data
    with about_buyer(given.get("name") or place if is_mapping else place):
        if is_mapping and "review_period" in given:
            raise InputError("review_period", _NO_REVIEWS)
        required = ("name", "demand", *document.REQUIRED_OF_A_FIRM)
        fields = checks.keys(
            "buyer", data, required, (*document.OPTIONAL_OF_A_FIRM, *BUYER_OPTIONS)
        )
        options: dict[str, Any] = {key: fields.get(key) for key in BUYER_OPTIONS}
        return Buyer(
            fields["name"],
            **document.demand_from_dict(fields["demand"]),
            firm=Firm(**{name: fields[name] for name in FIRM_FIELDS if name in fields}),
            **options,
        )


@dataclass(frozen=True)
class Network:
    """A vendor that serves all `buyers` from one stock, in whole lots, first come, first served.

    All buyers' rates lie at the same quantile of their fuzzy demand: sales go well or badly
    everywhere at once. `solve`, `evaluate`, `simulate` and `robustness` take a network, with a
    `NetworkPolicy` in place of a `Policy`. docs/networks.md has an example.
    """

    vendor: Firm
    buyers: Sequence[Buyer]
    name: str = ""

    def __post_init__(self) -> None:
        checks.kind("vendor", self.vendor, Firm)
        checks.name(self.name)
        if not isinstance(self.buyers, list | tuple):
            raise InputError("buyers", f"{quoted(self.buyers)} is not a list of buyers.")
        check_buyer_count(len(self.buyers))
        for buyer in self.buyers:
            checks.kind("buyers", buyer, Buyer)
        ((name, count),) = Counter(buyer.name.strip() for buyer in self.buyers).most_common(1)
        if count > 1:
            with about_buyer(name):
                raise InputError("name", f"is used {count} times. Give each a name of its own.")
        vars(self)["buyers"] = tuple(self.buyers)

    @cached_property
    def scenarios(self) -> tuple[Scenario, ...]:
        """Each buyer with a vendor's stock of its own."""
        return tuple(buyer.alone_with(self.vendor) for buyer in self.buyers)

    @cached_property
    def problem(self) -> Problem:
        return Problem(
            shops=tuple(buyer._shop for buyer in self.buyers),
            warehouse=warehouse_of(self.vendor),
            process=DemandProcess.COMPOUND_POISSON,
            unit=min(counting_unit(buyer.pack_size, buyer.sale_size) for buyer in self.buyers),
        )

    @property
    def operating_problem(self) -> Problem:
        """A network has no other model."""
        return self.problem

    @property
    def unit(self) -> float:
        """u: what all stock is counted in, which is the finest that any buyer needs."""
        return self.problem.unit

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> Self:
        """A network from the JSON format that docs/networks.md describes."""
        if isinstance(data, Mapping):
            document.check_format(data.get("format", FORMAT))
            if "review_period" in data:
                raise InputError("review_period", _NO_REVIEWS)
        data = checks.keys("network", data, ("vendor", "buyers"), ("format", "name", "model"))
        check_model(data.get("model"))
        if not isinstance(buyers := data["buyers"], list | tuple):
            raise InputError("buyers", f"{quoted(buyers)} is not a list of buyers.")
        check_buyer_count(len(buyers))
        return cls(
            document.read_firm("vendor", data["vendor"]),
            [read_buyer(buyer, place) for place, buyer in enumerate(buyers)],
            "" if data.get("name") is None else data["name"],
        )

    def to_dict(self) -> dict[str, Any]:
        """This network in the format that `from_dict` reads."""
        firms = (self.vendor, *(buyer.firm for buyer in self.buyers))
        return {
            "format": max(_FIRST_FORMAT, *(firm.format for firm in firms)),
            **({"name": self.name} if self.name else {}),
            "vendor": self.vendor.to_dict(),
            "buyers": [buyer.to_dict() for buyer in self.buyers],
        }


def check_model(model: object) -> None:
    if document.keyword(model) not in (None, DECISION_MODEL):
        problem = f'{quoted(model)} cannot price a network. Only "{DECISION_MODEL}" can.'
        raise InputError("model", problem)
