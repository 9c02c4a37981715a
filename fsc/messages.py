"""Warnings and errors as values, with a sentence for each audience.

The library speaks as the paper does, of a buyer and a vendor, and names arguments and the models'
keys. The study pages call the models by their titles. A planner's pages also speak of a shop and a
warehouse, and name their controls. The command line names its flags.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple, Self

Audience = Callable[[str], str]
"""Words a message for its reader: `str`, `for_students`, `for_planners` or `for_commands`."""

MODEL_TITLES = {
    "tables": "Paper's tables",
    "equations": "Paper's equations",
    "operating": "Long-run cost",
}
_PHRASES = {
    "tables": "by the paper's tables",
    "equations": "by the paper's equations",
    "operating": "in the long run",
}
_KEYS = {key: f'"{key}"' for key in MODEL_TITLES}
_TITLES = {key: f"“{title}”" for key, title in MODEL_TITLES.items()}
_PAPER = {"buyer": "buyer", "vendor": "vendor", "Buyer": "Buyer", "Vendor": "Vendor"}
_PLANNER = {"buyer": "shop", "vendor": "warehouse", "Buyer": "Shop", "Vendor": "Warehouse"}


class Wording(NamedTuple):
    """One kind of message, as format strings.

    `{buyer}` and `{vendor}` stand for the firms, and a model's key in braces for that model.

    >>> late = Wording("The {vendor} is {days} days late (lead_time).", "It is {days} days late.")
    >>> late(days=3), for_planners(late(days=3))
    ('The vendor is 3 days late (lead_time).', 'It is 3 days late.')
    """

    general: str
    planner: str | None = None  # if more differs than the firms' names
    command: str | None = None  # if it names a flag

    def __call__(self, **figures: object) -> "Message":
        return Message(self, figures)


class Message(str):
    """Text in the general wording, which remembers its kind and its figures."""

    kind: Wording
    figures: Mapping[str, object]

    def __new__(cls, kind: Wording, figures: Mapping[str, object]) -> Self:
        message = super().__new__(cls, kind.general.format(**_PAPER, **_KEYS, **figures))
        message.kind, message.figures = kind, figures
        return message

    def __getnewargs__(self) -> tuple[Any, ...]:
        return self.kind, self.figures


def _again(message: Message, template: str, names: Mapping[str, str], audience: Audience) -> str:
    figures = {
        name: audience(figure) if isinstance(figure, str) else figure
        for name, figure in message.figures.items()
    }
    return template.format(**names, **figures)


def for_students(text: str) -> str:
    """A message for the study pages. Other text, such as what a user typed, stays as it is."""
    if not isinstance(text, Message):
        return text
    return _again(text, text.kind.general, _PAPER | _TITLES, for_students)


def for_planners(text: str) -> str:
    """As `for_students`, in a planner's words."""
    if not isinstance(text, Message):
        return text
    return _again(text, text.kind.planner or text.kind.general, _PLANNER | _TITLES, for_planners)


def for_commands(text: str) -> str:
    """As the library words it, but with flags in place of arguments."""
    if not isinstance(text, Message):
        return text
    return _again(text, text.kind.command or text.kind.general, _PAPER | _KEYS, for_commands)


def model_title(key: str) -> str:
    """A model that has no title goes by its key."""
    return MODEL_TITLES.get(key, f"Under {key}")


def by_model(key: str) -> str:
    """The words that say, after a cost, which model it is from."""
    return _PHRASES.get(key, f"under {key}")


def model_named(key: str) -> str:
    """For the middle of a message."""
    return Wording(f"{{{key}}}")() if key in MODEL_TITLES else f'"{key}"'


def concatenated(*texts: str) -> Message:
    """`+` for messages, which keeps each one's wordings."""
    figures = {f"part{place}": text for place, text in enumerate(texts)}
    return Wording("".join(f"{{{name}}}" for name in figures))(**figures)


def listed(texts: Sequence[str], word: str) -> Message:
    """`f" {word} ".join`, for messages."""
    return concatenated(*[part for text in texts for part in (f" {word} ", text)][1:])


def sentences(texts: Iterable[str], audience: Audience) -> str:
    return " ".join(map(audience, texts))


FIRM_NAMES = {"buyer": Wording("{Buyer}")(), "vendor": Wording("{Vendor}")()}
