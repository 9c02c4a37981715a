"""Checks of single values and of a document's keys, for every layer that takes input.

Pydantic's validators hold the rules. This module words what they find.
"""

from collections.abc import Mapping, Sequence
from functools import cache
from numbers import Real
from typing import Any

import numpy as np
from pydantic_core import CoreSchema, SchemaValidator, ValidationError
from pydantic_core import core_schema as schema

from fsc import limits
from fsc.arrays import Floats
from fsc.errors import InputError, quoted, unknown_name

_FINITE = schema.float_schema(strict=True, allow_inf_nan=False)
_IN_RANGE = schema.float_schema(ge=limits.SMALLEST_NUMBER, le=limits.LARGEST_NUMBER)


def _in_turn(*steps: CoreSchema) -> SchemaValidator:
    return SchemaValidator(schema.chain_schema(list(steps)))


_ANY_SIGN = _in_turn(_FINITE)
_POSITIVE = _in_turn(_FINITE, schema.float_schema(gt=0), _IN_RANGE)
_NAME = SchemaValidator(schema.str_schema(strict=True, max_length=limits.NAME_LENGTH))


def _validated(
    validator: SchemaValidator, field: str, value: object, problems: Mapping[str, str], other: str
) -> Any:
    """`problems` has a sentence for each type of error, and `other` one for the rest."""
    try:
        return validator.validate_python(value)
    except ValidationError as failure:
        error = failure.errors()[0]
        sentence = problems.get(error["type"], other)
        problem = sentence.format(value=quoted(value), **error.get("ctx", {}))
        raise InputError(field, problem) from None


_NO_NUMBER = "{value} is not a number."
_AMOUNT_PROBLEMS = {
    "finite_number": "{value} is not a finite number.",
    "float_type": "{value} is not a finite number.",  # a whole number beyond any float
    "greater_than": "must be zero or more, not {value}.",
    "greater_than_equal": "{value} is below the limit of {ge:g}.",
    "less_than_equal": "{value} is above the limit of {le:g}.",
}
_POSITIVE_PROBLEMS = _AMOUNT_PROBLEMS | {"greater_than": "must be above zero, not {value}."}
_WHOLE_PROBLEMS = {
    "greater_than_equal": "must be at least {ge}, not {value}.",
    "less_than_equal": "{value} is above the limit of {le:,}.",
}


def is_number(value: object) -> bool:
    return type(value) is float or (isinstance(value, Real) and not isinstance(value, bool))


def amount(field: str, value: object, *, positive: bool = False) -> float:
    """`value` as a float, if it is a finite number of zero or more."""
    if not is_number(value):
        raise InputError(field, _NO_NUMBER.format(value=quoted(value)))
    if value == 0 and not positive:
        return 0.0
    problems = _POSITIVE_PROBLEMS if positive else _AMOUNT_PROBLEMS
    return float(_validated(_POSITIVE, field, value, problems, _NO_NUMBER))


def finite(field: str, value: object) -> float:
    """`value` as a float, if it is a finite number of either sign."""
    if not is_number(value):
        raise InputError(field, _NO_NUMBER.format(value=quoted(value)))
    return float(_validated(_ANY_SIGN, field, value, _AMOUNT_PROBLEMS, _NO_NUMBER))


def numbers(field: str, values: Any) -> Floats:
    """`values` as an array of floats, none of which is NaN."""
    try:
        array = np.asarray(values, dtype=float)
    except (TypeError, ValueError):
        array = np.array(np.nan)
    if np.isnan(array).any():
        raise InputError(field, f"{quoted(values)} is not a number, or an array of numbers.")
    return array


@cache
def _between(least: int, most: float) -> SchemaValidator:
    return SchemaValidator(
        schema.no_info_before_validator_function(int, schema.int_schema(ge=least, le=int(most)))
    )


def whole(field: str, value: Any, least: int, most: float = limits.LARGEST_NUMBER) -> int:
    """`value` as an int, if it is a whole number from `least` to `most`."""
    if not is_number(value) or value % 1 != 0:
        raise InputError(field, f"{quoted(value)} is not a whole number.")
    return _validated(_between(least, most), field, value, _WHOLE_PROBLEMS, _NO_NUMBER)


def share(field: str, value: object) -> float:
    """`value` as a float, if it lies from 0 to 1."""
    number = amount(field, value)
    if number > 1:
        raise InputError(field, f"must lie between 0 and 1, not {quoted(number)}.")
    return number


def kind(field: str, value: object, expected: type) -> None:
    if not isinstance(value, expected):
        raise InputError(field, f"{quoted(value)} is not a {expected.__name__}.")


def random_seed(value: object) -> int:
    return whole("seed", value, 0, 2**64)


def name(value: object) -> None:
    half = {"string_unicode": "{value} has half of a character, such as an emoji. Remove it."}
    other = f"{{value}} is not text of at most {limits.NAME_LENGTH} characters."
    _validated(_NAME, "name", value, half, other)


@cache
def _with_keys(required: tuple[str, ...], optional: tuple[str, ...]) -> SchemaValidator:
    keys = {
        key: schema.typed_dict_field(schema.any_schema(), required=key in required)
        for key in (*required, *optional)
    }
    return SchemaValidator(schema.typed_dict_schema(keys, extra_behavior="forbid"))


def keys(
    field: str, data: Any, required: Sequence[str], optional: Sequence[str] = ()
) -> Mapping[str, Any]:
    """`data`, if it is a mapping with all the required keys and no unknown one."""
    try:
        return _with_keys(tuple(required), tuple(optional)).validate_python(data)
    except ValidationError as failure:
        missing = [error["loc"][0] for error in failure.errors() if error["type"] == "missing"]
    if not isinstance(data, Mapping):
        problem = f"must be an object with the keys {', '.join(required)}, not {quoted(data)}."
        raise InputError(field, problem)
    # A misspelt key is missing too, but its spelling is what the user must hear of.
    for key in data:
        if key not in (known := [*required, *optional]):
            raise InputError(field, f"the key {unknown_name(field, key, known).problem}")
    raise InputError(
        f"{missing[0]}" if field == "scenario" else f"{field}.{missing[0]}", "is missing."
    )
