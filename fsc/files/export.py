"""Tables as CSV and as workbooks, in which a user's text stays text."""

import io
import os
import re
import shutil
from pathlib import Path

import pandas as pd

from fsc.errors import InputError

_FORMULA_START = re.compile(r"\s*[=+\-@＝＋－＠]|[\t\r]")
_TEXT_WIDTH = 60


def _as_text(value: object) -> object:
    """An apostrophe in front keeps a spreadsheet from running text as a formula."""
    return f"'{value}" if isinstance(value, str) and _FORMULA_START.match(value) else value


def csv_text(frame: pd.DataFrame, separator: str = ",") -> str:
    safe = frame.rename(columns=_as_text)
    for name in safe.select_dtypes(exclude="number"):
        safe[name] = safe[name].map(_as_text)
    return safe.to_csv(index=False, sep=separator, float_format="%.12g", lineterminator="\n")


def csv_file(frame: pd.DataFrame, separator: str = ",") -> bytes:
    """Excel reads UTF-8 only after a byte-order mark, so a file that needs one gets it."""
    text = csv_text(frame, separator)
    return text.encode("utf-8" if text.isascii() else "utf-8-sig")


def workbook_file(frame: pd.DataFrame, title: str, *, in_memory: bool = True) -> bytes:
    """One formatted sheet. Without `in_memory`, rows pass through a temporary file."""
    import xlsxwriter  # here, so that only those who save a workbook wait for it

    buffer = io.BytesIO()
    with xlsxwriter.Workbook(
        buffer, {"in_memory": in_memory, "constant_memory": not in_memory}
    ) as book:
        sheet = book.add_worksheet(title)
        heading = book.add_format({"bold": True, "font_color": "white", "bg_color": "#1f5f9e"})
        for place, name in enumerate(frame):
            width, number_format = _layout(name, frame[name])
            sheet.set_column(place, place, width, book.add_format({"num_format": number_format}))
            sheet.write_string(0, place, name, heading)
        for line, row in enumerate(frame.itertuples(index=False), 1):
            for place, value in enumerate(row):
                if isinstance(value, str):
                    if value:
                        sheet.write_string(line, place, value)
                elif not pd.isna(value):
                    sheet.write_number(line, place, value)
        sheet.freeze_panes(1, 1)
        sheet.autofilter(0, 0, len(frame), len(frame.columns) - 1)
    return buffer.getvalue()


def _layout(name: str, values: pd.Series) -> tuple[int, str]:
    """A column's width and number format."""
    width = max(len(name) + 4, 12)
    if not pd.api.types.is_numeric_dtype(values):
        return max(width, min(values.str.len().max() + 2, _TEXT_WIDTH)), "@"
    if name == "fill_rate":
        return width, "0.00%"
    return width, "#,##0.00" if (values.dropna() % 1).any() else "#,##0"


def replace_file(path: Path, content: bytes) -> None:
    """Writes beside `path` and then renames, so that only a complete file ever replaces it."""
    target = path.resolve()
    draft = target.with_name(f".{target.name}.{os.getpid()}.part")
    try:
        if target.exists() and not target.is_file():  # a device or a pipe must not be replaced
            target.write_bytes(content)
            return
        draft.write_bytes(content)
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        raise InputError(str(path), f"cannot be written: {error.strerror}.") from None
    finally:
        if draft.exists():
            draft.unlink()
