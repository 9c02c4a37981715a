"""One firm's costs and lead time."""

from collections.abc import Callable
from dataclasses import KW_ONLY, InitVar, dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from fsc.errors import InputError, quoted
from fsc.fuzzy import Shape, Triangle
from fsc.messages import Wording
from fsc.problem import fuzzy_costs
from fsc.problem.fields import FIRM_FIELDS, FirmInputs
from fsc.problem.fuzzy_costs import Cost
from fsc.problem.numbers import tidy
from fsc.problem.units import describe_duration

LEAD_TIME_ENDS = ("shortest_lead_time", "longest_lead_time")
ORDER_LIMITS = ("min_order", "max_order")

_LIMITS_CROSS = Wording(
    "{least} is above the largest order (max_order), {most}.",
    "{least} is above the largest order, {most}.",
)


class CostRates(NamedTuple):
    """What a firm pays: for an order, for a unit held for a year, and for a unit short."""

    order: float
    holding: float
    shortage: float

    def per(self, unit: float) -> "CostRates":
        """For stock that is counted in steps of `unit`."""
        return CostRates(self.order, self.holding * unit, self.shortage * unit)


def _in_money(share: str, unit_cost: object) -> object:
    value = FIRM_FIELDS["unit_cost"].kind.read("unit_cost", unit_cost)
    part = fuzzy_costs.read_share("holding_cost", share)
    if isinstance(part, Shape):  # as in a file, so that a point out of range is the field's
        return {"shape": part.shape, "points": [value * point for point in part.points]}
    return value * part


@dataclass(frozen=True)
class Firm(FirmInputs):
    """The vendor or the buyer.

    Args:
        order_cost: A, the cost of placing one order.
        holding_cost: h, per unit and year; or text such as "25%", a yearly share of `unit_cost`.
        shortage_cost: π, per unit that is not in stock when asked for.
        lead_time: L, in years; or text such as "14 days" or "1/48".
        unit_cost: what one unit is worth. Only a holding cost given as a share uses it.
        shortest_lead_time: with `lead_time` as most likely, the least that it may be.
        longest_lead_time: and the most.
        min_order: the fewest units in one order.
        max_order: and the most.

    Each of the three costs may be a `Triangle` or a `Trapezoid`, or text such as "3..5..9" or, for
    holding, "20%..25%..30%". Policies are chosen and priced at the centroids, and `robustness`
    says what the ranges risk.

    A holding cost given as a share follows the unit cost through `dataclasses.replace`.

    >>> from dataclasses import replace
    >>> firm = Firm(5, "25%", 4, "73 days", unit_cost=24)
    >>> firm.holding_cost, firm.lead_time, replace(firm, unit_cost=40).holding_cost
    (6.0, 0.2, 10.0)
    """

    _: KW_ONLY
    # `replace` reads this from the firm that it copies, and so hands that firm to the copy.
    _original: InitVar[Any] = property(lambda self: self)  # noqa: RUF009

    if TYPE_CHECKING:  # the arguments may be text, though the attributes are numbers

        def __init__(self, *inputs: Cost | str | None, **named: Cost | str | None) -> None: ...

    def __post_init__(self, _original: object) -> None:
        given, share = dict(vars(self)), self._holding_share(_original)
        # What was written with a unit is saved with that unit.
        self._spelling: dict[str, str]
        spelling = {
            name: tidy(value)
            for name, value in given.items()
            if isinstance(value, str) and FIRM_FIELDS[name].is_time
        }
        if share:
            if self.unit_cost is None:
                problem = f"{quoted(share)} is a share of the unit cost, which is not given."
                raise InputError("holding_cost", problem)
            spelling["holding_cost"] = tidy(share)
            given["holding_cost"] = _in_money(share, self.unit_cost)
        vars(self).update({name: FIRM_FIELDS[name].read(value) for name, value in given.items()})
        vars(self)["_spelling"] = spelling
        self._check_ranges()

    def _holding_share(self, original: object) -> str | None:
        """Text such as "25%": as given, or as the original had it if `replace` left it alone."""
        given: object = self.holding_cost
        if isinstance(original, Firm) and given is original.holding_cost:
            return None if self.unit_cost is None else original._spelling.get("holding_cost")
        return given if isinstance(given, str) and "%" in given else None

    def _check_ranges(self) -> None:
        for name, side, sign in zip(LEAD_TIME_ENDS, ("above", "below"), (1, -1), strict=True):
            end = getattr(self, name)
            # "7 days" and "1 week" may differ in the last digit.
            if end is not None and sign * (end - self.lead_time) > 1e-12 * self.lead_time:
                likely = describe_duration(self.lead_time)
                raise InputError(
                    name, f"{describe_duration(end)} is {side} the lead time, {likely}."
                )
        if self.min_order and self.max_order and self.min_order > self.max_order:
            problem = _LIMITS_CROSS(least=quoted(self.min_order), most=quoted(self.max_order))
            raise InputError("min_order", problem)

    def _rates(self, crisp: Callable[[Cost], float]) -> CostRates:
        return CostRates(
            crisp(self.order_cost), crisp(self.holding_cost), crisp(self.shortage_cost)
        )

    @cached_property
    def rates(self) -> CostRates:
        """The costs as every price, search and simulation reads them: at their centroids."""
        return self._rates(fuzzy_costs.centroid_of)

    def least_rates(self, alpha: float = 0) -> CostRates:
        """The lower ends of the costs' α-cuts."""
        return self._rates(lambda cost: fuzzy_costs.cut_of(cost, alpha)[0])

    def greatest_rates(self, alpha: float = 0) -> CostRates:
        return self._rates(lambda cost: fuzzy_costs.cut_of(cost, alpha)[1])

    @property
    def fuzzy_costs(self) -> dict[str, Shape]:
        """By their fields' names."""
        return {n: cost for n in FIRM_FIELDS if isinstance(cost := getattr(self, n), Shape)}

    @property
    def format(self) -> int:
        """The oldest one that holds this firm."""
        given = (f.since for name, f in FIRM_FIELDS.items() if getattr(self, name) is not None)
        return max(*given, fuzzy_costs.SINCE if self.fuzzy_costs else 1)

    @property
    def lead_times(self) -> Triangle:
        """The lead time as a fuzzy number. A missing end equals the most likely value."""
        ends = (self.shortest_lead_time, self.lead_time, self.longest_lead_time)
        known = [end for end in ends if end is not None]
        return Triangle(min(known), self.lead_time, max(known))

    def to_dict(self) -> dict[str, Any]:
        values = {name: getattr(self, name) for name in FIRM_FIELDS}
        given = {name: value for name, value in values.items() if value is not None}
        return given | {n: cost.to_dict() for n, cost in self.fuzzy_costs.items()} | self._spelling
