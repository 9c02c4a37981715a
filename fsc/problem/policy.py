"""What each firm orders, and when: the two public policies, and the one form that both have."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from numbers import Real
from typing import Any, NamedTuple, Self

from fsc import checks
from fsc.errors import InputError, quoted
from fsc.problem import document
from fsc.problem.network import Network
from fsc.problem.problem import Problem, about_buyer
from fsc.problem.units import is_whole

DIRECT = {"order_multiple": 1, "reorder_multiple": -1}
"""K1 and K2 where there is no warehouse: each of the shop's orders goes straight on."""


@dataclass(frozen=True)
class Policy:
    """The buyer orders Q at r; the vendor orders K1·Q at K2·Q.

    Args:
        order_quantity: Q, above zero.
        reorder_point: r, zero or more.
        order_multiple: K1, a whole number from 1.
        reorder_multiple: K2, a whole number from −1. At −1 the vendor orders only once a lot
            is waiting.

    With no vendor, K1 is 1 and K2 is −1.
    `vendor_order_quantity` and `vendor_reorder_point` give the vendor's rule in units.

    >>> Policy(20, 25, 5, 4).vendor_reorder_point
    80.0
    """

    order_quantity: float
    reorder_point: float
    order_multiple: int
    reorder_multiple: int

    def __post_init__(self) -> None:
        vars(self).update(
            order_quantity=checks.amount("order_quantity", self.order_quantity, positive=True),
            reorder_point=checks.amount("reorder_point", self.reorder_point),
            order_multiple=checks.whole("order_multiple", self.order_multiple, 1),
            reorder_multiple=checks.whole("reorder_multiple", self.reorder_multiple, -1),
        )

    @property
    def vendor_order_quantity(self) -> float:
        return self.order_multiple * self.order_quantity

    @property
    def vendor_reorder_point(self) -> float:
        return self.reorder_multiple * self.order_quantity


class Rule(NamedTuple):
    """Order this much whenever the inventory position falls to the reorder point."""

    order_quantity: float
    reorder_point: float


def _read_rule(name: str, given: object, *, may_owe: bool = False) -> Rule:
    if isinstance(given, Mapping):
        given = [checks.keys(name, given, Rule._fields)[key] for key in Rule._fields]
    if not isinstance(given, list | tuple) or len(given) != 2:
        raise InputError(name, f"{quoted(given)} is not an order quantity and a reorder point.")
    lot, point = given
    with document.inside(name):
        lot = checks.amount("order_quantity", lot, positive=True)
        if may_owe and isinstance(point, Real) and point < 0:
            return Rule(lot, -checks.amount("reorder_point", -point))
        return Rule(lot, checks.amount("reorder_point", point))


class CountedPolicy(NamedTuple):
    """A network's policy in whole counting units."""

    vendor_lot: int
    vendor_point: int
    lots: tuple[int, ...]
    points: tuple[int, ...]


@dataclass(frozen=True, init=False)
class NetworkPolicy:
    """An order quantity and a reorder point for the vendor, and for each buyer in turn.

    With q the greatest common divisor of the buyers' quantities, the vendor's two numbers are
    multiples of q, and its reorder point is at least −q. `vendor` and each of `buyers` have an
    `order_quantity` and a `reorder_point`.

    >>> NetworkPolicy(vendor=(25, 5), buyers=[(5, 2), (5, 4)]).buyers[1].reorder_point
    4.0
    """

    vendor: Rule
    buyers: tuple[Rule, ...]

    def __init__(
        self,
        vendor: Sequence[float] | Mapping[str, float],
        buyers: Sequence[Sequence[float] | Mapping[str, float]],
    ) -> None:
        if not isinstance(buyers, list | tuple):
            raise InputError("policy.buyers", f"{quoted(buyers)} is not a list.")
        vars(self).update(
            vendor=_read_rule("policy.vendor", vendor, may_owe=True),
            buyers=tuple(_read_rule(f"policy.buyers[{i}]", rule) for i, rule in enumerate(buyers)),
        )

    def to_dict(self) -> dict[str, Any]:
        """What `NetworkPolicy(**data)` reads."""
        return {"vendor": self.vendor._asdict(), "buyers": [r._asdict() for r in self.buyers]}

    @classmethod
    def in_units(cls, unit: float, counted: CountedPolicy) -> Self:
        steps = round(1 / unit)  # dividing gives 0.3, where multiplying gives 0.30000000000000004
        rules = [(q / steps, r / steps) for q, r in zip(counted.lots, counted.points, strict=True)]
        return cls((counted.vendor_lot / steps, counted.vendor_point / steps), rules)

    def counted(self, network: Network) -> CountedPolicy:
        """Refuses a policy that `network` cannot run."""
        return counted(network.problem, self)


def counted(problem: Problem, policy: NetworkPolicy) -> CountedPolicy:
    if len(policy.buyers) != len(problem.shops):
        cause = f"there are {len(policy.buyers)}, but the network has {len(problem.shops)}."
        raise InputError("policy.buyers", cause)
    unit, rules = problem.unit, []
    for shop, rule in zip(problem.shops, policy.buyers, strict=True):
        with about_buyer(shop.name):
            rules.append(_in_steps(rule, unit, "which stock is counted in"))
    lots, points = zip(*rules, strict=True)
    base = math.gcd(*lots)
    if not problem.warehouse:
        return CountedPolicy(base, -base, lots, points)
    with document.inside("policy.vendor"):
        why = "the greatest common divisor of the buyers' order quantities"
        lot, point = _in_steps(policy.vendor, base * unit, why)
        if point < -1:
            cause = f"must be at least {quoted(-base * unit)}, not {quoted(policy.vendor[1])}."
            raise InputError("reorder_point", cause)
    return CountedPolicy(lot * base, point * base, lots, points)


def _in_steps(rule: Rule, step: float, why: str) -> list[int]:
    for field, amount in rule._asdict().items():
        if not is_whole(amount / step):
            raise InputError(field, f"{quoted(amount)} is not a multiple of {quoted(step)}, {why}.")
    return [round(amount / step) for amount in rule]


def as_run(problem: Problem, policy: Policy) -> Policy:
    """With no warehouse to follow them, K1 and K2 are those of a direct order."""
    return policy if problem.warehouse else replace(policy, **DIRECT)


class Rules(NamedTuple):
    """A policy of either kind: a rule for each shop, and for the warehouse if there is one."""

    shops: tuple[Rule, ...]
    warehouse: Rule | None
    base_lot: float  # every order is a multiple of it

    @classmethod
    def of(cls, problem: Problem, policy: Policy | NetworkPolicy) -> Self:
        if isinstance(policy, Policy):
            base_lot = policy.order_quantity
            shops: tuple[Rule, ...] = (Rule(base_lot, policy.reorder_point),)
            warehouse = Rule(policy.vendor_order_quantity, policy.vendor_reorder_point)
        else:
            base_lot = math.gcd(*counted(problem, policy).lots) * problem.unit
            shops, warehouse = policy.buyers, policy.vendor
        return cls(shops, warehouse if problem.warehouse else None, base_lot)

    @property
    def warehouse_orders_below(self) -> float | None:
        """The warehouse's reorder point in a form that holds for any stock.

        The models take its inventory position to be whole base lots, so that it falls to the
        reorder point exactly when it falls below the next lot. A real one can stop in between,
        with too little left for a shop's order, and must then order too.
        """
        if not self.warehouse:
            return None
        return round(self.warehouse.reorder_point + self.base_lot, 12) + 0.0
