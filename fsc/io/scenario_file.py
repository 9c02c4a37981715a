"""One scenario or network as a JSON file."""

import json
import re
from itertools import accumulate
from typing import Any

from fsc import limits
from fsc.errors import InputError, quoted
from fsc.io.cells.allowance import check_size
from fsc.io.cells.text import decode
from fsc.problem import Network, Scenario

_STRING = re.compile(r'"[^"\\]*+(?:\\.[^"\\]*+)*+"?')
_DEEPER = {"[": 1, "{": 1, "]": -1, "}": -1}


def _check_nesting(source: str) -> None:
    """Refuses deep nesting before it is parsed, since each Python has another limit of its own."""
    depths = accumulate(_DEEPER.get(sign, 0) for sign in _STRING.sub("", source))
    if max(depths, default=0) > limits.NESTING:
        cause = f"it nests too deeply, above the limit of {limits.NESTING} levels."
        raise InputError("file", f"is not a JSON scenario: {cause}")


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in pairs:
        if found.setdefault(key, value) != value:
            raise InputError("file", f"gives the key {quoted(key)} twice, with different values.")
    return found


def read_scenario(data: bytes) -> tuple[Scenario, str | None]:
    """The scenario, and any warning about the text of its name."""
    found, warning = read_scenario_or_network(data)
    if isinstance(found, Network):
        raise InputError("file", "holds a network of buyers. Open it on the Network page.")
    return found, warning


def read_scenario_or_network(data: bytes) -> tuple[Scenario | Network, str | None]:
    may_be_network = b'"buyers"' in data.replace(b"\0", b"")  # in UTF-16 too
    most = limits.NETWORK_FILE_BYTES if may_be_network else limits.SCENARIO_FILE_BYTES
    check_size(data, most)
    text = decode(data)
    source = "".join(text.blocks())
    _check_nesting(source)
    try:
        document = json.loads(source, object_pairs_hook=_without_repeats)
    except InputError:
        raise
    except json.JSONDecodeError as error:
        where = f"line {error.lineno}, column {error.colno}"
        raise InputError("file", f"is not a JSON scenario: {error.msg} at {where}.") from None
    except ValueError:
        raise InputError("file", "is not a JSON scenario: it has a huge number.") from None
    is_network = isinstance(document, dict) and "buyers" in document
    return (Network if is_network else Scenario).from_dict(document), text.warning


def write_scenario(scenario: Scenario | Network) -> str:
    return json.dumps(scenario.to_dict(), indent=2, ensure_ascii=False) + "\n"
