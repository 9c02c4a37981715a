"""A user's crisp function with its inputs, called on arrays and checked."""

import inspect
from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Any

import numpy as np

from fsc import checks, limits
from fsc.arrays import Floats
from fsc.errors import InputError, quoted, unknown_name
from fsc.fuzzy.number import FuzzyNumber

Name = int | str
"""Of an argument: its place, or its keyword."""

_ON_ARRAYS = "It gets arrays, so use np.maximum, np.where and np.sqrt, not max, if and math.sqrt."


def _called(name: Name) -> str:
    return name if isinstance(name, str) else f"input {name + 1}"


class CrispFunction:
    """A function, some of whose arguments are given as crisp or fuzzy numbers.

    Attributes:
        fuzzy: the inputs that have a range, by name. A point has a value for each, in this order.
        increasing: for each of them, whether the function is declared never to fall with it.
    """

    def __init__(
        self,
        function: Callable[..., Any],
        given: Mapping[Any, object],
        decisions: Collection[str] = (),
        increasing: Collection[str] = (),
    ) -> None:
        if not callable(function):
            raise InputError("function", f"{quoted(function)} cannot be called.")
        _check_arguments(function, [*given, *decisions])
        self._function, self._crisp = function, dict[Name, float]()
        self._is_checked = False
        self.fuzzy: dict[Name, FuzzyNumber] = {}
        for name, value in given.items():
            if isinstance(value, FuzzyNumber) and value.low < value.high:
                self.fuzzy[name] = value
            else:
                crisp = value.low if isinstance(value, FuzzyNumber) else value
                self._crisp[name] = checks.finite(_called(name), crisp)
        for name in increasing:
            if name not in given:
                raise unknown_name("increasing", name, map(str, given))
        self.increasing = np.array([name in increasing for name in self.fuzzy], dtype=bool)
        if (count := (~self.increasing).sum()) > limits.FUZZY_INPUTS:
            raise InputError(
                "inputs",
                f"{count} are fuzzy, above the limit of {limits.FUZZY_INPUTS} for a search of "
                "their α-cuts. Make some crisp or, in minimize, declare those that are increasing.",
            )

    def cuts(self, levels: Floats) -> Floats:
        """The fuzzy inputs' α-cuts. The axes are the input, the end and the level."""
        ends = [number.cuts(levels) for number in self.fuzzy.values()]
        return np.reshape(ends, (len(ends), 2, len(levels)))

    def __call__(self, points: Floats, decisions: Mapping[str, Floats] | None = None) -> Floats:
        """The value at `points`, whose first axis is the input, with `decisions` broadcast."""
        varied = dict(zip(self.fuzzy, points, strict=True)) | dict(decisions or {})
        shape = np.broadcast_shapes(points.shape[1:], *(x.shape for x in varied.values()))
        # Each argument is flat and its own, so that any use of NumPy on it is safe.
        arguments = {
            name: np.broadcast_to(values, shape).flatten()
            for name, values in (varied | self._crisp).items()
        }
        values = self._result(arguments, size=int(np.prod(shape))).reshape(shape)
        if (is_bad := ~(values > -np.inf) if decisions else ~np.isfinite(values)).any():
            at = np.unravel_index(is_bad.argmax(), shape)
            where = ", ".join(
                f"{_called(name)} = {np.broadcast_to(x, shape)[at]:.6g}"
                for name, x in (varied | self._crisp).items()
            )
            what = "NaN" if np.isnan(values[at]) else quoted(float(values[at]))
            hint = "Check for a division by 0, and for a root or logarithm of a negative number."
            raise InputError("function", f"returned {what} at {where}. {hint}")
        if not self._is_checked and values.size > 2:
            self._check_elementwise(varied | self._crisp, values)
        return values

    def _check_elementwise(self, arguments: Mapping[Name, Any], values: Floats) -> None:
        """Calls the function again on a few points alone. np.max for np.maximum shows so."""
        self._is_checked = True
        for place in (0, values.size // 2, values.size - 1):
            alone = {
                name: np.full(2, np.broadcast_to(x, values.shape).flat[place])
                for name, x in arguments.items()
            }
            size = np.abs(values[np.isfinite(values)]).max(initial=0)
            if not np.isclose(self._result(alone, 2)[0], values.flat[place], 1e-6, 1e-9 * size):
                raise InputError(
                    "function",
                    "gives another value for a point alone than among others. Each element of its "
                    "result must follow from the same element of its arguments, so write "
                    "np.maximum(a, b) and not np.max(a, b), and draw no random numbers.",
                )

    def _result(self, arguments: Mapping[Name, Floats], size: int) -> Floats:
        by_place = [
            arguments[place] for place in sorted(n for n in arguments if isinstance(n, int))
        ]
        by_keyword = {name: x for name, x in arguments.items() if isinstance(name, str)}
        try:
            with np.errstate(all="ignore"):
                result = self._function(*by_place, **by_keyword)
        except InputError:
            raise
        except Exception as error:
            hint = _ON_ARRAYS if "array" in str(error) and "extend" not in str(error) else ""
            problem = f"raised {type(error).__name__}: {str(error).rstrip('.')}. {hint}"
            raise InputError("function", problem.strip()) from error
        try:
            values = np.asarray(result)
        except ValueError:  # a ragged list
            values = np.array(None)
        if values.dtype.kind not in "fiub":
            raise InputError("function", f"returned {quoted(result)}, not real numbers.")
        if values.shape != (size,):
            got = f"the shape {values.shape}" if values.shape else "one number"
            problem = f"returned {got} for arguments of the shape ({size},). It must give one value"
            raise InputError("function", f"{problem} for each element. {_ON_ARRAYS}")
        return values.astype(float, copy=False)


def _check_arguments(function: Callable[..., Any], names: Sequence[Name]) -> None:
    """Raises unless the function takes these arguments, and needs no other."""
    try:
        signature = inspect.signature(function)
    except (TypeError, ValueError):  # built in, so its own error will have to do
        return
    parameters, keywords = signature.parameters, [name for name in names if isinstance(name, str)]
    if all(parameter.kind is not parameter.VAR_KEYWORD for parameter in parameters.values()):
        for name in keywords:
            if name not in parameters:
                problem = (
                    f"is not an argument of the function, which takes {', '.join(parameters)}."
                )
                raise InputError(name, problem)
    try:
        signature.bind(*[0] * (len(names) - len(keywords)), **dict.fromkeys(keywords))
    except TypeError as error:
        raise InputError("function", f"cannot be called with these inputs: {error}.") from None
