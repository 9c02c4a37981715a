"""The paper's Tables 2 to 4, each on a slider."""

from functools import cache
from typing import NamedTuple

import numpy as np
import streamlit as st

from fsc.analysis import reproduction
from fsc.charts import sensitivity as charts
from fsc.charts import triangle
from fsc.charts.theme import Figure
from fsc.formatting import money
from fsc.messages import MODEL_TITLES
from fsc.paper import published
from fsc.problem import paper_example, wording
from fsc.problem.fields import FIELDS
from fsc.ui import programs
from fsc.ui.state import cached
from fsc.ui.widgets import copying, linked, live, markup, parts, scales
from fsc.ui.widgets.scales import Scale

_SCALES = {2: Scale(0.5, 13, 0.5), 3: Scale(13, 35, 0.5), 4: Scale(10, 25, 0.5)}
_SPAN = (0, 36)
_PICTURE, _CURVE, _READING, _POLICY, _ROWS = "triangle", "curve", "reading", "policy", "rows"


class _Scene(NamedTuple):
    picture: Figure
    curve: Figure
    reading: str
    policy: str
    row: float


def _reading(number: int, value: float, total: float) -> str:
    parameter, values, totals = published.SWEEPS[number]
    ours = f"With {parameter} = **{value:g}** the reproduced optimum is **{money(total)}**."
    if note := reproduction.spike(number, value):
        return f"{ours} † {note}"
    if value not in values:
        where = "between" if values[0] < value < values[-1] else "beyond"
        return f"{ours} That is {where} the rows of Table {number}."
    printed = totals[values.index(int(value))]
    same = abs(printed - total) <= published.PRECISION
    verdict = "which agrees" if same else "a local optimum ⚑"
    return f"{ours} The paper prints **{money(printed)}**, {verdict}."


@cache
def _scenes(number: int) -> tuple[list[_Scene], str]:
    parameter, rows, _ = published.SWEEPS[number]
    example, values = paper_example(), _SCALES[number].values.tolist()
    solutions = reproduction.along_table(number, values)
    totals = [solution.costs.total for solution in solutions]
    scenes = []
    for place, (value, solution, total) in enumerate(zip(values, solutions, totals, strict=True)):
        demand = example.demand.moved({parameter: value})
        told = wording.instructions(solution.policy)
        scenes.append(
            _Scene(
                triangle.triangle_chart(demand, example.demand, _SPAN, "Demand (units)", 260),
                charts.published_chart(number, values, totals, place),
                markup.passage(_reading(number, value, total)),
                markup.passage(*(f"**{firm.capitalize()}:** {told[firm]}." for firm in told)),
                float(np.searchsorted(rows, value)) - 0.5 * (value not in rows),
            )
        )
    frames = (
        {
            _PICTURE: picture["data"],
            _CURVE: curve["data"],
            _READING: text,
            _POLICY: told,
            _ROWS: row,
        }
        for picture, curve, text, told, row in scenes
    )
    return scenes, live.pack_frames(frames)


def _table(number: int) -> tuple[list[tuple[str, ...]], tuple[str, ...]]:
    frame = cached.paper_tables()[number]
    rows = (
        (
            f"{value:g}",
            money(printed),
            money(ours) if same else f"⚑ {money(ours)}",
            money(equations),
        )
        for (value, printed, ours, _, equations), same in zip(
            frame.itertuples(index=False), reproduction.reproduced(frame), strict=True
        )
    )
    return list(rows), (
        frame.columns[0],
        "Printed",
        "Reproduced",
        MODEL_TITLES["equations"],
    )


@parts.section
def board(number: int) -> None:
    parameter, scale = published.SWEEPS[number].parameter, _SCALES[number]
    (scenes, frames), reading = _scenes(number), st.container()
    controls, curve, table = st.columns([35, 37, 28])
    with controls:
        start = getattr(paper_example().demand, parameter)
        label = f"**{FIELDS[parameter].label_with_symbol}**"
        kept = linked.Number(f"table-{number}", scale.low, scale.high, float(start))
        value = scale.nearest(kept.read())
        key = scales.slider(label, scale, value, kept.name, kept.keep)
        scene = scenes[scale.place(value)]
        copying.offer(programs.published_table, number, value)
        live.chart(scene.picture, "Demand, beside the paper's example", _PICTURE)
        live.text(_POLICY, scene.policy)
    with reading:
        live.text(_READING, scene.reading)
    with curve:
        live.chart(scene.curve, f"Table {number} as printed and as reproduced", _CURVE)
    with table:
        live.table(_ROWS, markup.table(*_table(number), scene.row), scene.row)
    live.follow(key, scale.place(value), frames)


def footnotes(number: int) -> None:
    ends = (reproduction.spike(number, end) for end in _SCALES[number][:2])
    with st.container(horizontal=True, vertical_alignment="center"):
        notes = "".join(f" † {note}" for note in ends if note)
        st.caption(f"For the paper's example.{notes}", width="stretch")
        csv = cached.paper_tables()[number], f"table-{number}"
        parts.downloads(*_table(number), f"Table {number}, as printed and as reproduced", csv)
    for discrepancy in cached.discrepancies():
        if discrepancy.table == number:
            st.caption(markup.literal(f"⚑ {discrepancy}"))
