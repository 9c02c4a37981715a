"""A cost's slider that opens into a handle for each point of a fuzzy number."""

from collections.abc import Sequence
from html import escape

from fsc.fuzzy import Shape, Triangle
from fsc.problem import Scenario
from fsc.problem.entries import to_entries
from fsc.problem.fields import FIELDS
from fsc.problem.fuzzy_costs import BETWEEN_POINTS, as_text, read_share, scaled
from fsc.ui.board import board

TOGGLE = "range"
"""The edit that opens or closes one. Its text is the cost's key."""
_OPENS_BY = 0.5  # on each side, so that the centroid, and with it the policy, stays
_DIGITS = 12


def handles(scenario: Scenario, key: str) -> dict[str, float]:
    """Each point by its control's name. A crisp cost has none."""
    cost = scenario.input(key)
    points = cost.points if isinstance(cost, Shape) else ()
    return {f"{key}-{place}": point for place, point in enumerate(points)}


def key_of(control: str) -> str:
    return control.partition("-")[0]


def moved(points: Sequence[float], control: str, value: float) -> str:
    """The cost's text once one of its handles is at `value`."""
    pushed = board.pushed(points, int(control.partition("-")[2]), value)
    return BETWEEN_POINTS.join(as_text(point, _DIGITS) for point in pushed)


def toggled(scenario: Scenario, key: str) -> str:
    """A range about a crisp cost, or a range's most likely value. A share stays one."""
    cost, sign = scenario.input(key), ""
    if "%" in (text := to_entries(scenario)[key]):
        cost, sign = scaled(read_share(key, text), 100), "%"
    if isinstance(cost, Shape):
        return as_text(cost.peak, _DIGITS) + sign
    most = (1 + _OPENS_BY) * cost or scenario.buyer.rates.holding
    return as_text(Triangle((1 - _OPENS_BY) * cost, cost, most), _DIGITS) + sign


def row(scenario: Scenario, key: str, colour: str) -> str:
    is_open = bool(handles(scenario, key))
    name = escape(f"{FIELDS[key].title} as a range")
    tip = "Make it one number again" if is_open else "Not sure? Give a range"
    toggle = (
        f'<button data-set="{TOGGLE}" data-value="{key}" aria-pressed="{str(is_open).lower()}" '
        f'aria-label="{name}" title="{tip}">±</button>'
    )
    control = board.row(key, "range" if is_open else "slider", colour)
    # A board is built again when its layout changes, as it must be for another number of handles.
    return (
        f'<div class="fsc-cost" data-points="{len(handles(scenario, key))}">{control}{toggle}</div>'
    )
