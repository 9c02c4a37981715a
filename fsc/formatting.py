"""Numbers as people read them."""

import math
from collections.abc import Collection

import numpy as np


def _fixed(value: float, decimals: int, digits: int) -> str:
    """At least `decimals` places, and more where a small value needs them to show `digits`."""
    if value != 0:
        decimals = max(decimals, digits - 1 - math.floor(math.log10(abs(value)) + 1e-9))
    return f"{value + 0.0:,.{min(decimals, 15)}f}"


def money(value: float) -> str:
    """
    >>> money(2279.871), money(0.0035), money(0)
    ('2,279.87', '0.0035', '0.00')
    """
    return _fixed(round(value, 9), 2, 2)


def quantity(value: float, digits: int = 3) -> str:
    """An amount of stock, rounded for reading.

    >>> quantity(26.2669), quantity(25), quantity(2_500_000.4), quantity(0.0035)
    ('26.3', '25', '2,500,000', '0.0035')
    """
    text = _fixed(value, 0, digits)
    return text.rstrip("0").rstrip(".") if "." in text else text


def told_apart(values: Collection[float]) -> list[str]:
    """Each as a `quantity`, with as many digits as it takes for no two to look alike.

    >>> told_apart([25, 25.004, 25.01]), told_apart([7.604, 30.42])
    (['25', '25.004', '25.01'], ['7.6', '30.4'])
    """
    for digits in range(3, 18):
        texts = [quantity(value, digits) for value in values]
        if len(set(texts)) == len(set(values)):
            break
    return texts


def precise(value: float) -> str:
    """A policy's number with as many digits as the paper prints.

    >>> precise(26.2669), precise(25)
    ('26.27', '25')
    """
    return quantity(value, 4)


def counted(value: float) -> str:
    """An amount that was counted out, with all its digits.

    >>> counted(1250), counted(12.125), counted(0.1 + 0.2)
    ('1,250', '12.125', '0.3')
    """
    return f"{value:,.9f}".rstrip("0").rstrip(".")


def plural(count: float, noun: str) -> str:
    """
    >>> plural(1, "day"), plural(1.5, "day")
    ('day', 'days')
    """
    return noun if count == 1 else f"{noun}s"


def percent(fraction: float) -> str:
    """A share that is never rounded up to a perfect 100%.

    >>> percent(0.95), percent(0.99766), percent(0.999999), percent(1)
    ('95%', '99.77%', '99.99%', '100%')
    """
    shown = min(100 * fraction, 99.99) if fraction < 1 - 1e-12 else 100 * fraction
    return f"{shown:,.2f}".rstrip("0").rstrip(".") + "%"


def rough_percent(fraction: float) -> str:
    """To a tenth of a point, for a share that past sales show."""
    return percent(round(fraction, 3))


def exact(value: float) -> str:
    """The shortest text that reads back as the same float.

    >>> exact(2500000.0), exact(0.00001)
    ('2500000', '0.00001')
    """
    return np.format_float_positional(value, trim="-")


def excess(cost: float, best: float) -> str:
    """How far `cost` is above `best`; a percentage only makes sense of a positive total.

    >>> excess(120, 100), excess(5, -10)
    ('+20.00 (+20.0%)', '+15.00')
    """
    difference = cost - best
    if abs(difference) <= 1e-9 * abs(best):
        return "none"
    text = ("+" if difference >= 0 else "") + money(difference)
    return f"{text} ({difference / best:+,.1%})" if best > 0 else text


def change(now: float, before: float) -> str:
    """
    >>> change(285.49, 302.18), change(1, 1)
    ('-16.69 (-5.5%)', '')
    """
    return excess(now, before).replace("none", "")
