"""Lesson: what a better forecast is worth."""

import numpy as np

from fsc.analysis import lessons
from fsc.charts.lessons import demand_chart, vagueness_chart
from fsc.formatting import money, quantity
from fsc.ui.lessons.lesson import Lesson, LessonAnswer, Scene, Sequel, follow, slider
from fsc.ui.programs import program


def _explore() -> Scene:
    width = slider("Width of the triangle", lessons.WIDTHS, 1.0, "lesson_width", "{:.0%}")
    follow("lesson_width", lessons.WIDTHS, _scene, width=width)
    return _scene(width)


def _scene(width: float) -> Scene:
    totals = lessons.totals_by_width()
    points = ", ".join(map(quantity, lessons.EXAMPLE.demand.widened(width).points))
    return Scene(
        vagueness_chart(totals, width),
        f"Demand is ({points}), with the same centroid. Not knowing it exactly costs "
        f"**{money(totals[width] - totals[0])}** a year.",
        demand_chart(lessons.EXAMPLE.demand.widened(width), lessons.EXAMPLE.demand),
    )


def _answer() -> LessonAnswer:
    totals = lessons.totals_by_width()
    saving = totals[1] - totals[0.5]
    return LessonAnswer(
        int(np.searchsorted([0.05, 0.25], saving / totals[1])),
        f"The cost falls from {money(totals[1])} to {money(totals[0.5])}, so the better forecast "
        f"is worth **{money(saving)}** a year, or {saving / totals[1]:.0%}. A perfect one would "
        f"be worth {money(totals[1] - totals[0])}. The rest is ordering and cycle stock, which no "
        "forecast removes.",
    )


def _program() -> str:
    body = """
        example = fsc.paper_example("operating")
        totals = fsc.sweep(example, "width", $widths)["total"]
        for total in totals:
            print(f"{total:,.2f}, or {total - totals[0]:,.2f} more than with demand known")"""
    demand = lessons.EXAMPLE.demand
    return program(body, widths=[share * (demand.high - demand.low) for share in (0, 0.5, 1)])


LESSON = Lesson(
    "The two-level chain, and the price of vagueness",
    "The **buyer** orders $Q$ at $r$ from the **vendor**, which orders $K_1$ such lots when its "
    "own stock falls to $K_2$ lots. The vendor's lead time is $s$ times the buyer's. So while it "
    "waits, customers take $s\\,x$, where $x$ is the buyer's lead-time demand. If that uses up its "
    "lots, it ships the $j$th lot of its order late, by $\\ell_j$ units of demand, and $r$ must "
    "cover $y_j$. The **long-run cost** is both firms' expected cost, with $\\mu$ as a probability "
    "density. It is not the paper's total.",
    r"\begin{gathered} \ell_j = \big(s\,x - (K_2 + j)\,Q\big)^+, \quad j = 1, \dots, K_1 \\ "
    r"y_j = x + \ell_j \end{gathered}",
    "Market research would halve the width of the triangle and leave its centroid alone. How much "
    "of the long-run cost would that save?",
    ("Under 5%", "5% to 25%", "Over 25%"),
    _explore,
    _answer,
    _program,
    Sequel("narrow a triangle", "overview", lessons.EXAMPLE),
)
