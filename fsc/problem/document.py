"""The parts that scenario and network files share: the format number, a firm and a demand."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from fsc import checks
from fsc.errors import InputError, quoted, unknown_name
from fsc.fuzzy import SHAPES, Shape, Triangle
from fsc.problem.fields import FIELDS, FIRM_FIELDS, FORMAT
from fsc.problem.firm import Firm
from fsc.problem.numbers import as_number, tidy
from fsc.problem.units import LEAD_TIME

REQUIRED_OF_A_FIRM = tuple(name for name, field in FIRM_FIELDS.items() if field.required)
OPTIONAL_OF_A_FIRM = tuple(name for name, field in FIRM_FIELDS.items() if not field.required)


def check_format(version: object) -> int:
    if (number := checks.whole("format", as_number("format", version), 1)) > FORMAT:
        raise InputError(
            "format",
            f"this scenario has format {version}, from a newer version of fsc. "
            f"This version reads up to format {FORMAT}; update fsc to open it.",
        )
    return number


def format_for(keys: Iterable[str]) -> int:
    """The oldest format that has all these inputs."""
    return max((FIELDS[key].since for key in keys), default=1)


@contextmanager
def inside(name: str) -> Iterator[None]:
    """Puts `name` in front of the field of any input error."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{name}.{error.field}", error.problem) from None


def keyword(value: Any) -> Any:
    """A name from a fixed list, whatever its capitals and padding."""
    return tidy(value).lower() if isinstance(value, str) else value


def read_firm(name: str, data: object) -> Firm:
    fields = checks.keys(name, data, REQUIRED_OF_A_FIRM, OPTIONAL_OF_A_FIRM)
    with inside(name):
        return Firm(**fields)


def read_demand(shape: object, points: object) -> Shape:
    shape = keyword(shape)
    with inside("demand"):
        if not isinstance(shape, str) or shape not in SHAPES:
            raise unknown_name("shape", shape, SHAPES)
        names = SHAPES[shape].point_names()
        if not isinstance(points, list | tuple) or len(points) != len(names):
            problem = (
                f"a {shape} needs {len(names)} points ({', '.join(names)}), not {quoted(points)}."
            )
            raise InputError("points", problem)
        return SHAPES[shape](*map(as_number, names, points))


def demand_from_dict(data: object) -> dict[str, Any]:
    """The arguments `demand` and `demand_per`."""
    given = checks.keys("demand", data, ["points"], ["shape", "per"])
    demand = read_demand(given.get("shape", Triangle.shape), given["points"])
    return {"demand": demand, "demand_per": given.get("per") or LEAD_TIME}


def demand_to_dict(demand: Shape, per: str) -> dict[str, Any]:
    rate = {} if per == LEAD_TIME else {"per": per}
    return demand.to_dict() | rate
