"""Every step from a scenario's inputs to a policy's total, under the paper's two models.

A step's formula is only printed. Its result comes from the code that prices the policy.
"""

import math
from collections.abc import Mapping
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from fsc.arrays import Floats
from fsc.formatting import money
from fsc.fuzzy import Shape, Triangle
from fsc.inventory.batch import Batch, Policies
from fsc.paper import equations, notation, section3, tables
from fsc.paper.notation import Notation
from fsc.paper.tables.pricing import Departures, rising_polynomials
from fsc.problem import Policy, Problem
from fsc.problem.fields import FIELDS, FIRMS, POINTS
from fsc.problem.units import LEAD_TIME
from fsc.problem.wording import PART_LABELS

MODELS = {model.name: model for model in (tables.MODEL, equations.MODEL)}
INPUTS, DEMAND, BUYER, VENDOR, TOTAL = "Inputs", "Demand", "The buyer", "The vendor", "The total"
_DIGITS, _MOST_DIGITS = 7, 15
_LETTERS = {"buyer": "B", "vendor": "A"}
_OURS = "Not in the paper"


class WorkedStep(NamedTuple):
    key: str  # the same for a step of either model
    group: str
    title: str
    place: str  # in the paper
    name: str  # of its result, in later formulas
    formula: str  # as Python, for `notation`
    result: float
    remark: str = ""  # which case applies, or how the tables depart from the equations


class Working(NamedTuple):
    given: Mapping[str, float]
    steps: list[WorkedStep]
    digits: int

    @property
    def values(self) -> dict[str, float]:
        return {**self.given, **{step.name: step.result for step in self.steps}}

    def formula(self, step: WorkedStep, style: Notation) -> str:
        return f"{notation.symbol(step.name, style)} = {notation.in_symbols(step.formula, style)}"

    def substitution(self, step: WorkedStep, style: Notation) -> str:
        return notation.in_numbers(step.formula, style, self.values, self.digits)

    def result(self, step: WorkedStep) -> str:
        if step.name.startswith("C"):
            return money(step.result).replace("-", "−")
        return notation.number(step.result, self.digits)


def _centroid(shape: str, low: str, *rest: str) -> str:
    *core, high = rest
    if shape == Triangle.shape:
        return f"({low} + {core[0]} + {high}) / 3"
    start, end = core
    upper, lower = (
        f"{high}**2 + {high} * {end} + {end}**2",
        f"{low}**2 + {low} * {start} + {start}**2",
    )
    return f"({upper} - ({lower})) / (3 * ({high} + {end} - {low} - {start}))"


class _Writer:
    """Writes down one model's steps."""

    def __init__(self, model: str, problem: Problem, policy: Policy) -> None:
        self.problem, self.policy, self.is_published = problem, policy, model == tables.MODEL.name
        self.batch, self.demand = Batch.single(problem), problem.shop.lead_time_demand
        self.formulas = section3.Formulas(self.batch)
        if self.is_published:
            self.formulas = Departures().formulas(self.batch)
        self.parts = MODELS[model].parts(self.batch, Policies.of([policy]).take(np.array(0)))
        self.has_closed_forms = isinstance(self.demand, Triangle) or not self.demand.pieces
        self.given: dict[str, float] = {}
        self.steps: list[WorkedStep] = []
        self.group = INPUTS

    def add(
        self,
        title: str,
        place: str,
        name: str,
        formula: str,
        result: Floats | float,
        remark: str = "",
        key: str = "",
    ) -> None:
        step = WorkedStep(
            key or name, self.group, title, place, name, formula, float(result), remark
        )
        self.steps.append(step)

    def inputs(self) -> None:
        shop, policy = self.problem.shop, self.policy
        names = [f"{name[0]}_{name[1]}" for name in self.demand.point_names()]
        if shop.demand_per == LEAD_TIME:
            self.given |= zip(names, self.demand.points, strict=True)
        else:
            self.given["n"] = shop.periods_in_lead_time
            for place, (name, point) in enumerate(zip(names, self.demand.points, strict=True), 1):
                self.given[f"d_{place}"] = shop.demand.points[place - 1]
                title = f"{POINTS[name.replace('_', '')].label}, in the buyer's lead time"
                remark = f"d is per {shop.demand_per}, and n such periods make the lead time."
                self.add(title, _OURS, name, f"n * d_{place}", point, remark if place == 1 else "")
        if "a_2" not in names and self.has_closed_forms:
            self.given["a_2"] = self.demand.peak
        if shop.annual_demand:
            self.given["D"] = shop.annual_demand
        for firm in FIRMS:
            for field in ("order_cost", "holding_cost", "shortage_cost", "lead_time"):
                self._firm_input(f"{firm}_{field}")
        self.given |= zip(("Q", "r", "K_1", "K_2"), vars(policy).values(), strict=True)

    def _firm_input(self, key: str) -> None:
        field, value = FIELDS[key], self.problem.input(key)
        letter, firm = field.symbol.replace("π", "pi"), _LETTERS[field.firm]
        used = getattr(self.batch, key) if field.is_cost else value
        if not isinstance(value, Shape) or not value.pieces:
            self.given[f"{letter}_{firm}"] = float(used)
            return
        points = {f"{letter}_{firm}{place}": x for place, x in enumerate(value.points, 1)}
        self.given |= points
        formula = _centroid(value.shape, *points)
        self.add(f"{field.title}, at its centroid", _OURS, f"{letter}_{firm}", formula, used)

    def _weighted(self, above: str, below: str, start: str = "a_1") -> str:
        return f"integral({above}, {start}, a_3) / integral({below}, {start}, a_3)"

    def _theta(self) -> str:
        if not self.has_closed_forms:
            return self._weighted("mu(x) / x**3", "mu(x) / x**2")
        low, peak, high = self.demand.low, self.demand.peak, self.demand.high
        if low == high:
            return "1 / a_1"
        # Where two points meet, a term takes its limit.
        rising = "ln(a_2 / a_1) / (a_2 - a_1)" if low < peak else "1 / a_1"
        falling = "+ ln(a_2 / a_3) / (a_3 - a_2)" if peak < high else "- 1 / a_3"
        return f"(a_3 - a_1) / (2 * a_1 * a_2 * a_3 * ({rising} {falling}))"

    def of_demand(self) -> None:
        self.group, batch = DEMAND, self.batch
        mean = _centroid(Triangle.shape, "a_1", "a_2", "a_3")
        remark = ""
        if not self.has_closed_forms:
            mean = self._weighted("x * mu(x)", "mu(x)")
            remark = f"The paper has only triangles. Here μ is that of the {self.demand.shape}."
        self.add("Centroid of demand", "Section 3.1.1", "lam", mean, batch.centroid, remark)
        theta = batch.reciprocal_centroid
        self.add("Centroid of 1 / demand", "Equation (4)", "theta", self._theta(), theta)
        if "D" not in self.given:
            self.add("Annual demand, as implied", _OURS, "D", "lam / L_B", batch.annual_demand)

    def _polynomials(self, point: str, level: float, firm: str) -> str:
        """Writes down f1 and f2 at `point`, and returns their ratio."""
        u, w, demand, place = f"u_{firm}", f"w_{firm}", self.demand, "Section 3.1.2"
        self.add("Distance to the most likely", place, u, f"a_2 - {point}", demand.peak - level)
        first = f"({u}**3 / 3 + ({point} - a_1) * {u}**2 / 2) / (a_2 - a_1)"
        second = f"({u}**2 / 2 + ({point} - a_1) * {u}) / (a_2 - a_1)"
        if demand.peak < demand.high:
            self.add("Distance to the greatest", place, w, f"a_3 - {point}", demand.high - level)
            first += f" + ({w}**3 / 6 - {w} * {u}**2 / 2 + {u}**3 / 3) / (a_3 - a_2)"
            second += f" + ({w} - {u})**2 / (2 * (a_3 - a_2))"
        moment, area = rising_polynomials(self.batch, np.array(level))
        self.add("Moment of the tail", place, f"f_1{firm}", first, moment)
        self.add("Area of the tail", place, f"f_2{firm}", second, area)
        return f"f_1{firm} / f_2{firm}"

    def _tail(self, point: str, level: float, firm: str) -> tuple[int | None, str, str]:
        """The paper's case, if any, the formula for S at `point`, and where that lies."""
        demand = self.demand
        if level > demand.high * (1 + section3.LIMIT_TOLERANCE):
            return None, "0", "is above a3, outside the paper's limits, so nothing is short"
        if level < demand.low:
            return None, f"lam - {point}", "is below a1, so all of demand lies above it"
        case, where = (
            (0, "lies from a1 to a2") if level < demand.peak else (1, "lies from a2 to a3")
        )
        if not self.has_closed_forms and level < demand.high:
            return case, self._weighted(f"(x - {point}) * mu(x)", "mu(x)", point), where
        formula = f"(a_3 - {point}) / 3" if case else self._polynomials(point, level, firm)
        return case, formula, where

    def _safety_stock(self, firm: str, formula: str, point: float, mean: Floats) -> None:
        place, remark = "Section 3.1.1" if firm == "B" else "Equation (2)", ""
        if self.is_published:
            formula, remark = f"max(0, {formula})", "The tables floor it at zero."
        stock = self.formulas.safety_stock(np.array(point), mean)
        self.add("Safety stock", place, f"z_{firm}", formula, stock, remark)

    def _costs(self, firm: str, place: str, *formulas: str) -> None:
        own = [(name, cost) for name, cost in self.parts.parts.items() if name.startswith(firm)]
        for (name, cost), formula in zip(own, formulas, strict=True):
            symbol = f"C_{name.partition('_')[2][0].upper()}{_LETTERS[firm]}"
            self.add(PART_LABELS[name], place, symbol, formula, cost)

    def of_buyer(self) -> None:
        self.group, batch, point = BUYER, self.batch, self.policy.reorder_point
        cycle = self.policy.order_quantity / batch.annual_demand
        self.add("Its cycle, in years", "Section 3.1.1", "t_B", "Q / D", cycle)
        case, formula, where = self._tail("r", point, "B")
        name = "b" if case is None else "fg"[case]
        remark = f"r {where}." if case is None else f"r {where}, so {name} applies."
        short = section3.buyer_shortage(batch, np.array(point))
        self.add("Short in a cycle", "Section 3.1.2", name, formula, short, remark, "S_B")
        self._safety_stock("B", "r - lam", point, batch.centroid)
        formulas = "D * A_B / Q", "h_B * (Q / 2 + z_B)", f"pi_B * D * {name} / Q"
        self._costs("buyer", "Section 3.1.3", *formulas)

    def _by_the_equations(self, level: float) -> tuple[str, str, str]:
        """The symbol of the vendor's shortage in lots, its formula, and why."""
        case, formula, where = self._tail("v", level, "A")
        name = "n_b" if case is None else ("xi", "gamma")[case]
        applies = "" if case is None else f", so {'ξγ'[case]} applies"
        return name, formula if formula == "0" else f"s / Q * ({formula})", f"v {where}{applies}."

    def _by_the_tables(self, level: float, counted: float) -> tuple[str, str, str]:
        demand, point = self.demand, np.array(self.policy.vendor_reorder_point)
        by_case = {n: Departures().counted_at_vendor(self.batch, point, n) for n in (1, 4)}
        exists = {1: demand.low < demand.peak, 4: demand.peak < demand.high}
        cheaper = [case for case in by_case if exists[case] and by_case[case] == counted]
        own = 1 if level < demand.peak else 4
        case = own if own in cheaper else cheaper[0]
        if level > (demand.high if case == 4 else demand.peak) * (1 + section3.LIMIT_TOLERANCE):
            limit, name = ("a3", "gamma") if case == 4 else ("a2", "xi")
            return (
                name,
                "0",
                f"v is above {limit}, the case's limit, where the tables count nothing.",
            )
        if case == own and level >= demand.low:
            return self._by_the_equations(level)
        if case == 1 and math.isclose(level, demand.high):  # f1 and f2 are both 0
            return "xi", "0", "v is at a3, so no demand lies above it."
        why = "The tables take the cheaper case, and use its formula outside its limits."
        if case == 4:
            return "gamma", "s / Q * ((a_3 - v) / 3)", why
        return "xi", f"s / Q * max(0, {self._polynomials('v', level, 'A')})", why

    def _vendor_shortage(self) -> None:
        batch, lot, place = self.batch, self.policy.order_quantity, "Section 3.2"
        point = np.array(self.policy.vendor_reorder_point)
        short = section3.vendor_shortage(batch, point)
        if self.is_published:
            short = Departures().counted_at_vendor(batch, point)
        name, formula, remark = "n_b", "0", "With no lead time, the vendor is never short."
        if batch.ratio:
            level = float(section3.vendor_level(batch, point))
            self.add("Its reorder point, on the buyer's scale", place, "v", "r_A / s", level)
            name, formula, remark = (
                self._by_the_tables(level, float(short))
                if self.is_published
                else self._by_the_equations(level)
            )
        self.add("Lots short in a cycle", place, name, formula, short / lot, remark, "lots")
        self.add("Units short in a cycle", place, "b_A", f"{name} * Q", short)

    def of_vendor(self) -> None:
        self.group, batch, policy, place = VENDOR, self.batch, self.policy, "Section 3.2"
        own_lot, mean = policy.vendor_order_quantity, section3.vendor_mean_demand(batch)
        between = policy.order_quantity * batch.lead_time * batch.reciprocal_centroid
        self.add("Its order", place, "Q_A", "K_1 * Q", own_lot)
        self.add("Its reorder point", place, "r_A", "K_2 * Q", policy.vendor_reorder_point)
        self.add("Its cycle, in years", place, "t_A", "Q_A / D", own_lot / batch.annual_demand)
        title = "Years between the buyer's orders"
        self.add(title, "Equation (4)", "T_B", "Q * L_B * theta", between)
        self.add("Demand in its lead time", "Equation (5)", "lam_A", "L_A / T_B * Q", mean)
        self.add("Ratio of the lead times", place, "s", "L_A / L_B", batch.ratio)
        self._vendor_shortage()
        self._safety_stock("A", "r_A - lam_A", policy.vendor_reorder_point, mean)
        holding = "h_A * (K_1 + 1) * (z_A + Q_A / 2) * T_B / t_A"
        self._costs("vendor", place, "A_A / t_A", holding, "pi_A * b_A / t_A")

    def total(self) -> None:
        self.group = TOTAL
        formula = " + ".join(step.name for step in self.steps if step.name.startswith("C"))
        self.add("Cost a year", "Section 3.3", "C", formula, self.parts.total)


def _digits(problem: Problem) -> int:
    """Enough that a narrow shape's points stay apart in print."""
    points = problem.shop.lead_time_demand.points
    gap = min((b - a for a, b in pairwise(points) if b > a), default=points[-1])
    return min(_DIGITS + max(0, math.ceil(math.log10(points[-1] / gap)) - 1), _MOST_DIGITS)


def working(model: str, problem: Problem, policy: Policy) -> Working:
    """The model must apply to `problem`, and have a price for `policy`.

    >>> from fsc import paper_example
    >>> found = working("equations", paper_example().problem, Policy(20, 25, 5, 5))
    >>> step = found.steps[0]
    >>> found.formula(step, notation.TEXT), found.substitution(step, notation.TEXT)
    ('λ = (a_1 + a_2 + a_3) / 3', '(10 + 13 + 25) / 3')
    """
    writer = _Writer(model, problem, policy)
    for write in (writer.inputs, writer.of_demand, writer.of_buyer, writer.of_vendor, writer.total):
        write()
    return Working(writer.given, writer.steps, _digits(problem))
