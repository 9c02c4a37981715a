"""Lesson: each firm for itself, or both together."""

import math

from fsc.analysis import lessons
from fsc.charts.lessons import bargain_chart
from fsc.formatting import money
from fsc.ui.lessons.lesson import Lesson, LessonAnswer, Scene, Sequel, follow, slider
from fsc.ui.programs import program


def _explore() -> Scene:
    payments = range(math.ceil(1.35 * lessons.bargain().vendor_gain) + 1)
    payment = slider("The vendor pays the buyer, a year", payments, 0, "lesson_payment")
    follow("lesson_payment", payments, _scene, payment=payment)
    return _scene(payment)


def _scene(payment: float) -> Scene:
    bargain = lessons.bargain()
    if payment < bargain.buyer_loss:
        reading = "the **buyer** is worse off than alone, and would refuse."
    elif payment > bargain.vendor_gain:
        reading = "the **vendor** is worse off than alone, and would refuse."
    else:
        reading = "**both** are better off than alone."
    return Scene(bargain_chart(bargain, payment), f"With a payment of **{payment:g}**, {reading}")


def _answer() -> LessonAnswer:
    bargain = lessons.bargain()
    return LessonAnswer(
        [(True, True), (True, False), (False, True)].index(
            (bargain.buyer_loss < 0, bargain.vendor_gain > 0)
        ),
        f"Together they pay {money(bargain.together.total)} a year, against "
        f"{money(bargain.apart.total)} apart. The buyer takes larger lots than it would like, so "
        f"that the vendor can hold less. Any side payment from **{money(bargain.buyer_loss)}** to "
        f"**{money(bargain.vendor_gain)}** leaves both better off, and "
        f"**{money(bargain.equal_payment)}** shares the saving equally.",
    )


def _program() -> str:
    body = """
        example = fsc.paper_example("operating")
        apart, together = fsc.solve(example, decentralised=True).costs, fsc.solve(example).costs
        print(f"together {together.total:,.2f}, apart {apart.total:,.2f}")
        print(f"the buyer loses {together.buyer_total - apart.buyer_total:,.2f}")
        print(f"the vendor gains {apart.vendor_total - together.vendor_total:,.2f}")"""
    return program(body)


LESSON = Lesson(
    "Cooperation, and sharing the saving",
    "Under **decentralised** control each firm minimises its own cost: the buyer chooses first, "
    "and the vendor follows. Under **centralised** control they minimise the sum. One firm may "
    "then lose, so it needs a **side payment** $t$. The rule of Nash bargaining leaves both with "
    "an equal share of the saving.",
    r"t = \frac{\text{the buyer's loss} + \text{the vendor's gain}}{2}",
    "The two firms stop choosing their policies apart, and minimise their total cost together. "
    "Whose own cost falls?",
    ("Both firms'", "Only the buyer's", "Only the vendor's"),
    _explore,
    _answer,
    _program,
    Sequel(
        "compare ways to choose",
        "decide",
        lessons.EXAMPLE,
        widgets={"fold-Other ways to choose a policy": True},
    ),
)
