"""Text as Markdown or HTML that shows exactly what was written."""

import re
from collections.abc import Collection, Iterable, Sequence
from html import escape
from typing import NamedTuple

from fsc.errors import mended

_MARKUP = re.compile(r"[\\`*_\[\]<>#$~|&!{}]|^[-+=]")
_BOLD = re.compile(r"\*\*(.+?)\*\*")
_LIST_NUMBER = re.compile(r"^\d+(?=[.)])")
# Links, e-mail addresses, icons and arrows are found after escapes are removed, so these are
# broken up.
_SELF_LINKING = re.compile(
    r":(?=[^\s])|@|(?<=www)(?=\.)|-(?=-|\\>)|[<>~](?==)|<(?=-)", re.IGNORECASE
)


def unbroken(text: str) -> str:
    """`text` on one line, which never wraps at an equals sign."""
    return " ".join(text.split()).replace(" = ", "\xa0=\xa0")


def literal(text: str) -> str:
    """`text` as Markdown."""
    escaped = _LIST_NUMBER.sub(r"\g<0>\\", _MARKUP.sub(r"\\\g<0>", unbroken(mended(text))))
    return _SELF_LINKING.sub("\\g<0>\u2060", escaped)


def words(line: str) -> str:
    """Our own sentences as HTML. Only **bold** is markup."""
    return _BOLD.sub(r"<b>\1</b>", escape(unbroken(line), quote=False))


def passage(*lines: str) -> str:
    """`words`, a paragraph each.

    >>> passage("**1** < 2")
    '<p><b>1</b> &lt; 2</p>'
    """
    return "".join(f"<p>{words(line)}</p>" for line in lines)


def waiting(cause: str) -> str:
    """Why there is no result. It may quote what a user typed."""
    return f'<p class="fsc-waiting">{escape(mended(cause))}</p>'


def table(
    rows: Iterable[Sequence[str]],
    header: Sequence[str],
    marked: float,
    bold: Collection[tuple[int, int]] = (),
) -> str:
    """A table as HTML, with the row at `marked` set off, or the gap there if it ends in .5.

    `bold` has the row and the column of each cell to stress.
    """

    def cell(text: str, *place: int) -> str:
        return f"<td><b>{escape(text)}</b></td>" if place in bold else f"<td>{escape(text)}</td>"

    head = "".join(f'<th scope="col">{escape(title)}</th>' for title in header)
    marks = {marked: ' aria-current="true"', marked + 0.5: ' class="fsc-before"'}
    body = "".join(
        f"<tr{marks.get(i, '')}>{''.join(cell(text, i, j) for j, text in enumerate(row))}</tr>"
        for i, row in enumerate(rows)
    )
    return f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>"


class Bar(NamedTuple):
    label: str
    value: float
    figure: str
    colour: str
    look: str  # a class of the style sheet


def bars(rows: Sequence[Bar]) -> str:
    """A table with a bar in each row, from a zero that leaves room for negative values."""
    low, high = min(0, *(row.value for row in rows)), max(0, *(row.value for row in rows))
    reach = high - low or 1

    def drawn(row: Bar) -> str:
        start, length = (min(row.value, 0) - low) / reach, abs(row.value) / reach
        style = f"margin-left: {start:.1%}; width: {length:.1%}; background-color: {row.colour}"
        return (
            f'<tr><th scope="row">{escape(row.label)}</th><td>{escape(row.figure)}</td>'
            f'<td><div class="{row.look}" style="{style}"></div></td></tr>'
        )

    return f'<table class="fsc-bars">{"".join(map(drawn, rows))}</table>'
