"""Documents are compiled, and their text is read back from the PDF."""

import os
import shutil
import subprocess

import pytest

import fsc
from fsc.analysis.side_by_side import side_by_side
from fsc.charts import working
from fsc.io import latex
from tests.cases import example, with_cost_ranges

HOSTILE = [
    r"\input{secret} \end{longtable}",
    "50% & $x_1^2$ #1 ~ {a}",
    "[2cm] <b>|x|</b>",
    '* a--b "c" ,,d',
    "Thé à Łódź, 5 € ± 2",
]


@pytest.fixture
def printed(tmp_path):
    if not (shutil.which("pdflatex") and shutil.which("pdftotext")):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("pdflatex or pdftotext is missing")

    def compile_and_read(source):
        (tmp_path / "t.tex").write_text(source, encoding="utf-8")
        command = ["pdflatex", "-no-shell-escape", "-halt-on-error", "t.tex"]
        run = subprocess.run(command, cwd=tmp_path, capture_output=True, stdin=subprocess.DEVNULL)
        log = run.stdout.decode(errors="replace")
        assert run.returncode == 0, log
        assert "Overfull \\hbox" not in log, log
        return subprocess.check_output(
            ["pdftotext", "-layout", "t.pdf", "-"], cwd=tmp_path
        ).decode()

    return compile_and_read


@pytest.mark.parametrize("fonts", ["lmodern", "not-installed"])
def test_users_text_stays_text(printed, fonts):
    rows = [(text, "-1,234.50") for text in HOSTILE]
    source = latex.table(rows, ("[Item]", "Cost & more"), HOSTILE[0])
    assert all(rule in source for rule in (r"\toprule", r"\midrule", r"\bottomrule"))
    text = printed(source.replace("lmodern", fonts))
    assert all(words in text for words in (*HOSTILE, "[Item]", "−1,234.50"))


def test_any_character_compiles(printed):
    letters = "".join(map(chr, (*range(0x250), *range(0x2000, 0x2040)))) + "αλπᴀ⚑茶🍵\ud83c"
    rows = [(" ".join(letters[start : start + 12]),) for start in range(0, len(letters), 12)]
    assert "[U+8336]" in printed(latex.table(rows, ("Name",), "All"))


def test_a_long_and_wide_table_keeps_every_cell_on_the_paper(printed):
    rows = [[f"{row},{column:03}.00" for column in range(20)] + ["word " * 30] for row in range(90)]
    header = [f"Vendor's holding {column}" for column in range(21)]
    text = printed(latex.table(rows, header, "Wide"))
    assert all(cell in text for row in rows for cell in row[:-1])


@pytest.mark.parametrize(
    ("scenario", "policy"),
    [
        (fsc.paper_example(), fsc.solve(fsc.paper_example()).policy),
        (with_cost_ranges(order_cost="3..4..6..9"), fsc.Policy(10.123456, 11.123456, 3, 3)),
        (example(demand=fsc.Bell(10, 13, 25)), fsc.Policy(15, 12, 2, 3)),
    ],
)
def test_the_working_compiles(printed, scenario, policy):
    found = side_by_side(scenario, policy)
    text = printed(working.as_latex(found, HOSTILE[1]))
    assert HOSTILE[1] in text
    assert all(one.result(one.steps[-1]) in text for one in found.workings.values())
