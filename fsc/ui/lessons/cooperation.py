"""Lesson: each firm for itself, or both together."""

import math

import streamlit as st

from fsc.charts.lessons import bargain_chart
from fsc.formatting import money
from fsc.studies import lessons
from fsc.ui.lessons.lesson import Answer, Lesson, Scene


def _explore() -> Scene:
    bargain = lessons.bargain()
    payment = st.slider(
        "The vendor pays the buyer, a year",
        0,
        math.ceil(1.35 * bargain.vendor_gain),
        0,
        key="lesson_payment",
    )
    if payment < bargain.buyer_loss:
        reading = "The **buyer** is worse off than alone, and would refuse."
    elif payment > bargain.vendor_gain:
        reading = "The **vendor** is worse off than alone, and would refuse."
    else:
        reading = "**Both** are better off than alone."
    return Scene(bargain_chart(bargain, payment), reading)


def _answer() -> Answer:
    bargain = lessons.bargain()
    return Answer(
        [(True, True), (True, False), (False, True)].index(
            (bargain.buyer_loss < 0, bargain.vendor_gain > 0)
        ),
        f"Together they pay {money(bargain.together.total)} a year, against "
        f"{money(bargain.apart.total)} apart. The buyer takes larger lots than it would like, so "
        f"that the vendor can hold less. Any side payment from **{money(bargain.buyer_loss)}** to "
        f"**{money(bargain.vendor_gain)}** leaves both better off.",
    )


LESSON = Lesson(
    "Cooperation",
    "Each firm for itself, or both together",
    "The two firms stop choosing their policies apart, and minimise their total cost together. "
    "Whose own cost falls?",
    ("Both firms'", "Only the buyer's", "Only the vendor's"),
    _explore,
    _answer,
)
