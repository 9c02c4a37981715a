"""Lesson: shops that share a warehouse need less stock, and the warehouse may often be out."""

import numpy as np
import streamlit as st

from fsc.analysis.pooling import pooling, shifts
from fsc.charts.lessons import HEIGHT
from fsc.charts.network import shift_chart
from fsc.formatting import money
from fsc.planning.network_advice import share
from fsc.problem.examples import CHAIN
from fsc.ui.lessons.lesson import Lesson, LessonAnswer, Scene, Sequel, follow, slider
from fsc.ui.programs import program

_TARGET, _FAIR = CHAIN.buyers[0].min_fill_rate or 0, 0.9


def _explore() -> Scene:
    points, best = tuple(shifts()), pooling().best.policy.vendor.reorder_point
    point = slider("The warehouse's reorder point", points, best, "lesson_vendor_point")
    follow("lesson_vendor_point", points, _scene, point=point)
    return _scene(point)


def _scene(point: float) -> Scene:
    here, shipped = shifts()[point]
    plans = [plan for plan, _ in shifts().values()]
    return Scene(
        shift_chart(plans, here, "Here", pooling().separate, HEIGHT),
        f"The warehouse ships **{share(shipped)}** at once. Every shop still serves "
        f"{share(min(here.costs.fill_rates))} or more, and the chain pays "
        f"**{money(here.costs.total)}** a year.",
    )


def _answer() -> LessonAnswer:
    found = pooling()
    _, shipped = shifts()[found.best.policy.vendor.reorder_point]
    return LessonAnswer(
        2 - int(np.searchsorted([_FAIR, _TARGET], shipped)),
        f"It ships **{share(shipped)}** at once. A late lot waits only days, and the shops cover "
        "that with a little more stock. Customers see only the shelf. One stock also pools the "
        f"shops' orders and their risks: it costs **{found.saving:.1%}** less than one for each.",
    )


def _program() -> str:
    body = """
        chain = $chain
        together = fsc.solve(chain).costs.total
        alone = [fsc.Network(chain.vendor, [buyer]) for buyer in chain.buyers]
        apart = sum(fsc.solve(network).costs.total for network in alone)
        print(f"one stock {together:,.2f}, which is {1 - together / apart:.1%} less than one each")

        at_the_slider = $policy
        print(f"at the slider {fsc.evaluate(chain, at_the_slider).total:,.2f}")"""
    plan, _ = shifts()[st.session_state["lesson_vendor_point"]]
    return program(body, chain=CHAIN, policy=plan.policy)


LESSON = Lesson(
    "Risk pooling: one warehouse, many shops",
    "**Risk pooling** serves several shops from one stock. Independent deviations $\\sigma_i$ in "
    "their demands partly cancel, so that stock needs less safety stock than one for each. Demand "
    "that is high at all shops together does not cancel. The **fill rate** is the share of demand "
    "that is served from stock at once.",
    r"\sigma_\text{pooled} = \sqrt{\textstyle\sum_i \sigma_i^2} \;\le\; \textstyle\sum_i \sigma_i",
    f"{len(CHAIN.buyers)} shops share a warehouse, and each must serve {_TARGET:.0%} of demand "
    "from its shelf. In the cheapest plan, how much of their orders does the warehouse ship at "
    "once?",
    (f"Over {_TARGET:.0%}", f"{_FAIR:.0%} to {_TARGET:.0%}", f"Under {_FAIR:.0%}"),
    _explore,
    _answer,
    _program,
    Sequel("plan your own shops", "network"),
)
