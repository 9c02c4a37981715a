"""A visitor without a browser: it speaks Streamlit's websocket protocol to a local server."""

import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from typing import Any, NamedTuple

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from streamlit.proto.WidgetStates_pb2 import WidgetState
from websockets.asyncio.client import ClientConnection, connect


class Widget(NamedTuple):
    proto: Any
    fragment: str


class Visitor:
    def __init__(self, socket: ClientConnection, page: str, query: str) -> None:
        self._socket, self._page, self._query = socket, page, query
        self._page_hash = ""
        self._states: dict[str, WidgetState] = {}
        self.widgets: dict[str, list[Widget]] = {}
        self.crashes: list[str] = []
        self.refusals: list[str] = []

    def find(self, kind: str, key: str = "") -> Widget:
        return next(widget for widget in self.widgets[kind] if key in widget.proto.id)

    async def set(self, widget: Widget, **value: Any) -> float:
        """Gives a widget a value, and returns the seconds until the rerun has finished."""
        self._states[widget.proto.id] = WidgetState(id=widget.proto.id, **value)
        seconds = await self.rerun(widget.fragment)
        if "trigger_value" in value:
            del self._states[widget.proto.id]
        return seconds

    async def slide(self, share: float) -> float:
        """Moves the first slider's first handle to a share of its range."""
        slider = self.find("slider")
        low, high, step = slider.proto.min, slider.proto.max, slider.proto.step
        value = low + step * round(share * (high - low) / step)
        return await self.set(
            slider, double_array_value={"data": [value, *slider.proto.default[1:]]}
        )

    async def rerun(self, fragment: str = "") -> float:
        request = BackMsg()
        state = request.rerun_script
        state.page_name, state.page_script_hash = self._page, self._page_hash
        state.query_string, state.fragment_id = self._query, fragment
        state.widget_states.widgets.extend(self._states.values())
        if not fragment:
            self.widgets = {}
        start = time.perf_counter()
        await self._socket.send(request.SerializeToString())
        while True:
            message = ForwardMsg.FromString(await self._socket.recv())
            kind = message.WhichOneof("type")
            if kind == "navigation":
                self._page_hash = message.navigation.page_script_hash
            elif kind == "delta":
                self._note(message.delta, remember=not fragment)
            elif (
                kind == "script_finished"
                and message.script_finished != ForwardMsg.FINISHED_EARLY_FOR_RERUN
            ):
                return time.perf_counter() - start

    def _note(self, delta: Any, *, remember: bool) -> None:
        kind = delta.new_element.WhichOneof("type")
        element = kind and getattr(delta.new_element, kind)
        if kind == "exception":
            self.crashes.append(element.message)
        elif kind == "alert" and element.format == element.ERROR:
            self.refusals.append(element.body)
        elif remember and kind != "plotly_chart" and hasattr(element, "id"):
            self.widgets.setdefault(kind, []).append(Widget(element, delta.fragment_id))


@asynccontextmanager
async def visit(url: str, path: str) -> AsyncIterator[Visitor]:
    page, _, query = path.partition("?")
    address = url.replace("http", "ws") + "_stcore/stream"
    async with connect(
        address, subprotocols=["streamlit"], max_size=None, proxy=None, ping_interval=None
    ) as socket:
        visitor = Visitor(socket, page, query)
        await visitor.rerun()
        yield visitor
