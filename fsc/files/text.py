"""Bytes to text, in whatever encoding a file was saved."""

import codecs
import re
import unicodedata
from typing import NamedTuple

from fsc.errors import InputError, echo

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Tried in this order; a tie goes to the earlier, so Western Windows is the default.
_WESTERN = ("cp1252", "mac_roman", "cp850", "cp1250")
_OTHERS = ("cp1251", "cp1253", "cp1255", "cp1256", "cp932", "gb18030", "cp949", "cp950", "koi8_r")
# Whole Cyrillic words, and runs of kana, hardly ever arise from another code page.
_TELLTALE_SCRIPTS = (("cp1251", r"\b[А-Я]?[а-яё]{3,}\b"), ("cp932", "[ぁ-ヿ]{2,}"))
_COMMON_SIGNS = "€£¥°–—’‘“”„«»®™µ×½¼²³\xa0"
_DAMAGED = "\ufffd"
_SAMPLE_BYTES = 100_000


class Text(NamedTuple):
    content: str
    doubt: str | None  # what a user should know about how it was read


def check_size(field: str, data: bytes, limit: int) -> None:
    if len(data) > limit:
        size = f"{limit / 2**20:.0f} MB" if limit >= 2**20 else f"{limit:,} bytes"
        raise InputError(field, f"is larger than the limit of {size}.")


def decode(data: bytes, encoding: str | None = None) -> Text:
    chosen, doubt = encoding or _evident_encoding(data), None
    if chosen is None:
        chosen = _likely_code_page(data)
        doubt = (
            f"The file does not state its encoding, and was read as {chosen}. "
            "Check that names look right."
        )
    try:
        content = data.decode(chosen, errors="strict" if encoding else "replace")
    except LookupError:
        raise InputError("encoding", f"{echo(chosen)} is not a known text encoding.") from None
    except UnicodeError:
        raise InputError("encoding", f"the file is not valid {chosen} text.") from None
    if _DAMAGED in content:
        line = content.count("\n", 0, content.index(_DAMAGED)) + 1
        doubt = f"Line {line} has a damaged character, which is shown as {_DAMAGED}."
    content = content.lstrip("\ufeff").rstrip("\x00\x1a")
    if "\x00" in content:
        raise InputError("file", "holds binary data, not text.")
    return Text(unicodedata.normalize("NFC", content), doubt)


def _evident_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0:2000:2].count(0), data[1:2000:2].count(0)
    if abs(even - odd) > min(len(data), 2000) / 5:
        return "utf-16-le" if odd > even else "utf-16-be"
    text = data.decode(errors="replace")
    damaged = text.count(_DAMAGED)
    sound = len(text) - len(text.encode("ascii", errors="ignore")) - damaged
    return "utf-8" if sound >= 2 * damaged else None  # a stray byte does not make it a code page


def _oddities(text: str) -> int:
    """Characters that would be strange in Western words: signs, and capitals inside a word."""
    return sum(
        not character.isalpha()
        or (character.isupper() and before.islower())
        or character in "ƒˆªº"
        or not (before.isascii() or after.isascii())
        for before, character, after in zip(" " + text, text, text[1:] + " ", strict=False)
        if not character.isascii() and character not in _COMMON_SIGNS
    )


def _likely_code_page(data: bytes) -> str:
    # Lists are mostly digits, which mislead a statistical detector, so it sees only the rest.
    sample = b"\n".join(line for line in data.splitlines() if not line.isascii())[:_SAMPLE_BYTES]
    for encoding, script in _TELLTALE_SCRIPTS:
        text = sample.decode(encoding, errors="replace")
        foreign = sum(not character.isascii() for character in text)
        if _DAMAGED not in text and 2 * len("".join(re.findall(script, text))) > foreign:
            return encoding
    scores = {}
    for encoding in _WESTERN:
        try:
            data.decode(encoding)
        except UnicodeError:
            continue
        scores[encoding] = _oddities(sample.decode(encoding))
    western = min(scores, key=lambda encoding: scores[encoding])
    if scores[western] * 4 <= sum(byte > 127 for byte in sample):
        return western
    from charset_normalizer import from_bytes  # here, since few files need it

    match = from_bytes(sample, cp_isolation=list(_OTHERS)).best()
    return match.encoding if match else western
