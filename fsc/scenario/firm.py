"""One firm's costs and lead time."""

from dataclasses import dataclass

from fsc import checks
from fsc.errors import InputError, echo
from fsc.scenario.numbers import as_number, parse_share, tidy
from fsc.scenario.units import parse_duration

FIRMS = ("buyer", "vendor")
FIRM_FIELDS = ("order_cost", "holding_cost", "shortage_cost", "lead_time")


@dataclass(frozen=True, init=False)
class Firm:
    """The vendor or the buyer.

    Args:
        order_cost: A, the cost of placing one order.
        holding_cost: h, per unit and year; or text such as "25%", a yearly share of `unit_cost`.
        shortage_cost: π, per unit that is not in stock when asked for.
        lead_time: L, in years; or text such as "14 days" or "1/48".
        unit_cost: what one unit is worth. Only a holding cost given as a share uses it.

    >>> Firm(5, "25%", 4, "73 days", unit_cost=24)
    Firm(order_cost=5.0, holding_cost=6.0, shortage_cost=4.0, lead_time=0.2, unit_cost=24.0)
    """

    order_cost: float
    holding_cost: float
    shortage_cost: float
    lead_time: float
    unit_cost: float | None

    def __init__(
        self,
        order_cost: float | str,
        holding_cost: float | str,
        shortage_cost: float | str,
        lead_time: float | str,
        unit_cost: float | str | None = None,
    ) -> None:
        # What was written with a unit is saved with that unit.
        self._spelling: dict[str, str]
        spelling = {}
        if unit_cost is not None:
            unit_cost = read_amount("unit_cost", unit_cost, positive=True)
        if isinstance(holding_cost, str) and "%" in holding_cost:
            if unit_cost is None:
                raise InputError(
                    "holding_cost",
                    f"{echo(holding_cost)} is a share of the unit cost, which is not given.",
                )
            spelling["holding_cost"] = tidy(holding_cost)
            holding_cost = unit_cost * parse_share("holding_cost", holding_cost)
        if isinstance(lead_time, str):
            spelling["lead_time"] = tidy(lead_time)
            lead_time = parse_duration("lead_time", lead_time)
            if lead_time < 0:
                problem = f"must be zero or more, not {echo(spelling['lead_time'])}."
                raise InputError("lead_time", problem)
        vars(self).update(
            order_cost=read_amount("order_cost", order_cost),
            holding_cost=read_amount("holding_cost", holding_cost, positive=True),
            shortage_cost=read_amount("shortage_cost", shortage_cost),
            lead_time=checks.amount("lead_time", lead_time),
            unit_cost=unit_cost,
            _spelling=spelling,
        )

    def to_dict(self) -> dict[str, float | str]:
        data = {name: getattr(self, name) for name in FIRM_FIELDS} | self._spelling
        return data if self.unit_cost is None else data | {"unit_cost": self.unit_cost}


def read_amount(field: str, value: object, *, positive: bool = False) -> float:
    return checks.amount(field, as_number(field, value), positive=positive)
