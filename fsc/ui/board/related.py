"""The controls and the results of a related model, made from its declaration alone.

What the visitor types is kept as the page's options, under names such as `eoq.A`.
"""

from collections.abc import Mapping
from functools import lru_cache
from html import escape
from typing import Any, NamedTuple

import pandas as pd

from fsc.analysis import related as analysis
from fsc.charts import related as charts
from fsc.charts.fuzzy_cost import fuzzy_cost_chart
from fsc.charts.theme import FIRM
from fsc.errors import InputError
from fsc.formatting import excess, money, quantity
from fsc.fuzzy import Shape
from fsc.problem.fuzzy_costs import Cost, as_text, cut_of, read_cost
from fsc.problem.values import read_amount
from fsc.related import MODELS, Input, Model
from fsc.ui.board import board, cost_ranges
from fsc.ui.widgets import markup
from fsc.ui.widgets.scales import Scale

BAND, FUZZY_COST, STOCKS = "band", "fuzzy-cost", "stocks"
_SYMBOLS = {"sigma": "σ", "pi": "π", "pi0": "π₀", "beta": "β", "hA": "hᴀ", "hB": "hʙ"}
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_REACH, _STEPS = 3, 80

Given = tuple[tuple[str, Any], ...]
"""Inputs and settings by name, in a form that a cache can hold."""


def symbol(name: str) -> str:
    return _SYMBOLS.get(name, name).translate(_SUBSCRIPTS)


def examples(model: Model) -> dict[str, str]:
    """The text of each setting and input, before anything is typed."""
    inputs: Any = model.inputs
    texts = {one.name: str(one.example) for one in model.settings}
    return texts | {one.name: as_text(one.example) for one in inputs}


def value_of(one: Input, text: str) -> Cost:
    """What the text says, or the example's value if it cannot be read."""
    try:
        return read_cost(one.name, text, read_amount)
    except InputError:
        example: Any = one.example
        return example


def read(model: Model, texts: Mapping[str, str]) -> Given:
    inputs = {
        i.name: read_cost(i.name, texts[i.name], read_amount) for i in model.inputs_in_use(texts)
    }
    return *((one.name, texts[one.name]) for one in model.settings), *inputs.items()


def in_plain_words(model: Model, error: InputError) -> str:
    labels = {one.name: f"{one.label} ({symbol(one.name)})" for one in model.inputs}
    labels |= {one.name: one.label for one in model.settings}
    return f"{labels.get(error.field, error.field.capitalize())}: {error.problem}"


def _scale(one: Input, value: Cost) -> Scale:
    """It reaches a few times the example, or a few times a value that lies far from that."""
    high, usual = cut_of(value)[1], _REACH * one.read(one.example).high or 1
    top = usual if usual / _STEPS <= high <= usual or not high else _REACH * high
    scale = Scale.over(0, min(top, one.most), _STEPS, whole=False)
    return scale._replace(low=scale.step) if one.positive else scale


def controls(
    model: Model, texts: Mapping[str, str], used: list[Input]
) -> tuple[str, dict[str, board.Control]]:
    """The places of the settings and the inputs, and the controls that stand there."""
    rows, found = [], {}
    for setting in model.settings:
        text = texts[setting.name]
        if choices := [*map(str, setting.choices)]:
            buttons = "".join(board.button(c, setting.name, c, pressed=c == text) for c in choices)
            rows.append(
                f'<div class="fsc-choice"><span>{escape(setting.label)}</span>{buttons}</div>'
            )
        else:
            found[setting.name] = board.Control(setting.label, (), 0, text, None, setting.label)
            rows.append(board.row(setting.name, "field"))
    for one in used:
        value, label = value_of(one, texts[one.name]), f"{one.label}, {symbol(one.name)}"
        middle = value.peak if isinstance(value, Shape) else value
        positions = _scale(one, value).values.tolist()
        control = board.Control(label, positions, middle, texts[one.name], None, label, one.unit)
        found |= cost_ranges.with_handles(one.name, value, control)
        rows.append(cost_ranges.row(one.name, value, label, FIRM["buyer"].colour))
    return "".join(rows), found


class Result(NamedTuple):
    scene: dict[str, Any]
    header: tuple[str, ...]
    rows: list[tuple[str, ...]]
    curves: pd.DataFrame


@lru_cache(maxsize=64)
def optima(key: str, criterion: str, given: Given) -> analysis.BothOptima:
    return analysis.both_optima(MODELS[key], criterion, dict(given))


def _table(
    model: Model, criterion: str, given: Mapping[str, Any], found: analysis.BothOptima
) -> tuple[tuple[str, ...], list[tuple[str, ...]]]:
    """Both optima side by side, each judged under the fuzzy inputs."""
    rows, likely = [], model.most_likely(**given)
    names = dict.fromkeys(["mean of maxima", criterion, "worst case"])
    both = {"Crisp": (found.crisp, found.crisp_judged), "Fuzzy": (found.fuzzy, found.fuzzy)}
    for kind, (best, judged) in both.items():
        figures = {symbol(name): x for name, x in best.decisions.items()}
        figures |= model.derived(**likely, **best.decisions) if model.derived else {}
        costs = [
            money(judged.value if name == criterion else judged.cost.defuzzify(name))
            if judged
            else "not allowed"
            for name in names
        ]
        decisions = (str(x) if isinstance(x, int) else money(round(x, 4)) for x in figures.values())
        rows.append((f"{kind} optimum", *decisions, *costs))
    return ("", *figures, "Likely cost", *(name.capitalize() for name in [*names][1:])), rows


def _reading(
    model: Model, criterion: str, found: analysis.BothOptima, stocks: analysis.Stocks | None
) -> str:
    least = money(round(found.fuzzy.value, 6))
    said = f"By the {criterion}, the best cost is **{least}** a {model.period}. "
    if not found.crisp_judged:
        said += "The crisp optimum is not allowed at some possible inputs."
    elif found.crisp_judged.value > found.fuzzy.value * (1 + 1e-5) + 1e-6:
        loss = excess(found.crisp_judged.value, found.fuzzy.value).removeprefix("+")
        said += f"Planning for the most likely inputs, as the crisp optimum does, adds **{loss}**."
    else:
        said += "Planning for the most likely inputs, as the crisp optimum does, is as good."
    if stocks:
        name = symbol(model.inputs[0].name)
        short = [
            f"{who.lower()} above {name} = {quantity(x)}" for who, x in stocks.short_from().items()
        ]
        said += f" Shortage starts at {short[0]}." if short else " No stock point runs short."
    return markup.passage(said)


@lru_cache(maxsize=32)
def result(key: str, criterion: str, given: Given, against: str) -> Result:
    model, inputs, found = MODELS[key], dict(given), optima(key, criterion, given)
    curves = analysis.cost_against(model, criterion, inputs, found, against)
    (header, rows), best = _table(model, criterion, inputs, found), found.fuzzy
    stocks, cost = analysis.stocks(model, inputs, best), f"Cost a {model.period}"
    across = f"{model.decisions[against]}, {symbol(against)}"
    across += ", with the others fixed" if len(best.decisions) > 1 else ""
    marked = {criterion.capitalize(): best.value}
    scene = {
        BAND: charts.band_chart(curves, best.decisions[against], across, cost),
        FUZZY_COST: fuzzy_cost_chart(best.cost, None, marked, f"{cost} at the optimum"),
        "optima": markup.table(rows, header, 1),
        "reading": _reading(model, criterion, found, stocks),
    }
    if stocks:
        first = model.inputs[0]
        scene[STOCKS] = charts.stocks_chart(stocks, f"{first.label}, {symbol(first.name)}")
    return Result(scene, header, rows, curves)
