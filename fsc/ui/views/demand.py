"""One reorder point, and the shortage that it leaves: shaded, as a fuzzy number, and on a curve."""

from contextlib import suppress
from functools import lru_cache, partial

import streamlit as st

from fsc.charts import membership
from fsc.charts import triangle as charts
from fsc.charts.theme import FIRM, Spec
from fsc.errors import InputError
from fsc.formatting import quantity
from fsc.fuzzy import FuzzyNumber
from fsc.scenario import Policy, Scenario
from fsc.scenario.firm import FIRMS
from fsc.studies import shortage
from fsc.ui import cached, live, markup, parts, scales, triangle, workspace
from fsc.ui.scales import Scale

_SHORTAGE, _CURVE, _READING = "shortage", "curve", "reading"
_Scene = tuple[list[Spec], list[Spec], list[Spec], str]


@parts.section
def board() -> None:
    space = workspace.study()
    reading = st.empty()
    controls, pictures, curve = st.columns([28, 38, 34])
    with controls:
        control = triangle.Control(space)
        scenario, _, problem = space.shown()
        control.hint(problem, _SHORTAGE, _CURVE, _READING)
        firm = st.segmented_control(
            "Firm",
            FIRMS,
            default=FIRMS[0],
            required=True,
            format_func=str.capitalize,
            key="shortage_firm",
            label_visibility="collapsed",
            persist_state="session",
        )
    demand, policy = shortage.firm_demand(scenario, firm), _optimum(scenario)
    if demand.high == 0:
        pictures.info("The vendor has no lead time, so it meets no demand while it waits.")
        return
    factor = demand.high / scenario.demand.high
    span = factor * control.scale.low, factor * control.scale.high
    scale = Scale.over(*span)
    best, label = None, "**Reorder point**"
    if policy:
        best = policy.reorder_point if firm == "buyer" else policy.vendor_reorder_point
        label += f" (the optimum is {quantity(best)})"
    with controls:
        point, key = scales.kept_slider(label, scale, demand.peak, f"{firm}-point")

    scenes, frames = _scenes(demand, firm, scale)
    cut, short, spot, words = scenes[scale.place(point)]
    with reading:
        live.text(_READING, words)
    with pictures:
        ghost = control.ghost and control.ghost.scaled(factor)
        title = f"{firm.capitalize()}'s demand in its lead time (units)"
        figure = charts.triangle_chart(demand, ghost, span, title, 260, FIRM[firm], cut)
        parts.chart(figure, "Demand, shaded above the reorder point", triangle.PICTURE)
        figure = charts.shortage_chart(short, span[1] - span[0], 220)
        parts.chart(figure, "The shortage as a fuzzy number", _SHORTAGE)
    with curve:
        figure = membership.shortage_curve_chart(demand, firm, span, best, spot, 490)
        parts.chart(figure, "The shortage's centroid at each reorder point", _CURVE)
    live.follow(key, scale.place(point), frames)
    control.follow(factor, point)
    if policy and (box := parts.fold("Time between orders", "schedule")):
        with box, parts.reporting_errors():
            days = shortage.time_between_orders(scenario, policy)
            figure = membership.membership_chart(days, "buyer", "Time (days)")
            parts.chart(figure, "Membership function of the time between orders")


def _optimum(scenario: Scenario) -> Policy | None:
    """The shortage needs no model, so the page goes on where the chosen one does not apply."""
    with suppress(InputError):
        return cached.solve(scenario).policy
    return None


@lru_cache(maxsize=16)
def _scenes(demand: FuzzyNumber, firm: str, scale: Scale) -> tuple[list[_Scene], str]:
    """One for each position of the slider, and the same as a film."""
    means = shortage.mean_shortage(demand, scale.values).tolist()
    scene = partial(_scene, demand, charts.outline(demand), firm)
    scenes = [scene(r, mean) for r, mean in zip(scale.values.tolist(), means, strict=True)]
    names = (triangle.PICTURE, _SHORTAGE, _CURVE, _READING)
    return scenes, live.film(dict(zip(names, scene, strict=True)) for scene in scenes)


def _scene(
    demand: FuzzyNumber, outline: charts.Outline, firm: str, point: float, mean: float
) -> _Scene:
    part, style = charts.part_above(outline, point), FIRM[firm]
    words = f"Demand has its centroid at {quantity(demand.centroid)}. "
    words += f"Reordering at **{quantity(point)}**, the {firm} "
    if point >= demand.high:
        words += "is **never short**."
    else:
        words += (
            f"may be up to {quantity(demand.high - point)} units short, and the paper counts "
            f"**{quantity(mean)}** in every cycle."
        )
    return (
        charts.cut_marks(part, point, style),
        charts.shortage_marks(part, point, mean, style),
        [membership.spot_on_curve(point, mean, style)],
        markup.passage(words),
    )
