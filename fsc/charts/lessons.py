"""The charts that only lessons use."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np

from fsc.analysis.contest import TEXTBOOK
from fsc.analysis.lessons import Bargain, Doubt, Margins, Promise, StuckRun
from fsc.arrays import Floats
from fsc.charts import theme, triangle
from fsc.charts.costs import category_axis, labelled_bars
from fsc.charts.theme import COST, FIRM, INK, KIND, NEUTRAL, RUNNING, Figure, axis
from fsc.formatting import money, quantity
from fsc.fuzzy import Shape

HEIGHT = 290
_DEMAND_SPAN = (0, 36)


def defuzzifiers_chart(number: Shape, values: Mapping[str, float], span: triangle.Span) -> Figure:
    """The triangle with its handles, over a row for each way to one number."""
    title = "Demand in the lead time (units)"
    figure = triangle.triangle_chart(number, None, span, title, HEIGHT, handles=True)
    for row, (name, value) in enumerate(values.items()):
        style = FIRM["buyer"] if row == 0 else NEUTRAL
        dot = theme.dots([value], [row], name, style._replace(symbol="triangle-up"), 15, yaxis="y2")
        dot["uid"] = f"way-{row}"
        figure["data"].append(theme.labelled(dot, [f"{value:.2f}"], "middle right"))
    figure["layout"]["yaxis"] |= {"domain": [0.42, 1], "range": [-0.06, 1.25]}
    rows = category_axis(list(values), domain=[0, 0.38]) | {"showgrid": True}
    figure["layout"]["yaxis2"] = rows
    return figure


def doubt_chart(widest: Doubt, shown: Doubt, title: str) -> Figure:
    """The plan's total and the best total, at each value that a cost may turn out to have."""
    short = KIND["shortage"]
    traces = [
        theme.line(shown.truths, shown.least, "The best policy for that cost", RUNNING, 3),
        theme.line(
            shown.truths,
            shown.planned,
            "The planned policy",
            INK._replace(dash="dash"),
            3,
            fill="tonexty",
            fillcolor=short.tint(0.35),
        ),
        theme.key("Regret", short._replace(dash="solid"), 8) | {"opacity": 0.5},
    ]
    x = triangle.span_axis(title, widest.truths[[0, -1]].tolist())
    return theme.figure(traces, x, axis(COST, range=[0, 1.05 * widest.planned.max()]), HEIGHT)


def demand_chart(
    demand: Shape,
    ghost: Shape | None = None,
    reorder_point: float | None = None,
    marks: Sequence[theme.Spec] = (),
) -> Figure:
    if reorder_point is not None:
        name = f"r = {quantity(reorder_point)}"
        marks = triangle.reorder_point_marks(demand, reorder_point, name, _DEMAND_SPAN)
    return triangle.triangle_chart(
        demand, ghost, _DEMAND_SPAN, "Demand (units)", HEIGHT, marks=marks
    )


def mapping_chart(lots: Floats, cost: Callable[[Floats], Floats], cut: triangle.Span) -> Figure:
    """The crisp cost against the lot, with the stretch over one α-cut stressed."""
    inside = np.linspace(cut[0], cut[1], 41)
    traces = [
        theme.line(
            lots, theme.rounded(cost(lots)), "Crisp cost", NEUTRAL._replace(dash="solid"), 2
        ),
        theme.line(inside, theme.rounded(cost(inside)), "On the α-cut", INK, 6, uid="stretch"),
    ]
    return theme.figure(traces, axis("Lot size q"), axis(COST), HEIGHT)


def margins_chart(margins: Margins, best: float) -> Figure:
    """The two sides of the optimality condition, which cross at the best reorder point."""
    level = float(np.interp(best, margins.point, margins.holding))
    star = theme.dots([best], [level], "Optimum", INK._replace(symbol="star"), 20, uid="optimum")
    traces = [
        theme.line(margins.point, theme.rounded(margins.holding), "Holding added", KIND["holding"]),
        theme.line(
            margins.point, theme.rounded(margins.shortage), "Shortage saved", KIND["shortage"]
        ),
        theme.labelled(star, [f"r = {quantity(best)}"], "top right"),
    ]
    y = axis("For one more unit, a year", range=[0, 4 * margins.holding.max()])
    return theme.figure(traces, axis("Reorder point r"), y, HEIGHT)


def measures_chart(measures: Mapping[float, Mapping[str, float]], point: float) -> Figure:
    """Each measure of a shortage against the reorder point, with a dot at `point`."""
    here, styles = measures[point], (FIRM["buyer"], KIND["shortage"], KIND["holding"])
    traces = [
        theme.line([*measures], [own[name] for own in measures.values()], name, style)
        for name, style in zip(here, styles, strict=True)
    ]
    traces.append(theme.dots([point] * len(here), [*here.values()], "", INK, 11, showlegend=False))
    return theme.figure(traces, axis("Reorder point r"), axis("Of a shortage"), HEIGHT)


def contest_chart(totals: Mapping[str, float], least: float) -> Figure:
    """How much dearer each policy is than the best one for the true distribution."""
    losses = {name: max(total / least - 1, 0) for name, total in totals.items()}
    styles = [NEUTRAL if name == TEXTBOOK else RUNNING for name in totals]
    return labelled_bars(losses, styles, [""] * len(totals), HEIGHT - 20, "+{:.1%}".format)


def vagueness_chart(totals: Mapping[float, float], width: float) -> Figure:
    x, certain = 100 * np.array(list(totals)), totals[0]
    traces = [
        theme.line(x, [certain] * len(x), "With demand known", NEUTRAL),
        theme.line(
            x,
            list(totals.values()),
            "Cheapest policy",
            RUNNING,
            4,
            fill="tonexty",
            fillcolor=RUNNING.tint(0.14),
        ),
        theme.dots(
            [100 * width],
            [totals[width]],
            f"Here: {money(totals[width])}",
            RUNNING._replace(symbol="star"),
            22,
            uid="spot",
        ),
    ]
    return theme.figure(
        traces,
        axis("Width (% of the paper's)"),
        axis(COST, rangemode="tozero"),
        HEIGHT,
    )


def promise_chart(promises: Mapping[int, Promise], volume: int, target: float) -> Figure:
    volumes, (steady, random, _) = list(promises), 100 * np.array(list(promises.values())).T
    blind = FIRM["vendor"]
    spot = theme.dots([volume], [100 * promises[volume].steady], "Here", blind, 20, uid="spot")
    traces = [
        theme.line(volumes, [100 * target] * len(volumes), "Target", NEUTRAL),
        theme.line(volumes, random, "Planned for random customers", RUNNING, 4),
        theme.line(volumes, steady, "Planned for a steady flow", blind._replace(dash="dash"), 4),
        spot | {"showlegend": False},
    ]
    ends = np.log10([volumes[0] / 1.3, volumes[-1] * 1.3])
    x = axis("Most likely sales a year (log scale)", type="log", dtick=1, range=ends)
    return theme.figure(traces, x, axis("Fill rate (%)", range=[steady.min() - 2, 100]), HEIGHT)


def bargain_chart(bargain: Bargain, payment: float) -> Figure:
    """Each firm's saving from planning together, once the vendor has paid the buyer."""
    savings = {"buyer": payment - bargain.buyer_loss, "vendor": bargain.vendor_gain - payment}
    traces = [
        theme.bars(
            [list(savings).index(firm)],
            [saving],
            firm,
            FIRM[firm],
            pattern,
            text=[f"{saving:+.2f}"],
            textposition="outside",
            textfont={"size": 20},
            hoverinfo="skip",
            uid=firm,
        )
        for (firm, saving), pattern in zip(savings.items(), ("", "/"), strict=True)
    ]
    x = axis(tickvals=[0, 1], ticktext=[firm.capitalize() for firm in savings], range=[-0.5, 1.5])
    reach = 1.5 * bargain.vendor_gain
    y = axis(
        "Saving a year",
        range=[-0.7 * reach, reach],
        zeroline=True,
        zerolinewidth=2,
        zerolinecolor=NEUTRAL.colour,
    )
    return theme.figure(traces, x, y, HEIGHT, showlegend=False, barmode="overlay", bargap=0.5)


def progress_chart(run: StuckRun, generation: int) -> Figure:
    """How far the run's best cost is above the optimum."""
    gaps, style = run.best - run.optimum.costs.total, theme.model_style("tables")
    here = theme.dots([generation], [gaps[generation]], "Here", INK, 14, uid="spot")
    traces = [
        theme.line(np.arange(len(gaps)), gaps, "Best so far", style._replace(dash="solid"), 3.5),
        theme.labelled(here, [f"+{money(gaps[generation])}"], "top right"),
    ]
    x, y = axis("Generation", range=[0, len(gaps) - 1]), axis("Above the optimum", type="log")
    return theme.figure(traces, x, y, 170, showlegend=False)
