"""A set of homework as files: a sheet for each student, and the answer key."""

import io
import zipfile
from collections.abc import Callable, Iterable, Sequence
from html import escape
from typing import NamedTuple
from urllib.parse import urlencode

import pandas as pd

from fsc.analysis.homework import Exercise, Variant, Worked
from fsc.analysis.side_by_side import side_by_side
from fsc.charts import report, working
from fsc.formatting import money, precise
from fsc.io import export
from fsc.problem import wording

HOW_TO_START = (
    "On the student's sheet, each exercise has a link that opens its page with these inputs. "
    "Demand is the buyer's, during its lead time. A policy is (Q, r, K1, K2)."
)


def _on_its_own_page(variant: Variant, body: str) -> str:
    return f"<article><h2>{escape(variant.scenario.name)}</h2>{body}</article>"


class HomeworkSet(NamedTuple):
    variants: Sequence[Variant]
    worked: Sequence[Worked]
    home: str  # the address of the class's dashboard

    def _link(self, exercise: Exercise) -> str:
        page = "" if exercise.page == "overview" else exercise.page
        return escape(f"{self.home.rstrip('/')}/{page}?{urlencode(exercise.query)}")

    def _sheet(self, variant: Variant, worked: Worked, *, with_answers: bool = False) -> str:
        items = "".join(
            f'<li>{escape(one.question)} <a href="{self._link(one)}">Open the page</a>.'
            + (f"<br><b>{escape(one.answer)}</b></li>" if with_answers else "</li>")
            for one in worked.exercises
        )
        inputs = report.table(wording.inputs(variant.scenario).items())
        address = (
            f'<p class="address">Overview with these inputs: {self._link(worked.exercises[0])}</p>'
        )
        return f"{report.paragraph(HOW_TO_START)}{inputs}{address}<ol>{items}</ol>"

    def sheets(self) -> bytes:
        """A ZIP with a file for each student, and one with all of them for the printer."""
        bodies, digits = [*map(self._sheet, self.variants, self.worked)], len(str(len(self.worked)))
        files = {
            f"variant-{number:0{digits}}.html": (variant.scenario.name, [body])
            for number, (variant, body) in enumerate(zip(self.variants, bodies, strict=True), 1)
        }
        files["all-to-print.html"] = "Homework", [*map(_on_its_own_page, self.variants, bodies)]
        buffer = io.BytesIO()
        with zipfile.ZipFile(buffer, "w") as archive:
            for name, (title, sections) in files.items():
                # A bare `ZipInfo` has no time of writing, so the same set gives the same bytes.
                page = report.page(title, sections, with_charts=False)
                archive.writestr(zipfile.ZipInfo(name), page, zipfile.ZIP_DEFLATED)
        return buffer.getvalue()

    def _answers(self, variant: Variant, worked: Worked) -> str:
        rows = (
            (
                name,
                ",\N{NO-BREAK SPACE}".join(map(precise, vars(one.policy).values())),
                *map(money, (*one.costs.parts.values(), one.costs.total)),
            )
            for name, one in worked.optima.items()
        )
        header = "Exercise", "Q, r, K1, K2", *wording.PART_LABELS.values(), "Total"
        return _on_its_own_page(
            variant,
            self._sheet(variant, worked, with_answers=True)
            + "<h3>The six parts of the long-run cost</h3>"
            + f'<div class="working">{report.table(rows, header)}</div>'
            + "<h3>The working for exercise 6</h3>"
            + working.as_html(side_by_side(variant.scenario, worked.published)),
        )

    def answer_key(self, pace: Callable[[Iterable[str]], list[str]] = list) -> str:
        """`pace` takes the steps of the job. A shared server passes one that leaves room."""
        sections = pace(map(self._answers, self.variants, self.worked))
        return report.page("Answer key", sections, with_charts=False)

    def key_as_csv(self) -> bytes:
        """A row for each variant, and a column for each figure of each exercise."""
        rows = [
            {"variant": variant}
            | {
                f"{number}: {name}": round(value, 4)
                for number, exercise in enumerate(worked.exercises, 1)
                for name, value in exercise.figures.items()
            }
            for variant, worked in enumerate(self.worked, 1)
        ]
        return export.csv_file(pd.DataFrame(rows))
