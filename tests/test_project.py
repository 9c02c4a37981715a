"""Promises about the project as a whole."""

import re
import shutil
import subprocess
import sys
import textwrap
import tomllib
from collections import Counter

import pytest

import fsc
from fsc.ui.lessons import LESSONS
from fsc.ui.shell.navigation import PAGES
from scripts import reference
from tests.harness import ROOT

DOCS = [ROOT / "README.md", ROOT / "CHANGELOG.md", *sorted((ROOT / "docs").rglob("*.md"))]


def text(name):
    return (ROOT / name).read_text(encoding="utf-8")


def test_the_public_names():
    assert set(fsc.__all__) == {
        *["Scenario", "Firm", "Triangle", "Trapezoid", "Bell", "Policy", "InputError"],
        *["Network", "Buyer", "NetworkPolicy"],
        *["paper_example", "evaluate", "solve", "run_ga", "sweep", "simulate", "plan"],
        *["robustness", "extend", "minimize", "fuzzy_cost", "objective", "related"],
    }


def test_the_reference_is_current_and_has_every_public_name():
    assert text("docs/library.md") == reference.page(), "run python -m scripts.reference"
    assert set(re.findall(r"^### (.*)", reference.page(), re.MULTILINE)) >= set(fsc.__all__)


def test_every_work_that_the_code_cites_is_in_the_bibliography():
    source = " ".join(file.read_text(encoding="utf-8") for file in (ROOT / "fsc").rglob("*.py"))
    cited = set(re.findall(r"\b([A-Z]\w+)(?:'s| et al\.)?\s\(((?:19|20)\d\d)\)", source))
    assert ("Yazdi", "2010") in cited
    entries = text("docs/references.md")
    assert [c for c in cited if not re.search(rf"{c[0]},[^|]*\({c[1]}\)", entries)] == []


@pytest.mark.slow
def test_the_library_loads_no_front_end():
    code = "import sys, fsc; print({'streamlit', 'plotly', 'scipy'} & set(sys.modules))"
    assert (
        subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True).strip()
        == "set()"
    )


def test_requirements_agree_with_the_package():
    assert (
        text("requirements.txt").split()
        == tomllib.loads(text("pyproject.toml"))["project"]["dependencies"]
    )


def test_the_version_is_the_same_everywhere():
    version = tomllib.loads(text("pyproject.toml"))["project"]["version"]
    assert f"\nversion: {version}\n" in text("CITATION.cff")
    assert re.search(r"^## (\d.*)", text("CHANGELOG.md"), re.MULTILINE)[1] == version


def test_every_page_and_lesson_is_in_the_menu_and_the_manual():
    assert {path.stem for path in (ROOT / "pages").glob("*.py")} == set(PAGES)
    assert all(f"| {entry.title} |" in text("docs/dashboard.md") for entry in PAGES.values())
    assert re.findall(r"lesson=([\w-]+)", text("docs/teaching.md")) == list(LESSONS)


@pytest.mark.parametrize("page", DOCS, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_in_the_manual_lead_somewhere(page):
    for target, anchor in re.findall(
        r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")
    ):
        path = page.parent / target if target else page
        assert path.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [
                re.sub(r"[^\w -]", "", title).lower().replace(" ", "-") for title in headings
            ]


@pytest.fixture
def copy(tmp_path):
    for folder in ("fsc", "pages", "assets", "tests", ".streamlit"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    for file in ("app.py", "pyproject.toml"):
        shutil.copy(ROOT / file, tmp_path)
    return tmp_path


def example_under(heading):
    section = text("docs/architecture.md").partition(f"## {heading}")[2]
    return textwrap.dedent(re.search(r"```py\w*\n(.*?) *```", section, re.DOTALL)[1])


def edit(file, pattern, replacement):
    edited, count = re.subn(pattern, replacement, file.read_text(encoding="utf-8"), count=1)
    assert count
    file.write_text(edited, encoding="utf-8")


def assert_passes(folder, *checks):
    command = [sys.executable, "-m", "pytest", "-q", *checks]
    run = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    assert run.returncode == 0, run.stdout


@pytest.mark.slow
def test_a_new_model_needs_only_to_be_registered(copy):
    module = example_under("Adding a cost model")
    (copy / "fsc/inventory/punctual.py").write_text(module, encoding="utf-8")
    edit(copy / "fsc/problem/problem.py", r"(MODEL_NAMES = \(.*)\)", r'\1, "punctual")')
    edit(copy / "fsc/methods/models.py", "operating.MODEL", "operating.MODEL, punctual.MODEL")
    edit(copy / "fsc/methods/models.py", "import operating", "import operating, punctual")
    files = "tests/added_model.py", "tests/methods/test_every_model.py"
    assert_passes(copy, *files, "-k", "punctual or mixed")


@pytest.mark.slow
def test_a_new_cost_needs_only_its_row_and_its_price(copy):
    row = textwrap.indent(example_under("Adding an input"), "    ")
    edit(copy / "fsc/problem/fields.py", r"\n\ndef _named", rf"{row}\n\ndef _named")
    edit(
        copy / "fsc/problem/firm.py",
        r"crisp\(self.order_cost\)",
        r"\g<0> + crisp(self.freight_cost or 0)",
    )
    assert_passes(copy, "tests/added_cost.py")


def test_a_type_name_means_one_thing():
    names = Counter(
        name
        for file in (ROOT / "fsc").rglob("*.py")
        for name in re.findall(r"^class ([A-Z]\w*)", file.read_text(encoding="utf-8"), re.MULTILINE)
    )
    assert [name for name, count in names.items() if count > 1] == []


@pytest.mark.slow
def test_a_new_related_model_needs_only_its_file_and_one_list(copy):
    example = text("docs/related.md").partition("## Adding a model")[2]
    lines = re.findall(r"^(?:>>>|\.\.\.) (.*)", example, re.MULTILINE)
    (copy / "fsc/related/discount.py").write_text("\n".join(lines[:-1]), encoding="utf-8")
    edit(copy / "fsc/related/__init__.py", r"_MODULES = \(", r'\g<0>"discount", ')
    assert_passes(copy, "tests/ui/test_related.py", "tests/related", "-k", "discount")
