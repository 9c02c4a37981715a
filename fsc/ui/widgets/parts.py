"""Small pieces that many pages use."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial, wraps
from html import escape
from typing import Any, ParamSpec

import orjson
import pandas as pd
import plotly.graph_objects as go
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from fsc.charts.theme import Figure, grown
from fsc.errors import InputError
from fsc.io import export, latex
from fsc.messages import for_planners, for_students
from fsc.problem import labels
from fsc.ui.shell import address, navigation
from fsc.ui.state.workspace import PLAN
from fsc.ui.widgets import live
from fsc.ui.widgets.markup import literal

_P = ParamSpec("_P")

_MEDIA_TYPES = {
    "csv": "text/csv",
    "html": "text/html",
    "json": "application/json",
    "tex": "application/x-tex",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "zip": "application/zip",
}
FIRM_COLOUR = {"buyer": "blue", "vendor": "orange"}


def worded(message: str) -> str:
    """For the readers of the page that is running."""
    return (for_planners if navigation.current().workspace == PLAN else for_students)(message)


@contextmanager
def reporting_errors() -> Iterator[None]:
    """Shows bad input as a message where the results would have been."""
    try:
        yield
    except InputError as error:
        st.error(literal(worded(labels.in_plain_words(error))), icon=":material/error:")


def section(draw: Callable[_P, None], every: float | None = None) -> Callable[_P, None]:
    """Makes part of a page redraw alone when its own controls change, or `every` few seconds.

    It reports its own errors, and its charts move in place.
    """

    @wraps(draw)
    def guarded(*args: _P.args, **kwargs: _P.kwargs) -> None:
        address.write()  # now, or the browser would render the page once more for it
        with live.stage(draw.__name__.strip("_")), reporting_errors():
            draw(*args, **kwargs)
        address.write()

    return st.fragment(guarded, run_every=every)


def hint(text: str, dimming: Sequence[str] = ()) -> None:
    """A quiet line in a place of fixed height, so that nothing moves when it changes.

    `dimming` has the keys of the charts, texts and boxes that fade until the inputs are usable.
    """
    classes = "fsc-hint fsc-waiting" if dimming else "fsc-hint"
    html = f'<p class="{classes}" role="status">{escape(text)}</p>'
    if dimming:
        selectors = ", ".join(f".st-key-{key}, #{key}" for key in dimming)
        html += f"<style>{selectors} {{ opacity: 0.4 }}</style>"
    st.html(html)


def drawer(label: str, look: Any = "tertiary") -> DeltaGenerator | None:
    """A button that opens a panel, and the panel if it is open. A closed one costs nothing."""
    box = st.popover(label, type=look, key=f"fold-{label}", on_change="rerun")
    return box if box.open else None


def fold(label: str, icon: str) -> DeltaGenerator | None:
    """As `drawer`, for a part of the page that unfolds."""
    box = st.expander(label, icon=f":material/{icon}:", key=f"fold-{label}", on_change="rerun")
    return box if box.open else None


@contextmanager
def card(title: str, caption: str = "") -> Iterator[None]:
    with st.container(border=True, height="stretch"):
        st.subheader(title, anchor=False)
        if caption:
            st.caption(caption)
        yield


class _Ready(go.Figure):  # type: ignore[misc]
    """A figure that is plain data already, and so is not checked, copied and encoded again.

    That would take most of a rerun's time. The tests validate every figure instead.
    """

    def __init__(self, figure: Figure) -> None:
        super().__init__(layout={"template": {"layout": {}}}, _validate=False)
        self._spec = orjson.loads(live.to_json(figure))

    def to_dict(self) -> Figure:
        return self._spec


def px(size: int) -> int:
    """A size in pixels that grows with the page's type."""
    return round(size * live.growth())


def file_stem(title: str, words: int = 6) -> str:
    return "-".join(re.findall(r"\w+", title.lower())[:words])


def chart(figure: Figure, description: str, key: str = "") -> None:
    """Draws a Plotly chart, for one that need not move. The page's script adds its buttons."""
    figure = grown(figure, live.growth())
    figure["layout"]["meta"] = figure["layout"].get("meta", {}) | {"description": description}
    key = key or file_stem(description, 8)
    st.plotly_chart(_Ready(figure), config={"displayModeBar": False}, alt=description, key=key)


def table(
    rows: Iterable[Sequence[str]],
    header: Sequence[str],
    title: str,
    csv: tuple[pd.DataFrame, str] | None = None,
) -> None:
    """A short table of text, all of it shown as written, and its `downloads`."""
    rows = list(rows)
    cells = [[literal(cell) for cell in row] for row in rows]
    st.table(
        pd.DataFrame(cells, columns=[literal(heading) for heading in header]),
        border="horizontal",
        hide_index=True,
    )
    downloads(rows, header, title, csv)


def downloads(
    rows: Iterable[Sequence[str]],
    header: Sequence[str],
    title: str,
    csv: tuple[pd.DataFrame, str] | None = None,
) -> None:
    """A table as LaTeX, with `title` for its caption. `csv` is its unrounded form, and its name."""
    with st.container(horizontal=True, width="content"):
        if csv:
            download_csv(*csv)
        name = csv[1] if csv else file_stem(title)
        download_latex(partial(latex.table, list(rows), list(header), title), name)


def download_latex(document: Callable[[], str], name: str) -> None:
    download("LaTeX", document, f"{name}.tex")


def download(label: str, data: Callable[[], bytes | str], file_name: str, **options: Any) -> None:
    """The file is made only on a click, and the click leaves the page as it is."""
    st.download_button(
        label,
        data,
        file_name,
        key=f"download-{live.download_serial()}-{file_name}",
        on_click="ignore",
        icon=":material/download:",
        mime=_MEDIA_TYPES[file_name.rpartition(".")[2]],
        **options,
    )


def download_csv(frame: pd.DataFrame, name: str, label: str = "Download CSV") -> None:
    download(label, lambda: export.csv_file(frame), f"{name}.csv")


def notes(texts: Iterable[str]) -> None:
    for text in texts:
        st.warning(literal(worded(text)), icon=":material/info:")


def stale_note() -> None:
    st.warning(
        "These results are stale: the inputs have changed since. Run again to update them.",
        icon=":material/history:",
    )
