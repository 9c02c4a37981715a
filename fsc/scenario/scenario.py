"""Everything that a policy is chosen for."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

from fsc import checks, limits
from fsc.errors import InputError, echo, unknown_name
from fsc.fuzzy import FuzzyNumber, Triangle
from fsc.scenario import document
from fsc.scenario.firm import FIRMS, Firm, read_amount
from fsc.scenario.numbers import parse_share
from fsc.scenario.units import LEAD_TIME, PERIODS, years

MODEL_NAMES = ("tables", "equations", "operating")
"""Each is a module of `fsc.models`; listing it here registers it."""
DECISION_MODEL = "operating"
"""The one that says what a policy costs to run, and so the one for advice and comparisons."""

_OPTIONAL = ("annual_demand", "pack_size", "min_fill_rate")


@dataclass(frozen=True)
class Scenario:
    """A vendor, a buyer, the buyer's fuzzy demand, and the cost model to judge them by.

    Args:
        demand: X, the buyer's demand during its lead time, or per `demand_per`.
        vendor: firm A, which ships to the buyer.
        buyer: firm B, which serves customers.
        annual_demand: D. Left out, it follows the centroid of `demand`.
        model: "tables", "equations" or "operating".
        name: a label of the user's choice.
        demand_per: "day", "week", "month" or "year" makes `demand` a rate.
        pack_size: under "operating", Q is a multiple of it and r is whole.
        min_fill_rate: under "operating", the least share of demand to serve from stock.
    """

    demand: FuzzyNumber
    vendor: Firm
    buyer: Firm
    annual_demand: float | None = None
    model: str = "equations"
    name: str = ""
    demand_per: str = LEAD_TIME
    pack_size: float | None = None
    min_fill_rate: float | None = None

    def __post_init__(self) -> None:
        for field in ("model", "demand_per"):
            vars(self)[field] = document.keyword(getattr(self, field))
        self._check_kinds()
        checks.amount("demand.a3", self.demand.high, positive=True)
        checks.amount("buyer.order_cost", self.buyer.order_cost, positive=True)
        checks.amount("buyer.lead_time", self.buyer.lead_time, positive=True)
        for field in ("annual_demand", "pack_size"):
            if (value := getattr(self, field)) is not None:
                vars(self)[field] = read_amount(field, value, positive=True)
        if self.min_fill_rate is not None:
            vars(self)["min_fill_rate"] = _read_fill_rate(self.min_fill_rate)
        with document.inside("demand"):
            _ = self.lead_time_demand  # a rate can scale to a number beyond the limits

    def _check_kinds(self) -> None:
        if not isinstance(self.demand, FuzzyNumber):
            problem = f"{echo(self.demand)} is not a fuzzy number such as Triangle(10, 13, 25)."
            raise InputError("demand", problem)
        for firm in FIRMS:
            checks.kind(firm, getattr(self, firm), Firm)
        if self.model not in MODEL_NAMES:
            raise unknown_name("model", self.model, MODEL_NAMES)
        if self.demand_per not in (LEAD_TIME, *PERIODS):
            raise unknown_name("demand.per", self.demand_per, (*PERIODS, LEAD_TIME))
        if not isinstance(self.name, str) or len(self.name) > limits.NAME_LENGTH:
            problem = f"{echo(self.name)} is not text of at most {limits.NAME_LENGTH} characters."
            raise InputError("name", problem)

    @property
    def periods_in_lead_time(self) -> float:
        """How many of the periods that demand is given for fit in the buyer's lead time."""
        if self.demand_per == LEAD_TIME:
            return 1.0
        return self.buyer.lead_time / years(1, self.demand_per)

    @cached_property
    def lead_time_demand(self) -> FuzzyNumber:
        """X: the buyer's demand during its lead time, however it was given."""
        return self.demand.scaled(self.periods_in_lead_time)

    @property
    def lead_time_ratio(self) -> float:
        """s = L_A / L_B."""
        return self.vendor.lead_time / self.buyer.lead_time

    @property
    def implied_annual_demand(self) -> float:
        return self.lead_time_demand.centroid / self.buyer.lead_time

    @property
    def effective_annual_demand(self) -> float:
        """D: as given, or else as the fuzzy demand implies."""
        return self.annual_demand or self.implied_annual_demand

    @property
    def rules_given(self) -> list[str]:
        """The optional inputs that are set and that a model may be unable to honour."""
        return [name for name in ("pack_size", "min_fill_rate") if getattr(self, name) is not None]

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> Self:
        """A scenario from the JSON format that docs/files.md describes."""
        if isinstance(data, Mapping):  # first, since a newer format may have newer keys
            document.check_format(data.get("format", document.FORMAT))
        plain = ("name", "model", *_OPTIONAL)
        data = document.section("scenario", data, ("demand", *FIRMS), ("format", *plain))
        demand = document.section("demand", data["demand"], ["points"], ["shape", "per"])
        return cls(
            demand=document.read_demand(demand.get("shape", Triangle.shape), demand["points"]),
            demand_per=demand.get("per") or LEAD_TIME,
            vendor=document.read_firm("vendor", data["vendor"]),
            buyer=document.read_firm("buyer", data["buyer"]),
            **{key: data[key] for key in plain if data.get(key) is not None},
        )

    def to_dict(self) -> dict[str, Any]:
        """This scenario in the format that `from_dict` reads."""
        rate = {} if self.demand_per == LEAD_TIME else {"per": self.demand_per}
        return {
            "format": document.FORMAT,
            **({"name": self.name} if self.name else {}),
            "model": self.model,
            "demand": {"shape": self.demand.shape, "points": list(self.demand.points), **rate},
            **{key: getattr(self, key) for key in _OPTIONAL if getattr(self, key) is not None},
            "vendor": self.vendor.to_dict(),
            "buyer": self.buyer.to_dict(),
        }


def _read_fill_rate(value: object) -> float:
    field = "min_fill_rate"
    given = parse_share(field, value) if isinstance(value, str) else value
    rate = checks.amount(field, given)
    if rate > 1:
        raise InputError(
            field,
            f"{echo(value)} cannot be met: no policy serves more than all demand. "
            "Give a share up to 1, such as 0.95, or a percentage such as 95%.",
        )
    return rate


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
