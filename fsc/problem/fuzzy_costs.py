"""A cost that may be a fuzzy number: how it is read and written, and the numbers it stands for."""

from collections.abc import Callable, Mapping, Sequence
from itertools import pairwise
from typing import TypeAlias

from fsc import checks
from fsc.errors import InputError, quoted, unknown_name
from fsc.formatting import exact
from fsc.fuzzy import FuzzyNumber, Shape, Trapezoid, Triangle
from fsc.problem.numbers import parse_share, tidy

Cost: TypeAlias = float | Shape
SINCE = 3
"""The first format of files and links in which a cost may be fuzzy."""
BETWEEN_POINTS = ".."
AT_CENTROIDS = "{who} takes each cost that is a range at its centroid."

_SHAPES: dict[int, type[Shape]] = {3: Triangle, 4: Trapezoid}
_SIZES = {kind.shape: size for size, kind in _SHAPES.items()}
POINT_LABELS = {
    3: ("at least", "most likely", "at most"),
    4: ("at least", "likely from", "likely to", "at most"),
}
"""By the number of points."""


def is_range(value: object) -> bool:
    """Whether it is text that is meant as a fuzzy number, rightly written or not."""
    return isinstance(value, str) and BETWEEN_POINTS in tidy(value)


def split_points(field: str, text: str) -> list[str]:
    """
    >>> split_points("x", "3 .. 5..9")
    ['3', '5', '9']
    """
    points = [point.strip() for point in tidy(text).split(BETWEEN_POINTS)]
    if "..." in tidy(text) or "" in points or len(points) not in _SHAPES:
        raise InputError(
            field,
            f"{quoted(text)} is not a range. Write the least, the most likely and the greatest "
            'cost, as in "3..5..9", or four points, as in "3..4..6..9".',
        )
    return points


def refuse_computed(field: str, value: object) -> None:
    """The models need a shape's closed forms, which the result of a calculation does not have."""
    if isinstance(value, FuzzyNumber):
        raise InputError(
            field,
            "is a computed fuzzy number, and must be a shape such as a Triangle. Make one from "
            "its cuts, or use a shape's scaled(factor).",
        )


def _points_given(field: str, value: object) -> Sequence[object] | None:
    if isinstance(value, str):
        return split_points(field, value) if is_range(value) else None
    if isinstance(value, Shape):
        shape, points = value.shape, value.points
    elif isinstance(value, Mapping):
        given = checks.keys(field, value, ["points"], ["shape"])
        shape, points = str(given.get("shape", Triangle.shape)).strip().lower(), given["points"]
    else:
        refuse_computed(field, value)
        return None
    if shape not in _SIZES:
        raise InputError(field, f"the shape {unknown_name(field, shape, _SIZES).problem}")
    if not isinstance(points, list | tuple) or len(points) != _SIZES[shape]:
        raise InputError(field, f"a {shape} needs {_SIZES[shape]} points, not {quoted(points)}.")
    return points


def read_cost(field: str, value: object, read_crisp: Callable[[str, object], float]) -> Cost:
    """A number, or a fuzzy number each of whose points `read_crisp` accepts."""
    if (given := _points_given(field, value)) is None:
        return read_crisp(field, value)
    points = {}
    for label, point in zip(POINT_LABELS[len(given)], given, strict=True):
        try:
            points[label] = read_crisp(field, point)
        except InputError as error:
            raise at_point(label, error) from None
    for (label, point), (next_label, next_point) in pairwise(points.items()):
        if point > next_point:
            raise InputError(
                field,
                f"its “{label}”, {quoted(point)}, is above its “{next_label}”, "
                f"{quoted(next_point)}. The points must be in order, as in 3..5..9.",
            )
    return _SHAPES[len(points)](*points.values())


def at_point(label: str, error: InputError) -> InputError:
    """What is wrong with a crisp cost, said of one point of a fuzzy one."""
    joint = " " if error.problem.startswith(("must", "is ")) else ": "
    return InputError(error.field, f"its “{label}”{joint}{error.problem}")


def read_share(field: str, text: str) -> Cost:
    """Shares such as "25%", "20%..25%..30%" or, with one sign for all, "20..25..30%"."""
    if not is_range(text):
        return parse_share(field, text)
    *first, last = points = split_points(field, text)
    if not last.endswith("%") or len({point.endswith("%") for point in first}) > 1:
        problem = f'{quoted(text)} mixes amounts and shares. Write it like "20%..25%..30%".'
        raise InputError(field, problem)

    def percentage(field: str, point: object) -> float:
        return checks.amount(field, parse_share(field, f"{str(point).removesuffix('%')}%"))

    return read_cost(field, BETWEEN_POINTS.join(points), percentage)


def scaled(cost: Cost, factor: float) -> Cost:
    return cost.scaled(factor) if isinstance(cost, Shape) else cost * factor


def centroid_of(cost: Cost) -> float:
    return cost.centroid if isinstance(cost, Shape) else cost


def cut_of(cost: Cost, alpha: float = 0) -> tuple[float, float]:
    return cost.alpha_cut(alpha) if isinstance(cost, Shape) else (cost, cost)


def as_text(cost: Cost, digits: int = 17) -> str:
    """
    >>> as_text(Triangle(1.5, 2, 3)), as_text(0.1 + 0.2, digits=12)
    ('1.5..2..3', '0.3')
    """
    points = cost.points if isinstance(cost, Shape) else [cost]
    return BETWEEN_POINTS.join(exact(float(f"{point:.{digits}g}")) for point in points)
