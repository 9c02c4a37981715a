"""What Overview shows for one scenario, and so for each position of a control."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from fsc.analysis import comparison, robustness, trade_off
from fsc.analysis.trade_off import CostCurve
from fsc.charts import theme, triangle
from fsc.charts import trade_off as charts
from fsc.charts.fuzzy_cost import cut_mark
from fsc.errors import InputError
from fsc.formatting import excess, money, percent, plural, quantity
from fsc.messages import by_model, for_students
from fsc.methods import Solution
from fsc.methods.models import MODELS
from fsc.paper import section3
from fsc.problem import Policy, Scenario, labels, paper_example
from fsc.ui.board import alpha_view, board, chain
from fsc.ui.widgets import live, markup
from fsc.ui.widgets.scales import Scale

TRIANGLE, CURVE = "triangle", "trade-off"
BY_QUANTITY, BY_POINT, BY_ALPHA, CLOSE_UP = "Q", "r", "α", "close-up"
VIEW = "overview_view"  # where the session keeps its `View`
_CURVE_STEPS = 80
_CLOSE_STEPS = 4  # of the lattice, on each side of the optimum
_FAR = 1.5  # an annual demand that is off by more than this factor gets a loud note
_MISLEADING = 4  # as does a policy that costs this many times its total to run

Span = tuple[float, float]


class View(NamedTuple):
    """The axes. They hold still for as long as they suit the optimum, so that curves compare."""

    kind: str
    demand: Span
    across: Span = (0, 0)
    up: Span = (0, 0)
    alpha: float = 0.5

    @property
    def against(self) -> trade_off.Against:
        return "reorder_point" if self.kind == BY_POINT else "order_quantity"

    def suited_to(self, scenario: Scenario, best: Solution) -> "View":
        if self.kind == CLOSE_UP:
            return self._close_up(scenario, best)
        at, demand = getattr(best.policy, self.against), scenario.lead_time_demand
        fitted = (0, 1.3 * max(at, demand.high)) if self.kind == BY_POINT else (0.3 * at, 2.2 * at)
        low, high = self.across
        is_in_view = 1.3 * low <= at <= 0.85 * high and 0.5 * fitted[1] <= high <= 2.5 * fitted[1]
        across = self.across if is_in_view else fitted
        parts = best.costs.parts.values()
        low, high = 1.5 * sum(min(part, 0) for part in parts), sum(max(part, 0) for part in parts)
        is_suited = (
            0.25 * self.up[1] <= high <= 0.7 * self.up[1] and 3 * low <= self.up[0] <= low / 1.2
        )
        return self._replace(across=across, up=self.up if is_suited else (low, 2.1 * high))

    def _close_up(self, scenario: Scenario, best: Solution) -> "View":
        lattice, lot = trade_off.searched_quantities(scenario), best.policy.order_quantity
        reach = (_CLOSE_STEPS + 0.5) * (lattice[1] - lattice[0])
        across = max(lot - reach, lattice[0]), lot + reach
        found = curve_of(scenario, best.policy, self._replace(across=across))
        least, most = np.nanmin(found.total), found.total[found.x >= lot].max()
        room = most - least or 1.0
        return self._replace(across=across, up=(least - 0.4 * room, most + 0.4 * room))


@lru_cache(maxsize=16)
def curve_of(scenario: Scenario, policy: Policy, view: View) -> CostCurve:
    values = Scale.over(*view.across, _CURVE_STEPS, whole=False).values
    if view.kind == CLOSE_UP:
        values = np.union1d(values, trade_off.searched_quantities(scenario))
    values = values[(view.across[0] <= values) & (values <= view.across[1])]
    return trade_off.cost_curve(scenario, policy, view.against, values)


def _has_the_papers_demand(scenario: Scenario) -> bool:
    example = paper_example()
    return (scenario.rate, scenario.annual_demand) == (example.rate, example.annual_demand)


def _annual_demand(scenario: Scenario) -> str:
    """Says when the paper's models count an annual demand that the triangle rules out."""
    if "annual_demand" not in MODELS[scenario.model].honours:
        return ""
    if _has_the_papers_demand(scenario) or not section3.annual_demand_conflict(scenario.problem):
        return ""
    given, rate = scenario.effective_annual_demand, scenario.rate
    implied = " to ".join(dict.fromkeys(map(quantity, (rate.low, rate.high))))
    said = f"The annual demand D is still **{quantity(given)}**, but yours implies {implied}."
    is_far = not rate.low / _FAR <= given <= rate.high * _FAR
    cure = board.button("Let D follow demand", "follow_demand")
    return f'<p class="{"fsc-alarm" if is_far else ""}">{markup.words(said)} {cure}</p>'


def _about_the_curve(scenario: Scenario, best: Solution, curve: CostCurve, kind: str) -> str:
    smooth = board.button("See the long-run cost", "model")
    total = np.where(np.isfinite(curve.total), curve.total, np.inf)
    lowest = int(total.argmin())
    dips = total[lowest] < best.costs.total - 0.005
    if kind == CLOSE_UP:
        said = "The paper's search tries Q only at the dots."
        if dips:
            said += (
                f" Between two of them, at Q = {curve.x[lowest]:,.4g}, the curve dips to "
                f"**{money(total[lowest])}**, below its optimum."
            )
        return f"<p>{markup.words(said)} {smooth}</p>"
    is_own = scenario != paper_example(scenario.model)
    if len(curve.cliffs) and is_own:
        said = (
            f"The cost drops at Q = {quantity(curve.cliffs[0])}, where the paper's tables stop "
            "counting the vendor's shortage."
        )
        if dips:
            said += f" Their search misses a dip to {money(total[lowest])}."
        return f"<p>{markup.words(said)} {board.button('Zoom in', 'view', CLOSE_UP)} {smooth}</p>"
    place = curve.place(best.policy.order_quantity)
    smaller = [max(place - 3, 0), place]
    is_held_up = np.ptp(curve.shortage[smaller]) > np.ptp(curve.ordering[smaller])
    if curve.against == "reorder_point":
        said = "Ordering sooner means less shortage, but more stock."
    elif is_own and scenario.model == "tables" and np.ptp(curve.shortage) > best.costs.total:
        said = "The published formula for shortage is erratic where the vendor orders far too late."
        return f"<p>{markup.words(said)} {smooth}</p>"
    elif best.policy.reorder_multiple >= 0 and is_held_up and not len(curve.cliffs):
        said = (
            "Larger lots mean fewer orders, but more stock. With smaller lots the vendor "
            "would run short."
        )
    else:
        said = "Larger lots mean fewer orders, but more stock."
    if not curve.allowed.all():
        broken = (
            "the paper's limits" if MODELS[scenario.model].for_study else "your target or limits"
        )
        said += f" Where its line is thin, the policy breaks {broken}."
    return markup.passage(f"{said} Drag the star to price another policy.")


def why_it_jumped(before: Policy, now: Policy) -> str | None:
    """The curve holds the vendor's lots fixed, so it cannot show a change in them."""
    if before.order_multiple == now.order_multiple:
        return None
    lots = f"**{now.order_multiple}** {plural(now.order_multiple, 'lot')}"
    return markup.passage(
        f"Q went from {quantity(before.order_quantity)} to **{quantity(now.order_quantity)}**, "
        f"because it now pays the vendor to order {lots} at a time, not {before.order_multiple}. "
        "That redraws every curve."
    )


def _about_the_total(scenario: Scenario, best: Solution) -> str:
    """Says what the total is and, once the visitor's own input makes it matter, what it is not."""
    why = board.button("Why the models differ", "why")
    if not MODELS[scenario.model].for_study:
        said = (
            "This is the expected cost, with μ read as a probability density. It serves "
            f"**{percent(best.costs.fill_rate)}** of demand from stock."
        )
        return markup.passage(said)
    try:
        gap = comparison.gap_to_long_run(scenario, best.policy)
    except InputError as error:
        return markup.waiting(for_students(labels.in_plain_words(error)))
    misleads = gap.long_run > _MISLEADING * abs(gap.counted)
    if not misleads and _has_the_papers_demand(scenario):
        said = (
            "This is the least cost of both firms, as Pirayesh and Modarres Yazdi (2010) count it."
        )
        return f"<p>{said} {why}</p>"
    said = markup.words(gap.at_volume().replace("Its", "This policy's"))
    return f'<p class="{"fsc-alarm" if misleads else ""}">{said} {why}</p>'


def cost_ranges(scenario: Scenario, best: Solution, regret: float | None = None) -> str:
    """Regret takes up to 76 solves, so a frame of a drag goes without."""
    if not scenario.problem.has_fuzzy_costs:
        return ""
    said = robustness.in_words(robustness.fuzzy_total(scenario.problem, best.costs), regret, "**")
    more = board.button("Which cost matters?", "open")
    return f"<p>{markup.words(said)} {more}</p>"


def _reorder_point(scenario: Scenario, policy: Policy, view: View) -> list[theme.Spec]:
    """On demand's own axis, which may be for another period than the lead time."""
    level = policy.reorder_point / scenario.periods_in_lead_time
    name = f"r = {quantity(policy.reorder_point)}"
    if scenario.periods_in_lead_time != 1:
        name += f", or {quantity(level)} a {scenario.demand_per}"
    return triangle.reorder_point_marks(scenario.demand, level, name, view.demand)


def demand_chart(scenario: Scenario, policy: Policy | None, view: View) -> theme.Figure:
    marks = _reorder_point(scenario, policy, view) if policy else []
    marks += [cut_mark(scenario.demand, view.alpha)] if view.kind == BY_ALPHA else []
    title = f"Units per {scenario.demand_per}"
    return triangle.triangle_chart(
        scenario.demand, None, view.demand, title, 260, marks=marks, handles=True
    )


def _picture(scenario: Scenario, best: Solution, view: View) -> dict[str, Any]:
    """The chart of the cost that the view asks for, and the words below it."""
    policy = best.policy
    if view.kind == BY_ALPHA:
        shown = scenario, policy, view.alpha
        return {CURVE: alpha_view.chart(*shown), "reading": alpha_view.reading(*shown)}
    curve = curve_of(scenario, policy, view)
    figure = charts.trade_off_chart(
        curve,
        getattr(policy, view.against),
        charts.held_fixed(curve, policy, scenario.problem),
        (view.across, view.up),
        trade_off.searched_quantities(scenario) if view.kind == CLOSE_UP else None,
    )
    return {CURVE: figure, "reading": _about_the_curve(scenario, best, curve, view.kind)}


def frame(scenario: Scenario | None, best: Solution | InputError, view: View) -> dict[str, Any]:
    if not scenario or isinstance(best, InputError):
        cause = for_students(labels.in_plain_words(best)) if isinstance(best, InputError) else ""
        return {board.STALE: True, "hint": markup.waiting(cause)}
    view, policy = view.suited_to(scenario, best), best.policy
    return {
        board.STALE: False,
        "hint": markup.passage(
            "Drag a corner, or type. Any demand above the reorder point r waits."
        ),
        TRIANGLE: demand_chart(scenario, policy, view),
        "total": f"<strong>{money(best.costs.total)}</strong> a year, "
        + markup.words(by_model(scenario.model)),
        "running": _about_the_total(scenario, best),
        "ranges": cost_ranges(scenario, best),
        "annual-demand": _annual_demand(scenario),
        **_picture(scenario, best, view),
        **chain.rules(scenario, policy),
    }


def own_policy(best: Solution, curve: CostCurve, place: int) -> Policy:
    changes: dict[str, Any] = {curve.against: float(curve.x[place])}
    return replace(best.policy, **changes)


def own_frame(scenario: Scenario, best: Solution, view: View, place: int) -> dict[str, Any]:
    """What changes when the visitor's own policy stands at this place on the curve."""
    curve = curve_of(scenario, best.policy, view)
    policy, total = own_policy(best, curve, place), float(curve.total[place])
    said = f"With {'r' if view.kind == BY_POINT else 'Q'} = **{curve.x[place]:,.5g}**, "
    if not np.isfinite(total):
        said += "the published formula divides by zero."
    else:
        kinds = ", ".join(f"{kind} {money(getattr(curve, kind)[place])}" for kind in theme.KIND)
        gap = excess(total, best.costs.total)
        model = by_model(scenario.model)
        said += f"your policy costs **{money(total)}**, {model}: {kinds}. "
        said += "That is the optimum." if gap == "none" else f"Against the optimum: {gap}."
    if not curve.allowed[place]:
        said += " It breaks a limit."
    back = board.button("Back to the optimum", charts.OWN)
    return {
        TRIANGLE: _reorder_point(scenario, policy, view),
        CURVE: [charts.own_move(curve, place)],
        "reading": f"<p>{markup.words(said)} {back}</p>",
        **chain.rules(scenario, policy),
    }


def own_frames(scenario: Scenario, best: Solution, view: View) -> Iterator[live.Frame]:
    places = range(len(curve_of(scenario, best.policy, view).x))
    return (own_frame(scenario, best, view, place) for place in places)
