"""Lesson: the reorder point, and the condition that makes it optimal."""

import numpy as np

from fsc.analysis import lessons
from fsc.charts.lessons import demand_chart, margins_chart
from fsc.formatting import money, quantity
from fsc.ui.lessons.lesson import Lesson, LessonAnswer, Scene, Sequel, follow, slider
from fsc.ui.programs import program

_COST = lessons.BUYER_ALONE.buyer.rates.shortage
_DEMAND = lessons.BUYER_ALONE.demand


def _explore() -> Scene:
    cost = slider("Shortage cost π", lessons.SHORTAGE_COSTS, _COST, "lesson_shortage")
    follow("lesson_shortage", lessons.SHORTAGE_COSTS, _scene, cost=cost)
    return _scene(cost)


def _scene(cost: float) -> Scene:
    best = lessons.optima_by_shortage_cost()[cost]
    point, margins = best.policy.reorder_point, lessons.margins(cost)
    return Scene(
        margins_chart(margins, point),
        f"With Q = {quantity(best.policy.order_quantity)}, both sides are "
        f"{money(np.interp(point, margins.point, margins.holding))} at r = **{quantity(point)}**. "
        f"That serves **{best.costs.fill_rate:.2%}** of demand from stock.",
        demand_chart(_DEMAND, reorder_point=point),
    )


def _answer() -> LessonAnswer:
    before, after = (
        lessons.optima_by_shortage_cost()[c].policy.reorder_point for c in (_COST, 2 * _COST)
    )
    return LessonAnswer(
        int(np.searchsorted([1, 1.5], after / before)),
        f"It moves from **{quantity(before)}** to **{quantity(after)}**, a rise of "
        f"{after / before - 1:.0%}. Doubling π only has to halve the probability of a shortage, "
        "and the triangle's tail is thin. The textbook's P(X > r) = hQ/(πD) is this condition with "
        "n(r) left out, and a fixed annual demand D for d.",
    )


def _program() -> str:
    body = """
        buyer_alone = replace(fsc.paper_example("operating"), vendor=None)
        for row in fsc.sweep(buyer_alone, "buyer_shortage_cost", $costs).itertuples():
            print(f"{row[1]}: r = {row.reorder_point:.1f}, which serves {row.fill_rate:.2%}")"""
    return program(body, costs=lessons.SHORTAGE_COSTS)


LESSON = Lesson(
    "The reorder point and its optimality condition",
    "A shop orders $Q$ whenever its stock falls to the **reorder point** $r$. Scale the membership "
    "of its lead-time demand $X$ to an area of 1, to get a probability density. Demand a year is "
    "$d = X / L$, for the lead time $L$. The **expected shortage** in a cycle is $n(r)$. At the "
    "best $r$, one more unit costs as much to hold, at $h$, as it saves in shortage, at $\\pi$ a "
    "unit.",
    r"\begin{gathered} n(r) = E\,(X - r)^+ \\ h\left(1 - \frac{n(r)}{Q}\right) = \frac{\pi}{Q}\,"
    r"E\big[\,d \mid X > r\,\big]\,P(X > r) \end{gathered}",
    "Lead-time demand is ({:g}, {:g}, {:g}), and deliveries are on time. ".format(*_DEMAND.points)
    + f"The shortage cost π doubles, from {_COST:g} to {2 * _COST:g}. What happens to the best "
    "reorder point?",
    ("It falls", "It rises a little", "It about doubles"),
    _explore,
    _answer,
    _program,
    Sequel(
        "sweep the shortage cost",
        "sensitivity",
        lessons.BUYER_ALONE,
        {"view": "sweep", "parameter": "buyer_shortage_cost"},
    ),
)
