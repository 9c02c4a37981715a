"""Tables as LaTeX documents with booktabs, in which a user's text stays text."""

import re
import textwrap
import unicodedata
from collections.abc import Iterable, Sequence

from fsc.errors import mended

_PREAMBLE = r"""\documentclass{article}
\usepackage[%s,margin=18mm]{geometry}
\usepackage{amsmath,booktabs,longtable}
\ifdefined\Umathchar\else %% pdfLaTeX
\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{%% bitmap fonts, whose text could not be copied
\usepackage{cmap}\pdfmapline{+tcrm1000 <q-ts1-uni.enc}}
\usepackage[T1]{fontenc}
%s\fi
\begin{document}
"""
_SIGNS = {
    "−": "-",
    "≤": r"\le",
    "≥": r"\ge",
    "≠": r"\ne",
    "→": r"\rightarrow",
    "←": r"\leftarrow",
    "⚑": r"\ast",
    "ᴀ": "_A",
    "ʙ": "_B",
    **{letter: "\\" + unicodedata.name(letter).split()[-1].lower() for letter in "αγθμξπ"},
    "λ": r"\lambda",
}
_ESCAPES = str.maketrans(
    {
        **{sign: f"\\{sign}" for sign in "#$%&_{}"},
        **{sign: f"{{{sign}}}" for sign in "[]*"},  # after \\, they would be its options
        **{sign: f"${command}$" for sign, command in _SIGNS.items()},
        "\\": r"\textbackslash{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
        '"': r"\textquotedbl{}",
        "`": r"\textasciigrave{}",
    }
)
_LIGATURE = re.compile(r"([-,'])(?=\1)")
# What pdfLaTeX can set with T1 fonts: most Latin letters, dashes, quotes and a few signs.
_BEYOND_T1 = re.compile("[^\n -~¡-ĥĨ-ķĹ-ľŁ-ňŊ-ťŨ-ž–—‘’‚“”„†‡•…‰‹›€™]")
_FIGURE = re.compile(r"[-+−⚑ ]*\d[\d,.]*[%⚑ ]*(\(.*\)|to .*)?|none|")
_MINUS = re.compile(r"(?<!\w)-(?=\d)")

_LETTER_MM, _GAP_MM = 1.9, 4.3  # at ten points
_MARGINS_MM, _PORTRAIT_MM, _LANDSCAPE_MM, _WIDEST_MM = 36, 210, 297, 5000
_LONGEST_LINE = 40


def text(words: str) -> str:
    r"""
    >>> print(text("50% of A_1 & B"))
    50\% of A\_1 \& B
    """
    words = unicodedata.normalize("NFC", " ".join(mended(words).split()))
    printable = "".join(c for c in words if not unicodedata.category(c).startswith("C"))
    return _LIGATURE.sub(r"\1{}", printable.translate(_ESCAPES))


def document(body: str, width_mm: float = 0) -> str:
    """On A4, or on paper as wide as `width_mm` needs.

    pdfLaTeX stops at a letter that it has no font for, so there such a one prints as its code.
    """
    needed = min(round(width_mm) + _MARGINS_MM, _WIDEST_MM)
    paper = "a4paper"
    if needed > _PORTRAIT_MM:
        paper = f"paperwidth={max(needed, _LANDSCAPE_MM)}mm,paperheight={_PORTRAIT_MM}mm"
    codes = sorted({f"{ord(letter):04X}" for letter in _BEYOND_T1.findall(body)})
    stand_ins = "".join(
        f"\\DeclareUnicodeCharacter{{{code}}}{{{{[}}U+{code}]}}\n" for code in codes
    )
    return _PREAMBLE % (paper, stand_ins) + body + "\\end{document}\n"


def long_table(columns: str, header: Sequence[str], rows: Iterable[str], caption: str) -> str:
    """All its arguments are LaTeX already. Each row ends with its own line break."""
    head = f"\\toprule\n{' & '.join(header)} \\\\\n\\midrule\n"
    return (
        f"\\begin{{longtable}}{{{columns}}}\n\\caption{{{caption}}} \\\\\n{head}\\endfirsthead\n"
        f"{head}\\endhead\n{''.join(rows)}\\bottomrule\n\\end{{longtable}}\n"
    )


def _length(words: str) -> int:
    """In print, where a letter may stand as its code."""
    return len(words) + len("[U+0000]") * len(_BEYOND_T1.findall(words.translate(_ESCAPES)))


def _column(title: str, cells: Sequence[str]) -> tuple[str, str, float]:
    """Its type, its heading, and about how wide it is. A heading wraps to its cells' width."""
    longest = max(map(_length, [*cells, *title.split(), ""]))
    width = min(longest, _LONGEST_LINE)
    side = "r" if all(map(_FIGURE.fullmatch, cells)) else "l"
    lines = [text(line) for line in textwrap.wrap(title, max(width, 12), break_long_words=False)]
    heading = "".join(lines)
    if len(lines) > 1:
        stacked = r" \\ ".join(lines)
        heading = rf"\begin{{tabular}}[b]{{@{{}}{side}@{{}}}}{stacked}\end{{tabular}}"
    millimetres = _LETTER_MM * max(width, min(len(title), 12))
    kind = f"p{{{millimetres:.0f}mm}}" if longest > _LONGEST_LINE else side
    return kind, heading, millimetres + _GAP_MM


def table(rows: Iterable[Sequence[str]], header: Sequence[str], caption: str) -> str:
    """A whole document. Its `longtable` can be pasted into one that loads the same packages."""
    rows = list(rows)
    columns = [_column(title, [row[i] for row in rows]) for i, title in enumerate(header)]
    kinds, headings, widths = zip(*columns, strict=True)

    def cell(words: str, kind: str) -> str:
        return text(_MINUS.sub("−", words) if kind == "r" else words)

    lines = (" & ".join(map(cell, row, kinds)) + " \\\\\n" for row in rows)
    return document(long_table("".join(kinds), headings, lines, text(caption)), sum(widths))
