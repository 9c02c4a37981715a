"""Dates and names of periods, as they head a column of sales or label a row."""

import datetime
import math
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from fsc.errors import InputError
from fsc.files.lists.words import plain

DATE_ORDERS = ("day-first", "month-first")

SALES_PERIODS = {
    "day": ("day", 1),
    "week": ("week", 1),
    "fortnight": ("week", 2),
    "month": ("month", 1),
    "quarter": ("month", 3),
    "year": ("year", 1),
}
"""Each period of a sales history, as a number of the periods that a scenario knows."""

_DAYS = {"day": 1, "week": 7, "fortnight": 14, "month": 30.44, "quarter": 91.3, "year": 365.25}
_SHORTEST_PERIOD = 0.85  # as a share of the usual length
_MONTH_NAMES = (
    "jan january januar januari janv janvier ene enero gen gennaio janeiro",
    "feb february februar februari fev fevr fevrier febrero febbraio fevereiro",
    "mar march marz maerz mrz mrt maart mars marzo marco",
    "apr april avr avril abr abril aprile",
    "may mai mei mayo mag maggio maio",
    "jun june juni juin junio giu giugno junho",
    "jul july juli juil juillet julio lug luglio julho",
    "aug august augustus aout ago agosto",
    "sep sept september septembre septiembre set settembre setembro",
    "oct october okt oktober octobre octubre ott ottobre out outubro",
    "nov november novembre noviembre novembro",
    "dec december dez dezember decembre dic diciembre dicembre dezembro",
)
_MONTHS = {name: number for number, names in enumerate(_MONTH_NAMES, 1) for name in names.split()}
_NUMBERED = {
    **dict.fromkeys(("d", "day"), "day"),
    **dict.fromkeys(("w", "wk", "week", "kw", "cw"), "week"),
    **dict.fromkeys(("m", "mo", "month"), "month"),
    **dict.fromkeys(("q", "qtr", "quarter"), "quarter"),
    **dict.fromkeys(("y", "fy", "year"), "year"),
    **dict.fromkeys(("p", "period"), None),
}
_NOISE = re.compile(
    r"t?\d\d?:\d\d.*|(?<=\d)(?:st|nd|rd|th)\b|\b(?:sales|sold|units|qty|demand|act|actual|of|ending|commencing)\b"
    r"|\b(?:mon|tues?|wed(?:nes)?|thu(?:rs)?|fri|sat(?:ur)?|sun)(?:day)?\b"
)
_EXCEL_EPOCH = datetime.date(1899, 12, 30).toordinal()


class Stamp(NamedTuple):
    """A label's day under each order of dates, and its period if it names one."""

    day_first: int | None
    month_first: int | None
    period: str | None = None
    dated: bool = True  # False for a bare count, such as "3" or "period 3"


def _day(year: int, month: int, day: int) -> int | None:
    try:
        return datetime.date(year + 2000 if year < 100 else year, month, day).toordinal()
    except (ValueError, OverflowError):
        return None


def _fixed(day: int | None, period: str | None = None) -> Stamp:
    return Stamp(day, day, period)


@lru_cache(maxsize=8192)
def read_stamp(label: str) -> Stamp | None:
    """
    >>> read_stamp("Feb 2026").period, read_stamp("2026-W06").period, read_stamp("price")
    ('month', 'week', None)
    """
    tokens = re.findall(r"[a-z]+|\d{1,9}", _NOISE.sub(" ", plain(label[:60]).replace("_", " ")))
    numbers, words = [int(t) for t in tokens if t.isdigit()], [t for t in tokens if t.isalpha()]
    stamp = (
        _in_words(words[0], numbers) if len(words) == 1 else None if words else _in_digits(numbers)
    )
    return stamp if stamp and (stamp.day_first or stamp.month_first) else None


def pattern_of(label: str) -> str:
    """What the labels of one series have in common.

    >>> pattern_of("Jan-26 qty") == pattern_of("Sept 26 Qty") != pattern_of("Q1-26 qty")
    True
    """
    tokens = re.findall(r"[a-z]+|\d+|[$€£¥₹]", re.sub(r"\bact(?:ual)?\b", "", plain(label)))
    return " ".join("9" if t.isdigit() else "month" if t in _MONTHS else t for t in tokens)


def _in_words(word: str, numbers: list[int]) -> Stamp | None:
    year = next((number for number in numbers if number > 1900), None)
    if word in _MONTHS:
        match numbers:
            case []:
                return _fixed(_day(1, _MONTHS[word], 1), "month")
            case [number]:  # "Feb 26" is a month of 2026 or a day; the other labels show which
                as_month = _day(number, _MONTHS[word], 1)
                return Stamp(as_month, _day(2004, _MONTHS[word], number) or as_month, "month")
            case [first, second]:
                day, year = (second, first) if first > 1900 else (first, second)
                return _fixed(_day(year, _MONTHS[word], day))
    if word not in _NUMBERED or not numbers:
        return None
    period = _NUMBERED[word]
    if len(numbers) == 3:  # "week 02/03/2026"
        stamp = _in_digits(numbers)
        return stamp and stamp._replace(period=period)
    count = next((number for number in numbers if number != year), numbers[0])
    if period is None:
        return Stamp(count, count, dated=False)
    return _fixed(round(365.25 * (year or 1) + _DAYS[period] * count), period)


def _in_digits(numbers: list[int]) -> Stamp | None:
    match numbers:
        case [year, month, day] if year > 1900:
            return _fixed(_day(year, month, day))
        case [first, second, year]:
            return Stamp(_day(year, second, first), _day(year, first, second))
        case [year, month] if year > 1900:
            return _fixed(_day(year, month, 1), "month")
        case [month, year] if year > 1900:
            return _fixed(_day(year, month, 1), "month")
        case [digits] if digits > 19_000_000:
            return _fixed(_day(digits // 10_000, digits // 100 % 100, digits % 100))
        case [digits] if 190_000 < digits < 220_000:
            return _fixed(_day(digits // 100, digits % 100, 1), "month")
        case [serial] if 30_000 < serial < 70_000:  # a date that a spreadsheet shows as a number
            return _fixed(_EXCEL_EPOCH + serial)
        case [count]:
            return Stamp(count, count, dated=False)
    return None


class Calendar(NamedTuple):
    period: str | None
    month_first: bool

    def day(self, stamp: Stamp) -> int | None:
        return stamp.month_first if self.month_first else stamp.day_first


def periods_between(first: int, last: int, period: str) -> int:
    """How many periods run from one day to another, both included."""
    return round((last - first) / _DAYS[period]) + 1


def period_start(day: int, period: str) -> int:
    """The first day of the calendar's period that holds `day`. A week starts on Monday."""
    unit, count = SALES_PERIODS[period]
    if unit in ("day", "week"):
        return day - (day - 1) % int(_DAYS[period])
    date = datetime.date.fromordinal(min(day, datetime.date.max.toordinal()))
    months = count if unit == "month" else 12
    return date.replace(month=date.month - (date.month - 1) % months, day=1).toordinal()


def closer_than(days: Iterable[int], period: str) -> bool:
    """Whether any two of the days are clearly less than one period apart."""
    return any(b - a <= _SHORTEST_PERIOD * _DAYS[period] for a, b in pairwise(sorted(days)))


def _spacing(series: Iterable[Sequence[Stamp]], calendar: Calendar) -> tuple[str | None, float]:
    """The period that most gaps between neighbouring dates have, and the share that have it."""
    gaps: Counter[str | None] = Counter()
    shortest = math.inf
    for stamps in series:
        days = sorted({day for stamp in stamps if stamp.dated and (day := calendar.day(stamp))})
        for before, after in pairwise(days):
            shortest = min(shortest, after - before)
            fitting = (name for name, n in _DAYS.items() if abs((after - before) / n - 1) < 0.09)
            gaps[next(fitting, None)] += 1
    known = [
        (count, period)
        for period, count in gaps.items()
        if period and shortest > _SHORTEST_PERIOD * _DAYS[period]
    ]
    count, period = max(known, key=lambda pair: (pair[0], -_DAYS[pair[1]]), default=(0, None))
    return period, count / max(gaps.total(), 1)


def read_calendar(
    series: Sequence[Sequence[Stamp]], order: str | None, period: str | None
) -> Calendar:
    """The period of a history and the order of its dates, as far as the dates settle them.

    `series` holds each item's stamps. `order` and `period` are what the user or a header said.
    """
    stamps = {stamp for one in series for stamp in one}
    options = [Calendar(None, flag) for flag in (False, True) if order in (None, DATE_ORDERS[flag])]
    unread = [sum(option.day(stamp) is None for stamp in stamps) for option in options]
    options = [
        option for option, count in zip(options, unread, strict=True) if count == min(unread)
    ]
    spacings = [_spacing(series, option) for option in options]
    if period:  # of two orders, the one whose dates have this spacing
        fits = [share * (found == period) for found, share in spacings]
        return options[fits.index(max(fits))]._replace(period=period)
    named = {stamp.period for stamp in stamps}
    label = named.pop() if len(named) == 1 else None
    even = [
        (share, option._replace(period=found))
        for option, (found, share) in zip(options, spacings, strict=True)
        # Labels that name their period keep it, however many periods they skip.
        if found and share >= 0.5 and not (label and _DAYS[found] > _DAYS[label])
    ]
    if len(even) == 2 and even[0][0] == even[1][0] and even[0][1].period != even[1][1].period:
        raise InputError(
            "dates",
            f"the dates are a {even[0][1].period} apart if read day-first, and a "
            f"{even[1][1].period} apart if read month-first. Say which order they are in.",
        )
    return max(even, key=lambda pair: pair[0])[1] if even else options[0]._replace(period=label)
