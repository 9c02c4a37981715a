"""A chart whose points move while the page is still running.

Streamlit takes a Plotly chart down to change it, which can show as a blank frame. So the chart is
drawn once, and Plotly in the browser is then handed the new points.
"""

import json

import streamlit as st

from fsc.charts.theme import Figure
from fsc.ui import parts

_MOVE = """<script>{{
const chart = document.querySelector(".st-key-{key} .js-plotly-plot");
if (chart?.data) window.Plotly.restyle(chart, {points}, {traces});
}}</script>"""


class LiveChart:
    def __init__(self, figure: Figure, description: str, key: str) -> None:
        """`key` should differ with the figure, so that a late move finds no chart to spoil."""
        self._key = key
        with st.container(gap=None):
            parts.chart(figure, description, key=key)
            self._channel = st.empty()

    def move_to(self, figure: Figure) -> None:
        """Moves the lines and markers to those of `figure`. Only numbers reach the script."""
        moving = {i: trace for i, trace in enumerate(figure.data) if trace.type == "scatter"}
        points = {axis: [[*map(float, trace[axis])] for trace in moving.values()] for axis in "xy"}
        script = _MOVE.format(key=self._key, points=json.dumps(points), traces=list(moving))
        self._channel.html(script, unsafe_allow_javascript=True)
