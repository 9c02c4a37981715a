"""Periods of time, and lead times written with them."""

import re

from fsc.errors import InputError, echo
from fsc.formatting import quantity
from fsc.scenario.numbers import parse_number, tidy

LEAD_TIME = "lead time"
"""The period of demand that is not a rate."""

_YEARS = {"day": (1, 365), "week": (7, 365), "month": (1, 12), "year": (1, 1)}
PERIODS = tuple(_YEARS)

_SPELLINGS = {
    "day": "d dy dys day days daily tag tage tagen jour jours dia dias día días",
    "week": "w wk wks week weeks weekly woche wochen semaine semaines semana semanas",
    "month": "m mo mos mon mth mths mnth month months monthly monat monate monaten mois mes meses",
    "year": "y yr yrs year years yearly annual annually annum pa jahr jahre an ans año años",
}
PERIOD_WORDS = {word: period for period, words in _SPELLINGS.items() for word in words.split()}

_AMOUNT_AND_WORD = re.compile(r"(.*?[\d.])[ -]?([^\W\d]+)(?:\(s\))?\.?")


def years(count: float, period: str) -> float:
    """`count` periods in years. A day is 1/365, a week 7/365 and a month 1/12."""
    numerator, denominator = _YEARS[period]
    return count * numerator / denominator


def split_period(text: str) -> tuple[str, str | None]:
    """The amount in `text`, and the period that follows it, if any.

    >>> split_period("2 wks"), split_period("1/48")
    (('2', 'week'), ('1/48', None))
    """
    text = tidy(text)
    match = _AMOUNT_AND_WORD.fullmatch(text[:100])
    if match and match[2].lower() in PERIOD_WORDS:
        return match[1], PERIOD_WORDS[match[2].lower()]
    return text, None


def parse_duration(field: str, text: str) -> float:
    """Years, from text such as "14 days", "1/48" or "0.25"."""
    amount, period = split_period(text)
    above, slash, below = amount.partition("/")
    try:
        count = parse_number(field, above) / (parse_number(field, below) if slash else 1)
    except (InputError, ZeroDivisionError):
        raise InputError(
            field,
            f'{echo(text)} is not a time. Write it like "14 days", "1.5 weeks" or "1/48 year".',
        ) from None
    return years(count, period or "year")


def describe_duration(duration: float) -> str:
    """
    >>> describe_duration(1 / 48), describe_duration(2.5)
    ('7.6 days', '2.5 years')
    """
    days = duration / years(1, "day")
    count, unit = days, "day"
    if duration >= 2:
        count, unit = duration, "year"
    elif 0 < days < 1:
        count, unit = 24 * days, "hour"
    return f"{quantity(count)} {unit}{'' if quantity(count) == '1' else 's'}"
