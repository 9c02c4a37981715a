"""What Demand and shortage shows for one scenario and a reorder point for each firm."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from fsc.analysis import shortage
from fsc.charts import shortage as charts
from fsc.errors import InputError
from fsc.formatting import quantity
from fsc.fuzzy import Shape
from fsc.messages import by_model, for_students
from fsc.methods import Solution
from fsc.problem import DECISION_MODEL, Policy, Scenario, labels
from fsc.problem.fields import FIRMS
from fsc.ui.board import board
from fsc.ui.widgets import live, markup
from fsc.ui.widgets.scales import Scale

Points = tuple[float | None, float | None]
"""Each firm's reorder point, if the visitor has set it."""


def demand_of(scenario: Scenario, firm: str) -> Shape:
    """X for the buyer, and s·X for the vendor."""
    return scenario.lead_time_demand.scaled(scenario.lead_time_ratio if firm == "vendor" else 1)


def firms_of(scenario: Scenario) -> tuple[str, ...]:
    """A vendor with no lead time meets no demand while it waits."""
    return FIRMS if scenario.lead_time_ratio else FIRMS[:1]


def scale_of(demand: Shape) -> Scale:
    span = charts.span_of(demand)
    scale = Scale.over(*span, 120, whole=False)
    inside = scale.values[(span[0] <= scale.values) & (scale.values <= span[1])]
    return Scale(float(inside[0]), float(inside[-1]), scale.step)


def point_of(scenario: Scenario, policy: Policy | None, firm: str, given: float | None) -> float:
    """The vendor's starts where Overview has it. The buyer's is seldom short there."""
    demand = demand_of(scenario, firm)
    low, high = charts.span_of(demand)
    optimum = policy.vendor_reorder_point if policy and firm == "vendor" else None
    usual = scale_of(demand).nearest(demand.centroid)
    return next(x for x in (given, optimum, usual) if x is not None and low <= x <= high)


def _reading(
    scenario: Scenario, policy: Policy | None, firm: str, point: float, mean: float
) -> str:
    demand = demand_of(scenario, firm)
    said = f"Reordering at **{quantity(point)}**, the {firm} "
    if point >= demand.high:
        said += "is **never short**."
    else:
        curve = charts.CURVES[firm][point > demand.peak]
        said += (
            f"may be up to {quantity(demand.high - point)} short. In every cycle the paper counts "
            f"the shaded part's centroid less r, or **{quantity(mean)}** units, on its curve "
            f"{curve}."
        )
        if scenario.model == DECISION_MODEL:
            expected = quantity(shortage.expected_shortage(demand, np.array([point])).item())
            said += f" Only some cycles run short, so the expected shortage is **{expected}**."
    if not policy:
        return said
    best = quantity(policy.reorder_point if firm == "buyer" else policy.vendor_reorder_point)
    if firm == "vendor" and scenario.model == "tables" and demand.peak < demand.high:
        return (
            f"{said} The paper's tables count **no shortage** once r is above "
            f"{quantity(demand.peak)}. Their best r is {best}."
        )
    return f"{said} The best r, {by_model(scenario.model)}, is {best}."


def firm_frame(
    scenario: Scenario, policy: Policy | None, firm: str, point: float
) -> dict[str, Any]:
    demand, control = demand_of(scenario, firm), f"{firm}_point"
    mean = shortage.mean_shortage(demand, np.array([point])).item()
    is_published = policy and firm == "vendor" and scenario.model == "tables"
    published = shortage.as_published(scenario) if is_published else None
    return {
        f"{firm}-tail": charts.tail_chart(demand, firm, point, mean, control),
        f"{firm}-curve": charts.curve_chart(
            demand,
            firm,
            point,
            mean,
            control,
            published,
            with_expected=scenario.model == DECISION_MODEL,
        ),
        f"{firm}-reading": markup.passage(_reading(scenario, policy, firm, point, mean)),
    }


def point_frames(scenario: Scenario, policy: Policy | None, firm: str) -> Iterator[live.Frame]:
    points = scale_of(demand_of(scenario, firm)).values.tolist()
    return (firm_frame(scenario, policy, firm, point) for point in points)


def frame(
    scenario: Scenario | None, best: Solution | InputError | None, points: Points
) -> dict[str, Any]:
    """The shortage needs no model, so the page goes on where the chosen one does not apply."""
    if not scenario:
        cause = for_students(labels.in_plain_words(best)) if isinstance(best, InputError) else ""
        return {board.STALE: True, "hint": markup.waiting(cause)}
    policy = best.policy if isinstance(best, Solution) else None
    scene: dict[str, Any] = {board.STALE: False, "hint": ""}
    for firm, given in zip(firms_of(scenario), points, strict=False):
        scene |= firm_frame(scenario, policy, firm, point_of(scenario, policy, firm, given))
    return scene
