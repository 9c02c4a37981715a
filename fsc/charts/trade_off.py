"""Ordering, holding and shortage against one of a policy's numbers, and their sum."""

from collections.abc import Sequence

import numpy as np

from fsc.analysis.trade_off import CostCurve
from fsc.arrays import Floats
from fsc.charts import theme
from fsc.charts.theme import COST, INK, KIND, NEUTRAL, Figure, Spec, axis
from fsc.formatting import precise
from fsc.problem import Policy, Problem

OWN = "own"
"""The control that a drag along the chart moves."""


def held_fixed(curve: CostCurve, policy: Policy, problem: Problem) -> str:
    """The title of the curve's axis, with the numbers of the policy that do not move."""
    lot, point = f"Q = {precise(policy.order_quantity)}", f"r = {precise(policy.reorder_point)}"
    moving, held = (
        ("Order quantity Q", point)
        if curve.against == "order_quantity"
        else ("Reorder point r", lot)
    )
    if problem.warehouse:
        held += f", K1 = {policy.order_multiple} and K2 = {policy.reorder_multiple}"
    return f"{moving}, with {held} fixed"


def ghost_moves(curve: CostCurve, best: float) -> list[Spec]:
    """Leaves a curve, and its optimum, behind."""
    place, total = curve.place(best), theme.rounded(curve.total)
    return [
        {"uid": "ghost", "x": curve.x, "y": total},
        {"uid": "ghost-optimum", "x": [best], "y": [total[place]]},
    ]


def own_move(curve: CostCurve, place: int) -> Spec:
    return {"uid": OWN, "x": [curve.x[place]], "y": [curve.total[place]]}


def trade_off_chart(
    curve: CostCurve,
    best: float,
    title: str,
    spans: Sequence[Sequence[float]],
    lattice: Floats | None = None,
    height: int = 300,
) -> Figure:
    """`best` is the optimum's x. With a `lattice`, only the total is drawn, with its points."""
    style, total = INK, theme.rounded(curve.total)
    place, tagged = curve.place(best), {"meta": {"tag": True}}
    before = theme.dots((), (), "Before", NEUTRAL._replace(symbol="star"), 13, uid="ghost-optimum")
    before = theme.labelled(before, ["before"], "bottom center")
    traces = [
        theme.line((), (), "Before", NEUTRAL, 2.5, uid="ghost", hoverinfo="skip"),
        before | {"textfont": {"color": NEUTRAL.colour}},
    ]
    if lattice is None:
        traces += [
            theme.line(
                curve.x,
                theme.rounded(getattr(curve, kind)),
                kind.capitalize(),
                own,
                2.5,
                uid=kind,
                **tagged,
            )
            for kind, own in KIND.items()
        ]
    traces += [
        theme.line(curve.x, total, "Total", style, 1.5, uid="total", **tagged),
        theme.line(
            curve.x, np.where(curve.allowed, total, np.nan), "Total", style, 4.5, uid="allowed"
        ),
    ]
    if lattice is not None:
        tried = np.isin(curve.x, lattice)
        traces.append(theme.dots(curve.x[tried], total[tried], "Tried", style, 10, uid="lattice"))
    star = theme.dots([best], [curve.total[place]], "Optimum", style._replace(symbol="star"), 20)
    traces += [
        theme.labelled(
            star | {"uid": "optimum"},
            [f"best {precise(best)}"],
            "bottom right",
        ),
        theme.dots((), (), "Yours", style, 7, meta={"handles": [OWN]}) | own_move(curve, place),
    ]
    x, y = axis(title, range=list(spans[0])), axis(COST, range=list(spans[1]))
    return theme.figure(traces, x, y, height, showlegend=False, meta={"drag": OWN})
