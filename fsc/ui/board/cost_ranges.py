"""A slider that opens into a handle for each point of a fuzzy number."""

import math
from collections.abc import Callable, Sequence
from html import escape

from fsc.fuzzy import Shape, Triangle
from fsc.problem.fuzzy_costs import BETWEEN_POINTS, POINT_LABELS, Cost, as_text
from fsc.ui.board import board
from fsc.ui.board.board import Control, Edit
from fsc.ui.board.frames import Recipe

TOGGLE = "range"
"""The edit that opens or closes one. Its text is the input's key."""
_OPENS_BY = 0.5  # on each side, so that the centroid, and with it the policy, stays
_DIGITS = 12


def handles(key: str, cost: Cost) -> dict[str, float]:
    """Each point by its control's name. A crisp number has none."""
    points = cost.points if isinstance(cost, Shape) else ()
    return {f"{key}-{place}": point for place, point in enumerate(points)}


def key_of(edit: Edit) -> str:
    """The input that an edit of a slider, a handle or the toggle is about."""
    return edit.text if edit.name == TOGGLE else edit.name.partition("-")[0]


def moved(points: Sequence[float], control: str, value: float) -> str:
    """The number's text once one of its handles is at `value`."""
    pushed = board.pushed(points, int(control.partition("-")[2]), value)
    return BETWEEN_POINTS.join(as_text(point, _DIGITS) for point in pushed)


def edited(edit: Edit, cost: Cost, usual: float = 1, most: float = math.inf) -> str:
    """The number's text after the edit.

    The toggle closes a range at its most likely value, and opens a crisp number into a range that
    stays within `most`. A 0 opens up to `usual`.
    """
    if edit.name == TOGGLE:
        if isinstance(cost, Shape):
            return as_text(cost.peak, _DIGITS)
        high = max(min((1 + _OPENS_BY) * cost or usual, most), cost)
        return as_text(Triangle((1 - _OPENS_BY) * cost, cost, high), _DIGITS)
    if edit.value is None:
        return edit.text
    if edit.name in (points := handles(key_of(edit), cost)):
        return moved(list(points.values()), edit.name, edit.value)
    return as_text(edit.value, _DIGITS)


def with_handles(
    key: str,
    cost: Cost,
    control: Control,
    recipe: Callable[[str], Recipe | None] = lambda name: None,
) -> dict[str, Control]:
    """The input's control and, for a range, one for each handle, whose frames `recipe` gives."""
    if not (points := handles(key, cost)):
        return {key: control}
    found = {
        name: control._replace(
            label=f"{control.label}, {words}",
            value=point,
            text=as_text(point, digits=6),
            recipe=recipe(name),
            order=list(points),
        )
        for (name, point), words in zip(points.items(), POINT_LABELS[len(points)], strict=True)
    }
    return {key: control._replace(recipe=None, handles=list(points)), **found}


def row(key: str, cost: Cost, title: str, colour: str) -> str:
    count = len(handles(key, cost))
    tip = "Make it one number again" if count else "Not sure? Give a range"
    toggle = (
        f'<button data-set="{TOGGLE}" data-value="{key}" aria-pressed="{str(count > 0).lower()}" '
        f'aria-label="{escape(title)} as a range" title="{tip}">±</button>'
    )
    control = board.row(key, "range" if count else "slider", colour)
    # A board is built again when its layout changes, as it must be for another number of handles.
    return f'<div class="fsc-cost" data-points="{count}">{control}{toggle}</div>'
