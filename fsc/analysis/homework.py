"""Exercises with numbers of their own for each student, and their answers."""

import math
import random
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from fsc import checks, limits
from fsc.analysis import comparison, shortage
from fsc.formatting import exact, money, quantity
from fsc.fuzzy import Triangle
from fsc.messages import model_title
from fsc.methods import Solution, solve_all
from fsc.methods.optimum import price
from fsc.problem import DECISION_MODEL, MODEL_NAMES, Firm, Policy, Scenario, links
from fsc.problem.fuzzy_costs import as_text
from fsc.problem.parameters import with_values


class Variant(NamedTuple):
    scenario: Scenario
    alpha: float
    order_cost: Triangle  # of the EOQ
    reorder_point: float
    capped_high: float


class Exercise(NamedTuple):
    question: str
    page: str  # where to work it, or to check it
    query: Mapping[str, str]
    answer: str
    figures: Mapping[str, float]  # the numbers in the answer, by name


class Worked(NamedTuple):
    exercises: list[Exercise]
    optima: dict[str, Solution]  # every policy that an answer rests on, under `operating`
    published: Policy  # the one whose working the key shows


def _draw(chance: random.Random) -> Variant:
    def whole(least: int, most: int) -> int:
        # Of its methods, only `random` is promised to repeat in every version of Python.
        return least + int(chance.random() * (most - least + 1))

    low = whole(6, 14)
    peak = low + whole(2, 6)
    high = peak + whole(8, 16)
    buyer = Firm(order := whole(3, 8), whole(4, 9), whole(2, 6), "1/48")
    vendor = Firm(whole(8, 20), whole(2, 6) / 2, whole(2, 6), "1/12")
    return Variant(
        Scenario(Triangle(low, peak, high), vendor, buyer, 48 * whole(low, peak), DECISION_MODEL),
        whole(2, 8) / 10,
        Triangle(order - whole(1, 2), order, order + whole(4, 12)),
        whole(peak + 1, high - 4),
        whole(peak + 2, high - 3),
    )


def variants(seed: int, count: int) -> list[Variant]:
    """No two share their demand and costs. A larger class starts with those of a smaller one."""
    count = checks.whole("class size", count, 1, limits.CLASS_SIZE)
    chance, found = random.Random(checks.random_seed(seed)), dict[Scenario, Variant]()
    while len(found) < count:
        variant = _draw(chance)
        name = f"Homework, variant {len(found) + 1}"  # not the seed, which gives the key
        named = variant._replace(scenario=replace(variant.scenario, name=name))
        found.setdefault(variant.scenario, named)
    return list(found.values())


def _listed(*numbers: float) -> str:
    return f"({', '.join(map(exact, numbers))})"


def _by_hand(variant: Variant) -> Iterator[Exercise]:
    """Four calculations, each with the page that checks it."""
    scenario, alpha, order_cost, point, _ = variant
    demand, inputs = scenario.demand, links.full_query(scenario)
    low, high = demand.alpha_cut(alpha)
    yield Exercise(
        f"By hand, find the α-cut of demand at α = {alpha:g}. To check it, choose α beside the "
        "total on Overview, and type that level.",
        "overview",
        inputs,
        f"From {quantity(low)} to {quantity(high)}.",
        {"lower end": low, "upper end": high},
    )
    rate, holding = scenario.effective_annual_demand, scenario.buyer.rates.holding
    distance = order_cost.defuzzify("signed distance")
    lot = math.sqrt(2 * distance * rate / holding)
    texts = {"eoq.A": as_text(order_cost), "eoq.D": exact(rate), "eoq.h": exact(holding)}
    yield Exercise(
        f"An EOQ has D = {rate:g}, h = {holding:g} and the fuzzy order cost A = "
        f"{_listed(*order_cost.points)}. By hand, find the signed distance of A, and the Q whose "
        "fuzzy cost has the least signed distance. Check Q on Related models.",
        "related",
        {"kind": "eoq", "criterion": "signed distance", **texts},
        f"The signed distance is {distance:g}, and Q = √(2·{distance:g}·D/h) = {money(lot)}.",
        {"signed distance": distance, "Q": lot},
    )
    expected, conditional = (
        measure(demand, np.array([point])).item()
        for measure in (shortage.expected_shortage, shortage.mean_shortage)
    )
    yield Exercise(
        f"The buyer reorders at r = {point:g}. By hand, find the paper's shortage g(r) and the "
        "expected shortage n(r). To check them, type r on Demand and shortage.",
        "demand",
        inputs,
        f"g = (a3 − r)/3 = {quantity(conditional)}, and n = g·P(X > r) = {quantity(expected)}.",
        {"g": conditional, "n": expected},
    )
    under = scenario.buyer.rates.shortage
    safest = (demand.low + under * demand.high) / (1 + under)
    texts = {"newsvendor.x": as_text(demand), "newsvendor.o": "1", "newsvendor.u": exact(under)}
    yield Exercise(
        f"A newsvendor faces this demand, and loses 1 on a unit left over and {under:g} on a unit "
        "short. By hand, find the Q with the lowest worst case. Check it on Related models.",
        "related",
        {"kind": "newsvendor", "criterion": "worst case", **texts},
        f"Q = {money(safest)}, where the losses at a1 and at a3 are equal.",
        {"Q": safest},
    )


def _who_pays(scenario: Scenario, apart: Solution, together: Solution) -> Exercise:
    changes = {
        firm: getattr(together.costs, f"{firm}_total") - getattr(apart.costs, f"{firm}_total")
        for firm in ("buyer", "vendor")
    }
    said = " and ".join(f"the {firm}'s cost changes by {x:+,.2f}" for firm, x in changes.items())
    gainer, loser = sorted(changes, key=changes.__getitem__)
    payment = (changes[loser] - changes[gainer]) / 2
    return Exercise(
        f"Each firm for itself would choose the policy {_listed(*vars(apart.policy).values())}. "
        "Type it under “Type your own policy” on Overview, and compare each firm's cost with the "
        "joint optimum's. Who must pay whom, and how much, to share the saving equally?",
        "overview",
        links.full_query(scenario),
        f"Together, {said}. The {gainer} pays the {loser} {money(payment)}.",
        {f"{firm}'s change": x for firm, x in changes.items()} | {"payment": payment},
    )


def _why_they_differ(scenario: Scenario, policy: Policy) -> Exercise:
    totals = {m: price(replace(scenario, model=m), policy, warn=False).total for m in MODEL_NAMES}
    listed = " ".join(f"{model_title(model)}: {money(total)}." for model, total in totals.items())
    why = comparison.gap_to_long_run(replace(scenario, model="tables"), policy).in_words()
    return Exercise(
        f"Type the policy {_listed(*vars(policy).values())} under “Type your own policy”, and "
        "switch between the three models beside Overview's title. Why do the totals differ?",
        "overview",
        links.full_query(scenario),
        f"{listed} The working marks where the first two part. {why}",
        {model_title(model): total for model, total in totals.items()},
    )


def worked(variant: Variant) -> Worked:
    scenario, inputs = variant.scenario, links.full_query(variant.scenario)
    changed = [with_values(scenario, {"a3": variant.capped_high}), replace(scenario, sale_size=1)]
    tables = replace(scenario, model="tables")
    best, capped, by_chance, paper = solve_all([scenario, *changed, tables], warn=False)

    def as_printed(policy: Policy, lot: float) -> Solution:
        printed = replace(policy, order_quantity=lot, reorder_point=round(policy.reorder_point, 2))
        return Solution(printed, price(scenario, printed, warn=False))

    selfish = comparison.WAYS[comparison.SEPARATE](scenario)
    apart = as_printed(selfish, round(selfish.order_quantity, 2))
    # Upward, since the published optimum often lies just past a jump.
    typed = as_printed(paper.policy, math.ceil(100 * paper.policy.order_quantity - 1e-6) / 100)
    worth, points = best.value - capped.value, [s.policy.reorder_point for s in (best, by_chance)]
    contract = Exercise(
        f"A contract rules out any demand above {variant.capped_high:g}. Change a3 on Overview. "
        "What is the contract worth a year?",
        "overview",
        inputs,
        f"{money(worth)}: the total goes from {money(best.value)} to {money(capped.value)}. Part "
        "of that is lower mean demand.",
        {"worth": worth},
    )
    customers = Exercise(
        "Under “More inputs” on Overview, choose random customers. Where does the buyer's reorder "
        "point go, and why?",
        "overview",
        inputs,
        "From {} to {}. The triangle now describes only the rate. At any rate, some lead times are "
        "busier than others.".format(*map(quantity, points)),
        {"r": points[1]},
    )
    *first, newsvendor = _by_hand(variant)
    exercises = [*first, _who_pays(scenario, apart, best), newsvendor]
    exercises += [_why_they_differ(scenario, typed.policy), customers, contract]
    names = "The optimum", "4. Each for itself", "6. As typed", "7. Random customers", "8. Contract"
    optima = dict(zip(names, (best, apart, typed, by_chance, capped), strict=True))
    return Worked(exercises, optima, typed.policy)
