"""Small pieces that many pages use."""

import math
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import wraps
from typing import Any, ParamSpec

import numpy as np
import pandas as pd
import streamlit as st

from fsc.charts.theme import Figure
from fsc.errors import InputError
from fsc.files import export
from fsc.scenario import Policy, labels
from fsc.studies import wording

_P = ParamSpec("_P")

FIRM_COLOUR = {"buyer": "blue", "vendor": "orange"}
_MARKUP = re.compile(r"[\\`*_\[\]<>#$~|&!{}]|^[-+=]|(?<=^\d)[.)]")
# Links, e-mail addresses and icons are found after escapes are removed, so these are broken up.
_SELF_LINKING = re.compile(r":(?=[^\s])|@|(?<=www)(?=\.)|-(?=-)", re.IGNORECASE)


def literal(text: str) -> str:
    """`text` as Markdown that shows exactly that text."""
    escaped = _MARKUP.sub(r"\\\g<0>", " ".join(text.split()).replace(" = ", "\xa0=\xa0"))
    return _SELF_LINKING.sub("\\g<0>\u2060", escaped)


@contextmanager
def reporting_errors() -> Iterator[None]:
    """Shows bad input as a message where the results would have been."""
    try:
        yield
    except InputError as error:
        st.error(literal(labels.in_plain_words(error)), icon=":material/error:")


def section(draw: Callable[_P, None]) -> Callable[_P, None]:
    """Makes part of a page redraw alone when its own controls change, and report its own errors."""

    @wraps(draw)
    def guarded(*args: _P.args, **kwargs: _P.kwargs) -> None:
        with reporting_errors():
            draw(*args, **kwargs)

    return st.fragment(guarded)


@contextmanager
def card(title: str, caption: str = "") -> Iterator[None]:
    with st.container(border=True, height="stretch"):
        st.subheader(title, anchor=False)
        if caption:
            st.caption(caption)
        yield


def chart(figure: Figure, description: str, place: Any = st, key: str | None = None) -> None:
    """Draws a chart whose camera button saves it at the size of a slide."""
    file_name = "-".join(re.findall(r"\w+", description.lower())[:8])
    height = max(540, figure.layout.height)
    image = {
        "format": "png",
        "filename": file_name,
        "width": round(height * 16 / 9),
        "height": height,
        "scale": 2,
    }
    config = {"displaylogo": False, "modeBarButtons": [["toImage"]], "toImageButtonOptions": image}
    place.plotly_chart(figure, config=config, alt=description, key=key or file_name)


def table(rows: Iterable[Sequence[str]], header: Sequence[str]) -> None:
    """A short table of text, all of it shown as written."""
    cells = [[literal(cell) for cell in row] for row in rows]
    st.table(
        pd.DataFrame(cells, columns=[literal(title) for title in header]),
        border="horizontal",
        hide_index=True,
    )


def download(label: str, data: Callable[[], bytes | str], file_name: str, **options: Any) -> None:
    """The file is made only on a click, and the click leaves the page as it is."""
    st.download_button(
        label,
        data,
        file_name,
        key=f"download-{file_name}",
        on_click="ignore",
        icon=":material/download:",
        **options,
    )


def download_csv(frame: pd.DataFrame, name: str, label: str = "Download CSV") -> None:
    download(label, lambda: export.csv_file(frame), f"{name}.csv", mime="text/csv")


def policy_cards(policy: Policy, places: Sequence[Any]) -> None:
    for place, (firm, instruction) in zip(
        places, wording.instructions(policy).items(), strict=True
    ):
        with place.container(border=True, height="stretch", gap="xsmall"):
            st.markdown(f":{FIRM_COLOUR[firm]}[**{firm.capitalize()}**]", help=wording.STOCK_MEANS)
            st.markdown(f"### {instruction.capitalize()}", anchors=False)


def notes(texts: Iterable[str]) -> None:
    for text in texts:
        st.warning(literal(text), icon=":material/info:")


def stale_note() -> None:
    st.warning(
        "These results are stale: the inputs have changed since. Run again to update them.",
        icon=":material/history:",
    )


def range_slider(label: str, low: float, high: float, value: Any, key: str, **options: Any) -> Any:
    """A slider with round steps at any scale. A new range starts afresh from `value`."""
    if high - low <= 1e-9 * abs(high):
        return value
    exponent = math.floor(math.log10((high - low) / 50))
    step = 10.0**exponent
    start, end = math.ceil(low / step - 1e-9) * step, math.floor(high / step + 1e-9) * step

    def on_step(x: float) -> float:
        return min(max(round(x / step) * step, start), end)

    initial: Any = tuple(map(on_step, value)) if isinstance(value, tuple) else on_step(value)
    chosen = st.slider(
        label,
        start,
        end,
        initial,
        step,
        f"%.{max(0, -exponent)}f",
        key=f"{key}:{low:.9g}:{high:.9g}",
        **options,
    )
    inside = np.clip(chosen, low, high).tolist()  # rounding can put a step just outside
    return tuple(inside) if isinstance(value, tuple) else inside
