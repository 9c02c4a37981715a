"""Excel workbooks as sheets of cells, showing what the cells' formats add to their values."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from functools import lru_cache
from typing import Any, NamedTuple

from fsc import limits
from fsc.errors import InputError
from fsc.files.sheets import Cell, Sheet, check_cells, clean, filled_rows
from fsc.scenario.units import PERIOD_WORDS

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_UNCALCULATED = re.compile(rb"(?:</f>|<f [^<>]*/>)(?:<v ?/>|<v></v>)?</c>")
_TEXT_FORMULA = re.compile(rb't="str"[^<>]*><f[^<>]*(?:/>|>[^<]*</f>)(?:<v ?/>|<v></v>)</c>')
_TAGS_IN_A_CELL = 6
_LAST_ROW = 2**20


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLD_EXCEL))


def read_workbook(data: bytes) -> list[Sheet]:
    """The visible sheets."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions that do not matter here
            return list(_read_xlsx(data) if data.startswith(_ZIP) else _read_xls(data))
    except InputError:
        raise
    except Exception:  # the readers raise errors of every kind on a damaged file
        raise InputError(
            "file",
            "is not an Excel workbook that can be read. It may be damaged, protected by a "
            "password, or of another kind. Save it again as .xlsx or CSV.",
        ) from None


def _check_archive(data: bytes) -> None:
    """Refuses what would take long to parse, at the speed of unpacking it."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > limits.UNPACKED_BYTES:
            problem = f"unpacks to more than the limit of {limits.UNPACKED_BYTES // 2**20} MB."
            raise InputError("file", problem)
        cells = tags = 0
        for member in archive.infolist():
            with archive.open(member) as stream:  # never yields more than the size declared
                while chunk := stream.read(2**22):
                    cells, tags = cells + chunk.count(b"<c "), tags + chunk.count(b"<")
                    check_cells(max(cells, tags // _TAGS_IN_A_CELL))
                    if b"<!ENTITY" in chunk:
                        raise ValueError
                    if len(_UNCALCULATED.findall(chunk)) > len(_TEXT_FORMULA.findall(chunk)):
                        raise InputError(
                            "file",
                            "has formulas that were never calculated. Open it in a spreadsheet "
                            "program and save it again.",
                        )


def _read_xlsx(data: bytes) -> Iterator[Sheet]:
    import openpyxl  # here and below, so that only those who open a workbook wait for it

    _check_archive(data)
    book = openpyxl.load_workbook(
        io.BytesIO(data), read_only=True, data_only=True, keep_links=False
    )

    def rows(sheet: Any) -> Iterator[tuple[int, list[Cell]]]:
        sheet.reset_dimensions()  # the declared size can be wrong, or enormous
        count = 0
        for line, row in zip(range(1, _LAST_ROW + 1), sheet.iter_rows(), strict=False):
            check_cells(count := count + len(row))
            yield line, ["" if c.value is None else _shown(c.value, c.number_format) for c in row]

    for sheet in book.worksheets:
        if sheet.sheet_state == "visible":
            yield Sheet(sheet.title, filled_rows(rows(sheet)))


def _read_xls(data: bytes) -> Iterator[Sheet]:
    import xlrd

    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )

    def shown(cell: Any) -> Cell:
        if cell.ctype == xlrd.XL_CELL_DATE:
            return _shown(xlrd.xldate_as_datetime(cell.value, book.datemode), "")
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code[cell.value]
        value = bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value
        return _shown(value, book.format_map[book.xf_list[cell.xf_index].format_key].format_str)

    for sheet in book.sheets():
        if not sheet.visibility:
            rows = ((line, map(shown, row)) for line, row in enumerate(sheet.get_rows(), 1))
            yield Sheet(sheet.name, filled_rows(rows))


class _Format(NamedTuple):
    digits: int  # what a whole number is padded to with zeros
    factor: int
    suffix: str


@lru_cache(maxsize=256)
def _read_format(number_format: str) -> _Format:
    positive = number_format.split(";")[0]
    if "%" in positive:  # only a bare sign multiplies; one in quotes is a label
        return _Format(0, 100 if "%" in re.sub(r'"[^"]*"|\\.', "", positive) else 1, "%")
    words = re.findall("[a-z]+", re.sub(r"\[[^]]*]|\\|general", "", positive.lower()))
    suffix = next((f" {word}" for word in words if word in PERIOD_WORDS), "")
    return _Format(len(positive) if set(positive) == {"0"} else 0, 1, suffix)


def _shown(value: object, number_format: str | None) -> Cell:
    if isinstance(value, datetime.date):
        return f"{value:%Y-%m-%d}"
    if isinstance(value, bool) or not isinstance(value, int | float):
        return clean(str(value))
    digits, factor, suffix = _read_format(number_format or "")
    if suffix:
        # A fourth decimal keeps the point from being taken for a thousands mark.
        return re.sub(r"\.\d{3}$", r"\g<0>0", f"{value * factor:.15g}") + suffix
    if digits > 1 and value % 1 == 0:
        return f"{int(value):0{digits}d}"
    return float(value)
